import pytest

from tests.support import windows


@pytest.fixture(scope="package")
def process():
    """A Python in which xlwings believes that it is on Windows."""
    with pytest.MonkeyPatch.context() as patch, windows.child_process() as pool:
        patch.setenv("XLPROJ_LANG", "en")
        pool.submit(int).result()
        patch.undo()
        yield pool
