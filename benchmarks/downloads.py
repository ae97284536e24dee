"""``xlproj project`` against only reading its input and writing its cells."""

import io
import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np
import xlsxwriter
from python_calamine import CalamineWorkbook

import xlproj
from benchmarks.measure import best_times, current_downloads, peak_memory, report, shared_file
from xlproj import jobs
from xlproj.readers import ibge


def read(path):
    book = CalamineWorkbook.from_path(path)
    return [book.get_sheet_by_name(name).to_python() for name in book.sheet_names]


def write(sheets):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
    return buffer.getvalue()


def download(areas):
    random, states = np.random.default_rng(0), list(ibge.STATE_OF_CODE)
    pop0 = random.lognormal(9, 1, areas).round()
    pop1 = (pop0 * random.uniform(0.9, 1.3, areas)).round()
    rows = [
        [f"{states[i % 27]}{i // 27:05}", f"Município {i}", *counts]
        for i, counts in enumerate(zip(pop0.tolist(), pop1.tolist(), strict=True))
    ]
    return write([[["População residente"], ["Cód.", "Município", 2000, 2010], *rows]])


def rivals(areas, folder):
    source, output = folder / f"{areas}.xlsx", folder / f"{areas}-out.xlsx"
    source.write_bytes(download(areas))
    return with_plain_job(jobs.ProjectRequest([source], [2020, 2025, 2030], output))


def with_plain_job(request):
    ours = partial(jobs.project_downloads, request, lambda note: None)
    ours()
    cells = read(request.output)
    return ours, lambda: (list(map(read, request.paths)), write(cells))


def on_ibge_files(folder):
    censuses, totals = current_downloads()
    request = jobs.ProjectRequest(censuses, [2024, 2030, 2040], folder / "out.xlsx", totals=totals)
    time, floor = best_times(*with_plain_job(request), rounds=5)
    report("project: IBGE's current files, over reading and writing", time / floor, at_most=1.5)


def with_the_planners_files(folder):
    """A hundred changes, two groupings of every town, and low and high totals."""
    censuses, totals = current_downloads()
    official, years = shared_file("downloads/estimativa_dou_2024.xls"), [2024, 2030, 2040]
    plain = jobs.ProjectRequest(
        censuses, years, folder / "out.xlsx", totals=totals, official=official
    )
    table = xlproj.project(censuses, years, totals=totals, official=official).set_index("code")
    tables = {
        "changes": table[::56].assign(year=2030, add=500)[["year", "add"]],
        "regions": table.assign(health=table.index.str[:4], basin=table.index.str[3]).iloc[:, -2:],
        "low": (table.groupby("parent")[years].sum() * 0.98).round(),
        "high": (table.groupby("parent")[years].sum() * 1.02).round(),
    }
    for name, own in tables.items():
        own.to_csv(folder / f"{name}.csv")
    files = {name: folder / f"{name}.csv" for name in tables}
    for what, names in (
        ("changes and regions", ("changes", "regions")),
        ("those, low and high", tables),
    ):
        requests = replace(plain, **{name: files[name] for name in names}), plain
        runs = (partial(jobs.project_downloads, x, lambda note: None) for x in requests)
        time, floor = best_times(*runs, rounds=5)
        report(f"project: with {what}, over without", time / floor, at_most=1.25)


def main():
    with tempfile.TemporaryDirectory() as folder:
        measured = []
        for areas in (5570, 55_700):
            ours, plain = rivals(areas, Path(folder))
            time, floor = best_times(ours, plain, rounds=3)
            report(f"project: {areas} areas, over reading and writing", time / floor, at_most=1.5)
            measured.append((time, peak_memory(ours)))
        for what, few, many in zip(("time", "Python memory"), *measured, strict=True):
            report(f"project: {what}, 55700 areas over 5570", many / few, at_most=15)
        on_ibge_files(Path(folder))
        with_the_planners_files(Path(folder))


if __name__ == "__main__":
    main()
