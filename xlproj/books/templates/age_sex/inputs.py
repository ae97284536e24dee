"""The sheets Settings and Areas, with the ages of Belo Horizonte's region and made-up counts."""

from collections.abc import Sequence

import numpy as np

from xlproj.books.kit.pages import HEADER_ROW, Book, Page, or_blank, typed
from xlproj.books.templates import areas, printed
from xlproj.books.templates.memory import Memory
from xlproj.language import N_, tr
from xlproj.xlsx.addresses import column_letters, column_number
from xlproj.xlsx.text import quoted

SEXES = {"men": N_("Men"), "women": N_("Women")}
MOST_GROUPS = 19
"""Up to 90 and over, as in IBGE's projections."""
AGE_HEADERS = ["=" + or_blank(f"INDEX(age_groups,{n})") for n in range(1, MOST_GROUPS + 1)]
AGE_STYLE = [(11, "count")] * MOST_GROUPS
COUNTS = ["men_earlier", "men_seed", "women_earlier", "women_seed"]
ACCEPT_ROW, CHECKS_ROW = 31, 33
MEMORY = Memory(
    "area_names",
    [*COUNTS, "men_earlier_ages", "women_earlier_ages", "area_targets", "area_ranges"],
    "area_codes",
    "count_years",
    read=typed,
    settings={
        "target_year": N_("Target year"),
        "men_age_totals": N_("The parent's men"),
        "women_age_totals": N_("The parent's women"),
    },
)
_EXAMPLE_AGES = [*(f"{age}-{age + 4}" for age in range(0, 80, 5)), "80+"]
_COLUMNS = {
    "men_earlier": "C",
    "women_earlier": "D",
    "men_seed": "E:W",
    "women_seed": "X:AP",
    "area_targets": "AQ",
    "area_ranges": "AR:AS",
    "men_earlier_ages": "AT:BL",
    "women_earlier_ages": "BM:CE",
}
_LAST_COLUMN = column_number("CE")
_GROUPS_ON_A_PAGE = 10


def areas_sheet(book: Book) -> Page:
    """All of an area's figures are in one row, so that no sorting can part them."""
    columns = [(10, "typed left"), (28, "typed"), *[(11, "typed count")] * (_LAST_COLUMN - 2)]
    page = Page(book, tr("Areas"), tr("Areas of one parent"), columns)
    page.note(
        2,
        tr(
            "Paste each area's men and women at the earlier count, and their ages at the later one."
            " Further right, and optional, are the areas' totals in the target year and the earlier"
            " count by age. You may sort, insert and delete rows. The example's counts are made up:"
            " the paper prints them only in part."
        ),
        "A:K",
    )
    _header(page)
    example: dict[str, Sequence[object]] = {}
    for index, sex in enumerate(SEXES):
        names = f"{sex}_earlier", f"{sex}_seed", f"{sex}_earlier_ages"
        example |= dict(zip(names, _made_up_counts(index), strict=True))
    page.entries("area_codes", page.down("A"), [], numbers=False)
    page.entries(
        "area_names", page.down("B"), [x[0] for x in printed.BELO_HORIZONTE], numbers=False
    )
    for name, letters in _COLUMNS.items():
        page.entries(name, page.down(letters), example.get(name, []))
    summed = (column_letters(n) for n in range(3, _LAST_COLUMN + 1))
    areas.sums_above(page, [x for x in summed if x not in ("AR", "AS")], label_column="B")
    page.sheet.autofilter(HEADER_ROW - 1, 0, page.last_row - 1, _LAST_COLUMN - 1)
    return page


def _header(page: Page) -> None:
    page.table_header([tr("Code"), tr("Area")], text_columns=2)
    men, women = map(tr, SEXES.values())
    optional = quoted(f" ({tr('optional')})")
    blocks = {
        "men_earlier": ("earlier_year", [men, women]),
        "men_seed": (f'{quoted(men)}&", "&later_year', AGE_HEADERS),
        "women_seed": (f'{quoted(women)}&", "&later_year', AGE_HEADERS),
        "area_targets": (
            f'{quoted(tr("Both sexes"))}&", "&target_year&{optional}',
            [tr("Total"), tr("Low"), tr("High")],
        ),
        "men_earlier_ages": (f'{quoted(men)}&", "&earlier_year&{optional}', AGE_HEADERS),
        "women_earlier_ages": (f'{quoted(women)}&", "&earlier_year&{optional}', AGE_HEADERS),
    }
    starts = []
    for name, (caption, labels) in blocks.items():
        first = column_number(_COLUMNS[name].partition(":")[0])
        own = range(first, first + len(labels), _GROUPS_ON_A_PAGE)
        starts += [column - 1 for column in own if labels is AGE_HEADERS]
        for column in own:
            page.put(f"{column_letters(column)}3", "=" + caption, "section left indented")
        for column, label in enumerate(labels, first):
            page.label(f"{column_letters(column)}{HEADER_ROW}", label, "header filtered")
    page.sheet.set_v_pagebreaks(starts[1:])
    areas.print_rows_used(page)


def _made_up_counts(index: int) -> tuple[list[int], list[tuple[int, ...]], list[tuple[int, ...]]]:
    """An earlier total, and both counts by age: the later first. Near the paper's 2010."""
    sizes = np.array([row[1 + index] for row in printed.BELO_HORIZONTE])
    lag = np.array([0, 14, 3, 7, 5, 2, 20, 17]) / 100
    ages = np.array(printed.BELO_HORIZONTE_AGES[index])
    younger = ages * np.exp(-np.outer(0.05 + lag / 10, np.arange(len(ages))))
    later = younger / younger.sum(axis=1, keepdims=True) * (sizes * 0.86 * (1 + lag))[:, None]
    totals, later = np.rint(sizes * 0.73 * (1 + lag) ** 1.9), np.rint(later)
    younger = later * np.exp(-0.04 * np.arange(len(ages)))
    earlier = np.rint(younger * (totals / younger.sum(axis=1))[:, None])
    return totals.tolist(), [*map(tuple, later.tolist())], [*map(tuple, earlier.tolist())]


def fill_settings(settings: Page) -> None:
    areas.years_of_counts(settings, 5, 1991, 2000)
    settings.name("count_years", "B5:B6")
    settings.put("A4:G4", " ", "note", "example_note")
    settings.setting(7, tr("Target year"), "target_year", 2010)
    settings.setting(
        8,
        tr("Sex to retrace in the steps"),
        "traced_sex",
        tr("Men"),
        [tr(label) for label in SEXES.values()],
    )
    labels, last = [tr(label) for label in SEXES.values()], 10 + MOST_GROUPS
    settings.put("A9", tr("The parent in the target year"), "section")
    settings.header("A10", [tr("Age group"), *labels], text_columns=1)
    settings.style(f"A11:A{last}", "input")
    settings.style(f"B11:C{last}", "input count")
    settings.column("A11", _EXAMPLE_AGES, "input")
    settings.name("age_groups", f"A11:A{last}")
    settings.validate(f"B11:C{last}")
    for sex, column, ages in zip(SEXES, "BC", printed.BELO_HORIZONTE_AGES, strict=True):
        settings.column(f"{column}11", ages, "input count")
        settings.name(f"{sex}_age_totals", f"{column}11:{column}{last}")
    settings.sheet.set_portrait()
