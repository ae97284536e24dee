"""AGE_REGROUP."""

import numpy as np

from xlproj.calling.declaration import Argument, Result, worksheet_function
from xlproj.calling.roles import Role
from xlproj.cells.ages import AgeGroups, label_of
from xlproj.cells.kinds import Table
from xlproj.cells.layout import Axis
from xlproj.errors import InputError, NoSolutionError
from xlproj.language import N_, tr
from xlproj.methods import age_groups
from xlproj.methods.arrays import Floats


@worksheet_function(
    N_(
        "Adds or splits age groups: to single ages, school ages or five-year groups. Totals are"
        " kept, and nothing is negative."
    ),
    [
        Argument(
            "pops",
            Table(Axis.AREAS, Axis.COLUMNS),
            N_("A row per area, a column per age group."),
            role=Role.PARTS,
        ),
        Argument(
            "ages",
            AgeGroups(Axis.COLUMNS),
            N_('The group of each column: labels such as "0-4" and "80+", or each first age.'),
        ),
        Argument(
            "new_ages",
            AgeGroups(Axis.DATES),
            N_("The groups wanted, given likewise. Of first ages, the last starts an open group."),
        ),
    ],
    Result(N_("Populations: a row per area, a column per new group."), Axis.AREAS, Axis.DATES),
    example=(
        [[50, 60, 55, 300]],
        [["0-4", "5-9", "10-14", "15+"]],
        [["0-3", "4-5", "6-14", "15+"]],
    ),
)
def age_regroup(pops: Floats, ages: Floats, new_ages: Floats) -> Floats:
    order = np.argsort(ages[:, 0], kind="stable")
    ages = ages[order]
    for at in np.flatnonzero(ages[1:, 0] != ages[:-1, 1]).tolist():
        raise InputError(
            tr(
                'ages: "{one}" is followed by "{other}". Give each age once, with no gap.',
                one=label_of(ages[at]),
                other=label_of(ages[at + 1]),
            )
        )
    require_within(ages, new_ages)
    return age_groups.regroup(pops[:, order], ages, new_ages)


def require_within(ages: Floats, new_ages: Floats) -> None:
    (first, _), (start, end) = ages[0], ages[-1]
    for group in new_ages.tolist():
        if end == np.inf and any(start < age < end for age in group):
            raise NoSolutionError(
                tr(
                    'The open group "{open}" cannot be split, as "{group}" would need. End the new'
                    ' groups with "{open}", or with an earlier open group.',
                    open=label_of(ages[-1]),
                    group=label_of(group),
                )
            )
        if group[0] < first or group[1] > end:
            raise InputError(
                tr(
                    '"{group}" reaches beyond the ages given, {span}. If the last group is open,'
                    ' write it with "+".',
                    group=label_of(group),
                    span=label_of((first, end)),
                )
            )
