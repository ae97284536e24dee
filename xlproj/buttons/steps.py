"""What a button may ask of the spreadsheet program. A job yields steps, and is sent the answers."""

import re
from collections.abc import Generator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from xlproj.language import tr

_T = TypeVar("_T")
LONGEST_MESSAGE = 900  # VBA's dialogs cut at about a thousand characters
_OPTION = re.compile(r"(?<!\S)--([a-z][a-z-]+)")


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
    | progress | | "ok", at once; the text stays in the status bar until the next step |

    Installed add-ins outlive the package, and those of version 0.1 do not know "progress". So only
    Download, a button which they lack, may use it.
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
    lines = "\n".join(" ".join(label.split()) for label in labels)
    return int((yield from answer("choose", text, lines))) - 1


def pick(text: str, choices: Sequence[tuple[str, _T]]) -> Talk[_T]:
    """What goes with the label that is chosen."""
    return choices[(yield from choose(text, [label for label, _ in choices]))][1]


def opened(title: str, *, many: bool = True) -> Talk[list[Path]]:
    lines = yield from answer("open_many" if many else "open", title)
    return list(map(Path, lines.splitlines()))


def report(kind: str, lines: Sequence[str]) -> Talk[None]:
    """In a dialog if they fit, and else in a new workbook, so that none is lost."""
    if len(text := "\n\n".join(map(plain, lines))) <= LONGEST_MESSAGE:
        yield Step(kind, text)
    else:
        yield Step("book", rows=[[plain(line)] for line in lines])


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


def plain(text: str) -> str:
    """For someone who pressed a button, and can type no option. ``commands.hint`` spares most.

    >>> plain("--totals lacks 2030. It is extrapolated. See --no-adjust.")
    '"totals" lacks 2030. It is extrapolated.'
    """
    first, *others = re.split(r"(?<=[.?])(?= )", text)
    return _OPTION.sub(r'"\1"', first) + "".join(x for x in others if not _OPTION.search(x))


def cut(text: str, most: int) -> str:
    return text if len(text) <= most else text[: most - 3] + "..."


def _fitted(text: str) -> str:
    return cut(plain(text), LONGEST_MESSAGE)
