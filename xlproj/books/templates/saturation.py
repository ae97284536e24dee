"""The calculation sheet of Dias de Moraes (1957), in plain formulas, on the example of Limeira."""

from xlproj.books.kit import charts
from xlproj.books.kit.pages import Book, Page
from xlproj.books.kit.style import INK, SERIES_COLOURS
from xlproj.books.templates import printed, sources
from xlproj.language import tr
from xlproj.xlsx.addresses import column_letters
from xlproj.xlsx.text import quoted

_FIRST, _LAST = 15, 26
_CURVE_FIRST, _CURVE_LAST = 30, 51
_BISECTIONS = 20

# Columns 2 to 19: the heading, the formula with [n] for column n, and the format.
_COLUMNS = (
    ("S - P0", "[1]-count_0", "count"),
    ("log [2]", "LOG10([2])", "six"),
    ("k · [3]", "k_ratio*[3]", "six"),
    ("S - P2", "[1]-count_2", "count"),
    ("log [5]", "LOG10([5])", "six"),
    ("[4] + [6]", "[4]+[6]", "six"),
    ("S - P1", "[1]-count_1", "count"),
    ("log [8]", "LOG10([8])", "six"),
    ("(1+k) · [9]", "(1+k_ratio)*[9]", "six"),
    ("[10] + k10", "[10]+k_10", "six"),
    ("[11] - [7]", "[11]-[7]", "six"),
    ("ln 10 · [12]", "2.3026*[12]", "six"),
    ("k / [2]", "k_ratio/[2]", "tiny"),
    ("1 / [5]", "1/[5]", "tiny"),
    ("[14] + [15]", "[14]+[15]", "tiny"),
    ("(1+k) / [8]", "(1+k_ratio)/[8]", "tiny"),
    ("[16] - [17]", "[16]-[17]", "tiny"),
    ("h = [13]/[18]", 'IF([18]=0,"",[13]/[18])', "count"),
)
_SETTLED = 'IF([19]="",FALSE,AND([18]>0,ABS([19])<=[5]/10^6))'


def build(*, for_calc: bool = False) -> bytes:
    book = Book(for_calc=for_calc)
    columns = [(12, "text")] * 13 + [(14, "text")] * 5 + [(12, "text"), (11, "text")]
    page = Page(
        book, tr("Calculation sheet"), tr("General solution of the logistic equation"), columns
    )
    page.note(
        2,
        tr(
            "Type the town's three counts and their years in the shaded cells. The sheet is that"
            " of Dias de Moraes (1957), in plain formulas that need no add-in; only the cells"
            " marked xlproj use it. Each row corrects the saturation S by h, until h vanishes."
            " Logarithms are to base 10, and ln 10 is 2.3026."
        ),
        "A:M",
    )
    _heading(page)
    _iterations(page)
    _results(page)
    _curve(page)
    _bisection(page)
    page.one_page("A1:T56")
    page.sheet.set_zoom(85)
    sources.sheet(book)
    return book.to_bytes()


