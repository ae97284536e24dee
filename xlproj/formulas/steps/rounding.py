"""The calculation sheet of rounding to a total."""

from xlproj.formulas.notation.quantities import Dim, Quantity
from xlproj.formulas.notation.sheet import Sheet, calculation_sheet
from xlproj.language import N_, tr


def nearest(x: object) -> str:
    return f"INT({x}+0.5+1E-9)"


@calculation_sheet(N_("the method of largest remainders"))
def round_to_total(s: Sheet, values: Quantity, totals: Quantity | None) -> Quantity:
    """Round up the remainders above one threshold for each parent.

    Ranking every area's remainder would take quadratic time.
    """
    total = s.people(tr("Sum"), f"SUM({values:areas})")
    wanted = s.whole(tr("Whole total"), nearest(totals or total))
    if totals:
        scale = s.step(tr("Factor"), f"IF(ABS({wanted}-{total})<1,1,{wanted}/{total})")
        can_scale = f"OR({total}>0,ABS({wanted}-{total})<1)"
        s.require(can_scale, tr("The values sum to zero or less, so they cannot be scaled."))
        values = s.people(tr("Scaled value"), f"{values}*{scale}")
    floor = s.whole(tr("Rounded down"), f"INT({values}+1E-9)")
    rest = s.whole(tr("Remainder, in billionths"), f"ROUND(({values}-{floor})*1E9,0)")
    missing = s.whole(tr("People to hand out"), f"{wanted}-SUM({floor:areas})")
    cut = s.whole(
        tr("Least remainder that goes up"), f"IF({missing}<1,2E9,LARGE({rest:areas},{missing}))"
    )
    left = s.whole(
        tr("People left for that remainder"), f'{missing}-COUNTIF({rest:areas},">"&{cut})'
    )
    tied = s.people(tr("Value, if it has that remainder"), f'IF({rest}={cut},{values},"")')
    least = s.people(
        tr("Least such value that goes up"), f"IF({left}<1,0,LARGE({tied:areas},{left}))"
    )
    above = s.whole(
        tr("1 if it goes up, 0 if not, -1 if tied"),
        f"IF({rest}={cut},IF({values}={least},-1,IF({values}>{least},1,0)),IF({rest}>{cut},1,0))",
    )
    spare = s.whole(tr("People left for the tied"), f"{missing}-COUNTIF({above:areas},1)")
    earlier = s.carried(tr("Tied rows above it"), Dim.AREA, "0", "whole", like=above)
    earlier.following = f"{earlier}+IF({above}<0,1,0)"
    whole = s.whole(tr("Whole number"), f"{floor}+IF({above}<0,IF({earlier}<{spare},1,0),{above})")
    s.require(f"SUM({whole:areas})={wanted}", tr("The whole numbers miss their total."))
    return whole
