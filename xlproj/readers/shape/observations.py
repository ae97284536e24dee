"""The one form that every layout comes to.

An observation is a figure. Its area, year, sex, age and other labels stand in the other columns of
its row, or in the header of its own column. Rows and columns keep their places in the sheet.
"""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from typing import TypeVar

import numpy as np

from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import N_, Listing, tr
from xlproj.methods.arrays import Indices
from xlproj.readers import words
from xlproj.readers.account import Account, Entry
from xlproj.readers.cells.grid import Cell
from xlproj.readers.cells.numbers import looks_like_count
from xlproj.readers.doubts import Remedy
from xlproj.readers.tidy import PARTS, Choices, Heading, several
from xlproj.readers.words import plain
from xlproj.xlsx.addresses import column_letters, column_number

_MOST_LABELS = 50
"""A column with more values is not searched for two spellings of one."""
_REMEDIES = {
    "code": N_("each {column} is an area"),
    "name": N_("each {column} is an area"),
    "parent": N_("each {column} is a parent"),
    "add": N_("to add those of each {column}"),
    "skip": N_("to leave {n:it|them} out"),
    "keep": N_("{n:it is an area|they are areas}"),
}

Item = TypeVar("Item", bound=Hashable)


@dataclass(frozen=True, eq=False)
class Column:
    index: int
    parts: tuple[str, ...]
    """Its header cells from the top down, with those that span it."""
    cells: Sequence[Cell]
    """One for each row of the sheet."""
    sampled: Sequence[int]
    """The first rows of figures and others from all along the table, alike for every column."""
    year: int = 0
    """Where no header spells it out."""

    def at(self, rows: Iterable[int]) -> list[Cell]:
        return list(map(self.cells.__getitem__, rows))

    def coded(self, rows: Iterable[int]) -> tuple[list[Cell], Indices]:
        """Its distinct cells in these rows, and which of them each row has."""
        values, codes = numbered(self.at(rows))
        if self.is_numeric or len(values) > _MOST_LABELS:
            return values, codes
        first: dict[Cell, Cell] = {}  # TOTAL is Total
        values, same = numbered([first.setdefault(plain(x) or x, x) for x in values])
        return values, same[codes]

    def says(self, *patterns: re.Pattern[str]) -> bool:
        """Whether its own header has any of these words."""
        return any(pattern.search(self.own) for pattern in patterns)

    @cached_property
    def sample(self) -> list[Cell]:
        return [cell for cell in self.at(self.sampled) if cell != ""]

    @cached_property
    def distinct(self) -> int:
        return len(set(self.sample))

    @cached_property
    def own(self) -> str:
        return plain(self.parts[-1]) if self.parts else ""

    @cached_property
    def text(self) -> str:
        return " ".join(map(plain, self.parts))

    @cached_property
    def qualifiers(self) -> frozenset[str]:
        return frozenset(words.qualifiers(self.text))

    @cached_property
    def is_numeric(self) -> bool:
        return 2 * sum(map(looks_like_count, self.sample)) >= len(self.sample)

    @cached_property
    def says_people(self) -> bool:
        return bool(words.PEOPLE.search(self.text))

    @property
    def is_bare(self) -> bool:
        """Whether its header says nothing of people, nor of their year, age or sex."""
        return not (any(self.heading) or self.says_people)

    @cached_property
    def heading(self) -> Heading:
        years = (words.year_of(words.without_footnote(part)) for part in reversed(self.parts))
        year = self.year or next(filter(None, years), 0)
        ages = (words.age_in(plain(part))[0] for part in self.parts)
        bare = self.own if self.own.isdigit() and len(self.own) < 4 else ""
        parts = (words.part_in(self.text, kind) for kind in PARTS)
        return Heading(year, next(filter(None, ages), bare), *parts)

    def __str__(self) -> str:
        return " / ".join(self.parts) or f"#{self.index + 1}"