def _heading(page: Page) -> None:
    page.put("A4", tr("Town"), "bold")
    page.put("B4:C4", "Limeira", "input", "town")
    page.header("A5", ["", tr("Year"), tr("Count")])
    for n, (year, count) in enumerate(zip(printed.LIMEIRA_YEARS, printed.LIMEIRA, strict=True)):
        page.put(f"A{6 + n}", f"P{n}")
        page.put(f"B{6 + n}", year, "input", f"year_{n}")
        page.put(f"C{6 + n}", count, "input count", f"count_{n}")
    page.name("years", "B6:B8")
    page.name("counts", "C6:C8")
    page.validate("B6:C8")

    page.column("E6", ["k", "1 + k", "k10"], "right")
    logs = "LOG10(count_2)-(1+k_ratio)*LOG10(count_1)+k_ratio*LOG10(count_0)"
    page.put("F6", '=IF(is_complete,(year_2-year_1)/(year_1-year_0),"")', "six", "k_ratio")
    page.put("F7", '=IF(is_complete,1+k_ratio,"")', "six")
    page.put("F8", f'=IF(is_complete,{logs},"")', "six", "k_10")

    page.column("H6", [tr("First guess (blank for 4 · P2)"), tr("A guess that works")])
    page.put("K6", None, "input count", "guess")
    page.validate("K6")
    page.column("N6", [tr("Calculated by"), tr("Date")])
    page.put("O6:Q6", "", "input", "calculated_by")
    page.put("O7:Q7", "", "input", "calculated_on")

    book = page.book
    book.define(
        "is_complete",
        "IF(COUNT(years,counts)=6,AND(MIN(counts)>0,year_1>year_0,year_2>year_1,year_2<=3000),FALSE)",
    )
    slowed = "LN(count_1/count_0)/(year_1-year_0)-LN(count_2/count_1)/(year_2-year_1)>10^-12"
    book.define("has_curve", f"IF(is_complete,AND(count_1>count_0,count_2>count_1,{slowed}),FALSE)")
    example = [
        f"count_{n}={count},year_{n}={year}"
        for n, (count, year) in enumerate(zip(printed.LIMEIRA, printed.LIMEIRA_YEARS, strict=True))
    ]
    book.define("is_limeira", f"IF(is_complete,AND({','.join(example)}),FALSE)")

    other_curves = " " + tr(
        'Use the template "{name}", which has other curves: New from template, or xlproj new town.',
        name=tr("A town's population study"),
    )
    troubles = {
        "NOT(is_complete)": quoted(
            tr("Type three counts above zero and three rising years, as numbers.")
        ),
        "OR(count_1<=count_0,count_2<=count_1)": quoted(
            tr("No curve exists: the counts do not rise.") + other_curves
        ),
        "NOT(has_curve)": quoted(
            tr("No curve exists: the yearly rate of growth did not slow down.") + other_curves
        ),
        'saturation=""': quoted(
            tr("The first guess diverges, or settles too slowly. Try this one:") + " "
        )
        + "&good_guess",
    }
    formula = "".join(f"IF({test},{text}," for test, text in troubles.items()) + '"OK"' + ")" * 4
    _status(page, 10, tr("Sheet"), formula, "sheet_status")
    _status(page, 11, "xlproj", 'XLPROJ_CHECK("SATURATION_NEWTON",counts,years)', "status")


def _status(page: Page, row: int, label: str, formula: str, name: str) -> None:
    page.put(f"A{row}", label, "middle")
    page.put(f"B{row}:T{row}", "=" + formula, "middle left small", name)
    page.sheet.set_row(row - 1, 18)
    page.highlight(f"B{row}", '{}="OK"', "good middle")
    page.highlight(f"B{row}", '{}<>"OK"', "doubtful middle")


def _on_row(formula: str, row: int) -> str:
    for number in range(1, 20):
        formula = formula.replace(f"[{number}]", f"{column_letters(number)}{row}")
    return formula


def _iterations(page: Page) -> None:
    page.header(f"A{_FIRST - 2}", [*range(1, 20), "S"])
    page.header(f"A{_FIRST - 1}", ["S", *(heading for heading, _, _ in _COLUMNS), tr("in 1957")])
    page.sheet.set_row(_FIRST - 2, 16)
    start = 'IF(guess="",4*count_2,guess)'
    valid = f"IF(has_curve,AND(ISNUMBER({start}),{start}>count_2),FALSE)"
    page.put(f"A{_FIRST}", f'=IF({valid},{start},"")', "count")
    following = f'IF([19]="","",IF(OR({_SETTLED},[18]<0,[1]+[19]<=count_2),"",[1]+[19]))'
    for row in range(_FIRST, _LAST + 1):
        if row > _FIRST:
            page.put(f"A{row}", "=" + _on_row(following, row - 1), "count")
        for number, (_, formula, words) in enumerate(_COLUMNS, 2):
            page.put(
                f"{column_letters(number)}{row}", _on_row(f'=IF([1]="","",{formula})', row), words
            )
    page.column(f"T{_FIRST}", map(_as_printed, printed.LIMEIRA_ITERATES), "count")
    page.name("results_sheet", f"A{_FIRST - 1}:S{_LAST}")


