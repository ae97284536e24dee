"""The add-ins that the releases installed, which stay until the user installs anew."""

import json
import shutil
import sys
from pathlib import Path

import pytest

from tests.hosts.test_add_in_setup import profile as profile
from tests.hosts.test_add_in_vba import formula
from tests.libreoffice.test_functions import in_calc
from tests.release.probes import calls, census, commands
from tests.release.releases import RELEASES, each_release
from tests.release.test_python import nearly
from tests.support import vba
from tests.support.workbooks import Stored, parts, zipped
from tools.calc import add_extension, private_profile, running_calc
from xlproj import addin, calc_worker
from xlproj.hosts.excel import build


def one_call_each(release):
    for key, recorded in release.facts["calls"].items():
        if " " not in key:
            yield key, calls.as_cells(key), recorded["rows"]


def extension_of(release):
    contents, settings = parts(release.files["xlproj.oxt"]), "pythonpath/xlproj_settings.json"
    python = json.dumps(sys.executable).encode()
    return zipped(contents | {settings: contents[settings].replace(b'"PYTHON"', python)})


@each_release
def test_the_functions_of_the_excel_add_in(release):
    excel = vba.excel_with(release.facts["vba"])
    for name, arguments, rows in one_call_each(release):
        assert formula(excel, name, *arguments) == nearly(rows), name


@pytest.mark.libreoffice
@each_release
def test_the_functions_of_the_extension(release, office, tmp_path):
    add_extension(office, tmp_path, extension_of(release))
    with running_calc(office, tmp_path, XLPROJ_LANG="en") as old:
        for name, arguments, rows in one_call_each(release):
            old.open()
            rows = [[1 if x is True else x for x in row] for row in rows]  # as Calc stores it
            assert in_calc(old, name, arguments, (len(rows), len(rows[0]))) == nearly(rows), name


@pytest.mark.libreoffice
def test_doctor_tells_of_an_older_extension_and_its_advice_works(
    office, tmp_path, monkeypatch, run
):
    add_extension(office, tmp_path, extension_of(RELEASES[0]))
    for name, value in private_profile(tmp_path).items():
        monkeypatch.setenv(name, value)
    status, said = run("doctor")
    assert (status, f"version {RELEASES[0].facts['version']}, older than" in said) == (2, True)
    assert run("install")[0] == run("doctor")[0] == 0


@pytest.mark.parametrize(
    ("version", "advice"),
    [
        ("", "version 0.1.0, older"),
        ("0.1.10", "version 0.1.10, older"),
        ("10.0", "another version"),
    ],
)
def test_doctor_tells_of_an_older_excel_add_in(profile, monkeypatch, run, version, advice):
    """The add-ins of 0.1.0 state no version."""
    monkeypatch.setenv("XLPROJ_LIBREOFFICE", str(profile.home))
    with monkeypatch.context() as earlier:
        earlier.setattr(build, "__version__", version)
        assert run("install")[0] == 0
    status, said = run("doctor")
    assert (status, advice in said) == (2, True)
    assert run("install")[0] == run("doctor")[0] == 0


@pytest.fixture
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    commands.write_inputs(["a.csv"])
    return tmp_path


def test_the_buttons_of_9d24a92(files):
    assert addin.new_workbook("saturation", "new.xlsx") == [[""]]
    assert addin.export_workbook("new.xlsx", "copy.xlsx") == [[""]]
    assert "saturation" in Stored(Path("copy.xlsx").read_bytes()).outline.defined_names
    assert addin.read_download("a.csv")[1][3:6] == census.POPS[0].tolist()
    assert addin.help_table("en")[0][0].startswith("AIBI_PROJECT(")


def from_excel(action, text):
    return (addin.start_job if action == "start" else addin.continue_job)(text)[0]


@pytest.mark.parametrize("converse", [from_excel, calc_worker.converse], ids=["Excel", "Calc"])
@pytest.mark.parametrize(
    ("job", "ending"),
    [
        ("new:saturation", "load"),
        ("import", "sheet"),
        ("project", "load"),
        ("check", "snapshot"),
        ("export", "save"),
        ("help", "book"),
    ],
)
def test_the_buttons_of_8b850be_ask_only_what_they_can_show(files, converse, job, ending):
    """Each question gets the answer that is suggested, or the first on offer."""
    chosen, kinds, written = iter([str(files / "a.csv")]), [], []
    kind, text, detail, *_ = converse("start", job)
    while kind != "done":
        kinds.append(kind)
        assert len(kinds) < 30, text
        if kind in ("open", "open_many"):
            answer = next(chosen, "")
        elif kind == "save":
            written.append(files / detail.splitlines()[0])
            answer = str(written[-1])
        elif kind == "snapshot":
            answer = shutil.copy("book.xlsx", detail + ".xlsx")
        else:
            fixed = dict.fromkeys(["say", "complain", "load", "sheet", "book"], "ok")
            answer = {"ask": detail or "2030", "choose": "1", "confirm": "no", **fixed}[kind]
        kind, text, detail, *_ = converse("reply", answer)
    assert ending in kinds
    assert job in ("check", "export") or "complain" not in kinds  # book.xlsx draws a warning
    assert all(path.exists() for path in written)
