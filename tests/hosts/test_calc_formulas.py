"""Ordinary formulas: the right value, or a report."""

import pytest
from pytest import approx

from tests.support.libreoffice import convert, needs_libreoffice
from tests.support.workbooks import Calculated, Stored, edited, make

DATA = {"A1": [[3, "ab", 1.26], [1, "Ç", -2.5], [4, "ab", 0.333], [2, None, 10]]}

PLAIN = (
    """
SUM(A1:A4)/COUNT(A:A) | AVERAGE(C1:C4) | MEDIAN(A1:A4) | STDEV(A1:A4) | SUMXMY2(A1:A4,C1:C4)
VLOOKUP(4,A1:C4,3,FALSE) | INDEX(C1:C4,MATCH(2,A1:A4,0)) | SUM(INDEX(A1:C4,0,3)) | RANK(A1,A1:A4)
SUMIF(B1:B4,"ab",A1:A4) | COUNTIFS(A1:A4,">1",C1:C4,"<5") | SUMPRODUCT((A1:A4>1)*C1:C4)
SUMPRODUCT(--ISNUMBER(A1:C4)) | SUMPRODUCT(LEN(B1:B4)) | SUMPRODUCT(ABS(C1:C4))
SUMPRODUCT(ROW(A1:A4)) | SUMPRODUCT(2*A1:INDEX(A1:A4,3)) | SUMIF(A1:INDEX(A1:A4,3),">1")
SUMPRODUCT(1/COUNTIF(B1:B3,B1:B3)) | SUMPRODUCT(ROUND(C1:C4,0),A1:A4) | SUM(A1:INDEX(A1:A4,3))
SUM(OFFSET(A1,1,0,2,1)) | INDIRECT("A"&3) | SUM(INDIRECT("counts")) | IF(B4="","blank",B4) | B4
UPPER(B2)&LEFT(B1,1) | TEXT(C1,"0.0") | ROUND(C2,0) | MOD(-7,3) | -2^2 | 50% | DAY(DATE(2010,8,1)-1)
YEAR(40391) | EXP(LN(A3)) | SLOPE(C1:C4,A1:A4) | CHOOSE(2,A1,A2) | ROWS($E$1:E40) | COLUMN()
IFERROR(1/0,"none") | SUBTOTAL(9,A1:A4) | LARGE(A1:A4,2) | PERCENTILE(C1:C4,0.3)
""".replace("\n", "|")
    .strip("|")
    .split("|")
)
ARRAYS = (
    """
ROUND(C1:C4,1) | LEN(B1:B4) | ISBLANK(B1:B4) | IF(ISNUMBER(C1:C4),SQRT(A1:A4),0) | ROW(A1:A4)
SUMIF(B1:B4,"ab",A1:A4)*A1:A4 | MATCH({1;2;3;4},A1:A4,0) | VLOOKUP({1;2;3;4},A1:C4,3,0)
SMALL(A1:A4,{1;2;3;4}) | CHOOSE(A1:A4,"a","b","c","d") | TEXT(A1:A4,"00") | NOT(A1:A4>2)
SUMIFS(C:C,A:A,A1:A4) | MAX(ABS(C1:C4))+A1:A4 | IFERROR(LN(C1:C4),-1) | MMULT(A1:A4,{2})
""".replace("\n", "|")
    .strip("|")
    .split("|")
)


@needs_libreoffice
def test_values_agree_with_libreoffice(tmp_path):
    def write(_, sheet):
        for row, formula in enumerate(PLAIN):
            sheet.write_formula(row, 4, formula.strip(), None, "")
        for row in range(4):
            sheet.write_formula(row, 5, "=counts*10+ABS(C1:C4)", None, "")  # intersected
        for column, formula in enumerate(ARRAYS, 6):
            sheet.write_array_formula(0, column, 3, column, formula.strip(), None, "")

    data = make(DATA, {"counts": "=Data!$A$1:$A$4"}, write)
    ours, theirs = Calculated(data), Stored(convert(data, tmp_path))
    assert ours.failures == []
    for row, expected in zip(ours["E1:Z50"], theirs["E1:Z50"], strict=True):
        assert row == approx(expected)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("ROUND(AIBI_PROJECT({10;30},{20;60},121),0)", [30, 91]),
        ("_xlfn.XLOOKUP({4;1},A1:A4,C1:C4)", [0.333, -2.5]),
        ("_xlfn.IFS(A1:A2>2,1,TRUE,0)", [1, 0]),
        ("_xlfn.LET(_xlpm.x,C1:C2,ABS(_xlpm.x))", [1.26, 2.5]),
        ("_xlfn._xlws.SORT(_xlfn._xlws.FILTER(A1:A4,A1:A4>2))", [3, 4]),
        ("INDEX(A1:A4,{4;3})", [2, 4]),
        ("_xlfn.SINGLE(A1:A4)*{1;2}", [3, 6]),
    ],
)
def test_formulas_that_spill(formula, expected):
    book = Calculated(make(DATA | {"E1:E1": "=" + formula}))
    assert book["E1:E3"] == [[expected[0]], [expected[1]], [None]]


