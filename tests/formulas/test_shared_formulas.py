"""A column that is stored as one formula reads back, in another library, as it was written."""

import io

import openpyxl
from hypothesis import given
from hypothesis import strategies as st

from tests.support.workbooks import make
from xlproj.xlsx.looks import Looks
from xlproj.xlsx.new_sheets import Cell, NewSheet, add_sheets
from xlproj.xlsx.package import Package

TERMS = [
    "B{n}",
    "$C{n}",
    "D$4",
    "B7",
    '"B{n}"',
    "'Q1 B{n}'!A{n}",
    "SUM(B$1:B{n})",
    "LOG10({n})",
    "SUM({n}:{n})",
]


@given(st.lists(st.lists(st.sampled_from(TERMS), min_size=1, max_size=3), min_size=1, max_size=3))
def test_every_cell_keeps_its_formula(runs):
    texts = ["&".join(terms) for terms in runs for _ in range(9)]
    formulas = [text.format(n=n) for n, text in enumerate(texts, 1)]
    sheet = NewSheet("New", (9,), {(n, 1): Cell(0.0, x) for n, x in enumerate(formulas, 1)})
    add_sheets(package := Package(make({})), [sheet], Looks(package))
    column = openpyxl.load_workbook(io.BytesIO(package.to_bytes()))["New"]["A"]
    assert [cell.value for cell in column] == ["=" + formula for formula in formulas]
    if runs == [["B{n}"]]:
        assert package.parts["xl/worksheets/sheet2.xml"].count(b"</f>") == 1
