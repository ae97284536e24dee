"""The counts and the indicators as the methods take them."""

from xlproj.books.kit.pages import HEADER_ROW, Book, now, or_blank, typed, where
from xlproj.books.templates import areas
from xlproj.books.templates.symptomatic.inputs import DATES, MOST_INDICATORS
from xlproj.language import tr
from xlproj.xlsx.addresses import column_letters, column_number


def sheet(book: Book) -> None:
    """Hidden: the counts scaled to the parent's, and each indicator's dates side by side."""
    page = areas.hidden_page(book, tr("Basis"))
    has_older = f"COUNT({now('older_count')})>0"
    page.label(f"A{HEADER_ROW}", f'=IF({has_older},older_year,"")', "")
    page.row(f"B{HEADER_ROW}", ["=earlier_year", "=later_year"])
    page.name("all_years", f"A{HEADER_ROW}:C{HEADER_ROW}")
    for date, own, column in zip(DATES, ("earlier", "earlier", "later"), "ABC", strict=False):
        counts = typed(f"{date}_count")
        scale = f"IF(COUNT(parent_counts)=2,parent_{own}/SUM({now(f'{own}_count')}),1)"
        page.spill(page.down(column), where(f"ISNUMBER({counts})", f"{counts}*{scale}"))
        page.name(f"{date}_used", page.down(column))
    page.name("all_counts", page.down("A:C"))
    first = column_number("E")
    for number in range(MOST_INDICATORS):
        for place, date in enumerate(DATES, first + len(DATES) * number):
            cells = f"INDEX({typed(f'{date}_indicators')},0,{number + 1})"
            page.spill(page.down(column_letters(place)), or_blank(cells))
    page.name("indicator_blocks", page.down(f"E:{column_letters(place)}"))
