"""What is committed and what is shipped."""

import os
import re
import subprocess
import sys
import zipfile

import pytest

import install
from tests.support.examples import ROOT
from tests.support.workbooks import parts
from tools import ods
from tools.regenerate import derived_files


def test_derived_files_are_up_to_date():
    def content(path, data):
        if path.suffix != ".xlsx":
            return data
        # The trials of an iteration magnify such differences. Its results have tests of their own.
        kept = without_values if path.parent.name == "no-add-in" else rounded
        return {name: kept(part) for name, part in parts(data).items()}

    stale = [
        path.name
        for path, data in derived_files().items()
        if content(path, data) != content(path, path.read_bytes())
    ]
    assert stale == [], "run: python -m tools.regenerate"


@pytest.mark.parametrize("language", ["en", "pt"])
def test_the_ods_templates_are_up_to_date(language):
    assert ods.stale(language) == [], "run: python -m tools.regenerate"


def without_values(xml):
    return re.sub(rb"<v>[^<]*</v>", b"", xml)


def rounded(xml):
    """The last digits of a result differ between processors."""
    return re.sub(
        rb"<v>(-?[\d.]+(?:e[-+]\d+)?)</v>", lambda m: b"%.7g" % round(float(m[1]), 6), xml
    )


def test_the_wheel_does_the_main_job_outside_the_checkout(tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    settings = {"PYTHONPATH": str(tmp_path / "site"), "XLPROJ_LANG": "pt", "PYTHONUTF8": "1"}

    def python(*arguments):
        command = [sys.executable, *arguments]
        return subprocess.check_output(command, cwd=tmp_path, env=os.environ | settings).decode()

    assert str(tmp_path) in python("-c", "import xlproj; print(xlproj.__file__)")
    python("-m", "xlproj", "new", "aibi", "-o", "a.xlsx")
    out = python("-m", "xlproj", "calc", "a.xlsx", "-o", "b.xlsx", "--show", "projections")
    python("-m", "xlproj", "new", "aibi", "-o", "a.ods")
    python("-m", "xlproj", "install", "--to", ".")
    assert zipfile.is_zipfile(tmp_path / "a.ods")
    assert zipfile.is_zipfile(tmp_path / "xlproj.oxt")
    assert "Área" in out
    assert "10223.72" in out


def test_installing_again_keeps_a_result_that_the_user_changed(tmp_path, monkeypatch, capfd):
    monkeypatch.setattr(install, "PYTHON", sys.executable)
    monkeypatch.setattr(install, "OUTPUT", tmp_path)
    assert (install.calculate_example(), install.calculate_example()) == (0, 0)
    assert "10942.17" in capfd.readouterr().out
    [result] = tmp_path.iterdir()
    result.write_bytes(b"my changes")
    assert install.calculate_example() == 0
    assert result.read_bytes() == b"my changes"
    assert (tmp_path / "angicos-2.xlsx").exists()
