"""Cells as decimal years: a year, a date, a date serial, or any of those typed as text."""

import calendar
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from datetime import date, timedelta

import numpy as np

from xlproj.cells import spelling
from xlproj.cells.grid import Grid, error_in, is_blank
from xlproj.cells.numbers import as_number
from xlproj.cells.text import show, trim
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Mask

LAST_YEAR = 3000  # a larger number is a date serial
_SERIAL_ZERO = date(1899, 12, 30)
_SERIAL_ZERO_1904 = date(1904, 1, 1)
_serial_zero = ContextVar("serial_zero", default=_SERIAL_ZERO)
_LAST_SERIAL = (date.max - _SERIAL_ZERO_1904).days
_YEAR_FIRST = re.compile(r"(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[ T]\d\d:\d\d(?::\d\d)?)?", re.ASCII)
_YEAR_LAST = re.compile(r"(\d\d?)[-/.](\d\d?)[-/.](\d{4})", re.ASCII)


@contextmanager
def date_system(*, from_1904: bool, day_zero: date | None = None) -> Iterator[None]:
    """Within the block, serials count days as the calling workbook does."""
    token = _serial_zero.set(day_zero or (_SERIAL_ZERO_1904 if from_1904 else _SERIAL_ZERO))
    try:
        yield
    finally:
        _serial_zero.reset(token)


def read_years(grid: Grid) -> tuple[Floats, Mask | None]:
    years = np.full(grid.shape, np.nan)
    for index, cell in enumerate(grid.cells()):
        try:
            if not is_blank(cell):
                years.flat[index] = _year(cell)
        except InputError as cause:
            raise grid.error(*divmod(index, grid.shape[1]), str(cause)) from None
    blank = np.isnan(years)
    return years, blank if blank.any() else None


def day_of(year: float) -> date | None:
    """The date that was read as this decimal year, if it can have come from one."""
    days = year % 1 * (366 if calendar.isleap(int(year)) else 365)
    if days and abs(days - round(days)) < 1e-6:
        return date(int(year), 1, 1) + timedelta(round(days))
    return None


def _year(cell: object) -> float:
    if isinstance(cell, np.datetime64):
        cell = cell.astype("datetime64[D]").item()
    if isinstance(cell, str):
        cell = _from_text(cell)
    if isinstance(cell, date):
        return _decimal_year(cell)
    number = as_number(cell)
    if number is None or not 0 <= number <= _LAST_SERIAL:
        raise InputError(error_in(cell) or tr("{value} is not a year or a date.", value=show(cell)))
    if number > LAST_YEAR:
        return _decimal_year(_serial_zero.get() + timedelta(days=int(number)))
    return number


def _decimal_year(day: date) -> float:
    days_before = day.toordinal() - date(day.year, 1, 1).toordinal()
    return day.year + days_before / (366 if calendar.isleap(day.year) else 365)


def _from_text(text: str) -> date | float | str:
    """The date or number that ``text`` spells, else the text itself."""
    if (number := spelling.readings(text)).by_mark:
        return number.largest  # "1.934" is the year 1934, never 1.934
    orders = []
    if match := _YEAR_FIRST.fullmatch(trim(text)):
        orders = [match.group(1, 2, 3)]
    elif match := _YEAR_LAST.fullmatch(trim(text)):
        orders = [match.group(3, 2, 1), match.group(3, 1, 2)]
    dates = set()
    for order in orders:
        with suppress(ValueError):
            dates.add(date(*map(int, order)))
    if len(dates) > 1:
        raise InputError(
            tr(
                "the text {value} could have the day or the month first. Type it as a date.",
                value=show(text),
            )
        )
    return dates.pop() if dates else text
