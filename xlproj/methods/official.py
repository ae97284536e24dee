"""Carrying a projection through the official figures of some years, and on from the last."""

import numpy as np

from xlproj.errors import NoSolutionError
from xlproj.language import tr
from xlproj.methods.arrays import Floats


def carried(
    projections: Floats,
    official: Floats,
    projected: Floats,
    targets: Floats,
    years: Floats,
    census: float,
) -> Floats:
    """Areas x targets, within one parent. ``official`` and ``projected`` are areas x ``years``.

    From its official figure, an area gains or loses the people that ``projections`` give it: all of
    them, or in proportion if it is smaller than projected. That correction grows in a straight line
    from nothing at the census. Each column keeps its sum, unless it is of an official year.

    >>> projections, projected = np.array([[110.0], [330]]), np.array([[100.0], [300]])
    >>> official, targets, years = np.array([[400.0], [0]]), np.array([2030.0]), np.array([2024.0])
    >>> carried(projections, official, projected, targets, years, 2022).round().ravel()
    array([440.,   0.])
    """
    if not ((official.sum(axis=0) > 0) & (projected.sum(axis=0) > 0)).all():
        raise NoSolutionError(tr("The parent has no people in an official year."))
    scaled = official * projected.sum(axis=0) / official.sum(axis=0)
    factor = np.divide(scaled, projected, out=np.ones_like(scaled), where=projected > scaled)
    added = scaled - factor * projected
    # Dates x targets: how much the census, and each official year, counts at each target.
    dates = np.append(census, years)
    weights = np.array([np.interp(targets, dates, unit) for unit in np.eye(len(dates))])
    existed = official[:, :1] > 0  # an area created later has nobody before, either
    sizes = projections * (existed * weights[0] + factor @ weights[1:]) + added @ weights[1:]
    sums = sizes.sum(axis=0)
    result = sizes * projections.sum(axis=0) / np.where(sums == 0, 1, sums)
    year, target = np.nonzero(years[:, None] == targets)
    result[:, target] = official[:, year]
    return np.asarray(result)
