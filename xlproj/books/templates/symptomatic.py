"""The three correlation methods beside AiBi, on made-up areas."""

from xlproj.books.kit.pages import HEADER_ROW, Book, Page, now, or_blank, typed
from xlproj.books.templates import answer, areas, checks, roll
from xlproj.language import N_, tr
from xlproj.xlsx.text import quoted

_METHODS = {"difference": N_("Differences"), "ratio": N_("Ratios"), "rate": N_("Rates")}
_INDICATORS = 6
_DATES = {"earlier": "D:I", "later": "J:O", "target": "P:U"}
_COUNTS = f"{typed('earlier_count')},{typed('later_count')}"
_PAST = f"{_COUNTS},{typed('earlier_indicators')},{typed('later_indicators')}"
_ABOUT_THE_RANGE = N_("Low and high are the blend's 80% range, which uses no indicator.")
_AIBI = f"{_COUNTS},parent_total"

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
    start = answer.start_page(book, tr("Estimates from symptomatic variables"))
    steps = tr(
        "1. Paste your areas and their indicators into the next sheet. 2. Fill in the shaded"
        " cells here. 3. Read the checks, then the estimates. The methods are those of Silva"
        " and Santos' study of Paraná; the example is made up."
    )
    settings = areas.settings_page(book, steps, column_width=13)
    data, estimates = _data(book), _estimates(book)
    _regressions(book)
    _settings(settings, data)
    answer.heading(start, settings, data, otherwise=answer.largest(now("later_count")))
    _answer(start, estimates)
    return book.to_bytes()


def _answer(start: Page, estimates: Page) -> None:
    labels = [*map(tr, _METHODS.values()), "AiBi", tr("Low"), tr("High")]
    cells = [estimates.reference(estimates.down(column)) for column in "BCDEGH"]
    rows = {label: [answer.of_chosen(x)] for label, x in zip(labels, cells, strict=True)}
    *lines, low, high = answer.rows_by_year(start, 4, "=shown_area", ["target_year"], rows)
    start.put("D9:G10", tr(_ABOUT_THE_RANGE), "note small")
    both = {tr("Counts"): [answer.of_chosen(now(f"{x}_count")) for x in ("earlier", "later")]}
    counts = answer.rows_by_year(start, 12, tr("Year"), ["earlier_year", "later_year"], both)
    band = answer.band(start, low, high, tr("80% range, without indicators"))
    answer.against_time(start, "C13", counts, lines, band)

    start.put("A15", f'={quoted(tr("The largest areas in"))}&" "&target_year', "section")
    columns = {"=later_year": now("later_count"), **dict(zip(labels[:4], cells, strict=False))}
    answer.largest_areas(start, 16, now("later_count"), columns)


def _arguments(method: str) -> str:
    dates = "earlier_year,later_year,target_year"
    return f'{_PAST},{typed("target_indicators")},{dates},parent_total,"{method}",kind_of_fit'


def _data(book: Book) -> Page:
    page = Page(
        book,
        tr("Areas"),
        tr("Areas of one parent"),
        [areas.TYPED_NAMES, *[(11, "typed count")] * 20],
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
    page.sheet.set_v_pagebreaks([9])  # so that no page has only the spare indicators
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
    page.input_name("both_counts", page.down("B:C"))
    page.name("both_years", f"B{HEADER_ROW}:C{HEADER_ROW}")
    areas.sums_above(page, [*"BCDEFGHIJKLMNOPQRSTU"])
    return page


def _estimates(book: Book) -> Page:
    columns = [areas.NAMES, *[(12, "count")] * 4, (2, "text"), *[(12, "count")] * 2]
    page = Page(book, tr("Estimates"), tr("Estimates"), columns)
    page.note(2, f"{tr('Whole numbers that sum to the parent')}. {tr(_ABOUT_THE_RANGE)}")
    page.header(f"G{HEADER_ROW}", [tr("Low"), tr("High")])
    page.spill(
        page.down("G:H"),
        f"BLEND_INTERVAL({typed('both_counts')},both_years,target_year,parent_total)",
    )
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


def _settings(settings: Page, data: Page) -> None:
    areas.years_of_counts(settings, 5, 2000, 2007)
    settings.setting(7, tr("Target year"), "target_year", 2010)
    settings.setting(8, tr("Parent's total in the target year"), "parent_total", 188_500)
    fits = [tr("ols"), tr("weighted"), tr("robust")]
    settings.setting(9, tr("Kind of fit"), "kind_of_fit", fits[0], fits)
    settings.put("A10", tr("Names of the indicators"))
    settings.row("B10", [tr("Births"), tr("Voters"), None, None, None, None], "input right")
    settings.name("indicator_names", "B10:G10")

    lists, counts = roll.sheet(settings.book, ["later_count"]), ["later_count", "earlier_count"]
    found = [roll.data_checks(lists, roll.unreadable([data], counts, "A"), roll.doubtful(counts))]
    found += [
        checks.of_call(tr(label), f"{method}_status", "SYMPTOMATIC_ESTIMATE", _arguments(method))
        for method, label in _METHODS.items()
    ]
    found.append(checks.of_call("AiBi", "aibi_status", "AIBI_PROJECT", _AIBI))
    checks.list_all(settings, 12, "G", found, lists)
