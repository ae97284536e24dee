"""The 19 columns of the calculation sheet of Dias de Moraes (1957)."""

import numpy as np

from xlproj.errors import NoSolutionError
from xlproj.language import tr
from xlproj.methods.arrays import Floats
from xlproj.methods.saturation import RootEquation

LN_10_AS_PRINTED = 2.3026
SETTLED = 1e-6
"""The iteration ends when the step h is this small a part of S - p2."""
_MOST_ITERATIONS = 200


def iterate(counts: Floats, years: Floats, guess: float) -> Floats:
    """Iterations x 19, for one town's three counts through which a curve passes.

    Column 1 grows by the step h of column 19, as in the paper. Where that would lead away from
    the root, or below the last count, the next row starts nearer the root instead.
    """
    log_lowest, _ = RootEquation.through(counts[None, :], years).log_bracket()
    headroom = guess - counts[2]
    rows = []
    for _ in range(_MOST_ITERATIONS):
        with np.errstate(all="ignore"):
            row = _row(counts, years, headroom)
        slope, h = row[17], row[18]
        if np.isfinite(row).all():
            rows.append(row)
        if slope > 0 and abs(h) <= SETTLED * headroom:
            return np.array(rows)
        if slope > 0 and 0 < headroom + h < np.inf:
            headroom += h
        else:
            headroom = np.exp((np.log(headroom) + log_lowest[0]) / 2)
    raise NoSolutionError(
        tr("The arithmetic of the sheet is too coarse for these counts. Use SATURATION_NEWTON.")
    )


def _row(counts: Floats, years: Floats, headroom: float) -> Floats:
    p0, p1, p2 = counts
    k = (years[2] - years[1]) / (years[1] - years[0])
    k10 = np.log10(p2) - (1 + k) * np.log10(p1) + k * np.log10(p0)
    c = np.empty(20)  # numbered from 1, as on the sheet
    c[1] = p2 + headroom
    c[2] = p2 - p0 + headroom
    c[3] = np.log10(c[2])
    c[4] = k * c[3]
    c[5] = headroom
    c[6] = np.log10(c[5])
    c[7] = c[4] + c[6]
    c[8] = p2 - p1 + headroom
    c[9] = np.log10(c[8])
    c[10] = (1 + k) * c[9]
    c[11] = c[10] + k10
    c[12] = c[11] - c[7]
    c[13] = LN_10_AS_PRINTED * c[12]
    c[14] = k / c[2]
    c[15] = 1 / c[5]
    c[16] = c[14] + c[15]
    c[17] = (1 + k) / c[8]
    c[18] = c[16] - c[17]
    c[19] = c[13] / c[18]
    return c[1:]
