"""A spilling formula, rewritten for a range of fixed size, as LibreOffice Calc needs it."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from xlproj.hosts.formula_text import calls_xlproj
from xlproj.language import tr
from xlproj.xlsx.addresses import Area

_USED_PART = re.compile(
    r"INDEX\((\w+),1,1\):INDEX\(\1,(?:rows_used|\d+),(?:COLUMNS\(\1\)|\w+_used)\)"
)

_unpadded: ContextVar[list[tuple[str, Area]] | None] = ContextVar("unpadded", default=None)


@contextmanager
def unpadded() -> Iterator[list[tuple[str, Area]]]:
    """Within it, a template for Calc lets its tables of areas spill, and lists their ranges.

    Their values are the same but for the empty text around them, and far quicker to work out.
    """
    ranges: list[tuple[str, Area]] = []
    token = _unpadded.set(ranges)
    try:
        yield ranges
    finally:
        _unpadded.reset(token)


def may_spill(sheet: str, table: Area) -> bool:
    if (ranges := _unpadded.get()) is not None:
        ranges.append((sheet, table))
    return ranges is not None


def filling(area: Area, formula: str) -> str:
    """The formula, made to fill ``area``: Calc shows #N/A where a result falls short."""
    if area.size == 1:
        return formula
    if not calls_xlproj(formula):
        # Not padded: Calc's lookups cannot match text that has been through an add-in.
        return _USED_PART.sub(r"\1", formula)
    # An error in any argument would fill the whole range.
    pad = f"XLPROJ_PAD({area.height},{area.width},"
    return f'IFERROR({pad}{formula}),{pad}{{"#VALUE!";"{tr("See the checks.")}"}}))'
