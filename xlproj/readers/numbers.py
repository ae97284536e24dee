"""The counts of a sheet, with its symbols, footnote marks and one decimal mark throughout."""

from collections.abc import Callable, Sequence

from xlproj.cells import spelling
from xlproj.cells.numbers import LARGEST
from xlproj.cells.text import show
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers.sheets import Cell
from xlproj.readers.words import without_footnote

DASHES = frozenset({"-", "\N{EN DASH}", "\N{EM DASH}"})
_NOT_AVAILABLE = frozenset(
    {"", "...", "..", "…", "x", "na", "n/a", "nd", "n/d", "#n/a", "#n/d", "nan", "null"}
)


def looks_like_count(cell: Cell) -> bool:
    if not isinstance(cell, str) or (cell.isascii() and cell.isdigit()):
        return True
    if cell in DASHES or cell.lower() in _NOT_AVAILABLE:
        return bool(cell)
    return bool(spelling.readings(without_footnote(cell).lstrip("'")).by_mark)


def read_counts(
    cells: Sequence[Cell], place: Callable[[int], str], *, decimal: str | None, dash: float | None
) -> list[float | None]:
    """None where there is no count. ``dash`` is what "-" stands for."""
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
    for index, text in texts.items():
        if text.is_ambiguous and not mark:
            doubt = tr(
                '{value} could mean {large} or {small}. Give --decimal "," or --decimal ".".',
                value=show(cells[index]),
                large=text.largest,
                small=text.smallest,
            )
            raise InputError(f"{place(index)}: {doubt}")
        counts[index] = text.by_mark.get(mark or "", text.largest)
    for index, count in enumerate(counts):
        if count is not None and not 0 <= count <= LARGEST:
            cause = tr("{value} cannot be a population.", value=show(cells[index]))
            raise InputError(f"{place(index)}: {cause}")
    return counts
