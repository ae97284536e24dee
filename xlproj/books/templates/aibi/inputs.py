"""The sheets Settings and Areas, with the example of Angicos."""

from xlproj.books.kit import printing
from xlproj.books.kit.pages import HEADER_ROW, Book, Page, or_blank, typed
from xlproj.books.templates import areas
from xlproj.books.templates.memory import Memory
from xlproj.books.templates.printed import ANGICOS
from xlproj.language import N_, tr
from xlproj.xlsx.addresses import MAX_ROW, Area, column_letters

COUNTS = 6
GROUPINGS = 3
COLUMNS = ("area_codes", "area_names", "official", "observed", "area_notes")
"""The inputs of the sheet Areas that take one column."""
ACCEPT_ROW, CHECKS_ROW = 17, 19
VARIANTS = {"low": N_("Low total"), "high": N_("High total")}
MEMORY = Memory(
    "area_names",
    ["counts", "official", "factors"],
    "area_codes",
    "count_years",
    read=typed,
    settings={
        "official_year": N_("Year of the official estimate"),
        "parent_counts": N_("The parent's own figures"),
    },
)


def variants_of(book: Book) -> dict[str, str]:
    """A plain workbook has no room for them, as each takes as many formulas as the projection."""
    return {} if book.plain else VARIANTS


def across(book: Book, row: int, first: int = 2) -> str:
    """A row with a cell for each target year, from that column."""
    return str(Area.at((row, first), 1, book.max_years))


def settings(book: Book) -> Page:
    steps = tr(
        "1. Paste your areas into the next sheet. 2. Fill in the shaded cells here. 3. Read the"
        " status on the first sheet, and then the sheet Projection."
    )
    page = areas.settings_page(book, steps, column_width=11, narrow=7)
    page.sheet.set_column(8, book.max_years, 11)
    if book.for_calc:
        printing.across_pages(page.sheet, [38, *[11] * book.max_years], 1)
        page.print_across_to("MAX(8,1+years_used)")
    optional = tr("optional")
    rows = {
        "target_years": (tr("Target years"), "input"),
        "given_totals": (tr("Parent's totals (optional)"), "input count"),
        "parent_totals": (tr("Totals used"), ""),
        **{
            f"{key}_totals": (f"{tr(x)} ({optional})", "input count")
            for key, x in variants_of(book).items()
        },
    }
    for row, (name, (label, look)) in enumerate(rows.items(), 5):
        page.put(f"A{row}", label)
        page.name(name, across(book, row))
        if look:
            page.style(across(book, row), look)
            page.validate(across(book, row))
    page.row("B5", [2010, 2015, 2020], "input")
    for number in range(1, book.max_years + 1):
        # Counted, so that it stays under its year when a column is inserted or deleted.
        column = column_letters(1 + number)
        total = or_blank(f"INDEX(central_totals,COLUMNS($A1:{column}1)-1)")
        page.label(f"{column}7", f'=IFERROR({total},"")', "count")
    page.note(
        10,
        tr(
            "A blank total between two others is interpolated. After the last, the growing and the"
            " shrinking areas each keep their exponential rate."
        ),
    )
    areas.own_figures(page, 12, ["earlier", "later", "official"], "H")
    page.note(
        4,
        tr(
            "The example is the microregion of Angicos (RN), from Corrêa, Myrrha and Fígoli"
            " (2011). That paper's logistic column repeats the shares of 2000 by mistake. To"
            " obtain it, give the target year 2000 with the total 49711."
        ),
    )
    page.name("example_note", "A4")
    return page


def data(book: Book) -> Page:
    columns = [(10, "typed left"), (28, "typed"), *[(11, "typed count")] * (COUNTS + 1)]
    columns += [(13, "typed count"), *[(16, "typed indented")] * GROUPINGS, (34, "typed")]
    page = Page(book, tr("Areas"), tr("Areas of one parent"), columns)
    page.sheet.set_column("O:T", 10, book.format("typed precise"))
    page.note(
        2,
        tr(
            "Paste your areas over the example, with no total row. Type each year above its column,"
            " and keep the two latest counts under Earlier and Later. All else is optional. You may"
            " sort, insert and delete rows."
        ),
        "A:K",
    )
    captions = {
        "C3": (tr("Older counts"), "left"),
        "G3": (tr("Earlier"), "right"),
        "H3": (tr("Later"), "right"),
        "I3": (tr("Official"), "right"),
        "K3": (tr("Your regions"), "indented"),
        "O3": (tr("Factors that multiply the counts"), "left"),
    }
    for cell, (caption, look) in captions.items():
        page.put(cell, caption, f"section {look}")
    _header(page)

    names, earlier, later, observed = zip(*ANGICOS, strict=True)
    page.entries("area_codes", page.down("A"), [], numbers=False)
    page.entries("area_names", page.down("B"), names, numbers=False)
    page.entries("counts", page.down("C:H"), [])
    page.column("G6", earlier)
    page.column("H6", later)
    for name, letters in (("older_count", "F"), ("earlier_count", "G"), ("later_count", "H")):
        page.input_name(name, page.down(letters))
    page.name("counts_given", page.down("G:H"))
    page.entries("official", page.down("I"), [])
    page.entries("observed", page.down("J"), observed)
    page.entries("regions", page.down("K:M"), [], numbers=False)
    page.entries("area_notes", page.down("N"), [], numbers=False)
    page.entries("factors", page.down("O:T"), [])
    areas.sums_above(page, "CDEFGHIJ", label_column="B")
    page.sheet.autofilter(f"A{HEADER_ROW}:T{page.last_row}")
    return page


def _header(page: Page) -> None:
    """The years and the groupings' names are typed in it."""
    row = HEADER_ROW
    page.table_header([tr("Code"), tr("Area")], text_columns=2)
    page.sheet.print_area(f"A1:K{page.last_row if page.book.for_calc else MAX_ROW}")
    page.sheet.set_v_pagebreaks([])
    page.sheet.fit_to_pages(1, 0)
    areas.print_rows_used(page)
    page.row(f"C{row}", [None] * (COUNTS - 2) + [1991, 2000, None], "input bold right filtered")
    page.validate(f"C{row}:I{row}")
    page.put(f"J{row}", tr("Observed"), "header filtered")
    page.row(f"K{row}", [tr("Region"), *[None] * (GROUPINGS - 1)], "input bold left indented")
    page.put(f"N{row}", tr("Note"), "header left")
    for year, factor in zip("CDEFGH", "OPQRST", strict=True):
        page.label(f"{factor}{row}", "=" + or_blank(f"{year}{row}"), "header filtered")
    cells = {"older_year": "F", "earlier_year": "G", "later_year": "H", "official_year": "I"}
    for name, column in cells.items():
        page.name(name, f"{column}{row}")
    page.name("count_years", f"C{row}:H{row}")
    page.name("groupings", f"K{row}:M{row}")
