"""install, uninstall and doctor, against a temporary Windows profile."""

import os
from dataclasses import dataclass, field
from importlib import metadata
from pathlib import Path
from unittest import mock

import pytest

from tests.support import vba
from tests.support.workbooks import Calculated, make
from xlproj import cli
from xlproj.hosts.excel import doctor, environment, trial
from xlproj.hosts.excel.windows import Windows

EXCEL = r"HKLM\SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
SECURITY = r"HKCU\Software\Microsoft\Office\16.0\Excel\Security"


@dataclass
class Profile(Windows):
    values: dict = field(default_factory=lambda: {(EXCEL, ""): "EXCEL.EXE"})
    short: str = ""
    excel_open: bool = False
    failure: str | None = None

    def registry(self, key, name=""):
        return self.values.get((key, name))

    def short_path(self, path):
        return self.short or str(path)

    def excel_is_open(self):
        return self.excel_open

    def start_failure(self, launch_path):
        return self.failure

    def set_user_variable(self, name, value):
        self.values[r"HKCU\Environment", name] = value

    def move_python(self, folder):
        self.python = self.home / folder / ".venv" / "Scripts" / "python.exe"
        self.python.parent.mkdir(parents=True)
        for bits in (32, 64):
            (self.python.parents[1] / f"xlwings{bits}-{metadata.version('xlwings')}.dll").touch()

    @property
    def add_in(self):
        return self.app_data / "Microsoft" / "Excel" / "XLSTART" / "xlproj.xlam"


@pytest.fixture
def profile(tmp_path, monkeypatch):
    home = tmp_path / "João da Silva"
    profile = Profile(home / "AppData" / "Roaming", home, Path(), Path("Python311"), "cp1252")
    profile.move_python("xlproj")
    monkeypatch.setattr(Windows, "current", lambda: profile)
    monkeypatch.setattr(Path, "home", lambda: home)
    return profile


@pytest.fixture(autouse=True)
def _no_libreoffice(monkeypatch, tmp_path):
    monkeypatch.setenv("XLPROJ_LIBREOFFICE", str(tmp_path))


def test_install_upgrade_and_uninstall(profile, run):
    neighbour = profile.add_in.with_name("PERSONAL.XLSB")
    assert run("doctor")[0] == 2
    assert run("install", "--lang", "pt")[0] == 0
    neighbour.write_text("mine")
    assert run("doctor")[0] == 0
    profile.move_python("xlproj 2")
    assert "another version or folder" in run("doctor")[1]
    assert run("install")[0] == run("doctor")[0] == 0
    assert "xlproj 2" in vba.modules(profile.add_in)["Settings"]
    assert run("uninstall")[0] == run("uninstall")[0] == 0
    assert list(neighbour.parent.iterdir()) == [neighbour]


@pytest.mark.parametrize("command", ["install", "uninstall"])
def test_a_file_of_the_same_name_that_is_not_ours_is_left_alone(profile, run, command):
    profile.add_in.parent.mkdir(parents=True)
    profile.add_in.write_bytes(content := make({}))
    status, text = run(command)
    assert (status, profile.add_in.read_bytes()) == (2, content)
    assert "not written by xlproj" in text


def test_with_excel_open(profile, run, monkeypatch):
    profile.excel_open = True
    assert "Close Excel and open it again" in run("install")[1]
    before, unlink = profile.add_in.read_bytes(), Path.unlink

    def locked(path, *_, **options):
        if path.suffix == ".tmp" and options:
            return unlink(path, **options)
        raise PermissionError(13, "Permission denied")

    monkeypatch.setattr(Path, "replace", locked)
    monkeypatch.setattr(Path, "unlink", locked)
    assert run("install")[0] == 0, "nothing has changed, so nothing needs writing"
    for words in (("install", "--lang", "pt"), ("uninstall",)):
        status, text = run(*words)
        assert status == 2
        assert "Excel" in text
    assert [path.read_bytes() for path in profile.add_in.parent.iterdir()] == [before]


def test_a_path_outside_the_code_page_needs_its_short_name(profile, run):
    profile.move_python("人口")
    assert "a character in that path" in run("install")[1]
    profile.short = r"C:\2A7F~1\python.exe"
    assert run("install")[0] == 0
    assert profile.short in vba.modules(profile.add_in)["Settings"]


def test_the_stores_python_is_refused(profile, run):
    profile.base_python = Path(
        "WindowsApps/PythonSoftwareFoundation.Python.3.12_x64__qbz5n2kfra8p0"
    )
    status, text = run("install")
    assert (status, profile.add_in.exists()) == (2, False)
    assert "python.org" in text


def with_stock_xlwings(profile):
    profile.add_in.with_name("xlwings.xlam").touch()
    (profile.home / ".xlwings").mkdir()
    settings = '"DEBUG UDFS","False"\n"USE UDF SERVER","Verdadeiro"\n'
    (profile.home / ".xlwings" / "xlwings.conf").write_text(settings)


def setting(key, name, value):
    return lambda profile: profile.values.update({(key, name): value})


