"""Counts with gaps, where a zero is no count. ``counts`` is areas x censuses, within one parent.

A missing count is judged against the areas that have every count, unless each stands ``alone``.
"""

import numpy as np

from xlproj.methods.arrays import Floats


def bridged(counts: Floats, years: Floats, *, alone: bool = False) -> Floats:
    """A gap between two counts is filled along a straight line. Other gaps stay zero.

    >>> bridged(np.array([[100.0, 200, 200], [10, 0, 60]]), np.array([2000.0, 2010, 2020]))[1]
    array([10., 40., 60.])
    """
    if counts.all():
        return counts
    has = counts > 0
    inside = np.maximum.accumulate(has, 1) & np.maximum.accumulate(has[:, ::-1], 1)[:, ::-1]
    return filled(counts, years, alone=alone) * inside


def filled(counts: Floats, years: Floats, *, alone: bool = False) -> Floats:
    """As ``bridged``, and before its first count or after its last an area keeps its share."""
    if counts.all():
        return counts
    has, last = counts > 0, len(years) - 1
    complete = has.all(axis=1) & (not alone)
    reference = counts[complete].sum(axis=0) if complete.any() else np.ones(len(years))
    places = np.arange(len(years))
    before = np.maximum.accumulate(np.where(has, places, -1), 1)
    after = np.minimum.accumulate(np.where(has, places, last + 1)[:, ::-1], 1)[:, ::-1]
    before, after = np.where(before < 0, after, before), np.where(after > last, before, after)
    before, after = before.clip(0, last), after.clip(0, last)
    start, end = (np.take_along_axis(counts / reference, at, 1) for at in (before, after))
    part = (years - years[before]) / np.where(after > before, years[after] - years[before], np.inf)
    return np.where(has, counts, (start + (end - start) * part) * reference)
