"""The metadata record that marks an array formula as one that spills."""

import posixpath

from lxml import etree

from xlproj.xlsx.package import Element, Package, add_child, new_element

_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheetMetadata+xml"
_NAMESPACE = "http://schemas.microsoft.com/office/spreadsheetml/2017/dynamicarray"
_EXTENSION = "{bdbb8cdc-fa1e-496e-a857-3c3f30c029c3}"
_TYPE = "XLDAPR"
_BEHAVIOURS = (
    "copy", "pasteAll", "pasteValues", "merge", "splitFirst", "rowColShift", "clearFormats",
    "clearComments", "assign", "coerce", "cellMeta",
)  # fmt: skip
_SECTIONS = (
    "metadataTypes", "metadataStrings", "mdxMetadata", "futureMetadata", "cellMetadata",
    "valueMetadata", "extLst",
)  # fmt: skip


def dynamic_array_index(package: Package) -> int:
    """The ``cm`` attribute for a spilling cell. The record is added if the workbook lacks it."""
    part = package.related(package.workbook_part, "sheetMetadata")
    if part is None:
        part = posixpath.join(posixpath.dirname(package.workbook_part), "metadata.xml")
        namespace = etree.QName(package.xml(package.workbook_part)).namespace or ""
        empty = etree.Element(f"{{{namespace}}}metadata", nsmap={None: namespace})
        package.add_to_workbook(part, "sheetMetadata", _CONTENT_TYPE, empty)
    root = package.xml(part)

    types = [entry.get("name") for entry in root.iterfind("{*}metadataTypes/{*}metadataType")]
    if _TYPE not in types:
        types.append(_TYPE)
        _declare_type(root)
    type_number = str(types.index(_TYPE) + 1)
    for index, record in enumerate(root.iterfind("{*}cellMetadata/{*}bk/{*}rc"), 1):
        if record.get("t") == type_number:
            return index
    records = _section(root, "cellMetadata")
    add_child(_append(records, "bk"), "rc", t=type_number, v="0")
    package.set_xml(part, root)
    return len(records)


def _declare_type(root: Element) -> None:
    flags = dict.fromkeys(_BEHAVIOURS, "1")
    types = _section(root, "metadataTypes")
    _append(types, "metadataType", name=_TYPE, minSupportedVersion="120000", **flags)
    future = _new_section(root, "futureMetadata", name=_TYPE)
    etree.SubElement(
        add_child(add_child(_append(future, "bk"), "extLst"), "ext", uri=_EXTENSION),
        f"{{{_NAMESPACE}}}dynamicArrayProperties",
        {"fDynamic": "1", "fCollapsed": "0"},
        nsmap={"xda": _NAMESPACE},
    )


def _section(root: Element, name: str) -> Element:
    section = root.find(f"{{*}}{name}")
    return _new_section(root, name) if section is None else section


def _new_section(root: Element, tag: str, /, **attributes: str) -> Element:
    earlier = _SECTIONS[: _SECTIONS.index(tag) + 1]
    section = new_element(root, tag, **attributes)
    root.insert(sum(etree.QName(child).localname in earlier for child in root), section)
    return section


def _append(section: Element, tag: str, /, **attributes: str) -> Element:
    child = add_child(section, tag, **attributes)
    section.set("count", str(len(section)))
    return child
