"""The counts as the methods take them: times their factors, and scaled to the parent's figures."""

from xlproj.books.kit.pages import HEADER_ROW, Book, Page, by_year, now, typed, used, where
from xlproj.books.templates import areas
from xlproj.books.templates.aibi.inputs import COUNTS
from xlproj.language import tr
from xlproj.xlsx.addresses import column_letters

HISTORY = f"{used('all_counts')},all_years"
OFFICIAL = f"{used('official_used')},official_year_used,official_total"
_COEFFICIENTS = [(2, "text"), (11, "six"), (12, "count")] * 2 + [(2, "text"), *[(9, "precise")] * 4]


def projected(method: str, totals: str = "central_totals") -> str:
    """The arguments of AREA_PROJECT, for every target year."""
    return f"{HISTORY},{by_year('years_wanted')},{by_year(totals)},{method},{OFFICIAL}"


def sheet(book: Book) -> Page:
    columns = [areas.NAMES, *[(11, "count")] * COUNTS, *([] if book.plain else _COEFFICIENTS)]
    page = Page(book, tr("Basis"), tr("The counts as the methods take them"), columns)
    note = tr("Each is times its factor, and scaled to the parent's own figure. Zero is no count.")
    page.note(2, note, "A:G")
    page.table_header([tr("Area")])
    areas.names_column(page)
    page.put("A3", tr("Scale"), "bold")
    letters = [column_letters(n) for n in range(2, 2 + COUNTS)]
    for number, column in enumerate(letters, 1):
        has_counts = f"COUNT(INDEX({now('counts')},0,{number}))>0"
        year = f"INDEX(count_years,{number})"
        heading = f'=IF(AND({has_counts},ISNUMBER({year})),{year},"")'
        page.label(f"{column}{HEADER_ROW}", heading, "header")
        # An older count takes the scale of the earlier one, which keeps the trend between them.
        key = "later" if number == COUNTS else "earlier"
        page.label(f"{column}3", f'=IF({column}{HEADER_ROW}="","",{key}_scale)', "precise")
    first, last = letters[0], letters[-1]
    page.name("all_years", f"{first}{HEADER_ROW}:{last}{HEADER_ROW}")
    scaled = f"{_weighted(typed('counts'), typed('factors'))}*{first}3:{last}3"
    in_use = f'{used("is_area")}*(all_years<>"")'
    page.spill(page.down(f"{first}:{last}"), where(in_use, scaled))
    page.name("all_counts", page.down(f"{first}:{last}"))
    for key, column in zip(("older", "earlier", "later"), letters[-3:], strict=True):
        page.name(f"{key}_used", page.down(column))
    areas.sums_above(page, letters)
    return page


def _weighted(counts: str, factors: str) -> str:
    """The counts times their factors, where there are any."""
    each = f"IF(COUNT({factors})=0,1,IF(ISNUMBER({factors}),{factors},1))"
    return f"IF(ISNUMBER({counts}),{counts},0)*{each}"


def _sum(column: int) -> str:
    counts, factors = (f"INDEX({typed(name)},0,{column})" for name in ("counts", "factors"))
    return f"IF(COUNT({factors})=0,SUM({counts}),SUM({_weighted(counts, factors)}))"


def helpers(lists: Page) -> None:
    counts = "+".join(f"ISNUMBER({typed(f'{key}_count')})" for key in ("earlier", "later"))
    lists.spill(lists.down("J"), f"IF({counts}>0,1,0)")
    lists.name("is_area", lists.down("J"))
    official = f"IF(ISNUMBER({typed('official')}),{typed('official')},0)"
    lists.spill(lists.down("K"), where(used("is_area"), official))
    lists.name("official_used", lists.down("K"))

    # With no official estimate, AREA_PROJECT gets zeros and any valid year and total.
    figures = {
        "earlier_sum": _sum(COUNTS - 1),
        "later_sum": _sum(COUNTS),
        "earlier_scale": "IF(COUNT(parent_counts)=2,IFERROR(parent_earlier/earlier_sum,1),1)",
        "later_scale": "IF(COUNT(parent_counts)=2,IFERROR(parent_later/later_sum,1),1)",
        "is_official": "SUM(official_used)>0",
        "official_year_used": "IF(is_official,N(official_year),N(later_year)+1)",
        "official_total": "IF(N(parent_official)>0,parent_official,MAX(1,SUM(official_used)))",
        "launch_year": "N(IF(is_official,official_year,later_year))",
    }
    for row, (name, formula) in enumerate(figures.items(), 1):
        lists.spill(f"T{row}", formula)
        lists.name(name, f"T{row}")
