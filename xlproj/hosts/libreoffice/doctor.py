"""Whether the extension is installed, is this xlproj's, and calculates in a real Calc."""

import re
import shutil
import sys
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path

from xlproj import commands
from xlproj.hosts.finding import Finding, why_stale
from xlproj.hosts.libreoffice import SERVICE
from xlproj.hosts.libreoffice.extension import fingerprint
from xlproj.hosts.libreoffice.installation import listing
from xlproj.hosts.libreoffice.office import Office
from xlproj.language import tr

# The first area took a quarter of its parent's growth, so it takes 10 of the next 40.
_ANSWER = "30"
_TRIAL = f"""<?xml version="1.0" encoding="UTF-8"?>
<office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
 xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
 xmlns:of="urn:oasis:names:tc:opendocument:xmlns:of:1.2"
 office:version="1.2" office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
<office:body><office:spreadsheet><table:table><table:table-row>
<table:table-cell table:formula="of:={SERVICE.upper()}.AIBI_PROJECT({{10|30}};{{20|60}};120)"/>
</table:table-row></table:table></office:spreadsheet></office:body></office:document>
"""


def examine(office: Office, templates: Mapping[str, str]) -> Iterator[Finding]:
    subject = tr("LibreOffice extension")
    if (installed := listing(office)) is None:
        # Someone may have LibreOffice and not want the extension.
        yield Finding(
            subject,
            tr("It is not installed. Run: {command}", command=commands.xlproj("install")),
            fatal=False,
        )
    elif fingerprint(sys.executable, templates) not in installed:
        version = re.search(r"^\s*Version: (\S+)", installed, re.MULTILINE)
        advice = tr("Close LibreOffice and run: {command}", command=commands.xlproj("install"))
        yield Finding(subject, f"{why_stale(version[1] if version else '')} {advice}")
    else:
        yield Finding(subject, None)
        yield Finding(tr("A formula in Calc"), _failed_trial(office))
        if sys.platform == "linux" and _environment_is_active():
            advice = tr(
                "Start LibreOffice from the menu, not from this shell. With a Python environment"
                " active, it may show Err:504."
            )
            yield Finding("PATH", advice, fatal=False)


def _environment_is_active() -> bool:
    python = shutil.which("python3")
    return bool(python and (Path(python).parents[1] / "pyvenv.cfg").exists())


def _failed_trial(office: Office) -> str | None:
    with tempfile.TemporaryDirectory() as folder:
        book, result = Path(folder) / "trial.fods", Path(folder) / "trial.csv"
        book.write_text(_TRIAL, encoding="utf-8")
        office.run("soffice", "--headless", "--convert-to", "csv", "--outdir", folder, book)
        found = result.read_text("latin-1").strip() if result.exists() else ""
    if found == _ANSWER:
        return None
    return tr(
        'It gave "{found}", not {expected}. Close LibreOffice, check that the extension is enabled'
        " in Tools > Extension Manager, and try again.",
        found=found,
        expected=_ANSWER,
    )
