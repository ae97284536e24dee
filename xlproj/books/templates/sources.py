"""A template's sheet Sources, which says what was loaded from which file."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Book, Page
from xlproj.language import tr
from xlproj.xlsx.text import quoted

if TYPE_CHECKING:
    from xlproj.books.filling import Entries
    from xlproj.readers.account import Account

_WIDTHS = (36, 18, 12, 90)
_MOST_LINES = 200


def sheet(book: Book) -> Page:
    """It defines ``sources``, and ``source_doubts``: how many of its lines deserve a look."""
    page = Page(book, tr("Sources"), tr("Sources"), [(width, "middle") for width in _WIDTHS])
    page.note(2, tr("What was taken from each file, what was skipped, and why."))
    labels = [tr("File"), tr("Sheet"), tr("Fate"), tr("What, and why")]
    page.table_header(labels, text_columns=len(labels))
    page.sheet.freeze_panes(HEADER_ROW, 0)
    page.sheet.fit_to_pages(1, 0)
    last_row = HEADER_ROW + _MOST_LINES
    page.name("sources", table := page.down("A:D", last_row))
    page.put(f"D{FIRST_ROW}", tr("No file was loaded: the figures were typed in."), "middle")
    doubtful = quoted(tr("to check"))
    page.put("F1", f"=COUNTIF({page.down('C', last_row)},{doubtful})", name="source_doubts")
    page.hide("F:F")
    page.highlight(table, f"$C{FIRST_ROW}={doubtful}", "doubtful")
    if book.for_calc:
        page.sheet.print_area(f"A1:D{FIRST_ROW}")
    page.print_down_to(f"{HEADER_ROW}+MAX(1,COUNTA({page.down('D', last_row)}))")
    return page


def entries(accounts: "Sequence[Account]", notes: Iterable[str]) -> "Entries":
    """``notes`` say what was done with the figures after they were read."""
    from xlproj.readers.account import source_rows

    rows = [*source_rows(accounts), *(["", "", tr("noted"), note] for note in notes)]
    if len(rows) > _MOST_LINES:
        rows.sort(key=lambda row: row[2] != tr("to check"))
        more = tr("{count} more lines have no room here.", count=len(rows) - _MOST_LINES + 1)
        rows[_MOST_LINES - 1 :] = [["", "", "", more]]
    return {"sources": rows}
