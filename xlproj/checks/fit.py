"""Totals that do not fit the counts."""

import numpy as np

from xlproj.checks.figures import Figures, Warnings, percents
from xlproj.errors import TotalsWarning
from xlproj.language import N_
from xlproj.methods.arrays import Floats

_COVERAGE_ERROR, _FAST_YEARLY_CHANGE = 0.05, 0.03
_LARGEST_UNDERCOUNT = 0.15
_SOON = 5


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


def coverage(figures: Figures, own: Floats) -> Warnings:
    """``own`` is what the counts are to be scaled to: parents x censuses."""
    sums = figures.parents.sums(figures.counts)
    ratios = np.divide(own, sums, out=np.ones_like(sums), where=sums > 0)
    gaps = np.abs(ratios - 1)
    worst = ratios[np.arange(len(ratios)), gaps.argmax(axis=1)]
    cause = N_(
        "{n:Its own figure is|Their own figures are} {percents} of the counts, too far for an"
        " undercount. If areas are missing, add them, or one row for all the rest."
    )
    far = gaps.max(axis=1) > _LARGEST_UNDERCOUNT
    return figures.about_parents(TotalsWarning, far, cause, percents=percents(worst))


def jump_to_first_total(figures: Figures) -> Warnings:
    """For methods that share out the parent's growth, and so would share out an undercount."""
    ahead = np.arange(figures.totals.shape[1])
    if figures.targets.size:
        ahead = np.argsort(figures.targets)[np.sort(figures.targets) >= figures.years[-1]]
    if not (figures.totals.size and ahead.size):
        return
    start, end = figures.parent_counts.T
    past, jump = np.log(end / start), np.log(figures.totals[:, ahead[0]] / end)
    sudden = jump > np.maximum(0.03, 3 * np.abs(past))
    if figures.targets.size and (span := figures.targets[ahead[0]] - figures.years[-1]) <= _SOON:
        sudden = jump - past * span / np.diff(figures.years) > 0.01 + 0.005 * span
    cause = N_(
        "The first total jumps to {percents} of the last count. If the census missed people whom"
        " the totals hold, this method reads that undercount as growth. Adjust the counts to the"
        " parent's own figures for the census years: in the template, by CENSUS_ADJUST, or in"
        " --totals."
    )
    sudden &= jump < _LARGEST_UNDERCOUNT
    yield from figures.about_parents(TotalsWarning, sudden, cause, percents=percents(np.exp(jump)))
