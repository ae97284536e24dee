"""Running the built add-in's VBA in pyOpenVBA's interpreter.

On Windows it reaches our Python through xlwings' real DLL and COM. Elsewhere it calls it directly.
"""

import re
import sys
from importlib import import_module

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter import EMPTY, MISSING, VBAArray, VBAErrorValue, VBAObject, method

from xlproj.hosts.excel import client

IS_REAL = sys.platform == "win32"
COM_MISSING = -2147352572
VALUE, NUM = VBAErrorValue(2015), VBAErrorValue(2036)

# The interpreter cannot declare a DLL, so Python makes those two calls for it.
_STAND_IN = """
Public Dll As Object
Sub Attach(given As Object)
    Set Dll = given
End Sub
Function XLPy() As Object
    Set XLPy = Dll.Activate(XLPyCommand())
End Function
Sub KillPy()
    Dll.Quit XLPyCommand()
End Sub
"""


def com_error(number):
    return -2146828288 + number


def modules(path):
    with ExcelFile(path) as file:
        return {name: file.get_module(name) for name in file.module_names()}


def runnable(source):
    """Without what is sound VBA and that the interpreter's parser lacks."""
    source = re.sub(r"^(\s*#.*?) '.*", r"\1", source, flags=re.MULTILINE)
    return re.sub(r"^Attribute .*\n|WithEvents ", "", source, flags=re.MULTILINE)


def to_python(value):
    """A VBA value as pywin32 delivers it."""
    if isinstance(value, VBAArray):
        items = [to_python(item) for item in value.items]
        if value.dimensions == 1:
            return tuple(items)
        height = value.bounds[0][1] - value.bounds[0][0] + 1
        return tuple(tuple(items[row::height]) for row in range(height))
    if isinstance(value, VBAErrorValue):
        return com_error(value.number)
    assert not isinstance(value, VBAObject), "objects would cost a call back into Excel"
    if value is MISSING:
        return COM_MISSING
    return None if value is EMPTY else value if isinstance(value, str | bool) else float(value)


def to_vba(value):
    if not isinstance(value, list):
        return value
    if not isinstance(value[0], list):
        return VBAArray([(0, len(value) - 1)], items=list(value))
    items = [cell for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=items)


def as_cells(value):
    """What a sheet shows of a function's result: a flat array fills a row."""
    if not isinstance(value, VBAArray):
        return [[value]]
    height = 1 if value.dimensions == 1 else value.bounds[0][1] - value.bounds[0][0] + 1
    return [value.items[row::height] for row in range(height)]


class Server(VBAObject):
    def __init__(self, address):
        self.address = address

    @method
    def CallUDF(self, module, name, arguments):
        if IS_REAL:
            return import_module("tests.support.com").invoke(
                self.address, "CallUDF", module, name, arguments
            )
        rows = getattr(import_module(module), name)(*to_python(arguments))
        return to_vba(rows if len(rows) > 1 else rows[0] if len(rows[0]) > 1 else rows[0][0])


class Dll(VBAObject):
    """It counts what is asked of it. Stopping is left to one test, since starting is slow."""

    def __init__(self):
        self.starts, self.stops, self.failure = 0, 0, None

    @method
    def Activate(self, command):
        self.starts += 1
        if self.failure:
            raise self.failure
        return Server(client.activate(command))

    @method
    def Quit(self, command):
        self.stops += 1


def excel_with(sources, doubles=""):
    """``doubles`` is VBA that stands in for the globals that it declares, such as Application."""
    excel = ExcelApplication()
    excel.add_workbook()
    for name in ("Settings", "Bridge", "Links", "Ribbon", "Functions"):
        excel.add_module(runnable(sources[name]), name=name)
    excel.add_module(doubles + _STAND_IN, name="xlwings")
    excel.dll = Dll()
    excel.run("Attach", excel.dll)
    return excel
