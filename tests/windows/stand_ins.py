"""Stand-ins for Excel's own objects, which xlwings' Import Functions route is handed."""

from pathlib import Path
from types import SimpleNamespace
from unittest import mock

import pywintypes
import xlwings
from xlwings.com_server import XLPython

RANGE_IID = pywintypes.IID("{00020846-0000-0000-C000-000000000046}")


class Range:
    """What pywin32 gives for a Range: one value, or a tuple of rows."""

    def __init__(self, rows):
        rows = tuple(
            tuple(float(x) if type(x) is int and x >= 0 else x for x in row) for row in rows
        )
        self.Value = rows[0][0] if len(rows) == len(rows[0]) == 1 else rows
        self.Row = self.Column = 1
        self.Rows, self.Columns = (
            SimpleNamespace(Count=len(rows)),
            SimpleNamespace(Count=len(rows[0])),
        )

    @property
    def Worksheet(self):
        return mock.MagicMock()

    @property
    def _oleobj_(self):
        attributes = SimpleNamespace(iid=RANGE_IID)
        return SimpleNamespace(GetTypeInfo=lambda: SimpleNamespace(GetTypeAttr=lambda: attributes))


def call_udf(name, *arguments, module="xlproj.udfs"):
    """What VBA receives from ``XLPy.CallUDF``."""
    return XLPython().CallUDF(module, name, arguments)


def import_functions():
    """Press Import Functions: the VBA that xlwings writes, and the help that it registers."""
    workbook, source = mock.MagicMock(Name="book.xlsm"), []
    workbook.Application.Version = "16.0"
    workbook.VBProject.VBComponents.Import = lambda path: source.append(Path(path).read_text())
    xlwings.udfs.get_udf_module("xlproj.udfs", None)
    with mock.patch.object(xlwings.udfs, "__pro__", False):
        xlwings.import_udfs("xlproj.udfs", workbook)
    calls = workbook.Application.MacroOptions.call_args_list
    return source[0], {call.args[0].partition("!")[2]: call.kwargs for call in calls}
