"""xlproj.udfs through xlwings' real COM server, converters and wrapper generator."""

import datetime as dt
import re
import subprocess
import sys
from decimal import Decimal

import pytest
from pytest import approx

import xlproj
from tests.support import windows
from tests.support.examples import GOOD_CALLS, LIMEIRA_YEARS
from tests.support.windows import MISSING, Range, com_error
from xlproj.functions import FUNCTIONS

POP0, POP1 = Range([[10], [30]]), Range([[20], [60]])


@pytest.fixture
def excel(process):
    return lambda *arguments: process.submit(windows.call_udf, *arguments).result()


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


def test_off_windows_the_functions_are_plain_and_reasons_fit_an_array(monkeypatch):
    from xlproj import udfs
    from xlproj.calling.as_cell import CellResult

    assert udfs.AIBI_PROJECT([10, 30], [20, 60], totals=120) == [[30], [90]]
    long = CellResult([["#NUM!"], ["x" * 300]], "x" * 300)
    monkeypatch.setattr("xlproj.hosts.excel.udf.call_from_cell", lambda *_, **__: long)
    assert udfs.AIBI_PROJECT(1, 2, 3) == [["#NUM!"], ["x" * 255]]


def test_import_functions_writes_a_wrapper_and_help_for_each(process):
    source, options = process.submit(windows.import_functions).result()
    assert sorted(re.findall(r"^Function (\w+)", source, re.MULTILINE)) == sorted(FUNCTIONS)
    assert "Function SATURATION_NEWTON(pops, years, Optional guess)" in source
    assert "Function XLPROJ_CHECK(name, ParamArray arguments())" in source
    for name, function in FUNCTIONS.items():
        assert options[name]["Description"] == function.summary
        assert options[name]["ArgumentDescriptions"] == [a.help for a in function.arguments]


def test_importing_loads_no_heavy_library_beyond_xlwings():
    script = (
        "import sys, xlwings; before = set(sys.modules); import xlproj.udfs;"
        "print(*{name.partition('.')[0] for name in set(sys.modules) - before})"
    )
    added = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert set(added.stdout.split()) - sys.stdlib_module_names <= {"xlproj", "numpy"}
