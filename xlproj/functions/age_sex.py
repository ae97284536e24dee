"""LOGISTIC_CONSISTENCY."""

from collections.abc import Iterator

import numpy as np

from xlproj.functions import checks, logistic, raking
from xlproj.functions.declaration import Argument, Result, worksheet_function
from xlproj.functions.inputs.kinds import List, Table, Year
from xlproj.functions.inputs.layout import Axis, Layout
from xlproj.functions.shared_arguments import POP0, YEAR0, YEAR1
from xlproj.language import N_
from xlproj.methods.arrays import Floats


def doubtful_inputs(
    base: Floats, age_totals: Floats, year0: float, year1: float, year: float, layout: Layout
) -> Iterator[str]:
    yield from raking.totals_in_seed(base, layout)
    yield from checks.totals_far_from_counts(base.sum(axis=1), age_totals.sum().reshape(1, 1))
    yield from checks.far_target_years(np.array([year]), year0, year1)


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
        ),
        YEAR0,
        YEAR1,
        Argument("year", Year(), N_("The year or date to project to.")),
        Argument(
            "age_totals", List(Axis.COLUMNS), N_("The parent's population in each age group then.")
        ),
    ],
    Result(N_("Populations: a row per area, a column per age group."), Axis.AREAS, Axis.COLUMNS),
    example=([[90], [310]], [[60, 40], [150, 250]], 2000, 2010, 2020, [[240, 360]]),
    checks=[doubtful_inputs],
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
