"""The sheets Settings and Areas, with a made-up example."""

from xlproj.books.kit.pages import HEADER_ROW, Book, Page, or_blank, typed
from xlproj.books.templates import areas
from xlproj.books.templates.memory import Memory
from xlproj.language import N_, tr
from xlproj.xlsx.addresses import MAX_ROW, column_letters, column_number
from xlproj.xlsx.text import quoted

MOST_COUNTS = MOST_INDICATORS = 6
DATES = {"earlier": "J:O", "later": "P:U", "target": "V:AA", "official": "AB:AG"}
"""The columns of each date's indicators."""
ACCEPT_ROW, CHECKS_ROW = 15, 17
_TARGET = {
    "target_year": N_("Target year"),
    "parent_total": N_("Parent's total in the target year"),
}
MEMORY = Memory(
    "area_names",
    ["history", "official", *(f"{date}_indicators" for date in DATES)],
    "area_codes",
    "history_years",
    read=typed,
    settings={
        **_TARGET,
        "official_year": N_("Year of the official estimate"),
        "parent_counts": N_("The parent's own figures"),
    },
)

# The two counts, then births and voters at each of the three dates.
_MADE_UP = (
    (41200, 46900, (790, 28100), (775, 33900), (770, 36700)),
    (28700, 30100, (540, 19900), (486, 22100), (462, 23100)),
    (22300, 27400, (455, 14800), (478, 19300), (497, 21700)),
    (17900, 17100, (322, 12700), (268, 13000), (239, 13100)),
    (14600, 15500, (281, 10100), (249, 11400), (251, 12200)),
    (11800, 10900, (209, 8500), (171, 8400), (148, 8300)),
    (9400, 10600, (186, 6300), (171, 7700), (177, 8300)),
    (7700, 7300, (131, 5500), (116, 5600), (99, 5500)),
    (6100, 6400, (121, 4200), (99, 4700), (101, 5000)),
    (4900, 4400, (83, 3600), (69, 3400), (57, 3400)),
    (3800, 3900, (70, 2600), (64, 2900), (55, 3000)),
    (2600, 2350, (47, 1900), (33, 1850), (35, 1800)),
)


def areas_sheet(book: Book) -> Page:
    widths = [12] * (MOST_COUNTS + 1) + [15] * len(DATES) * MOST_INDICATORS
    columns = [(10, "typed left"), (28, "typed"), *((x, "typed count") for x in widths)]
    columns.append((34, "typed"))
    page = Page(book, tr("Areas"), tr("Areas of one parent"), columns)
    page.note(
        2,
        tr(
            "Paste your areas over the example, which is made up. Type each year above its column,"
            " and keep the two latest counts under Earlier and Later. Give the same indicators, up"
            " to six, in each block, with 0 where there is none. The codes, the older counts, the"
            " official estimate and its indicators are optional. You may sort, insert and delete"
            " rows."
        ),
        "A:I",
    )
    _header(page)
    made_up = [f"{tr('Area')} {n + 1}" for n in range(len(_MADE_UP))]
    earlier, later, *indicators = zip(*_MADE_UP, strict=True)
    page.entries("area_codes", page.down("A"), [], numbers=False)
    page.entries("area_names", page.down("B"), made_up, numbers=False)
    page.entries("history", page.down("C:H"), [])
    page.column("G6", earlier)
    page.column("H6", later)
    for date, column in (("older", "F"), ("earlier", "G"), ("later", "H")):
        page.input_name(f"{date}_count", page.down(column))
    page.entries("official", page.down("I"), [])
    for (date, letters), values in zip(DATES.items(), [*indicators, ()], strict=True):
        page.entries(f"{date}_indicators", page.down(letters), values)
    page.entries("area_notes", page.down("AH"), [], numbers=False)
    # Programs may fill in these released names. No method reads the older count's indicators.
    released = {"counts": "F:H", "both_counts": "G:H", "older_indicators": "AJ:AO"}
    for name, letters in released.items():
        page.name(name, page.down(letters))
    page.hide("AJ:AO")
    areas.sums_above(page, [*map(column_letters, range(3, 3 + len(widths)))], label_column="B")
    page.sheet.autofilter(f"A{HEADER_ROW}:AH{page.last_row}")
    return page


def _header(page: Page) -> None:
    """The years of the counts are typed in it."""
    row = HEADER_ROW
    page.table_header([tr("Code"), tr("Area")], text_columns=2)
    page.put("C3", tr("Older counts"), "section left")
    page.row("G3", [tr("Earlier"), tr("Later"), tr("Official")], "section right")
    page.row(
        f"C{row}", [None] * (MOST_COUNTS - 2) + [2000, 2007, None], "input bold right filtered"
    )
    page.validate(f"C{row}:I{row}")
    years = {"older_year": "F", "earlier_year": "G", "later_year": "H", "official_year": "I"}
    years |= {"history_years": "C:H", "count_years": "F:H", "both_years": "G:H"}
    for name, letters in years.items():
        page.name(name, ":".join(f"{letter}{row}" for letter in letters.split(":")))
    for date, letters in DATES.items():
        first = column_number(letters.partition(":")[0])
        caption = f'{quoted(tr("Indicators in"))}&" "&{date}_year'
        if date == "official":
            undated = quoted(tr("Indicators in the official year"))
            caption = f'IF(official_year="",{undated},{caption})'
        page.put(f"{column_letters(first)}3", "=" + caption, "section left indented")
        for number in range(MOST_INDICATORS):
            name = "=" + or_blank(f"INDEX(indicator_names,{number + 1})")
            page.label(f"{column_letters(first + number)}{row}", name, "header filtered")
    page.put(f"AH{row}", tr("Note"), "header left")
    page.sheet.set_v_pagebreaks([9, 15, 21])  # the counts, and then a page for each date
    page.sheet.print_area(f"A1:AA{MAX_ROW}")  # without the optional columns
    areas.print_rows_used(page)


def fill_settings(settings: Page) -> None:
    settings.put("A4:G4", " ", "note", "example_note")
    settings.sheet.set_row(3, 32)
    for row, (name, value) in enumerate(zip(_TARGET, (2010, 188_500), strict=True), 5):
        settings.setting(row, tr(_TARGET[name]), name, value)
    fits = [tr("ols"), tr("weighted"), tr("robust")]
    settings.setting(7, tr("Kind of fit"), "kind_of_fit", fits[0], fits)
    settings.put("A8", tr("Names of the indicators"))
    settings.row("B8", [tr("Births"), tr("Voters"), None, None, None, None], "input right")
    settings.name("indicator_names", "B8:G8")
    areas.own_figures(settings, 10, ["earlier", "later", "official"], "G")
