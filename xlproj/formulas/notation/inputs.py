"""The first quantities of a sheet: the user's own cells, and the checks that they still fit it."""

import math
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from xlproj.calling.declaration import Argument, Function
from xlproj.cells import kinds
from xlproj.cells.dated import year_in
from xlproj.cells.grid import Grid, is_blank
from xlproj.cells.labels import label_keys
from xlproj.cells.layout import Axis
from xlproj.cells.numbers import read_numbers
from xlproj.cells.parents import ParentLabels, PerParent
from xlproj.cells.years import LAST_YEAR, read_years
from xlproj.formulas.notation.arguments import Given, Placed, place
from xlproj.formulas.notation.quantities import Dim, Known, Quantity, Unsuitable, literal
from xlproj.formulas.notation.sheet import Check, Sheet
from xlproj.language import N_, tr
from xlproj.xlsx.addresses import Position

MOST_SPARE = 64
"""The blank places along a dimension that are kept, other than areas. No template has more."""
_OPTIONS = kinds.Choice | kinds.Flag | kinds.Whole
_LABELS = {
    "pop0": N_("Earlier count"),
    "pop1": N_("Later count"),
    "pops": N_("Population"),
    "year0": N_("Year of the earlier count"),
    "year1": N_("Year of the later count"),
    "years": N_("Year"),
    "target_years": N_("Target year"),
    "target_year": N_("Target year"),
    "year": N_("Target year"),
    "totals": N_("Parent's total"),
    "observed": N_("Observed"),
    "estimates": N_("Estimates"),
}


class Room(NamedTuple):
    """The places that a template's sheets keep for figures typed later, in use now or not."""

    areas: int = 0
    dates: int = MOST_SPARE
    is_blank: bool = False
    """Whether the template is yet to be filled in. Its calculation sheets are then out of sight."""

    def along(self, axis: Axis) -> int:
        return {Axis.AREAS: self.areas, Axis.DATES: self.dates}.get(axis, MOST_SPARE)


def read_inputs(
    sheet: Sheet,
    function: Function,
    given: Mapping[str, Given],
    as_typed: Sequence[str],
    room: Room | None,
) -> dict[str, Any]:
    """Put a call's arguments on the sheet, and return them by name for its declaration.

    With no ``room``, only the places that are now in use are followed.
    """
    return _Inputs(sheet, function, given, room).read(as_typed)


