"""Steps that several calls have in common, such as an area's trend, are calculated only once."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import product

from xlproj.formulas.notation.layout import Laid
from xlproj.formulas.notation.quantities import MENTION, Quantity, Source
from xlproj.formulas.notation.sheet import Sheet

_FEWEST_CELLS = 50
"""A smaller step is repeated, so that a small sheet can be read on its own."""


class SharedSteps:
    """The steps of the sheets made so far, for later sheets to read instead of repeating them.

    Two quantities get the same key if they have the same formulas on the same cells.
    """

    def __init__(self) -> None:
        self._keys: dict[Hashable, int] = {}
        self._sources: dict[int, Source] = {}

    def borrow(self, sheet: Sheet) -> list[int]:
        """Points its quantities at those that earlier sheets have. Returns the key of each."""
        keys: list[int] = []
        parents = self._key(sheet.parent_of.tobytes())
        for quantity in sheet.quantities:
            steps = _iteration(sheet, quantity)
            meaning = tuple(x for step in steps for x in _meaning(sheet, step, keys))
            keys.append(self._key((parents, meaning)))
            quantity.source = self._sources.get(keys[-1])
        return keys

    def lend(self, sheet: Sheet, keys: Sequence[int], name: str, laid: Laid) -> None:
        """Offer a finished sheet's larger quantities to later sheets.

        A sheet that waits for its inputs lends only those, since its steps may be empty.
        """
        for number, area in laid.areas.items():
            if area.size >= _FEWEST_CELLS and (sheet.expected or number <= sheet.inputs):
                rows = laid.page.values(area)
                self._sources[keys[number - 1]] = Source(name, number, area[:2], rows)

    def _key(self, meaning: Hashable) -> int:
        return self._keys.setdefault(meaning, len(self._keys))


def _iteration(sheet: Sheet, quantity: Quantity) -> list[Quantity]:
    """The quantity, and the later ones that it is carried through."""
    steps, last = list[Quantity](), quantity.number
    while (number := quantity.number + len(steps)) <= last:
        steps.append(step := sheet.quantities[number - 1])
        last = max([last, *(int(n) for n, _ in MENTION.findall(step.following))])
    return steps


def _meaning(sheet: Sheet, quantity: Quantity, keys: Sequence[int]) -> Iterator[Hashable]:
    """What identifies a quantity whatever its number: its size, and its formulas or cells.

    A mention becomes the key of what it mentions, or else how far that is ahead of the last
    quantity with a key.
    """
    dims = sorted(quantity.dims)
    yield tuple((dim, sheet.sizes[dim]) for dim in dims), tuple(sheet.shown(quantity.dims))
    if known := quantity.known:
        places = product(*(range(sheet.sizes[dim]) for dim in dims))
        yield repr([tuple(known(dict(zip(dims, at, strict=True)))) for at in places])
        return
    yield quantity.carried
    for formula in (quantity.formula, quantity.following, *quantity.only_if):
        yield MENTION.sub(
            lambda x: (
                f"\0{keys[n - 1] if (n := int(x[1])) <= len(keys) else len(keys) - n}:"
                f"{sorted(x[2].split(','))}"
            ),
            formula,
        )
