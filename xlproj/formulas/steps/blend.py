"""The calculation sheets of the blend and its interval."""

from dataclasses import dataclass

import numpy as np

from xlproj.formulas.notation.censuses import Censuses, censuses
from xlproj.formulas.notation.quantities import Quantity
from xlproj.formulas.notation.sheet import Sheet, calculation_sheet
from xlproj.formulas.steps.aibi import projection
from xlproj.language import N_, tr
from xlproj.methods import blend, blend_intervals

SOURCE = N_("xlproj's own method, in its docs/methods.md")


@dataclass(frozen=True)
class _Past:
    """What the counts up to one census say. ``latest`` is empty for an area that is left out."""

    year: Quantity
    latest: Quantity
    trend: Quantity


@dataclass(frozen=True)
class _Test:
    """The trend of the counts before one census, against that census."""

    past: _Past
    actual: Quantity
    interval: Quantity
    weight: Quantity


@calculation_sheet(SOURCE)
def blend_project(
    s: Sheet, pops: Quantity, years: Quantity, target_years: Quantity, totals: Quantity
) -> Quantity:
    history = _History(s, censuses(s, pops, years), "target_years")
    now = history.now()
    size = _moved(now, history.persistence(history.test(0)), target_years)
    size = f"IF({target_years}>={now.year},{size},{history.between(target_years)})"
    return projection(s, f"{_share(s, size)}*{totals}")


@calculation_sheet(SOURCE)
def blend_interval(
    s: Sheet,
    pops: Quantity,
    years: Quantity,
    target_year: Quantity,
    totals: Quantity,
    level: Quantity | float,
) -> tuple[Quantity, Quantity]:
    history = _History(s, censuses(s, pops, years), "target_year")
    now, test = history.now(), history.test(0)
    s.require(f"{target_year}>={now.year}", tr("This sheet starts at the last count."))
    share = _share(s, _moved(now, history.persistence(test), target_year))
    factor = f"{_width(s, now, f'{target_year}-{now.year}')}"
    if test:
        with s.part(tr("Test on the last count")):
            factor += f"*{_own_record(s, test, history.persistence(history.test(1)))}"
    if isinstance(level, Quantity):
        s.require(f"AND({level}>0,{level}<1)", tr("The level must be between 0 and 1."))
        degrees, usual = blend_intervals.DEGREES, blend_intervals.LEVEL
        stretch = f"TINV(1-{level},{degrees})/TINV(1-{usual},{degrees})"
        factor += f"*{s.step(tr('Factor for the level'), stretch)}"
    odds = s.step(tr("Factor on the odds"), f"EXP({factor})")
    return (
        s.people(tr("Low"), f"{totals}*{share}/({share}+(1-{share})*{odds})"),
        s.people(tr("High"), f"{totals}*{share}/({share}+(1-{share})/{odds})"),
    )


def faded(years: str) -> str:
    return f"({years})/(1+({years})/{blend.MOST_YEARS:g})"


def tempered(rate: str) -> str:
    return f"{blend.ORDINARY_RATE}*ASINH({rate}/{blend.ORDINARY_RATE})"


def recency(s: Sheet, years: Quantity, origin: Quantity) -> Quantity:
    ends = (f"EXP(-ABS({years:{end}}-{origin})/{blend.MEMORY:g})" for end in ("to", "from"))
    return s.step(tr("Weight of the interval"), f"ABS({'-'.join(ends)})")


