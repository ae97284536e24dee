"""The adopted projection, its range, and the same under the low and the high total."""

from collections.abc import Sequence

from xlproj.books.kit.pages import (
    FIRST_ROW,
    HEADER_ROW,
    Book,
    Page,
    by_area_and_year,
    by_year,
    or_blank,
    typed,
    used,
    where,
)
from xlproj.books.templates import areas
from xlproj.books.templates.aibi import basis, changes
from xlproj.books.templates.aibi.inputs import across, variants_of
from xlproj.language import tr
from xlproj.xlsx.addresses import Area
from xlproj.xlsx.text import quoted

_YEARS = (11, "count")


def down_and_across(page: Page, first: int, width: int = 0) -> str:
    """The cells of a table with a row for each area, and a column for each target year."""
    book = page.book
    return str(Area.at((FIRST_ROW, first), book.max_areas, width or book.max_years))


def by_years(
    book: Book, name: str, title: str, note: str, labels: Sequence[str] = (), *, pairs: bool = False
) -> Page:
    """A sheet with those columns of text, and then the target years: a column each, or a pair."""
    labels = labels or [tr("Area")]
    texts = [*[(10, "left")] * (len(labels) - 1), areas.NAMES]
    width = book.max_years * (2 if pairs else 1)
    page = Page(book, name, title, [*texts, *[(13, "count") if pairs else _YEARS] * width])
    page.note(2, note, "A:J")
    page.table_header(labels, text_columns=len(labels))
    header = str(Area.at((HEADER_ROW, len(labels) + 1), 1, width))
    # Only the years in use are coloured, since Excel would print the others' pages too.
    page.style(header, "year bold right")
    page.highlight(header, '{}&""<>""', "banner")
    if not pairs:
        page.spill(header, by_year("years_wanted"), "year bold right")
    page.print_across_to(f"MAX(10,{len(labels)}+{'pairs' if pairs else 'years'}_used)")
    return page


def sums_above(page: Page, first: int, table: str) -> None:
    cells, row = by_area_and_year(table), across(page.book, HEADER_ROW - 1, first)
    sums = f"MMULT(TRANSPOSE({used('area_rows')}^0),IF(ISNUMBER({cells}),{cells},0))"
    page.put(str(Area.at((HEADER_ROW - 1, first - 1))), tr("Total"), "bold")
    if page.book.for_calc:  # which is far quicker with a sum for each column
        for number in range(1, page.book.max_years + 1):
            column = f"INDEX({table},0,{number})"
            total = f'IF(COUNT({column})=0,"",SUM({column}))'
            total = f'=IF({number}>years_used,"",{total})'
            page.label(str(Area.at((HEADER_ROW - 1, first + number - 1))), total, "bold count")
    else:
        page.style(row, "bold count")
        page.spill(row, where(f"{sums}<>0", sums), "bold count")


def table(page: Page, first: int, name: str, results: str, only_if: str = "") -> str:
    """Names the figures ``name``, and the table with its names and header ``results_<results>``."""
    cells = down_and_across(page, first)
    if only_if:
        page.spill_if(page.down("A"), only_if, or_blank(typed("area_names")))
        page.print_down_to(f"{FIRST_ROW}+IF({only_if},rows_used-1,0)")
    else:
        areas.names_column(page, "AB"[first - 2])
    page.name(name, cells)
    whole = Area(HEADER_ROW, first - 1, page.last_row, first + page.book.max_years - 1)
    page.name(f"results_{results}", str(whole))
    sums_above(page, first, name)
    page.flag_negatives(cells)
    return cells


def of_chosen(table: str) -> str:
    """The row of the area picked on the first sheet."""
    return where(f"ISNUMBER(INDEX({table},chosen_row,0))", f"INDEX({table},chosen_row,0)")


def changed(projection: str) -> str:
    adjusted = f'AREA_ADJUST({projection},{by_area_and_year("gaps")},"",{used("from_outside")})'
    return f"IF(can_change,ROUND_TO_TOTAL({adjusted}),{quoted(tr('See the checks.'))})"


def _unchanged() -> str:
    call = f"AREA_PROJECT({basis.projected('method_key')})"
    return f"IF(can_calculate,{call},{quoted(tr('See the checks.'))})"


