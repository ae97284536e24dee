"""Fewer cells, for a sheet that is large and out of sight: longer formulas in place of steps."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from xlproj.formulas.notation.quantities import MENTION, Dim, Quantity
from xlproj.formulas.notation.sheet import Sheet, Shown

_MOST_ADDED = 120
"""The characters that repeating a step's formula may add to the others, to spare its cells."""


def condense(sheet: Sheet, shown: Shown) -> None:
    """Leaves out the steps that nothing needs, and writes others into the steps that use them."""
    fixed = {number for number, _ in _mentions(_roots(sheet, shown))}
    needed = _needed(sheet, fixed)
    readers: dict[int, list[tuple[Quantity, str]]] = defaultdict(list)
    for quantity in sheet.quantities:
        quantity.is_left_out = quantity.number not in needed
        if not quantity.is_left_out:
            fixed.update(number for number, _ in _mentions([quantity.following, *quantity.only_if]))
            for number, spec in _mentions([quantity.formula]):
                readers[number].append((quantity, spec))
    for quantity in sheet.quantities:
        uses = readers[quantity.number]
        if uses and quantity.number not in fixed and _can_be_written_in(quantity, uses):
            for reader, _ in uses:
                reader.formula = reader.formula.replace(f"{quantity}", _within(quantity, reader))
            quantity.is_left_out = True


def _roots(sheet: Sheet, shown: Shown) -> Iterator[str]:
    for line in [shown] if isinstance(shown, Quantity) else shown:
        yield from map(str, [line] if isinstance(line, Quantity) else line)
    for check in (*sheet.input_checks, *sheet.checks, *sheet.warnings):
        yield check.holds + check.where
    yield from (*sheet.in_use.values(), *map(str, sheet.headings.values()))


def _mentions(formulas: Iterable[str]) -> Iterator[tuple[int, str]]:
    return ((int(number), spec) for text in formulas for number, spec in MENTION.findall(text))


def _needed(sheet: Sheet, numbers: Iterable[int]) -> set[int]:
    found, due = set(), list(numbers)
    while due:
        if (number := due.pop()) not in found:
            found.add(number)
            step = sheet.quantities[number - 1]
            due += (n for n, _ in _mentions([step.formula, step.following, *step.only_if]))
    return found


def _can_be_written_in(quantity: Quantity, uses: list[tuple[Quantity, str]]) -> bool:
    """Whether a step's formula can replace its mentions, so that it needs no cells.

    It cannot where it is summed, or where it would then be calculated again for each year.
    """
    is_step = not (quantity.known or quantity.carried) and Dim.AREA in quantity.dims
    is_cell_by_cell = all(not spec and reader.dims == quantity.dims for reader, spec in uses)
    return is_step and is_cell_by_cell and len(quantity.formula) * (len(uses) - 1) <= _MOST_ADDED


def _within(quantity: Quantity, reader: Quantity) -> str:
    text = quantity.formula
    for condition in reversed([x for x in quantity.only_if if x not in reader.only_if]):
        text = f'IF({condition},{text},"")'
    return f"({text})"
