"""Putting the add-in where Excel finds it, and taking it away. It is one file, and nothing else."""

from collections.abc import Mapping
from importlib import metadata
from pathlib import Path

from xlproj import files
from xlproj.errors import InputError
from xlproj.hosts.add_in_link import ADD_IN_FILE
from xlproj.hosts.excel.build import build_add_in, is_our_add_in
from xlproj.hosts.excel.windows import Windows
from xlproj.language import tr


def install(windows: Windows, templates: Mapping[str, str]) -> str:
    """Returns what to tell the user."""
    if obstacle := store_python(windows) or unusable_path(windows) or missing_dlls(windows):
        raise InputError(obstacle)
    path = write_add_in(windows.startup_folder, build_add_in(launch_path(windows), templates))
    if windows.excel_is_open():
        return tr("The add-in is in {path}. Close Excel and open it again to load it.", path=path)
    return tr("The add-in is in {path}. Open Excel and type =XLPROJ_HELP() to try it.", path=path)


def write_add_in(folder: Path, add_in: bytes) -> Path:
    path = folder / ADD_IN_FILE
    if path.exists():
        present = path.read_bytes()
        if present == add_in:
            return path
        _require_ours(path, present)
    folder.mkdir(parents=True, exist_ok=True)
    try:
        files.write_atomically(path, add_in)
    except InputError:
        if path.exists():
            raise _locked(path) from None
        raise
    return path


def uninstall(windows: Windows) -> str:
    path = windows.startup_folder / ADD_IN_FILE
    if not path.exists():
        return tr("The Excel add-in is not installed.")
    _require_ours(path, path.read_bytes())
    try:
        path.unlink()
    except PermissionError:
        raise _locked(path) from None
    return tr("Removed {path}", path=path)


def launch_path(windows: Windows) -> str:
    """The interpreter, spelt so that xlwings' DLL can start it; empty if there is no such way.

    The DLL takes text in the system's code page, and expands any "$(...)" in it.
    """
    for path in (str(windows.python), windows.short_path(windows.python)):
        survives = path.encode(windows.code_page, "replace").decode(windows.code_page) == path
        if survives and "$(" not in path:
            return path
    return ""


def store_python(windows: Windows) -> str | None:
    if not windows.is_store_python:
        return None
    return tr(
        "This Python is from the Microsoft Store, which hides the files that it writes from Excel."
        " Install Python from python.org, and run install.py with it."
    )


def unusable_path(windows: Windows) -> str | None:
    if launch_path(windows):
        return None
    return tr(
        "Excel cannot start {path}, because of a character in that path. Move xlproj to a folder"
        " such as C:\\xlproj, and run install.py there.",
        path=windows.python,
    )


def missing_dlls(windows: Windows) -> str | None:
    """One DLL serves 32-bit Excel and the other 64-bit, whichever the Python is."""
    names = [f"xlwings{bits}-{metadata.version('xlwings')}.dll" for bits in (32, 64)]
    folders = windows.python.parents[:2]
    for name in names:
        if not any((folder / name).exists() for folder in folders):
            return tr(
                "{name} is not in {folder}; an antivirus may have removed it. Delete the .venv"
                " folder and run install.py again.",
                name=name,
                folder=folders[-1],
            )
    return None


def _require_ours(path: Path, content: bytes) -> None:
    if not is_our_add_in(content):
        raise InputError(tr("{path} was not written by xlproj, so it is left alone.", path=path))


def _locked(path: Path) -> InputError:
    return InputError(tr("{path} is in use. Close Excel and try again.", path=path))
