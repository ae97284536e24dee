"""Arguments that mean the same in several families of functions."""

from xlproj.functions.declaration import Argument, Result
from xlproj.functions.inputs.kinds import List, Year
from xlproj.functions.inputs.layout import Axis
from xlproj.functions.inputs.parents import ONE_PARENT, ParentLabels, PerParent
from xlproj.functions.inputs.years import read_years
from xlproj.language import N_

POP0 = Argument("pop0", List(Axis.AREAS), N_("Each area's population at the earlier count."))
POP1 = Argument("pop1", List(Axis.AREAS), N_("Each area's population at the later count."))
YEAR0 = Argument("year0", Year(), N_("The year or date of the earlier count."))
YEAR1 = Argument("year1", Year(after="year0"), N_("The year or date of the later count."))
YEARS = Argument("years", List(Axis.DATES, read_years), N_("The years or dates to project to."))
TOTALS = Argument(
    "totals",
    PerParent(Axis.DATES),
    N_(
        "The parent's population at each target date. With parents: one row per parent, with its"
        " label in the first column."
    ),
)
PARENTS = Argument(
    "parents",
    ParentLabels(),
    N_("The label of each area's parent, to project several parents at once."),
    default=ONE_PARENT,
)

EXAMPLE_COUNTS = ([[1000], [2000], [4000]], [[1200], [1900], [4900]])

POPULATIONS = Result(N_("Populations: a row per area, a column per date."), Axis.AREAS, Axis.DATES)
