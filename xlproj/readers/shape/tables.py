"""A sheet may hold several tables: side by side, or one below another under other headers."""

from dataclasses import replace
from itertools import pairwise

from xlproj.errors import InputError
from xlproj.readers import words
from xlproj.readers.cells.grid import Cell, Sheet
from xlproj.readers.cells.numbers import looks_like_count
from xlproj.readers.shape.header import count_filled, header_rows
from xlproj.readers.tidy import Choices

_MOST_TABLES = 100


def tables_in(sheet: Sheet, choices: Choices) -> list[Sheet]:
    """Each begins where the header of the areas' names comes again, and keeps its place."""
    try:
        header = header_rows(rows := sheet.rows, None)
    except InputError:
        return [sheet]
    top, data = rows[header.start], rows[header.stop]
    labels = [at for at, x in enumerate(top) if x != "" and not looks_like_count(data[at])]
    if choices.header or choices.areas or not labels:
        return [sheet]
    at = next((x for x in labels if words.NAME.search(words.plain(top[x]))), labels[0])
    blank: list[Cell] = [""] * len(top)
    sides = list(pairwise([*(x - at for x in labels if x >= at and top[x] == top[at]), len(top)]))
    if len(sides) > 1 and all(any(map(looks_like_count, data[a + at : b])) for a, b in sides):
        # Titles that stand over only the first table are those of them all.
        shared = next((n for n in range(header.start) if count_filled(rows[n]) > 1), header.start)
        cut = ([blank[:a] + row[a:b] + blank[b:] for row in rows[shared:]] for a, b in sides)
        return [replace(sheet, rows=rows[:shared] + own) for own in cut]
    starts, heads = [0], rows[header.start : header.stop]
    for n in range(header.stop, len(rows)):
        if rows[n][at] == top[at] != rows[n - 1][at] and rows[n : n + len(heads)] != heads:
            heads = rows[n : n + len(heads)]
            starts.append(next(x for x in range(n, 0, -1) if count_filled(rows[x - 1]) > 1))
    spans = pairwise([*starts[:_MOST_TABLES], len(rows)])
    return [replace(sheet, rows=[blank] * a + rows[a:b]) for a, b in spans]
