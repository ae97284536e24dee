"""Every method's estimates, and the regressions behind them."""

from xlproj.books.kit.pages import HEADER_ROW, Book, Page, or_blank, typed, used, where
from xlproj.books.templates import areas, checks
from xlproj.books.templates.checks import Check
from xlproj.books.templates.symptomatic.inputs import MOST_INDICATORS
from xlproj.language import N_, tr
from xlproj.xlsx.text import quoted

_REGRESSIONS = {"difference": N_("Differences"), "ratio": N_("Ratios"), "rate": N_("Rates")}
METHODS = {"blend": N_("Blend"), **_REGRESSIONS}
_COUNTS = f"{used('earlier_used')},{used('later_used')}"
_PAST = f"{_COUNTS},{typed('earlier_indicators')},{typed('later_indicators')}"
_BLEND = f"{used('all_counts')},all_years,target_year,parent_total,{used('indicator_blocks')}"
_COLUMNS = {"difference": "B", "ratio": "C", "rate": "D", "aibi": "E", "blend": "F"}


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


def sheet(book: Book) -> None:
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


def regressions(book: Book) -> None:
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


def of_adopted(name: str, about: str) -> Check:
    each = {key: checks.of_call("", "", *_call(key), about=about).formula for key in METHODS}
    return Check(tr("Data"), name, _by_adopted(each)).after("data_status")