@pytest.mark.parametrize(
    ("spoil", "status", "advice"),
    [
        (lambda p: next(p.python.parents[1].glob("xlwings32*")).unlink(), 2, "xlwings32-"),
        (lambda p: p.values.clear(), 2, "not found"),
        (lambda p: setattr(p, "failure", "ImportError: numpy"), 2, "ImportError: numpy"),
        (setting(SECURITY, "RequireAddinSig", 1), 2, "RequireAddinSig"),
        (setting(SECURITY + r"\Trusted Locations", "AllLocationsDisabled", 1), 2, "AllLocations"),
        (setting(doctor._DEFENDER_RULES[0], doctor._NO_CHILD_PROCESSES, "1"), 2, "stops Office"),
        (setting(doctor._DEFENDER_RULES[1], doctor._NO_WIN32_CALLS, 1), 2, "calling DLLs"),
        (
            setting(doctor._INTUNE, "ASRRules", f"a=2|{doctor._NO_WIN32_CALLS.upper()}=6"),
            2,
            "calling DLLs",
        ),
        (lambda p: (p.move_python("OneDrive - Org"), cli.main(["install"])), 0, "OneDrive folder"),
        (with_stock_xlwings, 0, 'USE UDF SERVER from "Verdadeiro"'),
        (with_stock_xlwings, 0, "Trust access"),
        (with_stock_xlwings, 0, "Object required"),
    ],
)
def test_doctor_names_each_trouble(profile, run, spoil, status, advice):
    run("install")
    assert advice not in run("doctor")[1]
    spoil(profile)
    found, text = run("doctor")
    assert found == status
    assert advice in text


def pretend_excel(alter):
    """Excel's object model over a workbook that we calculated, with each value altered."""

    def open_workbook(path):
        stored = Calculated(Path(path).read_bytes()) if path.endswith(".xlsx") else None

        def com(value):
            errors = {"#VALUE!": vba.com_error(2015), "#NUM!": vba.com_error(2036)}
            return alter(float(value) if type(value) is int else errors.get(value, value))

        def cells(sheet, address):
            found = stored[f"{sheet}!{address}"]
            rows = found if isinstance(found, list) else [[found]]
            return mock.Mock(Value2=tuple(tuple(map(com, row)) for row in rows))

        return mock.Mock(Worksheets=lambda sheet: mock.Mock(Range=lambda a: cells(sheet, a)))

    excel = mock.Mock()
    excel.Workbooks.Open = open_workbook
    return excel


@pytest.mark.parametrize(
    ("alter", "status", "text"),
    [
        (lambda x: x, 0, "[OK] aibi in Excel"),
        (lambda x: x * 1.001 if type(x) is float else x, 2, "AIBI_PROJECT!A1 is"),
        (lambda x: "#VALUE!" if type(x) is int else x, 2, "VALUE!A1 is"),
        (lambda x: 1 / 0, 2, "It stopped with"),
    ],
    ids=["agrees", "wrong number", "text for an error", "fault"],
)
def test_doctor_compares_excels_results_with_ours(profile, run, monkeypatch, alter, status, text):
    excel = pretend_excel(alter)
    monkeypatch.setattr(trial, "start_excel", lambda: excel)
    monkeypatch.setattr("xlproj.cli.setup.TEMPLATES", ["aibi"])
    run("install")
    found, printed = run("doctor", "--excel")
    assert (found, excel.Quit.call_count) == (status, 1)
    assert text in printed


def test_elsewhere_than_windows(run, monkeypatch, tmp_path):
    monkeypatch.setattr(Windows, "current", lambda: None)
    for command in ("install", "doctor"):
        status, text = run(command)
        assert status == 0
        assert " calc BOOK" in text
    assert run("doctor", "--excel")[0] == 2
    assert run("install", "--to", tmp_path / "new folder")[0] == 0
    assert (tmp_path / "new folder" / "xlproj.xlam").exists()
    assert (tmp_path / "new folder" / "xlproj.oxt").exists()


def test_the_report_names_no_home_and_replaces_nothing(profile, run, monkeypatch):
    monkeypatch.setattr(trial, "start_excel", lambda: pretend_excel(lambda x: x))
    monkeypatch.setattr("xlproj.cli.setup.TEMPLATES", [])
    (profile.home / "xlproj-report.txt").write_text("mine")
    assert "xlproj-report-2.txt" in run("doctor", "--excel")[1]
    report = (profile.home / "xlproj-report-2.txt").read_text("utf-8-sig")
    assert "[OK] functions in Excel" in report
    assert "It is not in ~" in report
    assert (profile.home / "xlproj-report.txt").read_text() == "mine"


def test_the_command_joins_the_users_path_and_leaves_it_as_it_was(profile, run):
    profile.python.with_name("xlproj.exe").write_text("launcher")
    profile.set_user_variable("Path", mine := r"%USERPROFILE%\bin;C:\a b")
    assert run("install")[0] == run("install")[0] == 0
    *others, ours = profile.registry(r"HKCU\Environment", "Path").split(";")
    assert (";".join(others), (Path(ours) / "xlproj.exe").read_text()) == (mine, "launcher")
    run("uninstall")
    assert profile.registry(r"HKCU\Environment", "Path") == mine


def test_a_garbled_folder_is_mended(tmp_path, monkeypatch):
    (folder := tmp_path / "João").mkdir()
    monkeypatch.setenv("SOME_FOLDER", str(folder).encode("cp850").decode("cp1252"))
    monkeypatch.setenv("SOME_TEXT", "JoÆo")
    environment.mend("cp1252", "cp850")
    assert (os.environ["SOME_FOLDER"], os.environ["SOME_TEXT"]) == (str(folder), "JoÆo")
