"""Calling a worksheet function with the engine's values."""

from collections.abc import Sequence
from typing import Any

from xlproj.calling.as_cell import CellResult
from xlproj.calling.declaration import Function
from xlproj.cells.layout import Axis
from xlproj.errors import InputError, NoSolutionError
from xlproj.functions import FUNCTIONS, call_from_cell
from xlproj.hosts.headless.engine import as_rows, from_engine, to_engine
from xlproj.xlsx.book import CellError

Size = tuple[int, int]
_Rows = list[list[Any]]

_MARKERS = {e.cell_error: to_engine(CellError(e.cell_error)) for e in (InputError, NoSolutionError)}


def call_udf(
    name: str, arguments: Sequence[Any], *, dates_from_1904: bool, room: Size | None = None
) -> tuple[Any, CellResult]:
    """The result as the engine takes it, and as the function gave it.

    ``room`` is how many areas and dates a table keeps, though the last of them are blank.
    """
    tables = [as_handed(argument) for argument in FUNCTIONS[name].trimmed(arguments)]
    result = call_from_cell(FUNCTIONS[name], tables, dates_from_1904=dates_from_1904)
    rows = [[_MARKERS.get(x, x) if type(x) is str else x for x in row] for row in result.rows]
    if room and not result.failure:
        rows = _padded(rows, FUNCTIONS[name], room, [*map(as_rows, arguments)])
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows, result


def _padded(rows: _Rows, function: Function, room: Size, tables: Sequence[_Rows]) -> _Rows:
    """Only along an axis on which the function was given all the room."""
    areas, dates = room
    if function.result.rows is not Axis.AREAS or areas not in map(len, tables):
        return rows
    given = zip(function.arguments, tables, strict=False)
    widths = (len(table[0]) for x, table in given if Axis.DATES in x.kind.axes)
    has_dates = function.result.columns is Axis.DATES and dates in widths
    width = dates if has_dates else len(rows[0])
    return [row + [""] * (width - len(row)) for row in rows] + [[""] * width] * (areas - len(rows))


def as_handed(argument: Any) -> list[list[Any]]:
    return [[_error_text(x) if type(x) is dict else x for x in row] for row in as_rows(argument)]


def _error_text(error: Any) -> str:
    text = str(from_engine(error))
    return "#VALUE!" if text in ("#CIRC!", "#N/IMPL!") else text
