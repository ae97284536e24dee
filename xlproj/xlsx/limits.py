"""Excel's limits on a formula. It offers to repair a workbook that passes one."""

import re
from collections.abc import Iterator

from xlproj.language import tr
from xlproj.xlsx.names import listed_sheets
from xlproj.xlsx.package import Package
from xlproj.xlsx.text import unescape

MOST_CHARACTERS = 8192
_MOST_LEVELS, _MOST_ARGUMENTS, _LONGEST_TEXT = 64, 255, 255
_TOKEN = re.compile(r'"(?:[^"]|"")*"|\'(?:[^\']|\'\')*\'|\{[^}]*\}|\[[^\]]*\]|[\w.]\(|[(),]')
_SHORTEST_EXCESS = 3 * _MOST_LEVELS
"""No shorter formula can pass a limit: a level takes a letter and two brackets."""
_LONG_FORMULA = re.compile(
    rb"[:<](?:f|formula[12]?|definedName)(?: [^>]*)?>[^<]{%d}" % _SHORTEST_EXCESS
)


def excess(formula: str) -> str | None:
    """Which limit the formula passes, if any."""
    if len(formula) > MOST_CHARACTERS:
        return tr("it would have more than {limit} characters", limit=MOST_CHARACTERS)
    if len(formula) < _SHORTEST_EXCESS:
        return None
    arguments: list[int] = []  # for each open bracket, so far; 0 if it is not a function's
    for token in _TOKEN.findall(formula):
        if token[0] == '"' and len(token[1:-1].replace('""', '"')) > _LONGEST_TEXT:
            return tr("it would hold a text of more than {limit} characters", limit=_LONGEST_TEXT)
        if token[-1] == "(":
            arguments.append(len(token) - 1)
            if len(arguments) - arguments.count(0) > _MOST_LEVELS:
                return tr("it would nest more than {limit} functions", limit=_MOST_LEVELS)
        elif token == ")":
            del arguments[-1:]
        elif token == "," and arguments and arguments[-1]:
            arguments[-1] += 1
            if arguments[-1] > _MOST_ARGUMENTS:
                return tr("it would have more than {limit} arguments", limit=_MOST_ARGUMENTS)
    return None


def excesses(package: Package) -> Iterator[tuple[str, str]]:
    """The place and the cause, for each formula of a cell, a rule or a name that passes a limit."""
    parts = {x.part: x.name for x in listed_sheets(package)} | {package.workbook_part: ""}
    for part, sheet in parts.items():
        data = package.parts[part]
        suspects = (
            data[x.start() : data.index(b"<", x.end())] for x in _LONG_FORMULA.finditer(data)
        )
        if not any(excess(x.partition(b">")[2].decode().replace("&quot;", '"')) for x in suspects):
            continue
        for element in package.stream(part, "f", "formula", "formula1", "formula2", "definedName"):
            if cause := excess(unescape(element.text or "")):
                cell = next((x.get("r") for x in element.iterancestors("{*}c")), None)
                yield element.get("name") or (f"{sheet}!{cell}" if cell else sheet), cause
