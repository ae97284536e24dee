"""From a package to a ``Book``."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta
from itertools import islice

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.xlsx.addresses import MAX_COLUMN, MAX_ROW, Area, Position, column_number, parse_area
from xlproj.xlsx.book import (
    MAX_BOOK_CELLS,
    TEMPLATE_MARK,
    Book,
    CellError,
    Formula,
    Sheet,
    Storage,
    Table,
    Value,
)
from xlproj.xlsx.links import read_link
from xlproj.xlsx.names import relationship_id
from xlproj.xlsx.package import Element, Package, damaged
from xlproj.xlsx.text import unescape

_EPOCH = datetime(1899, 12, 30)
_TRUE = ("1", "true")
_CELL_TAG = re.compile(rb"<(\w+:)?sheetData")


def read_book(package: Package) -> Book:
    try:
        return _read_book(package)
    except InputError:
        raise
    except (ValueError, LookupError):
        raise damaged(package.workbook_part) from None


def numbered_rows(rows: Iterator[Element]) -> Iterator[tuple[int, Element]]:
    """Rows may leave out their number, and then follow the one before."""
    number = 0
    for row in rows:
        number = int(row.get("r") or number + 1)
        if not 1 <= number <= MAX_ROW:
            raise ValueError(number)
        yield number, row


def numbered_cells(row: Element) -> Iterator[tuple[int, Element]]:
    column = 0
    for cell in row.iterchildren("{*}c"):
        letters = cell.get("r", "").rstrip("0123456789")
        column = column_number(letters[:4]) if letters else column + 1
        if not 1 <= column <= MAX_COLUMN:
            raise ValueError(letters)
        yield column, cell


def stored_values(package: Package, part: str, last_row: int) -> dict[Position, Value]:
    """Those of a sheet's first rows, with the results that were last stored for its formulas."""
    strings, values = _SharedStrings(package), {}
    for row, element in numbered_rows(package.stream(part, "row")):
        if row > last_row:
            break
        for column, cell in numbered_cells(element):
            if (value := _value(cell.get("t"), _children(cell), strings, _EPOCH)) is not None:
                values[row, column] = value
    return values


def stored_text(package: Package, cell: Element) -> str:
    """What a cell that holds text, or a formula that gives some, has stored."""
    if cell.get("t") == "s":
        return _SharedStrings(package)[int(cell.findtext("{*}v", ""))]
    inline = cell.find("{*}is")
    return unescape(cell.findtext("{*}v", "")) if inline is None else _rich_text(inline)


def too_many_cells() -> InputError:
    return InputError(
        tr("the workbook is too large: the limit is {limit} cells.", limit=MAX_BOOK_CELLS)
    )


def _read_book(package: Package) -> Book:
    root = package.xml(package.workbook_part)
    links = {link.id: link for link in package.relationships(package.workbook_part)}
    listed = [
        (unescape(sheet.get("name", "")), links[relationship_id(sheet)])
        for sheet in root.iterfind("{*}sheets/{*}sheet")
    ]
    sheets = [Sheet(name, link.part) for name, link in listed if link.kind == "worksheet"]
    if sum(_count_cells(package.parts.get(sheet.part, b"")) for sheet in sheets) > MAX_BOOK_CELLS:
        raise too_many_cells()

    names = {}
    for name in root.iterfind("{*}definedNames/{*}definedName"):
        scope = listed[int(index)][0] if (index := name.get("localSheetId")) else ""
        names[scope.casefold(), name.get("name", "").casefold()] = unescape(name.text or "")
    book = Book(
        sheets={sheet.name.casefold(): sheet for sheet in sheets},
        names=names,
        tables=dict(entry for sheet in sheets for entry in _tables(package, sheet)),
        dates_from_1904=_setting(root, "workbookPr", "date1904") in _TRUE,
        rounds_as_displayed=_setting(root, "calcPr", "fullPrecision") in ("0", "false"),
    )

    strings = _SharedStrings(package)
    epoch = datetime(1904, 1, 1) if book.dates_from_1904 else _EPOCH
    for sheet in sheets:
        try:
            _read_sheet(package, sheet, strings, epoch)
        except (ValueError, LookupError):
            raise damaged(sheet.part) from None

    def stored(cell: Element) -> Value | None:
        value = cell.find("{*}v")
        return None if value is None else _value(cell.get("t"), {"v": value}, strings, epoch)

    for number, reference in enumerate(root.iterfind("{*}externalReferences/*"), 1):
        if (link := links.get(relationship_id(reference))) and link.part in package.parts:
            if package.parts[link.part].count(b"cell ") > MAX_BOOK_CELLS:
                raise too_many_cells()
            book.links[number] = read_link(package, link.part, number, stored)
    if sum(f.area.size for sheet in sheets for f in sheet.formulas.values()) > MAX_BOOK_CELLS:
        raise too_many_cells()
    for sheet in sheets:
        _forget_array_results(sheet)
        if ("", TEMPLATE_MARK) in names:
            _restore_spilling(sheet)
    return book


