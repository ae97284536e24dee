"""Picking a town from the data folder, against writing the template with its example."""

import os
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from benchmarks.measure import best_times, current_downloads, report, shared_file


def main():
    censuses, totals = current_downloads()
    official = shared_file("downloads/estimativa_dou_2024.xls")
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "town.xlsx"

        def run(*words):
            output.unlink(missing_ok=True)
            command, own = [sys.executable, "-m", "xlproj", *words], {"XLPROJ_DATA": folder}
            subprocess.run(command, env=os.environ | own, check=True, capture_output=True)

        run("download", "--add", *censuses, totals, official)
        example = partial(run, "new", "town", "-o", output)
        picked, alone = best_times(partial(example, "--only", "Patos (PB)"), example, rounds=5)
    report("new town: Patos from the data folder, over the example", picked / alone, at_most=1.5)


if __name__ == "__main__":
    main()
