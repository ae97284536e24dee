import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import xlproj
from tests.support.examples import shared_table
from xlproj import InputError, NoSolutionError, call

METHODS = ["difference", "ratio", "rate"]
_random = np.random.default_rng(2016)
POPS = _random.lognormal(9, 1, 40) * _random.lognormal(0, 0.1, (3, 40)).cumprod(axis=0)
X = POPS[:, :, None] * [0.02, 0.7] * _random.lognormal(0, 0.05, (3, 40, 2))


def change(before, after, years, method):
    """Equations 2, 5 and 8 of the paper."""
    s0, s1 = before / before.sum(axis=0), after / after.sum(axis=0)
    return {"difference": s1 - s0, "ratio": s1 / s0, "rate": np.log(s1 / s0) / years}[method]


def estimate(x=X, method=None, fit=None, pops=POPS, function=xlproj.symptomatic_estimate):
    return function(*pops[:2], *x, 2000, 2007, 2010, 500_000, method, fit)


def check(**changes):
    return estimate(**changes, function=lambda *a: xlproj.xlproj_check("SYMPTOMATIC_ESTIMATE", *a))


@pytest.mark.parametrize("fit", ["ols", "weighted", "robust"])
@pytest.mark.parametrize("method", METHODS)
def test_against_statsmodels(method, fit):
    y, x = change(*POPS[:2], 7, method), sm.add_constant(change(*X[:2], 7, method))
    if fit == "robust":
        oracle = sm.RLM(y, x).fit(conv="weights", tol=1e-13, maxiter=500)
    else:
        weights = POPS[1] ** (-1.0 if method == "difference" else 1) if fit == "weighted" else 1.0
        oracle = sm.WLS(y, x, weights).fit()
    *rows, r2, count = call("SYMPTOMATIC_FIT", *POPS[:2], *X[:2], 2000, 2007, method, fit)
    assert [row[0] for row in [*rows, r2, count]] == ["intercept", "x1", "x2", "R2", "N"]
    expected = np.column_stack([oracle.params, oracle.bse, oracle.tvalues, oracle.pvalues])
    assert np.array([row[1:] for row in rows]) == approx(expected, rel=1e-6, abs=1e-11)
    assert count[1] == 40
    assert fit == "robust" or r2[1] == approx(oracle.rsquared)

    theta, share = (
        oracle.predict(sm.add_constant(change(*X[1:], 3, method))),
        POPS[1] / POPS[1].sum(),
    )
    shares = {
        "difference": share + theta,
        "ratio": share * theta,
        "rate": share * np.exp(3 * theta),
    }
    assert estimate(X, method, fit) == approx(500_000 * shares[method] / shares[method].sum())


@pytest.mark.parametrize(
    ("method", "intercept", "slope", "r2", "first", "mape"),
    [
        ("difference", 0, 0.339262, 0.287181, 7751.27, 3.9007),
        ("ratio", 0.709213, 0.259374, 0.307086, 7763.62, 3.8467),
        ("rate", -0.004519, 0.271199, 0.282997, 7749.36, 3.8254),
    ],
)
def test_parana_with_births(method, intercept, slope, r2, first, mape):
    t = shared_table("parana_391.csv")
    past = (t.pop_2000, t.pop_2007, t.births3_2000, t.births3_2007)
    fitted = xlproj.symptomatic_fit(*past, 2000, 2007, method).coefficient
    assert list(fitted) == approx([intercept, slope, r2, 391], abs=5e-7)
    result = xlproj.symptomatic_estimate(*past, t.births3_2010, 2000, 2007, 2010, 6_497_760, method)
    assert result[0] == approx(first, abs=0.005)
    assert 100 * (result / t.pop_2010 - 1).abs().mean() == approx(mape, abs=5e-5)


@pytest.mark.parametrize("fit", ["ols", "weighted", "robust"])
@given(st.sampled_from(METHODS), st.floats(1e-3, 10), st.permutations(range(40)))
def test_an_indicator_in_proportion_to_the_population_recovers_it(fit, method, rate, order):
    pops = POPS[:, order]
    assert estimate(rate * pops, method, fit, pops) == approx(500_000 * pops[2] / pops[2].sum())


def test_an_exact_fit_leaves_t_and_p_empty():
    assert call("SYMPTOMATIC_FIT", *POPS[:2], *POPS[:2], 2000, 2007)[1] == [
        "x1",
        approx(1),
        0,
        "",
        "",
    ]


def test_a_zero_is_left_out_of_the_fit_and_taken_as_unchanged():
    x = X[:, :, 0].copy()
    x[1, 4] = 0
    keep = np.arange(40) != 4
    with np.errstate(divide="ignore"):
        before = change(*x[:2], 7, "rate")[keep]
    slope, intercept = np.polyfit(before, change(*POPS[:2], 7, "rate")[keep], 1)
    assert call("SYMPTOMATIC_FIT", *POPS[:2], *x[:2], 2000, 2007)[-1][1] == 39
    growth = estimate(x) / POPS[1]
    later = np.log(x[2, 0] / x[2].sum() * x[1].sum() / x[1, 0]) / 3
    assert growth[0] / growth[4] == approx(np.exp(3 * (intercept + slope * later) - 3 * intercept))
    assert "Row 5: A zero keeps it out of the fit" in check(x=x)
    assert "Row 5: An indicator that is zero was taken as unchanged" in check(x=x)
    assert "zero" not in check(x=x, method="difference")


def test_a_negative_estimate_is_returned_with_a_warning():
    x = POPS.copy()
    x[:, 0] += 100_000
    x[2, 0] = 0
    assert estimate(x, "difference")[0] < 0
    assert "Row 1: Negative population" in check(x=x, method="difference")


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("x", "pops", "error", "message"),
    [
        (np.dstack([X, 3 * X[:, :, 0]]), POPS, NoSolutionError, "columns 1, 3 are collinear"),
        (
            np.dstack([X, np.outer([1, 3, 7], POPS[0])]),
            POPS,
            NoSolutionError,
            "column 3 changes alike",
        ),
        (X * [1, 0], POPS, InputError, "column 2: the indicator is zero in every area"),
        (X[:, :3], POPS[:, :3], InputError, "need at least 4 areas, and only 3"),
        ([X[0], X[1], X[2, :, 0]], POPS, InputError, "x2 has 1 entries where x0 has 2"),
    ],
)
def test_what_cannot_be_fitted(x, pops, error, message, method):
    with pytest.raises(error, match=message):
        estimate(x, method, pops=pops)
