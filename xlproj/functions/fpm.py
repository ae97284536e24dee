"""FPM_COEFFICIENT and FPM_DISTANCE."""

import numpy as np

from xlproj.calling.declaration import Answer, Argument, Result, worksheet_function
from xlproj.cells.kinds import Table
from xlproj.cells.layout import Axis
from xlproj.language import N_
from xlproj.methods import fpm
from xlproj.methods.arrays import Floats

POPS = Argument(
    "pops",
    Table(Axis.AREAS, Axis.COLUMNS),
    N_("Populations of municipalities other than capitals. Each is taken to the nearest person."),
)


@worksheet_function(
    N_(
        "The coefficient of each population's FPM bracket (Decree-Law 1.881/1981). Under"
        " Complementary Law 198/2023, the coefficient paid can differ from the bracket's."
    ),
    [POPS],
    Result(N_("One coefficient per population."), Axis.AREAS, Axis.COLUMNS, like_first=True),
    example=([[10188], [10189], [200000]],),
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
)
def fpm_distance(pops: Floats) -> Answer:
    distance = fpm.distance(pops)
    return Answer(distance, empty=np.isnan(distance))
