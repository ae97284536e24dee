"""AIBI_PROJECT, AIBI_COEFFICIENTS and AIBI_SPLIT."""

from dataclasses import replace
from functools import partial

import numpy as np

from xlproj.calling.declaration import Argument, Result, worksheet_function
from xlproj.calling.roles import Role
from xlproj.calling.shared_arguments import (
    EXAMPLE_COUNTS,
    PARENTS,
    POP0,
    POP1,
    POPULATIONS,
    TOTALS,
    YEAR0,
    YEAR1,
    YEARS,
)
from xlproj.cells.kinds import Choice
from xlproj.cells.layout import Axis
from xlproj.cells.parents import Parents, PerParent
from xlproj.checks import fit, trends
from xlproj.errors import (
    InputError,
)
from xlproj.language import N_, tr
from xlproj.methods import aibi
from xlproj.methods.arrays import Floats, same

TOTAL0 = Argument(
    "total0",
    PerParent(),
    N_(
        "The parent's own earlier count, when the areas listed are only part of it. With parents:"
        " a label and a count in each row."
    ),
    default=None,
    role=Role.OWN_COUNTS,
)
TOTAL1 = Argument(
    "total1",
    PerParent(),
    N_("The parent's own later count, given like total0."),
    default=None,
    role=Role.OWN_COUNTS,
)
RULE = Argument(
    "rule",
    Choice(scale=("escala", "escalar", "proporcional"), residual=("resíduo",)),
    N_(
        'How the groups meet totals. "scale" (default) scales both. With "residual", the group that'
        " moved with the parent keeps its share and the other takes the rest."
    ),
    default="scale",
)


@worksheet_function(
    N_("Projects each area by AiBi: it takes a fixed part of its parent's growth."),
    [POP0, POP1, TOTALS, PARENTS, TOTAL0, TOTAL1],
    POPULATIONS,
    example=(*EXAMPLE_COUNTS, [[9000, 9500]]),
    checks=[
        fit.jump_to_first_total,
        trends.negative_results,
        trends.parent_barely_moved,
        trends.parent_turns,
        trends.against_parent,
    ],
)
def aibi_project(
    pop0: Floats,
    pop1: Floats,
    totals: Floats,
    parents: Parents,
    total0: Floats | None,
    total1: Floats | None,
) -> Floats:
    total0, total1 = _parent_counts(pop0, pop1, parents, total0, total1)
    return parents.within_each(
        aibi.project, pop0, pop1, totals=totals, total0=total0, total1=total1
    )


@worksheet_function(
    N_("The AiBi coefficients: an area's population is a times its parent's, plus b."),
    [POP0, POP1, PARENTS, TOTAL0, TOTAL1],
    Result(N_("A row per area, with a and b."), Axis.AREAS, ("a", "b")),
    example=EXAMPLE_COUNTS,
    checks=[trends.parent_barely_moved, trends.against_parent],
)
def aibi_coefficients(
    pop0: Floats, pop1: Floats, parents: Parents, total0: Floats | None, total1: Floats | None
) -> Floats:
    def side_by_side(pop0: Floats, pop1: Floats, total0: float, total1: float) -> Floats:
        return np.column_stack(aibi.coefficients(pop0, pop1, total0, total1))

    total0, total1 = _parent_counts(pop0, pop1, parents, total0, total1)
    return parents.within_each(side_by_side, pop0, pop1, total0=total0, total1=total1)


@worksheet_function(
    N_(
        "Projects by AiBi within the growing areas and within the shrinking ones. Without totals,"
        " each group follows its own exponential rate."
    ),
    [POP0, POP1, YEAR0, YEAR1, YEARS, replace(TOTALS, default=None), PARENTS, RULE],
    POPULATIONS,
    example=(*EXAMPLE_COUNTS, 2000, 2010, 2020),
    checks=[
        fit.jump_to_first_total,
        trends.negative_results,
        trends.parent_turns,
    ],
)
def aibi_split(
    pop0: Floats,
    pop1: Floats,
    year0: float,
    year1: float,
    years: Floats,
    totals: Floats | None,
    parents: Parents,
    rule: str,
) -> Floats:
    if rule == "residual" and totals is None:
        raise InputError(tr('The rule "residual" needs totals. Give them, or use "scale".'))
    periods = (years - year0) / (year1 - year0)
    method = partial(aibi.project_split, periods=periods, residual=rule == "residual")
    return parents.within_each(method, pop0, pop1, totals=totals)


def _parent_counts(
    pop0: Floats, pop1: Floats, parents: Parents, total0: Floats | None, total1: Floats | None
) -> tuple[Floats, Floats]:
    if (total0 is None) != (total1 is None):
        raise InputError(tr("Give both total0 and total1, or neither."))
    for name, pop, total in (("total0", pop0, total0), ("total1", pop1, total1)):
        if total is None:
            continue
        sums = parents.sums(pop)
        for parent in np.flatnonzero((total < sums) & ~same(total, sums)).tolist():
            message = tr(
                "{name} is {total}, less than the {sum} people in the areas listed. Give the"
                " whole parent's count, or leave out total0 and total1.",
                name=name,
                total=total[parent],
                sum=sums[parent],
            )
            raise InputError(parents.about(parent, message))
    if total0 is None or total1 is None:
        return parents.sums(pop0), parents.sums(pop1)
    return total0, total1
