"""The template ``age-sex``, filled in from the downloads for the last year asked for."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from xlproj.books.filling import Entries
from xlproj.books.templates.age_sex.inputs import MEMORY, MOST_GROUPS
from xlproj.books.templates.parent import Parent
from xlproj.cells.ages import label_of
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.age_groups import from_first_ages
from xlproj.methods.arrays import Floats
from xlproj.methods.rounding import nearest
from xlproj.projection.ages import ByAge
from xlproj.projection.evidence import intervals
from xlproj.projection.plan import Projection

TAKES = (
    *("method", "base", "since", "totals", "official", "adjust", "factors", "origins"),
    *("changes", "indicators"),
)
SETTINGS = {"ages": True, "age_method": "cohorts"}
NEEDS = ("totals",)
ONE_YEAR = True


def entries(projection: Projection, by_age: ByAge) -> Entries:
    parent, year = Parent.of(projection), projection.targets[-1]
    *earlier, (later_year, later) = (
        (census, _within_room(table[parent.rows])) for census, table in by_age.censuses.items()
    )
    earlier_year, ages = earlier[0] if earlier else (_count_before(projection, later_year), None)
    totals = _earlier_totals(parent, earlier_year, later)
    if ages is not None:
        totals = np.where(ages.any(axis=2), ages.sum(axis=2).round(), totals)
    margins = _within_room(by_age.margins[-1, parent.index])
    groups = from_first_ages(np.arange(0, 5 * margins.shape[1], 5, dtype=float))
    found: dict[str, Any] = {
        **parent.identities(),
        "example_note": tr("The areas' totals are those of {year} alone.", year=year),
        "chosen_method": tr("Cohorts"),
        "count_years": [earlier_year, later_year],
        "target_year": year,
        "age_groups": [*map(label_of, groups.tolist())],
        "area_targets": projection.results[parent.rows, -1],
        "area_ranges": intervals(projection)[parent.rows, -1],
    }
    for index, sex in enumerate(("men", "women")):
        found |= {
            f"{sex}_earlier": totals[:, index],
            f"{sex}_seed": later[:, index],
            f"{sex}_earlier_ages": None if ages is None else ages[:, index],
            f"{sex}_age_totals": margins[index],
        }
    return MEMORY.added_to(found)


def notes(projection: Projection, by_age: ByAge) -> Iterator[str]:
    if by_age.margins.shape[-1] > MOST_GROUPS:
        yield tr(
            "The template joins the ages from {age} on, so its figures by age may differ slightly"
            " from those of xlproj project.",
            age=5 * (MOST_GROUPS - 1),
        )


def _within_room(table: Floats) -> Floats:
    """With the oldest groups, along the last axis, joined into one."""
    return np.add.reduceat(table, np.arange(min(MOST_GROUPS, table.shape[-1])), axis=-1)


def _count_before(projection: Projection, year: int) -> int:
    if not (years := [own for own in projection.years.used if own < year]):
        raise InputError(tr("This template needs a count from before {year} too.", year=year))
    return years[-1]


def _earlier_totals(parent: Parent, year: int, later: Floats) -> Floats:
    """Areas x sexes, for where that count has no sexes: each area's, as it is split later."""
    used = parent.projection.years.used
    people = later.sum(axis=(1, 2))
    counts = parent.counts().typed[:, used.index(year)] if year in used else people
    return nearest(later.sum(axis=2) * (counts / np.maximum(people, 1))[:, None])
