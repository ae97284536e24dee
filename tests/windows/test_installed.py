"""What install.py has set up in this Windows profile, with the real registry, DLL and COM."""

import os
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

import install
from tests.support import com, vba
from xlproj import commands
from xlproj.hosts.excel import client
from xlproj.hosts.excel.windows import Windows

WINDOWS = Windows.current()


def in_cmd(line, **variables):
    done = subprocess.run(
        line, shell=True, capture_output=True, text=True, env=os.environ | variables
    )
    return done.returncode, done.stdout + done.stderr


def test_doctor_starts_the_server_and_calls_it(run):
    status, text = run("doctor")
    assert (status, "[OK] A call through the DLL and COM" in text) == (0, True), text


def test_doctor_sees_a_server_that_cannot_start():
    assert WINDOWS.start_failure(str(Path(sys.base_prefix) / "python.exe")), "it has no xlproj"


def test_a_printed_command_runs_as_typed():
    assert in_cmd(commands.xlproj("--version"))[1].startswith("xlproj 0")
    assert in_cmd(commands.python("-c", "print(6 * 7)")) == (0, "42\n")


def test_the_bare_command_runs_in_a_new_console():
    path = os.path.expandvars(WINDOWS.registry(r"HKCU\Environment", "Path"))
    assert in_cmd("xlproj --version", PATH=path)[1].startswith("xlproj 0")


def test_a_temporary_folder_with_an_accent_is_left_in_peace(tmp_path):
    """Unmended, pywin32 makes its cache under the garbled name."""
    (folder := tmp_path / "Conceição").mkdir()
    script = [sys.executable, "-m", client.__name__, sys.executable, "en"]
    settings = os.environ | {"TEMP": str(folder), "TMP": str(folder)}
    with (tmp_path / "log").open("w") as log:
        assert subprocess.call(script, env=settings, stdout=log, stderr=log) == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == ["Conceição", "log"]


def test_a_stopped_server_is_replaced_and_speaks_its_language(monkeypatch):
    monkeypatch.delenv("XLPROJ_LANG")
    for restarts in range(2):
        config = client.command(sys.executable, "pt", restarts)
        arguments = vba.to_vba(["FPM_DISTANCE", -1.0])
        answer = com.invoke(
            client.activate(config), "CallUDF", "xlproj.udfs", "XLPROJ_CHECK", arguments
        )
        assert "é negativo" in answer
        client.stop(config)


@pytest.mark.parametrize("platform", ["win32", "win-arm64"])
def test_an_unfit_python_is_refused(platform, monkeypatch):
    assert install.unfit_python() is None
    monkeypatch.setattr(sysconfig, "get_platform", lambda: platform)
    assert "Windows installer (64-bit)" in install.unfit_python()[0]


@pytest.mark.parametrize(("shell", "waits"), [([], True), (["cmd", "/c"], False)])
def test_the_window_waits_only_after_a_double_click(tmp_path, shell, waits):
    script, answer = tmp_path / "ask.py", tmp_path / "answer"
    script.write_text(
        f"import sys; sys.path.insert(0, {str(install.ROOT)!a}); import install\n"
        f"open({str(answer)!a}, 'w').write(str(install.window_would_close()))"
    )
    subprocess.run(
        [*shell, Path(sys.base_prefix) / "python.exe", script.name],
        cwd=tmp_path,
        creationflags=subprocess.CREATE_NEW_CONSOLE,
        check=True,
    )
    assert answer.read_text() == str(waits)
