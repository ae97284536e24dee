"""Raking in any number of dimensions, for a table given as a list of cells."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlproj.methods.arrays import Floats, Indices, Mask
from xlproj.methods.raking import RELATIVE_TOLERANCE

_CYCLES_BEFORE_REVIEW = 100
_MAX_CYCLES = 10_000
_LARGEST_REVIEW = 50_000


@dataclass(frozen=True)
class Margin:
    """``totals[group[cell]]`` is the total that a cell counts towards."""

    group: Indices
    totals: Floats

    def sums(self, cells: Floats) -> Floats:
        return np.bincount(self.group, cells, len(self.totals)).astype(float, copy=False)

    def relative_gaps(self, cells: Floats) -> Floats:
        return np.abs(self.sums(cells) - self.totals) / np.where(self.totals > 0, self.totals, 1)


@dataclass(frozen=True)
class LongRaking:
    """``cells`` is None unless it meets the margins. ``worst`` is then the (margin, total) that
    is furthest off, and ``impossible`` says that no number of cycles would do."""

    cells: Floats | None
    worst: tuple[int, int] = (0, 0)
    impossible: bool = False


def rake(seed: Floats, margins: Sequence[Margin]) -> LongRaking:
    cells = seed.copy()
    if _iterate(cells, margins, _CYCLES_BEFORE_REVIEW):
        return LongRaking(cells)
    usable = _usable_cells(seed, margins) if len(seed) <= _LARGEST_REVIEW else seed > 0
    if usable.any():
        cells = seed * usable
        if _iterate(cells, margins, _MAX_CYCLES if len(seed) <= _LARGEST_REVIEW else 1000):
            return LongRaking(cells)
    gaps = [margin.relative_gaps(cells) for margin in margins]
    worst = int(np.argmax([gap.max() for gap in gaps]))
    return LongRaking(None, (worst, int(gaps[worst].argmax())), impossible=not usable.any())


def _iterate(cells: Floats, margins: Sequence[Margin], cycles: int) -> bool:
    for _ in range(cycles):
        for margin in margins:
            sums = margin.sums(cells)
            cells *= (margin.totals / np.where(sums > 0, sums, 1))[margin.group]
        if all(margin.relative_gaps(cells).max() <= RELATIVE_TOLERANCE for margin in margins):
            return True
    return False


def _usable_cells(seed: Floats, margins: Sequence[Margin]) -> Mask:
    """The cells that are above zero in some solution: none, if there is no solution.

    A solution times any factor meets the totals times that factor. So one linear programme can
    lift every usable cell to 1 or more; a cell is split into its part up to 1 and the rest.
    """
    from scipy import sparse
    from scipy.optimize import linprog

    cells = np.flatnonzero(seed > 0)
    count = len(cells)
    if not count:
        return seed > 0
    sums = sparse.vstack(
        [
            sparse.csr_array(
                (np.ones(count), (m.group[cells], np.arange(count))), (len(m.totals), count)
            )
            for m in margins
        ]
    )
    totals = np.concatenate([margin.totals for margin in margins])
    solution = linprog(
        np.concatenate([-np.ones(count), np.zeros(count + 1)]),
        A_eq=sparse.hstack([sums, sums, -totals[:, None] / totals.mean()]),
        b_eq=np.zeros(len(totals)),
        bounds=[(0, 1)] * count + [(0, None)] * (count + 1),
    )
    usable = seed > 0
    if solution.success:
        usable[cells] = solution.x[:count] > 0.5
    return usable
