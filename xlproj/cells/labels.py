"""Labels and codes, which match regardless of case, accents, spare spaces, and 41 or "41"."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from xlproj.cells.grid import Grid, error_in, is_blank
from xlproj.cells.kinds import Kind, require_list
from xlproj.cells.layout import Axis, Field
from xlproj.cells.numbers import as_number
from xlproj.cells.text import fold, show
from xlproj.errors import InputError
from xlproj.language import tr

_WHOLE_NUMBER = re.compile(r"0*(\d+)(?:[.,]00?)?", re.ASCII)


class Codes(Kind):
    """One code per area, none repeated. The function receives their keys."""

    axes = (Axis.AREAS,)

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> Field:
        require_list(grid)
        keys = label_keys(grid)
        first: dict[str, int] = {}
        for index, key in enumerate(keys):
            if key and first.setdefault(key, index) != index:
                row, column = divmod(index, grid.shape[1])
                raise grid.error(row, column, repeated(show(grid.rows[row][column]), first[key]))
        values = np.array(keys, dtype=object)
        return Field(grid.name, values, values == "", self.axes, grid.place_in_list)


class Pairs(Kind):
    """Two columns of codes. The function receives the keys of the first and second in turn."""

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> list[str]:
        if grid.shape[1] != 2:
            raise InputError(tr("{name} must have two columns of codes.", name=grid.name))
        keys = label_keys(grid)
        if "" in keys:
            for row, pair in enumerate(zip(keys[::2], keys[1::2], strict=True)):
                if pair.count("") == 1:
                    raise InputError(
                        tr("{place}: the cell is blank.", place=grid.place(row, pair.index("")))
                    )
        return keys


def label_keys(grid: Grid) -> list[str]:
    """The key by which each cell matches others, row by row. A blank's is empty."""
    cells = grid.rows.ravel().tolist() if isinstance(grid.rows, np.ndarray) else list(grid.cells())
    if not set(map(type, cells)) <= {str, int, float, type(None)}:
        for index, cell in enumerate(cells):
            if not (cell is None or isinstance(cell, str) or as_number(cell) is not None):
                cause = tr("{value} is not a label.", value=show(cell))
                raise grid.error(*divmod(index, grid.shape[1]), cause)
    keys = {}
    for cell in dict.fromkeys(cells):
        if error := error_in(cell):
            raise InputError(f"{grid.place_in_list(cells.index(cell))}: {error}")
        keys[cell] = label_key(cell)
    return [keys[cell] for cell in cells]


def label_key(label: object) -> str:
    if type(label) is int or (type(label) is float and label.is_integer()):
        return str(int(label))
    if is_blank(label):
        return ""
    text = fold(str(label))
    match = _WHOLE_NUMBER.fullmatch(text)
    return match[1] if match else text


def repeated(label: str, first_row: int) -> str:
    return tr("{label} is also in row {row}.", label=label, row=first_row + 1)
