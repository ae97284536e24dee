"""The calculation sheets of one town's curves."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from xlproj.cells.kinds import Choice
from xlproj.cells.text import first_sentence, fold
from xlproj.formulas.notation.censuses import Censuses, censuses
from xlproj.formulas.notation.quantities import Dim, Quantity
from xlproj.formulas.notation.sheet import Report, Sheet, calculation_sheet
from xlproj.formulas.steps import blend as blend_steps
from xlproj.formulas.steps import saturation as saturation_steps
from xlproj.formulas.steps.saturation import OBSTACLES, obstacle_step
from xlproj.functions import curves
from xlproj.functions.curves import CURVES
from xlproj.language import N_, tr
from xlproj.methods import blend, blend_intervals, town_trends
from xlproj.methods.saturation import Obstacle
from xlproj.xlsx.text import quoted

SOURCE = N_("Dias de Moraes (1957), and the curves in xlproj's docs/methods.md")
_TOO_FEW = len(OBSTACLES) + 1


@dataclass(frozen=True)
class _Curve:
    """A fitted curve: why it fails, if it does, and the formula of its value ``at`` some years."""

    obstacle: Quantity
    at: Callable[[Quantity], str]


@calculation_sheet(SOURCE, as_typed=("method", "adopted"))
def growth_curve(
    s: Sheet,
    pops: Quantity,
    years: Quantity,
    target_years: Quantity,
    method: Quantity | str,
    adopted: Quantity | None,
) -> Quantity:
    town = _Town(s, censuses(s, pops, years, 1 if adopted else 2), adopted)
    keys = [method] if isinstance(method, str) else list(CURVES)
    number = "1" if isinstance(method, str) else f"{_number_of(s, method)}"
    if adopted:
        takes = ",".join(f"{number}={n}" for n, key in enumerate(keys, 1) if CURVES[key].adopting)
        fits = f'OR({adopted}="",AND(ISNUMBER({adopted}),OR({takes or "FALSE"})))'
        s.require(
            fits, tr('adopted is for "logistic", "decreasing" and "geometric". Leave it out.')
        )
        if "geometric" in keys:
            other = f"{number}<>{keys.index('geometric') + 1}"
            slow = f"OR({other},ABS(N({adopted}))<={curves.FASTEST_RATE})"
            s.require(
                slow, tr("adopted: give the yearly rate as a fraction, such as 0.012 for 1.2%.")
            )
    fitted = [town.curve(key) for key in keys]
    values = [town.values(key, x, target_years) for key, x in zip(keys, fitted, strict=True)]
    obstacle, people = fitted[0].obstacle, values[0]
    if len(keys) > 1:
        obstacles = ",".join(f"{curve.obstacle}" for curve in fitted)
        obstacle = s.whole(tr("Obstacle (0 if none)"), f"CHOOSE({number},{obstacles})")
        people = s.people(tr("Projection"), f"CHOOSE({number},{','.join(map(str, values))})")
    s.require(f"MAX({obstacle:all})<{_TOO_FEW}", tr("This curve needs more counts."))
    s.warn_unless(f"MIN({people:all})>=0", tr("A population is negative."))
    return saturation_steps.or_error(s, obstacle, people)[0]


@calculation_sheet(SOURCE)
def growth_compare(s: Sheet, pops: Quantity, years: Quantity, target_years: Quantity) -> Report:
    town = _one_town(s, pops, years)
    c, columns = town.counts, {}
    mean = s.people(tr("Mean count"), f"AVERAGE({c.pops:census})")
    distance = s.people(tr("Distance from the mean"), f"{c.pops}-{mean}")
    for key, facts in CURVES.items():
        curve = town.curve(key)
        people, fit = (
            town.values(key, curve, target_years),
            s.step("R²", '""') if key == "damped" else None,
        )
        with s.part(tr(facts.label)):
            if not fit:
                with s.part(only_if=f"{curve.obstacle}=0"):
                    miss = s.people(tr("Error"), f"{curve.at(c.years)}-{c.pops}")
                    fit = s.step(
                        "R²", f'IFERROR(1-SUMSQ({miss:census})/SUMSQ({distance:census}),"")'
                    )
            reasons = [
                "",
                *map(first_sentence, [*map(tr, OBSTACLES.values()), curves.too_few(facts)]),
            ]
            why = s.step(
                tr("Why not"), f"CHOOSE({curve.obstacle}+1,{','.join(map(quoted, reasons))})"
            )
            why.equation = tr("[{number}], in words", number=curve.obstacle.number)
        columns[key] = fit, people, why
    rows: list[list[Quantity | str]] = []
    with s.part(tr("Without the last count")):
        earlier = _Town(s, c.without_last(s), None)
        for key, (fit, people, why) in columns.items():
            last = earlier.values(key, earlier.curve(key), town.last_year)
            miss = s.step(tr("Miss on the last count"), f'IF({last}="","",{last}/{town.last}-1)')
            rows.append([key, curves.curve_name(key), fit, miss, people, why])
    header = tr("Key"), tr("Curve"), "R²", tr("Miss on the last count"), target_years, tr("Why not")
    return [header, *rows]


@calculation_sheet(blend_steps.SOURCE)
def growth_interval(
    s: Sheet, pops: Quantity, years: Quantity, target_years: Quantity
) -> tuple[Quantity, Quantity]:
    town = _one_town(s, pops, years)
    middle = town.values("damped", town.curve("damped"), target_years)
    apart = s.step(tr("Years from each count"), f"ABS({target_years}-{town.counts.years})", "year")
    decades = f"MIN({apart:census})/{blend.DECADE:g}"
    width = s.step(
        tr("Half-width, in logarithms"),
        f"{town_trends.TYPICAL_WIDTH}*{blend_steps.horizon(s, decades)}"
        f"*({town.last}/{town_trends.TYPICAL_SIZE})^{blend_intervals.SIZE_POWER}"
        f"*SQRT(1+ABS({town.rates[0]})/{blend.ORDINARY_RATE})",
    )
    return s.people(tr("Low"), f"{middle}/EXP({width})"), s.people(
        tr("High"), f"{middle}*EXP({width})"
    )


def _one_town(s: Sheet, pops: Quantity, years: Quantity) -> "_Town":
    s.require(f"MIN({pops:all})>0", tr("A count is zero. If it stands for no count, clear it."))
    return _Town(s, censuses(s, pops, years), None)


def _number_of(s: Sheet, method: Quantity) -> Quantity:
    kind = curves.METHOD.kind
    assert isinstance(kind, Choice)
    words = {w: n for n, key in enumerate(CURVES, 1) for w in (key, *kind.options[key])}
    words |= {fold(word): n for word, n in words.items()}
    spelt = s.constants(tr("Name of a curve"), Dim.WORD, list(words))
    numbers = s.constants(tr("Number"), Dim.WORD, list(words.values()))
    typed = f'IF({method}="",{quoted(curves.METHOD.default)},TRIM({method}))'
    number = s.whole(tr("Curve to adopt"), f"INDEX({numbers:word},MATCH({typed},{spelt:word},0))")
    s.require(f"ISNUMBER({number})", tr("method is not the name of a curve."))
    return number


class _Town:
    """The curves of one town. A step that several need is declared when the first asks for it."""

    def __init__(self, s: Sheet, counts: Censuses, adopted: Quantity | None) -> None:
        self.s, self.counts, self.adopted = s, counts, adopted
        self.first = s.people(tr("First count"), counts.pop(1))
        self.last = s.people(tr("Last count"), counts.pop(counts.count))
        self.first_year = s.step(tr("Year of the first count"), counts.year(1), "year")
        self.last_year = s.step(tr("Year of the last count"), counts.year(counts.count), "year")
        self.has_zero = f"MIN({counts.pops:census})=0", Obstacle.ZERO_COUNT

    def curve(self, key: str) -> _Curve:
        s, facts, c = self.s, CURVES[key], self.counts
        adopts = f'{self.adopted}<>""' if self.adopted and facts.adopting else ""
        least = (
            f"IF({adopts},{facts.least_counts - 1},{facts.least_counts})"
            if adopts
            else facts.least_counts
        )
        with s.part(tr(facts.label)):
            if c.possible[-1] < facts.least_counts - bool(adopts):
                return _Curve(s.whole(tr("Obstacle (0 if none)"), f"{_TOO_FEW}"), lambda _: '""')
            if c.possible[0] >= facts.least_counts:
                return _BUILDERS[key](self)
            with s.part(only_if=f"{c.count}>={least}"):
                curve = _BUILDERS[key](self)
            few = f"{c.count}<{least}", _TOO_FEW
            return _Curve(obstacle_step(s, few, ("TRUE", curve.obstacle)), curve.at)

    def values(self, key: str, curve: _Curve, years: Quantity) -> Quantity:
        with self.s.part(tr(CURVES[key].label), only_if=f"{curve.obstacle}=0"):
            return self.s.step(tr("Projection"), curve.at(years), "people", like=years)

    def _periods(self, years: Quantity) -> str:
        return f"(({years}-{self.first_year})/({self.last_year}-{self.first_year}))"

    def _or_adopted(self, own: object, adopting: str) -> str:
        return f'IF({self.adopted}="",{own},{adopting})' if self.adopted else f"{own}"

    def arithmetic(self) -> _Curve:
        obstacle = self.s.whole(tr("Obstacle (0 if none)"), "0")
        return _Curve(
            obstacle, lambda t: f"{self.first}+({self.last}-{self.first})*{self._periods(t)}"
        )

    def geometric(self) -> _Curve:
        first, last = self.first, self.last
        empty = self._or_adopted(f"{first}*{last}=0", f"{last}=0")
        return _Curve(
            obstacle_step(self.s, (empty, Obstacle.ZERO_COUNT)),
            lambda t: self._or_adopted(
                f"{first}*({last}/{first})^{self._periods(t)}",
                f"{last}*(1+{self.adopted})^({t}-{self.last_year})",
            ),
        )

    @cached_property
    def _fitted(self) -> saturation_steps.Logistic | None:
        if self.counts.possible[-1] < 3:
            return None
        return saturation_steps.fit(self.s, self.counts)

    def _towards(self, *, is_bounded: bool) -> tuple[Quantity, Quantity]:
        """The saturation and the obstacle. If ``is_bounded``, a fitted one is checked too."""
        s, first, last, fitted = self.s, self.first, self.last, self._fitted
        level = s.people(
            tr("Saturation"),
            self._or_adopted(fitted.saturation if fitted else '""', f"{self.adopted}"),
        )
        troubles: list[tuple[str, int | Quantity]] = []
        if fitted:
            stops = "TRUE" if not is_bounded else f"{fitted.obstacle}>0"
            troubles.append((self._or_adopted(stops, "FALSE"), fitted.obstacle))
        if is_bounded or self.adopted:
            troubles += [
                (f"{first}*{last}=0", Obstacle.ZERO_COUNT),
                (f"{last}<={first}", Obstacle.NOT_RISING),
                (f"{level}<={last}", Obstacle.ALREADY_SATURATED),
            ]
        return level, obstacle_step(s, *troubles)

    def logistic(self) -> _Curve:
        (level, obstacle), fitted = self._towards(is_bounded=False), self._fitted

        def at(t: Quantity) -> str:
            start, end = (f"({level}/{count}-1)" for count in (self.first, self.last))
            own = f"EXP({fitted.a}-{fitted.b}*({t}-{self.first_year}))" if fitted else "0"
            adopting = f"{start}*({end}/{start})^{self._periods(t)}"
            return f"{level}/(1+{self._or_adopted(own, adopting)})"

        return _Curve(obstacle, at)

    def decreasing(self) -> _Curve:
        level, obstacle = self._towards(is_bounded=True)
        start, end = f"({level}-{self.first})", f"({level}-{self.last})"
        return _Curve(obstacle, lambda t: f"{level}-{start}*({end}/{start})^{self._periods(t)}")

    def incremental(self) -> _Curve:
        s, c = self.s, self.counts
        span, intervals = f"({self.last_year}-{self.first_year})", f"{c.count}-1"
        rise = s.people(
            tr("Yearly increase"), f"({c.pops:to}-{c.pops:from})/({c.years:to}-{c.years:from})"
        )
        middle = s.step(tr("Middle of the interval"), f"({c.years:to}+{c.years:from})/2", "year")
        mean = s.people(tr("Mean yearly increase"), f"({self.last}-{self.first})/{span}")
        rises, middles = (
            f"(INDEX({x:interval},{intervals})-INDEX({x:interval},1))" for x in (rise, middle)
        )
        change = s.step(tr("Its yearly change"), f"{rises}/{middles}")
        spacing = s.step(tr("Mean interval"), f"{span}/({intervals})", "year")

        def at(t: Quantity) -> str:
            ahead = f"({t}-{self.last_year})"
            return f"{self.last}+{ahead}*{mean}+{ahead}*({ahead}+{spacing})/2*{change}"

        return _Curve(obstacle_step(s, self.has_zero), at)

    def regression(self, *, in_logs: bool = False, is_curved: bool = False) -> _Curve:
        """A line or parabola by least squares.

        Its terms are orthogonal, so that each coefficient is one quotient.
        """
        s, c, obstacle = self.s, self.counts, obstacle_step(self.s, self.has_zero)
        with s.part(only_if=f"{obstacle}=0"):
            y = s.step(tr("Logarithm of the count"), f"LN({c.pops})") if in_logs else c.pops
            centre = s.step(tr("Mean year"), f"AVERAGE({c.years:census})", "year")
            x = s.step(tr("Years from the mean"), f"{c.years}-{centre}")
            mean = s.step(tr("Mean"), f"AVERAGE({y:census})")
            slope = s.step(tr("Slope"), f"SUMPRODUCT({x:census},{y:census})/SUMSQ({x:census})")
            if is_curved:
                square = s.step(tr("Its square"), f"{x}^2")
                usual = s.step(tr("Mean square"), f"AVERAGE({square:census})")
                skew = s.step(
                    tr("Skew"), f"SUMPRODUCT({square:census},{x:census})/SUMSQ({x:census})"
                )
                term = s.step(tr("Curved term"), f"{square}-{usual}-{skew}*{x}")
                bend = s.step(
                    tr("Curvature"), f"SUMPRODUCT({term:census},{y:census})/SUMSQ({term:census})"
                )

        def at(t: Quantity) -> str:
            value = f"{mean}+{slope}*({t}-{centre})"
            if is_curved:
                value += f"+{bend}*(({t}-{centre})^2-{usual}-{skew}*({t}-{centre}))"
            return f"EXP({value})" if in_logs else value

        return _Curve(obstacle, at)

    @cached_property
    def rates(self) -> tuple[Quantity, Quantity]:
        """The damped trend's growth rates: onwards from the last count, and back from the first."""
        s, c = self.s, self.counts
        with s.part(only_if=f"MIN({c.pops:from},{c.pops:to})>0"):
            rate = f"LN({c.pops:to}/{c.pops:from})/({c.years:to}-{c.years:from})"
            rates = s.step(tr("Yearly growth, tempered"), blend_steps.tempered(rate))
            weights = [
                blend_steps.recency(s, c.years, x) for x in (self.last_year, self.first_year)
            ]
        onwards, back = (
            s.step(
                label,
                f"IF(SUM({w:interval})=0,0,SUMPRODUCT({rates:interval},{w:interval})/SUM({w:interval}))",
            )
            for label, w in zip((tr("Trend"), tr("Trend, looking back")), weights, strict=True)
        )
        unbroken = f'COUNT({rates:interval})>=COUNTIF({c.pops:census},">0")-1'
        s.require(unbroken, tr("This sheet cannot fill a gap between two counts. Export again."))
        return onwards, back

    def damped(self) -> _Curve:
        s, c, (onwards, back) = self.s, self.counts, self.rates

        def at(t: Quantity) -> str:
            with s.part(only_if=f"AND({t}>={self.first_year},{t}<{self.last_year})"):
                n = s.whole(tr("Count on its left"), f"MATCH({t},{c.years:census},1)")
                left, right = c.pop(n), c.pop(f"{n}+1")
                part = f"({t}-{c.year(n)})/({c.year(f'{n}+1')}-{c.year(n)})"
                between = s.people(tr("Between counts"), f"{left}*({right}/{left})^({part})")
            keep = blend.PERSISTENCE
            after = (
                f"{self.last}*EXP({keep}*{onwards}*{blend_steps.faded(f'{t}-{self.last_year}')})"
            )
            before = (
                f"{self.first}/EXP({keep}*{back}*{blend_steps.faded(f'{self.first_year}-{t}')})"
            )
            earlier = f"IF({self.first}=0,NA(),IF({t}<{self.first_year},{before},{between}))"
            return f"IF({t}>={self.last_year},{after},{earlier})"

        return _Curve(obstacle_step(s, (f"{self.last}=0", Obstacle.ZERO_COUNT)), at)


_BUILDERS: dict[str, Callable[[_Town], _Curve]] = {
    "damped": _Town.damped,
    "arithmetic": _Town.arithmetic,
    "geometric": _Town.geometric,
    "logistic": _Town.logistic,
    "decreasing": _Town.decreasing,
    "linear": _Town.regression,
    "exponential": lambda town: town.regression(in_logs=True),
    "quadratic": lambda town: town.regression(is_curved=True),
    "incremental": _Town.incremental,
}
