"""The SATURATION functions: one town's logistic curve."""

from dataclasses import replace

import numpy as np

from xlproj.calling.declaration import Answer, Argument, Result, Rows, worksheet_function
from xlproj.calling.roles import Role
from xlproj.calling.shared_arguments import CENSUS_YEARS, require_censuses
from xlproj.cells.kinds import ListOrOne, Towns
from xlproj.cells.layout import Axis
from xlproj.cells.numbers import read_numbers
from xlproj.checks import dates, one_town, sizes
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import (
    InputError,
    MethodWarning,
    NoSolutionError,
)
from xlproj.language import N_, tr
from xlproj.methods import dias_de_moraes as sheet
from xlproj.methods import saturation
from xlproj.methods.arrays import Floats, Indices, Mask
from xlproj.methods.saturation import Obstacle

POPS = Argument(
    "pops", Towns(), N_("One town's counts, or a table with a town in each row."), role=Role.COUNTS
)
GUESS = Argument(
    "guess",
    ListOrOne(Axis.AREAS, read_numbers),
    N_(
        "Where Newton's method starts. If left out, or not above the last count, it is 4 times that"
        " count. The root does not depend on it."
    ),
    default=None,
)

SLIPS = (sizes.fractions, dates.too_close, one_town.broken_trend)
"""The checks of every function of a town's counts."""
LIMEIRA = ([[12438, 17241, 27962]], [[1934, 1940, 1950]])
REASONS = {
    Obstacle.ZERO_COUNT: N_(
        "A count in pops is zero, and this curve never passes through zero. If it stands for no"
        " count, leave that census out."
    ),
    Obstacle.NOT_RISING: N_(
        "The counts in pops fall, or stop rising, so there is no saturation level. Use GROWTH_CURVE"
        ' with "damped", "geometric" or "arithmetic".'
    ),
    Obstacle.NOT_SLOWING: N_(
        "The yearly rate of growth in pops did not slow down, so there is no saturation level. Use"
        ' GROWTH_CURVE with "damped", "geometric" or "arithmetic".'
    ),
    Obstacle.ALREADY_SATURATED: N_(
        "The last count in pops is not below the saturation level. Adopt a higher one, or use"
        " another curve."
    ),
}
# Formulas, in the paper's notation; a number in brackets is that column.
_SHEET_COLUMNS = (
    "S", "S - p0", "log [2]", "k * [3]", "S - p2", "log [5]", "[4] + [6]", "S - p1", "log [8]",
    "(1 + k) * [9]", "[10] + k10", "[11] - [7]", "2.3026 * [12]", "k / [2]", "1 / [5]",
    "[14] + [15]", "(1 + k) / [8]", "[16] - [17]", "h = [13] / [18]",
)  # fmt: skip

NUDGE, UNSTEADY = 1.005, 1.25
"""A saturation is ill-determined if the first factor on the last count, well within a census's
error, would raise it by the second."""
ILL_DETERMINED = N_(
    "The saturation is ill-determined: 0.5% more people in the last count would move it by"
    " over 25%."
)


def doubtful_saturation(pops: Floats, years: Floats, figures: Figures) -> Warnings:
    level = saturation.fit(pops, years).saturation
    nudged = saturation.fit(np.column_stack([pops[:, :-1], pops[:, -1] * NUDGE]), years).saturation
    unsteady = np.isfinite(level) & ~(nudged < UNSTEADY * level)
    yield from figures.about_areas(MethodWarning, unsteady, ILL_DETERMINED)
    cause = N_("The fitted saturation is below one of the counts.")
    yield from figures.about_areas(MethodWarning, level < pops.max(axis=1), cause)


def unused_guess(pops: Floats, guess: Floats | None) -> Warnings:
    if guess is not None and (guess <= pops[:, -1]).any():
        yield MethodWarning(
            tr("guess is not above the last count, so 4 times that count was used instead.")
        )


@worksheet_function(
    N_(
        "The saturation population of the logistic curve through three counts at any spacing, or"
        " of the least-squares curve for more."
    ),
    [POPS, CENSUS_YEARS, GUESS],
    Result(N_("One saturation population per town."), Axis.AREAS, rows_are_separate=True),
    example=LIMEIRA,
    checks=[*SLIPS, doubtful_saturation],
)
def saturation_newton(pops: Floats, years: Floats, guess: Floats | None) -> Answer:
    require_censuses(years, 3)
    curves = saturation.fit(pops, years, guess)
    return answer(curves.saturation, curves.obstacle)


@worksheet_function(
    N_("The calculation sheet of Dias de Moraes (1957), for one town with three counts."),
    [replace(POPS, help=N_("The town's three counts.")), CENSUS_YEARS, GUESS],
    Result(
        N_("A header row, then the 19 columns of the sheet for each iteration."),
        is_of_one_town=True,
    ),
    example=LIMEIRA,
    checks=[*SLIPS, doubtful_saturation, unused_guess],
)
def saturation_sheet(pops: Floats, years: Floats, guess: Floats | None) -> Rows:
    require_censuses(years, 3)
    if pops.shape != (1, 3):
        raise InputError(tr("pops must hold exactly three counts, of one town."))
    if obstacle := saturation.obstacles(pops, years)[0]:
        raise NoSolutionError(tr(REASONS[obstacle]))
    iterations = sheet.iterate(pops[0], years, saturation.first_guess(pops, guess)[0])
    return [[f"{n}: {text}" for n, text in enumerate(_SHEET_COLUMNS, 1)], *iterations.tolist()]


@worksheet_function(
    N_("The parameters of a town's logistic curve, S / (1 + exp(a - b (t - t0)))."),
    [POPS, CENSUS_YEARS],
    Result(
        N_("A row per town, with the saturation, a, b per year and the year of inflection."),
        Axis.AREAS,
        ("saturation", "a", "b", "inflection"),
        rows_are_separate=True,
    ),
    example=LIMEIRA,
    checks=[*SLIPS, doubtful_saturation],
)
def saturation_parameters(pops: Floats, years: Floats) -> Answer:
    require_censuses(years, 3)
    curves = saturation.fit(pops, years)
    values = np.column_stack([curves.saturation, curves.a, curves.b, curves.inflection])
    return answer(values, curves.obstacle)


@worksheet_function(
    N_(
        "Whether a logistic curve passes through a town's three counts: they must rise, at a yearly"
        " rate that slows. With more counts, whether the least-squares curve saturates."
    ),
    [POPS, CENSUS_YEARS],
    Result(N_("TRUE or FALSE for each town."), Axis.AREAS, rows_are_separate=True),
    example=LIMEIRA,
)
def saturation_exists(pops: Floats, years: Floats) -> Mask:
    require_censuses(years, 3)
    return np.asarray(saturation.fit(pops, years).obstacle == Obstacle.NONE)


def answer(values: Floats, obstacles: Indices) -> Answer:
    reasons = {obstacle: tr(reason) for obstacle, reason in REASONS.items()}
    towns = np.flatnonzero(obstacles).tolist()
    return Answer(values, {town: reasons[obstacles[town]] for town in towns})
