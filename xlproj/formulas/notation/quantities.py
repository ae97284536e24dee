"""The numbered quantities of a calculation sheet, and how one formula mentions another.

A formula is written once, as an f-string, and is repeated along the dimensions of what it mentions.
``{q}`` is the matching cell of ``q``. After a colon, and joined by commas:

| ``{q:areas}`` | its range over the areas of this parent |
| ``{q:census}``, ``{q:date}``... | its range along that dimension; ``{q:all}``, along every one |
| ``{q:from}``, ``{q:to}`` | at the census that starts or ends this interval |
| ``{q:last}`` | at the last step of an iteration |
"""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum, auto
from typing import Any, NamedTuple

from xlproj.xlsx.addresses import Position
from xlproj.xlsx.text import quoted

MENTION = re.compile("\0(\\d+):([a-z,]*)\0")
Value = float | bool | str | None


class Dim(IntEnum):
    """What a quantity varies by. The first of its dimensions runs down the sheet."""

    AREA = auto()
    PARENT = auto()
    STEP = auto()
    TRIAL = auto()
    ROUND = auto()
    DATE = auto()
    TYPED = auto()
    CENSUS = auto()
    INTERVAL = auto()
    COLUMN = auto()
    BRACKET = auto()
    WORD = auto()


ITERATIONS = frozenset({Dim.STEP, Dim.ROUND})


class Unsuitable(Exception):
    """This call can have no calculation sheet; the message says why."""


class Known(NamedTuple):
    """A cell whose value is known beforehand: a constant, or a formula on another sheet's cells."""

    value: Value
    formula: str = ""


class Source(NamedTuple):
    """A quantity on an earlier sheet: its number there, its first cell and its values."""

    sheet: str
    number: int
    corner: Position
    rows: list[list[Any]]


@dataclass(eq=False)
class Quantity:
    """One numbered input or step of a sheet, with a cell for each place along its ``dims``.

    Its cells come from ``known``, or else from ``formula`` wherever ``only_if`` holds.

    With ``carried``, ``formula`` is only the first cell along that dimension. Each of the others is
    ``following``, taken at the place before it.
    """

    number: int
    label: str
    dims: frozenset[Dim]
    look: str
    formula: str = ""
    only_if: Sequence[str] = ()
    known: Callable[[Mapping[Dim, int]], Known] | None = field(default=None, repr=False)
    carried: Dim | None = None
    following: str = ""
    equation: str = ""
    """What is printed over it, if not its formula."""
    source: "Source | None" = None
    """Where an earlier sheet has the same cells, which this sheet then does not repeat."""
    is_left_out: bool = False

    def __format__(self, spec: str) -> str:
        return f"\0{self.number}:{spec}\0"

    def __str__(self) -> str:
        return format(self)

    def spanned(self, spec: str) -> frozenset[Dim]:
        """The dimensions along which a mention is a range."""
        if spec == "all":
            return self.dims
        words = set(spec.replace("areas", "area").split(",")) - {"", "from", "to", "last"}
        return frozenset(Dim[word.upper()] for word in words)

    def dims_when(self, spec: str) -> frozenset[Dim]:
        """The dimensions along which a formula is repeated if it mentions this with ``spec``."""
        words, dims = set(spec.split(",")), self.dims - self.spanned(spec)
        if words & {"from", "to"}:
            dims = dims - {Dim.CENSUS} | {Dim.INTERVAL}
        if "last" in words:
            dims -= ITERATIONS
        return dims | {Dim.PARENT} if "areas" in words else dims


def literal(value: Value) -> str:
    if isinstance(value, str | None):
        return quoted(value or "")
    return str(value).upper().removesuffix(".0")


def same(x: object, y: object) -> str:
    """A formula for whether two numbers are equal but for rounding, as ``methods.arrays.same``."""
    return f"ABS({x}-{y})<=1E-12*MAX(ABS({x}),ABS({y}))"
