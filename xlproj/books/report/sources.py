"""The sheet Sources: each file that was read, and what became of its rows, columns and sheets."""

import math
from collections.abc import Sequence

from xlproj.books.kit.pages import FIRST_ROW, Book, Page
from xlproj.language import tr
from xlproj.readers.account import Account, doubtful_label, source_header, source_rows
from xlproj.xlsx.text import quoted

_WIDTHS = (36, 18, 12, 90)
_LINE_HEIGHT = 15


def sheet(book: Book, accounts: Sequence[Account]) -> None:
    page = Page(book, tr("Sources"), tr("Sources"), [(width, "middle") for width in _WIDTHS])
    page.note(
        2,
        tr(
            "What was taken from each file, what was skipped, and why. The options repeat the"
            " reading on the command line."
        ),
    )
    page.table_header(source_header(), text_columns=len(_WIDTHS))
    page.sheet.freeze_panes(FIRST_ROW - 1, 0)
    page.sheet.fit_to_pages(1, 0)
    rows = source_rows(accounts)
    for number, row in enumerate(rows, FIRST_ROW):
        page.data(number, 1, row)
        lines = max(math.ceil(len(text) / width) for text, width in zip(row, _WIDTHS, strict=True))
        page.sheet.set_row(number - 1, _LINE_HEIGHT * lines + 2)
    table = f"A{FIRST_ROW}:D{FIRST_ROW + len(rows)}"
    page.highlight(table, f"$C{FIRST_ROW}={quoted(doubtful_label())}", "doubtful")
    page.highlight(table, f"$A{FIRST_ROW}<>$A{FIRST_ROW - 1}", "bold")
