"""Storing the values of a filled .xlsx in the .ods that Calc made from the same template."""

import io
import re
import zipfile
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import deepcopy

from lxml import etree

from xlproj.books.filling.entries import Filled
from xlproj.memory import no_collection
from xlproj.xlsx.addresses import Area, Position, column_letters
from xlproj.xlsx.book import CellError, Value
from xlproj.xlsx.package import Element

_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_TYPE = f"{_OFFICE}value-type"
_HAS_A_VALUE = etree.ETXPath(f"boolean(*/@{_TYPE})")
_VALUES = [f"{_OFFICE}{kind}value" for kind in ("", "string-", "boolean-", "date-", "time-")]
_ROW, _CELLS = f"{_TABLE}table-row", (f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell")
_ROWS_REPEATED, _CELLS_REPEATED = (f"{_TABLE}number-{x}-repeated" for x in ("rows", "columns"))
_NOT_IN_XML = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")
_PICTURES_OF_THE_EXAMPLE = ("Thumbnails/", "ObjectReplacements/")
_MANIFEST = "META-INF/manifest.xml"


@no_collection()
def with_values(template: bytes, filled: Filled, tables: Sequence[tuple[str, Area]]) -> bytes:
    """``tables`` are the arrays, by sheet, that ``filled`` has without their empty cells."""
    with zipfile.ZipFile(io.BytesIO(template)) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    content, manifest = (etree.fromstring(parts[name]) for name in ("content.xml", _MANIFEST))
    for number, table in enumerate(content.iter(f"{_TABLE}table")):
        name = table.get(f"{_TABLE}name", "")
        _store(table, _new_values(filled, name), [area for own, area in tables if own == name])
        _fit_print_range(table, filled, number)
    for link in [*content.iter("{*}image"), *manifest]:
        if any(x.removeprefix("./").startswith(_PICTURES_OF_THE_EXAMPLE) for x in link.values()):
            next(link.iterancestors()).remove(link)
    for name, root in (("content.xml", content), (_MANIFEST, manifest)):
        parts[name] = etree.tostring(root, encoding="UTF-8", xml_declaration=True)

    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in parts.items():
            if not name.startswith(_PICTURES_OF_THE_EXAMPLE):
                packing = zipfile.ZIP_STORED if name == "mimetype" else zipfile.ZIP_DEFLATED
                archive.writestr(zipfile.ZipInfo(name), data, packing)
    return buffer.getvalue()


def _new_values(filled: Filled, sheet: str) -> dict[Position, Value | None]:
    values = dict(filled.typed.get(sheet, {}))
    for position, outcome in filled.result.outcomes.get(sheet, {}).items():
        cells = (None if value == "" else value for row in outcome.rows for value in row)
        values.update(zip(outcome.area(position).positions(), cells, strict=True))
    return values


def _store(table: Element, values: Mapping[Position, Value | None], arrays: Sequence[Area]) -> None:
    """Cells that are empty and stay so are left alone, as most are folded into repeats."""
    filled = [at for at, value in values.items() if value is not None]
    columns = defaultdict(set)
    stale = (
        at
        for at in _filled_positions(table)
        if at in values or any(x.overlaps(Area.at(at)) for x in arrays)
    )
    for row, column in [*filled, *stale]:
        columns[row].add(column)
    for row, element in _unfolded(table.iter(_ROW), _ROWS_REPEATED, columns):
        for column, cell in _unfolded(element.iterchildren(*_CELLS), _CELLS_REPEATED, columns[row]):
            _set(cell, values.get((row, column)))


def _spans(elements: Iterable[Element], repeats: str) -> Iterator[tuple[range, Element]]:
    """Each row or cell, with the numbers of those that it stands for."""
    start = 1
    for element in list(elements):
        end = start + int(element.get(repeats, 1))
        yield range(start, end), element
        start = end


def _filled_positions(table: Element) -> Iterator[Position]:
    for rows, element in _spans(table.iter(_ROW), _ROWS_REPEATED):
        if not _HAS_A_VALUE(element):  # as with nearly all of an array's rows
            continue
        for columns, cell in _spans(element.iterchildren(*_CELLS), _CELLS_REPEATED):
            if cell.get(_TYPE):
                yield from ((row, column) for row in rows for column in columns)


def _unfolded(
    elements: Iterable[Element], repeats: str, wanted: Iterable[int]
) -> list[tuple[int, Element]]:
    """The rows or cells with these numbers, each split out of its repeat."""
    numbers = sorted(wanted)
    found: list[tuple[int, Element]] = []
    for span, element in _spans(elements, repeats):
        if len(found) == len(numbers):
            break
        inside = numbers[len(found) : bisect_left(numbers, span.stop)]
        if len(span) == 1 or not inside:
            found += [(number, element) for number in inside]
            continue
        starts = sorted({span.start, *inside, *(n + 1 for n in inside)} - {span.stop})
        pieces = dict(zip(starts, [element, *(deepcopy(element) for _ in starts[1:])], strict=True))
        end = span.stop
        for start, piece in reversed(pieces.items()):
            piece.attrib.pop(repeats, "")
            if end - start > 1:
                piece.set(repeats, str(end - start))
            if piece is not element:
                element.addnext(piece)
            end = start
        found += [(number, pieces[number]) for number in inside]
    assert len(found) == len(numbers), "the .ods is older than its template"
    return found


def _set(cell: Element, value: Value | None) -> None:
    for name in (_TYPE, _CALC_TYPE, *_VALUES):
        cell.attrib.pop(name, "")
    for paragraph in cell.findall(f"{_TEXT}p"):
        cell.remove(paragraph)
    if value is None:
        if cell.get(f"{_TABLE}formula"):
            etree.SubElement(cell, f"{_TEXT}p")  # as Calc stores a formula's empty text
        return
    if isinstance(value, bool):
        kind, attribute, text = "boolean", "boolean-value", str(value).lower()
    elif isinstance(value, str | CellError):
        kind, attribute, text = "string", "string-value", _NOT_IN_XML.sub(" ", str(value))
    else:
        kind, attribute, text = "float", "value", repr(value + 0.0).removesuffix(".0")
    is_error = isinstance(value, CellError)
    cell.set(_TYPE, kind)
    cell.set(_OFFICE + attribute, "" if is_error else text)
    cell.set(_CALC_TYPE, "error" if is_error else kind)
    for line in text.split("\n"):
        etree.SubElement(cell, f"{_TEXT}p").text = line


def _fit_print_range(table: Element, filled: Filled, sheet: int) -> None:
    """As the extension does in a window, so that merely opening the file changes nothing."""
    for edge, place, spelt in (
        ("row", r"\d+$", str),
        ("column", r"[A-Z]+(?=\$?\d+$)", column_letters),
    ):
        area, name = table.get(f"{_TABLE}print-ranges"), f"last_printed_{edge}_{sheet}"
        if area and ("", name) in filled.result.book.names:
            [[last]] = filled.result.values(name)
            if isinstance(last, float):
                table.set(f"{_TABLE}print-ranges", re.sub(place, spelt(int(last)), area))
