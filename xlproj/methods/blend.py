"""The blend: each area's share keeps part of its past trend, for less and less time.

``counts`` is areas x censuses, within one parent. docs/methods.md says how the constants were set.
"""

from collections.abc import Callable

import numpy as np

from xlproj.errors import NoSolutionError
from xlproj.language import tr
from xlproj.methods import gaps
from xlproj.methods.arrays import Floats

PERSISTENCE = 0.8
"""The part of a trend that carries on, unless the parent's own history says otherwise."""
ORDINARY_RATE = 0.02
"""A share's yearly change is believed up to about this, and less and less beyond."""
DECADE = 10.0

MEMORY = DECADE
"""A change this many years older weighs 1/e as much in the trend."""
MOST_YEARS = 40.0
"""However far the target, a trend acts for fewer years than this."""
AREAS_OF_EVIDENCE = 50
"""With so many areas, a parent's own history gets half of its greatest weight."""
MOST_PERSISTENCE = 1.3
MOST_WEIGHT = 0.5
"""Of a parent's own history against the default, since one decade can reverse the one before."""
NO_TREND = 1e-18
"""A sum of squared trends below this is floating-point noise."""


def project(counts: Floats, years: Floats, targets: Floats, totals: Floats) -> Floats:
    """Areas x dates. Shares move in a straight line between censuses, and follow the trend outside.

    >>> counts = np.array([[100.0, 100.0], [100.0, 120.0]])
    >>> years, targets = np.array([2000.0, 2010.0]), np.array([2010.0, 2020.0])
    >>> project(counts, years, targets, np.array([220.0, 240.0])).round()
    array([[100., 102.],
           [120., 138.]])
    """
    counted = counts.sum(axis=0) > 0
    if not counted[-1]:
        raise NoSolutionError(tr("The parent has no people, so its areas have no shares."))
    counts, years = counts[:, counted], years[counted]
    whole = gaps.filled(counts, years)
    shares = whole / whole.sum(axis=0)
    position = np.interp(targets, years, np.arange(len(years)))
    left, right, part = position.astype(int), np.ceil(position).astype(int), position % 1
    result = shares[:, left] * (1 - part) + shares[:, right] * part
    if (after := targets >= years[-1]).any():
        result[:, after] = moved(counts[:, -1], changes(counts, years, targets[after]))
    if (before := targets < years[0]).any():
        backwards = changes(counts[:, ::-1], -years[::-1], -targets[before])
        result[:, before] = moved(whole[:, 0], backwards)
    return np.asarray(result * totals)


def changes(counts: Floats, years: Floats, targets: Floats) -> Floats:
    """The change in the logarithm of each share since the last census, before scaling."""
    rates = persistence(counts, years) * trend(counts, years)
    return np.outer(rates, effective_years(targets - years[-1]))


def moved(last: Floats, log_changes: Floats) -> Floats:
    """The shares, areas x dates, that result from those changes."""
    sizes = last[:, None] * np.exp(log_changes - log_changes[last > 0].max(axis=0))
    return np.asarray(sizes / sizes.sum(axis=0))


def trend(
    counts: Floats, years: Floats, change: Callable[[Floats, Floats], Floats] | None = None
) -> Floats:
    """The tempered yearly change in each share, averaged with more weight on recent years.

    With ``change``, it is of that instead, and each area stands alone.
    """
    counts = gaps.bridged(counts, years, alone=bool(change))
    total, weight = np.zeros((2, len(counts)))
    for later, recency in enumerate(np.diff(np.exp((years - years[-1]) / MEMORY)), 1):
        present = counts[:, later - 1 : later + 1].all(axis=1)
        rate = (change or share_change)(counts[present, later - 1], counts[present, later]) / (
            years[later] - years[later - 1]
        )
        total[present] += recency * ORDINARY_RATE * np.arcsinh(rate / ORDINARY_RATE)
        weight[present] += recency
    return np.asarray(total / np.where(weight > 0, weight, 1))


def persistence(counts: Floats, years: Floats) -> float:
    """The default, moved towards how much of the earlier trend held in the last interval."""
    if len(years) < 3:
        return PERSISTENCE
    known = counts[counts[:, -3:].all(axis=1)]
    interval = years[-1] - years[-2]
    expected = trend(known[:, :-1], years[:-1]) * effective_years(interval)
    if expected @ expected < NO_TREND:
        return PERSISTENCE
    slope = expected @ share_change(known[:, -2], known[:, -1]) / (expected @ expected)
    own = np.clip(slope, 0, MOST_PERSISTENCE)
    return float(PERSISTENCE + weight_of_history(len(known), interval) * (own - PERSISTENCE))


def weight_of_history(areas: int, interval: float) -> float:
    """How much to believe what one interval showed, on so many areas."""
    return MOST_WEIGHT * areas / (areas + AREAS_OF_EVIDENCE) * min(1, interval / DECADE)


def effective_years(horizon: Floats | float) -> Floats:
    """Trends fade: 10 years count as 8, 20 as 13.3, and no horizon as more than 40."""
    return np.asarray(horizon / (1 + horizon / MOST_YEARS))


def share_change(earlier: Floats, later: Floats) -> Floats:
    """In logarithms. Every count must be above zero."""
    return np.asarray(np.log(later / later.sum()) - np.log(earlier / earlier.sum()))
