"""Stand-ins for pywin32 and Excel's objects, so that xlwings' own Windows code runs anywhere.

``load_windows_xlwings`` changes the interpreter for good, so tests run it in a child process.
"""

import ctypes
import datetime
import os
import runpy
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from importlib.util import find_spec
from multiprocessing import get_context
from pathlib import Path
from types import SimpleNamespace
from unittest import mock

MISSING = -2147352572
RANGE_IID = "{00020846-0000-0000-C000-000000000046}"
_MODULES = (
    "pythoncom", "pywintypes", "win32api", "win32com", "win32com.client", "win32com.client.dynamic",
    "win32com.server", "win32com.server.dispatcher", "win32com.server.exception",
    "win32com.server.policy", "win32com.server.util", "win32con", "win32event", "win32gui",
    "win32process", "win32timezone",
)  # fmt: skip


def child_process():
    return ProcessPoolExecutor(1, get_context("spawn"), initializer=load_windows_xlwings)


def com_error(number):
    return -2146828288 + number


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


@cache
def load_windows_xlwings():
    import pandas  # noqa: F401  (libraries that look at the platform must see the real one)

    fakes = {name: mock.MagicMock(name=name, __file__=name) for name in _MODULES}
    for name, module in fakes.items():
        parent, _, child = name.rpartition(".")
        if parent:
            setattr(fakes[parent], child, module)
    fakes["pywintypes"].configure_mock(TimeType=datetime.datetime, IID=str, com_error=OSError)
    fakes["win32com.server.util"].unwrap.side_effect = ValueError
    for name in ("CDispatch", "CoClassBaseClass", "DispatchBaseClass"):
        setattr(fakes["win32com.client"], name, type(name, (), {}))
    sys.modules.update(fakes)

    for name in ("asyncio", "subprocess", "multiprocessing.util", "uuid", "matplotlib.pyplot"):
        try:
            __import__(name)
        except ImportError:
            continue
    libraries = {name: mock.MagicMock() for name in ("windll", "oledll", "PyDLL")}
    with (
        mock.patch.multiple(ctypes, create=True, **libraries),
        mock.patch.object(sys, "platform", "win32"),
        mock.patch("atexit.register", lambda function: function),
    ):
        import xlwings
    assert xlwings.func is xlwings.udfs.xlfunc


def call_udf(name, *arguments, module="xlproj.udfs"):
    """What VBA receives from ``XLPy.CallUDF``."""
    from xlwings.com_server import XLPython

    return XLPython().CallUDF(module, name, arguments)


def import_functions():
    """Press Import Functions: the VBA that xlwings writes, and the help that it registers."""

    import xlwings

    workbook, source = mock.MagicMock(Name="book.xlsm"), []
    workbook.Application.Version = "16.0"
    workbook.VBProject.VBComponents.Import = lambda path: source.append(Path(path).read_text())
    xlwings.udfs.get_udf_module("xlproj.udfs", None)
    with mock.patch.object(xlwings.udfs, "__pro__", False):
        xlwings.import_udfs("xlproj.udfs", workbook)
    calls = workbook.Application.MacroOptions.call_args_list
    return source[0], {call.args[0].partition("!")[2]: call.kwargs for call in calls}


def serve_from(folder):
    """Start the add-in's Python in ``folder``: where it ends up, its language and its class id."""
    os.chdir(folder)
    with (
        mock.patch("xlwings.com_server.serve") as serve,
        mock.patch.dict(os.environ),
        mock.patch.object(sys, "argv", ["", "pt", "{id}"]),
    ):
        del os.environ["XLPROJ_LANG"]
        runpy.run_path(find_spec("xlproj.addin").origin, run_name="__main__")
        return str(Path.cwd()), os.environ["XLPROJ_LANG"], serve.call_args.args[0]
