"""A1 addresses. Rows and columns count from 1."""

import re
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import product
from typing import NamedTuple

MAX_ROW = 1_048_576
MAX_COLUMN = 16_384

Position = tuple[int, int]
Place = tuple[str, Position]
"""A cell, with the name of its sheet."""

_CORNER = re.compile(r"(?:(\$?)([A-Za-z]{1,3}))?(?:(\$?)([0-9]{1,7}))?")


class Area(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    @classmethod
    def at(cls, position: Position, height: int = 1, width: int = 1) -> "Area":
        row, column = position
        return cls(row, column, row + height - 1, column + width - 1)

    @property
    def height(self) -> int:
        return self.bottom - self.top + 1

    @property
    def width(self) -> int:
        return self.right - self.left + 1

    @property
    def size(self) -> int:
        return self.height * self.width

    def positions(self) -> Iterator[Position]:
        return product(range(self.top, self.bottom + 1), range(self.left, self.right + 1))

    def overlaps(self, other: "Area") -> bool:
        rows = self.top <= other.bottom and other.top <= self.bottom
        return rows and self.left <= other.right and other.left <= self.right

    def union(self, other: "Area") -> "Area":
        top, left = min(self.top, other.top), min(self.left, other.left)
        return Area(top, left, max(self.bottom, other.bottom), max(self.right, other.right))

    def absolute(self) -> str:
        corners = dict.fromkeys([(self.top, self.left), (self.bottom, self.right)])
        return ":".join(f"${column_letters(column)}${row}" for row, column in corners)

    def __str__(self) -> str:
        first = cell_name((self.top, self.left))
        return first if self.size == 1 else f"{first}:{cell_name((self.bottom, self.right))}"


def merged(areas: Iterable[Area]) -> list[Area]:
    """The same cells in fewer areas: those that touch down a column, and then across, are one."""

    def downwards(areas: Iterable[Area]) -> Iterator[Area]:
        """Yields them transposed, for the next pass."""
        found: list[Area] = []
        for area in sorted(areas, key=lambda x: (x.left, x.right, x.top)):
            last = found[-1] if found else None
            if last and last[1::2] == area[1::2] and area.top <= last.bottom + 1:
                found[-1] = last.union(area)
            else:
                found.append(area)
        return (Area(x.left, x.top, x.right, x.bottom) for x in found)

    return sorted(downwards(downwards(areas)))


def cell_name(position: Position) -> str:
    return f"{column_letters(position[1])}{position[0]}"


def quoted_sheet(name: str) -> str:
    return "'" + name.replace("'", "''") + "'"


@cache
def column_letters(column: int) -> str:
    rest, letter = divmod(column - 1, 26)
    return (column_letters(rest) if rest else "") + chr(ord("A") + letter)


@cache
def column_number(letters: str) -> int:
    rest = column_number(letters[:-1]) if len(letters) > 1 else 0
    return 26 * rest + ord(letters[-1].upper()) - ord("A") + 1


@lru_cache(maxsize=4096)
def parse_area(text: str, shift: Position = (0, 0)) -> Area | None:
    """The area of "B2", "$B$2:C9", "A:C" or "2:5", with its relative parts moved by ``shift``."""
    rows, columns = [], []
    corners = text.split(":")
    for corner in corners:
        if not (match := _CORNER.fullmatch(corner)):
            return None
        column_fixed, letters, row_fixed, digits = match.groups()
        if letters:
            columns.append(
                _moved(column_number(letters), shift[1] * (not column_fixed), MAX_COLUMN)
            )
        if digits:
            rows.append(_moved(int(digits), shift[0] * (not row_fixed), MAX_ROW))
    forms = [(1, 1)] if len(corners) == 1 else [(len(corners),) * 2, (2, 0), (0, 2)]
    if (len(rows), len(columns)) not in forms or 0 in rows + columns:
        return None
    rows, columns = rows or [1, MAX_ROW], columns or [1, MAX_COLUMN]
    return Area(min(rows), min(columns), max(rows), max(columns))


def _moved(index: int, step: int, last: int) -> int:
    """References wrap around the edge of the sheet. Zero stands for one that is not on it."""
    return (index + step - 1) % last + 1 if 1 <= index <= last else 0
