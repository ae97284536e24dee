"""How a worksheet function is declared. Every host, the help and the reference derive from this."""

import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

from numpy.typing import NDArray

from xlproj.calling.roles import OF_AREAS, Role
from xlproj.cells.kinds import AsGiven, Kind, Rest
from xlproj.cells.layout import Axis
from xlproj.cells.spare_rows import without_spare_rows
from xlproj.cells.text import show
from xlproj.checks import dates, fit, gaps, not_areas, repeats, sizes, totals
from xlproj.errors import InputError, XlprojWarning
from xlproj.language import tr
from xlproj.methods.arrays import Mask

Cell = float | int | bool | str
Rows = list[list[Cell]]
Check = Callable[..., Iterable[XlprojWarning]]
"""Like a body, it names the arguments it needs, and ``figures``, ``layout`` or ``result``."""

_Body = TypeVar("_Body", bound=Callable[..., Any])
_REQUIRED: Any = inspect.Parameter.empty


@dataclass(frozen=True)
class Argument:
    """``help`` is in English, marked with ``N_``. With a ``default``, the argument is optional."""

    name: str
    kind: Kind
    help: str
    default: Any = _REQUIRED
    role: Role | None = None

    @property
    def is_rest(self) -> bool:
        return isinstance(self.kind, Rest)

    @property
    def is_optional(self) -> bool:
        return self.default is not _REQUIRED

    @property
    def usage(self) -> str:
        if self.is_rest:
            return "..."
        return f"[{self.name}]" if self.is_optional else self.name


@dataclass(frozen=True)
class Result:
    """The shape of a result.

    With ``rows``, the body returns an array that lines up with the arguments on that axis. Its
    ``columns`` follow another axis or have fixed names; with neither, it is one value per row.
    Without ``rows``, the body returns one text (``is_text``), or a report: rows under a header, or
    with no header if its first ``columns`` are named here.

    Where ``rows_are_separate``, each row is a problem of its own, and fails alone. With
    ``like_first``, a number or a flat list in the first argument gives the same back in Python.
    """

    help: str
    rows: Axis | None = None
    columns: Axis | tuple[str, ...] | None = None
    rows_are_separate: bool = False
    like_first: bool = False
    is_text: bool = False
    is_of_one_town: bool = False


@dataclass(frozen=True)
class Answer:
    """An array with gaps: rows that have no solution, each with its reason, and empty cells."""

    values: NDArray[Any]
    failures: Mapping[int, str] = field(default_factory=dict)
    empty: Mask | None = None
    is_finite: bool = False
    """The body has made sure of it, so the values need not be read again."""


@dataclass(frozen=True)
class Function:
    name: str
    summary: str
    arguments: Sequence[Argument]
    result: Result
    example: Sequence[Any]
    checks: Sequence[Check]
    body: Callable[..., Any]
    without: Sequence[Check] = ()
    """Shared checks that its own replace."""

    @property
    def usage(self) -> str:
        return f"{self.name}({', '.join(argument.usage for argument in self.arguments)})"

    def trimmed(self, arguments: Sequence[Any]) -> Sequence[Any]:
        """The arguments without the blank rows that end long ranges, unless one is ``AsGiven``."""
        if any(isinstance(argument.kind, AsGiven) for argument in self.arguments):
            return arguments
        return without_spare_rows(arguments)

    @cached_property
    def roles(self) -> dict[str, Role]:
        return {argument.name: argument.role for argument in self.arguments if argument.role}

    @cached_property
    def shared_checks(self) -> list[Check]:
        """The rules that hold for every function with counts, so that none has to list them."""
        roles = set(self.roles.values())
        together = not (self.result.rows_are_separate or self.result.is_of_one_town)
        has_counts = bool(roles & OF_AREAS - {Role.PARTS})
        rules: dict[Check, object] = {
            not_areas.headers: roles & OF_AREAS,
            not_areas.totals_among_areas: roles & OF_AREAS and together,
            dates.mistyped: has_counts,
            dates.too_close: has_counts and together,
            sizes.jumps: has_counts,
            sizes.fractions: roles & {Role.COUNTS, Role.HISTORY} and together,
            repeats.same_counts: has_counts and together,
            gaps.taken_as_no_count: Role.HISTORY in roles,
            gaps.taken_as_nobody: Role.COUNTS in roles and together,
            fit.alone: has_counts and together,
            fit.far_from_counts: has_counts and together,
            totals.spikes: has_counts and together,
        }
        return [check for check, applies in rules.items() if applies and check not in self.without]

    @property
    def signature(self) -> inspect.Signature:
        """As Python sees it: no annotations, and None for each argument left out."""
        return inspect.Signature([_parameter(argument) for argument in self.arguments])


FUNCTIONS: dict[str, Function] = {}


def worksheet_function(
    summary: str,
    arguments: Sequence[Argument],
    result: Result,
    *,
    example: Sequence[Any],
    checks: Sequence[Check] = (),
    without: Sequence[Check] = (),
) -> Callable[[_Body], _Body]:
    """Declare the decorated body as the worksheet function of the same name, in capitals.

    ``example`` holds arguments that work. Every host is tried on them.
    """

    def declare(body: _Body) -> _Body:
        name = body.__name__.upper()
        FUNCTIONS[name] = Function(name, summary, arguments, result, example, checks, body, without)
        return body

    return declare


def find(name: str) -> Function:
    try:
        return FUNCTIONS[str(name).strip().upper()]
    except KeyError:
        raise InputError(
            tr("xlproj has no function {name}. XLPROJ_HELP() lists them all.", name=show(name))
        ) from None


def _parameter(argument: Argument) -> inspect.Parameter:
    if argument.is_rest:
        return inspect.Parameter(argument.name, inspect.Parameter.VAR_POSITIONAL)
    default = None if argument.is_optional else _REQUIRED
    return inspect.Parameter(
        argument.name, inspect.Parameter.POSITIONAL_OR_KEYWORD, default=default
    )
