"""The command ``download``."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from contextlib import nullcontext
from pathlib import Path

from xlproj import commands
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
    notes, refusals = (_fetched(), []) if options.add is None else ([], adding.add_all(options.add))
    print(*notes, *adding.listing(), sep="\n")
    if options.add != []:
        from xlproj.jobs.data_folder.warming import read_ahead

        read_ahead()
    if refusals:
        raise InputError(" ".join(refusals))
    return True


def _fetched() -> list[str]:
    """With a progress bar for each file, where there is a terminal to show it."""
    from rich import console, progress

    from xlproj.jobs.data_folder import fetching

    def show(done: int, size: int | None) -> None:
        bars.update(bars.task_ids[-1], completed=done, total=size)

    columns = "{task.description}", progress.BarColumn(), progress.DownloadColumn()
    bars = progress.Progress(*columns, console=console.Console(stderr=True), transient=True)
    notes = []
    try:
        with bars if sys.stderr.isatty() else nullcontext():
            for wanted in fetching.WANTED:
                bars.add_task(wanted.title, total=None)
                notes += fetching.fetch(wanted, show)
    except fetching.NotFetched as error:
        command = commands.xlproj("download", "--add", "FILE...")
        raise InputError(f"{error} {tr('Then run: {command}', command=command)}") from None
    return notes
