"""Editing what surrounds a sheet's cells, and its first rows, without parsing a long table."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from lxml import etree

from xlproj.xlsx.addresses import Area, parse_area
from xlproj.xlsx.package import Element, Package, add_child, new_element

_ROW = re.compile(rb'<row r="(\d+)"')
_GAP = b"<!--the rest of the rows-->"
_BEFORE_CONDITIONS = {
    "sheetData", "sheetCalcPr", "sheetProtection", "protectedRanges", "scenarios", "autoFilter",
    "sortState", "dataConsolidate", "customSheetViews", "mergeCells", "phoneticPr",
    "conditionalFormatting",
}  # fmt: skip


@contextmanager
def editing_top(package: Package, part: str, last_row: int) -> Iterator[Element]:
    """The sheet's XML, which may lack the rows after ``last_row``. They are put back unchanged."""
    data = package.parts[part]
    end = max(data.rfind(b"</sheetData>"), 0)
    start = next((x.start() for x in _ROW.finditer(data, 0, end) if int(x[1]) > last_row), end)
    if start < end:
        package.parts[part] = data[:start] + _GAP + data[end:]
    yield (root := package.xml(part))
    package.set_xml(part, root)
    package.parts[part] = package.parts[part].replace(_GAP, data[start:end], 1)


def add_condition(root: Element, areas: list[Area], condition: str, look: int) -> None:
    """A conditional format that comes before those that the sheet has."""
    for rule in root.iter("{*}cfRule"):
        if priority := rule.get("priority"):
            rule.set("priority", str(int(priority) + 1))
    formats = new_element(root, "conditionalFormatting", sqref=" ".join(map(str, areas)))
    rule = add_child(formats, "cfRule", type="expression", dxfId=str(look), priority="1")
    add_child(rule, "formula").text = condition
    sections = root.iterchildren("{*}*")
    [x for x in sections if etree.QName(x).localname in _BEFORE_CONDITIONS][-1].addnext(formats)


def conditions_over(root: Element, area: Area) -> Iterator[Element]:
    """The formulas of the conditional formats that touch ``area``."""
    for formats in root.iterchildren("{*}conditionalFormatting"):
        areas = filter(None, map(parse_area, formats.get("sqref", "").split()))
        if any(map(area.overlaps, areas)):
            yield from formats.iterfind("{*}cfRule[@type='expression']/{*}formula")
