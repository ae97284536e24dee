"""The command ``new``."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path

from xlproj.books.templates import TEMPLATES
from xlproj.jobs import templates as jobs
from xlproj.language import current_language, tr


def add_commands(add: Callable[..., ArgumentParser]) -> None:
    new = add("new", help=tr("write a workbook to fill in"))
    new.add_argument("template", choices=TEMPLATES)
    kinds = tr("an .xlsx for Excel, or an .ods for LibreOffice Calc")
    new.add_argument("-o", "--output", type=Path, metavar="FILE", help=kinds)
    new.set_defaults(run=_new)


def _new(options: Namespace) -> bool:
    output = options.output or Path(f"{options.template}-{current_language()}.xlsx")
    jobs.new_workbook(options.template, output)
    print(tr("Wrote {path}", path=output))
    return True
