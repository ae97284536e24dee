"""The commands ``read`` and ``neighbours``, and the options of every command that reads files."""

import sys
from argparse import Action, ArgumentParser, Namespace
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

from xlproj import files
from xlproj.csv_text import as_csv
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import Choices, read_files
from xlproj.readers.account import warnings_of
from xlproj.readers.boundaries import neighbour_pairs, read_shapes
from xlproj.readers.sheets import Chosen


def add_commands(add: Callable[..., ArgumentParser]) -> None:
    read = add("read", help=tr("turn downloads into one tidy CSV"))
    add_reading(read)
    read.add_argument("-o", "--output", type=Path, metavar="OUT.csv", help=tr("the file to write"))
    read.set_defaults(run=_read)

    neighbours = add("neighbours", help=tr("list the pairs of neighbouring areas, for Moran's I"))
    neighbours.add_argument("map", type=Path, metavar="FILE", help=tr("boundaries in GeoJSON"))
    neighbours.add_argument(
        "-o", "--output", type=Path, metavar="OUT.csv", help=tr("the file to write")
    )
    neighbours.set_defaults(run=_neighbours)
    neighbours.add_argument(
        "--map-code", metavar="NAME", help=tr("the property that holds the codes")
    )


def add_reading(command: ArgumentParser) -> None:
    command.add_argument(
        "files", type=Path, nargs="+", metavar="FILE", help="csv, tsv, xls, xlsx, ods, json"
    )
    add_settling(command)


def add_settling(command: ArgumentParser) -> None:
    command.set_defaults(settling=())
    group = command.add_argument_group(tr("to settle doubts about a file"))
    option = partial(group.add_argument, action=_InOrder)
    option("--for", metavar="FILE", help=tr("the options after this are for that file alone"))
    option("--sheet", metavar="NAME", help=tr("read only this sheet; several may be given"))
    option("--header", metavar="ROWS", help=tr("the header rows, such as 3 or 2-3; 0 for none"))
    option("--code", metavar="COLUMN", help=tr("the column of codes"))
    option("--name", metavar="COLUMN", help=tr("the column of names"))
    option("--column", metavar="COLUMN", help=tr("the counts; several are added; B=2010 dates one"))
    option("--where", metavar="COLUMN=VALUE", help=tr("take only these rows; several are added"))
    option("--add", metavar="COLUMN", help=tr("add the rows that differ in this column"))
    option("--dates", metavar="COLUMN", help=tr("the column of years or dates"))
    option("--areas", choices=("rows", "columns"), help=tr("whether each row or column is an area"))
    option("--parent", metavar="COLUMN", help=tr("the column of parents; by default, the state"))
    option("--skip", metavar="ROWS", help=tr("leave out these rows"))
    option("--keep", metavar="ROWS", help=tr("these rows are areas, and no totals"))
    option("--year", type=int, help=tr("the year of counts that have none"))
    option(
        "--unit",
        type=int,
        choices=(1, 1000, 1_000_000),
        help=tr("1000 if the counts are in thousands"),
    )
    option("--decimal", choices=(",", "."), metavar="MARK", help=tr("the decimal mark"))
    option("--encoding", metavar="NAME", help=tr("such as utf-8 or cp1252"))
    option("--prefer", choices=("first", "last"), help=tr("which file wins where two disagree"))


class _InOrder(Action):
    def __call__(self, parser: Any, namespace: Any, values: Any, option: Any = None) -> None:
        namespace.settling = (*namespace.settling, (self.dest, str(values)))


def sources_of(options: Namespace, *names: str) -> tuple[Choices, dict[str, Any]]:
    """The choices for all the counts, and each of these options' files with any of its own."""
    given = {name: getattr(options, name) for name in names}
    uses = [
        (name, path)
        for name, value in given.items()
        for path in (value if isinstance(value, list) else [value])
        if isinstance(path, Path)
    ]
    shared, own, scope = Choices(), dict[tuple[str, Path], Choices](), []
    for option, value in options.settling:
        if option == "for":
            scope = _uses_named(uses, value)
        elif option == "where" and "=" not in value:
            raise InputError(tr("Write --where as COLUMN=VALUE."))
        else:
            own |= {use: own.get(use, Choices()).with_option(option, value) for use in scope}
            if option == "prefer" or not scope:
                shared = shared.with_option(option, value)

    def source(name: str, path: Any) -> Any:
        if not isinstance(path, Path) or (len(uses) == 1 and not own):
            return path
        is_used_twice = name != names[0] and any(x == path and n != name for n, x in uses)
        return Chosen(path, own.get((name, path), Choices()), name if is_used_twice else "")

    return shared, {
        name: [source(name, path) for path in x] if isinstance(x, list) else source(name, x)
        for name, x in given.items()
    }


def _uses_named(uses: list[tuple[str, Path]], text: str) -> list[tuple[str, Path]]:
    """By the file's path or name; or by its option, as "totals", where it serves twice."""
    found = [x for x in uses if x[1] == Path(text)] or [x for x in uses if x[1].name == text]
    if len({path for _, path in found}) == 1:
        return found
    if by_option := [use for use in uses if use[0] == text]:
        return by_option
    raise InputError(tr("--for: {path} is not one of the files.", path=text))


class Notes:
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
    choices, sources = sources_of(options, "files")
    table = read_files(sources["files"], choices, notes := Notes())
    _write_csv(table.rows(), options.output)
    for warning in warnings_of(table.account):
        notes(tr("Warning: {text}", text=warning.text))
    notes.release()
    return True


def _neighbours(options: Namespace) -> bool:
    _check_csv_output(options.output, [options.map])
    pairs = neighbour_pairs(read_shapes(options.map, options.map_code))
    _write_csv([("code_a", "code_b"), *pairs], options.output)
    return True
