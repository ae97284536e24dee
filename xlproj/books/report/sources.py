"""The sheet Sources: each file that was read, and what became of its rows, columns and sheets."""

import math
from collections.abc import Sequence

from xlproj.books.kit import sources_table
from xlproj.books.kit.pages import FIRST_ROW, Book
from xlproj.readers.account import Account, source_rows

_LINE_HEIGHT = 15


def sheet(book: Book, accounts: Sequence[Account]) -> None:
    rows = source_rows(accounts)
    page = sources_table.page(book, len(rows))
    for number, row in enumerate(rows, FIRST_ROW):
        page.data(number, 1, row)
        cells = zip(row, sources_table.WIDTHS, strict=True)
        lines = max(math.ceil(len(text) / width) for text, width in cells)
        page.sheet.set_row(number - 1, _LINE_HEIGHT * lines + 2)
