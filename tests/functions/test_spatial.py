from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from esda import Moran, Moran_Local
from hypothesis import given
from hypothesis import strategies as st
from libpysal.weights import lat2W
from pytest import approx

import xlproj
from xlproj import InputError, NoSolutionError, call


def lattice(side):
    weights = lat2W(side, side, rook=False)
    return weights, [[a, b] for a, others in weights.neighbors.items() for b in others if a < b]


WEIGHTS, PAIRS = lattice(8)
CODES = list(range(64))
VALUES = np.random.default_rng(1950).normal(np.arange(64) // 8, 2)


def summary(*arguments):
    return {key: value for key, _, value in call("MORAN_I", *arguments)}


def test_the_global_index_agrees_with_esda():
    oracle = Moran(VALUES, WEIGHTS, permutations=0)
    expected = {"I": oracle.I, "EXPECTED": oracle.EI, "Z": oracle.z_rand, "N": 64, "ISLANDS": 0}
    assert summary(VALUES, CODES, PAIRS) == approx(expected | {"P": 2 / 1000})


def test_local_indices_and_clusters_agree_with_esda():
    oracle = Moran_Local(VALUES, WEIGHTS, permutations=9999, seed=1)
    index, p, cluster = xlproj.moran_local(VALUES, CODES, PAIRS, 9999).T
    assert list(index) == approx(oracle.Is)
    assert list(p) == approx(2 * oracle.p_sim, abs=0.05)  # esda's is one-sided
    quadrants = np.array(["", "HH", "LH", "LL", "HL"])[oracle.q]
    assert list(cluster) == list(np.where(p <= 0.05, quadrants, "NS"))
    assert {"HH", "LL"} <= set(cluster)


def test_local_p_values_approach_the_exact_ones():
    values, pairs = (
        [1, 2, 4, 8, 16, 32, 32],
        [[0, 1], [1, 2], [2, 3], [3, 4], [4, 5], [5, 6], [6, 4]],
    )
    for area, (_, p, _) in enumerate(call("MORAN_LOCAL", values, range(7), pairs, 20_000)):
        around = [values[sum(pair) - area] for pair in pairs if area in pair]
        sums = np.sum(list(combinations(np.delete(values, area), len(around))), axis=1)
        tail = min((sums >= sum(around)).mean(), (sums <= sum(around)).mean())
        assert p == approx(min(1, 2 * tail), abs=0.02)


def test_pure_noise_is_flagged_at_the_nominal_rate():
    noise = np.random.default_rng(5).normal(size=(600, 64))
    flagged = [summary(x, CODES, PAIRS, 199, seed)["P"] <= 0.05 for seed, x in enumerate(noise)]
    assert np.mean(flagged) == approx(0.05, abs=0.025)
    clusters = [
        xlproj.moran_local(x, CODES, PAIRS, 199, n)[:, 2] for n, x in enumerate(noise[:200])
    ]
    assert np.mean(np.array(clusters) != "NS") == approx(0.05, abs=0.008)


@given(st.permutations(CODES), st.randoms())
def test_the_order_of_rows_and_of_pairs_changes_nothing(order, random):
    pairs = [[str(b), a] for a, b in random.sample(PAIRS, len(PAIRS))]
    pairs += [*PAIRS[:9], [3, 3], [3, "elsewhere"], [None, None]]
    assert summary(VALUES[order], order, pairs, 99) == summary(VALUES, CODES, PAIRS, 99)
    rows = call("MORAN_LOCAL", VALUES, CODES, PAIRS, 99)
    assert call("MORAN_LOCAL", VALUES[order], order, pairs, 99) == [rows[area] for area in order]


def test_an_island_is_counted_and_has_no_effect():
    with_island = ([1e6, *VALUES], ["island", *CODES], PAIRS)
    assert summary(*with_island) == summary(VALUES, CODES, PAIRS) | {"ISLANDS": 1}
    assert call("MORAN_LOCAL", *with_island) == [
        ["", "", "ISLAND"],
        *call("MORAN_LOCAL", VALUES, CODES, PAIRS),
    ]
    frame = xlproj.moran_local(pd.Series(with_island[0]), *with_island[1:])
    assert (frame.p.dtype, frame.cluster[0]) == (float, "ISLAND")


def test_a_level_stretch_is_not_a_cluster():
    rows = call("MORAN_LOCAL", [0.1] * 63 + [5], CODES, PAIRS)
    assert {row[2] for row in rows} == {"NS"}


@pytest.mark.parametrize("name", ["MORAN_I", "MORAN_LOCAL"])
@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        (([0.3] * 63 + [0.1 + 0.2], CODES, PAIRS), NoSolutionError, "all equal"),
        ((VALUES, [*CODES[:63], "05"], PAIRS), InputError, 'codes, row 64: "05" is also in row 6'),
        ((VALUES, CODES, [["x", "y"]]), InputError, "Only 0 of the codes"),
        ((VALUES, CODES, [*PAIRS, [1, None]]), InputError, "row 211, column 2: the cell is blank"),
        ((VALUES, CODES, CODES), InputError, "two columns"),
    ],
)
def test_failures(name, arguments, error, message):
    with pytest.raises(error, match=message):
        call(name, *arguments)
