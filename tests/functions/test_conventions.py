"""How cells are read, whatever the function."""

import datetime as dt
from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import xlproj
from tests.support.examples import column, flat
from xlproj import InputError, call


def counts(cells):
    """The numbers that a range is read as: raking for no steps returns its seed."""
    return flat(call("IPF_STEP", column(cells), [0] * len(cells), 0, 0))


def year(cell):
    """The year that a cell is read as: this town has as many people as the year."""
    return call("GROWTH_CURVE", [1000, 2000], [1000, 2000], cell, "arithmetic")[0][0]


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["10.733", "847"], [10733, 847]),
        (["10.733", 847.0], [10733, 847]),
        (["10,733", "847"], [10733, 847]),
        (["1.234,5", "2.000"], [1234.5, 2000]),
        (["1,234.5", "2,000"], [1234.5, 2000]),
        (["1.234.567", "2.000"], [1234567, 2000]),
        (["12.5", "1.234"], [12.5, 1.234]),
        (["0,125", "1,234"], [0.125, 1.234]),
        (["10 733", "1\u00a0234,5", " 7\u200b"], [10733, 1234.5, 7]),
        (["1234.567", "1,5E+3", "+4"], [1234.567, 1500, 4]),
        ([Decimal("2.5"), np.int32(3), np.float32(0.5)], [2.5, 3, 0.5]),
    ],
)
def test_numbers_typed_as_text(cells, expected):
    assert counts(cells) == expected


@given(st.lists(st.integers(0, 10**9), max_size=8), st.sampled_from(".,\u00a0"))
def test_whole_numbers_survive_any_grouping(numbers, mark):
    numbers = [*numbers, 847]
    assert counts([f"{n:,}".replace(",", mark) for n in numbers]) == numbers


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (["1.234", "2.345"], 'row 1: the text "1.234" could mean 1234 or 1.234'),
        ([2.5, "1.234"], "row 2: .* could mean"),
        (["1.234", "2,345", "7"], "could mean"),
        (["1.5", "2,5", "1.234"], "row 3: .* could mean"),
        ([1, "abc"], 'row 2: "abc" is not a number'),
        ([1, "-"], "row 2: .* not a number"),
        ([1, "548.952(1)"], "not a number"),
        ([1, "1.23.4"], "not a number"),
        ([1, "nan"], "not a number"),
        ([1, "1_000"], "not a number"),
        ([1, True], "row 2: TRUE is not a number"),
        ([1, dt.date(2010, 1, 1)], "row 2: 2010-01-01 is not a number"),
        ([1, "#N/A"], "row 2: the cell holds the error #N/A"),
        ([1, None, 3], "row 2: the cell is blank"),
        ([1, " ", 3], "row 2: the cell is blank"),
        ([1, float("nan"), 3], "row 2: the cell is blank"),
        ([1, float("inf")], "row 2: the number is too large"),
        ([1, 10**400], "row 2: the number is too large"),
        ([1, "-5"], 'row 2: "-5" is negative'),
    ],
)
def test_a_doubtful_cell_is_named(cells, message):
    with pytest.raises(InputError, match=f"^seed, .*{message}|^seed, {message}"):
        counts(cells)


AUGUST_2010 = 2010 + 212 / 365


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        (2010.58, 2010.58),
        ("2010,58", 2010.58),
        ("2.010", 2010),
        (dt.date(2010, 8, 1), AUGUST_2010),
        (dt.datetime(2010, 8, 1, tzinfo=dt.UTC), AUGUST_2010),
        (np.datetime64("2010-08-01"), AUGUST_2010),
        (40391, AUGUST_2010),
        ("2010-08-01", AUGUST_2010),
        ("31/07/2010", 2010 + 211 / 365),
        (dt.date(2000, 12, 31), 2000 + 365 / 366),
    ],
)
def test_years_and_dates(cell, expected):
    assert year(cell) == approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("01/08/2010", "day or the month first"),
        ("31/02/2010", "not a year"),
        (True, "not a year"),
        (-1, "not a year"),
        (1e9, "not a year"),
        ("#REF!", "#REF!"),
    ],
)
def test_a_doubtful_year_is_named(cell, message):
    with pytest.raises(InputError, match=f"target_years: .*{message}"):
        year(cell)


def test_lists_may_be_rows_or_columns():
    assert call("AIBI_PROJECT", [[10, 30]], [[20], [60]], [[120], [160]]) == [[30, 40], [90, 120]]


def test_spare_rows_and_columns():
    rows = call(
        "AIBI_PROJECT",
        [None, 10, "", 30, None, None],
        [None, 20, None, 60, " "],
        [120, None, 160, None],
        [None] * 9,
    )
    assert rows == [["", "", ""], [30, "", 40], ["", "", ""], [90, "", 120]]


