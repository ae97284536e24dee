"""The calculation sheet of a planner's changes."""

from xlproj.formulas.notation.quantities import Quantity, literal
from xlproj.formulas.notation.sheet import Sheet, calculation_sheet
from xlproj.language import N_, tr
from xlproj.methods.changes import NOBODY


@calculation_sheet(N_("adjustment in proportion"), as_typed=["added", "outside"])
def area_adjust(
    s: Sheet, projections: Quantity, added: Quantity, outside: Quantity | None
) -> Quantity:
    nobody = literal(NOBODY)
    s.require(f'OR({added}="",ISNUMBER({added}))', tr("The people added must be a number."))
    gap = inside = s.step(tr("Gap"), f"N({added})", "people", like=projections)
    if outside:
        is_outside = f"OR({outside}=TRUE,{outside}=1)"
        is_flag = f'OR({is_outside},{outside}=FALSE,{outside}=0,{outside}="")'
        s.require(is_flag, tr("Type TRUE or FALSE to say whether the people come from outside."))
        inside = s.people(tr("Gap from within the parent"), f"IF({is_outside},0,{gap})")
    moved = s.people(tr("People that the other areas give"), f"SUM({inside:areas})")
    unchanged = s.people(tr("Projection, if it has no gap"), f"IF({gap}=0,{projections},0)")
    others = s.people(tr("People in the other areas"), f"SUM({unchanged:areas})")
    s.require(
        f"OR(ABS({moved})<={nobody},MIN({others},{others}-{moved})>={nobody})",
        tr("The changes leave nobody in the other areas."),
    )
    part = s.step(tr("Part that each gives"), f"IF({others}<{nobody},0,{moved}/{others})")
    changed = s.people(tr("Changed projection"), f"{projections}+{gap}-{unchanged}*{part}")
    s.require(
        f"OR({gap}>=0,{changed}>=-{nobody})",
        tr("A change takes away more people than its area has."),
    )
    return changed
