"""Finding the rows of a table that are sums of other rows, in time near linear in the rows.

Candidates come from each row's size alone. Only they are compared cell by cell.
"""

import numpy as np

from xlproj.methods.arrays import Floats, Indices, Mask

_ROUNDED_SOURCE = 1e-3
_MOST_LEVELS = 8
_SCREENED_COLUMNS = 3
_ROWS_PER_CHANCE_MATCH = 200
_NONE = np.empty(0, np.intp)


def total_rows(table: Floats) -> Mask:
    """At any depth of nesting: above or below their parts, or in a block at either end."""
    width = table.shape[1]
    if table.size > 10_000 and width > _SCREENED_COLUMNS:
        # A few full columns rule out nearly every table, and are much quicker to read.
        start = min(table[:: len(table) // 20 + 1].sum(axis=0).argmax(), width - _SCREENED_COLUMNS)
        if not (found := total_rows(table[:, start : start + _SCREENED_COLUMNS])).any():
            return found
    found = np.zeros(len(table), dtype=bool)
    sizes = table @ np.ones(width)
    rows = np.flatnonzero(sizes > 0)
    for _ in range(_MOST_LEVELS):
        if len(rows) < 3:
            break
        rest = (table, sizes) if len(rows) == len(table) else (table.take(rows, 0), sizes[rows])
        searches = (_beside_their_parts, _in_a_block, _grand_total)
        if not len(new := next((x for search in searches if len(x := search(*rest))), _NONE)):
            break
        found[rows[new]], rows = True, np.delete(rows, new)
    return found


def _beside_their_parts(table: Floats, sizes: Floats) -> Indices:
    below = _after_their_parts(table, sizes)
    above = len(table) - 1 - _after_their_parts(table[::-1], sizes[::-1])
    # In a single column, some run of rows matches by chance too often to trust a lone match.
    least = 1 if table.shape[1] > 1 else 2 + len(table) // _ROWS_PER_CHANCE_MATCH
    return np.union1d(below, above) if len(below) + len(above) >= least else _NONE


def _after_their_parts(table: Floats, sizes: Floats) -> Indices:
    width, running = table.shape[1], np.cumsum(sizes)
    most = width + 1e-9 * running[-1]
    rows = 2 + np.flatnonzero(sizes[2:] - sizes[1:-1] - sizes[:-2] >= -most)
    wanted, slack = running[rows - 1] - sizes[rows], _slack(sizes[rows]) * width
    starts = np.where(wanted > slack, 1 + np.searchsorted(running, wanted - slack), 0)
    reached = np.where(starts > 0, running[starts - 1], 0)
    near = (np.abs(reached - wanted) <= slack) & (starts <= rows - 2)
    rows, starts = rows[near], starts[near]
    if not len(rows):
        return _NONE
    if (rows - starts).sum() + 100 * len(rows) < len(table):
        sums = np.array([table[a:b].sum(axis=0) for a, b in zip(starts, rows, strict=True)])
    else:
        before = np.cumsum(table, axis=0)
        sums = before[rows - 1] - before[starts] + table[starts]
    return np.asarray(rows[_agree(sums, table[rows])])


def _in_a_block(table: Floats, sizes: Floats) -> Indices:
    running = np.cumsum(sizes)
    slack = table.shape[1] + 1e-9 * running[-1]
    cut = 1 + int(np.searchsorted(running, running[-1] / 2 - slack / 2))
    if 2 * cut == len(table) or abs(2 * running[cut - 1] - running[-1]) > slack:
        return _NONE
    shorter = np.arange(cut) if 2 * cut < len(table) else np.arange(cut, len(table))
    return shorter if _agree(table[:cut].sum(axis=0), table[cut:].sum(axis=0)) else _NONE


def _grand_total(table: Floats, sizes: Floats) -> Indices:
    """Anywhere among the rows, and allowing for a source that rounds."""
    row = sizes.argmax()
    if abs(2 * sizes[row] / sizes.sum() - 1) > _ROUNDED_SOURCE:
        return _NONE
    others = table.sum(axis=0) - table[row]
    is_sum = (np.abs(table[row] - others) <= _ROUNDED_SOURCE * others).all()
    return np.array([row]) if is_sum else _NONE


def _slack(values: Floats) -> Floats:
    """A published sum of rounded figures can be one off."""
    return np.asarray((values > 5000) + 1e-9 * np.abs(values))


def _agree(sums: Floats, totals: Floats) -> Mask:
    slack = _slack(totals) if totals.shape[-1] > 1 else 1e-9 * totals
    return np.asarray((np.abs(sums - totals) <= slack).all(axis=-1))
