"""The town's study, filled in as an engineer would."""

import numpy as np
import pytest
from pytest import approx

import xlproj
from tests.support.templates import filled

YEARS, COUNTS = [1991, 2000, 2010, 2022], [12_000, 12_900, 12_700, 11_800]
PLAN = np.arange(2027, 2048)


def study(**entries):
    town = {"years": YEARS, "counts": COUNTS, "urban_counts": [], "rural_counts": []}
    return filled("town", **(town | entries))


def plan(book):
    return np.array([row[:6] for row in book.named("results_plan")[1:] if row[0]], float).T


def test_a_least_squares_line_with_its_range_and_its_sentence():
    book = study(curve="Linear regression", town="Vila")
    years, people, low, high, *_ = plan(book)
    assert (book.failures, list(years)) == ([], list(PLAN))
    assert people == approx(np.polyval(np.polyfit(YEARS, COUNTS, 1), PLAN), abs=0.5)
    ends = xlproj.growth_interval([COUNTS], YEARS, PLAN).T
    assert low == approx(np.minimum(ends[0], people), abs=0.5)
    assert high == approx(np.maximum(ends[1], people), abs=0.5)
    assert book.named("answer").startswith(f"Vila: {people[-1]:,.0f} people in 2047")


def test_counts_in_any_order_with_gaps_and_a_last_year_for_a_horizon():
    typed = study(
        years=[2022, None, 1991, 2010, 2000],
        counts=[11_800, None, 12_000, 12_700, 12_900],
        horizon=2047,
    )
    assert plan(typed)[:4].tolist() == plan(study())[:4].tolist()
    assert typed.named("status") == "All checks pass."


def test_an_adopted_rate():
    people = plan(study(curve="Geometric", adopted=0.012))[1]
    assert people == approx(11_800 * 1.012 ** (PLAN - 2022), abs=0.5)


def test_urban_and_rural_sum_to_the_town_however_they_are_given():
    urban = [6000, 7500, 8400, 8600]
    rural = np.subtract(COUNTS, urban)
    _, people, _, _, towns, farms = both = plan(study(urban_counts=urban, rural_counts=rural))
    assert list(towns + farms) == list(people)
    assert (np.diff(towns / people) > 0).all()
    assert towns[-1] < people[-1]
    assert plan(study(rural_counts=rural)).tolist() == both.tolist()
    assert plan(study(counts=[], urban_counts=urban, rural_counts=rural)).tolist() == both.tolist()


@pytest.mark.parametrize("urban", [[None, None, None, 5900], COUNTS])
def test_one_urban_count_or_a_wholly_urban_town_keeps_its_share(urban):
    _, people, _, _, towns, _ = plan(study(urban_counts=urban))
    assert towns == approx(people * urban[-1] / COUNTS[-1], abs=0.51)


@pytest.mark.parametrize(
    ("entries", "text"),
    [
        ({"curve": "Logistic"}, "no saturation level"),
        ({"counts": [12_000, "12.900", 12_700, 11_800]}, "stored as text"),
        ({"years": YEARS[:3]}, "has no year"),
        ({"years": [1991, 2000, 2000, 2022]}, "years"),
        ({"horizon": 80}, "up to 50 years"),
        ({"years": [2022], "counts": [9000]}, "at least two counts"),
        ({"adopted": 40_000}, "Leave it out"),
    ],
)
def test_no_number_without_good_inputs(entries, text):
    book = study(**entries)
    assert text in book.named("status")
    assert book.named("answer").startswith("No result")
    assert np.isnan(plan(book)[1:]).all()


def test_parts_that_miss_the_total_are_left_out_and_named():
    book = study(urban_counts=[6000] * 4, rural_counts=[1000] * 4)
    assert "do not sum to the total" in book.named("status")
    assert np.isnan(plan(book)[4:]).all()


def test_the_1957_sheet_points_here():
    assert "xlproj new town" in filled("saturation", counts=COUNTS[1:]).named("sheet_status")
