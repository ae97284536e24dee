"""A planner's changes to a projection: gaps for some areas, and the others giving way."""

from typing import NamedTuple

import numpy as np

from xlproj.methods.arrays import Floats, Mask

NOBODY = 1e-6
"""Fewer people than this are left over from floating-point sums, and count as none."""


class Adjusted(NamedTuple):
    """Each is areas x dates. ``values`` mean nothing at a date where a mask marks an area.

    ``negative`` marks the gaps that take more people than their area has. ``crowding`` marks the
    gaps that the other areas cannot make up for, because nobody would be left in them.
    """

    values: Floats
    negative: Mask
    crowding: Mask


def adjust(projections: Floats, gaps: Floats, from_outside: Floats) -> Adjusted:
    """Add ``gaps`` to the projections of one parent's areas. All three are areas x dates.

    ``from_outside`` is as many of each gap's people as come from beyond the parent, which grows by
    them. The rest come, in proportion, from the areas that have no gap at that date.

    >>> gaps = np.array([[90.0], [0], [0]])
    >>> adjust(np.array([[100.0], [300], [600]]), gaps, 0 * gaps).values.ravel().tolist()
    [190.0, 270.0, 540.0]
    """
    from_inside = gaps - from_outside
    changed = (gaps != 0) | (from_inside != 0)
    moved = from_inside.sum(axis=0)
    others = np.where(changed, 0, projections).sum(axis=0)
    is_blocked = (np.abs(moved) > NOBODY) & (np.minimum(others, others - moved) < NOBODY)
    given_up = projections * moved / np.where(others < NOBODY, np.inf, others)
    values = np.where(changed, projections + gaps, projections - given_up)
    return Adjusted(values, (gaps < 0) & (values < -NOBODY), (from_inside != 0) & is_blocked)
