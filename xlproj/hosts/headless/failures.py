"""Which cells failed, and why."""

from collections.abc import Iterator
from dataclasses import dataclass

from xlproj.hosts.headless.builtins import HANDLES_ERRORS
from xlproj.hosts.headless.calculation import FormulaCell
from xlproj.hosts.headless.engine import CIRCULAR, NOT_IMPLEMENTED
from xlproj.hosts.headless.spills import FIXED_SIZE
from xlproj.language import N_, tr
from xlproj.xlsx.addresses import Area, quoted_sheet
from xlproj.xlsx.book import CellError

_LONGEST_RUN_LISTED = 10
_NOT_AVAILABLE = CellError("#N/A")
_MEANINGS = {
    "#CALC!": N_("The result is an empty table."),
    "#DIV/0!": N_("The formula, or a cell that it reads, divides by zero."),
    "#N/A": N_("A value that the formula looks up or reads is not available."),
    "#NAME?": N_("The formula reads a cell that could not be calculated."),
    "#NUM!": N_("The formula, or a cell that it reads, has no numerical result."),
    "#REF!": N_("The formula refers to a cell that does not exist."),
    "#SPILL!": N_("The formula reads a result that has no room."),
    CIRCULAR.text: N_("The formula is in, or depends on, a circular reference."),
    NOT_IMPLEMENTED.text: N_("The engine cannot calculate this formula, or one that it reads."),
}
_OTHER_MEANING = N_("A value that the formula uses is an error, or is of the wrong type.")


@dataclass(frozen=True)
class Failure:
    sheet: str
    area: Area
    reason: str

    @property
    def place(self) -> str:
        return place_of(self.sheet, self.area)

    def __str__(self) -> str:
        return f"{self.place}: {self.reason}"


def place_of(sheet: str, area: Area) -> str:
    return f"{sheet if sheet.isidentifier() else quoted_sheet(sheet)}!{area}"


def list_failures(cells: list[FormulaCell]) -> list[Failure]:
    """Failures with a known cause come first, since the others often follow from them."""
    causes = [failure for cell in cells for failure in _with_cause(cell)]
    explained = {(failure.sheet, failure.area) for failure in causes}
    others = [f for cell in cells for f in _errors(cell) if (f.sheet, f.area) not in explained]
    return _merged(causes) + _merged(others)


def _with_cause(cell: FormulaCell) -> Iterator[Failure]:
    def failure(reason: str, row: int = 0) -> Failure:
        return Failure(cell.sheet.name, Area.at((cell.position[0] + row, cell.position[1])), reason)

    first = cell.rows[0][0]
    shows_error = isinstance(first, CellError)
    handled = not shows_error and cell.translation.functions & HANDLES_ERRORS
    failed_calls = [call for call in cell.calls if call.failure]
    if cell.unsupported:
        yield failure(tr("Not calculated, because {reason}.", reason=cell.unsupported))
    elif cell.blocked:
        yield failure(f"#SPILL! {cell.blocked}")
    elif failed_calls and not handled:
        yield failure(f"{failed_calls[0].rows[0][0]} {failed_calls[0].failure}")
    elif _is_cut_short(cell):
        assert cell.returned
        needed = Area.at(cell.position, len(cell.returned), len(cell.returned[0]))
        text = N_("The result needs {area}, but this array formula is fixed to {fixed}.")
        yield failure(tr(text, area=str(needed), fixed=str(cell.area)))
    for call in cell.calls:
        for row, reason in call.row_failures.items():
            if len(call.rows) == len(cell.rows) and isinstance(cell.rows[row][0], CellError):
                yield failure(f"{cell.rows[row][0]} {reason}", row)


def _is_cut_short(cell: FormulaCell) -> bool:
    if cell.formula.storage not in FIXED_SIZE or not cell.translation.calls_xlproj:
        return False
    rows = cell.returned or cell.rows
    return len(rows) > cell.area.height or len(rows[0]) > cell.area.width


def _errors(cell: FormulaCell) -> Iterator[Failure]:
    """The first error in each row, except #N/A that is asked for or that pads a fixed array."""
    deliberate = _NOT_AVAILABLE if "NA" in cell.translation.functions else None
    rows = cell.returned if cell.returned and cell.formula.storage in FIXED_SIZE else cell.rows
    for row, values in enumerate(rows[: cell.area.height], cell.position[0]):
        for column, value in enumerate(values[: cell.area.width], cell.position[1]):
            if isinstance(value, CellError) and value != deliberate:
                reason = tr(_MEANINGS.get(value.text, _OTHER_MEANING))
                shown = reason if value in (CIRCULAR, NOT_IMPLEMENTED) else f"{value} {reason}"
                yield Failure(cell.sheet.name, Area.at((row, column)), shown)
                break


def _merged(failures: list[Failure]) -> list[Failure]:
    """A long run of cells down a column that fail alike becomes one line."""
    runs: list[list[Failure]] = []
    open_runs: dict[tuple[str, int, int, str], list[Failure]] = {}
    for failure in failures:
        top, left = failure.area[:2]
        run = open_runs.pop((failure.sheet, top - 1, left, failure.reason), [])
        if not run:
            runs.append(run)
        run.append(failure)
        open_runs[failure.sheet, top, left, failure.reason] = run
    merged = []
    for run in runs:
        whole = Failure(run[0].sheet, run[0].area.union(run[-1].area), run[0].reason)
        merged += [whole] if len(run) > _LONGEST_RUN_LISTED else run
    return merged
