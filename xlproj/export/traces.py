"""Removing what ties a workbook to the add-in, or to the computer that it was saved on."""

import re

from lxml import etree

from xlproj.hosts.add_in_link import ADD_IN_FILE
from xlproj.xlsx.book import Book
from xlproj.xlsx.package import CONTENT_TYPES, Package, relationships_part

_PLAIN_WORKBOOK = b"application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"
_MACRO_WORKBOOK = b"application/vnd.ms-excel.sheet.macroEnabled.main+xml"


def remove_add_in_links(package: Package) -> dict[int, int]:
    """Remove links to the add-in, and the folders from other links.

    Returns the new number of each link that is kept.
    """
    root = package.xml(package.workbook_part)
    part_of = {link.id: link.part for link in package.relationships(package.workbook_part)}
    numbers: dict[int, int] = {}
    for references in root.findall("{*}externalReferences"):
        for number, reference in enumerate(list(references), 1):
            part = part_of.get(next(iter(reference.values()), ""), "")
            if _strip_folders(package, part) & {ADD_IN_FILE, "xlwings.xlam"}:
                references.remove(reference)
                package.remove_from_workbook(part)
            else:
                numbers[number] = len(numbers) + 1
        if not len(references):
            root.remove(references)
    package.set_xml(package.workbook_part, root)
    return numbers


def _strip_folders(package: Package, part: str) -> set[str]:
    if relationships_part(part) not in package.parts:
        return set()
    links = package.xml(relationships_part(part))
    for link in links:
        link.set("Target", re.split(r"[\\/]", link.get("Target", ""))[-1])
    package.set_xml(relationships_part(part), links)
    return {link.get("Target", "").lower() for link in links}


def remove_traces_of_machine(package: Package, book: Book) -> None:
    """Remove the saved folder, macros, xlwings' settings, and lists that the edits made stale."""
    root = package.xml(package.workbook_part)
    for alternative in root.findall("{*}AlternateContent"):
        if alternative.find(".//{*}absPath") is not None:
            root.remove(alternative)
    package.set_xml(package.workbook_part, root)

    for kind in ("calcChain", "vbaProject"):
        if part := package.related(package.workbook_part, kind):
            package.remove_from_workbook(part)
    package.parts[CONTENT_TYPES] = package.parts[CONTENT_TYPES].replace(
        _MACRO_WORKBOOK, _PLAIN_WORKBOOK
    )

    if (part := package.related("", "extended-properties")) and part in package.parts:
        properties = package.xml(part)
        etree.strip_elements(properties, "{*}HeadingPairs", "{*}TitlesOfParts", "{*}HyperlinkBase")
        package.set_xml(part, properties)
    for name in book.sheets.keys() & {"xlwings.conf", "_xlwings.conf"}:
        _blank_paths(package, book, name)


def _blank_paths(package: Package, book: Book, name: str) -> None:
    sheet = book.sheets[name]
    values = (value for row in sheet.constants.values() for value in row.values())
    paths = {value for value in values if isinstance(value, str) and re.search(r"[\\/]", value)}
    for part in filter(None, (sheet.part, package.related(package.workbook_part, "sharedStrings"))):
        root = package.xml(part)
        for text in root.iter("{*}t"):
            if text.text in paths:
                text.text = ""
        package.set_xml(part, root)
