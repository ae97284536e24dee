"""AREA_PROJECT and BLEND_MARGIN: the steps of ``project`` for one parent, each in one call."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from xlproj.calling.declaration import Argument, Result, worksheet_function
from xlproj.calling.shared_arguments import (
    CENSUS_YEARS,
    EXAMPLE_CENSUSES,
    POPULATIONS,
    TARGET_YEARS,
    TOTALS,
    require_censuses,
)
from xlproj.cells.kinds import Choice, Flag, List, Positive, Year
from xlproj.cells.layout import Axis
from xlproj.cells.parents import ONE_PARENT
from xlproj.checks import fit, gaps, sizes, trends
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import InputError, NoCountWarning, NoSolutionError
from xlproj.functions import aibi, blend, logistic
from xlproj.functions import official as official_figures
from xlproj.language import N_, tr
from xlproj.methods import blend_intervals, new_areas, rounding
from xlproj.methods.arrays import Floats
from xlproj.methods.blend import project as by_blend

METHOD = Argument(
    "method",
    Choice(blend=("misto",), aibi=(), split=("dividido",), logistic=("logístico",)),
    N_('"blend" (default), "aibi", "split" or "logistic".'),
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
    cause = N_("An older count is missing, so the trend rests on the others.")
    yield from figures.about_areas(
        gaps.OlderGapWarning, has[:, -2:].all(axis=1) & ~has.all(axis=1), cause
    )


def _about_method(method: str, figures: Figures, result: Floats) -> Warnings:
    yield from trends.negative_results(figures, result)
    figures = replace(figures, counts=figures.counts[:, -2:], years=figures.years[-2:])
    if method != "blend":
        yield from fit.jump_to_first_total(figures)
        yield from trends.parent_turns(figures)
    if method == "aibi":
        yield from trends.parent_barely_moved(figures)
        yield from trends.against_parent(figures)


def _about_official(
    pops: Floats,
    years: Floats,
    official: Floats | None,
    official_year: float | None,
    official_total: float | None,
    figures: Figures,
) -> Warnings:
    """Against the blend, whichever method is used, since a mistyped figure is the doubt."""
    if official is None or official_year is None or not official.any():
        return
    total = np.array([official_total or official.sum()])
    expected = by_blend(pops, years, np.array([official_year]), total)
    yield from official_figures.far_from_projected(official[:, None], expected, figures)
    yield from official_figures.misses_totals(official[:, None], expected, figures)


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
        Argument(
            "official",
            List(Axis.AREAS),
            N_("Each area's official estimate, after the last count. All zeros is none."),
            default=None,
        ),
        Argument("official_year", Year(), N_("The year or date of that estimate."), default=None),
        Argument(
            "official_total",
            Positive(),
            N_("The parent's total in that year. By default, the sum of the estimates."),
            default=None,
        ),
        Argument("rounded", Flag(), N_("FALSE keeps the fractions. By default, TRUE."), True),
    ],
    POPULATIONS,
    example=(*_EXAMPLE, "aibi", [[1300], [1850], [5250]], 2014),
    checks=[blend.sudden_falls, _missing_counts, _about_official, _about_method],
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
    counts, is_current = _current(pops, years)
    finish = rounding.largest_remainder if rounded else lambda values, _: values
    result, [total] = np.zeros((len(pops), len(target_years))), totals
    if official is None or not official.any():
        # New areas are projected apart, so that no method moves their share.
        is_new = pops[:, -2] == 0
        for_new = rounding.nearest(total * counts[is_new, -1].sum() / counts[:, -1].sum())
        for group, part in (
            (is_current & ~is_new, total - for_new),
            (is_current & is_new, for_new),
        ):
            if group.any():
                result[group] = finish(_by(method, counts[group], years, target_years, part), part)
        return result
    if official_year is None or official_year <= years[-1]:
        raise InputError(tr("official_year must come after the last count."))
    if official[~is_current].any():
        raise InputError(tr("An area with an official estimate needs the last count too."))
    year, own = np.array([official_year]), counts[is_current]
    projected = _by(method, own, years, year, np.array([official_total or official.sum()]))
    values = official_figures.official_adjust(
        _by(method, own, years, target_years, total),
        target_years,
        official[is_current, None],
        year,
        projected,
        years[-1],
        ONE_PARENT,
    )
    result[is_current] = finish(values, np.where(target_years == year, official.sum(), total))
    return result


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
    counts, is_current = _current(pops, years)
    shares = _ranges(counts[is_current].tobytes(), tuple(years), tuple(target_years))
    central = area_project(pops, years, target_years, totals, "blend", None, None, None, True)
    margins = np.ones(central.shape)
    margins[is_current] = (
        shares[("low", "high").index(side)] * totals / np.maximum(central[is_current], 1)
    )
    return margins


@lru_cache(maxsize=1)
def _ranges(counts: bytes, years: tuple[float, ...], targets: tuple[float, ...]) -> Floats:
    """(Low, high) x areas x dates, as shares. Kept, since a template asks for one end at a time."""
    table, dates = np.frombuffer(counts).reshape(-1, len(years)), np.array(years)
    ends = [blend_intervals.interval(table, dates, x, 1, blend_intervals.LEVEL) for x in targets]
    return np.transpose(ends)


def _current(pops: Floats, years: Floats) -> tuple[Floats, np.ndarray]:
    """The counts with those of new areas filled in, and which areas have the last one."""
    require_censuses(years, 2)
    if not pops[:, -2:].any(axis=0).all():
        raise NoSolutionError(tr("The parent has no people, so its areas have no shares."))
    return new_areas.with_earlier_counts(pops), pops[:, -1] > 0


def _by(method: str, counts: Floats, years: Floats, targets: Floats, totals: Floats) -> Floats:
    pop0, pop1, (year0, year1) = counts[:, -2], counts[:, -1], years[-2:].tolist()
    if method == "blend":
        return by_blend(counts, years, targets, totals)
    if method == "aibi":
        return aibi.aibi_project(pop0, pop1, totals[None], ONE_PARENT, None, None)
    if method == "split":
        return aibi.aibi_split(pop0, pop1, year0, year1, targets, totals[None], ONE_PARENT, "scale")
    curves = logistic.fit(pop0, pop1, year1 - year0, logistic.LIMITS.default)
    return curves.shares(targets - year0) * totals
