import numpy as np
import pytest
from pytest import approx

from tests.support.examples import (
    PLAIN_AIBI,
    POP_1991,
    POP_2000,
    POP_2010,
    SPLIT_AIBI,
    TOTAL_2010,
    flat,
)
from xlproj import InputError, NoSolutionError, call


def squared_error(rows):
    return ((np.ravel(rows) - POP_2010) ** 2).sum()


def test_plain_aibi_on_angicos():
    rows = call("AIBI_PROJECT", POP_1991, POP_2000, TOTAL_2010)
    assert flat(rows) == approx(PLAIN_AIBI, abs=0.005)
    assert squared_error(rows) == approx(1_938_459.17, abs=0.01)


def test_split_aibi_gives_tables_2_to_4_and_8():
    rows = call("AIBI_SPLIT", POP_1991, POP_2000, 1991, 2000, 2010)
    values, grew = np.ravel(rows), np.greater(POP_2000, POP_1991)
    assert values == approx(SPLIT_AIBI, abs=0.005)
    assert (values[grew].sum(), values[~grew].sum()) == approx((42078.334, 7633.055), abs=5e-4)
    assert values.sum() == approx(TOTAL_2010, abs=1e-6)
    assert squared_error(rows) == approx(4_398_981.72, abs=0.01)


def test_coefficients_are_those_of_table_6():
    a, b = np.transpose(call("AIBI_COEFFICIENTS", POP_1991, POP_2000))
    assert a == approx([-0.06, -0.04, -0.12, 0.13, -0.11, -0.33, -0.06, 1.58], abs=0.005)
    assert b == approx([14003, 13756, 8742, -4161, 8077, 26064, 6054, -72535], abs=0.5)
    assert (a.sum(), b.sum()) == approx((1, 0), abs=1e-8)


def test_a_negative_result_is_returned_as_computed():
    assert flat(call("AIBI_PROJECT", [1000, 1000], [1200, 810], 2110)) == approx([3200, -1090])


def test_one_town_against_its_parents_own_counts():
    rows = call("AIBI_PROJECT", 8687, 9399, TOTAL_2010, None, 53108, 50932)
    assert flat(rows) == approx([9798.39], abs=0.005)


def test_own_counts_for_several_parents():
    rows = call(
        "AIBI_COEFFICIENTS",
        [10, 10],
        [20, 15],
        ["a", "b"],
        [["b", 100], ["a", 200]],
        [["a", 300], ["b", 110]],
    )
    assert flat(rows) == approx([0.1, -10, 0.5, -40])


# Groups over one period: growing 100 -> 120 -> 144, shrinking 100 -> 90 -> 81, unchanged 50.
SPLIT = ([100, 100, 50], [120, 90, 50], 2000, 2010, 2020)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ((), [144, 81, 50]),
        ((500,), [288, 162, 50]),
        ((520, None, "residual"), [240, 230, 50]),
    ],
)
def test_split_rules(options, expected):
    assert flat(call("AIBI_SPLIT", *SPLIT, *options)) == approx(expected)


def test_residual_follows_the_shrinking_group_when_the_parent_shrank():
    rows = call("AIBI_SPLIT", [100, 100], [110, 70], 2000, 2010, 2020, 90, None, "residual")
    assert flat(rows) == approx([55, 35])


@pytest.mark.parametrize("rule", ["scale", "residual"])
def test_a_lone_group_takes_the_whole_total(rule):
    rows = call("AIBI_SPLIT", [10, 20, 5], [20, 50, 5], 2000, 2010, 2020, 115, None, rule)
    assert flat(rows) == approx([30, 80, 5])


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        (("AIBI_PROJECT", [10, 20], [20, 10], 40), NoSolutionError, "30 people at both counts"),
        (("AIBI_PROJECT", [0.1, 0.2], [0.3, 0], 1), NoSolutionError, "both counts"),
        (("AIBI_COEFFICIENTS", [1, 5], [2, 5], ["a", "b"]), NoSolutionError, 'Parent "b"'),
        (("AIBI_PROJECT", 10, 20, 400, None, 100), InputError, "both total0 and total1"),
        (("AIBI_PROJECT", 10, 20, 400, None, 100, 15), InputError, "total1 is 15, less than"),
        (("AIBI_PROJECT", 1, 2, 9, None, [5, 6], 7), InputError, "total0 must hold one count"),
        (("AIBI_SPLIT", *SPLIT, None, None, "residual"), InputError, "needs totals"),
        (("AIBI_SPLIT", [0, 9], [5, 8], 2000, 2010, 2020), NoSolutionError, "start from zero"),
        (("AIBI_SPLIT", [5, 8], [5, 8], 2000, 2010, 2020, 20), NoSolutionError, "No area changed"),
        (("AIBI_SPLIT", [5, 8], [8, 5], 0, 1, 2, 9, None, "residual"), NoSolutionError, "not move"),
        (("AIBI_SPLIT", [1, 8], [900, 9], 2000, 2001, 2900), NoSolutionError, "too large"),
    ],
)
def test_failures(arguments, error, message):
    with pytest.raises(error, match=message):
        call(*arguments)
