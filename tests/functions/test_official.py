"""OFFICIAL_ADJUST. The expected figures are worked by hand from its rule."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from xlproj import InputError, call

PROJECTIONS, YEARS = [[100, 100, 140], [300, 300, 360]], [[2023, 2024, 2030]]
OFFICIAL, PROJECTED = [[50], [350]], [[100], [300]]


def test_it_passes_through_the_figures_and_goes_on():
    found = call("OFFICIAL_ADJUST", PROJECTIONS, YEARS, OFFICIAL, 2024, PROJECTED, 2022)
    # The first is half as large as projected, and gains half of its 40. The second gains its 60.
    later = np.array([50 + 20, 350 + 60]) * 500 / 480
    assert np.array(found) == approx(np.column_stack([[75, 325], [50, 350], later]))


def test_between_two_official_years_the_correction_moves_in_a_straight_line():
    flat, official = [[100], [300]], [[80, 40], [320, 360]]
    found = call("OFFICIAL_ADJUST", flat, 2025, official, [2024, 2028], np.tile(flat, 2), 2022)
    assert np.ravel(found) == approx([70, 330])


def test_a_negative_projection_moves_by_its_gap():
    found = call("OFFICIAL_ADJUST", [[-30], [430]], 2030, OFFICIAL, 2024, [[-10], [410]], 2022)
    sizes = np.array([50 - 20, 430 * 350 / 410])
    assert np.ravel(found) == approx(sizes * 400 / sizes.sum())


def test_figures_that_miss_the_total_hold_in_their_own_year_and_are_named():
    arguments = PROJECTIONS, YEARS, [[110], [330]], 2024, PROJECTED, 2022
    assert np.array(call("OFFICIAL_ADJUST", *arguments))[:, 1:] == approx(
        np.array([[110, 140], [330, 360]])
    )
    said = call("XLPROJ_CHECK", "OFFICIAL_ADJUST", *arguments)[0][0]
    assert "sum to 440, and the total for that year is 400" in said


def test_an_official_year_must_follow_the_count():
    with pytest.raises(InputError, match="after the last count, in 2024"):
        call("OFFICIAL_ADJUST", PROJECTIONS, YEARS, OFFICIAL, 2024, PROJECTED, 2024)


@given(st.integers(0, 2**32))
def test_sums_hold_and_nobody_is_negative(seed):
    projections, official, projected = np.split(
        np.random.default_rng(seed).lognormal(8, 2, (6, 5)), [3, 4], axis=1
    )
    found = np.array(call("OFFICIAL_ADJUST", projections, YEARS, official, 2024, projected, 2022))
    assert (found >= 0).all()
    assert found[:, 1].tolist() == official[:, 0].tolist()
    assert found[:, ::2].sum(axis=0) == approx(projections[:, ::2].sum(axis=0))
