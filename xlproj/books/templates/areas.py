"""What the templates with a table of areas share."""

from collections.abc import Sequence

from xlproj.books.kit import printing
from xlproj.books.kit.pages import HEADER_ROW, Book, Page, or_blank, typed
from xlproj.books.kit.sentences import percent, sentence
from xlproj.books.templates import checks
from xlproj.books.templates.checks import Check
from xlproj.checks.fit import LARGEST_UNDERCOUNT, LARGEST_UNDERCOUNT_TWICE, SWAPPED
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


def results(page: Page, address: str, formula: str, name: str = "") -> None:
    """A table from xlproj. Where the data cannot be read, the status says why in better words."""
    page.spill(address, f"IF(can_calculate,{formula},{quoted(tr('See the checks.'))})", name=name)


def figures(page: Page, address: str, call: str, name: str = "") -> None:
    """Likewise, of numbers alone. It is empty if the call fails, and a check of that call says why.

    The reason that a function gives under its error names arguments, which the reader never saw.
    """
    results(page, address, f'IFERROR(({call})*1,"")', name)


def report(call: str) -> str:
    """The same for a table with text in it, at the cost of a second call."""
    see = quoted(tr("See the checks."))
    return f"IF(can_calculate,IF(ISERROR(INDEX({call},1,1)),{see},{call}),{see})"


def sums_above(page: Page, columns: Sequence[str], label_column: str = "A") -> None:
    """Each range starts at the header, so that it takes in a row inserted above the first."""
    row = HEADER_ROW - 1
    page.put(f"{label_column}{row}", tr("Total"), "bold")
    for column in columns:
        header = f"{column}{HEADER_ROW}"
        cells = f"{header}:{column}{page.last_row}"
        total = f'=IF(COUNT({cells})=COUNT({header}),"",SUM({cells})-SUM({header}))'
        page.label(f"{column}{row}", total, "bold count")


def hidden_page(book: Book, name: str) -> Page:
    page = Page(book, name, name, [(12, "text")])
    printing.keep_out_of_sight(page.sheet)
    return page


def own_figures(settings: Page, top: int, dates: Sequence[str], last_column: str) -> None:
    """Cells for the parent's figure at each date, of which the first two are ``parent_counts``."""
    settings.put(f"A{top}", tr("The parent's own figures (optional)"), "section")
    labels = {
        "earlier": tr("At the earlier count"),
        "later": tr("At the later count"),
        "official": tr("At the official estimate"),
    }
    for row, date in enumerate(dates, top + 1):
        year = f'IF({date}_year="",""," ("&{date}_year&")")'
        settings.put(f"A{row}", f"={quoted(labels[date])}&{year}")
        settings.put(f"B{row}", None, "input count", f"parent_{date}")
        settings.validate(f"B{row}")
    settings.name("parent_counts", f"B{top + 1}:B{top + 2}")
    note = tr("From the projection that gives the totals. The counts are scaled to them.")
    settings.put(f"C{top + 1}:{last_column}{top + 2}", note, "note small indented")


def own_figures_check(earlier_sum: str, later_sum: str) -> Check:
    earlier, later = f"parent_earlier/{earlier_sum}", f"parent_later/{later_sum}"
    far = f"MAX(ABS({earlier}-1),ABS({later}-1))>{LARGEST_UNDERCOUNT}"
    always_short = f"MIN({earlier},{later})-1>{LARGEST_UNDERCOUNT_TWICE}"
    swapped = f"AND({earlier}<{SWAPPED[0]},{later}>{SWAPPED[1]}*{earlier})"
    text = tr(
        "The parent's own figures are {earlier} and {later} of the counts, too far for an"
        " undercount. Are all the areas listed, once each and under the right years?"
    )
    troubles = {
        "COUNTA(parent_counts)=0": checks.OK,
        "COUNT(parent_counts)<2": quoted(tr("Give both of the parent's own figures, or neither.")),
        f"OR({far},{always_short},{swapped})": sentence(
            text, earlier=percent(earlier), later=percent(later)
        ),
    }
    return Check(tr("Adjustment"), "adjustment_status", checks.first_of(troubles)).after(
        "data_status"
    )
