"""Where a sheet's header starts, and where its data do."""

import re
from collections.abc import Sequence
from itertools import pairwise

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import words
from xlproj.readers.cells.grid import Cell
from xlproj.readers.cells.numbers import is_figure, looks_like_count, rough_count
from xlproj.readers.doubts import NoTable, Remedy

Rows = Sequence[Sequence[Cell]]

ROWS_SEARCHED = 200
_LONGEST_PREAMBLE = 20


def header_rows(rows: Rows, stated: str | None) -> range:
    if stated is not None:
        return _stated(stated, len(rows))
    start = next((number for number, row in enumerate(rows) if count_filled(row)), 0)
    rows = rows[: start + ROWS_SEARCHED]
    top, first = _first_table(rows, start)
    while (later := _wider_header(rows, top, first)) is not None:
        top, first = _first_table(rows, later)
    # Lines such as "units, persons" may stand right above the header.
    while first - top > 1 and _is_fact(rows[top]) and _is_full(rows[top + 1], rows[first]):
        top += 1
    # A last row with nothing over the figures is a caption, or an area with no counts.
    figures = [at for at, cell in enumerate(rows[first]) if looks_like_count(cell)]
    while first - top > 1 and not _heads(rows[first - 1], rows[top : first - 1], figures):
        first -= 1
    return range(top, first)


def no_table(rows: Rows) -> NoTable:
    question = tr("no table with a header row was found.")
    filled = [number for number, row in enumerate(rows[:ROWS_SEARCHED]) if count_filled(row) > 1]
    if not any(any(map(is_figure, rows[n])) and not _is_header(rows[n]) for n in filled):
        return NoTable(question, [])
    first, label = rows[filled[0]], tr("row {row} is the header", row=filled[0] + 1)
    remedies = []
    if _is_header(first) or not any(map(is_figure, first)):
        remedies.append(Remedy("header", [str(filled[0] + 1)], label))
    if not _is_header(first):  # whose years would pass for people
        remedies.append(Remedy("header", ["0"], tr("there is no header")))
    typed = Remedy("header", (), tr("the number of the header row, or 0 if there is none"))
    return NoTable(question, [*remedies, typed])


def is_header_word(cell: Cell) -> bool:
    patterns = (words.CODE, words.NAME, words.STATE)
    return not looks_like_count(cell) and any(p.search(words.plain(cell)) for p in patterns)


def count_filled(row: Sequence[Cell]) -> int:
    return len(row) - row.count("")


def _heads(row: Sequence[Cell], above: Rows, figures: list[int]) -> bool:
    over_figures = row[figures[-1]] != "" or any(row[at] != "" for at in figures[1:])
    return over_figures or any(map(words.is_year, row)) or _names_areas(row, above)


def _stated(text: str, height: int) -> range:
    match = re.fullmatch(r"(\d{1,9})(?:-(\d{1,9}))?", text.strip(), re.ASCII)
    if not match or not int(match[1]) <= int(match[2] or match[1]) < height:
        raise InputError(
            tr("--header: give a row above the data, such as 3, or rows, such as 2-3.")
        )
    return range(max(int(match[1]) - 1, 0), int(match[2] or match[1]))


def _first_table(rows: Rows, start: int) -> tuple[int, int]:
    top, has_years, after_gap, headless = None, False, False, 0
    for number, row in enumerate(rows[start:], start):
        cells = [cell for cell in row if cell != ""]
        numbers = [cell for cell in cells if looks_like_count(cell)]
        only_years = bool(numbers) and all(map(words.is_year, numbers))
        # After a blank row, one with no label of its own still belongs to the header above.
        is_first = top is None or (
            after_gap and not (row[0] == "" and is_header_word(rows[top][0]))
        )
        above = [] if is_first else rows[top:number]
        heads = len(numbers) == len(cells) or _names_areas(row, above)
        heads |= bool(cells and words.YEAR.fullmatch(words.plain(cells[0])))
        heads |= _are_the_only_years(cells, above) or (row[0] == "" and cells[:1] == numbers[:1])
        # Figures such as 1,822 pass for years, but not among other figures in the same place.
        heads |= is_first and not (headless and count_filled(rows[number - 1]) == len(cells))
        if (only_years and heads and not has_years) or _heads_numbers(row, rows[number + 1 :]):
            has_years = top is not None or len(cells) > 1
        elif numbers and len(cells) > 1:
            if top is not None:
                return top, number
            headless += 1
            continue
        if len(cells) > 1 and is_first:
            top = number
        after_gap, headless = not cells, 0
    raise no_table(rows)


def _are_the_only_years(cells: Sequence[Cell], above: Rows) -> bool:
    is_dated = any(words.years_in(words.as_text(cell)) for row in above for cell in row)
    years = [rough_count(cell) for cell in cells if looks_like_count(cell)]
    is_header = len(years) > 1 and years == sorted(set(years)) and _is_header(cells)
    return not is_dated and (is_header or words.are_regular_years(years))


def _is_header(row: Sequence[Cell]) -> bool:
    """It has no figures but years, and a word such as "Town", where "Town 1" would not do."""
    is_worded = any(words.plain(cell).isalpha() and is_header_word(cell) for cell in row)
    return is_worded and all(map(words.is_year, filter(is_figure, row)))


def _names_areas(row: Sequence[Cell], above: Rows) -> bool:
    """Whether it heads the column of areas. "Town 1", under "Town", is one of them."""
    return any(
        is_header_word(cell)
        and all(x[at] in ("", cell) or words.YEAR.search(words.plain(x[at])) for x in above)
        for at, cell in enumerate(row)
    )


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
    blanks, width = row[: _extent(data)].count(""), _extent(data)
    return width > 2 and (_is_fact(row) or (row[0] != "" and 5 * blanks <= width))
