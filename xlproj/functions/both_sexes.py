"""AGE_SEX_PROJECT."""

from dataclasses import replace

import numpy as np

from xlproj.calling.declaration import Argument, Result, worksheet_function
from xlproj.calling.roles import Role
from xlproj.cells.kinds import Choice, FiveYearGroups, List, Year
from xlproj.cells.layout import Axis
from xlproj.checks import patterns, sizes
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import InputError, TotalsWarning
from xlproj.language import N_, tr
from xlproj.methods import both_sexes, rounding
from xlproj.methods.arrays import Floats

_SEXES = Choice(men=("homens",), women=("mulheres",))
_LEAST_GROUPS = 4
_ROUNDING = 0.001
"""The part by which two published totals of one parent may differ."""
_MEN = Argument(
    "men",
    FiveYearGroups(),
    N_("Men at the last census: a row per area, a column per five-year group from 0-4."),
    role=Role.PARTS,
)
_MEN_TOTALS = Argument(
    "men_totals", List(Axis.COLUMNS), N_("The parent's men in each age group in the target year.")
)
_LIKEWISE = N_("The same for women.")
_TABLE = [[90, 80, 70, 200], [300, 280, 260, 900]]


def _totals_fit(
    men: Floats,
    women: Floats,
    area_totals: Floats,
    men_totals: Floats,
    women_totals: Floats,
    figures: Figures,
) -> Warnings:
    by_age, by_area = men_totals.sum() + women_totals.sum(), area_totals.sum()
    if abs(by_age - by_area) > _ROUNDING * by_area + men_totals.size:
        text = tr(
            "The parent's ages sum to {by_age}, and the areas' totals to {by_area}. The ages were"
            " scaled to the areas.",
            by_age=round(by_age),
            by_area=round(by_area),
        )
        yield TotalsWarning(text)
    yield from sizes.jumps_in(figures, np.column_stack([(men + women).sum(axis=1), area_totals]))
    yield from patterns.of_ages(men, men_totals, figures)
    yield from patterns.of_ages(women, women_totals, figures)


@worksheet_function(
    N_(
        "Shares each area's total among ages and both sexes as the command project does: by"
        " cohorts, fitted to the parent, and in whole numbers."
    ),
    [
        _MEN,
        replace(_MEN, name="women", help=_LIKEWISE),
        Argument("base_year", Year(), N_("The year or date of the last count.")),
        Argument("year", Year(after="base_year"), N_("The year or date to project to.")),
        Argument(
            "area_totals", List(Axis.AREAS), N_("Each area's people of both sexes in that year.")
        ),
        _MEN_TOTALS,
        replace(_MEN_TOTALS, name="women_totals", help=_LIKEWISE),
        Argument("sex", _SEXES, N_('Which table to show: "men" or "women".')),
        replace(_MEN, name="men_earlier", help=N_("Men at the census before."), default=None),
        replace(_MEN, name="women_earlier", help=_LIKEWISE, default=None),
        Argument("earlier_year", Year(), N_("The year or date of the earlier count."), None),
    ],
    Result(N_("Whole numbers: a row per area, a column per age group."), Axis.AREAS, Axis.COLUMNS),
    example=(
        *(_TABLE, _TABLE, 2010, 2020, [[900], [3700]]),
        *([[380, 370, 350, 1190]], [[370, 360, 350, 1230]], "women"),
    ),
    checks=[_totals_fit],
)
def age_sex_project(
    men: Floats,
    women: Floats,
    base_year: float,
    year: float,
    area_totals: Floats,
    men_totals: Floats,
    women_totals: Floats,
    sex: str,
    men_earlier: Floats | None,
    women_earlier: Floats | None,
    earlier_year: float | None,
) -> Floats:
    censuses, years = [np.stack([men, women], axis=1)], [base_year]
    if men_earlier is not None or women_earlier is not None:
        if men_earlier is None or women_earlier is None or not 0 < (earlier_year or 0) < base_year:
            raise InputError(tr("Give the census before for both sexes, with its year."))
        censuses.insert(0, np.stack([men_earlier, women_earlier], axis=1))
        years.insert(0, earlier_year or 0)
    margins, people = np.stack([men_totals, women_totals]), rounding.nearest(area_totals)
    if men.shape[1] < _LEAST_GROUPS:
        raise InputError(tr("A projection by age needs age groups up to {age} at least.", age=15))
    if not (people.any() and margins.any()) or people.sum() > rounding.LARGEST_TOTAL:
        raise InputError(tr("The totals are zero, or too large to count in whole numbers."))
    [seed] = both_sexes.seeds(censuses, years, [year - base_year], "cohorts")
    table = both_sexes.raked(seed, people, margins)
    fitted = both_sexes.with_whole_margins(table, people, margins)
    [whole] = rounding.round_tables([fitted], quick=True)
    return np.asarray(whole.reshape(table.shape)[:, [*_SEXES.options].index(sex)])
