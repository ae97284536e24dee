"""What reading gives, and what the user may choose about it."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from xlproj.readers.account import Account

Say = Callable[[str], None]
"""Tells the user what was taken, what was skipped and how far the work is."""

PARTS = ("sex", "situation")
"""The kinds of label that cut a population in two."""
_TWINS = {"M": "F", "F": "M", "urban": "rural", "rural": "urban"}


class Heading(NamedTuple):
    """A column of counts: its year (0 if unknown), its age group and sex (empty for all)."""

    year: int
    age: str = ""
    sex: str = ""
    situation: str = ""
    """Either "urban" or "rural", and only under ``Choices.by_situation``."""

    def without(self, kind: str) -> "Heading":
        """That of all ages, both sexes or both situations."""
        return self.as_of(kind, "")

    def twin(self, kind: str) -> "Heading":
        """That of the other sex or situation."""
        return self.as_of(kind, _TWINS.get(getattr(self, kind), "?"))

    def as_of(self, kind: str, label: Any) -> "Heading":
        return self._replace(**{kind: label})


@dataclass(slots=True)
class Area:
    code: str
    name: str
    parent: str
    counts: dict[Heading, float] = field(default_factory=dict)

    def __str__(self) -> str:
        return " ".join(filter(None, (self.code, self.name)))


@dataclass
class Tidy:
    areas: list[Area]
    headings: list[Heading]
    account: list[Account] = field(default_factory=list, compare=False)
    """One for each file that it was read from."""

    @property
    def years(self) -> list[int]:
        return sorted(h.year for h in self.headings if h.year and not (h.age or h.situation))

    def rows(self) -> Iterator[list[str | float | None]]:
        """With a header row: code, name, parent, then a column per year or age group."""
        by_age_alone = (
            any(h.age for h in self.headings) and len({h.year for h in self.headings}) == 1
        )
        labels = [
            (h.age or "total") if by_age_alone else f"{h.year or ''} {h.age}".strip() or "total"
            for h in self.headings
        ]
        yield ["code", "name", "parent", *labels]
        for area in self.areas:
            yield [area.code, area.name, area.parent, *map(area.counts.get, self.headings)]


@dataclass(frozen=True)
class Choices:
    """Each settles one kind of doubt, and is the command-line option of the same name."""

    sheet: str | Sequence[str] | None = None
    encoding: str | None = None
    decimal: str | None = None
    year: int | None = None
    column: str | Sequence[str] | None = None
    parent: str | None = None
    where: Mapping[str, str | Sequence[str]] = field(default_factory=dict)
    prefer: str | None = None
    header: str | None = None
    code: str | None = None
    name: str | None = None
    skip: str | Sequence[str] | None = None
    keep: str | Sequence[str] | None = None
    unit: int | None = None
    add: str | Sequence[str] | None = None
    dates: str | None = None
    areas: str | None = None
    by_sex: bool = False
    """Keep men and women apart, even beside their total. It is no option of ``read``."""
    by_situation: bool = False
    """Keep urban and rural counts beside their total. It is no option of ``read``."""
    any_figures: bool = False
    """The figures need not be people, as in an indicator. It is no option of ``read``."""
    any_level: bool = False
    """Of sheets of states and of towns, take those that reach furthest, as for the totals."""

    def keeps_apart(self, kind: str) -> bool:
        return self.by_sex if kind == "sex" else self.by_situation

    def given(self) -> dict[str, Sequence[str]]:
        """The options that are set, each with its values as text."""
        pairs = [f"{name}={x}" for name, own in self.where.items() for x in several(own)]
        return {
            option: several(str(value) if isinstance(value, int) else value)
            for option, value in (vars(self) | {"where": pairs}).items()
            if value and not isinstance(value, bool)
        }

    def __str__(self) -> str:
        """As typed on the command line."""
        return " ".join(
            f"--{x} {quoted(value)}" for x, own in self.given().items() for value in own
        )

    def with_option(self, option: str, value: str) -> "Choices":
        """As if it were typed after the others."""
        new: Any = int(value) if option in ("year", "unit") else value
        if option == "where":
            name, _, value = value.partition("=")
            new = {**self.where, name: [*several(self.where.get(name)), value]}
        elif option in ("column", "skip", "keep", "add", "sheet"):
            new = [*several(getattr(self, option)), value]
        return replace(self, **{option: new})

    def over(self, others: "Choices") -> "Choices":
        return replace(others, **{name: value for name, value in vars(self).items() if value})


def several(given: str | Sequence[str] | None) -> Sequence[str]:
    """The values of an option that may be repeated."""
    return [given] if isinstance(given, str) else given or ()


def quoted(value: str) -> str:
    """Alike for sh, cmd and PowerShell."""
    return value if re.fullmatch(r"[A-Za-z0-9][\w=./-]*", value) else f'"{value}"'
