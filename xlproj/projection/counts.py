"""The counts that a projection rests on, as arrays, and each area's parent."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from xlproj.cells.labels import label_key
from xlproj.cells.parents import Parents
from xlproj.cells.text import listed
from xlproj.checks.figures import Figures
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Indices, Mask
from xlproj.readers import Area, Heading


@dataclass(frozen=True)
class Counts:
    """``values`` is areas x years, with zero for no count. The last two years are the base."""

    areas: Sequence[Area]
    years: Sequence[int]
    values: Floats
    parents: Sequence[str]
    parent_of: Indices

    @classmethod
    def of(cls, areas: Sequence[Area], years: Sequence[int]) -> "Counts":
        values = np.column_stack([in_year(areas, year) for year in years])
        return cls(areas, years, values, *_parents(areas))

    @property
    def groups(self) -> Parents:
        return Parents.of([f'"{parent}"' for parent in self.parents], self.parent_of)

    @property
    def by_parent(self) -> Floats:
        return self.groups.sums(self.values)

    @property
    def figures(self) -> Figures:
        years = np.array(self.years[-2:], float)
        return Figures(self.values[:, -2:], years, parents=self.groups, names=self.areas)

    def with_totals(self, targets: Sequence[int], totals: Floats) -> Figures:
        return replace(self.figures, targets=np.array(targets, float), totals=totals)

    def only(self, kept: Mask) -> "Counts":
        areas = list(compress(self.areas, kept))
        return Counts(areas, self.years, self.values[kept], *_parents(areas))


def in_year(areas: Sequence[Area], year: int) -> Floats:
    heading = Heading(year)
    return np.array([area.counts.get(heading, 0.0) for area in areas])


def _parents(areas: Sequence[Area]) -> tuple[list[str], Indices]:
    keys = {label: label_key(label) for label in {area.parent for area in areas}}
    if "" in keys and len(keys) > 1:
        orphans = listed([str(area) for area in areas if not area.parent])
        raise InputError(tr("These areas have no parent: {areas}.", areas=orphans))
    number: dict[str, int] = {}
    labels: list[str] = []
    for area in areas:
        if keys[area.parent] not in number:
            number[keys[area.parent]] = len(labels)
            labels.append(area.parent or tr("All areas"))
    return labels, np.array([number[keys[area.parent]] for area in areas], dtype=np.intp)
