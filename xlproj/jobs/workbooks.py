"""Calculating, checking and exporting workbooks."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from pathlib import Path

from xlproj import files
from xlproj.errors import InputError
from xlproj.hosts.headless import Failure, Notice, Recalculation, recalculate
from xlproj.version import __version__
from xlproj.xlsx.book import TEMPLATE_MARKS
from xlproj.xlsx.names import defined_names
from xlproj.xlsx.package import MAX_FILE_BYTES, Package


def calculate_workbook(book: Path, output: Path, ranges: Sequence[str] = ()) -> Recalculation:
    """``ranges`` are those that the caller means to read: a wrong one is refused before writing."""
    with _calculated(book, output) as result:
        for reference in ranges:
            result.range(reference)
    if output.suffix.lower() != book.suffix.lower():
        files.require_suffix(output, ".xlsm" if result.package.has_macros else ".xlsx")
    files.write_atomically(output, result.package.to_bytes())
    return result


def check_workbook(book: Path) -> Recalculation:
    """Calculates, and writes nothing."""
    with _calculated(book, None) as result:
        return result


def is_template(book: Path) -> bool:
    """Whether it was made from one of our templates. What cannot be read was not."""
    try:
        package = Package(files.read_bytes(book, MAX_FILE_BYTES))
    except InputError:
        return False
    return not defined_names(package.xml(package.workbook_part)).isdisjoint(TEMPLATE_MARKS)


def export_workbook(
    book: Path,
    output: Path,
    warn: Callable[[Notice], object] = lambda warning: None,
    *,
    formulas: bool = False,
) -> list[Failure]:
    """Returns the failures of ordinary formulas, which do not stop an export."""
    from xlproj import export  # calc need not wait for these
    from xlproj.formulas import copy_with_formulas

    files.require_suffix(output, *([".xlsx"] if formulas else [".xlsx", ".csv"]))
    notices: list[Notice] = []
    with _calculated(book, output, export.shrink_arrays) as result:
        export.refuse_failed_calls(result)
        if output.suffix.lower() == ".csv":
            data = export.result_tables(result)
        elif formulas:
            data, notices = copy_with_formulas(result, __version__, date.today())
        else:
            data = export.standalone_copy(result, __version__, date.today())
    files.write_atomically(output, data)
    for warning in (*result.warnings, *notices):
        warn(warning)
    return result.failures


@contextmanager
def _calculated(
    book: Path, output: Path | None, prepare: Callable[[Package], object] = lambda package: None
) -> Iterator[Recalculation]:
    """A refusal, in the block too, names the workbook."""
    data = files.read_bytes(book, MAX_FILE_BYTES)
    if output:
        files.check_output(output, inputs=[book])
    try:
        prepare(package := Package(data))
        yield recalculate(package)
    except InputError as error:
        raise InputError(f"{book}: {error}") from None
