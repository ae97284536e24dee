import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq, curve_fit

from tests.support.examples import LIMEIRA, LIMEIRA_SATURATION, LIMEIRA_YEARS, column, flat
from xlproj import InputError, NoSolutionError, call

TOWN = (LIMEIRA, LIMEIRA_YEARS)
DECADES = [1990, 2000, 2010]


def logistic(elapsed, level, a, b):
    return level / (1 + np.exp(a - b * np.asarray(elapsed)))


def test_limeira():
    assert call("SATURATION_NEWTON", *TOWN) == [[approx(LIMEIRA_SATURATION, abs=5e-5)]]
    [[level, a, b, inflection]] = call("SATURATION_PARAMETERS", *TOWN)
    assert level == approx(LIMEIRA_SATURATION, abs=5e-5)
    assert level == approx(82856, abs=7)  # printed, from six-place tables
    assert (a, 6 * b) == approx((1.733604, 0.397185), abs=5e-7)
    assert b == approx(0.0661975, abs=5e-8)
    assert inflection == approx(1960.19, abs=0.005)
    curve = flat(call("GROWTH_CURVE", *TOWN, [1900, *LIMEIRA_YEARS, 1970, 2000]))
    assert curve == approx([1513, *LIMEIRA, 54424, 77308], abs=0.5)


def test_the_1957_sheet():
    header, *rows = call("SATURATION_SHEET", *TOWN)
    sheet = np.array(rows)
    assert len(header) == 19
    assert list(sheet[:, 0].round()) == [111848, 65965, 77414, 82277, 82843, 82850]
    assert sheet[:5, 0] == approx([111848, 65953, 77405, 82279, 82858], abs=15)  # printed
    assert sheet[:, 10] - sheet[:, 9] == approx(-0.026347, abs=5e-7)  # k10
    assert sheet[1:, 0] == approx(sheet[:-1, 0] + sheet[:-1, 18])
    printed_first_row = [
        111848, 99410, 4.997430, 8.329047, 83886, 4.923696, 13.252743, 94607, 4.975925, 13.269130,
        13.242783, -0.009960, -0.022934, 0.0000167655, 0.0000119209, 0.0000286864, 0.0000281867,
        0.0000004997, -45895,
    ]  # fmt: skip
    assert sheet[0] == approx(printed_first_row, rel=5e-4)


@pytest.mark.parametrize("guess", [-5, 0, 100, 27962, 27962.001, 3e4, 2e5, 1e9, 1e99])
def test_any_guess_reaches_the_root(guess):
    assert call("SATURATION_NEWTON", *TOWN, guess) == [[approx(LIMEIRA_SATURATION, abs=5e-5)]]
    assert call("SATURATION_SHEET", *TOWN, guess)[-1][0] == approx(LIMEIRA_SATURATION, abs=0.1)


@pytest.mark.parametrize(
    ("counts", "level"),
    [
        ([1502, 28015, 77381], 82855.57),
        ([1000, 2000, 3980], 200_000),
        ([1000, 2000, 3990], 400_000),
    ],
)
def test_equal_spacing_has_the_closed_form_of_equation_71(counts, level):
    assert call("SATURATION_NEWTON", counts, DECADES) == [[approx(level, abs=0.005)]]


def test_unequal_spacing_is_not_taken_for_equal():
    counts = logistic([0, 10, 22], 20_000, 0.5, 0.04)
    assert call("SATURATION_NEWTON", counts, [2000, 2010, 2022]) == [[approx(20_000)]]
    assert call("SATURATION_NEWTON", counts, [2000, 2010, 2020])[0][0] > 28_000


@given(
    st.floats(1e3, 1e7),
    st.floats(-3, 4),
    st.floats(0.01, 0.15),
    st.lists(st.integers(3, 15), min_size=2, max_size=5),
    st.floats(-1e9, 1e9),
)
def test_an_exact_curve_is_recovered(level, a, b, gaps, guess):
    elapsed = np.cumsum([0, *gaps])
    town = (logistic(elapsed, level, a, b), 1950 + elapsed)
    assert call("SATURATION_NEWTON", *town, guess) == [[approx(level, rel=1e-6)]]
    assert call("SATURATION_PARAMETERS", *town)[0][1:3] == approx([a, b], abs=1e-5)


@given(st.floats(1e-4, 0.3), st.floats(1e-4, 0.3), st.integers(1, 30), st.integers(1, 30))
def test_a_curve_exists_exactly_when_growth_slowed(rate1, rate2, gap1, gap2):
    counts = 1000 * np.exp(np.cumsum([0, rate1 * gap1, rate2 * gap2]))
    years = np.cumsum([1900, gap1, gap2])
    [[exists]] = call("SATURATION_EXISTS", counts, years)
    assert exists is (rate2 < rate1) or rate1 == approx(rate2)
    if exists:
        assert flat(call("GROWTH_CURVE", counts, years, years)) == approx(counts)


