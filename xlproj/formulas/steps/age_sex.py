"""The calculation sheet of Logistic-Consistency."""

from xlproj.formulas.notation.quantities import Quantity
from xlproj.formulas.notation.sheet import Sheet, calculation_sheet
from xlproj.formulas.steps.logistic import logistic_share
from xlproj.formulas.steps.raking import SOURCE, raked
from xlproj.language import tr


@calculation_sheet(SOURCE)
def logistic_consistency(
    s: Sheet,
    pop0: Quantity,
    base: Quantity,
    year0: Quantity,
    year1: Quantity,
    year: Quantity,
    age_totals: Quantity,
) -> Quantity:
    pop1 = s.people(tr("Later count"), f"SUM({base:column})")
    share = logistic_share(s, pop0, pop1, year0, year1, year, "unit", normalize=True)
    total = s.people(tr("Parent's total"), f"SUM({age_totals:column})")
    return raked(s, base, s.people(tr("Area totals"), f"{share}*{total}"), age_totals)
