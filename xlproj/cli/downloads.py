"""The commands that start from downloads."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable
from dataclasses import fields
from pathlib import Path

from xlproj import files
from xlproj.csv_text import as_csv
from xlproj.errors import InputError
from xlproj.jobs import downloads as jobs
from xlproj.language import tr
from xlproj.projection.sharing import METHODS
from xlproj.readers import Choices, read_files
from xlproj.readers.boundaries import neighbour_pairs, read_shapes


def add_commands(add: Callable[..., ArgumentParser]) -> None:
    read = add("read", help=tr("turn downloads into one tidy CSV"))
    _add_reading(read)
    read.add_argument("-o", "--output", type=Path, metavar="OUT.csv", help=tr("the file to write"))
    read.set_defaults(run=_read)

    project = add("project", help=tr("project every area of the downloads within its parent"))
    _add_reading(project)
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
    option("--base", type=int, nargs=2, metavar="Y", help=tr("the two counts to start from"))
    option("--since", type=int, metavar="Y", help=tr("ignore the counts before this year"))
    option(
        "--origins", type=Path, metavar="FILE", help=tr("two columns: each new area and its origin")
    )
    option("--live", action="store_true", help=tr("keep xlproj's formulas in the workbook"))
    option("--map", type=Path, metavar="FILE", help=tr("boundaries in GeoJSON"))
    project.set_defaults(run=_project)

    neighbours = add("neighbours", help=tr("list the pairs of neighbouring areas, for Moran's I"))
    neighbours.add_argument("map", type=Path, metavar="FILE", help=tr("boundaries in GeoJSON"))
    neighbours.add_argument(
        "-o", "--output", type=Path, metavar="OUT.csv", help=tr("the file to write")
    )
    neighbours.set_defaults(run=_neighbours)
    for command in (project, neighbours):
        command.add_argument(
            "--map-code", metavar="NAME", help=tr("the property that holds the codes")
        )


def _add_reading(command: ArgumentParser) -> None:
    command.add_argument(
        "files", type=Path, nargs="+", metavar="FILE", help="csv, tsv, xls, xlsx, ods"
    )
    option = command.add_argument_group(tr("to settle doubts about a file")).add_argument
    option("--sheet", metavar="NAME", help=tr("read only this sheet"))
    option("--column", metavar="WORDS", help=tr("take the counts whose header has these words"))
    option(
        "--where",
        action="append",
        default=[],
        metavar="COLUMN=VALUE",
        help=tr("take only these rows"),
    )
    option("--parent", metavar="COLUMN", help=tr("the column of parents; by default, the state"))
    option("--year", type=int, help=tr("the year of counts that have none"))
    option("--decimal", choices=(",", "."), metavar="MARK", help=tr("the decimal mark"))
    option("--encoding", metavar="NAME", help=tr("such as utf-8 or cp1252"))
    option("--prefer", choices=("first", "last"), help=tr("which file wins where two disagree"))


def _choices(options: Namespace) -> Choices:
    if not all("=" in condition for condition in options.where):
        raise InputError(tr("Write --where as COLUMN=VALUE."))
    where = dict(condition.split("=", 1) for condition in options.where)
    names = ("sheet", "encoding", "decimal", "year", "column", "parent", "prefer")
    return Choices(where=where, **{name: getattr(options, name) for name in names})


class _Notes:
    """Shown on a terminal as they come, and else at the end, so that a refusal is one line."""

    def __init__(self) -> None:
        self.held: list[str] = []

    def __call__(self, text: str) -> None:
        self.held.append(" ".join(text.split()))
        if sys.stderr.isatty():
            self.release()

    def release(self) -> None:
        sys.stderr.writelines(f"{text}\n" for text in self.held)
        self.held.clear()


def _write_csv(rows: Iterable[Iterable[object]], output: Path | None) -> None:
    data = as_csv(rows).encode()
    if output:
        files.write_atomically(output, data)
    else:
        sys.stdout.buffer.write(data)  # UTF-8, whatever the console's code page


def _check_csv_output(output: Path | None, inputs: list[Path]) -> None:
    if output:
        files.check_output(output, inputs)
        files.require_suffix(output, ".csv")


def _read(options: Namespace) -> bool:
    _check_csv_output(options.output, options.files)
    _write_csv(
        read_files(options.files, _choices(options), notes := _Notes()).rows(), options.output
    )
    notes.release()
    return True


def _project(options: Namespace) -> bool:
    names = {field.name for field in fields(jobs.ProjectRequest)} - {"choices"}
    settings = {name: getattr(options, name) for name in names}
    request = jobs.ProjectRequest(choices=_choices(options), **settings)
    jobs.project_downloads(request, notes := _Notes())
    notes.release()
    print(tr("Wrote {path}", path=options.output))
    return True


def _neighbours(options: Namespace) -> bool:
    _check_csv_output(options.output, [options.map])
    pairs = neighbour_pairs(read_shapes(options.map, options.map_code))
    _write_csv([("code_a", "code_b"), *pairs], options.output)
    return True
