"""Unmatched pandas labels: a warning where they look odd, an error where they show a slip."""

import numpy as np
import pandas as pd
import pytest
from pandas import Series
from pytest import approx

import xlproj
from tests.support.examples import LIMEIRA, LIMEIRA_SATURATION, LIMEIRA_YEARS
from xlproj.errors import InputError, LabelWarning

Y = [2000, 2010, 2022]
P = np.array([[1000, 1300, 1500], [3000, 3400, 3600], [800, 700, 650], [5200, 6100, 7000]])
T = pd.DataFrame(P, [2500106, 2500205, 2500304, 2500403], Y)
PLAIN = T.reset_index(drop=True)
ONE_STATE = ["PB"] * 4
MARGINS = 1.1 * P.sum(axis=1), 1.1 * P.sum(axis=0)


def cohorts(columns):
    return "cohort_project", T.set_axis(columns, axis=1), 2010, 2015, *MARGINS


def call(name, *arguments):
    return np.asarray(getattr(xlproj, name)(*arguments))


ODD = {
    "codes beside a default index": ("aibi_project", T[2010], Series(P[:, 2]), [14000]),
    "numbered areas": (
        "aibi_project", Series(P[:, 1], pd.Index([1, 2, 3, 4], name="zone")), Series(P[:, 2]), 14000
    ),
    "filtered rows": ("aibi_project", Series(P[:, 1], [0, 2, 4, 6]), Series(P[:, 2]), 14000),
    "raked columns": ("ipf_rake", T, T.sum(axis=1) * 1.1, Series(MARGINS[1])),
    "rounded columns": ("round_to_total", T, Series(MARGINS[1])),
    "elapsed years": ("growth_curve", T, [0, 10, 22], [30], "geometric"),
    "one town": ("growth_curve", Series([1, 2], [2000, 2010]), [2000, 2022], 2030, "geometric"),
    "a late census": ("blend_project", T.rename(columns={2022: 2020}), Y, [2030], [13500]),
    "another census": ("blend_project", T, [1991, 2010, 2022], 2030, 13500),
    "a revision": ("blend_project", T, Y, [2030], Series([13500], name="rev_2024")),
    "totals made from a count": ("blend_project", T, Y, 2030, T.sum()[[2022]] * 1.1),
    "a revision's column": ("blend_project", T, Y, [2030, 2040], pd.DataFrame({2024: [1e4, 2e4]})),
    "variables": ("saturation_exists", T.set_axis(["V2009", "V2007", "V2001"], axis=1), Y),
    "a backcast": ("aibi_project", T[2022], T[2010], [10000]),
    "a count of another year": ("logistic_share", T[2000], T[2022], 2010, 2022, 2030),
    "variables for ages": cohorts(["V035", "V036", "V037"]),
    "a word for the old": cohorts(["0-4", "5-9", "older"]),
    "variables to regroup": ("age_regroup", cohorts(["V35", "V36", "V37"])[1], [0, 5, 10], [0, 10]),
}  # fmt: skip


@pytest.mark.parametrize("case", ODD)
def test_odd_labels_are_taken_by_position_with_a_warning(case):
    bare = [x.to_numpy() if hasattr(x, "iloc") else x for x in ODD[case]]
    with pytest.warns(LabelWarning):
        assert call(*ODD[case]) == approx(call(*bare))


@pytest.mark.parametrize(
    ("case", "first"),
    [
        ("codes beside a default index", 1500 + 200 / 1250 * (14000 - 12750)),
        ("raked columns", 1000 * 1.1),
        ("elapsed years", 1000 * 1.5 ** (30 / 22)),
        ("a backcast", 1300 + 200 / 1250 * (10000 - 11500)),
    ],
)
def test_by_hand(case, first):
    assert call(*ODD[case]).flat[0] == approx(first)


def test_an_index_of_two_levels_is_matched_or_taken_beside_a_default_one():
    later = Series(P[:, 2], pd.MultiIndex.from_arrays([ONE_STATE, T.index]))
    earlier = Series(P[:, 1], later.index)
    for pair in ((Series(P[:, 1]), later), (earlier, later[::-1])):
        assert call("aibi_project", *pair, 14000).flat[0] == approx(1700)
    with pytest.raises(InputError, match="pop1: its index does not match"):
        call("aibi_project", T[2010], later, 14000)


SLIPS = {
    "dropna at both ends": ("aibi_project", PLAIN[2010][:3], PLAIN[2022][1:], 9),
    "dropna within": ("aibi_project", PLAIN[2010][:3], PLAIN[2022].drop(1), 9),
    "counts one census off": ("blend_project", T, [2010, 2022, 2030], 2040, 13500),
    "counts backwards": ("growth_curve", T.iloc[:, ::-1], [0, 10, 22], 30),
    "swapped counts": ("logistic_share", T[2022], T[2010], 2010, 2022, 2030),
    "totals of another year": ("blend_project", T, Y, 2030, {2040: 13500}),
    "a header of another year": ("blend_project", P, Y, 2030, [["", 2040], ["PB", 1]], ONE_STATE),
    "indicators backwards": (
        "blend_estimate", T, Y, 2030, 13500, T.assign(b_2030=50).iloc[:, ::-1]
    ),
    "ten-year groups": cohorts(["0-9", "10-19", "20+"]),
    "adults alone": cohorts(["15-19", "20-24", "25+"]),
    "a total among the ages": cohorts(["0-4", "5+", "Total"]),
}  # fmt: skip


@pytest.mark.parametrize("case", SLIPS)
def test_labels_that_show_a_slip_are_refused(case):
    with pytest.raises(InputError, match=r"index does not match|label|five-year groups"):
        call(*SLIPS[case])


@pytest.mark.filterwarnings("error::xlproj.errors.LabelWarning")
def test_a_frame_of_one_column_is_a_list_and_default_indexes_may_differ_in_length():
    town = pd.DataFrame({"revision_1957": LIMEIRA})
    assert call("saturation_newton", town, LIMEIRA_YEARS) == approx(LIMEIRA_SATURATION)
    assert call("aibi_project", Series([10, 30]), Series([20, 60, None]), 120)[0] == 30


def test_a_header_of_totals_may_be_a_little_off():
    arguments = P, Y, 2031, [["UF", 2030], ["PB", 13500]], ONE_STATE
    assert call("blend_project", *arguments) == approx(call("blend_project", P, Y, 2031, 13500))
    assert "labelled 2030, and was taken as 2031" in xlproj.xlproj_check(
        "BLEND_PROJECT", *arguments
    )


@pytest.mark.filterwarnings("error::xlproj.errors.LabelWarning")
def test_a_series_of_years_is_matched_by_its_index():
    years, targets = Series({"c": 2022, "a": 2000, "b": 2010}), Series({"x": 2030, "y": 2040})
    totals = Series({"y": 15000, "x": 13500})
    found = call("blend_project", T.set_axis(list("abc"), axis=1), years, targets, totals)
    assert found == approx(call("blend_project", P, Y, [2030, 2040], [13500, 15000]))


@pytest.mark.parametrize("name", ["SHEET", "NEWTON", "PARAMETERS", "EXISTS"])
def test_limeira_is_quiet(name):
    assert xlproj.xlproj_check(f"SATURATION_{name}", LIMEIRA, LIMEIRA_YEARS) == "OK"
