import itertools

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from ipfn.ipfn import ipfn
from pytest import approx

import xlproj
from tests.support.examples import flat
from xlproj import InputError, NoSolutionError, call


def test_logistic_consistency_by_hand():
    # Shares go 1/2, 3/4 and so 9/10; both areas have one age structure, so each takes the parent's.
    rows = call(
        "LOGISTIC_CONSISTENCY", [50, 50], [[90, 60], [30, 20]], 2000, 2010, 2020, [100, 300]
    )
    assert flat(rows) == approx([90, 270, 10, 30])


def test_logistic_consistency_names_its_own_argument():
    with pytest.raises(NoSolutionError, match="base, column 2: all zero"):
        call("LOGISTIC_CONSISTENCY", [5, 5], [[9, 0], [3, 0]], 2000, 2010, 2020, [10, 30])
    with pytest.raises(NoSolutionError, match=r"base, row 2"):
        call("LOGISTIC_CONSISTENCY", [5, 5], [[9, 1], [0, 0]], 2000, 2010, 2020, [10, 30])


TABLE = [["Área", "sex", "n"], ["a", "F", 1], ["a", "M", 2], ["b", "F", 3], ["b", "M", 4]]
AREAS = [["AREA ", "n"], ["B", 70], ["a", 30]]
SEXES = [["sex", 2020], ["M", 55], ["F", 45]]


def test_two_margins_matched_by_label_equal_plain_raking():
    spare = [None] * 3
    rows = call("IPF_RAKE_LONG", [*TABLE[:2], spare, *TABLE[2:], spare], AREAS, None, SEXES)
    first, *others = flat(call("IPF_RAKE", [[1, 2], [3, 4]], [30, 70], [45, 55]))
    assert flat(rows) == approx([first, "", *others])


@given(st.randoms())
def test_three_dimensions_in_any_order_agree_with_ipfn(random):
    seed, target = np.random.default_rng(1).lognormal(2, 0.5, (2, 4, 3, 2))
    margins = {(0, 1): target.sum(axis=2), (0, 2): target.sum(axis=1), (1, 2): target.sum(axis=0)}
    options = {"convergence_rate": 1e-12, "rate_tolerance": 0}
    expected = ipfn(
        seed.copy(), list(margins.values()), list(map(list, margins)), **options
    ).iteration()

    def listed(array, dimensions):
        cells = random.sample(list(np.ndindex(array.shape)), array.size)
        return [[*("xyz"[d] for d in dimensions), "n"], *([*cell, array[cell]] for cell in cells)]

    table = listed(seed, range(3))
    fitted = call("IPF_RAKE_LONG", table, *(listed(m, d) for d, m in margins.items()))
    assert flat(fitted) == approx([expected[tuple(row[:3])] for row in table[1:]])


def test_a_missing_combination_stays_empty_and_the_limit_is_reached():
    table = [row for row in TABLE if row[:2] != ["b", "F"]]
    assert flat(call("IPF_RAKE_LONG", table, [["area", "n"], ["a", 45], ["b", 55]], SEXES)) == [
        45,
        0,
        55,
    ]
    with pytest.raises(NoSolutionError, match=r"margin\d, row \d: no table meets"):
        call("IPF_RAKE_LONG", table, AREAS, SEXES)


def test_margins_that_agree_in_pairs_and_still_have_no_table():
    table = [[*"xyzn"], *([*cell, 1] for cell in itertools.product((0, 1), repeat=3))]

    def margin(headers, same):
        return [
            [*headers, "n"],
            *([i, j, 9 if (i == j) == same else 1] for i in (0, 1) for j in (0, 1)),
        ]

    with pytest.raises(NoSolutionError, match="no table meets"):
        call("IPF_RAKE_LONG", table, margin("xy", True), margin("yz", True), margin("xz", False))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((TABLE, [*AREAS, ["c", 0]]), 'margin1, row 4: "c" is not in table'),
        ((TABLE, [*AREAS, ["b", 1]]), 'margin1, row 4: "b" is also in row 2'),
        (([*TABLE, ["A", "f", 1]], AREAS), 'table, row 6: "A", "f" is also in row 2'),
        ((TABLE, AREAS[:2]), 'table, row 2: margin1 has no total for "a"'),
        ((TABLE, [["age", "n"], [1, 1]]), 'table has no column "age"'),
        ((TABLE, AREAS, [*SEXES[:2], ["F", 46]]), "margin1 sums to 100, but margin2 sums to 101"),
        ((TABLE, TABLE, AREAS), '"a": margin1 sums to 3, but margin2 sums to 30'),
        (([*TABLE, ["c", None, 1]], AREAS), "table, row 6, column 2: the cell is blank"),
        (([*TABLE, ["c", "F", "x"]], AREAS), "table, row 6, column 3: .* not a number"),
        ((TABLE[:1], AREAS), "needs a header row"),
        (([["a", "A", "n"], [1, 1, 1]], AREAS), 'header "A" is repeated'),
    ],
)
def test_labels_at_fault_are_named(arguments, message):
    with pytest.raises(InputError, match=message):
        call("IPF_RAKE_LONG", *arguments)


def test_data_frames_and_grouped_series():
    table = pd.DataFrame(TABLE[1:], columns=["area", "sex", "n"], index=list("wxyz"))
    fitted = xlproj.ipf_rake_long(table, 10 * table.groupby("area").n.sum())
    assert fitted.to_dict() == approx({"w": 10, "x": 20, "y": 30, "z": 40})
