"""Reading and writing users' files without ever losing one."""

import os
import secrets
from collections.abc import Iterable
from functools import partial
from itertools import islice
from pathlib import Path

from xlproj.errors import InputError
from xlproj.language import tr

MEGABYTE = 1_000_000


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        if path.is_dir():
            raise InputError(tr("{path} is a folder, not a file.", path=path))
        with path.open("rb") as file:
            # In pieces, as one read would first reserve room for the whole limit.
            pieces = iter(partial(file.read, MEGABYTE), b"")
            data = b"".join(islice(pieces, limit // MEGABYTE + 1))
    except FileNotFoundError:
        raise InputError(tr("{path} does not exist.", path=path)) from None
    except OSError as error:
        raise InputError(
            tr("Cannot read {path}: {cause}.", path=path, cause=error.strerror)
        ) from None
    if len(data) > limit:
        raise InputError(
            tr("{path} is too large: the limit is {limit} MB.", path=path, limit=limit // MEGABYTE)
        )
    return data


def check_output(path: Path, inputs: Iterable[Path] = ()) -> None:
    """Refuse, before any work is done, an output that cannot or must not be written."""
    if path.is_dir():
        raise InputError(tr("{path} is a folder, not a file.", path=path))
    if not path.parent.is_dir():
        raise InputError(tr("The folder {path} does not exist.", path=path.parent))
    if path.exists() and any(source.exists() and path.samefile(source) for source in inputs):
        raise InputError(tr("{path} is an input. Choose another name for the output.", path=path))


def check_new_output(path: Path) -> None:
    check_output(path)
    if path.exists():
        raise InputError(tr("{path} already exists. Choose another name.", path=path))


def write_atomically(path: Path, data: bytes) -> None:
    """Afterwards ``path`` holds either all of ``data`` or what it held before."""
    target = path.resolve()
    draft = target.with_name(f".xlproj-{secrets.token_hex(6)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    except OSError as error:
        raise InputError(
            tr(
                "Cannot write {path}: {cause}. If it is open in another program, close it.",
                path=path,
                cause=error.strerror,
            )
        ) from None
    finally:
        draft.unlink(missing_ok=True)


def require_suffix(path: Path, *suffixes: str) -> None:
    if path.suffix.lower() not in suffixes:
        suffix = " / ".join(suffixes)
        raise InputError(tr("The name of {path} must end in {suffix}.", path=path, suffix=suffix))
