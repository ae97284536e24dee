import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import xlproj

POPS = [[10, 20], [30, 30]]
# A parent that stood still at 2 million, and whose projection has 7% more.
STILL = [1_200_000, 800_000], [1_150_000, 860_000]


@pytest.mark.parametrize(
    ("factors", "expected"),
    [
        (None, [[15, 24], [45, 36]]),
        ([1.5, 1], [[20, 30], [40, 30]]),
        ([[1.5, 1]], [[20, 30], [40, 30]]),
        ([[1, 1.5], [1, 1]], [[15, 30], [45, 30]]),
    ],
)
def test_factors_by_area_or_by_cell_come_first(factors, expected):
    assert xlproj.call("CENSUS_ADJUST", POPS, [60, 60], None, factors) == expected


@given(st.lists(st.tuples(*[st.integers(1, 10**6)] * 2, st.sampled_from("ab")), min_size=1))
def test_each_parent_meets_its_totals_and_keeps_its_shares(rows):
    pops, parents = np.array([row[:2] for row in rows]), np.array([row[2] for row in rows])
    totals = {"a": [100, 200], "b": [7, 9]}
    adjusted = xlproj.census_adjust(pops, totals, parents)
    for parent in set(parents):
        own = pops[parents == parent]
        assert adjusted[parents == parent] == approx(own / own.sum(axis=0) * totals[parent])


def test_a_date_with_no_counts_has_no_solution():
    with pytest.raises(xlproj.NoSolutionError, match="Leave that date out"):
        xlproj.census_adjust([[0, 1], [0, 2]], [5, 5])


@pytest.mark.parametrize(
    ("arguments", "text"),
    [(([80, 100],), "200% of the counts"), (([41, 52], None, [0.04, 1]), "Row 1: A factor")],
)
def test_doubtful_adjustments(arguments, text):
    assert text in xlproj.xlproj_check("CENSUS_ADJUST", POPS, *arguments)


@pytest.mark.parametrize("name", ["AIBI_PROJECT", "AIBI_SPLIT", "LOGISTIC_PROJECT"])
def test_a_jump_to_the_first_total_names_the_remedy_which_works(name):
    years = () if name == "AIBI_PROJECT" else (2010, 2022, 2024)
    assert "CENSUS_ADJUST" in xlproj.xlproj_check(name, *STILL, *years, 2_150_000)
    adjusted = xlproj.census_adjust(np.transpose(STILL), [2_040_000, 2_140_000]).T
    assert "CENSUS_ADJUST" not in xlproj.xlproj_check(name, *adjusted, *years, 2_150_000)
