"""Moran's I, global and local, with row-standardised weights and two-sided permutation tests.

``links`` has a row for each area and one of its neighbours, as positions in ``values``. Every area
is in some link, and the values are not all equal.
"""

from dataclasses import dataclass

import numpy as np

from xlproj.methods.arrays import Floats, Indices

_CELLS_AT_ONCE = 200_000
_TIE = 1e-10


@dataclass(frozen=True)
class Global:
    """``z`` is under random placement of the values, and not finite if that cannot move I."""

    index: float
    expected: float
    z: float
    p: float


@dataclass(frozen=True)
class Local:
    """``own`` and ``around`` are each area's deviation from the mean, and its neighbours'."""

    index: Floats
    p: Floats
    own: Floats
    around: Floats


def global_index(values: Floats, links: Indices, permutations: int, seed: int) -> Global:
    from scipy.sparse import csr_array

    z, count = _standardised(values), len(values)
    degree = np.bincount(links[:, 0])
    own = count / np.count_nonzero(degree) / degree[links[:, 0]]
    # Both directions of a pair at once, which halves the work of each permutation.
    low, high = np.minimum(*links.T), np.maximum(*links.T)
    distinct, pair_of = np.unique(low * count + high, return_inverse=True)
    pairs, weights = (
        np.column_stack(np.divmod(distinct, count)),
        np.bincount(pair_of, own).astype(float),
    )
    matrix = csr_array((weights / count, tuple(pairs.T)), shape=(count, count))
    index = float(z @ (matrix @ z))

    random, batch = np.random.default_rng(seed), max(1, _CELLS_AT_ONCE // count)
    simulated = np.empty(permutations)
    for start in range(0, permutations, batch):
        shuffled = np.tile(z, (min(batch, permutations - start), 1))
        columns = np.ascontiguousarray(random.permuted(shuffled, axis=1, out=shuffled).T)
        simulated[start : start + batch] = np.einsum("ij,ij->j", columns, matrix @ columns)
    p = _two_sided(
        (simulated >= index - _TIE).sum(), (simulated <= index + _TIE).sum(), permutations
    )

    expected = -1 / (count - 1)
    variance = _second_moment(z, pairs, weights) - expected**2
    score = (index - expected) / np.sqrt(variance) if variance > 1e-12 else np.nan
    return Global(index, expected, float(score), float(p))


def local_indices(values: Floats, links: Indices, permutations: int, seed: int) -> Local:
    """Each area keeps its value, and its neighbours are drawn from all the others.

    One table of draws serves every area. It never draws the last area, which stands in wherever
    an area would be its own neighbour.
    """
    z, count = _standardised(values), len(values)
    degree = np.bincount(links[:, 0], minlength=count)
    observed = np.bincount(links[:, 0], z[links[:, 1]], count)
    random = np.random.default_rng(seed)
    draws = np.array(
        [random.choice(count - 1, degree.max(), replace=False) for _ in range(permutations)]
    )
    sums = np.cumsum(z[draws], axis=1)

    as_high, as_low = np.empty(count), np.empty(count)
    for k in np.unique(degree):
        ordered, areas = np.sort(sums[:, k - 1]), degree == k
        as_high[areas] = permutations - np.searchsorted(ordered, observed[areas] - _TIE)
        as_low[areas] = np.searchsorted(ordered, observed[areas] + _TIE, side="right")
    draw, place = np.nonzero(np.arange(draws.shape[1]) < degree[draws])
    area = draws[draw, place]
    counted = sums[draw, degree[area] - 1] - observed[area]
    for sign, excess in ((-1, counted), (1, counted - z[area] + z[-1])):
        as_high += sign * np.bincount(area, excess >= -_TIE, count)
        as_low += sign * np.bincount(area, excess <= _TIE, count)

    around = observed / np.maximum(degree, 1)
    p = np.where(np.abs(z) <= _TIE, 1.0, _two_sided(as_high, as_low, permutations))
    return Local(z * around * (count - 1) / count, p, z, around)


def _standardised(values: Floats) -> Floats:
    deviations = values - values.mean()
    deviations /= np.abs(deviations).max()
    return np.asarray(deviations / deviations.std())


def _two_sided(
    as_high: Floats | np.integer, as_low: Floats | np.integer, permutations: int
) -> Floats:
    return np.asarray(np.minimum(1, 2 * (np.minimum(as_high, as_low) + 1) / (permutations + 1)))


def _second_moment(z: Floats, pairs: Indices, weights: Floats) -> float:
    """Of I over all placements of the values (Cliff and Ord), where the weights sum to n."""
    n = float(len(z))
    s1 = (weights**2).sum()
    s2 = (np.bincount(pairs.ravel(), np.repeat(weights, 2)) ** 2).sum()
    normal = n * ((n * n - 3 * n + 3) * s1 - n * s2 + 3 * n * n)
    tails = (z**4).mean() * ((n * n - n) * s1 - 2 * n * s2 + 6 * n * n)
    return float((normal - tails) / ((n - 1) * (n - 2) * (n - 3) * n * n))
