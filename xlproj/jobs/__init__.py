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
from xlproj.projection.options import Options
from xlproj.projection.plan import Projection, project
from xlproj.projection.sharing import METHODS
from xlproj.readers import Choices, read_files
from xlproj.readers.boundaries import read_shapes
from xlproj.readers.factors import read_factors
from xlproj.readers.indicators import read_indicators
from xlproj.readers.joining import read_beside
from xlproj.readers.origins import read_origins
from xlproj.readers.sheets import Source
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

    files: Sequence[Source]
    years: Sequence[int]
    output: Path
    choices: Choices = field(default_factory=Choices)
    method: str = "blend"
    totals: Source | None = None
    base: Sequence[int] | None = None
    origins: Source | None = None
    live: bool = False
    map: Path | None = None
    map_code: str | None = None
    since: int | None = None
    adjust: bool = True
    factors: Source | None = None
    indicators: Sequence[Source] = ()

    @property
    def paths(self) -> list[Path]:
        sources = [*self.files, self.totals, self.origins, self.map, self.factors, *self.indicators]
        return [source for source in sources if isinstance(source, Path)]


def projected(request: ProjectRequest, say: Say) -> Projection:
    """Reads and projects, and writes nothing."""
    if request.method not in METHODS:
        raise InputError(tr("The method must be one of {names}.", names=", ".join(METHODS)))
    table = read_files(request.files, request.choices, say, all_ages=True)
    year = request.years[0] if len(request.years) == 1 else None
    choices = Choices(decimal=request.choices.decimal, year=year)
    options = Options(
        years=request.years,
        method=request.method,
        base=request.base,
        since=request.since,
        totals=request.totals and read_beside(request.totals, choices, say),
        adjust=request.adjust,
        factors=request.factors and read_factors(request.factors, say),
        indicators=read_indicators(request.indicators, choices, say),
        origins=read_origins(request.origins, say) if request.origins else (),
    )
    projection = project(table, options, say)
    for line in projection.notes():
        say(line)
    return projection


def project_downloads(request: ProjectRequest, say: Say) -> None:
    output = request.output
    files.check_output(output, request.paths)
    files.require_suffix(output, *([".xlsx"] if request.live or request.map else [".xlsx", ".csv"]))
    if request.live and request.indicators:
        raise InputError(tr("--live has no formulas for --indicators. Leave out --live."))
    shapes = read_shapes(request.map, request.map_code) if request.map else None
    projection = projected(request, say)
    for warning in projection.warnings:
        say(warning.text)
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
