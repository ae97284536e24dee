"""New and vanished areas, and what was done about them."""

import numpy as np

from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import MethodWarning, NoCountWarning
from xlproj.language import N_

_NEW = N_(
    "{n:A new area|New areas}, with no count at first: {n:it keeps its|they keep their} share at"
    " those dates. The area of origin seems to have shrunk, so add the two together if you can."
)
_BETWEEN = N_("A zero between two counts was taken as no count, and bridged.")
_VANISHED = N_(
    "No count at the last census: from then on {n:it is|they are} left out, and the others absorb"
    " {n:its|their} people. If that is wrong, type an estimate."
)


class OlderGapWarning(NoCountWarning, MethodWarning):
    """Only a count before the last two is missing, which is a remark and no fault in the data."""

    @property
    def kind(self) -> str:
        return "NoCount"


def taken_as_no_count(figures: Figures) -> Warnings:
    has = figures.counts > 0
    if has.all():
        return
    runs = np.diff(has.astype(int), prepend=0).clip(0).sum(axis=1)
    is_new = ~has[:, 0] & has[:, -1]
    kind = OlderGapWarning if has[is_new, -2:].all() else NoCountWarning
    yield from figures.about_areas(kind, is_new, _NEW)
    yield from figures.about_areas(NoCountWarning, (runs > 1) & has[:, -1], _BETWEEN)
    yield from vanished(figures)


def older_gaps(figures: Figures) -> Warnings:
    has = figures.counts > 0
    cause = N_("An older count is missing, so the trend rests on the others.")
    return figures.about_areas(OlderGapWarning, has[:, -2:].all(axis=1) & ~has.all(axis=1), cause)


def vanished(figures: Figures) -> Warnings:
    return figures.about_areas(NoCountWarning, figures.counts[:, -1] == 0, _VANISHED)


def taken_as_nobody(figures: Figures) -> Warnings:
    """For methods that have no way to skip a count."""
    has = figures.counts > 0
    cause = N_(
        "{n:A new area|New areas}? The zero at first was read as nobody, so all {n:its|their}"
        " people count as growth. Add each to the area that it came from, or use BLEND_PROJECT."
    )
    yield from figures.about_areas(NoCountWarning, ~has[:, 0] & has[:, -1], cause)
    cause = N_(
        "{n:A vanished area|Vanished areas}? The last zero was read as nobody, so {n:it|they} lost"
        " everyone. Add each to the area that took it in, or type an estimate."
    )
    yield from figures.about_areas(NoCountWarning, has.any(axis=1) & ~has[:, -1], cause)
