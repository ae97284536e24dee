"""xlproj.udfs as plain functions. tests/windows calls them through xlwings."""

import subprocess
import sys

from xlproj import udfs
from xlproj.calling.as_cell import CellResult


def test_a_flat_array_is_a_row():
    assert udfs.FPM_COEFFICIENT((10188.0, 10189.0)) == [[0.6, 0.8]]
    assert udfs.AIBI_PROJECT(10.0, 20.0, ("RN", 120.0, 140.0), "RN") == [[120, 140]]


def test_the_functions_are_plain_and_reasons_fit_an_array(monkeypatch):
    assert udfs.AIBI_PROJECT([10, 30], [20, 60], totals=120) == [[30], [90]]
    long = CellResult([["#NUM!"], ["x" * 300]], "x" * 300)
    monkeypatch.setattr("xlproj.hosts.excel.udf.call_from_cell", lambda *_, **__: long)
    assert udfs.AIBI_PROJECT(1, 2, 3) == [["#NUM!"], ["x" * 255]]


def test_importing_loads_no_heavy_library_beyond_xlwings():
    script = (
        "import sys, xlwings; before = set(sys.modules); import xlproj.udfs;"
        "print(*{name.partition('.')[0] for name in set(sys.modules) - before})"
    )
    added = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    )
    assert set(added.stdout.split()) - sys.stdlib_module_names <= {"xlproj", "numpy"}
