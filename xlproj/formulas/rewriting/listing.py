"""The sheet that lists a copy's calculation sheets, and the results that became values."""

from xlproj.formulas.rewriting.blocks import of_range
from xlproj.formulas.rewriting.calls import Made
from xlproj.formulas.rewriting.plan import Plan
from xlproj.hosts.headless.references import Range
from xlproj.language import tr
from xlproj.xlsx.addresses import Area, Place
from xlproj.xlsx.new_sheets import Cell, NewSheet
from xlproj.xlsx.text import quoted


class Listing:
    def __init__(self, plan: Plan) -> None:
        self.plan, self._row = plan, 1
        self.is_blank = bool(plan.store.room and plan.store.room.is_blank)
        self.sheet = plan.store.new_sheet(tr("Calculations"), (30, 30, 90))
        self.sheet.fits_page = True
        self._line([tr("How this copy calculates")], "title")
        self.sheet.heights[1] = 21
        note = tr("It needs no add-in. It holds the areas that it had at export.")
        if self.is_blank:
            note = tr("To see one of these sheets, right-click any tab and choose to unhide it.")
        self._line([note], "note")
        self._frozen()
        self._sheets()
        if place := plan.named_cell("how_to_calculate"):
            plan.edits[place[0]][place[1]] = Cell(self._how_to_calculate())

    def sheets(self) -> list[NewSheet]:
        steps = [
            x for x in (*self.plan.calls.tabs, self.plan.calls.arguments) if x.cells or x.packed
        ]
        for sheet in steps:
            sheet.is_hidden = self.is_blank
        return [self.sheet, *steps]

    def _how_to_calculate(self) -> str:
        if self.is_blank:
            text = tr("This workbook needs no add-in: results follow as you type.")
        else:
            text = tr("This copy needs no add-in: change any figure.")
            if ("", "area_names") in self.plan.book.names:
                text += " " + tr("It cannot take more areas.")
        return f"{text} {tr('The sheet {name} lists its calculations.', name=self.sheet.name)}"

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
        self._header(tr("Values that do not follow changes"), tr("Status"), tr("Why"))
        top = self._row
        stale = quoted(tr("Out of date: the inputs of these values have changed since export."))
        watch, result = self.plan.watch, self.plan.result
        for place, reason in self.plan.frozen.items():
            changes, calm = watch.counters.address(watch.counter_of[place]), "OK"
            if place in result.reading_links:
                calm = tr("These values cannot tell of a change in the other workbook.")
            status = Cell(calm, f"IF({changes}=0,{quoted(calm)},{stale})", "wrapped")
            self._line([f"{place[0]}!{result.calculation.cell_at[place].area}", status, reason])
            self.sheet.heights[self._row - 1] = 45
        self.sheet.alerts.append((Area(top, 1, self._row - 1, 3), f'$B{top}<>"OK"'))


def _first(target: Range) -> Place:
    return target.sheet, target.area[:2]
