"""xlproj.oxt, from the declarations."""

import hashlib
import io
import json
import zipfile
from collections.abc import Mapping
from pathlib import Path

from lxml import etree
from lxml.builder import ElementMaker

from xlproj.calling.declaration import Function
from xlproj.functions import FUNCTIONS
from xlproj.hosts.libreoffice import MENU_SERVICE, OPENING_SERVICE, SERVICE, registry
from xlproj.hosts.libreoffice.type_library import Parameters, type_library
from xlproj.language import N_
from xlproj.version import __version__
from xlproj.xlsx.package import Element

FILE = "xlproj.oxt"
IDENTIFIER = "org.xlproj"
INTERFACE = "org.xlproj.XFunctions"
TABLE = "[][]any"

_INSIDE = Path(__file__).parent / "inside"
_MODULES = [f"xlproj_{job}.py" for job in ("link", "mending", "menu", "printing", "search")]
_ABOUT = "about.txt"
_HREF = "{http://www.w3.org/1999/xlink}href"
_MANIFEST = "http://openoffice.org/2001/manifest"
_DESCRIPTION = "http://openoffice.org/extensions/description/2006"
_MEDIA_TYPES = {
    "xlproj.rdb": "application/vnd.sun.star.uno-typelibrary;type=RDB",
    "functions.xcu": "application/vnd.sun.star.configuration-data",
    "menu.xcu": "application/vnd.sun.star.configuration-data",
    "jobs.xcu": "application/vnd.sun.star.configuration-data",
    "xlproj_component.py": "application/vnd.sun.star.uno-component;type=Python",
}
_CALC_PASSES_THE_DOCUMENT = ("document", "com.sun.star.beans.XPropertySet")


def build_extension(python: str, templates: Mapping[str, str] = {}) -> bytes:
    """The extension starts that interpreter, and no other. The same input gives the same bytes."""
    buffer, contents = io.BytesIO(), _contents(python, templates)
    contents[_ABOUT] = f"{python} [{_digest(contents)}]".encode()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in contents.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def fingerprint(python: str, templates: Mapping[str, str]) -> str:
    """It stands in the extension's description, which is how a stale one is known."""
    return _digest(_contents(python, templates))


def _digest(contents: dict[str, bytes]) -> str:
    return hashlib.sha256(b"".join(contents.values())).hexdigest()[:12]


def _contents(python: str, templates: Mapping[str, str]) -> dict[str, bytes]:
    failure = N_("xlproj could not start {path}. Run install.py again.")
    settings = {
        "service": SERVICE,
        "menu": MENU_SERVICE,
        "opening": OPENING_SERVICE,
        "interface": INTERFACE,
        "command": [python, "-I", "-m", "xlproj.calc_worker"],
        "functions": {
            name: {"reads_dates": _reads_dates(function), "is_text": function.result.is_text}
            for name, function in FUNCTIONS.items()
        },
        "no_worker": " / ".join(
            text.format(path=python) for _, text in registry.translations(failure)
        ),
    }
    methods = {n.lower(): (returns(f), parameters(f)) for n, f in FUNCTIONS.items()}
    return {
        "META-INF/manifest.xml": _xml(_manifest()),
        "description.xml": _xml(_description()),
        "functions.xcu": _xml(registry.functions()),
        "menu.xcu": _xml(registry.menu(templates)),
        "jobs.xcu": _xml(registry.jobs()),
        "xlproj.rdb": type_library(INTERFACE, methods),
        "xlproj_component.py": (_INSIDE / "xlproj_component.py").read_bytes(),
        **{f"pythonpath/{name}": (_INSIDE / name).read_bytes() for name in _MODULES},
        "pythonpath/xlproj_settings.json": json.dumps(settings, indent=1).encode(),
    }


def is_our_extension(data: bytes) -> bool:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return "xlproj_component.py" in archive.namelist()
    except zipfile.BadZipFile:
        return False


def parameters(function: Function) -> Parameters:
    """Calc takes an argument of the type "any" as optional, and "[]any" as all the rest."""
    own = [
        (argument.name, "[]any" if argument.is_rest else "any" if argument.is_optional else TABLE)
        for argument in function.arguments
    ]
    return [_CALC_PASSES_THE_DOCUMENT, *own] if _reads_dates(function) else own


def returns(function: Function) -> str:
    """Text is returned alone where it can be: inside a table, Calc cannot compare it."""
    return "string" if function.result.is_text else TABLE


def _reads_dates(function: Function) -> bool:
    return any(argument.kind.holds_years or argument.is_rest for argument in function.arguments)


def _xml(root: Element) -> bytes:
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def _manifest() -> Element:
    make = ElementMaker(namespace=_MANIFEST, nsmap={"manifest": _MANIFEST})
    path, kind = f"{{{_MANIFEST}}}full-path", f"{{{_MANIFEST}}}media-type"
    entries = (
        make("file-entry", {path: name, kind: media}) for name, media in _MEDIA_TYPES.items()
    )
    return make("manifest", *entries)


def _description() -> Element:
    make = ElementMaker(namespace=_DESCRIPTION, nsmap={None: _DESCRIPTION})
    names = registry.translations(N_("xlproj: population projections for small areas"))
    return make(
        "description",
        make("identifier", value=IDENTIFIER),
        make("version", value=__version__),
        make("display-name", *(make("name", name, lang=locale) for locale, name in names)),
        make("extension-description", make("src", {_HREF: _ABOUT}, lang="en")),
    )
