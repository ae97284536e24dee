"""What a button may ask of the spreadsheet program. A job yields steps, and is sent the answers."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from xlproj.language import tr

_T = TypeVar("_T")
_LONGEST_MESSAGE = 900  # VBA's dialogs cut at about a thousand characters


@dataclass(frozen=True)
class Step:
    """Hosts answer with text, and with empty text if the user cancels.

    | kind | detail | answer |
    |---|---|---|
    | open, open_many | | paths, a line each |
    | save | a name to suggest, then other suffixes, a line each | a path |
    | ask | the text to suggest | what was typed |
    | choose | the choices, a line each | the number of one, from 1 |
    | confirm | | "yes" or "no" |
    | snapshot | a path with no suffix | where the active workbook was copied |
    | load | a workbook to open | "ok" |
    | sheet, book | (``rows``, for a new sheet or a new workbook) | "ok" |
    | say, complain | | "ok" |
    """

    kind: str
    text: str = ""
    detail: str = ""
    rows: Sequence[Sequence[Any]] = ()


Talk = Generator[Step, str, _T]


class Cancelled(Exception):
    """The user closed a dialog, which ends the job quietly."""


def answer(kind: str, text: str = "", detail: str = "") -> Talk[str]:
    if not (given := (yield Step(kind, _fitted(text), detail)).strip()):
        raise Cancelled
    return given


def tell(kind: str, text: str) -> Talk[None]:
    yield Step(kind, _fitted(text))


def confirm(text: str) -> Talk[bool]:
    return (yield from answer("confirm", text)) == "yes"


def choose(text: str, labels: Sequence[str]) -> Talk[int]:
    numbers = [str(number) for number in range(1, len(labels) + 1)]
    lines = "\n".join(" ".join(label.split()) for label in labels)
    while (given := (yield from answer("choose", text, lines))) not in numbers:
        yield from tell("complain", tr("Type a number from 1 to {most}.", most=len(labels)))
    return int(given) - 1


def new_file(text: str, name: str, *suffixes: str) -> Talk[Path]:
    """It never replaces a file, since not every dialog asks first."""
    while True:
        path = Path(
            (yield from answer("save", text, "\n".join([name + suffixes[0], *suffixes[1:]])))
        )
        if path.suffix.lower() not in (".xlsx", ".ods", ".csv"):
            path = path.with_name(path.name + suffixes[0])
        if not path.exists():
            return path
        yield from tell("complain", tr("{path} already exists. Choose another name.", path=path))


def _fitted(text: str) -> str:
    return text if len(text) <= _LONGEST_MESSAGE else text[: _LONGEST_MESSAGE - 3] + "..."
