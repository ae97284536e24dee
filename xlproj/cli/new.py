"""The command ``new``."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path

from xlproj.books.templates import TEMPLATES
from xlproj.cli.project import add_options, request_of
from xlproj.cli.reading import Notes
from xlproj.errors import InputError
from xlproj.jobs.filled_templates import given_options, new_filled
from xlproj.jobs.templates import new_workbook
from xlproj.language import current_language, tr


def add_commands(add: Callable[..., ArgumentParser]) -> None:
    new = add("new", help=tr("write a template: with an example, or filled in from the downloads"))
    new.add_argument("template", choices=TEMPLATES)
    kinds = tr("an .xlsx for Excel, or an .ods for LibreOffice Calc")
    new.add_argument("-o", "--output", type=Path, metavar="FILE", help=kinds)
    new.add_argument(
        "--from",
        dest="files",
        type=Path,
        nargs="+",
        action="extend",
        default=[],
        metavar="FILE",
        help=tr("the counts to fill it in with; with --only alone, those of the data folder"),
    )
    add_options(new)
    new.set_defaults(run=_new)


def _new(options: Namespace) -> bool:
    options.output = options.output or Path(f"{options.template}-{current_language()}.xlsx")
    request = request_of(options)
    if request.files or request.only:
        status = new_filled(options.template, request, notes := Notes())
        notes.release()
        print(status)
    elif given_options(request):
        raise InputError(tr("To fill the template in, also give --only or --from."))
    else:
        new_workbook(options.template, request.output)
    print(tr("Wrote {path}", path=request.output))
    return True
