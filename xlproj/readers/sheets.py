"""A file of any usual format as sheets of cells. The content decides the format, not the name."""

import codecs
import csv
import io
import re
import unicodedata
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from functools import cache
from itertools import islice
from pathlib import Path
from typing import Any

from xlproj import files
from xlproj.cells.text import fold, trim
from xlproj.errors import InputError
from xlproj.files import MEGABYTE
from xlproj.language import tr
from xlproj.readers.cells import sidra_json
from xlproj.readers.tidy import Choices, Say
from xlproj.xlsx.addresses import column_number

MAX_FILE_BYTES = 250 * MEGABYTE
MAX_UNPACKED_BYTES = 1500 * MEGABYTE
MAX_CELLS = 30_000_000

Cell = str | float

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_PORTUGUESE_LETTERS = "áàâãçéêíóôõúü"
_INDENTS = " .\u00a0"
_SEPARATORS = "\t;|,"


@dataclass(frozen=True)
class Sheet:
    """Text is trimmed, a blank is empty text, and all rows are of one length."""

    place: str
    name: str
    rows: list[list[Cell]]


@dataclass(frozen=True)
class Chosen:
    """A file with options of its own, which advice about it must then name."""

    path: Path
    choices: Choices


class Indented(str):
    """Text that had spaces or dots before it."""

    depth = 0


Source = Path | Chosen | Sheet
"""A file, or a table that is already in memory."""


def place_of(source: Source) -> str:
    return source.place if isinstance(source, Sheet) else str(path_of(source))


def path_of(source: Source | None) -> Path | None:
    return (
        source.path if isinstance(source, Chosen) else source if isinstance(source, Path) else None
    )


def sheet_of(place: str, rows: Iterable[Iterable[Any]]) -> Sheet:
    return Sheet(place, "", [list(map(_cell, row)) for row in rows])


def read_sheets(path: Source, choices: Choices, say: Say) -> list[Sheet]:
    if isinstance(path, Sheet):
        return [path]
    if isinstance(path, Chosen):
        return read_sheets(path.path, path.choices.over(choices), say)
    data = files.read_bytes(path, MAX_FILE_BYTES)
    try:
        if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            return list(_workbook_sheets(path, data, choices))
        if re.match(r"\s*\[\s*\{", text := _decoded(data, path, choices, say)):
            return [sheet_of(str(path), sidra_json.rows_of(text))]
        return [Sheet(str(path), "", _text_rows(text))]
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _too_large() -> InputError:
    return InputError(
        tr(
            "the file is too large: the limit is {cells} cells, and {size} MB unpacked.",
            cells=MAX_CELLS,
            size=MAX_UNPACKED_BYTES // MEGABYTE,
        )
    )


def _workbook_sheets(path: Path, data: bytes, choices: Choices) -> Iterator[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if data.startswith(b"PK"):
            _refuse_large_archive(data)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [n for n in workbook.sheet_names if fold(n) == fold(choices.sheet or n)]
        if not names:
            known = ", ".join(workbook.sheet_names)
            raise InputError(tr("it has no such sheet, only {names}.", names=known))
        cells = 0
        for name in names:
            sheet = workbook.get_sheet_by_name(name)
            # The size of an .xls or .ods sheet is known only now.
            cells += (sheet.end[0] + 1) * (sheet.end[1] + 1) if sheet.end else 0
            if cells > MAX_CELLS:
                raise _too_large()
            rows = [list(map(_cell, row)) for row in sheet.to_python(skip_empty_area=False)]
            # A label merged over several rows holds for each of them.
            for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
                for row in rows[top + 1 : bottom + 1]:
                    if left < len(row):
                        row[left] = rows[top][left]
            yield Sheet(f"{path} [{name}]", name, rows)
    except InputError:
        raise
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError):
        raise InputError(tr("the file is corrupt or encrypted, or is not a workbook.")) from None


