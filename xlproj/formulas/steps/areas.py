"""The calculation sheets of AREA_PROJECT and BLEND_MARGIN, from those of their steps."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from xlproj.cells.kinds import Choice
from xlproj.formulas.notation.censuses import censuses
from xlproj.formulas.notation.quantities import Quantity, Unsuitable
from xlproj.formulas.notation.sheet import Sheet, calculation_sheet
from xlproj.formulas.steps import aibi, blend, logistic
from xlproj.formulas.steps.official import official_adjust
from xlproj.formulas.steps.rounding import round_to_total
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
    methods, last_year = _methods(s, pops, years)
    project = methods[method] if isinstance(method, str) else _chosen(s, methods, method)
    people = project(target_years, totals)
    if official and official_year:
        given = s.people(tr("Sum of the official figures"), f"SUM({official:areas})")
        with _only_if(s, tr("Official estimate"), f"{given}>0"):
            projected = project(official_year, official_total or given)
            carried = official_adjust(
                s, people, target_years, official, official_year, projected, last_year
            )
        s.warnings.clear()  # those of the figures before the official estimate
        people = aibi.projection(s, f"IF({given}>0,{carried},{people})")
        is_official = f"AND({given}>0,{target_years}={official_year})"
        totals = s.people(tr("Parent's total"), f"IF({is_official},{given},{totals})")
    return round_to_total(s, people, totals) if rounded else people


@calculation_sheet(blend.SOURCE)
def blend_margin(
    s: Sheet, pops: Quantity, years: Quantity, target_years: Quantity, totals: Quantity, side: str
) -> Quantity:
    methods, _ = _methods(s, pops, years)
    central = round_to_total(s, methods["blend"](target_years, totals), totals)
    s.given["target_year"] = s.given["target_years"]
    low, high = blend.blend_interval(s, pops, years, target_years, totals, blend_intervals.LEVEL)
    return s.step(tr("Factor"), f"{low if side == 'low' else high}/MAX(1,{central})")


def _methods(s: Sheet, pops: Quantity, years: Quantity) -> tuple[dict[str, _Method], Quantity]:
    """Each method by its word, and the year of the last count."""
    lacking = tr("Every area needs the last two counts. Join a new area with the one it came from.")
    if not s.numbers("pops")[:, -2:].all():
        raise Unsuitable(lacking)
    counts = censuses(s, pops, years)
    earlier, later = counts.before_last(1), counts.before_last(0)
    pop0 = s.people(tr("Earlier count"), counts.pop(earlier))
    pop1 = s.people(tr("Later count"), counts.pop(later))
    year0 = s.step(tr("Year of the earlier count"), counts.year(earlier), "year")
    year1 = s.step(tr("Year of the later count"), counts.year(later), "year")
    s.require(f"MIN({pop0},{pop1})>0", lacking)
    both = pop0, pop1, year0, year1
    methods: dict[str, _Method] = {
        "blend": lambda at, totals: blend.blend_project(s, pops, years, at, totals),
        "aibi": lambda _, totals: aibi.aibi_project(s, pop0, pop1, totals, None, None),
        "split": lambda at, totals: aibi.aibi_split(s, *both, at, totals, "scale"),
        "logistic": lambda at, totals: logistic.logistic_project(
            s, *both, at, totals, LIMITS.default
        ),
    }
    return methods, year1


def _chosen(s: Sheet, methods: dict[str, _Method], method: Quantity) -> _Method:
    """Whichever the cell ``method`` names. The steps of the others stay empty."""
    assert isinstance(METHOD.kind, Choice)
    typed = f'IF({method}="",{quoted(METHOD.default)},TRIM({method}))'
    is_each = (
        f"{number}*OR({','.join(f'{typed}={quoted(word)}' for word in (key, *others))})"
        for number, (key, others) in enumerate(METHOD.kind.options.items(), 1)
    )
    number = s.whole(tr("Method adopted"), "+".join(is_each))
    s.require(f"{number}>0", tr("On the first sheet, choose the method from the list."))

    def project(targets: Quantity, totals: Quantity) -> Quantity:
        each = []
        for place, key in enumerate(METHOD.kind.options, 1):
            with _only_if(s, tr(_LABELS[key]), f"{number}={place}"):
                each.append(f"{methods[key](targets, totals)}")
        return s.people(tr("Projection"), f"CHOOSE({number},{','.join(each)})")

    return project


@contextmanager
def _only_if(s: Sheet, title: str, condition: str) -> Iterator[None]:
    """A part of the sheet whose checks, too, count only where ``condition`` holds."""
    before = len(s.checks), len(s.warnings)
    with s.part(title, only_if=condition):
        yield
    for checks, start in zip((s.checks, s.warnings), before, strict=True):
        checks[start:] = [
            x._replace(holds=f"IF({condition},{x.holds},TRUE)") for x in checks[start:]
        ]
