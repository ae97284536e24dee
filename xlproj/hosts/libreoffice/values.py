"""Cell values as Calc passes and takes them."""

import struct
from typing import Any

from xlproj.calling.declaration import Cell, Rows
from xlproj.cells.grid import ZERO_OR_BLANK
from xlproj.errors import InputError, NoSolutionError

# To Calc, an error is a NaN whose lowest bits hold its code.
_QUIET_NAN = 0x7FF8 << 48
_ERRORS = {
    error.cell_error: struct.unpack(">d", (_QUIET_NAN | code).to_bytes(8))[0]
    for error, code in ((InputError, 519), (NoSolutionError, 503))
}


def from_calc(argument: Any) -> Any:
    """No error arrives: where an argument holds one, Calc fails the formula itself."""
    return ZERO_OR_BLANK if argument in (0, ((0,),)) else argument


def to_calc(rows: Rows) -> tuple[tuple[Any, ...], ...]:
    """Calc has no TRUE but 1, and drops an integer that does not fit in 32 bits."""
    # One object for all the empty rows is quick to make and to send.
    empty, shared = [""] * len(rows[0]), ("",) * len(rows[0])
    return tuple(shared if row == empty else _row(row) for row in rows)


def _row(cells: list[Cell]) -> tuple[float | str, ...]:
    return tuple([x if type(x) is float or x == "" else _cell(x) for x in cells])


def _cell(value: Cell) -> float | str:
    return _ERRORS.get(value, value) if isinstance(value, str) else float(value)
