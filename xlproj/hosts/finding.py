"""One line of ``xlproj doctor``."""

import platform
import re
import sys
from collections.abc import Iterable
from dataclasses import dataclass
from importlib import metadata
from itertools import count
from pathlib import Path

from xlproj import files
from xlproj.language import tr
from xlproj.version import __version__


@dataclass(frozen=True)
class Finding:
    """``advice`` is None if all is well. One that is not ``fatal`` leaves the add-in working."""

    subject: str
    advice: str | None
    fatal: bool = True

    def __str__(self) -> str:
        if self.advice is None:
            return f"[OK] {self.subject}"
        return f"[{tr('PROBLEM') if self.fatal else tr('NOTE')}] {self.subject}: {self.advice}"


def why_stale(installed: str) -> str:
    """Of an add-in of that version, which is not the one that this xlproj would install."""

    def numbers(version: str) -> list[int]:
        return list(map(int, re.findall(r"\d+", version)))

    if installed and numbers(installed) < numbers(__version__):
        return tr(
            "It is of version {installed}, older than this xlproj, {version}, and lacks what is"
            " new.",
            installed=installed,
            version=__version__,
        )
    return tr("It is of another version or folder of xlproj.")


def write_report(findings: Iterable[Finding], home: Path) -> Path:
    """Into a new file there. The user's own folder is left unnamed in it."""
    versions = (f"{name} {metadata.version(name)}" for name in ("xlwings", "numpy", "formualizer"))
    lines = [f"xlproj {__version__}", f"Python {sys.version}", platform.platform(), *versions, ""]
    text = "\n".join([*lines, *map(str, findings), ""]).replace(str(home), "~")
    names = (home / f"xlproj-report{f'-{n}' if n > 1 else ''}.txt" for n in count(1))
    path = next(name for name in names if not name.exists())
    files.write_atomically(path, text.encode("utf-8-sig"))
    return path
