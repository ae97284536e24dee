"""What a reference in a formula points to: an area, or the formula behind a defined name."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from xlproj.hosts.headless.syntax import Unsupported
from xlproj.language import tr
from xlproj.xlsx.addresses import (
    MAX_COLUMN,
    MAX_ROW,
    Area,
    Position,
    column_letters,
    parse_area,
    quoted_sheet,
)
from xlproj.xlsx.book import Book, CellError, Sheet, Table

_QUALIFIED = re.compile(r"(?:'((?:[^']|'')+)'|((?:\[[^\]]*\])?[^'!\[]*))!(.+)", re.DOTALL)
_LINKED = re.compile(r"\[(\d{1,5})\](.*)", re.DOTALL)
_STRUCTURED = re.compile(r"([^\[\]]*)\[(.*)\]", re.DOTALL)
_BRACKETED = re.compile(r"\[((?:'.|[^\]'])*)\]", re.DOTALL)


class Range(NamedTuple):
    sheet: str
    area: Area

    def __str__(self) -> str:
        return _address(*self)


@lru_cache(maxsize=4096)
def _address(sheet: str, area: Area) -> str:
    address = str(area)
    # In these forms the engine stops at the last cell in use.
    if area.height == MAX_ROW:
        address = f"{column_letters(area.left)}:{column_letters(area.right)}"
    elif area.width == MAX_COLUMN:
        address = f"{area.top}:{area.bottom}"
    return f"{quoted_sheet(sheet)}!{address}"


@dataclass(frozen=True)
class Definition:
    name: str
    formula: str


def resolve(
    text: str, book: Book, sheet: Sheet, position: Position, shift: Position = (0, 0)
) -> Range | Definition | CellError:
    """Follow ``text`` as the formula at ``position`` on ``sheet`` means it."""
    target = text
    if match := _QUALIFIED.fullmatch(text):
        qualifier = (match[1] or match[2]).replace("''", "'").removeprefix("[0]")
        if "[" in qualifier:
            return _in_link(qualifier, match[3], book, shift)
        if ":" in qualifier:
            raise Unsupported(tr("it reads a range across several sheets"))
        if qualifier and qualifier.casefold() not in book.sheets:
            return CellError("#REF!")
        sheet, target = book.sheets[qualifier.casefold()] if qualifier else sheet, match[3]
    if area := parse_area(target, shift):
        return Range(sheet.name, area)
    if match := _STRUCTURED.fullmatch(target):
        table = book.tables.get(match[1].casefold()) or _table_around(
            book, sheet, position, match[1]
        )
        return _table_part(table, match[2], position[0]) if table else CellError("#REF!")
    if ":" in target:
        return Definition(target, ":".join(f"({end})" for end in target.split(":")))
    for scope in (sheet.name.casefold(), ""):
        if formula := book.names.get((scope, target.casefold())):
            return Definition(f"{scope}!{target.casefold()}", formula)
    if table := book.tables.get(target.casefold()):
        return _table_part(table, "", position[0])
    raise Unsupported(tr("the name {name} is not defined", name=target))


def _in_link(qualifier: str, target: str, book: Book, shift: Position) -> Range:
    """As Excel does while the other workbook is closed: from the values stored with the link."""
    match = _LINKED.fullmatch(qualifier)
    if match and (link := book.links.get(int(match[1]))):
        if (sheet := link.sheets.get(match[2].casefold())) and (area := parse_area(target, shift)):
            return Range(sheet.name, area)
        if named := _QUALIFIED.fullmatch(link.names.get(target.casefold(), "")):
            title = (named[1] or named[2]).replace("''", "'")
            if parse_area(named[3]):
                return _in_link(f"[{match[1]}]{title}", named[3], book, (0, 0))
    raise Unsupported(tr("it reads another workbook, whose values are not stored with the link"))


def _table_around(book: Book, sheet: Sheet, position: Position, name: str) -> Table | None:
    tables = () if name else book.tables.values()
    here = Area.at(position)
    return next((t for t in tables if t.sheet == sheet.name and t.area.overlaps(here)), None)


def _table_part(table: Table, selection: str, row: int) -> Range | CellError:
    """The area of ``Table[selection]``, as in ``[#This Row],[a]:[b]``."""
    top, left, bottom, _ = table.area
    first, last = top + table.header_rows, bottom - table.totals_rows
    bands = {
        "#all": (top, bottom),
        "#headers": (top, first - 1),
        "#data": (first, last),
        "#totals": (last + 1, bottom),
        "#this row": (max(row, first), min(row, last)),
    }
    items = ["#this row"] if selection.startswith("@") else []
    selection = selection.removeprefix("@").casefold()
    is_list = not _BRACKETED.sub("", selection).strip(",: ")
    items += _BRACKETED.findall(selection) if is_list else [selection]
    rows = [bands[item] for item in items if item in bands] or [bands["#data"]]
    names = [re.sub("'(.)", r"\1", item) for item in items if item and item not in bands]
    if not set(names) <= set(table.columns):
        return CellError("#REF!")
    columns = [left + table.columns.index(name) for name in names] or [left, table.area.right]
    area = Area(min(r[0] for r in rows), min(columns), max(r[1] for r in rows), max(columns))
    return Range(table.sheet, area) if area.height > 0 else CellError("#REF!")
