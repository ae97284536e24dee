"""LibreOffice as an independent reader and calculator."""

import subprocess

import pytest

from xlproj.hosts.libreoffice.office import Office

SOFFICE = (_office := Office.find()) and _office.program("soffice")


def needs_libreoffice(test):
    skip = pytest.mark.skipif(SOFFICE is None, reason="LibreOffice is not installed")
    return pytest.mark.libreoffice(skip(test))


def workers_of(calc):
    """The ids of the workers in the process group of a Calc that a test started."""
    listing = subprocess.check_output(["ps", "-A", "-ww", "-o", "pid=,pgid=,args="], text=True)
    rows = (line.split(None, 2) for line in listing.splitlines())
    return [
        int(pid)
        for pid, group, command in rows
        if int(group) == calc.process.pid and "xlproj.calc_worker" in command
    ]


def convert(data, folder, to="xlsx"):
    """The workbook as LibreOffice saves it. It calculates formulas that have no value."""
    source = folder / "book.xlsx"
    source.write_bytes(data)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [
        SOFFICE,
        profile,
        "--headless",
        "--convert-to",
        to,
        "--outdir",
        folder / "out",
        source,
    ]
    subprocess.run(command, check=True, capture_output=True, timeout=180)
    return (folder / "out" / f"book.{to}").read_bytes()
