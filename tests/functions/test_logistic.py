import numpy as np
import pytest
from pytest import approx

from tests.support.examples import (
    LOGISTIC,
    LOGISTIC_AS_PRINTED,
    POP_1991,
    POP_2000,
    POP_2010,
    TOTAL_2010,
    flat,
)
from xlproj import NoSolutionError, call

ANGICOS = (POP_1991, POP_2000, 1991, 2000)
FERNANDO_PEDROZA, LAJES = 3, 5


@pytest.mark.parametrize(
    ("year", "expected", "squared_error"),
    [(2010, LOGISTIC, 4_291_622.65), (2000, LOGISTIC_AS_PRINTED, 2_335_101.31)],
    ids=["right", "the paper prints the shares of 2000"],
)
def test_angicos(year, expected, squared_error):
    values = np.ravel(call("LOGISTIC_PROJECT", *ANGICOS, year, TOTAL_2010))
    assert values == approx(expected, abs=0.005)
    assert ((values - POP_2010) ** 2).sum() == approx(squared_error, abs=0.01)


def test_shares_do_not_sum_to_one_until_normalised():
    raw = flat(call("LOGISTIC_SHARE", *ANGICOS, 2010, None, None, False))
    assert sum(raw) == approx(1.021873, abs=5e-7)
    assert raw[LAJES] == approx(0.2102, abs=5e-5)
    assert flat(call("LOGISTIC_SHARE", *ANGICOS, 2010)) == approx(np.divide(raw, sum(raw)))


def test_coefficients_against_table_6():
    _, _, lower, upper, alpha, beta = np.transpose(call("LOGISTIC_COEFFICIENTS", *ANGICOS))
    assert (alpha[LAJES], beta[LAJES]) == approx((1.6319, -0.0162), abs=5e-5)
    assert upper[FERNANDO_PEDROZA] == approx(0.1337, abs=5e-5)
    assert list(lower) == [0] * 8
    assert list(np.delete(upper, FERNANDO_PEDROZA)) == [1] * 7
    assert alpha == approx([1.37, 1.28, 2.96, 0.35, 3.03, 1.63, 2.92, 1.29], abs=0.005)
    printed = [-0.007, -0.006, -0.014, 0.010, -0.014, -0.015, -0.010, 0.039]
    assert beta * 9 / 10 == approx(printed, abs=5e-4)  # the paper divides by 10 years, not 9


def test_frias_limits_when_both_areas_grow():
    # a = (0.1, 0.9) and b = (40, -40).
    rows = call("LOGISTIC_COEFFICIENTS", [50, 50], [60, 140], 2000, 2010)
    assert flat(row[:4] for row in rows) == approx([0.1, 40, 0.1, 1, 0.9, -40, 0, 0.9])


def test_unit_limits_multiply_the_odds_by_the_same_factor_each_period():
    rows = call("LOGISTIC_SHARE", [50, 50], [150, 50], 2000, 2010, 2020, None, "unit")
    assert flat(rows) == approx([0.9, 0.1])


def test_a_parent_that_did_not_move_has_unit_limits_and_no_a_or_b():
    rows = call("LOGISTIC_COEFFICIENTS", [50, 50], [75, 25], 2000, 2010)
    assert rows[0] == ["", "", 0, 1, 0, approx(-np.log(3) / 10)]


@pytest.mark.parametrize(
    ("pop0", "pop1", "shares"),
    [([10, 30], [30, 90], [0.25, 0.75]), ([7], [9], [1]), ([0, 7], [0, 9], [0, 1])],
)
def test_an_unchanged_share_stays_constant(pop0, pop1, shares):
    assert flat(call("LOGISTIC_SHARE", pop0, pop1, 2000, 2010, 2050, None, None, False)) == approx(
        shares
    )
    assert all(row[5] == 0 for row in call("LOGISTIC_COEFFICIENTS", pop0, pop1, 2000, 2010))


@pytest.mark.parametrize(
    ("pop0", "pop1", "message"),
    [
        ([5, None, 0], [6, None, 3], r"pop0, row 3"),
        ([5, 2], [0, 3], r"pop1, row 1"),
        ([0, 0], [0, 0], "no people"),
    ],
)
def test_a_zero_share_has_no_curve(pop0, pop1, message):
    with pytest.raises(NoSolutionError, match=message):
        call("LOGISTIC_SHARE", pop0, pop1, 2000, 2010, 2020)
