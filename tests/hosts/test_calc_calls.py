"""Our functions in a workbook: stored forms, names, spills and failures."""

import datetime as dt

import numpy as np
import pytest
from pytest import approx
from xlsxwriter.utility import xl_range, xl_rowcol_to_cell

import xlproj
from tests.support.examples import GOOD_CALLS, LIMEIRA, LIMEIRA_YEARS
from tests.support.workbooks import Calculated, edited, make

PAIR = {"A1": [[10, 20], [30, 60]]}
AIBI = "AIBI_PROJECT(A1:A9,B1:B9,120)"


@pytest.mark.parametrize("name", GOOD_CALLS)
def test_every_function_gives_what_call_gives(name):
    cells, texts = {}, []
    for index, value in enumerate(GOOD_CALLS[name]):
        rows = value if isinstance(value, list) else [[value]]
        cells[f"A{100 * index + 100}"] = rows
        top = 100 * index + 99
        texts.append(
            "" if value is None else xl_range(top, 0, top + len(rows) - 1, len(rows[0]) - 1)
        )
    book = Calculated(make(cells | {"A1:A1": f"={name}({','.join(texts)})"}))
    expected = [
        [None if x == "" else x for x in row] for row in xlproj.call(name, *GOOD_CALLS[name])
    ]
    assert book.failures == []
    assert book[f"A1:{xl_rowcol_to_cell(len(expected) - 1, len(expected[0]) - 1)}"] == expected


@pytest.mark.parametrize(
    "prefix",
    ["", "[1]!", "xlproj.xlam!", r"'C:\Users\João D''Ávila (2)\XLSTART\xlproj.xlam'!", "_xludf."],
)
@pytest.mark.parametrize("address", ["D1", "D1:D2"], ids=["plain", "spill"])
def test_each_stored_form_calculates_and_stays_as_it_was(prefix, address):
    book = Calculated(make(PAIR | {address: f"={prefix}{AIBI.lower()}"}))
    assert book["D1:D2"] == [[30], [90]]
    assert f'<f t="array" ref="D1:D2">{prefix}{AIBI.lower()}</f>' in book.xml
    assert 'cm="1"' in book.xml


def test_text_that_looks_like_a_call_is_left_alone():
    assert Calculated(make({"A1": '="[1]!AIBI_PROJECT(a,,b)"'}))["A1"] == "[1]!AIBI_PROJECT(a,,b)"


def test_a_skipped_argument_takes_its_default_and_zero_does_not():
    share = "=SUM(LOGISTIC_SHARE({1;2;3},{3;2;2},2000,2010,2030,,,%s))"
    book = Calculated(make({"A1": share % "", "A2": share % " ", "A3": share % "0"}))
    assert book["A1:A2"] == [[approx(1)], [approx(1)]]
    assert book["A3"] != approx(1)


def test_defined_names_of_every_kind():
    names = {
        "população": "=OFFSET(Data!$A$1,0,0,COUNT(Data!$A:$A),1)",
        "later": "=Data!$B$1:INDEX(Data!$B:$B,2)",
        "total": "=1",
        "Data!total": "=60*2",
        "result": "=AIBI_PROJECT(População,later,TOTAL)",
        "spill": "=_xlfn.ANCHORARRAY(Data!$D$1)",
        "left_cell": "=Data!XFD1",
        "twice": "=_xlfn.LAMBDA(_xlpm.x,2*_xlpm.x)",
    }
    cells = {"D1:D1": "=result", "E1": "=SUM(spill)", "E2": "=left_cell", "F1:F1": "=twice(spill)"}
    book = Calculated(make(PAIR | cells, names))
    assert book["D1:F2"] == [[30, 120, 60], [90, 90, 180]]


def test_whole_columns_and_table_columns():
    def add_table(_, sheet):
        columns = [
            {"header": "before"},
            {"header": "after [#]"},
            {"header": "x", "formula": "=Areas[@[before]]*2"},
        ]
        sheet.add_table("H1:J3", {"name": "Areas", "columns": columns, "data": PAIR["A1"]})

    cells = {
        "D1": "=AIBI_PROJECT(A:A,B:B,120)",
        "E1": "=AIBI_PROJECT(Areas[before],Areas[after '['#']],120)",
    }
    book = Calculated(make(PAIR | cells, customise=add_table))
    assert book["D1:E2"] == [[30, 30], [90, 90]]
    assert book["J2:J3"] == [[20], [60]]


@pytest.mark.parametrize("options", [{}, {"date_1904": True}])
def test_dates_in_either_date_system(options):
    cells = {"A1": dt.date(2020, 1, 1), "B1": '=GROWTH_CURVE({1,2},{2000,2010},A1,"arithmetic")'}
    assert Calculated(make(cells, options=options))["B1"] == approx(3)


