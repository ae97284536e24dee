"""Every function in a real Calc, against ``xlproj.call``."""

import copy

import pytest
from pytest import approx

import xlproj
from tests.support.examples import GOOD_CALLS
from tests.support.workbooks import Calculated, Stored, exported
from xlproj.cells.grid import as_grid
from xlproj.errors import XlprojError
from xlproj.functions import FUNCTIONS
from xlproj.hosts.headless import recalculate
from xlproj.xlsx.addresses import Area

pytestmark = pytest.mark.libreoffice


def in_calc(sheet, name, arguments, shape):
    """Each argument is a range, and the call an array formula of that shape."""
    top, texts = 1, []
    for argument in arguments:
        grid = as_grid("", argument)
        area = Area.at((top, 30), *grid.shape)
        sheet.paste(str(area), [[float(x) if x is False else x for x in row] for row in grid.rows])
        texts.append("" if argument is None else str(area))
        top = area.bottom + 2
    sheet.enter(result := str(Area.at((1, 1), *shape)), f"={name}({';'.join(texts)})")
    return sheet.read(result)


def assert_same(sheet, name, arguments):
    try:
        expected = [[(x,) if x == "#NUM!" else x for x in r] for r in xlproj.call(name, *arguments)]
    except XlprojError as error:
        expected = [[(error.cell_error,)], [str(error)]]
    assert in_calc(sheet, name, arguments, (len(expected), len(expected[0]))) == expected


@pytest.mark.parametrize("name", FUNCTIONS)
def test_good_input(sheet, name):
    assert_same(sheet, name, GOOD_CALLS[name])


@pytest.mark.parametrize("bad", ["x", None, -1])
@pytest.mark.parametrize("name", [name for name in FUNCTIONS if not name.startswith("XLPROJ")])
def test_one_bad_cell(sheet, name, bad):
    arguments = list(copy.deepcopy(GOOD_CALLS[name]))
    rows = [list(row) for row in as_grid("", arguments[0]).rows]
    # Two rows of towns, so that the reason has room below the error.
    rows *= 2 if FUNCTIONS[name].result.rows_are_separate and name != "GROWTH_CURVE" else 1
    rows[-1][-1] = bad
    assert_same(sheet, name, [rows, *arguments[1:]])


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("AIBI_PROJECT", ([[10], [30]], [[30], [10]], 50)),
        ("SATURATION_NEWTON", ([[1, 2, 3], [3, 2, 1]], [[1990, 2000, 2010]])),
        ("AIBI_PROJECT", ([1, None, "1.234,5"], [2, None, 9], [["É", 9]], ["é", None, "E"])),
        ("ROUND_TO_TOTAL", ([[1e10], [2.5e10]],)),
        ("IPF_STEP", ([[1, 2], [3, 4]], [3, 7], [4, 6], 0)),
        ("XLPROJ_CHECK", ("AIBI_PROJECT", [[10], ["x"]], [[20], [60]], 120)),
        ("XLPROJ_HELP", ("nothing",)),
        ("XLPROJ_PAD", (2, 1, [[1], [2], [3]])),
    ],
    ids=["no solution", "in one row", "as typed", "large", "zero", "check", "help", "no room"],
)  # fmt: skip
def test_special_cases(sheet, name, arguments):
    assert_same(sheet, name, arguments)


def test_one_blank_cell_is_not_read_as_zero(sheet):
    sheet.paste("A1", [[10, 20], [30, 60]])
    sheet.enter("D1:D2", "=AIBI_PROJECT(A1:A2;B1:B2;Z9)")
    sheet.enter("E1:E2", "=AIBI_PROJECT(A1:A2;B1:B2;120;Z9;Z9;Z9)")
    sheet.enter("F1:F2", '=AIBI_PROJECT(A1:A2;B1:B2;"0")')
    sheet.type("G1", "=FPM_COEFFICIENT(Z9)")
    sheet.type("G2", '=XLPROJ_CHECK("AIBI_PROJECT";A1:A2;B1:B2;Z9)')
    first, second = sheet.read("D1:G2")
    assert first == [("#VALUE!",), 30, 0, ("#VALUE!",)]
    assert second[0].startswith("totals is blank or zero")
    assert second[1:] == [90, 0, second[0]]


@pytest.mark.parametrize("argument", ["A1:A3", "A1:A3*1"])
def test_an_error_is_never_taken_for_a_spare_row(sheet, argument):
    sheet.paste("A1", [[10], [30]])
    sheet.type("A3", "=NA()")
    sheet.enter("C1", f"=ROUND_TO_TOTAL({argument})")
    assert isinstance(sheet.read("C1")[0][0], tuple)


@pytest.mark.parametrize("day_zero", [(1899, 12, 30), (1900, 1, 1), (1904, 1, 1)])
def test_dates_follow_the_documents_calendar(sheet, day_zero):
    sheet.count_days_from(*day_zero)
    sheet.enter("A1", '=GROWTH_CURVE({100;200};{2000;2010};DATE(2020;1;1);"arithmetic")')
    assert sheet.read("A1") == [[approx(300)]]


def test_a_check_can_be_compared_and_a_key_looked_up(sheet):
    sheet.type("A1", '=IF(XLPROJ_CHECK("FPM_COEFFICIENT";5000)="OK";1;2)')
    sheet.enter("B1:D20", "=ERROR_MEASURES(110;100)")
    sheet.type("A2", '=SUMPRODUCT((B1:B20&""="MAPE")*D1:D20)')
    assert sheet.read("A1:A2") == [[1], [approx(0.1)]]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_function_wizard(sheet, name):
    declared = FUNCTIONS[name]
    arguments = [(a.name, a.help, a.is_optional or a.is_rest) for a in declared.arguments]
    assert sheet.wizard(name) == (declared.summary, arguments)


@pytest.mark.parametrize(("suffix", "kind"), [("ods", "calc8"), ("xlsx", "Calc MS Excel 2007 XML")])
def test_a_saved_file_reopens_and_still_calculates(sheet, tmp_path, suffix, kind):
    sheet.paste("A1", [[10, 20], [30, 60]])
    sheet.enter("D1:D2", "=AIBI_PROJECT(A1:A2;B1:B2;120)")
    sheet.save((path := tmp_path / f"saved.{suffix}").as_uri(), kind)
    sheet.open(path.as_uri())
    sheet.paste("A1", [[20], [20]])
    assert sheet.read("D1:D2") == [[20], [100]]
    if suffix == "xlsx":
        assert Calculated(path.read_bytes())["D1:D2"] == [[30], [90]]
        copy = exported(path.read_bytes(), tmp_path)
        assert Stored(copy)["D1:D2"] == [[30], [90]]
        assert recalculate(copy).xlproj_cells == {}
