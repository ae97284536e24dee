"""Every method beside the adopted one, and the evidence for choosing among them."""

from typing import NamedTuple

from xlproj.books.kit import backtest_table, measures_table
from xlproj.books.kit.pages import (
    HEADER_ROW,
    Book,
    Page,
    now,
    or_blank,
    typed,
    used,
    where,
)
from xlproj.books.templates import answer, areas, checks
from xlproj.books.templates.aibi import basis, results
from xlproj.books.templates.aibi.inputs import across
from xlproj.language import N_, tr
from xlproj.methods import backtest
from xlproj.xlsx.addresses import Area
from xlproj.xlsx.text import quoted


class Method(NamedTuple):
    """``key`` is in the defined names, and ``word`` is what AREA_PROJECT calls it."""

    key: str
    word: str
    label: str
    note: str


METHODS = (
    Method(
        "plain",
        "aibi",
        N_("Plain AiBi"),
        N_("The official method: each area is a times the parent's total, plus b."),
    ),
    Method(
        "split",
        "split",
        N_("Split AiBi"),
        N_("Each area is a times the total of its group, growing or shrinking, plus b."),
    ),
    Method(
        "logistic",
        "logistic",
        N_("Logistic"),
        N_("Each area's share of the parent follows a logistic curve between L1 and L2."),
    ),
    Method(
        "blend",
        "blend",
        N_("Blend"),
        N_("The recommended method: each area's share keeps part of its past trend, which fades."),
    ),
)
BY_MERIT = (METHODS[-1], *METHODS[:-1])
ADOPTABLE = {x.word: x.label for x in BY_MERIT} | {
    "arithmetic": N_("Arithmetic"),
    "geometric": N_("Geometric"),
}
"""The label of each word. The last two are in no paper on shares, and have no sheet."""


def sheets(book: Book) -> None:
    _side_by_side(book)
    for method in METHODS:
        label, word = tr(method.label), f'"{method.word}"'
        note = f"{tr(method.note)} {tr('Only the method adopted includes the changes.')}"
        page = results.by_years(book, label, label, note)
        cells, arguments = (
            results.table(page, 2, f"{method.key}_whole", method.key),
            basis.projected(word),
        )
        own = f"IF(can_calculate,AREA_PROJECT({arguments}),{quoted(tr('See the checks.'))})"
        page.spill_if(cells, f"method_key<>{word}", own, "adopted")
        check = checks.of_call(label, f"{method.key}_status", "AREA_PROJECT", arguments)
        formula = f"IF(can_calculate,{check.formula},data_status)"
        checks.own_line(page, "A3:J3", checks.Check(label, check.name, formula))


def _side_by_side(book: Book) -> None:
    note = tr("The area picked on the first sheet, and the largest areas, by each method.")
    page = results.by_years(book, tr("Methods"), tr("Every method"), note, ["=shown_area"])
    page.sheet.repeat_row_range = ""
    page.sheet.freeze_panes(0, 1)
    blend, *others = ((tr(x.label), results.of_chosen(f"{x.key}_whole")) for x in BY_MERIT)
    ends = [
        (tr(end), or_blank(f"TRANSPOSE(chosen_{end.lower()})")) for end in (N_("Low"), N_("High"))
    ]
    for row, (label, formula) in enumerate([blend, *ends, *others], HEADER_ROW + 1):
        page.put(f"A{row}", label)
        page.spill(across(book, row), formula)
    page.flag_negatives(table := str(Area(HEADER_ROW, 1, row, 1 + book.max_years)))
    page.name("chosen_projections", table)

    page.put("A13", f'={quoted(tr("The largest areas in"))}&" "&INDEX(years_wanted,1)', "section")
    plain, split, logistic, by_blend = (
        {tr(method.label): f"{method.key}_first"} for method in METHODS
    )
    # Programs read this table by position, so a new method's column goes last.
    columns = {"=later_year": now("later_count"), **plain, **split, **logistic}
    columns |= {tr("Observed"): now("observed"), **by_blend}
    answer.largest_areas(page, 14, now("later_count"), columns, hidden=("BA", "BB"))
    page.hide("BA:BB")
    page.name("projections", "A14:G22")
    if book.for_calc:  # which goes on across pages, as far as the last target year
        page.sheet.print_area("A1:M22")
    else:
        page.one_page("A1:M22")


