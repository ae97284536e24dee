"""The package's type stub, from the declarations, for editors and type checkers."""

import inspect
import textwrap
from collections.abc import Iterator
from pathlib import Path

import xlproj
from xlproj.calling.declaration import Argument, Function
from xlproj.cells import kinds
from xlproj.functions import FUNCTIONS
from xlproj.methods.arrays import Floats, Mask

PATH = Path(__file__).parents[1] / "xlproj" / "__init__.pyi"

_HEAD = '''# Written by `python -m tools.regenerate` from the declarations. Do not edit.
# ruff: noqa: E501
# mypy: disable-error-code="overload-overlap"
"""{docstring}"""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any, Protocol, TypeAlias, overload

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from xlproj import errors as errors
from xlproj.calling.as_cell import call as call
from xlproj.dataframes import project as project
from xlproj.dataframes import read as read
from xlproj.errors import InputError as InputError
from xlproj.errors import NoSolutionError as NoSolutionError
from xlproj.errors import NoSolutionWarning as NoSolutionWarning
from xlproj.errors import XlprojWarning as XlprojWarning
from xlproj.functions import FUNCTIONS as FUNCTIONS

__version__: str

class _Index(Protocol):
    def get_loc(self, key: Any) -> Any: ...

class _Pandas(Protocol):
    @property
    def iloc(self) -> Any: ...

_Cell: TypeAlias = float | str | date | np.generic
_Cells: TypeAlias = _Cell | Sequence[Any] | NDArray[Any] | Mapping[Any, Any] | _Index
'''
_OPTIONS: dict[type[kinds.Kind], str] = {
    kinds.Choice: "str",
    kinds.Text: "str",
    kinds.Flag: "bool",
    kinds.Whole: "int | np.integer[Any]",
    kinds.Positive: "float | np.number[Any]",
    kinds.Probability: "float",
    kinds.Year: "_Cell",
    kinds.Rest: "object",
}


def text() -> str:
    return "\n".join([_HEAD.format(docstring=xlproj.__doc__), *map(_overloads, FUNCTIONS.values())])


def _overloads(function: Function) -> str:
    forms, lines = list(_forms(function)), []
    for index, (ranges, result) in enumerate(forms):
        parameters = ", ".join(map(_parameter, function.arguments, ranges))
        body = " ..." if index else f"\n{_docstring(function)}"
        lines += ["@overload"] * (len(forms) > 1)
        lines.append(f"def {function.name.lower()}({parameters}) -> {result}:{body}")
    return "\n".join(lines) + "\n"


def _forms(function: Function) -> Iterator[tuple[list[str], str]]:
    """What each argument is if it is a range, and the result.

    Each range in turn is the first pandas one: where overloads overlap, mypy answers Any.
    """
    shape, count, either = function.result, len(function.arguments), "_Cells | _Pandas"
    if shape.is_text:
        yield [either] * count, "str"
        return
    returned = inspect.signature(function.body).return_annotation
    number = "bool" if returned == Mask else "float"
    plain = "NDArray[np.float64]" if returned == Floats else "NDArray[Any]"
    labelled = "pd.DataFrame" if shape.columns or not shape.rows else "pd.Series"
    others = ["_Cells"] * (count - 1)
    if not shape.rows:
        plain = "list[list[Any]]"
    elif shape.like_first:
        yield ["float", *others], number
        labelled = "pd.Series | pd.DataFrame"
    elif shape.columns is None and isinstance(function.arguments[0].kind, kinds.Towns):
        yield ["Sequence[float]", *others], number
        yield ["NDArray[Any]", *others], "Any"  # a number if it is flat, which no type can say
        labelled = "Any"
    yield ["_Cells", *others], plain
    for place, argument in enumerate(function.arguments):
        if not argument.is_optional and type(argument.kind) not in _OPTIONS:
            yield [*["_Cells"] * place, "_Pandas", *[either] * count], labelled


def _parameter(argument: Argument, cells: str) -> str:
    annotation = _OPTIONS.get(type(argument.kind), cells)
    if argument.is_optional:
        return f"{argument.name}: {annotation} | None = None"
    return f"{'*' * argument.is_rest}{argument.name}: {annotation}"


def _docstring(function: Function) -> str:
    lines = []
    for line in f'"""{getattr(xlproj, function.name.lower()).__doc__}"""'.splitlines():
        indent = " " * (4 + len(line) - len(line.lstrip()))
        lines.append(textwrap.indent(textwrap.fill(line.strip(), 90), indent))
    return "\n".join(lines)
