"""A workbook file as its parts, and the refusal of files that are not sound workbooks."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from urllib.parse import unquote

from lxml import etree

from xlproj.errors import InputError
from xlproj.files import MEGABYTE
from xlproj.language import tr

MAX_FILE_BYTES = 100 * MEGABYTE
MAX_UNPACKED_BYTES = 400 * MEGABYTE
MAX_PARTS = 10_000

Element = etree._Element

CONTENT_TYPES = "[Content_Types].xml"
_OLE_SIGNATURE = bytes.fromhex("d0cf11e0a1b11ae1")
_DECLARATION = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'


@dataclass(frozen=True)
class Relationship:
    """``kind`` is the last word of the relationship's type, such as "worksheet"."""

    id: str
    kind: str
    part: str


class Package:
    """The parts by name, in their original order."""

    def __init__(self, data: bytes) -> None:
        self.parts = _unpack(data)
        self._spelling = {name.lower(): name for name in self.parts}
        if "content.xml" in self.parts:
            raise InputError(tr("this is an OpenDocument file. Save it as .xlsx."))
        main = self.related("", "officeDocument") if CONTENT_TYPES in self.parts else None
        if main is not None and main.endswith(".bin"):
            raise InputError(tr("this is a binary workbook (.xlsb). Save it as .xlsx."))
        if main is None or etree.QName(self.xml(main)).localname != "workbook":
            raise InputError(tr("this is not an Excel workbook."))
        self.workbook_part = main

    @property
    def has_macros(self) -> bool:
        return b"macroEnabled.main" in self.parts[CONTENT_TYPES]

    def xml(self, part: str) -> Element:
        try:
            return etree.fromstring(self._source(part), etree.XMLParser(resolve_entities=False))
        except etree.XMLSyntaxError:
            raise damaged(part) from None

    def stream(self, part: str, *tags: str) -> Iterator[Element]:
        """The elements with these names, each discarded after use, for parts that may be large."""
        source = io.BytesIO(self._source(part))
        names = [f"{{*}}{tag}" for tag in tags]
        try:
            for _, element in etree.iterparse(source, tag=names, resolve_entities=False):
                yield element
                element.clear()
        except etree.XMLSyntaxError:
            raise damaged(part) from None

    def set_xml(self, part: str, root: Element) -> None:
        self._spelling[part.lower()] = part
        self.parts[part] = _DECLARATION + etree.tostring(root, encoding="UTF-8")

    def relationships(self, part: str) -> list[Relationship]:
        if relationships_part(part) not in self.parts:
            return []
        return [
            Relationship(
                link.get("Id", ""),
                link.get("Type", "").rpartition("/")[2],
                self._target(part, link),
            )
            for link in self.xml(relationships_part(part)).iterfind("{*}Relationship")
            if link.get("TargetMode") != "External"
        ]

    def related(self, part: str, kind: str) -> str | None:
        return next((link.part for link in self.relationships(part) if link.kind == kind), None)

    def add_to_workbook(self, part: str, kind: str, content_type: str, root: Element) -> str:
        """Add a part and its content type. Returns the id of the workbook's link to it."""
        self.set_xml(part, root)
        types = self.xml(CONTENT_TYPES)
        if not any(entry.get("PartName") == f"/{part}" for entry in types):
            add_child(types, "Override", PartName=f"/{part}", ContentType=content_type)
            self.set_xml(CONTENT_TYPES, types)
        links = self.xml(relationships_part(self.workbook_part))
        kinds = [link.get("Type", "") for link in links]
        base = next(k for k in kinds if k.endswith("/worksheet")).removesuffix("worksheet")
        taken = {link.get("Id") for link in links}
        free = next(f"rId{n}" for n in count(1) if f"rId{n}" not in taken)
        target = posixpath.relpath(part, posixpath.dirname(self.workbook_part))
        add_child(links, "Relationship", Id=free, Type=base + kind, Target=target)
        self.set_xml(relationships_part(self.workbook_part), links)
        return free

    def remove_from_workbook(self, part: str) -> None:
        """Remove a part, those that only it links to, and every mention of them."""
        gone = {part, relationships_part(part), *(link.part for link in self.relationships(part))}
        self.parts = {name: data for name, data in self.parts.items() if name not in gone}
        types, links = self.xml(CONTENT_TYPES), self.xml(relationships_part(self.workbook_part))
        types[:] = [entry for entry in types if entry.get("PartName", "")[1:] not in gone]
        extension = part.rpartition(".")[2]
        if not any(name.endswith(f".{extension}") for name in self.parts):
            types[:] = [entry for entry in types if entry.get("Extension") != extension]
        links[:] = [link for link in links if self._target(self.workbook_part, link) != part]
        self.set_xml(CONTENT_TYPES, types)
        self.set_xml(relationships_part(self.workbook_part), links)

    def to_bytes(self, effort: int = 6) -> bytes:
        """The same parts always give the same bytes. ``effort`` is zlib's level, from 1 to 9."""
        buffer = io.BytesIO()
        with zipfile.ZipFile(buffer, "w") as archive:
            for name, data in self.parts.items():
                archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED, effort)
        return buffer.getvalue()

    def _source(self, part: str) -> bytes:
        # The format forbids a DTD, and an entity left unexpanded would read as an empty cell.
        if part not in self.parts or b"<!DOCTYPE" in self.parts[part][:4096].replace(b"\0", b""):
            raise damaged(part)
        return self.parts[part]

    def _target(self, part: str, link: Element) -> str:
        path = posixpath.join("/", posixpath.dirname(part), link.get("Target", ""))
        name = posixpath.normpath(path.replace("\\", "/")).lstrip("/")
        return self._spelling.get(name.lower()) or self._spelling.get(unquote(name).lower(), name)


def new_element(beside: Element, name: str, /, **attributes: str) -> Element:
    """An element in the namespace of ``beside``."""
    tag = str(beside.tag)
    return beside.makeelement(tag[: tag.find("}") + 1] + name, attributes)


def add_child(parent: Element, name: str, /, **attributes: str) -> Element:
    child = new_element(parent, name, **attributes)
    parent.append(child)
    return child


def damaged(part: str) -> InputError:
    return InputError(tr("the workbook is corrupt: its part {part} cannot be read.", part=part))


def relationships_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _unpack(data: bytes) -> dict[str, bytes]:
    encrypted = InputError(tr("the workbook is encrypted. Save a copy without a password."))
    if data.startswith(_OLE_SIGNATURE):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise encrypted
        raise InputError(
            tr("this is an old .xls file, or an encrypted one. Save it as .xlsx, with no password.")
        )
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = [entry for entry in archive.infolist() if not entry.is_dir()]
            if len(entries) > MAX_PARTS or sum(e.file_size for e in entries) > MAX_UNPACKED_BYTES:
                raise InputError(
                    tr(
                        "the workbook is too large: the limit is {limit} MB unpacked, in {parts}"
                        " parts.",
                        limit=MAX_UNPACKED_BYTES // MEGABYTE,
                        parts=MAX_PARTS,
                    )
                )
            if any(entry.flag_bits & 1 for entry in entries):
                raise encrypted
            return {entry.filename: _read_entry(archive, entry) for entry in entries}
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError):
        raise InputError(tr("the file is corrupt, or is not an .xlsx or .xlsm workbook.")) from None


def _read_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise NotImplementedError
    # Asking for the declared size keeps a false declaration from filling the memory.
    with archive.open(entry) as file:
        return file.read(entry.file_size + 1)
