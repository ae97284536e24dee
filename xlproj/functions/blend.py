"""BLEND_PROJECT and BLEND_ESTIMATE, and their intervals."""

from dataclasses import replace

import numpy as np

from xlproj.calling.declaration import Argument, Result, worksheet_function
from xlproj.calling.roles import Role
from xlproj.calling.shared_arguments import (
    CENSUS_YEARS,
    EXAMPLE_CENSUSES,
    PARENTS,
    POPULATIONS,
    TARGET_YEARS,
    TOTALS,
    require_censuses,
    require_not_before,
)
from xlproj.cells.kinds import IndicatorBlocks, Probability, Table, Year
from xlproj.cells.layout import Axis, Layout
from xlproj.cells.parents import Parents, PerParent
from xlproj.checks import patterns, sizes
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import (
    BoundaryWarning,
    InputError,
    NoCountWarning,
)
from xlproj.language import N_, tr
from xlproj.methods import blend, blend_indicators, blend_intervals
from xlproj.methods.arrays import Floats

_IF_BLANK = N_("Type 0 where there is no figure.")
POPS = Argument(
    "pops",
    Table(Axis.AREAS, Axis.CENSUSES, _IF_BLANK),
    N_(
        "The counts: a row per area and a column per census, two or more, all on the same"
        " boundaries. Type 0 where an area has no count."
    ),
    role=Role.HISTORY,
)
TARGET_YEAR = Argument(
    "target_year", Year(), N_("The year or date to project to."), role=Role.TARGETS
)
TOTAL = replace(
    TOTALS,
    kind=PerParent(dated_by="target_year"),
    help=N_(
        "The parent's population at the target date. With parents: a label and a total in each row."
    ),
)
_LEVEL = Argument(
    "level",
    Probability(),
    N_("The share of areas that should fall inside their range. By default, 0.8."),
    default=blend_intervals.LEVEL,
)
_BOUNDS = Result(N_("A row per area, with low and high."), Axis.AREAS, ("low", "high"))
_WITH_INDICATORS = (
    POPS,
    CENSUS_YEARS,
    replace(TARGET_YEAR, help=N_("The year or date to estimate.")),
    TOTAL,
    Argument(
        "indicators",
        IndicatorBlocks(_IF_BLANK),
        N_(
            "A row per area. Each indicator is a block of columns: one per census, then one"
            " for the target date. Type 0 where there is no figure."
        ),
    ),
    PARENTS,
)
_EXAMPLE_WITH_BIRTHS = (
    *EXAMPLE_CENSUSES,
    2015,
    8500,
    [[18, 20, 23, 25], [48, 45, 38, 35], [70, 80, 95, 101]],
)
_SUDDEN = np.log(2)
"""A loss of half an area's people, in logarithms."""


def sudden_falls(pops: Floats, figures: Figures) -> Warnings:
    falls = np.diff(np.log(np.where(pops > 0, pops, np.nan))) < -_SUDDEN
    cause = N_(
        "{n:It|They} lost over half {n:its|their} people between two counts. Was there a split?"
    )
    yield from figures.about_areas(BoundaryWarning, falls.any(axis=1), cause)


def indicators_set_aside(
    indicators: Floats, years: Floats, figures: Figures, layout: Layout
) -> Warnings:
    blocks = _blocks(indicators, years, layout)
    yield from patterns.of_indicators(figures.counts[:, -2:], blocks[:, :, -3:], figures)
    cause = N_("An indicator that is zero was not used there.")
    yield from figures.about_areas(NoCountWarning, ~blocks[:, :, -2:].all(axis=(1, 2)), cause)
    if not blocks[:, :, -3].any(axis=0).all():
        text = tr(
            "An indicator is zero everywhere at the census before the last, so it has the default"
            " weights, which suit births."
        )
        yield NoCountWarning(text)


