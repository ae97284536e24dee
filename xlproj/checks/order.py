"""Columns of counts that stand under each other's years."""

import numpy as np

from xlproj.checks.figures import Warnings
from xlproj.errors import ImplausibleValueWarning
from xlproj.language import tr
from xlproj.methods.arrays import Floats

_FEWEST = 16
_NEARER, _BY_CHANCE = 0.8, 2
"""Of three counts in order, the outer two are the furthest apart; with two swapped, they are about
0.6 times as far as the furthest. The limit is 0.8 times, or 1 - 2 / sqrt(areas) where that is less.
Of 1,578 right sets of counts, from Brazil's regions and US states, one falls under it."""
_ROUNDING = 0.002
"""Shares that move by less tell no order."""


def out_of_order(counts: Floats, years: Floats) -> Warnings:
    """Shares drift apart with time, whatever the parent does. ``counts`` is areas x ``years``."""
    for first in range(len(years) - 2):
        three = counts[:, first : first + 3]
        logs = np.log(three[(three > 0).all(axis=1)])
        if len(logs) < _FEWEST:
            continue
        changes = logs[:, [2, 1, 2]] - logs[:, [0, 0, 1]]
        outer, *inner = np.median(abs(changes - np.median(changes, axis=0)), axis=0)
        limit = min(_NEARER, 1 - _BY_CHANCE / np.sqrt(len(logs)))
        if max(inner) > _ROUNDING and outer < limit * max(inner):
            a, b, c = np.floor(years[first : first + 3]).astype(int).tolist()
            text = tr(
                "The areas' shares of {first} and {last} are too alike for those of {middle} to"
                " come between them. Is each column under its own year?",
                first=a,
                middle=b,
                last=c,
            )
            yield ImplausibleValueWarning(text)
            return
