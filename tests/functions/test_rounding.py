import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import array_shapes, arrays

import xlproj
from tests.support.examples import flat, shared_table
from xlproj import InputError, NoSolutionError, call
from xlproj.methods.rounding import round_tables


def assert_controlled(rounded, table, slack=1e-6):
    """Cells and totals go to a floor or a ceiling, so those that are whole stay exact."""
    assert rounded.dtype.kind == "i"
    for axis in ((), 0, 1, None):
        assert (np.abs(rounded.sum(axis=axis) - table.sum(axis=axis)) < 1 - slack).all()


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (([1.6, 2.7, 3.7],), [1, 3, 4]),
        (([1.5, 2.5],), [1, 3]),
        (([0.5, 0.5, 0.5],), [1, 1, 0]),
        (([[1.6, 2.7, 3.7]],), [1, 3, 4]),
        (([1, 1, 1], 100), [34, 33, 33]),
        (([-1.6, 4.6],), [-2, 5]),
        (([0, 0],), [0, 0]),
        (([[1.6, 0.2], [None, None], [1.4, 0.8]],), [2, 0, "", "", 1, 1]),
        (([0.6, 0.6, 0.4, 0.4], None, list("abab")), [1, 1, 0, 0]),
        (([1, 1, 3], [["a", 10], ["b", 7]], list("aba")), [2, 7, 8]),
    ],
)
def test_largest_remainder(arguments, expected):
    assert flat(call("ROUND_TO_TOTAL", *arguments)) == expected


def test_what_cannot_be_rounded():
    with pytest.raises(NoSolutionError, match="cannot be scaled"):
        call("ROUND_TO_TOTAL", [0, 0], 5)
    with pytest.raises(InputError, match="too large"):
        call("ROUND_TABLE", [[1e20, 0.5]])


@given(st.lists(st.floats(0, 1e7), min_size=1, max_size=30))
def test_rounding_a_list_keeps_its_sum_and_moves_nobody_by_one(values):
    rounded = xlproj.round_to_total(values)
    assert abs(rounded.sum() - sum(values)) <= 0.5 + 1e-6
    assert (np.abs(rounded - values) < 1).all()


@pytest.mark.parametrize("shape", [(2, 2), (400, 6), (6, 400), (120, 120)])
def test_a_table_of_halves(shape):
    table = np.full(shape, 0.5)
    assert_controlled(xlproj.round_table(table), table)


@settings(max_examples=200)
@given(
    arrays(int, array_shapes(min_dims=2, max_dims=2, max_side=7), elements=st.integers(0, 40)),
    st.sampled_from([2, 3, 7, 10]),
)
def test_any_table_is_rounded_under_control(numerators, denominator):
    table = numerators / denominator
    assert_controlled(xlproj.round_table(table), table)


@pytest.mark.parametrize("seed", range(5))
def test_a_raked_table_with_zeros_keeps_its_margins_exactly(seed):
    random = np.random.default_rng(seed)
    start = random.lognormal(0, 2, (300, 9)) * (random.random((300, 9)) < 0.7)
    target = random.integers(1, 10 ** (2 + seed), start.shape) * (start > 0)
    table = xlproj.ipf_rake(start, target.sum(axis=1), target.sum(axis=0))
    rounded = xlproj.round_table(table)
    for axis in (0, 1):
        assert (rounded.sum(axis=axis) == target.sum(axis=axis)).all()
    assert np.abs(rounded - table).max() < 1


def test_brazil_by_age_and_sex_moves_by_at_most_0_30():
    counts = (
        shared_table("brazil_age_sex.csv").set_index(["code", "year", "sex"]).filter(like="age_")
    )
    wide = counts.unstack(["year", "sex"]).dropna()
    seed, later = (wide.xs(year, axis=1, level="year") for year in (2000, 2010))
    table = xlproj.ipf_rake(seed, later.sum(axis=1), later.sum(axis=0))
    rounded = xlproj.round_table(table)
    assert rounded.shape == (5485, 34)
    for axis in (0, 1):
        assert (rounded.sum(axis=axis) == later.sum(axis=axis)).all()
    assert np.sqrt(((rounded - table) ** 2).to_numpy().mean()) <= 0.30


@pytest.mark.parametrize("quick", [False, True])
@pytest.mark.parametrize("seed", range(5))
def test_tables_rounded_together_each_keep_their_totals(seed, quick):
    random = np.random.default_rng(seed)
    tables = [random.lognormal(2, 2, random.integers(1, (300, 40))) for _ in range(6)]
    for rounded, table in zip(round_tables(tables, quick=quick), tables, strict=True):
        assert_controlled(rounded, table)
