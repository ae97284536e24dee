"""A template's sheet Sources, which says what was loaded from which file."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from xlproj.books.kit import sources_table
from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Book, Page
from xlproj.language import tr
from xlproj.readers.account import NOTED, Account, doubtful_label, source_rows
from xlproj.xlsx.text import quoted

if TYPE_CHECKING:
    from xlproj.books.filling import Entries

_MOST_LINES = 200


def sheet(book: Book) -> Page:
    """It defines ``sources``, and ``source_doubts``: how many of its lines deserve a look."""
    page = sources_table.page(book, _MOST_LINES)
    last_row = HEADER_ROW + _MOST_LINES
    page.name("sources", page.down("A:D", last_row))
    page.put(f"D{FIRST_ROW}", tr("No file was loaded: the figures were typed in."), "middle")
    doubtful = quoted(doubtful_label())
    page.put("F1", f"=COUNTIF({page.down('C', last_row)},{doubtful})", name="source_doubts")
    page.hide("F:F")
    if book.for_calc:
        page.sheet.print_area(f"A1:D{FIRST_ROW}")
    page.print_down_to(f"{HEADER_ROW}+MAX(1,COUNTA({page.down('D', last_row)}))")
    return page


def entries(accounts: Sequence[Account], notes: Iterable[str]) -> "Entries":
    """``notes`` say what was done with the figures after they were read."""
    rows = [*source_rows(accounts), *(["", "", tr(NOTED), note] for note in notes)]
    if len(rows) > _MOST_LINES:
        rows.sort(key=lambda row: row[2] != doubtful_label())
        more = tr("{count} more lines have no room here.", count=len(rows) - _MOST_LINES + 1)
        rows[_MOST_LINES - 1 :] = [["", "", "", more]]
    return {"sources": rows}
