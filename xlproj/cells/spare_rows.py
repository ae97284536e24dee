"""Dropping the blank rows at the foot of long ranges, before any cell is looked at."""

from collections.abc import Sequence, Sized
from contextlib import suppress
from typing import Any

import numpy as np

_WORTH_CUTTING = 20


def without_spare_rows(arguments: Sequence[Any]) -> Sequence[Any]:
    """The arguments, all cut at the same row past every filled one, so that they still line up."""
    filled = {index: _filled_rows(x) for index, x in enumerate(arguments) if _ends_blank(x)}
    if not filled:
        return arguments
    height = 2 + max(max(filled.get(i, _length(x)), _width(x)) for i, x in enumerate(arguments))
    return [x[:height] if index in filled else x for index, x in enumerate(arguments)]


def _ends_blank(rows: Any) -> bool:
    return type(rows) in (list, tuple) and len(rows) > _WORTH_CUTTING and _is_blank(rows[-1])


def _is_blank(row: Any) -> bool:
    cells = row if type(row) in (list, tuple) else [row]
    return all(cell is None or (type(cell) is str and not cell) for cell in cells)


def _filled_rows(rows: Sequence[Any]) -> int:
    """How many rows precede the blank ones. Counting copies of the last takes one pass, in C."""
    with suppress(ValueError, TypeError):  # arrays and pandas' NA have no plain equality
        while _ends_blank(rows):
            start, end = 0, len(rows) - rows.count(rows[-1])
            while inner := rows[start:end].count(rows[-1]):
                start, end = end, end + inner
            rows = rows[:end]
    return len(rows)


def _length(value: Any) -> int:
    if isinstance(value, np.ndarray) or hasattr(value, "to_numpy"):
        return max(value.shape, default=1)
    return len(value) if isinstance(value, Sized) and not isinstance(value, str) else 1


def _width(value: Any) -> int:
    return _length(value[0]) if type(value) in (list, tuple) and value else 1
