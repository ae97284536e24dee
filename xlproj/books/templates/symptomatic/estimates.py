"""Every method's estimates, and the regressions behind them."""

from xlproj.books.kit.pages import HEADER_ROW, Book, Page, or_blank, typed, used
from xlproj.books.templates import areas, checks
from xlproj.books.templates.checks import Check
from xlproj.books.templates.symptomatic import basis
from xlproj.books.templates.symptomatic.inputs import MOST_INDICATORS
from xlproj.language import N_, tr
from xlproj.xlsx.text import quoted

_REGRESSIONS = {"difference": N_("Differences"), "ratio": N_("Ratios"), "rate": N_("Rates")}
METHODS = {"blend": N_("Blend"), **_REGRESSIONS}
_COLUMNS = {"difference": "B", "ratio": "C", "rate": "D", "aibi": "E", "blend": "F"}


def arguments(method: str) -> str:
    """Of AREA_ESTIMATE. ``method`` is a formula."""
    x0, x1, x2, x_official = (
        typed(f"{date}_indicators") for date in ("earlier", "later", "target", "official")
    )
    given = f"{basis.HISTORY},target_year,parent_total,{x0},{x1},{x2}"
    return f"{given},{method},kind_of_fit,{basis.OFFICIAL},{x_official}"


def _call(method: str) -> tuple[str, str]:
    """The function and its arguments."""
    if method == "aibi":
        return "AREA_PROJECT", f'{basis.HISTORY},target_year,parent_total,"aibi",{basis.OFFICIAL}'
    return "AREA_ESTIMATE", arguments(f'"{method}"')


def sheet(book: Book) -> None:
    columns = [areas.NAMES, *[(12, "count")] * 5, (2, "text"), *[(12, "count")] * 3]
    page = Page(book, tr("Estimates"), f'={quoted(tr("Estimates"))}&": "&target_year', columns)
    page.note(2, tr("Whole numbers that sum to the parent. Low and high are the 80% range."))
    labels = {"aibi": "AiBi", **{key: tr(label) for key, label in METHODS.items()}}
    page.table_header([tr("Area"), *(labels[key] for key in _COLUMNS)])
    page.header(f"H{HEADER_ROW}", [tr("Adopted"), tr("Low"), tr("High")])
    areas.names_column(page)
    for key, column in _COLUMNS.items():
        areas.figures(page, page.down(column), "{}({})".format(*_call(key)))
        page.name(f"{key}_estimates", page.down(column))
    tests = (f'IF(method_key="{key}",{or_blank(used(f"{key}_estimates"))},' for key in METHODS)
    page.spill(page.down("H"), "".join(tests) + '""' + ")" * len(METHODS))
    page.name("adopted_estimates", page.down("H"))
    page.put(page.spare_cell(9), "=COUNT(adopted_estimates)>0", name="has_results")
    for side, column in (("low", "I"), ("high", "J")):
        areas.figures(page, page.down(column), f'AREA_ESTIMATE({arguments("method_key")},"{side}")')
        page.name(f"{side}_ends", page.down(column))
    areas.sums_above(page, "BCDEFH")
    page.flag_negatives(page.down("B:H"))
    page.name("results_estimates", f"A{HEADER_ROW}:E{page.last_row}")
    _remarks(page, labels)


def _remarks(page: Page, labels: dict[str, str]) -> None:
    """What the other methods have to say stands here, as the first sheet speaks of the adopted."""
    said, before = [], ["adopted_status", "remark"]
    for row, key in enumerate(_COLUMNS, 4):
        name = f"{key}_status"
        checks.place(page, page.spare_cell(row), checks.of_call("", name, *_call(key)))
        is_told = ",".join(f'{name}&""={other}&""' for other in (checks.OK, *before))
        said.append(f'IF(OR({is_told}),"",{quoted(labels[key] + ": ")}&{name}&" ")')
        before.append(name)
    remarks = f'IF(trouble_count>0,status,{"&".join(said)}&" ")'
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
        call = f'SYMPTOMATIC_FIT({basis.FITTED},earlier_year,later_year,"{method}",kind_of_fit)'
        page.spill(f"B{top + 1}:F{top + height}", areas.report(call))
        for row in range(top + 1, top + 1 + height):
            page.put(
                f"A{row}",
                f'=IFERROR(INDEX(indicator_names,MATCH(B{row}&"",{{"x1","x2","x3","x4","x5","x6"}},0))&"","")',
            )
        page.highlight(f"C{top + 1}:C{top + height}", f'B{top + 1}&""="N"', "count")
        page.name(f"results_{method}", f"A{top}:F{top + height}")
    page.sheet.set_portrait()
