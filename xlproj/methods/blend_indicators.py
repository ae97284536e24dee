"""The blend, corrected by symptomatic indicators such as births.

Each indicator gives two signals: how far its change departs from the blend's, and its level per
head at the last census. Poor coverage at that census pushes them in opposite ways.
"""

import numpy as np

from xlproj.methods import blend, blend_intervals, regression
from xlproj.methods.arrays import Floats

_DEFAULT_WEIGHTS = np.array([0.3, 0.02])
"""Of the change over a decade, and of the level for each year. The indicators share them."""
_DOUBT = np.array([0.07, 0.007])
"""The standard deviation of each weight around its default."""
_BELIEVABLE = np.log(2)
_NARROWING = 0.5
"""The part of an interval's width that indicators of full weight take away."""


def estimate(
    counts: Floats, years: Floats, target: float, total: float, indicators: Floats
) -> Floats:
    """One column, within one parent. ``indicators`` is areas x indicators x (censuses + 1)."""
    return _corrected(counts, years, target, indicators)[0] * total


def interval(
    counts: Floats, years: Floats, target: float, total: float, indicators: Floats, level: float
) -> Floats:
    """Areas x (low, high): the blend's width around the estimate, less what the indicators tell."""
    shares, trust = _corrected(counts, years, target, indicators)
    width = blend_intervals.half_width(counts, years, target, level) * (1 - _NARROWING * trust)
    return blend_intervals.around(shares, width) * total


def _corrected(
    counts: Floats, years: Floats, target: float, indicators: Floats
) -> tuple[Floats, Floats]:
    """A column of shares, and for each area the joint weight of its indicators' change, 0 to 1."""
    shares = blend.project(counts, years, np.array([target]), np.ones(1))
    has = np.all(indicators[:, :, -2:], axis=2) & (counts[:, -1:] > 0)
    if not has.any() or target == years[-1]:
        return shares, np.zeros(len(counts))
    has, indicators = has[:, has.any(axis=0)], indicators[:, has.any(axis=0)]
    change, signals = _signals(counts, years, target, indicators[:, :, -2:])
    weights = _over(target - years[-1], years[-1] - years[-2], _learnt(counts, years, indicators))
    shares = blend.moved(counts[:, -1], (change + signals @ weights.ravel())[:, None])
    return shares, has @ weights[:, 0]


def _learnt(counts: Floats, years: Floats, indicators: Floats) -> Floats:
    """Indicators x 2: the weights that would have corrected the blend at the last census."""
    number = indicators.shape[1]
    default = np.tile(_DEFAULT_WEIGHTS / number, (number, 1))
    default = _over(years[-1] - years[-2], blend.DECADE, default)
    known = counts[:, -2:].all(axis=1) & np.any(indicators[:, :, -3:-1].all(axis=2), axis=1)
    if known.sum() < 2 * number + 3:
        return default
    counts = counts[known]
    change, signals = _signals(counts[:, :-1], years[:-1], years[-1], indicators[known, :, -3:-1])
    missed = blend.share_change(counts[:, -2], counts[:, -1]) - change
    weights = regression.pulled_towards(
        signals, missed - np.median(missed), default.ravel(), np.tile(_DOUBT, number)
    )
    return weights.reshape(number, 2)


def _over(horizon: float, interval: float, weights: Floats) -> Floats:
    """Weights learnt over ``interval``, for ``horizon``: real change grows with time, noise not."""
    of_change = weights[:, 0].clip(0)
    of_change /= max(1, of_change.sum())
    joint = of_change.sum()
    of_change *= horizon / (joint * horizon + (1 - joint) * interval)
    return np.column_stack([of_change, weights[:, 1]])


def _signals(counts: Floats, years: Floats, target: float, ends: Floats) -> tuple[Floats, Floats]:
    """The blend's change, and both signals of each indicator. A zero gives no signal."""
    change = blend.changes(counts, years, np.array([target]))[:, 0]
    signals = np.zeros(ends.shape)
    for index in range(ends.shape[1]):
        seen = ends[:, index].all(axis=1) & (counts[:, -1] > 0)
        if not seen.any():
            continue
        start, end = np.log(ends[seen, index].T)
        level = _beyond(change[seen], _tempered(start - np.log(counts[seen, -1])))
        signals[seen, index, 0] = _tempered(end - start - change[seen])
        signals[seen, index, 1] = level * blend.effective_years(target - years[-1])
    return change, signals.reshape(len(counts), -1)


def _tempered(values: Floats) -> Floats:
    """Gaps from the median area. Past a factor of two, a gap says more of coverage than people."""
    gaps = values - np.median(values)
    return np.asarray(gaps / (1 + (gaps / _BELIEVABLE) ** 2))


def _beyond(change: Floats, level: Floats) -> Floats:
    """The part of ``level`` that the trend does not already carry."""
    centred = change - change.mean()
    return np.asarray(level - centred * (centred @ level) / (centred @ centred + 1e-6))
