"""Totals that do not fit the counts."""

import numpy as np

from xlproj.checks.figures import Figures, Warnings, percents
from xlproj.commands import hint
from xlproj.errors import TotalsWarning
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats

COVERAGE_ERROR, YEARLY_SURPRISE, USUAL_RATE = 0.05, 0.015, 0.01
LARGEST_UNDERCOUNT = 0.15
"""Beyond any state's in a Brazilian census."""
LARGEST_UNDERCOUNT_TWICE = 0.045
"""Beyond any state's in two censuses running: the likelier cause is a missing area."""
SWAPPED = (0.98, 1.08)
"""The parent's own figure over the earlier count, and the later such ratio over that one. No
state's is below the first; where it is also above the second, the counts were likely swapped."""
_SOON = 5


def alone(figures: Figures) -> Warnings:
    if len(figures.counts) == 1 and not figures.own_counts.size:
        text = tr(
            "There is only one area, so it is taken as the whole parent. Add a row for the rest of"
            " the parent, or use AIBI_PROJECT with total0 and total1. With no parent, use"
            " GROWTH_CURVE."
        )
        yield TotalsWarning(text)


def far_from_counts(figures: Figures) -> Warnings:
    """A state's total, shared among only some of its areas, would inflate them all.

    A total may lie between no growth and the parent's past growth, with a margin on both sides.
    """
    if not figures.totals.size:
        return
    counts = figures.parent_counts
    past = np.nan_to_num(np.log(counts[:, -1:] / counts[:, -2:][:, :1]), posinf=0, neginf=0)
    change, excess = (_by_rate if figures.targets.size else _by_size)(figures, counts, past)
    worst = change[np.arange(len(change)), np.nan_to_num(excess).argmax(axis=1)]
    cause = N_(
        "A total is {percents} of the last count. Are all the areas listed, in the same unit, with"
        " the earliest count first? For those left out, add one row for all the rest."
    )
    far = (excess > 0).any(axis=1) & (counts[:, -1] > 0)
    yield from figures.about_parents(TotalsWarning, far, cause, percents=percents(np.exp(worst)))


def _by_rate(figures: Figures, counts: Floats, past: Floats) -> tuple[Floats, Floats]:
    """The change to each total from the nearest count, and how far that is out of bounds."""
    nearest = np.abs(figures.targets[:, None] - figures.years).argmin(axis=1)
    span, interval = figures.targets - figures.years[nearest], np.diff(figures.years[-2:]).sum()
    rate = past / interval if interval else past + 2 * USUAL_RATE
    ends = span * np.minimum(rate, 0), span * np.maximum(rate, USUAL_RATE)
    change = np.log(figures.totals / counts[:, nearest])
    beyond = np.maximum(change - np.maximum(*ends), np.minimum(*ends) - change)
    return change, beyond - COVERAGE_ERROR - YEARLY_SURPRISE * np.abs(span)


def _by_size(figures: Figures, counts: Floats, past: Floats) -> tuple[Floats, Floats]:
    """With no years, a series may run far ahead, so long as it starts near the counts."""
    change = np.log(figures.totals / counts[:, -1:])
    # Onwards with the trend, or back as far as the first count.
    along = np.where(change * past > 0, 0.1 + 1.7 * np.abs(past), past)
    beyond = np.abs(change) - np.maximum(0.3, along)
    return change, np.maximum(beyond.min(axis=1, keepdims=True), beyond - np.log(2.5))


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
    far = gaps.max(axis=1) > LARGEST_UNDERCOUNT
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
    if figures.targets.size:
        span = figures.targets[ahead[0]] - figures.years[-1]
        expected = np.maximum(past, 0) * span / np.diff(figures.years)
        sudden = (span <= _SOON) & (jump - expected > 0.01 + 0.005 * span)
    else:  # only a parent that stood nearly still shows the jump
        sudden = (jump > np.maximum(0.025, 3 * past)) & (np.abs(past) < 0.015)
    cause = N_(
        "The first total jumps to {percents} of the last count. If the census missed people whom"
        " the totals hold, this method reads that undercount as growth. Adjust the counts to the"
        " parent's own figures for the census years, by giving those beside its totals.{more}"
    )
    more = hint(tr("In a formula, use CENSUS_ADJUST."))
    sudden &= jump < LARGEST_UNDERCOUNT
    yield from figures.about_parents(
        TotalsWarning, sudden, cause, percents=percents(np.exp(jump)), more=more
    )
