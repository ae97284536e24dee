"""Where a sheet's header starts, and where its data do."""

import re
from collections.abc import Sequence
from itertools import pairwise

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import words
from xlproj.readers.cells.numbers import is_figure, looks_like_count
from xlproj.readers.doubts import NoTable, Remedy
from xlproj.readers.sheets import Cell

Rows = Sequence[Sequence[Cell]]

_ROWS_SEARCHED = 200
_LONGEST_PREAMBLE = 20


def header_rows(rows: Rows, stated: str | None) -> tuple[int, int]:
    if stated is not None:
        return _stated(stated, len(rows))
    rows = rows[:_ROWS_SEARCHED]
    top, first = _first_table(rows, 0)
    while (later := _wider_header(rows, top, first)) is not None:
        top, first = _first_table(rows, later)
    # Lines such as "units, persons" may stand right above the header.
    while first - top > 1 and _is_fact(rows[top]) and _is_full(rows[top + 1], rows[first]):
        top += 1
    return top, first


def no_table() -> NoTable:
    remedy = Remedy("header", (), tr("the number of the header row, or 0 if there is none"))
    return NoTable(tr("no table with a header row was found."), [remedy])


def is_header_word(cell: Cell) -> bool:
    patterns = (words.CODE, words.NAME, words.STATE)
    return not looks_like_count(cell) and any(p.search(words.plain(cell)) for p in patterns)


def _stated(text: str, height: int) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{1,9})(?:-(\d{1,9}))?", text.strip(), re.ASCII)
    if not match or not int(match[1]) <= int(match[2] or match[1]) < height:
        raise InputError(
            tr("--header: give a row above the data, such as 3, or rows, such as 2-3.")
        )
    return max(int(match[1]) - 1, 0), int(match[2] or match[1])


def _first_table(rows: Rows, start: int) -> tuple[int, int]:
    top, has_years, after_gap = None, False, False
    for number, row in enumerate(rows[start:], start):
        cells = [cell for cell in row if cell != ""]
        numbers = [cell for cell in cells if looks_like_count(cell)]
        texts = [cell for cell in cells if not looks_like_count(cell)]
        only_years = bool(numbers) and all(map(words.is_year, numbers))
        heads = top is None or after_gap or not texts or any(map(is_header_word, texts))
        if (only_years and heads and not has_years) or _heads_numbers(row, rows[number + 1 :]):
            has_years = top is not None or len(cells) > 1
        elif numbers and len(cells) > 1:
            if top is not None:
                return top, number
            continue
        if len(cells) > 1 and (top is None or after_gap):
            top = number
        after_gap = not cells
    raise no_table()


def _heads_numbers(row: Sequence[Cell], below: Rows) -> bool:
    """A row of years or of ages, with words where the rows below have figures."""
    numbers = [words.as_text(cell) for cell in row if is_figure(cell)]
    if not numbers or not all(text.isdecimal() for text in numbers):
        return False
    steps = {int(b) - int(a) for a, b in pairwise(numbers)}
    if len(numbers) > 4 and numbers[0] == "0" and steps in ({1}, {5}):
        return True
    return all(map(words.is_year, numbers)) and any(
        cell != "" and not looks_like_count(cell) and all(is_figure(x[at]) for x in below[:2])
        for at, cell in enumerate(row if below else ())
    )


def _wider_header(rows: Rows, top: int, first: int) -> int | None:
    """What passed for a table may be a preamble of facts, such as "date, 2011"."""
    width = max(map(_extent, rows[top : first + 1]))
    for number in range(first + 1, min(first + _LONGEST_PREAMBLE, len(rows) - 1)):
        row, below = rows[number], rows[number + 1]
        if _extent(row) > width:
            is_header = all(words.is_year(cell) for cell in row if is_figure(cell))
            return number if is_header and any(map(is_figure, below)) else None
    return None


def _extent(row: Sequence[Cell]) -> int:
    return max((at for at, cell in enumerate(row, 1) if cell != ""), default=0)


def _is_fact(row: Sequence[Cell]) -> bool:
    return _extent(row) == 2 and row[0] != "" and not is_header_word(row[0])


def _is_full(row: Sequence[Cell], data: Sequence[Cell]) -> bool:
    return _extent(data) > 2 and (_is_fact(row) or "" not in row[: _extent(data)])
