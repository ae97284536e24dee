"""Timing and reporting, shared by the benchmarks."""

import gc
import timeit
import tracemalloc
from pathlib import Path

import pandas as pd

SHARED_DATA = Path(__file__).parents[2] / "shared" / "data"


def shared_file(name):
    if not (SHARED_DATA / name).exists():
        raise SystemExit(f"Skipped: ../shared/data/{name} is absent.")
    return SHARED_DATA / name


def shared_table(name):
    return pd.read_csv(shared_file(name))


def current_downloads():
    """IBGE's two files of censuses, and its projection of the states."""
    names = (
        "sidra_tabela202_2000_2010",
        "sidra_tabela9514_2022",
        "projecoes_2024_tab2_grupo_quinquenal",
    )
    *censuses, totals = (shared_file(f"downloads/{name}.xlsx") for name in names)
    return censuses, totals


def best_times(*jobs, rounds=7, repeats=1):
    """The best time of each job. They take turns, so that a busy moment falls on all alike."""
    best = [float("inf")] * len(jobs)
    for _ in range(rounds):
        for index, job in enumerate(jobs):
            gc.collect()
            best[index] = min(
                best[index], *timeit.repeat(job, "gc.enable()", number=1, repeat=repeats)
            )
    return best


def peak_memory(job):
    tracemalloc.start()
    job()
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def report(what, ratio, at_least=None, at_most=None):
    met = ratio >= at_least if at_least else ratio <= at_most
    target = f"at least {at_least}" if at_least else f"at most {at_most}"
    print(f"{what:<66}{ratio:8.2f}   {target:<14}{'' if met else 'MISSED'}", flush=True)
