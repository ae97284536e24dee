"""Estimates from symptomatic indicators: the blend and three regressions, on made-up areas."""

from xlproj.books.kit.pages import HEADER_ROW, Book, Page, now, or_blank, typed, used, where
from xlproj.books.templates import answer, areas, checks, roll, sources
from xlproj.books.templates.checks import Check
from xlproj.books.templates.memory import Memory
from xlproj.language import N_, tr
from xlproj.xlsx.addresses import column_letters, column_number
from xlproj.xlsx.text import quoted

_REGRESSIONS = {"difference": N_("Differences"), "ratio": N_("Ratios"), "rate": N_("Rates")}
METHODS = {"blend": N_("Blend"), **_REGRESSIONS}
MOST_INDICATORS = 6
DATES = {"older": "F:K", "earlier": "L:Q", "later": "R:W", "target": "X:AC"}
MEMORY = Memory(
    "area_names",
    ["counts", *(f"{date}_indicators" for date in DATES)],
    "area_codes",
    "count_years",
    read=typed,
)
_COUNTS = f"{used('earlier_used')},{used('later_used')}"
_PAST = f"{_COUNTS},{typed('earlier_indicators')},{typed('later_indicators')}"
_BLEND = f"{used('all_counts')},all_years,target_year,parent_total,{used('indicator_blocks')}"
_COLUMNS = {"difference": "B", "ratio": "C", "rate": "D", "aibi": "E", "blend": "F"}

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
    data = _data(book)
    _estimates(book)
    _regressions(book)
    sources.sheet(book)
    _basis(book)
    _settings(settings)
    lists = roll.sheet(book, ["later_count"], has_codes=True)
    checks.list_all(settings, 17, "G", _checks(lists, settings, data), lists)
    checks.place(lists, "S1", _of_adopted("remark", "method"))
    largest = answer.largest(now("later_count"))
    answer.heading(start, settings, data, otherwise=largest, remark="remark")
    _answer(start)
    return book.to_bytes()


def _call(method: str) -> tuple[str, str]:
    """The function and its arguments."""
    if method == "blend":
        return "BLEND_ESTIMATE", _BLEND
    if method == "aibi":
        return "AIBI_PROJECT", f"{_COUNTS},parent_total"
    dates, indicators = "earlier_year,later_year,target_year", typed("target_indicators")
    return (
        "SYMPTOMATIC_ESTIMATE",
        f'{_PAST},{indicators},{dates},parent_total,"{method}",kind_of_fit',
    )


def _by_adopted(formulas: dict[str, str]) -> str:
    """The one of the method adopted, which is the blend unless another is picked."""
    tests = (
        f"IF(adopted_method={quoted(tr(x))},{formulas[key]}," for key, x in _REGRESSIONS.items()
    )
    return "".join(tests) + formulas["blend"] + ")" * len(_REGRESSIONS)


def _answer(start: Page) -> None:
    labels = [*map(tr, METHODS.values())]
    start.put("A4", tr("Method adopted"), "bold")
    start.put("B4:D4", labels[0], "input", "adopted_method")
    start.validate("B4", labels)
    rows = {tr("Estimate"): "adopted_estimates", tr("Low"): "low_ends", tr("High"): "high_ends"}
    cells = {label: [answer.of_chosen(name)] for label, name in rows.items()}
    line, low, high = answer.rows_by_year(start, 6, "=shown_area", ["target_year"], cells)
    start.highlight("A7:B7", "TRUE", "bold")
    counted = {tr("Counts, as used"): [answer.of_chosen("all_counts", n) for n in (1, 2, 3)]}
    years = [f"INDEX(all_years,{n})" for n in (1, 2, 3)]
    counts = answer.rows_by_year(start, 11, tr("Year"), years, counted)
    answer.against_time(
        start, "D12", counts, [line], answer.band(start, low, high, tr("80% range"))
    )

    start.put("A15", f'={quoted(tr("The largest areas in"))}&" "&target_year', "section")
    columns = {tr(label): f"{key}_estimates" for key, label in METHODS.items()}
    columns = {"=later_year": now("later_count"), **columns, "AiBi": "aibi_estimates"}
    answer.largest_areas(start, 16, now("later_count"), columns)


def _data(book: Book) -> Page:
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


