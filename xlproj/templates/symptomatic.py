"""The three correlation methods beside AiBi, on made-up areas."""

from xlproj.language import N_, tr
from xlproj.sheets import charts
from xlproj.sheets.kit import HEADER_ROW, Book, Page, or_blank, quoted
from xlproj.templates import areas

_METHODS = {"difference": N_("Differences"), "ratio": N_("Ratios"), "rate": N_("Rates")}
_INDICATORS = 6
_DATES = {"earlier": "D:I", "later": "J:O", "target": "P:U"}
_PAST = "earlier_count,later_count,earlier_indicators,later_indicators"
_AIBI = "earlier_count,later_count,parent_total"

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


def build(*, for_calc: bool = False) -> bytes:
    book = Book(for_calc=for_calc)
    start = areas.start_page(book, tr("Estimates from symptomatic variables"), column_width=13)
    data, estimates = _data(book), _estimates(book)
    _regressions(book)
    _settings(start, data)
    start.put("A22", f'={quoted(tr("The largest areas in"))}&" "&target_year', "section")
    labels = [*map(tr, _METHODS.values()), "AiBi"]
    columns = {
        label: estimates.reference(estimates.down(c))
        for label, c in zip(labels, "BCDE", strict=True)
    }
    areas.largest_areas(start, 23, "later_count", {"=later_year": "later_count", **columns})
    bars = charts.bars(start, 23, 31, "BCDEF", grey_first=True)
    title = tr("The largest areas: later count and estimates")
    charts.place(
        start, "I2", "bar", title, bars, (560, 700), {"num_format": "#,##0"}, {"reverse": True}
    )
    start.one_page("A1:I32")
    return book.to_bytes()


def _arguments(method: str) -> str:
    dates = "earlier_year,later_year,target_year"
    return f'{_PAST},target_indicators,{dates},parent_total,"{method}",kind_of_fit'


def _data(book: Book) -> Page:
    page = Page(
        book,
        tr("Areas"),
        tr("Areas of one parent"),
        [areas.TYPED_NAMES, *[(13, "typed count")] * 20],
    )
    page.note(
        2,
        tr(
            "Paste your areas over the example, which is made up. Give the same indicators, up to"
            " six, in each of the three blocks, and leave the other columns blank."
        ),
    )
    names = ["=" + or_blank(f"INDEX(indicator_names,{n})") for n in range(1, _INDICATORS + 1)]
    page.table_header([tr("Area"), "=earlier_year", "=later_year", *names * 3])
    page.put("B3", tr("Population"), "section")
    page.entries(
        "area_names",
        page.down("A"),
        [f"{tr('Area')} {n + 1}" for n in range(len(_MADE_UP))],
        numbers=False,
    )
    earlier, later, *indicators = zip(*_MADE_UP, strict=True)
    page.entries("earlier_count", page.down("B"), earlier)
    page.entries("later_count", page.down("C"), later)
    for (date, columns), values in zip(_DATES.items(), indicators, strict=True):
        page.put(f"{columns[0]}3", f'={quoted(tr("Indicators in"))}&" "&{date}_year', "section")
        page.entries(f"{date}_indicators", page.down(columns), values)
    areas.sums_above(page, [*"BCDEFGHIJKLMNOPQRSTU"])
    return page


def _estimates(book: Book) -> Page:
    page = Page(book, tr("Estimates"), tr("Estimates"), [areas.NAMES, *[(16, "count")] * 4])
    page.note(2, tr("Whole numbers that sum to the parent"))
    page.table_header([tr("Area"), *map(tr, _METHODS.values()), "AiBi"])
    areas.names_column(page)
    calls = [
        *(f"SYMPTOMATIC_ESTIMATE({_arguments(m)})" for m in _METHODS),
        f"AIBI_PROJECT({_AIBI})",
    ]
    for column, call in zip("BCDE", calls, strict=True):
        page.spill(page.down(column), f"ROUND_TO_TOTAL({call})")
    areas.sums_above(page, "BCDE")
    page.flag_negatives(page.down("B:E"))
    page.name("results_estimates", f"A{HEADER_ROW}:E{page.last_row}")
    page.sheet.set_portrait()
    return page


def _regressions(book: Book) -> None:
    columns = [
        (22, "text"),
        (12, "text"),
        (14, "six"),
        (14, "six"),
        (12, "decimal"),
        (12, "precise"),
    ]
    page = Page(book, tr("Regressions"), tr("Regressions"), columns)
    page.note(
        2,
        tr(
            "The change in each area's share of the population, on the changes in its shares of"
            " the indicators."
        ),
    )
    height = _INDICATORS + 3
    for index, (method, label) in enumerate(_METHODS.items()):
        top = 4 + index * (height + 2)
        page.header(
            f"A{top}",
            [tr(label), tr("Key"), tr("Coefficient"), tr("Standard error"), "t", "p"],
            text_columns=2,
        )
        page.spill(
            f"B{top + 1}:F{top + height}",
            f'SYMPTOMATIC_FIT({_PAST},earlier_year,later_year,"{method}",kind_of_fit)',
        )
        for row in range(top + 1, top + 1 + height):
            page.put(
                f"A{row}",
                f'=IFERROR(INDEX(indicator_names,MATCH(B{row}&"",{{"x1","x2","x3","x4","x5","x6"}},0))&"","")',
            )
        page.highlight(f"C{top + 1}:C{top + height}", f'B{top + 1}&""="N"', "count")
        page.name(f"results_{method}", f"A{top}:F{top + height}")
    page.sheet.set_portrait()


def _settings(start: Page, data: Page) -> None:
    areas.instructions(
        start,
        tr(
            "1. Paste your areas and their indicators into the next sheet. 2. Fill in the shaded"
            " cells here. 3. Read the checks, then the estimates. The methods are those of Silva"
            " and Santos' study of Paraná; the example is made up."
        ),
    )
    areas.years_of_counts(start, 5, 2000, 2007)
    start.setting(7, tr("Target year"), "target_year", 2010)
    start.setting(8, tr("Parent's total in the target year"), "parent_total", 188_500)
    fits = [tr("ols"), tr("weighted"), tr("robust")]
    start.setting(9, tr("Kind of fit"), "kind_of_fit", fits[0], fits)
    start.put("A10", tr("Names of the indicators"))
    start.row("B10", [tr("Births"), tr("Voters"), None, None, None, None], "input right")
    start.name("indicator_names", "B10:G10")

    start.put("A12", tr("Checks"), "section")
    areas.checks_of_data(start, 13, "G", [data], ["later_count", "earlier_count"])
    for row, (method, label) in enumerate(_METHODS.items(), 16):
        check = f'XLPROJ_CHECK_AREAS(area_names,"SYMPTOMATIC_ESTIMATE",{_arguments(method)})'
        start.status(f"B{row}:G{row}", tr(label), check, f"{method}_status")
    start.status(
        "B19:G19", "AiBi", f'XLPROJ_CHECK_AREAS(area_names,"AIBI_PROJECT",{_AIBI})', "aibi_status"
    )
