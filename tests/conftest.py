import gc
import ipaddress
import os
import socket
import subprocess
import sys
import uuid

import pytest
from hypothesis import settings

from tools.calc import add_extension, libreoffice_python, private_profile, running_calc
from xlproj import cli
from xlproj.books.templates import TEMPLATE_LABELS
from xlproj.hosts.libreoffice.extension import build_extension
from xlproj.hosts.libreoffice.office import Office, environment

# Workbooks make millions of small objects, which the collector would walk again and again.
gc.set_threshold(200_000)
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")

# tests/test_wine.py runs these under Wine.
collect_ignore = [] if sys.platform == "win32" else ["windows", "support/com.py"]


@pytest.fixture(scope="session", autouse=True)
def _offline(tmp_path_factory):
    """Tests, and the programs that they start, reach only servers of their own."""

    def only_loopback(call, host_of):
        def checked(*arguments, **options):
            if not _is_loopback(host := host_of(*arguments, **options)):
                pytest.fail(f"A test tried to reach {host}.")
            return call(*arguments, **options)

        return checked

    def peer(own, address):
        return address[0] if isinstance(address, tuple) else None  # else a pipe's path

    with socket.socket() as mirror, pytest.MonkeyPatch.context() as patch:
        mirror.bind(("127.0.0.1", 0))  # held and not listened on, so a download is refused
        patch.setenv("XLPROJ_MIRROR", f"http://127.0.0.1:{mirror.getsockname()[1]}")
        patch.setenv("XLPROJ_DATA", str(tmp_path_factory.mktemp("data")))
        for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
            patch.delenv(name)
        patch.setattr(socket.socket, "connect", only_loopback(socket.socket.connect, peer))
        lookup = only_loopback(socket.getaddrinfo, lambda host, *_, **__: host)
        patch.setattr(socket, "getaddrinfo", lookup)
        yield


def _is_loopback(host):
    try:
        return host in (None, "localhost") or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


@pytest.fixture(autouse=True)
def _empty_data_folder(monkeypatch, tmp_path_factory):
    folder = tmp_path_factory.getbasetemp() / f"data-{uuid.uuid4().hex}"
    monkeypatch.setenv("XLPROJ_DATA", str(folder))


@pytest.fixture(autouse=True)
def _english(monkeypatch):
    monkeypatch.setenv("XLPROJ_LANG", "en")


@pytest.fixture(autouse=True)
def _private_libreoffice(monkeypatch, tmp_path_factory):
    """No test may see, or change, the extensions of this machine's LibreOffice."""
    folder = tmp_path_factory.getbasetemp() / f"office-{uuid.uuid4().hex}"
    for name, value in private_profile(folder).items():
        monkeypatch.setenv(name, value)


@pytest.fixture
def run(capsys):
    return lambda *words: (cli.main(list(map(str, words))), "".join(capsys.readouterr()))


@pytest.fixture
def portuguese(monkeypatch):
    monkeypatch.setenv("XLPROJ_LANG", "pt")


@pytest.fixture(scope="session")
def office():
    if not (office := Office.find()):
        pytest.skip("LibreOffice is not installed")
    python = libreoffice_python(office)
    if not python.exists() or subprocess.call([python, "-c", "import uno"], env=environment()):
        pytest.skip("LibreOffice's Python support (python3-uno) is not installed")
    return office


@pytest.fixture(scope="session")
def calc(office, tmp_path_factory):
    folder = tmp_path_factory.mktemp("calc")
    add_extension(office, folder, build_extension(sys.executable, TEMPLATE_LABELS))
    with running_calc(office, folder, XLPROJ_LANG="en") as calc:
        yield calc


@pytest.fixture
def sheet(calc):
    calc.open()
    return calc


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    for name in ("libreoffice", "wine"):
        required = os.environ.get(f"XLPROJ_REQUIRE_{name.upper()}")
        if required and report.skipped and item.get_closest_marker(name):
            report.outcome = "failed"
            report.longrepr = f"A test that needs {name} was skipped: {report.longrepr}"
    return report