@worksheet_function(
    N_(
        "The recommended projection: each area's share keeps part of its past trend, which fades."
        " Never negative, and sums to the parent."
    ),
    [POPS, CENSUS_YEARS, TARGET_YEARS, TOTALS, PARENTS],
    POPULATIONS,
    example=(*EXAMPLE_CENSUSES, [[2020, 2030]], [[9000, 9500]]),
    checks=[sudden_falls],
)
def blend_project(
    pops: Floats, years: Floats, target_years: Floats, totals: Floats, parents: Parents
) -> Floats:
    def populations(pops: Floats, totals: Floats) -> Floats:
        return blend.project(pops, years, target_years, totals)

    require_censuses(years, 2)
    return parents.within_each(populations, pops, totals=totals)


@worksheet_function(
    N_(
        "The range in which each area's population is likely to fall, if the parent's total is"
        " right. It comes from the errors of BLEND_PROJECT on past censuses."
    ),
    [POPS, CENSUS_YEARS, TARGET_YEAR, TOTAL, PARENTS, _LEVEL],
    _BOUNDS,
    example=(*EXAMPLE_CENSUSES, 2020, 9000, None, 0.9),
    checks=[sudden_falls, sizes.in_thousands],
)
def blend_interval(
    pops: Floats, years: Floats, target_year: float, totals: Floats, parents: Parents, level: float
) -> Floats:
    def interval(pops: Floats, total: float) -> Floats:
        return blend_intervals.interval(pops, years, target_year, total, level)

    require_censuses(years, 2)
    return parents.within_each(interval, pops, total=totals)


@worksheet_function(
    N_("BLEND_PROJECT, corrected by symptomatic indicators such as births."),
    _WITH_INDICATORS,
    Result(N_("One estimate per area. They sum to the parent."), Axis.AREAS),
    example=_EXAMPLE_WITH_BIRTHS,
    checks=[sudden_falls, indicators_set_aside],
)
def blend_estimate(
    pops: Floats,
    years: Floats,
    target_year: float,
    totals: Floats,
    indicators: Floats,
    parents: Parents,
    layout: Layout,
) -> Floats:
    def estimate(pops: Floats, blocks: Floats, total: float) -> Floats:
        return blend_indicators.estimate(pops, years, target_year, total, blocks)

    require_censuses(years, 2)
    require_not_before("target_year", target_year, years[-1])
    return parents.within_each(estimate, pops, _blocks(indicators, years, layout), total=totals)


@worksheet_function(
    N_(
        "The range around BLEND_ESTIMATE in which each area's population is likely to fall. The"
        " more weight the indicators get, the narrower it is."
    ),
    [*_WITH_INDICATORS, _LEVEL],
    _BOUNDS,
    example=_EXAMPLE_WITH_BIRTHS,
    checks=[sudden_falls, indicators_set_aside, sizes.in_thousands],
)
def blend_estimate_interval(
    pops: Floats,
    years: Floats,
    target_year: float,
    totals: Floats,
    indicators: Floats,
    parents: Parents,
    level: float,
    layout: Layout,
) -> Floats:
    def interval(pops: Floats, blocks: Floats, total: float) -> Floats:
        return blend_indicators.interval(pops, years, target_year, total, blocks, level)

    require_censuses(years, 2)
    require_not_before("target_year", target_year, years[-1])
    return parents.within_each(interval, pops, _blocks(indicators, years, layout), total=totals)


def _blocks(indicators: Floats, years: Floats, layout: Layout) -> Floats:
    """Areas x indicators x dates. A blank column inside a block would shift those after it."""
    width, columns = len(years) + 1, layout.used[Axis.COLUMNS]
    steps = np.diff(layout.used[Axis.CENSUSES])
    if len(columns) % width or (np.diff(columns.reshape(-1, width)[:, :-1]) != steps).any():
        raise InputError(
            tr(
                "indicators needs {width} filled columns side by side for each indicator: one per"
                " census, then one for the target date. It has {count} in all. Type 0 where there"
                " is no figure.",
                width=width,
                count=len(columns),
            )
        )
    return indicators.reshape(len(indicators), -1, width)
