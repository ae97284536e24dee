"""LOGISTIC_CONSISTENCY and COHORT_PROJECT."""

import numpy as np

from xlproj.calling.declaration import Argument, Result, worksheet_function
from xlproj.calling.roles import Role
from xlproj.calling.shared_arguments import POP0, YEAR0, YEAR1, require_not_before
from xlproj.cells.kinds import Choice, FiveYearGroups, List, Table, Year
from xlproj.cells.layout import Axis, Layout
from xlproj.checks import not_areas, patterns, sizes
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import (
    ImplausibleValueWarning,
    InputError,
    NoCountWarning,
    TotalsWarning,
)
from xlproj.functions import logistic, raking
from xlproj.language import N_, tr
from xlproj.methods import cohort_ratios, cohorts
from xlproj.methods.arrays import Floats
from xlproj.methods.raking import sums_agree

YEAR = Argument("year", Year(), N_("The year or date to project to."), role=Role.TARGETS)
AGE_TOTALS = Argument(
    "age_totals",
    List(Axis.COLUMNS),
    N_("The parent's population in each age group then."),
    role=Role.TOTALS_BY_AGE,
)
BY_AGE = Result(
    N_("Populations: a row per area, a column per age group."), Axis.AREAS, Axis.COLUMNS
)
_LONGEST_SPAN = 50
_USUAL_GROUPS = range(13, 23)


def total_among_ages(base: Floats, layout: Layout) -> Warnings:
    return not_areas.totals_among_columns(base, layout)


@worksheet_function(
    N_(
        "Projects one sex by area and age: area totals follow logistic shares, and the last census"
        " is raked to them and to the parent's ages."
    ),
    [
        POP0,
        Argument(
            "base",
            Table(Axis.AREAS, Axis.COLUMNS),
            N_("The later count: a row per area, a column per age group."),
            role=Role.COUNTS_BY_AGE,
        ),
        YEAR0,
        YEAR1,
        YEAR,
        AGE_TOTALS,
    ],
    BY_AGE,
    example=([[90], [310]], [[60, 40], [150, 250]], 2000, 2010, 2020, [[240, 360]]),
    checks=[total_among_ages, patterns.of_ages],
)
def logistic_consistency(
    pop0: Floats,
    base: Floats,
    year0: float,
    year1: float,
    year: float,
    age_totals: Floats,
    layout: Layout,
) -> Floats:
    pop1 = base.sum(axis=1)
    logistic.require_curves(pop0, pop1, layout, later_name="base")
    shares = logistic.fit(pop0, pop1, year1 - year0, "unit").shares(np.array([year - year0]))
    return raking.raked(base, shares[:, 0] * age_totals.sum(), age_totals, layout, name="base")


def far_from_base(base: Floats, area_totals: Floats, figures: Figures) -> Warnings:
    yield from sizes.jumps_in(figures, np.column_stack([base.sum(axis=1), area_totals]))
    cause = N_("A total of zero was read as nobody, so the row is empty.")
    yield from figures.about_areas(NoCountWarning, base.any(axis=1) & (area_totals == 0), cause)


def doubtful_earlier(base: Floats, earlier: Floats | None, figures: Figures) -> Warnings:
    if earlier is not None:
        yield from sizes.jumps_in(figures, np.column_stack([earlier.sum(axis=1), base.sum(axis=1)]))
        cause = N_("No earlier count, so {n:it has|they have} no cohort ratios.")
        yield from figures.about_areas(NoCountWarning, ~earlier.any(axis=1), cause)


def differing_sums(area_totals: Floats, age_totals: Floats) -> Warnings:
    if not np.isclose(area_totals.sum(), age_totals.sum(), rtol=raking.NOTABLE_GAP):
        yield TotalsWarning(_both_sums(area_totals, age_totals))


def _both_sums(area_totals: Floats, age_totals: Floats) -> str:
    return tr(
        "area_totals sum to {areas}, but age_totals sum to {ages}.",
        areas=area_totals.sum(),
        ages=age_totals.sum(),
    )


