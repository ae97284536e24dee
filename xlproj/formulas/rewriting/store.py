"""The values of the copy's cells, on its own sheets and on those being added."""

from collections.abc import Sequence
from typing import Any

from xlproj.formulas.notation.inputs import MOST_SPARE, Room
from xlproj.formulas.notation.layout import Laid
from xlproj.formulas.notation.quantities import Known
from xlproj.formulas.rewriting.blocks import Block, of_range
from xlproj.hosts.headless import Recalculation
from xlproj.hosts.headless.engine import stretch
from xlproj.hosts.headless.references import Range
from xlproj.xlsx.addresses import Area, Place, Position
from xlproj.xlsx.book import CellError
from xlproj.xlsx.looks import Looks
from xlproj.xlsx.new_sheets import Cell, NewSheet, free_name

_NAMES_WITHIN = 30
"""How many columns to the left of a range are searched for its names: about a screen."""
_WORTH_OF_A_CODE = 0.9
"""So that a column of names beats one of codes, though a few areas share a name."""


class Store:
    """Reads any cell of the copy, and holds the sheets that are being added to it.

    ``room`` is what the sheets of a template keep spare. ``taken`` has all the sheets' names.
    """

    def __init__(self, result: Recalculation, room: Room | None) -> None:
        self.looks = Looks(result.package)
        self.room, self.spare_areas = room, room.areas if room else 0
        self.result, self.taken = result, set(result.book.sheets)
        self._added: dict[str, NewSheet] = {}
        self._kept: dict[Place, Any] = {}

    def new_sheet(self, name: str, widths: Sequence[int]) -> NewSheet:
        sheet = NewSheet(free_name(name, self.taken), widths)
        self._added[sheet.name] = sheet
        return sheet

    def keep(self, tab: NewSheet, laid: Laid) -> None:
        """Puts a calculation on its sheet. Only its result and its status can be read later."""
        for at in (laid.status, laid.ready, *laid.result.positions()):
            self._kept[tab.name, at] = laid.page.cells[at].value
        tab.take(laid.page, self.looks)

    def value(self, sheet: str, at: Position) -> Any:
        if sheet in self._added:
            cell = self._added[sheet].cells.get(at)
            return cell.value if cell else self._kept.get((sheet, at))
        return self.result.filled_cells(sheet).get(at)

    def in_use(self, target: Range, spare: int = 0) -> Area:
        """A range, cut off ``spare`` places past the last filled cell of its sheet."""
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
        """The cells of a range, as a spreadsheet would hand them to a function."""
        top, left, bottom, right = self.in_use(target, max(MOST_SPARE, self.spare_areas))
        return [
            [
                as_text_if_error(self.value(target.sheet, (row, column)))
                for column in range(left, right + 1)
            ]
            for row in range(top, bottom + 1)
        ]

    def names_beside(self, target: Range) -> list[Known]:
        """The name of each row: a template's own, or the column of text that tells most apart."""
        if not (names := self._area_names(target) or self._column_of_names(target)):
            return []
        block, (top, column) = of_range(names), names.area[:2]
        return [
            Known(_text(self.value(names.sheet, (top + n, column))), f'{block.at(n, 0)}&""')
            for n in range(names.area.height)
        ]

    def _area_names(self, target: Range) -> Range | None:
        """The range of a template's area names, if ``target`` has a row for each of them."""
        if not (self.room and ("", "area_names") in self.result.book.names):
            return None
        names = self.result.range("area_names")
        height = max(self.result.used_part(names).height, self.spare_areas)
        if target.area.height not in (height, names.area.height):
            return None
        return Range(names.sheet, Area.at(names.area[:2], height))

    def _column_of_names(self, target: Range) -> Range | None:
        area, best, most = self.in_use(target), 0, 1.0
        rows = range(area.top, area.bottom + 1)
        for column in range(area.left - 1, max(0, area.left - _NAMES_WITHIN), -1):
            cells = [x for row in rows if (x := self.value(target.sheet, (row, column)))]
            texts = {x for x in cells if isinstance(x, str)}
            score = sum(_WORTH_OF_A_CODE if text.isdigit() else 1 for text in texts)
            if score > max(most, len(cells) / 2):
                best, most = column, score
        return Range(target.sheet, area._replace(left=best, right=best)) if best else None

    @staticmethod
    def fitted(rows: list[list[Any]], block: Block) -> list[list[Any]]:
        """The rows padded or cut to the block's size, which may keep room for more."""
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
