"""Figures that are labelled with years, and the years that a call was given for them."""

import re
from collections.abc import Iterable, Sequence
from datetime import date

import numpy as np

from xlproj.cells.numbers import as_number
from xlproj.cells.text import listed
from xlproj.errors import InputError, LabelWarning
from xlproj.language import tr

_FIRST, _LAST = 1800, 2200
NEAR_YEARS = 2
"""How late a census may be taken: Brazil's of 2020 was taken in 2022."""
_YEAR_IN_TEXT = re.compile(r"(?<![\d.,])(?:1[89]|2[01])\d\d(?!\d)")


def year_in(label: object) -> float | None:
    """The year in a label such as 2010, 2010.5, "pop_2010" or a date, if it has one."""
    if isinstance(label, date):
        return float(label.year)
    if (number := as_number(label)) is not None:
        return number if _FIRST <= number <= _LAST else None
    found = _YEAR_IN_TEXT.findall(str(label))
    return float(found[0]) if len(found) == 1 else None


def years_in(labels: Iterable[object]) -> list[float]:
    """The year in each label. Empty, unless every label has a year of its own."""
    years = []
    for label in labels:
        if (year := year_in(label)) is None:
            return []
        years.append(year)
    return years if len(set(years)) == len(years) else []


def same_year(label: float, year: float) -> bool:
    return bool(label // 1 == year // 1)


def places_of(
    name: str, labelled: Sequence[float], wanted: Sequence[float], slack: float = NEAR_YEARS
) -> list[int]:
    """Where each wanted year is among the labels. A blank year, NaN, gets -1.

    If some year has no label, the two lists are paired in order, provided that nothing speaks
    against it and no label is more than ``slack`` years off. ``unmatched`` gives the warning.
    """
    if not (missing := _missing(labelled, wanted)):
        return [-1 if np.isnan(year) else _nearest(labelled, year) for year in wanted]
    own = [at for at, label in enumerate(labelled) if not np.isnan(label)]
    years = [year for year in wanted if not np.isnan(year)]
    if not _pair_in_order([labelled[at] for at in own], years, slack):
        raise InputError(
            tr(
                "{name} is labelled {labels}, and has no {year}. Correct the labels or the years.",
                name=name,
                labels=_shown(labelled),
                year=int(missing[0]),
            )
        )
    places = iter(own)
    return [-1 if np.isnan(year) else next(places) for year in wanted]


def unmatched(name: str, labelled: Sequence[float], wanted: Sequence[float]) -> list[LabelWarning]:
    """A warning if some wanted year is not among the labels."""
    if not _missing(labelled, wanted):
        return []
    text = tr(
        "{name} is labelled {labels}, and was taken as {years}. If that is wrong, correct the"
        " labels or the years.",
        name=name,
        labels=_shown(labelled),
        years=_shown(wanted),
    )
    return [LabelWarning(text)]


def _missing(labelled: Sequence[float], wanted: Sequence[float]) -> list[float]:
    known = {label // 1 for label in labelled}
    return [year for year in wanted if not np.isnan(year) and year // 1 not in known]


def _nearest(labelled: Sequence[float], year: float) -> int:
    near = (at for at, label in enumerate(labelled) if same_year(label, year))
    return min(near, key=lambda at: abs(labelled[at] - year))


def _pair_in_order(labels: Sequence[float], years: Sequence[float], slack: float) -> bool:
    if not np.array_equal(np.argsort(labels), np.argsort(years)):
        return False
    for label, year in zip(labels, years, strict=True):
        gap = abs(label - year)
        belongs_elsewhere = gap >= 1 and any(same_year(label, other) for other in years)
        # Time may be counted from any origin, as in 0, 10 and 22.
        if belongs_elsewhere or (gap > slack and year >= _FIRST):
            return False
    return True


def _shown(years: Sequence[float]) -> str:
    return listed([f"{year:g}" for year in years if not np.isnan(year)])
