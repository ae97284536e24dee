"""LOGISTIC_SHARE, LOGISTIC_PROJECT and LOGISTIC_COEFFICIENTS."""

import numpy as np

from xlproj.calling.declaration import Answer, Argument, Result, worksheet_function
from xlproj.calling.shared_arguments import (
    EXAMPLE_COUNTS,
    PARENTS,
    POP0,
    POP1,
    POPULATIONS,
    TOTALS,
    YEAR0,
    YEAR1,
    YEARS,
)
from xlproj.cells.kinds import Choice, Flag
from xlproj.cells.layout import Axis, Layout
from xlproj.cells.parents import Parents
from xlproj.checks import trends
from xlproj.checks.fit import jump_to_first_total
from xlproj.errors import NoSolutionError
from xlproj.language import N_, tr
from xlproj.methods import aibi, logistic_shares
from xlproj.methods.arrays import Floats, same

LIMITS = Argument(
    "limits",
    Choice(frias=(), unit=("unidade", "unitário", "unitários", "unitária")),
    N_('The limits of each share: "frias" (default) takes them from AiBi, "unit" uses 0 and 1.'),
    default="frias",
)
NORMALIZE = Argument(
    "normalize",
    Flag(),
    N_(
        "TRUE (default) scales each parent's shares to sum to 1. FALSE leaves them on their curves."
    ),
    default=True,
)


@worksheet_function(
    N_("Projects each area's share of its parent along a logistic curve."),
    [POP0, POP1, YEAR0, YEAR1, YEARS, PARENTS, LIMITS, NORMALIZE],
    Result(N_("Shares: a row per area, a column per date."), Axis.AREAS, Axis.DATES),
    example=(*EXAMPLE_COUNTS, 2000, 2010, [[2020, 2030]], None, "unit", False),
)
def logistic_share(
    pop0: Floats,
    pop1: Floats,
    year0: float,
    year1: float,
    years: Floats,
    parents: Parents,
    limits: str,
    normalize: bool,
    layout: Layout,
) -> Floats:
    def shares(pop0: Floats, pop1: Floats) -> Floats:
        return fit(pop0, pop1, year1 - year0, limits).shares(years - year0, normalize=normalize)

    require_curves(pop0, pop1, layout)
    return parents.within_each(shares, pop0, pop1)


@worksheet_function(
    N_("Projects each area as its logistic share of the parent's total."),
    [POP0, POP1, YEAR0, YEAR1, YEARS, TOTALS, PARENTS, LIMITS],
    POPULATIONS,
    example=(*EXAMPLE_COUNTS, 2000, 2010, 2020, 9000),
    checks=[jump_to_first_total, trends.parent_turns],
)
def logistic_project(
    pop0: Floats,
    pop1: Floats,
    year0: float,
    year1: float,
    years: Floats,
    totals: Floats,
    parents: Parents,
    limits: str,
    layout: Layout,
) -> Floats:
    def populations(pop0: Floats, pop1: Floats, totals: Floats) -> Floats:
        return fit(pop0, pop1, year1 - year0, limits).shares(years - year0) * totals

    require_curves(pop0, pop1, layout)
    return parents.within_each(populations, pop0, pop1, totals=totals)


@worksheet_function(
    N_(
        "The coefficients of each share's curve, L1 + (L2 - L1) / (1 + exp(alpha + beta (t - t0)))."
    ),
    [POP0, POP1, YEAR0, YEAR1, PARENTS, LIMITS],
    Result(
        N_(
            "A row per area, with a, b, L1, L2, alpha and beta. a and b are empty if the parent did"
            " not move."
        ),
        Axis.AREAS,
        ("a", "b", "L1", "L2", "alpha", "beta"),
    ),
    example=(*EXAMPLE_COUNTS, 2000, 2010),
    checks=[trends.parent_barely_moved],
)
def logistic_coefficients(
    pop0: Floats,
    pop1: Floats,
    year0: float,
    year1: float,
    parents: Parents,
    limits: str,
    layout: Layout,
) -> Answer:
    def coefficients(pop0: Floats, pop1: Floats) -> Floats:
        curves = fit(pop0, pop1, year1 - year0, limits)
        a = b = np.full(len(pop0), np.nan)
        if not same(pop0.sum(), pop1.sum()):
            a, b = aibi.coefficients(pop0, pop1, pop0.sum(), pop1.sum())
        return np.column_stack([a, b, curves.lower, curves.upper, curves.alpha, curves.beta])

    require_curves(pop0, pop1, layout)
    values = parents.within_each(coefficients, pop0, pop1)
    return Answer(values, empty=np.isnan(values) & (np.arange(6) < 2))


def fit(pop0: Floats, pop1: Floats, interval: float, limits: str) -> logistic_shares.ShareCurves:
    if not pop0.any():
        raise NoSolutionError(tr("The parent has no people, so its areas have no shares."))
    return logistic_shares.fit(pop0, pop1, interval, frias=limits == "frias")


def require_curves(pop0: Floats, pop1: Floats, layout: Layout, later_name: str = "pop1") -> None:
    without_curve = ~logistic_shares.has_curve(pop0, pop1)
    for name, pop in (("pop0", pop0), (later_name, pop1)):
        if len(rows := np.flatnonzero(without_curve & (pop == 0))):
            raise NoSolutionError(
                tr(
                    "{name}, {rows:row|rows} {rows}: no logistic curve passes through a share of"
                    " zero. Join a new or extinct area with the one it was part of, or use"
                    " BLEND_PROJECT.",
                    name=name,
                    rows=layout.numbers(rows),
                )
            )