def test_shared_formulas():
    data = make(DATA | {"E1": ["=A1+$A$1", "=0", "=0"]})
    data = edited(data, "<f>A1+$A$1</f>", '<f t="shared" ref="E1:E3" si="0">A1+$A$1</f>')
    book = Calculated(edited(data, "<f>0</f>", '<f t="shared" si="0"/>'))
    assert book["E1:E3"] == [[6], [4], [7]]


def test_other_sheets_with_awkward_names():
    def add_sheet(workbook, _):
        sheet = workbook.add_worksheet("D'Ávila (2)!")
        sheet.write_column("A1", [5, "=data!A1+A1", "=1/0"])

    book = Calculated(make(DATA | {"E1": "='D''Ávila (2)!'!A2*2"}, customise=add_sheet))
    assert book["E1"] == 16
    assert book.failures[0].startswith("'D''Ávila (2)!'!A3: #DIV/0!")


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("MY_MACRO(A1)", "does not have the function MY_MACRO"),
        ("[2]!OTHER(A1)", "another workbook or add-in"),
        ("[1]Sheet1!A1", "reads another workbook"),
        ("nowhere", "nowhere is not defined"),
        ("loop", "refers to itself"),
        ("SUM(Data:Data!A1)", "across several sheets"),
        ("SUM(A1:B2 A2:C2)", "intersection"),
        ('CELL("row",A1)', "cannot calculate CELL"),
        ('INDIRECT("R1C1",FALSE)', "cannot calculate INDIRECT"),
        ('INDIRECT("loop")', "cannot calculate INDIRECT"),
        ("SUBTOTAL(109,A1:A4)", "hidden rows"),
        ("1+", "syntax"),
        ("(" * 900 + "1" + ")" * 900, "too deeply nested"),
        ("AIBI_PROJECT(A1:XFD99999,1,1)", "more than 20000000 cells"),
    ],
    ids=lambda text: text[:20],
)
def test_what_the_engine_cannot_do_is_reported_even_inside_iferror(formula, reason):
    def hide(_, sheet):
        sheet.set_row(1, options={"hidden": True})
        sheet.write_formula("E1", f"=IFERROR({formula},0)", None, 999)

    book = Calculated(make(DATA | {"F1": "=A1*2"}, {"loop": "=loop+1"}, hide))
    [failure] = book.failures
    assert failure.startswith("Data!E1: Not calculated")
    assert reason in failure
    assert book["E1:F1"] == [["#NAME?", 6]]
    assert '<f ca="1">' in book.xml


@pytest.mark.parametrize(
    "cells",
    [
        {"E1": "=E1+1"},
        {"E1": "=F1", "F1": "=E1"},
        {"E1:E1": "={1;2}+F1", "F1": "=E2"},
        {"E1:E1": "=E2:E3"},
    ],
)
def test_circular_references_are_reported(cells):
    book = Calculated(make(cells))
    assert book["E1"] == "#VALUE!"
    assert book.failures[0].startswith("Data!E1: ")
    assert "circular" in book.failures[0] or "cells that the formula reads" in book.failures[0]


def test_errors_are_listed_except_a_deliberate_na_and_long_runs_are_one_line():
    book = Calculated(make({"A1": "=NA()", "B1": ["=1/0"] * 20, "C1": ["=SQRT(-1)"] * 2}))
    places = [failure.partition(": ")[0] for failure in book.failures]
    assert places == ["Data!B1:B20", "Data!C1", "Data!C2"]


def test_text_stays_text():
    def write(_, sheet):
        sheet.write_column("B1", ["=A1", "=A2", "=A3"])
        for row, text in enumerate(["=1+1", "#N/A", " <a>&\x01 "]):
            sheet.write_string(row, 0, text)

    book = Calculated(make({}, customise=write))
    assert book["B1:B3"] == [["=1+1"], ["#N/A"], [" <a>&_x0001_ "]]
    assert book.xml.count('t="str"') == 3


def test_accented_letters_change_case():
    cells = {"A1": ["Água Ébria", 12], "B1:B1": "=LOWER(A1:A3)", "C1": '=UPPER("ção")&LOWER(A1)'}
    book = Calculated(make(cells))
    assert book["Data!B1:C2"] == [["água ébria", "ÇÃOágua ébria"], ["12", None]]
