"""What a workbook holds, as far as calculating it goes."""

from dataclasses import dataclass, field
from enum import Enum, auto
from itertools import groupby
from typing import Any

from xlproj.xlsx.addresses import Area, Position

MAX_BOOK_CELLS = 5_000_000
TEMPLATE_MARK = "xlproj_format"
"""The defined name that our templates carry. All their array formulas are meant to spill."""
CALC_MARK = "xlproj_calc_format"
"""That of the templates for Calc, whose arrays keep their sizes."""
TEMPLATE_MARKS = (TEMPLATE_MARK, CALC_MARK)


@dataclass(frozen=True)
class CellError:
    """An error value, as opposed to text that looks like one."""

    text: str

    def __str__(self) -> str:
        return self.text


Value = float | bool | str | CellError


class Storage(Enum):
    PLAIN = auto()
    SHARED = auto()
    DYNAMIC_ARRAY = auto()
    FIXED_ARRAY = auto()
    DATA_TABLE = auto()


@dataclass(frozen=True)
class Formula:
    """``area`` is where its result was last stored. A shared formula's ``text`` is that of the
    first cell of its group, and ``shift`` is the distance from that cell."""

    text: str
    storage: Storage
    area: Area
    shift: Position = (0, 0)


@dataclass(frozen=True)
class Table:
    sheet: str
    area: Area
    columns: list[str]
    header_rows: int
    totals_rows: int


@dataclass
class Sheet:
    """``constants`` maps row, then column, to a value. The results of formulas are not in it."""

    name: str
    part: str
    constants: dict[int, dict[int, Value]] = field(default_factory=dict)
    formulas: dict[Position, Formula] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)

    def constant(self, position: Position) -> Value | None:
        return self.constants.get(position[0], {}).get(position[1])

    def blocks(self) -> list[tuple[Position, list[list[Value]]]]:
        """The constants as full rectangles, each with its top left corner."""
        blocks = []
        growing: dict[tuple[int, int, int], list[list[Value]]] = {}
        for row, cells in sorted(self.constants.items()):
            for _, run in groupby(enumerate(sorted(cells)), key=lambda pair: pair[1] - pair[0]):
                columns = [column for _, column in run]
                rows = growing.pop((row - 1, columns[0], len(columns)), [])
                if not rows:
                    blocks.append(((row, columns[0]), rows))
                rows.append([cells[column] for column in columns])
                growing[row, columns[0], len(columns)] = rows
        return blocks


@dataclass(frozen=True)
class Link:
    """What is stored of another workbook, by case-folded name. A ``Sheet.name`` here is our own."""

    sheets: dict[str, Sheet]
    names: dict[str, str]


@dataclass
class Book:
    """Keys are case-folded, as names ignore case. A defined name's key is (its sheet or "", it)."""

    sheets: dict[str, Sheet]
    names: dict[tuple[str, str], str]
    tables: dict[str, Table]
    dates_from_1904: bool
    rounds_as_displayed: bool
    links: dict[int, Link] = field(default_factory=dict)
    fixed_names: dict[tuple[str, str], Any] = field(default_factory=dict)
    """What a name stands for on a sheet, once it is known to be the same in every cell."""

    @property
    def is_ours(self) -> bool:
        """Whether xlproj wrote it: a template, or the workbook of ``project``."""
        return any(("", mark) in self.names for mark in TEMPLATE_MARKS)

    @property
    def linked_sheets(self) -> list[Sheet]:
        return [sheet for link in self.links.values() for sheet in link.sheets.values()]
