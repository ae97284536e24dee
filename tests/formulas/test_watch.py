"""No stale figure goes unmarked, and an untouched copy is quiet."""

import io
import re

import openpyxl
import pytest

from tests.support.colleagues import InIronCalc, InLibreOffice, formula_copy
from tests.support.examples import ROOT
from tests.support.templates import Filled
from tests.support.workbooks import Stored, exported, make
from xlproj.books.templates import TEMPLATES
from xlproj.export.watch.tables import watch_tables
from xlproj.hosts.headless.references import Range
from xlproj.xlsx.addresses import Area

TOWNS = [["Town", 2000, 2010], ["North", 1000, 1200], ["South", 2000, 1900], ["East", 4000, 4900]]
CELLS = {
    "A1": TOWNS,
    "A7": "Total",
    "B7": "=B8*1000",
    "B8": 9,
    "D2:D4": "=AIBI_PROJECT(B2:B4,C2:C4,B7)",
    "E2:E4": "=FPM_DISTANCE(D2:D4*2)",
    "A10": "a note",
    "B10": "=SUM(E2:E4)",
    "B12": "=FPM_DISTANCE(B13)",
    "B13": 500,
    "A15": '=XLPROJ_CHECK("FPM_DISTANCE",B13)',
}


def copy_of(data, folder):
    exported(data, folder)
    return folder / "copy.xlsx"


def alarms(colleague, sheet="Data"):
    cells = (x for row in colleague.read(f"{sheet}!A1:N24") for x in row)
    return [x for x in cells if str(x).startswith("Out of date")]


def marked(colleague, path, sheet="Data"):
    """The ranges whose conditional format for stale results holds now."""
    rules = openpyxl.load_workbook(path)[sheet].conditional_formatting
    return {
        area
        for formats in rules
        for rule in formats.rules
        if (name := re.fullmatch(r"(xlproj_changes_\d+)>0", rule.formula[0]))
        and colleague.cell(name[1])
        for area in str(formats.sqref).split()
    }


@pytest.mark.parametrize(
    ("cell", "typed"),
    [
        ("C3", 1901),
        ("C3", None),
        ("B8", 10),
        ("B7", 9001),
        ("A2", "Patos"),
        ("C1", 2022),
        ("A2", sorted(TOWNS[1:])),
        ("D3", 2500),
    ],
    ids=["count", "cleared", "upstream", "formula", "name", "header", "sorted", "result"],
)
def test_a_change_marks_the_results_that_depend_on_it(opened, tmp_path, cell, typed):
    colleague = opened(path := copy_of(make(CELLS), tmp_path))
    colleague.type("A10", "another note")
    assert (alarms(colleague), marked(colleague, path)) == ([], set())
    colleague.type(cell, typed)
    assert len(alarms(colleague)) == 1
    assert marked(colleague, path) in ({"D2:D4", "E2:E4", "B10"}, {"D2:E4", "B10"})
    assert colleague.cell("A15") == "OK"


def test_a_frozen_check_stops_saying_ok(opened, tmp_path):
    colleague = opened(path := copy_of(make(CELLS), tmp_path))
    colleague.type("B13", 600)
    assert colleague.cell("A15").startswith("Out of date")
    assert marked(colleague, path) == {"B12", "A15"}


def test_a_call_filled_down_and_one_that_may_read_any_cell(tmp_path):
    cells = {"A1": list(range(500, 1500))} | {
        f"B{n}": f"=FPM_DISTANCE(A{n})" for n in range(1, 1001)
    }
    for book, cell in [(cells, "A900"), ({"A1": 5, "B1": '=FPM_DISTANCE(INDIRECT("A1"))'}, "A1")]:
        colleague = InIronCalc(path := copy_of(make(book), tmp_path))
        assert alarms(colleague) == []
        colleague.type(cell, 7)
        assert alarms(colleague)
        assert Stored(path.read_bytes())["At export!B20"] is None


@pytest.mark.libreoffice  # IronCalc cannot read the templates' A1:INDEX(...)
@pytest.mark.parametrize("template", TEMPLATES)
def test_an_untouched_copy_of_a_template_is_quiet(bare_calc, tmp_path, template):
    data = (ROOT / "workbooks" / f"{template}-en.xlsx").read_bytes()
    colleague = InLibreOffice(copy_of(data, tmp_path), bare_calc)
    counters = [name for name in colleague.names if name.startswith("xlproj_changes")]
    assert {colleague.cell(name) for name in counters} == {0}
    assert colleague.cell("status") == Filled(data).named("status")


@pytest.mark.libreoffice
@pytest.mark.parametrize(
    ("template", "name", "typed"),
    [("town", "town", "Patos"), ("town", "counts", 81_298), ("aibi", "area_names", "Patos")],
)
def test_the_status_of_a_template_is_never_green_then(bare_calc, tmp_path, template, name, typed):
    data = (ROOT / "workbooks" / f"{template}-en.xlsx").read_bytes()
    colleague = InLibreOffice(path := copy_of(data, tmp_path), bare_calc, anew=False)
    colleague.type(name, typed)
    assert colleague.cell("status").startswith("Out of date")
    book = openpyxl.load_workbook(path)
    [(sheet, cell)] = book.defined_names["status"].destinations
    over = [x for x in book[sheet].conditional_formatting if cell.replace("$", "") in x.sqref]
    assert all("xlproj_changes" in rule.formula[0] for x in over for rule in x.rules)


def test_a_copy_with_formulas_is_quiet_about_what_follows(opened, tmp_path):
    cells = CELLS | {"G2:H4": "=ROUND_TABLE(B2:C4/7)"}
    colleague = opened(path := formula_copy(make(cells), tmp_path)[0])
    colleague.type("B8", 10)
    assert alarms(colleague) == []
    colleague.type("B2", 1001)
    assert (len(alarms(colleague)), marked(colleague, path)) == (1, {"G2:H4"})


@pytest.mark.parametrize(
    ("cell", "typed", "is_stale"),
    [
        ("A5", sorted(TOWNS[1:]), False),
        ("C6", 1901, True),
        ("B5", [[2000], [1000]], True),
        ("A5", [["East"], ["North"], ["South"]], True),
        ("B5", [[1200, 1000]], True),
        ("C7", "n/a", True),
    ],
    ids=["sorted", "typed", "swapped", "names sorted", "years swapped", "text"],
)
def test_a_table_of_results_may_be_sorted_but_not_typed_over(
    opened, tmp_path, cell, typed, is_stale
):
    data = make({"A2": "All checks pass.", "A4": TOWNS})
    data = watch_tables(data, [Range("Data", Area(5, 1, 7, 3))], ("Data", (2, 1)))
    assert openpyxl.load_workbook(io.BytesIO(data), data_only=True)["Data"]["A2"].value[:3] == "All"
    (path := tmp_path / "a.xlsx").write_bytes(data)
    colleague = opened(path)
    assert colleague.cell("A2") == "All checks pass."
    colleague.type(cell, typed)
    assert colleague.cell("A2").startswith("Out of date") == is_stale
    assert marked(colleague, path) == ({"A2", "A5:C7"} if is_stale else set())
