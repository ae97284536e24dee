"""What a reading gives, in a few words: for its account, and for a remedy that was tried."""

import numpy as np

from xlproj.language import current_language, tr
from xlproj.readers import sums
from xlproj.readers.account import Notes
from xlproj.readers.doubts import SOME_YEAR, Trial
from xlproj.readers.sums import Table
from xlproj.readers.tidy import Choices

_YEARS_SHOWN = 3


def trial_of(table: Table, choices: Choices, notes: Notes) -> Trial:
    key = (
        tuple(map(str, table.areas)),
        tuple(x.parent for x in table.areas),
        tuple(table.headings),
        table.values.tobytes(),
    )
    return Trial(outcome_of(table, choices), key, any(entry.doubtful for entry in notes.entries))


def outcome_of(table: Table, choices: Choices) -> str:
    """Such as "6 areas, 236,028 people in 2010, 247,527 in 2022"."""
    texts = [
        tr("{count} {count:area|areas}", count=len(table.areas)).replace(
            str(len(table.areas)), _grouped(len(table.areas))
        )
    ]
    has_counts = np.flatnonzero(~np.isnan(table.values).all(axis=0))
    years = sorted({table.headings[at].year for at in has_counts})
    for year in years if len(years) <= _YEARS_SHOWN else (years[0], years[-1]):
        if (total := sums.people_in(table, year)) is not None:
            text = _grouped(total)
            text = (
                text if len(texts) > 1 or choices.any_figures else tr("{count} people", count=text)
            )
            texts.append(
                tr("{count} in {year}", count=text, year=year) if year > SOME_YEAR else text
            )
    return ", ".join(texts)


def _grouped(count: float) -> str:
    return f"{count:,.0f}".replace(",", "." if current_language() == "pt" else ",")
