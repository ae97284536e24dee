"""Making xlwings UDFs."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import xlwings

from xlproj.calling.declaration import Function, Rows
from xlproj.functions import call_from_cell
from xlproj.hosts.excel.com_values import from_com
from xlproj.language import tr

LONGEST_TEXT_IN_ARRAY = 255


def call_from_excel(
    function: Function, arguments: Sequence[Any], *, dates_from_1904: bool = False
) -> Rows:
    # VBA is given a computed row, such as {1,2,3}, as a flat array.
    tables = [
        (x,) if type(x) is tuple and x and not isinstance(x[0], tuple | list) else x
        for x in arguments
    ]
    result = call_from_cell(
        function, from_com(function.trimmed(tables)), dates_from_1904=dates_from_1904
    )
    if result.failure and len(result.rows) > 1:
        return [result.rows[0], [result.failure[:LONGEST_TEXT_IN_ARRAY]]]
    # COM would send a large integer in 64 bits, which 32-bit Excel cannot read.
    return [
        [float(x) if type(x) is int else x for x in row] if int in map(type, row) else row
        for row in result.rows
    ]


def worksheet_udf(function: Function) -> Callable[..., Rows]:
    signature = function.signature

    def udf(*args: Any, **kwargs: Any) -> Rows:
        if kwargs:
            bound = signature.bind(*args, **kwargs)
            bound.apply_defaults()
            args = bound.args
        return call_from_excel(function, args)

    udf.__name__ = udf.__qualname__ = function.name
    udf.__doc__ = tr(function.summary)
    udf.__signature__ = signature  # type: ignore[attr-defined]
    return raw_udf(udf, {argument.name: tr(argument.help) for argument in function.arguments})


def raw_udf(udf: Callable[..., Rows], helps: Mapping[str, str]) -> Callable[..., Rows]:
    """Raw, because xlwings' converters read #N/A as a blank and lose a range's orientation."""
    udf.__annotations__ = {}  # xlwings would take them for converters
    xlwings.func(category="xlproj")(udf)
    for name, text in helps.items():
        xlwings.arg(name, "raw", doc=text)(udf)
    xlwings.ret("raw")(udf)
    return udf
