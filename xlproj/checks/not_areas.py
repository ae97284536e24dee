"""Rows that are not areas: headers, totals and subtotals."""

import numpy as np

from xlproj.cells.layout import Axis, Layout
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import InputError, NotAnAreaWarning
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats, Mask
from xlproj.methods.subtotals import total_rows

_CENSUS_YEARS = (1870, 2070)
_ROWS_COMPARED = 100
_YEAR_OF_SERIAL_ZERO = 1899.997


def refuse_header(figures: Figures) -> None:
    if len(figures.counts) > 1 and _repeat_the_years(figures.counts[:1], figures.years)[0]:
        cause = N_("It holds the years, not counts. Leave the header out of the range.")
        raise InputError(next(figures.about_areas(NotAnAreaWarning, [True], cause)).text)


def headers(figures: Figures) -> Warnings:
    found = _repeat_the_years(figures.counts, figures.years)
    first = figures.table[0]
    if not found.any() and _is_header(first, dated=figures.counts.shape == figures.table.shape):
        found = np.array([True])
    cause = N_(
        "{n:It looks|They look} like a header of years or ages, not like counts. If so, take"
        " {n:it|them} out of the range, or check the order of the arguments."
    )
    return figures.about_areas(NotAnAreaWarning, found, cause)


def totals_among_areas(figures: Figures) -> Warnings:
    table = figures.table
    start = int(_is_header(table[0], dated=False))
    found = np.zeros(len(table), dtype=bool)
    found[start:] = total_rows(table[start:])
    if len(figures.parents.members) > 1 and not found.any():
        for members in figures.parents.members:
            found[members] = total_rows(table[members])
    cause = N_(
        "{n:It may be a total, not an area: it equals a sum|They may be totals, not areas: they"
        " equal sums} of other rows. If so, take {n:it|them} out of the range."
    )
    return figures.about_areas(NotAnAreaWarning, found, cause)


def totals_among_columns(table: Floats, layout: Layout) -> Warnings:
    if len(found := np.flatnonzero(total_rows(table[:: len(table) // _ROWS_COMPARED + 1].T))):
        text = tr(
            "{columns:Column|Columns} {columns} may be {columns:a total|totals} of other columns."
            " If so, take {columns:it|them} out of the range.",
            columns=layout.numbers(found, Axis.COLUMNS),
        )
        yield NotAnAreaWarning(text)


def _repeat_the_years(counts: Floats, years: Floats) -> Mask:
    """As numbers, or as the serials of dates."""
    if len(years) < 2 or counts.shape[1] != len(years) or years[0] < _CENSUS_YEARS[0]:
        return np.zeros(max(len(counts), 1), dtype=bool)
    plain = (counts == years) | (counts == np.floor(years))
    serial = np.abs(counts - (years - _YEAR_OF_SERIAL_ZERO) * 365.25) < 2
    return np.asarray(plain.all(axis=1) | (serial.all(axis=1) & (years % 1).any()))


def _is_header(row: Floats, *, dated: bool) -> bool:
    """Years, which rise if each column is a date; or the first ages of even groups; or both."""
    if row[0] and not _CENSUS_YEARS[0] <= row[0] <= _CENSUS_YEARS[1]:
        return False
    is_year = (row >= _CENSUS_YEARS[0]) & (row <= _CENSUS_YEARS[1])
    years, ages = np.diff(row[is_year]), row[~is_year]
    if (row % 1).any() or (dated and ((years <= 0) | (years > 30)).any()):
        return False
    are_ages = len(ages) > 3 and ages[0] == 0 and np.ptp(np.diff(ages)) == 0 < ages[1]
    return bool(is_year.all() or are_ages)
