"""Keeping what was read from the kept files, so that the next job need not read them."""

import contextlib
import io
import pickle
import sys
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

from xlproj import files
from xlproj.commands import hint
from xlproj.errors import InputError
from xlproj.jobs.data_folder.records import digest, folder
from xlproj.language import current_language
from xlproj.readers import Choices
from xlproj.readers.sheets import path_of
from xlproj.readers.tidy import Say
from xlproj.version import __version__

_Read = TypeVar("_Read", bound=Callable[..., Any])
_PACKAGE = Path(__file__).parents[2]
# A job reads three ways, in either language and with few choices. Older entries are dropped.
_MOST_ENTRIES = 24


def remembering(read: _Read) -> _Read:
    """``read(sources, choices, say, ...)``, done only once where all its files are kept ones.

    An entry is named after all that its result depends on, so it cannot be stale. One that is
    damaged, or cannot be written, only costs another reading.
    """

    def remembered(sources: Any, choices: Choices, say: Say, **options: Any) -> Any:
        paths = list(map(path_of, sources if isinstance(sources, Sequence) else [sources]))
        kept = [x for x in paths if x and x.parent.parent == folder() and x.is_file()]
        if len(kept) < len(paths):
            return read(sources, choices, say, **options)
        contents = [digest(path.read_bytes()) for path in kept]
        wording = current_language(), hint("options")
        key = read.__name__, sources, contents, choices, options, wording, _program()
        entry = folder() / "cache" / digest(repr(key).encode())
        if found := _loaded(entry):
            result, notes = found
        else:
            notes = []
            result = read(sources, choices, notes.append, **options)
            _store(entry, (result, notes))
        for note in notes:
            say(note)
        return result

    return cast(_Read, remembered)


@cache
def _program() -> str:
    """Changes with any file of xlproj, even where its version does not."""
    sources = sorted([*_PACKAGE.rglob("*.py"), *_PACKAGE.rglob("*.po")])
    stamps = [(str(path), (x := path.stat()).st_size, x.st_mtime_ns) for path in sources]
    return digest(repr((__version__, sys.version, stamps)).encode())


class _OnlyTables(pickle.Unpickler):
    """The folder may be a shared one, so an entry can make the reader's records and run nothing."""

    def find_class(self, module: str, name: str) -> Any:
        found = getattr(sys.modules.get(module), name, None)
        if isinstance(found, type) and found.__module__.startswith("xlproj.readers."):
            return found
        raise pickle.UnpicklingError(name)


def _loaded(entry: Path) -> tuple[Any, list[str]] | None:
    with contextlib.suppress(OSError, pickle.UnpicklingError):
        checksum, _, data = entry.read_bytes().partition(b"\n")
        if checksum == digest(entry.name.encode() + data).encode():
            return cast(tuple[Any, list[str]], _OnlyTables(io.BytesIO(data)).load())
    return None


def _store(entry: Path, value: tuple[Any, list[str]]) -> None:
    data = pickle.dumps(value, pickle.HIGHEST_PROTOCOL)
    with contextlib.suppress(OSError, InputError):
        entry.parent.mkdir(exist_ok=True)
        files.write_atomically(entry, digest(entry.name.encode() + data).encode() + b"\n" + data)
        for old in sorted(entry.parent.iterdir(), key=lambda x: -x.stat().st_mtime)[_MOST_ENTRIES:]:
            old.unlink()
