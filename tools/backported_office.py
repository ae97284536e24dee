"""Unpacks LibreOffice from Debian's backports into a folder, beside the one that is installed.

python -m tools.backported_office FOLDER   prints what to set XLPROJ_LIBREOFFICE to

It needs no root and changes nothing outside the folder. The packages come from the mirror that
apt already uses for this release of Debian.
"""

import platform
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

_PACKAGES = ("libreoffice-calc", "python3-uno")
_KEYRING = "/usr/share/keyrings/debian-archive-keyring.gpg"
_OWN_PATHS = re.compile(r"/(usr/lib|etc)/libreoffice\b")


def unpack(folder: Path) -> Path:
    root = folder / "root"
    root.mkdir(parents=True)
    for package in _downloaded(folder / "apt"):
        subprocess.run(["dpkg-deb", "--extract", package, root], check=True)
    return _relocated(root)


def _relocated(root: Path) -> Path:
    """LibreOffice's folder, once nothing in it points to the installed one."""
    home = root / "usr/lib/libreoffice"
    program = home / "program"
    # It looks in its own folder first, for libraries and for Python's modules.
    for path in (*root.glob("usr/lib/*-linux-*/*.so*"), *root.glob("usr/lib/python3/*/uno*.py")):
        if not (program / path.name).exists():
            shutil.copy(path, program)
    for name in ("fundamentalrc", "sofficerc", "unopkg", "uno.py"):
        text = (program / name).read_text("utf-8")
        (program / name).write_text(_OWN_PATHS.sub(lambda path: f"{root}{path[0]}", text), "utf-8")
    for link in [path for path in home.rglob("*") if path.is_symlink()]:
        if (target := link.readlink()).is_absolute():
            link.unlink()
            link.symlink_to(root / target.relative_to("/"))
    for settings in home.glob("share/.registry/*.xcd"):  # as the package's own script would
        shutil.copy(settings, root / "etc/libreoffice/registry")
    # Only its own UNO bridge can drive it. tools.calc takes this Python where there is one.
    launcher = f'#!/bin/sh\nPYTHONPATH={shlex.quote(str(program))} exec /usr/bin/python3 "$@"\n'
    (program / "python").write_text(launcher, "utf-8")
    (program / "python").chmod(0o755)
    return home


def _downloaded(state: Path) -> list[Path]:
    """The packages, and those that they need and this machine lacks. apt keeps its files apart."""
    release = platform.freedesktop_os_release()["VERSION_CODENAME"]
    listing = ["apt-get", "indextargets", "--no-release-info", "--format", "$(REPO_URI)"]
    mirror = subprocess.check_output([*listing, f"Release: {release}"], text=True).split()[0]
    for name in ("lists/partial", "archives/partial", "sources.list.d"):
        (state / name).mkdir(parents=True)
    suites = (release, backports := f"{release}-backports")
    lines = (f"deb [signed-by={_KEYRING}] {mirror} {suite} main\n" for suite in suites)
    (state / "sources.list").write_text("".join(lines))
    settings = {
        "Dir::Etc::SourceList": state / "sources.list",
        "Dir::Etc::SourceParts": state / "sources.list.d",
        "Dir::State::Lists": state / "lists",
        "Dir::Cache": state,
        "Debug::NoLocking": 1,
    }
    apt = ["apt-get", "-qq", *(f"-o{name}={value}" for name, value in settings.items())]
    fetch = ["install", "--download-only", "--no-install-recommends", "-t", backports, *_PACKAGES]
    for command in (["update", "--error-on=any"], fetch):
        subprocess.run([*apt, *command], check=True, stdout=sys.stderr)
    return sorted(state.glob("archives/*.deb"))


if __name__ == "__main__":
    print(unpack(Path(sys.argv[1]).resolve()))
