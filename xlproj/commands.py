"""Commands and options for messages, spelt so that they run as typed, in cmd and PowerShell too."""

import re
import shlex
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

_takes_options: ContextVar[bool] = ContextVar("takes_options", default=True)


@contextmanager
def without_options() -> Iterator[None]:
    """Within the block, messages are for the reader of a dialog or a template, who types none."""
    token = _takes_options.set(False)
    try:
        yield
    finally:
        _takes_options.reset(token)


def hint(text: str, otherwise: str = "") -> str:
    """Advice that names an option, after a space, to end a message; or else ``otherwise``."""
    advice = text if _takes_options.get() else otherwise
    return f" {advice}" if advice else ""


def xlproj(*arguments: object) -> str:
    """By its bare name if that finds this xlproj, and else by its path."""
    scripts, found = Path(sys.executable).parent, shutil.which("xlproj")
    # On Windows, which() also looks in the current folder, and PowerShell does not.
    if found and Path(found).is_absolute() and Path(found).parents[1] == scripts.parent:
        return typed("xlproj", *arguments)
    if own := shutil.which("xlproj", path=scripts):
        return typed(Path(own).absolute(), *arguments)
    return python("-m", "xlproj", *arguments)


def python(*arguments: object) -> str:
    return typed(sys.executable, *arguments)


def typed(*words: object, platform: str = sys.platform) -> str:
    if platform != "win32":
        return shlex.join(map(str, words))
    program, *arguments = (
        x if re.fullmatch(r"[\w.:\\/-]+", x) else f'"{x}"' for x in map(str, words)
    )
    # PowerShell takes a line that starts with a quotation mark as text, and cmd refuses its "&".
    return " ".join([f"cmd /c call {program}" if program.startswith('"') else program, *arguments])
