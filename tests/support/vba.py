"""Running the built add-in's VBA in pyOpenVBA's interpreter, against xlwings' real CallUDF."""

import re

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter import EMPTY, MISSING, VBAArray, VBAErrorValue, VBAObject, method

from tests.support import windows

VALUE, NUM = VBAErrorValue(2015), VBAErrorValue(2036)

# The one thing stood in for is xlwings' DLL, which hands VBA the COM server.
_STAND_IN = """
Public Server As Object
Public Kills As Long
Sub Attach(given As Object)
    Set Server = given
End Sub
Function XLPy() As Object
    Set XLPy = Server
End Function
Sub KillPy()
    Kills = Kills + 1
End Sub
Function KillCount() As Long
    KillCount = Kills
End Function
"""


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
        return windows.com_error(value.number)
    assert not isinstance(value, VBAObject), "objects would cost a call back into Excel"
    if value is MISSING:
        return windows.MISSING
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
    def __init__(self, process):
        self.process = process

    @method
    def CallUDF(self, module, name, arguments):
        job = self.process.submit(windows.call_udf, name, *to_python(arguments), module=module)
        return to_vba(job.result())


def excel_with(sources, process, doubles=""):
    """``doubles`` is VBA that stands in for the globals that it declares, such as Application."""
    excel = ExcelApplication()
    excel.add_workbook()
    for name in ("Settings", "Bridge", "Links", "Ribbon", "Functions"):
        excel.add_module(runnable(sources[name]), name=name)
    excel.add_module(doubles + _STAND_IN, name="xlwings")
    excel.run("Attach", Server(process))
    return excel