class _SharedStrings:
    """The workbook's texts by number, read only as far as they are asked for."""

    def __init__(self, package: Package) -> None:
        part = package.related(package.workbook_part, "sharedStrings")
        self._unread = map(_rich_text, package.stream(part, "si") if part in package.parts else ())
        self._read: list[str] = []

    def __getitem__(self, number: int) -> str:
        if number >= len(self._read):
            self._read += islice(self._unread, number + 1 - len(self._read))
        return self._read[number]


def _setting(root: Element, tag: str, attribute: str) -> str | None:
    element = root.find(f"{{*}}{tag}")
    return None if element is None else element.get(attribute)


def _count_cells(xml: bytes) -> int:
    match = _CELL_TAG.search(xml)
    opening = b"<" + ((match and match[1]) or b"") + b"c"
    return sum(xml.count(opening + following) for following in (b" ", b">", b"/"))


def _area(element: Element) -> Area:
    if (area := parse_area(element.get("ref", ""))) is None:
        raise ValueError(element.get("ref"))
    return area


def _tables(package: Package, sheet: Sheet) -> Iterator[tuple[str, Table]]:
    for link in package.relationships(sheet.part):
        if link.kind == "table":
            root = package.xml(link.part)
            columns = [unescape(c.get("name", "")).casefold() for c in root.iter("{*}tableColumn")]
            rows = int(root.get("headerRowCount", 1)), int(root.get("totalsRowCount", 0))
            name = root.get("displayName", "").casefold()
            yield name, Table(sheet.name, _area(root), columns, *rows)


def _read_sheet(package: Package, sheet: Sheet, strings: "_SharedStrings", epoch: datetime) -> None:
    def rows() -> Iterator[Element]:
        for element in package.stream(sheet.part, "row", "mergeCell"):
            if element.get("ref"):
                sheet.merged.append(_area(element))
            elif (parent := element.getparent()) is not None and "sheetData" in str(parent.tag):
                yield element

    groups: dict[str | None, Formula] = {}
    followers = {}
    for row, element in numbered_rows(rows()):
        if element.get("hidden") in _TRUE:
            sheet.hidden_rows.append(row)
        constants = sheet.constants.setdefault(row, {})
        for column, cell in numbered_cells(element):
            children = _children(cell)
            formula = children.get("f")
            if formula is not None and (formula.text or formula.get("t") == "dataTable"):
                sheet.formulas[row, column] = _formula(cell, formula, Area.at((row, column)))
                if formula.get("t") == "shared":
                    groups[formula.get("si")] = sheet.formulas[row, column]
            elif formula is not None and formula.get("t") == "shared":
                followers[row, column] = formula.get("si")
            elif (value := _value(cell.get("t"), children, strings, epoch)) is not None:
                constants[column] = value
    for (row, column), group in followers.items():
        first = groups[group]
        shift = row - first.area.top, column - first.area.left
        sheet.formulas[row, column] = replace(first, area=Area.at((row, column)), shift=shift)
    sheet.hidden_rows.sort()


def _children(cell: Element) -> dict[str, Element]:
    return {str(child.tag).rpartition("}")[2]: child for child in cell}


def _formula(cell: Element, element: Element, here: Area) -> Formula:
    text, kind = unescape(element.text or ""), element.get("t")
    if kind == "shared":
        return Formula(text, Storage.SHARED, here)
    if kind not in ("array", "dataTable"):
        return Formula(text, Storage.PLAIN, here)
    area = _area(element) if element.get("ref") else here
    if area[:2] != here[:2]:
        raise ValueError(area)
    if kind == "dataTable":
        return Formula(text, Storage.DATA_TABLE, area)
    return Formula(text, Storage.DYNAMIC_ARRAY if cell.get("cm") else Storage.FIXED_ARRAY, area)


def _value(
    kind: str | None, children: dict[str, Element], strings: "_SharedStrings", epoch: datetime
) -> Value | None:
    if "is" in children:
        return _rich_text(children["is"])
    if "v" not in children:
        return None
    text = children["v"].text or ""
    if kind in ("str", "inlineStr"):
        return unescape(text)
    if not text.strip():
        return None
    if kind == "s":
        return strings[int(text)]
    if kind == "b":
        return text.strip() in _TRUE
    if kind == "e":
        return CellError(text)
    if kind == "d":
        stamp = text if "-" in text[:5] else f"{epoch.date()}T{text.removeprefix('T')}"
        return (datetime.fromisoformat(stamp).replace(tzinfo=None) - epoch) / timedelta(days=1)
    return number if math.isfinite(number := float(text)) else CellError("#NUM!")


def _rich_text(item: Element) -> str:
    runs = [*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t")]
    return unescape("".join(run.text or "" for run in runs))


def _restore_spilling(sheet: Sheet) -> None:
    """Programs that know nothing of spilling save each spill as an array of fixed size."""
    for position, formula in sheet.formulas.items():
        if formula.storage is Storage.FIXED_ARRAY:
            sheet.formulas[position] = replace(formula, storage=Storage.DYNAMIC_ARRAY)


def _forget_array_results(sheet: Sheet) -> None:
    for formula in sheet.formulas.values():
        if formula.area.size > 1:
            for row, column in formula.area.positions():
                sheet.constants.get(row, {}).pop(column, None)
