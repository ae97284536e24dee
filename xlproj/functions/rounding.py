"""ROUND_TO_TOTAL and ROUND_TABLE."""

from dataclasses import replace

import numpy as np

from xlproj.calling.declaration import Argument, Result, worksheet_function
from xlproj.calling.roles import Role
from xlproj.calling.shared_arguments import PARENTS, TOTALS
from xlproj.cells.kinds import Columns, Table
from xlproj.cells.layout import Axis
from xlproj.cells.numbers import read_numbers
from xlproj.cells.parents import Parents
from xlproj.checks import not_areas, trends
from xlproj.checks.figures import Warnings
from xlproj.errors import InputError, NoSolutionError, TotalsWarning
from xlproj.language import N_, tr
from xlproj.methods import rounding
from xlproj.methods.arrays import Floats
from xlproj.methods.rounding import Wholes


def scaled_to_totals(values: Floats, totals: Floats | None, parents: Parents) -> Warnings:
    sums = parents.sums(values)
    if totals is not None and (np.abs(rounding.nearest(totals) - sums) >= 1).any():
        yield TotalsWarning(tr("values do not sum to totals, so they were scaled before rounding."))


@worksheet_function(
    N_("Rounds to whole numbers that keep each column's total, by largest remainder."),
    [
        Argument(
            "values",
            Columns(Axis.DATES, read_numbers),
            N_("The values to round: a row per area, a column per date."),
            role=Role.PARTS,
        ),
        replace(
            TOTALS,
            help=N_(
                "What each column must sum to; by default, its own sum. With parents: one row per"
                " parent, with its label in the first column."
            ),
            default=None,
            role=None,
        ),
        replace(PARENTS, help=N_("The label of each area's parent, to keep each parent's total.")),
    ],
    Result(N_("Whole numbers: a row per area."), Axis.AREAS, Axis.DATES, like_first=True),
    example=([[1.4], [2.4], [3.2]],),
    checks=[trends.negative_results, scaled_to_totals],
)
def round_to_total(values: Floats, totals: Floats | None, parents: Parents) -> Wholes:
    def rounded(values: Floats, totals: Floats | None) -> Floats:
        sums = values.sum(axis=0)
        if (
            totals is not None
            and ((sums <= 0) & (np.abs(rounding.nearest(totals) - sums) >= 1)).any()
        ):
            raise NoSolutionError(
                tr("values sum to zero or less, so they cannot be scaled. Leave out totals.")
            )
        return _countable("values", rounding.largest_remainder(values, totals))

    return parents.within_each(rounded, values, totals=totals).astype(np.int64)


@worksheet_function(
    N_("Rounds each cell of a table up or down so that its row and column totals are kept."),
    [
        Argument(
            "table",
            Table(Axis.AREAS, Axis.COLUMNS),
            N_("The table to round, without totals."),
            role=Role.PARTS,
        )
    ],
    Result(
        N_("Whole numbers. A total that is not whole goes to the whole number above or below it."),
        Axis.AREAS,
        Axis.COLUMNS,
    ),
    example=([[0.6, 1.4], [2.4, 3.6]],),
    checks=[not_areas.totals_among_columns],
)
def round_table(table: Floats) -> Wholes:
    return rounding.round_table(_countable("table", table))


def _countable(name: str, values: Floats) -> Floats:
    if np.abs(values).sum() > rounding.LARGEST_TOTAL:
        raise InputError(tr("{name} is too large to count in whole numbers.", name=name))
    return values
