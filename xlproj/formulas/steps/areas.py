"""The calculation sheets of AREA_PROJECT and BLEND_MARGIN, from those of their steps."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from xlproj.cells.kinds import Choice
from xlproj.formulas.notation.censuses import censuses
from xlproj.formulas.notation.quantities import Dim, Quantity
from xlproj.formulas.notation.sheet import Sheet, calculation_sheet
from xlproj.formulas.steps import aibi, blend, logistic
from xlproj.formulas.steps.official import official_adjust
from xlproj.formulas.steps.rounding import nearest, round_to_total
from xlproj.functions.areas import METHOD
from xlproj.functions.logistic import LIMITS
from xlproj.language import N_, tr
from xlproj.methods import blend_intervals
from xlproj.xlsx.text import quoted

_LABELS = {
    "blend": N_("Blend"),
    "aibi": N_("Plain AiBi"),
    "split": N_("Split AiBi"),
    "logistic": N_("Logistic"),
    "arithmetic": N_("Arithmetic"),
    "geometric": N_("Geometric"),
}
_Method = Callable[[Quantity, Quantity], Quantity]
"""From target years and totals to the areas' projections."""


@calculation_sheet(blend.SOURCE, as_typed=["method"])
def area_project(
    s: Sheet,
    pops: Quantity,
    years: Quantity,
    target_years: Quantity,
    totals: Quantity,
    method: Quantity | str,
    official: Quantity | None,
    official_year: Quantity | None,
    official_total: Quantity | None,
    rounded: bool,
) -> Quantity:
    given = s.people(tr("Sum of the official figures"), f"SUM({official:areas})") if official else 0

    def together(pops: Quantity, totals: Quantity) -> Quantity:
        methods, last_year = _methods(s, pops, years)
        project = methods[method] if isinstance(method, str) else _chosen(s, methods, method)
        people = project(target_years, totals)
        if official and official_year and isinstance(given, Quantity):
            projected = project(official_year, official_total or given)
            with _only_if(s, tr("Official estimate"), f"{given}>0"):
                carried = official_adjust(
                    s, people, target_years, official, official_year, projected, last_year
                )
            s.warnings.clear()  # those of the figures before the official estimate
            people = aibi.projection(s, f"IF({given}>0,{carried},{people})")
            is_official = f"AND({given}>0,{target_years}={official_year})"
            totals = s.people(tr("Parent's total"), f"IF({is_official},{given},{totals})")
        return finish(people, totals)

    def finish(people: Quantity, totals: Quantity) -> Quantity:
        return round_to_total(s, people, totals) if rounded else people

    if _has_every_count(s):
        return together(pops, totals)
    new = _NewAreas(s, pops, years)
    apart = s.flag(tr("1 if projected apart"), f"AND({new.is_new}=1,{new.later}>0,{given}=0)")
    joins = s.flag(tr("1 if projected with the others"), f"AND({apart}=0,{new.later}>0)")
    own = s.people(tr("Last count of the new areas"), f"SUMIF({apart:areas},1,{new.later:areas})")
    for_new = s.whole(tr("Their part of the total"), nearest(f"{totals}*{own}/{new.everyone}"))
    with _among(s, joins):
        rest = s.people(tr("Total of the others"), f"{totals}-{for_new}")
        others = together(s.people(tr("Count"), f"{new.filled}"), rest)
    with _among(s, apart), s.part(tr("New areas")):
        kept = finish(s.people(tr("Projection"), f"{new.later}*{for_new}/{own}"), for_new)
    return s.people(tr("Projection"), f"IF({joins}=1,{others},IF({apart}=1,{kept},0))")


@calculation_sheet(blend.SOURCE)
def blend_margin(
    s: Sheet, pops: Quantity, years: Quantity, target_years: Quantity, totals: Quantity, side: str
) -> Quantity:
    central = area_project(s, pops, years, target_years, totals, "blend", None, None, None, True)
    s.given["target_year"] = s.given["target_years"]

    def margin(pops: Quantity) -> Quantity:
        ends = blend.blend_interval(s, pops, years, target_years, totals, blend_intervals.LEVEL)
        return s.step(tr("Factor"), f"{ends[side == 'high']}/MAX(1,{central})")

    if _has_every_count(s):
        return margin(pops)
    new = _NewAreas(s, pops, years)
    with _among(s, is_current := s.flag(tr("1 if it has the last count"), f"{new.later}>0")):
        factor = margin(s.people(tr("Count"), f"{new.filled}"))
    return s.step(tr("Factor"), f"IF({is_current}=1,{factor},1)")


@calculation_sheet(blend.SOURCE)
def blend_margin_area(
    s: Sheet,
    pops: Quantity,
    years: Quantity,
    target_years: Quantity,
    totals: Quantity,
    area: Quantity | int,
) -> tuple[Quantity, ...]:
    ends = {"low": tr("Low"), "high": tr("High")}
    factors = {x: blend_margin(s, pops, years, target_years, totals, x) for x in ends}
    return tuple(s.step(ends[side], f"INDEX({x:areas},{area})") for side, x in factors.items())


