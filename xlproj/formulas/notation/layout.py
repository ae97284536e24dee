"""A declared sheet as cells: single figures in a list, then a table for each dimension."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product, zip_longest
from typing import Any

import numpy as np

from xlproj.formulas.notation.addressing import Formulas
from xlproj.formulas.notation.equations import equation
from xlproj.formulas.notation.quantities import MENTION, Dim, Known, Quantity, Source
from xlproj.formulas.notation.sheet import Check, Sheet, Shown
from xlproj.language import N_, tr
from xlproj.xlsx.addresses import Area, Position
from xlproj.xlsx.new_sheets import Cell, NewSheet
from xlproj.xlsx.text import quoted

WIDTHS = (42, 16)
_HEADER_ROWS, _LINE, _FAILS = 3, 12.5, "X"
_BAR = 7
"""The columns that a bar of headings, or the status, runs across."""
_TALLEST_ROW = 400
"""In points. Excel allows 409."""
_EMPTY = Cell("", '""')  # a cell with nothing in it would be read as zero
_HEADINGS = {
    Dim.AREA: N_("Area"),
    Dim.PARENT: N_("Parent"),
    Dim.STEP: N_("Step"),
    Dim.TRIAL: N_("Trial"),
    Dim.ROUND: N_("Step"),
    Dim.DATE: N_("Target date"),
    Dim.TYPED: N_("Count, as typed"),
    Dim.CENSUS: N_("Count"),
    Dim.INTERVAL: N_("Interval between counts"),
    Dim.COLUMN: N_("Column"),
    Dim.BRACKET: N_("Bracket"),
    Dim.WORD: N_("Curve"),
}


@dataclass
class Laid:
    """A calculation sheet as cells, and where its parts are.

    ``outside`` are the cells that read the user's sheets, and the cell ``ready`` is 1 if the inputs
    fit.

    ``areas`` has the cells of each quantity by its number, and ``borrowed`` what is read from
    earlier calculation sheets.
    """

    page: NewSheet
    status: Position
    ready: Position
    result: Area = field(default_factory=lambda: Area(1, 1, 1, 1))
    outside: set[Position] = field(default_factory=set)
    areas: dict[int, Area] = field(default_factory=dict)
    borrowed: list[Source] = field(default_factory=list)


def cell_count(sheet: Sheet) -> int:
    return sum(sheet.size_of(q) for q in sheet.with_cells())


def lay_out(
    sheet: Sheet, shown: Shown, heading: Sequence[str], top: int, *, rows: Dim, waits: bool
) -> Laid:
    """Give every quantity of a sheet its cells, under ``heading``, from the row ``top``.

    The result runs down the dimension ``rows``. If it ``waits``, it stays empty while inputs are
    missing.
    """
    return _Layout(sheet, top, len(heading), waits).run(shown, heading, rows)


class _Layout:
    def __init__(self, sheet: Sheet, top: int, heading_rows: int, waits: bool) -> None:
        self.sheet, self.top = sheet, top
        self.page, self.formulas = NewSheet("", WIDTHS), Formulas(sheet)
        status = top + heading_rows
        self.laid = Laid(self.page, (status, 2), (status + 1, 2))
        self.sound = f"$B${status + 2}"
        self.waiting = [f"$B${status + 1}"] if waits else []
        self.row = status + 4

    def run(self, shown: Shown, heading: Sequence[str], rows: Dim) -> Laid:
        for row, text in enumerate(heading, self.top):
            self.page.cells[row, 1] = Cell(text, look="note" if row > self.top else "title")
        self.page.heights[self.top] = 21
        tables: dict[Dim, list[Quantity]] = {}
        own, kept = self.sheet.with_cells(), [q for q in self.sheet.quantities if not q.is_left_out]
        for quantity in kept:
            for dim in self.sheet.shown(quantity.dims)[:1]:
                tables.setdefault(dim, []).extend(() if quantity.source else [quantity])
        self._list([q for q in kept if q.source or not self.sheet.shown(q.dims)])
        starts = {dim: self._place(dim, tables[dim]) for dim in sorted(tables, key=_areas_last)}
        for dim, start in starts.items():
            self._table(dim, start[0], tables[dim])
        for quantity in own:
            self._fill(quantity)
        beside = starts.get(Dim.AREA) if isinstance(shown, Quantity | tuple) else None
        self._result(shown, rows, beside)
        self._checks({dim: row + _HEADER_ROWS for dim, (row, _) in starts.items()})
        sources = (self.sheet.quantities[n - 1].source for n in sorted(self.formulas.mentioned))
        self.laid.borrowed = [source for source in sources if source]
        return self.laid

    def _list(self, quantities: Sequence[Quantity]) -> None:
        if quantities:
            self._bar([tr("Figure"), tr("Value"), tr("Equation")])
        for quantity in quantities:
            label = f"[{quantity.number}] {quantity.label}"
            self.page.cells[self.row, 1] = Cell(label, look="wrapped")
            self.page.heights[self.row] = 15 * _lines(label, WIDTHS[0] + 4)
            self.page.cells[self.row, 3] = Cell(equation(quantity), look="aside")
            self.formulas.corners[quantity.number] = self.row, 2
            self.row += 1
        if quantities:
            self.row += 1

    def _bar(self, labels: Sequence[str]) -> None:
        for column, label in zip_longest(range(1, _BAR + 1), labels):
            self.page.cells[self.row, column] = Cell(label, look="header")
        self.page.merged.append(Area(self.row, len(labels), self.row, _BAR))
        self.row += 1

    def _place(self, dim: Dim, quantities: Sequence[Quantity]) -> Position:
        """Reserve the cells of one table. Returns its first row and its first free column."""
        top, column = self.row, 2
        for quantity in quantities:
            self.formulas.corners[quantity.number] = top + _HEADER_ROWS, column
            column += self._width(quantity)
        self.row += _HEADER_ROWS + self.sheet.sizes[dim] + 1
        return top, column

    def _width(self, quantity: Quantity) -> int:
        return math.prod(self.sheet.sizes[d] for d in self.sheet.shown(quantity.dims)[1:])

    def _table(self, dim: Dim, top: int, quantities: Sequence[Quantity]) -> None:
        self._head(top, 1, 1, tr(_HEADINGS[dim]), "")
        names = self.sheet.names.get(dim) or [Known(n + 1) for n in range(self.sheet.sizes[dim])]
        for row, name in enumerate(names, top + _HEADER_ROWS):
            self._known((row, 1), name, "name")
        for quantity in quantities:
            left, label = self.formulas.corners[quantity.number][1], quantity.label
            across = self.sheet.shown(quantity.dims)[1:]
            self._head(
                top, left, self._width(quantity), f"[{quantity.number}] {label}", equation(quantity)
            )
            places = product(*(range(self.sheet.sizes[d]) for d in across)) if across else ()
            for column, at in enumerate(places, left):
                self.page.cells[top + 2, column] = self._key(dict(zip(across, at, strict=True)))

    def _key(self, at: Mapping[Dim, int]) -> Cell:
        """What tells one column of a block from the next: its year, or else its number."""
        if len(at) == 1 and (years := self.sheet.headings.get(next(iter(at)))):
            return Cell(None, self.formulas.at(f"{years}", at)[0], "key")
        return Cell(
            ", ".join(f"{tr(_HEADINGS[d]).split()[0]} {n + 1}" for d, n in at.items()), look="key"
        )

    def _head(self, top: int, left: int, width: int, label: str, rule: str) -> None:
        room = WIDTHS[left > 1] * width
        for row, (text, look) in enumerate(
            [(label, "header"), (rule, "equation"), ("", "key")], top
        ):
            for column in range(left, left + width):
                self.page.cells[row, column] = Cell(text if column == left else None, look=look)
            if text:
                tall = _lines(text, room) * (15 if look == "header" else _LINE) + 2
                self.page.heights[row] = min(_TALLEST_ROW, max(self.page.heights.get(row, 0), tall))
                if width > 1:
                    self.page.merged.append(Area.at((row, left), 1, width))

    def _known(self, at: Position, known: Known, look: str) -> None:
        self.page.cells[at] = Cell(known.value, known.formula, look)
        self.laid.outside.add(at)

    def _fill(self, quantity: Quantity) -> None:
        top, left = self.formulas.corners[quantity.number]
        down, *across = self.sheet.shown(quantity.dims) or [Dim.PARENT]
        height = self.sheet.sizes[down] if self.sheet.shown(quantity.dims) else 1
        self.laid.areas[quantity.number] = Area.at((top, left), height, self._width(quantity))
        lone = dict.fromkeys((Dim.AREA, Dim.PARENT), 0)
        waiting = self.waiting if quantity.number > self.sheet.inputs else []
        for column, places in enumerate(
            product(*(range(self.sheet.sizes[d]) for d in across)), left
        ):
            at: dict[Dim, Any] = lone | dict(zip(across, places, strict=True))
            if quantity.known:
                for row in range(height):
                    at[down] = row
                    self._known((top + row, column), quantity.known(at), quantity.look)
            else:
                texts = self.formulas.column(quantity, at | {down: np.arange(height)}, waiting)
                cells = (Cell(None, text, quantity.look) for text in texts)
                positions = Area.at((top, column), height).positions()
                self.page.cells.update(zip(positions, cells, strict=True))

    def _result(self, shown: Shown, rows: Dim, beside: Position | None) -> None:
        top, left = (beside[0], beside[1] + 1) if beside else (self.row, 1)
        if isinstance(shown, Quantity | tuple):
            columns = [
                x
                for q in ((shown,) if isinstance(shown, Quantity) else shown)
                for x in self._across(q, rows)
            ]
            places = self.sheet.places[rows]
            grid: list[list[Cell]] = [[_EMPTY] * len(columns) for _ in range(max(places) + 1)]
            for column, (quantity, at) in enumerate(columns):
                if quantity:
                    cells = self._guarded(quantity, at | {rows: np.arange(len(places))})
                    for place, cell in zip(places, cells, strict=True):
                        grid[place][column] = cell
            names = self.sheet.names.get(rows) or [Known(place + 1) for place in places]
            labels = dict(zip(places, names, strict=True))
        else:
            grid = [[cell for x in line for cell in self._reported(x)] for line in shown]
            columns, labels = [], {}
        numbers = dict.fromkeys(f"[{q.number}]" for q, _ in columns if q)
        self._head(top, left, 1, tr(_HEADINGS[rows]) if labels else "", "")
        rule = tr("{numbers}, if the checks pass", numbers=", ".join(numbers)) if numbers else ""
        self._head(top, left + 1, len(grid[0]), tr("Result"), rule)
        for column, (quantity, at) in enumerate(columns, left + 1):
            if quantity and (at or len(columns) > 1):
                self.page.cells[top + 2, column] = (
                    self._key(at) if at else Cell(f"[{quantity.number}]", look="key")
                )
        self.laid.result = Area.at((top + _HEADER_ROWS, left + 1), len(grid), len(grid[0]))
        for place, name in labels.items():
            self._known((top + _HEADER_ROWS + place, left), name, "name")
        for column, cells in enumerate(zip(*grid, strict=True), left + 1):
            positions = Area.at((top + _HEADER_ROWS, column), len(cells)).positions()
            self.page.cells.update(zip(positions, cells, strict=True))
        self.row = max(self.row, self.laid.result.bottom + 2)

    def _across(
        self, quantity: Quantity, rows: Dim
    ) -> list[tuple[Quantity | None, dict[Dim, Any]]]:
        """The result's columns for a quantity: one for each of the user's, None where spare."""
        for dim in quantity.dims - {rows, Dim.AREA, Dim.PARENT}:
            index = {place: at for at, place in enumerate(self.sheet.places[dim])}
            return [
                (quantity, {dim: index[place]}) if place in index else (None, {})
                for place in range(max(index) + 1)
            ]
        return [(quantity, {})]

    def _reported(self, item: Quantity | str) -> list[Cell]:
        if isinstance(item, str):
            return [Cell(item, look="aside")]
        return [self._guarded(q, at)[0] if q else _EMPTY for q, at in self._across(item, Dim.AREA)]

    def _guarded(self, quantity: Quantity, at: Mapping[Dim, Any]) -> list[Cell]:
        formula = f"IF({self.sound},{quantity},NA())"
        for condition in [*self.sheet.where_used(quantity.dims), *self.waiting]:
            formula = f'IF({condition},{formula},"")'
        return [Cell(None, x, f"{quantity.look} bold") for x in self.formulas.at(formula, at)]

    def _checks(self, first_rows: Mapping[Dim, int]) -> None:
        sheet, cells = self.sheet, self.page.cells
        checks = dict.fromkeys(sheet.checks)  # steps that are used twice repeat theirs
        self._bar([tr("Check"), tr("What it says if it fails")])
        first = self.row
        for check in (*sheet.input_checks, *checks, *dict.fromkeys(sheet.warnings)):
            [holds] = self.formulas.at(check.holds, {})
            cells[self.row, 1] = Cell(None, f'IF(IFERROR({holds},FALSE),"OK","{_FAILS}")', "name")
            cells[self.row, 2] = self._message(check, first_rows)
            self.row += 1
        row, every = self.laid.status[0], f"$A${first}:$A${self.row - 1}"
        found = f'INDEX({every.replace("A", "B")},MATCH("{_FAILS}",{every},0))'
        lines = {tr("Status"): f'IFERROR({found},"OK")'}
        for label, count in (
            (tr("1 if the inputs fit this sheet"), len(sheet.input_checks)),
            (tr("1 if the method applies to them"), len(sheet.input_checks) + len(checks)),
        ):
            lines[label] = f'IF(COUNTIF($A${first}:$A${first + count - 1},"OK")={count},1,0)'
        for number, (label, formula) in enumerate(lines.items()):
            look = "note" if number else "name bold"
            cells[row + number, 1], cells[row + number, 2] = (
                Cell(label, look=look),
                Cell(None, formula, look),
            )
        self.page.alerts.append((Area.at((row, 1), 1, _BAR), f'$B${row}<>"OK"'))

    def _message(self, check: Check, first_rows: Mapping[Dim, int]) -> Cell:
        if not (mention := MENTION.search(check.where)):
            return Cell(check.message, look="note")
        [dim] = self.sheet.shown(self.sheet.quantities[int(mention[1]) - 1].dims)
        top = first_rows[dim]
        [where] = self.formulas.at(check.where, {})
        name = f"INDEX($A${top}:$A${top + self.sheet.sizes[dim] - 1},{where})"
        prefix = f'{quoted(tr(_HEADINGS[dim]) + " ")}&{name}&": "'
        return Cell(None, f'IFERROR({prefix},"")&{quoted(check.message)}', "note")


def _areas_last(dim: Dim) -> tuple[bool, int]:
    return dim is Dim.AREA, -dim


def _lines(text: str, width: int) -> int:
    return max(1, math.ceil(len(text) / (width - 2)))
