"""Entries for named ranges, put into an .xlsx."""

import math
from collections import defaultdict
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from xlproj.errors import InputError
from xlproj.hosts.headless import Recalculation, recalculate
from xlproj.hosts.headless.references import Definition, Range, resolve
from xlproj.language import tr
from xlproj.xlsx.addresses import Area, Position
from xlproj.xlsx.book import Book, Value
from xlproj.xlsx.package import Package
from xlproj.xlsx.reading import read_book
from xlproj.xlsx.writing import put_cells

Entries = Mapping[str, Any]
"""For each defined name: one value, a list of values, or a list of rows. Arrays will do too.

A list runs down its range, or across it if the range is one row. None, NaN and "" are blank.
"""
Cells = dict[str, dict[Position, Value | None]]
"""By the name of the sheet. None clears a cell."""


class Filled(NamedTuple):
    """``typed`` has the cells that the entries wrote or cleared."""

    result: Recalculation
    typed: Cells


def calculated_with(workbook: bytes, entries: Entries) -> Filled:
    """Each named range is cleared, and then written from its top left cell. Text stays text."""
    from xlproj.export.as_workbook import freeze

    package = Package(workbook)
    book = read_book(package)
    typed = _placed(book, entries)
    for name, cells in typed.items():
        root = package.xml(part := book.sheets[name.casefold()].part)
        for cell in put_cells(root, {at: (x, "", None) for at, x in cells.items()}).values():
            freeze(cell)
        package.set_xml(part, root)
    return Filled(recalculate(package.to_bytes()), typed)


def _placed(book: Book, entries: Entries) -> Cells:
    cleared: Cells = defaultdict(dict)
    written: Cells = defaultdict(dict)
    for name, given in entries.items():
        target = _named_range(book, name)
        area, sheet = target.area, book.sheets[target.sheet.casefold()]
        rows = _rows(given, is_row=area.height == 1)
        if len(rows) > area.height or any(len(row) > area.width for row in rows):
            raise InputError(
                tr(
                    "The template has no room for all of {name}, only {height} x {width} cells.",
                    name=name,
                    height=area.height,
                    width=area.width,
                )
            )
        assert not any(area.overlaps(x.area) for x in sheet.formulas.values()), name
        examples = ((row, column) for row, line in sheet.constants.items() for column in line)
        cleared[sheet.name] |= {at: None for at in examples if area.overlaps(Area.at(at))}
        written[sheet.name] |= {
            (row, column): value
            for row, line in enumerate(rows, area.top)
            for column, value in enumerate(map(_value, line), area.left)
            if value is not None
        }
    return {sheet: cells | written[sheet] for sheet, cells in cleared.items()}


def _named_range(book: Book, name: str) -> Range:
    sheet = next(iter(book.sheets.values()))
    target = resolve(name, book, sheet, (1, 1))
    assert isinstance(target, Definition), name
    target = resolve(target.formula, book, sheet, (1, 1))
    assert isinstance(target, Range), name
    return target


def _rows(given: Any, *, is_row: bool) -> list[list[Any]]:
    def is_list(x: Any) -> bool:
        return isinstance(x, list | tuple | range) or np.ndim(x) > 0

    items = list(given) if is_list(given) else [given]
    if any(map(is_list, items)):
        return [list(row) for row in items]
    return [items] if is_row else [[x] for x in items]


def _value(cell: Any) -> Value | None:
    if isinstance(cell, bool | np.bool_):
        return bool(cell)
    if cell is None or isinstance(cell, str):
        return str(cell) if cell else None
    return None if math.isnan(cell) else float(cell)
