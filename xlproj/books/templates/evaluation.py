"""Up to five sets of estimates against a count, on the example of Angicos."""

from xlproj.books.kit import charts, measures_table
from xlproj.books.kit.pages import (
    FIRST_ROW,
    HEADER_ROW,
    Book,
    Page,
    now,
    or_blank,
    typed,
    used,
    where,
)
from xlproj.books.kit.style import INK, SERIES_COLOURS
from xlproj.books.templates import answer, areas, censuses, checks, printed, roll
from xlproj.language import tr

_METHODS = [f'=IF(INDEX(method_names,{n})="","-",INDEX(method_names,{n}))' for n in range(1, 6)]
_SIZE_CLASSES = (0, 5000, 10_000, 20_000, 50_000, 100_000)
_MAX_PAIRS = 40_000
_MADE_UP_PAIRS = (
    (1, 2),
    (1, 8),
    (2, 4),
    (2, 6),
    (2, 8),
    (3, 5),
    (3, 6),
    (4, 6),
    (5, 6),
    (5, 7),
    (6, 7),
    (6, 8),
    (7, 8),
)
_MAP = f"mapped_errors,{now('area_codes')},{now('neighbours')}"
_COMPARED = f"{typed('estimates')},{typed('observed')}"


def build(*, for_calc: bool = False) -> bytes:
    book = Book(for_calc=for_calc)
    start = answer.start_page(book, tr("Evaluation of estimates"), (27, *[12] * 5, 6, 1, 60))
    steps = tr(
        "1. Paste the count and the estimates into the next sheet and, for Moran's I, the"
        " neighbours into the one after. 2. Name the methods here. 3. Read the checks, then"
        " the results. The example is Angicos in 2010, as printed by Corrêa, Myrrha and Fígoli"
        " (2011)."
    )
    settings = areas.settings_page(book, steps, column_width=15)
    data = _data(book)
    _neighbours(book)
    _measures(book)
    errors = _errors(book)
    _clusters(book)
    brackets = _brackets(book)
    _settings(settings, data)
    answer.heading(start, settings, data, otherwise=answer.largest(now("observed")))
    _overall(start, brackets)
    _by_size(start, errors)
    return book.to_bytes()


def _data(book: Book) -> Page:
    page = Page(
        book,
        tr("Areas"),
        tr("Counts and estimates"),
        [(10, "typed left"), (28, "typed"), *[(16, "typed count")] * 6],
    )
    page.note(
        2,
        tr(
            "Paste your areas over the example, with no total row. Clear the columns of methods"
            " that you do not use. Codes are needed only for Moran's I. You may sort, insert and"
            " delete rows."
        ),
    )
    page.table_header([tr("Code"), tr("Area")], text_columns=2)
    for column, label in zip("CDEFGH", [tr("Observed"), *_METHODS], strict=True):
        page.label(f"{column}{HEADER_ROW}", label, "header filtered")
    page.sheet.set_row(HEADER_ROW - 1, 32)
    page.sheet.autofilter(f"A{HEADER_ROW}:H{page.last_row}")
    areas.print_rows_used(page)
    names, _, _, observed = zip(*printed.ANGICOS, strict=True)
    page.entries("area_names", page.down("B"), names, numbers=False)
    page.entries("area_codes", page.down("A"), range(1, len(names) + 1), numbers=False)
    page.entries("observed", page.down("C"), observed)
    page.entries(
        "estimates",
        page.down("D:H"),
        zip(printed.ANGICOS_SPLIT, printed.ANGICOS_LOGISTIC, strict=True),
    )
    areas.sums_above(page, "CDEFGH", label_column="B")
    page.flag_negatives(page.down("D:H"))
    return page


