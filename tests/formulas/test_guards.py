"""What a copy cannot follow, it says."""

from datetime import date

import pytest
from pytest import approx

import xlproj
from tests.support.colleagues import ERROR, InIronCalc, formula_copy
from tests.support.workbooks import Stored, assert_sound_package, make, parts

POP0, POP1 = [[1000], [2000], [4000]], [[1200], [1900], [4900]]
COUNTS = {"A1": ["North", "South", "East"], "B1": POP0, "C1": POP1, "E1": 9000}


def aibi(pop1=POP1, total=9000):
    return [approx(row) for row in xlproj.call("AIBI_PROJECT", POP0, pop1, total)]


@pytest.mark.parametrize(
    ("cell", "typed", "words"),
    [
        ("B2", None, "pop0 ('Data'!B1:B9): a cell in use is blank"),
        ("C2", "1.900", "is not a number"),
        ("C2", -5, "a number is negative"),
        ("B4", [[500, 600]], "a row or a column was added"),
        ("C1", 200, "The parent did not move"),
        ("F1", 7500, "total0 ('Data'!F1) has changed"),
    ],
)
def test_inputs_that_leave_the_sheet_give_errors(opened, tmp_path, cell, typed, words):
    book = make(COUNTS | {"H1:H3": "=AIBI_PROJECT(B1:B9,C1:C9,E1,,F1,G1)"})
    colleague = opened(formula_copy(book, tmp_path)[0])
    assert (colleague.read("H1:H3"), colleague.cell("Calculations!C5")) == (aibi(), "OK")
    colleague.type(cell, typed)
    assert colleague.read("H1:H3") == [[ERROR]] * 3
    assert words in colleague.cell("Calculations!C5")


@pytest.mark.parametrize(
    ("formula", "cell", "typed", "words"),
    [
        ("LOGISTIC_PROJECT(B1:B3,C1:C3,F1,F2,F3,E1)", "B2", 0, "Area South: No logistic"),
        ("LOGISTIC_PROJECT(B1:B3,C1:C3,F1,F2,F3,E1)", "F1", 2015, "must be later than year0"),
        ("LOGISTIC_PROJECT(B1:B3,C1:C3,F1,F2,F3,E1)", "F3", 47_000, "and not a date"),
        ("LOGISTIC_PROJECT(B1:B3,C1:C3,F1,F2,F3,E1,,G1)", "G1", "frias", "limits"),
        ("AIBI_PROJECT(B1:B3,C1:C3,J2:K3,D1:D3)", "D1", "y", "parents ('Data'!D1:D3) has"),
        (
            "AIBI_PROJECT(B1:B3,C1:C3,J2:K3,D1:D3)",
            "J2",
            [["y"], ["x"]],
            "totals ('Data'!J2:K3) has",
        ),
        ("AIBI_SPLIT(B1:B3,C1:C3,F1,F2,F3,J1:K3,D1:D3)", "F3", 2025, "labelled with other years"),
        ("BLEND_PROJECT(B1:C3,F1:F2,F3,E1)", "F3", 1990, "starts at the first count"),
        ("BLEND_PROJECT(B1:C3,F1:F2,F3,E1)", "F1", 2015, "must rise"),
        ("IPF_RAKE(B1:C3,M1:M3,N1:N2)", "M1", 11, "different sums"),
        ("IPF_RAKE(B1:C3,M1:M3,N1:N2)", "B2", [[0], [0]], "has not converged"),
        ("SATURATION_NEWTON(M1:M3,F1:F3)", "M3", 90, "did not slow down"),
    ],
)
def test_each_method_knows_its_bounds(tmp_path, formula, cell, typed, words):
    others = {"D1": ["x", "x", "y"], "F1": [2000, 2010, 2020], "G1": "unit", "N1": [25, 30]}
    others |= {"J1": [["UF", 2020], ["x", 3500], ["y", 5500]], "M1": [10, 20, 25]}
    colleague = InIronCalc(
        formula_copy(make(COUNTS | others | {"P1:P1": "=" + formula}), tmp_path)[0]
    )
    assert isinstance(colleague.cell("P1"), float)
    colleague.type(cell, typed)
    assert colleague.cell("P1") == ERROR
    assert words in colleague.cell("Calculations!C5")


