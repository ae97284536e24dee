"""Putting the command on the user's PATH, so that "xlproj ..." in a cell runs as typed."""

import shutil

from xlproj.hosts.excel.windows import Windows
from xlproj.language import tr

_KEY, _FOLDER = r"HKCU\Environment", "xlproj-command"


def add(windows: Windows) -> str:
    """Its folder holds nothing else, so that "python" and "pip" keep their meaning."""
    folder = windows.python.parents[1] / _FOLDER
    launcher = windows.python.with_name("xlproj.exe")
    if not launcher.exists():
        return tr("The command xlproj is not beside this Python, so PATH is left alone.")
    folder.mkdir(exist_ok=True)
    copy = folder / launcher.name
    if not copy.exists() or copy.read_bytes() != launcher.read_bytes():
        shutil.copyfile(launcher, copy)
    _set(windows, [str(folder)])
    return tr("The command xlproj works in any new console window.")


def remove(windows: Windows) -> str:
    _set(windows, [])
    return tr("The command xlproj is no longer on your PATH.")


def _set(windows: Windows, ours: list[str]) -> None:
    old = str(windows.registry(_KEY, "Path") or "")
    others = [entry for entry in old.split(";") if not entry.endswith(_FOLDER)] if old else []
    if (new := ";".join([*others, *ours])) != old:
        windows.set_user_variable("Path", new)
