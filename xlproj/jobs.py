"""The jobs on workbook files that the command line and the ribbon share."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from pathlib import Path

from xlproj import __version__, files
from xlproj.errors import InputError
from xlproj.hosts import export
from xlproj.hosts.headless import Failure, Recalculation, recalculate
from xlproj.hosts.xlsx.add_in_link import linked_to_add_in
from xlproj.hosts.xlsx.package import MAX_FILE_BYTES
from xlproj.language import tr
from xlproj.templates import TEMPLATES


def uncalculated_template(name: str) -> bytes:
    return linked_to_add_in(TEMPLATES[name].build())


def calculated_template(name: str) -> bytes:
    return recalculate(uncalculated_template(name)).package.to_bytes()


def new_workbook(template: str, output: Path) -> None:
    files.check_new_output(output)
    _require_suffix(output, ".xlsx")
    files.write_atomically(output, calculated_template(template))


def calculate_workbook(book: Path, output: Path, ranges: Sequence[str] = ()) -> Recalculation:
    """``ranges`` are those that the caller means to read: a wrong one is refused before writing."""
    with _calculated(book, output) as result:
        for reference in ranges:
            result.range(reference)
    if output.suffix.lower() != book.suffix.lower():
        _require_suffix(output, ".xlsm" if result.package.has_macros else ".xlsx")
    files.write_atomically(output, result.package.to_bytes())
    return result


def export_workbook(book: Path, output: Path) -> list[Failure]:
    """Returns the failures of ordinary formulas, which do not stop an export."""
    _require_suffix(output, ".xlsx", ".csv")
    with _calculated(book, output) as result:
        export.refuse_failed_calls(result)
        if output.suffix.lower() == ".csv":
            data = export.result_tables(result)
        else:
            data = export.standalone_copy(result, __version__, date.today())
    files.write_atomically(output, data)
    return result.failures


@contextmanager
def _calculated(book: Path, output: Path) -> Iterator[Recalculation]:
    """A refusal, in the block too, names the workbook."""
    data = files.read_bytes(book, MAX_FILE_BYTES)
    files.check_output(output, inputs=[book])
    try:
        yield recalculate(data)
    except InputError as error:
        raise InputError(f"{book}: {error}") from None


def _require_suffix(path: Path, *suffixes: str) -> None:
    if path.suffix.lower() not in suffixes:
        suffix = " / ".join(suffixes)
        raise InputError(tr("The name of {path} must end in {suffix}.", path=path, suffix=suffix))
