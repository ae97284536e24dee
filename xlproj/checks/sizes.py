"""Counts of an implausible size."""

import numpy as np

from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import ImplausibleValueWarning
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats

DIGIT, USUAL_CHANGE, BEYOND_ANY_BOOM = np.log(10), 0.35, np.log(50)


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


def in_thousands(pops: Floats) -> Warnings:
    """For results that depend on the size of an area, and not only on its share."""
    counts = pops[pops > 0]
    if counts.size and np.median(counts) < (300 if (counts % 1).any() else 100):
        text = tr(
            "The counts seem to be in thousands, and this result depends on their size. If so,"
            " multiply them and the totals by 1000."
        )
        yield ImplausibleValueWarning(text)
