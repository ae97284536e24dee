"""``xlproj calc`` against release 9d24a92, and a call on a long range against a tight one."""

import compileall
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np

import xlproj
from benchmarks.measure import best_times, report

ROOT = Path(__file__).parents[1]
RELEASE = "9d24a92"


def against_release(folder):
    """Whole commands, on the release's example templates. Today's hold more, and are timed too."""
    archive = folder / "release.zip"
    subprocess.run(["git", "archive", "-o", archive, RELEASE], cwd=ROOT, check=True)
    shutil.unpack_archive(archive, folder)
    for tree in (folder, ROOT):
        compileall.compile_dir(tree / "xlproj", quiet=1)

    def calc(tree, book):
        command = [sys.executable, "-m", "xlproj", "calc", book, "-o", folder / "out.xlsx"]
        return partial(subprocess.run, command, check=True, capture_output=True, cwd=tree)

    totals = np.zeros(3)
    for book in sorted((folder / "workbooks").glob("*-en.xlsx")):
        todays = ROOT / "workbooks" / book.name
        runs = (calc(folder, book), calc(ROOT, book), calc(ROOT, todays))
        old, new, _ = times = best_times(*runs, rounds=3)
        totals += times
        report(f"calc {book.stem}: the release's time over ours", old / new, at_least=2)
    report("calc, all five: the release's time over ours", totals[0] / totals[1], at_least=2)
    report("  the same, over ours on today's templates", totals[0] / totals[2], at_least=2)


def spare_rows():
    tight = [[10.0], [30.0], [20.0], [5.0]], [[20.0], [60.0], [25.0], [9.0]]
    long = [rows + [[None] for _ in range(5996)] for rows in tight]
    calls = (partial(xlproj.call, "AIBI_PROJECT", *counts, 200) for counts in (long, tight))
    slow, quick = best_times(*calls, repeats=50)
    report("a call over 6,000 rows with four filled, over the tight call", slow / quick, at_most=3)


def main():
    with tempfile.TemporaryDirectory() as folder:
        against_release(Path(folder))
    spare_rows()


if __name__ == "__main__":
    main()
