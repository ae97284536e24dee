"""What the templates with a table of areas share."""

from collections.abc import Sequence

from xlproj.language import tr
from xlproj.sheets.kit import FIRST_ROW, HEADER_ROW, Book, Page, or_blank, quoted, used
from xlproj.xlsx.addresses import MAX_ROW

NAMES = (30, "text")
TYPED_NAMES = (30, "typed")
TYPED_COUNTS = (13, "typed count")
LARGEST_SHOWN = 8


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


def start_page(book: Book, title: str, *, column_width: int, narrow: int = 6) -> Page:
    """Settings and checks go in column A and the ``narrow`` ones. A chart follows, after a gap."""
    columns = [(34, "text"), *[(column_width, "text")] * narrow, (3, "text"), (80, "text")]
    return Page(book, tr("Start"), title, columns)


def instructions(start: Page, steps: str, columns: str = "A:G") -> None:
    start.note(2, steps, columns)
    start.note(3, how_to_calculate(start.book), columns)


def years_of_counts(start: Page, row: int, year0: int, year1: int) -> None:
    start.setting(row, tr("Year of the earlier count"), "earlier_year", year0)
    start.setting(row + 1, tr("Year of the later count"), "later_year", year1)


def checks_of_data(
    start: Page, row: int, last_column: str, sheets: Sequence[Page], numbers: Sequence[str]
) -> None:
    """Three rows that catch what no function is shown. ``numbers`` are named ranges.

    The first of them must be filled in for every named area.
    """
    filled = "+".join(f'IFERROR({name}<>"",1)' for name in ("area_names", numbers[0]))
    start.put(f"A{row}", tr("Rows in use"))
    start.spill(f"B{row}", f"MAX(1,(({filled})>0)*(ROW(area_names)-{HEADER_ROW}))", "count")
    start.put(f"C{row}", "  " + tr("An error counts the first area as row 1."), "quiet")
    start.name("rows_used", f"B{row}")
    start.put(f"A{row + 1}", tr("Cells with text for a number"))
    texts = "+".join(f'SUMPRODUCT(ISTEXT({used(n)})*({used(n)}<>""))' for n in numbers)
    start.put(f"B{row + 1}", "=" + texts, "count", "text_cells")

    below = ",".join(sheet.reference(f"A{sheet.last_row + 1}:E{MAX_ROW}") for sheet in sheets)
    nameless = f'SUMPRODUCT(({used("area_names")}<>"")*({used(numbers[0])}=""))'
    troubles = {
        f"COUNTA({below})>0": tr(
            "Only the first {count} areas are used.", count=start.book.max_areas
        ),
        "text_cells>0": tr("Some numbers are stored as text. Convert them, to see every result."),
        f"{nameless}>0": tr("An area has a name and no count, so it is left out."),
    }
    formula = "".join(f"IF({test},{quoted(text)}," for test, text in troubles.items())
    formula = f'IFERROR({formula}"OK"{")" * len(troubles)},{quoted(tr("A cell holds an error."))})'
    start.status(f"B{row + 2}:{last_column}{row + 2}", tr("Data"), formula, "data_status")


def names_column(page: Page, column: str = "A") -> None:
    page.spill(page.down(column), or_blank(used("area_names")))


def sums_above(page: Page, columns: Sequence[str]) -> None:
    row = HEADER_ROW - 1
    page.put(f"A{row}", tr("Total"), "bold")
    for column in columns:
        cells = f"{column}{FIRST_ROW}:{column}{page.last_row}"
        page.label(f"{column}{row}", f'=IF(COUNT({cells})=0,"",SUM({cells}))', "bold count")


def largest_areas(start: Page, header_row: int, size: str, columns: dict[str, str]) -> None:
    """The largest areas by ``size``: their names, a column for each label and range, their row."""
    first, last = header_row + 1, header_row + LARGEST_SHOWN
    start.header(f"A{header_row}", [tr("Area"), *columns, tr("Row")], text_columns=1)
    place = chr(ord("B") + len(columns))
    # The row breaks ties.
    key = f"IF(ISNUMBER({used(size)}),{used(size)}-ROW({used(size)})/10^6,-1)"
    for rank, row in enumerate(range(first, last + 1), 1):
        start.spill(
            f"{place}{row}",
            f'IF(COUNT({size})<{rank},"",MATCH(LARGE({key},{rank}),{key},0))',
            "count",
        )
        cells = [
            f'=IF(${place}{row}="","",{or_blank(f"INDEX({source},${place}{row})")})'
            for source in ("area_names", *columns.values())
        ]
        start.put(f"A{row}", cells[0])
        start.row(f"B{row}", cells[1:], "count")
    start.flag_negatives(f"B{first}:{place}{last}")
