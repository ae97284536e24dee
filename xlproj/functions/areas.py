"""AREA_PROJECT and BLEND_MARGIN: the steps of ``project`` for one parent, each in one call."""

from dataclasses import replace

import numpy as np

from xlproj.calling.declaration import Argument, Result, worksheet_function
from xlproj.calling.shared_arguments import (
    CENSUS_YEARS,
    EXAMPLE_CENSUSES,
    POPULATIONS,
    TARGET_YEARS,
    TOTALS,
)
from xlproj.cells.grid import MAX_CELLS
from xlproj.cells.kinds import Choice, Flag, Whole
from xlproj.cells.layout import Axis, Layout
from xlproj.cells.parents import ONE_PARENT
from xlproj.checks import fit, gaps, sizes, trends
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import InputError, NoCountWarning, NoSolutionError
from xlproj.functions import aibi, blend, logistic, one_parent
from xlproj.functions.one_parent import with_new_areas
from xlproj.language import N_, tr
from xlproj.methods import blend_intervals, growth
from xlproj.methods.arrays import Floats, Mask
from xlproj.methods.blend import project as by_blend

METHOD = Argument(
    "method",
    Choice(
        blend=("misto",),
        aibi=(),
        split=("dividido",),
        logistic=("logístico",),
        arithmetic=("aritmético",),
        geometric=("geométrico",),
    ),
    N_(
        '"blend" (default), "aibi", "split" or "logistic"; or "arithmetic" or "geometric", which'
        " are scaled to the parent when they are rounded."
    ),
    default="blend",
)
_TOTALS = replace(TOTALS, help=N_("The parent's population at each target date."))
_EXAMPLE = (*EXAMPLE_CENSUSES, [[2020, 2030]], [[9000, 9500]])


def _missing_counts(pops: Floats, figures: Figures) -> Warnings:
    has = pops > 0
    cause = N_(
        "No earlier count, so {n:it keeps its|they keep their} share. If {n:it was|they were} split"
        " off, put the counts on today's boundaries, or the area of origin will seem to shrink."
    )
    yield from figures.about_areas(NoCountWarning, ~has[:, -2] & has[:, -1], cause)
    yield from gaps.vanished(figures)
    yield from gaps.older_gaps(figures)


def _about_method(method: str, figures: Figures, result: Floats) -> Warnings:
    yield from trends.negative_results(figures, result)
    figures = replace(figures, counts=figures.counts[:, -2:], years=figures.years[-2:])
    if method != "blend":
        yield from fit.jump_to_first_total(figures)
        yield from trends.parent_turns(figures)
    if method == "aibi":
        yield from trends.parent_barely_moved(figures)
        yield from trends.against_parent(figures)


@worksheet_function(
    N_(
        "Projects the areas of one parent as the command project does: by any method, through the"
        " official estimate, and in whole numbers that sum to the parent."
    ),
    [
        blend.POPS,
        CENSUS_YEARS,
        TARGET_YEARS,
        _TOTALS,
        METHOD,
        *one_parent.OFFICIAL,
        Argument("rounded", Flag(), N_("FALSE keeps the fractions. By default, TRUE."), True),
    ],
    POPULATIONS,
    example=(*_EXAMPLE, "aibi", [[1300], [1850], [5250]], 2014),
    checks=[
        blend.sudden_falls,
        _missing_counts,
        one_parent.about_counts_and_official,
        _about_method,
    ],
    without=[gaps.taken_as_no_count, fit.alone],
)
def area_project(
    pops: Floats,
    years: Floats,
    target_years: Floats,
    totals: Floats,
    method: str,
    official: Floats | None,
    official_year: float | None,
    official_total: float | None,
    rounded: bool,
) -> Floats:
    counts = with_new_areas(pops, years)

    def share(group: Mask, dates: Floats, totals: Floats) -> Floats:
        return _by(method, counts[group], years, dates, totals)

    anchor = one_parent.anchor(pops, years, official, official_year, official_total)
    return one_parent.shared(share, pops, years, target_years, totals[0], anchor, rounded=rounded)


@worksheet_function(
    N_(
        "One end of BLEND_INTERVAL's 80% range over the blend's own figure, at several dates."
        " Multiply any projection by it to move the range there."
    ),
    [
        blend.POPS,
        CENSUS_YEARS,
        TARGET_YEARS,
        _TOTALS,
        Argument("side", Choice(low=("inferior",), high=("superior",)), N_('"low" or "high".')),
    ],
    Result(N_("Factors: a row per area, a column per date."), Axis.AREAS, Axis.DATES),
    example=(*_EXAMPLE, "low"),
    checks=[blend.sudden_falls, sizes.in_thousands],
)
def blend_margin(
    pops: Floats, years: Floats, target_years: Floats, totals: Floats, side: str
) -> Floats:
    return np.asarray(_margins(pops, years, target_years, totals)[("low", "high").index(side)])


@worksheet_function(
    N_("Both factors of BLEND_MARGIN, for one of the areas."),
    [
        blend.POPS,
        CENSUS_YEARS,
        TARGET_YEARS,
        _TOTALS,
        Argument("area", Whole(1, MAX_CELLS), N_("The area's row in pops, from 1.")),
    ],
    Result(N_("A row per date, with low and high."), Axis.DATES, ("low", "high")),
    example=(*_EXAMPLE, 2),
    checks=[blend.sudden_falls, sizes.in_thousands],
)
def blend_margin_area(
    pops: Floats, years: Floats, target_years: Floats, totals: Floats, area: int, layout: Layout
) -> Floats:
    for place in np.flatnonzero(layout.used[Axis.AREAS] == area - 1):
        return _margins(pops, years, target_years, totals)[:, place].T
    raise InputError(tr("area: pops has no counts in row {row}.", row=area))


def _margins(pops: Floats, years: Floats, targets: Floats, totals: Floats) -> Floats:
    """(Low, high) x areas x dates."""
    counts, is_current = with_new_areas(pops, years), pops[:, -1] > 0
    shares = blend_intervals.share_intervals(counts[is_current], years, targets)
    central = area_project(pops, years, targets, totals, "blend", None, None, None, True)
    margins = np.ones((2, *central.shape))
    margins[:, is_current] = shares * totals / np.maximum(central[is_current], 1)
    return margins


def _by(method: str, counts: Floats, years: Floats, targets: Floats, totals: Floats) -> Floats:
    pop0, pop1, (year0, year1) = counts[:, -2], counts[:, -1], years[-2:].tolist()
    if method == "blend":
        return by_blend(counts, years, targets, totals)
    if method == "aibi":
        return aibi.aibi_project(pop0, pop1, totals[None], ONE_PARENT, None, None)
    if method == "split":
        return aibi.aibi_split(pop0, pop1, year0, year1, targets, totals[None], ONE_PARENT, "scale")
    if method == "logistic":
        curves = logistic.fit(pop0, pop1, year1 - year0, logistic.LIMITS.default)
        return curves.shares(targets - year0) * totals
    curve = growth.arithmetic if method == "arithmetic" else growth.geometric
    values, _ = curve(counts[:, -2:], years[-2:], targets)
    if (values.sum(axis=0) <= 0).any():
        raise NoSolutionError(tr("The values sum to zero or less, so they cannot be scaled."))
    return values