def test_labels_match_loosely():
    parents = ["São Paulo", " SAO  PAULO\u00a0", 41, "41", 41.0, "041"]
    totals = [["41", 80], [None, None], ["unused", 1], ["são paulo", 60]]
    rows = call("AIBI_PROJECT", [5] * 6, [10] * 6, totals, parents)
    assert flat(rows) == [30, 30, 20, 20, 20, 20]


PAIR = ([10, 30], [20, 60])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([10, None, 30], [20, 5, 60], 99), "pop0, row 2: the cell is blank"),
        (([[10, 30, None]], [20, 60, 5], 99), "pop0, column 3: the cell is blank"),
        (([10, 30], [20, 60, 5], 99), "pop0 has 2 entries where pop1 has 3"),
        (([[1, 2], [3, 4]], [20, 60], 99), "pop0 must be one row or one column"),
        (([[1, 2], [3]], [20, 60], 99), "pop0, row 2: its length differs"),
        (([], [], 99), "pop0 is missing or blank"),
        (PAIR, "totals is missing or blank"),
        ((*PAIR, 99, None, None, None, 1), "Too many arguments"),
        ((*PAIR, [["a", 9], ["b", 9]]), "also give parents"),
        ((*PAIR, 99, ["a", "b"]), "needs a row for each parent"),
        ((*PAIR, [["a", 99]], ["a", "b"]), 'no row for the parent "b"'),
        ((*PAIR, [["a", 9], ["A ", 8]], ["a", "a"]), "row 2, column 1: .* also in row 1"),
        (
            (*PAIR, [["a", 9], [None, 8]], ["a", "a"]),
            "row 2, column 1: the parent's label is blank",
        ),
        ((*PAIR, [["b", 9, None], ["a", 9, 9]], ["a", "b"]), "totals, row 1, column 3: .* blank"),
        ((*PAIR, [["a", None], ["b", 9]], ["a", "a"]), "totals, row 1, column 2: .* blank"),
        ((*PAIR, [["a", 99]], ["a", None]), "parents, row 2: the cell is blank"),
        ((*PAIR, [["a", 99]], ["a", "#N/A"]), "parents, row 2: .* #N/A"),
        ((*PAIR, [["a", 99]], ["a", "a", "a"]), "pop0 has 2 entries where parents has 3"),
    ],
)
def test_ranges_that_do_not_fit(arguments, message):
    with pytest.raises(InputError, match=message):
        call("AIBI_PROJECT", *arguments)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((2010, 2000, 2020), "year1: 2000 must be later than year0"),
        (([2000, 2001], 2010, 2020), "year0 must be a single value"),
        ((2000, 2010, 2020, None, "other"), 'limits: "other" is not one of "frias", "unit"'),
        ((2000, 2010, 2020, None, None, "maybe"), "normalize: .* not TRUE or FALSE"),
    ],
)
def test_bad_single_values(arguments, message):
    with pytest.raises(InputError, match=message):
        call("LOGISTIC_SHARE", *PAIR, *arguments)


def test_each_target_year_needs_its_total():
    with pytest.raises(InputError, match="totals has 1 entries where years has 2"):
        call("LOGISTIC_PROJECT", *PAIR, 2000, 2010, [2020, 2030], 99)


@pytest.mark.parametrize("word", ["GEOMETRIC", " Geométrico ", "geometrica", [["geometric"]]])
def test_option_words_in_either_language(word):
    assert call("growth_curve", [1, 2], [2000, 2010], 2020, word) == [[approx(4)]]


def test_input_past_the_limit_is_refused():
    with pytest.raises(InputError, match="seed has more than 20000000 cells"):
        call("IPF_RAKE", [[1.0] * 5000] * 5000, 1, 1)
    with pytest.raises(InputError, match="result would have more than"):
        call("AIBI_PROJECT", [1] * 5000, [2] * 5000, [3] * 5000)


@given(st.lists(st.sampled_from([None, "", 7]), max_size=60), st.integers(0, 50), st.booleans())
def test_a_long_blank_foot_changes_nothing(column, foot, as_row):
    def outcome(blanks):
        rows = [[x] for x in [5, *column, *blanks]]
        others = [[9] * (1 + len(column))] if as_row else [[x and 2 * x] for [x] in rows]
        try:
            return xlproj.call("AIBI_PROJECT", rows, others, 900)
        except xlproj.InputError as error:
            return str(error).replace(", row 1", "")

    assert outcome([""] * foot + [None] * 100) == outcome([None])
