"""The sheets Settings and Areas, with a made-up example."""

from xlproj.books.kit.pages import HEADER_ROW, Book, Page, or_blank, typed
from xlproj.books.templates import areas
from xlproj.books.templates.memory import Memory
from xlproj.language import tr
from xlproj.xlsx.addresses import column_letters
from xlproj.xlsx.text import quoted

MOST_INDICATORS = 6
DATES = {"older": "F:K", "earlier": "L:Q", "later": "R:W", "target": "X:AC"}
MEMORY = Memory(
    "area_names",
    ["counts", *(f"{date}_indicators" for date in DATES)],
    "area_codes",
    "count_years",
    read=typed,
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
    columns = [areas.TYPED_NAMES, (10, "typed"), *[(11, "typed count")] * 27]
    page = Page(book, tr("Areas"), tr("Areas of one parent"), columns)
    page.note(
        2,
        tr(
            "Paste your areas over the example, which is made up. Give the same indicators, up to"
            " six, in each block, and leave the other columns blank. The codes are optional, and so"
            " are the older count and its indicators, from which the blend learns."
        ),
        "A:M",
    )
    names = ["=" + or_blank(f"INDEX(indicator_names,{n})") for n in range(1, MOST_INDICATORS + 1)]
    older = f'=IF(older_year="",{quoted(tr("Older count"))},older_year)'
    page.table_header([tr("Area"), tr("Code"), older, "=earlier_year", "=later_year", *names * 4])
    page.sheet.set_v_pagebreaks([13, 23])  # so that no page has only the spare indicators
    page.put("C3", tr("Population"), "section")
    made_up = [f"{tr('Area')} {n + 1}" for n in range(len(_MADE_UP))]
    page.entries("area_names", page.down("A"), made_up, numbers=False)
    page.entries("area_codes", page.down("B"), [], numbers=False)
    earlier, later, *indicators = zip(*_MADE_UP, strict=True)
    for date, column, counts in zip(DATES, "CDE", ((), earlier, later), strict=False):
        page.entries(f"{date}_count", page.down(column), counts)
    page.input_name("counts", page.down("C:E"))
    for (date, letters), values in zip(DATES.items(), [(), *indicators], strict=True):
        year = f'IF({date}_year="",{quoted(tr("the older count"))},{date}_year)'
        page.put(f"{letters[0]}3", f'={quoted(tr("Indicators in"))}&" "&{year}', "section")
        page.entries(f"{date}_indicators", page.down(letters), values)
    page.name("both_counts", page.down("D:E"))
    page.name("both_years", f"D{HEADER_ROW}:E{HEADER_ROW}")
    areas.sums_above(page, [*map(column_letters, range(3, len(columns) + 1))])
    return page


def fill_settings(settings: Page) -> None:
    settings.put("A4:G4", " ", "note", "example_note")
    settings.sheet.set_row(3, 32)
    settings.setting(5, tr("Year of an older count (optional)"), "older_year", None)
    areas.years_of_counts(settings, 6, 2000, 2007)
    settings.name("count_years", "B5:B7")
    settings.setting(8, tr("Target year"), "target_year", 2010)
    settings.setting(9, tr("Parent's total in the target year"), "parent_total", 188_500)
    fits = [tr("ols"), tr("weighted"), tr("robust")]
    settings.setting(10, tr("Kind of fit"), "kind_of_fit", fits[0], fits)
    settings.put("A11", tr("Names of the indicators"))
    settings.row("B11", [tr("Births"), tr("Voters"), None, None, None, None], "input right")
    settings.name("indicator_names", "B11:G11")
    areas.own_figures(settings, 12, ["earlier", "later"], "G")
