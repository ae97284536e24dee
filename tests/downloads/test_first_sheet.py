"""The first sheet of the workbook of ``project``."""

import zipfile
from pathlib import Path

import openpyxl
import pytest
from pytest import approx

import xlproj
from tests.support.workbooks import Calculated, Stored, drawn

FILES = {
    "a_csv": "code,name,2010,2022\nA,Ash,10000,12000\nB,Birch*,30000,33000\nC,Ash,5000,4800\n",
    "t_csv": "code,2030,2040\nall,53000,56000\n",
}
COMMAND = ("project", "a.csv", "--totals", "t.csv", "--years", 2030, 2040, "-o", "o.xlsx")
POPS, TOTALS = [[10_000, 12_000], [30_000, 33_000], [5000, 4800]], [53_000, 56_000]


@pytest.mark.parametrize("options", [(), ("--live",), ("--method", "aibi")])
def test_it_opens_on_the_largest_area_and_follows_the_one_picked(run, options):
    assert run(*COMMAND, *options, **FILES)[0] == 0
    data = Path("o.xlsx").read_bytes()
    expected = xlproj.blend_project(POPS, [2010, 2022], [2030, 2040], TOTALS)
    if "aibi" in options:
        expected = xlproj.aibi_project(*zip(*POPS, strict=True), TOTALS)
    stored = Stored(data)
    assert stored["A6:H9"] == Calculated(data)["A6:H9"]
    assert drawn(stored) == [[approx(x) for x in line] for line in drawn(Calculated(data))]
    workbook = openpyxl.load_workbook("o.xlsx")
    workbook["Start"]["B4"] = "Ash (C)"
    workbook.save("picked.xlsx")
    again = Calculated(Path("picked.xlsx").read_bytes())
    for book, area in ((stored, 1), (again, 2)):
        *_, line, counts = drawn(book, data)
        assert counts == list(zip((2010, 2022), POPS[area], strict=True))
        assert [y for _, y in line] == approx([POPS[area][1], *expected[area]], abs=1)


def test_the_legend_is_stored(run):
    run(*COMMAND, **FILES)
    with zipfile.ZipFile("o.xlsx") as book:
        chart = book.read("xl/charts/chart1.xml").decode()
    assert all(f">{label}<" in chart for label in ("Counts", "Blend", "80% range"))


def test_the_other_methods_stand_beside_it(run):
    run(*COMMAND, **FILES)
    header, *_, last = Stored(Path("o.xlsx").read_bytes())["A5:H9"]
    assert header[3:] == ["Low", "High", "Plain AiBi", "Split AiBi", "Logistic"]
    assert last[5] == approx(33_000 + 3000 * (56_000 - 49_800) / 4800, abs=1)
