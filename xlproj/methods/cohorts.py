"""A seed for raking in which cohorts have aged."""

import numpy as np

from xlproj.methods.arrays import Floats

GROUP_YEARS = 5
_COHORT_WEIGHT = 0.6
"""Up to ten years ahead; it compounds by decade after that."""


def seed(base: Floats, horizon: float) -> Floats:
    """``base`` is areas x five-year groups, the last one open.

    How far an area departs from its parent at some age belongs partly to those people, who grow
    older, and partly to the place, such as a university town. The seed is a geometric mean of both.
    """
    if horizon == 0:
        return base
    filled = without_gaps(base, horizon)
    weight = _COHORT_WEIGHT ** max(1, horizon / 10)
    # Raking scales each column, so the parent's own ages, and deaths, need not be taken out.
    return np.asarray(filled ** (1 - weight) * aged(filled, horizon) ** weight)


def without_gaps(base: Floats, horizon: float) -> Floats:
    """A group that happens to be empty in a village does not stay so."""
    least = 0.5 * min(1, horizon) * min(1, base[base > 0].min(initial=1))
    return np.where(base > 0, base, least)


def aged(base: Floats, horizon: float) -> Floats:
    """Everyone ``horizon`` years older, evenly spread within groups. Births go on as in the first.

    >>> aged(np.array([[10.0, 20, 30, 5]]), 7.5)
    array([[10., 10., 15., 45.]])
    """
    groups = np.arange(base.shape[1])
    whole, part = divmod(horizon / GROUP_YEARS, 1)

    def shifted(steps: int) -> Floats:
        result = base[:, (groups - steps).clip(0)]
        result[:, -1] = base[:, max(0, groups[-1] - steps) :].sum(axis=1)
        return result

    nearer = shifted(int(whole))
    return (1 - part) * nearer + part * shifted(int(whole) + 1) if part else nearer
