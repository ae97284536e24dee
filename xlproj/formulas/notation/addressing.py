"""A quantity's formula, with the addresses that it has in each of its cells."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from xlproj.formulas.notation.quantities import ITERATIONS, MENTION, Dim, Quantity
from xlproj.formulas.notation.sheet import Sheet
from xlproj.xlsx.addresses import Position, column_letters, quoted_sheet

Index = Mapping[Dim, Any]
"""A place along each dimension. One may be an array, for a whole column of cells."""


class Formulas:
    """Turns the mentions in a formula into the addresses of cells.

    ``corners`` has the first cell of each quantity. ``mentioned`` collects those that were read.
    """

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.corners: dict[int, Position] = {}
        self.mentioned: set[int] = set()
        self._bounds = np.searchsorted(sheet.parent_of, np.arange(sheet.sizes[Dim.PARENT] + 1))

    def column(self, quantity: Quantity, at: Index, conditions: Sequence[str]) -> list[str]:
        conditions = [*conditions, *quantity.only_if]
        texts = self.at(quantity.formula, at)
        if dim := quantity.carried:
            first = self._bounds[self.sheet.parent_of[at[dim]]] if dim is Dim.AREA else 0
            following = self.at(quantity.following, {**at, dim: np.maximum(at[dim] - 1, first)})
            is_first = np.broadcast_to(at[dim] == first, len(texts)).tolist()
            texts = [x if new else y for new, x, y in zip(is_first, texts, following, strict=True)]
        for condition in reversed(conditions):
            tests = self.at(condition, at)
            texts = [f'IF({test},{text},"")' for test, text in zip(tests, texts, strict=True)]
        return texts

    def at(self, formula: str, at: Index) -> list[str]:
        height = max((np.size(places) for places in at.values()), default=1)
        index = {Dim.AREA: 0, **at}
        if Dim.AREA in at and (np.ndim(at[Dim.AREA]) or Dim.PARENT not in at):
            index[Dim.PARENT] = self.sheet.parent_of[at[Dim.AREA]]
        index.setdefault(Dim.PARENT, 0)
        mentions = list(dict.fromkeys(MENTION.findall(formula)))
        if not mentions:
            return [formula] * height
        template = MENTION.sub(lambda found: f"{{{mentions.index(found.groups())}}}", formula)
        down = next((dim for dim, places in at.items() if np.ndim(places)), None)
        columns = [self._addresses(int(number), spec, index, down) for number, spec in mentions]
        return list(map(template.format, *(x * (height // len(x)) for x in columns)))

    def _addresses(self, number: int, spec: str, at: Index, down: Dim | None) -> list[str]:
        quantity, sizes = self.sheet.quantities[number - 1], self.sheet.sizes
        first, last = dict(at), dict(at)
        words = spec.split(",")
        if "from" in words or "to" in words:
            first[Dim.CENSUS] = last[Dim.CENSUS] = at[Dim.INTERVAL] + ("to" in words)
        for dim in quantity.dims & ITERATIONS if spec == "last" else ():
            first[dim] = sizes[dim] - 1
        for dim in quantity.spanned(spec):
            first[dim], last[dim] = 0, sizes[dim] - 1
        if "areas" in words:
            first[Dim.AREA] = self._bounds[at[Dim.PARENT]]
            last[Dim.AREA] = self._bounds[at[Dim.PARENT] + 1] - 1
        self.mentioned.add(number)
        # A row is relative only where it follows the formula's own, so that a column of cells
        # is one formula filled down.
        dims = self.sheet.shown(quantity.dims)
        is_fixed = not dims or dims[0] is not down or dims[0] in quantity.spanned(spec)
        cells = self._cells(quantity, first, "$" if is_fixed else "")
        if quantity.spanned(spec) or spec == "all":
            ends = self._cells(quantity, last, "$" if is_fixed else "")
            cells = [f"{a}:{b}" for a, b in zip(cells, ends, strict=True)]
        if quantity.source:
            return [f"{quoted_sheet(quantity.source.sheet)}!{cell}" for cell in cells]
        return cells

    def _cells(self, quantity: Quantity, at: Index, row_mark: str) -> list[str]:
        row, left = quantity.source.corner if quantity.source else self.corners[quantity.number]
        dims, column = self.sheet.shown(quantity.dims), 0
        for dim in dims[1:]:
            column = column * self.sheet.sizes[dim] + at[dim]
        row, column = row + (at[dims[0]] if dims else 0), left + column
        if np.ndim(column) == 0:
            start = f"{row_mark}{column_letters(int(column))}{row_mark}"
            return [f"{start}{r}" for r in np.ravel(row).tolist()]
        rows, columns = (x.tolist() for x in np.broadcast_arrays(row, column))
        return [f"{column_letters(c)}{row_mark}{r}" for r, c in zip(rows, columns, strict=True)]
