"""CENSUS_ADJUST."""

from dataclasses import replace

import numpy as np

from xlproj.calling.declaration import Argument, Result, worksheet_function
from xlproj.calling.roles import Role
from xlproj.calling.shared_arguments import EXAMPLE_CENSUSES, PARENTS
from xlproj.cells.kinds import Factors, Table
from xlproj.cells.layout import Axis
from xlproj.cells.parents import Parents, PerParent
from xlproj.checks import fit, sizes
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import ImplausibleValueWarning, NoCountWarning
from xlproj.language import N_
from xlproj.methods import adjustment
from xlproj.methods.arrays import Floats

USUAL_FACTORS = (0.5, 2)


def doubtful_factors(
    pops: Floats, totals: Floats, factors: Floats | None, figures: Figures
) -> Warnings:
    figures = replace(figures, counts=pops)
    yield from fit.coverage(figures, totals)
    yield from sizes.jumps(figures)
    cause = N_("A zero stays zero, so the others make up the parent's figure at that date.")
    yield from figures.about_areas(NoCountWarning, ~pops.all(axis=1), cause)
    if factors is not None:
        odd = (pops > 0) & ((factors < USUAL_FACTORS[0]) | (factors > USUAL_FACTORS[1]))
        cause = N_("A factor is far from 1. For an undercount of about 4%, give 1.04.")
        yield from figures.about_areas(ImplausibleValueWarning, np.any(odd, axis=1), cause)


@worksheet_function(
    N_(
        "Scales the counts to the parent's own figures for the same dates, such as its"
        " projection's. Do this before AiBi, which would read an undercount as growth."
    ),
    [
        Argument(
            "pops",
            Table(Axis.AREAS, Axis.CENSUSES),
            N_("The counts: a row per area and a column per census."),
            role=Role.PARTS,
        ),
        Argument(
            "totals",
            PerParent(Axis.CENSUSES),
            N_(
                "The parent's own figure at each census. With parents: one row per parent, with"
                " its label in the first column."
            ),
        ),
        PARENTS,
        Argument(
            "factors",
            Factors(),
            N_(
                "For an undercount that differs by area: what to multiply the counts by first,"
                " such as 1.04. One per area, or one per cell of pops."
            ),
            default=None,
        ),
    ],
    Result(N_("The adjusted counts, in the shape of pops."), Axis.AREAS, Axis.CENSUSES),
    example=(EXAMPLE_CENSUSES[0], [[6500, 7200, 8400]], None, [[1.02], [1.03], [1.08]]),
    checks=[doubtful_factors],
)
def census_adjust(pops: Floats, totals: Floats, parents: Parents, factors: Floats | None) -> Floats:
    counts = pops if factors is None else pops * factors
    return parents.within_each(adjustment.adjust, counts, totals=totals)
