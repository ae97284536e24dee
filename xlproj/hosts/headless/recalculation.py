"""A workbook file in, the same file with fresh values out."""

from collections import defaultdict
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

from xlproj.calling.invocation import Invocation
from xlproj.cells.text import show
from xlproj.errors import InputError
from xlproj.functions import FUNCTIONS
from xlproj.hosts.formula_text import has_address
from xlproj.hosts.headless.calculation import Calculation, calculate
from xlproj.hosts.headless.failures import Failure, list_failures
from xlproj.hosts.headless.notices import Notice, list_warnings, ways_to_say_all_is_well
from xlproj.hosts.headless.references import Definition, Range, resolve
from xlproj.hosts.headless.syntax import Unsupported
from xlproj.hosts.headless.udf_calls import Size
from xlproj.language import tr
from xlproj.memory import no_collection
from xlproj.xlsx.addresses import Area, Position
from xlproj.xlsx.book import Book, Value
from xlproj.xlsx.chart_data import store_chart_data
from xlproj.xlsx.package import Package
from xlproj.xlsx.reading import read_book
from xlproj.xlsx.writing import Outcome, store_outcomes

__all__ = ["Failure", "Notice", "Recalculation", "recalculate"]


@dataclass(frozen=True)
class Recalculation:
    """``package`` holds the fresh values. ``outcomes`` maps a sheet's name to its formulas'."""

    package: Package
    book: Book
    outcomes: dict[str, dict[Position, Outcome]]
    failures: list[Failure]
    xlproj_cells: dict[tuple[str, Position], set[str]]
    """The formulas that call xlproj, with the functions that each calls."""
    invocations: list[tuple[str, Position, Invocation]]
    reading_links: list[tuple[str, Position]]
    """The formulas that read another workbook."""
    calculation: Calculation
    _filled: dict[str, tuple[dict[Position, Value], Position]] = field(default_factory=dict)

    @cached_property
    def warnings(self) -> list[Notice]:
        text = tr(
            "It reads another workbook, and was calculated from the values stored with the link."
        )
        links = [Notice(text, self.reading_links)] if self.reading_links else []
        calls, troubles = self.invocations, self._troubles()
        if troubles or self._status_passes():
            calls = [call for call in calls if self._was_added_by_the_user(*call[:2])]
        return [*troubles, *list_warnings(calls, self._area_names()), *links]

    def _was_added_by_the_user(self, sheet: str, at: Position) -> bool:
        """A template's own calls read named inputs, which its status has judged. Their other
        warnings are about methods that were not adopted."""
        return has_address(self.book.sheets[sheet.casefold()].formulas[at].text)

    def _troubles(self) -> list[Notice]:
        """What a template's checks say, in the words of its sheets, at the cell of its status."""
        listing, status = self._own_range("troubles"), self._own_range("status")
        if not (listing and status):
            return []
        texts = (str(row[0]) for row in self.values("troubles") if row[0])
        return [Notice(text, [(status.sheet, status.area[:2])]) for text in texts]

    def lack_of_results(self) -> list[Failure]:
        """A template shows no error where its inputs allow no result, but it has failed."""
        status = self._own_range("status")
        if not (status and self._own_range("has_results")) or self.values("has_results")[0][0]:
            return []
        return [Failure(status.sheet, Area.at(status.area[:2]), tr("There are no results."))]

    def _status_passes(self) -> bool:
        if not self._own_range("status"):
            return False
        return str(self.values("status")[0][0]).startswith(ways_to_say_all_is_well())

    def _own_range(self, name: str) -> Range | None:
        """One that a workbook of ours defines, unless the user has deleted its cells."""
        with suppress(InputError):
            return self.range(name) if self.book.is_ours else None
        return None

    def _area_names(self) -> list[str]:
        """Those of a template."""
        try:
            return [show(row[0]).strip('"') if row[0] else "" for row in self.values("area_names")]
        except InputError:
            return []

    @property
    def formula_count(self) -> int:
        return sum(map(len, self.outcomes.values()))

    def xlproj_areas(self, sheet: str) -> list[Area]:
        """Where the results of formulas that call xlproj are."""
        outcomes = self.outcomes.get(sheet, {}).items()
        return [outcome.area(at) for at, outcome in outcomes if (sheet, at) in self.xlproj_cells]

    def filled_cells(self, sheet: str) -> Mapping[Position, Value]:
        """Those that hold anything but empty text."""
        return self._contents(sheet)[0]

    def last_cell(self, sheet: str) -> Position:
        """The last row and the last column that hold anything."""
        return self._contents(sheet)[1]

    def _contents(self, sheet: str) -> tuple[dict[Position, Value], Position]:
        if sheet not in self._filled:
            typed = self.book.sheets[sheet.casefold()].constants
            cells = {(row, column): x for row, line in typed.items() for column, x in line.items()}
            for position, outcome in self.outcomes.get(sheet, {}).items():
                values = (value for row in outcome.rows for value in row)
                cells.update(zip(outcome.area(position).positions(), values, strict=True))
            cells = {position: value for position, value in cells.items() if value != ""}
            rows, columns = zip(*cells or [(1, 1)], strict=True)
            self._filled[sheet] = cells, (max(rows), max(columns))
        return self._filled[sheet]

    def used_part(self, target: Range) -> Area:
        """Without trailing empty rows and columns, but with its first cell at least."""
        found, (row, column) = self._contents(target.sheet)
        area = target.area
        inside = Area(area.top, area.left, min(area.bottom, row), min(area.right, column))
        filled = [at for at in inside.positions() if at in found] or [area[:2]]
        return Area(area.top, area.left, filled[-1][0], max(column for _, column in filled))

    def values(self, reference: str) -> list[list[Value | None]]:
        """The cells of an address or a defined name, without trailing empty rows and columns."""
        target = self.range(reference)
        area, found = self.used_part(target), self.filled_cells(target.sheet)
        columns = range(area.left, area.right + 1)
        return [[found.get((r, c)) for c in columns] for r in range(area.top, area.bottom + 1)]

    def range(self, reference: str) -> Range:
        try:
            sheet = next(iter(self.book.sheets.values()))
            target = resolve(reference, self.book, sheet, (1, 1))
            if isinstance(target, Definition):
                target = resolve(target.formula, self.book, sheet, (1, 1))
        except (Unsupported, StopIteration):
            target = None
        if not isinstance(target, Range) or target.sheet.casefold() not in self.book.sheets:
            raise InputError(tr("the workbook has no range {name}.", name=reference))
        return target


