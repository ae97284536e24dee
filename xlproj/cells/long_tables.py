"""Tables in long form: a header row, columns of labels, and a last column of values."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlproj.cells.grid import Grid
from xlproj.cells.kinds import Kind
from xlproj.cells.labels import label_keys, repeated
from xlproj.cells.layout import Axis, Field
from xlproj.cells.numbers import read_counts
from xlproj.cells.text import show
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.arrays import Floats


@dataclass(frozen=True)
class LongTable:
    """``columns`` maps each header's key to its labels' keys; ``rows`` are places in ``grid``."""

    grid: Grid
    rows: Sequence[int]
    columns: dict[str, list[str]]
    values: Floats

    def combinations(self, headers: Sequence[str]) -> list[tuple[str, ...]]:
        if not headers:
            return [()] * len(self.rows)
        return list(zip(*(self.columns[header] for header in headers), strict=True))

    def labels(self, entry: int, headers: Sequence[str]) -> str:
        """One entry's labels as the user typed them."""
        row = self.grid.rows[self.rows[entry]]
        return ", ".join(show(row[list(self.columns).index(header)]) for header in headers)

    def about(self, entry: int, cause: str) -> str:
        place = tr("{name}, row {row}", name=self.grid.name, row=self.rows[entry] + 1)
        return f"{place}: {cause}"


class Long(Kind):
    """With ``lines_up``, the function's result has a row for each of this table's data rows."""

    def __init__(self, *, lines_up: bool = False) -> None:
        self.axes = (Axis.AREAS,) if lines_up else ()

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> LongTable | Field:
        table = _read(grid)
        if not self.axes:
            return table
        spare = np.ones(grid.shape[0] - 1, dtype=bool)
        spare[np.array(table.rows) - 1] = False
        return Field(grid.name, spare, spare, self.axes, grid.place_in_list, lambda _: table)


def _read(grid: Grid) -> LongTable:
    height, width = grid.shape
    # Cells are blanked, not cut off, so that messages count rows and columns as the user does.
    keys = label_keys(Grid(grid.name, [[*row[:-1], None] for row in grid.rows]))
    padding = [None] * (width - 1)
    numbers = [[*padding, row[-1] if index else None] for index, row in enumerate(grid.rows)]
    values = read_counts(Grid(grid.name, numbers))[0][:, -1]

    blank = np.reshape([not key for key in keys], (height, width))
    blank[:, -1] = np.isnan(values)
    blank[0, -1] = False
    used = ~blank.all(axis=1, keepdims=True)
    for row, column in np.argwhere(blank & used)[:1].tolist():
        raise InputError(tr("{place}: the cell is blank.", place=grid.place(row, column)))
    rows = np.flatnonzero(used)[1:].tolist()
    if not rows:
        raise InputError(
            tr("{name} needs a header row, and rows of data under it.", name=grid.name)
        )

    columns: dict[str, list[str]] = {}
    for column, header in enumerate(keys[: width - 1]):
        if header in columns:
            cause = tr("the header {header} is repeated.", header=show(grid.rows[0][column]))
            raise grid.error(0, column, cause)
        columns[header] = [keys[row * width + column] for row in rows]
    table = LongTable(grid, rows, columns, values[rows])
    first: dict[tuple[str, ...], int] = {}
    for entry, combination in enumerate(table.combinations(list(columns))):
        if first.setdefault(combination, entry) != entry:
            labels = table.labels(entry, list(columns))
            raise InputError(table.about(entry, repeated(labels, rows[first[combination]])))
    return table
