"""Building xlproj.xlam from the add-in that comes with xlwings."""

import re
import struct
import tempfile
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path

from lxml import etree

from xlproj.errors import InputError
from xlproj.functions import FUNCTIONS
from xlproj.hosts.excel import vba_source
from xlproj.hosts.excel.ribbon import ribbon_xml
from xlproj.hosts.excel.vba_source import BuildError
from xlproj.language import tr
from xlproj.version import __version__
from xlproj.xlsx.package import Element, Package, add_child

_PROJECT = "xlproj"
_MARK = "xlproj add-in"
_UNSTAMPED = "0.1.0"  # the only version whose add-ins do not state it
_VBA, _RIBBON, _PROPERTIES = "xl/vbaProject.bin", "customUI/customUI.xml", "docProps/core.xml"
_X14 = "http://schemas.microsoft.com/office/spreadsheetml/2009/9/main"
_ARGUMENT_HELP = "{8193D73E-4604-4355-AFF4-8A2333D13BE4}"


def build_add_in(python: str, templates: Mapping[str, str]) -> bytes:
    """The add-in that starts the interpreter ``python``, in the current language."""
    xlwings = metadata.distribution("xlwings")
    stock = Path(str(xlwings.locate_file("xlwings/quickstart_addin_ribbon.xlam")))
    package = Package(_with_our_modules(stock, xlwings.version, python))
    package.parts[_VBA] = _renamed_project(package.parts[_VBA])
    package.set_xml(_RIBBON, ribbon_xml(templates))
    _edit_workbook(package)
    _empty_settings_sheet(package)
    _set_properties(package)
    return package.to_bytes()


def is_our_add_in(data: bytes) -> bool:
    try:
        return Package(data).xml(_PROPERTIES).findtext("{*}subject") == _MARK
    except InputError:
        return False


def version_of(add_in: bytes) -> str:
    """Empty if it is not ours."""
    if not is_our_add_in(add_in):
        return ""
    return Package(add_in).xml(_PROPERTIES).findtext("{*}version") or _UNSTAMPED


def _with_our_modules(stock: Path, version: str, python: str) -> bytes:
    from pyopenvba import ExcelFile

    with ExcelFile(stock) as file, tempfile.TemporaryDirectory() as folder:
        project = file.vba_project()
        sources = vba_source.handwritten_modules() | {
            "xlwings": vba_source.xlwings_module(file.get_module("xlwings"), version),
            "Settings": vba_source.settings_module(python),
            "Functions": vba_source.wrappers_module(),
        }
        sources["ThisWorkbook"] = file.get_module("ThisWorkbook") + sources["ThisWorkbook"]
        for name in ("Dictionary", "RibbonMyAddin"):
            project.delete_module(name)
        file.remove_reference("MSForms")  # unused, and a missing reference stops all VBA
        for name, source in sources.items():
            store = file.set_module if name in file.module_names() else project.add_module
            store(name, re.sub("\r?\n", "\r\n", source))
        file.save(Path(folder) / "draft.xlam")
        return (Path(folder) / "draft.xlam").read_bytes()


def _renamed_project(binary: bytes) -> bytes:
    """Two add-ins whose VBA projects share a name cannot both be referenced."""
    from pyopenvba.cfb import CFB
    from pyopenvba.vba import compress, decompress

    def name_record(name: str) -> bytes:
        return struct.pack("<HI", 4, len(name)) + name.encode()

    storage = CFB.from_bytes(binary)
    directory = decompress(storage.get_stream_in_storage("VBA", "dir"))
    directory = _replaced(directory, name_record("MyAddin"), name_record(_PROJECT))
    storage.write_stream_in_storage("VBA", "dir", compress(directory))
    text = _replaced(storage.get_stream("PROJECT"), b'"MyAddin"', f'"{_PROJECT}"'.encode())
    # The format allows no blank line among the windows of the last section.
    before, heading, windows = text.partition(b"[Workspace]")
    storage.write_stream("PROJECT", before + heading + re.sub(rb"(\r\n)+", b"\r\n", windows))
    return bytes(storage.to_bytes())


def _replaced(data: bytes, old: bytes, new: bytes) -> bytes:
    if data.count(old) != 1:
        raise BuildError(f"xlwings' add-in does not have {old!r} exactly once.")
    return data.replace(old, new)


def _edit_workbook(package: Package) -> None:
    root = package.xml(package.workbook_part)
    etree.strip_elements(root, "{*}AlternateContent")  # the folder in which xlwings was built
    _only(root, "{*}sheets/{*}sheet").set("name", _PROJECT)
    extension = add_child(_only(root, "{*}extLst"), "ext", uri=_ARGUMENT_HELP)
    names = etree.SubElement(extension, f"{{{_X14}}}definedNames", nsmap={"x14": _X14})
    for function in FUNCTIONS.values():
        entry = add_child(names, "definedName", name=function.name)
        helps = add_child(entry, "argumentDescriptions", count=str(len(function.arguments)))
        for index, argument in enumerate(function.arguments):
            add_child(helps, "argumentDescription", index=str(index)).text = tr(argument.help)
    package.set_xml(package.workbook_part, root)


def _empty_settings_sheet(package: Package) -> None:
    part = package.related(package.workbook_part, "worksheet") or ""
    root = package.xml(part)
    _only(root, "{*}sheetData").clear()
    package.set_xml(part, root)
    package.remove_from_workbook(package.related(package.workbook_part, "sharedStrings") or "")


def _set_properties(package: Package) -> None:
    root = package.xml(_PROPERTIES)
    values = {"title": _PROJECT, "subject": _MARK, "creator": _PROJECT, "lastModifiedBy": _PROJECT}
    for tag, text in values.items():
        _only(root, f"{{*}}{tag}").text = text
    add_child(root, "version").text = __version__
    package.set_xml(_PROPERTIES, root)


def _only(root: Element, path: str) -> Element:
    if len(found := root.findall(path)) != 1:
        raise BuildError(f"xlwings' add-in does not have {path} exactly once.")
    return found[0]