def unusual_groups(base: Floats) -> Warnings:
    if base.shape[1] not in _USUAL_GROUPS:
        text = tr(
            "base has {count} columns. They must be five-year groups from 0-4, the last open.",
            count=base.shape[1],
        )
        yield ImplausibleValueWarning(text)


@worksheet_function(
    N_(
        "Projects one sex by area and age: the last census is aged, cohort by cohort, and then"
        " raked to the areas' totals and the parent's ages."
    ),
    [
        Argument(
            "base",
            FiveYearGroups(),
            N_(
                "The last census: a row per area, a column per five-year group from 0-4. The last"
                " group is open, such as 80 and over."
            ),
            role=Role.COUNTS_BY_AGE,
        ),
        Argument("base_year", Year(), N_("The year or date of that census."), role=Role.YEARS),
        YEAR,
        Argument(
            "area_totals",
            List(Axis.AREAS),
            N_("Each area's population then, such as from BLEND_PROJECT."),
        ),
        AGE_TOTALS,
        Argument(
            "keep",
            Choice(
                areas=("áreas", "área", "rows", "row", "linhas", "linha"),
                ages=("idades", "idade", "columns", "column", "colunas", "coluna"),
            ),
            N_(
                'Which totals win, "areas" (the rows) or "ages" (the columns), when their sums'
                " differ. The others are scaled. Without it, differing sums are an error."
            ),
            default=None,
        ),
        Argument(
            "earlier",
            FiveYearGroups(),
            N_(
                "An earlier census like base, from which each area's cohort ratios are learnt."
                " Type 0 along the row of an area that had no count."
            ),
            default=None,
        ),
        Argument("earlier_year", Year(), N_("The year or date of that earlier census."), None),
        Argument(
            "method",
            Choice(blend=("misto",), ratios=("razões", "razão", "hamilton-perry")),
            N_(
                'With earlier: "blend" (default) tempers the ratios, and "ratios" takes them as'
                " they are, after Hamilton and Perry."
            ),
            default="blend",
        ),
    ],
    BY_AGE,
    example=([[60, 40, 30], [150, 250, 200]], 2010, 2015, [[140], [660]], [[200, 220, 380]]),
    checks=[
        total_among_ages,
        unusual_groups,
        far_from_base,
        doubtful_earlier,
        differing_sums,
        patterns.of_ages,
    ],
)
def cohort_project(
    base: Floats,
    base_year: float,
    year: float,
    area_totals: Floats,
    age_totals: Floats,
    keep: str | None,
    earlier: Floats | None,
    earlier_year: float | None,
    method: str,
    layout: Layout,
) -> Floats:
    require_not_before("year", year, base_year)
    if keep and area_totals.any() and age_totals.any():
        total = (area_totals if keep == "areas" else age_totals).sum()
        area_totals, age_totals = (x * (total / x.sum()) for x in (area_totals, age_totals))
    if not sums_agree(area_totals, age_totals, None):
        advice = tr('Correct them, or set keep to "areas" or "ages".')
        raise InputError(f"{_both_sums(area_totals, age_totals)} {advice}")
    if earlier is None and earlier_year is None and method == "blend":
        seed = cohorts.seed(base, year - base_year)
    elif earlier is None or earlier_year is None:
        raise InputError(tr("Give both earlier and earlier_year, or neither and no method."))
    elif not 1 <= base_year - earlier_year <= _LONGEST_SPAN or year - base_year > 3 * _LONGEST_SPAN:
        raise InputError(
            tr(
                "earlier_year must be 1 to {most} years before base_year, and year at"
                " most {far} after.",
                most=_LONGEST_SPAN,
                far=3 * _LONGEST_SPAN,
            )
        )
    else:
        learn = cohort_ratios.blended if method == "blend" else cohort_ratios.hamilton_perry
        seed = learn(base, earlier, base_year - earlier_year, year - base_year)
    return raking.raked(seed, area_totals, age_totals, layout, name="base")
