"""The calculation sheets of a town's logistic curve."""

from dataclasses import dataclass

import numpy as np

from xlproj.cells.text import first_sentence
from xlproj.formulas.notation.censuses import Censuses, censuses
from xlproj.formulas.notation.quantities import Dim, Quantity
from xlproj.formulas.notation.sheet import Sheet, calculation_sheet
from xlproj.functions.saturation import REASONS
from xlproj.language import N_, tr
from xlproj.methods import saturation as method
from xlproj.methods.arrays import ROUNDING
from xlproj.methods.saturation import Obstacle

SOURCE = "Dias de Moraes (1957)"
UNSETTLED = len(Obstacle)
"""The obstacle of an iteration that this sheet is too short for."""
OBSTACLES = {int(number): reason for number, reason in REASONS.items()}
OBSTACLES[UNSETTLED] = N_("This sheet's steps did not settle on a curve.")
_STEPS, _ROUNDS, _TRIALS = 14, 30, 20
_LAST_STEP, _LAST_ROUND = "1E-8", "1E-7"
"""The largest relative change at the end of Newton's steps, and of the least squares' rounds."""


@dataclass(frozen=True)
class Logistic:
    obstacle: Quantity
    saturation: Quantity
    a: Quantity
    b: Quantity


@calculation_sheet(SOURCE)
def saturation_newton(
    s: Sheet, pops: Quantity, years: Quantity, guess: Quantity | None
) -> Quantity:
    curve = fit(s, censuses(s, pops, years, 3), guess)
    return or_error(s, curve.obstacle, curve.saturation)[0]


@calculation_sheet(SOURCE)
def saturation_parameters(s: Sheet, pops: Quantity, years: Quantity) -> tuple[Quantity, ...]:
    counts = censuses(s, pops, years, 3)
    curve = fit(s, counts)
    with s.part(only_if=f"{curve.obstacle}=0"):
        turn = s.step(tr("Year of inflection"), f"{counts.year(1)}+{curve.a}/{curve.b}", "year")
    return or_error(s, curve.obstacle, curve.saturation, curve.a, curve.b, turn)


@calculation_sheet(SOURCE)
def saturation_exists(s: Sheet, pops: Quantity, years: Quantity) -> Quantity:
    obstacle = fit(s, censuses(s, pops, years, 3)).obstacle
    return s.step(tr("Has it a curve?"), f"IF({obstacle}={UNSETTLED},NA(),{obstacle}=0)", "year")


def or_error(s: Sheet, obstacle: Quantity, *values: Quantity) -> tuple[Quantity, ...]:
    """The values, or #N/A and a warning for a town with no curve. Other towns keep theirs."""
    for number, reason in OBSTACLES.items():
        s.warn_unless(
            f"COUNTIF({obstacle:all},{number:d})=0",
            f"{first_sentence(tr(reason))} ({tr('obstacle')} {number:d})",
        )
    return tuple(s.step(x.label, f"IF({obstacle}=0,{x},NA())", x.look) for x in values)


def obstacle_step(s: Sheet, *troubles: tuple[str, int | Quantity]) -> Quantity:
    """A step with the number of the first of ``troubles`` that holds, or zero."""
    tests = "".join(f"IF({test},{number}," for test, number in troubles)
    return s.whole(tr("Obstacle (0 if none)"), f"{tests}0{')' * len(troubles)}")


def fit(s: Sheet, c: Censuses, guess: Quantity | None = None) -> Logistic:
    """The logistic through three counts, or by least squares for more.

    The sheet gets both if the user can come to have either number of counts.
    """
    if 3 not in c.possible or c.possible[-1] == 3:
        return _through_three(s, c, guess) if c.possible[-1] == 3 else _least_squares(s, c)
    with s.part(tr("Three counts"), only_if=f"{c.count}=3"):
        three = _through_three(s, c, guess)
    with s.part(tr("Least squares"), only_if=f"{c.count}>3"):
        more = _least_squares(s, c)
    pairs = zip(vars(three).values(), vars(more).values(), strict=True)
    labels = tr("Obstacle (0 if none)"), tr("Saturation"), "a", "b"
    chosen = zip(labels, pairs, strict=True)
    return Logistic(*(s.step(name, f"IF({c.count}=3,{x},{y})", x.look) for name, (x, y) in chosen))


