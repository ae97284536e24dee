"""The tests of the add-in and of the command line, in Windows' Python under Wine."""

import os
from pathlib import Path

import pytest

from tools.wine import Wine

pytestmark = pytest.mark.wine


@pytest.mark.parametrize(
    "tests",
    [
        "tests/windows",
        "tests/hosts/test_add_in_vba.py",
        "tests/test_cli.py tests/release/test_commands.py tests/downloads/test_read.py",
    ],
)
def test_under_wine(tests):
    if not (folder := os.environ.get("XLPROJ_WINE")):
        pytest.skip("XLPROJ_WINE does not name a folder built by: python -m tools.wine FOLDER")
    wine = Wine(Path(folder))
    options = ["-q", "-p", "no:cacheprovider", "--tb=short", "-m", "not libreoffice"]
    options += ["-k", "not 9d24a92"]  # one release's commands are enough here, where all is slow
    done = wine.run(wine.python, "-m", "pytest", *options, *tests.split())
    print(done.stdout)
    assert done.returncode == 0
