"""The command ``download``."""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path

from xlproj.errors import InputError
from xlproj.jobs.data_folder import adding
from xlproj.language import tr


def add_commands(add: Callable[..., ArgumentParser]) -> None:
    download = add("download", help=tr("fetch IBGE's files, for the jobs that name no file"))
    download.add_argument(
        "--add",
        type=Path,
        nargs="*",
        action="extend",
        metavar="FILE",
        help=tr("fetch nothing, and keep these files; with none, only list what is kept"),
    )
    download.set_defaults(run=_download)


def _download(options: Namespace) -> bool:
    refusals = adding.add_all(options.add or [])
    print(*adding.listing(), sep="\n")
    if refusals:
        raise InputError(" ".join(refusals))
    return True
