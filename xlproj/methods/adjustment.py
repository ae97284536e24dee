"""Putting counts on the footing of the parent's projection, as IBGE does before AiBi."""

import numpy as np

from xlproj.errors import NoSolutionError
from xlproj.language import tr
from xlproj.methods.arrays import Floats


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
