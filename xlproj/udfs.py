"""The worksheet functions as an xlwings UDF module: name ``xlproj.udfs`` under UDF Modules.

Python cannot hand Excel a real error, so a failure comes back as the text "#VALUE!" or "#NUM!".
"""

from collections.abc import Callable
from typing import Any

import xlwings

from xlproj.functions import FUNCTIONS, call_from_cell
from xlproj.functions.declaration import Function, Rows
from xlproj.language import tr

_LONGEST_TEXT_IN_ARRAY = 255

# Through COM an error cell is the integer 0x800A0000 plus Excel's number for it.
_COM_ERROR_BASE = 0x800A0000 - 2**32
_COM_MISSING = 0x80020004 - 2**32
_EXCEL_ERRORS = {
    2000: "#NULL!",
    2007: "#DIV/0!",
    2015: "#VALUE!",
    2023: "#REF!",
    2029: "#NAME?",
    2036: "#NUM!",
    2042: "#N/A",
    2043: "#GETTING_DATA",
    2045: "#SPILL!",
    2046: "#CONNECT!",
    2047: "#BLOCKED!",
    2049: "#FIELD!",
    2050: "#CALC!",
}


def _from_com(value: Any) -> Any:
    if isinstance(value, tuple | list):
        return [item if type(item) is float else _from_com(item) for item in value]
    if type(value) is int and value == _COM_MISSING:
        return None
    if type(value) is int and 2000 <= value - _COM_ERROR_BASE < 3000:
        return _EXCEL_ERRORS.get(value - _COM_ERROR_BASE, "#UNKNOWN!")
    return value


def _udf(function: Function) -> Callable[..., Rows]:
    signature = function.signature

    def udf(*args: Any, **kwargs: Any) -> Rows:
        if kwargs:
            bound = signature.bind(*args, **kwargs)
            bound.apply_defaults()
            args = bound.args
        result = call_from_cell(function, _from_com(args))
        if result.failure and len(result.rows) > 1:
            result.rows[1] = [result.failure[:_LONGEST_TEXT_IN_ARRAY]]
        return result.rows

    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = tr(function.summary)
    udf.__signature__ = signature  # type: ignore[attr-defined]
    udf.__annotations__ = {}  # xlwings would take them for converters

    # Raw, because the default converters read #N/A as a blank and lose a range's orientation.
    xlwings.func(category="xlproj")(udf)
    for argument in function.arguments:
        xlwings.arg(argument.name, "raw", doc=tr(argument.help))(udf)
    xlwings.ret("raw")(udf)
    return udf


globals().update({name: _udf(function) for name, function in FUNCTIONS.items()})
