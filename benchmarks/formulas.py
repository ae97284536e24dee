"""Copies with formulas: writing one against XlsxWriter, and how Calc's time grows with size."""

import io
import tempfile
import time
from pathlib import Path

import numpy as np
import openpyxl
import xlsxwriter

from benchmarks.measure import report
from tools.calc import running_calc
from xlproj import jobs
from xlproj.hosts.libreoffice.office import Office


def copy_of(areas, parents, method, folder, years=(2030,)):
    random = np.random.default_rng(0)
    counts = random.lognormal(9, 1, (areas, 1)) * random.uniform(0.9, 1.3, (areas, 3)).cumprod(1)
    rows = [
        f"a{n},p{n % parents},{','.join(map(str, row))}"
        for n, row in enumerate(counts.astype(int).tolist())
    ]
    (source := folder / "counts.csv").write_text("\n".join(["code,parent,2000,2010,2022", *rows]))
    output = folder / f"{method}-{areas}-{parents}.xlsx"
    request = jobs.ProjectRequest([source], years, output, method=method, formulas=True)
    jobs.project_downloads(request, lambda note: None)
    return output


def time_to_recalculate(calc, path):
    calc.open(path.as_uri())
    best = min(calc.recalculate() for _ in range(8))
    assert calc.errors() == [], path
    return best


def time_of_xlsxwriter(path):
    """To write the same cells, already at hand, with no style or value."""
    book = openpyxl.load_workbook(path, read_only=True)
    sheets = [(sheet.title, list(sheet.values)) for sheet in book]
    start = time.process_time()
    with xlsxwriter.Workbook(io.BytesIO(), {"in_memory": True}) as workbook:
        for name, rows in sheets:
            sheet = workbook.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, [getattr(x, "text", x) for x in row])
    return time.process_time() - start


def writing(areas=5570):
    with tempfile.TemporaryDirectory() as name:
        start = time.process_time()
        path = copy_of(areas, 27, "blend", Path(name), (2024, 2030, 2040))
        ours, theirs = time.process_time() - start, time_of_xlsxwriter(path)
    report(f"--formulas, {areas} areas and 3 years, over XlsxWriter", ours / theirs, at_most=2.5)
    print(f"  seconds: {ours:.1f}, {theirs:.1f}")


def main():
    writing()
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
