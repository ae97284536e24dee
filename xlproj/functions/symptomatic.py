"""SYMPTOMATIC_ESTIMATE and SYMPTOMATIC_FIT."""

import numpy as np

from xlproj.calling.declaration import Argument, Result, Rows, worksheet_function
from xlproj.calling.roles import Role
from xlproj.calling.shared_arguments import POP0, POP1, YEAR0, YEAR1
from xlproj.cells.kinds import Choice, Columns, Positive, Year
from xlproj.cells.layout import Axis, Layout
from xlproj.checks import patterns, trends
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import (
    InputError,
    NoCountWarning,
    NoSolutionError,
)
from xlproj.language import N_, tr
from xlproj.methods import regression, symptomatic
from xlproj.methods.arrays import Floats
from xlproj.methods.regression import Regression

_INDICATORS = Columns(Axis.COLUMNS)
X0 = Argument(
    "x0",
    _INDICATORS,
    N_("Indicators, such as births, at the earlier count: a row per area, a column per indicator."),
)
X1 = Argument("x1", _INDICATORS, N_("The same indicators at the later count."))
X2 = Argument("x2", _INDICATORS, N_("The same indicators at the date to estimate."))
REGRESSIONS = Choice(
    rate=("taxa", "taxas"), ratio=("razão", "razões"), difference=("diferença", "diferenças")
)
_METHOD = Argument(
    "method",
    REGRESSIONS,
    N_('How a change in share is measured: "rate" (default), "ratio" or "difference".'),
    default="rate",
)
FIT = Argument(
    "fit",
    Choice(ols=("mqo",), weighted=("ponderado", "ponderada"), robust=("robusto", "robusta")),
    N_('"ols" (default), "weighted" by the size of the areas, or "robust" to outliers.'),
    default="ols",
)
_EXAMPLE = (
    [[1000], [2000], [4000], [800], [1500]],
    [[1200], [1900], [4900], [700], [1600]],
    [[20], [45], [80], [18], [30]],
    [[23], [38], [95], [12], [29]],
)


def odd_indicators(x0: Floats, x1: Floats, figures: Figures, x2: Floats | None = None) -> Warnings:
    blocks = np.stack([x0, x1] if x2 is None else [x0, x1, x2], axis=2)
    return patterns.of_indicators(figures.counts[:, -2:], blocks, figures)


def zeros_set_aside(
    pop0: Floats,
    pop1: Floats,
    x0: Floats,
    x1: Floats,
    method: str,
    figures: Figures,
    x2: Floats | None = None,
) -> Warnings:
    unfit = ~symptomatic.has_change(method, pop0, pop1, x0, x1)
    yield from figures.about_areas(
        NoCountWarning, unfit, N_("A zero keeps {n:it|them} out of the fit.")
    )
    if x2 is not None:
        cause = N_("An indicator that is zero was taken as unchanged.")
        yield from figures.about_areas(
            NoCountWarning, ~symptomatic.has_change(method, x1, x2), cause
        )


@worksheet_function(
    N_("Estimates each area's population from the changes in its share of indicators."),
    [
        POP0,
        POP1,
        X0,
        X1,
        X2,
        YEAR0,
        YEAR1,
        Argument(
            "year2", Year(after="year1"), N_("The year or date to estimate."), role=Role.TARGETS
        ),
        Argument(
            "total", Positive(), N_("The parent's population at that date."), role=Role.TOTALS
        ),
        _METHOD,
        FIT,
    ],
    Result(N_("One estimate per area. They sum to total."), Axis.AREAS),
    example=(*_EXAMPLE, [[25], [35], [101], [11], [29]], 2000, 2007, 2010, 10800),
    checks=[trends.negative_results, zeros_set_aside, odd_indicators],
)
def symptomatic_estimate(
    pop0: Floats,
    pop1: Floats,
    x0: Floats,
    x1: Floats,
    x2: Floats,
    year0: float,
    year1: float,
    year2: float,
    total: float,
    method: str,
    fit: str,
    layout: Layout,
) -> Floats:
    _require_shares(layout, x2=x2)
    model = _fitted(pop0, pop1, x0, x1, year1 - year0, method, fit, layout)
    predicted = model.predict(symptomatic.change(x1, x2, year2 - year1, method))
    shares = symptomatic.apply_change(pop1, predicted, year2 - year1, method)
    if shares.sum() <= 0:
        raise NoSolutionError(
            tr('The predicted shares sum to zero or less. Use the method "rate".')
        )
    return np.asarray(shares / shares.sum() * total)


