"""What can be read, and its sheets of cells. The content decides the format, not the name."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from xlproj import files
from xlproj.errors import InputError
from xlproj.readers.account import Account
from xlproj.readers.cells import grid, json_rows, text, workbooks
from xlproj.readers.cells.grid import Sheet as Sheet
from xlproj.readers.tidy import Choices, Say, several


@dataclass(frozen=True)
class Chosen:
    """A file with options of its own, which advice about it must then name."""

    path: Path
    choices: Choices
    handle: str = ""
    """What follows ``--for``, where the path would not tell it from another use of the file."""


Source = Path | Chosen | Sheet
"""A file, or a table that is already in memory."""


def place_of(source: Source) -> str:
    return source.place if isinstance(source, Sheet) else str(path_of(source))


def path_of(source: Source | None) -> Path | None:
    if isinstance(source, Chosen):
        return source.path
    return source if isinstance(source, Path) else None


def own_choices(source: Source) -> Choices:
    return source.choices if isinstance(source, Chosen) else Choices()


def sheet_of(place: str, rows: Iterable[Iterable[Any]]) -> Sheet:
    return Sheet(place, "", grid.cells_of(rows))


def read_sheets(source: Source, choices: Choices, say: Say) -> list[Sheet]:
    sheets = load(source, own_choices(source).over(choices), account := Account(place_of(source)))
    account.tell(say)
    return sheets


def load(source: Source, choices: Choices, account: Account) -> list[Sheet]:
    if isinstance(source, Sheet):
        return [source]
    path = source.path if isinstance(source, Chosen) else source
    data = files.read_bytes(path, grid.MAX_FILE_BYTES)
    try:
        if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            account.used.add("sheet")
            return list(workbooks.sheets_of(str(path), data, several(choices.sheet), account))
        account.used.add("encoding")
        if re.match(
            r'\s*\[\s*(\{|\[\s*")', content := text.decoded(data, choices.encoding, account)
        ):
            return [sheet_of(str(path), json_rows.rows_of(content))]
        return [Sheet(str(path), "", text.in_columns(text.rows_of(content)))]
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
