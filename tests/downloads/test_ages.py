"""project --ages."""

import numpy as np
import openpyxl
import pandas as pd
import pytest
from pytest import approx

import xlproj
from tests.support.examples import shared_path
from tests.support.workbooks import Calculated
from xlproj.jobs import downloads

AGES = [*(f"{age}-{age + 4}" for age in range(0, 80, 5)), "80+"]
RANDOM = np.random.default_rng(0)
CODES = [2400802, 2400208, 2400109, 3500105, 3500204]


def table(labels, years, size):
    index = pd.MultiIndex.from_product([labels, years, ["M", "F"]], names=["cod", "ano", "sexo"])
    return pd.DataFrame(
        RANDOM.poisson(size * np.linspace(1, 0.3, 17), (len(index), 17)), index, AGES
    )


COUNTS, TOTALS = table(CODES, [2010, 2022], 300), table([24, 35], [2030, 2040], 800)


@pytest.fixture
def project(run):
    def project(*options, counts=COUNTS, output="out.csv"):
        line = f"project a.csv --totals t.csv --ages --years 2030 2040 -o {output}"
        status, _, err = run(*line.split(), *options, a_csv=counts.to_csv(), t_csv=TOTALS.to_csv())
        return pd.read_csv(output) if status == 0 and output == "out.csv" else None, err

    return project


@pytest.mark.parametrize("method", ["cohorts", "ratios", "consistency"])
def test_whole_numbers_meet_both_sets_of_totals(project, method):
    result, notes = project("--age-method", method)
    assert list(result) == ["code", "name", "parent", "year", "sex", *AGES]
    by_state = result.groupby([result.code // 100_000, "year", "sex"])[AGES].sum()
    assert by_state.to_numpy().tolist() == TOTALS.sort_index().to_numpy().tolist()
    areas = xlproj.project("a.csv", [2030, 2040], totals="t.csv")[[2030, 2040]].to_numpy()
    assert (
        result.groupby(["code", "year"], sort=False)[AGES].sum().sum(axis=1).tolist()
        == areas.ravel().tolist()
    )
    assert "Ages in 2040..." in notes


def test_any_layout_and_grouping_gives_the_same(project):
    expected = project()[0].set_index(keys := ["code", "year", "sex"])
    infants = COUNTS.assign(**{"Menos de 1 ano": 7, "1 a 4 anos": COUNTS["0-4"] - 7})
    long = infants.drop(columns="0-4").rename_axis(columns="idade").stack().rename("valor")
    wide = COUNTS.rename({"M": "Homens", "F": "Mulheres"}).unstack()
    wide.columns = [f"{sex} {age}" for age, sex in wide.columns]
    for counts in (long, wide, infants):
        found = project(counts=counts)[0].set_index(keys).loc[expected.index]
        assert found[AGES].to_numpy() == approx(expected[AGES].to_numpy(), abs=1)


def test_chosen_groups_keep_the_sums(project):
    result, notes = project("--age-groups", "0-3,4-5", "6-14", "15-17")
    assert (list(result)[5:], "Added 18+" in notes) == (
        ["0-3", "4-5", "6-14", "15-17", "18+"],
        True,
    )
    assert result.iloc[:, 5:].sum().sum() == TOTALS.sum().sum()
    assert result.iloc[:, 5:8].sum().sum() == approx(TOTALS[AGES[:3]].sum().sum(), abs=8)
    assert "cannot be split" in project("--age-groups", "0", "85")[1]


def test_ages_short_of_the_total_are_reported(project):
    notes = project(counts=COUNTS.assign(Total=COUNTS.sum(axis=1) + 100))[1]
    assert (
        "In 2022, the ages fall short of the total, or pass it, by 1000 people in 5 areas" in notes
    )


def test_refusals_come_before_the_work(project, monkeypatch):
    assert "needs counts by age" in project(counts=COUNTS.sum(axis=1).rename("pop"))[1]
    monkeypatch.setattr(downloads, "MAX_ROW", 20)
    assert "Write a .csv" in project(output="out.xlsx")[1]


def test_the_pyramid_follows_the_lists_with_no_add_in(project, tmp_path):
    result = project()[0].set_index(["code", "year", "sex"])
    project(output="out.xlsx")
    book = openpyxl.load_workbook("out.xlsx")
    book["Pyramid"]["B2"], book["Pyramid"]["B3"] = "2400109", 2030
    book.save("picked.xlsx")
    picked = Calculated((tmp_path / "picked.xlsx").read_bytes())
    assert picked["Pyramid!B6:C22"] == result.loc[2400109].loc[2030, AGES].T.to_numpy().tolist()


def test_paraiba_as_downloaded():
    names = "sidra_tabela1378_paraiba_age_sex_2010", "sidra_tabela9514_paraiba_age_sex_2022"
    *counts, totals = (
        shared_path(f"downloads/{x}.xlsx") for x in (*names, "projecoes_2024_tab2_grupo_quinquenal")
    )
    result = xlproj.project(counts, 2030, totals=totals, ages=True)
    assert result.iloc[:, 4:].groupby("sex").sum().sum(axis=1).to_dict() == {
        "F": 2_190_444,
        "M": 2_056_254,
    }
    assert result.code.nunique() == 223


def test_a_missing_sex_does_not_halve_an_area(project):
    result, error = project(counts=COUNTS.drop((CODES[0], 2010, "M")))
    assert result is None
    assert f"a.csv, 2010: one sex has no counts in {CODES[0]}" in error


def test_a_group_that_is_blank_everywhere_is_refused(project):
    result, error = project(counts=COUNTS.assign(**{"80+": None}))
    assert result is None
    assert "the ages 80+ are blank" in error


def test_rows_of_zero_may_be_left_out(project):
    long = COUNTS.rename_axis(columns="idade").stack().rename("valor")
    long[CODES[1], 2022, "F", "80+"] = 0
    result, notes = project(counts=long[long > 0])
    assert result.equals(project(counts=long)[0])
    assert f"took blank ages as zero in {CODES[1]} (80+)" in notes


@pytest.mark.parametrize("space", " \N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}")
def test_years_formatted_as_thousands_are_years(project, space):
    spaced = COUNTS.rename({2010: f"2{space}010", 2022: f"2{space}022"})
    assert project(counts=spaced)[0].equals(project()[0])
