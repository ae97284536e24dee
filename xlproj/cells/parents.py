"""Several parents in one formula: their labels, their totals, and calculating within each."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from xlproj.cells import dated
from xlproj.cells.grid import Grid, is_blank
from xlproj.cells.kinds import Kind, require_list
from xlproj.cells.labels import label_key, label_keys, repeated
from xlproj.cells.layout import Axis, Field
from xlproj.cells.numbers import read_counts
from xlproj.cells.text import listed, show
from xlproj.errors import InputError, XlprojError
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Indices, Mask


@dataclass(frozen=True)
class Parents:
    """Which areas belong together. With no labels, all of them do."""

    labels: Sequence[str] = ()
    members: Sequence[Indices | slice] = (slice(None),)

    @classmethod
    def of(cls, labels: Sequence[str], parent_of: Indices) -> "Parents":
        order = np.argsort(parent_of, kind="stable")
        return cls(labels, np.split(order, np.cumsum(np.bincount(parent_of))[:-1]))

    def sums(self, values: Floats) -> Floats:
        return np.array([values[areas].sum(axis=0) for areas in self.members])

    def spread(self, values: Floats, areas: int) -> Floats:
        """Each area's entry of ``values``, which has one per parent."""
        result = np.empty((areas, *values.shape[1:]), values.dtype)
        for members, value in zip(self.members, values, strict=True):
            result[members] = value
        return result

    def about(self, parent: int, message: str) -> str:
        """``message``, saying which parent it concerns if there are labels."""
        if not self.labels:
            return message
        return tr(
            "{labels:Parent|Parents} {labels}: {message}",
            labels=listed([self.labels[parent]]),
            message=message,
        )

    def within_each(
        self, method: Callable[..., Floats], *per_area: Floats | Mask, **per_parent: Any
    ) -> Floats:
        """Run ``method`` on each parent's areas, and put the rows back in the areas' order.

        Each keyword holds one entry per parent, or is None.
        """
        parts = list(self._run(method, per_area, per_parent))
        if not self.labels:
            return parts[0]
        result = np.empty((len(per_area[0]), parts[0].shape[1]))
        for areas, part in zip(self.members, parts, strict=True):
            result[areas] = part
        return result

    def _run(
        self,
        method: Callable[..., Floats],
        per_area: Sequence[Floats | Mask],
        per_parent: dict[str, Any],
    ) -> Iterator[Floats]:
        for parent, areas in enumerate(self.members):
            own = {key: None if x is None else x[parent] for key, x in per_parent.items()}
            try:
                yield method(*(values[areas] for values in per_area), **own)
            except XlprojError as error:
                raise type(error)(self.about(parent, str(error))) from None


ONE_PARENT = Parents()


@dataclass(frozen=True, kw_only=True)
class _LabelField(Field):
    labels: dict[str, str]
    """Each parent's matching key and its label as first typed, in the order of the parents."""


class ParentLabels(Kind):
    """One label per area. The function receives ``Parents``."""

    axes = (Axis.AREAS,)

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> Field:
        require_list(grid)
        labels: dict[str, str] = {}
        number_of_key: dict[str, int] = {"": -1}
        numbers = []
        for cell, key in zip(grid.cells(), label_keys(grid), strict=True):
            if key and key not in labels:
                number_of_key[key], labels[key] = len(labels), show(cell)
            numbers.append(number_of_key[key])

        parent_of = np.array(numbers)
        return _LabelField(
            grid.name,
            parent_of,
            parent_of < 0,
            self.axes,
            grid.place_in_list,
            partial(Parents.of, list(labels.values())),
            labels=labels,
        )


