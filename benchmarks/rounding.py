"""ROUND_TABLE against a general linear programme, and at the size of Brazil's census tracts."""

import numpy as np
from scipy import sparse
from scipy.optimize import linprog

import xlproj
from benchmarks.measure import best_times, peak_memory, report
from benchmarks.raking import brazil


def by_linear_programme(table):
    floors = np.floor(table)
    height, width = table.shape
    sums = sparse.vstack(
        [
            sparse.kron(sparse.eye(height), np.ones((1, width))),
            sparse.kron(np.ones((1, height)), sparse.eye(width)),
        ]
    )
    fractions = (table - floors).ravel()
    bounds = np.column_stack([np.zeros(fractions.size), fractions > 0])
    totals, options = (sums @ fractions).round(), {"presolve": False}  # it only slows this one
    up = linprog(1 - 2 * fractions, A_eq=sums, b_eq=totals, bounds=bounds, options=options).x
    return floors + up.reshape(table.shape)


def moved(rounded, table):
    return np.sqrt(((rounded - table) ** 2).mean())


def main():
    table = xlproj.ipf_rake(*brazil())
    ours, rival = best_times(
        lambda: xlproj.round_table(table), lambda: by_linear_programme(table), rounds=3
    )
    report(f"ROUND_TABLE {len(table)} x 34: the LP's time over ours", rival / ours, at_least=5)
    print(f"  cells move by {moved(xlproj.round_table(table), table):.4f}", end="; ")
    print(f"the LP's, by {moved(by_linear_programme(table), table):.4f}")

    small, large = (xlproj.ipf_rake(*brazil(areas)) for areas in (31_600, 316_000))
    jobs = lambda: xlproj.round_table(small), lambda: xlproj.round_table(large)
    few, many = best_times(*jobs, rounds=2)
    report("ROUND_TABLE: time, 316000 rows over 31600", many / few, at_most=15)
    memory = peak_memory(jobs[1]) / peak_memory(jobs[0])
    report("ROUND_TABLE: Python memory, 316000 rows over 31600", memory, at_most=15)


if __name__ == "__main__":
    main()
