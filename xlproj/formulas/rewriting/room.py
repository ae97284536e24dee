"""Preparing a template, so that its copy in plain formulas has tables of a fixed size.

A template's formulas read only the rows and years in use, through counts such as ``rows_used``.
In the copy they read a fixed number, of which some may be spare.
"""

import re
from collections.abc import Iterator

from xlproj.export.calc_arrays import SPARE_YEARS
from xlproj.formulas.notation.inputs import MOST_SPARE, Room
from xlproj.hosts.headless import Recalculation, recalculate
from xlproj.hosts.headless.references import Range
from xlproj.language import tr
from xlproj.xlsx.addresses import MAX_ROW, Area, column_letters, column_number, quoted_sheet
from xlproj.xlsx.book import CALC_MARK
from xlproj.xlsx.looks import Looks
from xlproj.xlsx.names import define_name
from xlproj.xlsx.new_sheets import Cell, NewSheet, add_sheets, free_name
from xlproj.xlsx.package import Element

_END_OF_SPAN = re.compile(r":INDEX\(\w+,\w+(?:,\w+)?")
_COUNT = re.compile(r"\b(rows|years|pairs)_used\b")
_CORNER = r"INDEX\(\$?('(?:[^']|'')+'|[^'!]+)!\$([A-Z]+):\$[A-Z]+,(\d+)(?:,1)?\)"
_STEADY_RANGE = re.compile(f"{_CORNER}:{_CORNER}")
"""A range that stays where it is when rows are inserted or deleted."""


def with_room(result: Recalculation, *, is_blank: bool) -> tuple[Recalculation, Room | None]:
    """The workbook with tables of a fixed size, recalculated, and the room that they have.

    A template that ``is_blank`` keeps all its rows and years. Any other keeps those in use.
    """
    names = result.book.names
    if not result.book.is_ours:
        return result, None
    if ("", "rows_used") not in names:
        return result, Room(is_blank=is_blank)
    room = _room(result, is_blank)
    package, taken = result.package, set(result.book.sheets)
    workbook = package.xml(package.workbook_part)
    sizes = NewSheet(free_name(tr("Room"), taken), (14,), is_hidden=True)
    counts = {"rows": room.areas, "years": room.dates, "pairs": 2 * room.dates}
    for row, (word, most) in enumerate(counts.items(), 1):
        if ("", f"{word}_used") in names:
            sizes.cells[row, 1] = Cell(f"{word}_kept")
            sizes.cells[row, 2] = Cell(most, f"MAX({most},{word}_used)")
            define_name(workbook, f"{word}_kept", f"{quoted_sheet(sizes.name)}!$B${row}")
    # In Calc's form, formulas that call no function of ours read their ranges whole.
    mirrors = _mirrors(workbook, MAX_ROW if ("", CALC_MARK) in names else room.areas, taken)
    package.set_xml(package.workbook_part, workbook)
    for part in [package.workbook_part, *(sheet.part for sheet in result.book.sheets.values())]:
        text = _END_OF_SPAN.sub(
            lambda x: _COUNT.sub(r"\1_kept", x[0]), package.parts[part].decode()
        )
        package.parts[part] = text.encode()
    add_sheets(package, [sizes, *mirrors], Looks(package))
    years = room.dates if ("", "years_used") in names else 0
    return recalculate(package, room=(room.areas, years)), room


def _room(result: Recalculation, is_blank: bool) -> Room:
    def count(name: str) -> int:
        [[value]] = result.values(name)
        return int(value) if isinstance(value, float) else 1

    areas = result.range("area_names").area.height if is_blank else count("rows_used")
    if ("", "years_used") not in result.book.names:
        return Room(areas, is_blank=is_blank)
    most = result.range("target_years").area.size
    years = most if is_blank else min(most, count("years_used") + SPARE_YEARS)
    return Room(areas, years, is_blank)


def _mirrors(workbook: Element, areas: int, taken: set[str]) -> list[NewSheet]:
    """Hidden copies of the inputs, at the same addresses, which the names of inputs then mean.

    A formula that read an input's own cell would fail for good once that row was deleted.
    """
    sheets: dict[str, NewSheet] = {}
    for name, (source, area) in _steady_ranges(workbook):
        if name.get("name", "").endswith("_now"):
            if source not in sheets:
                title = free_name(tr("{sheet}, as read", sheet=source), taken)
                sheets[source] = NewSheet(title, (14,), is_hidden=True)
            area = _mirror(sheets[source], Range(source, area), areas)
            source = sheets[source].name
        name.text = f"{quoted_sheet(source)}!{area.absolute()}"
    return list(sheets.values())


def _steady_ranges(workbook: Element) -> Iterator[tuple[Element, Range]]:
    for name in workbook.iterfind("{*}definedNames/*"):
        if match := _STEADY_RANGE.fullmatch(name.text or ""):
            sheet, left, top, _, right, bottom = match.groups()
            area = Area(int(top), column_number(left), int(bottom), column_number(right))
            yield name, Range(sheet.strip("'").replace("''", "'"), area)


def _mirror(sheet: NewSheet, source: Range, areas: int) -> Area:
    """Copy a range by formulas that survive deleted rows. Returns the area copied.

    In a long table, one last row stands for all the rows past the room.
    """
    area, name = source.area, quoted_sheet(source.sheet)
    if area.height > max(areas + 2, MOST_SPARE):
        area = area._replace(bottom=area.top + areas)
    for row, column in area.positions():
        letter = column_letters(column)
        cell = f"INDEX({name}!${letter}:${letter},ROW())"
        formula = f'IF({cell}="","",{cell})'
        if row == area.bottom < source.area.bottom:
            rest = Area(row + 1, column, source.area.bottom, column)
            formula = f'IF(COUNTA({name}!{rest.absolute()})>0,"+",{formula})'
        sheet.cells[row, column] = Cell("", formula)
    return area
