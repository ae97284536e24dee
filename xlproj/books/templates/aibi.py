"""The blend, AiBi, split AiBi and logistic shares, on the example of Angicos."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from xlproj.books.kit import backtest_table, measures_table
from xlproj.books.kit.pages import HEADER_ROW, Book, Page, or_blank, used
from xlproj.books.kit.timeline import Track
from xlproj.books.templates import answer, areas, checks
from xlproj.books.templates.checks import Check
from xlproj.books.templates.printed import ANGICOS
from xlproj.language import N_, tr
from xlproj.methods import backtest
from xlproj.xlsx.addresses import column_letters
from xlproj.xlsx.text import quoted

_COUNTS = "earlier_used,later_used"
_CENSUSES = f"{_COUNTS},earlier_year,later_year"
_HISTORY = "all_counts,all_years"
_YEAR_COLUMNS = "BCDEFG"


@dataclass(frozen=True)
class _Method:
    key: str
    label: str
    function: str
    arguments: str
    note: str
    coefficients: str = ""
    columns: Sequence[tuple[str, str]] = ()


_A_AND_B = (("a", "six"), ("b", "count"))
_METHODS = (
    _Method(
        "plain",
        N_("Plain AiBi"),
        "AIBI_PROJECT",
        f"{_COUNTS},parent_totals",
        N_("The official method: each area is a times the parent's total, plus b."),
        f"AIBI_COEFFICIENTS({_COUNTS})",
        _A_AND_B,
    ),
    _Method(
        "split",
        N_("Split AiBi"),
        "AIBI_SPLIT",
        f"{_CENSUSES},target_years,parent_totals",
        N_("Each area is a times the total of its group, growing or shrinking, plus b."),
        "",
        _A_AND_B,
    ),
    _Method(
        "logistic",
        N_("Logistic"),
        "LOGISTIC_PROJECT",
        f"{_CENSUSES},target_years,parent_totals",
        N_("Each area's share of the parent follows a logistic curve between L1 and L2."),
        f"LOGISTIC_COEFFICIENTS({_CENSUSES})",
        (*_A_AND_B, *((name, "precise") for name in ("L1", "L2", "alpha", "beta"))),
    ),
    _Method(
        "blend",
        N_("Blend"),
        "BLEND_PROJECT",
        f"{_HISTORY},target_years,parent_totals",
        N_("The recommended method: each area's share keeps part of its past trend, which fades."),
    ),
)
_BY_MERIT = (_METHODS[-1], *_METHODS[:-1])


def build(*, for_calc: bool = False) -> bytes:
    book = Book(for_calc=for_calc)
    start = answer.start_page(book, tr("Projection by the blend, AiBi and logistic shares"))
    steps = tr(
        "1. Paste your areas into the next sheet. 2. Fill in the shaded cells here. 3. Read"
        " the checks, then each method's sheet."
    )
    settings = areas.settings_page(book, steps, column_width=12, narrow=7)
    data = _data(book)
    pages = [_projection(book, method) for method in _METHODS]
    _intervals(book)
    _comparison(book)
    _backtest(book)
    _settings(settings)
    checks.list_all(settings, 13, "H", _checks(settings, data))
    answer.heading(start, settings, data, otherwise=answer.largest("later_count"))
    _chosen_area(start)
    _largest(start, pages)
    return book.to_bytes()


def _data(book: Book) -> Page:
    page = Page(
        book,
        tr("Areas"),
        tr("Areas of one parent"),
        [areas.TYPED_NAMES, *[(16, "typed count")] * 4],
    )
    page.note(
        2,
        tr(
            "Paste your areas over the example, with no total row. Two columns are optional: a"
            " count in the first target year, to compare with, and an older count on the same"
            " boundaries, from which the blend learns."
        ),
    )
    older = f'=IF(older_year="",{quoted(tr("Older count"))},older_year)'
    page.table_header([tr("Area"), "=earlier_year", "=later_year", tr("Observed"), older])
    names, *counts = zip(*ANGICOS, strict=True)
    page.entries("area_names", page.down("A"), names, numbers=False)
    for name, column, values in zip(
        ("earlier_count", "later_count", "observed"), "BCD", counts, strict=True
    ):
        page.entries(name, page.down(column), values)
    page.entries("older_count", page.down("E"), [])
    page.name("counts_given", page.down("B:C"))
    areas.sums_above(page, "BCDE")
    return page


def _settings(settings: Page) -> None:
    settings.setting(4, tr("Year of an older count (optional)"), "older_year", None)
    areas.years_of_counts(settings, 5, 1991, 2000)
    settings.put("D4", tr("The parent's own figures for those years (optional)"))
    for row, count in enumerate(("earlier", "later"), 5):
        settings.put(f"D{row}", None, "input count", f"parent_{count}")
    settings.name("parent_counts", "D5:D6")
    settings.validate("D5:D6")
    settings.put(
        "E5:H6",
        tr("From the projection that gives the totals. The counts are scaled to them."),
        "note small",
    )
    settings.column("A7", [tr("Target years"), tr("Parent's totals (optional)"), tr("Totals used")])
    settings.row("B7", [2010, 2015, 2020, None, None, None], "input")
    settings.style("B8:G8", "input count")
    settings.validate("B7:G8")
    for column in _YEAR_COLUMNS:
        year, given = f"{column}7", f"{column}8"
        trend = f"SUM(AIBI_SPLIT({_CENSUSES},{year}))"
        settings.spill(f"{column}9", f'IF({given}<>"",{given},IF({year}="","",{trend}))', "count")
    for name, row in (("target_years", 7), ("given_totals", 8), ("parent_totals", 9)):
        settings.name(name, f"B{row}:G{row}")
    settings.note(
        10,
        tr(
            "Where no total is given, the growing and the shrinking areas each keep their"
            " exponential rate."
        ),
        "A:H",
    )
    settings.note(
        11,
        tr(
            "The example is the microregion of Angicos (RN), from Corrêa, Myrrha and Fígoli"
            " (2011). That paper's logistic column repeats the shares of 2000 by mistake. To"
            " obtain it, give the target year 2000 with the total 49711."
        ),
    )


def _checks(settings: Page, data: Page) -> list[Check]:
    numbers = ["later_count", "earlier_count", "observed", "older_count"]
    found = [checks.of_data(settings, [data], numbers)]
    # If the trend that stands in for a total has failed, the cause is there.
    no_trend = "ISERROR(SUM(parent_totals))>ISERROR(SUM(given_totals))"
    trend = checks.of_call("", "", "AIBI_SPLIT", f"{_CENSUSES},target_years").formula
    for method in _BY_MERIT:
        name = f"{method.key}_status"
        own = checks.of_call(tr(method.label), name, method.function, method.arguments)
        found.append(replace(own, formula=f"IF({no_trend},{trend},{own.formula})"))
    check = 'XLPROJ_CHECK("CENSUS_ADJUST",counts_given,parent_counts)'
    both = quoted(tr("Give both of the parent's own figures, or neither."))
    check = f'IF(COUNTA(parent_counts)=0,"OK",IF(COUNT(parent_counts)<2,{both},{check}))'
    return [*found, Check(tr("Adjustment"), "adjustment_status", check)]


def _chosen_area(start: Page) -> None:
    def each_year(table: str, first: int = 1, step: int = 1) -> list[str]:
        return [answer.of_chosen(table, first + step * n) for n in range(len(_YEAR_COLUMNS))]

    years = [f"INDEX(target_years,{n})" for n in range(1, len(_YEAR_COLUMNS) + 1)]
    blend, *others = ((tr(method.label), each_year(f"{method.key}_whole")) for method in _BY_MERIT)
    ends = {tr("Low"): each_year("ranges", 1, 2), tr("High"): each_year("ranges", 2, 2)}
    rows = {tr("Blend (recommended)"): blend[1], **ends, **dict(others)}
    first, low, high, *lines = answer.rows_by_year(start, 4, "=shown_area", years, rows)
    start.highlight("A5:G5", "TRUE", "bold")
    start.name("chosen_projections", "A4:G10")

    past = [f"{count}_year" for count in ("older", "earlier", "later")]
    cells = [answer.of_chosen("all_counts", n) for n in (1, 2, 3)]
    rows = {tr("Counts, as used"): cells, tr("Observed"): ['""'] * 3}
    counts, _ = answer.rows_by_year(start, 12, tr("Counts"), past, rows)
    start.header("E12", ['=IF(COUNT(observed)=0,"",INDEX(target_years,1))'])
    start.label("E14", "=" + answer.of_chosen("observed"), "count")
    start.put("K4", f'=IF(E14="","",{quoted(tr("Observed"))})')
    band = answer.band(start, low, high, tr("80% range"))
    answer.against_time(start, "D13", [counts, Track("K4", "E12", "E14")], [first, *lines], band)


def _largest(start: Page, pages: Sequence[Page]) -> None:
    start.put("A16", f'={quoted(tr("The largest areas in"))}&" "&B4', "section")
    columns = {
        tr(m.label): page.reference(page.down("I")) for m, page in zip(_METHODS, pages, strict=True)
    }
    # Programs read this table by position, so a new method's column goes last.
    blend = {tr("Blend"): columns.pop(tr("Blend"))}
    columns = {"=later_year": "later_count", **columns, tr("Observed"): "observed", **blend}
    answer.largest_areas(start, 17, "later_count", columns)
    start.name("projections", "A17:G25")


def _projection(book: Book, method: _Method) -> Page:
    gap, label = (2, "text"), tr(method.label)
    coefficients = [(13, words) for _, words in method.columns]
    page = Page(
        book,
        label,
        label,
        [areas.NAMES, *[(13, "count")] * 6, gap, *[(15, "decimal")] * 6, gap, *coefficients],
    )
    page.note(2, tr(method.note))
    page.put("B3", tr("Whole numbers that sum to the parent"), "section")
    page.put("I3", tr("As calculated"), "section")
    years = ["=" + or_blank(f"INDEX(target_years,{n})") for n in range(1, 7)]
    page.table_header([tr("Area"), *years])
    page.header(f"I{HEADER_ROW}", years)
    areas.names_column(page)
    page.spill(
        page.down("I:N"), f"{method.function}({method.arguments})", name=f"{method.key}_values"
    )
    page.spill(page.down("B:G"), f"ROUND_TO_TOTAL({method.key}_values)")
    page.name(f"{method.key}_whole", page.down("B:G"))
    if method.columns:
        page.put("P3", tr("Coefficients"), "section")
        page.header(f"P{HEADER_ROW}", [name for name, _ in method.columns])
    if method.coefficients:
        page.spill(page.down(f"P:{column_letters(15 + len(method.columns))}"), method.coefficients)
    elif method.columns:
        _coefficients_by_group(page)
    areas.sums_above(page, _YEAR_COLUMNS + "IJKLMN")
    page.flag_negatives(page.down("B:N"))
    page.name(f"results_{method.key}", f"A{HEADER_ROW}:G{page.last_row}")
    return page


def _coefficients_by_group(page: Page) -> None:
    """With no call, whose parents would be fixed in a copy with formulas: areas change groups."""
    earlier, later, change = used("earlier_used"), used("later_used"), used("changes")
    page.spill(page.down("S"), f'IFERROR(IF({later}={earlier},"",{later}-{earlier}),"")')
    page.name("changes", page.down("S"))
    page.hide("S:S")

    def of_group(column: str) -> str:
        return f'IF({change}>0,SUMIF(changes,">0",{column}),SUMIF(changes,"<0",{column}))'

    a = f"{change}/{of_group('changes')}"
    for column, value in zip("PQ", (a, f"{earlier}-{a}*{of_group('earlier_used')}"), strict=True):
        page.spill(page.down(column), f'IF(ISNUMBER({change}),IF(text_cells>0,"",{value}),"")')


def _intervals(book: Book) -> None:
    """Out of sight are the counts side by side, as the blend takes them."""
    columns = [areas.NAMES, *[(13, "count")] * 12]
    page = Page(book, tr("Intervals"), tr("How sure the blend is"), columns)
    page.note(
        2,
        tr("About 8 areas in 10 should fall between low and high, if the parent's total is right."),
    )
    page.table_header([tr("Area")])
    areas.names_column(page)
    for number in range(1, len(_YEAR_COLUMNS) + 1):
        low, high = column_letters(2 * number), column_letters(2 * number + 1)
        year, total = f"INDEX(target_years,{number})", f"INDEX(parent_totals,{number})"
        ends = [f'=IF({year}="","",{quoted(end)}&" "&{year})' for end in (tr("Low"), tr("High"))]
        page.header(f"{low}{HEADER_ROW}", ends)
        interval = f"BLEND_INTERVAL({_HISTORY},{year},{total})"
        page.spill(page.down(f"{low}:{high}"), f'IF({year}="","",{interval})')
    page.name("ranges", page.down("B:M"))
    page.name("results_intervals", f"A{HEADER_ROW}:M{page.last_row}")

    counts = ("older", "earlier", "later")
    page.hide("N:Q")
    page.header(f"O{HEADER_ROW}", ["=" + or_blank(f"{count}_year") for count in counts])
    for column, count in zip("OPQ", counts, strict=True):
        given = or_blank(used(f"{count}_count"))
        ready, adjusted = "COUNT(parent_counts)=2", f"CENSUS_ADJUST({count}_count,parent_{count})"
        if count == "older":  # by the earlier count's factor, which keeps the trend between them
            older = used("older_count")
            adjusted = f'IF({older}="","",{older}*parent_earlier/SUM(earlier_count))'
        given = f"IF({ready},{adjusted},{given})"
        page.name(f"{count}_used", page.down(column))
        page.spill(page.down(column), given)
    page.name("all_counts", page.down("O:Q"))
    page.name("all_years", f"O{HEADER_ROW}:Q{HEADER_ROW}")


def _backtest(book: Book) -> None:
    page = backtest_table.page(book)
    page.note(
        2,
        tr(
            "Each method projects the later count from the two before it, given the parent's true"
            " total. With no older count, it projects the observed one."
        ),
    )
    result = backtest_table.frame(page, list(backtest.methods(earlier_counts=2)))
    for column, count in zip("MNO", ("earlier_count", "later_count", "observed"), strict=True):
        page.spill(page.down(column), or_blank(used(count)))
    years = ["=earlier_year", "=later_year", "=INDEX(target_years,1)"]
    page.row(f"M{HEADER_ROW}", years)
    page.hide("M:O")
    observed = f"BACKTEST({page.down('M:O')},M{HEADER_ROW}:O{HEADER_ROW})"
    observed = f'IF(can_compare,IF(O{HEADER_ROW}>later_year,{observed},""),"")'
    page.spill(result, f'IF(older_year="",{observed},BACKTEST({_HISTORY}))', "quiet small")
    needs = quoted(tr("This needs an older count and its year, or an observed count."))
    page.label("A3", f'=IF(B{HEADER_ROW}&""="",{needs},"")', "section")


def _comparison(book: Book) -> None:
    columns = [
        areas.NAMES,
        *[(12, "count")] * 5,
        *[(12, "percent")] * 4,
        (2, "text"),
        (20, "text"),
        (46, "text"),
        *[(16, "count")] * 4,
    ]
    page = Page(book, tr("Comparison"), tr("Comparison with a later count"), columns)
    missing = quoted(tr("To compare, give every area an observed count above zero."))
    ready = 'AND(text_cells=0,COUNTIF(observed,">0")=COUNT(later_count))'
    page.put("A2", f'=IF({ready},{quoted(tr("Year:"))}&" "&INDEX(target_years,1),{missing})')
    book.define("can_compare", ready)
    page.put("C4", tr("Projections"), "section")
    page.put("G4", tr("Errors"), "section")
    labels = [tr(method.label) for method in _METHODS]
    page.table_header([tr("Area"), tr("Observed"), *labels, *labels])
    areas.names_column(page)
    page.spill(page.down("B"), or_blank(used("observed")))
    for column, method in zip("CDEF", _METHODS, strict=True):
        page.spill(page.down(column), f'IF(can_compare,INDEX({method.key}_values,0,1),"")')
    page.name("compared", page.down("C:F"))
    errors = f'IF(ISNUMBER({used("compared")}),{used("compared")}/{used("observed")}-1,"")'
    page.spill(page.down("G:J"), f'IF(can_compare,{errors},"")')
    page.flag_negatives(page.down("C:F"))
    measures_table.error_measures(
        page, "L", labels, 'IF(can_compare,ERROR_MEASURES(compared,observed),"")'
    )
