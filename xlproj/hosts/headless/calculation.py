"""Running a workbook's formulas on the engine until every spill has settled."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import formualizer

from xlproj.calling.as_cell import CellResult
from xlproj.calling.invocation import Invocation
from xlproj.errors import InputError
from xlproj.hosts.headless import translation
from xlproj.hosts.headless.elementwise import for_each, matrix_product
from xlproj.hosts.headless.engine import (
    CIRCULAR,
    as_rows,
    from_engine,
    new_engine,
    stretch,
    to_engine,
)
from xlproj.hosts.headless.references import Definition, Range, resolve
from xlproj.hosts.headless.spills import FIXED_SIZE, Floor
from xlproj.hosts.headless.syntax import Expression, Unsupported, unreadable
from xlproj.hosts.headless.translation import Translation
from xlproj.hosts.headless.udf_calls import Size, as_handed, call_udf
from xlproj.language import tr
from xlproj.xlsx.addresses import Area, Position
from xlproj.xlsx.book import MAX_BOOK_CELLS, Book, CellError, Formula, Sheet, Value
from xlproj.xlsx.reading import too_many_cells

_BEGIN, _CAPTURE = "XLPROJ.BEGIN", "XLPROJ.CAPTURE"
_PROBE, _SCRATCH = "XLPROJ.PROBE", "[probe]"
_UNSUPPORTED = CellError("#NAME?")


@dataclass(eq=False)
class FormulaCell:
    """One formula, and what has become of it.

    ``returned`` is the table that it last gave, and ``rows`` what the sheet shows of that.
    """

    number: int
    sheet: Sheet
    position: Position
    translation: Translation = field(default_factory=Translation)
    returned: list[list[Value]] | None = None
    rows: list[list[Value]] = field(default_factory=lambda: [[0.0]])
    calls: list[CellResult] = field(default_factory=list)
    invocations: list[Invocation] = field(default_factory=list)
    unsupported: str | None = None
    blocked: str | None = None

    @property
    def formula(self) -> Formula:
        return self.sheet.formulas[self.position]

    @property
    def area(self) -> Area:
        return Area.at(self.position, len(self.rows), len(self.rows[0]))


def calculate(book: Book, room: Size | None = None) -> "Calculation":
    try:
        (calculation := Calculation(book, room)).run()
        return calculation
    except (RuntimeError, formualizer.ExcelEvaluationError) as error:
        cause = " ".join(str(error).split())
        raise InputError(tr("the formula engine stopped: {cause}", cause=cause)) from None


class Calculation:
    """A formula that may give a table hands it to a callback, and shows only its first cell.

    The rest is then put on the sheet as plain values, and the engine runs again for whatever
    reads them. Each pass settles at least one more link in a chain of spills.
    """

    def __init__(self, book: Book, room: Size | None = None) -> None:
        self.book, self.room = book, room
        self.engine = new_engine(dates_from_1904=book.dates_from_1904, in_one_pass=True)
        self.floors = {sheet.name: Floor(book, sheet) for sheet in book.sheets.values()}
        places = [(sheet, at) for sheet in book.sheets.values() for at in sorted(sheet.formulas)]
        self.cells = [FormulaCell(number, *place) for number, place in enumerate(places)]
        self.cell_at = {(cell.sheet.name, cell.position): cell for cell in self.cells}
        self.spill_readers: dict[tuple[str, Position], set[FormulaCell]] = defaultdict(set)
        self.evaluated: set[FormulaCell] = set()
        self.beyond_indirect: set[FormulaCell] = set()
        self.fault: Exception | None = None
        self.probes: list[Any] = []

    def run(self) -> None:
        self._load()
        passes, spilled, changed = 0, set[FormulaCell](), list[FormulaCell]()
        while passes == 0 or changed:
            self.engine.evaluate_all()
            if self.fault:
                raise self.fault
            changed = [*self._refuse_indirect(), *self._place_results()]
            spilled.update(changed)
            passes += 1
            if passes > 2 * len(spilled) + 3:
                for cell in changed:
                    self._give_up(cell, CIRCULAR)
                passes = 1
        for cell in self.cells:
            if cell.returned is None:
                value = from_engine(self.engine.get_value(cell.sheet.name, *cell.position))
                cell.rows = stretch([[value]], cell.area.height, cell.area.width, value)

    def probe(
        self, expression: Expression, sheet: Sheet, position: Position, shift: Position
    ) -> tuple[list[list[Any]], list[Range]]:
        """After ``run``: part of a formula as a function would receive it, and what it reads."""
        if not self.probes:
            self.engine.add_sheet(_SCRATCH)
            self.engine.register_function(_PROBE, self.probes.append)
        caller = self.cell_at[sheet.name, position].number
        part = translation.translate_part(
            self.book, sheet, position, caller, self._spill_area, (expression, shift)
        )
        self.probes[:] = [None]
        self.engine.set_formula(_SCRATCH, 1, 1, f"={_PROBE}({part.text})")
        self.engine.evaluate_cell(_SCRATCH, 1, 1)
        return as_handed(self.probes[-1]), part.ranges

    def _load(self) -> None:
        callbacks = {
            _BEGIN: self._begin,
            _CAPTURE: self._capture,
            translation.CALL: self._call,
            translation.ADDRESS: self._address,
            translation.MATRIX_PRODUCT: matrix_product,
            translation.FOR_EACH: partial(for_each, dates_from_1904=self.book.dates_from_1904),
        }
        for name, callback in callbacks.items():
            self.engine.register_function(name, partial(self._guarded, callback))
        for sheet in [*self.book.sheets.values(), *self.book.linked_sheets]:
            self.engine.add_sheet(sheet.name)
            # From the bottom up: the engine copies a sheet each time that it gets taller.
            for position, rows in reversed(sheet.blocks()):
                self._set_values(sheet, position, rows)
        for cell in self.cells:
            self._enter(cell)

    def _enter(self, cell: FormulaCell) -> None:
        try:
            cell.translation = translation.translate(
                self.book, cell.sheet, cell.position, cell.number, self._spill_area
            )
            text = cell.translation.text
            if cell.translation.is_array:
                text = f"{_CAPTURE}({_BEGIN}({cell.number}),{text})"
            formualizer.parse("=" + text)  # the engine would find a fault only when calculating
            self.engine.set_formula(cell.sheet.name, *cell.position, "=" + text)
        except Unsupported as reason:
            self._give_up(cell, _UNSUPPORTED, str(reason))
        except formualizer.ParserError:
            self._give_up(cell, _UNSUPPORTED, str(unreadable()))
        for anchor in cell.translation.spills:
            self.spill_readers[anchor].add(cell)

    def _give_up(self, cell: FormulaCell, error: CellError, reason: str | None = None) -> None:
        cell.unsupported, cell.returned = reason, [[error]]
        self.engine.set_value(cell.sheet.name, *cell.position, to_engine(error))
        self.evaluated.add(cell)

    def _refuse_indirect(self) -> set[FormulaCell]:
        refused, self.beyond_indirect = self.beyond_indirect, set()
        reason = tr("the engine cannot calculate {name} here", name="INDIRECT")
        for cell in refused:
            self._give_up(cell, _UNSUPPORTED, reason)
        return refused

    def _spill_area(self, sheet: str, position: Position) -> Area | None:
        cell = self.cell_at.get((sheet, position))
        return cell.area if cell else None

    def _place_results(self) -> list[FormulaCell]:
        """Put new tables on the sheets, and return the formulas whose tables changed."""
        due, self.evaluated = sorted(self.evaluated, key=lambda cell: cell.number), set()
        before = {cell: cell.area for cell in due}
        changed = [cell for cell in due if self._place(cell)]
        if sum(len(floor.owners) for floor in self.floors.values()) > MAX_BOOK_CELLS:
            raise too_many_cells()
        resized = [cell for cell in changed if cell.area != before[cell]]
        anchors = [(cell.sheet.name, cell.position) for cell in resized]
        for reader in {reader for anchor in anchors for reader in self.spill_readers[anchor]}:
            self._enter(reader)
        # What blocked a table may have moved away.
        self.evaluated.update(cell for cell in due if cell.blocked)
        return changed

    def _place(self, cell: FormulaCell) -> bool:
        was_blocked, old_rows, old_area = bool(cell.blocked), cell.rows, cell.area
        cell.rows = self._fitted(cell)
        blocking_changed = was_blocked != bool(cell.blocked)
        if blocking_changed:
            self._enter(cell)  # so that its own cell shows the change
        if cell.area.size == old_area.size == 1 or _identical(cell.rows, old_rows):
            return blocking_changed
        if cell.area != old_area:
            self._set_members(cell, [[None] * old_area.width] * old_area.height)
            if cell.formula.storage not in FIXED_SIZE:
                self.floors[cell.sheet.name].release(old_area)
                self.floors[cell.sheet.name].take(cell.area)
        self._set_members(cell, cell.rows)
        return True

    def _fitted(self, cell: FormulaCell) -> list[list[Value]]:
        """What fits on the sheet of the table returned."""
        rows = cell.returned or [
            [from_engine(self.engine.get_value(cell.sheet.name, *cell.position))]
        ]
        cell.blocked = None
        if cell.formula.storage in FIXED_SIZE:
            area = cell.formula.area
            return stretch(rows, area.height, area.width, CellError("#N/A"))
        area = Area.at(cell.position, len(rows), len(rows[0]))
        if area.size == 1:
            return rows
        obstacle = self.floors[cell.sheet.name].obstacle(area, cell.translation.ranges)
        if obstacle is None:
            return rows
        if isinstance(rows[0][0], CellError) and any(call.failure for call in cell.calls):
            return [rows[0][:1]]  # no room for the reason; the error matters more
        cell.blocked = tr(
            "The result needs {area}, but {obstacle}.", area=str(area), obstacle=obstacle
        )
        return [[CellError("#SPILL!")]]

    def _set_members(self, cell: FormulaCell, rows: list[list[Any]]) -> None:
        row, column = cell.position
        self._set_values(cell.sheet, (row, column + 1), [rows[0][1:]])
        self._set_values(cell.sheet, (row + 1, column), rows[1:])

    def _set_values(self, sheet: Sheet, at: Position, rows: Iterable[list[Any]]) -> None:
        values = [[x if type(x) is float else to_engine(x) for x in row] for row in rows]
        if values and values[0]:
            self.engine.set_values_batch(sheet.name, *at, values)

    # The callbacks. They run inside the engine, and must not touch it.

    def _guarded(self, callback: Any, *arguments: Any) -> Any:
        """The engine would turn a fault of ours into #VALUE!, which a formula could hide."""
        try:
            return callback(*arguments)
        except Exception as fault:
            self.fault = fault
            raise

    def _begin(self, number: float) -> float:
        cell = self.cells[int(number)]
        cell.returned, cell.calls, cell.invocations, cell.unsupported = None, [], [], None
        self.evaluated.add(cell)
        return number

    def _capture(self, number: float, value: Any) -> Any:
        cell = self.cells[int(number)]
        rows = [[from_engine(x) for x in row] for row in as_rows(value)]
        cell.returned = rows if rows and rows[0] else [[CellError("#CALC!")]]
        return to_engine(CellError("#SPILL!") if cell.blocked else cell.returned[0][0])

    def _call(self, number: float, name: str, *arguments: Any) -> Any:
        value, result = call_udf(
            name, arguments, dates_from_1904=self.book.dates_from_1904, room=self.room
        )
        cell = self.cells[int(number)]
        if result.failure or result.row_failures:
            cell.calls.append(result)
        if result.invocation:
            cell.invocations.append(result.invocation)
        return value

    def _address(self, number: float, text: Any) -> Any:
        """The text given to INDIRECT, with a name replaced by its address."""
        cell = self.cells[int(number)]
        target: Range | Definition | CellError | None = None
        try:
            if isinstance(text, str):
                target = resolve(text, self.book, cell.sheet, cell.position)
            if isinstance(target, Definition):
                shift = cell.position[0] - 1, cell.position[1] - 1
                target = resolve(target.formula, self.book, cell.sheet, cell.position, shift)
        except Unsupported:
            target = target or (CellError("#REF!") if "[" not in text else None)
        if isinstance(target, Range):
            return str(target)
        if not isinstance(target, CellError) and isinstance(text, str | list):
            self.beyond_indirect.add(cell)
        return text


def _identical(rows: list[list[Value]], others: list[list[Value]]) -> bool:
    """Equal, and with no TRUE standing where 1 did."""
    return rows == others and all(
        list(map(type, row)) == list(map(type, other))
        for row, other in zip(rows, others, strict=True)
    )