def _basis(book: Book) -> None:
    """Hidden: the counts scaled to the parent's, and each indicator's dates side by side."""
    page = areas.hidden_page(book, tr("Basis"))
    has_older = f"COUNT({now('older_count')})>0"
    page.label(f"A{HEADER_ROW}", f'=IF({has_older},older_year,"")', "")
    page.row(f"B{HEADER_ROW}", ["=earlier_year", "=later_year"])
    page.name("all_years", f"A{HEADER_ROW}:C{HEADER_ROW}")
    for date, own, column in zip(DATES, ("earlier", "earlier", "later"), "ABC", strict=False):
        counts = typed(f"{date}_count")
        scale = f"IF(COUNT(parent_counts)=2,parent_{own}/SUM({now(f'{own}_count')}),1)"
        page.spill(page.down(column), where(f"ISNUMBER({counts})", f"{counts}*{scale}"))
        page.name(f"{date}_used", page.down(column))
    page.name("all_counts", page.down("A:C"))
    first = column_number("E")
    for number in range(MOST_INDICATORS):
        for place, date in enumerate(DATES, first + len(DATES) * number):
            cells = f"INDEX({typed(f'{date}_indicators')},0,{number + 1})"
            page.spill(page.down(column_letters(place)), or_blank(cells))
    page.name("indicator_blocks", page.down(f"E:{column_letters(place)}"))


def _estimates(book: Book) -> None:
    columns = [areas.NAMES, *[(12, "count")] * 5, (2, "text"), *[(12, "count")] * 3]
    page = Page(book, tr("Estimates"), tr("Estimates"), columns)
    page.note(2, tr("Whole numbers that sum to the parent. Low and high are the 80% range."))
    labels = {"aibi": "AiBi", **{key: tr(label) for key, label in METHODS.items()}}
    page.table_header([tr("Area"), *(labels[key] for key in _COLUMNS)])
    page.header(f"H{HEADER_ROW}", [tr("Adopted"), tr("Low"), tr("High")])
    areas.names_column(page)
    for key, column in _COLUMNS.items():
        areas.results(page, page.down(column), "ROUND_TO_TOTAL({}({}))".format(*_call(key)))
        page.name(f"{key}_estimates", page.down(column))
    each = {key: or_blank(used(f"{key}_estimates")) for key in METHODS}
    page.spill(page.down("H"), _by_adopted(each))
    areas.results(page, page.down("L:M"), f"BLEND_ESTIMATE_INTERVAL({_BLEND})")
    page.hide("L:M")
    for name, letters in (
        *(("adopted_estimates", "H"), ("low_ends", "I"), ("high_ends", "J")),
        ("blend_range", "L:M"),
    ):
        page.name(name, page.down(letters))
    moved = f"{used('blend_range')}*{used('adopted_estimates')}"
    page.spill(page.down("I:J"), where(used("blend_estimates"), moved))
    areas.sums_above(page, "BCDEFH")
    page.flag_negatives(page.down("B:H"))
    page.name("results_estimates", f"A{HEADER_ROW}:E{page.last_row}")
    # What each method has to say stands on this sheet, as the first speaks only of the adopted.
    said = []
    for row, key in enumerate(_COLUMNS, 4):
        check = checks.of_call(labels[key], f"{key}_status", *_call(key))
        checks.place(page, page.spare_cell(row), check)
        said.append(
            f'IF({key}_status&""={checks.OK},"",{quoted(labels[key] + ": ")}&{key}_status&" ")'
        )
    remarks = f'IF(can_calculate,{"&".join(said)}&" "," ")'
    checks.own_line(page, "A3:J3", Check("", "methods_status", remarks))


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
    height = MOST_INDICATORS + 3
    for index, (method, label) in enumerate(_REGRESSIONS.items()):
        top = 4 + index * (height + 2)
        page.header(
            f"A{top}",
            [tr(label), tr("Key"), tr("Coefficient"), tr("Standard error"), "t", "p"],
            text_columns=2,
        )
        areas.results(
            page,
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


def _settings(settings: Page) -> None:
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


def _of_adopted(name: str, about: str) -> Check:
    each = {key: checks.of_call("", "", *_call(key), about=about).formula for key in METHODS}
    return Check(tr("Data"), name, _by_adopted(each)).after("data_status")


def _checks(lists: Page, settings: Page, data: Page) -> list[Check]:
    fatal = roll.unreadable([data], MEMORY.figures, "A")
    doubts = roll.doubtful(["later_count", "counts"], excused=roll.WAS_LOADED)
    return [
        roll.data_checks(lists, fatal, doubts),
        MEMORY.check(settings, 15),
        areas.own_figures_check(*(f"SUM({now(f'{key}_count')})" for key in ("earlier", "later"))),
        _of_adopted("adopted_status", "data"),
        checks.of_sources(),
    ]
