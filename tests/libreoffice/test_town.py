"""The templates for one town, in a real Calc."""

import pytest
from pytest import approx

import xlproj
from tests.support.printing import SMALLEST_POINTS, pages
from tests.support.towns import PASSES, PLAN

YEARS = [1970, 1980, 1991, 2000, 2010, 2022]
COUNTS = [14_820, 18_460, 23_150, 26_940, 30_270, 32_610]
FIRST_ROW = 12


@pytest.fixture
def town(calc, run, tmp_path):
    path = tmp_path / "town.ods"
    assert run("new", "town", "-o", path)[0] == 0
    calc.open(path.as_uri())
    return calc


def column(calc, name):
    return [x for [x] in calc.read(name) if x != ""]


def assert_projects(calc, counts, years):
    expected = xlproj.growth_curve(counts, years, PLAN, "damped")[0]
    assert column(calc, "plan_population") == approx(expected, abs=0.5)
    assert (calc.read("status"), calc.errors()) == ([[PASSES]], [])


def test_rows_of_counts_may_be_inserted_deleted_and_sorted(town):
    town.insert_rows("Study", FIRST_ROW)
    town.paste(f"Study!A{FIRST_ROW}", [[2025, 35_000]])
    assert_projects(town, [*COUNTS, 35_000], [*YEARS, 2025])
    town.delete_rows("Study", FIRST_ROW, 3)
    assert_projects(town, COUNTS[2:], YEARS[2:])
    town.sort("typed_counts", ascending=False)
    assert_projects(town, COUNTS[2:], YEARS[2:])
    town.insert_rows("Study", FIRST_ROW + 1, 11)
    assert "Only the first 12 rows" in town.read("status")[0][0]


def test_the_estimate_demand_and_districts(town):
    town.paste("official_people", [[34_000]])
    town.paste("official_year", [[2027]])
    town.paste("loss_rate", [[0.5, 0.2]])
    town.paste("water_capacity", [[100]])
    town.paste("district_names", [["a"], ["b"]])
    town.paste("district_later", [[30_000], [2610]])
    people, urban = column(town, "plan_population"), column(town, "plan_urban")
    assert people[0] == 34_000
    assert column(town, "water_peak_flow")[-1] == approx(1.8 * urban[-1] * 150 / 0.8 / 86_400)
    assert town.read("water_capacity_runs_out") == [["already"]]
    a, b = (row[: len(PLAN)] for row in town.read("district_people")[:2])
    assert [x + y for x, y in zip(a, b, strict=True)] == people
    assert (town.read("status"), town.errors()) == ([[PASSES]], [])

    town.paste("loss_rate", [[25]])
    assert "Losses" in town.read("status")[0][0]
    assert (column(town, "water_peak_flow"), town.errors()) == ([], [])
    town.paste("typed_counts", [[None]], clear=True)
    assert "at least two counts" in town.read("status")[0][0]
    assert town.errors() == []


def test_the_1957_sheet_prints_legibly_with_its_legend(calc, run, tmp_path):
    path, printed = tmp_path / "sheet.ods", tmp_path / "sheet.pdf"
    assert run("new", "saturation", "-o", path, "--lang", "pt")[0] == 0
    calc.open(path.as_uri())
    calc.save(printed.as_uri(), "calc_pdf_Export")
    first, second, _sources = pages(printed)
    assert min(size for size, _ in first + second) >= SMALLEST_POINTS
    words = " ".join(text for _, text in first)
    assert all(x in words for x in ("Observada", "Logística", "h = [13]/[18]"))
    assert "##" not in words