def coefficients(page: Page) -> None:
    """Beside the counts that they come from, on the sheet Basis."""
    counts = f"{used('earlier_used')},{used('later_used')}"
    for column, method, names in (
        ("I", METHODS[0], ["a", "b"]),
        ("L", METHODS[1], ["a", "b"]),
        ("O", METHODS[2], ["L1", "L2", "alpha", "beta"]),
    ):
        page.put(f"{column}4", tr(method.label), "section left")
        page.header(f"{column}{HEADER_ROW}", names)
    earlier, later, change = used("earlier_used"), used("later_used"), used("changes")
    page.spill(page.down("U"), f'IFERROR(IF({later}={earlier},"",{later}-{earlier}),"")')
    page.name("changes", page.down("U"))

    # With no call, whose parents would be fixed in a copy with formulas: areas change groups.
    def of_group(column: str) -> str:
        return (
            f'(({change}>0)*SUMIF(changes,">0",{column})+({change}<0)*SUMIF(changes,"<0",{column}))'
        )

    lines = {
        "IJ": (f"({later}-{earlier})/SUM(changes)", "SUM(earlier_used)"),
        "LM": (f"{change}/{of_group('changes')}", of_group("earlier_used")),
    }
    for columns, (a, start) in lines.items():
        for column, value in zip(columns, (a, f"{earlier}-{a}*{start}"), strict=True):
            page.spill(page.down(column), f'IFERROR({value},"")')
    has_curves = "AND(can_calculate,COUNTIF(earlier_used,0)+COUNTIF(later_used,0)=0)"
    curves = f"LOGISTIC_COEFFICIENTS({counts},earlier_year,later_year)"
    page.spill(page.down("V:AA"), f'IF({has_curves},{curves},"")')
    page.name("curves", page.down("X:AA"))
    page.spill(page.down("O:R"), f'IF(ISNUMBER({used("curves")}),{used("curves")},"")')
    page.hide("U:AA")


def evidence(book: Book) -> None:
    _comparison(book)
    _backtest(book)


def _comparison(book: Book) -> None:
    columns = [areas.NAMES, *[(12, "count")] * 5, *[(12, "percent")] * 4]
    columns += [(2, "text"), (20, "text"), (46, "text"), *[(16, "count")] * 4]
    page = Page(book, tr("Comparison"), tr("Comparison with a later count"), columns)
    missing = quoted(tr("To compare, give every area an observed count above zero."))
    ready = f'AND(can_calculate,COUNTIF({now("observed")},">0")=SUM(is_area))'
    page.put("S1", "=" + ready, name="can_compare")
    page.hide("S:S")
    page.put("A2", f'=IF(can_compare," ",{missing})')
    page.put("C4", f'={quoted(tr("Projections"))}&" "&INDEX(years_wanted,1)', "section")
    page.put("G4", tr("Errors"), "section")
    labels = [tr(method.label) for method in METHODS]
    page.table_header([tr("Area"), tr("Observed"), *labels, *labels])
    areas.names_column(page)
    page.spill(page.down("B"), or_blank(typed("observed")))
    first = f"{basis.HISTORY},INDEX(years_wanted,1),INDEX(central_totals,1)"
    for column, method in zip("CDEF", METHODS, strict=True):
        call = f'AREA_PROJECT({first},"{method.word}",{basis.OFFICIAL},"no")'
        page.spill(
            page.down(column), f'IF(AND(can_calculate,ISNUMBER(INDEX(years_wanted,1))),{call},"")'
        )
        page.name(f"{method.key}_first", page.down(column))
    page.name("compared", page.down("C:F"))
    compared, observed = used("compared"), typed("observed")
    page.spill(page.down("G:J"), f'IF(can_compare,IFERROR({compared}/{observed}-1,""),"")')
    page.flag_negatives(page.down("C:F"))
    measures = f'IF(can_compare,ERROR_MEASURES({compared},{observed}),"")'
    measures_table.error_measures(page, "L", labels, measures)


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
    # Hidden: the areas that have the last three counts, as only those can be tested.
    three = [used(f"{key}_used") for key in ("older", "earlier", "later")]
    is_whole = "*".join(f"ISNUMBER({x})*({x}<>0)" for x in three)
    page.spill(page.down("P:U"), where(is_whole, used("all_counts")))
    for column, count in zip("MNO", ("earlier_count", "later_count", "observed"), strict=True):
        page.spill(page.down(column), or_blank(typed(count)))
    page.row(f"M{HEADER_ROW}", ["=earlier_year", "=later_year", "=N(INDEX(years_wanted,1))"])
    page.hide("M:U")
    page.name("tested_counts", page.down("P:U"))
    page.name("compared_counts", page.down("M:O"))
    observed = f"BACKTEST({used('compared_counts')},M{HEADER_ROW}:O{HEADER_ROW})"
    observed = f'IF(can_compare,IF(O{HEADER_ROW}>later_year,{observed},""),"")'
    older = f"BACKTEST({used('tested_counts')},all_years)"
    page.spill(
        result, f"IF(AND(can_calculate,COUNT(tested_counts)>0),{older},{observed})", "quiet small"
    )
    needs = quoted(tr("This needs an older count and its year, or an observed count."))
    page.label("A3", f'=IF(B{HEADER_ROW}&""="",{needs},"")', "section")
