"""Registering the extension through unopkg, LibreOffice's own tool, and taking it away."""

import os
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from subprocess import CompletedProcess

from xlproj import files
from xlproj.errors import InputError
from xlproj.hosts.libreoffice.extension import FILE, IDENTIFIER, build_extension, is_our_extension
from xlproj.hosts.libreoffice.office import Office
from xlproj.language import N_, tr


def install(office: Office, templates: Mapping[str, str]) -> str:
    """Returns what to tell the user."""
    was_installed = listing(office) is not None
    with tempfile.TemporaryDirectory() as folder:
        added = _unopkg(office, "add", "--force", write_extension(Path(folder), templates))
    if added.returncode:
        if not was_installed:  # a failure can leave it half registered
            _unopkg(office, "remove", IDENTIFIER)
        if sys.platform == "darwin":  # recent releases let no other program start their helpers
            advice = N_(
                "LibreOffice did not take the extension from here. In Calc, open Tools > Extension"
                " Manager, press Add and choose {path}"
            )
            raise InputError(tr(advice, path=write_extension(Path(sys.prefix), templates)))
        advice = N_(
            "LibreOffice refused the extension. Close it and try again. On Linux it needs its"
            " Python support: the package python3-uno or libreoffice-pyuno. It said: {cause}"
        )
        raise InputError(tr(advice, cause=_cause(added)))
    text = tr(
        "The extension is in LibreOffice. Start Calc again and type =XLPROJ_HELP() to try it."
    )
    if not _is_root():
        return text
    shared = tr("As root, it is installed for all users, who will run {path}.", path=sys.executable)
    return f"{text} {shared}"


def write_extension(folder: Path, templates: Mapping[str, str]) -> Path:
    path = folder / FILE
    if path.exists() and not is_our_extension(path.read_bytes()):
        raise InputError(tr("{path} was not written by xlproj, so it is left alone.", path=path))
    folder.mkdir(parents=True, exist_ok=True)
    files.write_atomically(path, build_extension(sys.executable, templates))
    return path


def uninstall(office: Office) -> str:
    if listing(office) is None:
        return tr("The LibreOffice extension is not installed.")
    if (removed := _unopkg(office, "remove", IDENTIFIER)).returncode:
        advice = N_("LibreOffice kept the extension. Close it and try again. It said: {cause}")
        raise InputError(tr(advice, cause=_cause(removed)))
    return tr("Removed the LibreOffice extension.")


def listing(office: Office) -> str | None:
    """What LibreOffice says of the extension, if it has it for this user or for all."""
    for scope in [["--shared"]] if _is_root() else [[], ["--shared"]]:
        if (done := office.run("unopkg", "list", *scope, IDENTIFIER)).returncode == 0:
            return done.stdout
    return None


def _is_root() -> bool:
    return hasattr(os, "geteuid") and os.geteuid() == 0


def _unopkg(office: Office, command: str, *arguments: str | Path) -> CompletedProcess[str]:
    """It lets root install only for all users."""
    return office.run("unopkg", command, *(["--shared"] if _is_root() else []), *arguments)


def _cause(done: CompletedProcess[str]) -> str:
    return " ".join((done.stderr + done.stdout).split())[:300]
