"""Where the tables that formulas return may go.

The engine's own spilling stops at 10,000 cells, which two dates for Brazil's municipalities
exceed, and it knows nothing of merged cells or fixed arrays.
"""

from collections.abc import Sequence

from xlproj.hosts.headless.references import Range
from xlproj.language import tr
from xlproj.xlsx.addresses import MAX_COLUMN, MAX_ROW, Area, Position, cell_name
from xlproj.xlsx.book import Book, Sheet, Storage

FIXED_SIZE = (Storage.FIXED_ARRAY, Storage.DATA_TABLE)


class Floor:
    """Which formula's table covers each cell of one sheet."""

    def __init__(self, book: Book, sheet: Sheet) -> None:
        self.sheet = sheet
        self.owners: dict[Position, Position] = {}
        self.closed = sheet.merged + [t.area for t in book.tables.values() if t.sheet == sheet.name]
        for formula in sheet.formulas.values():
            if formula.storage in FIXED_SIZE:
                self.take(formula.area)

    def take(self, area: Area) -> None:
        self.owners.update(dict.fromkeys(area.positions(), area[:2]))

    def release(self, area: Area) -> None:
        for position in area.positions():
            self.owners.pop(position, None)

    def obstacle(self, area: Area, reads: Sequence[Range]) -> str | None:
        """Why the formula at the corner of ``area``, which ``reads`` ranges, cannot fill it."""
        anchor, sheet = area[:2], self.sheet
        if area.bottom > MAX_ROW or area.right > MAX_COLUMN:
            return tr("it would pass the edge of the sheet")
        if sheet.formulas[anchor].storage is Storage.SHARED:
            return tr("a formula that was filled across several cells cannot spill")
        if any(area.overlaps(closed) for closed in self.closed):
            return tr("it would cover merged cells or a table")
        for position in area.positions():
            if position != anchor and (
                position in sheet.formulas
                or self.owners.get(position, anchor) != anchor
                or sheet.constant(position) is not None
            ):
                return tr("{cell} is not empty", cell=cell_name(position))
        if any(read.sheet == sheet.name and read.area.overlaps(area) for read in reads):
            return tr("it would cover cells that the formula reads")
        return None
