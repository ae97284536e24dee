"""Ordinary slips. The right values were worked out from the full counts, or by hand."""

import warnings

import numpy as np
import pandas as pd
import pytest
from esda.moran import Moran, Moran_Local
from libpysal.weights import W
from pytest import approx

import xlproj
from xlproj import InputError, errors
from xlproj import xlproj_check as check

YEARS = [2000, 2010, 2022]
P = np.array(
    [
        [9000, 10000, 11500],
        [5200, 5000, 4700],
        [20000, 26000, 33000],
        [3000, 3100, 3150],
        [14000, 15000, 15500],
    ]
)
IN_2030 = approx([12_094, 4_561, 36_554, 3_150, 15_642], abs=1)
FRAME = pd.DataFrame(P, index=list("abcde"), columns=YEARS)


def without(row, column):
    pops = P.copy()
    pops[row, column] = 0
    return pops


class TestNoCount:
    def test_a_gap_between_censuses_is_bridged(self):
        with pytest.warns(errors.NoCountWarning, match="Row 3: A zero between"):
            result = xlproj.blend_project(without(2, 1), YEARS, [2016, 2030], [63_400, 72_000])
        assert result[[0, 2], 0] == approx([10_737, 29_364], rel=0.003)
        assert result[2, 1] == approx(36_554, rel=0.01)
        low, high = xlproj.blend_interval(without(2, 1), YEARS, 2011, 59_800)[2]
        assert low < 26_600 < high < 1.15 * low

    @pytest.mark.parametrize(
        ("column", "year", "other"), [(0, 2005, 1), (0, 2000, 1), (2, 2016, 1)]
    )
    def test_before_its_first_count_or_after_its_last_an_area_keeps_its_share(
        self, column, year, other
    ):
        result = xlproj.blend_project(without(2, column), YEARS, year, 1)
        assert result[2, 0] == approx(P[2, other] / P[:, other].sum())

    def test_the_others_absorb_a_vanished_area(self):
        assert "the others absorb its people" in check(
            "BLEND_PROJECT", without(2, 2), YEARS, 2030, 72_000
        )

    def test_the_backtest_does_not_read_a_gap_as_growth(self):
        by_method = {row[0]: row[1] for row in xlproj.backtest(without(2, 0), YEARS)}
        assert by_method["AIBI"] < 0.1

    def test_a_new_area_is_named(self):
        pop0, pop1 = [*P[:, 1], 0], [*(P[:, 2] - [0, 0, 8000, 0, 0]), 8000]
        assert "Row 6: A new area" in check("AIBI_PROJECT", pop0, pop1, 72_000)
        assert "Row 6: A new area" in check("AIBI_SPLIT", pop0, pop1, 2010, 2022, 2030, 72_000)

    def test_a_blank_advises_a_zero(self):
        assert "Type 0" in check("BLEND_PROJECT", [[1, None, 3], [4, 5, 6]], YEARS, 2030, 9)


class TestNotAreas:
    @pytest.mark.parametrize("below", [[], [P.sum(axis=0)]])
    def test_the_years_above_the_counts_are_refused(self, below):
        with pytest.raises(InputError, match="Row 1: It holds the years"):
            xlproj.blend_project([YEARS, *P, *below], YEARS, 2030, 72_000)

    def test_dates_above_the_counts_are_refused(self):
        serials = [36_739, 40_391, 44_774]
        assert "It holds the years" in check("BACKTEST", [serials, *P], serials)

    @pytest.mark.parametrize(
        ("rows", "expected"),
        [
            ("a b ab c d e cde", "3, 7"),
            ("abcde ab a b cde c d e", "1, 2, 5"),
            ("a b c d e ab cde abcde", "6, 7, 8"),
            ("a b ab c d cd abcd e abcde", "3, 6, 7, 9"),
        ],
    )
    def test_subtotals_in_any_arrangement(self, rows, expected):
        table = np.array([FRAME.loc[list(parts)].sum() for parts in rows.split()])
        assert f"Rows {expected}: They may be totals" in check("AIBI_COEFFICIENTS", *table.T[1:])

    def test_a_total_among_the_labels_of_a_long_table(self):
        cells = [
            ["a", "F", 1],
            ["a", "M", 2],
            ["a", "T", 3],
            ["b", "F", 3],
            ["b", "M", 5],
            ["b", "T", 8],
        ]
        text = check(
            "IPF_RAKE_LONG", [["area", "sex", "n"], *cells], [["area", "n"], ["a", 9], ["b", 9]]
        )
        assert text.startswith('table, row 4: "T" may be a total')


