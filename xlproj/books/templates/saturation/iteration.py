"""The 19 columns of the sheet of 1957, in its two bands, and the guess that they start from."""

import re
from collections.abc import Callable

from xlproj.books.kit.pages import Page
from xlproj.books.kit.sentences import number, sentence
from xlproj.books.templates import printed
from xlproj.books.templates.town.workings import Workings, at
from xlproj.language import tr
from xlproj.methods.dias_de_moraes import LN_10_AS_PRINTED, SETTLED
from xlproj.methods.saturation import FIRST_GUESS
from xlproj.xlsx.addresses import Area, column_letters
from xlproj.xlsx.text import quoted

ITERATIONS, BAND_WIDTH = 12, 10
_BAND_HEIGHT = ITERATIONS + 3
_BISECTIONS, _LOG_REACH = 20, 25
"""The search for ln(S - P2) goes that far to each side of ln P2."""
_BELOW_THE_ROOT = 0.9
"""Newton's method is safe from below the root. From this part of S - P2 it takes a few rows."""

# By column: the heading, the formula with [n] for column n, and the format.
_COLUMNS = {
    1: ("S", "", "count"),
    2: ("S - P0", "[1]-count_0", "count"),
    3: ("log [2]", "LOG10([2])", "six"),
    4: ("k · [3]", "k_ratio*[3]", "six"),
    5: ("S - P2", "[1]-count_2", "count"),
    6: ("log [5]", "LOG10([5])", "six"),
    7: ("[4] + [6]", "[4]+[6]", "six"),
    8: ("S - P1", "[1]-count_1", "count"),
    9: ("log [8]", "LOG10([8])", "six"),
    10: ("(1+k) · [9]", "(1+k_ratio)*[9]", "six"),
    11: ("[10] + k10", "[10]+k_10", "six"),
    12: ("[11] - [7]", "[11]-[7]", "six"),
    13: ("ln 10 · [12]", f"{LN_10_AS_PRINTED}*[12]", "six"),
    14: ("k / [2]", "k_ratio/[2]", "tiny"),
    15: ("1 / [5]", "1/[5]", "tiny"),
    16: ("[14] + [15]", "[14]+[15]", "tiny"),
    17: ("(1+k) / [8]", "(1+k_ratio)/[8]", "tiny"),
    18: ("[16] - [17]", "[16]-[17]", "tiny"),
    19: ("h = [13]/[18]", 'IF([18]=0,"",[13]/[18])', "count"),
}
# The second limit is the rounding of S itself, which matters where it is all but P2.
_IS_SETTLED = f'IF([19]="",FALSE,AND([18]>0,ABS([19])<=MAX([5]*{SETTLED:f},[1]/10^13)))'
_FOLLOWING = f'IF([19]="","",IF(OR({_IS_SETTLED},[18]<0,[1]+[19]<=count_2),"",[1]+[19]))'


def _with(formula: str, cell: Callable[[int], str]) -> str:
    return re.sub(r"\[(\d+)\]", lambda match: cell(int(match[1])), formula)


def as_printed(value: float) -> str:
    return f'=IF(is_limeira,{value},"")'


def bands(page: Page, work: Workings, top: int) -> int:
    """Defines ``root``, and ``results_sheet``: the bands side by side. Returns the last row."""

    def place(column: int, line: int) -> str:
        """Lines -1 and 0 are the headings."""
        band, across = divmod(column - 1, BAND_WIDTH)
        return f"{column_letters(across + 1)}{top + 1 + band * _BAND_HEIGHT + line}"

    def on_line(formula: str, line: int) -> str:
        return "=" + _with(formula, lambda column: place(column, line))

    joined = work.room("results_sheet", 1 + ITERATIONS, len(_COLUMNS))
    for column, (heading, formula, look) in _COLUMNS.items():
        page.column(place(column, -1), [column, heading], "header")
        for line in range(1, ITERATIONS + 1):
            cell = on_line(f'IF([1]="","",{formula})', line)
            if column == 1:
                cell = on_line(_FOLLOWING, line - 1) if line > 1 else '=IF(has_curve,start,"")'
            page.label(place(column, line), cell, look)
        copy = Area.at((joined.top, joined.left + column - 1), joined.height)
        work.page.spill(
            str(copy), page.reference(f"{place(column, 0)}:{place(column, ITERATIONS)}")
        )
    spare = len(_COLUMNS) + 1
    page.column(place(spare, -1), ["S", tr("in 1957")], "header")
    for line, value in enumerate(printed.LIMEIRA_ITERATES, 1):
        page.label(place(spare, line), as_printed(value), "count")

    def last(column: int) -> str:
        return f"INDEX(results_sheet,1+COUNT(INDEX(results_sheet,0,1)),{column})"

    work.cell("root", _with(f'IF(has_curve,IF({_IS_SETTLED},[1]+[19],""),"")', last))
    return top + 1 + _BAND_HEIGHT + ITERATIONS


