"""One call's calculation sheet: declared, laid out, calculated, and held to xlproj's own result."""

import inspect
import math
from collections.abc import Mapping, Sequence
from typing import Any

from xlproj.calling.as_cell import call_from_cell
from xlproj.calling.declaration import Function, Rows
from xlproj.cells.layout import Axis
from xlproj.errors import NoSolutionError, XlprojError
from xlproj.formulas.notation import layout
from xlproj.formulas.notation.arguments import Given
from xlproj.formulas.notation.inputs import read_inputs
from xlproj.formulas.notation.layout import Laid
from xlproj.formulas.notation.quantities import Dim, Unsuitable
from xlproj.formulas.notation.sheet import Declaration, Sheet
from xlproj.hosts.headless.engine import from_engine, new_engine
from xlproj.language import tr
from xlproj.xlsx.addresses import MAX_COLUMN, MAX_ROW
from xlproj.xlsx.book import CellError

_AGREEMENT = 1e-5
"""That of the loosest iteration, the least-squares logistic."""


class Workings:
    """Raises ``Unsuitable`` if the call is outside what its sheet can follow."""

    def __init__(
        self,
        function: Function,
        declared: Declaration,
        given: Mapping[str, Given],
        *,
        has_room: bool,
    ) -> None:
        self.function, self.declared, self.given = function, declared, given
        values = [given[x.name].values if x.name in given else None for x in function.arguments]
        outcome = call_from_cell(function, values)
        self.sheet = Sheet(expected=None if outcome.failure else outcome.rows)
        try:
            inputs = read_inputs(self.sheet, function, given, declared.live, has_room=has_room)
        except (XlprojError, LookupError):
            if outcome.failure:
                raise Unsuitable(outcome.failure) from None
            raise
        named = list(inspect.signature(declared.body).parameters)[1:]
        self.shown = declared.body(self.sheet, **{name: inputs[name] for name in named})
        self.size = layout.cell_count(self.sheet)

    @property
    def waits(self) -> bool:
        """Whether the call fails now, as one does in the branch of an IF that is not taken."""
        return self.sheet.expected is None

    def calculated(self, caller: str, top: int) -> Laid:
        """The engine is slow on rows far down, so it is always given a sheet that starts at 1."""
        laid = self._laid(caller, 1)
        if (
            max(laid.page.cells)[0] + top > MAX_ROW
            or max(c for _, c in laid.page.cells) > MAX_COLUMN
        ):
            raise Unsuitable(tr("its calculation sheet would be too large"))
        values = _values(laid)
        rows = [
            [values[r, c] for c in range(laid.result.left, laid.result.right + 1)]
            for r in range(laid.result.top, laid.result.bottom + 1)
        ]
        if not self._agrees(rows):
            status = values[laid.status]
            differs = tr("plain formulas do not reach the same result")
            raise Unsuitable(differs if status == "OK" else str(status))
        placed = laid if top == 1 else self._laid(caller, top)
        cells = placed.page.cells
        for (row, column), value in values.items():
            cell = cells[at := (row + top - 1, column)]
            if cell.formula:
                cells[at] = cell.holding(value)
        return placed

    def _laid(self, caller: str, top: int) -> Laid:
        heading = [
            tr("Calculation sheet of {name}", name=self.function.name),
            tr(self.function.summary),
            tr("Source: {source}.", source=tr(self.declared.source)),
            tr(
                "The result goes to {cells}. Change inputs in their own cells, not here.",
                cells=caller,
            ),
            tr("In an equation, [1] is what is numbered 1. A sum over areas is within one parent."),
        ]
        rows = Dim.DATE if self.function.result.rows is Axis.DATES else Dim.AREA
        return layout.lay_out(self.sheet, self.shown, heading, top, rows=rows, waits=self.waits)

    def _agrees(self, rows: Sequence[Sequence[Any]]) -> bool:
        expected: Rows = [list(row) for row in self.sheet.expected or ()]
        if self.waits:
            return not any(isinstance(x, float) for row in rows for x in row)
        # An iteration that the user stops early differs from one that is run to its end.
        slack = (
            10 * float(self.sheet.numbers("tolerance").max())
            if "tolerance" in self.sheet.given
            else 0
        )
        return len(rows) >= len(expected) and all(
            _is_close(*pair, slack)
            for row, wanted in zip(rows, [*expected, *[[]] * len(rows)], strict=False)
            for pair in _paired(row, wanted)
        )


def _paired(row: Sequence[Any], wanted: Sequence[Any]) -> list[tuple[Any, Any]]:
    """Without empty cells, since the sheet may keep room for more dates."""
    ours, theirs = ([x for x in cells if x != ""] for cells in (row, wanted))
    return list(zip(ours, theirs, strict=True)) if len(ours) == len(theirs) else [(0, "")]


def _is_close(ours: Any, theirs: Any, slack: float) -> bool:
    if isinstance(ours, CellError):
        return bool(theirs == NoSolutionError.cell_error)
    if isinstance(ours, str) or isinstance(theirs, str):
        return bool(ours == theirs)
    return math.isclose(ours, theirs, rel_tol=_AGREEMENT, abs_tol=_AGREEMENT + slack)


def _values(laid: Laid) -> dict[tuple[int, int], Any]:
    engine, cells = new_engine(in_one_pass=True), laid.page.cells
    engine.add_sheet("S")
    due = {at for at, cell in cells.items() if cell.formula and at not in laid.outside}
    for at in sorted(cells, reverse=True):  # the engine copies a sheet each time that it grows
        if at in due:
            engine.set_formula("S", *at, "=" + cells[at].formula)
        elif cells[at].value is not None:
            engine.set_value("S", *at, cells[at].value)
    engine.evaluate_all()
    return {
        at: from_engine(engine.get_value("S", *at)) if at in due else cell.value
        for at, cell in cells.items()
    }
