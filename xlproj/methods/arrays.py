"""Array types, and the one notion of equality that the methods share."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

ROUNDING = 1e-12
"""Relative differences below this come from floating-point arithmetic, not from the data."""


def same(x: Floats | float, y: Floats | float) -> Mask:
    """Whether ``x`` and ``y`` differ by rounding alone."""
    return np.asarray(np.abs(x - y) <= ROUNDING * np.maximum(np.abs(x), np.abs(y)))
