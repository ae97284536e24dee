"""Calls to xlproj become their values. Other formulas and the look stay as they are."""

from collections.abc import Iterator
from datetime import date

from lxml import etree

from xlproj.errors import InputError
from xlproj.export import traces
from xlproj.export.record import record
from xlproj.export.watch.alarm import Alarm, install
from xlproj.export.watch.frozen import Watch
from xlproj.hosts import formula_text
from xlproj.hosts.headless import Recalculation
from xlproj.hosts.headless.references import Definition, Range, resolve
from xlproj.hosts.headless.syntax import Unsupported
from xlproj.language import tr
from xlproj.xlsx.addresses import Area, Position, quoted_sheet
from xlproj.xlsx.array_formulas import make_arrays_volatile
from xlproj.xlsx.book import Sheet, Storage
from xlproj.xlsx.chart_data import store_chart_data
from xlproj.xlsx.limits import excesses
from xlproj.xlsx.looks import Looks
from xlproj.xlsx.new_sheets import NewSheet, add_sheets, free_name
from xlproj.xlsx.package import Element, add_child
from xlproj.xlsx.reading import numbered_cells, numbered_rows

# Where formulas stand outside cells: conditional formats, validation, tables and charts.
_OTHER_FORMULAS = ("{*}formula", "{*}formula1", "{*}formula2", "{*}f")
_MOST_CELLS_OF_A_WARNING = 100
_TABLE_FORMULAS = ("{*}calculatedColumnFormula", "{*}totalsRowFormula")


def standalone_copy(result: Recalculation, version: str, today: date) -> bytes:
    """The bytes of a copy of values, which needs no add-in. Alters ``result.package``."""
    return Export(result, Looks(result.package)).run(version, today)


