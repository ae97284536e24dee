"""The sheet that says how an exported copy was made."""

import posixpath
from collections.abc import Sequence
from datetime import date
from itertools import count

from lxml import etree

from xlproj.language import tr
from xlproj.xlsx.addresses import cell_name
from xlproj.xlsx.package import Package, add_child
from xlproj.xlsx.text import escape

_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
_WIDTHS = (22, 14, 150)


def add_record(
    package: Package,
    version: str,
    today: date,
    replaced: Sequence[Sequence[str]],
    warnings: Sequence[Sequence[str]],
) -> None:
    """``replaced`` has the sheet, the cells and the text of each formula that became a value.

    So has ``warnings``, with the text of the warning.
    """
    workbook = package.xml(package.workbook_part)
    namespace = etree.QName(workbook).namespace or ""
    root = etree.Element(f"{{{namespace}}}worksheet", nsmap={None: namespace})
    add_child(add_child(root, "sheetPr"), "pageSetUpPr", fitToPage="1")
    columns = add_child(root, "cols")
    for number, width in enumerate(_WIDTHS, 1):
        add_child(
            columns, "col", min=str(number), max=str(number), width=str(width), customWidth="1"
        )
    lines = [
        [
            tr(
                "The formulas below were replaced by their values, which do not follow later"
                " changes."
            )
        ],
        ["xlproj", version],
        [tr("Date"), today.isoformat()],
        [],
        *([[tr("Worksheet"), tr("Cells"), tr("Warning")], *warnings, []] if warnings else []),
        [tr("Worksheet"), tr("Cells"), tr("Formula")],
        *replaced,
    ]
    data = add_child(root, "sheetData")
    for number, line in enumerate(lines, 1):
        row = add_child(data, "row", r=str(number))
        for column, text in enumerate(line, 1):
            cell = add_child(row, "c", r=cell_name((number, column)), t="inlineStr")
            add_child(add_child(cell, "is"), "t").text = escape(text)
    add_child(root, "pageSetup", paperSize="9", orientation="landscape", fitToHeight="0")

    sheets = workbook.findall("{*}sheets")[0]
    taken = {sheet.get("name", "").casefold() for sheet in sheets}
    name = next(
        n for n in ("xlproj" + (f" {i}" if i > 1 else "") for i in count(1)) if n not in taken
    )
    folder = posixpath.join(posixpath.dirname(package.workbook_part), "worksheets")
    part = next(p for p in (f"{folder}/sheet{i}.xml" for i in count(1)) if p not in package.parts)
    link = package.add_to_workbook(part, "worksheet", _CONTENT_TYPE, root)
    sheet_id = 1 + max(int(sheet.get("sheetId", 0)) for sheet in sheets)
    link_attribute = next(key for key in sheets[0].keys() if key.endswith("}id"))  # noqa: SIM118
    add_child(sheets, "sheet", name=name, sheetId=str(sheet_id)).set(link_attribute, link)
    package.set_xml(package.workbook_part, workbook)
