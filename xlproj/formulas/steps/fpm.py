"""The calculation sheets of the FPM's brackets."""

from xlproj.formulas.notation.quantities import Dim, Quantity
from xlproj.formulas.notation.sheet import Sheet, calculation_sheet
from xlproj.formulas.steps.rounding import nearest
from xlproj.language import N_, tr
from xlproj.methods.fpm import LIMITS

SOURCE = N_("Decree-Law 1.881/1981")


@calculation_sheet(SOURCE)
def fpm_coefficient(s: Sheet, pops: Quantity) -> Quantity:
    *_, bracket = _brackets(s, pops)
    return s.step(tr("Coefficient"), f"(4+2*{bracket})/10", "year")


@calculation_sheet(SOURCE)
def fpm_distance(s: Sheet, pops: Quantity) -> Quantity:
    least, people, bracket = _brackets(s, pops)
    distance = f'IF({bracket}>{len(LIMITS)},"",INDEX({least:bracket},{bracket}+1)-{people})'
    return s.whole(tr("Short of the next bracket"), distance)


def _brackets(s: Sheet, pops: Quantity) -> tuple[Quantity, Quantity, Quantity]:
    least = s.constants(tr("Least population"), Dim.BRACKET, [0, *(n + 1 for n in LIMITS)])
    people = s.whole(tr("Whole number"), nearest(pops))
    return least, people, s.whole(tr("Bracket"), f"MATCH({people},{least:bracket},1)")
