"""Projecting downloads."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from itertools import chain, compress
from pathlib import Path

from xlproj import files
from xlproj.books.kit.pages import HEADER_ROW
from xlproj.commands import hint
from xlproj.csv_text import as_csv, blocks_as_csv
from xlproj.errors import InputError
from xlproj.jobs.data_folder import completed, remembering
from xlproj.language import tr
from xlproj.memory import no_collection
from xlproj.projection import ages
from xlproj.projection.ages import AGE_METHODS, ByAge
from xlproj.projection.geography import on_the_map
from xlproj.projection.options import Options
from xlproj.projection.plan import Projection, project
from xlproj.projection.sharing import METHODS
from xlproj.projection.years import targets_of
from xlproj.readers import Choices, Tidy, account, read_files
from xlproj.readers.account import Account
from xlproj.readers.boundaries import Shapes, read_shapes
from xlproj.readers.by_age import SEXES, split
from xlproj.readers.changes import changes_in
from xlproj.readers.factors import read_factors
from xlproj.readers.indicators import read_indicators
from xlproj.readers.joining import read_beside
from xlproj.readers.origins import read_origins
from xlproj.readers.records import read_records
from xlproj.readers.sheets import Source, path_of, place_of
from xlproj.readers.tidy import Say
from xlproj.version import __version__
from xlproj.xlsx.addresses import MAX_ROW

FILE_OPTIONS = (
    *("files", "totals", "official", "indicators", "factors", "origins"),
    *("changes", "regions", "low", "high"),
)
"""The fields of ``ProjectRequest`` that hold tables to be read."""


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
    factors: Source | str | None = None
    """A file, or ``IBGE_FACTORS``."""
    indicators: Sequence[Source] = ()
    ages: bool = False
    age_groups: Sequence[str] = ()
    age_method: str | None = None
    formulas: bool = False
    official: Source | None = None
    only: Sequence[str] = ()
    changes: Source | None = None
    regions: Source | None = None
    low: Source | None = None
    high: Source | None = None

    @property
    def by_age(self) -> bool:
        return bool(self.ages or self.age_groups or self.age_method)

    @property
    def paths(self) -> list[Path]:
        given = (getattr(self, name) for name in (*FILE_OPTIONS, "map"))
        sources = (x for own in given for x in (own if isinstance(own, list | tuple) else [own]))
        return list(filter(None, map(path_of, sources)))


@dataclass(frozen=True)
class Outcome:
    projection: Projection
    ages: ByAge | None = None
    accounts: Sequence[Account] = ()
    """Of every file that was read."""

    def rows(self) -> Iterator[Sequence[str | float | None]]:
        """With a header."""
        p = self.projection
        if not self.ages:
            return p.rows()
        groupings = (grouping.name for grouping in p.regions)
        header = ["code", "name", "parent", "year", "sex", *self.ages.labels, *groupings]
        return chain([header], self.ages.rows(p, p.regions))

    @no_collection()
    def as_csv(self) -> str:
        if not self.ages or self.projection.regions:
            return as_csv(self.rows())
        p = self.projection
        labels = ((area.code, area.name, area.parent) for area in compress(p.areas, p.picked))
        counts = self.ages.results[p.picked].reshape(-1, len(self.ages.groups))
        keys = [f"{year},{sex}" for year in p.targets for sex in SEXES]
        return blocks_as_csv(next(self.rows()), labels, keys, counts)


@no_collection()
def projected(request: ProjectRequest, say: Say) -> Outcome:
    """Reads and projects, and writes nothing."""
    request = completed(request)
    _check(request)
    year = request.years[0] if len(request.years) == 1 else None
    beside = Choices(decimal=request.choices.decimal, year=year)
    counts, totals = _counts_and_totals(request, beside, say)
    options, accounts = _options(request, totals.table if totals else None, beside, say)
    accounts = [*counts.table.account, *accounts]
    projection = project(counts.table, options)
    for line in projection.notes():
        say(line)
    by_age, warnings = None, [*account.warnings_of(accounts), *projection.warnings]
    if request.by_age and totals:
        _require_room_for_ages(request, projection)
        method = request.age_method or "cohorts"
        by_age = ages.project(projection, counts, totals, method, request.age_groups, say)
        for line in by_age.notes:
            say(line)
        warnings += by_age.warnings
    return Outcome(replace(projection, warnings=warnings), by_age, accounts)


def _check(request: ProjectRequest) -> None:
    if request.method not in METHODS or (request.age_method or "cohorts") not in AGE_METHODS:
        names = METHODS if request.method not in METHODS else AGE_METHODS
        raise InputError(tr("The method must be one of {names}.", names=", ".join(names)))
    targets_of(request.years)
    if request.by_age and not request.totals:
        message = tr("A projection by age needs totals by age and sex, such as IBGE's projection.")
        raise InputError(message + hint(tr("See {option}.", option="--totals")))
    if request.by_age and (request.low or request.high) and request.output.suffix in ("", ".csv"):
        raise InputError(
            tr("A table by age has no room for the low and high totals. Write an .xlsx instead.")
        )


def _counts_and_totals(
    request: ProjectRequest, beside: Choices, say: Say
) -> tuple[ages.Source, ages.Source | None]:
    def source(table: Tidy, place: str) -> ages.Source:
        return ages.Source(*split(table, place, say) if request.by_age else (table, {}))

    choices, beside = (replace(x, by_sex=request.by_age) for x in (request.choices, beside))
    table = remembering(read_files)(request.files, choices, say, all_ages=not request.by_age)
    counts = source(table, ", ".join(map(place_of, request.files)))
    if not request.totals:
        return counts, None
    totals = remembering(read_beside)(request.totals, beside, say)
    return counts, source(totals, place_of(request.totals))


def _options(
    request: ProjectRequest, totals: Tidy | None, beside: Choices, say: Say
) -> tuple[Options, list[Account]]:
    """With the other files read, and the accounts of all but the counts."""

    def table(source: Source | None, choices: Choices = beside) -> Tidy | None:
        return remembering(read_beside)(source, choices, say) if source else None

    official = table(request.official, replace(beside, year=None))
    low, high = table(request.low), table(request.high)
    own = request.factors
    factors = own if own is None or isinstance(own, str) else read_factors(own, say)
    indicators = read_indicators(request.indicators, beside, say)
    origins = read_origins(request.origins, say) if request.origins else None
    changes, regions = (
        read_records(x, say) if x else None for x in (request.changes, request.regions)
    )
    options = Options(
        years=request.years,
        method=request.method,
        base=request.base,
        since=request.since,
        totals=totals,
        adjust=request.adjust,
        factors=factors,
        indicators=indicators,
        origins=origins or (),
        official=official,
        only=request.only,
        changes=changes_in(changes) if changes else (),
        regions=regions,
        low=low,
        high=high,
    )
    tables = totals, official, low, high, factors, *(t for x in indicators for t in x.tables)
    accounts = [one for x in tables if isinstance(x, Tidy) for one in x.account]
    return options, [*accounts, *(x.account for x in (origins, changes, regions) if x)]


def _require_room_for_ages(request: ProjectRequest, projection: Projection) -> None:
    rows = int(projection.picked.sum()) * len(projection.targets) * len(SEXES)
    if request.output.suffix.lower() == ".xlsx" and rows > MAX_ROW - HEADER_ROW:
        raise InputError(
            tr("The ages need {rows} rows, more than a sheet has. Write a .csv instead.", rows=rows)
        )


def project_downloads(request: ProjectRequest, say: Say) -> Outcome:
    """Projects, and writes ``request.output``."""
    request, output = completed(request), request.output
    _check_output(request)
    shapes = read_shapes(request.map, request.map_code) if request.map else None
    outcome = projected(request, say)
    for warning in outcome.projection.warnings:
        say(warning.text)
    if output.suffix.lower() == ".csv":
        data = outcome.as_csv().encode()
        if request.regions:
            say(tr("The .csv has each area's region. For the regions' sums, write an .xlsx."))
    else:
        data = _workbook(request, outcome, shapes, say)
    files.write_atomically(output, data)
    return outcome


def _check_output(request: ProjectRequest) -> None:
    files.check_output(request.output, request.paths)
    live = request.live or request.formulas
    files.require_suffix(request.output, *([".xlsx"] if live or request.map else [".xlsx", ".csv"]))
    if request.live and request.formulas:
        raise InputError(tr("--live needs the add-in, and --formulas does not. Choose one."))
    if live and (request.indicators or request.by_age):
        raise InputError(
            tr(
                "{option} has no formulas for --indicators or --ages. Leave out {option}.",
                option="--live" if request.live else "--formulas",
            )
        )


def _workbook(request: ProjectRequest, outcome: Outcome, shapes: Shapes | None, say: Say) -> bytes:
    # Imported here, since a .csv or a template need not wait for them.
    from xlproj.books import report
    from xlproj.hosts.add_in_link import linked_to_add_in
    from xlproj.hosts.headless import recalculate

    p = outcome.projection
    if request.formulas:
        from xlproj import export, formulas

        extras = bool(p.official) + bool(p.changes) + len(p.variants)
        formulas.refuse_if_too_large(len(p.areas), len(p.targets), extras)
    geography = on_the_map(p, shapes, say) if shapes else None
    say(tr("Writing {path}...", path=request.output))
    live, by_age = request.live or request.formulas, outcome.ages
    data = report.build(
        p, say, live=live, geography=geography, by_age=by_age, accounts=outcome.accounts
    )
    if request.live:
        return recalculate(linked_to_add_in(data)).package.to_bytes()
    if request.formulas:
        say(tr("Writing the calculation sheets..."))
        export.refuse_failed_calls(result := recalculate(data))
        data, notices = formulas.copy_with_formulas(result, __version__, date.today())
        for notice in notices:
            say(str(notice))
    return data
