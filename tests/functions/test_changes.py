"""AREA_ADJUST. The expected figures are worked by hand from its rule."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import xlproj
from xlproj import InputError, NoSolutionError, call

THREE = [[100], [300], [600]]


@pytest.mark.parametrize(
    ("added", "outside", "expected"),
    [
        ([90, 0, 0], None, [190, 270, 540]),
        ([90, None, ""], False, [190, 270, 540]),
        ([-90, 0, 0], None, [10, 330, 660]),
        ([90, 0, 0], True, [190, 300, 600]),
        ([90, 0, 0], "sim", [190, 300, 600]),
        ([90, 60, 0], [[True], [None], [None]], [190, 360, 540]),
        ([50, -20, -30], None, [150, 280, 570]),
        ([None, None, None], None, [100, 300, 600]),
        ([-100, 0, 0], True, [0, 300, 600]),
    ],
)
def test_changed_areas_get_their_gaps_and_the_others_give_way(added, outside, expected):
    found = call("AREA_ADJUST", THREE, [[x] for x in added], None, outside)
    assert np.ravel(found) == approx(expected)


def test_each_date_and_parent_is_apart_and_zeros_in_spare_cells_are_ignored():
    table = [[100, 100, None], [50, 50, None], [None] * 3, [300, 300, None], [None] * 3]
    added = [[30, 0, 0], [0, 0, 0], [0, 0, 0], [0, 30, 0], [0, 0, 0]]
    found = call("AREA_ADJUST", table, added, [["a"], ["b"], [None], ["a"], [None]])
    assert found == [[130, 70], [50, 50], ["", ""], [270, 330]]


@pytest.mark.parametrize(
    ("arguments", "error", "said"),
    [
        ([[[0], [-301], [0]]], NoSolutionError, "row 2, column 1: it takes away more"),
        ([[[900], [0], [0]]], NoSolutionError, "row 1, column 1: the other areas cannot"),
        ([[[1], [1], [1]]], NoSolutionError, "rows 1, 2, 3, column 1: the other areas cannot"),
        ([[[0], [0], [0], [5]]], InputError, "projections has 3 entries where added has 4"),
        ([[[5], [0]]], InputError, "added has 2 entries"),
        ([[["many"], [0], [0]]], InputError, 'added, row 1: "many" is not a number'),
        ([[[5], [0], [0]], None, [[1], [90], [0]]], InputError, "outside, row 2: 90 is not TRUE"),
    ],
)
def test_an_impossible_change_names_its_row(arguments, error, said):
    with pytest.raises(error, match=said):
        call("AREA_ADJUST", THREE, *arguments)


def test_pandas_gaps_are_matched_by_label():
    projections = pd.Series([100, 300, 600], index=list("abc"))
    found = xlproj.area_adjust(projections, pd.Series([0, np.nan, 90], index=list("cba")))
    assert found.to_dict() == approx({"a": 190, "b": 270, "c": 540})


@given(st.integers(0, 10_000), st.booleans())
def test_the_parent_grows_only_by_those_from_outside(seed, outside):
    rng = np.random.default_rng(seed)
    table = rng.uniform(1000, 5000, (8, 3))
    added = rng.uniform(-900, 900, (8, 3)) * (np.arange(8) < 3)[:, None]
    found = xlproj.area_adjust(table, added, outside=outside)
    assert found[:3] == approx(table[:3] + added[:3])
    assert found.sum(axis=0) == approx(table.sum(axis=0) + added.sum(axis=0) * outside)
    assert np.ptp(found[3:] / table[3:], axis=0) == approx(0, abs=1e-12)
