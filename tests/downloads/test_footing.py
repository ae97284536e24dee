"""Counts that fall short of the parents' projection."""

import pandas as pd
import pytest
from pytest import approx

COUNTS = "code,2010,2022\nA,6000,5500\nB,4000,4600\n"
TOTALS = "code,2010,2022,2024\nall,10000,11110,11332\n"


@pytest.fixture
def project(run):
    def project(*options, output="out.csv", counts=COUNTS, totals=TOTALS, **files):
        line = f"project a.csv --years 2024 --method aibi --totals t.csv -o {output}"
        status, _, err = run(*line.split(), *options, a_csv=counts, t_csv=totals, **files)
        if status:
            return None, err
        if output.endswith(".csv"):
            return pd.read_csv(output)["2024"].tolist(), err
        return pd.read_excel(output, sheet_name=None, header=4, engine="calamine"), err

    return project


def test_counts_are_scaled_to_the_totals_of_their_years(project):
    # 2022 becomes 6050 and 5060, and the total grows by a fifth of its last growth.
    results, notes = project()
    assert results == [6060, 5272]
    assert "adjusted to the totals, which have 2022 at 110% of its count" in notes
    assert "jumps" not in notes


def test_in_portuguese_a_percentage_has_a_comma(project):
    assert "110,5%" in project("--lang", "pt", totals="code,2022,2024\nall,11160,11332")[1]


@pytest.mark.parametrize("live", [[], ["--live"]])
def test_the_workbook_shows_both_figures_and_the_factor(project, live):
    sheets, _ = project(*live, output="out.xlsx")
    assert sheets["Projection"][[2022, 2024]].to_numpy().tolist() == [[5500, 6060], [4600, 5272]]
    assert sheets["Adjustment"]["Adjusted count 2022"].tolist() == approx([6050, 5060])
    assert sheets["Factors"].iloc[0, 1:].tolist() == approx([10000, 10000, 1, 10100, 11110, 1.1])


@pytest.mark.parametrize(
    ("options", "totals"), [(["--no-adjust"], TOTALS), ([], "code,2024\nall,11332")]
)
def test_unadjusted_the_jump_is_named(project, options, totals):
    results, notes = project(*options, totals=totals)
    assert results == [5500 - 5 * 1232, 4600 + 6 * 1232]
    assert "reads that undercount as growth" in notes


def test_a_year_that_the_totals_lack_is_adjusted_like_the_nearest(project):
    results, notes = project(totals="code,2022,2024\nall,11110,11220")
    assert results == [6050 - 550, 5060 + 660]
    assert "2010: not in the totals" in notes


def test_part_of_a_parent_is_not_adjusted_to_the_whole_in_silence(project):
    totals = "code,2010,2022,2024\nall,20000,22000,22400"
    assert "one row for all the rest" in project(totals=totals)[1]
    assert "all the rest" not in project(totals=totals, counts=COUNTS + "rest,10000,11000")[1]


@pytest.mark.parametrize(
    "factors",
    ["code,2022\nA,1.2\nB,1", "code;fator 2022\nA;1,200\nB;1", "code,2010,2022\nA,1,1.200"],
)
def test_factors_by_area(project, factors):
    totals = "code,2024\nall,11440"
    assert project("--factors", "f.csv", f_csv=factors, totals=totals)[0] == [6720, 4720]


def test_one_factor_for_every_year_beside_a_population(project):
    factors, totals = "code,population,factor\nA,5500,1\nB,4600,2", "code,2024\nall,15400"
    assert project("--factors", "f.csv", f_csv=factors, totals=totals)[0] == [5000, 10400]


@pytest.mark.parametrize(
    ("factors", "cause"),
    [("code,factor\nA,3.9", '"A" has 3.9'), ("code,factor\nZ,1.1", "no factor for these areas")],
)
def test_bad_factors(project, factors, cause):
    assert cause in project("--factors", "f.csv", f_csv=factors)[1]
