"""An expression as a rectangle of plain formulas, one for each cell that it would spill."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from xlproj.formulas.notation.quantities import Value
from xlproj.hosts.headless.references import Range
from xlproj.xlsx.addresses import Area, column_letters, quoted_sheet

_MOST_READS = 2_000_000
"""Beyond this, one array formula recalculates faster than cells that each read a long range."""
_ITEM = re.compile(r'"(?:[^"]|"")*"|[^,;{}\s]+|;')


@dataclass(frozen=True)
class Block:
    """An expression that gives a table, in two forms.

    ``whole`` is the one array formula. ``cell`` gives the plain formula for a row and a column, and
    is None where there is no such thing.

    ``pins`` are the conditions under which it keeps this size. ``reads`` is how many cells the
    formula of one cell goes through.
    """

    whole: str
    cell: Callable[[int, int], str] | None
    height: int = 1
    width: int = 1
    range: Range | None = None
    constants: Sequence[Sequence[Value]] | None = None
    pins: tuple[str, ...] = ()
    reads: int = 0
    beyond: str = "NA()"
    """The formula of a cell past its size."""

    @property
    def size(self) -> int:
        return self.height * self.width

    @property
    def is_plain(self) -> bool:
        """Whether it is written as a formula in each cell, rather than as one array formula."""
        return bool(self.cell) and (self.size == 1 or self.size * self.reads <= _MOST_READS)

    def at(self, row: int, column: int) -> str:
        """The formula of one cell. A single row or column repeats, as in an array formula."""
        assert self.cell
        row, column = row if self.height > 1 else 0, column if self.width > 1 else 0
        return self.cell(row, column) if row < self.height and column < self.width else self.beyond

    def pinned(self, text: str, otherwise: str = "NA()") -> str:
        if not self.pins:
            return text
        holds = self.pins[0] if len(self.pins) == 1 else f"AND({','.join(self.pins)})"
        return f"IF({holds},{text},{otherwise})"

    def part(self, area: Area) -> "Block":
        """The cells in ``area``, which counts from (0, 0).

        Unless this block is a range, the caller must set the part's ``whole``.
        """
        if self.range:
            top, left = self.range.area[:2]
            inner = Area.at((top + area.top, left + area.left), area.height, area.width)
            return replace(of_range(Range(self.range.sheet, inner)), pins=self.pins)
        cell = self.cell and (lambda row, column: self.at(area.top + row, area.left + column))
        return replace(self, cell=cell, height=area.height, width=area.width, constants=None)


def single(text: str) -> Block:
    return Block(text, lambda *_: text)


def of_range(target: Range) -> Block:
    sheet, area = quoted_sheet(target.sheet), target.area

    mark = "" if area.height > 1 else "$"  # so that a column of cells is one formula filled down

    def cell(row: int, column: int) -> str:
        return f"{sheet}!${column_letters(area.left + column)}{mark}{area.top + row}"

    return Block(f"{sheet}!{area.absolute()}", cell, area.height, area.width, target)


def of_literal(text: str) -> Block:
    rows: list[list[str]] = [[]]
    for item in _ITEM.findall(text) or [""]:
        rows.append([]) if item == ";" else rows[-1].append(item)
    values = [[_constant(item) for item in row] for row in rows]
    return Block(text, lambda r, c: rows[r][c], len(rows), len(rows[0]), constants=values)


def _constant(text: str) -> Value:
    if text.startswith('"'):
        return text[1:-1].replace('""', '"')
    try:
        return float(text)
    except ValueError:
        return {"TRUE": True, "FALSE": False, "": None}.get(text.upper(), text)


def joined(
    join: Callable[[list[str]], str], parts: Sequence[Block], whole: Sequence[int] = ()
) -> Block:
    """Combine blocks cell by cell with ``join``. Those at the places ``whole`` go in entire."""
    each = [part for at, part in enumerate(parts) if at not in whole]
    tables = [parts[at] for at in whole if parts[at].size > 1]

    def cell(row: int, column: int) -> str:
        return join(
            [
                x.whole if at in whole and x.size > 1 else x.at(row, column)
                for at, x in enumerate(parts)
            ]
        )

    is_plain = all(x.cell for x in parts) and all(x.range or x.constants for x in tables)
    return Block(
        join([part.whole for part in parts]),
        cell if is_plain else None,
        max((part.height for part in each), default=1),
        max((part.width for part in each), default=1),
        pins=tuple(dict.fromkeys(pin for part in parts for pin in part.pins)),
        reads=sum(part.reads for part in parts) + sum(table.size for table in tables),
    )
