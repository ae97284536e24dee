"""Which cell of an argument stands where, along the dimensions of a sheet."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from xlproj.calling.declaration import Argument
from xlproj.cells import dated, kinds
from xlproj.cells.grid import Grid, is_blank
from xlproj.cells.labels import label_key
from xlproj.cells.layout import Axis
from xlproj.cells.parents import ParentLabels, PerParent, header_years
from xlproj.formulas.notation.quantities import Known, Value
from xlproj.xlsx.addresses import Position


@dataclass(frozen=True)
class Given:
    """An argument of a call: its values now, and the formula that reads each of its cells.

    ``address`` is empty for a constant or a lone value. ``names`` has a cell that names each row,
    if there is one.
    """

    values: Sequence[Sequence[Value]]
    cell: Callable[[int, int], str]
    address: str = ""
    is_constant: bool = False
    names: Sequence[Known] = ()

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.values), len(self.values[0])

    def filled(self) -> list[Position]:
        rows = enumerate(self.values)
        return [(r, c) for r, row in rows for c, x in enumerate(row) if not is_blank(x)]


@dataclass(frozen=True)
class Placed:
    """Where an argument's figures are: ``cells`` has the row and column of each index of ``axes``.

    An axis of None counts parents. ``labels`` are cells that say which figure is which, and
    ``years`` has the one among them that dates each column.
    """

    axes: tuple[Axis | None, ...]
    cells: np.ndarray
    labels: Sequence[Position] = ()
    years: Mapping[int, Position] = field(default_factory=dict)


def place(
    argument: Argument, given: Given, areas: int, parents: Sequence[str], dates: Sequence[float]
) -> Placed:
    """Line an argument's cells up along their axes, as the function itself would read them.

    ``parents`` are the keys of the parents' labels, if there are any.
    """
    kind, (height, width) = argument.kind, given.shape
    cells = np.moveaxis(np.indices(given.shape), 0, -1)
    if isinstance(kind, PerParent):
        return _per_parent(kind, Grid(argument.name, given.values), cells, parents, dates)
    if not kind.axes or (isinstance(kind, kinds.ListOrOne) and height == width == 1):
        return Placed((), cells[0, 0])
    if isinstance(kind, kinds.List | ParentLabels):
        return Placed(kind.axes, cells.reshape(-1, 2))
    if (
        (isinstance(kind, kinds.Towns) and width == 1)
        or (isinstance(kind, kinds.Columns) and height == 1)
        or (isinstance(kind, kinds.Factors) and height == 1 and areas > 1)
    ):
        cells = cells.swapaxes(0, 1)
    if isinstance(kind, kinds.Factors) and cells.shape[1] == 1:
        return Placed(kind.axes[:1], cells[:, 0])
    return Placed(kind.axes, cells)


def _per_parent(
    kind: PerParent, grid: Grid, cells: np.ndarray, parents: Sequence[str], dates: Sequence[float]
) -> Placed:
    header: list[float] = []
    labels: list[Position] = []
    if parents:
        keys = [label_key(row[0]) for row in grid.rows]
        header = [] if keys[0] in parents else header_years(grid.rows[0][1:])
        row_of = {key: row for row, key in enumerate(keys)}
        rows = [row_of[key] for key in parents]
        labels, above, cells = [(row, 0) for row in rows], cells[0, 1:], cells[rows, 1:]
    elif min(grid.shape) == 1:
        cells = cells.reshape(1, -1, 2)
    else:
        if not (grid.shape[0] == 2 and (header := header_years(grid.rows[0]))):
            cells, header = cells.swapaxes(0, 1), header_years([row[0] for row in grid.rows])
        above, cells = cells[0], cells[1:]
    years = {}
    if header and dates:
        columns = dated.places_of(grid.name, header, dates)
        years = {at: tuple(above[c].tolist()) for at, c in enumerate(columns) if c >= 0}
        cells = cells[:, columns]
    if kind.axes:
        return Placed((None, *kind.axes), cells, labels, years)
    return Placed((None,), cells[:, 0], labels, years)
