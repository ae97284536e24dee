"""``xlproj project --ages``, from CSV to CSV, against only reading and writing those tables."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.measure import best_times, peak_memory, report
from xlproj import jobs
from xlproj.readers import ibge

AGES = [*(f"{age}-{age + 4}" for age in range(0, 80, 5)), "80+"]
TARGETS = [2025, 2030, 2035, 2040, 2045]


def write_inputs(areas, folder):
    random, states = np.random.default_rng(0), list(ibge.STATE_OF_CODE)
    codes = [f"{states[i % 27]}{i // 27:05}" for i in range(areas)]
    index = pd.MultiIndex.from_product(
        [codes, [2010, 2022], ["M", "F"]], names=["cod", "ano", "sexo"]
    )
    sizes = np.repeat(random.lognormal(6, 1, areas), 4)[:, None] * np.linspace(1, 0.2, len(AGES))
    counts = pd.DataFrame(random.poisson(sizes), index, AGES).reset_index()
    counts.to_csv(folder / "counts.csv", index=False)
    latest = counts[counts.ano == 2022].assign(uf=counts.cod.str[:2].map(ibge.STATE_OF_CODE))
    sums = latest.groupby(["uf", "sexo"])[AGES].sum()
    totals = {year: (sums * 1.005 ** (year - 2022)).round().astype(int) for year in TARGETS}
    pd.concat(totals, names=["ano"]).to_csv(folder / "totals.csv")


def rivals(areas, folder):
    write_inputs(areas, folder)
    counts, totals, output = (folder / f"{name}.csv" for name in ("counts", "totals", "out"))
    request = jobs.ProjectRequest([counts], TARGETS, output, totals=totals, ages=True)
    ours = partial(jobs.project_downloads, request, lambda note: None)
    ours()
    result = pd.read_csv(output)
    return ours, lambda: (pd.read_csv(counts), pd.read_csv(totals), result.to_csv(output))


def main():
    measured = []
    for areas in (5570, 55_700):
        with tempfile.TemporaryDirectory() as folder:
            ours, plain = rivals(areas, Path(folder))
            time, floor = best_times(ours, plain, rounds=3 if areas < 10_000 else 1)
            report(f"ages: {areas} areas, over pandas reading and writing", time / floor, at_most=3)
            measured.append((time, peak_memory(ours)))
    for what, few, many in zip(("time", "Python memory"), *measured, strict=True):
        report(f"ages: {what}, 55700 areas over 5570", many / few, at_most=15)


if __name__ == "__main__":
    main()
