"""A copy of ranges as they were at export, with a counter of the cells that differ from it."""

from collections.abc import Collection, Iterable, Iterator
from enum import Enum
from itertools import groupby

from xlproj.errors import InputError
from xlproj.export.watch.counters import FIRST_ROW, Counters
from xlproj.hosts.headless import Recalculation
from xlproj.hosts.headless.references import Range
from xlproj.language import tr
from xlproj.xlsx.addresses import MAX_COLUMN, MAX_ROW, Area, Place, Position, quoted_sheet
from xlproj.xlsx.book import CellError
from xlproj.xlsx.new_sheets import Cell

_FIRST_COLUMN = 4
_DRIFT, _NOISE = 1e-7, 1e-9
"""How far two programs can differ on a calculated number: relatively, and beside zero."""


class _Test(Enum):
    """How cells are compared: a formula for the number of ``now`` that differ from ``kept``."""

    EXACT = 'SUMPRODUCT(1*({now}&""<>{kept}&""))'
    NEAR = f"SUMPRODUCT(1*(({{now}}-{{kept}})^2>{_DRIFT**2:.0E}*{{kept}}^2+{_NOISE**2:.0E}))"
    ERROR = "IF(ISERROR(SUM({now})),0,1)"
    BLANK = "ROWS({now})*COLUMNS({now})-COUNTBLANK({now})"
    NONE = ""


class Snapshot:
    """Keeps copies of the watched ranges beside the counters.

    ``unwatched`` cells show the watch's own verdict, so watching them would be circular.
    """

    def __init__(
        self, result: Recalculation, counters: Counters, unwatched: Collection[Place]
    ) -> None:
        self.result, self.counters, self.unwatched = result, counters, unwatched
        self.grown: dict[Range, Range] = {}
        """The larger range that a spill has come to fill, in a copy with room for more."""
        self.watched: dict[Range, list[int]] = {}
        self._row, self._column, self._next_column = FIRST_ROW, _FIRST_COLUMN, _FIRST_COLUMN

    def changes(self, ranges: Iterable[Range]) -> int:
        """The counter of changes in any of them."""
        sheets = self.result.book.sheets
        own = [self.grown.get(x, x) for x in ranges if x.sheet.casefold() in sheets]
        for target in own:
            if target not in self.watched:
                self.watched[target] = list(self._watch(target))
        return self.counters.total(row for target in own for row in self.watched[target])

    def _watch(self, target: Range) -> Iterator[int]:
        values, (top, left, bottom, right) = self.result.filled_cells(target.sheet), target.area
        used = self.result.used_part(target)
        corner = self._room_for(used)
        down, across = corner[0] - top, corner[1] - left
        for row, column in used.positions():
            if (value := values.get((row, column))) is not None:
                self.counters.sheet.cells[row + down, column + across] = Cell(value)
        below = Area(used.bottom + 1, left, bottom, right)
        beside = Area(top, used.right + 1, used.bottom, right)
        blanks = [(x, _Test.BLANK) for x in (below, beside) if x.height > 0 < x.width]
        for area, test in [*self._alike(target.sheet, used), *blanks]:
            if test is not _Test.NONE:
                now = f"{quoted_sheet(target.sheet)}!{area.absolute()}"
                kept = Area.at((area.top + down, area.left + across), area.height, area.width)
                formula = test.value.format(now=now, kept=kept)
                yield self.counters.add(f"{target.sheet}!{area}", formula)

    def _alike(self, sheet: str, area: Area) -> list[tuple[Area, _Test]]:
        """``area`` in parts that each take one test: as a whole, or else down each column."""
        values, typed = self.result.filled_cells(sheet), self.result.book.sheets[sheet.casefold()]

        def test(at: Position) -> _Test:
            if (sheet, at) in self.unwatched:
                return _Test.NONE
            if isinstance(value := values.get(at), CellError):
                return _Test.ERROR
            is_calculated = isinstance(value, float) and typed.constant(at) is None
            return _Test.NEAR if is_calculated else _Test.EXACT

        parts = []
        for column in range(area.left, area.right + 1):
            cells = ((row, column) for row in range(area.top, area.bottom + 1))
            for kind, run in groupby(cells, test):
                first, *others = run
                parts.append((Area.at(first, 1 + len(others)), kind))
        kinds = {kind for _, kind in parts}
        return [(area, *kinds)] if len(kinds) == 1 else parts  # type: ignore[list-item]

    def _room_for(self, area: Area) -> Position:
        if self._row + area.height > MAX_ROW:
            self._row, self._column = 1, self._next_column
        self._next_column = max(self._next_column, self._column + area.width)
        if self._next_column > MAX_COLUMN:
            raise InputError(tr("too many inputs to keep a record of. Export it as a .csv."))
        corner = self._row, self._column
        self._row += area.height + 1
        return corner
