"""The counts of a sheet, with its symbols, footnote marks and one decimal mark throughout."""

import re
from collections.abc import Callable, Sequence
from statistics import median
from typing import Any

import numpy as np

from xlproj.cells import spelling
from xlproj.cells.numbers import LARGEST
from xlproj.cells.text import show
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.sheets import Cell
from xlproj.readers.tidy import Choices, Say
from xlproj.readers.words import plain, without_footnote

DASHES = frozenset({"-", "\N{EN DASH}", "\N{EM DASH}"})
_DASHES_OR_BLANK = DASHES | {""}
_THOUSANDS = re.compile(r"\b(in thousands|thousands of|em milhares|mil (pessoas|habitantes))\b")
_NOT_AVAILABLE = frozenset(
    {"", "...", "..", "…", "x", "na", "n/a", "nd", "n/d", "#n/a", "#n/d", "nan", "null"}
)


def looks_like_count(cell: Cell) -> bool:
    if not isinstance(cell, str) or (cell.isascii() and cell.isdigit()):
        return True
    if cell in DASHES or cell.lower() in _NOT_AVAILABLE:
        return bool(cell)
    return bool(spelling.readings(without_footnote(cell).lstrip("'")).by_mark)


def is_rule(row: Sequence[Cell]) -> bool:
    """Nothing but dashes, as under a header."""
    return any(row) and _DASHES_OR_BLANK.issuperset(row)


def is_figure(cell: Cell) -> bool:
    """A number, and not a symbol that stands for one."""
    return looks_like_count(cell) and (not isinstance(cell, str) or any(map(str.isdigit, cell)))


def rough_count(cell: Cell) -> float:
    """Good enough to compare columns, before any is chosen."""
    if not isinstance(cell, str) or (cell.isascii() and cell.isdigit()):
        return min(float(cell), LARGEST)
    readings = spelling.readings(without_footnote(cell).lstrip("'"))
    return readings.largest if readings.by_mark else 0.0


def read_counts(
    cells: Sequence[Cell], place: Callable[[int], str], *, decimal: str | None, dash: float | None
) -> list[float | None]:
    """None where there is no count. ``dash`` is what "-" stands for."""
    if (plain_counts := _all_plain(cells)) is not None:
        return plain_counts
    counts: list[float | None] = []
    texts: dict[int, spelling.Readings] = {}
    for index, cell in enumerate(cells):
        count = None
        if not isinstance(cell, str) or (cell.isascii() and cell.isdigit()):
            count = float(cell)
        elif cell in DASHES:
            count = dash
        elif cell.lower() not in _NOT_AVAILABLE:
            texts[index] = spelling.readings(without_footnote(cell).lstrip("'"))
        counts.append(count)

    for index, text in texts.items():
        if not text.by_mark or (decimal and decimal not in text.by_mark):
            raise InputError(
                f"{place(index)}: {tr('{value} is not a number.', value=show(cells[index]))}"
            )
    mark = decimal or spelling.decimal_mark(texts.values(), (x for x in counts if x is not None))
    for index, text in texts.items():  # people come whole, so with no other sign 1.234 is 1234
        counts[index] = text.by_mark.get(mark or "", text.largest)
    for index, count in enumerate(counts):
        if count is not None and not 0 <= count <= LARGEST:
            cause = tr("{value} cannot be a population.", value=show(cells[index]))
            raise InputError(f"{place(index)}: {cause}")
    return counts


def _all_plain(cells: Sequence[Any]) -> list[float | None] | None:
    """Most files have only digits, or only numbers, which need no look at each cell."""
    distinct = set(cells)  # far fewer, in a table by age
    kinds = set(map(type, distinct))
    if (
        kinds == {str}
        and (text := "".join(distinct)).isascii()
        and text.isdigit()
        and all(distinct)
    ):
        count_of = {cell: float(cell) for cell in distinct}
        return list(map(count_of.get, cells)) if max(count_of.values()) <= LARGEST else None
    return list(cells) if kinds == {float} and min(cells) >= 0 and sum(cells) <= LARGEST else None


def in_people(
    counts: list[float | None],
    cells: Sequence[Cell],
    captions: Sequence[str],
    choices: Choices,
    place: Callable[[int], str],
    say: Say,
) -> list[float | None]:
    """Figures in thousands become people. ``cells`` are what ``counts`` were read from."""
    figures = np.fromiter(counts, float, len(counts))
    fractions = np.flatnonzero(figures > np.floor(figures)).tolist()
    unit = choices.unit or 1
    if not (choices.unit or choices.decimal):
        known = list(filter(None, counts))
        is_stated = any(_THOUSANDS.search(plain(text)) for text in captions)
        are_small = 2 * len(fractions) > len(known) and median(known) < 1000
        if (
            are_small
            and all(abs(1000 * x - round(1000 * x)) < 1e-6 for x in known)
            and any(round(1000 * x) % 10 for x in known)
        ):
            unit = 1000
            say(
                tr(
                    "read {value} as {people} people.",
                    value=known[0],
                    people=round(1000 * known[0]),
                )
            )
        elif are_small or (
            is_stated and not all(map(_has_three_decimals, filter(is_figure, cells)))
        ):
            remedies = [
                Remedy("unit", ["1000"], tr("thousands")),
                Remedy("unit", ["1"], tr("people")),
            ]
            raise Doubt(tr("the figures may be in thousands."), remedies)
    if fractions and unit == 1 and 2 * len(fractions) < len(counts):
        say(
            tr(
                "{count} {count:count is|counts are} not whole, first at {place}.",
                count=len(fractions),
                place=place(fractions[0]),
            )
        )
    return counts if unit == 1 else [x and round(x * unit, 6) for x in counts]


def _has_three_decimals(cell: Cell) -> bool:
    return isinstance(cell, str) and spelling.readings(cell).is_ambiguous
