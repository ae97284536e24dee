"""The population brackets of the FPM for municipalities other than capitals (DL 1.881/1981)."""

import numpy as np

from xlproj.methods.arrays import Floats
from xlproj.methods.rounding import nearest

LIMITS = (
    10_188, 13_584, 16_980, 23_772, 30_564, 37_356, 44_148, 50_940, 61_128, 71_316, 81_504, 91_692,
    101_880, 115_464, 129_048, 142_632, 156_216,
)  # fmt: skip
"""The largest population of each bracket but the last."""


def coefficient(pops: Floats) -> Floats:
    return np.asarray((6 + 2 * np.searchsorted(LIMITS, nearest(pops))) / 10)


def distance(pops: Floats) -> Floats:
    """The people needed to enter the next bracket; NaN in the last, which has no next."""
    people = nearest(pops)
    return np.asarray(np.array([*LIMITS, np.nan])[np.searchsorted(LIMITS, people)] + 1 - people)
