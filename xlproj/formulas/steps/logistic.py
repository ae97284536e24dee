"""The calculation sheets of logistic shares."""

from xlproj.formulas.notation.quantities import Quantity, same
from xlproj.formulas.notation.sheet import Sheet, calculation_sheet
from xlproj.formulas.steps.aibi import line, parent_counts, projection
from xlproj.language import tr

SOURCE = "Frias (1987); Corrêa, Myrrha & Fígoli (2011)"


@calculation_sheet(SOURCE)
def logistic_coefficients(
    s: Sheet, pop0: Quantity, pop1: Quantity, year0: Quantity, year1: Quantity, limits: str
) -> tuple[Quantity, ...]:
    start, end = parent_counts(s, pop0, pop1)
    s.require(f"{start}>0", tr("The parent has no people, so its areas have no shares."))
    s.require(f"SIGN({pop0})=SIGN({pop1})", tr("No logistic curve passes through a share of zero."))
    share0 = s.step(tr("Earlier share"), f"{pop0}/{start}")
    share1 = s.step(tr("Later share"), f"{pop1}/{end}")
    with s.part(only_if=f"NOT({same(start, end)})"):
        a, b = line(s, pop0, pop1, start, end)
    moves = s.flag(tr("1 if the share moved"), f"NOT({same(share0, share1)})")
    low: Quantity | int = 0
    high: Quantity | int = 1
    if limits == "frias":
        low = s.step(tr("Lower limit"), f"IF(AND({moves}=1,N({a})>0,N({b})>0),{a},0)")
        high = s.step(tr("Upper limit"), f"IF(AND({moves}=1,N({a})>0,N({b})<0),MIN({a},1),1)")
    flat = s.flag(
        tr("1 if a share is at a limit"),
        f"OR(MIN({share0},{share1})<={low},MAX({share0},{share1})>={high})",
    )
    lower = s.step("L1", f"IF({flat}=1,{share1},{low})")
    upper = s.step("L2", f"IF({flat}=1,{share1},{high})")
    alpha = s.step("alpha", f"IF({flat}=1,0,LN(({upper}-{share0})/({share0}-{lower})))")
    later = f"LN(({upper}-{share1})/({share1}-{lower}))"
    beta = s.step("beta", f"IF(OR({flat}=1,{moves}=0),0,({later}-{alpha})/({year1}-{year0}))")
    return a, b, lower, upper, alpha, beta


@calculation_sheet(SOURCE)
def logistic_share(
    s: Sheet,
    pop0: Quantity,
    pop1: Quantity,
    year0: Quantity,
    year1: Quantity,
    years: Quantity,
    limits: str,
    normalize: bool,
) -> Quantity:
    *_, lower, upper, alpha, beta = logistic_coefficients(s, pop0, pop1, year0, year1, limits)
    share = s.step(
        tr("Share on its curve"),
        f"{lower}+({upper}-{lower})/(1+EXP(MIN(700,{alpha}+{beta}*({years}-{year0}))))",
    )
    if not normalize:
        return share
    whole = s.step(tr("Sum of the shares"), f"SUM({share:areas})")
    return s.step(tr("Share"), f"{share}/{whole}")


@calculation_sheet(SOURCE)
def logistic_project(
    s: Sheet,
    pop0: Quantity,
    pop1: Quantity,
    year0: Quantity,
    year1: Quantity,
    years: Quantity,
    totals: Quantity,
    limits: str,
) -> Quantity:
    share = logistic_share(s, pop0, pop1, year0, year1, years, limits, normalize=True)
    return projection(s, f"{share}*{totals}")
