"""Putting the counts on the same footing as the parents' projection."""

from dataclasses import dataclass, field, replace
from itertools import compress

import numpy as np

from xlproj.cells.text import listed
from xlproj.checks import fit
from xlproj.commands import hint
from xlproj.errors import InputError, XlprojWarning
from xlproj.functions import call
from xlproj.language import tr
from xlproj.methods import adjustment
from xlproj.methods.arrays import Floats, Mask, same
from xlproj.projection import totals as parent_totals
from xlproj.projection.counts import Counts
from xlproj.projection.options import Options
from xlproj.readers import Tidy, ibge
from xlproj.readers.factors import EVERY_YEAR
from xlproj.readers.matching import Directory
from xlproj.readers.tidy import Heading


@dataclass(frozen=True)
class Footing:
    """``adjusted`` is ``counted`` times each area's ``factors``, and its parent's ``scale``.

    ``factors`` is areas x years, and ``scale`` parents x years.
    """

    counted: Counts
    adjusted: Counts
    factors: Floats
    scale: Floats
    follows_totals: bool = False
    notes: list[str] = field(default_factory=list)
    warnings: list[XlprojWarning] = field(default_factory=list)

    @property
    def changes_counts(self) -> bool:
        return not same(self.counted.values, self.adjusted.values).all()


def adjusted(whole: Counts, kept: Mask, options: Options) -> Footing:
    """Of the areas ``kept``, which are whole parents, as it would be for them in ``whole``."""
    counts = whole if kept.all() else whole.only(kept)
    factors, notes = np.ones(counts.values.shape), list[str]()
    if isinstance(options.factors, str):
        factors, notes = _by_size(counts, options.totals)
    elif options.factors is not None:
        factors, notes = _by_area(whole, kept, options.factors)
    scale = np.ones((len(counts.parents), len(counts.years)))
    multiplied = replace(counts, values=counts.values * factors)
    footing = Footing(counts, multiplied, factors, scale, notes=notes)
    if options.totals is not None and options.adjust:
        footing = _to_totals(footing, options.totals, _years_with_totals(whole, options.totals))
    return footing


def _by_area(whole: Counts, kept: Mask, table: Tidy) -> tuple[Floats, list[str]]:
    directory, factors = Directory(whole.areas), np.full(whole.values.shape, np.nan)
    for area in table.areas:
        if (index := directory.find(area, tr("Factors"))) is not None:
            always = area.counts.get(Heading(EVERY_YEAR), np.nan)
            factors[index] = [area.counts.get(Heading(year), always) for year in whole.years]
    given = ~np.isnan(factors)
    years = [str(year) for year, has in zip(whole.years, given.any(axis=0), strict=True) if has]
    if not years:
        raise InputError(
            tr(
                "The file of factors has no factor for these areas in {years}. Use the same codes"
                " or names, and a column headed factor.",
                years=listed([*map(str, whole.years)]),
            )
        )
    notes = [tr("The counts of {years} were multiplied by the factors.", years=listed(years))]
    lacking = kept & (given.any(axis=0) & ~given & (whole.values > 0)).any(axis=1)
    if names := [str(whole.areas[at]) for at in np.flatnonzero(lacking).tolist()]:
        notes.append(tr("With no factor, so taken as 1: {areas}.", areas=listed(names)))
    return np.where(given, factors, 1)[kept], notes


def _by_size(counts: Counts, totals: Tidy | None) -> tuple[Floats, list[str]]:
    own = parent_totals.given(totals, counts.parents, counts.years)
    are_states = all(map(ibge.state_named, counts.parents))
    if not (are_states and counts.years[-1] == adjustment.SIZE_YEAR and own[:, -2:].all()):
        raise InputError(
            tr(
                "IBGE's factors of 2024 need the municipalities of whole states in the censuses of"
                " 2010 and 2022, and the states' projection for those two years."
            )
        )
    sums = counts.by_parent
    excess = np.divide(own, sums, out=np.ones_like(own), where=sums > 0) - 1
    notes = [
        tr(
            "The counts were multiplied by factors for the size of each town. IBGE has not"
            " published these: they are inferred from its estimates of 2024."
        )
    ]
    if alike := list(compress(counts.parents, excess[:, -2:].min(axis=1) <= 0)):
        text = tr(
            "In {parents}, a count is above the projection of its year, so in that year all towns"
            " are adjusted alike.",
            parents=listed(alike),
        )
        notes.append(text)
    return adjustment.by_size(counts.values[:, -1], excess[counts.parent_of]), notes


def _years_with_totals(whole: Counts, table: Tidy) -> Mask:
    """Those in which every parent of the table has its total, wherever it was counted."""
    own, sums = parent_totals.given(table, whole.parents, whole.years), whole.by_parent
    is_in_table = [bool(rows) for rows in parent_totals.parts(table, whole.parents)]
    matters = (sums[:, -1] > 0) & is_in_table
    return np.asarray(((own > 0) | (sums == 0))[matters].all(axis=0) & matters.any())


def _to_totals(footing: Footing, table: Tidy, has_year: Mask) -> Footing:
    """A year that the totals lack takes the factor of the nearest, which keeps its trend."""
    if not has_year[-1]:
        return footing
    counts = footing.adjusted
    own, sums = parent_totals.given(table, counts.parents, counts.years), counts.by_parent
    years, known = np.array(counts.years), np.flatnonzero(has_year)
    nearest = known[np.abs(years[:, None] - years[known]).argmin(axis=1)]
    scale = np.divide(own, sums, out=np.ones_like(own), where=(own > 0) & (sums > 0))[:, nearest]
    wanted = sums * scale
    rows = [[parent, *row] for parent, row in enumerate(wanted.tolist())]
    values = np.array(call("CENSUS_ADJUST", counts.values, rows, counts.parent_of))
    notes = list(footing.notes)
    if not same(wanted, sums).all():
        text = tr(
            "The counts of {years} were adjusted to the totals, which have {later} at {percent}%"
            " of its count.",
            years=listed([*map(str, years[known])]),
            later=counts.years[-1],
            percent=round(100 * wanted[:, -1].sum() / footing.counted.by_parent[:, -1].sum(), 1),
        )
        notes.append(text + hint(tr("See {option}.", option="--no-adjust")))
        if others := [*map(str, years[~has_year])]:
            notes.append(
                tr(
                    "{years}: not in the totals, so adjusted like the nearest year.",
                    years=listed(others),
                )
            )
    return replace(
        footing,
        adjusted=replace(counts, values=values),
        scale=scale,
        follows_totals=True,
        notes=notes,
        warnings=list(fit.coverage(counts.figures, wanted[:, -2:])),
    )
