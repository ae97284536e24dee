"""Run by tools/release.py beside a release's package: writes its record into the folder given."""

import inspect
import io
import json
import sys
import tempfile
import zipfile
from importlib import import_module
from pathlib import Path

import openpyxl
from pyopenvba import ExcelFile

import xlproj
from tests.release.probes import calls, commands, templates
from tools.release import package_digest

_PUBLIC_MODULES = "addin cli errors functions hosts.headless jobs readers udfs"
_OUR_VBA = ("Settings", "Bridge", "Links", "Ribbon", "Functions")


def main(folder):
    package = Path(xlproj.__file__).parent
    assert package.parent == Path.cwd(), "another xlproj was imported"
    flags = {command: commands.flags(command) for command in commands.COMMANDS.split()}
    facts = {
        "version": xlproj.__version__,
        "digest": package_digest(package),
        "names": _names(),
        "signatures": [function.usage for function in xlproj.FUNCTIONS.values()],
        "keywords": _keywords(),
        "flags": {command: found for command, found in flags.items() if found},
        "calls": calls.record(),
        "commands": commands.record(),
        "templates": _templates(folder),
        "vba": _add_ins(folder),
    }
    (folder / "facts.json").write_text(json.dumps(facts, default=lambda x: x.item()))


def _names():
    """What each public module exports. With no ``__all__``, what it defines."""
    found = {}
    for name in ("xlproj", *(f"xlproj.{x}" for x in _PUBLIC_MODULES.split())):
        module = import_module(name)
        own = (x for x, value in vars(module).items() if getattr(value, "__module__", "") == name)
        found[name] = sorted(getattr(module, "__all__", None) or (x for x in own if x[0] != "_"))
    return found


def _keywords():
    functions = {name: getattr(xlproj, name) for name in xlproj.__all__}
    return {
        name: [[p.name, p.kind.name] for p in inspect.signature(x).parameters.values()]
        for name, x in functions.items()
        if inspect.isfunction(x)
    }


def _templates(folder):
    found = {}
    for key in templates.ENTRIES:
        if not (data := templates.new(template := key.split()[0])):
            continue
        names = sorted(openpyxl.load_workbook(io.BytesIO(data), read_only=True).defined_names)
        if key == template or templates.ENTRIES[key].keys() <= set(names):
            found[key] = {"names": names, "results": templates.refilled(data, key, names)}
    for template in {key.split()[0] for key in found}:
        for language in ("en", "pt"):
            for suffix in (".xlsx", ".ods"):
                data = templates.new(template, language, suffix)
                (folder / f"{template}-{language}{suffix}").write_bytes(_uncompressed(data))
    return found


def _add_ins(folder):
    sys.executable = "PYTHON"  # the tests put their own in its place
    with tempfile.TemporaryDirectory() as built:
        assert commands.run("install", "--to", built)[0] == 0
        (folder / "xlproj.oxt").write_bytes(_uncompressed(Path(built, "xlproj.oxt").read_bytes()))
        with ExcelFile(Path(built, "xlproj.xlam")) as file:
            return {name: file.get_module(name) for name in _OUR_VBA}


def _uncompressed(data):
    """The same zip file with its parts stored, so that the record compresses them together."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(buffer, "w") as new:
        for name in old.namelist():
            new.writestr(zipfile.ZipInfo(name), old.read(name))
    return buffer.getvalue()


if __name__ == "__main__":
    main(Path(sys.argv[1]))
