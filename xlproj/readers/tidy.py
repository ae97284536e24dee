"""What reading gives, and what the user may choose about it."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from xlproj.readers.account import Account

Say = Callable[[str], None]
"""Tells the user what was taken, what was skipped and how far the work is."""


class Heading(NamedTuple):
    """A column of counts: its year (0 if unknown), its age group and sex (empty for all)."""

    year: int
    age: str = ""
    sex: str = ""
    situation: str = ""
    """ "urban" or "rural", only under ``Choices.by_situation``."""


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

    sheet: str | None = None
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
    by_sex: bool = False
    """Keep men and women apart, even beside their total. It is no option of ``read``."""
    by_situation: bool = False
    """Keep urban and rural counts beside their total. It is no option of ``read``."""

    def __str__(self) -> str:
        """As typed on the command line."""
        typed = []
        for option, given in vars(self).items():
            if option == "where":
                given = [f"{name}={x}" for name, own in given.items() for x in several(own)]
            if not isinstance(given, bool):
                values = several(str(given) if isinstance(given, int) else given)
                typed += [f"--{option} {quoted(value)}" for value in values]
        return " ".join(typed)

    def with_option(self, option: str, value: str) -> "Choices":
        """As if it were typed after the others."""
        new: Any = int(value) if option in ("year", "unit") else value
        if option == "where":
            name, _, value = value.partition("=")
            new = {**self.where, name: [*several(self.where.get(name)), value]}
        elif option in ("column", "skip", "keep"):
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
