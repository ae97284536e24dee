"""The calculation sheet of a projection that passes through official figures."""

from xlproj.formulas.notation.quantities import Dim, Quantity
from xlproj.formulas.notation.sheet import Sheet, calculation_sheet
from xlproj.formulas.steps.aibi import projection
from xlproj.formulas.steps.blend import SOURCE
from xlproj.language import tr


@calculation_sheet(SOURCE)
def official_adjust(
    s: Sheet,
    projections: Quantity,
    target_years: Quantity,
    official: Quantity,
    official_years: Quantity,
    projected: Quantity,
    census_year: Quantity,
) -> Quantity:
    """``official_years`` may be one cell, with one column of ``official`` and of ``projected``."""
    years = ",".join(dim.name.lower() for dim in official_years.dims & {Dim.CENSUS, Dim.TYPED})

    def weighted(weights: Quantity, values: Quantity) -> str:
        return f"SUMPRODUCT({weights:{years}},{values:{years}})" if years else f"{weights}*{values}"

    given = s.people(tr("Sum of the official figures"), f"SUM({official:areas})")
    own = s.people(tr("Sum of the projections"), f"SUM({projected:areas})")
    s.require(f"MIN({given},{own})>0", tr("The parent has no people in an official year."))
    scaled = s.people(tr("Official figures, scaled to the projection"), f"{official}*{own}/{given}")
    factor = s.step(
        tr("Part of the projection that is kept"),
        f"IF({projected}>{scaled},{scaled}/{projected},1)",
    )
    added = s.people(tr("People added"), f"{scaled}-{factor}*{projected}")

    weights = _weights(s, target_years, official_years, census_year, years)
    first = f"{official}"
    if years:
        first = f"INDEX({official:{years}},MATCH(MIN({official_years:all}),{official_years:all},0))"
    existed = s.flag(tr("1 if it had people then"), f"{first}>0")
    kept = f"{existed}*(1-SUM({weights:{years}}))+{weighted(weights, factor)}"
    sizes = s.people(
        tr("Size, before scaling"), f"{projections}*({kept})+{weighted(weights, added)}"
    )
    whole = s.people(tr("Sum of the sizes"), f"SUM({sizes:areas})")
    total = s.people(tr("Sum of the projections"), f"SUM({projections:areas})")
    is_target = s.flag(tr("1 if it is the target"), f"{official_years}={target_years}")
    carried = f"{sizes}*{total}/IF({whole}=0,1,{whole})"
    return projection(
        s, f"IF(SUM({is_target:{years}})>0,{weighted(is_target, official)},{carried})"
    )


def _weights(s: Sheet, targets: Quantity, year: Quantity, census: Quantity, years: str) -> Quantity:
    """How much each official year counts at each target: 1 at itself, and 0 at its neighbours."""
    rising = tr("The official years must rise, and come after the last count.")
    s.require(f"MIN({year:all})>{census}", rising)
    before, falling = f"{census}", "1"
    if years:
        s.require(f"COUNTIF({year:all},{year})=1", rising)
        # Hours later, since a criterion is text, which may round a decimal year down.
        rank = s.whole(tr("Number"), f'COUNTIF({year:all},"<"&({year}+0.001))')
        earlier = f"IF({rank}=1,{census},SMALL({year:all},{rank}-1))"
        before = f"{s.step(tr('Year before'), earlier, 'year')}"
        after = s.step(tr("Year after"), f'IFERROR(SMALL({year:all},{rank}+1),"")', "year")
        falling = f'IF({after}="",1,({after}-{targets})/({after}-{year}))'
    weight = f"MAX(0,MIN(({targets}-{before})/({year}-{before}),{falling}))"
    return s.step(tr("Weight of the official year"), weight)
