"""Arguments that mean the same in several families of functions."""

from dataclasses import replace

import numpy as np

from xlproj.calling.declaration import Argument, Result
from xlproj.calling.roles import Role
from xlproj.cells.kinds import List, Year
from xlproj.cells.layout import Axis
from xlproj.cells.parents import ONE_PARENT, ParentLabels, PerParent
from xlproj.cells.years import read_years
from xlproj.errors import InputError
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats

POP0 = Argument(
    "pop0", List(Axis.AREAS), N_("Each area's population at the earlier count."), role=Role.COUNTS
)
POP1 = Argument(
    "pop1", List(Axis.AREAS), N_("Each area's population at the later count."), role=Role.COUNTS
)
YEAR0 = Argument("year0", Year(), N_("The year or date of the earlier count."), role=Role.YEARS)
YEAR1 = Argument(
    "year1", Year(after="year0"), N_("The year or date of the later count."), role=Role.YEARS
)
YEARS = Argument(
    "years",
    List(Axis.DATES, read_years),
    N_("The years or dates to project to."),
    role=Role.TARGETS,
)
TARGET_YEARS = replace(YEARS, name="target_years")
CENSUS_YEARS = Argument(
    "years",
    List(Axis.CENSUSES, read_years),
    N_("The year or date of each count, earliest first."),
    role=Role.YEARS,
)
TOTALS = Argument(
    "totals",
    PerParent(Axis.DATES),
    N_(
        "The parent's population at each target date. With parents: one row per parent, with its"
        " label in the first column."
    ),
    role=Role.TOTALS,
)
PARENTS = Argument(
    "parents",
    ParentLabels(),
    N_("The label of each area's parent, to project several parents at once."),
    default=ONE_PARENT,
)

EXAMPLE_COUNTS = ([[1000], [2000], [4000]], [[1200], [1900], [4900]])
EXAMPLE_CENSUSES = (
    [[900, 1000, 1200], [2050, 2000, 1900], [3400, 4000, 4900]],
    [[1991, 2000, 2010]],
)

POPULATIONS = Result(N_("Populations: a row per area, a column per date."), Axis.AREAS, Axis.DATES)


def require_censuses(years: Floats, least: int) -> None:
    if len(years) < least:
        raise InputError(
            tr(
                "pops and years need at least {least} counts, and have {count}.",
                least=least,
                count=len(years),
            )
        )
    for index in np.flatnonzero(np.diff(years) <= 0).tolist():
        raise InputError(
            tr(
                "years must rise, but {later} comes after {earlier}. Put the earliest count first.",
                later=years[index + 1],
                earlier=years[index],
            )
        )


def require_not_before(name: str, year: float, last: float) -> None:
    if year < last:
        raise InputError(
            tr(
                "{name}: {year} is before the last count, in {last}. Give only the counts"
                " up to that year.",
                name=name,
                year=year,
                last=last,
            )
        )
