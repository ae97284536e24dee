"""Calling a worksheet function with the engine's values."""

from collections.abc import Sequence
from typing import Any

from xlproj.calling.as_cell import CellResult
from xlproj.errors import InputError, NoSolutionError
from xlproj.functions import FUNCTIONS, call_from_cell
from xlproj.hosts.headless.engine import as_rows, from_engine, to_engine
from xlproj.xlsx.book import CellError

_MARKERS = {e.cell_error: to_engine(CellError(e.cell_error)) for e in (InputError, NoSolutionError)}


def call_udf(
    name: str, arguments: Sequence[Any], *, dates_from_1904: bool
) -> tuple[Any, CellResult]:
    """The result as the engine takes it, and as the function gave it."""
    tables = [as_handed(argument) for argument in FUNCTIONS[name].trimmed(arguments)]
    result = call_from_cell(FUNCTIONS[name], tables, dates_from_1904=dates_from_1904)
    rows = [[_MARKERS.get(x, x) if type(x) is str else x for x in row] for row in result.rows]
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else rows, result


def as_handed(argument: Any) -> list[list[Any]]:
    return [[_error_text(x) if type(x) is dict else x for x in row] for row in as_rows(argument)]


def _error_text(error: Any) -> str:
    text = str(from_engine(error))
    return "#VALUE!" if text in ("#CIRC!", "#N/IMPL!") else text
