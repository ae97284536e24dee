"""The copy in which calls to xlproj become calculation sheets, and nothing spills."""

from collections.abc import Iterator
from datetime import date

from xlproj.export.as_workbook import Export, freeze
from xlproj.export.watch.alarm import Alarm
from xlproj.export.watch.frozen import Watch
from xlproj.formulas.rewriting.listing import Listing
from xlproj.formulas.rewriting.plan import Plan
from xlproj.formulas.rewriting.room import with_room
from xlproj.hosts.headless import Notice, Recalculation
from xlproj.language import tr
from xlproj.memory import no_collection
from xlproj.xlsx.addresses import Area, Position
from xlproj.xlsx.book import Sheet
from xlproj.xlsx.new_sheets import NewSheet
from xlproj.xlsx.package import Element
from xlproj.xlsx.writing import put_cells


@no_collection()
def copy_with_formulas(
    result: Recalculation, version: str, today: date | None, *, is_blank: bool = False
) -> tuple[bytes, list[Notice]]:
    """The copy's bytes, and notices of what does not follow changes. Alters ``result.package``.

    A template that ``is_blank`` is yet to be filled in: its copy has room for all the areas and
    years that it has, and keeps its calculation sheets out of sight.
    """
    export = _ExportWithFormulas(Plan(*with_room(result, is_blank=is_blank)))
    return export.run(version, today), export.notices()


class _ExportWithFormulas(Export):
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        super().__init__(plan.result, plan.store.looks)

    def watched(self) -> tuple[Watch, Alarm | None]:
        if alarm := self.plan.watch.alarm(list(self.plan.frozen)):
            alarm.keeps_warnings = True
        self.listing = Listing(self.plan)
        return self.plan.watch, alarm

    def notices(self) -> list[Notice]:
        texts = {
            place: tr("It became values: {reason}.", reason=reason.removesuffix("."))
            for place, reason in self.plan.frozen.items()
        } | {
            place: tr("It uses {name}, which older spreadsheet programs lack.", name=name)
            for place, name in self.plan.spilling.items()
        }
        places: dict[str, list[tuple[str, Position]]] = {}
        for place, text in texts.items():
            places.setdefault(text, []).append(place)
        return [Notice(text, cells) for text, cells in places.items()]

    def added_sheets(self) -> list[NewSheet]:
        return self.listing.sheets()

    def replaced(self, sheet: Sheet) -> Iterator[Area]:
        return (x for x in super().replaced(sheet) if (sheet.name, x[:2]) in self.plan.frozen)

    def fixed_area(self, sheet: str, anchor: Position) -> Area | None:
        if (sheet, anchor) in self.plan.spilling:
            return None
        return self.plan.areas.get((sheet, anchor), Area.at(anchor))

    def finish_sheet(self, sheet: Sheet, root: Element) -> None:
        spilling = {str(Area.at(at)) for name, at in self.plan.spilling if name == sheet.name}
        for cell in root.iterfind("{*}sheetData/{*}row/{*}c[@cm]"):
            if cell.get("r") not in spilling:
                del cell.attrib["cm"]
        edits = self.plan.edits[sheet.name]
        cells = put_cells(root, {at: (x.value, x.formula, x.array) for at, x in edits.items()})
        for at, edit in edits.items():
            if edit.look:
                cells[at].set("s", str(self.looks[edit.look]))
            if not edit.formula:
                freeze(cells[at])

    def finish_workbook(self, root: Element) -> None:
        for settings in root.findall("{*}calcPr"):
            settings.set("fullCalcOnLoad", "1")
        part = self.package.related(self.package.workbook_part, "sheetMetadata")
        if part and not self.plan.spilling and b"valueMetadata" not in self.package.parts[part]:
            self.package.remove_from_workbook(part)
