"""Figures that a method which shares out the parent's growth handles badly."""

import numpy as np

from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import MethodWarning, NegativeResultWarning
from xlproj.language import N_
from xlproj.methods.arrays import Floats, same


def negative_results(figures: Figures, result: Floats) -> Warnings:
    cause = N_("Negative population. The blend never gives one.")
    return figures.about_areas(NegativeResultWarning, (result < 0).any(axis=1), cause)


def against_parent(figures: Figures) -> Warnings:
    direction = figures.parents.spread(_change(*figures.parent_counts.T), len(figures.counts))
    cause = N_("{n:It|They} moved against the parent, which AiBi handles badly.")
    against = direction * _change(*figures.counts.T) < 0
    return figures.about_areas(MethodWarning, against, cause)


def parent_barely_moved(figures: Figures) -> Warnings:
    start, end = figures.parent_counts.T
    gross = figures.parents.sums(np.abs(_change(*figures.counts.T)))
    barely = np.abs(end - start) < np.maximum(0.01 * start, 0.1 * gross)
    cause = N_("{n:The parent|They} barely moved between the counts, so a and b are unstable.")
    return figures.about_parents(MethodWarning, barely, cause)


def parent_turns(figures: Figures) -> Warnings:
    if not (ahead := figures.totals).size:
        return
    if figures.targets.size:
        ahead = ahead[:, figures.targets > figures.years[-1]]
    start, end = figures.parent_counts.T
    turns = (_change(start, end)[:, None] * _change(end[:, None], ahead) < 0).any(axis=1)
    cause = N_("{n:The parent turns|They turn}: a total moves the opposite way to the two counts.")
    yield from figures.about_parents(MethodWarning, turns, cause)


def _change(start: Floats, end: Floats) -> Floats:
    return np.where(same(start, end), 0, end - start)