class Export:
    """Writes a copy of values. The copy with formulas overrides the public methods."""

    def __init__(self, result: Recalculation, looks: Looks) -> None:
        self.result, self.book, self.package = result, result.book, result.package
        self.calling_names = self._names_that_call_xlproj()
        self.link_numbers = traces.remove_add_in_links(self.package)
        self.looks = looks

    def run(self, version: str, today: date | None) -> bytes:
        watch, alarm = self.watched()
        replaced = [row for sheet in self.book.sheets.values() for row in self._sheet(sheet)]
        replaced += self._workbook()
        self._tables_and_charts()
        traces.remove_traces_of_machine(self.package, self.book)
        warnings = [
            (s, str(Area.at(at)), w.text)
            for w in self.result.warnings
            for s, at in w.cells[:_MOST_CELLS_OF_A_WARNING]
        ]
        sheets = self.added_sheets()
        taken = {*self.book.sheets, *(sheet.name.casefold() for sheet in sheets)}
        sheets.append(record(free_name("xlproj", taken), version, today, replaced, warnings))
        hidden = [watch.counters.sheet] if watch.counters.sheet.cells else []
        add_sheets(self.package, [*sheets, *hidden], self.looks)
        if alarm:
            install(alarm, self.package, self.looks)
        self.looks.save()
        if self.book.is_ours:
            make_arrays_volatile(self.package)
        store_chart_data(self.package)
        for place, cause in excesses(self.package):
            raise InputError(
                tr(
                    "Excel would refuse the formula of {place} in the copy: {cause}. Split it over"
                    " several cells.",
                    place=place,
                    cause=cause,
                )
            )
        return self.package.to_bytes()

    def watched(self) -> tuple[Watch, Alarm | None]:
        """The watch on the results that remain only as values, and its alarm if there are any."""
        watch = Watch(self.result, set(self.book.sheets))
        return watch, watch.alarm(list(self.result.xlproj_cells))

    def added_sheets(self) -> list[NewSheet]:
        return []

    def replaced(self, sheet: Sheet) -> Iterator[Area]:
        """The cells of a sheet's results that remain only as values."""
        return iter(self.result.xlproj_areas(sheet.name))

    def fixed_area(self, sheet: str, anchor: Position) -> Area | None:
        """What ``A1#`` comes to mean, if that formula no longer spills."""
        if (sheet, anchor) not in self.result.xlproj_cells:
            return None
        return self.result.outcomes[sheet][anchor].area(anchor)

    def finish_sheet(self, sheet: Sheet, root: Element) -> None:
        pass

    def finish_workbook(self, root: Element) -> None:
        pass

    def _names_that_call_xlproj(self) -> set[str]:
        found: set[str] = set()
        while more := {
            name
            for (_, name), formula in self.book.names.items()
            if name not in found
            and (formula_text.calls_xlproj(formula) or found & formula_text.words(formula))
        }:
            found |= more
        return found

    def _needs_xlproj(self, formula: str) -> bool:
        return formula_text.calls_xlproj(formula) or bool(
            self.calling_names & formula_text.words(formula)
        )

    def _sheet(self, sheet: Sheet) -> Iterator[tuple[str, str, str]]:
        root = self.package.xml(sheet.part)
        frozen = self.result.xlproj_areas(sheet.name)
        covered = {position for area in frozen for position in area.positions()}
        in_cells = set()
        for row, element in (
            numbered_rows(root.iterfind("{*}sheetData/{*}row")) if sheet.formulas else ()
        ):
            for column, cell in numbered_cells(element):
                if (row, column) in covered:
                    freeze(cell)
                elif (row, column) in sheet.formulas:
                    in_cells.add(formula := cell.findall("{*}f")[0])
                    self._cell_formula(formula, sheet, (row, column))
        for formula in root.iter(*_OTHER_FORMULAS):
            if formula not in in_cells:
                self._rewrite(formula, sheet, where=sheet.name)
        self.finish_sheet(sheet, root)
        self.package.set_xml(sheet.part, root)
        for area in self.replaced(sheet):
            stored = sheet.formulas[area[:2]]
            text = formula_text.with_bare_calls(formula_text.shifted(stored.text, stored.shift))
            yield sheet.name, str(area), "=" + text

    def _cell_formula(self, element: Element, sheet: Sheet, position: Position) -> None:
        stored = sheet.formulas[position]
        if stored.storage is Storage.SHARED and formula_text.has_spill_reference(stored.text):
            # The spills that a group reads differ in size, so each cell needs its own text.
            element.attrib.clear()
            element.text = formula_text.shifted(stored.text, stored.shift)
        self._rewrite(element, sheet, where=f"{sheet.name}!{Area.at(position)}")

    def _rewrite(self, element: Element, sheet: Sheet, where: str) -> None:
        if not element.text:
            return
        if self._needs_xlproj(element.text):
            raise InputError(
                tr(
                    "{place} uses xlproj where no value can take its place. Move the call to a cell"
                    " of its own.",
                    place=where,
                )
            )
        text = formula_text.with_spills_as(
            element.text, lambda anchor: self._former_spill(anchor, sheet)
        )
        element.text = formula_text.with_links_renumbered(text, self.link_numbers)

    def _former_spill(self, anchor: str, sheet: Sheet) -> str | None:
        try:
            target = resolve(anchor, self.book, sheet, (1, 1))
            if isinstance(target, Definition):
                target = resolve(target.formula, self.book, sheet, (1, 1))
        except Unsupported:
            return None
        if not isinstance(target, Range):
            return None
        if not (area := self.fixed_area(target.sheet, target.area[:2])):
            return None
        is_local = "!" not in anchor and target.sheet == sheet.name
        return area.absolute() if is_local else f"{quoted_sheet(target.sheet)}!{area.absolute()}"

    def _workbook(self) -> list[tuple[str, str, str]]:
        root, first_sheet = (
            self.package.xml(self.package.workbook_part),
            next(iter(self.book.sheets.values())),
        )
        dropped = []
        for names in root.findall("{*}definedNames"):
            for name in list(names):
                if name.get("name", "").casefold() in self.calling_names:
                    names.remove(name)
                    dropped.append(
                        (
                            "",
                            name.get("name", ""),
                            "=" + formula_text.with_bare_calls(name.text or ""),
                        )
                    )
                else:
                    self._rewrite(name, first_sheet, where=name.get("name", ""))
            if not len(names):
                root.remove(names)
        self.finish_workbook(root)
        self.package.set_xml(self.package.workbook_part, root)
        return dropped

    def _tables_and_charts(self) -> None:
        first_sheet = next(iter(self.book.sheets.values()))
        for part in [
            p
            for p in self.package.parts
            if p.endswith(".xml") and ("/tables/" in p or "/charts/" in p)
        ]:
            root = self.package.xml(part)
            before = etree.tostring(root)
            for formula in list(root.iter(*_TABLE_FORMULAS)):
                if (
                    self._needs_xlproj(formula.text or "")
                    and (column := formula.getparent()) is not None
                ):
                    column.remove(formula)
                    if str(formula.tag).endswith("totalsRowFormula"):
                        column.attrib.pop("totalsRowFunction", "")
            for formula in root.iter("{*}f", *_TABLE_FORMULAS):
                self._rewrite(formula, first_sheet, where=part)
            if etree.tostring(root) != before:
                self.package.set_xml(part, root)


def freeze(cell: Element) -> None:
    etree.strip_elements(cell, "{*}f")
    cell.attrib.pop("cm", "")
    if cell.get("t") == "str":
        value = cell.findall("{*}v")[0]
        cell.remove(value)
        cell.set("t", "inlineStr")
        text = add_child(add_child(cell, "is"), "t")
        text.text = value.text
        text.attrib.update(dict(value.attrib))