def choose_start(work: Workings) -> None:
    """Defines ``start``: the typed guess, or the paper's, if the sheet settles from it."""
    _safe_guess(work)
    work.cell("tried_guess", f'IF(guess="",{FIRST_GUESS}*N(count_2),guess)')
    rows = {n: work.room(f"tried_column_{n}", 1, ITERATIONS) for n in (1, 18, 19)}
    settled = work.room("tried_settles", 1, ITERATIONS)

    def cell(column: int, line: int) -> str:
        """A column that is not kept is written out in full."""
        if column in rows:
            return str(Area.at((rows[column].top, rows[column].left + line)))
        return f"({_with(_COLUMNS[column][1], lambda n: cell(n, line))})"

    def on_line(formula: str, line: int) -> str:
        return "=" + _with(formula, lambda column: cell(column, line))

    first = '=IF(has_curve,IF(N(tried_guess)>count_2,tried_guess,""),"")'
    for line in range(ITERATIONS):
        work.page.label(cell(1, line), on_line(_FOLLOWING, line - 1) if line else first, "")
        for column in (18, 19):
            formula = f'IF([1]="","",{_COLUMNS[column][1]})'
            work.page.label(cell(column, line), on_line(formula, line), "")
        flag = on_line(f"IF({_IS_SETTLED},1,0)", line)
        work.page.put(str(Area.at((settled.top, settled.left + line))), flag)
    work.cell("start", "IF(SUM(tried_settles)>0,tried_guess,good_guess)")


def about_the_start() -> str:
    """A formula that says which guess was used."""
    own = quoted(tr("The sheet starts from your guess."))
    paper = quoted(tr("The sheet starts from the paper's guess, 4 · P2."))
    safe = sentence(
        tr(
            "From {tried} the steps do not converge, so the sheet starts from a safe guess, {safe}."
        ),
        tried=f'IF(guess="","4 · P2",IF(ISNUMBER(guess),{number("guess")},guess))',
        safe=number("good_guess"),
    )
    return f'IF(has_curve,IF(SUM(tried_settles)=0,{safe},IF(guess="",{paper},{own}))," ")'


def _safe_guess(work: Workings) -> None:
    """Halving finds the root nearly, and ``good_guess`` is a round number a little below it."""
    lows = work.room("halved_lows", 1, _BISECTIONS + 1)
    low = str(Area.at(lows[:2]))
    work.page.put(low, f"=IF(has_curve,LN(count_2)-{_LOG_REACH},0)")
    for step in range(_BISECTIONS):
        middle = f"({low}+{_LOG_REACH}/2^{step})"
        gaps = [f"LOG10(EXP({middle})+count_2-count_{n})" for n in range(2)]
        is_below = f"{middle}/LN(10)-(1+k_ratio)*{gaps[1]}+k_ratio*{gaps[0]}<k_10"
        formula = f"=IF(has_curve,IF({is_below},{middle},{low}),0)"
        work.page.put(low := str(Area.at((lows.top, lows.left + step + 1))), formula)
    near = f"{_BELOW_THE_ROOT}*EXP({at('halved_lows', _BISECTIONS + 1)})"
    work.cell("good_guess", f'IF(has_curve,ROUND(count_2+{near},MAX(0,2-INT(LOG10({near})))),"")')