class TestTotals:
    def test_part_of_a_parent_and_the_advice(self):
        part = P[[0, 2]]
        assert "one row for all the rest" in check("BLEND_PROJECT", part, YEARS, 2030, 72_000)
        assert "all the rest" in check("AIBI_PROJECT", *part.T[1:], 72_000)
        whole = [*part, P[[1, 3, 4]].sum(axis=0)]
        assert check("BLEND_PROJECT", whole, YEARS, 2030, 72_000) == "OK"

    def test_one_area_alone_and_the_advice(self):
        assert "total0 and total1" in check("AIBI_PROJECT", 26_000, 33_000, 72_000)
        arguments = 26_000, 33_000, 72_000, None, *P.sum(axis=0)[1:]
        assert xlproj.aibi_project(*arguments).item() == approx(36_320)
        assert check("AIBI_PROJECT", *arguments) == "OK"


class TestLabels:
    @pytest.mark.parametrize(
        "columns",
        [YEARS, [f"pop_{y}" for y in YEARS], pd.to_datetime([f"{y}-08-01" for y in YEARS])],
    )
    def test_columns_follow_their_years(self, columns):
        frame = FRAME.set_axis(columns, axis=1).iloc[:, ::-1]
        assert list(xlproj.blend_project(frame, YEARS, 2030, 72_000)[2030]) == IN_2030

    @pytest.mark.parametrize(
        ("totals", "parents"),
        [
            ([["UF", 2040, 2025, 2030], ["x", 76_000, 69_000, 72_000]], ["x"] * 5),
            ([[None, "2040", "2030", None], ["x", 76_000, 72_000, None]], ["x"] * 5),
            ([[2040, 2030], [76_000, 72_000]], None),
            ([[2025, 69_000], [2040, 76_000], [2030, 72_000]], None),
            ({2040: 76_000, 2030: 72_000}, None),
            ({"x": {2040: 76_000, 2030: 72_000}}, ["x"] * 5),
            (pd.Series({2025: 69_000, 2040: 76_000, 2030: 72_000}), None),
            (pd.DataFrame({"uf": ["x"], 2040: [76_000], 2030: [72_000]}), ["x"] * 5),
        ],
    )
    def test_totals_follow_their_years_or_are_refused(self, totals, parents):
        result = np.asarray(xlproj.blend_project(P, YEARS, [2030, 2040], totals, parents))
        assert (list(result[:, 0]), result[:, 1].sum()) == (IN_2030, approx(76_000))
        interval = np.asarray(xlproj.blend_interval(P, YEARS, 2030, totals, parents))
        assert interval == approx(xlproj.blend_interval(P, YEARS, 2030, 72_000))
        with pytest.raises(InputError, match=r"totals is labelled .* and has no 2050"):
            xlproj.blend_project(P, YEARS, [2030, 2050], totals, parents)

    def test_ages_in_alphabetical_order_are_refused(self):
        base = pd.DataFrame(P, columns=["0-4", "5-9", "10+"])
        assert xlproj.cohort_project(base, 2010, 2015, P.sum(1), P.sum(0)).shape == (5, 3)
        with pytest.raises(InputError, match='"10\\+" stands where the group from 5'):
            xlproj.cohort_project(base.sort_index(axis=1), 2010, 2015, P.sum(1), P.sum(0))


