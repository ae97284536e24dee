"""Putting counts on the footing of the parent's projection, as IBGE does before AiBi."""

import numpy as np

from xlproj.errors import NoSolutionError
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Indices

SIZE_YEAR = 2022
SIZE_LIMITS = (14_000, 25_000, 45_000, 84_000, 150_000, 274_000, 480_000, 1_000_000)
"""The largest count of each class of town but the last, in the census of that year."""
OFFSETS = (-0.485, -0.543, -0.052, -0.162, 0.007, 0.138, -0.026, 0.175, 0.308)
"""Of each class's undercount from its state's, in log odds. IBGE has not published them: they were
fitted to its estimates of 2024."""


def size_class(sizes: Floats) -> Indices:
    return np.searchsorted(SIZE_LIMITS, sizes)


def by_size(sizes: Floats, excess: Floats) -> Floats:
    """Areas x censuses: the factors that retrace IBGE's adjustment, before scaling to the state.

    ``excess`` is how far the projection of each area's state lies above its count, as a fraction.
    Where that has no log odds, the factor is 1.

    >>> by_size(np.array([10_000.0, 2e6]), np.array([[0.04], [0.04]])).round(4).ravel()
    array([1.025 , 1.0537])
    """
    excess = np.where((excess > 0) & (excess < 1), excess, 0)
    odds = excess / (1 - excess) * np.exp(OFFSETS)[size_class(sizes), None]
    return np.asarray(1 + odds / (1 + odds))


def adjust(counts: Floats, totals: Floats) -> Floats:
    """Areas x censuses, within one parent, with each column scaled to its total.

    >>> adjust(np.array([[10.0, 20.0], [30.0, 30.0]]), np.array([44.0, 60.0]))
    array([[11., 24.],
           [33., 36.]])
    """
    sums = counts.sum(axis=0)
    if ((sums == 0) & (totals > 0)).any():
        raise NoSolutionError(tr("No area has a count at one of the dates. Leave that date out."))
    return np.asarray(counts * totals / np.where(sums > 0, sums, 1))