def projection(book: Book) -> None:
    note = tr("By the method adopted, with any changes. Whole numbers that sum to the parent.")
    title = f"={quoted(tr('Projection') + ': ')}&method_label"
    page = by_years(book, tr("Projection"), title, note, [tr("Code"), tr("Area")])
    page.put("A3:J3", '=IF(trouble_count=0," ",status)', "alarm middle left small")
    page.sheet.set_row(2, 26)
    page.spill(page.down("A"), or_blank(typed("area_codes")))
    cells, unchanged = table(page, 3, "adopted", "projection"), by_area_and_year("unchanged")
    page.spill_if(cells, "has_changes", changed(unchanged), "unchanged", _unchanged())
    first = "INDEX(adopted,0,MATCH(MIN(years_wanted),years_wanted,0))"
    page.put(page.spare_cell(3), f"=COUNT({first})>0", name="has_results")
    book.define("can_change", 'AND(can_calculate,changes_status&""="OK")')


BLEND = f"{basis.HISTORY},{by_year('years_wanted')},{by_year('central_totals')}"
"""The first arguments of the calls that give the range."""


def intervals(book: Book) -> None:
    note = tr(
        "About 8 areas in 10 should fall between low and high, if the parent's total is right."
    )
    page = by_years(book, tr("Intervals"), tr("The 80% range"), note, pairs=True)
    areas.names_column(page)
    width, adopted = 2 * book.max_years, by_area_and_year("adopted")
    numbers, pairs = f"TRANSPOSE({by_year('year_numbers')})", by_year("pair_numbers", "pairs_used")
    # Each of these matrices takes the years' columns to every other column.
    to_low, to_high = f"--(2*{numbers}-1={pairs})", f"--(2*{numbers}={pairs})"
    ends = "+".join(
        f'MMULT(IFERROR({adopted}*BLEND_MARGIN({BLEND},"{side}"),0),{spread})'
        for side, spread in (("low", to_low), ("high", to_high))
    )
    years = by_year("pair_years", "pairs_used")
    areas.results(
        page,
        cells := down_and_across(page, 2, width),
        where(f"{used('is_area')}*ISNUMBER({years})*has_results", ends),
    )
    low, high = (quoted(end + " ") for end in (tr("Low"), tr("High")))
    headings = f'IF({years}="","",IF(MOD({pairs},2)=1,{low},{high})&{years})'
    page.spill(str(Area.at((HEADER_ROW, 2), 1, width)), headings, "year bold right")
    page.name("ranges", cells)
    page.name("results_intervals", str(Area(HEADER_ROW, 1, page.last_row, 1 + width)))


def variants(book: Book) -> None:
    note = tr(
        "The adopted method and the same changes, under another total of the parent. This is a"
        " scenario, and not a range of error. It needs that total, in the sheet Settings."
    )
    for key, label in variants_of(book).items():
        page = by_years(book, tr(label), tr(label), note)
        call = f"AREA_PROJECT({basis.projected('method_key', f'{key}_totals_used')})"
        cells = table(page, 2, f"{key}_projection", key, only_if=f"has_{key}")
        page.spill_if(
            cells, f"has_{key}", f'IF(can_calculate,IF(has_changes,{changed(call)},{call}),"")'
        )


def helpers(book: Book) -> None:
    """The projection with no changes, and beside it the gaps that they make."""
    page = areas.hidden_page(book, tr("Unchanged"))
    width = book.max_years
    page.row("B2", range(1, 2 * width + 1))
    page.name("pair_numbers", str(Area.at((2, 2), 1, 2 * width)))
    for number in range(2 * width):
        year = or_blank(f"INDEX(years_wanted,{number // 2 + 1})")
        page.label(str(Area.at((3, 2 + number))), "=" + year, "")
    page.name("pair_years", str(Area.at((3, 2), 1, 2 * width)))

    outside = f"SUMIF(gap_row,{used('area_rows')},gap_is_outside)>0"
    page.spill(page.down("A"), where(used("is_area"), outside))
    page.name("from_outside", page.down("A"))
    cells = down_and_across(page, 2)
    page.spill(cells, _unchanged())
    page.name("unchanged", cells)
    is_known, cells = f"ISNUMBER({by_area_and_year('unchanged')})", down_and_across(page, 2 + width)
    page.spill(
        cells, f"IF(has_changes,{where(is_known, changes.gaps_by_area())},{where(is_known, '0')})"
    )
    page.name("gaps", cells)
