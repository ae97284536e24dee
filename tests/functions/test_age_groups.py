"""AGE_REGROUP, and COHORT_PROJECT from two censuses."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import xlproj
from xlproj import InputError, NoSolutionError


def test_groups_are_added_in_any_spelling_and_order():
    ages = ["1 a 4 anos", "Menos de 1 ano", "5-9", "10 anos ou mais"]
    assert xlproj.call("AGE_REGROUP", [[8, 2, 9, 50]], ages, [0, 5]) == [[10, 59]]
    assert xlproj.call("AGE_REGROUP", [[8, 2, 9, 50]], ages, ["under 10", "0"]) == [[19, 2]]


def test_even_ages_are_split_evenly():
    result = xlproj.age_regroup([[100, 100, 7]], [0, 10, 20], ["0-3", "4-5", "6-14", "15-17"])
    assert result == approx(np.array([[40, 20, 90, 30]]))


@given(st.lists(st.integers(0, 10**6), min_size=3, max_size=17))
def test_single_ages_are_not_negative_and_add_back(counts):
    fives, singles = range(0, 5 * len(counts), 5), range(5 * len(counts) - 4)
    split = xlproj.age_regroup([counts], fives, singles)
    assert split.min() >= 0
    assert xlproj.age_regroup(split, singles, fives)[0] == approx(counts, abs=1e-6)


def test_a_dataframe_is_matched_and_labelled():
    frame = pd.DataFrame({"5+": [7], "0-4": [3]}, index=["a"])
    result = xlproj.age_regroup(frame, ["0-4", "5+"], ["5+", "0+"])
    assert result.loc["a"].to_dict() == {"5+": 7, "0+": 10}


@pytest.mark.parametrize(
    ("ages", "new_ages", "error", "cause"),
    [
        (["0-4", "5+"], ["0-9", "10+"], NoSolutionError, 'open group "5\\+" cannot be split'),
        (["0-4", "10+"], [0], InputError, "no gap"),
        (["0-4", "5-9"], [0], InputError, "beyond the ages given"),
        (["0-4", 45_905], [0], InputError, "turned into a date"),
        ([5, 0], [0], InputError, "must rise"),
    ],
)
def test_refusals(ages, new_ages, error, cause):
    with pytest.raises(error, match=cause):
        xlproj.age_regroup([[1, 2]], ages, new_ages)


RANDOM = np.random.default_rng(1)
EARLIER, BASE = RANDOM.poisson(np.linspace(900, 200, 17) * RANDOM.uniform(0.8, 1.2, (2, 6, 17)))


def cohorts(year, method="blend", earlier=EARLIER):
    return xlproj.cohort_project(
        BASE, 2010, year, BASE.sum(1), BASE.sum(0), None, earlier, 2000, method
    )


def test_hamilton_and_perry_by_hand():
    seed = np.zeros(BASE.shape)
    seed[:, 2:-1] = BASE[:, :-3] * BASE[:, 2:-1] / EARLIER[:, :-3]
    seed[:, -1] = BASE[:, -3:].sum(1) * BASE[:, -1] / EARLIER[:, -3:].sum(1)
    for child, adults in ((0, slice(3, 9)), (1, slice(4, 10))):
        seed[:, child] = BASE[:, child] / BASE[:, adults].sum(1) * seed[:, adults].sum(1)
    assert cohorts(2020, "ratios") == approx(xlproj.ipf_rake(seed, BASE.sum(1), BASE.sum(0)))


def test_it_moves_without_a_jump_and_stays_smooth_to_2070():
    series = np.log([cohorts(year) for year in range(2010, 2071)])
    assert np.exp(series[0]) == approx(BASE)
    assert np.abs(np.diff(series, axis=0)).max() < 0.15, "a fifth of the noise between groups"
    roughness = np.abs(np.diff(series - np.log(BASE.sum(0)), 2, axis=2)).mean(axis=(1, 2))
    assert roughness[-1] < roughness[0] / 2


def test_an_area_with_no_earlier_count_is_named():
    with pytest.warns(xlproj.errors.NoCountWarning, match="Row 1: No earlier count"):
        assert np.isfinite(cohorts(2020, earlier=EARLIER * [[0], *[[1]] * 5])).all()
    with pytest.raises(InputError, match="both earlier and earlier_year"):
        cohorts(2020, earlier=None)
