"""The values that a workbook stores with each link to another workbook."""

from collections.abc import Callable

from xlproj.xlsx.addresses import parse_area
from xlproj.xlsx.book import Link, Sheet, Value
from xlproj.xlsx.package import Element, Package
from xlproj.xlsx.text import unescape


def read_link(
    package: Package, part: str, number: int, value: Callable[[Element], Value | None]
) -> Link:
    """A sheet with no stored values is left out, since its cells would all pass for blank."""
    root = package.xml(part)
    titles = [unescape(name.get("val", "")) for name in root.iterfind(".//{*}sheetName")]
    sheets = {}
    for data in root.iterfind(".//{*}sheetData"):
        index = int(data.get("sheetId", 0))
        sheet = Sheet(f"xlproj link {number} sheet {index}", part)
        for cell in data.iter("{*}cell"):
            if (area := parse_area(cell.get("r", ""))) and (stored := value(cell)) is not None:
                sheet.constants.setdefault(area.top, {})[area.left] = stored
        if len(data):
            sheets[titles[index].casefold()] = sheet
    names = {
        name.get("name", "").casefold(): unescape(name.get("refersTo", "")).removeprefix("=")
        for name in root.iterfind(".//{*}definedName")
    }
    return Link(sheets, names)