def _through_three(s: Sheet, c: Censuses, guess: Quantity | None) -> Logistic:
    """Newton's method on ln(S - P2), kept inside bounds on the root."""
    s.sizes[Dim.STEP] = _STEPS
    p0, p1, p2 = (s.people(f"P{n}", c.pop(n + 1)) for n in range(3))
    first = s.step("t1 - t0", f"{c.year(2)}-{c.year(1)}", "year")
    k = s.step("k", f"({c.year(3)}-{c.year(2)})/{first}")
    slowdown = s.step(
        tr("Slowdown"), f"IF(MIN({p0},{p1},{p2})=0,0,{k}*LN({p1}/{p0})-LN({p2}/{p1}))"
    )
    cause = obstacle_step(
        s,
        (f"MIN({p0},{p1},{p2})=0", Obstacle.ZERO_COUNT),
        (f"OR({p1}<={p0},{p2}<={p1})", Obstacle.NOT_RISING),
        (
            f"{slowdown}/{k}<={ROUNDING:G}*(LN({p1}/{p0})+{method.SLOW_RATE}*{first})",
            Obstacle.NOT_SLOWING,
        ),
    )
    with s.part(only_if=f"{cause}=0"):
        usual = f"{method.FIRST_GUESS}*{p2}"
        start = f"IF({guess}>{p2},{guess},{usual})" if guess else usual
        lowest = f"LN({p2}-{p1})-{slowdown}-{k}*LN(({p2}-{p0})/({p2}-{p1}))"
        low = s.step(tr("Lower bound on ln(S - P2)"), lowest)
        high = s.step(tr("Upper bound on ln(S - P2)"), f"LN(({p2}-{p1})/{slowdown})")
        x = s.carried("ln(S - P2)", Dim.STEP, f"MAX({low},MIN({high},LN({start}-{p2})))")
        d2 = s.people("S - P2", f"EXP({x})")
        d1, d0 = s.people("S - P1", f"{d2}+{p2}-{p1}"), s.people("S - P0", f"{d2}+{p2}-{p0}")
        value = s.step(tr("Equation 31"), f"{slowdown}+{k}*LN({d0}/{d1})-LN({d1}/{d2})", "tiny")
        slope = s.step(tr("Its slope"), f"({p2}-{p1}-{k}*({p1}-{p0})*{d2}/{d0})/{d1}")
        step = s.step(tr("Newton's step"), f"IF({slope}>0,-{value}/{slope},({low}-{x})/2)", "tiny")
        x.following = f"MAX(({low}+{x})/2,MIN({high},{x}+{step}))"
        saturation = s.people(tr("Saturation"), f"{p2}+{d2:last}")
        a = s.step("a", f"LN({d0:last}/{p0})")
        b = s.step("b", f"({a}-LN({d1:last}/{p1}))/{first}")
    unsettled = f"IFERROR(ABS({step:last})>{_LAST_STEP},TRUE)"
    return Logistic(
        obstacle_step(s, (f"{cause}>0", cause), (unsettled, UNSETTLED)), saturation, a, b
    )


def _least_squares(s: Sheet, c: Censuses) -> Logistic:
    """The best curve of the form 1 / (u + c exp(-r x)), as ``methods.saturation`` finds it."""
    peak = s.carried(tr("Largest earlier count"), Dim.CENSUS, "0", "people", like=c.pops)
    peak.following = f"MAX({peak},{c.pops})"
    dips = s.flag(tr("1 if it fell"), f"{c.pops}<{1 - method.LARGEST_DIP}*{peak}")
    cause = obstacle_step(
        s,
        (f"MIN({c.pops:census})=0", Obstacle.ZERO_COUNT),
        (f"OR({c.pop(c.count)}<={c.pop(1)},SUM({dips:census})>0)", Obstacle.NOT_RISING),
    )
    with s.part(only_if=f"{cause}=0"):
        span = s.step(tr("Years from first to last"), f"{c.year(c.count)}-{c.year(1)}", "year")
        scale = s.people(tr("Largest count"), f"MAX({c.pops:census})")
        x, y = s.step("x", f"({c.years}-{c.year(1)})/{span}"), s.step("y", f"{c.pops}/{scale}")
        (u, k, r), change = _gauss_newton(s, x, y, _best_trial(s, x, y))
    obstacle = obstacle_step(
        s,
        (f"{cause}>0", cause),
        (f"IFERROR({change:last}>{_LAST_ROUND},TRUE)", UNSETTLED),
        (
            f"OR({u:last}<={method.LEAST_RECIPROCAL:G},{k:last}<=0,{r:last}<=0)",
            Obstacle.NOT_SLOWING,
        ),
        (
            f"{k:last}*EXP(-{r:last}*INDEX({x:census},2))<{method.PLATEAU:G}*{u:last}",
            Obstacle.NOT_RISING,
        ),
    )
    with s.part(only_if=f"{obstacle}=0"):
        saturation = s.people(tr("Saturation"), f"{scale}/{u:last}")
        a, b = s.step("a", f"LN({k:last}/{u:last})"), s.step("b", f"{r:last}/{span}")
    return Logistic(obstacle, saturation, a, b)


