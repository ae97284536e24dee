"""A sheet's columns: their headers, what their cells look like, and how options name them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import words
from xlproj.readers.cells.numbers import is_rule, looks_like_count
from xlproj.readers.shape.header import Rows, is_header_word
from xlproj.readers.sheets import Cell
from xlproj.readers.tidy import Heading
from xlproj.readers.words import as_text, plain
from xlproj.xlsx.addresses import column_letters, column_number

_SAMPLED = 150
_SHORT_YEAR = re.compile(r"(?:pop|hab|cens)[a-z]* ?(\d\d)")
_LAST_SURE_OF_2000S, _FIRST_SURE_OF_1900S = 29, 70


@dataclass(frozen=True, eq=False)
class Column:
    """``parts`` are its header cells from the top down, with those that span it.

    ``cells`` come from the first rows and from all along the table, alike for every column.
    """

    index: int
    parts: tuple[str, ...]
    cells: Sequence[Cell]
    year: int = 0
    """Where no header spells it out."""

    @cached_property
    def sample(self) -> list[Cell]:
        return [cell for cell in self.cells if cell != ""]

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
    def is_numeric(self) -> bool:
        return 2 * sum(map(looks_like_count, self.sample)) >= len(self.sample)

    @cached_property
    def heading(self) -> Heading:
        years = [words.years_in(words.without_footnote(part)) for part in reversed(self.parts)]
        year = self.year or next((min(found) for found in years if len(found) == 1), 0)
        ages = (words.age_in(plain(part))[0] for part in self.parts)
        bare = self.own if self.own.isdigit() and len(self.own) < 4 else ""
        return Heading(year, next(filter(None, ages), bare))

    @property
    def letter(self) -> str:
        return column_letters(self.index + 1)

    def __str__(self) -> str:
        return " / ".join(self.parts) or f"#{self.index + 1}"


def columns_of(rows: Rows, top: int, first: int) -> list[Column]:
    header = [row for row in rows[top:first] if any(cell != "" for cell in row)]
    while len(header) > 1 and header[-1][0] != "" and not any(header[-1][1:]):
        header = header[:-1]  # a subtitle between the header and the data
    further = first + _SAMPLED
    body = [*rows[first:further], *rows[further :: len(rows) // _SAMPLED + 1]]
    body = [x for x in body if len(x) - x.count("") > 1 and any(map(looks_like_count, x))]
    body = [row for row in body if not is_rule(row)]
    spanning = [""] * len(header)
    columns = []
    for index in range(len(rows[0])):
        parts = []
        for level, row in enumerate(header):
            text = words.with_years_for_dates(as_text(row[index]))
            if text:
                spanning[level] = "" if is_header_word(text) else text
            elif any(lower[index] != "" for lower in header[level + 1 :]):
                text = spanning[level]
            parts.append(text)
        own = tuple(dict.fromkeys(filter(None, parts)))
        if (column := Column(index, own, [row[index] for row in body])).sample or own:
            columns.append(column)
    return _with_short_years(columns)


def _with_short_years(columns: list[Column]) -> list[Column]:
    """As in POP_21. Pop50 is of 1950, unless the others are all of this century."""
    found = {c: int(m[1]) for c in columns if (m := _SHORT_YEAR.fullmatch(c.own))}
    if any(column.heading.year for column in found):
        return columns
    years = found.values()
    ahead = any(y <= _LAST_SURE_OF_2000S for y in years) and max(years) < _FIRST_SURE_OF_1900S
    full = {c: y + (2000 if ahead or y <= _LAST_SURE_OF_2000S else 1900) for c, y in found.items()}
    return [replace(c, year=full[c]) if c in full else c for c in columns]


def named(columns: Sequence[Column], name: str, option: str) -> Column:
    if (found := find(columns, name)) is None:
        raise InputError(
            tr(
                '{option}: there is no column "{name}", only {known}.',
                option=option,
                name=name,
                known=listed([f"{column.letter}: {column}" for column in columns]),
            )
        )
    return found


def find(columns: Sequence[Column], name: str) -> Column | None:
    """By its header, or else its letter or number. "#3" is always the third."""
    name = name.strip()
    if not (number := re.fullmatch(r"#(\d{1,5})", name)):
        for column in columns:
            if plain(name) in (column.own, column.text) and plain(name):
                return column
        number = re.fullmatch(r"(\d{1,3})", name)
    at = column_number(name.upper()) if re.fullmatch("[A-Za-z]{1,3}", name) else 0
    return next((c for c in columns if c.index + 1 == (int(number[1]) if number else at)), None)


def handle(column: Column, columns: Sequence[Column]) -> str:
    """What names this column alone in an option, and needs no care in a shell."""
    own = column.parts[-1] if column.parts else ""
    alike = [other for other in columns if set(column.own.split()) <= set(other.text.split())]
    is_safe = re.fullmatch(r"\w[\w .-]*", own) and alike == [column]
    return own if is_safe else f"#{column.index + 1}"
