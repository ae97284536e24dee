"""Where a list of figures holds the sum of some of them, found from its running sum in one pass."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from xlproj.methods.arrays import Floats, Indices, Mask

MOST_LEVELS = 8
COARSER = 0.7
"""A level has at most this many rows for each row of the levels below it."""
MOST_ROUNDING = 0.02
"""Of a total. Small or very round figures must therefore add up exactly."""
DEVIATIONS = 1.5
"""Times the unit and the root of their number, how far rounded figures may be from their sum."""


class Runs(NamedTuple):
    """Rows, each with a run of rows right beside it. The run lies between two gaps among rows."""

    rows: Indices
    edges: Indices
    """The gap on the row's side: gap 0 is above the first row."""
    ends: Indices

    def where(self, kept: Indices) -> "Runs":
        return Runs(self.rows[kept], self.edges[kept], self.ends[kept])

    def adding_up(self, figures: Floats, unit: float) -> "Runs":
        """Those whose run also sums to its row in ``figures``, which are rounded to ``unit``."""
        running = from_zero(figures)
        gaps = abs(running[self.ends] - running[self.edges]) - figures[self.rows]
        slack = DEVIATIONS * unit * np.sqrt(abs(self.ends - self.edges)) + 1e-9 * running[-1]
        return self.where((abs(gaps) <= slack).nonzero()[0])


def from_zero(figures: Floats) -> Floats:
    """The sum of none of them, of the first, of the first two, and so on."""
    sums = np.zeros(len(figures) + 1)
    np.add.accumulate(figures, out=sums[1:])
    return sums


def near_runs(figures: Floats, running: Floats, slack: float, *, twins: bool) -> Runs:
    """Rows as large as a run right below them, then those as large as one right above.

    ``slack`` is for a run of one row, and grows with the root of their number. A run of one row
    is looked for only with ``twins``.
    """
    down = _over_the_next(figures, 2 * slack).nonzero()[0]
    up = _over_the_next(figures[::-1].copy(), 2 * slack)[::-1].nonzero()[0] + 2
    if twins and len(equal := (figures[:-1] == figures[1:]).nonzero()[0]):
        down, up = np.union1d(down, equal), np.union1d(up, equal + 1)
    rows, edges = np.concatenate([down, up]), np.concatenate([down + 1, up])
    reach = figures[rows] + 1e-13 * running[-1]
    reach[len(down) :] *= -1
    wanted = running[edges] + reach
    # The nearest end. For values that are nearly in order, this is quicker than a search.
    ends = np.interp(wanted, running, np.arange(0.5, len(running))).astype(np.intp)
    misses = (running[ends] - wanted) / slack
    return Runs(rows, edges, ends).where((misses * misses <= abs(ends - edges)).nonzero()[0])


def _over_the_next(figures: Floats, slack: float) -> Mask:
    """Whether each equals the next two together, or is at least the next three."""
    rest = figures[:-2] - figures[1:-1] - figures[2:]
    found = abs(rest) < slack
    found[:-1] |= rest[:-1] + slack > figures[3:]
    return found


def level_shares(whole: float, count: int, slack: float) -> Iterator[tuple[float, float, int]]:
    """What one of two or more levels would hold, how nearly, and in how many rows at most."""
    for others in range(1, MOST_LEVELS - 1):
        share = whole / (others + 1)
        most = int(COARSER * count / (others + COARSER))
        yield share, min(slack * count**0.5, MOST_ROUNDING * share), most


def level_cuts(running: Floats, slack: float) -> Iterator[slice]:
    """The first or the last rows, wherever they hold a level's share of the sum."""
    whole, count = running.item(-1), len(running) - 1
    for share, gap, most in level_shares(whole, count, slack):
        if running.item(most) >= share - gap:
            cut = _nearest(running, share, 0, most)
            if abs(running.item(cut) - share) <= gap:
                yield slice(cut)
        if whole - running.item(count - most) >= share - gap:
            cut = _nearest(running, whole - share, count - most, count)
            if abs(whole - running.item(cut) - share) <= gap:
                yield slice(cut, None)


def holds_half(figures: Floats, running: Floats) -> bool:
    """Whether the largest is about the sum of all the others."""
    return bool(abs(2 * figures.max() - running[-1]) <= MOST_ROUNDING * running[-1])


def _nearest(running: Floats, wanted: float, first: int, last: int) -> int:
    at = bisect_left(running, wanted, first, last)
    return at - (at > first and wanted - running.item(at - 1) <= running.item(at) - wanted)