def _as_printed(value: float) -> str:
    return f'=IF(is_limeira,{value},"")'


def _if_solved(formula: str) -> str:
    return f'=IF(saturation="","",{formula})'


def _results(page: Page) -> None:
    page.put("K28", tr("The curve, P = S / (1 + exp(a - b (t - t0))), and its checks"), "section")
    page.header("K29", ["", "", "", "", "", tr("Sheet"), "xlproj", tr("in 1957")])
    last = {
        n: f"INDEX({c}{_FIRST}:{c}{_LAST},COUNT(A{_FIRST}:A{_LAST}))"
        for n, c in (("[1]", "A"), ("[5]", "E"), ("[18]", "R"), ("[19]", "S"))
    }
    root = f'IF(A{_FIRST}="","",IF({_SETTLED},[1]+[19],""))'
    for number, cell in last.items():
        root = root.replace(number, cell)
    odds = [f"(saturation/count_{n}-1)" for n in range(3)]
    rows = (
        (tr("Saturation, S"), "=" + root, "count", "saturation", 82856),
        ("a", _if_solved(f"LN{odds[0]}"), "six", "a_value", 1.734),
        (
            tr("b, per year"),
            _if_solved(f"LN({odds[0]}/{odds[1]})/(year_1-year_0)"),
            "six",
            "b_value",
            None,
        ),
        (tr("Year of inflection"), _if_solved("year_0+a_value/b_value"), "tenth", "", None),
        (
            tr("b, per interval from P0 to P1"),
            _if_solved("b_value*(year_1-year_0)"),
            "six",
            "",
            0.398,
        ),
        (
            tr("Check of the root: {formula}", formula="log(S/P2 - 1)"),
            _if_solved(f"LOG10{odds[2]}"),
            "six",
            "",
            0.29299,
        ),
        (
            tr("must equal {formula}", formula="(1+k) log(S/P1 - 1) - k log(S/P0 - 1)"),
            _if_solved(f"(1+k_ratio)*LOG10{odds[1]}-k_ratio*LOG10{odds[0]}"),
            "six",
            "",
            0.29298,
        ),
        (
            tr("Equal spacing: m, from the three points in bold"),
            _if_solved("E30*E50/E40"),
            "count",
            "",
            4149,
        ),
        (
            tr("S again, by equation 71"),
            _if_solved('IF(P37=E40,"",(E30+E50-2*P37)/(1-P37/E40))'),
            "count",
            "saturation_again",
            82855.9,
        ),
    )
    for row, (label, formula, words, name, in_1957) in enumerate(rows, 30):
        page.put(f"K{row}", label)
        page.put(f"P{row}", formula, f"bold {words}", name)
        page.style(f"Q{row}", words)
        if in_1957:
            page.put(f"R{row}", _as_printed(in_1957), "count" if words == "count" else "")
    page.spill("Q30", 'IF(has_curve,SATURATION_NEWTON(counts,years),"")', "count")
    for row, (column, words) in enumerate(((2, "six"), (3, "six"), (4, "tenth")), 31):
        page.spill(
            f"Q{row}",
            f'IF(has_curve,INDEX(SATURATION_PARAMETERS(counts,years),1,{column}),"")',
            words,
        )


