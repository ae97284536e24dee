"""The worker's life, under a real Calc."""

import os
import signal
import sys
import time

import pytest

from tests.support.libreoffice import workers_of
from tools.calc import add_extension, running_calc
from xlproj.hosts.libreoffice.extension import build_extension

pytestmark = [
    pytest.mark.libreoffice,
    pytest.mark.skipif(sys.platform == "win32", reason="it finds processes with ps"),
]


def eventually(condition):
    return any(condition() or time.sleep(0.1) for _ in range(300))


def test_one_worker_serves_every_call_and_a_killed_one_is_replaced(sheet):
    sheet.type("B1", "=FPM_DISTANCE(A1)")
    sheet.read("B1")  # Calc 25.2 calculates a hidden cell only when asked
    [first] = workers_of(sheet)
    sheet.paste("A1", [[10_000]])
    assert (sheet.read("B1"), workers_of(sheet)) == ([[189]], [first])
    os.kill(first, signal.SIGKILL)
    sheet.paste("A1", [[10_100]])
    assert sheet.read("B1") == [[89]]
    [second] = workers_of(sheet)
    assert second != first


@pytest.mark.skipif(sys.platform != "linux", reason="it reads /proc")
def test_the_worker_has_no_socket(sheet):
    sheet.type("B1", "=FPM_DISTANCE(1)")
    sheet.read("B1")
    [worker] = workers_of(sheet)
    files = [os.readlink(entry) for entry in os.scandir(f"/proc/{worker}/fd")]  # noqa: PTH115
    assert {name.partition(":")[0] for name in files} == {"pipe", os.devnull}


def test_it_speaks_the_users_language_and_ends_with_calc(office, tmp_path):
    add_extension(office, tmp_path, build_extension(sys.executable))
    with running_calc(office, tmp_path, XLPROJ_LANG="pt") as calc:
        calc.open()
        calc.type("A1", '=XLPROJ_CHECK("FPM_DISTANCE";-1)')
        assert "é negativo" in calc.read("A1")[0][0]
        assert workers_of(calc)
    assert eventually(lambda: not workers_of(calc))


def test_an_environment_that_is_gone_is_named(office, tmp_path):
    add_extension(office, tmp_path, build_extension(str(tmp_path / "gone" / "python")))
    with running_calc(office, tmp_path) as calc:
        calc.open()
        calc.enter("A1:A2", "=XLPROJ_HELP()")
        [[error], [reason]] = calc.read("A1:A2")
    assert error == ("#VALUE!",)
    assert f"could not start {tmp_path}" in reason
