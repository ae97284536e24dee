"""Figures that break the pattern which the other areas follow: indicators, estimates and ages.

The thresholds were set on the births, deaths, voters and ages of Brazil's municipalities.
"""

import numpy as np

from xlproj.cells.text import listed
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import ImplausibleValueWarning, MethodWarning
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats, Mask

_SURPRISE, _DEVIATIONS = np.log(5), 3
"""A step this far from the median area's, beyond so many standard deviations of small counts."""
_SCATTER = 0.4
"""Half of the areas this far, in logarithms, from the usual ratio. Deaths per head reach 0.33."""
_ENOUGH_TO_SORT, _ENOUGH_TO_COMPARE = 6, 3
_NARROW_GROUPS = 13
"""With fewer, they are so broad that ageing alone can change the steps between them."""
_OTHER_SHAPE = 0.3
"""The sum of the gaps between two tables' shares by age."""


def of_indicators(counts: Floats, blocks: Floats, figures: Figures) -> Warnings:
    """``blocks`` is areas x indicators x dates. ``counts`` are those of the first two dates."""
    if are_unrelated(counts[:, -1], blocks.reshape(len(blocks), -1)).any():
        text = tr(
            "An indicator bears no relation to the counts. Are its rows in the order of the areas?"
        )
        yield ImplausibleValueWarning(text)
        return
    people = np.where(counts > 0, counts, np.nan)[:, [0, 1, 1][: blocks.shape[2]]]
    leaps = np.stack([_leaps(own, people) for own in blocks.swapaxes(0, 1)], axis=1)
    # Brazil's registers of 2000 missed most births and deaths in some towns.
    was_thin = leaps[:, :, 0] > 0
    is_odd = ((leaps[:, :, 0] < 0) | leaps[:, :, 1:].any(axis=2)).any(axis=1)
    cause = N_(
        "An indicator is many times what it is at another date, unlike in the other areas. Is it"
        " mistyped? If it is not known, type 0."
    )
    yield from figures.about_areas(ImplausibleValueWarning, is_odd, cause)
    cause = N_("An indicator is very low at the earlier count, perhaps for poor coverage.")
    yield from figures.about_areas(MethodWarning, was_thin.any(axis=1) & ~is_odd, cause)


def are_unrelated(sizes: Floats, columns: Floats) -> Mask:
    """For each column, whether the areas' sizes say nothing of it, as if it was sorted apart."""

    def scatter(values: Floats) -> float:
        return float(np.median(np.abs(np.log(values) - np.median(np.log(values)))))

    def is_unrelated(column: Floats) -> bool:
        if (has := (column > 0) & (sizes > 0)).sum() < _ENOUGH_TO_SORT:
            return False
        return scatter(column[has] / sizes[has]) > max(_SCATTER, 0.75 * scatter(sizes[has]))

    return np.array([*map(is_unrelated, columns.T)])


def of_ages(base: Floats, age_totals: Floats, figures: Figures) -> Warnings:
    """``base`` is areas x age groups, of one sex, and ``age_totals`` the parent's, later."""
    if base.shape[1] < _NARROW_GROUPS or not (base.any() and age_totals.any()):
        return
    counted, given = base.sum(axis=0) / base.sum(), age_totals / age_totals.sum()
    if np.abs(counted - given).sum() > max(_OTHER_SHAPE, 2 * np.abs(counted - given[::-1]).sum()):
        text = tr("The parent's ages run the opposite way to the areas'. Put the youngest first.")
        yield ImplausibleValueWarning(text)
        return
    spikes = _spikes(np.vstack([base, age_totals]))
    cause = N_("Age group number {groups} is far out of line with those beside it. Is it mistyped?")
    groups = listed([str(n + 1) for n in np.flatnonzero(spikes[:-1].any(axis=0)).tolist()])
    yield from figures.about_areas(
        ImplausibleValueWarning, spikes[:-1].any(axis=1), cause, groups=groups
    )
    if spikes[-1].any():
        who, group = tr("The parent"), int(spikes[-1].argmax()) + 1
        yield ImplausibleValueWarning(f"{who}: {tr(cause, groups=group)}")


def _spikes(table: Floats) -> Mask:
    """The cells that leap from each of their neighbours in the row."""
    leaps = np.pad(_leaps(table, 1) != 0, [(0, 0), (1, 1)], constant_values=True)
    inner: Mask = leaps[:, :-1] & leaps[:, 1:]
    # A spike next to either end leaps from that end too, which is not at fault.
    inner[:, 0] &= ~inner[:, 1]
    inner[:, -1] &= ~inner[:, -2]
    return inner


def _leaps(table: Floats, scale: Floats | float) -> Floats:
    """1 for a leap up, -1 down, or 0, at each step along ``table / scale``. Zero is no figure."""
    known = np.where(table > 0, table, np.nan)
    steps = np.diff(np.log(known / scale))
    chance = _DEVIATIONS * np.sqrt(1 / known[:, 1:] + 1 / known[:, :-1])
    usual = [
        np.median(own) if len(own := step[np.isfinite(step)]) >= _ENOUGH_TO_COMPARE else np.nan
        for step in steps.T
    ]
    return np.where(np.abs(steps - usual) > _SURPRISE + chance, np.sign(steps - usual), 0)
