"""The VBA of the built add-in, run in an interpreter into our code."""

import re
from pathlib import Path

import pytest
from pyopenvba.interpreter import EMPTY, MISSING, NOTHING, VBAArray, VBAErrorValue, VBAObject
from pyopenvba.interpreter._values import error
from pytest import approx

import xlproj
from tests.support import vba
from tests.support.examples import GOOD_CALLS, LIMEIRA, LIMEIRA_YEARS
from tests.support.vba import NUM, VALUE, as_cells
from tests.support.workbooks import Stored, make
from xlproj import addin
from xlproj.books.templates import TEMPLATE_LABELS
from xlproj.buttons.steps import Step
from xlproj.hosts.excel import client
from xlproj.hosts.excel.build import build_add_in
from xlproj.hosts.excel.windows import Windows
from xlproj.language import use_language
from xlproj.xlsx.addresses import Area

PYTHON = r"C:\Users\João & Zoë\人口 (2)\.venv\Scripts\python.exe"


def built(folder, python):
    with use_language("en"):
        (folder / "xlproj.xlam").write_bytes(build_add_in(python, TEMPLATE_LABELS))
    return vba.modules(folder / "xlproj.xlam")


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    if windows := Windows.current():
        return vba.modules(windows.startup_folder / "xlproj.xlam")
    return built(tmp_path_factory.mktemp("add-in"), PYTHON)


@pytest.fixture
def excel(sources):
    return vba.excel_with(sources)


def typed(value):
    """The apostrophe keeps a label such as 5-9 from becoming a date."""
    if isinstance(value, str) and value:
        return "'" + value
    return EMPTY if value is None else value


def formula(excel, name, *arguments):
    """Call a wrapper as Excel does: lists become ranges on the sheet, and None is skipped."""
    passed = []
    for number, argument in enumerate(arguments):
        if isinstance(argument, list):
            area = Area.at((1, 1 + 20 * number), len(argument), len(argument[0]))
            argument = excel.evaluate(f'Range("{area}")')
            rows = [[typed(x) for x in row] for row in arguments[number]]
            argument.vba_set("Value2", vba.to_vba(rows))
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
        (("FPM_COEFFICIENT", vba.to_vba([10188.0, 10189.0])), [[0.6, 0.8]]),
        (("AIBI_PROJECT", 10.0, 20.0, vba.to_vba(["RN", 120.0, 140.0]), "RN"), [[120, 140]]),
        (("ROUND_TO_TOTAL", [[2**31 + 0.4], [5e9 + 0.6]]), [[2**31], [5e9 + 1]]),
        (("FPM_DISTANCE", VBAErrorValue(2007)), [[VALUE]]),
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


def test_a_result_of_over_65535_rows(excel):
    counts = VBAArray([(1, 70_000), (1, 1)], items=[20_000.0] * 69_999 + [200_000.0])
    result = excel.interpreter.run("FPM_COEFFICIENT", [counts])
    assert (result.bounds, result.items[-2:]) == ([(0, 69_999), (0, 0)], [1.2, 4])


def test_a_failed_start_is_remembered_until_restart(sources):
    excel = with_doubles(sources, Application=(application := Double()))
    excel.dll.failure = error(1000, "no answer in 120 s")
    for _ in range(3):
        [[shown], [advice]] = formula(excel, "XLPROJ_HELP")
        assert (shown, excel.dll.starts) == (VALUE, 1)
        assert re.fullmatch("Python did not answer.*xlproj doctor.*no answer in 120 s", advice)
    excel.dll.failure = None
    excel.run("OnButton", Double(Tag="restart"))
    assert (excel.dll.stops, application.calls[-1]) == (1, ("CalculateFull",))
    assert excel.run("XLPyCommand").endswith("$(CLSID) 1")
    assert formula(excel, "FPM_COEFFICIENT", 20_000.0) == [[1.2]]


def test_the_command_is_the_installations_alone(tmp_path):
    excel = vba.excel_with(sources := built(tmp_path, PYTHON))
    assert excel.run("XLPyCommand") == client.command(PYTHON, "en")
    assert excel.run("XLPyCommand") == f'"{PYTHON}" -I -m xlproj.addin en $(CLSID)'
    assert excel.run("GetConfig", "INTERPRETER_WIN", "") == PYTHON
    starting = sources["xlwings"] + sources["Bridge"] + sources["Settings"]
    assert not re.search(r"ActiveWorkbook|\.conf|RunPython|Environ|prepare_sys_path", starting)
    for name in ("xlwings", "Bridge", "Settings", "Links"):
        assert "Option Private Module" in sources[name], "a formula could call into it"


