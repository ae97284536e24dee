"""Warm calls in a real Calc, against a bare Python add-in that only echoes its range."""

import io
import sys
import tempfile
import timeit
import zipfile
from functools import partial
from pathlib import Path
from unittest import mock

import numpy as np

import xlproj
from benchmarks.measure import report
from tools.calc import add_extension, running_calc
from xlproj.calling.declaration import Argument, Function, Result
from xlproj.cells.kinds import AsGiven
from xlproj.hosts.libreoffice import extension, registry
from xlproj.hosts.libreoffice.office import Office
from xlproj.xlsx.addresses import Area

ECHO = """
import unohelper

def create(context):
    from org.echo import XEcho

    class Echo(unohelper.Base, XEcho):
        def echo(self, cells):
            return cells

    return Echo()

g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(create, "org.echo.Echo", ("org.echo.Echo",))
"""


def echo_extension():
    """Packed by our own code, with another name and the component above."""
    echo = Function("ECHO", "Echo", [Argument("cells", AsGiven(), "Cells")], Result(""), (), (), id)
    names = {"SERVICE": "org.echo.Echo", "INTERFACE": "org.echo.XEcho", "IDENTIFIER": "org.echo"}
    with (
        mock.patch.multiple(extension, FUNCTIONS={"ECHO": echo}, **names),
        mock.patch.multiple(registry, FUNCTIONS={"ECHO": echo}, SERVICE=names["SERVICE"]),
        mock.patch.dict(extension._MEDIA_TYPES) as parts,
    ):
        del parts["menu.xcu"], parts["jobs.xcu"]
        packed = zipfile.ZipFile(io.BytesIO(extension.build_extension("")))
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name in packed.namelist():
            if not name.startswith("pythonpath/"):
                archive.writestr(name, ECHO if name.endswith(".py") else packed.read(name))
    return buffer.getvalue()


def time_per_call(calc, counts, formula, width, copies):
    calc.open()
    calc.paste("A1", counts)
    for copy in range(copies):
        calc.enter(str(Area.at((1, 4 + 2 * copy), len(counts), width)), formula)
    best = min(calc.recalculate() for _ in range(7))
    assert calc.errors() == [], formula
    return best / copies


def compare(calc, areas, copies):
    random = np.random.default_rng(0)
    pop0 = random.lognormal(9, 1, (areas, 1)).round()
    pop1 = (pop0 * random.uniform(0.9, 1.3, (areas, 1))).round()
    counts, total = np.hstack([pop0, pop1]).tolist(), round(1.1 * pop1.sum())
    both = f"A1:B{areas}"
    calls = {
        "AIBI_PROJECT": (f"A1:A{areas};B1:B{areas};{total}", (pop0.tolist(), pop1.tolist(), total)),
        "BLEND_PROJECT": (
            f"{both};{{2000;2010}};2020;{total}",
            (counts, [2000, 2010], 2020, total),
        ),
    }
    for name, (text, arguments) in calls.items():
        ours = echo = calculation = float("inf")
        for _ in range(5):
            echo = min(echo, time_per_call(calc, counts, f"=ECHO({both})", 2, copies))
            ours = min(ours, time_per_call(calc, counts, f"={name}({text})", 1, copies))
            alone = partial(xlproj.call, name, *arguments)
            calculation = min(calculation, min(timeit.repeat(alone, number=copies)) / copies)
        what = f"Calc: {name}, {areas} areas"
        report(
            f"{what}, less the calculation, over an echo", (ours - calculation) / echo, at_most=3
        )
        print(f"  seconds: ours {ours:.5f}, calculation {calculation:.5f}, echo {echo:.6f}")


def main():
    if not (office := Office.find()):
        raise SystemExit("Skipped: LibreOffice is not installed.")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        add_extension(office, folder, extension.build_extension(sys.executable))
        add_extension(office, folder, echo_extension())
        with running_calc(office, folder) as calc:
            compare(calc, 8, copies=200)
            compare(calc, 5570, copies=5)


if __name__ == "__main__":
    main()