def recalculate(data: bytes | Package, *, room: Size | None = None) -> Recalculation:
    """Calculate every formula of an .xlsx or .xlsm file. Raises ``InputError`` to refuse it.

    With ``room``, results by area are padded with empty text to that many areas and dates.
    """
    with no_collection():
        return _recalculate(data if isinstance(data, Package) else Package(data), room)


def _recalculate(package: Package, room: Size | None) -> Recalculation:
    book = read_book(package)
    if book.rounds_as_displayed:
        raise InputError(
            tr('the workbook uses "precision as displayed", which xlproj cannot follow.')
        )
    calculation = calculate(book, room)
    cells = calculation.cells
    outcomes: dict[str, dict[Position, Outcome]] = defaultdict(dict)
    for cell in cells:
        outcomes[cell.sheet.name][cell.position] = Outcome(cell.rows, bool(cell.unsupported))
    for name, on_sheet in outcomes.items():
        store_outcomes(package, book.sheets[name.casefold()], on_sheet)
    if book.is_ours:  # a user's own charts are copied byte for byte
        store_chart_data(package)
    ours = {(c.sheet.name, c.position): c.translation.functions & FUNCTIONS.keys() for c in cells}
    ours = {place: functions for place, functions in ours.items() if functions}
    calls = [(c.sheet.name, c.position, call) for c in cells for call in c.invocations]
    linked = {sheet.name for sheet in book.linked_sheets}
    readers = [
        (c.sheet.name, c.position)
        for c in cells
        if any(r.sheet in linked for r in c.translation.ranges)
    ]
    failures = list_failures(cells)
    result = Recalculation(
        package, book, dict(outcomes), failures, ours, calls, readers, calculation
    )
    failures += result.lack_of_results()
    return result
