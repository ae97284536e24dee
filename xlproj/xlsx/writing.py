"""Storing calculated values in a sheet's XML. Formulas, styles and all else stay as they are."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from itertools import count

from lxml import etree

from xlproj.xlsx.addresses import Area, Position, cell_name, parse_area
from xlproj.xlsx.book import CellError, Sheet, Storage, Value
from xlproj.xlsx.dynamic_arrays import dynamic_array_index
from xlproj.xlsx.package import Element, Package, add_child, new_element
from xlproj.xlsx.reading import numbered_cells, numbered_rows
from xlproj.xlsx.shared_formulas import formula_attributes, shared_formulas
from xlproj.xlsx.text import escape

# Newer errors, such as #SPILL!, are stored as #VALUE!, as Excel stores them.
_STORABLE_ERRORS = {"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"}


@dataclass(frozen=True)
class Outcome:
    """A formula's result, from its own cell rightwards and down.

    ``recalculate`` asks the spreadsheet program to calculate the formula again when it opens.
    """

    rows: list[list[Value]]
    recalculate: bool = False

    def area(self, position: Position) -> Area:
        return Area.at(position, len(self.rows), len(self.rows[0]))


def store_outcomes(package: Package, sheet: Sheet, outcomes: Mapping[Position, Outcome]) -> None:
    root = package.xml(sheet.part)
    data = root.find("{*}sheetData")
    assert data is not None
    changes = _changes(sheet, outcomes)
    rows = _rows(data, changes)
    column_style = _column_styles(root)
    metadata_index = cache(lambda: dynamic_array_index(package))

    for number, values in changes.items():
        cells = _cells(rows[number], number, values, column_style)
        for column, value in values.items():
            cell, position = cells[column], (number, column)
            if outcome := outcomes.get(position):
                _update_formula(cell, sheet, position, outcome, metadata_index)
            elif (marker := cell.find("{*}f")) is not None:
                # The cells of a volatile spill carry an empty formula, which the chain may list.
                cell.remove(marker)
                if chain := package.related(package.workbook_part, "calcChain"):
                    package.remove_from_workbook(chain)
            _set_value(cell, value)
    _extend_dimension(root, (outcome.area(at) for at, outcome in outcomes.items()))
    package.set_xml(sheet.part, root)


def put_cells(
    root: Element, cells: Mapping[Position, tuple[Value | None, str, Area | None]]
) -> dict[Position, Element]:
    """Each gets a value, a formula unless that is empty, and the range of an array formula."""
    data = root.findall("{*}sheetData")[0]
    columns: dict[int, list[int]] = defaultdict(list)
    for row, column in cells:
        columns[row].append(column)
    rows, column_style, written = _rows(data, columns), _column_styles(root), {}
    taken = (int(x.get("si", 0)) + 1 for x in data.iterfind("*/*/{*}f[@si]"))
    plain = {at: formula for at, (_, formula, array) in cells.items() if formula and not array}
    shared = shared_formulas(plain, count(max(taken, default=0)))
    for number, wanted in columns.items():
        elements = _cells(rows[number], number, wanted, column_style)
        for column in wanted:
            value, formula, array = cells[number, column]
            cell = written[number, column] = elements[column]
            etree.strip_elements(cell, "{*}f")
            cell.attrib.pop("cm", "")
            _set_value(cell, value)
            if (group := shared.get((number, column))) and number > group.area.top:
                cell.insert(0, new_element(cell, "f", t="shared", si=str(group.number)))
            elif formula:
                cell.insert(0, new_element(cell, "f", **formula_attributes(array, group)))
                cell[0].text = escape(formula)
    if cells:
        across = [column for _, column in cells]
        _extend_dimension(root, [Area(min(columns), min(across), max(columns), max(across))])
    return written


def _rows(data: Element, wanted: Iterable[int]) -> dict[int, Element]:
    return _ordered_children(
        data,
        numbered_rows(data.iterchildren("{*}row")),
        wanted,
        lambda number: new_element(data, "row", r=str(number)),
    )


def _changes(
    sheet: Sheet, outcomes: Mapping[Position, Outcome]
) -> dict[int, dict[int, Value | None]]:
    """Row, then column, to the new value: None where a former result is to be cleared."""
    changes: dict[int, dict[int, Value | None]] = defaultdict(dict)
    for formula in sheet.formulas.values():
        for row, column in formula.area.positions():
            changes[row][column] = None
    for (top, left), outcome in outcomes.items():
        for row, values in enumerate(outcome.rows, top):
            changes[row].update(enumerate(values, left))
    # A formula typed over part of an array keeps its cell.
    for (row, column), outcome in outcomes.items():
        changes[row][column] = outcome.rows[0][0]
    return changes


def _ordered_children(
    parent: Element,
    present: Iterable[tuple[int, Element]],
    wanted: Iterable[int],
    make: Callable[[int], Element],
) -> dict[int, Element]:
    """The numbered children of ``parent``, with any that are wanted and missing put in place."""
    children = dict(present)
    missing = set(wanted) - children.keys()
    previous = None
    for number in sorted(children.keys() | missing) if missing else ():
        if number in missing:
            children[number] = make(number)
            if previous is None:
                parent.insert(0, children[number])
            else:
                previous.addnext(children[number])
        elif children[number].get("r") is None:
            children[number].set("r", make(number).get("r", ""))
        previous = children[number]
    return children


def _cells(
    row: Element, number: int, wanted: Iterable[int], column_style: Callable[[int], str | None]
) -> dict[int, Element]:
    row_style = row.get("s") if row.get("customFormat") in ("1", "true") else None

    def make(column: int) -> Element:
        row.attrib.pop("spans", "")
        cell = new_element(row, "c", r=cell_name((number, column)))
        # An empty cell shows its row's or column's style; once it exists, it must name it.
        if style := row_style or column_style(column):
            cell.set("s", style)
        return cell

    return _ordered_children(row, numbered_cells(row), wanted, make)


def _column_styles(root: Element) -> Callable[[int], str | None]:
    spans = [
        (int(col.get("min", 0)), int(col.get("max", 0)), col.get("style"))
        for col in root.iterfind("{*}cols/{*}col")
    ]
    return cache(lambda column: next((s for low, high, s in spans if low <= column <= high), None))


def _update_formula(
    cell: Element,
    sheet: Sheet,
    position: Position,
    outcome: Outcome,
    metadata_index: Callable[[], int],
) -> None:
    element, storage, area = (
        cell.find("{*}f"),
        sheet.formulas[position].storage,
        outcome.area(position),
    )
    assert element is not None
    spills = storage is Storage.DYNAMIC_ARRAY or (storage is Storage.PLAIN and area.size > 1)
    if spills and not cell.get("cm"):
        element.set("t", "array")
        cell.set("cm", str(metadata_index()))
    if element.get("t") == "array":
        element.set("ref", str(area))
    if outcome.recalculate:
        element.set("ca", "1")


def stored_form(value: Value) -> tuple[str, str]:
    """A cell's type, which is empty for a number, and the text of its value."""
    if type(value) is float:  # by far the most common
        return "", repr(value + 0.0).removesuffix(".0")
    if isinstance(value, CellError):
        return "e", value.text if value.text in _STORABLE_ERRORS else "#VALUE!"
    if isinstance(value, str):
        return "str", escape(value)
    return ("b", str(int(value))) if isinstance(value, bool) else stored_form(float(value))


def _set_value(cell: Element, value: Value | None) -> None:
    if len(cell):
        etree.strip_elements(cell, "{*}v", "{*}is")
    cell.attrib.pop("t", "")
    cell.attrib.pop("vm", "")
    if value is None:
        return
    kind, text = stored_form(value)
    if kind:
        cell.set("t", kind)
    stored = add_child(cell, "v")
    stored.text = text
    if kind == "str" and text != text.strip():
        stored.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
    if len(cell) > 1 and (extensions := cell.find("{*}extLst")) is not None:
        cell.append(extensions)


def _extend_dimension(root: Element, areas: Iterable[Area]) -> None:
    dimension = root.find("{*}dimension")
    if dimension is not None and (used := parse_area(dimension.get("ref", ""))):
        for area in areas:
            used = used.union(area)
        dimension.set("ref", str(used))
