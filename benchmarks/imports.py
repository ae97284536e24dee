"""What the analyst waits for at the first formula."""

import subprocess
import sys

from benchmarks.measure import report

_SCRIPT = "import time; start = time.perf_counter(); import {}; print(time.perf_counter() - start)"


def import_time(module):
    return float(subprocess.check_output([sys.executable, "-c", _SCRIPT.format(module)]))


def main():
    pairs = [(import_time("xlproj.udfs"), import_time("xlwings")) for _ in range(9)]
    ours, theirs = map(min, zip(*pairs, strict=True))
    report("import xlproj.udfs over import xlwings", ours / theirs, at_most=1.3)


if __name__ == "__main__":
    main()