def _neighbours(book: Book) -> None:
    page = Page(book, tr("Neighbours"), tr("Neighbours"), [(20, "typed")] * 2)
    page.note(
        2,
        tr(
            "One pair of neighbouring areas in each row, by code. The example's codes and pairs"
            " are made up."
        ),
    )
    page.table_header([tr("Code"), tr("Neighbour's code")], text_columns=0)
    page.entries(
        "neighbours", page.down("A:B", HEADER_ROW + _MAX_PAIRS), _MADE_UP_PAIRS, numbers=False
    )
    page.sheet.set_portrait()


def _measures(book: Book) -> None:
    page = Page(
        book,
        tr("Measures"),
        tr("Error measures"),
        [(20, "text"), (48, "text"), *[(20, "count")] * 5],
    )
    page.note(2, tr("The measures of Silva and Santos' study of Paraná."))
    measures_table.error_measures(page, "A", _METHODS, areas.report(f"ERROR_MEASURES({_COMPARED})"))
    page.name("results_measures", f"A{HEADER_ROW}:G{HEADER_ROW + 20}")


def _errors(book: Book) -> Page:
    page = Page(
        book,
        tr("Errors"),
        tr("Relative errors"),
        [areas.NAMES, (14, "count"), *[(16, "percent")] * 5],
    )
    page.note(2, tr("The estimate over the count, less 1. Errors beyond 10% are shaded."))
    page.table_header([tr("Area"), tr("Observed"), *_METHODS])
    areas.names_column(page)
    page.spill(page.down("B"), or_blank(typed("observed")))
    estimates = typed("estimates")
    errors = where(f"can_calculate*ISNUMBER({estimates})", f"{estimates}/{typed('observed')}-1")
    page.spill(page.down("C:G"), errors)
    page.highlight(page.down("C:G"), "IF(ISNUMBER({}),ABS({})>0.1,FALSE)", "doubtful")
    page.name("relative_errors", page.down("C:G"))
    page.name("results_errors", f"A{HEADER_ROW}:G{page.last_row}")
    book.define("mapped_method_number", "IFERROR(MATCH(mapped_method,method_names,0),1)")
    return page


