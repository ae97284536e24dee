"""The parts from which templates are made.

Formulas refer to defined names, which are the same in every language. Those that do not call
xlproj keep to functions that Excel 2007 has, so that an exported copy calculates anywhere.
In Calc, text in a table from xlproj equals nothing: compare it after ``&""``, or use ISNUMBER.
"""

import io
import math
from collections.abc import Iterable, Sequence
from datetime import datetime
from typing import Any

from xlproj.books.kit import fixed_arrays, printing, style
from xlproj.language import tr
from xlproj.xlsx.addresses import Area, column_letters, parse_area, quoted_sheet
from xlproj.xlsx.book import CALC_MARK, TEMPLATE_MARK

FORMAT_VERSION = 2
MAX_AREAS = 6000
MAX_AREAS_IN_CALC = 1000
"""Calc recalculates an array's spare rows too. Brazil's largest state has 853 municipalities."""
MAX_YEARS = 50
PLAIN_SIZE = (900, 12)
"""The areas and years of a workbook that is to be exported with room for them all."""
HEADER_ROW = 5
"""Of each sheet that holds a table of areas. Its rows follow, on the same rows in every sheet."""
FIRST_ROW = HEADER_ROW + 1

_LINE_HEIGHT = 15
_FIRST_SPARE_COLUMN = 52
"""Beyond the hidden columns that any sheet uses."""


def used(name: str) -> str:
    """The part of a named range that is filled in, for formulas that would show spare rows."""
    return f"INDEX({name},1,1):INDEX({name},rows_used,COLUMNS({name}))"


def now(name: str) -> str:
    """What formulas read for an input of a table of areas.

    The input's own name shifts or shrinks as rows are inserted and deleted. This one does not.
    """
    return f"{name}_now"


def typed(name: str) -> str:
    """The rows in use of an input of a table of areas."""
    return used(now(name))


def by_year(name: str, width: str = "years_used") -> str:
    """The part in use of a named row that has a cell for each target year."""
    return f"INDEX({name},1,1):INDEX({name},1,{width})"


def by_area_and_year(name: str) -> str:
    return f"INDEX({name},1,1):INDEX({name},rows_used,years_used)"


def where(condition: str, numbers: str) -> str:
    """An array of ``numbers`` where the array ``condition`` holds, and nothing elsewhere.

    Under IF, Calc would work all of ``numbers`` out again for each cell.
    """
    return f'IFERROR(({numbers})/({condition}),"")'


def or_blank(reference: str) -> str:
    return f'IF({reference}="","",{reference})'


class Book:
    """A workbook being written, with its formats and its limits on areas and years.

    One ``for_calc`` is what LibreOffice Calc turns into an .ods: its arrays have fixed sizes.

    A ``plain`` one is what the copy that needs no add-in is exported from.
    """

    def __init__(self, *, for_calc: bool = False, plain: bool = False) -> None:
        import xlsxwriter

        self.for_calc, self.plain = for_calc, plain
        most_areas = MAX_AREAS_IN_CALC if for_calc else MAX_AREAS
        self.max_areas, self.max_years = PLAIN_SIZE if plain else (most_areas, MAX_YEARS)
        self._buffer = io.BytesIO()
        self.workbook = xlsxwriter.Workbook(self._buffer, {"in_memory": True})
        self.workbook.set_properties({"author": "xlproj", "created": datetime(2026, 1, 1)})
        # Recalculating on opening would wipe the stored values wherever xlproj is not installed.
        self.workbook.set_calc_mode("auto", calc_id=191029)
        self.workbook.calc_on_load = False
        self._formats: dict[str, Any] = {}
        self.define(CALC_MARK if for_calc else TEMPLATE_MARK, str(FORMAT_VERSION))

    def format(self, words: str) -> Any:
        if words not in self._formats:
            self._formats[words] = self.workbook.add_format(style.properties(words))
        return self._formats[words]

    def define(self, name: str, formula: str) -> None:
        self.workbook.define_name(name, "=" + formula)

    def to_bytes(self) -> bytes:
        self.workbook.close()
        return self._buffer.getvalue()


