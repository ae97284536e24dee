"""The sheets and the defined names that a workbook lists, without reading any cell."""

from typing import NamedTuple

from xlproj.xlsx.package import Element, Package, add_child, new_element
from xlproj.xlsx.text import unescape


class ListedSheet(NamedTuple):
    name: str
    part: str
    is_hidden: bool


def listed_sheets(package: Package) -> list[ListedSheet]:
    """The worksheets, in the order of their tabs."""
    links = {link.id: link for link in package.relationships(package.workbook_part)}
    return [
        ListedSheet(unescape(x.get("name", "")), link.part, x.get("state", "visible") != "visible")
        for x in package.xml(package.workbook_part).iterfind("{*}sheets/{*}sheet")
        if (link := links[relationship_id(x)]).kind == "worksheet"
    ]


def relationship_id(element: Element) -> str:
    return next((value for key, value in element.items() if key.endswith("}id")), "")


def defined_names(workbook: Element) -> set[str]:
    """Case-folded."""
    return {x.get("name", "").casefold() for x in workbook.iterfind("{*}definedNames/*")}


def define_name(workbook: Element, name: str, formula: str, **attributes: str) -> None:
    if (names := workbook.find("{*}definedNames")) is None:
        before = workbook.iterchildren("{*}sheets", "{*}functionGroups", "{*}externalReferences")
        list(before)[-1].addnext(names := new_element(workbook, "definedNames"))
    add_child(names, "definedName", name=name, **attributes).text = formula
