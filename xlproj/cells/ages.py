"""Age groups as people write them: "0-4", "5 a 9 anos", "80+", "under 1", or each first age."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from xlproj.cells.grid import Grid, error_in, is_blank
from xlproj.cells.kinds import Kind, require_list
from xlproj.cells.layout import Axis, Field
from xlproj.cells.numbers import as_number
from xlproj.cells.text import fold, show
from xlproj.language import tr
from xlproj.methods.age_groups import from_first_ages
from xlproj.methods.arrays import Floats

Group = tuple[float, float]
"""Its first age, and the first after it, which is infinite if it is open."""

_OLDEST = 130
_UNDER = re.compile(r"(?:<|under|less than|menor(?:es)?(?: de| que)?|menos de) ?(\d+)")
_OPEN = re.compile(r"\+|>=|≥|\b(ou mais|e mais|plus|and over|or more|and older|or over)\b")


def group_of(label: object) -> Group | None:
    """The ages that a label stands for, if any. A bare number is that one year of age."""
    number = as_number(label)
    text = fold(str(label) if number is None else f"{number:g}").replace("_", " ")
    ages = [int(age) for age in re.findall(r"\d+", text[:200])]
    if not 0 < len(ages) < 3 or max(ages) > _OLDEST or re.search(r"\d[.,]\d|^-|\bmes|month", text):
        return None
    if len(ages) == 2:
        return (ages[0], ages[1] + 1) if ages[0] <= ages[1] else None
    if _UNDER.search(text):
        return (0, ages[0]) if ages[0] else None
    return ages[0], np.inf if _OPEN.search(text) else ages[0] + 1


def label_of(group: Sequence[float]) -> str:
    first, after = group
    if after == np.inf:
        return f"{first:g}+"
    return f"{first:g}" if after == first + 1 else f"{first:g}-{after - 1:g}"


def read_groups(grid: Grid) -> Floats:
    """A row for each cell, of NaN for a blank. Bare numbers alone are first ages, the last open."""
    cells = list(grid.cells())
    groups = np.full((len(cells), 2), np.nan)
    filled = [index for index, cell in enumerate(cells) if not is_blank(cell)]
    for index in filled:
        if not (group := group_of(cells[index])):
            cause = error_in(cells[index]) or tr(
                '{value} is not an age group, such as "5-9" or "80+". If it was turned into a date,'
                " type an apostrophe before it.",
                value=show(cells[index]),
            )
            raise grid.error(*divmod(index, grid.shape[1]), cause)
        groups[index] = group
    if all(as_number(cells[i]) is not None or str(cells[i]).strip().isdigit() for i in filled):
        for at in np.flatnonzero(np.diff(groups[filled, 0]) <= 0).tolist():
            raise grid.error(*divmod(filled[at + 1], grid.shape[1]), tr("first ages must rise."))
        groups[filled] = from_first_ages(groups[filled, 0])
    return groups


class AgeGroups(Kind):
    """One for each entry of ``axis``. The function receives entries x (first age, first after)."""

    def __init__(self, axis: Axis) -> None:
        self.axes = (axis,)

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> Field:
        require_list(grid)
        groups = read_groups(grid)
        axes = (self.axes[0], None)
        return Field(
            grid.name, groups, np.isnan(groups), axes, lambda at, _: grid.place_in_list(at)
        )