@pytest.mark.parametrize("stored", ["D1:D1", "D1:F7"], ids=["grows", "shrinks"])
def test_a_spill_changes_size_and_its_readers_follow(stored):
    readers = {"H1": "=SUM(_xlfn.ANCHORARRAY(D1))", "H2": "=SUM(D1:F9)", "H3": "=D2+1"}
    book = Calculated(make(PAIR | {stored: f"={AIBI}"} | readers))
    assert book["D1:E3"] == [[30, None], [90, None], [None, None]]
    assert book["H1:H3"] == [[120], [120], [91]]
    assert 'ref="D1:D2"' in book.xml


def test_a_chain_of_spills_settles_in_any_order():
    cells = {
        f"{a}1:{a}1": f"=_xlfn.ANCHORARRAY({b}1)+1" for a, b in zip("DEFGH", "EFGHI", strict=True)
    }
    assert Calculated(make(PAIR | cells | {"I1:I1": f"={AIBI}"}))["D1:D2"] == [[35], [95]]


def test_a_spill_larger_than_the_engines_own_limit():
    counts = np.arange(1, 5571)[:, None] * [1, 2]
    totals = f"{{{counts[:, 0].sum() * 3},{counts[:, 0].sum() * 4}}}"
    book = Calculated(
        make({"A1": counts.tolist(), "D1": f"=AIBI_PROJECT(A1:A9999,B1:B9999,{totals})"})
    )
    assert book["D5570:E5571"] == [[approx(3 * 5570), approx(4 * 5570)], [None, None]]


@pytest.mark.parametrize(
    ("cells", "customise", "obstacle"),
    [
        ({"D2": "mine"}, None, "D2 is not empty"),
        ({"D2": '="mine"'}, None, "D2 is not empty"),
        ({}, lambda _, sheet: sheet.merge_range("D2:E2", "mine"), "it would cover merged cells"),
    ],
)
def test_a_spill_never_overwrites(cells, customise, obstacle):
    book = Calculated(
        make(PAIR | {"D1:D1": f"={AIBI}", "F1": "=D1+1"} | cells, customise=customise)
    )
    assert book["D1:D2"] == [["#VALUE!"], ["mine"]]
    assert book["F1"] == "#VALUE!"
    assert book.failures[0].startswith(f"Data!D1: #SPILL! The result needs D1:D2, but {obstacle}")


def test_of_two_crossing_spills_one_is_blocked():
    book = Calculated(make({"B1:B1": "={1;2;3}", "A2:A2": "={7,8,9}"}))
    assert book["A1:B3"] == [[None, 1], ["#VALUE!", 2], [None, 3]]
    assert len(book.failures) == 1


def test_a_fixed_array_keeps_its_size():
    book = Calculated(make(PAIR | {"D1:D3": f"{{={AIBI}}}", "E1:E1": f"{{={AIBI}}}"}))
    assert book["D1:E3"] == [[30, 30], [90, None], ["#N/A", None]]
    assert book.failures == [
        "Data!E1: The result needs E1:E2, but this array formula is fixed to E1."
    ]


def test_a_failure_is_a_real_error_with_its_reason_below_and_in_the_list():
    bad = make({"A1": [[10, 20], ["x", 60]], "D1:D2": f"={AIBI}", "F1": "=ISERROR(D1)"})
    book = Calculated(bad)
    reason = 'pop0, row 2: "x" is not a number.'
    assert book["D1:D2"] == [["#VALUE!"], [reason]]
    assert book.workbook.active["D1"].data_type == "e"
    assert book["F1"] is True
    assert book.failures == [f"Data!D1: #VALUE! {reason}"]
    mended = Calculated(edited(book.data, '<c r="A2" t="s"><v>0</v>', '<c r="A2"><v>30</v>'))
    assert (mended["D1:D2"], mended.failures) == ([[30], [90]], [])


def test_with_no_room_for_the_reason_the_error_still_shows():
    book = Calculated(make({"D1:D1": "=AIBI_PROJECT({1;2},{2;1},9)", "D2": "mine"}))
    assert book["D1:D2"] == [["#NUM!"], ["mine"]]
    assert "no growth to share out" in book.failures[0]


def test_a_town_with_no_solution_is_listed_at_its_own_cell():
    towns = {"A1": [LIMEIRA_YEARS, LIMEIRA, [3, 2, 1]], "E2": "=SATURATION_NEWTON(A2:C3,A1:C1)"}
    book = Calculated(make(towns | {"F3": '=IFERROR(SATURATION_NEWTON(A3:C3,A1:C1),"none")'}))
    assert book["E2:F3"] == [[approx(82849.7337), None], ["#NUM!", "none"]]
    [failure] = book.failures
    assert failure.startswith("Data!E3: #NUM! The counts in pops fall")


def test_a_failure_is_listed_even_if_the_formula_shows_no_error():
    book = Calculated(make({"A1": "=ROWS(AIBI_PROJECT({1;2},{2;1},9))"}))
    assert "no growth to share out" in book.failures[0]
