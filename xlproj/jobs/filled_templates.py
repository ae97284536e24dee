"""Writing a template that arrives filled in from the downloads."""

from collections.abc import Iterator
from dataclasses import fields, replace
from datetime import date
from types import ModuleType

from xlproj import files
from xlproj.books.filling import Entries, calculated_with, ods
from xlproj.books.kit import fixed_arrays
from xlproj.books.templates import TEMPLATES, filler, ods_path, sources
from xlproj.cells.text import listed
from xlproj.errors import InputError, ReadingWarning
from xlproj.hosts.headless import Recalculation
from xlproj.jobs.downloads import Outcome, ProjectRequest, projected
from xlproj.jobs.templates import uncalculated_template
from xlproj.language import current_language, tr
from xlproj.readers.tidy import Choices, Say

USUAL_HORIZON = 20
"""Years ahead, where none are asked for: the horizon of a Brazilian sanitation plan."""
_TAKEN_BY_ALL = frozenset({"files", "years", "output", "choices", "only"})


def new_filled(template: str, request: ProjectRequest, say: Say) -> str:
    """Writes ``request.output``, an .xlsx or an .ods. Returns the line of status that it shows."""
    files.check_new_output(request.output)
    files.require_suffix(request.output, ".xlsx", ".ods")
    if not (module := filler(template)):
        raise InputError(
            tr("The template {name} cannot be filled in from downloads.", name=template)
        )
    outcome = _loaded(_fitted(request, template, module), module, say)
    projection = outcome.projection
    for warning in projection.warnings:
        say(warning.text)
    remarks = [x.text for x in projection.warnings if not isinstance(x, ReadingWarning)]
    entries = dict(module.entries(projection, outcome.ages))
    for note in _departures(request, module, entries, outcome):
        say(note)
        remarks.append(note)
    entries |= sources.entries(outcome.accounts, [*projection.notes(), *remarks])
    data, result = filled_template(template, entries, request.output.suffix)
    files.write_atomically(request.output, data)
    return str(result.values("status")[0][0])


def filled_template(template: str, entries: Entries, suffix: str) -> tuple[bytes, Recalculation]:
    """The file, and the values in it."""
    if suffix.lower() != ".ods":
        result = calculated_with(uncalculated_template(template), entries).result
        return result.package.to_bytes(), result
    with fixed_arrays.unpadded() as tables:
        filled = calculated_with(TEMPLATES[template].build(for_calc=True), entries)
    made_by_calc = ods_path(template, current_language()).read_bytes()
    return ods.with_values(made_by_calc, filled, tables), filled.result


def options_of(template: str) -> frozenset[str]:
    """The fields of ``ProjectRequest`` that a template follows. None, if it cannot be filled in."""
    if not (module := filler(template)):
        return frozenset()
    return _TAKEN_BY_ALL.union(module.TAKES).difference(getattr(module, "IGNORES", ()))


def given_options(request: ProjectRequest) -> list[str]:
    """The fields of ``request`` that differ from their defaults."""
    plain = ProjectRequest(files=(), years=(), output=request.output)
    pairs = ((x.name, getattr(request, x.name), getattr(plain, x.name)) for x in fields(request))
    return [name for name, value, usual in pairs if value != usual and (value or usual)]


def _fitted(request: ProjectRequest, template: str, module: ModuleType) -> ProjectRequest:
    """With what the template needs. An option that it cannot follow is refused, or let pass."""
    given = {*given_options(request)} - {*getattr(module, "IGNORES", ())}
    for name in sorted(given - options_of(template)):
        if getattr(request, name) != module.SETTINGS.get(name):
            raise InputError(
                tr(
                    "The template {name} has no use for {option}. Leave it out, or use xlproj"
                    " project.",
                    name=template,
                    option=_flag(name),
                )
            )
    first = date.today().year + 1
    settings = {"years": range(first, first + USUAL_HORIZON + 1), "totals": None, **module.SETTINGS}
    fitted = replace(request, **{name: x for name, x in settings.items() if name not in given})
    return replace(fitted, choices=request.choices.over(settings.get("choices", Choices())))


def _loaded(request: ProjectRequest, module: ModuleType, say: Say) -> Outcome:
    """Nothing is said of the steps of a projection that the template does not hold."""
    if not getattr(module, "ONLY_COUNTS", False):
        return projected(request, say)
    lines: list[str] = []
    outcome = projected(request, lines.append)
    for line in lines:
        if line not in outcome.projection.steps:
            say(line)
    warnings = [x for x in outcome.projection.warnings if isinstance(x, ReadingWarning)]
    return replace(outcome, projection=replace(outcome.projection, steps=[], warnings=warnings))


def _departures(
    request: ProjectRequest, module: ModuleType, entries: Entries, outcome: Outcome
) -> Iterator[str]:
    """What was asked for, and is not in the template."""
    if ignored := [x for x in given_options(request) if x in getattr(module, "IGNORES", ())]:
        yield tr(
            "Not used, since this template has no place for {options:it|them}: {options}.",
            options=listed([*map(_flag, ignored)]),
        )
    if getattr(module, "ONE_YEAR", False) and len(request.years) > 1:
        yield tr(
            "This template holds one of the years asked for: {year}. For another, ask for that"
            " year alone.",
            year=entries["target_year"],
        )
    if hasattr(module, "notes"):
        yield from module.notes(outcome.projection, outcome.ages)


def _flag(field: str) -> str:
    return "--no-adjust" if field == "adjust" else "--" + field.replace("_", "-")
