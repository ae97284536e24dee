import gc
import os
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
