"""The checks behind the templates, and the slips that bare formulas notice too."""

import re

import numpy as np
import pytest
from pytest import approx

import xlproj
from xlproj.checks import loading
from xlproj.language import use_language

NAMES = [["Patos"], ["Sousa"], ["Pombal"]]
POPS = [[91_761, 100_674, 103_165], [62_635, 65_803, 67_259], [31_954, 32_110, 32_473]]
YEARS, TARGETS, TOTALS = [[2000, 2010, 2022]], [[2030, 2035, 2040]], [[208_000, 210_500, 212_000]]


def said(name, *arguments):
    return xlproj.call(name, *arguments)[0][0]


def check(pops=POPS, years=YEARS, totals=TOTALS):
    return said("XLPROJ_CHECK", "BLEND_PROJECT", pops, years, TARGETS, totals)


def test_right_figures_pass_though_they_were_adjusted():
    assert check() == check(np.multiply(POPS, 1.04)) == check(np.multiply(POPS, 31 / 30)) == "OK"


@pytest.mark.parametrize("place", range(3))
def test_a_total_that_spikes_is_named(place):
    totals = np.add(TOTALS, 25_000 * np.eye(3)[place])
    assert f"The total of {TARGETS[0][place]} is out of line" in check(totals=totals)


def test_other_slips_in_a_bare_formula():
    assert "Row 4: It has the same counts as another row" in check([*POPS, POPS[2]])
    assert "Row 3: A count has a fraction" in check([*POPS[:2], [31_954, 32_110, 32_473.5]])
    assert "in thousands?" in check(np.divide(POPS, 1000), totals=np.divide(TOTALS, 1000))
    assert "From 2000 to 2001" in check(years=[[2000, 2001, 2022]])


@pytest.mark.parametrize(
    ("language", "text"), [("en", "Counts, Sousa, column 2"), ("pt", "Contagens, Sousa, coluna 2")]
)
def test_a_template_hears_labels_and_areas(language, text):
    bad = [POPS[0], [1, "x", 3], POPS[2]]
    with use_language(language):
        call = "XLPROJ_CHECK_SHEET", NAMES, "data", "AREA_PROJECT"
        assert said(*call, bad, YEARS, TARGETS, TOTALS).startswith(text)
        backwards = said(*call, POPS, [YEARS[0][::-1]], TARGETS, TOTALS)
    assert backwards[0].isupper()
    assert not re.search(r"\byears\b|pops", backwards)


def test_a_remark_on_the_method_is_no_fault_in_the_data():
    call = "AREA_PROJECT", [*POPS[:2], [31_954, 32_110, 31_000]], YEARS, TARGETS, TOTALS, "aibi"
    assert said("XLPROJ_CHECK_SHEET", NAMES, "data", *call) == "OK"
    assert said("XLPROJ_CHECK_SHEET", NAMES, "method", *call).startswith("Pombal: It moved against")


def review(names=NAMES, pops=POPS, years=YEARS, accepted=None):
    rows = loading.rows_of([x for [x] in NAMES], [], [*map(str, YEARS[0])], [POPS])
    return said("XLPROJ_REVIEW", names, None, years, [*map(str, rows)], accepted, pops)


def test_what_differs_from_the_loaded_is_named_until_it_is_accepted():
    assert review() == review(NAMES[::-1], POPS[::-1]) == "OK"
    assert "loading: the years of the counts" in review(years=[[2000, 2001, 2022]])
    names, pops = [NAMES[0], ["Catolé"], NAMES[2]], [[1, 2, 3], *POPS[1:]]
    text = review(names, pops)
    assert re.match("Changed .*: Patos. Added .*: Catolé. Removed .*: Sousa. ", text)
    number = int(re.findall(r"\d{4}", text)[0])
    assert review(names, pops, accepted=number) == "OK"
    assert review(names, [[1, 2, 4], *POPS[1:]], accepted=number).startswith("Changed")


@pytest.mark.parametrize(
    ("towns", "year", "is_whole"),
    [(79, 2022, True), (78, 2010, True), (78, 2022, False), (30, 2022, True)],
)
def test_most_of_a_state_is_taken_for_a_state_with_gaps(towns, year, is_whole):
    codes = [[5000000 + 100 * n] for n in range(towns)]
    assert (said("XLPROJ_REVIEW", codes, codes, year, None, None) == "OK") == is_whole


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("method", ["blend", "aibi", "split", "logistic"])
def test_area_project_passes_through_the_official_figures_in_whole_numbers(method, seed):
    random = np.random.default_rng(seed)
    pops = (random.lognormal(9, 1, (20, 1)) * random.uniform(1, 1.2, (20, 3)).cumprod(1)).round()
    official = (pops[:, 2] * random.uniform(0.98, 1.06, 20)).round()
    totals = [official.sum(), round(1.1 * official.sum())]
    result = xlproj.area_project(pops, YEARS, [2024, 2035], totals, method, official, 2024)
    assert (result[:, 0] == official).all()
    assert (result.sum(axis=0).tolist(), (result % 1).any()) == (totals, False)


def test_one_areas_margins_are_those_of_its_row_even_below_a_spare_one():
    pops, call = [POPS[0], [None] * 3, *POPS[1:]], (YEARS, TARGETS, TOTALS)
    ends = [xlproj.blend_margin(POPS, *call, x)[1] for x in ("low", "high")]
    assert approx(xlproj.blend_margin_area(pops, *call, 3)) == np.transpose(ends)
    with pytest.raises(xlproj.InputError, match="no counts in row 2"):
        xlproj.blend_margin_area(pops, *call, 2)


def test_a_margin_times_the_blend_is_its_interval():
    blend = xlproj.area_project(POPS, YEARS, TARGETS, TOTALS)[:, 1]
    ends = [xlproj.blend_margin(POPS, YEARS, TARGETS, TOTALS, x)[:, 1] for x in ("low", "high")]
    assert approx(xlproj.blend_interval(POPS, YEARS, 2035, TOTALS[0][1])) == (blend * ends).T


def drifting(areas=100):
    """Four counts, each a random step from the one before."""
    random = np.random.default_rng(1)
    steps = random.normal(0.05, 0.06, (areas, 1)) + random.normal(0, 0.03, (areas, 4))
    return (random.lognormal(9, 1, (areas, 1)) * np.exp(steps.cumsum(axis=1))).round()


@pytest.mark.parametrize("order", [(0, 1, 2, 3), (1, 0, 2, 3), (0, 2, 1, 3), (0, 1, 3, 2)])
def test_columns_under_each_others_years_are_noticed(order):
    pops, years = drifting()[:, order], [[1991, 2000, 2010, 2022]]
    verdict = said("XLPROJ_CHECK", "AREA_PROJECT", pops, years, 2030, pops[:, -1].sum())
    assert verdict == "OK" if order == (0, 1, 2, 3) else "under its own year?" in verdict


@pytest.mark.parametrize(
    ("year", "factor", "text"),
    [(2024, 1, "OK"), (2024, 1.05, "do not go on from"), (2042, 1, "long after the last count")],
)
def test_totals_must_go_on_from_the_official_figures(year, factor, text):
    official, targets = [[104_000], [67_500], [32_500]], [[2025, 2026, 2027]]
    totals = np.multiply([[204_500, 205_000, 205_500]], factor)
    call = "AREA_PROJECT", POPS, YEARS, targets, totals, "blend", official, year
    assert text in said("XLPROJ_CHECK", *call)
