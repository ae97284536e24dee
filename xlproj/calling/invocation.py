"""One invocation of a function: read the arguments, run the body, vouch for the result."""

import inspect
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import zip_longest
from typing import Any

import numpy as np

from xlproj.calling.declaration import Answer, Argument, Function, Rows
from xlproj.calling.roles import Role, figures_of
from xlproj.cells.grid import ZERO_OR_BLANK, as_grid, refuse_large_result
from xlproj.cells.layout import Axis, Field, Layout
from xlproj.cells.parents import PerParent
from xlproj.checks.figures import Figures, Warnings
from xlproj.checks.not_areas import refuse_header
from xlproj.errors import InputError, NoSolutionError, NoSolutionWarning, XlprojWarning
from xlproj.language import tr


@dataclass(frozen=True)
class Invocation:
    """``result`` has no spare rows or columns; ``layout`` says where they were."""

    function: Function
    inputs: Mapping[str, Any]
    layout: Layout
    result: Answer | Rows | str
    doubts: Sequence[XlprojWarning]

    def row_failures(self) -> dict[int, str]:
        """Why each unanswered row has no solution, by its position in the user's range."""
        if not isinstance(self.result, Answer) or not self.result.failures:
            return {}
        positions = self.layout.used[Axis.AREAS]
        return {int(positions[row]): why for row, why in sorted(self.result.failures.items())}

    def warnings(self, names: Sequence[object] = ()) -> list[XlprojWarning]:
        """``names`` has one for each row of the user's range, if they are known."""
        figures = figures_of(self.function.roles, self.inputs, self.layout, names)
        result = self.result.values if isinstance(self.result, Answer) else self.result
        known = {**self.inputs, "figures": figures, "layout": self.layout, "result": result}
        checks = [*self.function.shared_checks, *self.function.checks]
        with np.errstate(all="ignore"):
            found = [warning for check in checks for warning in _apply(check, known)]
        return [*self.doubts, *self._unanswered(figures), *found]

    def _unanswered(self, figures: Figures) -> Warnings:
        """One warning for each reason."""
        if isinstance(self.result, Answer) and self.result.failures:
            reasons = np.full(len(self.result.values), None)
            reasons[list(self.result.failures)] = list(self.result.failures.values())
            for reason in dict.fromkeys(filter(None, reasons)):
                yield from figures.about_areas(NoSolutionWarning, reasons == reason, reason)


def invoke(function: Function, arguments: Sequence[Any]) -> Invocation:
    read = _read_arguments(function, function.trimmed(arguments))
    fields = [value for value in read.values() if isinstance(value, Field)]
    layout = Layout.of(fields)
    inputs = read | {field.name: layout.compact(field) for field in fields}
    if Role.YEARS in function.roles.values():
        refuse_header(figures_of(function.roles, inputs, layout, ()))
    axes = (function.result.rows, function.result.columns)
    refuse_large_result(math.prod(layout.extent(axis) for axis in axes if isinstance(axis, Axis)))
    # Overflow shows as a value that is not finite, which is caught below.
    with np.errstate(all="ignore"):
        result = _apply(function.body, {**inputs, "layout": layout})
        if isinstance(result, np.ndarray):
            result = Answer(result)
        if isinstance(result, Answer):
            result = _vouched(result, rows_are_separate=function.result.rows_are_separate)
        elif not isinstance(result, str) and not _is_finite_report(result):
            raise NoSolutionError(_too_large())
    doubts = [doubt for field in fields for doubt in field.doubts]
    return Invocation(function, inputs, layout, result, doubts)


def _read_arguments(function: Function, given: Sequence[Any]) -> dict[str, Any]:
    declared = [argument for argument in function.arguments if not argument.is_rest]
    read: dict[str, Any] = {}
    if function.arguments[-1].is_rest:
        read[function.arguments[-1].name], given = given[len(declared) :], given[: len(declared)]
    elif len(given) > len(declared):
        raise InputError(tr("Too many arguments for {usage}.", usage=function.usage))

    # Totals are read last, because their form depends on whether there are parents.
    pairs = sorted(zip_longest(declared, given), key=lambda p: isinstance(p[0].kind, PerParent))
    for argument, value in pairs:
        grid = as_grid(argument.name, _zero_or_blank(argument) if value is ZERO_OR_BLANK else value)
        if argument.kind.may_be_blank or not grid.is_empty():
            read[argument.name] = argument.kind.read(grid, read)
        elif argument.is_optional:
            read[argument.name] = argument.default
        else:
            raise InputError(tr("{name} is missing or blank.", name=argument.name))
    return read


def _zero_or_blank(argument: Argument) -> float | None:
    if argument.kind.zero_is_usual:
        return 0.0
    if argument.is_optional:
        return None
    raise InputError(
        tr(
            '{name} is blank or zero: Calc passes both alike. For a true zero, type "0".',
            name=argument.name,
        )
    )


def _vouched(answer: Answer, *, rows_are_separate: bool) -> Answer:
    """The answer, with no NaN or infinity outside its failed rows and empty cells."""
    values = answer.values.reshape(len(answer.values), -1)
    failures = dict(answer.failures)
    # The product is the quickest single pass. Only numbers alone can overflow.
    if not answer.is_finite and values.dtype == float and not np.isfinite(np.vdot(values, values)):
        fine = np.isfinite(values) if answer.empty is None else np.isfinite(values) | answer.empty
        broken = np.flatnonzero(~fine.all(axis=1)).tolist()
        if broken and not rows_are_separate:
            raise NoSolutionError(_too_large())
        failures = dict.fromkeys(broken, _too_large()) | failures
    if failures and len(values) == 1:
        raise NoSolutionError(failures[0])
    return Answer(values, failures, answer.empty)


def _is_finite_report(rows: Rows) -> bool:
    return all(math.isfinite(cell) for row in rows for cell in row if isinstance(cell, float))


def _too_large() -> str:
    return tr("The result is too large to calculate. Check the years and the counts.")


def _apply(target: Callable[..., Any], known: Mapping[str, Any]) -> Any:
    """Call a body or a check with those of the known values that it names."""
    return target(**{name: known[name] for name in _parameter_names(target) if name in known})


@cache
def _parameter_names(target: Callable[..., Any]) -> tuple[str, ...]:
    return tuple(inspect.signature(target).parameters)
