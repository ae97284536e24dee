"""The jobs on files that the command line and the ribbon share."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from xlproj import __version__, export, files, report
from xlproj.csv_text import as_csv
from xlproj.errors import InputError
from xlproj.hosts.headless import Failure, Recalculation, recalculate
from xlproj.language import current_language, tr
from xlproj.projection.geography import on_the_map
from xlproj.projection.plan import project
from xlproj.readers import Choices, read_files
from xlproj.readers.boundaries import read_shapes
from xlproj.readers.origins import read_origins
from xlproj.readers.tidy import Say
from xlproj.templates import TEMPLATES, ods_path
from xlproj.xlsx.add_in_link import linked_to_add_in
from xlproj.xlsx.package import MAX_FILE_BYTES


def uncalculated_template(name: str) -> bytes:
    return linked_to_add_in(TEMPLATES[name].build())


def calculated_template(name: str) -> bytes:
    return recalculate(uncalculated_template(name)).package.to_bytes()


def new_workbook(template: str, output: Path) -> None:
    files.check_new_output(output)
    files.require_suffix(output, ".xlsx", ".ods")
    if output.suffix.lower() == ".ods":
        data = ods_path(template, current_language()).read_bytes()
    else:
        data = calculated_template(template)
    files.write_atomically(output, data)


def calculate_workbook(book: Path, output: Path, ranges: Sequence[str] = ()) -> Recalculation:
    """``ranges`` are those that the caller means to read: a wrong one is refused before writing."""
    with _calculated(book, output) as result:
        for reference in ranges:
            result.range(reference)
    if output.suffix.lower() != book.suffix.lower():
        files.require_suffix(output, ".xlsm" if result.package.has_macros else ".xlsx")
    files.write_atomically(output, result.package.to_bytes())
    return result


def export_workbook(book: Path, output: Path) -> list[Failure]:
    """Returns the failures of ordinary formulas, which do not stop an export."""
    files.require_suffix(output, ".xlsx", ".csv")
    with _calculated(book, output) as result:
        export.refuse_failed_calls(result)
        if output.suffix.lower() == ".csv":
            data = export.result_tables(result)
        else:
            data = export.standalone_copy(result, __version__, date.today())
    files.write_atomically(output, data)
    return result.failures


@dataclass(frozen=True)
class ProjectRequest:
    """The options of ``xlproj project``."""

    files: Sequence[Path]
    years: Sequence[int]
    output: Path
    choices: Choices = field(default_factory=Choices)
    method: str = "blend"
    totals: Path | None = None
    base: Sequence[int] | None = None
    origins: Path | None = None
    live: bool = False
    map: Path | None = None
    map_code: str | None = None
    since: int | None = None


def project_downloads(request: ProjectRequest, say: Say) -> None:
    output = request.output
    files.check_output(
        output, filter(None, [*request.files, request.totals, request.origins, request.map])
    )
    files.require_suffix(output, *([".xlsx"] if request.live or request.map else [".xlsx", ".csv"]))
    shapes = read_shapes(request.map, request.map_code) if request.map else None
    table = read_files(request.files, request.choices, say, all_ages=True)
    for_totals = Choices(
        decimal=request.choices.decimal, year=request.years[0] if len(request.years) == 1 else None
    )
    projection = project(
        table,
        request.years,
        request.method,
        say,
        base=request.base,
        since=request.since,
        totals=read_files([request.totals], for_totals, say, with_parents=False, all_ages=True)
        if request.totals
        else None,
        origins=read_origins(request.origins, say) if request.origins else (),
    )
    for line in projection.notes():
        say(line)
    if output.suffix.lower() == ".csv":
        data = as_csv(projection.rows()).encode()
    else:
        geography = on_the_map(projection, shapes, say) if shapes else None
        say(tr("Writing {path}...", path=output))
        data = report.build(projection, say, live=request.live, geography=geography)
        if request.live:
            data = recalculate(linked_to_add_in(data)).package.to_bytes()
    files.write_atomically(output, data)


@contextmanager
def _calculated(book: Path, output: Path) -> Iterator[Recalculation]:
    """A refusal, in the block too, names the workbook."""
    data = files.read_bytes(book, MAX_FILE_BYTES)
    files.check_output(output, inputs=[book])
    try:
        yield recalculate(data)
    except InputError as error:
        raise InputError(f"{book}: {error}") from None