def _curve(page: Page) -> None:
    """Quadro II. Its years are evenly spaced, but a count takes the place of its nearest."""
    page.put("A28", tr("Quadro II"), "section")
    page.put("G28", tr("Other curves (xlproj)"), "section")
    others = {
        "arithmetic": tr("Arithmetic"),
        "geometric": tr("Geometric"),
        "decreasing": tr("Decreasing"),
    }
    page.header(
        "A29",
        [tr("Year"), tr("Observed"), "φ", "N", tr("Logistic"), tr("in 1957"), *others.values()],
    )
    page.sheet.set_row(28, 16)
    page.book.define("year_step", "5*MAX(1,ROUNDUP((year_2-year_0)/40,0))")
    for index, row in enumerate(range(_CURVE_FIRST, _CURVE_LAST + 1)):
        year = even = f"year_step*(ROUND(year_1/year_step,0)+{index - 8})".replace("+-", "-")
        if index % 10:
            for n in range(3):
                year = f"IF(ROUND(year_{n}/year_step,0)*year_step={even},year_{n},{year})"
        weight = "" if index % 10 else "bold "
        page.put(f"A{row}", f'=IF(is_complete,{year},"")', f"{weight}year")
        page.put(f"B{row}", f'=IF(COUNTIF(years,A{row})>0,SUMIF(years,A{row},counts),"")', "count")
        page.put(f"C{row}", _if_solved(f"(b_value*(A{row}-year_0)-a_value)/2"), "precise")
        page.put(f"D{row}", _if_solved(f"1/(1+EXP(-2*C{row}))"), "precise")
        page.put(f"E{row}", _if_solved(f"saturation*D{row}"), f"{weight}count")
    page.column(f"F{_CURVE_FIRST}", map(_as_printed, printed.LIMEIRA_CURVE), "count")
    years = f"A{_CURVE_FIRST}:A{_CURVE_LAST}"
    page.style(f"G{_CURVE_FIRST}:I{_CURVE_LAST}", "count")
    for column, method in zip("GHI", others, strict=True):
        needs = "has_curve" if method == "decreasing" else "is_complete"
        values = f'TRANSPOSE(GROWTH_CURVE(counts,years,{years},"{method}"))'
        page.spill(
            f"{column}{_CURVE_FIRST}:{column}{_CURVE_LAST}",
            f'IF({needs},IF({years}<year_0,"",{values}),"")',
            "count",
        )
    page.flag_negatives(f"G{_CURVE_FIRST}:I{_CURVE_LAST}")
    page.name("results_curve", f"A{_CURVE_FIRST - 1}:I{_CURVE_LAST}")

    line = {"line": {"color": INK, "width": 2}, "marker": {"type": "none"}, "smooth": True}
    data = [
        charts.series(page, "E29", years, f"E{_CURVE_FIRST}:E{_CURVE_LAST}", **line),
        charts.series(page, "B29", "B6:B8", "C6:C8", **charts.dots(SERIES_COLOURS[1], 7)),
    ]
    charts.place(
        page,
        "K40",
        "scatter",
        tr("The logistic curve and the counts"),
        data,
        (860, 335),
        {"num_format": "0"},
        {"num_format": "#,##0"},
    )


def _bisection(page: Page) -> None:
    """Beside the printed page: the root by halving, from which to suggest a guess.

    Newton's method is safe from just below the root.
    """
    page.sheet.set_column("W:Y", 12, page.book.format("six"))
    page.put("W4", tr("Search for a guess: halving ln(S - P2)"), "section")
    page.row("W5", [tr("Low"), tr("High"), tr("Middle")], "header")
    page.row("W6", ['=IF(has_curve,LN(count_2)-25,"")', '=IF(has_curve,LN(count_2)+25,"")'])
    for row in range(6, 6 + _BISECTIONS):
        page.put(f"Y{row}", f'=IF(W{row}="","",(W{row}+X{row})/2)')
        d = f"EXP(Y{row})"
        gaps = [f"LOG10({d}+count_2-count_{n})" for n in range(2)]
        below = f"LOG10({d})-(1+k_ratio)*{gaps[1]}+k_ratio*{gaps[0]}<k_10"
        ends = (f"Y{row},W{row}", f"X{row},Y{row}")
        page.row(f"W{row + 1}", [f'=IF(Y{row}="","",IF({below},{pair}))' for pair in ends])
    near = f"0.9*EXP(W{6 + _BISECTIONS})"
    rounded = f"ROUND(count_2+{near},MAX(0,2-INT(LOG10({near}))))"
    page.put("K7", f'=IF(has_curve,{rounded},"")', "count", "good_guess")
