"""A parent's total that is out of line with its others."""

import numpy as np

from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import TotalsWarning
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats

_YEARLY_TURN, _SLOWING = 0.012, 0.03
"""From one interval to the next, no state's projected yearly rate moves so much. Growth that
slows may move more, as Roraima's does."""
_UNDATED_SPIKE = 0.08
"""With no years, a total must stand so far above both its neighbours, or below both."""


def spikes(figures: Figures) -> Warnings:
    totals, years = figures.totals, figures.targets
    if totals.shape[1] < 3 or (totals <= 0).any():
        return
    if years.size != totals.shape[1]:
        steps = np.diff(np.log(totals))
        turns = (np.minimum(abs(steps[:, 1:]), abs(steps[:, :-1])) > _UNDATED_SPIKE) & (
            steps[:, 1:] * steps[:, :-1] < 0
        )
        cause = N_("Total number {place} is out of line with the others. Is it mistyped?")
        place = turns.argmax(axis=1) + 2
        yield from figures.about_parents(TotalsWarning, turns.any(axis=1), cause, place=place)
        return
    years, order = np.unique(years, return_index=True)
    logs = np.log(totals[:, order])
    if (odd := _turns(logs, years).max(axis=1, initial=0) > 0).any():
        cause = N_("The total of {year} is out of line with the others. Is it mistyped?")
        year = np.array([f"{_oddest(own, years):g}" for own in logs])
        yield from figures.about_parents(TotalsWarning, odd, cause, year=year)


def off_the_start(figures: Figures, year: float, total: float) -> Warnings:
    """One parent's totals that are smooth, but do not go on from its ``total`` of ``year``."""
    if figures.targets.size != figures.totals.size or (figures.totals <= 0).any():
        return
    years, order = np.unique(figures.targets, return_index=True)
    logs, later = np.log(figures.totals[0, order]), years > year
    turns = _turns(np.append(np.log(total), logs[later]), np.append(year, years[later]))
    if turns.size and turns[0] > 0 and not (_turns(logs, years) > 0).any():
        text = tr(
            "The totals do not go on from the official figures of {year}. Is each under its own"
            " year, and are they of the same parent?",
            year=int(year),
        )
        yield TotalsWarning(text)


def _turns(logs: Floats, years: Floats) -> Floats:
    """By how much each change in the yearly rate passes what is usual."""
    rates = np.diff(logs) / np.diff(years)
    is_slowing = (rates[..., :-1] > rates[..., 1:]) & (rates[..., 1:] > 0)
    return np.asarray(abs(np.diff(rates)) - np.where(is_slowing, _SLOWING, _YEARLY_TURN))


def _oddest(logs: Floats, years: Floats) -> float:
    """Of the three around the sharpest turn, the year without which the others move least."""
    first = int(_turns(logs, years).argmax())

    def steepest(left_out: int) -> float:
        return float(
            abs(np.diff(np.delete(logs, left_out)) / np.diff(np.delete(years, left_out))).max()
        )

    return float(years[min(range(first, first + 3), key=steepest)])