class _Inputs:
    def __init__(
        self, sheet: Sheet, function: Function, given: Mapping[str, Given], room: Room | None
    ) -> None:
        self.sheet, self.function, self.given, self.room = sheet, function, given, room
        self.placed: dict[str, Placed] = {}
        self.parents: list[str] = []
        self.dim_of: dict[Axis | None, Dim] = {
            None: Dim.PARENT,
            Axis.AREAS: Dim.AREA,
            Axis.DATES: Dim.DATE,
            Axis.CENSUSES: Dim.TYPED if room else Dim.CENSUS,
            Axis.COLUMNS: Dim.COLUMN,
        }

    def read(self, as_typed: Sequence[str]) -> dict[str, Any]:
        arguments = self.function.arguments
        if any(x.name not in self.given and not x.is_optional for x in arguments):
            raise Unsuitable(tr("one of its arguments is blank"))
        given = (x for x in arguments if x.name in self.given)
        filled = [x for x in given if not x.is_optional or self.given[x.name].filled()]
        self._line_up([x for x in filled if not isinstance(x.kind, _OPTIONS)])
        values = {x.name: self._argument(x, x in filled, x.name in as_typed) for x in arguments}
        numbers = {
            x.name: values[x.name]
            for x in arguments
            if x.name in self.placed and isinstance(values[x.name], Quantity)
        }
        counts = self._places_in_use([x for x in arguments if x.name in numbers], numbers, as_typed)
        for argument in arguments:
            if (quantity := numbers.get(argument.name)) and argument.name not in as_typed:
                self._check_numbers(argument, quantity, counts)
                if argument.kind.holds_years:
                    values[argument.name] = self._as_years(argument, quantity, values)
        for name in self.placed:
            self._check_labels(name, values)
        self.sheet.inputs = len(self.sheet.quantities)
        return values

    def _line_up(self, arguments: Sequence[Argument]) -> None:
        sheet, keys, areas = self.sheet, list[str](), 0
        for argument in sorted(arguments, key=lambda x: isinstance(x.kind, PerParent)):
            given = self.given[argument.name]
            if isinstance(argument.kind, ParentLabels):
                keys = label_keys(Grid(argument.name, given.values))
                self.parents = list(filter(None, dict.fromkeys(keys)))
            dates = self._dates_of(argument)
            placed = self.placed[argument.name] = place(argument, given, areas, self.parents, dates)
            areas = areas or (len(placed.cells) if placed.axes[:1] == (Axis.AREAS,) else 0)
        for axis in Axis:
            if places := self._places(axis):
                sheet.places[self.dim_of[axis]] = places
        rows = sheet.places[Dim.AREA]
        number = {key: at for at, key in enumerate(self.parents)}
        if keys:
            rows.sort(key=lambda row: number[keys[row]])
            labels = list(Grid("", self.given["parents"].values).cells())
            first = {keys[row]: labels[row] for row in reversed(rows)}
            sheet.names[Dim.PARENT] = [Known(first[key]) for key in self.parents]
        sheet.parent_of = np.array([number[keys[row]] if keys else 0 for row in rows])
        sheet.places[Dim.PARENT] = list(range(max(1, len(self.parents))))
        sheet.sizes = {dim: len(places) for dim, places in sheet.places.items()}
        result = self.function.result
        sheet.is_one_town = len(rows) == 1 and (result.rows_are_separate or result.is_of_one_town)
        by_area = (self.given[n] for n, x in self.placed.items() if x.axes[:1] == (Axis.AREAS,))
        columns = (x.names for x in by_area if len(x.names) > max(rows))
        first_rows = rows[:1] if self.room and self.room.areas else rows
        names = next((x for x in columns if all(x[row].value for row in first_rows)), None)
        sheet.names[Dim.AREA] = [names[row] if names else Known(row + 1) for row in rows]

    def _dates_of(self, argument: Argument) -> list[float]:
        """The years that a header over this argument's columns is matched to, if any."""
        if not (source := self._dating(argument)):
            return []
        return list(read_years(Grid(source, self.given[source].values))[0].ravel().tolist())

    def _dating(self, argument: Argument) -> str:
        kind = argument.kind
        if not isinstance(kind, PerParent):
            return ""
        lists = (x for x in self.function.arguments if x.kind.holds_years and kind.axes)
        return kind.dated_by or next((x.name for x in lists if x.kind.axes == kind.axes), "")

    def _places(self, axis: Axis) -> list[int]:
        filled, lengths = set[int](), []
        for name, placed in self.placed.items():
            if axis in placed.axes:
                has = np.zeros(self.given[name].shape, bool)
                has[tuple(np.array(self.given[name].filled(), int).reshape(-1, 2).T)] = True
                along = np.moveaxis(
                    has[*np.moveaxis(placed.cells, -1, 0)], placed.axes.index(axis), 0
                )
                lengths.append(len(along))
                if not placed.years:
                    filled.update(np.flatnonzero(along.reshape(len(along), -1).any(1)).tolist())
        if filled and max(filled) >= min(lengths):
            raise Unsuitable(tr("its arguments differ in size"))
        if lengths and self.room:
            # A call that waits for all its areas, as a town's urban counts do, has few.
            waits = axis is Axis.AREAS and not filled and min(lengths) <= MOST_SPARE
            filled.update(range(min(*lengths, MOST_SPARE if waits else self.room.along(axis))))
        if lengths and not filled:
            raise Unsuitable(tr("one of its arguments is blank"))
        return sorted(filled)

    def _argument(self, argument: Argument, is_filled: bool, is_as_typed: bool) -> Any:
        name, kind = argument.name, argument.kind
        if not (given := self.given.get(name)):
            return argument.default
        if is_as_typed and not given.is_constant and given.shape == (1, 1):
            return self._cells(argument, Placed((), np.zeros(2, int)))
        if not is_filled or isinstance(kind, _OPTIONS):
            if not given.is_constant:
                blank = f"COUNTBLANK({given.address})={_size(given)}"
                holds = blank if given.address else _unchanged(given, (0, 0))
                self._fixed(name, frozenset(), lambda _: Known(0, f"IF({holds},0,1)"))
            return kind.read(Grid(name, given.values), {}) if is_filled else argument.default
        if isinstance(kind, ParentLabels):
            rows = self.placed[name].cells[self.sheet.places[Dim.AREA]].tolist()
            labels, parent_of = self.sheet.names[Dim.PARENT], self.sheet.parent_of
            area = frozenset({Dim.AREA})
            self.sheet.known(
                tr("Parent"), area, lambda at: labels[parent_of[at[Dim.AREA]]], "aside"
            )
            self._fixed_cells(name, Dim.AREA, rows)
            return None
        return self._cells(argument, self.placed[name])

    def _cells(self, argument: Argument, placed: Placed) -> Quantity:
        given, dims = self.given[argument.name], [self.dim_of[axis] for axis in placed.axes]
        cells = placed.cells[np.ix_(*(self.sheet.places[d] for d in dims))].tolist()
        read = getattr(argument.kind, "reader", read_numbers)
        read = read_years if argument.kind.holds_years else read
        spelt: dict[Position, float] = {}

        def cell(at: Mapping[Dim, int]) -> Known:
            position = cells
            for dim in dims:
                position = position[at[dim]]
            row, column = position
            value, source = given.values[row][column], given.cell(row, column)
            if isinstance(value, str) and value and not isinstance(argument.kind, _OPTIONS):
                if not spelt:
                    spelt.update(self._spelt(argument, placed, read))
                number = "" if is_blank(value) else spelt[row, column]
                return Known(number, f"IF({source}={literal(value)},{literal(number)},{source})")
            value = "" if value is None else value
            return Known(value, "" if given.is_constant else f'IF({source}="","",{source})')

        name, sizes = argument.name, [self.sheet.sizes[dim] for dim in dims]
        now = (cell(dict(zip(dims, at, strict=True))).value for at in np.ndindex(*sizes))
        self.sheet.given[name] = np.reshape(
            [x if isinstance(x, float) else np.nan for x in now], sizes
        )
        label = f"{tr(_LABELS[name])} ({name})" if name in _LABELS else name
        look = "people" if dims and not argument.kind.holds_years else "year"
        origin = given.address or ("" if given.is_constant else given.cell(0, 0))
        return self.sheet.known(label, frozenset(dims), cell, look, origin.replace("$", ""))

    def _spelt(self, argument: Argument, placed: Placed, read: Any) -> dict[Position, float]:
        """The number that the function reads in each cell, for those typed as text."""
        positions = [tuple(x) for x in placed.cells.reshape(-1, 2).tolist()]
        values = self.given[argument.name].values
        numbers = read(Grid(argument.name, [[values[r][c]] for r, c in positions]))[0]
        return dict(zip(positions, numbers.ravel().tolist(), strict=True))

    def _fixed_cells(self, name: str, dim: Dim, cells: Sequence[Position]) -> None:
        given = self.given[name]
        if not given.is_constant:
            self._fixed(
                name,
                frozenset({dim}),
                lambda at: Known(0, f"IF({_unchanged(given, cells[at[dim]])},0,1)"),
            )

    def _fixed(self, name: str, dims: frozenset[Dim], cell: Any) -> None:
        changed = self.sheet.known(tr("1 if changed: {name}", name=name), dims, cell, "whole")
        message = tr(
            "{name} has changed where this sheet cannot follow. Undo that, or export again.",
            name=self._called(name),
        )
        self.sheet.input_checks.append(Check(f"SUM({changed:all})=0", message))

    def _places_in_use(
        self, arguments: Sequence[Argument], cells: Mapping[str, Quantity], as_typed: Sequence[str]
    ) -> dict[Dim, str]:
        """Mark the places that hold figures. Returns a formula that counts them, by dimension."""
        sheet = self.sheet
        counts = {dim: str(size) for dim, size in sheet.sizes.items()}
        fixed = {Dim.PARENT}
        if not (self.room and self.room.areas) or sheet.is_one_town or self.parents:
            fixed.add(Dim.AREA)
        for dim in sorted(sheet.sizes.keys() - fixed) if self.room else ():
            along = [x for x in arguments if dim in cells[x.name].dims]
            along = [x for x in along if x.name not in as_typed] or along
            # Where there are years, they decide. Else the first argument does, for the areas.
            years = [x for x in along if x.kind.holds_years]
            deciding = [cells[x.name] for x in years or (along[:1] if dim is Dim.AREA else along)]
            spans = [format(q, ",".join(d.name.lower() for d in q.dims - {dim})) for q in deciding]
            is_used = f"COUNT({','.join(spans)})>0"
            if dim is Dim.AREA:  # a row of text must fail a check, and not pass for a spare one
                is_used = f"COUNTBLANK({spans[0]})<{sheet.size_of(deciding[0]) // sheet.sizes[dim]}"
            used = sheet.flag(tr("1 if in use"), is_used)
            sheet.in_use[dim], counts[dim] = f"{used}=1", f"MAX(1,SUM({used:all}))"
        return counts

    def _check_numbers(self, argument: Argument, cells: Quantity, counts: dict[Dim, str]) -> None:
        sheet, kind, given = self.sheet, argument.kind, self.given[argument.name]
        expected = "*".join(counts[dim] for dim in sorted(cells.dims)) or "1"
        holds, name = f"COUNT({cells:all})={expected}", self._called(argument.name)
        message = tr("{name}: a cell in use is blank, or is not a number.", name=name)
        sheet.input_checks.append(Check(holds, message))
        if getattr(kind, "reader", None) is not read_numbers:
            message = tr("{name}: a number is negative.", name=name)
            sheet.input_checks.append(Check(f"MIN({cells:all})>=0", message))
        if given.address and math.prod(sheet.sizes[d] for d in cells.dims) < math.prod(given.shape):
            filled = Known(
                float(sum(x not in (None, "") for row in given.values for x in row)),
                f"{_size(given)}-COUNTBLANK({given.address})",
            )
            placed = self.placed[argument.name]
            places = np.ix_(*(sheet.places[self.dim_of[axis]] for axis in placed.axes))
            read = {tuple(x) for x in placed.cells[places].reshape(-1, 2).tolist()}
            others = float(filled.value or 0) - len(read & {*given.filled()})
            label = tr("Filled cells in {name}", name=argument.name)
            count = sheet.known(label, frozenset(), lambda _: filled, "whole")
            message = tr(
                "{name}: a row or a column was added or cleared. Undo that, or export again.",
                name=name,
            )
            sheet.input_checks.append(Check(f"{count}=COUNT({cells:all})+{others:.0f}", message))

    def _as_years(self, argument: Argument, years: Quantity, earlier: dict[str, Any]) -> Quantity:
        sheet, name = self.sheet, self._called(argument.name)
        cells = Grid("", self.given[argument.name].values).cells()
        if any(isinstance(x, float) and x > LAST_YEAR for x in cells):
            start, end = (f"DATE(YEAR({years}){more},1,1)" for more in ("", "+1"))
            decimal = f"YEAR({years})+(INT({years})-{start})/({end}-{start})"
            formula = f"IF({years}>{LAST_YEAR},{decimal},{years})"
            years = sheet.step(tr("As a decimal year"), formula, "year")
        message = tr("{name}: type a year, such as 2030 or 2030.5, and not a date.", name=name)
        sheet.input_checks.append(Check(f"MAX({years:all})<={LAST_YEAR}", message))
        if after := getattr(argument.kind, "after", None):
            message = tr("{name} must be later than {other}.", name=name, other=after)
            sheet.input_checks.append(Check(f"{years}>{earlier[after]}", message))
        sheet.headings |= dict.fromkeys(years.dims, years)
        return years

    def _check_labels(self, name: str, values: Mapping[str, Any]) -> None:
        placed, given = self.placed[name], self.given[name]
        if placed.labels:
            self._fixed_cells(name, Dim.PARENT, placed.labels)
        if placed.years:
            argument = next(x for x in self.function.arguments if x.name == name)
            years = values[self._dating(argument)]
            [dim] = years.dims or [None]

            def header(at: Mapping[Dim, int]) -> Known:
                row, column = placed.years[self.sheet.places[dim][at[dim]] if dim else 0]
                value, cell = given.values[row][column], given.cell(row, column)
                if isinstance(value, str):
                    year = literal(year_in(value))
                    return Known(year_in(value), f"IF({cell}={literal(value)},{year},{cell})")
                return Known(value, cell)

            dated = self.sheet.known(tr("Year over {name}", name=name), years.dims, header)
            message = tr("{name} is labelled with other years.", name=self._called(name))
            self.sheet.input_checks.append(self.sheet.check(f"INT({dated})=INT({years})", message))

    def _called(self, name: str) -> str:
        given = self.given[name]
        address = (given.address or given.cell(0, 0)).replace("$", "")
        return name if given.is_constant or "(" in address else f"{name} ({address})"


def _size(given: Given) -> str:
    return f"ROWS({given.address})*COLUMNS({given.address})"


def _unchanged(given: Given, at: Position) -> str:
    value = given.values[at[0]][at[1]]
    return f"IFERROR({given.cell(*at)}={literal(value)},FALSE)"
