"""How far the blend is likely to miss, from its errors on past censuses.

Errors are measured in the log odds of an area's share. That is nearly its relative error while the
area is small, and keeps an interval between zero and the parent's total.
"""

import numpy as np

from xlproj.methods import blend, gaps
from xlproj.methods.arrays import Floats

LEVEL = 0.8
TYPICAL_WIDTH = 0.095
"""Of an 80% interval, ten years ahead, for a typical area with no trend in a typical parent."""
TYPICAL_SIZE = 10_000
TYPICAL_SPREAD = 0.008
"""The mean distance of a parent's trends from their median, in a typical parent."""
AREAS_OF_SPREAD = 10
"""The typical spread weighs as much as so many of the parent's own areas."""
HORIZON_POWERS = (0.5, 0.85)
"""The width grows as the decades ahead to the first power, and past one decade to the second."""
SIZE_POWER = -0.1
"""The width shrinks with the area's size, to this power."""
DEGREES = 5
"""Of the Student's t whose tails match those of the past errors."""


def interval(counts: Floats, years: Floats, target: float, total: float, level: float) -> Floats:
    """Areas x (low, high), within one parent."""
    shares = blend.project(counts, years, np.array([target]), np.ones(1))
    return around(shares, half_width(counts, years, target, level)) * total


def share_intervals(counts: Floats, years: Floats, targets: Floats) -> Floats:
    """(Low, high) x areas x dates: the 80% interval of each area's share of one parent."""
    shares = blend.project(counts, years, targets, np.ones(1))
    return around(shares.T[:, :, None], half_width(counts, years, targets, LEVEL)).T


def half_width(counts: Floats, years: Floats, target: float | Floats, level: float) -> Floats:
    """Of each area's interval, in log odds. With several targets, it has a row for each."""
    return _width(counts, years, target) * _own_record(counts, years) * _stretch(level)


def around(shares: Floats, width: Floats) -> Floats:
    """Areas x (low, high): a column of ``shares``, with ``width`` off and on their log odds."""
    return np.asarray(shares / (shares + (1 - shares) * np.exp(width[..., None] * [1, -1])))


def _stretch(level: float) -> float:
    if level == LEVEL:  # which spares the usual call the import of scipy
        return 1.0
    from scipy.special import stdtrit

    return float(stdtrit(DEGREES, (1 + level) / 2) / stdtrit(DEGREES, (1 + LEVEL) / 2))


def _logit(shares: Floats) -> Floats:
    return np.asarray(np.log(shares / (1 - shares)))


def _width(counts: Floats, years: Floats, target: float | Floats) -> Floats:
    """Half the width of the 80% interval, before the parent's own errors are heard."""
    trend = blend.trend(counts, years)
    deviations = np.abs(trend - np.median(trend)).sum()
    spread = (deviations / TYPICAL_SPREAD + AREAS_OF_SPREAD) / (len(trend) - 1 + AREAS_OF_SPREAD)
    nearest = np.abs(np.subtract.outer(target, years)).argmin(axis=-1)
    decades = np.abs(years[nearest] - target)[..., None] / blend.DECADE
    return np.asarray(
        TYPICAL_WIDTH
        * (decades**HORIZON_POWERS).max(axis=-1, keepdims=True)
        * (np.maximum(gaps.filled(counts, years).T[nearest], 1) / TYPICAL_SIZE) ** SIZE_POWER
        * np.sqrt((1 + np.abs(trend) / blend.ORDINARY_RATE) * spread)
    )


def _own_record(counts: Floats, years: Floats) -> float:
    """A factor that moves towards the one that would have covered 80% of the last census."""
    known = counts[counts[:, -3:].all(axis=1)]
    if len(years) < 3 or len(known) < 2:
        return 1.0
    past, last = known[:, :-1], known[:, -1]
    shares = blend.moved(past[:, -1], blend.changes(past, years[:-1], years[-1:]))[:, 0]
    errors = np.abs(_logit(last / last.sum()) - _logit(shares))
    own = np.quantile(errors / _width(past, years[:-1], years[-1]), LEVEL)
    return float(1 + blend.weight_of_history(len(known), years[-1] - years[-2]) * (own - 1))
