"""Trends fitted to one town's counts, with the same arguments and results as ``growth``."""

import numpy as np

from xlproj.methods import blend, gaps
from xlproj.methods.arrays import Floats, Indices
from xlproj.methods.blend_intervals import HORIZON_POWERS, SIZE_POWER
from xlproj.methods.saturation import Obstacle

TYPICAL_WIDTH, TYPICAL_SIZE = 0.115, 10_000
"""Of an 80% interval in logarithms, ten years ahead, for a town of that size with no trend."""


def damped(counts: Floats, years: Floats, targets: Floats) -> tuple[Floats, Indices]:
    """The blend's tempered, fading trend, on the town's own growth. A zero is no count.

    Between counts it grows at their own rate.
    """
    logs = np.log(gaps.filled(counts, years, alone=True))
    position = np.interp(targets, years, np.arange(len(years)))
    left, right, part = position.astype(int), np.ceil(position).astype(int), position % 1
    result = logs[:, left] * (1 - part) + logs[:, right] * part
    for sign, rate in ((1, rate_of(counts, years)), (-1, rate_of(counts[:, ::-1], -years[::-1]))):
        beyond = np.maximum(sign * (targets - years[-1 if sign > 0 else 0]), 0)
        result += blend.PERSISTENCE * np.outer(rate, blend.effective_years(beyond))
    return np.exp(result), _where_zero(counts[:, -1:])


def rate_of(counts: Floats, years: Floats) -> Floats:
    return blend.trend(counts, years, lambda earlier, later: np.log(later / earlier))


def interval(counts: Floats, years: Floats, targets: Floats) -> Floats:
    """Dates x (low, high), at 80%, around the damped trend of one town."""
    middle = damped(counts, years, targets)[0][0]
    decades = np.abs(targets[:, None] - years[counts[0] > 0]).min(axis=1) / blend.DECADE
    width = (
        TYPICAL_WIDTH
        * np.maximum(*(decades**power for power in HORIZON_POWERS))
        * (counts[0, -1] / TYPICAL_SIZE) ** SIZE_POWER
        * np.sqrt(1 + abs(rate_of(counts, years)[0]) / blend.ORDINARY_RATE)
    )
    return np.asarray(middle[:, None] * np.exp(np.outer(width, [-1, 1])))


def linear(counts: Floats, years: Floats, targets: Floats) -> tuple[Floats, Indices]:
    return _polynomial(counts, years, targets, 1), _where_zero(counts)


def quadratic(counts: Floats, years: Floats, targets: Floats) -> tuple[Floats, Indices]:
    return _polynomial(counts, years, targets, 2), _where_zero(counts)


def exponential(counts: Floats, years: Floats, targets: Floats) -> tuple[Floats, Indices]:
    """A line through the logarithms, as a spreadsheet's GROWTH."""
    return np.exp(_polynomial(np.log(counts), years, targets, 1)), _where_zero(counts)


def incremental(counts: Floats, years: Floats, targets: Floats) -> tuple[Floats, Indices]:
    """``P + n d + n (n + 1) e / 2``, with increases taken per year so that any spacing serves."""
    increases, middles = np.diff(counts) / np.diff(years), (years[1:] + years[:-1]) / 2
    mean = (counts[:, -1:] - counts[:, :1]) / (years[-1] - years[0])
    change = (increases[:, -1:] - increases[:, :1]) / (middles[-1] - middles[0])
    ahead, spacing = targets - years[-1], np.diff(years).mean()
    return counts[:, -1:] + ahead * mean + ahead * (ahead + spacing) / 2 * change, _where_zero(
        counts
    )


def _polynomial(values: Floats, years: Floats, targets: Floats, degree: int) -> Floats:
    past, wanted = (
        np.vander((x - years.mean()) / np.ptp(years), degree + 1) for x in (years, targets)
    )
    return np.asarray(values @ (wanted @ np.linalg.pinv(past)).T)


def _where_zero(counts: Floats) -> Indices:
    return np.where(counts.all(axis=1), Obstacle.NONE, Obstacle.ZERO_COUNT)
