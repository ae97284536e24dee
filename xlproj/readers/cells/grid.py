"""A sheet of cells, and the limits on its size."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import Any

from xlproj.cells.text import trim
from xlproj.errors import InputError
from xlproj.files import MEGABYTE
from xlproj.language import tr

MAX_FILE_BYTES = 250 * MEGABYTE
MAX_UNPACKED_BYTES = 1500 * MEGABYTE
MAX_CELLS = 30_000_000

Cell = str | float

_INDENTS = " .\u00a0"
_LABEL = re.compile(r"(\d{2,} )?[^\W\d_](?(1)\w\w)")
"""A name, which may follow its code."""


@dataclass(frozen=True)
class Sheet:
    """Text is trimmed, a blank is empty text, and all rows are of one length."""

    place: str
    name: str
    rows: list[list[Cell]]


class Indented(str):
    """Text that had spaces or dots before it."""

    depth = 0


def refuse_if_large(cells: int, unpacked_bytes: int = 0) -> None:
    if cells > MAX_CELLS or unpacked_bytes > MAX_UNPACKED_BYTES:
        raise InputError(
            tr(
                "the file is too large: the limit is {cells} cells, and {size} MB unpacked.",
                cells=MAX_CELLS,
                size=MAX_UNPACKED_BYTES // MEGABYTE,
            )
        )


def cells_of(rows: Iterable[Iterable[Any]]) -> list[list[Cell]]:
    cleaned = cache(text_cell)  # most texts are repeated
    return [
        [x if type(x) is float else cleaned(x) if type(x) is str else _cell(x) for x in row]
        for row in rows
    ]


def _cell(value: Any) -> Cell:
    if type(value) is int:
        return float(value)
    return value.isoformat()[:10] if isinstance(value, date) else text_cell(str(value))


def text_cell(text: str) -> str:
    bare = text.strip() if text.isascii() else unicodedata.normalize("NFC", trim(text))
    if text[:1] in _INDENTS and _LABEL.match(body := bare.lstrip(_INDENTS)):
        (indented := Indented(body)).depth = len(text) - len(text.lstrip(_INDENTS))
        return indented
    return bare
