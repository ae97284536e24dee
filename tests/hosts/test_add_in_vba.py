"""The VBA of the built add-in, run in an interpreter through xlwings' CallUDF into our code."""

import re
from pathlib import Path

import pytest
from pyopenvba.interpreter import EMPTY, MISSING, VBAErrorValue, VBAObject
from pytest import approx

import xlproj
from tests.support import vba
from tests.support.examples import GOOD_CALLS, LIMEIRA, LIMEIRA_YEARS
from tests.support.vba import NUM, VALUE, as_cells
from tests.support.workbooks import Stored, make
from xlproj.hosts.excel.build import build_add_in
from xlproj.language import use_language
from xlproj.templates import TEMPLATE_LABELS
from xlproj.xlsx.addresses import Area

PYTHON = r"C:\Users\João & Zoë\人口 (2)\.venv\Scripts\python.exe"


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    path = tmp_path_factory.mktemp("add-in") / "xlproj.xlam"
    with use_language("en"):
        path.write_bytes(build_add_in(PYTHON, TEMPLATE_LABELS))
    return vba.modules(path)


@pytest.fixture
def excel(sources, process):
    return vba.excel_with(sources, process)


def formula(excel, name, *arguments):
    """Call a wrapper as Excel does: lists become ranges on the sheet, and None is skipped."""
    passed = []
    for number, argument in enumerate(arguments):
        if isinstance(argument, list):
            area = Area.at((1, 1 + 20 * number), len(argument), len(argument[0]))
            argument = excel.evaluate(f'Range("{area}")')
            argument.vba_set(
                "Value2",
                vba.to_vba([[EMPTY if x is None else x for x in row] for row in arguments[number]]),
            )
        passed.append(MISSING if argument is None else argument)
    return as_cells(excel.interpreter.run(name, passed))


@pytest.mark.parametrize("name", GOOD_CALLS)
def test_every_wrapper_gives_what_call_gives(excel, name):
    assert formula(excel, name, *GOOD_CALLS[name]) == xlproj.call(name, *GOOD_CALLS[name])


@pytest.mark.parametrize("name", [name for name in GOOD_CALLS if not name.startswith("XLPROJ")])
def test_every_wrapper_gives_a_real_error_for_bad_input(excel, name):
    first, *others = GOOD_CALLS[name]
    spoilt = [*first[:-1], [*first[-1][:-1], "x"]]
    [[error], *below] = formula(excel, name, spoilt, *others)
    with pytest.raises(xlproj.InputError) as raised:
        xlproj.call(name, spoilt, *others)
    assert error == VALUE
    assert below in ([[str(raised.value)]], [])


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (("AIBI_PROJECT", [[10]], [[20]], 50.0), [[50]]),
        (("AIBI_PROJECT", [[10]], [[20]], [[50, 60]]), [[50, 60]]),
        (("AIBI_PROJECT", [[10, None, 30]], [[20], [None], [60]], 120.0), [[30], [""], [90]]),
        (("AIBI_PROJECT", 10.0, 20.0, 400.0, None, 100.0, 200.0), [[40]]),
        (("SATURATION_NEWTON", [[3, 2, 1]], [LIMEIRA_YEARS]), [[NUM]]),
        (("SATURATION_NEWTON", [LIMEIRA, [3, 2, 1]], [LIMEIRA_YEARS]), [[approx(82849.73)], [NUM]]),
        (("XLPROJ_CHECK", "AIBI_PROJECT", 10.0, 20.0, 400.0, None, 100.0, 200.0), [["OK"]]),
        (("XLPROJ_CHECK", "XLPROJ_HELP"), [["OK"]]),
        (("AIBI_PROJECT", 1.0, [[None]], 3.0), [[VALUE], ["pop1 is missing or blank."]]),
        (
            ("AIBI_PROJECT", [[1], [VBAErrorValue(2042)]], [[2], [3]], 9.0),
            [[VALUE], ["pop0, row 2: the cell holds the error #N/A."]],
        ),
    ],
)
def test_shapes_skipped_arguments_and_errors(excel, arguments, expected):
    assert formula(excel, *arguments) == expected