def _best_trial(s: Sheet, x: Quantity, y: Quantity) -> list[str]:
    """u, c and r to start from: at a given rate, 1 / y is linear in u and c."""
    rate = s.constants(
        tr("Trial rate"), Dim.TRIAL, np.geomspace(*method.TRIAL_RATES, _TRIALS).tolist()
    )
    y2 = s.step("y²", f"{y}^2")
    s11, b1 = (
        s.step("Σy⁴", f"SUMSQ({y2:census})"),
        s.step("Σy³", f"SUMPRODUCT({y2:census},{y:census})"),
    )
    weight = s.step("y²", f"{y2}", like=rate)
    term = s.step("y² exp(-r x)", f"{y2}*EXP(-{rate}*{x})")
    product = s.step("y³ exp(-r x)", f"{term}*{y}")
    s12 = s.step("Σy⁴ exp(-r x)", f"SUMPRODUCT({weight:census},{term:census})")
    s22, b2 = f"SUMSQ({term:census})", f"SUM({product:census})"
    k = s.step("c", f"({s11}*{b2}-{s12}*{b1})/({s11}*{s22}-{s12}^2)")
    u = s.step("u", f"({b1}-{k}*{s12})/{s11}")
    miss = s.step(tr("Error"), f"1/({u}+{k}*{term}/{y2})-{y}")
    errors = s.step(tr("Sum of squared errors"), f"SUMSQ({miss:census})", "tiny")
    best = s.whole(tr("Best trial"), f"MATCH(MIN({errors:trial}),{errors:trial},0)")
    return [f"INDEX({values:trial},{best})" for values in (u, k, rate)]


def _gauss_newton(
    s: Sheet, x: Quantity, y: Quantity, start: list[str]
) -> tuple[list[Quantity], Quantity]:
    """Refine u, c and r, halving a step that does worse. Returns them, and each step's size."""
    s.sizes[Dim.ROUND] = _ROUNDS
    u, k, r = now = [
        s.carried(name, Dim.ROUND, first) for name, first in zip("ucr", start, strict=True)
    ]
    miss = s.step(tr("Error"), f"1/({u}+{k}*EXP(-{r}*{x}))-{y}")
    by_u = s.step("∂/∂u", f"-(({miss}+{y})^2)")
    by_k = s.step("∂/∂c", f"{by_u}*EXP(-{r}*{x})")
    slopes = by_u, by_k, s.step("∂/∂r", f"-{k}*{x}*{by_k}")
    errors = s.step(tr("Sum of squared errors"), f"SUMSQ({miss:census})", "tiny")

    def dot(one: Quantity, other: Quantity) -> Quantity:
        label = f"Σ [{one.number}] [{other.number}]"
        return s.step(label, f"SUMPRODUCT({one:census},{other:census})")

    (a, b, c), (d, e), (f,) = ([dot(p, q) for q in slopes[n:]] for n, p in enumerate(slopes))
    g, h, i = (dot(slope, miss) for slope in slopes)
    # Elimination of u, and then of c, from the three normal equations.
    d2, e2, f2, h2, i2 = (
        s.step(f"[{whole.number}] " + tr("without u"), f"{whole}-{p}*{q}/{a}", "tiny")
        for whole, p, q in ((d, b, b), (e, b, c), (f, c, c), (h, b, g), (i, c, g))
    )
    dr = s.step("Δr", f"({e2}*{h2}-{d2}*{i2})/({d2}*{f2}-{e2}^2)", "tiny")
    dk = s.step("Δc", f"-({h2}+{e2}*{dr})/{d2}", "tiny")
    du = s.step("Δu", f"-({g}+{b}*{dk}+{c}*{dr})/{a}", "tiny")
    least = s.carried(tr("Least sum so far"), Dim.ROUND, "1E99", "tiny", like=errors)
    better = s.flag(tr("1 if no worse"), f"IFERROR({errors}<={least}*(1+1E-9)+1E-25,FALSE)")
    least.following = f"IF({better}=1,{errors},{least})"
    for value, change in zip(now, (du, dk, dr), strict=True):
        best = s.carried(tr("Best {name} so far", name=value.label[-1]), Dim.ROUND, "0", like=value)
        best.following = f"IF({better}=1,{value},{best})"
        value.following = f"IF({better}=1,{value}+{change},({value}+{best})/2)"
    size = f"MAX(ABS({du}/{u}),ABS({dk}/{k}),ABS({dr}/{r}))"
    return now, s.step(tr("Relative size of the step"), size, "tiny")
