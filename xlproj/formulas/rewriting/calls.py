"""The sheets that stand in for calls to xlproj."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from xlproj.calling.declaration import Function
from xlproj.export.watch.frozen import Watch
from xlproj.formulas.notation.arguments import Given
from xlproj.formulas.notation.inputs import MOST_SPARE
from xlproj.formulas.notation.layout import WIDTHS, cell_count
from xlproj.formulas.notation.quantities import Unsuitable
from xlproj.formulas.notation.sheet import declaration_of
from xlproj.formulas.rewriting.blocks import Block, joined, of_range, single
from xlproj.formulas.rewriting.lifting import Lifter
from xlproj.formulas.rewriting.one_call import CallSheet
from xlproj.formulas.rewriting.shared_steps import SharedSteps
from xlproj.formulas.rewriting.size import MOST_CELLS
from xlproj.formulas.rewriting.store import Store
from xlproj.functions import FUNCTIONS
from xlproj.hosts.formula_text import CHECKS
from xlproj.hosts.headless.references import Range
from xlproj.hosts.headless.syntax import Call, Expression
from xlproj.language import tr
from xlproj.xlsx.addresses import Area, cell_name
from xlproj.xlsx.limits import excess
from xlproj.xlsx.new_sheets import Cell, NewSheet
from xlproj.xlsx.text import quoted

_MOST_TABS_OF_A_FUNCTION = 12
"""More calls than this, as when one is filled down, stand on one sheet."""
_GAP = 3
"""The rows between them there."""
_LONGEST_INLINE = 1000
"""A longer argument gets a cell of its own, since a sheet repeats it several times in a formula."""


@dataclass(frozen=True)
class Made:
    caller: str
    status: Range
    result: Block
    ready: Range | None
    """The cell that says whether it is in use, if it was not at export."""


class Calls:
    """Makes a calculation sheet for each call.

    Calls that are alike share a sheet. So do those of a function that was filled down.
    """

    def __init__(self, store: Store, watch: Watch) -> None:
        self.store, self.watch = store, watch
        self.made: dict[tuple[str, ...], Made | str] = {}
        self.tabs: list[NewSheet] = []
        self.arguments = store.new_sheet(tr("Arguments"), (14,))
        self._uses = Counter(name for names in store.result.xlproj_cells.values() for name in names)
        self._shared: dict[str, tuple[NewSheet, int]] = {}
        self._set_out: dict[tuple[str, ...], Block] = {}
        self._earlier = SharedSteps()
        self._size, self._argument_rows = 0, 0

    def lift(self, lifter: Lifter, call: Call) -> Block:
        if call.name in CHECKS:
            return self._check(lifter, call)
        return self._made(lifter, FUNCTIONS[call.name], call.arguments).result

    def _check(self, lifter: Lifter, call: Call) -> Block:
        """A check's stand-in: what xlproj said until the inputs change, then the sheet's status."""
        [[said, *_], *_], ranges = lifter.probe((call,))
        later = self._status(lifter, call)
        return single(f"IF({self.watch.changes(ranges)}=0,{quoted(str(said))},{later})")

    def _status(self, lifter: Lifter, call: Call) -> str:
        """The formula for the status of the call that a check is about.

        Remarks on a method, and on what has changed, need the add-in and become "OK".
        """
        at = CHECKS[call.name]
        if at is None or (at > 1 and lifter.lift(call.arguments[at - 1]).whole == '"method"'):
            return '"OK"'
        name, *arguments = call.arguments[at:]
        try:
            [[checked]] = lifter.lift(name).constants or [[""]]
            made = self._made(lifter, FUNCTIONS[str(checked).strip().upper()], arguments)
        except (Unsuitable, KeyError):
            return quoted(tr("Its inputs have changed since export, and it needs the add-in."))
        return of_range(made.status).whole

    def _made(self, lifter: Lifter, function: Function, arguments: Sequence[Expression]) -> Made:
        if not (declared := declaration_of(function)):
            raise Unsuitable(tr("{name} has no calculation sheet", name=function.name))
        blocks = [lifter.lift(argument) for argument in arguments]
        key = function.name, *(block.whole for block in blocks)
        pins = (pin for block in blocks if block.range for pin in block.pins)
        if key not in self.made:
            try:
                pairs = zip(function.arguments, blocks, arguments, strict=False)
                given = {x.name: self._given(lifter, *rest) for x, *rest in pairs}  # type: ignore[arg-type]
                self.made[key] = self._make(
                    CallSheet(function, declared, given, self.store.room), _place(lifter)
                )
            except Unsuitable as reason:
                self.made[key] = f"{function.name}: {reason}"
        if isinstance(made := self.made[key], str):
            raise Unsuitable(made)
        return replace(made, result=replace(made.result, pins=tuple(dict.fromkeys(pins))))

    def _make(self, call: CallSheet, caller: str) -> Made:
        function = call.function
        keys = self._earlier.borrow(call.sheet)
        self._spend(cell_count(call.sheet))
        tab, top = self._shared.get(function.name, (None, 1))
        laid = call.calculated(caller, top)
        if tab is None:
            self.tabs.append(
                tab := self.store.new_sheet(f"{len(self.tabs) + 1} {function.name}", WIDTHS)
            )
        self._earlier.lend(call.sheet, keys, tab.name, laid)
        self.store.keep(tab, laid)
        if self._uses[function.name] > _MOST_TABS_OF_A_FUNCTION:
            self._shared[function.name] = tab, max(laid.page.cells)[0] + _GAP
        result = of_range(Range(tab.name, laid.result))
        ready = Range(tab.name, Area.at(laid.ready)) if call.waits else None
        if ready:
            parts = [of_range(ready), result]
            result = joined(lambda texts: f"IF({texts[0]},{texts[1]},NA())", parts)
        return Made(caller, Range(tab.name, Area.at(laid.status)), result, ready)

    def _spend(self, cells: int) -> None:
        if self._size + cells > MOST_CELLS:
            raise Unsuitable(
                tr("the calculation sheets would pass {limit} cells", limit=MOST_CELLS)
            )
        self._size += cells

    def _given(self, lifter: Lifter, block: Block, expression: Expression) -> Given:
        if block.constants and not block.pins:
            return Given(block.constants, block.at, is_constant=True)
        if block.range:
            return self._of_range(block)
        rows, ranges = lifter.probe(expression)
        values = self.store.fitted(rows, block)
        if block.size == 1 and block.cell and len(block.whole) <= _LONGEST_INLINE:
            return Given(values, lambda *_: f"({block.pinned(block.at(0, 0))})")
        if (key := (block.whole, *block.pins)) not in self._set_out:
            self._set_out[key] = self._on_own_cells(_place(lifter), block, values, ranges)
        names = [self.store.names_beside(x) for x in ranges if x.area.height == block.height]
        return replace(self._of_range(self._set_out[key]), names=next(filter(None, names), ()))

    def _of_range(self, block: Block) -> Given:
        assert block.range
        values, names = self.store.values(block.range), self.store.names_beside(block.range)
        return Given(values, block.at, block.whole if block.size > 1 else "", names=names)

    def _on_own_cells(
        self, caller: str, block: Block, values: list[list[Any]], ranges: Sequence[Range]
    ) -> Block:
        """An argument that is calculated is set out on a sheet, where it can be read and counted.

        One row stands for a long run of spare ones, and fails if any of their cells is filled.
        """
        used = max((n for n, row in enumerate(values, 1) if {*row} - {None, ""}), default=1)
        used = max(used, min(block.height, self.store.spare_areas))
        tall = [x for x in ranges if x.area.height == block.height > used + MOST_SPARE]
        tails = [Range(x.sheet, x.area._replace(top=x.area.top + used)) for x in tall]
        if not tails or any(
            x not in (None, "") for t in tails for r in self.store.values(t) for x in r
        ):
            used, tails = block.height, []
        self._spend(used * block.width)
        cells, row = self.arguments.cells, self._argument_rows + 1
        text = tr("For {cells}: {formula}", cells=caller, formula=block.whole)
        cells[row, 1] = Cell(text.replace("$", ""), look="bold")
        area = Area.at((row + 1, 1), used, block.width)
        keeping_blanks = joined(lambda x: f'IF({x[0]}="","",{x[0]})', [block])
        if cause := excess(keeping_blanks.pinned(keeping_blanks.whole)):
            raise Unsuitable(tr("with its names written out, {cause}", cause=cause))
        cells.update(self.store.cells_of(keeping_blanks, area, values))
        if tails:
            area = area._replace(bottom=area.bottom + 1)
            blank = ",".join(
                f"COUNTBLANK({of_range(x).whole})={x.area.size}" for x in dict.fromkeys(tails)
            )
            cells[area.bottom, 1] = Cell("", f'IF(AND({blank}),"",NA())')
        self._argument_rows = area.bottom + 1
        return of_range(Range(self.arguments.name, area))


def _place(lifter: Lifter) -> str:
    return f"{lifter.sheet.name}!{cell_name(lifter.position)}"
