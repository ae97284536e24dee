"""An error must not be frozen into a copy that nobody can recalculate."""

from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.hosts.formula_text import calls_xlproj
from xlproj.hosts.headless import Failure, Recalculation
from xlproj.language import tr


def refuse_failed_calls(result: Recalculation) -> None:
    areas = {sheet: result.xlproj_areas(sheet) for sheet in result.outcomes}

    def is_ours(failure: Failure) -> bool:
        # A formula that the engine could not take is known by its text alone.
        formula = result.book.sheets[failure.sheet.casefold()].formulas.get(failure.area[:2])
        return bool(formula and calls_xlproj(formula.text)) or any(
            map(failure.area.overlaps, areas[failure.sheet])
        )

    if failed := list(filter(is_ours, result.failures)):
        raise InputError(
            tr(
                "not exported, because xlproj fails in {cells}. {first}",
                cells=listed([failure.place for failure in failed]),
                first=failed[0],
            )
        )