def _clusters(book: Book) -> None:
    columns = [
        areas.NAMES,
        (10, "percent"),
        (10, "precise"),
        (10, "precise"),
        (13, "centre"),
        (15, "percent"),
        (15, "percent"),
        (2, "text"),
        (12, "text"),
        (40, "text"),
        (12, "precise"),
    ]
    page = Page(book, "Moran", tr("Do neighbours have similar errors?"), columns)
    page.put("A2", "=INDEX(method_names,mapped_method_number)", "section")
    # Neighbours are optional, so the first sheet does not speak of them.
    checks.own_line(page, "A4:K4", checks.of_call(tr("Moran's I"), "moran_status", "MORAN_I", _MAP))
    page.note(
        3,
        tr(
            "HH: high among high. LL: low among low. HL: high among low. LH: low among high. NS:"
            " not significant. An area with no neighbour is drawn at the origin."
        ),
    )
    page.table_header(
        [
            tr("Area"),
            tr("Error"),
            "I",
            "p",
            tr("Cluster"),
            tr("Above the mean"),
            tr("Its neighbours"),
        ]
    )
    areas.names_column(page)
    page.spill(page.down("B"), or_blank(f"INDEX({used('relative_errors')},0,mapped_method_number)"))
    page.name("mapped_errors", page.down("B"))
    # With no neighbours for these codes, the check says so and the rest of the workbook stands.
    book.define("has_map", f"ISNUMBER({page.reference(f'K{FIRST_ROW}')})")
    page.header(f"I{HEADER_ROW}", [tr("Key"), tr("Measure"), tr("Value")], text_columns=2)
    page.style(f"K{FIRST_ROW + 4}:K{FIRST_ROW + 5}", "count")
    page.spill(
        page.down("I:K", FIRST_ROW + 5),
        f'IF(ISERROR(INDEX(MORAN_I({_MAP},1),1,1)),"",MORAN_I({_MAP}))',
    )
    page.spill(page.down("C:E"), f'IF(has_map,MORAN_LOCAL({_MAP}),"")')
    page.name("local_indices", page.down("C"))
    page.highlight(page.down("E"), 'AND(LEN({})=2,{}&""<>"NS")', "doubtful")
    page.name("results_clusters", f"A{HEADER_ROW}:E{page.last_row}")

    # The local index is (n - 1) z lag / sum(z^2), which gives the neighbours' mean back.
    index, errors, deviations = used("local_indices"), used("mapped_errors"), used("deviations")
    page.name("deviations", page.down("F"))
    # Text among the x values spoils Excel's chart; in Calc, zeros would fill the spare rows.
    origin = f'IF(ISNUMBER({errors}),0,"")' if book.for_calc else "0"
    mean = f"AVERAGE(IF(ISNUMBER({index}),{errors}))"
    page.spill(page.down("F"), f'IF(has_map,IF(ISNUMBER({index}),{errors}-{mean},{origin}),"")')
    lag = f"{index}*SUMSQ(deviations)/(COUNT(local_indices)-1)/{deviations}"
    page.spill(
        page.down("G"), f'IF(has_map,IF(ISNUMBER({index}),IF({deviations}=0,0,{lag}),{origin}),"")'
    )

    page.header("I13", [tr("Cluster"), "", tr("Areas")], text_columns=2)
    page.sheet.set_row(12, 15)
    for row, cluster in enumerate(("HH", "LL", "HL", "LH", "NS"), 14):
        page.put(f"I{row}", cluster)
        page.put(f"K{row}", f'=SUMPRODUCT(--({page.down("E")}&""=I{row}))', "count")
    trend = {"type": "linear", "line": {"color": SERIES_COLOURS[1]}}
    points = charts.series(
        page, "G5", page.down("F"), page.down("G"), trendline=trend, **charts.dots(INK, 4)
    )
    x_axis = {"num_format": "0%", "name": tr("The area's error, above the mean")}
    y_axis = {"num_format": "0%", "name": tr("Its neighbours' errors")}
    charts.place(
        page, "I20", "scatter", tr("Moran scatter plot"), [points], (450, 320), x_axis, y_axis
    )


def _brackets(book: Book) -> Page:
    page = Page(
        book,
        "FPM",
        tr("FPM coefficients"),
        [areas.NAMES, (14, "count"), (14, "count"), *[(16, "tenth")] * 6],
    )
    page.note(
        2,
        tr(
            "Shaded: the estimate falls in another bracket than the count. The brackets do not"
            " apply to capitals, and the coefficient paid can differ (Complementary Law 198/2023)."
        ),
    )
    page.table_header(
        [tr("Area"), tr("Observed"), tr("Short of the next bracket"), tr("By the count"), *_METHODS]
    )
    areas.names_column(page)
    page.spill(page.down("B"), or_blank(typed("observed")))
    observed, estimates = typed("observed"), typed("estimates")
    areas.figures(page, page.down("C"), f"FPM_DISTANCE({observed})")
    areas.figures(page, page.down("D"), f"FPM_COEFFICIENT({observed})")
    people = f'IF({estimates}="","",IF({estimates}<0,0,{estimates}))'
    areas.figures(page, page.down("E:I"), f"FPM_COEFFICIENT({people})")
    page.highlight(page.down("E:I"), f"AND(ISNUMBER({{}}),{{}}<>$D{FIRST_ROW})", "doubtful")
    page.put("A4", tr("In another bracket"), "bold")
    for column in "EFGHI":
        cells = page.down(column)
        differing = f"SUMPRODUCT(ISNUMBER({cells})*({cells}<>{page.down('D')}))"
        page.put(f"{column}4", f'=IF(COUNT({cells})=0,"",{differing})', "bold count")
    page.name("results_brackets", f"A{HEADER_ROW}:I{page.last_row}")
    return page


