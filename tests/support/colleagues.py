"""A colleague with no add-in, who opens a copy in another program, types in it and reads it."""

import io
import re
import shutil
import tempfile
from pathlib import Path

import ironcalc
import openpyxl

from tests.support.examples import ROOT
from tests.support.workbooks import make
from xlproj import jobs
from xlproj.xlsx.addresses import Area, parse_area

ERROR = "an error"


def formula_copy(data, folder):
    """The path of the copy, and what the export said."""
    (source := folder / "source.xlsx").write_bytes(data)
    said = []
    jobs.export_workbook(source, folder / "live.xlsx", said.append, formulas=True)
    return folder / "live.xlsx", [str(notice) for notice in said]


def place_of(number, argument):
    rows = argument if isinstance(argument, list) else [[argument]]
    return Area.at((1, 1 + 20 * number), len(rows), len(rows[0])), rows


def book_of_calls(calls):
    """A sheet for each (name, arguments), with the call in A200. Words are typed in the formula."""

    def write(workbook, _):
        for title, (name, arguments) in calls.items():
            sheet, texts = workbook.add_worksheet(title), []
            for number, argument in enumerate(arguments):
                if argument is None or isinstance(argument, str | bool):
                    texts.append("" if argument is None else f'"{argument}"')
                    continue
                area, rows = place_of(number, argument)
                for row, values in enumerate(rows):
                    sheet.write_row(row, area.left - 1, values)
                texts.append(str(area))
            sheet.write_dynamic_array_formula("A200", f"={name}({','.join(texts)})")

    return make({}, customise=write)


class Colleague:
    def __init__(self, path):
        self.names = openpyxl.load_workbook(
            io.BytesIO(path.read_bytes()), read_only=True
        ).defined_names

    def type(self, address, rows):
        """From the first cell of an address or a name. None clears a cell."""
        self._type(*self._find(address), rows if isinstance(rows, list) else [[rows]])

    def type_arguments(self, sheet, arguments):
        for number, argument in enumerate(arguments):
            if not (argument is None or isinstance(argument, str | bool)):
                self._type(sheet, *place_of(number, argument))

    def read(self, address, most_rows=100):
        sheet, area = self._find(address)
        return self._read(sheet, area._replace(bottom=min(area.bottom, area.top + most_rows - 1)))

    def cell(self, address):
        return self.read(address)[0][0]

    def _find(self, address):
        text = self.names[address].value if address in self.names else address
        sheet, _, cells = text.rpartition("!")
        return sheet.strip("'") or "Data", parse_area(cells)


class InIronCalc(Colleague):
    def __init__(self, path):
        super().__init__(path)
        self.model = ironcalc.load_from_xlsx(str(path), "en", "UTC", "en")
        self.sheets = [sheet["name"] for sheet in self.model.get_worksheets_properties()]
        self.is_stale = True

    def _type(self, sheet, area, rows):
        self.is_stale = True
        for row, values in enumerate(rows, area.top):
            for column, value in enumerate(values, area.left):
                at = self.sheets.index(sheet), row, column
                if value is None:
                    self.model.clear_cell_contents(*at)
                elif isinstance(value, str):
                    self.model.update_cell_with_text(*at, value)
                else:
                    self.model.update_cell_with_number(*at, value)

    def _read(self, sheet, area):
        if self.is_stale:
            self.model.evaluate()
            self.is_stale = False
        number = self.sheets.index(sheet)
        return [
            [
                _plain(self.model.get_cell_value(number, r, c))
                for c in range(area.left, area.right + 1)
            ]
            for r in range(area.top, area.bottom + 1)
        ]


class InLibreOffice(Colleague):
    """With ``anew`` false it starts from the stored values, as it does for a colleague."""

    def __init__(self, path, calc, *, anew=True):
        super().__init__(path)
        self.calc = calc
        if ROOT in path.parents:  # Calc leaves a lock beside a file
            path = Path(shutil.copy(path, tempfile.mkdtemp()))
        calc.open(path.as_uri())
        if anew:
            calc.recalculate()

    def _type(self, sheet, area, rows):
        self.calc.paste(f"{sheet}!{area}", rows)

    def _read(self, sheet, area):
        return [[_plain(x) for x in row] for row in self.calc.read(f"{sheet}!{area}")]


def _plain(value):
    if isinstance(value, tuple) or (isinstance(value, str) and re.fullmatch(r"#[A-Z/0!?]+", value)):
        return ERROR
    return "" if value is None else float(value) if isinstance(value, bool) else value
