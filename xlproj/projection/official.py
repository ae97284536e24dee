"""The official figures that a projection passes through, with one for every area."""

from collections.abc import Sequence

import numpy as np

from xlproj.cells.text import listed
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import NoCountWarning
from xlproj.functions.official import far_from_projected, misses_totals
from xlproj.language import N_
from xlproj.methods.arrays import Floats
from xlproj.methods.rounding import largest_remainder, nearest
from xlproj.projection import totals as parent_totals
from xlproj.projection.base import Base
from xlproj.projection.options import Options
from xlproj.projection.sharing import METHODS, Inputs, Official

_BELIEVABLE = 2
"""What is left of a total is taken for the missing areas if within this factor of their own."""


def completed(base: Base, years: Sequence[int], given: Floats, options: Options) -> Official:
    """``given`` is areas x years, with zero where the official file has no figure.

    Such an area takes what the others leave of the parent's total, or else its own projection.
    """
    counts, has = base.counts, given > 0
    lacking = ~has & ~base.arrived[:, None]  # a newcomer had nobody before its first figure
    sums, last = counts.groups.sums(given), base.history[:, -1:]
    listed_part = counts.groups.sums(last * ~lacking) / counts.groups.sums(last)
    from_figures = np.where(
        sums > 0,
        sums / np.where(sums > 0, listed_part, 1),
        parent_totals.extrapolated(counts, counts.parents, years),
    )
    own = parent_totals.given(options.totals, counts.parents, years)
    totals = nearest(np.where(own > 0, own, from_figures))
    figures = given.copy()
    if lacking.any():
        inputs = Inputs.of(base, years, totals, options.method, whole_parents=True)
        projected = inputs.rounded(METHODS[options.method].values(inputs)).clip(1) * lacking
        for parent, left in enumerate(totals - sums):
            areas = np.flatnonzero(counts.parent_of == parent)
            if (some := projected[areas].any(axis=0)).any():
                figures[np.ix_(areas, some)] += _share_of(left[some], projected[areas][:, some])
    return Official(years, figures, totals, lacking)


def _share_of(left: Floats, projected: Floats) -> Floats:
    """If nobody is ``left``, the missing areas were merged into the others."""
    expected = projected.sum(axis=0)
    is_theirs = (left < _BELIEVABLE * expected) & (left * _BELIEVABLE > expected)
    return np.where(left == 0, 0, largest_remainder(projected, np.where(is_theirs, left, expected)))


def warnings(base: Base, official: Official, inputs: Inputs) -> Warnings:
    """The figures are judged against the blend, since other methods can be far off themselves."""
    projected = METHODS["blend"].values(inputs.in_official_years())
    figures = Figures(names=base.every_area, parents=base.counts.groups)
    years = listed(
        [str(year) for year in np.compress(official.lacking.any(axis=0), official.years)]
    )
    cause = N_(
        "Not in the official figures of {years}, so {n:its figure is|their figures are} only"
        " xlproj's estimate."
    )
    yield from figures.about_areas(NoCountWarning, official.lacking.any(axis=1), cause, years=years)
    yield from misses_totals(official.figures, projected, figures)
    yield from far_from_projected(official.figures, projected, figures)
