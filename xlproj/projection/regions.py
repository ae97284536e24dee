"""The planner's own groupings of the areas, such as health regions or river basins."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from xlproj.cells.labels import label_key
from xlproj.cells.text import show
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.arrays import Indices, Mask
from xlproj.projection.changes import unknown_area
from xlproj.projection.picking import state_of
from xlproj.readers import Area
from xlproj.readers.matching import Directory
from xlproj.readers.records import Record, Records
from xlproj.readers.words import as_text


@dataclass(frozen=True)
class Grouping:
    """``region_of`` has each area's region, by the area's ``id``. Some areas may have none."""

    name: str
    region_of: dict[int, str]

    def labels(self, areas: Sequence[Area]) -> list[str]:
        """Each area's region, or empty text."""
        return [self.region_of.get(id(area), "") for area in areas]

    def regions(self, areas: Sequence[Area], picked: Mask) -> Iterator[tuple[str, Indices]]:
        """Each region that has a picked area, whole; then, with no label, the picked in none."""
        labels, of_area = np.unique(self.labels(areas), return_inverse=True)
        for region in sorted(np.unique(of_area[picked]).tolist(), key=lambda at: not labels[at]):
            label = str(labels[region])
            yield label, np.flatnonzero((of_area == region) & (picked | bool(label)))


def groupings(records: Records, areas: Sequence[Area]) -> list[Grouping]:
    """One for each column beside the areas. An area may be listed twice, if the rows agree.

    A list of the whole country serves the counts of one state.
    """
    if not records.headers:
        raise InputError(
            tr(
                "{path}: give a column of areas, and one for each grouping, under a header.",
                path=records.account.file,
            )
        )
    found = [Grouping(header, {}) for header in records.headers]
    spelt: dict[tuple[str, str], str] = {}  # "Sertão" and "SERTAO" are one region
    first_spelling: dict[tuple[str, str], str] = {}
    for record, area in _areas_of(records, Directory(areas)):
        for grouping in found:
            if not (text := as_text(record.cells[grouping.name])):
                continue
            if (label := spelt.get((grouping.name, text))) is None:
                label = first_spelling.setdefault((grouping.name, label_key(text)), text)
                spelt[grouping.name, text] = label
            if (earlier := grouping.region_of.setdefault(id(area), label)) != label:
                cause = tr(
                    '"{area}" is in two regions of {grouping}: {earlier} and {later}.',
                    area=area,
                    grouping=show(grouping.name),
                    earlier=show(earlier),
                    later=show(label),
                )
                raise InputError(f"{record.place}: {cause}")
    return found


def _areas_of(records: Records, directory: Directory) -> Iterator[tuple[Record, Area]]:
    is_listed, states = False, None
    for record in records.rows:
        if (at := record.find(directory)) is None:
            states = states or set(map(state_of, directory.areas))
            is_elsewhere = state_of(record.area) not in {*states, None} and None not in states
            if is_elsewhere and (is_listed or record is not records.rows[-1]):
                continue
            raise unknown_area(record, directory)
        is_listed = True
        yield record, directory.areas[at]