@worksheet_function(
    N_("The regression behind SYMPTOMATIC_ESTIMATE."),
    [POP0, POP1, X0, X1, YEAR0, YEAR1, _METHOD, FIT],
    Result(
        N_(
            "Rows intercept, x1, x2 and so on, each with its coefficient, standard error, t and p."
            " Then rows R2 and N."
        ),
        columns=("key", "coefficient", "standard_error", "t", "p"),
    ),
    example=(*_EXAMPLE, 2000, 2007, None, "weighted"),
    checks=[
        odd_indicators,
        zeros_set_aside,
    ],
)
def symptomatic_fit(
    pop0: Floats,
    pop1: Floats,
    x0: Floats,
    x1: Floats,
    year0: float,
    year1: float,
    method: str,
    fit: str,
    layout: Layout,
) -> Rows:
    model = _fitted(pop0, pop1, x0, x1, year1 - year0, method, fit, layout)
    keys = ["intercept", *(f"x{column + 1}" for column in layout.used[Axis.COLUMNS])]
    table = np.column_stack([model.coefficients, model.errors, *model.tests()]).tolist()
    rows: Rows = [
        [key, *(x if np.isfinite(x) else "" for x in row)]
        for key, row in zip(keys, table, strict=True)
    ]
    return [*rows, ["R2", model.r_squared, "", "", ""], ["N", model.count, "", "", ""]]


def _fitted(
    pop0: Floats,
    pop1: Floats,
    x0: Floats,
    x1: Floats,
    years: float,
    method: str,
    fit: str,
    layout: Layout,
) -> Regression:
    if not (pop0.any() and pop1.any()):
        raise NoSolutionError(tr("The parent has no people, so its areas have no shares."))
    _require_shares(layout, x0=x0, x1=x1)
    usable = symptomatic.has_change(method, pop0, pop1, x0, x1)
    if usable.sum() < x0.shape[1] + 2:
        raise InputError(
            tr(
                "{indicators} {indicators:indicator needs|indicators need} at least {needed} areas,"
                " and only {count} can be used. BLEND_ESTIMATE works with any number.",
                indicators=x0.shape[1],
                needed=x0.shape[1] + 2,
                count=usable.sum(),
            )
        )
    x = symptomatic.change(x0, x1, years, method)[usable]
    typical = 1 / len(pop0) if method == "difference" else 1 / years if method == "rate" else 1
    if redundant := regression.redundant_columns(x, typical):
        text = (
            N_("The indicator in column {columns} changes alike in every area. Leave it out.")
            if len(redundant) == 1
            else N_("The indicators in columns {columns} are collinear. Leave one of them out.")
        )
        raise NoSolutionError(tr(text, columns=layout.numbers(redundant, Axis.COLUMNS)))
    y = symptomatic.change(pop0, pop1, years, method)[usable]
    return symptomatic.fit(x, y, pop1[usable], method, fit)


def _require_shares(layout: Layout, **indicators: Floats) -> None:
    for name, x in indicators.items():
        if len(empty := np.flatnonzero(~x.any(axis=0))):
            raise InputError(
                tr(
                    "{name}, column {columns}: the indicator is zero in every area. Leave it out.",
                    name=name,
                    columns=layout.numbers(empty, Axis.COLUMNS),
                )
            )