class _History:
    """The steps on an area's past counts, which the projection and its interval share.

    Gaps are filled only if the counts have some now, since that takes six more columns for each.
    """

    def __init__(self, s: Sheet, counts: Censuses, targets: str) -> None:
        self.s, self.counts = s, counts
        self.last_year = s.step(tr("Year of the last count"), counts.year(counts.count), "year")
        self.weights = recency(s, counts.years, self.last_year)
        has = s.numbers("pops") > 0
        has_gaps = (np.diff(has, prepend=False) & has).sum(axis=1).max(initial=0) > 1
        looks_back = s.numbers(targets).min(initial=np.inf) < s.numbers("years").max(initial=0)
        self.bridged = self.filled = counts.pops
        if has_gaps or (looks_back and not has.all()):
            self._fill()

    def _fill(self) -> None:
        s, c = self.s, self.counts
        complete = s.flag(tr("1 if it has every count"), f"MIN({c.pops:census})>0")
        reference = s.people(
            tr("Sum of the areas with every count"),
            f"IF(SUM({complete:areas})=0,1,SUMIF({complete:areas},1,{c.pops:areas}))",
        )
        s.require(f"SUM({c.pops:areas})>0", tr("No area has a count at one of the dates."))
        ratio = s.step(tr("Count over that sum"), f"{c.pops}/{reference}")
        own = s.whole(tr("Number, if counted"), f'IF({c.pops}>0,{c.number},"")')
        fewer = s.whole(tr("Counts up to it"), f'COUNTIF({own:census},"<="&{c.number})')
        left, right = (
            s.whole(label, f"IFERROR(SMALL({own:census},{rank}),1)")
            for label, rank in (
                (tr("Count on its left"), f"MAX(1,{fewer})"),
                (tr("Count on its right"), f"MIN({fewer}+1,COUNT({own:census}))"),
            )
        )
        start, end = (f"INDEX({ratio:census},{at})" for at in (left, right))
        part = f"IF({right}>{left},({c.years}-{c.year(left)})/({c.year(right)}-{c.year(left)}),0)"
        filled = f"IF({c.pops}>0,{c.pops},({start}+({end}-{start})*{part})*{reference})"
        self.filled = s.people(tr("Count, with every gap filled"), filled)
        inside = f"IF(OR({c.pops}>0,{right}>{left}),{self.filled},0)"
        self.bridged = s.people(tr("Count, with inner gaps filled"), inside)

    def now(self) -> _Past:
        s, c = self.s, self.counts
        latest = s.people(tr("Last count"), c.pop(c.count))
        s.require(
            f"SUM({latest:areas})>0", tr("The parent has no people, so its areas have no shares.")
        )
        trend, present = self._trend("")
        if self.bridged is c.pops and c.possible[-1] > 2:
            whole = f'SUM({present:interval})>=COUNTIF({c.pops:census},">0")-1'
            s.require(whole, tr("This sheet cannot fill a gap between two counts. Export again."))
        return _Past(self.last_year, latest, trend)

    def _trend(self, condition: str) -> tuple[Quantity, Quantity]:
        s, pops, years = self.s, self.bridged, self.counts.years
        present = s.flag(
            tr("1 if counted at both ends"), f"AND({pops:from}>0,{pops:to}>0{condition})"
        )
        start, end = (
            s.people(label, f"SUMIF({present:areas},1,{pops:{at},areas})")
            for label, at in (
                (tr("Their sum at the start"), "from"),
                (tr("Their sum at the end"), "to"),
            )
        )
        rate = f"LN({pops:to}/{end}/({pops:from}/{start}))/({years:to}-{years:from})"
        rates = s.step(
            tr("Yearly change in the share, tempered"), f"IF({present}=1,{tempered(rate)},0)"
        )
        weights = s.step(tr("Its weight"), f"{present}*{self.weights}")
        mean = f"SUMPRODUCT({rates:interval},{weights:interval})/SUM({weights:interval})"
        return s.step(tr("Trend"), f"IF(SUM({weights:interval})=0,0,{mean})"), present

    def test(self, back: int) -> _Test | None:
        """The trend's test against the census ``back`` before the last, if there can be one.

        It uses the areas that have three counts up to that census.
        """
        s, c = self.s, self.counts
        if c.possible[-1] < 3 + back:
            return None
        with s.part(tr("Earlier test") if back else tr("Test of the trend")):
            tested = s.whole(tr("Number of the count tested"), f"MAX(2,{c.before_last(back)})")
            counts = ",".join(c.pop(c.before_last(n)) for n in range(3 + back))
            known = s.flag(
                tr("1 if it has the counts"), f"IF({c.count}<{3 + back},0,MIN({counts}))>0"
            )
            year = s.step(tr("Year"), c.year(f"{tested}-1"), "year")
            interval = s.step(tr("Years between the counts"), f"{c.year(tested)}-{year}", "year")
            trend, _ = self._trend(f",{known}=1,{c.interval}<{tested}-1")
            with s.part(only_if=f"{known}=1"):
                earlier = s.people(tr("Earlier count"), c.pop(f"{tested}-1"))
                actual = s.people(tr("Later count"), c.pop(tested))
            areas = s.whole(tr("Areas"), f"SUM({known:areas})")
            weight = (
                f"{blend.MOST_WEIGHT}*{areas}/({areas}+{blend.AREAS_OF_EVIDENCE})"
                f"*MIN(1,{interval}/{blend.DECADE:g})"
            )
            past = _Past(year, earlier, trend)
            return _Test(past, actual, interval, s.step(tr("Weight of the test"), weight))

    def persistence(self, test: _Test | None) -> Quantity:
        s, label = self.s, tr("Part of the trend that carries on")
        if not test:
            return s.step(label, f"{blend.PERSISTENCE}")
        earlier, trend = test.past.latest, test.past.trend
        growth = s.step(
            tr("Growth of the areas tested"),
            f"IF({test.weight}=0,1,SUM({test.actual:areas})/SUM({earlier:areas}))",
        )
        change = f'IF({earlier}="",0,LN({test.actual}/{earlier}/{growth}))'
        change = f"{s.step(tr('Change in the share'), change):areas}"
        years = s.step(tr("Years that count"), faded(f"{test.interval}"))
        slope = f"SUMPRODUCT({trend:areas},{change})/SUMSQ({trend:areas})/{years}"
        held = s.step(
            tr("Part of the trend that held"),
            f"IF(SUMSQ({trend:areas})*{years}^2*{1 / blend.NO_TREND:.0E}<1,{blend.PERSISTENCE},"
            f"MAX(0,MIN({blend.MOST_PERSISTENCE},{slope})))",
        )
        return s.step(label, f"{blend.PERSISTENCE}+{test.weight}*({held}-{blend.PERSISTENCE})")

    def between(self, targets: Quantity) -> str:
        """The formula for an area's share at a date before the last count."""
        s, c, filled = self.s, self.counts, self.filled
        s.require(f"MIN({targets:all})>={c.year(1)}", tr("This sheet starts at the first count."))
        if filled is c.pops:
            s.require(
                f"OR(MIN({targets:all})>={self.last_year},MIN({c.pops:all})>0)",
                tr("This sheet cannot fill a gap between two counts. Export again."),
            )
        sums = s.people(tr("Sum of the counts"), f"SUM({filled:areas})")
        with s.part(tr("Between counts"), only_if=f"{targets}<{self.last_year}"):
            left = s.whole(tr("Count on its left"), f"MATCH({targets},{c.years:census},1)")
            span = f"({c.year(f'{left}+1')}-{c.year(left)})"
            part = s.step(tr("Part of the interval"), f"({targets}-{c.year(left)})/{span}")
            near = s.step(
                tr("Factor on the left"), f"(1-{part})/INDEX({sums:census},{left})", "tiny"
            )
            far = s.step(tr("Factor on the right"), f"{part}/INDEX({sums:census},{left}+1)", "tiny")
        return f"INDEX({filled:census},{left})*{near}+INDEX({filled:census},{left}+1)*{far}"


