"""Commands for messages, spelt so that they run as typed, in cmd and PowerShell too."""

import re
import shlex
import shutil
import sys
from pathlib import Path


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
