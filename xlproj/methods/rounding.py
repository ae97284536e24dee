"""Whole numbers that keep their totals."""

from collections.abc import Sequence
from typing import NamedTuple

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
    rests, missing = np.round(values - floors, 9), wanted - floors.sum(axis=0)
    # A plain sort finds the least remainder that goes up. Only where it is tied are rows ranked.
    places = np.clip(len(rests) - np.nan_to_num(missing), 0, len(rests) - 1).astype(int)
    goes_up = rests >= np.sort(rests, axis=0)[places, np.arange(len(places))]
    tied = goes_up.sum(axis=0) != missing
    order = np.lexsort((-values[:, tied], -rests[:, tied]), axis=0)
    goes_up[:, tied] = np.argsort(order, axis=0) < missing[tied]
    return np.asarray(floors + goes_up)


def round_table(table: Floats) -> Wholes:
    """Each cell to its floor or ceiling, and so too each row total, column total and the whole.

    This is a transport problem. Prices on the columns bring it close to its cheapest solution,
    and a maximum flow through the least certain cells makes the totals exact.

    >>> round_table(np.full((2, 2), 0.5)).sum(axis=0)
    array([1, 1])
    """
    return round_tables([table])[0]


def round_tables(tables: Sequence[Floats], *, quick: bool = False) -> list[Wholes]:
    """With one flow for all. If ``quick``, it may use less uncertain cells at once."""
    are_wide = [table.shape[0] < table.shape[1] for table in tables]
    tall = [table.T if is_wide else table for table, is_wide in zip(tables, are_wide, strict=True)]
    drafts = [_draft(table, _PRICE_ROUNDS // 2 if quick else _PRICE_ROUNDS) for table in tall]
    for reach in _REACHES[3:] if quick else _REACHES:
        if unbalanced := [draft for draft in drafts if draft.excess.any()]:
            _balance_columns(unbalanced, reach)
    assert not any(draft.excess.any() for draft in drafts)
    wholes = [draft.floors + draft.up[:-1, :-1] for draft in drafts]
    return [table.T if is_wide else table for table, is_wide in zip(wholes, are_wide, strict=True)]


class _Draft(NamedTuple):
    """Its rows are right. ``doubt`` is how far each cell is from being swapped."""

    floors: Wholes
    up: Mask
    doubt: NDArray[np.float32]
    col_counts: Indices

    @property
    def excess(self) -> Indices:
        return np.asarray(self.up.sum(axis=0) - self.col_counts)


def _draft(table: Floats, price_rounds: int) -> _Draft:
    floors = np.floor(table + _NOISE)
    fractions, row_counts, col_counts = _with_slack(table, floors)
    up, doubt = _best_by_row(fractions, row_counts, col_counts, price_rounds)
    return _Draft(floors.astype(np.int64), up, doubt, col_counts)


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
    fractions: Floats, row_counts: Indices, col_counts: Indices, price_rounds: int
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
        for _ in range(price_rounds):
            shortfall = col_counts - (scores >= cuts()).sum(axis=0)
            scores += (0.8 * shortfall / density).astype(np.float32)
    cut = cuts()
    up, tied = is_open & (scores > cut) & (row_counts > 0)[:, None], is_open & (scores == cut)
    up |= tied & (np.cumsum(tied, axis=1, dtype=np.int32) <= (row_counts - up.sum(axis=1))[:, None])
    return up, np.abs(scores - cut)


def _balance_columns(drafts: Sequence[_Draft], reach: float) -> None:
    """Swap cells of at most that doubt, within rows, to bring each column to its count."""
    *firsts, source = np.cumsum([0, *(sum(draft.up.shape) for draft in drafts)]).tolist()
    sink, cells, edges = source + 1, [], []
    for draft, first in zip(drafts, firsts, strict=True):
        i, j = np.nonzero(draft.doubt <= reach)
        is_up, excess = draft.up[i, j], draft.excess
        rows, columns = first + i, first + len(draft.up) + np.arange(len(excess))
        # A unit leaves a column through a cell that is up, and enters through one that is not.
        tails = np.append(np.where(is_up, columns[j], rows), np.where(excess > 0, source, columns))
        heads = np.append(np.where(is_up, rows, columns[j]), np.where(excess > 0, columns, sink))
        edges.append(np.array([tails, heads, np.append(np.ones_like(i), np.abs(excess))]))
        cells.append((i, j))
    origins, ends, capacities = np.hstack(edges)
    flows = maximum_flow(origins, ends, capacities, source, sink)
    parts = np.split(flows, np.cumsum([own.shape[1] for own in edges[:-1]], dtype=int))
    for draft, (i, j), flow in zip(drafts, cells, parts, strict=True):
        draft.up[i, j] ^= flow[: len(i)] > 0