def _refuse_large_archive(data: bytes) -> None:
    """The library fills the rectangle out to the furthest cell, so that is measured first."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(entry.file_size for entry in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise _too_large()
        cells = 0
        for entry in archive.infolist():
            if "worksheets/" in entry.filename and not entry.flag_bits & 1:
                with archive.open(entry) as file:
                    xml = file.read(entry.file_size)
                filled = rb' r="([A-Z]{1,3})\d+"[^>]*(?<!/)>'
                columns = [column_number(x.decode()) for x in set(re.findall(filled, xml))]
                last_value = max(xml.rfind(b"v>"), xml.rfind(b"is>"))
                rows = re.findall(
                    rb' r="[A-Z]+(\d+)"', xml[max(0, last_value - 40_000) : last_value]
                )
                cells += max(columns, default=0) * int(rows[-1] if rows else 0)
        if cells > MAX_CELLS:
            raise _too_large()


def _cell(value: Any) -> Cell:
    if type(value) is float:
        return value
    if type(value) is int:
        return float(value)
    return value.isoformat()[:10] if isinstance(value, date) else _text(str(value))


def _text(text: str) -> str:
    bare = text.strip() if text.isascii() else unicodedata.normalize("NFC", trim(text))
    if text[:1] in _INDENTS and (body := bare.lstrip(_INDENTS))[:1].isalpha():
        (indented := Indented(body)).depth = len(text) - len(text.lstrip(_INDENTS))
        return indented
    return bare


def _decoded(data: bytes, path: Path, choices: Choices, say: Say) -> str:
    marked = (encoding for mark, encoding in _MARKS.items() if data.startswith(mark))
    encoding = choices.encoding or next(marked, None)
    if not encoding and data[:200].count(0) > len(data[:200]) / 3:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8").removeprefix("\ufeff")
    except (UnicodeError, LookupError):
        if encoding:
            raise InputError(tr("it is not in the encoding {name}.", name=encoding)) from None

    lenient = data.decode("utf-8", "replace")
    if sum(map(lenient.lower().count, _PORTUGUESE_LETTERS)) > lenient.count("\ufffd"):
        row = lenient.count("\n", 0, lenient.index("\ufffd")) + 1
        say(tr("{path}: row {row} has a character that is not UTF-8.", path=path, row=row))
        return lenient

    def letters(page: str) -> int:
        return sum(map(data[:MEGABYTE].decode(page, "ignore").lower().count, _PORTUGUESE_LETTERS))

    page = max(_CODE_PAGES, key=letters)
    say(tr("{path}: read as {name}. If accents look wrong, give --encoding.", path=path, name=page))
    return data.decode(page, "replace")


def _text_rows(text: str) -> list[list[Cell]]:
    if "\0" in text or re.match(r"\s*<(!doctype|html|table|\?xml|meta)|%PDF", text, re.IGNORECASE):
        raise InputError(tr("this is not a table. Open it in a spreadsheet and save it as .xlsx."))
    declared = re.match(r'"?sep=(.)"?\r?\n', text)
    separator = declared[1] if declared else max(_SEPARATORS, key=lambda s: _regularity(text, s))
    if text.count(separator) + text.count("\n") > MAX_CELLS:
        raise _too_large()
    reader = _reader(text.rstrip("\x1a"), separator)
    cleaned = cache(_text)  # most cells are repeated
    try:
        rows: list[list[Cell]] = [list(map(cleaned, row)) for row in reader]
    except csv.Error:
        raise InputError(
            tr("a quotation mark before row {row} is never closed.", row=reader.line_num)
        ) from None
    if declared:
        rows[0] = []
    width = max(map(len, rows), default=0)
    if width * len(rows) > MAX_CELLS:
        raise _too_large()
    for row in rows:
        row.extend([""] * (width - len(row)))
    return rows


def _reader(text: str, separator: str) -> Any:
    return csv.reader(
        io.StringIO(text, newline=""),
        delimiter=separator,
        skipinitialspace=f'{separator} "' in text[:100_000],
    )


def _regularity(text: str, separator: str) -> int:
    """How many of the first rows this separator cuts into the same number of cells."""
    try:
        widths = Counter(len(row) for row in islice(_reader(text[:100_000], separator), 300))
    except csv.Error:
        return 0
    return max((count for width, count in widths.items() if width > 1), default=0)
