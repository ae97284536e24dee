"""The template ``symptomatic``, filled in for the last year asked for that has indicators."""

from datetime import date

import numpy as np

from xlproj.books.filling import Entries
from xlproj.books.templates.parent import Parent, require_room
from xlproj.books.templates.symptomatic.estimates import METHODS
from xlproj.books.templates.symptomatic.inputs import DATES, MEMORY, MOST_INDICATORS
from xlproj.commands import hint
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.projection.plan import Projection

TAKES = ("indicators", "method", "base", "since", "totals", "official", "adjust", "origins")
SETTINGS = {"years": [date.today().year - 1]}
NEEDS = ("indicators",)
_MOST_COUNTS = len(DATES) - 1


def entries(projection: Projection, by_age: object = None) -> Entries:
    parent, estimates, years = Parent.of(projection), projection.estimates, projection.years.used
    if not (usable := sorted(estimates.indicators.keys() & {*projection.targets})):
        raise InputError(tr("This template needs indicators.") + hint(tr("Give --indicators.")))
    year, counts = usable[-1], parent.counts(of_new_areas=True)
    require_room(len(years), _MOST_COUNTS, tr("counts"), tr("Leave some out with --since."))
    require_room(len(estimates.names[year]), MOST_INDICATORS, tr("indicators"))
    blocks = estimates.indicators[year][parent.rows].reshape(len(parent.rows), -1, len(years) + 1)
    dates = dict(zip(reversed(DATES), blocks.transpose(2, 0, 1)[::-1], strict=False))
    spare = _MOST_COUNTS - len(years)
    notes = [tr("An indicator is the mean of up to three years. The sheet Sources says which.")]
    if projection.base.new[parent.rows].any():
        notes.append(tr("New areas were given their later share of the earlier count."))
    if projection.official:
        notes.append(tr("The official estimate gave only the names."))
    found = {
        **parent.identities(),
        "example_note": " ".join(notes),
        "adopted_method": tr(METHODS[projection.options.method]),
        "count_years": [*[None] * spare, *years],
        "target_year": year,
        "parent_total": parent.totals[projection.targets.index(year)],
        "parent_counts": parent.own_figures(counts),
        "counts": np.pad(counts.typed, [(0, 0), (spare, 0)], constant_values=np.nan),
        "indicator_names": estimates.names[year],
        **{f"{key}_indicators": dates.get(key) for key in DATES},
    }
    return MEMORY.added_to(found)
