"""``new`` for the templates other than aibi, on IBGE's own files: project's figures, or a word."""

import csv

import numpy as np
import pandas as pd
import pytest
from python_calamine import CalamineWorkbook

from tests.templates.test_from_downloads import DATA, DOWNLOADS, calculated, figures, loaded

pytestmark = pytest.mark.skipif(not DOWNLOADS.exists(), reason="needs ../shared/data")
EARLIER = DOWNLOADS / "sidra_tabela202_2000_2010.xlsx"
BY_AGE = sorted(DOWNLOADS.glob("*paraiba_age_sex*"))
TOTALS = "--totals", DOWNLOADS / "projecoes_2024_tab2_grupo_quinquenal.xlsx"
TOWN = (
    *(EARLIER, DOWNLOADS / "sidra_tabela9514_2022.xlsx", *TOTALS),
    *("--official", DOWNLOADS / "estimativa_dou_2024.xls", "--only", "Patos"),
)


@pytest.fixture
def vital(tmp_path):
    table = pd.read_csv(DATA / "brazil_indicators.csv", usecols=["code", "year", "births"])
    table[table.code // 100_000 == 25].to_csv(path := tmp_path / "vital.csv", index=False)
    return path


@pytest.fixture
def both(run, tmp_path):
    """The sheets that ``new`` stores, what it says, and the rows of ``project``."""

    def make(template, suffix, *options):
        book, table = tmp_path / f"a{suffix}", tmp_path / "a.csv"
        code, said = run("new", template, "--from", *options, "-o", book)
        assert (code, "All checks pass." in said) == (0, True), said
        assert run("project", *options, "-o", table)[0] == 0
        stored = CalamineWorkbook.from_path(book)
        rows = [*csv.DictReader(table.read_text("utf-8-sig").splitlines())]
        return lambda name: stored.get_sheet_by_name(name).to_python(), said, rows

    return make


@pytest.mark.parametrize(("suffix", "method"), [(".xlsx", "rate"), (".ods", "blend")])
def test_symptomatic_through_an_official_estimate(both, vital, suffix, method):
    official = "--official", DOWNLOADS / "estimativa_dou_2021.xls"
    options = "--only", "PB", "--indicators", vital, "--method", method, "--years", 2022
    sheet, _, rows = both("symptomatic", suffix, EARLIER, *official, *options)
    found = [(row[0], row[7]) for row in sheet("Estimates")[5:] if row[0]]
    assert found == [(row["name"], float(row["2022"])) for row in rows]


def test_age_and_sex_in_an_ods_with_a_change_and_several_years(both, tmp_path):
    (changes := tmp_path / "changes.csv").write_text("code,year,add\n2510808,2030,5000\n")
    options = *BY_AGE, *TOTALS, "--only", "PB", "--changes", changes, "--years", 2029, 2030
    sheet, said, rows = both("age-sex", ".ods", *options)
    assert "one of the years asked for: 2030" in said
    men, women = ([row[1] for row in sheet(f"{x}, by cohorts")[5:228]] for x in ("Men", "Women"))
    assert np.add(men, women).tolist() == [float(row["2030"]) for row in rows]


@pytest.mark.parametrize("suffix", [".xlsx", ".ods"])
def test_a_town_by_another_method(both, suffix):
    sheet, _, [row] = both("town", suffix, *TOWN, "--method", "aibi", "--years", "2025-2030")
    found = {str(int(x[0])): x[1] for x in sheet("Year by year") if isinstance(x[0], float)}
    assert found == {year: float(x) for year, x in row.items() if year.isdigit()}


@pytest.mark.parametrize(
    ("template", "option"),
    [
        ("age-sex", ["--age-groups", "0-14", "15+"]),
        ("age-sex", ["--age-method", "ratios"]),
        ("symptomatic", ["--factors", "ibge-2024"]),
        ("town", ["--base", 2000, 2010]),
        ("saturation", ["--no-adjust"]),
    ],
)
def test_an_option_that_a_template_cannot_follow_is_refused(run, tmp_path, template, option):
    code, said = run("new", template, "--from", *TOWN, *option, "-o", tmp_path / "a.xlsx")
    assert (code, f"has no use for {option[0]}" in said) == (2, True)


def test_a_filled_template_remembers_its_areas_and_its_settings(vital):
    options = {"files": [EARLIER], "years": [2022], "official": None, "indicators": [vital]}
    entries = loaded("symptomatic", **options)[1]
    entries["target_indicators"][0, 0] += 1
    status, _ = calculated("symptomatic", entries | {"parent_total": entries["parent_total"] + 900})
    assert "Changed since loading: 2500106, Parent's total in the target year." in status

    entries = loaded("age-sex", files=BY_AGE, ages=True)[1]
    status, result = calculated("age-sex", entries | {"target_year": 2045})
    assert "Changed since loading: Target year." in status
    assert figures(result, "results_men_cohorts").size
