"""Whole numbers that keep their totals."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from xlproj.methods.arrays import Floats, Indices, Mask
from xlproj.methods.flows import maximum_flow

Wholes = NDArray[np.int64]

LARGEST_TOTAL = 1e15
"""Past this, floating point no longer counts every person."""

_NOISE = 1e-9
_REACHES = (0.002, 0.008, 0.03, 0.12, 0.5, float(np.finfo(np.float32).max))
_PRICE_ROUNDS = 6


def nearest(values: Floats) -> Floats:
    """Halves go up, as in a spreadsheet."""
    return np.floor(values + 0.5 + _NOISE)


def largest_remainder(values: Floats, totals: Floats | None = None) -> Floats:
    """Round each column to its total: by default, the whole number nearest to its sum.

    A column that is a person or more from its total is first scaled to it. Of equal remainders,
    the larger value goes up first, and then the earlier row.

    >>> largest_remainder(np.array([[1.4], [2.4], [3.2]])).ravel()
    array([1., 3., 3.])
    """
    sums = values.sum(axis=0)
    wanted = nearest(sums if totals is None else totals)
    values = values * np.where(np.abs(wanted - sums) < 1, 1, wanted / sums)
    floors = np.floor(values + _NOISE)
    order = np.lexsort((-values, -np.round(values - floors, 9)), axis=0)
    rank = np.argsort(order, axis=0)
    return np.asarray(floors + (rank < wanted - floors.sum(axis=0)))


def round_table(table: Floats, *, quick: bool = False) -> Wholes:
    """Each cell to its floor or ceiling, and so too each row total, column total and the whole.

    This is a transport problem. Prices on the columns bring it close to its cheapest solution,
    and a maximum flow through the least certain cells makes the totals exact. If ``quick``, it
    may use less uncertain cells at once.

    >>> round_table(np.full((2, 2), 0.5)).sum(axis=0)
    array([1, 1])
    """
    if table.shape[0] < table.shape[1]:
        return round_table(table.T, quick=quick).T
    floors = np.floor(table + _NOISE)
    fractions, row_counts, col_counts = _with_slack(table, floors)
    up, doubt = _best_by_row(fractions, row_counts, col_counts)
    _balance_columns(up, doubt, col_counts, _REACHES[3:] if quick else _REACHES)
    return np.asarray(floors.astype(np.int64) + up[:-1, :-1])


def _with_slack(table: Floats, floors: Floats) -> tuple[Floats, Indices, Indices]:
    """The fractions, with a last row and column that make every total whole, and those totals."""
    height, width = table.shape
    fractions = np.zeros((height + 1, width + 1))
    cells = np.subtract(table, floors, out=fractions[:-1, :-1])
    sums = np.concatenate([cells.sum(axis=1), cells.sum(axis=0), [cells.sum()]])
    sizes = np.concatenate([table.sum(axis=1), table.sum(axis=0), [table.sum()]])
    sums = np.where(_meant_as_whole(sums, sizes), np.round(sums), sums)
    rows, columns, total = sums[:height], sums[height:-1], sums[-1]
    fractions[:-1, -1] = np.ceil(rows) - rows
    fractions[-1, :-1] = np.ceil(columns) - columns
    fractions[-1, -1] = total - np.floor(total)
    row_counts = np.append(np.ceil(rows), np.ceil(columns).sum() - np.floor(total))
    col_counts = np.append(np.ceil(columns), np.ceil(rows).sum() - np.floor(total))
    return fractions, row_counts.astype(np.intp), col_counts.astype(np.intp)


def _meant_as_whole(sums: Floats, sizes: Floats) -> Mask:
    """Totals as near to a whole number as raking leaves them.

    A rounding exists as long as they move by less than 1 in all, so the nearest are taken first.
    """
    distance = np.abs(sums - np.round(sums))
    candidates = np.flatnonzero(distance <= 1e-6 + 2e-9 * sizes)
    candidates = candidates[np.argsort(distance[candidates], kind="stable")]
    chosen = np.zeros(len(sums), dtype=bool)
    chosen[candidates[np.cumsum(distance[candidates]) < 0.9]] = True
    return chosen


def _best_by_row(
    fractions: Floats, row_counts: Indices, col_counts: Indices
) -> tuple[Mask, NDArray[np.float32]]:
    """Which cells go up if each row takes its best, and how far each is from being swapped."""
    is_open = fractions > _NOISE
    scores = np.where(is_open, fractions, -np.inf).astype(np.float32)
    rows, width = np.arange(len(scores)), scores.shape[1]
    last_taken = (width - row_counts).clip(max=width - 1)
    # Fractions spread evenly, so a column gains about this many cells per unit of price.
    density = np.maximum(is_open.sum(axis=0), 1)

    def cuts() -> NDArray[np.float32]:
        lowest = np.sort(scores, axis=1)[rows, last_taken]
        return np.where(row_counts > 0, lowest, np.float32(2))[:, None]

    if len(scores) > 100:
        for _ in range(_PRICE_ROUNDS):
            shortfall = col_counts - (scores >= cuts()).sum(axis=0)
            scores += (0.8 * shortfall / density).astype(np.float32)
    cut = cuts()
    up, tied = is_open & (scores > cut) & (row_counts > 0)[:, None], is_open & (scores == cut)
    up |= tied & (np.cumsum(tied, axis=1, dtype=np.int32) <= (row_counts - up.sum(axis=1))[:, None])
    return up, np.abs(scores - cut)


def _balance_columns(
    up: Mask, doubt: NDArray[np.float32], col_counts: Indices, reaches: Sequence[float]
) -> None:
    """Swap cells within rows until each column has its count, widening the choice as needed."""
    height, width = up.shape
    columns, source, sink = height + np.arange(width), height + width, height + width + 1
    for reach in reaches:
        excess = up.sum(axis=0) - col_counts
        if not excess.any():
            return
        i, j = np.nonzero(doubt <= reach)
        # A unit leaves a column through a cell that is up, and enters through one that is not.
        tails, heads = np.where(up[i, j], columns[j], i), np.where(up[i, j], i, columns[j])
        origins = np.concatenate([tails, np.where(excess > 0, source, columns)])
        ends = np.concatenate([heads, np.where(excess > 0, columns, sink)])
        capacity = np.concatenate([np.ones(len(i)), np.abs(excess)])
        up[i, j] ^= maximum_flow(origins, ends, capacity, source, sink)[: len(i)] > 0
    assert (up.sum(axis=0) == col_counts).all()
