"""What the zeros of a seed allow: whether margins can be met, and which cells must also vanish.

A table with given margins is a flow from rows to columns through the cells that are not zero.
"""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components

from xlproj.methods.arrays import ROUNDING, Floats, Indices, Mask
from xlproj.methods.flows import maximum_flow

_UNITS = 2**29  # scipy's flows are 32-bit, and opposite edges add up


@dataclass(frozen=True)
class Bottleneck:
    """Rows whose only open cells lie in columns that hold less than they do, or the reverse."""

    rows: Indices
    columns: Indices


@dataclass(frozen=True)
class Review:
    """``usable`` marks the cells that are above zero in some table that meets the margins."""

    usable: Mask
    bottleneck: Bottleneck | None


def review(is_open: Mask, row_totals: Floats, col_totals: Floats) -> Review:
    """Examine the pattern ``is_open`` (rows x columns) against margins that have equal sums."""
    is_open = is_open & (row_totals > 0)[:, None] & (col_totals > 0)
    # Rows with the same zeros act as one row, which keeps the graph small.
    packed = np.ascontiguousarray(np.packbits(is_open, axis=1))
    keys = packed.view(f"V{packed.shape[1]}").ravel()
    _, first, pattern_of = np.unique(keys, return_index=True, return_inverse=True)
    patterns = is_open[first]
    count = len(patterns)

    # Nodes are the patterns and then the columns; each open cell is an edge between two.
    totals = np.concatenate([np.bincount(pattern_of, row_totals), col_totals], dtype=float)
    is_row = np.arange(len(totals)) < count
    tails, columns = np.nonzero(patterns)
    heads = columns + count
    flow, unmet = _largest_flow(tails, heads, totals, is_row)

    carries = flow > ROUNDING * np.minimum(totals[tails], totals[heads])
    origins, ends = np.append(tails, heads[carries]), np.append(heads, tails[carries])
    _, cycle_of = connected_components(_graph(origins, ends, len(totals)), connection="strong")
    usable = np.zeros_like(patterns)
    usable[tails, columns] = cycle_of[tails] == cycle_of[heads]
    # Rounding can starve a tiny margin of all flow; such a line keeps its cells.
    usable |= patterns & ~(usable.any(axis=1, keepdims=True) & usable.any(axis=0))

    short = unmet > ROUNDING * totals
    sides = [
        _overfull(origins, ends, short & is_row, np.where(is_row, totals, -totals)),
        _overfull(ends, origins, short & ~is_row, np.where(is_row, -totals, totals)),
    ]
    found = [
        Bottleneck(np.flatnonzero(nodes[:count][pattern_of]), np.flatnonzero(nodes[count:]))
        for nodes in sides
        if nodes.any()
    ]
    smallest = min(found, key=lambda b: len(b.rows) + len(b.columns), default=None)
    return Review(usable[pattern_of], smallest)


def _largest_flow(
    tails: Indices, heads: Indices, totals: Floats, is_row: Mask
) -> tuple[Floats, Floats]:
    """The flow on each edge, and what is left of each total.

    scipy takes whole numbers only, so each round routes what is left in a finer unit.
    """
    nodes = np.arange(len(totals))
    source, sink = len(totals), len(totals) + 1
    total_tails, total_heads = np.where(is_row, source, nodes), np.where(is_row, nodes, sink)
    origins = np.concatenate([tails, heads, total_tails])
    ends = np.concatenate([heads, tails, total_heads])
    flow, unmet = np.zeros(len(tails)), totals.copy()
    bound = totals[is_row].sum()
    finest = 0.01 * ROUNDING * totals[totals > 0].min()
    while len(tails) and bound > finest:
        unit = bound / _UNITS
        room = np.concatenate([np.full(len(tails), bound), flow, unmet]).clip(0, bound)
        routed = maximum_flow(origins, ends, room / unit, source, sink)
        flow += unit * routed[: len(tails)]
        unmet -= unit * routed[2 * len(tails) :]
        # Rounding down held back less than one unit on each edge.
        bound = min(unmet[is_row].sum(), unit * (len(tails) + len(totals)))
    return flow, unmet


def _overfull(origins: Indices, ends: Indices, starts: Mask, balance: Floats) -> Mask:
    """The groups of nodes reachable from ``starts`` whose ``balance`` sums to more than zero."""
    size = len(balance)
    seeds = np.flatnonzero(starts)
    graph = _graph(np.append(origins, np.full(len(seeds), size)), np.append(ends, seeds), size + 1)
    reached = np.zeros(size, dtype=bool)
    reached[breadth_first_order(graph, size, return_predecessors=False)[1:]] = True
    inside = reached[origins]
    _, group = connected_components(_graph(origins[inside], ends[inside], size), directed=False)
    excess = np.bincount(group, balance) > ROUNDING * np.bincount(group, np.abs(balance))
    return np.asarray(reached & excess[group])


def _graph(origins: Indices, ends: Indices, size: int) -> csr_array:
    return csr_array((np.ones(len(origins)), (origins, ends)), shape=(size, size))
