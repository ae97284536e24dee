"""Counts of an implausible size."""

import numpy as np

from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import ImplausibleValueWarning
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats

DIGIT, USUAL_CHANGE, BEYOND_ANY_BOOM = np.log(10), 0.35, np.log(50)
"""In logarithms: one digit more, give or take a usual change; and what no town has grown by."""
_ROUNDING = 1e-7
_FEW = 0.25
"""Where more of the counts have fractions, a factor such as 1.04 may have made them."""


def jumps(figures: Figures) -> Warnings:
    return jumps_in(figures, figures.counts)


def jumps_in(figures: Figures, table: Floats) -> Warnings:
    """``table`` is areas x dates. Frontier towns do boom, so a rise must look like one digit."""
    steps = np.diff(np.log(np.where(table > 0, table, np.nan)))
    rose = (np.abs(steps - DIGIT) < USUAL_CHANGE) | (steps > BEYOND_ANY_BOOM)
    jumped = rose | (steps < USUAL_CHANGE - DIGIT)
    cause = N_(
        "A figure is many times the one beside it. Is it mistyped, in thousands, in the wrong"
        " row, or on other boundaries?"
    )
    return figures.about_areas(ImplausibleValueWarning, jumped.any(axis=1), cause)


def fractions(figures: Figures) -> Warnings:
    """Such as 103.165 for 103,165. Counts that were adjusted have endless decimals, and pass."""
    counts = figures.counts
    is_fraction = abs(counts - counts.round()) > _ROUNDING
    if not is_fraction.any() or (abs(counts - counts.round(3)) > _ROUNDING).any():
        return
    odd = is_fraction & ((is_fraction.mean() < _FEW) | (counts < 1000))
    cause = N_("A count has a fraction of a person. Is it in thousands?")
    yield from figures.about_areas(ImplausibleValueWarning, odd.any(axis=1), cause)


def in_thousands(pops: Floats) -> Warnings:
    """For results that depend on the size of an area, and not only on its share."""
    counts = pops[pops > 0]
    if counts.size and np.median(counts) < (300 if (counts % 1).any() else 100):
        text = tr(
            "The counts seem to be in thousands, and this result depends on their size. If so,"
            " multiply them and the totals by 1000."
        )
        yield ImplausibleValueWarning(text)
