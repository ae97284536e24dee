"""The workbook while it is being written, and its sheets with a row per area."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Book, Page
from xlproj.language import tr
from xlproj.projection.plan import Projection
from xlproj.readers import Area
from xlproj.readers.tidy import Say
from xlproj.xlsx.addresses import Area as Cells

COUNT = (13, "count")
_IDENTITY = [(17, "text"), (32, "text"), (12, "text")]
_ROWS_BETWEEN_NEWS = 100_000


def identity(area: Area | None) -> list[Any]:
    return [area.code, area.name, area.parent] if area else ["", "", ""]


@dataclass(frozen=True)
class Draft:
    projection: Projection
    say: Say
    live: bool
    book: Book = field(default_factory=Book)

    def table(
        self,
        name: str,
        note: str,
        columns: Sequence[tuple[int, str]],
        header: Sequence[Any],
        rows: Iterator[list[Any]],
    ) -> Page:
        """A sheet with a row per area, which starts with its code, name and parent."""
        page = Page(self.book, name, name, [*_IDENTITY, *columns])
        page.note(2, note)
        page.table_header([tr("Code"), tr("Area"), tr("Parent"), *header], text_columns=3)
        last = HEADER_ROW
        for last, row in enumerate(rows, FIRST_ROW):
            page.data(last, 1, row)
            if last % _ROWS_BETWEEN_NEWS == 0:
                self.say(tr("{sheet}: {count} rows written...", sheet=name, count=last))
        if not self.live:  # sorting would part the rows from a spill
            page.sheet.autofilter(HEADER_ROW - 1, 0, last - 1, len(header) + 2)
        return page

    def cells(self, column: int, width: int = 1) -> str:
        return str(Cells.at((FIRST_ROW, column), len(self.projection.areas), width))
