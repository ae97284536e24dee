"""Raking against POT, ipfn and a bare loop, and the cost of going through cells."""

import numpy as np
import ot
from ipfn.ipfn import ipfn

import xlproj
from benchmarks.measure import best_times, report, shared_table


def brazil(areas=None):
    """Municipalities by sex and age in 2000, with the margins of 2010, resampled to ``areas``."""
    table = (
        shared_table("brazil_age_sex.csv").set_index(["code", "year", "sex"]).filter(like="age_")
    )
    wide = table.unstack(["year", "sex"]).dropna()
    rows = np.random.default_rng(0).choice(len(wide), areas) if areas else slice(None)
    seed, later = (
        np.ascontiguousarray(wide.xs(year, axis=1, level="year").to_numpy(float)[rows])
        for year in (2000, 2010)
    )
    return seed, later.sum(axis=1), later.sum(axis=0)


def bare_loop(seed, rows, columns):
    """No checks and no log: the least that reaches the same accuracy."""
    v = np.ones(len(columns))
    while True:
        u = rows / (seed @ v)
        sums = u @ seed
        if (np.abs(v * sums - columns) <= 1e-9 * columns).all():
            table = seed * v
            table *= u[:, None]
            return table
        v = columns / sums


def compare(areas, lead_over_pot):
    seed, rows, columns = problem = brazil(areas)
    with np.errstate(divide="ignore"):
        cost = -np.log(seed)

    def by_pot():
        return ot.sinkhorn(rows, columns, cost, 1, stopThr=1e-9 * np.linalg.norm(columns))

    def by_ipfn():
        margins = [rows, columns]
        return ipfn(
            seed.copy(), margins, [[0], [1]], convergence_rate=1e-9, rate_tolerance=0
        ).iteration()

    np.testing.assert_allclose(xlproj.ipf_rake(*problem), by_pot(), rtol=1e-6)
    ours, pot, bare = best_times(
        lambda: xlproj.ipf_rake(*problem),
        by_pot,
        lambda: bare_loop(*problem),
        rounds=5,
        repeats=20 if areas < 10_000 else 2,
    )
    [slow] = best_times(by_ipfn, rounds=1)
    report(f"raking {areas} x 34: POT's time over ours", pot / ours, at_least=lead_over_pot)
    report(f"raking {areas} x 34: ipfn's time over ours", slow / ours, at_least=100)
    report(f"raking {areas} x 34: our time over a bare loop's", ours / bare, at_most=2)


def through_cells():
    problem = brazil(5570)
    seed, rows, columns = problem[0].tolist(), problem[1][:, None].tolist(), [problem[2].tolist()]
    whole, calculation, conversion = best_times(
        lambda: xlproj.call("IPF_RAKE", seed, rows, columns),
        lambda: xlproj.ipf_rake(*problem),
        lambda: np.array(seed).tolist(),
    )
    extra = (whole - calculation) / conversion
    report("call on 5570 x 34: added cost over np.array(rows).tolist()", extra, at_most=3)


def main():
    compare(5570, 4)
    compare(316_000, 3)
    through_cells()


if __name__ == "__main__":
    main()
