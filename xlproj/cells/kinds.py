"""The kinds of argument: each turns a grid of cells into what a function's body receives."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from xlproj.cells.grid import CELL_ERRORS, Grid, error_in, is_blank
from xlproj.cells.layout import Axis, Field
from xlproj.cells.numbers import Reader, as_number, read_counts, read_numbers
from xlproj.cells.text import fold, show, trim
from xlproj.cells.years import read_years
from xlproj.errors import InputError
from xlproj.language import tr


class Kind:
    """``axes`` are the directions along which the argument lines up with others."""

    axes: tuple[Axis, ...] = ()
    dated_by = ""
    """The argument that holds its year, if it has one and no axis of dates."""
    holds_years = False
    may_be_blank = False

    @property
    def zero_is_usual(self) -> bool:
        return False

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> Any:
        """A final value, or a ``Field``. ``earlier`` holds the arguments already read."""
        raise NotImplementedError


class List(Kind):
    """One number per entry of ``axis``, typed as a row or as a column."""

    def __init__(self, axis: Axis, reader: Reader = read_counts) -> None:
        self.axes, self.reader = (axis,), reader
        self.holds_years = reader is read_years

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> Any:
        require_list(grid)
        values, blank = self.reader(grid)
        return Field(
            grid.name,
            values.reshape(-1),
            None if blank is None else blank.reshape(-1),
            self.axes,
            grid.place_in_list,
        )


class ListOrOne(List):
    """A list, or one number that serves every entry."""

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> Any:
        return self.reader(grid)[0][0] if grid.shape == (1, 1) else super().read(grid, earlier)


class Table(Kind):
    """Counts in rows and columns."""

    def __init__(self, rows: Axis, columns: Axis, if_blank: str = "") -> None:
        self.axes, self.if_blank = (rows, columns), if_blank

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> Field:
        return Field(grid.name, *read_counts(grid), self.axes, grid.place, if_blank=self.if_blank)


class FiveYearGroups(Table):
    """A row per area, and a column per five-year age group from 0-4."""

    def __init__(self) -> None:
        super().__init__(Axis.AREAS, Axis.COLUMNS)


class IndicatorBlocks(Table):
    """A row per area. Each indicator has a column per census, and then one for the target."""

    def __init__(self, if_blank: str) -> None:
        super().__init__(Axis.AREAS, Axis.COLUMNS, if_blank)


class Columns(Kind):
    """A row per area and one or more columns. A single row is a list of areas."""

    def __init__(self, columns: Axis, reader: Reader = read_counts) -> None:
        self.axes, self.reader = (Axis.AREAS, columns), reader

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> Field:
        field = Field(grid.name, *self.reader(grid), self.axes, grid.place)
        return field.transposed() if grid.shape[0] == 1 else field


class Factors(Kind):
    """One number for each area, or for each of the counts in ``pops``."""

    axes = (Axis.AREAS, Axis.CENSUSES)

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> Field:
        field = Field(grid.name, *read_counts(grid), self.axes, grid.place)
        if grid.shape[0] == 1 and len(earlier["pops"].values) > 1:
            field = field.transposed()
        return field if field.values.shape[1] > 1 else replace(field, axes=(Axis.AREAS, None))


class Towns(Table):
    """A town per row and a census per column. A single column is one town."""

    def __init__(self) -> None:
        super().__init__(Axis.AREAS, Axis.CENSUSES)

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> Field:
        field = super().read(grid, earlier)
        return field.transposed() if grid.shape[1] == 1 else field


class Year(Kind):
    """One year or date, later than the argument ``after`` if that is named."""

    holds_years = True

    def __init__(self, after: str | None = None) -> None:
        self.after = after

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> float:
        _only_cell(grid)
        year = float(read_years(grid)[0][0, 0])
        if self.after and year <= earlier[self.after]:
            cause = tr(
                "{year} must be later than {other}, which is {other_year}.",
                year=year,
                other=self.after,
                other_year=earlier[self.after],
            )
            raise grid.error(0, 0, cause)
        return year


class Positive(Kind):
    """One number above zero."""

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> float:
        if (number := _only_number(grid)) <= 0:
            raise grid.error(0, 0, tr("{value} must be above zero.", value=number))
        return number


class Probability(Kind):
    """One number between 0 and 1."""

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> float:
        if not 0 < (number := _only_number(grid)) < 1:
            raise grid.error(0, 0, tr("{value} must be between 0 and 1.", value=number))
        return number


@dataclass(frozen=True)
class Whole(Kind):
    """One whole number within bounds."""

    least: int
    most: int

    @property
    def zero_is_usual(self) -> bool:
        return self.least == 0

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> int:
        number = _only_number(grid)
        if not (number.is_integer() and self.least <= number <= self.most):
            cause = tr(
                "{value} must be a whole number from {least} to {most}.",
                value=number,
                least=self.least,
                most=self.most,
            )
            raise grid.error(0, 0, cause)
        return int(number)


class Choice(Kind):
    """One option word. Each keyword is an option, with its other spellings, Portuguese first."""

    def __init__(self, **options: tuple[str, ...]) -> None:
        self.options = options
        self._by_word = {
            fold(word): option for option, words in options.items() for word in (option, *words)
        }

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> str:
        cell = _only_cell(grid)
        if isinstance(cell, str) and fold(cell) in self._by_word:
            return self._by_word[fold(cell)]
        allowed = ", ".join(
            f'"{option}" ("{words[0]}")' if words else f'"{option}"'
            for option, words in self.options.items()
        )
        cause = tr("{value} is not one of {options}.", value=show(cell), options=allowed)
        raise grid.error(0, 0, cause)


class Flag(Kind):
    """TRUE or FALSE, also as 1 or 0 or as a word."""

    _TRUE = ("true", "verdadeiro", "yes", "sim", "1")
    _FALSE = ("false", "falso", "no", "nao", "0")
    zero_is_usual = True

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> bool:
        cell = _only_cell(grid)
        number = as_number(cell)
        word = fold(str(cell)) if number is None else f"{number:g}"
        if word not in self._TRUE + self._FALSE:
            raise grid.error(0, 0, tr("{value} is not TRUE or FALSE.", value=show(cell)))
        return word in self._TRUE


class Text(Kind):
    """One piece of text."""

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> str:
        return trim(str(_only_cell(grid)))


class Names(Kind):
    """Any cells, as text for messages. A blank or an error has none."""

    may_be_blank = zero_is_usual = True

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> list[str]:
        require_list(grid)
        return list(map(_as_name, grid.cells()))


def _as_name(cell: object) -> str:
    if isinstance(cell, str):
        return "" if cell in CELL_ERRORS else trim(cell)
    if is_blank(cell) or cell == 0:
        return ""
    return f"{number:.15g}" if (number := as_number(cell)) else str(cell)


class AsGiven(Kind):
    """Any cells. The function receives the grid."""

    zero_is_usual = True

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> Grid:
        return grid


class Rest(Kind):
    """All the remaining arguments, passed on as they came."""


def require_list(grid: Grid) -> None:
    height, width = grid.shape
    if height > 1 and width > 1:
        raise InputError(
            tr(
                "{name} must be one row or one column, not {height} x {width} cells.",
                name=grid.name,
                height=height,
                width=width,
            )
        )


def _only_cell(grid: Grid) -> object:
    if grid.shape != (1, 1):
        raise InputError(tr("{name} must be a single value, not a range.", name=grid.name))
    cell = grid.rows[0][0]
    if cause := error_in(cell):
        raise grid.error(0, 0, cause)
    return cell.item() if isinstance(cell, np.generic) else cell


def _only_number(grid: Grid) -> float:
    _only_cell(grid)
    return float(read_numbers(grid)[0][0, 0])
