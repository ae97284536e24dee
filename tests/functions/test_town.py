"""The curves of a town with no parent, against numpy, scipy and their definitions."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.stats import linregress

import xlproj
from xlproj import InputError, NoSolutionError
from xlproj import xlproj_check as check

YEARS, TARGETS = np.array([1980, 1991, 2000, 2010, 2022]), np.array([2030, 2042])
TURNED = [8000, 12000, 14000, 13000, 11500]


@given(st.lists(st.integers(1000, 10**6), min_size=5, max_size=5))
def test_least_squares(pops):
    for method, degree in (("linear", 1), ("quadratic", 2)):
        expected = np.polynomial.Polynomial.fit(YEARS, pops, degree)(TARGETS)
        assert xlproj.growth_curve(pops, YEARS, TARGETS, method)[0] == approx(expected, abs=1e-3)
    line = linregress(YEARS, np.log(pops))
    expected = np.exp(line.intercept + line.slope * TARGETS)
    assert xlproj.growth_curve(pops, YEARS, TARGETS, "exponential")[0] == approx(expected)


def test_incremental_increase_at_equal_spacing():
    # Increases of 3, 6 and 8: their mean is 17/3, and it changes by 2.5.
    result = xlproj.growth_curve(
        [25, 28, 34, 42], [1970, 1980, 1990, 2000], [2010, 2030], "incremental"
    )
    assert result[0] == approx([42 + 17 / 3 + 2.5, 42 + 17 + 6 * 2.5])


def test_the_damped_trend_by_hand():
    trend = 0.02 * np.arcsinh(np.log(1.2) / 10 / 0.02)
    expected = [1000 * 1.2**0.5, 1200, 1200 * np.exp(0.8 * trend * 8)]
    for pops, years in (([1000, 1200], [2000, 2010]), ([0, 1000, 1200], [1991, 2000, 2010])):
        assert xlproj.growth_curve(pops, years, [2005, 2010, 2020], "damped")[0] == approx(expected)


def test_adopted_values():
    assert xlproj.growth_curve(1000, 2022, 2024, "geometric", 0.1).item() == approx(1210)
    # The odds fall from 4 to 1 and then to 1/4; the room from 800 to 500 and then by 5/8 again.
    for method, expected in (("logistic", 800), ("decreasing", 1000 - 312.5)):
        assert xlproj.growth_curve([200, 500], [2000, 2010], 2020, method, 1000).item() == approx(
            expected
        )


@pytest.mark.parametrize(
    ("method", "adopted", "error", "cause"),
    [
        ("geometric", 1.2, InputError, "as a fraction"),
        ("linear", 0.01, InputError, "Leave it out"),
        ("logistic", 400, NoSolutionError, "Adopt a higher one"),
        ("quadratic", None, InputError, "at least 3 counts"),
    ],
)
def test_refusals(method, adopted, error, cause):
    with pytest.raises(error, match=cause):
        xlproj.growth_curve([200, 500], [2000, 2010], 2020, method, adopted)


def test_a_line_that_misses_a_town_that_turned_is_doubted():
    assert "has turned" in check("GROWTH_CURVE", TURNED, YEARS, 2042, "linear")
    assert check("GROWTH_CURVE", TURNED, YEARS, 2042, "damped") == "OK"


def test_the_comparison():
    header, *rows = xlproj.growth_compare(TURNED, YEARS, TARGETS)
    row = {key: rest for key, *rest in rows}
    assert (header[4:6], len(rows), rows[0][1]) == ([2030, 2042], 9, "Damped trend (recommended)")
    line, before = linregress(YEARS, TURNED), linregress(YEARS[:-1], TURNED[:-1])
    miss = (before.intercept + before.slope * 2022) / 11500 - 1
    assert row["linear"][1:5] == approx(
        [line.rvalue**2, miss, *(line.intercept + line.slope * TARGETS)]
    )
    assert row["logistic"][1:5] == ["", "", "", ""]
    assert "no saturation level" in row["logistic"][-1]
    assert "one town" in check("GROWTH_COMPARE", [TURNED, TURNED], YEARS, 2030)


def test_the_range_opens_from_the_last_count():
    low, high = xlproj.growth_interval(TURNED, YEARS, [2022, *TARGETS]).T
    assert np.sqrt(low * high) == approx(
        xlproj.growth_curve(TURNED, YEARS, [2022, *TARGETS], "damped")[0]
    )
    assert low[0] == approx(high[0])
    assert (np.diff(high / low) > 0).all()


@pytest.mark.parametrize("name", ["GROWTH_COMPARE", "GROWTH_INTERVAL"])
def test_one_town_is_not_taken_for_a_parent(name):
    town = [[20_000, 24_000, 26_000]], [[2000, 2010, 2022]], 2040
    assert xlproj.call("XLPROJ_CHECK", name, *town) == [["OK"]]
