"""Storing calls as Excel stores those to an add-in: ``[1]!NAME(...)``, with a link to its file."""

import re

from lxml import etree

from xlproj.functions import FUNCTIONS
from xlproj.xlsx.package import Element, Package, add_child, new_element

ADD_IN_FILE = "xlproj.xlam"

_PART = "xl/externalLinks/externalLink1.xml"
_LINKS_PART = "xl/externalLinks/_rels/externalLink1.xml.rels"
_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.externalLink+xml"
_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_PACKAGE_LINKS = "http://schemas.openxmlformats.org/package/2006/relationships"
# A path relative to each user's own XLSTART folder.
_IN_STARTUP_FOLDER = (
    "http://schemas.microsoft.com/office/2006/relationships/xlExternalLinkPath/xlStartup"
)
_TEXT_OR_CALL = re.compile(rf"""("[^"]*"|'[^']*')|(?<![\w.!])({"|".join(FUNCTIONS)})\(""")


def prefix_calls(package: Package, prefix: str) -> set[str]:
    """Put ``prefix`` before each bare call in a cell, and return the functions called."""
    used = set()

    def qualified(match: re.Match[str]) -> str:
        if match[1]:
            return match[0]
        used.add(match[2])
        return prefix + match[0]

    for link in package.relationships(package.workbook_part):
        if link.kind == "worksheet":
            root = package.xml(link.part)
            for formula in root.iterfind("{*}sheetData/{*}row/{*}c/{*}f"):
                formula.text = _TEXT_OR_CALL.sub(qualified, formula.text or "")
            package.set_xml(link.part, root)
    return used


def linked_to_add_in(data: bytes) -> bytes:
    """A workbook of ours, which has no other link, with its bare calls bound to the add-in."""
    package = Package(data)
    used = prefix_calls(package, "[1]!")
    workbook = package.xml(package.workbook_part)
    link_id = package.add_to_workbook(_PART, "externalLink", _CONTENT_TYPE, _link(workbook, used))
    references = new_element(workbook, "externalReferences")
    add_child(references, "externalReference").set(_ID, link_id)
    workbook.findall("{*}sheets")[0].addnext(references)
    package.set_xml(package.workbook_part, workbook)

    links = etree.Element(f"{{{_PACKAGE_LINKS}}}Relationships", nsmap={None: _PACKAGE_LINKS})
    target = {"Type": _IN_STARTUP_FOLDER, "Target": ADD_IN_FILE, "TargetMode": "External"}
    add_child(links, "Relationship", Id="rId1", **target)
    package.set_xml(_LINKS_PART, links)
    return package.to_bytes()


def _link(workbook: Element, functions: set[str]) -> Element:
    root = etree.Element(f"{{{workbook.nsmap[None]}}}externalLink", nsmap=workbook.nsmap)
    book = add_child(root, "externalBook")
    book.set(_ID, "rId1")
    add_child(add_child(book, "sheetNames"), "sheetName", val="xlproj")
    names = add_child(book, "definedNames")
    for name in sorted(functions):
        add_child(names, "definedName", name=name)
    add_child(add_child(book, "sheetDataSet"), "sheetData", sheetId="0")
    return root
