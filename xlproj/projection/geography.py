"""A projection on the map: growth, errors against a later count, and their clusters."""

from dataclasses import dataclass
from itertools import compress

import numpy as np

from xlproj.calling.declaration import Rows
from xlproj.errors import InputError, XlprojError
from xlproj.functions import call
from xlproj.language import tr
from xlproj.projection import maps
from xlproj.projection.plan import Projection
from xlproj.readers.boundaries import Shapes, neighbour_pairs
from xlproj.readers.tidy import Say


@dataclass(frozen=True)
class Geography:
    """``moran`` is of the errors, or of growth if no target year was counted; it may be empty."""

    pictures: dict[str, bytes]
    moran: Rows
    pairs: list[tuple[str, str]]


def on_the_map(projection: Projection, shapes: Shapes, say: Say) -> Geography:
    picked = projection.picked
    codes = [area.code for area in compress(projection.areas, picked)]
    results = projection.results[picked]
    if not (missing := sum(code not in shapes for code in codes)) < len(codes):
        raise InputError(tr("No code in the map is that of an area. See --map-code."))
    if projection.options.only:
        shapes = {code: shapes[code] for code in codes if code in shapes}
    say(tr("Drawing the maps; {count} {count:area is|areas are} not on them...", count=missing))
    later, last = projection.years.used[-1], projection.targets[-1]
    growth = results[:, -1] / projection.inputs.later[picked] - 1
    values = dict(zip(codes, growth.tolist(), strict=True))
    subject = tr("Growth, {year0} to {year1}", year0=later, year1=last)
    pictures = {subject: maps.class_map(shapes, values, (-10, -2, 2, 10), subject)}
    for index, year in enumerate(projection.targets):
        if (counted := np.flatnonzero(observed := projection.counted(year)[picked])).size:
            values = {codes[i]: results[i, index] / observed[i] - 1 for i in counted.tolist()}
            subject = tr("Error in {year}", year=year)
            pictures[subject] = maps.class_map(shapes, values, (-10, -5, 5, 10), subject)
            break

    pairs = neighbour_pairs(shapes)
    values = {code: value for code, value in values.items() if code in shapes}
    arguments = list(values.values()), list(values), pairs
    try:
        moran, local = call("MORAN_I", *arguments), call("MORAN_LOCAL", *arguments)
    except XlprojError as error:
        say(tr("No map of clusters: {cause}", cause=error))
        return Geography(pictures, [], pairs)
    title = f"{subject}: {tr('clusters')}"
    pictures[title] = maps.cluster_map(
        shapes, {c: str(row[2]) for c, row in zip(values, local, strict=True)}, title
    )
    return Geography(pictures, moran, pairs)
