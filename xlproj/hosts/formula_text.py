"""Edits to the text of a stored formula, which leave the rest of it as it was typed."""

import re
from collections.abc import Callable

from xlproj.functions import FUNCTIONS
from xlproj.xlsx.addresses import Position, column_letters, column_number

CHECKS: dict[str, int | None] = {
    "XLPROJ_CHECK": 0,
    "XLPROJ_CHECK_AREAS": 1,
    "XLPROJ_CHECK_SHEET": 2,
    "XLPROJ_REVIEW": None,
}
"""The functions that give a verdict, and which argument names the function that they check."""

_TEXT = r'"[^"]*"'
_QUOTED = r"'(?:[^']|'')*'"
_OPERAND = rf"(?:{_QUOTED}!|[\w.]+!)?[\w.$]+"
_CALL = re.compile(
    rf"{_TEXT}|(?:{_QUOTED}!|[\w.\[\]:\\/]+!|(?<![\w.]))(?:_xll\.|_xludf\.|org\.xlproj\.addin\.)?({'|'.join(FUNCTIONS)})\(|{_QUOTED}",
    re.IGNORECASE,
)
_SPILL = re.compile(
    rf"{_TEXT}|(?:_xlfn\.)?ANCHORARRAY\(\s*({_OPERAND})\s*\)|({_OPERAND})#(?![A-Z])|{_QUOTED}",
    re.IGNORECASE,
)
_CELL = re.compile(
    rf"{_TEXT}|{_QUOTED}|\[[^\]]*\]|(?<![\w.$])(\$?)([A-Z]{{1,3}})(\$?)(\d+)(?![\w.(!])"
)
_WORD = re.compile(rf"{_TEXT}|{_QUOTED}|([\w.\\]+)")
_LINK = re.compile(rf"{_TEXT}|(?<![\w\]\[])\[(\d+)\](?=[\w!])")


def calls_xlproj(formula: str) -> bool:
    return any(match[1] for match in _CALL.finditer(formula))


def with_bare_calls(formula: str) -> str:
    return _CALL.sub(lambda match: f"{match[1].upper()}(" if match[1] else match[0], formula)


def words(formula: str) -> set[str]:
    """All that could be a defined name, case-folded."""
    return {word.casefold() for word in _WORD.findall(formula) if word}


def has_address(formula: str) -> bool:
    return any(match[2] for match in _CELL.finditer(formula))


def has_spill_reference(formula: str) -> bool:
    return any(match[1] or match[2] for match in _SPILL.finditer(formula))


def with_spills_as(formula: str, address: Callable[[str], str | None]) -> str:
    """Replace ``A1#`` wherever ``address`` has an answer for "A1"."""

    def replaced(match: re.Match[str]) -> str:
        anchor = match[1] or match[2]
        return (address(anchor) if anchor else None) or match[0]

    return _SPILL.sub(replaced, formula)


def with_links_renumbered(formula: str, numbers: dict[int, int]) -> str:
    def renumbered(match: re.Match[str]) -> str:
        return f"[{numbers.get(int(match[1]), match[1])}]" if match[1] else match[0]

    return _LINK.sub(renumbered, formula)


def shifted(formula: str, shift: Position) -> str:
    """The formula as it reads when filled ``shift`` rows down and columns across."""

    def moved(match: re.Match[str]) -> str:
        column_fixed, letters, row_fixed, digits = match.groups()
        if not letters:
            return match[0]
        column = column_number(letters) + shift[1] * (not column_fixed)
        row = int(digits) + shift[0] * (not row_fixed)
        return f"{column_fixed}{column_letters(column)}{row_fixed}{row}"

    return _CELL.sub(moved, formula)
