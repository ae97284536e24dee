"""ERROR_MEASURES."""

import numpy as np

from xlproj.calling.declaration import Argument, Result, Rows, worksheet_function
from xlproj.calling.roles import Role
from xlproj.cells.kinds import Columns, List
from xlproj.cells.layout import Axis, Layout
from xlproj.cells.numbers import read_numbers
from xlproj.checks import patterns, sizes
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import ImplausibleValueWarning, InputError, NoCountWarning
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats
from xlproj.methods.error_measures import measures

_DESCRIPTIONS = {
    "N": N_("Number of areas"),
    "SSE": N_("Sum of squared errors"),
    "RMSE": N_("Root mean square error"),
    "RMSPE": N_("Root mean square relative error"),
    "MPE": N_("Mean relative error"),
    "MAPE": N_("Mean absolute relative error"),
    "MEDAPE": N_("Median absolute relative error"),
    "WAPE": N_("Absolute errors over the total count"),
    "MISALLOCATION": N_("Share of people in the wrong area"),
    "UNDER": N_("Areas more than {percent}% too low"),
    "OVER": N_("Areas more than {percent}% too high"),
    "BEYOND": N_("Areas more than {percent}% off"),
    "SHARE_BEYOND": N_("Share of areas more than {percent}% off"),
}


def description(key: str) -> str:
    kind, _, percent = key.rpartition("_")
    return tr(_DESCRIPTIONS[kind or key], percent=percent)


def other_unit(estimates: Floats, observed: Floats, layout: Layout) -> Warnings:
    ratios = estimates.sum(axis=0) / observed.sum()
    if len(found := np.flatnonzero(np.abs(np.log(ratios)) > np.log(3))):
        text = tr(
            "estimates, {columns:column|columns} {columns}: the sum is far from that of observed."
            " Are both in the same unit?",
            columns=layout.numbers(found, Axis.COLUMNS),
        )
        yield ImplausibleValueWarning(text)


def misplaced(estimates: Floats, observed: Floats, layout: Layout, figures: Figures) -> Warnings:
    """Each is set against its own column's median, since ``other_unit`` speaks of the level."""
    if len(found := np.flatnonzero(patterns.are_unrelated(observed, estimates))):
        text = tr(
            "estimates, {columns:column|columns} {columns}: the figures bear no relation to those"
            " of observed. Are the rows in the same order?",
            columns=layout.numbers(found, Axis.COLUMNS),
        )
        yield ImplausibleValueWarning(text)
        return
    ratios = np.where(estimates > 0, estimates / observed[:, None], np.nan)
    gaps = np.nan_to_num(np.log(ratios / np.nanmedian(ratios, axis=0)))
    worst = np.take_along_axis(gaps, np.abs(gaps).argmax(axis=1, keepdims=True), axis=1)
    yield from sizes.jumps_in(figures, np.c_[observed, observed[:, None] * np.exp(worst)])


def no_estimate(estimates: Floats, figures: Figures) -> Warnings:
    cause = N_("An estimate of zero counts as an error of 100%. If there is none, clear the row.")
    return figures.about_areas(NoCountWarning, ~estimates.all(axis=1), cause)


@worksheet_function(
    N_("Measures how far one or more sets of estimates are from a count."),
    [
        Argument(
            "estimates",
            Columns(Axis.COLUMNS, read_numbers),
            N_("The estimates: a row per area, a column per method."),
            role=Role.PARTS,
        ),
        Argument(
            "observed", List(Axis.AREAS), N_("Each area's counted population."), role=Role.PARTS
        ),
    ],
    Result(
        N_(
            "A row per measure: its key, its description, and its value for each method. Relative"
            " measures are fractions."
        ),
        columns=("key", "description"),
    ),
    example=([[110, 98], [190, 230], [400, 390]], [[100], [200], [400]]),
    checks=[other_unit, misplaced, no_estimate],
)
def error_measures(estimates: Floats, observed: Floats, layout: Layout) -> Rows:
    if len(zeros := np.flatnonzero(observed == 0)):
        raise InputError(
            tr(
                "observed, row {rows}: zero has no relative error. Clear that row.",
                rows=layout.numbers(zeros),
            )
        )
    if len(empty := np.flatnonzero(estimates.sum(axis=0) <= 0)):
        raise InputError(
            tr(
                "estimates, column {columns}: the sum must be above zero.",
                columns=layout.numbers(empty, Axis.COLUMNS),
            )
        )
    rows: Rows = []
    for key, values in measures(estimates, observed).items():
        value_at = dict(zip(layout.used[Axis.COLUMNS].tolist(), values, strict=True))
        rows.append(
            [
                key,
                description(key),
                *(value_at.get(at, "") for at in range(layout.extent(Axis.COLUMNS))),
            ]
        )
    return rows
