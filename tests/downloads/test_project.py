import json
import zipfile
from pathlib import Path

import pandas as pd
import pytest
from pytest import approx

import xlproj
from tests.support.examples import shared_path, shared_table

METHODS = ("blend", "aibi", "split", "logistic", "arithmetic", "geometric")
COUNTS = (
    "code,name,2000,2010\n2400802,=Angicos,10000,10000\n2400208,Açu,30000,50000\n"
    "3500105,Adamantina,1000,3000\n3500204,Adolfo,9000,9000\n"
)
TOTALS = "UF;2020\nRio Grande do Norte;70000\nSão Paulo;13000\n"
SPLIT = "code,name,2000,2010\nA,a,1000,700\nB,b,,500\nC,c,1000,1200\nD,d,5,\n"


@pytest.fixture
def project(run):
    def project(*options, counts=COUNTS, output="out.csv", **files):
        arguments = "project", "a.csv", "--years", 2020, "-o", output, *options
        status, _, err = run(*arguments, a_csv=counts, t_csv=TOTALS, **files)
        assert status == 0, err
        if output.endswith(".csv"):
            return pd.read_csv(output), err
        return pd.read_excel(output, sheet_name=None, header=4, engine="calamine"), err

    return project


def test_aibi_shares_the_growth_of_the_given_totals(project):
    table, _ = project("--method", "aibi", "--totals", "t.csv")
    assert list(table) == ["code", "name", "parent", "2020"]
    assert table["2020"].tolist() == [10000, 60000, 4000, 9000]


@pytest.mark.parametrize("method", METHODS)
def test_without_totals_each_parent_is_extrapolated(project, method):
    table, notes = project("--method", method)
    assert table.groupby("parent")["2020"].sum().to_dict() == {"RN": 90000, "SP": 14400}
    assert table["2020"].dtype == int
    assert "extrapolated" in notes


@pytest.mark.parametrize("live", [[], ["--live"]])
def test_the_workbook(project, live):
    sheets, _ = project("--method", "aibi", "--totals", "t.csv", *live, output="out.xlsx")
    assert sheets["Projection"][2020].tolist() == [10000, 60000, 4000, 9000]
    assert sheets["Projection"]["Area"][0] == "=Angicos"
    assert sheets["FPM"][2020].tolist() == [0.6, 2.2, 0.6, 0.6]
    near = sheets["Near a limit"][["Area", "Limit"]].to_numpy().tolist()
    assert near == [["=Angicos", 10188], ["Açu", 61128]]
    with zipfile.ZipFile("out.xlsx") as book:
        assert (b"AIBI_PROJECT(" in book.read("xl/worksheets/sheet3.xml")) == bool(live)
        assert "xl/charts/chart2.xml" in book.namelist()


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("language", ["en", "pt"])
def test_live_formulas_give_the_values_of_the_plain_run(project, method, language):
    plain, _ = project("--method", method, counts=SPLIT)
    live, _ = project(
        "--method", method, "--live", "--lang", language, counts=SPLIT, output="out.xlsx"
    )
    assert list(live.values())[2][2020].tolist() == plain["2020"].tolist()


HISTORY = (
    "code,parent,1991,2000,2010\nA,x,900,1000,1200\nB,x,2050,2000,1900\nC,x,3400,4000,4900\n"
    "D,y,500,600,700\nE,y,500,400,300\n"
)


@pytest.mark.parametrize("live", [[], ["--live"]])
def test_the_blend_is_the_default_with_its_evidence(project, live):
    sheets, notes = project(
        "--totals",
        "u.csv",
        *live,
        counts=HISTORY,
        output="out.xlsx",
        u_csv="code,2020\nx,9000\ny,990",
    )
    table = pd.read_csv("a.csv")
    pops, years, totals = table.iloc[:, 2:], [1991, 2000, 2010], {"x": 9000, "y": 990}
    blend = xlproj.blend_project(pops, years, 2020, totals, table.parent)[2020].tolist()
    bounds = xlproj.blend_interval(pops, years, 2020, totals, table.parent)
    intervals = sheets["Intervals"]
    assert sheets["Projection"][2020].tolist() == intervals["Blend 2020"].tolist()
    assert intervals["Blend 2020"].tolist() == approx(blend, abs=1)
    assert intervals[["Low 2020", "High 2020"]].to_numpy() == approx(bounds.to_numpy(), abs=0.5)
    # In x, a is 0.2, -0.1 and 0.9. In y, which did not move, AiBi has no solution.
    assert intervals["AiBi 2020"].fillna(0).tolist() == [1400, 1800, 5800, 0, 0]
    expected = xlproj.backtest(pops, years, table.parent)
    assert sheets["Backtest"]["MAPE"].dropna().tolist() == approx(expected["MAPE"].tolist())
    assert "also learns from 1991" in notes


def test_live_intervals_of_new_areas_are_those_of_the_plain_run(project):
    plain, live = (project(*x, counts=SPLIT, output="out.xlsx")[0] for x in ([], ["--live"]))
    assert live["Intervals"].equals(plain["Intervals"])
    assert (plain["Intervals"]["Low 2020"] < 0.95 * plain["Intervals"]["Blend 2020"]).all()
    assert "Backtest" not in plain


