"""Moran's I for all of Brazil against esda, which is handed its weights ready made."""

import numpy as np
from esda import Moran, Moran_Local
from libpysal.weights import W

import xlproj
from benchmarks.measure import best_times, report, shared_table


def main():
    table = shared_table("brazil_constant_boundaries.csv").set_index("code")
    pairs = shared_table("brazil_neighbours.csv").to_numpy()
    pairs = pairs[np.isin(pairs, table.index).all(axis=1)]
    codes = np.unique(pairs)
    growth = np.log(table.pop_2010 / table.pop_2000)[codes].to_numpy()
    neighbours = {code: [] for code in codes}
    for a, b in [*pairs, *pairs[:, ::-1]]:
        neighbours[a].append(b)
    weights = W(neighbours, id_order=list(codes), silence_warnings=True)

    for name, ours, rival, target in (
        ("global", xlproj.moran_i, Moran, 1),
        ("local", xlproj.moran_local, Moran_Local, 2),
    ):
        times = best_times(
            lambda f=ours: f(growth, codes, pairs), lambda f=rival: f(growth, weights), rounds=5
        )
        report(
            f"{name} Moran, {len(codes)} areas: esda's time over ours",
            times[1] / times[0],
            at_least=target,
        )


if __name__ == "__main__":
    main()