def test_a_negative_result_is_shown_with_a_warning(tmp_path):
    book = make(COUNTS | {"H1:H3": "=AIBI_PROJECT(B1:B3,C1:C3,E1)"})
    (colleague := InIronCalc(formula_copy(book, tmp_path)[0])).type("E1", 40_000)
    assert colleague.read("H1:H3") == aibi(total=40_000)
    assert colleague.cell("Calculations!C5") == "A population is negative."


@pytest.mark.parametrize(("cell", "typed"), [("B2", 3.5), ("C2", None), ("B5", 1), ("E1", 3)])
def test_a_call_with_no_sheet_is_listed_and_warns_when_stale(opened, tmp_path, cell, typed):
    cells = {"B1": [[0.5, 1.5], [2.5, "=E1/2"]], "E1": 1, "H1:I2": "=ROUND_TABLE(B1:C9)"}
    path, said = formula_copy(make(cells | {"H3": "mine", "K1": "=COUNTA(J1:J2)"}), tmp_path)
    assert said == ["Data!H1: warning: It became values: ROUND_TABLE has no calculation sheet."]
    colleague = opened(path)
    before = colleague.read("H1:K3")
    assert (colleague.cell("L1"), colleague.cell("Calculations!B5")) == ("", "OK")
    colleague.type(cell, typed)
    assert colleague.cell("L1").startswith("Out of date")
    assert colleague.cell("Calculations!B5").startswith("Out of date")
    assert colleague.read("H1:K3") == before


def test_a_call_outside_its_sheet_at_export_becomes_values(tmp_path):
    path, said = formula_copy(
        make(COUNTS | {"H1:H3": "=BLEND_PROJECT(B1:C3,{2000,2010},1990,E1)"}), tmp_path
    )
    assert "became values: BLEND_PROJECT: This sheet starts at the first count." in said[-1]
    wanted = xlproj.call(
        "BLEND_PROJECT",
        [[*a, *b] for a, b in zip(POP0, POP1, strict=True)],
        [2000, 2010],
        1990,
        9000,
    )
    assert Stored(path.read_bytes())["H1:H3"] == [approx(row) for row in wanted]


def test_nested_calls_names_and_spills_stay_live(opened, tmp_path):
    cells = {
        "H1:H3": "=ROUND_TO_TOTAL(projected)",
        "I1:I3": "=FPM_DISTANCE(_xlfn.ANCHORARRAY(H1)*2)",
        "J1:L1": '=IF(E1>0,TRANSPOSE(ROUND(projected,1)),"")',
        "J2": "=SUM(_xlfn.ANCHORARRAY(H1))+INDEX(AIBI_COEFFICIENTS(B1:B3,later),2,1)",
        "M1:M3": "=_xlfn.ANCHORARRAY(H1)-later",
    }
    names = {
        "later": "=Data!$C$1:$C$3",
        "projected": "=AIBI_PROJECT(Data!$B$1:$B$3,later,Data!$E$1)",
    }
    path, _ = formula_copy(make(COUNTS | cells, names), tmp_path)
    assert_sound_package(path.read_bytes())
    assert not any(
        b"ANCHORARRAY(" in x or b" cm=" in x
        for n, x in parts(path.read_bytes()).items()
        if "sheet1." in n
    )
    colleague = opened(path)
    colleague.type("C2", [[2400, "", 7]])
    colleague.type("E1", 10_000)
    # Growth of 200, 400 and 900, and as much again to come.
    assert colleague.read("H1:I3") == [[1400, 7389], [2800, 4589], [5800, 1985]]
    assert colleague.read("J1:L1") == [[1400, 2800, 5800]]
    assert colleague.cell("J2") == approx(10_000 + 400 / 1500)
    assert colleague.read("M1:M3") == [[200], [400], [900]]


def test_a_range_that_grows_gives_errors_and_is_not_cut_short(opened, tmp_path):
    cells = {
        "F1": "=COUNT(B1:B9)",
        "G1:G3": "=B1:INDEX(B1:B9,F1)*1",
        "H1:H3": "=FPM_DISTANCE(_xlfn.ANCHORARRAY(G1))",
    }
    colleague = opened(formula_copy(make(COUNTS | cells), tmp_path)[0])
    assert colleague.read("H1:H3") == [[9189], [8189], [6189]]
    colleague.type("B4", 5)
    assert colleague.read("G1:H3") == [[ERROR] * 2] * 3


