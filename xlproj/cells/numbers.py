"""Cells as numbers. A blank becomes NaN here, for the spare-row rule to judge."""

from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from numbers import Real

import numpy as np

from xlproj.cells import spelling
from xlproj.cells.grid import Grid, error_in, is_blank
from xlproj.cells.text import show
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Mask

LARGEST = 1e100
"""Far above any population, and low enough for sums and products not to overflow."""

Reader = Callable[[Grid], tuple[Floats, Mask | None]]
"""Gives a grid's values, and which are blank (None if none is)."""

_LARGEST_BITS = np.float64(LARGEST).view(np.uint64)


def read_numbers(grid: Grid) -> tuple[Floats, Mask | None]:
    return _checked(grid, _to_floats(grid))


def read_counts(grid: Grid) -> tuple[Floats, Mask | None]:
    """Numbers that may not be negative."""
    values = _to_floats(grid)
    # As bits, negatives, NaN and infinity all sort above LARGEST: one pass clears a clean range.
    if values.view(np.uint64).max() <= _LARGEST_BITS:
        return values, None
    values, blank = _checked(grid, values)
    refuse(grid, values < 0, lambda cell: tr("{value} is negative.", value=show(cell)))
    return values, blank


def refuse(grid: Grid, bad: Mask, cause: Callable[[object], str]) -> None:
    """Fail on the first cell that ``bad`` marks."""
    if bad.any():
        row, column = divmod(int(bad.argmax()), bad.shape[1])
        raise grid.error(row, column, cause(grid.rows[row][column]))


def as_number(cell: object) -> float | None:
    """The value of a cell that holds a number; TRUE and FALSE do not."""
    if type(cell) is float:  # the usual cell, spared the slow test for any Real
        return cell
    if isinstance(cell, bool) or not isinstance(cell, Real | Decimal):
        return None
    try:
        return float(cell)
    except OverflowError:
        return np.inf


def _checked(grid: Grid, values: Floats) -> tuple[Floats, Mask | None]:
    refuse(grid, np.abs(values) > LARGEST, lambda _: tr("the number is too large."))
    blank = np.isnan(values)
    return values, blank if blank.any() else None


def _to_floats(grid: Grid) -> Floats:
    if isinstance(grid.rows, np.ndarray):
        return np.asarray(grid.rows, dtype=float)
    cells, types = grid.cells(), set(map(type, grid.cells()))
    if str in types and types <= {float, int, str, type(None)}:  # Calc's blank is empty text
        cells = [None if cell == "" else cell for cell in cells]
        types = set(map(type, cells))
    if types <= {float, int, type(None)}:
        with suppress(OverflowError):
            return np.fromiter(cells, float, np.prod(grid.shape)).reshape(grid.shape)
    return _mixed_to_floats(grid)


def _mixed_to_floats(grid: Grid) -> Floats:
    width = grid.shape[1]
    cells = list(grid.cells())
    values = np.full(len(cells), np.nan)
    texts: dict[int, spelling.Readings] = {}
    for index, cell in enumerate(cells):
        if (number := as_number(cell)) is not None:
            values[index] = number
        elif is_blank(cell):
            continue
        elif isinstance(cell, str) and (found := spelling.readings(cell)).by_mark:
            texts[index] = found
        else:
            cause = error_in(cell) or tr("{value} is not a number.", value=show(cell))
            raise grid.error(*divmod(index, width), cause)

    mark = spelling.decimal_mark(texts.values(), values[~np.isnan(values)].tolist())
    for index, text in texts.items():
        if not text.is_ambiguous:
            values[index] = text.largest
        elif mark:
            values[index] = text.by_mark[mark]
        else:
            doubt = tr(
                "the text {value} could mean {large} or {small}. Type it as a number.",
                value=show(cells[index]),
                large=text.largest,
                small=text.smallest,
            )
            raise grid.error(*divmod(index, width), doubt)
    return values.reshape(grid.shape)
