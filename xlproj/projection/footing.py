"""Putting the counts on the same footing as the parents' projection."""

from dataclasses import dataclass, field, replace

import numpy as np

from xlproj.cells.text import listed
from xlproj.checks import fit
from xlproj.errors import InputError, XlprojWarning
from xlproj.functions import call
from xlproj.language import tr
from xlproj.methods.arrays import Floats, same
from xlproj.projection import totals as parent_totals
from xlproj.projection.counts import Counts
from xlproj.projection.options import Options
from xlproj.readers import Tidy
from xlproj.readers.factors import EVERY_YEAR
from xlproj.readers.matching import Directory
from xlproj.readers.tidy import Heading


@dataclass(frozen=True)
class Footing:
    counted: Counts
    adjusted: Counts
    follows_totals: bool = False
    notes: list[str] = field(default_factory=list)
    warnings: list[XlprojWarning] = field(default_factory=list)

    @property
    def changes_counts(self) -> bool:
        return not same(self.counted.values, self.adjusted.values).all()


def adjusted(counts: Counts, options: Options) -> Footing:
    footing = Footing(counts, counts)
    if options.factors is not None:
        footing = _by_area(counts, options.factors)
    if options.totals is not None and options.adjust:
        footing = _to_totals(footing, options.totals)
    return footing


def _by_area(counts: Counts, table: Tidy) -> Footing:
    directory, factors = Directory(counts.areas), np.full(counts.values.shape, np.nan)
    for area in table.areas:
        if (index := directory.find(area, "--factors")) is not None:
            always = area.counts.get(Heading(EVERY_YEAR), np.nan)
            factors[index] = [area.counts.get(Heading(year), always) for year in counts.years]
    given = ~np.isnan(factors)
    years = [str(year) for year, has in zip(counts.years, given.any(axis=0), strict=True) if has]
    if not years:
        raise InputError(
            tr(
                "--factors has no factor for these areas in {years}. Use the same codes or names,"
                " and a column headed factor.",
                years=listed([*map(str, counts.years)]),
            )
        )
    notes = [tr("The counts of {years} were multiplied by --factors.", years=listed(years))]
    lacking = (given.any(axis=0) & ~given & (counts.values > 0)).any(axis=1)
    if names := [str(counts.areas[index]) for index in np.flatnonzero(lacking).tolist()]:
        notes.append(tr("With no factor, so taken as 1: {areas}.", areas=listed(names)))
    values = counts.values * np.where(given, factors, 1)
    return Footing(counts, replace(counts, values=values), notes=notes)


def _to_totals(footing: Footing, table: Tidy) -> Footing:
    """A year that the totals lack takes the factor of the nearest, which keeps its trend."""
    counts = footing.adjusted
    own, sums = parent_totals.given(table, counts.parents, counts.years), counts.by_parent
    alive = sums[:, -1] > 0
    has_year = np.all((own > 0) | (sums == 0) | ~alive[:, None], axis=0)
    if not has_year[-1]:
        return footing
    years, known = np.array(counts.years), np.flatnonzero(has_year)
    nearest = known[np.abs(years[:, None] - years[known]).argmin(axis=1)]
    factors: Floats = np.divide(own, sums, out=np.ones_like(own), where=(own > 0) & (sums > 0))
    wanted = sums * factors[:, nearest]
    rows = [[parent, *row] for parent, row in enumerate(wanted.tolist())]
    values = np.array(call("CENSUS_ADJUST", counts.values, rows, counts.parent_of))
    notes = []
    if not same(wanted, sums).all():
        text = tr(
            "The counts of {years} were adjusted to the totals, which have {later} at {percent}%"
            " of its count. See --no-adjust.",
            years=listed([*map(str, years[known])]),
            later=counts.years[-1],
            percent=round(100 * wanted[:, -1].sum() / footing.counted.by_parent[:, -1].sum(), 1),
        )
        notes.append(text)
        if others := [*map(str, years[~has_year])]:
            notes.append(
                tr(
                    "{years}: not in the totals, so adjusted like the nearest year.",
                    years=listed(others),
                )
            )
    warnings = list(fit.coverage(counts.figures, wanted[:, -2:]))
    return Footing(
        footing.counted, replace(counts, values=values), True, [*footing.notes, *notes], warnings
    )
