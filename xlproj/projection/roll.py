"""The list of areas: those that were counted, with the names and newcomers of the official file."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import compress

import numpy as np

from xlproj.cells.text import listed
from xlproj.commands import hint
from xlproj.errors import InputError, NoCountWarning, XlprojWarning
from xlproj.language import tr
from xlproj.methods.arrays import Floats
from xlproj.methods.rounding import nearest
from xlproj.projection.counts import in_year
from xlproj.projection.options import Options
from xlproj.projection.origins import Origins
from xlproj.readers import Area, Heading, Tidy, ibge
from xlproj.readers.matching import Directory


@dataclass(frozen=True)
class Roll:
    """``years`` are the official years after the last count."""

    areas: Sequence[Area]
    origins: Origins
    years: Sequence[int] = ()
    official_rows: dict[int, Area] = field(default_factory=dict)
    """Each area's row in the official file, by the area's ``id``."""
    notes: Sequence[str] = ()
    warnings: Sequence[XlprojWarning] = ()

    def official(self, areas: Sequence[Area]) -> Floats:
        """Areas x years, with zero where the official file has no figure."""
        rows = [self.official_rows.get(id(area)) or Area("", "", "") for area in areas]
        figures = np.array([in_year(rows, year) for year in self.years])
        return nearest(figures.reshape(-1, len(rows)).T)


def of(table: Tidy, options: Options, censuses: Sequence[int]) -> Roll:
    """The areas of ``table`` take the official file's names, and its codes if they have none."""
    if (official := options.official) is None:
        return Roll(table.areas, Origins.among(table.areas, options.origins, censuses))
    years = [year for year in official.years if year > censuses[-1]]
    directory, rows = Directory(table.areas), {}
    counted, uncounted = defaultdict[str, list[Area]](list), defaultdict[str, list[Area]](list)
    are_towns = any(ibge.is_below_state(area.code) for area in table.areas)
    for row in official.areas:
        if are_towns and row.code in ibge.STATE_OF_CODE:  # or São Paulo would match its capital
            continue
        if (at := directory.find(row, tr("The official figures"))) is not None:
            counted[row.parent].append(table.areas[at])
            rows[id(table.areas[at])] = row
        elif any(row.counts.get(Heading(year)) for year in years):
            uncounted[row.parent].append(area := Area(row.code, row.name, row.parent))
            rows[id(area)] = row
    if not counted:
        raise InputError(
            tr(
                "The official figures are of none of the areas counted. Use the same codes or"
                " names."
            )
        )
    for area in table.areas:
        if own := rows.get(id(area)):
            area.code, area.name = area.code or own.code, own.name or area.name

    # Where most of a parent's areas have no count, the counts are a selection of it.
    is_whole = {key: len(uncounted[key]) <= len(counted[key]) for key in counted}
    newcomers = [area for key in compress(is_whole, is_whole.values()) for area in uncounted[key]]
    origins = Origins.among([*table.areas, *newcomers], options.origins, censuses)
    for area in newcomers:
        area.parent = origins.parent_of(area) or _only_parent(area, counted[area.parent])
    notes = []
    if others := sum(len(uncounted[key]) for key, whole in is_whole.items() if not whole):
        text = tr(
            "The counts are of a selection, so {count} other {count:area|areas} of the official"
            " figures {count:was|were} left out.",
            count=others,
        )
        notes.append(text)
    warnings = [] if years else [_too_old(official, censuses[-1])]
    return Roll([*table.areas, *newcomers], origins, years, rows, notes, warnings)


def _only_parent(newcomer: Area, neighbours: Sequence[Area]) -> str:
    if len(parents := {area.parent for area in neighbours}) > 1:
        message = tr(
            '"{area}" first appears in the official figures, and its parent is not known. Add it to'
            " the counts, with its parent and no count.",
            area=newcomer,
        )
        raise InputError(message + hint(tr("Or name its origin in --origins.")))
    return parents.pop()


def _too_old(official: Tidy, census: int) -> XlprojWarning:
    text = tr(
        "The official figures are of {years}, and none is later than the count of {census}, so"
        " only their names were used. Give the latest estimates.",
        years=listed([*map(str, official.years)]) or "-",
        census=census,
    )
    return NoCountWarning(text)
