"""XLPROJ_PAD."""

from collections.abc import Iterable

from xlproj.calling.declaration import Argument, Cell, Result, Rows, worksheet_function
from xlproj.cells.grid import CELL_ERRORS, Grid, refuse_large_result
from xlproj.cells.kinds import AsGiven, Whole
from xlproj.cells.numbers import LARGEST, as_number
from xlproj.errors import InputError
from xlproj.language import N_, tr


@worksheet_function(
    N_(
        "Fills an array formula's range with a smaller table, leaving the rest empty. For"
        " spreadsheets that do not spill, such as LibreOffice Calc."
    ),
    [
        Argument("rows", Whole(1, 1_048_576), N_("The height of the array formula's range.")),
        Argument("columns", Whole(1, 16_384), N_("Its width.")),
        Argument("table", AsGiven(), N_("The table to show, such as a function's result."), None),
    ],
    Result(N_("The table, with empty cells below and beside it. One too large is an error.")),
    example=(3, 2, [[1], [2]]),
)
def xlproj_pad(rows: int, columns: int, table: Grid | None) -> Rows:
    refuse_large_result(rows * columns)
    given = [] if table is None else list(map(_plain_row, table.rows))
    height, width = (0, 0) if table is None else table.shape
    if height > rows or width > columns:
        # A failure keeps what fits of its reason.
        if (height, width) != (2, 1) or given[0][0] not in CELL_ERRORS:
            raise InputError(
                tr("The table needs {height} x {width} cells.", height=height, width=width)
            )
        given = [row[:columns] for row in given[:rows]]
    given += [[]] * (rows - len(given))
    return [row + [""] * (columns - len(row)) for row in given]


def _plain_row(cells: Iterable[object]) -> list[Cell]:
    """Nearly every cell is an ordinary number, and is passed over quickly."""
    return [x if type(x) is float and -LARGEST <= x <= LARGEST else _plain(x) for x in cells]


def _plain(cell: object) -> Cell:
    """Functions return only two kinds of error."""
    if isinstance(cell, str):
        return InputError.cell_error if cell in CELL_ERRORS and cell != "#NUM!" else cell
    if isinstance(cell, bool):
        return cell
    if (number := as_number(cell)) is None:
        return "" if cell is None else str(cell)
    return "" if number != number else number if abs(number) <= LARGEST else "#NUM!"
