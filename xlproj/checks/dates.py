"""Years that look mistyped."""

import numpy as np

from xlproj.cells.years import day_of
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import ImplausibleValueWarning
from xlproj.language import tr

_LONGEST_INTERVAL = 60
_CLOSE, _FASTEST_RATE = 3, 0.05
"""Counts so few years apart, between which a parent moves faster than this, are misdated."""
_SLIPS = (1908, 1965)
"""Where a year with a wrong or an extra digit, such as 3030 or 20300, falls as a date serial."""


def mistyped(figures: Figures) -> Warnings:
    if not (years := figures.years).size:
        return
    targets = figures.targets.ravel()
    every = np.concatenate([years, targets])
    # Censuses are dated on the first or last of a month, and dates seldom come among plain years.
    for place, year in enumerate(every.tolist()):
        if _SLIPS[0] < year < _SLIPS[1] and (day := day_of(year)):
            odd = 1 < day.day < 28 and (every % 1 == 0).any()
            apart = place >= len(years) and year < years[0] - 10
            if odd or apart or year < np.delete(every, place).min() - 30:
                text = tr(
                    "A year was read as the date {day}, as any number above 3000 is. Is it"
                    " mistyped?",
                    day=day.isoformat(),
                )
                yield ImplausibleValueWarning(text)
                return
    for year in targets[(targets < years[0] - 100) | (targets > years[-1] + 100)][:1].tolist():
        text = tr("The target year {year} is over a century from the counts.", year=year)
        yield ImplausibleValueWarning(text)
    for at in np.flatnonzero(np.diff(years) > _LONGEST_INTERVAL)[:1].tolist():
        text = tr(
            "The counts of {earlier} and {later} are far apart. Is a year mistyped?",
            earlier=round(years[at]),
            later=round(years[at + 1]),
        )
        yield ImplausibleValueWarning(text)


def too_close(figures: Figures) -> Warnings:
    """Such as 2001 for 2010."""
    years, people = figures.years, figures.counts.sum(axis=0)
    if years.size != people.size or not people.all():
        return
    spans = np.diff(years)
    rates = np.diff(np.log(people)) / spans
    for at in np.flatnonzero((spans <= _CLOSE) & (abs(rates) > _FASTEST_RATE))[:1].tolist():
        text = tr(
            "From {earlier} to {later}, the counts change by {rate}% a year. Is a year mistyped?",
            earlier=round(years[at]),
            later=round(years[at + 1]),
            rate=round(100 * np.expm1(rates[at])),
        )
        yield ImplausibleValueWarning(text)
