"""Several parents in one formula: their labels, their totals, and calculating within each."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlproj.errors import InputError, XlprojError
from xlproj.functions.inputs.cells import Grid, error_in, fold, is_blank, show
from xlproj.functions.inputs.kinds import Kind, require_list
from xlproj.functions.inputs.layout import Axis, Field
from xlproj.functions.inputs.numbers import as_number, read_counts
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Indices, Mask

_WHOLE_NUMBER = re.compile(r"0*(\d+)(?:[.,]00?)?", re.ASCII)


@dataclass(frozen=True)
class Parents:
    """Which areas belong together. With no labels, all of them do."""

    labels: Sequence[str] = ()
    members: Sequence[Indices | slice] = (slice(None),)

    def sums(self, values: Floats) -> Floats:
        return np.array([values[areas].sum() for areas in self.members])

    def about(self, parent: int, message: str) -> str:
        """``message``, saying which parent it concerns if there are labels."""
        if not self.labels:
            return message
        return tr("Parent {label}: {message}", label=self.labels[parent], message=message)

    def within_each(
        self, method: Callable[..., Floats], *per_area: Floats, **per_parent: Any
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
        self, method: Callable[..., Floats], per_area: Sequence[Floats], per_parent: dict[str, Any]
    ) -> Iterator[Floats]:
        for parent, areas in enumerate(self.members):
            own = {key: None if x is None else x[parent] for key, x in per_parent.items()}
            try:
                yield method(*(values[areas] for values in per_area), **own)
            except XlprojError as error:
                raise type(error)(self.about(parent, str(error))) from None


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
        number_of_key: dict[str | None, int] = {None: -1}
        numbers = []
        for cell, key in _keyed_cells(grid):
            if key is not None and key not in labels:
                number_of_key[key], labels[key] = len(labels), show(cell)
            numbers.append(number_of_key[key])

        def group(parent_of: Indices) -> Parents:
            order = np.argsort(parent_of, kind="stable")
            members = np.split(order, np.cumsum(np.bincount(parent_of))[:-1])
            return Parents(list(labels.values()), members)

        parent_of = np.array(numbers)
        return _LabelField(
            grid.name,
            parent_of,
            parent_of < 0,
            self.axes,
            lambda index: grid.place(*divmod(index, grid.shape[1])),
            group,
            labels=labels,
        )


class PerParent(Kind):
    """Counts of each parent: parents x dates, or with no ``axis`` one count per parent.

    With ``parents``, it is a table with the labels in its first column. Rows for parents that
    have no area are ignored.
    """

    def __init__(self, axis: Axis | None = None) -> None:
        self.axes = (axis,) if axis else ()

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> Field:
        parents = earlier.get("parents")
        if isinstance(parents, _LabelField):
            values, blank, place = _read_labelled(grid, parents.labels)
        else:
            values, blank, place = _read_unlabelled(grid)
        if self.axes:
            return Field(grid.name, values, blank, (None, *self.axes), place)
        if values.shape[1] > 1:
            raise InputError(tr("{name} must hold one count for each parent.", name=grid.name))
        return Field(grid.name, values, blank, (None, None), place, lambda counts: counts[:, 0])


_Counts = tuple[Floats, Mask | None, Callable[[int, int], str]]


def _read_unlabelled(grid: Grid) -> _Counts:
    if min(grid.shape) > 1:
        raise InputError(
            tr(
                "{name} must be one row or one column. For several parents, also give parents.",
                name=grid.name,
            )
        )
    values, blank = read_counts(grid)
    return (
        values.reshape(1, -1),
        None if blank is None else blank.reshape(1, -1),
        lambda _, index: grid.place(*divmod(index, grid.shape[1])),
    )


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
    for row, (cell, key) in enumerate(_keyed_cells(Grid(grid.name, [r[:1] for r in grid.rows]))):
        if key is None:
            if not np.isnan(values[row]).all():
                raise grid.error(row, 0, tr("the parent's label is blank."))
        elif row_of.setdefault(key, row) != row:
            cause = tr("{label} is also in row {row}.", label=show(cell), row=row_of[key] + 1)
            raise grid.error(row, 0, cause)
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


def _keyed_cells(grid: Grid) -> Iterator[tuple[object, str | None]]:
    """Each label with the key by which it matches others, or None if it is blank."""
    keys: dict[object, str | None] = {}
    cells = grid.rows.ravel().tolist() if isinstance(grid.rows, np.ndarray) else grid.cells()
    for index, cell in enumerate(cells):
        if not (cell is None or isinstance(cell, str) or as_number(cell) is not None):
            cause = tr("{value} is not a label.", value=show(cell))
            raise grid.error(*divmod(index, grid.shape[1]), cause)
        if cell not in keys:
            if error := error_in(cell):
                raise grid.error(*divmod(index, grid.shape[1]), error)
            keys[cell] = _key(cell)
        yield cell, keys[cell]


def _key(label: object) -> str | None:
    if is_blank(label):
        return None
    text = fold(str(label))
    match = _WHOLE_NUMBER.fullmatch(text)
    return match[1] if match else text
