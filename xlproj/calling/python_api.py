"""The worksheet functions in lower case, for Python: arrays or pandas objects in and out."""

import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlproj.calling.declaration import Answer, Function
from xlproj.calling.invocation import Invocation, invoke
from xlproj.cells.kinds import Towns
from xlproj.cells.layout import Axis
from xlproj.cells.parents import PerParent
from xlproj.cells.text import listed
from xlproj.errors import XlprojWarning


def python_function(function: Function) -> Callable[..., Any]:
    signature = function.signature
    names = list(signature.parameters)
    required = sum(not argument.is_optional for argument in function.arguments)

    def wrapper(*args: Any, **kwargs: Any) -> Any:
        if function.arguments[-1].is_rest:
            return invoke(function, list(signature.bind(*args, **kwargs).args)).result
        if kwargs or not required <= len(args) <= len(names):
            return _run(function, signature.bind(*args, **kwargs).arguments)
        return _run(function, dict(zip(names, args, strict=False)))

    wrapper.__name__ = wrapper.__qualname__ = function.name.lower()
    wrapper.__module__ = "xlproj"
    wrapper.__doc__ = _docstring(function)
    wrapper.__signature__ = signature  # type: ignore[attr-defined]
    return wrapper


def _run(function: Function, given: dict[str, Any]) -> Any:
    # Nobody can hold a pandas object without having imported pandas.
    pandas = sys.modules.get("pandas")
    as_pandas = pandas and any(
        isinstance(x, pandas.Series | pandas.DataFrame) for x in given.values()
    )
    given |= _totals_from_dicts(function, given)
    labels = None
    doubts: list[XlprojWarning] = []
    if as_pandas or any(hasattr(x, "iloc") for x in given.values()):
        from xlproj.calling import frames

        given, labels = frames.aligned(function, given, doubts)

    invocation = invoke(function, [given.get(argument.name) for argument in function.arguments])
    if found := doubts + invocation.warnings():
        names = frames.area_names(labels) if labels else []
        for warning in found:
            warnings.warn(_with_names(warning, names), stacklevel=3)

    labels = labels if as_pandas else None
    result = invocation.result
    if not isinstance(result, Answer):
        return result if labels is None else frames.report(result, function.result, labels)
    values = _with_gaps(result, invocation)
    dimensions = _dimensions(function, given[function.arguments[0].name])
    if dimensions == 0:
        return values.item()
    if labels is not None:
        frame = frames.labelled(values, invocation, labels)
        return frame if dimensions == 2 else frame.iloc[:, 0]
    return values if dimensions == 2 else values[:, 0]


def _totals_from_dicts(function: Function, given: Mapping[str, Any]) -> dict[str, Any]:
    """Totals given as a dict, as tables. Its keys are parents, years, or parents and then years."""
    totals: dict[str, Any] = {}
    for argument in function.arguments:
        value = given.get(argument.name)
        if not (isinstance(argument.kind, PerParent) and isinstance(value, Mapping)):
            continue
        if given.get("parents") is None or any(isinstance(x, Mapping) for x in value.values()):
            import pandas as pd

            totals[argument.name] = pd.DataFrame.from_dict(dict(value), orient="index")
        else:
            totals[argument.name] = [[label, *np.ravel(x).tolist()] for label, x in value.items()]
    return totals


def _with_names(warning: XlprojWarning, names: Sequence[str]) -> XlprojWarning:
    if not (names and warning.rows):
        return warning
    areas = [names[row] for row in warning.rows]
    rows, _, cause = warning.text.partition(": ")
    text = f"{rows} ({listed(areas)}): {cause}"
    return type(warning)(text, cause=warning.cause, rows=warning.rows, areas=areas)


def _dimensions(function: Function, first: Any) -> int:
    """How many dimensions the result has, given the first argument."""
    if function.result.like_first:
        return int(np.ndim(first))
    if function.result.columns is not None:
        return 2
    return 0 if isinstance(function.arguments[0].kind, Towns) and np.ndim(first) == 1 else 1


def _with_gaps(answer: Answer, invocation: Invocation) -> NDArray[Any]:
    """The values in their places, with NaN for empty cells, spare rows and unanswered rows."""
    values, layout, shape = answer.values, invocation.layout, invocation.function.result
    if answer.failures:
        values[list(answer.failures)] = np.nan
    if answer.empty is not None:
        values[answer.empty] = np.nan
    for dimension, axis in enumerate((shape.rows, shape.columns)):
        if isinstance(axis, Axis) and layout.extent(axis) > values.shape[dimension]:
            lines = values.swapaxes(0, dimension)
            spread = np.full(
                (layout.extent(axis), lines.shape[1]), np.nan, np.result_type(lines, float)
            )
            spread[layout.used[axis]] = lines
            values = spread.swapaxes(0, dimension)
    return values


def _docstring(function: Function) -> str:
    arguments = "\n".join(
        f"{argument.name}\n    {argument.help}" for argument in function.arguments
    )
    return (
        f"{function.summary}\n\nParameters\n----------\n{arguments}\n\n"
        f"Returns\n-------\n{function.result.help}\n"
    )
