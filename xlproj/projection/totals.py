"""The parents' totals: as the user gives them, or else extrapolated."""

from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from xlproj.cells.labels import label_key
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.arrays import Floats
from xlproj.methods.rounding import nearest
from xlproj.projection.counts import Counts
from xlproj.readers import Area, Heading, Tidy, ibge
from xlproj.readers.words import without_footnote


def given(totals: Tidy | None, parents: Sequence[str], years: Sequence[int]) -> Floats:
    """Parents x years, and zero where the table has none."""
    if totals is None:
        return np.zeros((len(parents), len(years)))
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

    unmarked = Counter(key(without_footnote(parent)) for parent in parents)

    def areas_of(parent: str) -> list[Area]:
        # The reader takes a footnote's mark off an area's name, and leaves it on a parent's.
        if unmarked[key(without_footnote(parent))] == 1 and not within[key(parent)]:
            parent = parent if own[key(parent)] else without_footnote(parent)
        if found := within[key(parent)] or own[key(parent)]:
            return found
        states = list(map(areas_of, ibge.states_in(parent)))
        return [area for state in states for area in state] if all(states) else []

    return list(map(areas_of, parents))


def extrapolated(counts: Counts, parents: Sequence[str], years: Sequence[int]) -> Floats:
    """Parents x years, each at its own exponential rate between the last two counts."""
    sums = dict(zip(map(label_key, counts.parents), counts.by_parent[:, -2:], strict=True))
    start, end = np.array([sums[label_key(parent)] for parent in parents]).T[:, :, None]
    year0, year1 = counts.years[-2:]
    return np.asarray(end * (end / start) ** ((np.array(years) - year1) / (year1 - year0)))


def for_targets(
    totals: Tidy | None, parents: Sequence[str], counts: Counts, years: Sequence[int]
) -> Floats:
    """Parents x years, in whole numbers. ``counts`` still has the areas that vanished."""
    if totals is None:
        return nearest(extrapolated(counts, parents, years))
    values = given(totals, parents, years)
    for parent, year in np.argwhere(values == 0).tolist():
        raise InputError(
            tr(
                'The parents\' projection has no total for "{parent}" in {year}.',
                parent=parents[parent],
                year=years[year],
            )
        )
    return nearest(values)
