"""Keeping the Portuguese catalog in step with the texts in the source."""

import ast
from pathlib import Path

import polib

import xlproj
from xlproj.language import CATALOG


def source_texts() -> dict[str, str]:
    """Each text given to ``tr`` or ``N_``, with the first module that has it."""
    package = Path(xlproj.__file__).parent
    texts: dict[str, str] = {}
    for path in sorted(package.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            match node:
                case ast.Call(ast.Name("tr" | "N_"), [ast.Constant(str(text)), *_]):
                    texts.setdefault(text, path.relative_to(package).as_posix())
    return texts


def update() -> list[str]:
    """Add new texts and drop unused ones. Returns those that still need translating."""
    catalog = polib.pofile(str(CATALOG), wrapwidth=100)
    known = {entry.msgid: entry.msgstr for entry in catalog}
    catalog[:] = [
        polib.POEntry(msgid=text, msgstr=known.get(text, ""), occurrences=[(module, "")])
        for text, module in source_texts().items()
    ]
    catalog.save(str(CATALOG), newline="\n")
    return [entry.msgid for entry in catalog.untranslated_entries()]
