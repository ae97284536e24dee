"""The sheets of an .xlsx, .xls or .ods."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from typing import IO

from xlproj.cells.text import fold, listed
from xlproj.errors import InputError
from xlproj.files import MEGABYTE
from xlproj.language import tr
from xlproj.readers.account import SKIPPED, Account
from xlproj.readers.cells.grid import Sheet, cells_of, refuse_if_large
from xlproj.readers.cells.text import in_columns
from xlproj.xlsx.addresses import column_number

_CHUNK, _GLANCE, _WORTH_A_GLANCE = 4 * MEGABYTE, 40_000, 50 * MEGABYTE
_FILLED_COLUMN = re.compile(rb' r="([A-Z]{1,3})\d+"[^>]*(?<!/)>')
_ROW = re.compile(rb' r="[A-Z]*(\d+)"')
_CELL_END = re.compile(rb"</(?:\w+:)?c>")
_ERROR, _TEXT = b' t="e"', b' t="str"'


def sheets_of(place: str, data: bytes, wanted: Sequence[str], account: Account) -> Iterator[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        data = _checked(data) if data.startswith(b"PK") else data
        workbook, cells = CalamineWorkbook.from_filelike(io.BytesIO(data)), 0
        names, keys = workbook.sheet_names, set(map(fold, wanted))
        if keys.difference(map(fold, names)):
            raise InputError(tr("it has no such sheet, only {names}.", names=", ".join(names)))
        if others := [name for name in names if keys and fold(name) not in keys]:
            text = tr("skipped the {names:sheet|sheets} {names}, as told.", names=listed(others))
            account.note(text, SKIPPED)
        for name in (name for name in names if name not in others):
            sheet = workbook.get_sheet_by_name(name)
            # The size of an .xls or .ods sheet is known only now.
            cells += (sheet.end[0] + 1) * (sheet.end[1] + 1) if sheet.end else 0
            refuse_if_large(cells)
            rows = cells_of(sheet.to_python(skip_empty_area=False))
            # A label merged over several rows holds for each of them.
            for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
                for row in rows[top + 1 : bottom + 1]:
                    if left < len(row):
                        row[left] = rows[top][left]
            yield Sheet(f"{place} [{name}]", name, in_columns(rows))
    except InputError:
        raise
    except (CalamineError, zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError):
        raise InputError(tr("the file is corrupt or encrypted, or is not a workbook.")) from None


def _checked(data: bytes) -> bytes:
    """The library fills the rectangle out to the furthest cell, and makes errors blank.

    So the sheets are measured first, and any error cells become text.
    """
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        entries = [entry for entry in archive.infolist() if not entry.flag_bits & 1]
        refuse_if_large(0, sum(entry.file_size for entry in entries))
        sheets, has_errors = [x for x in entries if "worksheets/" in x.filename], False
        # A glance at each chunk refuses most large sheets, in the time that unpacking takes.
        is_large = sum(entry.file_size for entry in sheets) > _WORTH_A_GLANCE
        for looked_at in (_GLANCE, _CHUNK) if is_large else (_CHUNK,):
            cells = 0
            for entry in sheets:
                with archive.open(entry) as file:
                    cells, errors = _measured(file, cells, looked_at)
                has_errors |= errors
        if not has_errors:
            return data
        with zipfile.ZipFile(buffer := io.BytesIO(), "w") as copy:
            for entry in entries:
                xml = archive.read(entry)
                copy.writestr(
                    entry.filename, xml.replace(_ERROR, _TEXT) if entry in sheets else xml
                )
    return buffer.getvalue()


def _measured(file: IO[bytes], earlier: int, looked_at: int) -> tuple[int, bool]:
    """The cells of this sheet and the ``earlier`` ones, and whether any of its own is an error."""
    width = height = filled = 0
    has_errors, edge = False, b""
    while xml := file.read(_CHUNK):
        xml, edge = edge + xml, xml[-100:]  # a tag may lie across two chunks
        has_errors |= looked_at == _CHUNK and _ERROR in xml
        if tag := _CELL_END.search(xml):
            end = xml.rfind(tag[0])
            letters = set(_FILLED_COLUMN.findall(xml, max(end - looked_at - 100, 0), end))
            width = max([width, *(column_number(x.decode()) for x in letters)])
            height = max([height, *map(int, _ROW.findall(xml, max(end - _GLANCE, 0), end)[-1:])])
            filled += 0 if width else xml.count(tag[0])  # cells need not give their addresses
            refuse_if_large(earlier + max(filled, width * height))
    return earlier + max(filled, width * height), has_errors
