"""The buttons Project downloads and New from template: the files, the place and the years."""

import codecs
import re
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, fields, replace
from datetime import date
from enum import Enum, auto
from pathlib import Path
from typing import Any

from xlproj import files
from xlproj.books.templates import filler
from xlproj.buttons import inputs, options, reading
from xlproj.buttons.inputs import Inputs
from xlproj.buttons.steps import Step, Talk, confirm, new_file, pick, report, tell
from xlproj.buttons.workbooks import wants_formulas
from xlproj.cells.text import fold
from xlproj.errors import XlprojError
from xlproj.jobs import data_folder
from xlproj.jobs.downloads import ProjectRequest, project_downloads
from xlproj.jobs.filled_templates import USUAL_HORIZON, new_filled, options_of
from xlproj.jobs.recognising import Role
from xlproj.jobs.templates import new_workbook
from xlproj.language import tr
from xlproj.projection.picking import title
from xlproj.readers import Area, ibge
from xlproj.readers.doubts import Doubt
from xlproj.readers.sheets import Chosen


class _Instead(Enum):
    """What the list of places also offers, so that these cost no dialog of their own."""

    EXAMPLE = auto()
    OPTIONS = auto()
    FILES = auto()


@dataclass(frozen=True)
class _Job:
    """``write`` asks where, writes, and shows the result. It gets a request with no output."""

    takes: Collection[str]
    write: Callable[[ProjectRequest, Inputs], Talk[None]]
    needs: Sequence[str] = ()
    usual_years: Sequence[int] = ()
    of_areas: bool = True
    of_parents: bool = True
    example: Callable[[], Talk[None]] | None = None
    of_one_year: bool = False


def project() -> Talk[None]:
    job = _Job([x.name for x in fields(ProjectRequest)], _write_projection)
    given = inputs.kept() if data_folder.is_ready() else (yield from inputs.asked(job.takes))
    yield from _walk(job, given)


def new(template: str, suffix: str) -> Talk[None]:
    def example() -> Talk[None]:
        path = yield from new_file(tr("New from template"), template, suffix)
        new_workbook(template, path)
        yield Step("load", detail=str(path))

    def write(request: ProjectRequest, given: Inputs) -> Talk[None]:
        """Nothing is said afterwards, since the first sheet has the status."""
        name = _file_name(template, request, given)
        path = yield from new_file(tr("New from template"), name, suffix)
        yield from _settling(
            lambda x: new_filled(template, x, _quiet), replace(request, output=path)
        )
        yield Step("load", detail=str(path))

    if not (module := filler(template)):
        return (yield from example())
    of_one = getattr(module, "ONE_AREA", False)
    needs, years = getattr(module, "NEEDS", ()), module.SETTINGS.get("years", ())
    of_one_year = getattr(module, "ONE_YEAR", False)
    job = _Job(options_of(template), write, needs, years, of_one, not of_one, example, of_one_year)
    question = tr("How should it be filled in?")
    if module.SETTINGS.get("ages"):
        question += " " + tr(
            "It needs the counts and the states' projection by age and sex, such as SIDRA's tables"
            " 1378 and 9514."
        )
    elif data_folder.is_ready():
        return (yield from _walk(job, inputs.kept()))
    ways = [(tr("With my files from IBGE"), True), (tr("With the worked example"), False)]
    if (yield from pick(question, ways)):
        return (yield from _walk(job, (yield from inputs.asked(job.takes))))
    return (yield from example())


def _walk(job: _Job, given: Inputs) -> Talk[None]:
    """A failure leads back to the list of places, with the files and the options kept."""
    settings: options.Settings = {}
    typed = ""
    while True:
        chosen = given.settings | settings
        text = "\n".join(
            [
                tr("Which place? Type its name, or pick it."),
                "",
                given.summary,
                *options.summary(chosen),
            ]
        )
        place = yield from pick(text, _places(job, given.areas))
        if place is _Instead.EXAMPLE and job.example:
            return (yield from job.example())
        if place is _Instead.FILES:
            given = yield from inputs.asked(job.takes)
        elif place is _Instead.OPTIONS:
            offered = {*job.takes} - (set() if given.are_municipalities else {Role.OFFICIAL})
            settings = yield from options.changed(settings, offered)
        else:
            for name in (name for name in job.needs if name not in chosen):
                settings[name] = yield from options.asked(name, settings)
            years = yield from _years(job, typed or _usual(job, given, place))
            typed = _as_typed(years)
            all_of = {"files": (), "only": place} | given.settings | settings
            request = ProjectRequest(**all_of, years=years, output=Path())
            try:
                return (yield from job.write(request, given))
            except XlprojError as error:
                yield from tell("complain", reading.by_name(str(error), request.paths))


