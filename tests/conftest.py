import os

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _english(monkeypatch):
    monkeypatch.setenv("XLPROJ_LANG", "en")


@pytest.fixture
def portuguese(monkeypatch):
    monkeypatch.setenv("XLPROJ_LANG", "pt")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    required = os.environ.get("XLPROJ_REQUIRE_LIBREOFFICE")
    if required and report.skipped and item.get_closest_marker("libreoffice"):
        report.outcome = "failed"
        report.longrepr = f"A LibreOffice test was skipped: {report.longrepr}"
    return report
