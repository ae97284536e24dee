"""What becomes of each formula that calls xlproj or spills."""

from collections import defaultdict
from dataclasses import replace

from xlproj.export.watch.frozen import Watch
from xlproj.formulas.notation.inputs import Room
from xlproj.formulas.notation.quantities import Unsuitable
from xlproj.formulas.rewriting.blocks import Block, of_range
from xlproj.formulas.rewriting.calls import Calls
from xlproj.formulas.rewriting.lifting import Lifter, newer_function
from xlproj.formulas.rewriting.store import Store
from xlproj.hosts.headless import Recalculation
from xlproj.hosts.headless.references import Range
from xlproj.hosts.headless.syntax import Unsupported
from xlproj.language import tr
from xlproj.xlsx.addresses import Area, Place, Position
from xlproj.xlsx.book import Sheet, Storage
from xlproj.xlsx.limits import excess
from xlproj.xlsx.new_sheets import Cell
from xlproj.xlsx.text import quoted


class Plan:
    """The changes that turn a workbook into its copy with formulas.

    ``edits`` are the new cells of each sheet, and ``areas`` what each former spill now fills.

    ``frozen`` says why a call becomes values. ``spilling`` has the formulas that must still spill,
    with the function that needs it. Our templates have room beside each result, for more dates.
    """

    def __init__(self, result: Recalculation, room: Room | None) -> None:
        self.result, self.book = result, result.book
        self.is_template = self.book.is_ours
        self.edits: dict[str, dict[Position, Cell]] = defaultdict(dict)
        self.areas: dict[Place, Area] = {}
        self.frozen: dict[Place, str] = {}
        self.spilling: dict[Place, str] = {}
        self.store = Store(result, room)
        self.watch = Watch(result, self.store.taken)
        self.calls = Calls(self.store, self.watch)
        formulas = result.calculation.cell_at
        # Calls before their checks, so that a sheet names the cells that show its result.
        for place in sorted(formulas, key=lambda x: "CHECK" in formulas[x].formula.text.upper()):
            self._settle(place)

    def named_cell(self, name: str) -> Place | None:
        if not self.is_template or ("", name) not in self.book.names:
            return None
        target = self.result.range(name)
        return target.sheet, target.area[:2]

    def _settle(self, place: Place) -> None:
        cell = self.result.calculation.cell_at[place]
        formula, is_ours = cell.formula, place in self.result.xlproj_cells
        spills = formula.storage is Storage.DYNAMIC_ARRAY or cell.area.size > formula.area.size
        # IronCalc cannot read a range such as A1:INDEX(...), which our templates use.
        is_elastic = self.is_template and "):INDEX(" in formula.text
        if place in self.areas or not (is_ours or spills or is_elastic):
            return
        self.areas[place] = cell.area
        if not is_ours and (newer := newer_function(formula.text, cell.translation.functions)):
            self.spilling[place] = newer
        elif is_ours or is_elastic or self.is_template or cell.area.size > 1:
            try:
                self._rewrite(cell.sheet, place[1])
            except (Unsuitable, Unsupported) as reason:
                if is_ours:
                    self.frozen[place] = str(reason)

    def _rewrite(self, sheet: Sheet, position: Position) -> None:
        place, formula = (sheet.name, position), sheet.formulas[position]
        lifter = Lifter(self.result, sheet, position, self.calls.lift, self._spill, formula.shift)
        block, before = lifter.formula(formula.text), self.areas[place]
        area = self._area(sheet, block, before)
        is_ours = self.is_template or place in self.result.xlproj_cells
        if area.size == 1 and not (is_ours or block.pins):
            return
        rows = range(area.top, area.bottom + 1)
        columns = range(area.left, area.right + 1)
        values = [[self.store.value(sheet.name, (r, c)) for c in columns] for r in rows]
        otherwise = "NA()"
        if place == self.named_cell("data_status"):
            text = tr("This copy holds only the areas that it was exported with.")
            otherwise = quoted(f"{text} {tr('It takes only a few more years.')}")
        cells = self.store.cells_of(block, area, values, otherwise)
        if cause := excess(max((cell.formula for cell in cells.values()), key=len)):
            raise Unsuitable(tr("with its names written out, {cause}", cause=cause))
        self.edits[sheet.name] |= cells
        self.areas[place] = area.union(before)
        self.watch.snapshot.grown[Range(sheet.name, before)] = Range(sheet.name, self.areas[place])

    def _area(self, sheet: Sheet, block: Block, before: Area) -> Area:
        area = Area.at(before[:2], block.height, block.width)
        if sheet.formulas[before[:2]].storage is Storage.FIXED_ARRAY:
            if not self.is_template:
                return before
            return Area.at(
                before[:2], min(area.height, before.height), min(area.width, before.width)
            )
        floor = self.result.calculation.floors[sheet.name]
        can_grow = self.is_template and area.union(before) == area and not floor.obstacle(area, ())
        if area != before and not can_grow:
            raise Unsuitable(tr("its result can change in size"))
        floor.take(area)
        return area

    def _spill(self, sheet: str, anchor: Position) -> Block:
        if cell := self.result.calculation.cell_at.get(place := (sheet, anchor)):
            self._settle(place)
        block = of_range(
            Range(sheet, self.areas.get(place) or (cell.area if cell else Area.at(anchor)))
        )
        if place not in self.spilling:
            return block
        spill = f"_xlfn.ANCHORARRAY({block.at(0, 0)})"
        return replace(
            block, pins=(f"ROWS({spill})={block.height}", f"COLUMNS({spill})={block.width}")
        )