def test_roots_agree_with_brent_where_newton_from_4_p2_mostly_fails():
    rates = np.sort(np.random.default_rng(1957).uniform(0.001, 0.06, (300, 2)))[:, ::-1]
    towns = 5000 * np.exp(np.cumsum(np.column_stack([np.zeros(300), rates * [9, 10]]), axis=1))

    def equation(level, town):
        return np.log(level / town - 1) @ [10 / 9, -1 - 10 / 9, 1]

    expected = [brentq(equation, town[2] * (1 + 1e-12), 1e12, args=(town,)) for town in towns]
    years = [1991, 2000, 2010]
    assert flat(call("SATURATION_NEWTON", towns, years)) == approx(expected)
    sheets = [call("SATURATION_SHEET", town, years)[-1][0] for town in towns]
    assert sheets == approx(expected, rel=1e-5)


def test_more_counts_give_the_least_squares_curve():
    elapsed = np.array([0, 10, 20, 31, 40, 50])
    counts = logistic(elapsed, 90_000, 2, 0.08) * [1.03, 0.98, 1.01, 0.99, 1.02, 0.99]
    expected, _ = curve_fit(logistic, elapsed, counts, (1e5, 2, 0.1), xtol=1e-14, ftol=1e-14)
    assert call("SATURATION_PARAMETERS", counts, 1960 + elapsed)[0][:3] == approx(expected)


@pytest.mark.parametrize(
    ("counts", "reason"),
    [
        ([100, 200, 400], "did not slow"),
        ([1000, 1100, 1210], "did not slow"),
        ([100, 200, 500], "did not slow"),
        ([100, 200, 400, 800], "did not slow"),
        ([100, 120, 400, 2000], "did not slow"),
        ([300, 200, 150], "fall"),
        ([100, 200, 150], "fall"),
        ([100, 200, 200], "stop rising"),
        ([100, 200, 150, 300], "fall"),
        ([100, 200, 200, 200], "stop rising"),
        ([0, 200, 300], "zero"),
    ],
)
def test_no_saturation_says_why(counts, reason):
    years = list(range(1980, 1980 + 10 * len(counts), 10))
    assert call("SATURATION_EXISTS", counts, years) == [[False]]
    with pytest.raises(NoSolutionError, match=reason):
        call("SATURATION_NEWTON", counts, years)


def test_one_town_without_a_solution_leaves_the_others_answered():
    towns = [LIMEIRA, [None] * 3, [3, 2, 1], [None] * 3]
    level = approx(LIMEIRA_SATURATION)
    assert call("SATURATION_NEWTON", towns, LIMEIRA_YEARS) == [[level], [""], ["#NUM!"]]
    assert call("SATURATION_EXISTS", towns, LIMEIRA_YEARS) == [[True], [""], [False]]
    assert call("GROWTH_CURVE", towns, LIMEIRA_YEARS, [1960, 1970])[2] == ["#NUM!"] * 2
    overflowing = call("GROWTH_CURVE", [[1, 1e6], [5, 5]], [2000, 2001], 2999, "geometric")
    assert overflowing == [["#NUM!"], [5]]


def test_one_town_may_be_a_row_or_a_column():
    assert call("SATURATION_PARAMETERS", column(LIMEIRA), [LIMEIRA_YEARS]) == call(
        "SATURATION_PARAMETERS", [LIMEIRA], column(LIMEIRA_YEARS)
    )


def test_the_other_curves_use_the_first_and_last_counts():
    town = ([10_000, 23_150, 40_000], DECADES)
    [[level]] = call("SATURATION_NEWTON", *town)
    assert level == approx(60_889, abs=0.5)
    assert call("GROWTH_CURVE", *town, 2030, "arithmetic") == [[approx(70_000)]]
    assert call("GROWTH_CURVE", *town, 2030, "geometric") == [[approx(160_000)]]
    [[first, last, later]] = call("GROWTH_CURVE", *town, [1990, 2010, 2030], "decreasing")
    assert (first, last) == approx((10_000, 40_000))
    assert np.log((level - first) / (level - later)) / 40 == approx(0.0445, abs=5e-5)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (("SATURATION_NEWTON", [1, 2], [1990, 2000]), "at least 3 counts"),
        (("GROWTH_CURVE", 5, 1990, 2000, "arithmetic"), "at least 2 counts"),
        (("SATURATION_NEWTON", LIMEIRA, [1934, 1950, 1940]), "1940 comes after 1950"),
        (("SATURATION_NEWTON", LIMEIRA, [1934, 1940]), "years has 2 entries where pops has 3"),
        (("SATURATION_NEWTON", [LIMEIRA, [1, None, 3]], DECADES), "pops, row 2, column 2"),
        (("SATURATION_SHEET", [LIMEIRA, LIMEIRA], LIMEIRA_YEARS), "of one town"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(InputError, match=message):
        call(*arguments)
