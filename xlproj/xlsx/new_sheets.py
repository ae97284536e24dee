"""Adding sheets to a workbook that already exists."""

import html
import posixpath
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count, groupby
from operator import itemgetter
from typing import Any, NamedTuple

from lxml import etree

from xlproj.xlsx.addresses import MAX_COLUMN, Area, Position, column_letters, quoted_sheet
from xlproj.xlsx.looks import Looks
from xlproj.xlsx.names import define_name
from xlproj.xlsx.package import Package, add_child
from xlproj.xlsx.shared_formulas import Group, formula_attributes, shared_formulas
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
        return Cell(value, self.formula, self.look, self.array)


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
    packed: list[bytes] = field(default_factory=list)
    """Rows that are already XML, which takes a fifth of the memory. They come before ``cells``."""
    groups: Iterator[int] = field(default_factory=count)
    """The numbers that are free for shared formulas."""

    def values(self, area: Area) -> list[list[Any]]:
        rows, columns = range(area.top, area.bottom + 1), range(area.left, area.right + 1)
        return [[self.cells[row, column].value for column in columns] for row in rows]

    def take(self, page: "NewSheet", looks: Looks) -> None:
        """Adds the rows of a page that lies below those that it has. Their cells are not kept."""
        self.packed += _rows(page, looks, self.groups)
        self.merged += page.merged
        self.alerts += page.alerts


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
        top, end = ("".join(x).encode() for x in (_top(sheet, namespace), _end(sheet, looks)))
        package.parts[part] = b"".join(
            [top, *sheet.packed, *_rows(sheet, looks, sheet.groups), end]
        )
        sheet.packed.clear()
        number = str(1 + max(int(x.get("sheetId", 0)) for x in listed))
        entry = add_child(listed, "sheet", name=sheet.name, sheetId=number)
        entry.set(link_attribute, link)
        if sheet.is_hidden:
            entry.set("state", "hidden")
        elif not sheet.fits_page:
            first_column, index = f"{quoted_sheet(sheet.name)}!$A:$A", str(len(listed) - 1)
            define_name(workbook, "_xlnm.Print_Titles", first_column, localSheetId=index)
    package.set_xml(package.workbook_part, workbook)


def _top(sheet: NewSheet, namespace: str) -> Iterator[str]:
    yield '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
    yield f'<worksheet xmlns="{namespace}">'
    yield f'<sheetPr><pageSetUpPr fitToPage="{sheet.fits_page:d}"/></sheetPr>'
    yield '<sheetViews><sheetView showGridLines="0" workbookViewId="0"/></sheetViews><cols>'
    for number, width in enumerate(sheet.widths, 1):
        last = number if number < len(sheet.widths) else MAX_COLUMN
        yield f'<col min="{number}" max="{last}" width="{width}" customWidth="1"/>'
    yield "</cols><sheetData>"


def _rows(sheet: NewSheet, looks: Looks, groups: Iterator[int]) -> Iterator[bytes]:
    cells = sheet.cells
    plain = {at: cell.formula for at, cell in cells.items() if cell.formula and not cell.array}
    shared = shared_formulas(plain, groups)
    for row, positions in groupby(sorted(cells), key=itemgetter(0)):
        height = f' ht="{sheet.heights[row]}" customHeight="1"' if row in sheet.heights else ""
        texts = "".join([_cell(at, cells[at], looks, shared.get(at)) for at in positions])
        yield f'<row r="{row}"{height}>{texts}</row>'.encode()


def _end(sheet: NewSheet, looks: Looks) -> Iterator[str]:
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


def _cell(at: Position, cell: Cell, looks: Looks, group: Group | None) -> str:
    value, formula, look, array = cell
    start = f'<c r="{column_letters(at[1])}{at[0]}" s="{looks[look]}"'
    if value is None and not formula:
        return start + "/>"
    kind, text = stored_form("" if value is None else value)
    if kind == "str":
        text = _escape_xml(text)
        if not formula:
            return f'{start} t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
    if group and at[0] > group.area.top:
        formula = f'<f t="shared" si="{group.number}"/>'
    elif formula:
        attributes = "".join(f' {k}="{x}"' for k, x in formula_attributes(array, group).items())
        formula = f"<f{attributes}>{_escape_xml(escape(formula))}</f>"
    return (
        f'{start} t="{kind}">{formula}<v>{text}</v></c>'
        if kind
        else f"{start}>{formula}<v>{text}</v></c>"
    )
