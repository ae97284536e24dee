"""project --changes, --regions, --low and --high. Unchanged, the areas keep 10%, 30% and 60%."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import xlproj
from tests.downloads.test_ages import COUNTS as AGES
from tests.downloads.test_ages import TOTALS as TOTALS_BY_AGE
from tests.support.colleagues import InIronCalc

FILES = {
    "a_csv": (
        "code,name,parent,2010,2020\nA,Ash,x,900,1000\nB,Birch,x,2700,3000\nC,Cedar,x,5400,6000\n"
        "D,Ash,y,500,600\nE,Elm,y,500,600\n"
    ),
    "t_csv": "code,2025,2030,2035,2040\nx,10000,10000,10000,10000\ny,1200,1200,1200,1200\n",
    "l_csv": "code,2025,2030,2040\nx,10000,9500,9000\ny,1200,1100,1000\n",
    "h_csv": "code,2025,2030,2040\nx,10000,11000,12000\ny,1200,1300,1400\n",
    "r_csv": "code,Health,Basin\nA,North,Wet\nB,NORTH,\nC,=South,\nD,=South,Wet\n",
}
USUAL, YEARS = "--totals t.csv --years 2025 2030 2040", ["2025", "2030", "2040"]
HEADER = "area,from,year,add,set,outside,reason\n"


@pytest.fixture
def project(projecting):
    def project(line, changes="", output="out.csv", **files):
        line += " --changes c.csv" if changes else ""
        return projecting(f"{USUAL} {line}", output, **FILES | {"c_csv": HEADER + changes} | files)

    return project


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ("Birch,,2030,700,,,", [[1000, 900, 900], [3000, 3700, 3700], [6000, 5400, 5400]]),
        ("Birch,2020,2030,700,,,", [[950, 900, 900], [3350, 3700, 3700], [5700, 5400, 5400]]),
        ("Birch,,2030,,3700,,", [[950, 900, 900], [3350, 3700, 3700], [5700, 5400, 5400]]),
        ("Birch,,2030,-700,,yes,", [[1000] * 3, [3000, 2300, 2300], [6000] * 3]),
        # 2035 is no target.
        ("Birch,2025,2035,,4400,,", [[1000, 900, 800], [3000, 3700, 4400], [6000, 5400, 4800]]),
        (
            "Birch,,2030,,3700,,\nBirch,,2040,,3000,,\nBirch,,2025,350,,,",
            [[925, 900, 1000], [3525, 3700, 3000], [5550, 5400, 6000]],
        ),
        (
            "Birch,,2030,,3000,,\nCedar,,2030,600,,,",
            [[1000, 400, 850], [3000, 3000, 2550], [6000, 6600, 6600]],
        ),
        (
            "Birch,,2030,100,,sim,\nCedar,,2030,600,,,",
            [[1000, 400, 400], [3000, 3100, 3100], [6000, 6600, 6600]],
        ),
    ],
)
def test_changed_areas_get_their_gaps_and_the_others_give_way(project, changes, expected):
    table, _ = project("", changes)
    assert table[YEARS].to_numpy().tolist() == [*expected, [600] * 3, [600] * 3]
    sheets, _ = project("--live", changes, "out.xlsx")
    assert sheets["Projection"][[2025, 2030, 2040]].to_numpy()[:3].tolist() == expected


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ("Oak,,2030,5,,,", 'row 3: The counts have no area called "Oak"'),
        ("Ash,,2030,5,,,", 'row 3: "Ash" could be any of'),
        ("Birch,,2030,-3001,,,", 'row 3: It takes more people than "B Birch" has in 2030'),
        ("Birch,,2030,7000,,,", "row 3: In 2030, the other areas"),
        ("Birch,,2030,5,5,,", "row 3: Give either"),
        ("Birch,,2030,,,,", "row 3: Give either"),
        ("Birch,2035,2030,5,,,", "row 3: It starts in 2035"),
        ("Birch,,30,5,,,", "row 3: Give each year"),
        ("Birch,,2030,many,,,", 'row 3, "add": "many" is not a number'),
        ("Birch,,2030,0.05,,,", "row 3: 0.05 is not a whole number"),
        ("Birch,,2030,5,,maybe,", 'row 3, "outside"'),
        ("Birch,,2020,,5,,", "row 3: A figure can only be set after 2020"),
        ("Birch,,2033,,5,,", "row 3: The parents' projection has no total"),
        ("Birch,,2030,,5,,\nBirch,,2030,,6,,", "row 4: Another row sets"),
    ],
)
def test_a_bad_change_names_its_row(project, changes, said):
    table, message = project("", f"Elm,,2030,5,,,\n{changes}")
    assert table is None
    assert f"c.csv, {said}" in message


def test_a_file_as_typed_in_brazil(project):
    typed = "Município;Desde;Ano;Somar;De fora;Motivo\nBIRCH;2020;2030;1.400;Não;Fábrica\n"
    table, _ = project("--changes c.csv", c_csv=typed.encode("cp1252"))
    assert table.loc["B", YEARS].tolist() == [3700, 4400, 4400]


def test_likely_slips_in_a_change_are_warned_of(project):
    _, said = project("--changes c.csv", c_csv="code,name,form,year,add\nB,Elm,2025,2050,5\n")
    assert 'The code is that of "Birch", and not of "Elm"' in said
    assert 'skipped the column "form"' in said
    assert "row 2: This change comes after the last year" in said


def test_the_workbook_follows_and_lists_the_changes(project):
    before, _ = project("", output="out.xlsx")
    after, _ = project("", "Birch,,2030,3000,,yes,=Dam", "out.xlsx")
    assert after["Changes"][["Area", "  Reason", 2025, 2030]].to_numpy().tolist() == [
        ["Birch", "=Dam", 0, 3000]
    ]
    start = after["Start"].set_index("Year").loc[2030]
    assert start[["With the changes", "Without the changes"]].tolist() == [6000, 3000]
    assert after["Intervals"]["Low 2030"][1] == pytest.approx(
        2 * before["Intervals"]["Low 2030"][1], abs=1
    )


@settings(max_examples=15, deadline=None, suppress_health_check=list(HealthCheck))
@given(st.lists(st.tuples(st.integers(2021, 2040), st.integers(-140, 140)), min_size=1, max_size=6))
def test_whole_numbers_sum_to_the_parent(project, rows):
    changes = "\n".join(f"{'AB'[n % 2]},2020,{y},{x},,," for n, (y, x) in enumerate(rows))
    table, _ = project("--changes c.csv", c_csv=HEADER.replace("area", "code") + changes)
    assert table.groupby("parent")[YEARS].sum().to_numpy().tolist() == [[10000] * 3, [1200] * 3]
    if added := sum(people for _, people in rows[::2]):
        assert table["2040"]["A"] == 1000 + added


def regions_of(sheets):
    return sheets["Regions"][["Grouping", "Region", "Areas", 2030]].to_numpy().tolist()


@pytest.mark.parametrize("mode", ["", "--live"])
def test_regions_cross_parents_and_lose_nobody(project, mode):
    sheets, _ = project(f"--regions r.csv {mode}", "Birch,,2030,700,,,", "out.xlsx")
    assert regions_of(sheets) == [
        ["Health", "=South", 2, 6000],
        ["Health", "North", 2, 4600],
        ["Health", "In no region", 1, 600],
        ["Basin", "Wet", 2, 1500],
        ["Basin", "In no region", 3, 9700],
    ]
    assert sheets["Projection"].Health.tolist()[2:] == ["=South", "=South", "In no region"]


def test_a_region_of_a_picked_area_is_whole(project):
    sheets, _ = project("--regions r.csv --only D", output="out.xlsx")
    assert regions_of(sheets) == [["Health", "=South", 2, 6600], ["Basin", "Wet", 2, 1600]]
    assert sheets["Projection"].Code.tolist() == ["D"]


@pytest.mark.parametrize(
    ("row", "said"),
    [("A,West,", '"A Ash" is in two regions of "Health"'), ("Z,West,", "The counts have no area")],
)
def test_a_bad_region_names_its_row(project, row, said):
    assert f"r.csv, row 6: {said}" in project("--regions r.csv", r_csv=FILES["r_csv"] + row)[1]


def test_a_list_of_the_country_serves_one_state(projecting):
    counts, line = "code,2010,2020\n2510808,5,6\n2516201,7,8\n", "--years 2030 --regions r.csv"
    listed = "code,Basin\n2510808,Wet\n3500204,Dry\n"
    assert projecting(line, a_csv=counts, r_csv=listed)[0].Basin.tolist() == ["Wet", ""]
    assert "row 2: The counts" in projecting(line, r_csv=listed.replace("2510808,Wet\n", ""))[1]


def test_ages_follow_changes_and_are_summed_by_region(projecting):
    sheets, _ = projecting(
        "--totals t.csv --ages --years 2030 --regions r.csv --changes c.csv",
        "out.xlsx",
        a_csv=AGES.to_csv(),
        t_csv=TOTALS_BY_AGE.to_csv(),
        r_csv="code,Basin\n2400802,Wet\n3500204,Wet\n",
        c_csv="code,year,set,outside\n2400802,2030,9000,yes\n",
    )
    ages = sheets["Ages"].set_index("Code").iloc[:, 3:]
    assert ages.loc[2400802].iloc[:, 1:].to_numpy().sum() == 9000
    wet = ages.loc[[2400802, 3500204]].groupby("Sex", sort=False).sum()
    assert sheets["Ages by region"].iloc[:2, 4:].to_numpy().tolist() == wet.to_numpy().tolist()


@pytest.mark.parametrize("mode", ["", "--live"])
def test_each_area_under_the_three_totals_with_the_same_gaps(project, mode):
    sheets, _ = project(f"--low l.csv --high h.csv {mode}", "Birch,,2030,700,,,", "out.xlsx")
    found = sheets["Low and high"][["Low total 2040", "Central 2040", "High total 2040"]]
    assert found.to_numpy()[:2].tolist() == [[800, 900, 1100], [3400, 3700, 4300]]
    assert sheets["Warnings"].empty


def test_swapped_or_short_totals_are_named(project):
    assert '"x", "y": The low total is above the central one' in project("--low h.csv")[1]
    said = project("--high h.csv", h_csv="code,2025\nx,10000\ny,1200")[1]
    assert 'High total: The parents\' projection has no total for "x" in 2030' in said


def test_a_colleague_changes_a_change_in_a_copy_with_formulas(project, tmp_path):
    project("--formulas --regions r.csv --low l.csv", "Birch,2020,2030,700,,,", "out.xlsx")
    colleague = InIronCalc(tmp_path / "out.xlsx")
    colleague.type("change_figures", [[1400]])
    assert np.array(colleague.read("projected"))[:3, 1].tolist() == [800, 4400, 4800]
    assert colleague.read("region_sums")[1] == [4600, 5200, 5200]
    assert colleague.read("low_results")[1][2] == 2700 + 1400


def test_from_python(project):
    project("")
    changes = pd.DataFrame({"name": ["Birch"], "year": [2030], "add": [700]})
    found = xlproj.project(
        "a.csv", 2030, totals="t.csv", changes=changes, regions="r.csv", low="l.csv", only="B"
    )
    assert found.to_dict("records") == [
        {"code": "B", "name": "Birch", "parent": "x", 2030: 3700, "2030 low": 3550}
        | {"Health": "North", "Basin": ""}
    ]
