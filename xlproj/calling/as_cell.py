"""Calling a function as a cell does: cells in, rows of plain values out."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any

import numpy as np

from xlproj.calling.declaration import Answer, Function, Rows, find
from xlproj.calling.invocation import Invocation, invoke
from xlproj.cells.grid import as_grid
from xlproj.cells.layout import Axis
from xlproj.cells.years import date_system
from xlproj.errors import InputError, NoSolutionError, XlprojError


@dataclass(frozen=True)
class CellResult:
    """What a host shows. It turns the texts "#VALUE!" and "#NUM!" into real errors.

    ``failure`` is why the whole call failed, and ``row_failures`` why single rows did.
    """

    rows: Rows
    failure: str | None = None
    row_failures: Mapping[int, str] = field(default_factory=dict)
    invocation: Invocation | None = field(default=None, compare=False, repr=False)


def call(name: str, *arguments: Any) -> Rows:
    """Call the worksheet function ``name`` exactly as a cell does.

    Arguments are numbers, text, booleans, dates, ``None`` and lists of rows. The result is a list
    of rows, with ``""`` for an empty cell. Raises ``InputError`` or ``NoSolutionError``.

    >>> call("AIBI_PROJECT", [[10], [30]], [[20], [60]], 120)
    [[30.0], [90.0]]
    """
    return _as_rows(invoke(find(name), arguments))


def call_from_cell(
    function: Function,
    arguments: Sequence[Any],
    *,
    dates_from_1904: bool = False,
    day_zero: date | None = None,
) -> CellResult:
    """Like ``call``, but a failure becomes an error cell, with the reason below it."""
    try:
        with date_system(from_1904=dates_from_1904, day_zero=day_zero):
            invocation = invoke(function, arguments)
    except XlprojError as error:
        rows: Rows = [[error.cell_error], [str(error)]]
        return CellResult(rows[:1] if _fills_one_cell(function, arguments) else rows, str(error))
    return CellResult(_as_rows(invocation), None, invocation.row_failures(), invocation)


def _fills_one_cell(function: Function, arguments: Sequence[Any]) -> bool:
    """Whether this is one town's single value: a formula that is filled down has no room below."""
    try:
        height, width = as_grid("", arguments[0] if arguments else None).shape
    except InputError:
        return False
    result = function.result
    if result.like_first:
        return height == width == 1
    return result.rows_are_separate and result.columns is None and 1 in (height, width)


def _as_rows(invocation: Invocation) -> Rows:
    answer, shape, layout = invocation.result, invocation.function.result, invocation.layout
    if isinstance(answer, str):
        return [[answer]]
    if not isinstance(answer, Answer):
        return answer
    assert shape.rows
    cells = answer.values
    if answer.failures or answer.empty is not None:
        cells = np.where(False if answer.empty is None else answer.empty, "", cells.astype(object))
        cells[list(answer.failures)] = NoSolutionError.cell_error
    if isinstance(shape.columns, Axis) and layout.extent(shape.columns) > cells.shape[1]:
        spread = np.full((len(cells), layout.extent(shape.columns)), "", dtype=object)
        spread[:, layout.used[shape.columns]] = cells
        cells = spread
    rows: Rows = cells.tolist()
    if layout.extent(shape.rows) > len(rows):
        row_at = dict(zip(layout.used[shape.rows].tolist(), rows, strict=True))
        rows = [row_at.get(at) or [""] * len(rows[0]) for at in range(layout.extent(shape.rows))]
    return rows
