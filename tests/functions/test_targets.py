"""The accuracy that the recommended methods must keep on real censuses."""

import pytest
from pytest import approx

from benchmarks import accuracy, false_alarms
from tests.support.examples import shared_path


@pytest.fixture(autouse=True)
def _needs_censuses():
    shared_path("us_counties.csv")


@pytest.mark.parametrize(
    ("case", "most", "constant_share", "csp_vsg"),
    [
        (("Brazil", 1991, 2000, 2010), 8.6, 10.89, 8.44),
        (("US", 1960, 1970, 1980, 1990), 9.1, 10.35, 8.24),
        (("US", 1970, 1980, 1990, 2000), 6.5, 9.56, 6.64),
    ],
)
def test_the_blend_and_its_intervals(case, most, constant_share, csp_vsg):
    """The rivals' errors were worked out independently from the same files."""
    case = accuracy.case(*case)
    errors = case.backtest()["MAPE"]
    assert errors["BLEND"] <= most
    assert list(errors[["CONSTANT_SHARE", "CSP_VSG"]]) == approx(
        [constant_share, csp_vsg], abs=0.03
    )
    assert 72 <= case.coverage(0.8) <= 88


def test_the_census_of_2022():
    """Both errors and the coverage were worked out independently from the same files."""
    case = accuracy.case("Brazil", 1991, 2000, 2010, 2022)
    assert case.observed.sum() == 203_080_756
    assert list(case.backtest()["MAPE"][["BLEND", "AIBI"]]) == approx([7.72, 8.38], abs=0.02)
    assert case.coverage(0.8) == approx(82, abs=0.6)


@pytest.mark.parametrize("method", ["blend", "aibi"])
def test_the_official_estimate(method):
    error, negative, _ = accuracy.against_official(method)
    assert error <= 1.1
    assert negative == 0


def test_ibges_factors_retrace_the_official_estimate():
    """Both figures were worked out independently from the same files."""
    error, _, right = accuracy.against_official("aibi", factors="ibge-2024")
    assert error == approx(0.091, abs=0.002)
    assert right == approx(3697, abs=5)


def test_indicators_beat_the_official_estimate_and_their_intervals_hold():
    error, coverage = accuracy.with_indicators(("births", "deaths", "turnout"))
    assert error <= 6.1 < 7.5 < accuracy.by_ibge()
    assert 76 <= coverage <= 85


def test_parana():
    case = accuracy.case("Paraná", 2000, 2007, 2010)
    assert accuracy.with_births(case) <= 3.6
    assert 72 <= case.coverage(0.8) <= 88


def test_cohorts():
    raking, cohorts = accuracy.by_age()
    assert raking == approx(9.69, abs=0.005)
    assert cohorts <= 7.3


def test_cohorts_from_two_censuses():
    raking, one_census, ratios, blend = accuracy.by_two_censuses()
    assert [raking, one_census] == approx([9.26, 7.10], abs=0.03)
    assert blend <= 6.35 < ratios


def test_a_town_alone():
    errors, coverage = accuracy.towns_alone(accuracy.case("Brazil", 1991, 2000, 2010, 2022))
    assert errors[0] <= 8.6
    assert errors[1:3] == approx([11.60, 15.33], abs=0.03)
    assert 72 <= coverage <= 88


def test_right_inputs_are_seldom_doubted():
    made, flagged = false_alarms.flagged()
    assert made.total() > 5000
    assert 0 < len(flagged) < 0.02 * made.total()


def test_the_page_is_up_to_date():
    text = accuracy.PAGE.read_text(encoding="utf-8")
    assert text == accuracy.page(), "run: python -m benchmarks.accuracy"