class Page:
    """One sheet. ``columns`` has a (width, style) for each column that is printed."""

    def __init__(
        self, book: Book, name: str, title: str, columns: Sequence[tuple[int, str]]
    ) -> None:
        self.book, self.sheet = book, book.workbook.add_worksheet(name)
        self.last_row = HEADER_ROW + book.max_areas
        self.known: set[tuple[int, int]] = set()
        self._widths = [width for width, _ in columns]
        for index, (width, words) in enumerate(columns):
            self.sheet.set_column(index, index, width, book.format(words))
        self.sheet.hide_gridlines(2)
        printing.set_up(self.sheet, self._widths)
        self.put("A1", title, "title")
        self.sheet.set_row(0, 21)

    def down(self, columns: str, last_row: int = 0) -> str:
        """The rows of a table of areas, in the column "B" or the columns "B:D"."""
        first, _, last = columns.partition(":")
        return f"{first}{FIRST_ROW}:{last or first}{last_row or self.last_row}"

    def reference(self, address: str) -> str:
        return f"{quoted_sheet(self.sheet.name)}!{_area(address).absolute()}"

    def name(self, name: str, address: str) -> None:
        self.book.define(name, self.reference(address))

    def put(self, address: str, value: Any, words: str = "", name: str = "") -> None:
        """A value or an ordinary formula, merged across ``address`` if that is a range."""
        area, look = _area(address), self.book.format(words) if words else None
        if area.size > 1:
            self.sheet.merge_range(address, "", look)
        self.sheet.write(area.top - 1, area.left - 1, value, look)
        if name:
            self.name(name, address.partition(":")[0])

    def stored(self, address: str, formula: str, value: float | str, words: str = "") -> None:
        """A formula with its value, for a workbook that is not calculated before it is sent."""
        self.known.add((_area(address).top - 1, _area(address).left - 1))
        self.sheet.write_formula(
            address, "=" + formula, self.book.format(words) if words else None, value
        )

    def hide(self, columns: str) -> None:
        self.sheet.set_column(columns, 12, None, {"hidden": True})

    def row(self, address: str, values: Iterable[Any], words: str = "") -> None:
        self.sheet.write_row(address, values, self.book.format(words) if words else None)

    def column(self, address: str, values: Iterable[Any], words: str = "") -> None:
        self.sheet.write_column(address, values, self.book.format(words) if words else None)

    def data(self, row: int, column: int, values: Iterable[Any]) -> None:
        """Values from a user's file: text stays text, even if it looks like a formula or a link."""
        for index, value in enumerate(values, column - 1):
            if isinstance(value, str):
                if value:
                    self.sheet.write_string(row - 1, index, value)
            elif value is not None:
                self.sheet.write_number(row - 1, index, value)

    def spill(self, address: str, formula: str, words: str = "", name: str = "") -> None:
        """An array formula that may fill ``address``. ``name`` stands for all that it spills."""
        first, look = address.partition(":")[0], self.book.format(words) if words else None
        if self._is_fixed(_area(address)):
            self._fixed_array(_area(address), fixed_arrays.filling(_area(address), formula), look)
            target = self.reference(address)
        else:
            self.sheet.write_dynamic_array_formula(first, "=" + formula, look)
            target = f"_xlfn.ANCHORARRAY({self.reference(first)})"
        if name:
            self.book.define(name, target)

    def spill_if(
        self, address: str, condition: str, formula: str, table: str = "", source: str = ""
    ) -> None:
        """Spill ``formula`` if ``condition`` holds, or else the ``table`` with that name, if any.

        ``source`` is that table's own formula. Calc uses it instead, since it works out only what
        is in view, and would take as long again to copy the table.
        """
        otherwise = or_blank(by_area_and_year(table)) if table else '""'
        if self._is_fixed(area := _area(address)):
            either = (fixed_arrays.filling(area, x) for x in (formula, source or otherwise))
            self._fixed_array(area, f"IF({condition},{','.join(either)})", None)
        else:
            self.spill(address, f"IF({condition},{formula},{otherwise})")

    def _is_fixed(self, area: Area) -> bool:
        is_table = area.height == self.book.max_areas and area.width > 1
        return self.book.for_calc and not (
            is_table and fixed_arrays.may_spill(self.sheet.name, area)
        )

    def _fixed_array(self, area: Area, formula: str, look: Any) -> None:
        top, left = area.top - 1, area.left - 1
        if area.height == self.book.max_areas:
            # With a height of its own, Calc does not measure every cell of a row as it opens.
            self.sheet.set_default_row(_LINE_HEIGHT + 0.05)
        self.sheet.write_array_formula(top, left, top, left, "=" + formula, look)
        # Given the whole range, XlsxWriter would overwrite the styles of its cells.
        self.sheet.table[top][left] = self.sheet.table[top][left]._replace(range=str(area))

    def style(self, address: str, words: str) -> None:
        """Format cells that a spill will fill, or that the user will."""
        for row, column in _area(address).positions():
            self.sheet.write_blank(row - 1, column - 1, None, self.book.format(words))

    def note(self, row: int, text: str, columns: str = "") -> None:
        """A paragraph across the page, or across ``columns`` such as "A:F"."""
        span = _area(columns) if columns else Area(row, 1, row, len(self._widths))
        self.put(str(Area(row, span.left, row, span.right)), text, "note")
        width = sum(self._widths[span.left - 1 : span.right])
        self.sheet.set_row(row - 1, _LINE_HEIGHT * math.ceil(len(text) / width / 1.02) + 2)

    def header(self, address: str, labels: Sequence[Any], *, text_columns: int = 0) -> None:
        """Write a row of headers. The first ``text_columns`` head text, and the rest numbers."""
        top, left = _area(address)[:2]
        for index, label in enumerate(labels):
            words = "header left" if index < text_columns else "header"
            self.label(str(Area.at((top, left + index))), label, words)
        widths = zip(labels, self._widths[left - 1 :], strict=False)
        if any(isinstance(x, str) and x[:1] != "=" and len(x) > width for x, width in widths):
            self.sheet.set_row(top - 1, 2 * _LINE_HEIGHT + 2)

    def label(self, address: str, value: Any, words: str) -> None:
        """As ``put``, but safe from Calc 7.4, which can open a formula's empty text as 0."""
        if self.book.for_calc and isinstance(value, str) and '""' in value:
            self.spill(address, value.removeprefix("="), words)
        else:
            self.put(address, value, words)

    def table_header(self, labels: Sequence[Any], *, text_columns: int = 1) -> None:
        """The header of a table of areas, which stays in view and repeats on each page."""
        self.header(f"A{HEADER_ROW}", labels, text_columns=text_columns)
        self.sheet.freeze_panes(HEADER_ROW, text_columns)
        self.sheet.repeat_rows(HEADER_ROW - 1)
        printing.across_pages(self.sheet, self._widths, text_columns)

    def highlight(self, address: str, condition: str, words: str) -> None:
        """Add a conditional format. In ``condition``, ``{}`` stands for the first cell."""
        criteria = "=" + condition.replace("{}", address.partition(":")[0])
        rule = {"type": "formula", "criteria": criteria, "format": self.book.format(words)}
        self.sheet.conditional_format(address, rule)

    def flag_negatives(self, address: str) -> None:
        self.highlight(address, "AND(ISNUMBER({}),{}<0)", "alarming")

    def suggest(self, address: str, choices: str) -> None:
        """A list to choose from, in a cell that takes any text too."""
        rule = {"validate": "list", "source": choices, "show_error": False}
        self.sheet.data_validation(address, rule)

    def validate(self, address: str, choices: Sequence[str] | str | None = None) -> None:
        """Accept a number that is not negative, or one of ``choices``: a list or a formula."""
        rule: dict[str, Any] = {"validate": "list", "source": choices}
        message = tr("Choose one from the list.")
        if choices is None:
            rule = {"validate": "decimal", "criteria": ">=", "value": 0}
            message = tr("Type a number that is not negative.")
        self.sheet.data_validation(
            address, rule | {"error_title": "xlproj", "error_message": message}
        )

    def setting(
        self,
        row: int,
        label: str,
        name: str,
        value: Any,
        choices: Sequence[str] | str | None = None,
    ) -> None:
        """A label, and beside it one cell to fill in."""
        self.put(f"A{row}", label)
        is_count = isinstance(value, int) and value > 9999
        self.put(f"B{row}", value, "input count" if is_count else "input right", name)
        self.validate(f"B{row}", choices)

    def entries(
        self, name: str, address: str, rows: Iterable[Any], *, numbers: bool = True
    ) -> None:
        """A long range to paste into, holding the example's ``rows``: values, or tuples of them."""
        top, left = _area(address)[:2]
        for row, values in enumerate(rows, top - 1):
            self.sheet.write_row(row, left - 1, values if isinstance(values, tuple) else [values])
        self.input_name(name, address)
        self.highlight(address, "TRUE", "shaded")
        if numbers:
            self.validate(address)

    def input_name(self, name: str, address: str) -> None:
        """Name an input's range. Its ``now(name)`` spans whole columns, so no row can move it."""
        self.name(name, address)
        area, sheet = _area(address), quoted_sheet(self.sheet.name)
        left, right = column_letters(area.left), column_letters(area.right)
        # Every column is mentioned, since Calc follows changes only in those that are.
        first = f"INDEX({sheet}!${left}:${right},{area.top},1)"
        self.book.define(now(name), f"{first}:INDEX({sheet}!${right}:${right},{area.bottom})")

    def print_down_to(self, last_row: str, cell: str = "") -> None:
        """End the print range at the row that a formula gives. Only Calc's extension does so.

        The formula goes in a spare cell, or in a hidden ``cell`` where those are taken.
        """
        self._printed_limit(1, "row", last_row, cell)

    def print_across_to(self, last_column: str) -> None:
        """As ``print_down_to``, for a column. Excel prints the columns that hold something."""
        self._printed_limit(2, "column", last_column)
        if not self.book.for_calc:
            self.sheet.print_area_range = ""

    def _printed_limit(self, row: int, kind: str, formula: str, cell: str = "") -> None:
        if self.book.for_calc:
            name = f"last_printed_{kind}_{self.sheet.index}"
            self.put(cell or self.spare_cell(row), "=" + formula, name=name)

    def spare_cell(self, row: int) -> str:
        """The address of a cell in a hidden column. Rows 1 and 2 hold the limits of printing."""
        column = column_letters(max(_FIRST_SPARE_COLUMN, len(self._widths) + 1))
        self.hide(f"{column}:{column}")
        return f"{column}{row}"

    def one_page(self, address: str) -> None:
        self.sheet.print_area(address)
        self.sheet.fit_to_pages(1, 1)


def _area(address: str) -> Area:
    area = parse_area(address)
    assert area, address
    return area
