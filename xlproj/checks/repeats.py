"""An area that is listed twice."""

import numpy as np

from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import NotAnAreaWarning
from xlproj.language import N_

_SMALLEST = 1000
"""Smaller areas, and round figures, agree by chance or because they are made up."""
_NEAR, _SPREAD_OF_CHANGE = 0.1, 0.3
"""How wide a neighbourhood tells how crowded a size is, and how much areas' changes differ."""
_BY_CHANCE = 0.05


def same_counts(figures: Figures) -> Warnings:
    """Rows that agree in every count, where chance would seldom make any two of them agree."""
    counts = figures.counts
    if counts.shape[1] < 2 or len(counts) < 2:
        return
    order = np.lexsort(counts.T)
    later = order[1:][(np.diff(counts[order], axis=0) == 0).all(axis=1)]
    later = later[(counts[later].min(axis=1) >= _SMALLEST) & (counts[later] % 100).any(axis=1)]
    sizes, own = counts[order, -1], counts[later, -1]
    near = np.searchsorted(sizes, own * (1 + _NEAR)) - np.searchsorted(sizes, own * (1 - _NEAR))
    chance = near / (2 * _NEAR * own) / (_SPREAD_OF_CHANGE * own) ** (counts.shape[1] - 1)
    repeated = np.zeros(len(counts), dtype=bool)
    repeated[later[chance * len(counts) < _BY_CHANCE]] = True
    cause = N_("{n:It has|They have} the same counts as another row. Is an area listed twice?")
    yield from figures.about_areas(NotAnAreaWarning, repeated, cause)