def test_no_function_that_a_cell_could_reach_starts_a_job(sources):
    functions = re.findall(r"(?ms)^\w* ?Function .*?^End Function", "\n".join(sources.values()))
    calls = {name for body in functions for name in re.findall(r"CallUDF\((\w+, \S+),", body)}
    assert calls == {'ADDIN_MODULE, "call_from_1904"', "UDF_MODULE, functionName"}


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


def with_doubles(sources, **doubles):
    declarations = "".join(f"Public {name} As Object\n" for name in doubles)
    excel = vba.excel_with(sources, declarations)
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


def test_links_to_other_copies_are_repaired_and_no_others(sources):
    others = [r"D:\João\XLPROJ.XLAM", "https://example.org/a/xlproj.xlam", "xlproj.xlam"]
    book = Double(LinkSources=vba.to_vba([HERE.upper(), r"C:\my-xlproj.xlam", "a.xlsx", *others]))
    excel = with_doubles(sources, ThisWorkbook=Double(FullName=HERE), ActiveWorkbook=book)
    excel.run("OnButton", Double(Tag="repair"))
    assert [call[1:3] for call in book.calls if call[0] == "ChangeLink"] == [
        (o, HERE) for o in others
    ]
    assert excel.dialogs[-1][1] == "Links repaired: 3"
    assert excel.run("RepairLinks", Double(LinkSources=EMPTY)) == 0


def test_opening_a_workbook_repairs_it_and_never_interrupts(sources):
    book = Double(LinkSources=vba.to_vba([r"D:\xlproj.xlam"]), ChangeLink=error(1004))
    application = Double(DisplayAlerts=True)
    excel = with_doubles(sources, ThisWorkbook=Double(FullName=HERE), Application=application)
    events = vba.runnable(sources["ThisWorkbook"])
    excel.add_module(events.replace("Private Sub", "Sub").replace("As Workbook", "As Object"))
    excel.run("Host_WorkbookOpen", book)
    assert book.calls[-1][0] == "ChangeLink"
    assert (application.answers["DisplayAlerts"], excel.dialogs) == (True, [])


class Dialogs(Double):
    """Application, whose dialogs give these answers in turn."""

    def __init__(self, *answers):
        super().__init__()
        self.waiting = list(answers)

    def vba_get(self, name, args=(), named=None):
        if name in ("GetOpenFilename", "GetSaveAsFilename", "Typed"):
            self.calls.append((name, *args))
            answer = self.waiting.pop(0)
            return (
                vba.to_vba(list(map(str, answer)))
                if isinstance(answer, list)
                else answer and str(answer)
            )
        return super().vba_get(name, args, named)

    vba_call = vba_get


def press(sources, button, *answers, **doubles):
    """The interpreter answers no dialog, so those that ask are redirected."""
    ribbon = re.sub(
        r"Application\.Get|(?<=picked = )(?:Input|Msg)Box",
        lambda m: "Asked.Get" if "." in m[0] else "Asked.Typed",
        sources["Ribbon"],
    )
    ribbon = ribbon.replace("picked = vb", 'picked = "" & vb').replace(
        'answer = "no"', 'answer = "no"\nExit Sub'
    )
    excel = with_doubles(
        sources | {"Ribbon": ribbon}, Asked=(asked := Dialogs(*answers)), **doubles
    )
    if "Application" not in doubles:
        excel.sheet(1).set_value("A1", "mine")
    excel.run("OnButton", Double(Tag=button))
    assert asked.waiting == []
    excel.questions = [call[1:] for call in asked.calls]
    return excel


class Workbook(Double):
    def vba_get(self, name, args=(), named=None):
        if name == "SaveCopyAs":
            Path(args[0]).write_bytes(
                make({"A1": "=FPM_COEFFICIENT(20000)", "B1": "=FPM_DISTANCE(33)"})
            )
        return super().vba_get(name, args, named)

    vba_call = vba_get