def test_no_solution_spills_its_reason(excel):
    [[error], [reason]] = formula(excel, "AIBI_PROJECT", [[1], [2]], [[2], [1]], 9.0)
    assert error == NUM
    assert "no growth" in reason


def test_whole_columns_unions_dates_and_array_constants(excel):
    excel.sheet().set_value("A1", 10)
    excel.sheet().set_value("A2", 30)
    excel.add_module('Sub Dates()\nRange("C1").Value = DateSerial(2020, 1, 1)\nEnd Sub')
    excel.run("Dates")
    column, union, date = (excel.evaluate(f'Range("{a}")') for a in ("A:A", "A1,A2", "C1"))
    later, years = vba.to_vba([20.0, 60.0]), vba.to_vba([2000.0, 2010.0])
    assert formula(excel, "AIBI_PROJECT", column, later, 120.0) == [[30], [90]]
    assert formula(excel, "AIBI_PROJECT", union, later, 120.0)[0] == [VALUE]
    assert formula(excel, "GROWTH_CURVE", column, years, date, "arithmetic") == [[50]]


def test_a_python_that_does_not_start_gives_an_error_and_advice(excel):
    excel.add_module("Sub Detach()\nSet Server = Nothing\nEnd Sub")
    excel.run("Detach")
    [[error], [advice]] = formula(excel, "XLPROJ_HELP")
    assert error == VALUE
    assert "xlproj doctor" in advice


def test_the_command_is_the_installations_alone(excel, sources):
    expected = f'"{PYTHON}" -I -m xlproj.addin en $(CLSID)'
    assert excel.run("XLPyCommand") == expected
    assert excel.run("GetConfig", "INTERPRETER_WIN", "") == PYTHON
    starting = sources["xlwings"] + sources["Bridge"] + sources["Settings"]
    assert not re.search(r"ActiveWorkbook|\.conf|RunPython|Environ|prepare_sys_path", starting)
    for name in ("xlwings", "Bridge", "Settings", "Links"):
        assert "Option Private Module" in sources[name], "a formula could call into it"


class Double(VBAObject):
    """Stands in for Application, a workbook or a control: answers as told, and records calls."""

    def __init__(self, **answers):
        self.answers, self.calls = answers, []

    def vba_get(self, name, args=(), named=None):
        self.calls.append((name, *args))
        answer = self.answers.get(name, self)
        if isinstance(answer, Exception):
            raise answer
        return answer

    vba_call = vba_get

    def vba_set(self, name, value, args=(), named=None, *, by_ref=False):
        self.answers[name] = value


def with_doubles(sources, process, **doubles):
    declarations = "".join(f"Public {name} As Object\n" for name in doubles)
    excel = vba.excel_with(sources, process, declarations)
    for name, double in doubles.items():
        excel.add_module(f"Sub Use{name}(given)\nSet {name} = given\nEnd Sub")
        excel.run(f"Use{name}", double)
    return excel


def test_serials_of_a_1904_workbook(excel):
    counts, years = vba.to_vba([1.0, 2.0]), vba.to_vba([2000.0, 2010.0])
    sheet = Double(Evaluate=1904, Rows=Double(Count=2**20))
    new_year_2020 = Double(Worksheet=sheet, Count=1, Value2=43831.0 - 1462)
    assert formula(excel, "GROWTH_CURVE", counts, years, new_year_2020, "arithmetic") == [[3]]
    assert formula(excel, "GROWTH_CURVE", counts, years, 43831.0, "arithmetic") == [[3]]


HERE = r"C:\Users\Ana\XLSTART\xlproj.xlam"


def test_links_to_other_copies_are_repaired_and_no_others(sources, process):
    others = [r"D:\João\XLPROJ.XLAM", "https://example.org/a/xlproj.xlam", "xlproj.xlam"]
    book = Double(LinkSources=vba.to_vba([HERE.upper(), r"C:\my-xlproj.xlam", "a.xlsx", *others]))
    excel = with_doubles(sources, process, ThisWorkbook=Double(FullName=HERE), ActiveWorkbook=book)
    excel.run("OnRepairLinks", Double())
    assert [call[1:3] for call in book.calls if call[0] == "ChangeLink"] == [
        (o, HERE) for o in others
    ]
    assert excel.dialogs[-1][1] == "Links repaired: 3"
    assert excel.run("RepairLinks", Double(LinkSources=EMPTY)) == 0


