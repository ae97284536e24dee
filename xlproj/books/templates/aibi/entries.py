"""The template ``aibi``, filled in from the downloads."""

from typing import Any

import numpy as np

from xlproj.books.filling import Entries
from xlproj.books.kit.pages import MAX_YEARS
from xlproj.books.templates.aibi import changes, inputs
from xlproj.books.templates.aibi.methods import ADOPTABLE
from xlproj.books.templates.parent import Parent, blank_zeros, on_the_right, require_room
from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.projection.plan import Projection

TAKES = (
    *("method", "base", "since", "totals", "official", "adjust", "factors", "origins"),
    *("changes", "regions", "low", "high"),
)
SETTINGS: dict[str, object] = {}


def entries(projection: Projection, by_age: object = None) -> Entries:
    parent = Parent.of(projection)
    labels = {word: tr(label) for word, label in ADOPTABLE.items()}
    if projection.options.method not in labels:
        raise InputError(tr("This template has the methods {names}.", names=listed([*labels])))
    require_room(len(projection.targets), MAX_YEARS, tr("target years"))
    require_room(len(projection.regions), inputs.GROUPINGS, tr("groupings"))
    groupings = [grouping.labels(parent.areas) for grouping in projection.regions]
    variants = projection.variants.items()
    found = {
        **parent.identities(),
        **_counts(parent),
        **parent.official(projection.targets[0]),
        **_changes(parent),
        "adopted_method": labels[projection.options.method],
        "observed": None,
        "target_years": projection.targets,
        "given_totals": parent.totals,
        **{f"{key}_totals": x.inputs.totals[parent.index] for key, x in variants},
        "groupings": [grouping.name for grouping in projection.regions] or tr("Region"),
        "regions": [*map(list, zip(*groupings, strict=True))],
    }
    return inputs.MEMORY.added_to(found)


def _counts(parent: Parent) -> dict[str, Any]:
    projection, counts = parent.projection, parent.counts()
    years = projection.years.used
    require_room(len(years), inputs.COUNTS, tr("counts"), tr("Leave some out with --since."))
    factors = on_the_right(counts.factors, inputs.COUNTS)
    return {
        "count_years": on_the_right(np.array([years], float), inputs.COUNTS)[0],
        "counts": on_the_right(blank_zeros(counts.typed), inputs.COUNTS),
        "factors": None if (counts.factors == 1).all() else factors,
        "parent_counts": parent.own_figures(counts),
        "area_notes": parent.notes(counts),
    }


def _changes(parent: Parent) -> dict[str, Any]:
    """A figure set in a year that is no target becomes the people added that it comes to."""
    projection, own = parent.projection, set(parent.rows.tolist())
    gaps = [gap for gap in projection.changes if gap.row in own]
    require_room(len(gaps), changes.MOST_CHANGES, tr("changes"))
    names = [area.name for area in parent.areas]
    off_target = {x.row for x in gaps if x.change.sets and x.change.year not in projection.targets}
    rows = []
    for gap in gaps:
        area, change = projection.areas[gap.row], gap.change
        sets = change.sets and gap.row not in off_target
        start = change.start if sets == change.sets else gap.start
        add, figure = (None, change.people) if sets else (gap.size, None)
        label = area.name if area.name and names.count(area.name) == 1 else area.code
        outside = tr("yes") if change.outside else None
        rows.append((label, start, change.year, add, figure, outside, change.reason))
    columns = map(list, zip(*rows, strict=True))
    return {f"change_{name}": x for name, x in zip(changes.INPUTS, columns, strict=False)}