@pytest.mark.parametrize(
    ("arguments", "warning"),
    [
        (("BLEND_PROJECT", P, YEARS, 20300, 72_000), "read as the date 1955-07-30"),
        (("LOGISTIC_SHARE", *P.T[1:], 20100, 2022, 2030), "read as the date 1955-01-11"),
        (("LOGISTIC_SHARE", *P.T[1:], 201, 2022, 2030), "far apart"),
        (
            ("GROWTH_CURVE", [1934, 1940, 1950], [12438, 17241, 27962], 1970, "geometric"),
            "order of the arg",
        ),
        (
            (
                "GROWTH_CURVE",
                [8000, 12000, 14000, 13000, 11500],
                [1980, 1991, *YEARS],
                2042,
                "geometric",
            ),
            "has turned",
        ),
        (("GROWTH_CURVE", [91_761, 100_674, 103_165], YEARS, 2047, "geometric", 0.1), "over 3%"),
        (("GROWTH_CURVE", [91.761, 100.674, 103.165], YEARS, 2047, "damped"), "a fraction"),
        (
            ("GROWTH_CURVE", [91_761, 100_674, 203_165], YEARS, 2047, "damped"),
            "2010 to 2022 breaks",
        ),
        (("GROWTH_INTERVAL", [91_761, 200_674, 103_165], YEARS, 2047), "2010 to 2022 breaks"),
        (("SATURATION_NEWTON", [91_761, 100_674, 103_165], [2000, 2001, 2022]), "year mistyped"),
        (("FPM_COEFFICIENT", 33.0), "in thousands"),
        (("BLEND_INTERVAL", P / 1000, YEARS, 2030, 72), "in thousands"),
        (
            ("AIBI_COEFFICIENTS", P[:, 1], P[:, 2] * [1, 10, 1, 1, 1]),
            "Row 2: A figure is many times",
        ),
    ],
)
def test_implausible_values(arguments, warning):
    assert warning in check(*arguments)


def test_the_dates_of_old_censuses_are_not_slips():
    assert check("LOGISTIC_SHARE", *P.T[1:], "1940-09-01", "1950-07-01", 1960) == "OK"


def test_a_warning_is_raised_at_the_callers_line_with_its_areas():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        xlproj.blend_project(FRAME, YEARS, 2030, 72_000)
        xlproj.blend_project(FRAME.replace(26_000, 0), YEARS, 2030, 72_000)
    [(warning, file)] = [(found.message, found.filename) for found in caught]
    assert (warning.kind, warning.areas, file) == ("NoCount", ("c",), __file__)
    assert warning.text.startswith("Row 3 (c): ")


class TestWaysOn:
    @pytest.mark.parametrize(("keep", "total"), [("areas", 100), ("rows", 100), ("idades", 101)])
    def test_keep_in_cohorts(self, keep, total):
        arguments = [[6, 4], [15, 25]], 2010, 2015, [30, 70], [45, 56]
        assert 'set keep to "areas" or "ages"' in check("COHORT_PROJECT", *arguments)
        result = xlproj.cohort_project(*arguments, keep)
        assert result.sum(axis=1) == approx([0.3 * total, 0.7 * total])

    @pytest.mark.parametrize(("keep", "side"), [(1, "rows"), (2, "columns")])
    def test_keep_in_long_tables(self, keep, side):
        table = [["area", "sex", "n"], ["a", "F", 1], ["a", "M", 2], ["b", "F", 3], ["b", "M", 4]]
        margins = [["area", "n"], ["a", 30], ["b", 70]], [["sex", "n"], ["F", 45], ["M", 56]]
        assert "set keep to the number" in check("IPF_RAKE_LONG", table, *margins)
        expected = xlproj.ipf_rake([[1, 2], [3, 4]], [30, 70], [45, 56], keep=side).ravel()
        assert xlproj.ipf_rake_long(table, *margins, keep=keep) == approx(expected)
        assert "margin3 is not given" in check("IPF_RAKE_LONG", table, *margins, None, None, 3)

    @pytest.mark.filterwarnings("ignore::UserWarning", "ignore::DeprecationWarning")
    @pytest.mark.parametrize("first", [0, 1])
    def test_one_way_pairs_agree_with_esda(self, first):
        values, codes = [1.0, 2, 4, 3, 9, 12], range(1, 7)
        pairs = [[1, 2], [2, 1], [3, 2], [4, 3], [5, 4], [6, 5]][first:]
        weights = W({code: [b for a, b in pairs if a == code] for code in codes})
        index = xlproj.moran_i(values, codes, pairs, one_way=True)[0][2]
        assert index == approx(Moran(values, weights, permutations=0).I)
        assert first or index == approx(0.533, abs=5e-4)
        local = xlproj.moran_local(values, codes, pairs, one_way=True)[first:, 0]
        assert list(local) == approx(
            Moran_Local(np.array(values), weights, permutations=0).Is[first:]
        )

    def test_a_shrinking_town_is_told_which_curves_work(self):
        assert '"damped", "geometric" or "arithmetic"' in check("GROWTH_CURVE", P[1], YEARS, 2030)
        assert check("GROWTH_CURVE", P[1], YEARS, 2030, "geometric") == "OK"