def test_new_from_template_writes_and_opens_but_never_replaces(sources, tmp_path):
    target, application = tmp_path / "minha projeção.xlsx", Double()
    press(sources, "new:town", "2", target, Application=application)
    assert ("Open", str(target)) in application.calls
    assert "plan_years" in Stored(target.read_bytes()).outline.defined_names
    [(_, complaint, *_)] = press(
        sources, "new:town", "2", target, False, Application=application
    ).dialogs
    assert "already exists" in complaint


def test_export_and_check_work_on_a_snapshot(sources, tmp_path):
    target, book = tmp_path / "copy.xlsx", Workbook(Name="a")
    excel = press(sources, "export", target, "1", ActiveWorkbook=book)
    assert excel.questions[0][:2] == ("copy.xlsx", "xlsx (*.xlsx),*.xlsx,csv (*.csv),*.csv")
    assert excel.dialogs[-1][1].startswith(f"Exported to: {target}\n\nData!B1: warning")
    assert Stored(target.read_bytes())["A1"] == 1.2
    press(sources, "export", live := tmp_path / "live.xlsx", "2", ActiveWorkbook=book)
    assert "1 FPM_COEFFICIENT" in Stored(live.read_bytes()).outline.sheetnames
    assert "in thousands" in press(sources, "check", ActiveWorkbook=book).dialogs[-1][1]
    assert not any(Path(call[1]).exists() for call in book.calls if call[0] == "SaveCopyAs")


def test_help(sources):
    excel = press(sources, "help")
    assert excel.dialogs == []
    assert excel.sheet(1, workbook=excel.workbooks()[-1]).value("A1").startswith("AIBI_PROJECT(")


def test_import_asks_about_each_doubt_and_fills_a_new_sheet(sources, tmp_path):
    download = tmp_path / "a.csv"
    download.write_text("código;nome;alfa;beta\n240080;=1+1;11.000;549\n240020;b;9;1\n", "utf-8")
    excel = press(sources, "import", [download], "alfa", "20x0", "2010")
    assert "1: alfa: 2 areas, 11,009 people\n2: beta: 2 areas, 550 people" in excel.questions[1][0]
    assert excel.dialogs == []
    assert [excel.sheet(1).value(f"{x}2") for x in "ABCD"] == ["2400802", "=1+1", "RN", 11000]
    assert (excel.sheet(1).value("D1"), excel.sheet(2).value("A1")) == (2010, "mine")


def test_project_downloads(sources, tmp_path):
    one, other, totals, output = (tmp_path / f"{name}.csv" for name in ("a", "b", "t", "saída"))
    one.write_text("code,2010\nA,1000\nB,3000\n")
    other.write_text("code,2022\nA,1200\nB,3300\n")
    totals.write_text("code,2030\nall,5000\n")
    yes, aibi, application = "6", ["more", "method", "plain"], Double()
    answers = [one], [other], yes, totals, *aibi, "1", "2040", output, "1", "2030", output
    excel = press(sources, "project", *answers, Application=application)
    assert "no total for" in excel.dialogs[0][1], "and then it asks for the years again"
    assert output.read_text("utf-8").split()[1:] == ["A,,,1400", "B,,,3600"]
    assert ("Open", str(output)) in application.calls


class Watched(Double):
    """Application, which keeps each value that its properties are given."""

    def vba_set(self, name, value, args=(), named=None, *, by_ref=False):
        self.calls.append((name, value))


@pytest.mark.skipif(vba.IS_REAL, reason="it stands in for a job, within this process")
def test_alerts_are_off_only_while_python_works(sources, monkeypatch):
    def start(job):
        application.calls.append(("Python",))
        return Step("progress", "1 of 8")

    def fail(answer):
        raise error(1000, "Python has ended")

    monkeypatch.setattr(addin._CONVERSATION, "start", start)
    monkeypatch.setattr(addin._CONVERSATION, "reply", fail)
    application = Watched(DisplayAlerts=True)
    excel = press(sources, "download", Application=application)
    idle = [("StatusBar", False), ("DisplayAlerts", True)]
    assert application.calls[2:] == [
        *[("DisplayAlerts", False), ("Python",), *idle],
        *[("StatusBar", "1 of 8"), ("DisplayAlerts", False), *idle],
    ]
    assert len(excel.dialogs) == 1, "the failure, and no dialog for the progress"


@pytest.mark.parametrize("button", ["check", "export", "repair"])
def test_protected_view_is_explained(sources, button):
    excel = press(sources, button, ActiveWorkbook=NOTHING, Application=Double())
    assert "Enable Editing" in excel.dialogs[-1][1]
