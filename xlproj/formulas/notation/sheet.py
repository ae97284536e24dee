"""A calculation sheet while it is being declared: its steps, and the checks that bound it."""

import contextlib
import importlib
import importlib.util
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

import numpy as np

from xlproj.calling.declaration import Function
from xlproj.formulas.notation.quantities import MENTION, Dim, Known, Quantity, Value
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Indices

Report = Sequence[Sequence[Quantity | str]]
"""Rows of texts and quantities. One with a dimension fills a cell for each of its places."""
Shown = Quantity | tuple[Quantity, ...] | Report
_Body = TypeVar("_Body", bound=Callable[..., Shown])


class Check(NamedTuple):
    """A condition that should hold, and its message. ``where`` finds the first place that fails."""

    holds: str
    message: str
    where: str = ""


@dataclass
class Sheet:
    """The inputs, steps and checks of one call, before they are given cells.

    Areas are in the order of their parents, and ``places`` has where the user has each entry.

    An entry of ``in_use`` is the condition for a place along that dimension to be calculated.
    ``given`` has each argument as it is now, and ``expected`` what the function returns for that.
    """

    sizes: dict[Dim, int] = field(default_factory=lambda: {Dim.AREA: 1, Dim.PARENT: 1})
    places: dict[Dim, list[int]] = field(default_factory=dict)
    parent_of: Indices = field(default_factory=lambda: np.zeros(1, np.intp))
    names: dict[Dim, Sequence[Known]] = field(default_factory=dict)
    headings: dict[Dim, Quantity] = field(default_factory=dict)
    in_use: dict[Dim, str] = field(default_factory=dict)
    given: dict[str, Floats] = field(default_factory=dict)
    expected: Sequence[Sequence[Any]] | None = None
    quantities: list[Quantity] = field(default_factory=list)
    input_checks: list[Check] = field(default_factory=list)
    checks: list[Check] = field(default_factory=list)
    warnings: list[Check] = field(default_factory=list)
    is_one_town: bool = False
    histories: dict[Any, Any] = field(default_factory=dict)
    """The ``Censuses`` that its steps have set out."""
    inputs: int = 0
    """How many of the quantities are inputs."""
    conditions: tuple[str, ...] = ()
    """Under which the steps now being declared are calculated."""
    _prefix: str = ""
    _steps: dict[Any, Quantity] = field(default_factory=dict)

    def step(self, label: str, formula: str, look: str = "ratio", *, like: Any = "") -> Quantity:
        """Add a step, which varies by whatever its formula mentions, and by ``like`` too."""
        dims = self.dims_of(f"{formula}{like}{''.join(self.conditions)}")
        return self._step(label, dims, look, formula=formula)

    def people(self, label: str, formula: str) -> Quantity:
        return self.step(label, formula, "people")

    def whole(self, label: str, formula: str) -> Quantity:
        return self.step(label, formula, "whole")

    def flag(self, label: str, condition: str) -> Quantity:
        return self.whole(label, f"IF({condition},1,0)")

    def carried(
        self, label: str, along: Dim, first: str, look: str = "ratio", *, like: Any = ""
    ) -> Quantity:
        """Add a step that starts at ``first``, and takes each later value from the one before.

        The caller sets its ``following`` formula, once the steps that it needs are declared.
        """
        dims = self.dims_of(f"{first}{like}{''.join(self.conditions)}") | {along}
        return self._step(label, self._joined(dims), look, formula=first, carried=along)

    def _step(self, label: str, dims: frozenset[Dim], look: str, **facts: Any) -> Quantity:
        # What is carried down the areas must pass through the spare rows among them.
        passes = {Dim.AREA} if facts.get("carried") is Dim.AREA else set()
        conditions = [*self.where_used(dims - passes), *self.conditions]
        if facts.get("carried"):
            return self._add(label, dims, look, only_if=conditions, **facts)
        key = facts["formula"], dims, *conditions  # a step that is declared twice is taken once
        if key not in self._steps:
            self._steps[key] = self._add(label, dims, look, only_if=conditions, **facts)
        return self._steps[key]

    def where_used(self, dims: frozenset[Dim]) -> list[str]:
        """The conditions for a place along these dimensions to be in use."""
        return [self.in_use[dim] for dim in sorted(dims & self.in_use.keys())]

    def with_cells(self) -> list[Quantity]:
        """The quantities that are neither left out nor taken from an earlier sheet."""
        return [x for x in self.quantities if not (x.is_left_out or x.source)]

    def size_of(self, quantity: Quantity) -> int:
        return math.prod(self.sizes[dim] for dim in quantity.dims)

    def known(
        self,
        label: str,
        dims: frozenset[Dim],
        cell: Callable[[Mapping[Dim, int]], Known],
        look: str = "year",
        origin: str = "",
    ) -> Quantity:
        return self._add(label, dims, look, known=cell, equation=origin)

    def constants(self, label: str, dim: Dim, values: Sequence[Value]) -> Quantity:
        self.sizes[dim] = len(values)
        return self.known(label, frozenset({dim}), lambda at: Known(values[at[dim]]))

    def require(self, holds: str, message: str) -> None:
        """Add a check that, where it fails, turns every result into an error."""
        self.checks.append(self.check(holds, message))

    def warn_unless(self, holds: str, message: str) -> None:
        self.warnings.append(self.check(holds, message))

    def check(self, holds: str, message: str) -> Check:
        dims = self.shown(self.dims_of(holds))
        if not dims:
            return Check(holds, message)
        fails = self.whole(tr("1 if a check fails"), f"IF(IFERROR({holds},FALSE),0,1)")
        fails.equation = tr("1 would mean: {message}", message=message)
        where = f"MATCH(1,{fails:all},0)" if len(dims) == 1 and dims[0] in self.names else ""
        return Check(f"SUM({fails:all})=0", message, where)

    @contextlib.contextmanager
    def part(self, title: str = "", only_if: str = "") -> Iterator[None]:
        """Steps in the block bear the title, and are empty where the condition fails."""
        before = self._prefix, self.conditions
        self._prefix += f"{title}: " if title else ""
        self.conditions += (only_if,) if only_if else ()
        yield
        self._prefix, self.conditions = before

    @contextlib.contextmanager
    def always(self) -> Iterator[None]:
        """Steps in the block are calculated at places that are not in use, too."""
        before, self.in_use = self.in_use, {}
        yield
        self.in_use = before

    def numbers(self, name: str) -> Floats:
        """An argument's figures as they are now, at the places that have any."""
        values = np.atleast_2d(self.given[name])
        values = values[~np.isnan(values).all(axis=1)][:, ~np.isnan(values).all(axis=0)]
        return np.nan_to_num(values)

    def dims_of(self, formula: str) -> frozenset[Dim]:
        mentions = MENTION.findall(formula)
        each = (self.quantities[int(number) - 1].dims_when(spec) for number, spec in mentions)
        return self._joined(frozenset().union(*each))

    def shown(self, dims: frozenset[Dim]) -> list[Dim]:
        """The dimensions that take room on the sheet: a lone parent, or one town, takes none."""
        lone = {Dim.AREA} if self.is_one_town else set()
        return sorted(dims - lone - (set() if Dim.PARENT in self.names else {Dim.PARENT}))

    def _joined(self, dims: frozenset[Dim]) -> frozenset[Dim]:
        return dims - {Dim.PARENT} if Dim.AREA in dims else dims

    def _add(self, label: str, dims: frozenset[Dim], look: str, **facts: Any) -> Quantity:
        number = len(self.quantities) + 1
        self.quantities.append(Quantity(number, self._prefix + label, dims, look, **facts))
        return self.quantities[-1]


@dataclass(frozen=True)
class Declaration:
    """A function's calculation sheet: the ``body`` that declares its steps, and its paper.

    Arguments in ``as_typed`` follow their cell even if it is a word or is blank. Others are checked
    as numbers, or fixed at export.
    """

    source: str
    body: Callable[..., Shown]
    as_typed: Sequence[str]


_DECLARED: dict[str, Declaration] = {}


def calculation_sheet(source: str, *, as_typed: Sequence[str] = ()) -> Callable[[_Body], _Body]:
    """Declare the sheet of the function of this name, in its family's module of ``steps``.

    The body takes the ``Sheet``, and those of the function's arguments that it names.
    """

    def declare(body: _Body) -> _Body:
        _DECLARED[body.__name__.upper()] = Declaration(source, body, as_typed)
        return body

    return declare


def declaration_of(function: Function) -> Declaration | None:
    family = function.body.__module__.rpartition(".")[2]
    if importlib.util.find_spec(module := f"xlproj.formulas.steps.{family}"):
        importlib.import_module(module)
    return _DECLARED.get(function.name)
