"""Figures that are labelled with years, which are matched by those labels or refused."""

import re
from collections.abc import Iterable, Sequence
from datetime import date

import numpy as np

from xlproj.cells.numbers import as_number
from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import tr

_FIRST, _LAST = 1800, 2200
_YEAR_IN_TEXT = re.compile(r"(?<![\d.,])(?:1[89]|2[01])\d\d(?!\d)")


def year_in(label: object) -> float | None:
    """Of a label such as 2010, 2010.5, "pop_2010" or a date."""
    if isinstance(label, date):
        return float(label.year)
    if (number := as_number(label)) is not None:
        return number if _FIRST <= number <= _LAST else None
    found = _YEAR_IN_TEXT.findall(str(label))
    return float(found[0]) if len(found) == 1 else None


def years_in(labels: Iterable[object]) -> list[float]:
    """Empty, unless every label has a year of its own."""
    years = []
    for label in labels:
        if (year := year_in(label)) is None:
            return []
        years.append(year)
    return years if len(set(years)) == len(years) else []


def same_year(label: float, year: float) -> bool:
    return bool(label // 1 == year // 1)


def places_of(name: str, labelled: Sequence[float], wanted: Sequence[float]) -> list[int]:
    """Where each wanted year is among the labels. A blank year, NaN, gets -1."""
    places = []
    for year in wanted:
        if np.isnan(year):
            places.append(-1)
            continue
        near = [at for at, label in enumerate(labelled) if same_year(label, year)]
        if not near:
            raise InputError(
                tr(
                    "{name} is labelled {labels}, and has no {year}. Correct the labels or the"
                    " years.",
                    name=name,
                    labels=listed([f"{label:g}" for label in labelled if label == label]),
                    year=int(year),
                )
            )
        places.append(min(near, key=lambda at: abs(labelled[at] - year)))
    return places
