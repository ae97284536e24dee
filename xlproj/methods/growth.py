"""The growth curves of sanitation practice, each drawn through the first and last counts.

``counts`` is towns x censuses. Each function returns towns x targets, and an ``Obstacle`` for
each town.
"""

import numpy as np

from xlproj.methods import saturation
from xlproj.methods.arrays import Floats, Indices
from xlproj.methods.saturation import Obstacle


def arithmetic(counts: Floats, years: Floats, targets: Floats) -> tuple[Floats, Indices]:
    """The same number of people is added each year."""
    first, last = counts[:, :1], counts[:, -1:]
    return first + (last - first) * _periods(years, targets), np.full(len(counts), Obstacle.NONE)


def geometric(counts: Floats, years: Floats, targets: Floats) -> tuple[Floats, Indices]:
    """The same rate of growth holds each year."""
    first, last = counts[:, :1], counts[:, -1:]
    empty = (first[:, 0] == 0) | (last[:, 0] == 0)
    values = first * (last / first) ** _periods(years, targets)
    return values, np.where(empty, Obstacle.ZERO_COUNT, Obstacle.NONE)


def decreasing(counts: Floats, years: Floats, targets: Floats) -> tuple[Floats, Indices]:
    """``S - (S - p0) exp(-kd (t - t0))``, where S is the saturation of the logistic curve."""
    curves = saturation.fit(counts, years)
    level, first, last = curves.saturation[:, None], counts[:, :1], counts[:, -1:]
    values = level - (level - first) * ((level - last) / (level - first)) ** _periods(
        years, targets
    )
    return values, np.where((level <= last)[:, 0], Obstacle.ALREADY_SATURATED, curves.obstacle)


def logistic(counts: Floats, years: Floats, targets: Floats) -> tuple[Floats, Indices]:
    """The logistic curve, which alone uses every count."""
    curves = saturation.fit(counts, years)
    return curves.at(targets), curves.obstacle


def _periods(years: Floats, targets: Floats) -> Floats:
    return np.asarray((targets - years[0]) / (years[-1] - years[0]))
