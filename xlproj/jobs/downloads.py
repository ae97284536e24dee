"""Projecting downloads."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from xlproj import files, report
from xlproj.csv_text import as_csv
from xlproj.errors import InputError
from xlproj.hosts.headless import recalculate
from xlproj.language import tr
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
from xlproj.readers.sheets import Source, path_of
from xlproj.readers.tidy import Say
from xlproj.xlsx.add_in_link import linked_to_add_in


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
        return list(filter(None, map(path_of, sources)))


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
        totals=read_beside(request.totals, choices, say) if request.totals else None,
        adjust=request.adjust,
        factors=read_factors(request.factors, say) if request.factors else None,
        indicators=read_indicators(request.indicators, choices, say),
        origins=read_origins(request.origins, say) if request.origins else (),
    )
    projection = project(table, options, say)
    for line in projection.notes():
        say(line)
    return projection


def project_downloads(request: ProjectRequest, say: Say) -> Projection:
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
    return projection
