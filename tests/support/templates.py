"""Filling a template in as an analyst does, and reading it back by its names."""

import io

import openpyxl

from tests.support.examples import ROOT
from tests.support.workbooks import Calculated


def filled(template, **entries):
    """Each keyword is a named range: its example is cleared, and the value or rows pasted in."""
    workbook = openpyxl.load_workbook(ROOT / "workbooks" / f"{template}-en.xlsx")
    for name, rows in entries.items():
        [(sheet, address)] = workbook.defined_names[name].destinations
        left, top, right, bottom = openpyxl.utils.range_boundaries(address.replace("$", ""))
        for row in workbook[sheet].iter_rows(top, min(bottom, top + 20), left, right):
            for cell in row:
                cell.value = None
        rows = rows.tolist() if hasattr(rows, "tolist") else rows
        for row, values in enumerate(rows if isinstance(rows, list) else [rows], top):
            for column, value in enumerate(values if isinstance(values, list) else [values], left):
                cell = workbook[sheet].cell(row, column, value)
                if isinstance(value, str):
                    cell.data_type = "s"
    buffer = io.BytesIO()
    workbook.save(buffer)
    return Filled(buffer.getvalue())


class Filled(Calculated):
    def named(self, name):
        [(sheet, address)] = self.outline.defined_names[name].destinations
        return self[f"{sheet}!{address.replace('$', '')}"]

    def table(self, name):
        """The rows of a named table under its header, without empty rows and columns."""
        rows = [row for row in self.named(name)[1:] if any(x is not None for x in row)]
        columns = [c for c in zip(*rows, strict=True) if any(x is not None for x in c)]
        return [list(row) for row in zip(*columns, strict=True)]
