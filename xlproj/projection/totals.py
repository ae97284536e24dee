"""The parents' totals: as the user gives them, or else extrapolated."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from xlproj.cells.labels import label_key
from xlproj.errors import InputError
from xlproj.functions import call
from xlproj.language import tr
from xlproj.methods.arrays import Floats
from xlproj.methods.rounding import nearest
from xlproj.projection.counts import Counts
from xlproj.readers import Area, Heading, Tidy, ibge


def given(totals: Tidy, parents: Sequence[str], years: Sequence[int]) -> Floats:
    """Parents x years, and zero where the table has none."""
    return np.array(
        [
            [sum(area.counts.get(Heading(year), 0.0) for area in areas) for year in years]
            for areas in parts(totals, parents)
        ]
    )


def parts(totals: Tidy, parents: Sequence[str]) -> list[list[Area]]:
    """Each parent's own row, by its code, abbreviation or name; or else the rows of its parts."""

    def key(label: str) -> str:
        return ibge.state_named(label) or label_key(label)

    own: dict[str, list[Area]] = defaultdict(list)
    within: dict[str, list[Area]] = defaultdict(list)
    for area in totals.areas:
        for label in {key(area.code), key(area.name)}:
            if not (ibge.is_below_state(area.code) and ibge.state_named(label)):
                own[label].append(area)
        within[key(area.parent)].append(area)
    if len(parents) == len(totals.areas) == 1 and parents[0] == tr("All areas"):
        own[key(parents[0])] = totals.areas

    def areas_of(parent: str) -> list[Area]:
        if found := within[key(parent)] or own[key(parent)]:
            return found
        states = list(map(areas_of, ibge.states_in(parent)))
        return [area for state in states for area in state] if all(states) else []

    return list(map(areas_of, parents))


def for_targets(
    totals: Tidy | None, parents: Sequence[str], counts: Counts, years: Sequence[int]
) -> Floats:
    """Parents x years, in whole numbers. ``counts`` still has the areas that vanished."""
    if totals is None:
        sums = dict(zip(map(label_key, counts.parents), counts.by_parent[:, -2:], strict=True))
        own = np.array([sums[label_key(parent)] for parent in parents])
        return nearest(
            np.array(call("GROWTH_CURVE", own, counts.years[-2:], years, "geometric"), float)
        )
    values = given(totals, parents, years)
    for parent, year in np.argwhere(values == 0).tolist():
        raise InputError(
            tr(
                '--totals has no total for "{parent}" in {year}.',
                parent=parents[parent],
                year=years[year],
            )
        )
    return nearest(values)