def _moved(past: _Past, persistence: Quantity, target: object) -> str:
    return f"{past.latest}*EXP({persistence}*{past.trend}*{faded(f'{target}-{past.year}')})"


def _share(s: Sheet, size: str) -> Quantity:
    sizes = s.people(tr("Size, before scaling"), size)
    whole = s.people(tr("Sum of the sizes"), f"SUM({sizes:areas})")
    return s.step(tr("Share"), f"{sizes}/{whole}")


def _width(s: Sheet, past: _Past, years: str) -> Quantity:
    model, is_in = blend_intervals, f'{past.latest}<>""'
    with s.part(only_if=is_in):
        trend = s.step(tr("Trend"), f"{past.trend}")
    middle = s.step(tr("Median trend"), f"IF(COUNT({trend:areas})=0,0,MEDIAN({trend:areas}))")
    with s.part(only_if=is_in):
        distance = s.step(tr("Distance from the median"), f"ABS({trend}-{middle})")
    spread = s.step(
        tr("Spread of the trends"),
        f"(SUM({distance:areas})/{model.TYPICAL_SPREAD}+{model.AREAS_OF_SPREAD})"
        f"/(COUNT({distance:areas})-1+{model.AREAS_OF_SPREAD})",
    )
    reach = horizon(s, f"({years})/{blend.DECADE:g}")
    with s.part(only_if=is_in):
        return s.step(
            tr("Half-width, in log odds"),
            f"{model.TYPICAL_WIDTH}*{reach}*(MAX({past.latest},1)/{model.TYPICAL_SIZE})"
            f"^{model.SIZE_POWER}*SQRT((1+ABS({trend})/{blend.ORDINARY_RATE})*{spread})",
        )


def horizon(s: Sheet, decades: str) -> Quantity:
    ahead = s.step(tr("Decades from the nearest count"), decades)
    powers = ",".join(f"{ahead}^{power}" for power in blend_intervals.HORIZON_POWERS)
    return s.step(tr("Factor for the horizon"), f"MAX({powers})")


def _own_record(s: Sheet, test: _Test, persistence: Quantity) -> Quantity:
    past, actual = test.past, test.actual
    width = _width(s, past, f"{test.interval}")
    with s.part(only_if=f'{actual}<>""'):
        size = s.people(
            tr("Size, before scaling"), _moved(past, persistence, f"{past.year}+{test.interval}")
        )
    sizes = s.people(tr("Sum of the sizes"), f"SUM({size:areas})")
    counted = s.people(tr("Sum of the counts"), f"SUM({actual:areas})")
    areas = s.whole(tr("Areas"), f"COUNT({actual:areas})")
    with s.part(only_if=f'AND({actual}<>"",{areas}>1)'):
        miss = f"ABS(LN({actual}/({counted}-{actual})*({sizes}-{size})/{size}))/{width}"
        misses = s.step(tr("Miss, in half-widths"), miss)
    own = f"PERCENTILE({misses:areas},{blend_intervals.LEVEL})"
    return s.step(tr("Factor"), f"IF({areas}<2,1,1+{test.weight}*({own}-1))")
