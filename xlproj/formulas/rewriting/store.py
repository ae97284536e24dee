"""The values of the copy's cells, on its own sheets and on those being added."""

from collections.abc import Sequence
from typing import Any

from xlproj.formulas.notation.inputs import MOST_SPARE
from xlproj.formulas.notation.quantities import Known
from xlproj.formulas.rewriting.blocks import Block, of_range
from xlproj.hosts.headless import Recalculation
from xlproj.hosts.headless.engine import stretch
from xlproj.hosts.headless.references import Range
from xlproj.xlsx.addresses import Area, Position
from xlproj.xlsx.book import CellError
from xlproj.xlsx.new_sheets import Cell, NewSheet, free_name

_NAMES_WITHIN = 30


class Store:
    def __init__(self, result: Recalculation) -> None:
        self.result, self.taken = result, set(result.book.sheets)
        self._added: dict[str, NewSheet] = {}

    def new_sheet(self, name: str, widths: Sequence[int]) -> NewSheet:
        sheet = NewSheet(free_name(name, self.taken), widths)
        self._added[sheet.name] = sheet
        return sheet

    def value(self, sheet: str, at: Position) -> Any:
        if sheet in self._added:
            cell = self._added[sheet].cells.get(at)
            return cell and cell.value
        return self.result.filled_cells(sheet).get(at)

    def in_use(self, target: Range, spare: int = 0) -> Area:
        """Without what lies past the sheet's last filled cell, but for ``spare`` places."""
        if target.sheet in self._added:
            return target.area
        (top, left, bottom, right), (last_row, last_column) = (
            target.area,
            self.result.last_cell(target.sheet),
        )
        return Area(
            top,
            left,
            min(bottom, max(top, last_row) + spare),
            min(right, max(left, last_column) + spare),
        )

    def values(self, target: Range) -> list[list[Any]]:
        """As a host hands them to a function."""
        top, left, bottom, right = self.in_use(target, MOST_SPARE)
        return [
            [
                as_text_if_error(self.value(target.sheet, (row, column)))
                for column in range(left, right + 1)
            ]
            for row in range(top, bottom + 1)
        ]

    def names_beside(self, target: Range) -> list[Known]:
        """The column on its left that tells most rows apart, if it has text."""
        area, best, most = self.in_use(target), 0, 1.0
        rows = range(area.top, area.bottom + 1)
        for column in range(area.left - 1, max(0, area.left - _NAMES_WITHIN), -1):
            cells = [x for row in rows if (x := self.value(target.sheet, (row, column)))]
            texts = {x for x in cells if isinstance(x, str)}
            # A name beats a code, though two areas may share it.
            score = sum(0.9 if text.isdigit() else 1 for text in texts)
            if score > max(most, len(cells) / 2):
                best, most = column, score
        if not best:
            return []
        names = of_range(Range(target.sheet, Area(area.top, best, area.bottom, best)))
        return [
            Known(_text(self.value(target.sheet, (row, best))), f'{names.at(n, 0)}&""')
            for n, row in enumerate(rows)
        ]

    @staticmethod
    def fitted(rows: list[list[Any]], block: Block) -> list[list[Any]]:
        """A block is larger than its present result where it keeps room for more."""
        if len(rows) == len(rows[0]) == 1:
            return stretch(rows, block.height, block.width, None)
        rows = [(row + [None] * block.width)[: block.width] for row in rows[: block.height]]
        return rows + [[None] * block.width] * (block.height - len(rows))

    @staticmethod
    def cells_of(
        block: Block, area: Area, values: Sequence[Sequence[Any]], otherwise: str = "NA()"
    ) -> dict[Position, Cell]:
        cells = {}
        for row, column in area.positions():
            r, c = row - area.top, column - area.left
            formula = block.pinned(block.at(r, c), otherwise) if block.is_plain else ""
            cells[row, column] = Cell("" if values[r][c] is None else values[r][c], formula)
        if not block.is_plain:
            first = cells[area[:2]].value
            cells[area[:2]] = Cell(first, block.pinned(block.whole, otherwise), array=area)
        return cells


def as_text_if_error(value: Any) -> Any:
    return value.text if isinstance(value, CellError) else value


def _text(value: Any) -> str:
    return f"{value:.15g}" if isinstance(value, float) else str(value or "")
