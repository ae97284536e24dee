"""The calculation sheet of the error measures."""

from xlproj.formulas.notation.quantities import Quantity
from xlproj.formulas.notation.sheet import Report, Sheet, calculation_sheet
from xlproj.functions.accuracy import description
from xlproj.language import N_, tr
from xlproj.methods.error_measures import THRESHOLDS


@calculation_sheet(N_("Silva and Santos' study of Paraná"))
def error_measures(s: Sheet, estimates: Quantity, observed: Quantity) -> Report:
    s.require(f"{observed}>0", tr("A count of zero has no relative error."))
    counted = s.people(tr("Sum of the counts"), f"SUM({observed:area})")
    estimated = s.people(tr("Sum of the estimates"), f"SUM({estimates:area})")
    s.require(f"{estimated}>0", tr("The estimates must sum to more than zero."))
    error = s.people(tr("Error"), f"{estimates}-{observed}")
    people = s.people(tr("Absolute error"), f"ABS({error})")
    relative = s.step(tr("Relative error"), f"{error}/{observed}")
    size = s.step(tr("Absolute relative error"), f"ABS({relative})")
    shift = s.step(tr("Error in the share"), f"ABS({estimates}/{estimated}-{observed}/{counted})")
    # Whole trillionths, so that exactly 5% is not beyond 5%.
    fine = s.whole(tr("Relative error, in trillionths"), f"ROUND({relative}*1E12,0)")
    found: dict[str, Quantity] = {}

    def measure(key: str, formula: str, look: str = "ratio") -> Quantity:
        found[key] = s.step(key, formula, look)
        return found[key]

    areas = measure("N", f"COUNT({error:area})", "whole")
    squares = measure("SSE", f"SUMSQ({error:area})", "people")
    measure("RMSE", f"SQRT({squares}/{areas})", "people")
    measure("RMSPE", f"SQRT(SUMSQ({relative:area})/{areas})")
    measure("MPE", f"AVERAGE({relative:area})")
    measure("MAPE", f"AVERAGE({size:area})")
    measure("MEDAPE", f"MEDIAN({size:area})")
    measure("WAPE", f"SUM({people:area})/{counted}")
    measure("MISALLOCATION", f"SUM({shift:area})/2")
    for percent in THRESHOLDS:
        limit = percent * 10**10
        under = measure(f"UNDER_{percent}", f'COUNTIF({fine:area},"<-{limit}")', "whole")
        over = measure(f"OVER_{percent}", f'COUNTIF({fine:area},">{limit}")', "whole")
        measure(f"BEYOND_{percent}", f"{under}+{over}", "whole")
    for percent in THRESHOLDS[:2]:
        measure(f"SHARE_BEYOND_{percent}", f"{found[f'BEYOND_{percent}']}/{areas}")
    return [[key, description(key), values] for key, values in found.items()]
