"""The command ``project``."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from dataclasses import fields
from pathlib import Path

from xlproj.cli.reading import Notes, add_reading, sources_of
from xlproj.cli.workbooks import WITH_FORMULAS
from xlproj.jobs import downloads as jobs
from xlproj.language import tr
from xlproj.projection.ages import AGE_METHODS
from xlproj.projection.sharing import METHODS


def add_commands(add: Callable[..., ArgumentParser]) -> None:
    project = add("project", help=tr("project every area of the downloads within its parent"))
    add_reading(project)
    option = project.add_argument
    option(
        "--years",
        type=int,
        nargs="+",
        required=True,
        metavar="Y",
        help=tr("the years to project to"),
    )
    option(
        "-o",
        "--output",
        type=Path,
        required=True,
        metavar="OUT",
        help=tr("a workbook (.xlsx) or a table (.csv)"),
    )
    option("--method", choices=METHODS, default="blend", help=tr("by default, blend"))
    option("--totals", type=Path, metavar="FILE", help=tr("the parents' projection"))
    option(
        "--no-adjust",
        dest="adjust",
        action="store_false",
        help=tr("do not scale the counts to the totals of their years"),
    )
    option(
        "--factors", type=Path, metavar="FILE", help=tr("what to multiply each area's counts by")
    )
    option(
        "--indicators",
        type=Path,
        nargs="+",
        action="extend",
        default=[],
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
    option(
        "--origins", type=Path, metavar="FILE", help=tr("two columns: each new area and its origin")
    )
    option("--live", action="store_true", help=tr("keep xlproj's formulas in the workbook"))
    option("--formulas", action="store_true", help=tr(WITH_FORMULAS))
    option("--map", type=Path, metavar="FILE", help=tr("boundaries in GeoJSON"))
    project.set_defaults(run=_project)
    project.add_argument("--map-code", metavar="NAME", help=tr("the property that holds the codes"))


def _project(options: Namespace) -> bool:
    names = {field.name for field in fields(jobs.ProjectRequest)} - {"choices"}
    settings = {name: getattr(options, name) for name in names}
    choices, sources = sources_of(options, "files", "totals", "indicators", "factors", "origins")
    request = jobs.ProjectRequest(choices=choices, **settings | sources)
    jobs.project_downloads(request, notes := Notes())
    notes.release()
    print(tr("Wrote {path}", path=options.output))
    return True
