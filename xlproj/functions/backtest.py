"""BACKTEST."""

from dataclasses import replace
from functools import partial

import numpy as np

from xlproj.calling.declaration import Result, Rows, worksheet_function
from xlproj.calling.shared_arguments import (
    CENSUS_YEARS,
    EXAMPLE_CENSUSES,
    PARENTS,
    require_censuses,
)
from xlproj.cells.parents import Parents
from xlproj.checks.figures import Warnings
from xlproj.errors import MethodWarning, NoSolutionError
from xlproj.functions import blend
from xlproj.language import N_, tr
from xlproj.methods import backtest as rivals
from xlproj.methods.arrays import Floats, Mask
from xlproj.methods.error_measures import measures

MEASURES = ("MAPE", "MEDAPE", "WAPE", "MPE", "RMSE", "SHARE_BEYOND_10", "N")
HEADER = ("METHOD", *MEASURES, "NEGATIVE", "UNANSWERED")


def unanswered_areas(result: Rows) -> Warnings:
    if keys := [str(row[0]) for row in result[1:] if row[-1]]:
        text = tr(
            "{methods}: no solution for some areas (UNANSWERED), which kept their share.",
            methods=", ".join(keys),
        )
        yield MethodWarning(text)


@worksheet_function(
    N_("Tries every method on your own data: each projects the last census from the earlier ones."),
    [
        replace(
            blend.POPS,
            help=N_(
                "The counts: a row per area and a column per census, three or more, all on the"
                " same boundaries."
            ),
        ),
        CENSUS_YEARS,
        PARENTS,
    ],
    Result(
        N_(
            "A header row, then per method: its key, its errors as in ERROR_MEASURES, its negative"
            " results, and the areas for which it had no solution, which kept their share."
        )
    ),
    example=EXAMPLE_CENSUSES,
    checks=[blend.sudden_falls, unanswered_areas],
)
def backtest(pops: Floats, years: Floats, parents: Parents) -> Rows:
    def retrace(method: rivals.Method, pops: Floats, counted: Mask) -> Floats:
        result = np.zeros((len(pops), 2))
        if counted.any():
            result[counted] = rivals.retrace(method, pops[counted], years)
        return result

    require_censuses(years, 3)
    # A zero is no count: there is nothing to start from, or to compare with.
    counted = np.asarray(pops[:, -2:].all(axis=1))
    if not counted.any():
        raise NoSolutionError(tr("No area has people at both of the last two counts."))
    rows: Rows = [list(HEADER)]
    for key, method in rivals.methods(len(years) - 1).items():
        retraced = parents.within_each(partial(retrace, method), pops, counted)
        estimates, unanswered = np.hsplit(retraced, 2)
        errors = measures(estimates[counted], pops[counted, -1])
        tallies = int((estimates < 0).sum()), int(unanswered.sum())
        rows.append([key, *(errors[measure][0] for measure in MEASURES), *tallies])
    return rows
