"""AiBi, split AiBi and logistic shares, on the example of Angicos."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlproj.language import N_, tr
from xlproj.templates import areas, charts
from xlproj.templates.kit import (
    FIRST_ROW,
    HEADER_ROW,
    LAST_ROW,
    Book,
    Page,
    down,
    or_blank,
    quoted,
    used,
)
from xlproj.templates.printed import ANGICOS

_COUNTS = "earlier_count,later_count"
_CENSUSES = f"{_COUNTS},earlier_year,later_year"
_YEAR_COLUMNS = "BCDEFG"
_UNLESS_EQUAL = 'IF(earlier_count=later_count,"",{})'
_GROUPS = 'IF(later_count>earlier_count,"+","-")'


@dataclass(frozen=True)
class _Method:
    key: str
    label: str
    function: str
    arguments: str
    coefficients: str
    columns: Sequence[tuple[str, str]]
    note: str


_A_AND_B = (("a", "six"), ("b", "count"))
_METHODS = (
    _Method(
        "plain",
        N_("Plain AiBi"),
        "AIBI_PROJECT",
        f"{_COUNTS},parent_totals",
        f"AIBI_COEFFICIENTS({_COUNTS})",
        _A_AND_B,
        N_("Each area is a times the parent's total, plus b."),
    ),
    _Method(
        "split",
        N_("Split AiBi"),
        "AIBI_SPLIT",
        f"{_CENSUSES},target_years,parent_totals",
        'IF(text_cells>0,"",AIBI_COEFFICIENTS({}))'.format(
            ",".join(map(_UNLESS_EQUAL.format, ("earlier_count", "later_count", _GROUPS)))
        ),
        _A_AND_B,
        N_("Each area is a times the total of its group, growing or shrinking, plus b."),
    ),
    _Method(
        "logistic",
        N_("Logistic"),
        "LOGISTIC_PROJECT",
        f"{_CENSUSES},target_years,parent_totals",
        f"LOGISTIC_COEFFICIENTS({_CENSUSES})",
        (*_A_AND_B, *((name, "precise") for name in ("L1", "L2", "alpha", "beta"))),
        N_("Each area's share of the parent follows a logistic curve between L1 and L2."),
    ),
)


def build() -> bytes:
    book = Book()
    start = areas.start_page(book, tr("Projection by AiBi and logistic shares"), column_width=13)
    data = _data(book)
    pages = [_projection(book, method) for method in _METHODS]
    _comparison(book)
    _settings(start, data)
    _summary(start, pages)
    return book.to_bytes()


def _data(book: Book) -> Page:
    page = Page(
        book,
        tr("Areas"),
        tr("Areas of one parent"),
        [areas.TYPED_NAMES, *[(16, "typed count")] * 3],
    )
    page.note(
        2,
        tr(
            "Paste your areas over the example, with no total row. The last column is optional: a"
            " count in the first target year, to compare with."
        ),
    )
    page.table_header([tr("Area"), "=earlier_year", "=later_year", tr("Observed")])
    names, *counts = zip(*ANGICOS, strict=True)
    page.entries("area_names", down("A"), names, numbers=False)
    for name, column, values in zip(
        ("earlier_count", "later_count", "observed"), "BCD", counts, strict=True
    ):
        page.entries(name, down(column), values)
    areas.sums_above(page, "BCD")
    return page


def _settings(start: Page, data: Page) -> None:
    areas.instructions(
        start,
        tr(
            "1. Paste your areas into the next sheet. 2. Fill in the shaded cells here. 3. Read"
            " the checks, then each method's sheet."
        ),
    )
    areas.years_of_counts(start, 5, 1991, 2000)
    start.column("A7", [tr("Target years"), tr("Parent's totals (optional)"), tr("Totals used")])
    start.row("B7", [2010, 2015, 2020, None, None, None], "input")
    start.style("B8:G8", "input count")
    start.validate("B7:G8")
    for column in _YEAR_COLUMNS:
        year, given = f"{column}7", f"{column}8"
        trend = f"SUM(AIBI_SPLIT({_CENSUSES},{year}))"
        start.spill(f"{column}9", f'IF({given}<>"",{given},IF({year}="","",{trend}))', "count")
    for name, row in (("target_years", 7), ("given_totals", 8), ("parent_totals", 9)):
        start.name(name, f"B{row}:G{row}")
    start.note(
        10,
        tr(
            "Where no total is given, the growing and the shrinking areas each keep their"
            " exponential rate."
        ),
        "A:G",
    )

    start.put("A12", tr("Checks"), "section")
    areas.checks_of_data(start, 13, "G", [data], ["later_count", "earlier_count", "observed"])
    for row, method in enumerate(_METHODS, 16):
        check = f'XLPROJ_CHECK("{method.function}",{method.arguments})'
        # If the trend that stands in for a total has failed, the cause is there.
        trend = f'XLPROJ_CHECK("AIBI_SPLIT",{_CENSUSES},target_years)'
        check = f"IF(ISERROR(SUM(parent_totals))>ISERROR(SUM(given_totals)),{trend},{check})"
        start.status(f"B{row}:G{row}", tr(method.label), check, f"{method.key}_status")


def _summary(start: Page, pages: Sequence[Page]) -> None:
    start.put("A20", f'={quoted(tr("The largest areas in"))}&" "&B7', "section")
    columns = {
        tr(m.label): page.reference(down("I")) for m, page in zip(_METHODS, pages, strict=True)
    }
    columns = {"=later_year": "later_count", **columns, tr("Observed"): "observed"}
    areas.largest_areas(start, 21, "later_count", columns)
    start.name("projections", "A21:F29")
    start.note(
        31,
        tr(
            "The example is the microregion of Angicos (RN), from Corrêa, Myrrha and Fígoli"
            " (2011). That paper's logistic column repeats the shares of 2000 by mistake. To"
            " obtain it, give the target year 2000 with the total 49711."
        ),
        "A:G",
    )
    data = charts.bars(start, 21, 29, "BCDE", grey_first=True)
    title = tr("The largest areas: later count and first target year")
    charts.place(
        start, "I2", "bar", title, data, (560, 640), {"num_format": "#,##0"}, {"reverse": True}
    )
    start.one_page("A1:I31")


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
    page.put("P3", tr("Coefficients"), "section")
    years = ["=" + or_blank(f"INDEX(target_years,{n})") for n in range(1, 7)]
    page.table_header([tr("Area"), *years])
    page.header(f"I{HEADER_ROW}", years)
    page.header(f"P{HEADER_ROW}", [name for name, _ in method.columns])
    areas.names_column(page)
    page.spill(
        f"I{FIRST_ROW}", f"{method.function}({method.arguments})", name=f"{method.key}_values"
    )
    page.spill(f"B{FIRST_ROW}", f"ROUND_TO_TOTAL({method.key}_values)")
    page.spill(f"P{FIRST_ROW}", method.coefficients)
    areas.sums_above(page, _YEAR_COLUMNS + "IJKLMN")
    page.flag_negatives(down("B:N"))
    page.name(f"results_{method.key}", f"A{HEADER_ROW}:G{LAST_ROW}")
    return page


def _comparison(book: Book) -> None:
    columns = [
        areas.NAMES,
        *[(12, "count")] * 4,
        *[(12, "percent")] * 3,
        (2, "text"),
        (20, "text"),
        (46, "text"),
        *[(20, "count")] * 3,
    ]
    page = Page(book, tr("Comparison"), tr("Comparison with a later count"), columns)
    missing = quoted(tr("To compare, give every area an observed count above zero."))
    ready = 'AND(text_cells=0,COUNTIF(observed,">0")=COUNT(later_count))'
    page.put("A2", f'=IF({ready},{quoted(tr("Year:"))}&" "&INDEX(target_years,1),{missing})')
    book.define("can_compare", ready)
    page.put("C4", tr("Projections"), "section")
    page.put("F4", tr("Errors"), "section")
    labels = [tr(method.label) for method in _METHODS]
    page.table_header([tr("Area"), tr("Observed"), *labels, *labels])
    areas.names_column(page)
    page.spill(f"B{FIRST_ROW}", or_blank(used("observed")))
    for column, method in zip("CDE", _METHODS, strict=True):
        page.spill(f"{column}{FIRST_ROW}", f'IF(can_compare,INDEX({method.key}_values,0,1),"")')
    page.name("compared", down("C:E"))
    errors = f'IF({used("compared")}="","",{used("compared")}/{used("observed")}-1)'
    page.spill(f"F{FIRST_ROW}", f'IF(can_compare,{errors},"")')
    page.flag_negatives(down("C:E"))
    areas.error_measures(page, "J", labels, 'IF(can_compare,ERROR_MEASURES(compared,observed),"")')
