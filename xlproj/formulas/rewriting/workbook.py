"""The copy in which calls to xlproj become calculation sheets, and nothing spills."""

from collections.abc import Iterator
from datetime import date

from lxml import etree

from xlproj.export.as_workbook import Export, freeze
from xlproj.formulas.rewriting.listing import Listing
from xlproj.formulas.rewriting.plan import Plan
from xlproj.hosts.headless import Notice, Recalculation
from xlproj.language import tr
from xlproj.memory import no_collection
from xlproj.xlsx.addresses import Area, Position
from xlproj.xlsx.book import Sheet
from xlproj.xlsx.new_sheets import NewSheet
from xlproj.xlsx.package import Element, add_child, new_element
from xlproj.xlsx.writing import put_cells

_BEFORE_CONDITIONS = {
    "sheetData", "sheetCalcPr", "sheetProtection", "protectedRanges", "scenarios", "autoFilter",
    "sortState", "dataConsolidate", "customSheetViews", "mergeCells", "phoneticPr",
    "conditionalFormatting",
}  # fmt: skip


@no_collection()
def copy_with_formulas(
    result: Recalculation, version: str, today: date | None
) -> tuple[bytes, list[Notice]]:
    """With notices of what does not follow changes. This changes ``result.package``."""
    export = _ExportWithFormulas(result)
    return export.run(version, today), export.notices()


class _ExportWithFormulas(Export):
    def __init__(self, result: Recalculation) -> None:
        self.plan = Plan(result)
        self.listing = Listing(self.plan)
        super().__init__(result)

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
        self._shade_when_stale(root, self.listing.alerts[sheet.name])

    def _shade_when_stale(self, root: Element, alerts: list[tuple[Area, Position]]) -> None:
        priority = max((int(x.get("priority", 0)) for x in root.iter("{*}cfRule")), default=0)
        last = [
            x for x in root.iterchildren("{*}*") if etree.QName(x).localname in _BEFORE_CONDITIONS
        ][-1]
        for number, (area, note) in enumerate(alerts, priority + 1):
            shading = new_element(root, "conditionalFormatting", sqref=str(area))
            facts = {"type": "expression", "dxfId": str(self.looks.alert), "priority": str(number)}
            add_child(
                add_child(shading, "cfRule", **facts), "formula"
            ).text = f'{Area.at(note).absolute()}<>""'
            last.addnext(shading)

    def finish_workbook(self, root: Element) -> None:
        for settings in root.findall("{*}calcPr"):
            settings.set("fullCalcOnLoad", "1")
        part = self.package.related(self.package.workbook_part, "sheetMetadata")
        if part and not self.plan.spilling and b"valueMetadata" not in self.package.parts[part]:
            self.package.remove_from_workbook(part)
