"""A record of the inputs of what became values, with formulas that notice when they change."""

from collections.abc import Iterable, Mapping

from xlproj.errors import InputError
from xlproj.formulas.rewriting.blocks import of_range
from xlproj.formulas.rewriting.store import Store, as_text_if_error
from xlproj.hosts.headless.references import Range
from xlproj.language import tr
from xlproj.xlsx.addresses import MAX_ROW, Area, cell_name
from xlproj.xlsx.book import CellError
from xlproj.xlsx.new_sheets import Cell

_FIRST_ROW = 4
_DRIFT = "1E-7"
"""How far two programs, or an iteration, can differ on a calculated cell."""


class Watch:
    """``grown`` has the larger range that a spill has come to fill."""

    def __init__(self, store: Store, grown: Mapping[Range, Range]) -> None:
        self.store, self.grown = store, grown
        self.sheet = store.new_sheet(tr("At export"), (40, 24, 12))
        self._counts: dict[Range, str] = {}
        self._row = _FIRST_ROW

    def changes(self, ranges: Iterable[Range]) -> str:
        """A formula for the number of cells that differ."""
        own = (x for x in ranges if x.sheet.casefold() in self.store.result.book.sheets)
        counts = dict.fromkeys(self._count(self.grown.get(x, x)) for x in own)
        return f"({'+'.join(counts) or 0})"

    def _count(self, target: Range) -> str:
        if target in self._counts:
            return self._counts[target]
        cells, top, block = self.sheet.cells, self._row, of_range(target)
        if top == _FIRST_ROW:
            self._heading()
        constants = self.store.result.book.sheets[target.sheet.casefold()]
        for at in self.store.in_use(target).positions():
            if (value := self.store.value(target.sheet, at)) is not None:
                row = self._row = self._row + 1
                source = block.at(at[0] - target.area.top, at[1] - target.area.left)
                drift = _DRIFT if constants.constant(at) is None else "0"
                cells[row, 1], cells[row, 2] = (
                    Cell(cell_name(at), look="aside"),
                    Cell(as_text_if_error(value)),
                )
                cells[row, 3] = Cell(0.0, f"IF({_is_same(source, value, f'B{row}', drift)},0,1)")
        filled, whole = self._row - top, block.whole
        added = f"ABS(ROWS({whole})*COLUMNS({whole})-COUNTBLANK({whole})-{filled})"
        cells[top, 1] = Cell(whole.replace("$", ""), look="bold")
        cells[top, 3] = Cell(0.0, added + f"+SUM(C{top + 1}:C{self._row})" * bool(filled), "bold")
        self._row += 1
        if self._row > MAX_ROW:
            raise InputError(tr("too many inputs to keep a record of. Export it as values."))
        self._counts[target] = of_range(Range(self.sheet.name, Area.at((top, 3)))).whole
        return self._counts[target]

    def _heading(self) -> None:
        self.sheet.fits_page = True
        self.sheet.cells[1, 1] = Cell(tr("The inputs as they were at export"), look="title")
        for column, label in enumerate((tr("Cells"), tr("Value"), tr("Changes")), 1):
            self.sheet.cells[_FIRST_ROW - 1, column] = Cell(label, look="header")
        self.sheet.heights[1] = 21


def _is_same(source: str, value: object, kept: str, drift: str) -> str:
    if isinstance(value, CellError):
        return f"ISERROR({source})"
    if isinstance(value, float):
        return f"IF(ISNUMBER({source}),ABS({source}-{kept})<={drift}*ABS({kept}),FALSE)"
    return f"IFERROR({source}={kept},FALSE)"
