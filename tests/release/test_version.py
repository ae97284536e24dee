"""pip replaces an installed package only with a higher version."""

from packaging.version import Version

import xlproj
from tests.release.releases import RELEASES
from tools.release import ROOT, package_digest


def may_be_shipped(version, digest):
    released = {release.facts["digest"]: release.facts["version"] for release in RELEASES}
    return digest in released or Version(version) > max(map(Version, released.values()))


def test_a_changed_package_has_a_higher_version_than_any_release():
    digest = package_digest(ROOT / "xlproj")
    assert may_be_shipped(xlproj.__version__, digest), "Raise the version in xlproj/version.py."


def test_a_change_under_a_released_version_is_caught(tmp_path):
    before = package_digest(tmp_path)
    (tmp_path / "new.py").write_text("")
    assert package_digest(tmp_path) != before
    for release in RELEASES:
        assert may_be_shipped(release.facts["version"], release.facts["digest"])
        assert not may_be_shipped(release.facts["version"], package_digest(tmp_path))
