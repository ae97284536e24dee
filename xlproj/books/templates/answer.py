"""The first sheet of a template of areas: a line of status, an area to pick, and its figures."""

from collections.abc import Mapping, Sequence

from xlproj.books.kit import timeline
from xlproj.books.kit.pages import Book, Page, now, or_blank, used
from xlproj.books.kit.timeline import Track
from xlproj.books.templates import checks, roll
from xlproj.language import tr
from xlproj.xlsx.addresses import column_letters, column_number
from xlproj.xlsx.text import quoted

LARGEST_SHOWN = 8
CHART_SIZE = (480, 440)


def start_page(book: Book, title: str, widths: Sequence[int] = (25, *[10] * 6, 1, 68)) -> Page:
    """It fits a laptop's screen, and one page."""
    start = Page(book, tr("Start"), title, [(width, "text") for width in widths])
    start.one_page(f"A1:{column_letters(len(widths))}29")
    return start


def heading(
    start: Page, settings: Page, data: Page, *, otherwise: str, example: str = "", remark: str = ""
) -> None:
    checks.status_line(start, "A2:I2", listed_on=settings, remark=remark)
    picker(start, where_figures_go(settings, data), otherwise=otherwise, example=example)


def where_figures_go(settings: Page, data: Page) -> str:
    return tr(
        "Your figures go in the sheets {settings} and {data}.",
        settings=settings.sheet.name,
        data=data.sheet.name,
    )


def picker(start: Page, hint: str, *, otherwise: str, example: str = "", column: str = "K") -> None:
    """``chosen_row`` is then the row of the area picked, or ``otherwise``, where 0 is all.

    ``hint`` stands beside it while there is nothing to say. It hides three columns from ``column``.
    """
    start.put("A3", tr("Pick an area"), "bold")
    start.put("B3:D3", example, "input", "chosen_area")
    start.suggest("B3", "=area_labels")
    *_, found = cells = [f"{column}{row}" for row in (6, 7, 8)]
    roll.search(start, cells, "chosen_area")
    troubles = {'chosen_area=""': quoted(hint), **roll.search_troubles(found, "chosen_area")}
    start.put("E3", f'="  "&{checks.first_of(troubles, otherwise=quoted(hint))}', "quiet")
    start.name("picker_note", "E3")
    start.highlight("E3", f'AND($B$3<>"",${column}$8<1)', "alarm")
    start.put(f"{column}1", f"=IF({found}>0,{found},{otherwise})", name="chosen_row")
    name = f'IF(chosen_row=0,{quoted(tr("All areas"))},INDEX(row_labels,MAX(1,chosen_row))&"")'
    start.put(f"{column}2", "=" + name, name="shown_area")
    start.hide(f"{column}:{column_letters(column_number(column) + 2)}")


def largest(size: str) -> str:
    return f"IFERROR(MATCH(MAX({size}),{size},0),1)"


def of_chosen(table: str, column: int = 1) -> str:
    """The picked area's number, or nothing."""
    cell = f"INDEX({table},chosen_row,{column})"
    return f'IF(ISNUMBER({cell}),{cell},"")'


def rows_by_year(
    start: Page, row: int, heading: str, years: Sequence[str], rows: Mapping[str, Sequence[str]]
) -> list[Track]:
    """A small table of formulas, with the years as its header."""
    last = column_letters(1 + len(years))
    start.header(f"A{row}", [heading, *("=" + or_blank(x) for x in years)], text_columns=1)
    start.sheet.set_row(row - 1, 15)
    tracks = []
    for number, (label, cells) in enumerate(rows.items(), row + 1):
        start.put(f"A{number}", label)
        for column, cell in enumerate(cells, 2):
            start.label(f"{column_letters(column)}{number}", "=" + cell, "count")
        tracks.append(Track(f"A{number}", f"B{row}:{last}{row}", f"B{number}:{last}{number}"))
    start.flag_negatives(f"B{row + 1}:{last}{row + len(rows)}")
    return tracks


def band(start: Page, low: Track, high: Track, label: str) -> tuple[Track, Track]:
    start.put("K3", label)
    return Track("K3", low.years, low.values), high


def against_time(
    start: Page,
    latest: str,
    counts: Sequence[Track],
    lines: Sequence[Track],
    band: tuple[Track, Track],
    size: tuple[int, int] = CHART_SIZE,
) -> None:
    """``latest`` is the cell of the later count."""
    timeline.draw(
        start,
        "I4",
        size,
        latest=("later_year", latest),
        counts=counts,
        lines=lines,
        band=band,
        hidden_from="AA",
    )


def largest_areas(
    start: Page, header_row: int, size: str, columns: dict[str, str], hidden: Sequence[str] = "LM"
) -> None:
    """The largest areas by ``size``: their names, and a column for each label and range."""
    places, keyed = hidden
    first, last = header_row + 1, header_row + LARGEST_SHOWN
    start.header(f"A{header_row}", [tr("Area"), *columns], text_columns=1)
    # The row breaks ties.
    keys = f'IF(ISNUMBER({used(size)}),{used(size)}-ROW({used(size)})/10^6,"")'
    start.spill(key := start.down(keyed), keys)
    for rank, row in enumerate(range(first, last + 1), 1):
        start.label(
            f"{places}{row}", f'=IF(COUNT({key})<{rank},"",MATCH(LARGE({key},{rank}),{key},0))', ""
        )
        cells = [
            f'=IF(${places}{row}="","",{or_blank(f"INDEX({source},${places}{row})")})'
            for source in (now("area_names"), *columns.values())
        ]
        start.put(f"A{row}", cells[0])
        start.row(f"B{row}", cells[1:], "count")
    start.flag_negatives(f"B{first}:{column_letters(1 + len(columns))}{last}")
