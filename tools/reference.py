"""The function reference, from the declarations."""

from xlproj.calling.declaration import Function
from xlproj.functions import FUNCTIONS
from xlproj.language import tr, use_language

PAGES = {"en": "functions.md", "pt": "functions.pt.md"}

_NOTICE = "<!-- Written by `python -m tools.regenerate` from the declarations. Do not edit. -->"
_OPENINGS = {
    "en": """# Function reference

Arguments in brackets are optional. [Conventions](conventions.md) says how cells are read and how
errors appear, and [methods](methods.md) has the formulas. [Em português](functions.pt.md).""",
    "pt": """# Referência das funções

Argumentos entre colchetes são opcionais. No Excel em português, separe-os com ponto e vírgula. O
[guia](guia.md) explica como as células são lidas. [In English](functions.md).""",
}


def page(language: str) -> str:
    with use_language(language):
        index = [f"| {tr('Function')} | {tr('Description')} |", "|---|---|"]
        index += [f"| [{n}](#{n.lower()}) | {tr(f.summary)} |" for n, f in FUNCTIONS.items()]
        sections = map(_section, FUNCTIONS.values())
        return "\n\n".join([_NOTICE, _OPENINGS[language], "\n".join(index), *sections]) + "\n"


def _section(function: Function) -> str:
    arguments = "\n".join(f"- `{a.usage}`: {tr(a.help)}" for a in function.arguments)
    result = f"**{tr('Result')}.** {tr(function.result.help)}"
    usage = f"`={function.usage}`"
    return "\n\n".join([f"## {function.name}", usage, tr(function.summary), arguments, result])