def test_older_counts_are_not_trusted_across_a_split_or_before_since(project):
    recent = "code,2000,2010\nA,600,700\nB,500,520\n"
    split = "code,1991,2000,2010\nA,1000,600,700\nB,,500,520\n"
    whole = "code,1991,2000,2010\nA,300,600,700\nB,600,500,520\n"
    expected = project(counts=recent)[0]
    assert project(counts=split)[0].equals(expected)
    assert project("--since", 2000, counts=whole)[0].equals(expected)
    assert not project(counts=whole)[0].equals(expected)


def test_a_yearly_series_is_thinned_and_not_backtested(project):
    counts = "code,2000,2003,2004,2008,2009,2010\nA,10,13,14,18,19,20\nB,9,9,9,9,9,9\n"
    sheets, notes = project(counts=counts, output="out.xlsx")
    assert "from the counts of 2000 and 2010" in notes
    assert "Backtest" not in sheets


def test_a_new_area_keeps_its_share_and_an_extinct_one_is_left_out(project):
    table, notes = project(counts=SPLIT)
    assert table["code"].tolist() == ["A", "B", "C"]
    assert table["2020"][1] == approx(table["2020"].sum() * 500 / 2400, abs=0.5)
    assert "D d: No count in 2010, as for an extinct code: left out." in notes
    assert "B b: No count in 2000: it keeps its share of 2010." in notes
    assert "A a: It fell so much that it may have been split. See --origins." in notes


@pytest.mark.parametrize("new", ["", "B,b,,20\n", "B,b,,5000\n"])
def test_a_fall_that_no_new_area_accounts_for_is_no_split(project, new):
    assert (
        "split" not in project(counts=f"code,name,2000,2010\nA,a,1000,500\nC,c,900,999\n{new}")[1]
    )


def test_files_with_no_names_say_where_to_get_them(project):
    assert "estimativa_dou" in project(counts="code,2000,2010\n2400802,1,2\n2400208,3,5\n")[1]
    assert "estimativa_dou" not in project()[1]


def test_origins_give_the_joint_trend(project):
    counts = SPLIT.replace("D,d,5,\n", "")
    table, notes = project("--origins", "o.csv", counts=counts, o_csv="new,origin\nB,A\n")
    # A and B together, like C, grew by a fifth.
    assert table["2020"].tolist() == [840, 600, 1440]
    assert "may have been split" not in notes


def test_a_total_for_more_areas_than_the_files_have_is_flagged(project):
    _, notes = project("--totals", "u.csv", u_csv=TOTALS.replace("13000", "24000"))
    assert 'Parent "SP": A total is 200% of the last count' in notes


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--years 2030 --totals t.csv -o out.csv", 'no total for "RN" in 2030'),
        ("--years 2005 -o out.csv", "Two counts are needed"),
        ("--years 2020 --live -o out.csv", ".xlsx"),
        ("--years 2020 --totals t.csv -o t.csv", "t.csv"),
    ],
)
def test_refusals_write_nothing(run, options, cause):
    status, _, err = run("project", "a.csv", *options.split(), a_csv=COUNTS, t_csv=TOTALS)
    assert (status, err.count("\n")) == (2, 1)
    assert cause in err
    assert not Path("out.csv").exists()
    assert Path("t.csv").read_text(encoding="utf-8") == TOTALS


def test_the_whole_country_sums_to_each_state(run):
    counts = shared_table("brazil_counts.csv")
    counts.groupby("state")["pop_2010"].sum().to_csv("t.csv")
    options = "--years 2010 --totals t.csv --method logistic -o out.csv"
    assert run("project", shared_path("brazil_counts.csv"), *options.split())[0] == 0
    sums = pd.read_csv("out.csv").groupby("parent")["2010"].sum()
    assert sums.to_dict() == counts.groupby("state")["pop_2010"].sum().to_dict()


def grid(side):
    def square(x, y):
        ring = [[x, y], [x + 1, y], [x + 1, y + 1], [x, y + 1], [x, y]]
        geometry = {"type": "Polygon", "coordinates": [ring]}
        return {"properties": {"code": f"a{x}{y}"}, "geometry": geometry}

    return json.dumps({"features": [square(x, y) for x in range(side) for y in range(side)]})


class TestMaps:
    @pytest.fixture(autouse=True)
    def _extra(self):
        pytest.importorskip("shapely", reason="the maps extra is absent")

    def test_queen_pairs_of_a_grid(self, run):
        pairs = run("neighbours", "m.json", m_json=grid(4))[1].split()[1:]
        assert len(pairs) == 2 * 4 * 3 + 2 * 3 * 3

    def test_queen_pairs_of_parana(self, run):
        assert len(run("neighbours", shared_path("parana.geojson"))[1].split()[1:]) == 1113

    def test_growth_error_and_clusters_are_drawn(self, project):
        rows = (f"a{x}{y},100,{110 + x},{120 + y}\n" for x in range(4) for y in range(4))
        counts = "code,2000,2010,2020\n" + "".join(rows)
        sheets, _ = project("--map", "m.json", counts=counts, output="out.xlsx", m_json=grid(4))
        assert len(sheets["Neighbours"]) == 42
        with zipfile.ZipFile("out.xlsx") as book:
            assert sum(name.endswith(".png") for name in book.namelist()) == 3

    def test_a_file_that_is_no_map(self, run):
        assert "not a GeoJSON" in run("neighbours", "m.json", m_json="[1]")[2]
