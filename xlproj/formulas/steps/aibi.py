"""The calculation sheets of AiBi."""

from xlproj.formulas.notation.quantities import Quantity, same
from xlproj.formulas.notation.sheet import Sheet, calculation_sheet
from xlproj.language import tr

SOURCE = "Corrêa, Myrrha & Fígoli (2011)"


@calculation_sheet(SOURCE)
def aibi_project(
    s: Sheet,
    pop0: Quantity,
    pop1: Quantity,
    totals: Quantity,
    total0: Quantity | None,
    total1: Quantity | None,
) -> Quantity:
    a, b = aibi_coefficients(s, pop0, pop1, total0, total1)
    return projection(s, f"{a}*{totals}+{b}")


@calculation_sheet(SOURCE)
def aibi_coefficients(
    s: Sheet, pop0: Quantity, pop1: Quantity, total0: Quantity | None, total1: Quantity | None
) -> tuple[Quantity, Quantity]:
    start, end = parent_counts(s, pop0, pop1)
    if total0 and total1:
        enough = f"AND({total0}>={start}*(1-1E-12),{total1}>={end}*(1-1E-12))"
        s.require(enough, tr("The parent's own count is less than the sum of its areas."))
        start, end = total0, total1
    s.require(f"NOT({same(start, end)})", tr("The parent did not move, so AiBi has no solution."))
    return line(s, pop0, pop1, start, end)


def line(
    s: Sheet, pop0: Quantity, pop1: Quantity, start: Quantity, end: Quantity
) -> tuple[Quantity, Quantity]:
    """The slope a and intercept b of AiBi, from the area's two counts and the parent's."""
    a = s.step(tr("a: its part of the parent's growth"), f"({pop1}-{pop0})/({end}-{start})")
    return a, s.people("b", f"{pop0}-{a}*{start}")


@calculation_sheet(SOURCE)
def aibi_split(
    s: Sheet,
    pop0: Quantity,
    pop1: Quantity,
    year0: Quantity,
    year1: Quantity,
    years: Quantity,
    totals: Quantity | None,
    rule: str,
) -> Quantity:
    label = tr("Group: 1 grew, -1 shrank, 0 neither")
    group = s.whole(label, f"IF({same(pop0, pop1)},0,SIGN({pop1}-{pop0}))")
    periods = s.step(
        tr("Intervals since the earlier count"), f"({years}-{year0})/({year1}-{year0})"
    )

    def group_of(sign: int, title: str) -> tuple[Quantity, Quantity, Quantity]:
        with s.part(title):
            start = s.people(tr("earlier count"), f"SUMIF({group:areas},{sign},{pop0:areas})")
            end = s.people(tr("later count"), f"SUMIF({group:areas},{sign},{pop1:areas})")
            trend = f"IF({start}={end},0,{start}*({end}/{start})^{periods})"
            return start, end, s.people(tr("at their own rate"), trend)

    up0, up1, up = group_of(1, tr("Growing areas"))
    down0, down1, down = group_of(-1, tr("Shrinking areas"))
    if totals:
        fixed = s.people(tr("Unchanged areas"), f"SUMIF({group:areas},0,{pop1:areas})")
        rest = s.people(tr("Total for both groups"), f"{totals}-{fixed}")
        s.require(f"OR({up1}+{down0}>0,{same(totals, fixed)})", tr("No area changed."))
        part = f"{rest}*{up}/({up}+{down})"
        if rule == "residual":
            start, end = parent_counts(s, pop0, pop1)
            moved = f"OR({up1}*{down0}=0,NOT({same(start, end)}))"
            s.require(moved, tr("The parent did not move, so AiBi has no solution."))
            part = f"IF({end}>{start},{up1}*{totals}/{end},{rest}-{down1}*{totals}/{end})"
        up = s.people(tr("Total of the growing"), f"IF({up1}=0,0,IF({down0}=0,{rest},{part}))")
        down = s.people(tr("Total of the shrinking"), f"IF({down0}=0,0,{rest}-{up})")
    a = s.step(
        tr("a: its part of the group's growth"),
        f"IF({group}=0,0,({pop1}-{pop0})/IF({group}>0,{up1}-{up0},{down1}-{down0}))",
    )
    return projection(s, f"{pop1}+{a}*IF({group}>0,{up}-{up1},{down}-{down1})")


def parent_counts(s: Sheet, pop0: Quantity, pop1: Quantity) -> tuple[Quantity, Quantity]:
    return (
        s.people(tr("Sum of the earlier counts"), f"SUM({pop0:areas})"),
        s.people(tr("Sum of the later counts"), f"SUM({pop1:areas})"),
    )


def projection(s: Sheet, formula: str) -> Quantity:
    people = s.people(tr("Projection"), formula)
    s.warn_unless(f"IFERROR(MIN({people:all}),0)>=0", tr("A population is negative."))
    return people
