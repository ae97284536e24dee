"""The commands that calculate, check and export a workbook."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from functools import partial
from pathlib import Path

from xlproj.jobs import workbooks as jobs
from xlproj.language import N_, tr
from xlproj.xlsx.book import Value

WITH_FORMULAS = N_("stay live with no add-in, on calculation sheets of plain formulas")


def add_commands(add: Callable[..., ArgumentParser]) -> None:
    calc = add("calc", help=tr("recalculate a workbook, with no spreadsheet program"))
    _add_book_and_output(calc)
    calc.add_argument(
        "--show",
        action="append",
        default=[],
        metavar="RANGE",
        help=tr("also print this range, given by its name or as Sheet!A1:C9"),
    )
    calc.set_defaults(run=_calc)

    export = add(
        "export", help=tr("write a copy that needs no add-in (.xlsx), or the results (.csv)")
    )
    _add_book_and_output(export)
    export.add_argument("--formulas", action="store_true", help=tr(WITH_FORMULAS))
    export.set_defaults(run=_export)

    check = add("check", help=tr("list the warnings and failures of a workbook's formulas"))
    _add_book(check)
    check.set_defaults(run=_check)


def _add_book(command: ArgumentParser) -> None:
    command.add_argument("book", type=Path, metavar="BOOK", help=tr("an .xlsx or .xlsm workbook"))


def _add_book_and_output(command: ArgumentParser) -> None:
    _add_book(command)
    command.add_argument(
        "-o", "--output", type=Path, required=True, metavar="OUT", help=tr("the file to write")
    )


def _calc(options: Namespace) -> bool:
    output = options.output
    result = jobs.calculate_workbook(options.book, output, options.show)
    for reference in options.show:
        print(_as_text_table(result.values(reference)), end="\n\n")
    print(tr("Calculated {count} formulas into {path}", count=result.formula_count, path=output))
    for line in (*result.failures, *result.warnings):
        print(line, file=sys.stderr)
    return not result.failures


def _check(options: Namespace) -> bool:
    result = jobs.check_workbook(options.book)
    print("\n".join(map(str, result.warnings)) or tr("No warnings."))
    for failure in result.failures:
        print(failure, file=sys.stderr)
    return not result.failures


def _export(options: Namespace) -> bool:
    for failure in jobs.export_workbook(
        options.book, options.output, partial(print, file=sys.stderr), formulas=options.formulas
    ):
        print(failure, file=sys.stderr)
    print(tr("Wrote {path}", path=options.output))
    return True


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
