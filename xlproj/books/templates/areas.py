"""What the templates with a table of areas share."""

from collections.abc import Sequence

from xlproj.books.kit.pages import HEADER_ROW, Book, Page, or_blank, typed
from xlproj.language import tr
from xlproj.xlsx.text import quoted

NAMES = (30, "text")
TYPED_NAMES = (30, "typed")
TYPED_COUNTS = (13, "typed count")
_FULL_PAGE = 36
"""Rows that are always printed, for the tables and charts that stand beside the areas."""


def how_to_calculate(book: Book) -> str:
    if book.for_calc:
        return tr(
            "With the xlproj extension, results follow as you type. For colleagues who lack it,"
            " choose Export for colleagues in the xlproj menu."
        )
    return tr(
        "With the xlproj add-in, results follow as you type, and its tab has Export for colleagues."
        " Without it, save the file and run: xlproj calc FILE.xlsx -o RESULT.xlsx"
    )


def settings_page(book: Book, steps: str, *, column_width: int, narrow: int = 6) -> Page:
    """Labels go in column A, and what is filled in in the ``narrow`` ones."""
    columns = [(38, "text"), *[(column_width, "text")] * narrow]
    settings = Page(book, tr("Settings"), tr("Settings"), columns)
    settings.note(2, steps)
    settings.note(3, how_to_calculate(book))
    settings.name("how_to_calculate", "A3")
    settings.sheet.fit_to_pages(1, 1)
    return settings


def years_of_counts(settings: Page, row: int, year0: int, year1: int) -> None:
    settings.setting(row, tr("Year of the earlier count"), "earlier_year", year0)
    settings.setting(row + 1, tr("Year of the later count"), "later_year", year1)


def names_column(page: Page, column: str = "A") -> None:
    page.spill(page.down(column), or_blank(typed("area_names")))
    print_rows_used(page)


def print_rows_used(page: Page) -> None:
    page.print_down_to(f"MAX({_FULL_PAGE},{HEADER_ROW}+rows_used)")


def results(page: Page, address: str, formula: str) -> None:
    """A table from xlproj. Where the data cannot be read, the status says why in better words."""
    page.spill(address, f"IF(can_calculate,{formula},{quoted(tr('See the checks.'))})")


def sums_above(page: Page, columns: Sequence[str], label_column: str = "A") -> None:
    """Each range starts at the header, so that it takes in a row inserted above the first."""
    row = HEADER_ROW - 1
    page.put(f"{label_column}{row}", tr("Total"), "bold")
    for column in columns:
        header = f"{column}{HEADER_ROW}"
        cells = f"{header}:{column}{page.last_row}"
        total = f'=IF(COUNT({cells})=COUNT({header}),"",SUM({cells})-SUM({header}))'
        page.label(f"{column}{row}", total, "bold count")
