"""Cutting the arrays of a template for Calc down to the areas and years that are filled in.

They are as large as the template allows, and nearly all their cells are padding, which an export
would calculate and copy.
"""

import re

from xlproj.xlsx.addresses import Area, parse_area
from xlproj.xlsx.book import CALC_MARK
from xlproj.xlsx.names import listed_sheets
from xlproj.xlsx.package import Element, Package
from xlproj.xlsx.reading import numbered_cells, numbered_rows, stored_values

SPARE_YEARS = 3
"""That the copy of a filled template has room for. Each takes some fifty cells for each area."""
_COPIED = re.compile(r'IF\((\w+)="","",\1\)')
"""Another such table, which a formula shows in place of a call."""
_PAD = re.compile(r"XLPROJ_PAD\(\d+,\d+,")


def shrink_arrays(package: Package) -> None:
    """Cut a Calc template's arrays to what is filled in. Any other workbook is left as it is."""
    defined = package.xml(package.workbook_part).iterfind("{*}definedNames/*")
    names = {name.get("name", ""): name.text or "" for name in defined}
    if not {CALC_MARK, "years_used", "area_names", "target_years"} <= names.keys():
        return
    parts = {sheet.name: sheet.part for sheet in listed_sheets(package)}
    sheets, ranges = [], []
    for name in ("area_names", "target_years"):
        sheet, _, cells = names[name].rpartition("!")
        if not ((area := parse_area(cells)) and (part := parts.get(sheet.strip("'")))):
            return
        sheets.append(stored_values(package, part, area.bottom))
        ranges.append(area)
    (areas, years), (of_areas, of_years) = ranges, sheets
    rows = max([areas.top, *(row for row, _ in of_areas)]) - areas.top + 1
    last = max([years.left, *(column for row, column in of_years if row == years.top)])
    width = min(years.width, last - years.left + 1 + SPARE_YEARS)
    widths = {years.width: width, 2 * years.width: 2 * width}
    for part in parts.values():
        if b"XLPROJ_PAD(" in package.parts[part]:
            _shrink(root := package.xml(part), rows, widths)
            package.set_xml(part, root)


def _shrink(root: Element, rows: int, widths: dict[int, int]) -> None:
    """Cut one sheet's tables that have a column, or a pair of columns, for each year."""
    cut: list[tuple[Area, Area]] = []
    for formula in root.iterfind("{*}sheetData/*/*/{*}f[@ref]"):
        old = parse_area(formula.get("ref", ""))
        if old and old.width in widths and _PAD.search(text := formula.text or ""):
            new = Area.at(old[:2], min(rows, old.height), widths[old.width])
            size = f"{new.height},{new.width}"
            part = rf"INDEX(\1,1,1):INDEX(\1,{size})"
            text = _COPIED.sub(f'IF({part}="","",{part})', text)
            formula.text = _PAD.sub(f"XLPROJ_PAD({size},", text)
            formula.set("ref", str(new))
            cut.append((old, new))
    for number, row in numbered_rows(root.iterfind("{*}sheetData/{*}row")):
        for old, new in cut:
            if old.top <= number <= old.bottom:
                first = old.left if number > new.bottom else new.right + 1
                row[:] = [
                    x for column, x in numbered_cells(row) if not first <= column <= old.right
                ]
