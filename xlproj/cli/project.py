"""The command ``project``."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from dataclasses import fields
from functools import partial
from pathlib import Path

from xlproj.cli.reading import Notes, add_settling, sources_of
from xlproj.cli.workbooks import WITH_FORMULAS
from xlproj.jobs import downloads as jobs
from xlproj.language import tr
from xlproj.projection.ages import AGE_METHODS
from xlproj.projection.options import IBGE_FACTORS
from xlproj.projection.sharing import METHODS
from xlproj.projection.years import years_in


def add_commands(add: Callable[..., ArgumentParser]) -> None:
    project = add("project", help=tr("project every area of the downloads within its parent"))
    project.add_argument(
        "files",
        type=Path,
        nargs="*",
        metavar="FILE",
        help=tr("the counts; by default, those of the data folder"),
    )
    project.add_argument(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="OUT",
        help=tr("a workbook (.xlsx) or a table (.csv)"),
    )
    add_options(project)
    option = project.add_argument
    option("--live", action="store_true", help=tr("keep xlproj's formulas in the workbook"))
    option("--formulas", action="store_true", help=tr(WITH_FORMULAS))
    option("--map", type=Path, metavar="FILE", help=tr("boundaries in GeoJSON"))
    option("--map-code", metavar="NAME", help=tr("the property that holds the codes"))
    project.set_defaults(run=_project)


def add_options(command: ArgumentParser) -> None:
    """Those that decide the figures. The command itself adds ``files`` and ``output``."""
    option = command.add_argument
    several = partial(option, nargs="+", action="extend", default=[])
    table = partial(option, type=Path, metavar="FILE")
    several("--years", metavar="Y", help=tr("the years to project to, such as 2030 or 2025-2050"))
    several("--only", metavar="AREA", help=tr("show only these states or areas, by name or code"))
    table("--totals", help=tr("the parents' projection"))
    table("--official", help=tr("the latest official estimates, which the results pass through"))
    table("--changes", help=tr("people to add to some areas, or figures to set"))
    table("--regions", help=tr("your own groupings of the areas, to sum by"))
    table("--low", help=tr("a low projection of the parents"))
    table("--high", help=tr("a high projection of the parents"))
    option("--method", choices=METHODS, default="blend", help=tr("by default, blend"))
    option(
        "--no-adjust",
        dest="adjust",
        action="store_false",
        help=tr("do not scale the counts to the totals of their years"),
    )
    table("--factors", help=tr("what to multiply each area's counts by; or ibge-2024"))
    several(
        "--indicators",
        type=Path,
        metavar="FILE",
        help=tr("births, enrolments or voters, by area and year"),
    )
    option("--ages", action="store_true", help=tr("also project each area's ages and sexes"))
    option(
        "--age-groups", nargs="+", default=[], metavar="AGES", help=tr("such as 0-3 4-5 6-14 15+")
    )
    option("--age-method", choices=AGE_METHODS, help=tr("by default, cohorts"))
    option("--base", type=int, nargs=2, metavar="Y", help=tr("the two counts to start from"))
    option("--since", type=int, metavar="Y", help=tr("ignore the counts before this year"))
    table("--origins", help=tr("two columns: each new area and its origin"))
    add_settling(command)


def request_of(options: Namespace) -> jobs.ProjectRequest:
    """An option that the command does not have keeps its default."""
    names = {field.name for field in fields(jobs.ProjectRequest)} & {*vars(options)}
    settings = {name: getattr(options, name) for name in names}
    settings["years"] = years_in(" ".join(options.years)) if options.years else ()
    choices, sources = sources_of(options, *jobs.FILE_OPTIONS)
    if str(options.factors).lower() == IBGE_FACTORS:
        sources["factors"] = IBGE_FACTORS
    return jobs.ProjectRequest(choices=choices, **settings | sources)


def _project(options: Namespace) -> bool:
    jobs.project_downloads(request_of(options), notes := Notes())
    notes.release()
    print(tr("Wrote {path}", path=options.output))
    return True
