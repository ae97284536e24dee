"""The second page of the sheet of 1957: the curve's parameters and checks, and its Quadro II."""

from xlproj.books.kit import timeline
from xlproj.books.kit.pages import Page
from xlproj.books.kit.timeline import Track
from xlproj.books.templates import printed
from xlproj.books.templates.saturation.iteration import as_printed
from xlproj.books.templates.town.workings import Workings
from xlproj.language import tr
from xlproj.xlsx.text import quoted

_YEARS, _YEARS_BEFORE_P1 = 22, 8
_APART = 10
"""Rows between the three evenly spaced points that equation 71 is checked on."""


def _if_solved(formula: str) -> str:
    return f'=IF(saturation="","",{formula})'


def parameters(page: Page, top: int, points: list[str]) -> int:
    """``points`` are the cells of three evenly spaced values. Returns the last row."""
    page.put(
        f"A{top}", tr("The curve, P = S / (1 + exp(a - b (t - t0))), and its checks"), "section"
    )
    page.header(f"A{top + 1}", ["", "", "", "", tr("Sheet"), "xlproj", tr("in 1957")])
    odds = [f"(saturation/count_{n}-1)" for n in range(3)]
    first, middle, last = points
    left, right = f"LOG10{odds[2]}", f"(1+k_ratio)*LOG10{odds[1]}-k_ratio*LOG10{odds[0]}"
    by_71 = f'IF(m_value={middle},"",({first}+{last}-2*m_value)/(1-m_value/{middle}))'
    check = tr("Check of the root: {formula}", formula="log(S/P2 - 1)")
    equals = tr("must equal {formula}", formula="(1+k) log(S/P1 - 1) - k log(S/P0 - 1)")
    spacing = tr("Equal spacing: m, from the three points in bold")
    rows = (
        (tr("Saturation, S"), "saturation", "root", "count", 82856),
        ("a", "a_value", f"LN{odds[0]}", "six", 1.734),
        (tr("b, per year"), "b_value", f"LN({odds[0]}/{odds[1]})/(year_1-year_0)", "six", None),
        (tr("Year of inflection"), "inflection", "year_0+a_value/b_value", "tenth", None),
        (tr("b, per interval from P0 to P1"), "", "b_value*(year_1-year_0)", "six", 0.398),
        (check, "root_check", left, "six", 0.29299),
        (equals, "root_check_again", right, "six", 0.29298),
        (spacing, "m_value", f"{first}*{last}/{middle}", "count", 4149),
        (tr("S again, by equation 71"), "saturation_again", by_71, "count", 82855.9),
    )
    for row, (label, name, formula, look, in_1957) in enumerate(rows, top + 2):
        page.put(f"A{row}", label)
        page.label(f"E{row}", f'=IF(root="","",{formula})', f"bold {look}")
        if name:
            page.name(name, f"E{row}")
        if in_1957:
            page.label(f"G{row}", as_printed(in_1957), "count" if look == "count" else "")
    page.spill(f"F{top + 2}", 'IF(has_curve,SATURATION_NEWTON(counts,years),"")', "count")
    page.name("saturation_by_xlproj", f"F{top + 2}")
    for column, look in ((2, "six"), (3, "six"), (4, "tenth")):
        value = f"INDEX(SATURATION_PARAMETERS(counts,years),1,{column})"
        page.spill(f"F{top + 1 + column}", f'IF(has_curve,{value},"")', look)
    return row


def _place_of_count(n: int) -> str:
    """Its nearest row of Quadro II, or the next one if that is in bold and of another year."""
    exact = f"(N(year_{n})-quadro_start)/year_step"
    nearest = f"ROUND({exact},0)"
    return f"{nearest}+IF(MOD({nearest},{_APART})=0,SIGN({exact}-{nearest}),0)"


def quadro(page: Page, work: Workings, top: int) -> tuple[list[str], int]:
    """Its years are evenly spaced, but a count takes the place of its nearest.

    Returns the cells of the three points in bold, which never move, and the last row.
    """
    page.put(f"A{top}", tr("Quadro II"), "section")
    page.put(f"G{top}", tr("Other curves (xlproj)"), "section")
    others = {
        "arithmetic": tr("Arithmetic"),
        "geometric": tr("Geometric"),
        "decreasing": tr("Decreasing"),
    }
    labels = [tr("Year"), tr("Observed"), "φ", "N", tr("Logistic"), tr("in 1957")]
    page.header(f"A{top + 1}", [*labels, *others.values()])
    first, last = top + 2, top + 1 + _YEARS
    work.cell("year_step", "IF(is_complete,5*MAX(1,ROUNDUP((year_2-year_0)/40,0)),1)")
    work.cell("quadro_start", f"year_step*(ROUND(N(year_1)/year_step,0)-{_YEARS_BEFORE_P1})")
    work.row("count_places", map(_place_of_count, range(3)))
    for index, row in enumerate(range(first, last + 1)):
        counted = f"INDEX(years,MATCH({index},count_places,0),1)"
        year = f"quadro_start+year_step*{index}"
        if index % _APART:
            year = f"IFERROR({counted},{year})"
        weight = "" if index % _APART else "bold "
        cells = {
            "A": (f'=IF(is_complete,{year},"")', f"{weight}year"),
            "B": (f'=IF(COUNTIF(years,N(A{row}))>0,SUMIF(years,A{row},counts),"")', "count"),
            "C": (_if_solved(f"(b_value*(A{row}-year_0)-a_value)/2"), "precise"),
            "D": (_if_solved(f"1/(1+EXP(MIN(700,-2*C{row})))"), "precise"),
            "E": (_if_solved(f"saturation*D{row}"), f"{weight}count"),
            "F": (as_printed(printed.LIMEIRA_CURVE[index]), "count"),
        }
        for column, (formula, look) in cells.items():
            page.label(f"{column}{row}", formula, look)
    years = f"A{first}:A{last}"
    page.style(f"G{first}:I{last}", "count")
    for column, method in zip("GHI", others, strict=True):
        needs = "has_curve" if method == "decreasing" else "is_complete"
        values = f'TRANSPOSE(GROWTH_CURVE(counts,years,{years},"{method}"))'
        shown = f'IF({needs},IF(({years}<year_0)+({values}<0),"",{values}),"")'
        page.spill(f"{column}{first}:{column}{last}", shown, "count")
    page.name("results_curve", f"A{top + 1}:I{last}")
    page.name("curve_years", years)
    page.name("curve_people", f"E{first}:E{last}")
    return [f"E{row}" for row in range(first, last + 1, _APART)], last


def chart(page: Page, work: Workings, cell: str, size: tuple[int, int]) -> None:
    data = timeline.series(
        work.page,
        "AA",
        latest=("year_2", "count_2"),
        counts=[Track(quoted(tr("Observed")), "years", "counts", 3)],
        lines=[Track(quoted(tr("Logistic")), "curve_years", "curve_people", _YEARS)],
    )
    timeline.place(page, cell, size, data, tr("The logistic curve and the counts"), text_size=11)
