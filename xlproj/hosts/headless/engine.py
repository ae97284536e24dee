"""The formualizer engine: its settings, and its form of values."""

import math
from datetime import UTC, datetime
from functools import cache
from typing import Any

import formualizer

from xlproj.xlsx.book import CellError, Value

CIRCULAR = CellError("#CIRC!")
NOT_IMPLEMENTED = CellError("#N/IMPL!")

_ERRORS = {
    "Calc": CellError("#CALC!"),
    "Circ": CIRCULAR,
    "Div": CellError("#DIV/0!"),
    "Na": CellError("#N/A"),
    "Name": CellError("#NAME?"),
    "Null": CellError("#NULL!"),
    "Num": CellError("#NUM!"),
    "Ref": CellError("#REF!"),
    "Spill": CellError("#SPILL!"),
    "Value": CellError("#VALUE!"),
}
_KINDS = {error: kind for kind, error in _ERRORS.items()}


def new_engine(*, dates_from_1904: bool = False, in_one_pass: bool = False) -> formualizer.Workbook:
    """``in_one_pass`` puts off linking the formulas, which is far quicker but finds no fault."""
    modes = formualizer.WorkbookMode
    mode = modes.Interactive if in_one_pass else modes.Ephemeral
    settings = formualizer.EvaluationConfig()
    settings.enable_parallel = False
    settings.cycle_detection = "runtime"
    settings.date_system = "1904" if dates_from_1904 else "1900"
    engine = formualizer.Workbook(
        config=formualizer.WorkbookConfig(mode=mode, eval_config=settings, enable_changelog=False)
    )
    engine.set_temporal_egress("serial")
    # NOW() must not move between passes.
    now = datetime.now().astimezone()
    offset = now.utcoffset()
    engine.set_deterministic_clock(
        now.astimezone(UTC), int(offset.total_seconds()) if offset else 0
    )
    return engine


@cache
def engine_knows(function: str) -> bool:
    engine = new_engine()
    engine.add_sheet("S")
    try:
        engine.set_formula("S", 1, 1, f"={function}()")
        return from_engine(engine.evaluate_cell("S", 1, 1)) != CellError("#NAME?")
    except (RuntimeError, formualizer.ExcelEvaluationError):
        return False


def from_engine(value: Any) -> Value:
    """A result as a cell holds it, where a reference to an empty cell gives zero."""
    if isinstance(value, dict):
        return _ERRORS.get(value.get("kind", ""), NOT_IMPLEMENTED)
    if isinstance(value, str | bool):
        return value
    number = float(value or 0)
    return number if math.isfinite(number) else CellError("#NUM!")


def to_engine(value: Value | None) -> Any:
    if isinstance(value, CellError):
        return {"type": "Error", "kind": _KINDS.get(value, "Value")}
    return value


def as_rows(value: Any) -> list[list[Any]]:
    return value if isinstance(value, list) else [[value]]


def stretch(rows: list[list[Any]], height: int, width: int, filler: Any) -> list[list[Any]]:
    """``rows`` at another size, as Excel fits an array: a single row or column repeats."""
    if len(rows[0]) == 1:
        rows = [row * width for row in rows]
    rows = [row[:width] + [filler] * (width - len(row)) for row in rows]
    if len(rows) == 1:
        return rows * height
    return rows[:height] + [[filler] * width] * (height - len(rows))
