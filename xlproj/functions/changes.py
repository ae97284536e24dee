"""AREA_ADJUST."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from xlproj.calling.declaration import Argument, Result, worksheet_function
from xlproj.calling.roles import Role
from xlproj.calling.shared_arguments import PARENTS
from xlproj.cells.grid import Grid, is_blank
from xlproj.cells.kinds import Columns, Flag, ListOrOne
from xlproj.cells.layout import Axis, Field, Layout
from xlproj.cells.numbers import read_numbers
from xlproj.cells.parents import Parents
from xlproj.checks import trends
from xlproj.errors import NoSolutionError
from xlproj.language import N_, tr
from xlproj.methods import changes
from xlproj.methods.arrays import Floats, Mask


class _Sparse(Field):
    """A field in which a blank is a zero, and zeros do not put a spare row or column in use."""

    def filled_along(self, axis: Axis) -> Mask:
        lines = np.moveaxis(self.values, self.axes.index(axis), 0)
        return np.asarray(lines.reshape(len(lines), -1).any(axis=1))


def _sparse(field: Field) -> _Sparse | Floats:
    """With no entry at all, it is one zero that serves every area and date."""
    values = np.nan_to_num(field.values)
    return (
        _Sparse(field.name, values, np.zeros(values.shape, bool), field.axes, field.place)
        if values.any()
        else np.zeros(1)
    )


class _Gaps(Columns):
    may_be_blank = zero_is_usual = True

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> Any:
        return _sparse(super().read(grid, earlier))


class _Flags(ListOrOne):
    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> Any:
        found = super().read(grid, earlier)
        return _sparse(found) if isinstance(found, Field) else found


def _read_flags(grid: Grid) -> tuple[Floats, None]:
    flags = np.zeros(grid.shape)
    for (row, column), cell in zip(np.ndindex(grid.shape), grid.cells(), strict=True):
        if not is_blank(cell):
            flags[row, column] = Flag().read(Grid(grid.place(row, column), [[cell]]), {})
    return flags, None


@worksheet_function(
    N_(
        "Adds the people that the planner knows of, such as those of a new factory, to some areas."
        " The other areas of the parent give way in proportion."
    ),
    [
        Argument(
            "projections",
            Columns(Axis.DATES, read_numbers),
            N_("The unchanged projection: a row per area, a column per date."),
            role=Role.PARTS,
        ),
        Argument(
            "added",
            _Gaps(Axis.DATES, read_numbers),
            N_(
                "The people to add to each cell of projections; negative to take them away. A zero"
                " or a blank is no change."
            ),
        ),
        replace(PARENTS, help=N_("The label of each area's parent, to keep each parent's total.")),
        Argument(
            "outside",
            _Flags(Axis.AREAS, _read_flags),
            N_(
                "TRUE if the people come from outside the parent, which then grows. One for all"
                " areas, or one per area. By default, FALSE."
            ),
            default=None,
        ),
    ],
    Result(N_("The changed projection."), Axis.AREAS, Axis.DATES, like_first=True),
    example=([[100], [300], [600]], [[90], [0], [0]]),
    checks=[trends.negative_results],
)
def area_adjust(
    projections: Floats, added: Floats, parents: Parents, outside: Floats | None, layout: Layout
) -> Floats:
    def refuse(faulty: Mask, rows: Floats, cause: str) -> None:
        for date in np.flatnonzero(faulty.any(axis=0)).tolist():
            raise NoSolutionError(
                tr(
                    "added, {rows:row|rows} {rows}, column {column}: {cause}",
                    rows=layout.numbers(rows[faulty[:, date]].astype(int)),
                    column=layout.numbers([date], Axis.DATES),
                    cause=cause,
                )
            )

    def adjusted(projections: Floats, gaps: Floats, from_outside: Floats, rows: Floats) -> Floats:
        values, negative, crowding = changes.adjust(projections, gaps, from_outside)
        refuse(negative, rows, tr("it takes away more people than the area has."))
        cause = tr(
            "the other areas cannot make up for it, as nobody would be left in them. If the people"
            " come from elsewhere, set outside to TRUE."
        )
        refuse(crowding, rows, cause)
        return values

    gaps = np.broadcast_to(added, projections.shape)
    from_outside = gaps * (0 if outside is None else outside[:, None])
    rows = np.arange(len(gaps), dtype=float)
    return parents.within_each(adjusted, projections, gaps, from_outside, rows)
