"""Slips in the counts of a town that stands alone, and in the rate adopted for it.

The template ``town`` has the same rules in plain formulas.
"""

import numpy as np

from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import ImplausibleValueWarning
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats

BRISK, BREAK = 0.03, 0.04
"""Yearly rates: one that few towns reverse, and a change of rate that few make."""
ABOVE_ITS_OWN = 0.02
"""A brisk adopted rate is doubted if it is this far from that of the last interval."""


def broken_trend(figures: Figures) -> Warnings:
    """Only for one town: in a long table, some town has always boomed or been divided."""
    if len(figures.counts) != 1 or figures.counts.size < 3 or not figures.counts.all():
        return
    rates = np.diff(np.log(figures.counts[0])) / np.diff(figures.years)
    before, rate = rates[:-1] * np.sign(rates[1:]), np.abs(rates[1:])
    is_odd = before < -BRISK
    is_odd[-1] |= rate[-1] - before[-1] > BREAK
    for at in np.flatnonzero(is_odd & (rate > BRISK))[:1].tolist():
        text = tr(
            "The growth from {earlier} to {later} breaks with that before it. Is a digit or a year"
            " mistyped? If the boundaries changed, leave out the counts from before that.",
            earlier=round(figures.years[at + 1]),
            later=round(figures.years[at + 2]),
        )
        yield ImplausibleValueWarning(text)


def odd_rate(method: str, adopted: Floats | None, figures: Figures) -> Warnings:
    """Such as 0.1 for 0.1%."""
    if method != "geometric" or adopted is None:
        return
    pops, years = figures.counts[:, -2:], figures.years[-2:]
    own = np.nan_to_num(np.log(pops[:, -1] / pops[:, 0]) / (years[-1] - years[0]))
    cause = N_(
        "The adopted rate is over 3% a year, and far from the town's own. It is a fraction: 0.001"
        " for 0.1%."
    )
    is_odd = (np.abs(adopted) > BRISK) & (np.abs(adopted - own) > ABOVE_ITS_OWN)
    yield from figures.about_areas(ImplausibleValueWarning, is_odd, cause)
