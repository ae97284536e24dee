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
    values, obstacles = decreasing_towards(counts, years, targets, curves.saturation[:, None])
    return values, np.where(curves.obstacle, curves.obstacle, obstacles)


def at_rate(counts: Floats, years: Floats, targets: Floats, rate: Floats) -> tuple[Floats, Indices]:
    """From the last count. Like the saturations below, ``rate`` is a column."""
    obstacles = np.where(counts[:, -1] == 0, Obstacle.ZERO_COUNT, Obstacle.NONE)
    return counts[:, -1:] * (1 + rate) ** (targets - years[-1]), obstacles


def decreasing_towards(
    counts: Floats, years: Floats, targets: Floats, level: Floats
) -> tuple[Floats, Indices]:
    room, _ = geometric(level - counts, years, targets)
    return level - room, _obstacles_below(counts, level)


def logistic_towards(
    counts: Floats, years: Floats, targets: Floats, level: Floats
) -> tuple[Floats, Indices]:
    odds, _ = geometric(level / counts - 1, years, targets)
    return level / (1 + odds), _obstacles_below(counts, level)


def _obstacles_below(counts: Floats, level: Floats) -> Indices:
    first, last = counts[:, 0], counts[:, -1]
    troubles = [first * last == 0, last <= first, level[:, 0] <= last]
    return np.select(
        troubles, [Obstacle.ZERO_COUNT, Obstacle.NOT_RISING, Obstacle.ALREADY_SATURATED]
    )


def logistic(counts: Floats, years: Floats, targets: Floats) -> tuple[Floats, Indices]:
    """The logistic curve, which alone uses every count."""
    curves = saturation.fit(counts, years)
    return curves.at(targets), curves.obstacle


def _periods(years: Floats, targets: Floats) -> Floats:
    return np.asarray((targets - years[0]) / (years[-1] - years[0]))
