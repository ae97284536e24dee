"""An argument as a rectangle of cells, whatever form it came in."""

from collections.abc import Iterable, Mapping, Sequence, Set
from dataclasses import dataclass
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlproj.cells.text import trim
from xlproj.errors import InputError
from xlproj.language import tr

MAX_CELLS = 20_000_000
"""The most cells in one argument or one result."""

CELL_ERRORS = frozenset(
    {
        "#BLOCKED!", "#BUSY!", "#CALC!", "#CONNECT!", "#DIV/0!", "#FIELD!", "#GETTING_DATA",
        "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#SPILL!", "#UNKNOWN!", "#VALUE!",
    }
)  # fmt: skip
"""Hosts hand over an error cell as one of these texts."""

ZERO_OR_BLANK = object()
"""Stands for a lone zero from a host that passes a blank cell as zero too."""


@dataclass(frozen=True)
class Grid:
    """The cells of the argument ``name``. A numeric array stays an array."""

    name: str
    rows: Sequence[Sequence[Any]] | NDArray[Any]

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0])

    def cells(self) -> Iterable[Any]:
        return chain.from_iterable(self.rows)

    def is_empty(self) -> bool:
        return all(map(is_blank, self.cells()))

    def place(self, row: int, column: int) -> str:
        """How a message names the cell at this position, counted from zero."""
        height, width = self.shape
        if height == width == 1:
            return self.name
        if width == 1:
            return tr("{name}, row {row}", name=self.name, row=row + 1)
        if height == 1:
            return tr("{name}, column {column}", name=self.name, column=column + 1)
        return tr(
            "{name}, row {row}, column {column}", name=self.name, row=row + 1, column=column + 1
        )

    def place_in_list(self, index: int) -> str:
        return self.place(*divmod(index, self.shape[1]))

    def error(self, row: int, column: int, cause: str) -> InputError:
        return InputError(f"{self.place(row, column)}: {cause}")


def refuse_large_result(cells: int) -> None:
    if cells > MAX_CELLS:
        raise InputError(tr("The result would have more than {limit} cells.", limit=MAX_CELLS))


def as_grid(name: str, value: Any) -> Grid:
    """One value is one cell, a flat list is a column, and a list of lists is a table."""
    if hasattr(value, "to_numpy"):
        value = _from_pandas(value)
    if isinstance(value, np.ndarray):
        rows = _array_rows(name, value)
    elif _is_list(value):
        rows = _list_rows(name, value if isinstance(value, list | tuple) else list(value))
    else:
        rows = [[value]]
    if len(rows) == 0 or len(rows[0]) == 0:
        rows = [[None]]
    if len(rows) * len(rows[0]) > MAX_CELLS:
        raise InputError(tr("{name} has more than {limit} cells.", name=name, limit=MAX_CELLS))
    return Grid(name, rows)


def is_blank(cell: object) -> bool:
    if isinstance(cell, str):
        return not trim(cell)
    return cell is None or (isinstance(cell, float | np.floating) and bool(cell != cell))


def error_in(cell: object) -> str | None:
    """The cause to report if ``cell`` holds an error."""
    if isinstance(cell, str) and cell in CELL_ERRORS:
        return tr("the cell holds the error {error}.", error=cell)
    return None


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | Set)


def _from_pandas(table: Any) -> Any:
    values = table.to_numpy()
    if isinstance(values, np.ndarray) and values.dtype.kind == "O":
        return table.to_numpy(dtype=object, na_value=None)
    return values


def _array_rows(name: str, array: NDArray[Any]) -> Sequence[Sequence[Any]] | NDArray[Any]:
    if array.ndim > 2:
        raise InputError(tr("{name} must be a value, a list or a table.", name=name))
    if array.ndim < 2:
        array = array.reshape(-1, 1)
    if array.dtype.kind in "fiu" and type(array) is np.ndarray:
        return array
    if array.dtype.kind == "M":
        array = array.astype("datetime64[s]")
    rows: list[list[Any]] = array.tolist()
    return rows


def _list_rows(name: str, items: Sequence[Any]) -> Sequence[Sequence[Any]]:
    if not items or not _is_list(items[0]):
        return [(item,) for item in items]
    if not set(map(type, items)) <= {list, tuple}:
        items = [list(item) if _is_list(item) else [item] for item in items]
    if len(set(map(len, items))) > 1:
        row = next(i for i, item in enumerate(items) if len(item) != len(items[0]))
        raise InputError(
            tr("{name}, row {row}: its length differs from that of row 1.", name=name, row=row + 1)
        )
    return items
