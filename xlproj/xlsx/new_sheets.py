"""Adding sheets to a workbook that already exists."""

import html
import posixpath
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count, groupby
from typing import Any, NamedTuple

from lxml import etree

from xlproj.xlsx.addresses import MAX_COLUMN, Area, Position, column_letters, quoted_sheet
from xlproj.xlsx.looks import Looks
from xlproj.xlsx.names import define_name
from xlproj.xlsx.package import Package, add_child
from xlproj.xlsx.text import escape
from xlproj.xlsx.writing import stored_form

_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"


class Cell(NamedTuple):
    """Text is never a formula. ``array`` is the range of an array formula."""

    value: Any
    formula: str = ""
    look: str = ""
    array: Area | None = None

    def holding(self, value: Any) -> "Cell":
        return Cell(value, *self[1:])


@dataclass
class NewSheet:
    """The last of ``widths`` serves all further columns. ``alerts`` are shaded when they hold."""

    name: str
    widths: Sequence[int]
    cells: dict[Position, Cell] = field(default_factory=dict)
    heights: dict[int, float] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    alerts: list[tuple[Area, str]] = field(default_factory=list)
    fits_page: bool = False
    is_hidden: bool = False

    def take(self, other: "NewSheet") -> None:
        self.cells |= other.cells
        self.heights |= other.heights
        self.merged += other.merged
        self.alerts += other.alerts


def free_name(wanted: str, taken: set[str]) -> str:
    """``taken`` has the case-folded names, and gains this one."""
    names = (wanted[:26] + f" {n}" if n > 1 else wanted[:31] for n in count(1))
    name = next(name for name in names if name.casefold() not in taken)
    taken.add(name.casefold())
    return name


def add_sheets(package: Package, sheets: Sequence[NewSheet], looks: Looks) -> None:
    workbook = package.xml(package.workbook_part)
    namespace = etree.QName(workbook).namespace or ""
    listed = workbook.findall("{*}sheets")[0]
    link_attribute = next(key for key in listed[0].keys() if key.endswith("}id"))  # noqa: SIM118
    folder = posixpath.join(posixpath.dirname(package.workbook_part), "worksheets")
    parts = (p for n in count(1) if (p := f"{folder}/sheet{n}.xml") not in package.parts)
    for sheet, part in zip(sheets, parts, strict=False):
        link = package.add_to_workbook(part, "worksheet", _CONTENT_TYPE, etree.Element("empty"))
        package.parts[part] = "".join(_xml(sheet, namespace, looks)).encode()
        number = str(1 + max(int(x.get("sheetId", 0)) for x in listed))
        entry = add_child(listed, "sheet", name=sheet.name, sheetId=number)
        entry.set(link_attribute, link)
        if sheet.is_hidden:
            entry.set("state", "hidden")
        elif not sheet.fits_page:
            first_column, index = f"{quoted_sheet(sheet.name)}!$A:$A", str(len(listed) - 1)
            define_name(workbook, "_xlnm.Print_Titles", first_column, localSheetId=index)
    package.set_xml(package.workbook_part, workbook)


def _xml(sheet: NewSheet, namespace: str, looks: Looks) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
    yield f'<worksheet xmlns="{namespace}">'
    yield f'<sheetPr><pageSetUpPr fitToPage="{sheet.fits_page:d}"/></sheetPr>'
    yield '<sheetViews><sheetView showGridLines="0" workbookViewId="0"/></sheetViews><cols>'
    for number, width in enumerate(sheet.widths, 1):
        last = number if number < len(sheet.widths) else MAX_COLUMN
        yield f'<col min="{number}" max="{last}" width="{width}" customWidth="1"/>'
    yield "</cols><sheetData>"
    for row, positions in groupby(sorted(sheet.cells), key=lambda at: at[0]):
        height = f' ht="{sheet.heights[row]}" customHeight="1"' if row in sheet.heights else ""
        cells = "".join([_cell(at, sheet.cells[at], looks) for at in positions])
        yield f'<row r="{row}"{height}>{cells}</row>'
    yield "</sheetData>"
    if sheet.merged:
        yield "<mergeCells>"
        yield from (f'<mergeCell ref="{area}"/>' for area in sheet.merged)
        yield "</mergeCells>"
    for priority, (area, condition) in enumerate(sheet.alerts, 1):
        yield (
            f'<conditionalFormatting sqref="{area}"><cfRule type="expression" dxfId="{looks.alert}"'
            f' priority="{priority}"><formula>{_escape_xml(condition)}</formula></cfRule>'
            "</conditionalFormatting>"
        )
    yield '<pageMargins left="0.4" right="0.4" top="0.5" bottom="0.6" header="0.3" footer="0.3"/>'
    size = 'fitToHeight="0"' if sheet.fits_page else 'scale="75" pageOrder="overThenDown"'
    yield f'<pageSetup paperSize="9" orientation="landscape" {size}/></worksheet>'


def _escape_xml(text: str) -> str:
    return html.escape(text, quote=False)  # xml.sax would import urllib


def _cell(at: Position, cell: Cell, looks: Looks) -> str:
    value, formula, look, array = cell
    start = f'<c r="{column_letters(at[1])}{at[0]}" s="{looks[look]}"'
    if value is None and not formula:
        return start + "/>"
    kind, text = stored_form("" if value is None else value)
    if kind == "str":
        text = _escape_xml(text)
        if not formula:
            return f'{start} t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
    if formula:
        opening = f'<f t="array" ref="{array}">' if array else "<f>"
        formula = f"{opening}{_escape_xml(escape(formula))}</f>"
    return f'{start} t="{kind or "n"}">{formula}<v>{text}</v></c>'
