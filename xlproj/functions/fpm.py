"""FPM_COEFFICIENT and FPM_DISTANCE."""

import numpy as np

from xlproj.calling.declaration import Answer, Argument, Result, worksheet_function
from xlproj.cells.kinds import Table
from xlproj.cells.layout import Axis
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import ImplausibleValueWarning, NoCountWarning
from xlproj.language import N_
from xlproj.methods import fpm
from xlproj.methods.arrays import Floats

POPS = Argument(
    "pops",
    Table(Axis.AREAS, Axis.COLUMNS),
    N_("Populations of municipalities other than capitals. Each is taken to the nearest person."),
)


_FEWEST_PEOPLE = 500  # no municipality has been so small


def too_small(pops: Floats, figures: Figures) -> Warnings:
    cause = N_(
        "Too few people for a municipality. If the figures are in thousands, multiply by 1000."
    )
    small = ((pops > 0) & (pops < _FEWEST_PEOPLE)).any(axis=1)
    yield from figures.about_areas(ImplausibleValueWarning, small, cause)
    cause = N_("A zero was read as nobody, in the lowest bracket. If there is no count, clear it.")
    yield from figures.about_areas(NoCountWarning, ~pops.all(axis=1), cause)


@worksheet_function(
    N_(
        "The coefficient of each population's FPM bracket (Decree-Law 1.881/1981). It is not the"
        " one paid: under Complementary Law 198/2023, a town that falls keeps part of its old one"
        " until 2032."
    ),
    [POPS],
    Result(N_("One coefficient per population."), Axis.AREAS, Axis.COLUMNS, like_first=True),
    example=([[10188], [10189], [200000]],),
    checks=[too_small],
)
def fpm_coefficient(pops: Floats) -> Floats:
    return fpm.coefficient(pops)


@worksheet_function(
    N_("How many more people each population needs to enter the next FPM bracket."),
    [POPS],
    Result(
        N_("One number per population; empty in the last bracket."),
        Axis.AREAS,
        Axis.COLUMNS,
        like_first=True,
    ),
    example=([[10188], [10189], [200000]],),
    checks=[too_small],
)
def fpm_distance(pops: Floats) -> Answer:
    distance = fpm.distance(pops)
    return Answer(distance, empty=np.isnan(distance))
