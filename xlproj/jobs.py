"""The jobs on workbook files that the command line and the ribbon share."""

from collections.abc import Sequence
from pathlib import Path

from xlproj import files
from xlproj.errors import InputError
from xlproj.hosts.headless import Recalculation, recalculate
from xlproj.hosts.xlsx.add_in_link import linked_to_add_in
from xlproj.hosts.xlsx.package import MAX_FILE_BYTES
from xlproj.language import tr
from xlproj.templates import TEMPLATES


def uncalculated_template(name: str) -> bytes:
    return linked_to_add_in(TEMPLATES[name].build())


def calculated_template(name: str) -> bytes:
    return recalculate(uncalculated_template(name)).package.to_bytes()


def new_workbook(template: str, output: Path) -> None:
    files.check_output(output)
    _require_suffix(output, ".xlsx")
    if output.exists():
        raise InputError(tr("{path} already exists. Choose another name.", path=output))
    files.write_atomically(output, calculated_template(template))


def calculate_workbook(book: Path, output: Path, ranges: Sequence[str] = ()) -> Recalculation:
    """``ranges`` are those that the caller means to read: a wrong one is refused before writing."""
    data = files.read_bytes(book, MAX_FILE_BYTES)
    files.check_output(output, inputs=[book])
    try:
        result = recalculate(data)
        for reference in ranges:
            result.range(reference)
    except InputError as error:
        raise InputError(f"{book}: {error}") from None
    if output.suffix.lower() != book.suffix.lower():
        _require_suffix(output, ".xlsm" if result.package.has_macros else ".xlsx")
    files.write_atomically(output, result.package.to_bytes())
    return result


def _require_suffix(path: Path, suffix: str) -> None:
    if path.suffix.lower() != suffix:
        raise InputError(tr("The name of {path} must end in {suffix}.", path=path, suffix=suffix))
