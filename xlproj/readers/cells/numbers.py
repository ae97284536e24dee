"""Cells as figures, with their symbols and footnote marks, and one decimal mark throughout."""

import math
import re
from collections.abc import Collection, Sequence
from functools import lru_cache

from xlproj.cells import spelling
from xlproj.cells.numbers import LARGEST
from xlproj.readers.cells.grid import Cell
from xlproj.readers.words import without_footnote

DASHES = frozenset({"-", "\N{EN DASH}", "\N{EM DASH}"})
_DASHES_OR_BLANK = DASHES | {""}
_NOT_AVAILABLE = re.compile(
    r"\.{0,4}|…|x|\(x\)|\[[a-z]\]|:( [a-z]+)?|#?n[./]?[ad]\.?|s/[id]|nan|null|#nulo#?|#ne#?",
    re.IGNORECASE,
)
_ERROR = re.compile(r"#[A-ZÚ/0.]{3,}[!?]|Err:\d{3}")
_FLAG = re.compile(r"(?:(?<=\d) |(?<=\d{3}))[bdeprsu]{1,3}$")
"""Eurostat's, as for a provisional figure."""


@lru_cache(maxsize=10_000)
def readings(text: str) -> spelling.Readings:
    return spelling.readings(_FLAG.sub("", without_footnote(text)).lstrip("'"))


def is_error(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_ERROR.fullmatch(cell))


def is_figure(cell: Cell) -> bool:
    """A number, and not a symbol that stands for one."""
    return not isinstance(cell, str) or _is_digits(cell) or bool(cell and readings(cell).by_mark)


def looks_like_count(cell: Cell) -> bool:
    return is_figure(cell) or (cell != "" and _is_symbol(str(cell)))


def is_rule(row: Sequence[Cell]) -> bool:
    """Nothing but dashes, as under a header."""
    return _DASHES_OR_BLANK.issuperset(row) and any(row)


def rough_count(cell: Cell) -> float:
    """Good enough to compare columns, before any is chosen."""
    if not isinstance(cell, str) or _is_digits(cell):
        return min(float(cell), LARGEST)
    return min(readings(cell).largest, LARGEST) if is_figure(cell) else 0.0


def values_of(cells: Collection[Cell], decimal: str | None, dash: float) -> dict[Cell, float]:
    """NaN where there is no count, and ``dash`` for "-". What is no number is left out."""
    values: dict[Cell, float] = {}
    texts = {}
    for cell in cells:
        if not isinstance(cell, str) or _is_digits(cell):
            values[cell] = float(cell)
        elif _is_symbol(cell):
            values[cell] = dash if cell in DASHES else math.nan
        elif (text := readings(cell)).by_mark and (not decimal or decimal in text.by_mark):
            texts[cell] = text
    if texts:
        certain = (value for value in values.values() if value == value)
        mark = decimal or spelling.decimal_mark(texts.values(), certain) or ""
        # People come whole, so with no other sign 1.234 is 1234.
        values |= {cell: text.by_mark.get(mark, text.largest) for cell, text in texts.items()}
    return values


def _is_digits(text: str) -> bool:
    return text.isdigit() and text.isascii()


def _is_symbol(text: str) -> bool:
    return text in DASHES or bool(_NOT_AVAILABLE.fullmatch(text)) or is_error(text)
