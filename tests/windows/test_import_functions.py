"""xlproj.udfs through xlwings' real COM server, converters and wrapper generator."""

import datetime as dt
import re
from decimal import Decimal

import pytest
from pytest import approx

import xlproj
from tests.support.examples import GOOD_CALLS, LIMEIRA_YEARS
from tests.support.vba import COM_MISSING as MISSING
from tests.support.vba import com_error
from tests.windows.stand_ins import Range, call_udf, import_functions
from xlproj.functions import FUNCTIONS

POP0, POP1 = Range([[10], [30]]), Range([[20], [60]])


@pytest.fixture
def excel():
    return call_udf


@pytest.mark.parametrize("name", GOOD_CALLS)
def test_every_function_gives_what_call_gives(excel, name):
    arguments = [
        Range(x) if isinstance(x, list) else MISSING if x is None else x for x in GOOD_CALLS[name]
    ]
    expected = xlproj.call(name, *GOOD_CALLS[name])
    if len(expected) == 1:
        expected = expected[0] if len(expected[0]) > 1 else expected[0][0]
    assert excel(name, *arguments) == expected


@pytest.mark.parametrize(("number", "text"), [(2042, "#N/A"), (2007, "#DIV/0!"), (2045, "#SPILL!")])
def test_an_error_cell_is_never_taken_for_a_spare_row(excel, number, text):
    broken = Range([[10], [30], [com_error(number)]])
    reason = f"pop0, row 3: the cell holds the error {text}."
    assert excel("AIBI_PROJECT", broken, broken, 120.0) == [["#VALUE!"], [reason]]


def test_currency_dates_array_constants_and_single_cells(excel):
    dates = Range([[dt.datetime(year, 1, 1, tzinfo=dt.UTC) for year in (2000, 2010)]])
    result = excel(
        "GROWTH_CURVE", (Decimal(100), Decimal("150.5")), dates, Range([[2020]]), "arithmetic"
    )
    assert result == approx(201)


def test_no_solution_spills_its_reason_unless_the_result_is_one_cell(excel):
    falling, years = Range([[3, 2, 1]]), Range([LIMEIRA_YEARS])
    assert excel("SATURATION_NEWTON", falling, years, MISSING) == "#NUM!"
    [[marker], [reason]] = excel("SATURATION_PARAMETERS", falling, years)
    assert marker == "#NUM!"
    assert "no saturation level" in reason


def test_import_functions_writes_a_wrapper_and_help_for_each():
    source, options = import_functions()
    assert sorted(re.findall(r"^Function (\w+)", source, re.MULTILINE)) == sorted(FUNCTIONS)
    assert "Function SATURATION_NEWTON(pops, years, Optional guess)" in source
    assert "Function XLPROJ_CHECK(name, ParamArray arguments())" in source
    for name, function in FUNCTIONS.items():
        assert options[name]["Description"] == function.summary
        assert options[name]["ArgumentDescriptions"] == [a.help for a in function.arguments]
