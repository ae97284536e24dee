"""The template aibi in Calc: each state's status, and the wait after one count changes.

The wait is with Minas Gerais and 26 years. Calc works out only what is in view, so it lasts until
the first sheet, with its status and its chart, and the first screen of Projection are ready. The
floor is the method's one call. Reading the chart takes time even when nothing changed, so a second
line takes what the reads cost when idle off both sides.
"""

import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np

from benchmarks.measure import current_downloads, report, shared_file
from tools.calc import add_extension, running_calc
from xlproj.books.templates import ods_path
from xlproj.books.templates.aibi.entries import entries
from xlproj.hosts.libreoffice.extension import build_extension
from xlproj.hosts.libreoffice.office import Office
from xlproj.jobs.downloads import ProjectRequest, projected
from xlproj.xlsx.addresses import Area

ONE_CALL = (
    "=XLPROJ_PAD(1000;50;AREA_PROJECT(counts;count_years;target_years;given_totals;"
    '"blend";official;official_year))'
)
ROWS = ("target_years", "given_totals", "count_years", "groupings")


def states():
    """For each: the entries of the template, and the figures of project."""
    censuses, totals = current_downloads()
    official = shared_file("downloads/estimativa_dou_2024.xls")
    request = ProjectRequest(
        censuses, range(2025, 2051), Path("-"), totals=totals, official=official
    )
    whole = projected(request, lambda _: None).projection
    own = {x: whole.base.counts.parent_of == at for at, x in enumerate(whole.base.counts.parents)}
    return {x: (entries(replace(whole, picked=own[x])), whole.results[own[x]]) for x in own}


def is_green_and_right(calc, given, results):
    fill(calc, given)
    [[status]], (height, width) = calc.read("status"), results.shape
    found = calc.read(f"Projection!{Area.at((6, 3), height, width)}")
    return status.startswith("All checks pass.") and found == results.tolist()


def plain(cell):
    return cell if isinstance(cell, str | None) else None if np.isnan(cell) else float(cell)


def fill(calc, given):
    for name, values in given.items():
        if (cells := np.array(values, object)).size and name != "example_note":
            rows = cells.reshape((1, -1) if name in ROWS or not cells.ndim else (len(cells), -1))
            calc.paste(name, [[*map(plain, row)] for row in rows], clear=True)


def wait(calc, count, *looks):
    start = time.perf_counter()
    calc.paste("later_count", [[count]])
    for look in looks:
        calc.read(look) if look else calc.charts()
    return time.perf_counter() - start


def net_wait(calc, count, *looks):
    """The wait, and that of the same reads again, when there is nothing left to work out."""
    time.sleep(0.5)  # for Calc to finish drawing the chart of the change before
    whole = wait(calc, count, *looks)
    time.sleep(0.5)
    start = time.perf_counter()
    for look in looks:
        calc.read(look) if look else calc.charts()
    return whole, time.perf_counter() - start


def report_net(calc):
    sides = ("Start!A1:N30", "", "Projection!A1:P30"), ("Loaded!C6:R30",)
    runs = [
        [net_wait(calc, count + side, *looks) for side, looks in enumerate(sides)]
        for count in range(6400, 6440, 2)
    ]
    whole, idle = np.min(runs, axis=0).T
    ours, floor = whole - idle
    report("Calc: the same, net of the benchmark's idle reads", ours / floor, at_most=2)
    print(f"  seconds: ours {ours:.3f}, one call {floor:.3f}; idle {idle[0]:.3f} and {idle[1]:.3f}")


def main():
    if not (office := Office.find()):
        raise SystemExit("Skipped: LibreOffice is not installed.")
    cases = states()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        add_extension(office, folder, build_extension(sys.executable))
        (path := folder / "aibi.ods").write_bytes(ods_path("aibi", "en").read_bytes())
        with running_calc(office, folder, XLPROJ_LANG="en") as calc:
            calc.open(path.as_uri())
            fill(calc, cases["MG"][0])
            calc.enter("Loaded!C6:AZ1005", ONE_CALL)
            ours = floor = float("inf")
            for count in range(6300, 6314, 2):
                ours = min(ours, wait(calc, count, "Start!A1:N30", "", "Projection!A1:P30"))
                floor = min(floor, wait(calc, count + 1, "Loaded!C6:R30"))
            everything = calc.recalculate()
            report("Calc: aibi after one change, over its one call", ours / floor, at_most=2)
            print(f"  seconds: ours {ours:.2f}, one call {floor:.2f}, all sheets {everything:.2f}")
            report_net(calc)
            green = sum(is_green_and_right(calc, *case) for case in cases.values())
            report("Calc: states that aibi shows green, with project's figures", green, at_least=27)


if __name__ == "__main__":
    main()
