"""Formulas for sentences that hold figures, written as the workbook's language writes them.

FIXED follows the locale of whichever program calculates, so its marks are put right afterwards.
"""

from string import Formatter

from xlproj.language import current_language
from xlproj.xlsx.text import quoted


def sentence(text: str, /, **formulas: str) -> str:
    """A formula for ``text``, with one of ``formulas`` in place of each of its ``{fields}``."""
    parts = []
    for words, field, _, _ in Formatter().parse(text):
        if words:
            parts.append(quoted(words))
        if field:
            parts.append(formulas[field])
    return "&".join(parts)


def number(formula: str, decimals: int = 0) -> str:
    """A formula for that number as text. Only a whole number has marks between its thousands."""
    fixed = f"FIXED({formula},{decimals},TRUE)" if decimals else f"FIXED({formula},0)"
    if current_language() != "pt":
        return fixed
    return f'SUBSTITUTE({fixed},".",",")' if decimals else f'SUBSTITUTE({fixed},",",".")'


def percent(formula: str, decimals: int = 1) -> str:
    return f'{number(f"100*({formula})", decimals)}&"%"'
