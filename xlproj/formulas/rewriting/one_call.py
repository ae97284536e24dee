"""One call's calculation sheet: declared, laid out, calculated, and held to xlproj's own result."""

import inspect
import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from xlproj.calling.as_cell import call_from_cell
from xlproj.calling.declaration import Function, Rows
from xlproj.cells.layout import Axis
from xlproj.errors import NoSolutionError, XlprojError
from xlproj.formulas.notation import layout
from xlproj.formulas.notation.arguments import Given
from xlproj.formulas.notation.condensing import condense
from xlproj.formulas.notation.data_checks import warn_of_slips
from xlproj.formulas.notation.inputs import Room, read_inputs
from xlproj.formulas.notation.layout import Laid
from xlproj.formulas.notation.quantities import Dim, Unsuitable
from xlproj.formulas.notation.sheet import Declaration, Sheet
from xlproj.hosts.headless.engine import from_engine, new_engine, to_engine
from xlproj.language import tr
from xlproj.xlsx.addresses import MAX_COLUMN, MAX_ROW, Position
from xlproj.xlsx.book import CellError

_OWN = "S"
_AGREEMENT = 1e-5
"""How near a sheet must come to its function. The least-squares logistic is the loosest."""
_TOLERANCES = 10
"""An iteration that the user stops early may differ from the sheet's by this many tolerances."""


class CallSheet:
    """The sheet of one call. Raises ``Unsuitable`` if formulas cannot follow that call."""

    def __init__(
        self,
        function: Function,
        declared: Declaration,
        given: Mapping[str, Given],
        room: Room | None,
    ) -> None:
        self.function, self.declared, self.given = function, declared, given
        values = [given[x.name].values if x.name in given else None for x in function.arguments]
        outcome = call_from_cell(function, values)
        self.sheet = Sheet(expected=None if outcome.failure else outcome.rows)
        try:
            inputs = read_inputs(self.sheet, function, given, declared.as_typed, room)
        except (XlprojError, LookupError):
            if outcome.failure:
                raise Unsuitable(outcome.failure) from None
            raise
        named = list(inspect.signature(declared.body).parameters)[1:]
        self.shown = declared.body(self.sheet, **{name: inputs[name] for name in named})
        if room:
            warn_of_slips(self.sheet, function, inputs)
        if room and room.is_blank:
            condense(self.sheet, self.shown)

    @property
    def waits(self) -> bool:
        """Whether the call fails now, as one does in the branch of an IF that is not taken."""
        return self.sheet.expected is None

    def calculated(self, caller: str, top: int) -> Laid:
        """The sheet from the row ``top``, with its values, once it agrees with the function.

        The engine is slow on rows far down, so it is given a copy that starts at row 1.
        """
        laid = self._laid(caller, 1)
        if (
            max(laid.page.cells)[0] + top > MAX_ROW
            or max(c for _, c in laid.page.cells) > MAX_COLUMN
        ):
            raise Unsuitable(tr("its calculation sheet would be too large"))
        values = _values(laid)
        placed = laid if top == 1 else self._laid(caller, top)
        cells = placed.page.cells
        for (row, column), value in values.items():
            at = row + top - 1, column
            cells[at] = cells[at].holding(value)
        if not self._agrees(placed.page.values(placed.result)):
            status = cells[placed.status].value
            differs = tr("plain formulas do not reach the same result")
            raise Unsuitable(differs if status == "OK" else str(status))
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
        slack = 0.0
        if "tolerance" in self.sheet.given:
            slack = _TOLERANCES * float(self.sheet.numbers("tolerance").max())
        return len(rows) >= len(expected) and all(
            _is_close(*pair, slack)
            for row, wanted in zip(rows, [*expected, *[[]] * len(rows)], strict=False)
            for pair in _paired(row, wanted)
        )


def _paired(row: Sequence[Any], wanted: Sequence[Any]) -> list[tuple[Any, Any]]:
    """Two rows' figures in pairs, without the empty cells that are kept for more dates."""
    ours, theirs = ([x for x in cells if x != ""] for cells in (row, wanted))
    return list(zip(ours, theirs, strict=True)) if len(ours) == len(theirs) else [(0, "")]


def _is_close(ours: Any, theirs: Any, slack: float) -> bool:
    if isinstance(ours, CellError):
        return bool(theirs == NoSolutionError.cell_error)
    if isinstance(ours, str) or isinstance(theirs, str):
        return bool(ours == theirs)
    return math.isclose(ours, theirs, rel_tol=_AGREEMENT, abs_tol=_AGREEMENT + slack)


def _values(laid: Laid) -> dict[Position, Any]:
    """Calculate the formulas that read only calculation sheets, a column at a time for speed."""
    engine, cells = new_engine(in_one_pass=True), laid.page.cells
    for name in {_OWN, *(source.sheet for source in laid.borrowed)}:
        engine.add_sheet(name)
    for source in laid.borrowed:
        rows = [[to_engine(x) for x in row] for row in source.rows]
        engine.set_values_batch(source.sheet, *source.corner, rows)
    due = [at for at, cell in cells.items() if cell.formula and at not in laid.outside]
    known = [at for at, cell in cells.items() if cell.value is not None]
    # The engine copies a sheet each time that it grows, so it is given its size first.
    engine.set_value(_OWN, max(cells)[0] + 1, max(column for _, column in cells), 0.0)
    for run in _runs(known):
        engine.set_values_batch(_OWN, *run[0], [[cells[at].value] for at in run])
    for run in _runs(due):
        engine.set_formulas_batch(_OWN, *run[0], [["=" + cells[at].formula] for at in run])
    engine.evaluate_all()
    return {at: from_engine(engine.get_value(_OWN, *at)) for at in due}


def _runs(positions: Sequence[Position]) -> Iterator[Sequence[Position]]:
    """The positions, split into runs that go down a column without a gap."""
    start = 0
    for end, (above, below) in enumerate(pairwise([*positions, (0, 0)]), 1):
        if below != (above[0] + 1, above[1]):
            yield positions[start:end]
            start = end