def test_opening_a_workbook_repairs_it_and_never_interrupts(sources, process):
    from pyopenvba.interpreter._values import error

    book = Double(LinkSources=vba.to_vba([r"D:\xlproj.xlam"]), ChangeLink=error(1004))
    application = Double(DisplayAlerts=True)
    excel = with_doubles(
        sources, process, ThisWorkbook=Double(FullName=HERE), Application=application
    )
    events = vba.runnable(sources["ThisWorkbook"])
    excel.add_module(events.replace("Private Sub", "Sub").replace("As Workbook", "As Object"))
    excel.run("Host_WorkbookOpen", book)
    assert book.calls[-1][0] == "ChangeLink"
    assert (application.answers["DisplayAlerts"], excel.dialogs) == (True, [])


def test_new_from_template_writes_and_opens_but_never_replaces(sources, process, tmp_path):
    target = tmp_path / "minha projeção.xlsx"
    application = Double(GetSaveAsFilename=str(target))
    excel = with_doubles(sources, process, Application=application)
    excel.run("OnNew", Double(Tag="aibi"))
    assert application.calls[-1] == ("Open", str(target))
    assert "projections" in Stored(target.read_bytes()).outline.defined_names
    excel.run("OnNew", Double(Tag="aibi"))
    assert "already exists" in excel.dialogs[-1][1]
    application.answers["GetSaveAsFilename"] = False
    excel.run("OnNew", Double(Tag="aibi"))
    assert len(excel.dialogs) == 1


def test_export_works_on_a_snapshot_and_never_replaces(sources, process, tmp_path):
    class Workbook(Double):
        def vba_get(self, name, args=(), named=None):
            if name == "SaveCopyAs":
                Path(args[0]).write_bytes(make({"A1": "=FPM_COEFFICIENT(20000)"}))
            return super().vba_get(name, args, named)

        vba_call = vba_get

    target = tmp_path / "copy.xlsx"
    doubles = {
        "Application": Double(GetSaveAsFilename=str(target)),
        "ActiveWorkbook": Workbook(Name="a"),
    }
    # The interpreter has no environment and no file system.
    ribbon = (
        sources["Ribbon"]
        .replace('Environ$("TEMP")', f'"{tmp_path}/"')
        .replace("Kill ", "Debug.Print ")
    )
    excel = with_doubles(sources | {"Ribbon": ribbon}, process, **doubles)
    excel.run("OnExport", Double())
    assert excel.dialogs[-1][1] == f"Exported to: {target}"
    assert Stored(target.read_bytes())["A1"] == 1.2
    assert excel.console[-1].endswith("xlproj-export.xlsx")
    excel.run("OnExport", Double())
    assert "already exists" in excel.dialogs[-1][1]


def test_help_and_restart(sources, process, excel):
    excel.run("OnHelp", Double())
    assert excel.dialogs == []
    assert excel.sheet(1, workbook=excel.workbooks()[-1]).value("A1").startswith("AIBI_PROJECT(")
    application = Double()
    excel = with_doubles(sources, process, Application=application)
    excel.run("OnRestart", Double())
    assert (excel.run("KillCount"), application.calls) == (1, [("CalculateFull",)])


def test_import_fills_a_new_sheet_or_complains(sources, process, tmp_path):
    download = tmp_path / "a.csv"
    download.write_text("código;nome;2010\n240080;=1+1;11.549\n240020;b;1.053.227\n", "utf-8")
    ribbon = sources["Ribbon"].replace(
        "Application.GetOpenFilename(DOWNLOAD_FILTER)", f'"{download}"'
    )
    excel = vba.excel_with(sources | {"Ribbon": ribbon}, process)
    excel.sheet(1).set_value("A1", "mine")
    excel.run("OnImport", Double())
    assert excel.dialogs == []
    assert [excel.sheet(1).value(f"{x}2") for x in "ABCD"] == ["2400802", "=1+1", "RN", 11549]
    assert excel.sheet(2).value("A1") == "mine"
    download.write_text("nome;população\nA;1\n", "utf-8")
    excel.run("OnImport", Double())
    assert "--year" in excel.dialogs[-1][1]
