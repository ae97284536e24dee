"""The parent's total in every target year, from those given: central, low and high."""

from collections.abc import Callable, Sequence

from xlproj.books.kit.pages import Book, Page, used
from xlproj.books.templates import areas
from xlproj.books.templates.aibi.inputs import across, variants_of
from xlproj.language import tr
from xlproj.xlsx.addresses import column_letters

_YEARS_ROW = 3
_ROWS_OF_A_SERIES = 8


def sheet(book: Book) -> None:
    page = areas.hidden_page(book, tr("Totals"))
    numbers = range(1, book.max_years + 1)
    page.row("B2", numbers)
    page.name("year_numbers", across(book, 2))
    for number in numbers:
        year = f"INDEX(target_years,{number})"
        page.label(_cell(number, _YEARS_ROW), f'=IF(ISNUMBER({year}),{year},"")', "")
    page.name("years_wanted", across(book, _YEARS_ROW))
    page.spill("A2", "MAX(1,ISNUMBER(years_wanted)*year_numbers)")
    page.name("years_used", "A2")
    page.put("A3", "=2*years_used", name="pairs_used")
    same_years = "ISNUMBER(years_wanted)*(years_wanted=TRANSPOSE(years_wanted))"
    page.spill("A4", f"SUM({same_years})-COUNT(years_wanted)")
    page.name("repeated_years", "A4")
    _groups(page)

    def by_trend(year: str, known: str) -> str:
        return f"{_trend(year)}/{_trend(known)}"

    official = ('IF(is_official,N(official_year),"")', "official_total")
    points = [official, ("N(later_year)", "SUM(later_used)")]
    _series(page, 5, "central", "{}", points, by_trend)
    page.name("central_totals", across(book, 11))
    page.name("totals_years_known", across(book, 5))
    # A variant is filled in as a ratio to the central total, which is 1 at the launch year.
    for index, key in enumerate(variants_of(book), 1):
        top = 5 + index * _ROWS_OF_A_SERIES
        _series(page, top, key, "{}/{central}", [("launch_year", "1")], lambda *_: "1")
        for number in numbers:
            ratio, central = _cell(number, top + 6), _cell(number, 11)
            page.label(_cell(number, top + 7), f'=IF({ratio}="","",{ratio}*{central})', "")
        page.name(f"{key}_totals_used", across(book, top + 7))
        page.put(f"A{top}", f"=COUNT({across(book, top)})>0", name=f"has_{key}")


def _cell(number: int, row: int) -> str:
    return f"{column_letters(1 + number)}{row}"


def _groups(page: Page) -> None:
    """The two counts of the areas that grew, and of the others."""
    earlier, later = used("earlier_used"), used("later_used")
    for row, (group, sign) in enumerate((("up", ">"), ("down", "<")), 30):
        for column, key, counts in (("A", "earlier", earlier), ("B", "later", later)):
            page.spill(f"{column}{row}", f"SUM(IF({later}{sign}{earlier},{counts},0))")
            page.name(f"{group}_{key}", f"{column}{row}")
    page.put("A32", "=SUM(later_used)-up_later-down_later", name="same_later")


def _trend(year: str) -> str:
    """As AIBI_SPLIT with no totals."""
    intervals = f"(({year}-later_year)/(later_year-earlier_year))"
    groups = (
        f"IF({x}_earlier*{x}_later>0,{x}_later*({x}_later/{x}_earlier)^{intervals},{x}_later)"
        for x in ("up", "down")
    )
    return f"({'+'.join(groups)}+same_later)"


def _series(
    page: Page,
    top: int,
    key: str,
    value: str,
    points: Sequence[tuple[str, str]],
    beyond: Callable[[str, str], str],
) -> None:
    """Seven rows, of which the last has a figure for every target year.

    It is linear between those given and ``points``, which are years and figures known anyway.
    Outside them, it is the nearest times ``beyond(year, that one's year)``.
    """
    count, given = page.book.max_years, "given_totals" if key == "central" else f"{key}_totals"
    for number, (year, figure) in enumerate(points, count + 1):
        page.label(_cell(number, top), "=" + year, "")
        page.put(_cell(number, top + 1), "=" + figure)
    years, figures = (f"$B{row}:${_cell(count + len(points), row)}" for row in (top, top + 1))
    for number in range(1, count + 1):
        year, typed = _cell(number, _YEARS_ROW), f"INDEX({given},{number})"
        known, _, left, right, at_left, at_right = (_cell(number, top + n) for n in range(6))
        part = f"IF({right}={left},0,({year}-{left})/({right}-{left}))"
        filled = (
            f'IF({left}="",{at_right}*{beyond(year, right)},'
            f'IF({right}="",{at_left}*{beyond(year, left)},'
            f"{at_left}+{part}*({at_right}-{at_left})))"
        )
        formulas = (
            f'IF(ISNUMBER({typed}),{year},"")',
            f'IF({known}="","",{value.format(typed, central=_cell(number, 11))})',
            f'LARGE({years},COUNTIF({years},">"&{year})+1)',
            f'SMALL({years},COUNTIF({years},"<"&{year})+1)',
            *(f"INDEX({figures},MATCH({end},{years},0))" for end in (left, right)),
            filled,
        )
        for row, formula in enumerate(formulas, top):
            page.label(_cell(number, row), f'=IF({year}="","",IFERROR({formula},""))', "")
