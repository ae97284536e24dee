"""``xlproj calc`` against opening and saving alone, and a long range against a tight one."""

import compileall
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

import xlproj
from benchmarks.measure import best_times, report

ROOT = Path(__file__).parents[1]
OPEN_AND_SAVE = "import openpyxl, sys; openpyxl.load_workbook(sys.argv[1]).save(sys.argv[2])"


def against_opening_and_saving(output):
    """Whole commands, on the example templates. The floor is openpyxl, which calculates nothing."""
    compileall.compile_dir(ROOT / "xlproj", quiet=1)

    def python(*words):
        command = [sys.executable, *words]
        return partial(subprocess.run, command, check=True, capture_output=True, cwd=ROOT)

    for book in sorted((ROOT / "workbooks").glob("*-en.xlsx")):
        calc = python("-m", "xlproj", "calc", book, "-o", output)
        ours, floor = best_times(calc, python("-c", OPEN_AND_SAVE, book, output), rounds=3)
        report(f"calc {book.stem}: over openpyxl opening and saving it", ours / floor, at_most=3)


def spare_rows():
    tight = [[10.0], [30.0], [20.0], [5.0]], [[20.0], [60.0], [25.0], [9.0]]
    long = [rows + [[None] for _ in range(5996)] for rows in tight]
    calls = (partial(xlproj.call, "AIBI_PROJECT", *counts, 200) for counts in (long, tight))
    slow, quick = best_times(*calls, repeats=50)
    report("a call over 6,000 rows with four filled, over the tight call", slow / quick, at_most=3)


def main():
    with tempfile.TemporaryDirectory() as folder:
        against_opening_and_saving(Path(folder) / "out.xlsx")
    spare_rows()


if __name__ == "__main__":
    main()
