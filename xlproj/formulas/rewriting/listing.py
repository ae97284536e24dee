"""The sheet that lists the calculations, and the cells that warn of values gone stale."""

from collections import defaultdict
from collections.abc import Iterator

from xlproj.formulas.rewriting.blocks import of_range
from xlproj.formulas.rewriting.calls import Made
from xlproj.formulas.rewriting.plan import Place, Plan
from xlproj.hosts.headless.references import Range
from xlproj.language import tr
from xlproj.xlsx.addresses import MAX_COLUMN, Area, Position
from xlproj.xlsx.new_sheets import Cell, NewSheet
from xlproj.xlsx.text import quoted

_SMALL_RANGE, _ON_SCREEN, _FARTHEST = 64, 30, 60
_UNSEEN = {"INDIRECT", "OFFSET"}


class Listing:
    """``alerts`` has, by sheet, each area of values with the cell that warns about it."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self._row = plan, 1
        self.sheet = plan.store.new_sheet(tr("Calculations"), (30, 30, 90))
        self.sheet.fits_page = True
        self.alerts: dict[str, list[tuple[Area, Position]]] = defaultdict(list)
        self._read: set[Place] = set()
        self._long_reads: dict[str, list[Area]] = defaultdict(list)
        self._line([tr("How this copy calculates")], "title")
        self.sheet.heights[1] = 21
        self._line([tr("It needs no add-in. It holds the areas that it had at export.")], "note")
        self._frozen()
        self._sheets()
        if place := plan.named_cell("how_to_calculate"):
            text = tr(
                "This copy needs no add-in: change any count, year or total. It cannot take more or"
                " fewer areas. The sheet {name} lists its calculations.",
                name=self.sheet.name,
            )
            plan.edits[place[0]][place[1]] = Cell(text)

    def sheets(self) -> list[NewSheet]:
        calls = self.plan.calls
        every = self.sheet, *calls.tabs, calls.arguments, self.plan.watch.sheet
        return [sheet for sheet in every if sheet.cells]

    def _line(self, cells: list[Cell | str], look: str = "wrapped") -> None:
        for column, cell in enumerate(cells, 1):
            self.sheet.cells[self._row, column] = (
                Cell(cell, look=look) if isinstance(cell, str) else cell
            )
        self._row += 1

    def _header(self, *labels: str) -> None:
        self._row += 1
        self._line(list(labels), "header")

    def _sheets(self) -> None:
        self._header(tr("Calculation sheet"), tr("Cells"), tr("Status"))
        top, idle = self._row, tr("Not in use")
        for made in (x for x in self.plan.calls.made.values() if isinstance(x, Made)):
            formula, now = of_range(made.status).whole, self.plan.store.value(*_first(made.status))
            if made.ready:
                formula = f"IF({of_range(made.ready).whole},{formula},{quoted(idle)})"
                now = now if self.plan.store.value(*_first(made.ready)) else idle
            self._line([made.status.sheet, made.caller, Cell(now, formula, "wrapped")])
        fine = f'AND($C{top}<>"OK",$C{top}<>{quoted(idle)})'
        if self._row > top:
            self.sheet.alerts.append((Area(top, 1, self._row - 1, 3), fine))

    def _frozen(self) -> None:
        if not self.plan.frozen:
            return
        self._note_reads()
        self._header(tr("Values that do not follow changes"), tr("Status"), tr("Why"))
        top = self._row
        stale = quoted(tr("Out of date: the inputs of these values have changed since export."))
        for place, reason in self.plan.frozen.items():
            cell = self.plan.result.calculation.cell_at[place]
            changes = self.plan.watch.changes(cell.translation.ranges)
            unseen = place in self.plan.result.reading_links or cell.translation.functions & _UNSEEN
            calm = (
                tr("These values do not follow changes, and cannot tell of all.") if unseen else ""
            )
            if note := next(filter(lambda at: self._is_free(place[0], at), _near(cell.area)), None):
                formula = f"IF({changes}=0,{quoted(calm)},{stale})"
                self.plan.edits[place[0]][note] = Cell(calm, formula, "alarm")
                self.alerts[place[0]].append((cell.area, note))
            status = Cell(
                calm or "OK", f"IF({changes}=0,{quoted(calm or 'OK')},{stale})", "wrapped"
            )
            self._line([f"{place[0]}!{cell.area}", status, reason])
            self.sheet.heights[self._row - 1] = 45
        self.sheet.alerts.append((Area(top, 1, self._row - 1, 3), f'$B{top}<>"OK"'))

    def _note_reads(self) -> None:
        cells = self.plan.result.calculation.cells
        for sheet, area in {read for cell in cells for read in cell.translation.ranges}:
            if area.size > _SMALL_RANGE:
                self._long_reads[sheet].append(area)
            else:
                self._read.update((sheet, at) for at in area.positions())

    def _is_free(self, name: str, at: Position) -> bool:
        """Empty, and read by no formula."""
        floor, cell = self.plan.result.calculation.floors[name], Area.at(at)
        is_taken = at in floor.owners or at in floor.sheet.formulas or at in self.plan.edits[name]
        if is_taken or (name, at) in self._read or floor.sheet.constant(at) is not None:
            return False
        return not any(map(cell.overlaps, [*floor.closed, *self._long_reads[name]]))


def _near(area: Area) -> Iterator[Position]:
    if 1 < area.height <= _ON_SCREEN:
        yield area.bottom + 1, area.left
    columns = range(area.right + 1, min(area.right + _FARTHEST, MAX_COLUMN))
    yield from ((area.top, column) for column in columns)


def _first(target: Range) -> Place:
    return target.sheet, target.area[:2]
