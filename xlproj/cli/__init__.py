"""The command line: arguments and printing only."""

import argparse
import atexit
import gc
import io
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any, NoReturn

from xlproj.errors import InputError, XlprojError
from xlproj.language import LANGUAGES, tr, use_language
from xlproj.version import __version__

BAD_INPUT = 2
INTERRUPTED = 130


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a legacy console cannot show every name
    if argv is None:  # a process of our own, whose imports the collector need not keep walking
        argv = sys.argv[1:]
        gc.set_threshold(100_000)
        atexit.register(gc.freeze)
    try:
        options = _parser(argv).parse_args(argv)
        with use_language(options.lang):
            return 0 if options.run(options) else BAD_INPUT
    except BrokenPipeError:  # whoever read the output has seen enough
        return 0
    except (XlprojError, OSError) as error:
        print("xlproj:", *str(error).splitlines(), file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation would stop working when a later release adds a similar option.
        super().__init__(allow_abbrev=False, **settings)

    def error(self, message: str) -> NoReturn:
        raise InputError(tr("{message} (see {command} --help)", message=message, command=self.prog))


def _parser(argv: Sequence[str]) -> argparse.ArgumentParser:
    """Each command sets ``run``, which says whether all went well."""
    parser = _Parser(prog="xlproj", description=tr("Population projections for small areas."))
    parser.add_argument("--version", action="version", version=f"xlproj {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for module in ("workbooks", "reading", "project", "new", "download", "setup"):
        import_module(f"{__name__}.{module}").add_commands(commands.add_parser)
        if argv and argv[0] in commands.choices:
            break  # the others are slow to import
    for command in commands.choices.values():
        command.add_argument("--lang", choices=LANGUAGES, help=tr("English or Portuguese"))
    return parser
