"""How the time that LibreOffice takes over a copy with formulas grows with the areas."""

import tempfile
from pathlib import Path

import numpy as np

from benchmarks.measure import report
from tools.calc import running_calc
from xlproj import jobs
from xlproj.hosts.libreoffice.office import Office


def copy_of(areas, parents, method, folder):
    random = np.random.default_rng(0)
    counts = random.lognormal(9, 1, (areas, 1)) * random.uniform(0.9, 1.3, (areas, 3)).cumprod(1)
    rows = [
        f"a{n},p{n % parents},{','.join(map(str, row))}"
        for n, row in enumerate(counts.astype(int).tolist())
    ]
    (source := folder / "counts.csv").write_text("\n".join(["code,parent,2000,2010,2022", *rows]))
    output = folder / f"{method}-{areas}-{parents}.xlsx"
    request = jobs.ProjectRequest([source], [2030], output, method=method, formulas=True)
    jobs.project_downloads(request, lambda note: None)
    return output


def time_to_recalculate(calc, path):
    calc.open(path.as_uri())
    best = min(calc.recalculate() for _ in range(8))
    assert calc.errors() == [], path
    return best


def main():
    if not (office := Office.find()):
        raise SystemExit("Skipped: LibreOffice is not installed.")
    with tempfile.TemporaryDirectory() as name, running_calc(office, Path(name)) as calc:
        for method in ("blend", "aibi", "split", "logistic"):
            for parents in (1, 27):
                few, many = (
                    time_to_recalculate(calc, copy_of(areas, parents, method, Path(name)))
                    for areas in (557, 5570)
                )
                what = f"--formulas in Calc: {method}, {parents} parents, 5570 areas over 557"
                report(what, many / few, at_most=15)
                print(f"  seconds: {few:.3f}, {many:.3f}")


if __name__ == "__main__":
    main()
