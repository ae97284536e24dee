"""Runs in LibreOffice's Python: takes commands on stdin, and carries them out in a running Calc."""

from __future__ import annotations

import pickle
import sys
import time
from typing import Any

_VALUES_AND_FORMULAS = 1 | 2 | 4 | 16
_ERRORS = 4


def connect(pipe: str) -> Driver:
    import uno

    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(1200):
        try:
            context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except uno.getClass("com.sun.star.connection.NoConnectException"):
            time.sleep(0.1)
        else:
            return Driver(uno, context.ServiceManager)
    raise TimeoutError("LibreOffice did not start")


class Driver:
    def __init__(self, uno: Any, services: Any) -> None:
        self.uno, self.services = uno, services
        self.book: Any = None
        self.desktop = services.createInstance("com.sun.star.frame.Desktop")

    def _options(self, **options: object) -> tuple[Any, ...]:
        make = self.uno.getClass("com.sun.star.beans.PropertyValue")
        return tuple(make(Name=name, Value=value) for name, value in options.items())

    def _range(self, address: str) -> Any:
        if self.book.NamedRanges.hasByName(address):
            return self.book.NamedRanges.getByName(address).ReferredCells
        sheet, _, cells = address.rpartition("!")
        return self.book.Sheets[sheet or 0].getCellRangeByName(cells)

    def open(self, url: str = "private:factory/scalc", hidden: bool = True) -> None:
        if self.book:
            self.book.close(True)
        self.book = self.desktop.loadComponentFromURL(
            url, "_blank", 0, self._options(Hidden=hidden)
        )

    def follow(self) -> str:
        """Turn to the workbook in front, such as one that a button opened, and give its title."""
        self.book = self.desktop.CurrentComponent
        return str(self.book.Title)

    def save(self, url: str, kind: str) -> None:
        self.book.storeToURL(url, self._options(FilterName=kind))

    def paste(self, address: str, rows: Any, clear: bool = False) -> None:
        """From the first cell of the range. None leaves a cell empty."""
        target = self._range(address)
        if clear:
            target.clearContents(_VALUES_AND_FORMULAS)
        at = target.RangeAddress
        left, top = at.StartColumn, at.StartRow
        cells = target.Spreadsheet[top : top + len(rows), left : left + len(rows[0])]
        cells.setDataArray([["" if x is None else x for x in row] for row in rows])

    def insert_rows(self, sheet: str, row: int, count: int = 1) -> None:
        self.book.Sheets[sheet].Rows.insertByIndex(row - 1, count)

    def delete_rows(self, sheet: str, row: int, count: int = 1) -> None:
        self.book.Sheets[sheet].Rows.removeByIndex(row - 1, count)

    def sort(self, address: str, column: int = 0, ascending: bool = True) -> None:
        """By that column of the range, counted from zero."""
        field = self.uno.createUnoStruct("com.sun.star.table.TableSortField")
        field.Field, field.IsAscending = column, ascending
        fields = self.uno.Any("[]com.sun.star.table.TableSortField", (field,))
        self._range(address).sort(self._options(SortFields=fields, ContainsHeader=False))

    def type(self, address: str, formula: str) -> None:
        self._range(address).FormulaLocal = formula

    def enter(self, address: str, formula: str) -> None:
        self._range(address).setArrayFormula(formula)

    def read(self, address: str) -> list[list[Any]]:
        """An error is given as its text in a tuple, so that no text can pass for it."""
        cells = self._range(address)
        return [
            [(cells[r, c].String,) if x is None else x for c, x in enumerate(row)]
            for r, row in enumerate(cells.getDataArray())
        ]

    def errors(self) -> list[str]:
        return [
            x
            for s in self.book.Sheets
            if (x := s.queryFormulaCells(_ERRORS).RangeAddressesAsString)
        ]

    def charts(self) -> list[Any]:
        """The values of each chart's series."""
        return [
            [
                part.Values.getData()
                for system in chart.EmbeddedObject.FirstDiagram.CoordinateSystems
                for series in system.ChartTypes[0].DataSeries
                for part in series.DataSequences
            ]
            for sheet in self.book.Sheets
            for chart in sheet.Charts
        ]

    def last_printed_rows(self) -> dict[str, int]:
        return {s.Name: area.EndRow + 1 for s in self.book.Sheets for area in s.getPrintAreas()}

    def finish_template(self) -> None:
        """No spelling marks under names, and checks that keep their font when they are coloured."""
        styles = self.book.StyleFamilies["CellStyles"]
        no_language = self.uno.createUnoStruct("com.sun.star.lang.Locale", "zxx", "", "")
        self.book.CharLocale = no_language
        for name in self.book.NamedRanges.ElementNames:
            if name.endswith("status"):
                cell = self._range(name)
                for rule in cell.ConditionalFormat:
                    style = styles[rule.StyleName]
                    style.CharHeight, style.VertJustify = cell.CharHeight, cell.VertJustify

    def fit_print_ranges(self) -> None:
        """As the extension does in a window, so that merely opening the file changes nothing."""
        for name in self.book.NamedRanges.ElementNames:
            if name.startswith("last_printed_"):
                cell = self._range(name)
                [area] = cell.Spreadsheet.getPrintAreas()
                setattr(area, "EndRow" if "_row_" in name else "EndColumn", int(cell.Value) - 1)
                cell.Spreadsheet.setPrintAreas([area])

    def recalculate(self) -> float:
        start = time.perf_counter()
        self.book.calculateAll()
        return time.perf_counter() - start

    def count_days_from(self, year: int, month: int, day: int) -> None:
        self.book.NullDate = self.uno.createUnoStruct("com.sun.star.util.Date", day, month, year)

    def wizard(self, name: str) -> tuple[str, list[tuple[str, str, bool]]]:
        entries = self.services.createInstance("com.sun.star.sheet.FunctionDescriptions")
        facts = {fact.Name: fact.Value for fact in entries.getByName(name)}
        return facts["Description"], [
            (a.Name, a.Description, a.IsOptional) for a in facts["Arguments"]
        ]

    def quit(self) -> None:
        for book in list(self.desktop.Components):
            book.close(True)
        self.desktop.terminate()


def main() -> None:
    driver = connect(sys.argv[1])
    reply: tuple[Any, str | None]
    commands: Any = sys.stdin.buffer
    while commands.peek(1):
        name, arguments, options = pickle.load(commands)
        try:
            reply = getattr(driver, name)(*arguments, **options), None
        except Exception as error:
            reply = None, repr(error)
        pickle.dump(reply, sys.stdout.buffer, 4)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    main()
