"""Rows that are not areas."""

import numpy as np

from xlproj.cells.layout import Axis, Layout
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import NotAnAreaWarning
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats, Mask


def totals_among_areas(figures: Figures, table: Floats | None = None) -> Warnings:
    table = figures.counts if table is None else table
    found = total_rows(table)
    for members in figures.parents.members:
        found[members] |= total_rows(table[members])
    cause = N_(
        "{n:It may be a total, not an area: it equals a sum|They may be totals, not areas: they"
        " equal sums} of other rows. If so, take {n:it|them} out of the range."
    )
    return figures.about_areas(NotAnAreaWarning, found, cause)


def totals_among_columns(table: Floats, layout: Layout) -> Warnings:
    if len(found := np.flatnonzero(total_rows(table.T))):
        text = tr(
            "{columns:Column|Columns} {columns} may be {columns:a total|totals} of other columns."
            " If so, take {columns:it|them} out of the range.",
            columns=layout.numbers(found, Axis.COLUMNS),
        )
        yield NotAnAreaWarning(text)


def total_rows(table: Floats) -> Mask:
    """The rows that equal, within rounding of the source, the sum of two or more others."""
    others = table.sum(axis=0) - table
    is_sum = (np.abs(table - others) <= 1e-3 * others).all(axis=1) & table.any(axis=1)
    return np.asarray(is_sum & (table.any(axis=1).sum() > 2))
