"""The sheet Sources, for the rows of ``readers.account.source_rows``."""

from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Book, Page
from xlproj.language import tr
from xlproj.readers.account import doubtful_label, source_header
from xlproj.xlsx.text import quoted

WIDTHS = (44, 18, 12, 86)


def page(book: Book, lines: int) -> Page:
    """All but the rows, of which there is room for ``lines``."""
    sheet = Page(book, tr("Sources"), tr("Sources"), [(width, "middle") for width in WIDTHS])
    sheet.note(
        2,
        tr(
            "What was taken from each file, what was skipped, and why. The options repeat the"
            " reading on the command line."
        ),
    )
    sheet.table_header(source_header(), text_columns=len(WIDTHS))
    sheet.sheet.freeze_panes(HEADER_ROW, 0)
    sheet.sheet.fit_to_pages(1, 0)
    table = sheet.down("A:D", HEADER_ROW + max(lines, 1))
    sheet.highlight(table, f"$C{FIRST_ROW}={quoted(doubtful_label())}", "doubtful")
    sheet.highlight(table, f'AND($A{FIRST_ROW}<>"",$A{FIRST_ROW}<>$A{HEADER_ROW})', "bold")
    return sheet
