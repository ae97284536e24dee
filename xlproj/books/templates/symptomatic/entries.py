"""The template ``symptomatic``, filled in for the last year asked for that has indicators."""

import re
from datetime import date
from pathlib import Path
from typing import Any

import numpy as np

from xlproj.books.filling import Entries
from xlproj.books.templates.parent import Parent, on_the_right, require_room
from xlproj.books.templates.symptomatic.estimates import METHODS
from xlproj.books.templates.symptomatic.inputs import DATES, MEMORY, MOST_COUNTS, MOST_INDICATORS
from xlproj.commands import hint
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.arrays import Floats
from xlproj.projection.plan import Projection

TAKES = ("indicators", "method", "base", "since", "totals", "official", "adjust", "origins")
SETTINGS = {"years": [date.today().year - 1]}
NEEDS = ("indicators",)
ONE_YEAR = True


def entries(projection: Projection, by_age: object = None) -> Entries:
    parent, years = Parent.of(projection), projection.years.used
    year, counts = _target(projection), parent.counts()
    require_room(len(years), MOST_COUNTS, tr("counts"), tr("Leave some out with --since."))
    # Where its regression failed, ``project`` followed the blend, and warned of that.
    has_failed = projection.base.counts.parents[parent.index] in projection.estimates.failures
    found = {
        **parent.identities(),
        **parent.official(year),
        **_indicators(parent, year),
        "example_note": tr(
            "An indicator is the mean of up to three years. The sheet Sources says which."
        ),
        "adopted_method": tr(METHODS["blend" if has_failed else projection.options.method]),
        "history_years": on_the_right(np.array([years], float), MOST_COUNTS)[0],
        "history": on_the_right(counts.typed, MOST_COUNTS),
        "area_notes": parent.notes(counts),
        "target_year": year,
        "parent_total": parent.totals[projection.targets.index(year)],
        "parent_counts": parent.own_figures(counts),
    }
    return MEMORY.added_to(found)


def _target(projection: Projection) -> int:
    with_indicators = projection.estimates.indicators.keys()
    if not with_indicators:
        raise InputError(tr("This template needs indicators.") + hint(tr("Give --indicators.")))
    if not (usable := with_indicators & {*projection.targets}):
        raise InputError(
            tr(
                "This template needs indicators for the year to estimate. Ask for {year}.",
                year=max(with_indicators),
            )
        )
    year, official = max(usable), projection.official.years[-1] if projection.official else 0
    if official < year and official not in with_indicators and min(with_indicators) < official:
        # The official year would take its correction from a third one, for which there is no room.
        raise InputError(
            tr(
                "The indicators lack {official}, the year of the official estimate. Ask for {year}"
                " alone, and give the estimate of one year only.",
                official=official,
                year=year,
            )
        )
    return year


def _indicators(parent: Parent, year: int) -> dict[str, Any]:
    """One that only the target year has, or only the official year, is zero in the other."""
    official, by_name = parent.projection.official, parent.projection.estimates.by_name
    dates = {"target": by_name[year]}
    if official and official.years[-1] in by_name:
        dates["official"] = by_name[official.years[-1]]
    every = dates["target"] | dates.get("official", {})
    require_room(len(every), MOST_INDICATORS, tr("indicators"))

    def table(given: dict[str, Floats], place: int) -> Floats:
        columns = [x[parent.rows, place] * (name in given) for name, x in (every | given).items()]
        return np.column_stack(columns)

    tables = {"earlier": table(every, 0), "later": table(every, 1)}
    tables |= {key: table(given, 2) for key, given in dates.items()}
    found = {f"{key}_indicators": tables.get(key) for key in DATES}
    return found | {"indicator_names": [*map(_heading, every)]}


def _heading(name: str) -> str:
    """Such as "births" for "data/vital.csv (births)", and "voters" for "data/voters.csv"."""
    series = re.search(r" \(([^()]+)\)$", name)
    return series[1] if series else Path(name).stem
