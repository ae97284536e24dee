"""The parents' totals, as the user gives them."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from xlproj.cells.labels import label_key
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.arrays import Floats
from xlproj.readers import Area, Heading, Tidy, ibge


def given_totals(totals: Tidy, parents: Sequence[str], years: Sequence[int]) -> Floats:
    """From a row for each parent, by its code, abbreviation or name; or else from its areas."""

    def key(label: str) -> str:
        return ibge.state_named(label) or label_key(label)

    own: dict[str, list[Area]] = defaultdict(list)
    parts: dict[str, list[Area]] = defaultdict(list)
    for area in totals.areas:
        for label in {key(area.code), key(area.name)}:
            own[label] += (
                [] if ibge.is_below_state(area.code) and ibge.state_named(label) else [area]
            )
        parts[key(area.parent)].append(area)
    if len(parents) == len(totals.areas) == 1 and parents[0] == tr("All areas"):
        own[key(parents[0])] = totals.areas
    rows = []
    for parent in parents:
        found = parts[key(parent)] or own[key(parent)]
        rows.append([sum(area.counts.get(Heading(year), 0) for area in found) for year in years])
        for year, total in zip(years, rows[-1], strict=True):
            if not total:
                raise InputError(
                    tr('--totals has no total for "{parent}" in {year}.', parent=parent, year=year)
                )
    return np.array(rows)
