"""The command line: arguments and printing only."""

import argparse
import io
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn

from xlproj import __version__, files
from xlproj.errors import InputError, XlprojError
from xlproj.hosts.headless import recalculate
from xlproj.hosts.xlsx.book import Value
from xlproj.hosts.xlsx.package import MAX_FILE_BYTES
from xlproj.language import LANGUAGES, current_language, tr, use_language
from xlproj.templates import TEMPLATES

BAD_INPUT = 2
INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy console cannot show every name
    try:
        options = _parser().parse_args(argv)
        with use_language(options.lang):
            status: int = options.run(options)
    except (XlprojError, OSError) as error:
        print("xlproj:", *str(error).splitlines(), file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    return status


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(tr("{message} (see {command} --help)", message=message, command=self.prog))


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="xlproj", description=tr("Population projections for small areas."))
    parser.add_argument("--version", action="version", version=f"xlproj {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    new = commands.add_parser("new", help=tr("write a workbook to fill in"))
    new.add_argument("template", choices=TEMPLATES)
    new.add_argument("-o", "--output", type=Path, metavar="FILE", help=tr("the file to write"))
    new.set_defaults(run=_new)

    calc = commands.add_parser(
        "calc", help=tr("recalculate a workbook, with no spreadsheet program")
    )
    calc.add_argument("book", type=Path, metavar="BOOK", help=tr("an .xlsx or .xlsm workbook"))
    calc.add_argument(
        "-o", "--output", type=Path, required=True, metavar="OUT", help=tr("the file to write")
    )
    calc.add_argument(
        "--show",
        action="append",
        default=[],
        metavar="RANGE",
        help=tr("also print this range, given by its name or as Sheet!A1:C9"),
    )
    calc.set_defaults(run=_calc)

    for command in commands.choices.values():
        command.add_argument("--lang", choices=LANGUAGES, help=tr("English or Portuguese"))
    return parser


def _new(options: argparse.Namespace) -> int:
    output = options.output or Path(f"{options.template}-{current_language()}.xlsx")
    files.check_output(output)
    _require_suffix(output, ".xlsx")
    if output.exists():
        raise InputError(tr("{path} already exists. Choose another name with -o.", path=output))
    files.write_atomically(output, recalculate(TEMPLATES[options.template]()).package.to_bytes())
    print(tr("Wrote {path}", path=output))
    return 0


def _calc(options: argparse.Namespace) -> int:
    book, output = options.book, options.output
    data = files.read_bytes(book, MAX_FILE_BYTES)
    files.check_output(output, inputs=[book])
    try:
        result = recalculate(data)
        shown = [result.values(reference) for reference in options.show]
    except InputError as error:
        raise InputError(f"{book}: {error}") from None
    if output.suffix.lower() != book.suffix.lower():
        _require_suffix(output, ".xlsm" if result.package.has_macros else ".xlsx")
    files.write_atomically(output, result.package.to_bytes())

    for rows in shown:
        print(_as_text_table(rows), end="\n\n")
    print(tr("Calculated {count} formulas into {path}", count=result.formula_count, path=output))
    for failure in result.failures:
        print(failure, file=sys.stderr)
    return BAD_INPUT if result.failures else 0


def _require_suffix(path: Path, suffix: str) -> None:
    if path.suffix.lower() != suffix:
        raise InputError(tr("The name of {path} must end in {suffix}.", path=path, suffix=suffix))


def _as_text_table(rows: list[list[Value | None]]) -> str:
    columns = []
    for values in zip(*rows, strict=True):
        numbers = [value for value in values if isinstance(value, float)]
        decimals = 6 if all(abs(number) < 10 for number in numbers) else 2
        if all(abs(number - round(number)) < 1e-9 for number in numbers):
            decimals = 0
        texts = [
            f"{x:.{decimals}f}" if isinstance(x, float) else "" if x is None else str(x)
            for x in values
        ]
        width = max(map(len, texts))
        columns.append([text.rjust(width) if numbers else text.ljust(width) for text in texts])
    return "\n".join("  ".join(line).rstrip() for line in zip(*columns, strict=True))
