"""The recorded releases. ``python -m tools.release COMMIT`` adds one."""

import json
import tarfile

import pytest

from tools.release import RECORDS


class Release:
    """``facts`` are those that recording.py gathers, and ``files`` its templates and extension."""

    def __init__(self, path):
        self.commit = path.name.partition(".")[0]
        with tarfile.open(path) as archive:
            self.files = {entry.name: archive.extractfile(entry).read() for entry in archive}
        self.facts = json.loads(self.files.pop("facts.json"))


RELEASES = [Release(path) for path in sorted(RECORDS.glob("*.tar.xz"))]
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.commit)


def each(keys_of):
    """Runs a test for each release, and each ``key`` of those that it has."""
    cases = [
        pytest.param(release, key, id=f"{release.commit} {key}")
        for release in RELEASES
        for key in keys_of(release)
    ]
    return pytest.mark.parametrize(("release", "key"), cases)
