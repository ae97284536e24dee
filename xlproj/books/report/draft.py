"""The workbook while it is being written, and its sheets with a row per area."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import accumulate, compress
from typing import Any

import numpy as np

from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Book, Page
from xlproj.hosts.headless.references import Range
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Mask
from xlproj.projection.plan import Projection
from xlproj.readers import Area
from xlproj.readers.tidy import Say
from xlproj.xlsx.addresses import Area as Cells
from xlproj.xlsx.addresses import column_letters

Column = tuple[int, str]
"""A width and a style."""
COUNT = (13, "count")
_LONGEST_CODE = 15
"""A census tract's."""
_SCREEN = 175
"""The characters across a laptop's screen."""
_ROWS_BETWEEN_NEWS = 100_000


def identity(area: Area | None) -> list[Any]:
    return [area.code, area.name, area.parent] if area else ["", "", ""]


def on_screen(columns: Sequence[Column]) -> str:
    """The first columns, as many as can be read without scrolling, such as "A:H"."""
    ends = accumulate(width for width, _ in columns)
    return f"A:{column_letters(sum(end <= _SCREEN for end in ends))}"


def with_blanks(values: Floats) -> list[list[Any]]:
    """The rows of a table, with an empty cell for each NaN."""
    return list(np.where(np.isnan(values), np.array(None), values).tolist())


@dataclass(frozen=True)
class Draft:
    projection: Projection
    say: Say
    live: bool
    book: Book = field(default_factory=Book)
    tables: list[Range] = field(default_factory=list)
    """The results that are values, and follow nothing."""
    inputs: list[Range] = field(default_factory=list)
    """What the formulas of a live workbook read."""

    @cached_property
    def shown(self) -> Mask:
        """The areas that have a row: those picked, or their whole parents, which formulas need."""
        return self.projection.picked | self.live

    @cached_property
    def _code_width(self) -> int:
        longest = max(len(area.code) for area in self.projection.areas)
        return 2 + min(max(longest, len(tr("Code"))), _LONGEST_CODE)

    def table(
        self,
        name: str,
        note: str,
        columns: Sequence[Column],
        header: Sequence[Any],
        rows: Iterable[list[Any]],
        *,
        follows: bool = False,
    ) -> Page:
        """A sheet whose rows start with an area's code, name and parent.

        If it ``follows``, the caller gives it formulas in a live workbook.
        """
        columns = [(self._code_width, "text"), (32, "text"), (12, "text"), *columns]
        page = Page(self.book, name, name, columns)
        page.note(2, note, on_screen(columns))
        page.table_header([tr("Code"), tr("Area"), tr("Parent"), *header], text_columns=3)
        self.fill(page, rows, 3 + len(header), follows=follows)
        return page

    def by_area(
        self,
        name: str,
        note: str,
        columns: Sequence[Column],
        header: Sequence[Any],
        cells: Iterable[Sequence[Any]],
        *,
        follows: bool = False,
    ) -> Page:
        """A table of the areas shown. ``cells`` has a row for every area of the projection."""
        pairs = compress(zip(self.projection.areas, cells, strict=True), self.shown)
        rows = ([*identity(area), *own] for area, own in pairs)
        return self.table(name, note, columns, header, rows, follows=follows)

    def fill(self, page: Page, rows: Iterable[list[Any]], width: int, *, follows: bool) -> None:
        """Write the rows under the header of ``page``, with a filter and a watch where they fit."""
        last = HEADER_ROW
        for last, row in enumerate(rows, FIRST_ROW):
            page.data(last, 1, row)
            if last % _ROWS_BETWEEN_NEWS == 0:
                self.say(tr("{sheet}: {count} rows written...", sheet=page.sheet.name, count=last))
        if not self.live:  # sorting would part the rows from a spill
            page.sheet.autofilter(HEADER_ROW - 1, 0, last - 1, width - 1)
        if last > HEADER_ROW and not (self.live and follows):
            self.tables.append(Range(page.sheet.name, Cells(FIRST_ROW, 1, last, width)))

    def cells(self, column: int, width: int = 1) -> str:
        return str(Cells.at((FIRST_ROW, column), int(self.shown.sum()), width))
