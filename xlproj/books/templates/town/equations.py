"""Each curve's equation, as text with its fitted parameters.

The parameters are recovered from the curve's own values at a few years. So the fitting is written
once, in the functions, and an equation cannot disagree with the table beside it.
"""

from collections.abc import Callable

from xlproj.books.kit.sentences import number
from xlproj.books.templates.town.curves import NUMBER, raw
from xlproj.books.templates.town.workings import Workings, at
from xlproj.functions.curves import CURVES
from xlproj.methods import blend

_STEP = "((last_count_year-first_count_year)/2)"
_MINUS = "\N{MINUS SIGN}"


class _Values:
    """A curve at the first count, halfway to the last, at the last, and a year later."""

    def __init__(self, row: int) -> None:
        years = "first", "middle", "last", "next"
        self.first, self.middle, self.last, self.next = (raw(row, year) for year in years)


def prepare(work: Workings) -> None:
    """Defines ``equations``, from the counts alone, and ``adopted_equation``. In them, x is the
    years since the last count.
    """
    work.row("equations", (_text(key, NUMBER[key]) for key in CURVES))
    own = (
        _text(key, NUMBER["adopted"]) if x.adopting else at("equations", NUMBER[key])
        for key, x in CURVES.items()
    )
    work.row("adopted_equations", own)
    work.cell("adopted_equation", f'IFERROR({at("adopted_equations", "MAX(1,curve_number)")},"")')


def _text(key: str, row: int) -> str:
    values = _Values(row)
    return f'IF(ISNUMBER({values.last}),IFERROR("P = "&{_FORMS[key](values)},""),"")'


def _signed(value: str, decimals: int, plus: str = " + ", minus: str = f" {_MINUS} ") -> str:
    return f'IF({value}<0,"{minus}","{plus}")&{number(f"ABS({value})", decimals)}'


def _damped(p: _Values) -> str:
    rate = _signed(f"LN({p.next}/{p.last})/{float(blend.effective_years(1))!r}", 6, "", _MINUS)
    return f'{number(p.last)}&" · exp("&{rate}&" x / (1 + x/{blend.MOST_YEARS:g}))"'


def _line(p: _Values) -> str:
    return f'{number(p.last)}&{_signed(f"{p.next}-{p.last}", 2)}&" x"'


def _power(p: _Values) -> str:
    return f'{number(p.last)}&" · "&{number(f"{p.next}/{p.last}", 7)}&"^x"'


def _parabola(p: _Values) -> str:
    bend = f"({p.first}-2*{p.middle}+{p.last})/2/{_STEP}^2"
    slope = f"{p.next}-{p.last}-{bend}"
    return f'{number(p.last)}&{_signed(slope, 2)}&" x"&{_signed(bend, 4)}&" x²"'


def _levelling_off(first: str, middle: str, last: str) -> tuple[str, str]:
    """The limit, and the yearly rate at which the gap to it closes, from evenly spaced values."""
    ratio = f"(({last}-{middle})/({middle}-{first}))"
    return f"({last}+({last}-{middle})*{ratio}/(1-{ratio}))", number(f"-LN({ratio})/{_STEP}", 6)


def _decreasing(p: _Values) -> str:
    level, rate = _levelling_off(p.first, p.middle, p.last)
    return (
        f'{number(level)}&" {_MINUS} "&{number(f"{level}-{p.last}")}&" · exp({_MINUS}"&{rate}&" x)"'
    )


def _logistic(p: _Values) -> str:
    """Its reciprocal levels off as the decreasing rate does."""
    limit, rate = _levelling_off(*(f"1/{x}" for x in (p.first, p.middle, p.last)))
    odds = number(f"1/{limit}/{p.last}-1", 6)
    return f'{number(f"1/{limit}")}&" / (1 + "&{odds}&" · exp({_MINUS}"&{rate}&" x))"'


_FORMS: dict[str, Callable[[_Values], str]] = {
    "damped": _damped,
    "arithmetic": _line,
    "geometric": _power,
    "logistic": _logistic,
    "decreasing": _decreasing,
    "linear": _line,
    "exponential": _power,
    "quadratic": _parabola,
    "incremental": _parabola,
}
