"""Adding and splitting age groups. A group is its first age and the first after it, or infinity."""

import numpy as np

from xlproj.methods.arrays import Floats


def regroup(counts: Floats, groups: Floats, new_groups: Floats) -> Floats:
    """``groups`` are in order, with no gap. No new group may end within an open one.

    A group is split by a monotone cubic through the running sum, so no part is negative.

    >>> groups = from_first_ages(np.array([0, 5, 10]))
    >>> regroup(np.array([[10.0, 20, 5]]), groups, np.array([[0, 10]]))
    array([[30.]])
    """
    if np.array_equal(groups, new_groups):
        return counts
    edges = np.append(groups[:, 0], groups[-1, 1])
    running = np.hstack([np.zeros((len(counts), 1)), np.cumsum(counts, axis=1)])
    ages, places = np.unique(new_groups, return_inverse=True)
    at = np.searchsorted(edges, ages)
    below = running[:, at]
    if (inside := edges[at] != ages).any():
        from scipy.interpolate import PchipInterpolator

        closed = np.isfinite(edges)
        below[:, inside] = PchipInterpolator(edges[closed], running[:, closed], axis=1)(
            ages[inside]
        )
    first, after = places.reshape(-1, 2).T
    return np.asarray(np.maximum(below[:, after] - below[:, first], 0))


def from_first_ages(ages: Floats) -> Floats:
    return np.column_stack([ages, np.append(ages[1:], np.inf)])