def _places(job: _Job, areas: Sequence[Area]) -> list[tuple[str, Any]]:
    """Each label with the value of ``only``, or with what to do instead."""
    parents = sorted({area.parent for area in areas} - {""}, key=lambda x: fold(_parent_label(x)))
    is_one = len(parents) <= 1 if job.of_parents else len(areas) == 1
    places: list[tuple[str, Any]] = []
    if is_one or not job.example:
        alone = _parent_label(parents[0]) if len(parents) == 1 and job.of_parents else ""
        places.append((alone or tr("All areas"), ()))
    if job.example:
        places.append((tr("None: the worked example"), _Instead.EXAMPLE))
    if any(name in job.takes for name in options.OPTIONS):
        places.append((tr("More options..."), _Instead.OPTIONS))
    places.append((tr("Other files..."), _Instead.FILES))
    if job.of_parents and len(parents) > 1:
        # São Paulo (SP) is a municipality too.
        whole = f": {tr('all its areas')}" if job.of_areas else ""
        places += [(_parent_label(parent) + whole, [parent]) for parent in parents]
    if job.of_areas and len(areas) > 1:
        labelled = ((title(area), [area.code or title(area)]) for area in areas)
        places += sorted(labelled, key=lambda pair: fold(pair[0]))
    return places


def _parent_label(parent: str) -> str:
    return f"{name} ({parent})" if (name := ibge.NAME_OF_STATE.get(parent)) else parent


def _years(job: _Job, usual: str) -> Talk[list[int]]:
    if "years" not in job.takes:
        return []
    if job.of_one_year:
        return (yield from options.years(tr("The year to project to:"), usual, count=1))
    question = tr("The years to project to, such as 2030 2040 or 2025-2050:")
    return (yield from options.years(question, usual))


def _usual(job: _Job, given: Inputs, place: Sequence[str]) -> str:
    """Every year of a plan for one place, and a few years for all."""
    first = max(date.today().year, given.last_year) + 1
    plan = range(first, first + USUAL_HORIZON + 1)
    few = [year for year in plan if year == first or year % 10 == 0]
    usual = few[1:2] if job.of_one_year else plan if place or job.example else few
    return _as_typed(job.usual_years or usual)


def _as_typed(years: Sequence[int]) -> str:
    is_range = len(years) > 2 and list(years) == list(range(years[0], years[-1] + 1))
    return f"{years[0]}-{years[-1]}" if is_range else " ".join(map(str, years))


def _file_name(kind: str, request: ProjectRequest, given: Inputs) -> str:
    """Such as "town-Patos-PB"."""
    places = [title(area) for area in given.areas if area.code in request.only] or request.only
    return "-".join(re.findall(r"\w+", " ".join([kind, *places])))


def _write_projection(request: ProjectRequest, given: Inputs) -> Talk[None]:
    question = tr("The files have ages. Project ages and sexes too?")
    ages = given.have_ages and (yield from confirm(question))
    name = _file_name(tr("projection"), request, given)
    path = yield from new_file(tr("Project downloads"), name, ".xlsx", ".csv")
    formulas = not (ages or request.indicators) and (yield from wants_formulas(path))
    request = replace(request, output=path, ages=ages, formulas=formulas)
    outcome = yield from _settling(lambda x: project_downloads(x, _quiet), request)
    if path.suffix.lower() == ".csv":  # without the mark, Excel garbles accents
        files.write_atomically(path, codecs.BOM_UTF8 + path.read_bytes())
    if warnings := [reading.by_name(x.text, request.paths) for x in outcome.projection.warnings]:
        yield from report("say", [tr("Wrote {path}", path=path), *warnings])
    yield Step("load", detail=str(path))


def _settling(run: Callable[[ProjectRequest], Any], request: ProjectRequest) -> Talk[Any]:
    """Asks about each doubt, and runs the request again."""
    while True:
        try:
            return run(request)
        except Doubt as doubt:
            request = replace(request, **(yield from _remedied(request, doubt)))


def _remedied(request: ProjectRequest, doubt: Doubt) -> Talk[options.Settings]:
    """The doubt is about the place, about one of the request's files, or between its counts."""
    if doubt.remedies[0].option == "only":
        places = [(remedy.label, remedy.values) for remedy in doubt.remedies]
        return {"only": (yield from pick(doubt.question, places))}
    remedy = yield from reading.remedy_for(doubt, request.paths)
    if doubt.file:
        return {name: _with(value, doubt.file, remedy) for name, value in vars(request).items()}
    return {"choices": remedy(request.choices)}


def _with(value: Any, file: str, remedy: reading.Settle) -> Any:
    """A field of a request, with the remedy applied wherever it names that file."""
    if isinstance(value, list):
        return [_with(item, file, remedy) for item in value]
    is_named = isinstance(value, Chosen) and str(value.path) == file
    return Chosen(value.path, remedy(value.choices)) if is_named else value


def _quiet(note: str) -> None:
    """The workbook's sheet Sources has the notes."""
