"""A text file as cells, whatever its encoding and its separator."""

import codecs
import csv
import io
import re
from collections import Counter
from functools import cache
from itertools import islice
from typing import Any

from xlproj.commands import hint
from xlproj.errors import InputError
from xlproj.files import MEGABYTE
from xlproj.language import tr
from xlproj.readers.account import Account
from xlproj.readers.cells.grid import Cell, refuse_if_large, text_cell

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = ("cp1252", "cp850", "mac_roman")
_LETTERS = "áàâãäçéêíñóôõöúü"
_SEPARATORS = "\t;|,"
_NEARLY, _ROWS_SAMPLED = 0.7, 300
_TEXT_FORMULA = re.compile(r'("?)="\1(\d+)"\1\1')
_EUROSTAT = re.compile(r"(\w+(?:,\w+)+)\\\w+(?=\t)")
"""Its labels are parted by commas, and its figures by tabs."""


def decoded(data: bytes, stated: str | None, account: Account) -> str:
    encoding = stated or next((name for x, name in _MARKS.items() if data.startswith(x)), None)
    if not encoding and data[:200].count(0) > len(data[:200]) / 3:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8").removeprefix("\ufeff")
    except (UnicodeError, LookupError):
        if encoding:
            raise InputError(tr("it is not in the encoding {name}.", name=encoding)) from None

    lenient = data.decode("utf-8", "replace")
    if sum(map(lenient.lower().count, _LETTERS)) > lenient.count("\ufffd"):
        row = lenient.count("\n", 0, lenient.index("\ufffd")) + 1
        account.note(tr("row {row} has a character that is not UTF-8.", row=row))
        return lenient

    def letters(page: str) -> int:
        return sum(map(data[:MEGABYTE].decode(page, "ignore").lower().count, _LETTERS))

    page = max(_CODE_PAGES, key=letters)
    advice = hint(tr("If accents look wrong, give --encoding."))
    account.note(tr("read as {name}.", name=page) + advice)
    return data.decode(page, "replace")


def rows_of(text: str) -> list[list[Cell]]:
    if "\0" in text or re.match(r"\s*<(!doctype|html|table|\?xml|meta)|%PDF", text, re.IGNORECASE):
        raise InputError(tr("this is not a table. Open it in a spreadsheet and save it as .xlsx."))
    if labels := _EUROSTAT.match(text):
        text = (labels[1] + text[labels.end() :]).replace(",", "\t")
    if '="' in text:  # a formula, by which an export keeps a code as text
        text = _TEXT_FORMULA.sub(r"\2", text)
    declared = re.match(r'"?sep=(.)"?\r?\n', text)
    separator = declared[1] if declared else _separator(text)
    refuse_if_large(text.count(separator) + text.count("\n"))
    reader = _reader(text.rstrip("\x1a"), separator)
    cleaned = cache(text_cell)  # most cells are repeated
    try:
        rows: list[list[Cell]] = [list(map(cleaned, row)) for row in reader]
    except csv.Error:
        raise InputError(
            tr("a quotation mark before row {row} is never closed.", row=reader.line_num)
        ) from None
    if declared:
        rows[0] = []
    width = max(map(len, rows), default=0)
    refuse_if_large(width * len(rows))
    for row in rows:
        row.extend([""] * (width - len(row)))
    return rows


def in_columns(rows: list[list[Cell]]) -> list[list[Cell]]:
    """Cuts up a table that is all in its first column, as when it was opened with the wrong mark.

    With no mark at all, its columns are parted by several spaces.
    """
    if not rows or any(len(row) != 1 or not isinstance(row[0], str) for row in rows):
        return rows
    text = "\n".join(str(row[0]).replace("\n", " ") for row in rows)
    for lines in (text, re.sub(" {2,}", "\t", text)):
        if 2 * _regularity(lines, _separator(lines))[0] > min(len(rows), _ROWS_SAMPLED):
            return rows_of(lines)
    return rows


def _reader(text: str, separator: str) -> Any:
    return csv.reader(
        io.StringIO(text, newline=""),
        delimiter=separator,
        skipinitialspace=f'{separator} "' in text[:100_000],
    )


def _separator(text: str) -> str:
    """That which cuts the most rows alike. Decimal commas do so too, but into fewer cells."""
    cuts = {separator: _regularity(text, separator) for separator in _SEPARATORS}
    commas, width = cuts.pop(",")
    best = max(cuts, key=lambda separator: cuts[separator][0])
    rows, cells = cuts[best]
    return best if rows >= commas * (_NEARLY if cells >= width else 1) else ","


def _regularity(text: str, separator: str) -> tuple[int, int]:
    """How many of the first rows this separator cuts into the same number of cells, and that."""
    try:
        widths = Counter(
            len(row) for row in islice(_reader(text[:100_000], separator), _ROWS_SAMPLED)
        )
    except csv.Error:
        return 0, 0
    return max(((count, width) for width, count in widths.items() if width > 1), default=(0, 0))