def test_dates_text_numbers_rows_and_spare_rows(opened, tmp_path):
    days = [date(2000, 8, 1), date(2010, 8, 1), date(2024, 7, 1)]
    cells = {
        "A1": [[1000, None, "2.000", 4000], [1200, None, 1900, 4900]],
        "F1": [(x - date(1899, 12, 30)).days for x in days],
    }
    book = make(cells | {"H1:H4": "=LOGISTIC_PROJECT(A1:D1,A2:D2,F1,F2,F3,9000)"})
    colleague = opened(formula_copy(book, tmp_path)[0])
    colleague.type("F3", 2030)
    north, south, east = xlproj.call("LOGISTIC_PROJECT", POP0, POP1, *days[:2], 2030, 9000)
    assert colleague.read("H1:H4") == [approx(north), [""], approx(south), approx(east)]


def test_a_formula_filled_down_takes_one_sheet(tmp_path):
    cells = {"A1": list(range(10_000, 10_030))} | {
        f"B{n}": f"=FPM_DISTANCE(A{n})" for n in range(1, 31)
    }
    colleague = InIronCalc(formula_copy(make(cells), tmp_path)[0])
    colleague.type("A29", 13_000)
    assert colleague.read("B28:B30") == [[162], [585], [160]]
    assert colleague.sheets == ["Data", "Calculations", "1 FPM_DISTANCE", "xlproj"]


def test_a_check_says_what_xlproj_said_and_then_what_its_sheet_says(tmp_path):
    book = make(
        COUNTS | {"H1": '=XLPROJ_CHECK("AIBI_PROJECT",B1:B3,C1:C3,E1)', "C2": 1000, "C3": 5500}
    )
    colleague = InIronCalc(formula_copy(book, tmp_path)[0])
    assert "moved against the parent" in colleague.cell("H1")
    colleague.type("C2", 2100)
    assert colleague.cell("H1") == "OK"
    colleague.type("C2", -1)
    assert "negative" in colleague.cell("H1")


def test_text_stays_text(opened, tmp_path):
    labels = ['=1+1"', "@x<&", '=1+1"']

    def write(_, sheet):
        for row, text in enumerate(labels):
            sheet.write_string(row, 0, f"=HYPERLINK({row})")
            sheet.write_string(row, 3, text)
            sheet.write_string(row, 9, text if row < 2 else "+other")

    cells = {
        "B1": POP0,
        "C1": POP1,
        "K1": [7000, 1800, 1],
        "H1:H3": "=AIBI_PROJECT(B1:B3,C1:C3,J1:K3,D1:D3)",
    }
    colleague = opened(formula_copy(make(cells, customise=write), tmp_path)[0])
    shown = [x for row in colleague.read("1 AIBI_PROJECT!A1:F40") for x in row]
    assert {*labels, "=HYPERLINK(1)"} <= {*shown}
    assert colleague.cell("H2") == approx(1800)


def test_a_newer_function_is_named(tmp_path):
    cells = {
        "G1:G3": "=_xlfn._xlws.SORT(B1:B3)",
        "H1:H3": "=_xlfn.LET(_xlpm.x,B1:B3,FPM_DISTANCE(_xlpm.x))",
    }
    _, said = formula_copy(make(COUNTS | cells), tmp_path)
    assert said == [
        "Data!H1: warning: It became values: it uses the function LET.",
        "Data!G1: warning: It uses SORT, which older spreadsheet programs lack.",
    ]


def test_the_command(run, tmp_path):
    (book := tmp_path / "a.xlsx").write_bytes(make({"A1": 9000, "B1": "=FPM_DISTANCE(A1)"}))
    assert run("export", book, "-o", tmp_path / "b.csv", "--formulas")[0] == 2
    assert (
        run("export", book, "-o", copy := tmp_path / "b.xlsx", "--formulas", "--lang", "pt")[0] == 0
    )
    assert Stored(copy.read_bytes())["1 FPM_DISTANCE!A1"] == "Folha de cálculo de FPM_DISTANCE"
    assert run("calc", copy, "-o", tmp_path / "c.xlsx", "--show", "B1")[1].startswith("1189")