def _settings(settings: Page, data: Page) -> None:
    names = [tr("Split AiBi"), tr("Constant share"), None, None, None]
    settings.put("A5", tr("Names of the methods"))
    settings.row("B5", names, "input right")
    settings.name("method_names", "B5:F5")
    settings.setting(
        6, tr("Moran's I for (blank: the first)"), "mapped_method", None, "=method_names"
    )
    lists = roll.sheet(settings.book, ["observed"], has_codes=True)
    fatal = roll.unreadable([data], ["observed", "estimates"], "B")
    fatal |= censuses.negatives(["observed"])
    measures = checks.of_call(tr("Error measures"), "measures_status", "ERROR_MEASURES", _COMPARED)
    found = [
        roll.data_checks(lists, fatal, roll.doubtful(["observed"])),
        measures.after("data_status"),
    ]
    lists.put("S1", "=COUNT(relative_errors)>0", name="has_results")
    checks.list_all(settings, 8, "G", found, lists)


def _overall(start: Page, brackets: Page) -> None:
    for row in (4, 9, 15):  # a method's name may take two lines
        start.sheet.set_row(row, 32)
    start.header("A5", [tr("All areas"), *_METHODS], text_columns=1)
    start.header("A10", ["=shown_area", *_METHODS], text_columns=1)
    labels = tr("Mean absolute error"), tr("Areas over 10% off"), tr("Areas in another FPM bracket")
    start.column("A6", labels)
    start.column("A11", [tr("Estimate"), tr("Error"), tr("Observed")])
    start.label("B13", "=" + answer.of_chosen(now("observed")), "count")
    for number, (column, source) in enumerate(zip("BCDEF", "EFGHI", strict=True), 1):
        errors = f"INDEX(relative_errors,0,{number})"
        mean = f'(SUMIF({errors},">0")-SUMIF({errors},"<0"))/COUNT({errors})'
        far = f'COUNTIF({errors},">"&0.1)+COUNTIF({errors},"<"&-0.1)'
        start.put(f"{column}6", f'=IF(COUNT({errors})=0,"",{mean})', "bold percent")
        start.put(f"{column}7", f'=IF(COUNT({errors})=0,"",{far})', "count")
        start.put(f"{column}8", "=" + brackets.reference(f"{source}4"), "count")
        start.label(f"{column}11", "=" + answer.of_chosen(now("estimates"), number), "count")
        start.label(f"{column}12", "=" + answer.of_chosen("relative_errors", number), "signed")
    start.highlight("B6:F6", "AND(ISNUMBER({}),{}=MIN($B6:$F6))", "good")


def _by_size(start: Page, errors: Page) -> None:
    start.put("A15", tr("Mean absolute relative error, by size"), "section")
    start.header("A16", [tr("People"), *_METHODS, tr("Areas")], text_columns=1)
    sizes = errors.reference(errors.down("B"))
    limits = zip(_SIZE_CLASSES, [*_SIZE_CLASSES[1:], None], strict=True)
    for row, (low, high) in enumerate(limits, 17):
        label = (
            tr("{low} to {high} thousand", low=low // 1000, high=high // 1000)
            if high
            else tr("{low} thousand or more", low=low // 1000)
        )
        within = f'{sizes},">={low}"' + (f',{sizes},"<{high}"' if high else "")
        start.put(f"A{row}", label)
        start.put(f"G{row}", f"=COUNTIFS({within})", "count")
        for column, source in zip("BCDEF", "CDEFG", strict=True):
            cells = errors.reference(errors.down(source))
            over, under = (f'SUMIFS({cells},{within},{cells},"{sign}0")' for sign in "><")
            start.put(
                f"{column}{row}",
                f'=IF($G{row}*COUNT({cells})=0,"",({over}-{under})/$G{row})',
                "percent",
            )
    start.name("results_by_size", "A16:G22")
    bars = charts.bars(start, 16, 22, "BCDEF")
    charts.place(
        start,
        "I4",
        "column",
        tr("Mean absolute relative error, by size"),
        bars,
        (423, 420),
        None,
        {"num_format": "0%"},
    )
