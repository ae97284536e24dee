"""The calculation sheet of the census adjustment."""

from xlproj.formulas.notation.quantities import Quantity
from xlproj.formulas.notation.sheet import Sheet, calculation_sheet
from xlproj.language import N_, tr


@calculation_sheet(N_("after IBGE's estimates of 2024"))
def census_adjust(s: Sheet, pops: Quantity, totals: Quantity, factors: Quantity | None) -> Quantity:
    if factors:
        pops = s.people(tr("Count times its factor"), f"{pops}*{factors}")
    counted = s.people(tr("Sum of the counts"), f"SUM({pops:areas})")
    s.require(f"OR({counted}>0,{totals}=0)", tr("No area has a count at one of the dates."))
    factor = s.step(tr("Factor"), f"IF({counted}=0,0,{totals}/{counted})")
    return s.people(tr("Adjusted count"), f"{pops}*{factor}")