def _has_every_count(s: Sheet) -> bool:
    """Whether every area has the last two counts. If not, the sheet gets steps for new areas."""
    return bool(s.numbers("pops")[:, -2:].all())


class _NewAreas:
    """The steps that give new areas an earlier count, as ``methods.new_areas`` does."""

    def __init__(self, s: Sheet, pops: Quantity, years: Quantity) -> None:
        earlier, self.later, year0, _ = _last_two(s, pops, years)
        self.is_new = s.flag(tr("1 if it is new"), f"{earlier}=0")
        before, self.everyone = aibi.parent_counts(s, earlier, self.later)
        share = s.step(
            tr("Share of the new areas"),
            f"SUMIF({self.is_new:areas},1,{self.later:areas})/{self.everyone}",
        )
        of_new = f"IF({years}={year0},{self.later}*{before}/{self.everyone},0)"
        of_others = f"IF({years}={year0},{pops}*(1-{share}),{pops})"
        self.filled = s.people(
            tr("Count, with new areas filled in"),
            f"IF({years}>{year0},{pops},IF({self.is_new}=1,{of_new},{of_others}))",
        )


@contextmanager
def _among(s: Sheet, is_member: Quantity) -> Iterator[None]:
    """Steps in the block are calculated only for the areas whose ``is_member`` is 1."""
    before = s.in_use.get(Dim.AREA)
    s.in_use[Dim.AREA] = f"{is_member}=1"
    yield
    del s.in_use[Dim.AREA]
    s.in_use |= {Dim.AREA: before} if before else {}


def _last_two(
    s: Sheet, pops: Quantity, years: Quantity
) -> tuple[Quantity, Quantity, Quantity, Quantity]:
    """The earlier and the later count, and their years."""
    counts = censuses(s, pops, years)
    earlier, later = counts.before_last(1), counts.before_last(0)
    return (
        s.people(tr("Earlier count"), counts.pop(earlier)),
        s.people(tr("Later count"), counts.pop(later)),
        s.step(tr("Year of the earlier count"), counts.year(earlier), "year"),
        s.step(tr("Year of the later count"), counts.year(later), "year"),
    )


def _methods(s: Sheet, pops: Quantity, years: Quantity) -> tuple[dict[str, _Method], Quantity]:
    """Each method by its word, and the year of the last count."""
    pop0, pop1, year0, last_year = both = _last_two(s, pops, years)
    lacking = tr("Every area needs the last two counts. Join a new area with the one it came from.")
    s.require(f"MIN({pop0},{pop1})>0", lacking)

    def periods(at: Quantity) -> Quantity:
        return s.step(
            tr("Intervals since the earlier count"), f"({at}-{year0})/({last_year}-{year0})"
        )

    methods: dict[str, _Method] = {
        "blend": lambda at, totals: blend.blend_project(s, pops, years, at, totals),
        "aibi": lambda _, totals: aibi.aibi_project(s, pop0, pop1, totals, None, None),
        "split": lambda at, totals: aibi.aibi_split(s, *both, at, totals, "scale"),
        "logistic": lambda at, totals: logistic.logistic_project(
            s, *both, at, totals, LIMITS.default
        ),
        "arithmetic": lambda at, _: aibi.projection(s, f"{pop0}+({pop1}-{pop0})*{periods(at)}"),
        "geometric": lambda at, _: aibi.projection(s, f"{pop0}*({pop1}/{pop0})^{periods(at)}"),
    }
    return methods, last_year


def _chosen(s: Sheet, methods: dict[str, _Method], method: Quantity) -> _Method:
    """The method that the cell ``method`` names. Most steps of the others stay empty."""
    assert isinstance(METHOD.kind, Choice)
    words = METHOD.kind.options
    typed = f'IF({method}="",{quoted(METHOD.default)},TRIM({method}))'
    is_each = (
        f"{number}*OR({','.join(f'{typed}={quoted(word)}' for word in (key, *others))})"
        for number, (key, others) in enumerate(words.items(), 1)
    )
    number = s.whole(tr("Method adopted"), "+".join(is_each))
    s.require(f"{number}>0", tr("On the first sheet, choose the method from the list."))

    def project(targets: Quantity, totals: Quantity) -> Quantity:
        each = []
        for place, key in enumerate(words, 1):
            # The range shares the blend's steps, so those are always calculated.
            with _only_if(s, tr(_LABELS[key]), f"{number}={place}", always=key == "blend"):
                each.append(f"{methods[key](targets, totals)}")
        return s.people(tr("Projection"), f"CHOOSE({number},{','.join(each)})")

    return project


@contextmanager
def _only_if(s: Sheet, title: str, condition: str, *, always: bool = False) -> Iterator[None]:
    """Checks in the block count only where ``condition`` holds. So do steps, unless ``always``."""
    before = len(s.checks), len(s.warnings)
    with s.part(title, only_if="" if always else condition):
        yield
    for checks, start in zip((s.checks, s.warnings), before, strict=True):
        checks[start:] = [
            x._replace(holds=f"IF({condition},{x.holds},TRUE)") for x in checks[start:]
        ]
