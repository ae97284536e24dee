"""Totals that do not fit the counts."""

import numpy as np

from xlproj.checks.figures import Figures, Warnings, percents
from xlproj.errors import TotalsWarning
from xlproj.language import N_

_COVERAGE_ERROR, _FAST_YEARLY_CHANGE = 0.05, 0.03


def far_from_counts(figures: Figures) -> Warnings:
    """A state's total, shared among only some of its areas, would inflate them all."""
    if not figures.totals.size:
        return
    ratios = figures.totals / figures.parent_counts[:, -1:]
    allowed = np.log(3)
    if figures.targets.size:
        allowed = _COVERAGE_ERROR + _FAST_YEARLY_CHANGE * abs(figures.targets - figures.years[-1])
    excess = np.abs(np.log(ratios)) - allowed
    worst = ratios[np.arange(len(ratios)), excess.argmax(axis=1)]
    cause = N_("A total is {percents} of the last count. Are all the areas listed?")
    far = excess.max(axis=1) > 0
    yield from figures.about_parents(TotalsWarning, far, cause, percents=percents(worst))
