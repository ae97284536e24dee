"""The hidden sheet of a watch: formulas that give 0 until something changes."""

from collections.abc import Iterable

from xlproj.language import tr
from xlproj.xlsx.addresses import Area, quoted_sheet
from xlproj.xlsx.array_formulas import volatile
from xlproj.xlsx.new_sheets import Cell, NewSheet

FIRST_ROW = 4


class Counters:
    """The sheet of counters, each known by its row: column A says what it watches, B counts."""

    def __init__(self, name: str) -> None:
        self.sheet = NewSheet(name, (40, 12), is_hidden=True)
        self._totals: dict[tuple[int, ...], int] = {}
        self._last = FIRST_ROW - 1

    def add(self, label: str, changes: str, *, is_array: bool = False) -> int:
        """Add a counter and return its row. An error, as after a deleted row, is a change."""
        cells = self.sheet.cells
        if not cells:
            cells[1, 1] = Cell(tr("What has changed since this workbook was made"), look="title")
            cells[self._last, 1] = Cell(tr("Cells"), look="header")
            cells[self._last, 2] = Cell(tr("Changes"), look="header")
        self._last += 1
        cells[self._last, 1] = Cell(label)
        formula = f"IFERROR({changes},1)"
        if is_array:
            cells[self._last, 2] = Cell(0.0, volatile(formula), array=Area.at((self._last, 2)))
        else:
            cells[self._last, 2] = Cell(0.0, formula)
        return self._last

    def total(self, counters: Iterable[int]) -> int:
        """A counter for their sum. Each term has a row, so that no formula grows too long."""
        rows = tuple(sorted(set(counters)))
        if len(rows) == 1:
            return rows[0]
        if rows not in self._totals:
            are_together = rows and rows[-1] - rows[0] < len(rows)
            terms = rows if are_together else [self.add("", f"B{row}") for row in rows]
            whole = f"SUM(B{terms[0]}:B{terms[-1]})" if terms else "0"
            self._totals[rows] = self.add(tr("Total"), whole)
        return self._totals[rows]

    def address(self, counter: int) -> str:
        return f"{quoted_sheet(self.sheet.name)}!$B${counter}"