class PerParent(Kind):
    """Counts of each parent: parents x dates, or with no ``axis`` one count per parent.

    With ``parents``, it is a table with the labels in its first column. Rows for parents that
    have no area are ignored. Under a header of years, the columns are matched to the target years.
    """

    def __init__(self, axis: Axis | None = None, dated_by: str = "") -> None:
        self.axes, self.dated_by = (axis,) if axis else (), dated_by

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> Field:
        parents = earlier.get("parents")
        if isinstance(parents, _LabelField):
            has_header = label_key(grid.rows[0][0]) not in parents.labels
            header = header_years(grid.rows[0][1:]) if has_header else []
            values, blank, place = _read_labelled(_without_header(grid, header), parents.labels)
        else:
            header, (values, blank, place) = _read_unlabelled(grid)
        doubts = []
        if header and (wanted := self._years(earlier)):
            doubts = dated.unmatched(grid.name, header, wanted)
            values, blank, place = _by_year(grid.name, values, place, header, wanted)
        if self.axes:
            return Field(grid.name, values, blank, (None, *self.axes), place, doubts=doubts)
        if values.shape[1] > 1:
            raise InputError(tr("{name} must hold one count for each parent.", name=grid.name))
        return Field(
            grid.name, values, blank, (None, None), place, lambda x: x[:, 0], doubts=doubts
        )

    def _years(self, earlier: Mapping[str, Any]) -> list[float]:
        if self.dated_by:
            return [earlier[self.dated_by]]
        lists = (x for x in earlier.values() if isinstance(x, Field) and x.axes == self.axes)
        return next((field.values.tolist() for field in lists), [])


_Counts = tuple[Floats, Mask | None, Callable[[int, int], str]]


def header_years(cells: Sequence[object]) -> list[float]:
    """The year over each column, and NaN over a spare one. Empty if this is no header."""
    years = iter(found := dated.years_in(cell for cell in cells if not is_blank(cell)))
    return [np.nan if is_blank(cell) else next(years) for cell in cells] if found else []


def _without_header(grid: Grid, header: Sequence[float]) -> Grid:
    """The grid with its header blanked, not cut, so that messages count rows as the user does."""
    return Grid(grid.name, [[None] * grid.shape[1], *grid.rows[1:]]) if header else grid


def _by_year(
    name: str,
    values: Floats,
    place: Callable[[int, int], str],
    header: Sequence[float],
    wanted: Sequence[float],
) -> _Counts:
    columns = dated.places_of(name, header, wanted)
    values = np.where(np.array(columns) < 0, np.nan, values[:, columns])
    return values, np.isnan(values), lambda row, column: place(row, columns[column])


def _read_unlabelled(grid: Grid) -> tuple[list[float], _Counts]:
    """One row or one column, which may have its years above it or on its left."""
    height, width = grid.shape
    header: list[float] = []
    if min(height, width) == 1:
        values, place = read_counts(grid)[0].reshape(1, -1), grid.place_in_list
    elif height == 2 and (header := header_years(grid.rows[0])):
        values, place = read_counts(_without_header(grid, header))[0][1:], partial(grid.place, 1)
    elif width == 2 and (header := header_years([row[0] for row in grid.rows])):
        values = read_counts(Grid(grid.name, [[None, row[1]] for row in grid.rows]))[0].T[1:]
        place = partial(grid.place, column=1)
    else:
        raise InputError(
            tr(
                "{name} must be one row or one column. For several parents, also give parents.",
                name=grid.name,
            )
        )
    return header, (values, np.isnan(values), lambda _, index: place(index))


def _read_labelled(grid: Grid, labels: dict[str, str]) -> _Counts:
    if grid.shape[1] < 2:
        raise InputError(
            tr(
                "With parents, {name} needs a row for each parent: its label, then its population.",
                name=grid.name,
            )
        )
    # The labels are blanked, not cut off, so that messages count columns as the user does.
    values, _ = read_counts(Grid(grid.name, [[None, *row[1:]] for row in grid.rows]))
    row_of: dict[str, int] = {}
    for row, key in enumerate(label_keys(Grid(grid.name, [r[:1] for r in grid.rows]))):
        if not key:
            if not np.isnan(values[row]).all():
                raise grid.error(row, 0, tr("the parent's label is blank."))
        elif row_of.setdefault(key, row) != row:
            raise grid.error(row, 0, repeated(show(grid.rows[row][0]), row_of[key]))
    for key, label in labels.items():
        if key not in row_of:
            raise InputError(
                tr(
                    "{name} has no row for the parent {label}. Its first column holds the labels.",
                    name=grid.name,
                    label=label,
                )
            )
    rows = [row_of[key] for key in labels]
    values = values[rows, 1:]
    blank = np.isnan(values)
    if blank.all():
        raise grid.error(rows[0], 1, tr("the parent's population is blank."))
    return values, blank, lambda parent, column: grid.place(rows[parent], column + 1)