@dataclass
class Observations:
    """Also how messages and options name its rows, which we count from zero, and its columns."""

    grid: Sequence[Sequence[Cell]]
    titles: list[str]
    header: range
    rows: list[int]
    """Those below the header that are neither blank nor skipped."""
    columns: list[Column]
    """After the sheet's own come any that were made from its layout."""
    is_turned: bool
    """Whether its rows are the sheet's columns."""
    choices: Choices
    account: Account

    def lines(self, rows: Sequence[int]) -> Listing:
        """For a message, such as "rows 4-5, 9"."""
        text = N_("{n:column|columns} {places}") if self.is_turned else N_("{n:row|rows} {places}")
        places = listed(_spans(rows, column_letters if self.is_turned else str))
        return Listing(tr(text, n=len(rows), places=places), len(rows))

    def record(
        self,
        fate: str,
        reason: str,
        rows: Iterable[int] = (),
        columns: Iterable[Column] = (),
        *,
        doubtful: bool = False,
    ) -> None:
        down = tuple(row + 1 for row in rows)
        across = tuple(sorted({x.index + 1 for x in columns if x.index < len(self.grid[0])}))
        down, across = (across, down) if self.is_turned else (down, across)
        letters = tuple(map(column_letters, across))
        entry = Entry(fate, reason, self.account.sheet, down, letters, doubtful)
        self.account.entries.append(entry)

    def rows_told(self, option: str) -> list[int]:
        """Those that ``--skip`` or ``--keep`` names."""
        rows: set[int] = set()
        for span in re.findall(r"[^,;\s]+", " ".join(several(getattr(self.choices, option)))):
            if not (match := re.fullmatch(r"(\d{1,9})(?:-(\d{1,9}))?", span, re.ASCII)):
                raise InputError(tr("{option}: give rows such as 5 or 5-9.", option=f"--{option}"))
            rows.update(range(int(match[1]) - 1, min(int(match[2] or match[1]), len(self.grid))))
        if rows := rows and rows.intersection(self.rows):
            self.account.used.add(option)
        return list(rows)

    def named(self, name: str, option: str) -> Column:
        if (found := self.find(name)) is None:
            text = N_('{option}: there is no column "{name}", only {known}.')
            known = listed([f"{column_letters(x.index + 1)}: {x}" for x in self.columns])
            raise InputError(tr(text, option=f"--{option}", name=name, known=known))
        return found

    def find(self, name: str) -> Column | None:
        """By its header, or else its letter or number. "#3" is always the third."""
        name = name.strip()
        if not (number := re.fullmatch(r"#(\d{1,5})", name)):
            for column in self.columns:
                if plain(name) in (column.own, column.text) and plain(name):
                    return column
            number = re.fullmatch(r"(\d{1,3})", name)
        at = column_number(name.upper()) if re.fullmatch("[A-Za-z]{1,3}", name) else 0
        at = int(number[1]) if number else at
        return next((column for column in self.columns if column.index + 1 == at), None)

    def handle(self, column: Column) -> str:
        """What names this column alone in an option, and needs no care in a shell."""
        own, wanted = column.parts[-1] if column.parts else "", set(column.own.split())
        alike = [other.index for other in self.columns if wanted <= set(other.text.split())]
        is_safe = re.fullmatch(r"\w[\w .-]+", own) and alike == [column.index]
        return own if is_safe else f"#{column.index + 1}"

    def on_columns(self, option: str, *columns: Column) -> Remedy:
        names = listed(list(map(str, columns)))
        label = tr(_REMEDIES[option], column=names) if option in _REMEDIES else names
        return Remedy(option, list(map(self.handle, columns)), label)

    def on_rows(self, option: str, rows: Sequence[int]) -> Remedy:
        return Remedy(option, [",".join(_spans(rows))], tr(_REMEDIES[option], n=len(rows)))


def _spans(rows: Iterable[int], label: Callable[[int], str] = str) -> list[str]:
    """Such as "1-3" and "9"."""
    runs = groupby(enumerate(sorted(rows), 1), key=lambda pair: pair[1] - pair[0])
    ends = [[row + 1 for _, row in run] for _, run in runs]
    return ["-".join(map(label, dict.fromkeys([run[0], run[-1]]))) for run in ends]


def numbered(items: Sequence[Item]) -> tuple[list[Item], Indices]:
    """The distinct items in their order, and the position among them of each."""
    places = {item: at for at, item in enumerate(dict.fromkeys(items))}
    return list(places), np.fromiter(map(places.__getitem__, items), np.intp, len(items))


def combined(first: Indices, *others: Indices) -> Indices:
    """One number, from zero, for each combination that occurs."""
    for other in others:
        if other.any():
            first = np.unique(first * (other.max() + 1) + other, return_inverse=True)[1]
    return first


def quoted_names(columns: Iterable[Column]) -> Listing:
    return listed([f'"{name}"' for name in dict.fromkeys(map(str, columns))])
