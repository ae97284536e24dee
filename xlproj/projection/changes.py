"""The planner's changes: each becomes a gap from the unchanged projection, year by year."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlproj.cells.text import listed, show
from xlproj.checks.figures import Warnings
from xlproj.errors import ImplausibleValueWarning, InputError, MethodWarning
from xlproj.language import tr
from xlproj.methods import changes as method
from xlproj.methods.arrays import Floats
from xlproj.methods.rounding import largest_remainder
from xlproj.projection.counts import Counts
from xlproj.readers import Area
from xlproj.readers.changes import Change
from xlproj.readers.matching import Directory
from xlproj.readers.records import Record
from xlproj.readers.words import plain

PINNED = 1e-9
"""Stands for a gap of nobody where a figure is set, so that the area does not give way."""


@dataclass(frozen=True)
class Gap:
    """One change to the area at ``row``: nothing in ``start``, and ``size`` from its year on."""

    change: Change
    row: int
    start: int
    size: float

    def at(self, years: Sequence[int]) -> Floats:
        dates, end = np.array(years, float), self.change.year
        part = (dates - self.start) / max(end - self.start, 1)
        return self.size * np.where(dates >= end, 1, part.clip(0))


def area_of(change: Change, directory: Directory) -> Area:
    if (at := change.record.find(directory)) is None:
        raise unknown_area(change.record, directory)
    return directory.areas[at]


def unknown_area(record: Record, directory: Directory) -> InputError:
    cause = tr("The counts have no area called {name}.", name=show(str(record.area)))
    if record.area.name and not any(area.name for area in directory.areas):
        cause += " " + tr("They have no names: give a code, or add IBGE's yearly estimates.")
    return InputError(f"{record.place}: {cause}")


def gaps(
    changes: Sequence[tuple[Change, Area]],
    areas: Sequence[Area],
    launch: int,
    unchanged_in: Callable[[Change], Floats],
) -> list[Gap]:
    """In the order of ``changes``, without those of other areas than ``areas``.

    A figure that is set holds whatever else is added to its area, and grows from the one before.
    """
    place = {id(area): at for at, area in enumerate(areas)}
    own = [(change, place[id(area)]) for change, area in changes if id(area) in place]
    of_row: dict[int, list[Gap]] = {row: [] for _, row in own}
    found = {}
    for change, row in sorted(own, key=lambda pair: (pair[0].sets, pair[0].year)):
        gap = Gap(change, row, change.start or change.year, change.people)
        if change.sets:
            gap = replace(gap, start=_start_of_set(change, of_row[row], launch))
            others = sum(float(other.at([change.year])[0]) for other in of_row[row])
            gap = replace(gap, size=change.people - unchanged_in(change)[row] - others)
        of_row[row].append(gap)
        found[id(change)] = gap
    return [found[id(change)] for change, _ in own]


def _start_of_set(change: Change, earlier: Sequence[Gap], launch: int) -> int:
    if change.year <= launch:
        cause = tr(
            "A figure can only be set after {year}, where the projection starts.", year=launch
        )
        raise change.error(cause)
    before = max((gap.change.year for gap in earlier if gap.change.sets), default=0)
    if before == change.year or (change.start or before) < before:
        cause = tr(
            "Another row sets this area's figure in {year}. Give a later year, and start no"
            " earlier than that.",
            year=before,
        )
        raise change.error(cause)
    return change.start or before or launch


def table(gaps: Sequence[Gap], areas: int, years: Sequence[int]) -> Floats:
    """Areas x years, in whole people. Halves go away from zero, as in a spreadsheet."""
    sums, pinned = np.zeros((2, areas, len(years)))
    for gap in gaps:
        sums[gap.row] += gap.at(years)
        pinned[gap.row] += gap.change.sets & (np.array(years) == gap.change.year)
    whole = np.sign(sums) * np.floor(np.abs(sums) + 0.5 + method.NOBODY)
    return np.where((whole == 0) & (pinned > 0), PINNED, whole)


def applied(gaps: Sequence[Gap], unchanged: Floats, counts: Counts, years: Sequence[int]) -> Floats:
    """Areas x years, in whole numbers."""
    if not gaps:
        return unchanged
    added = table(gaps, len(unchanged), years)
    from_outside = table([gap for gap in gaps if gap.change.outside], len(unchanged), years)
    results = unchanged.copy()
    for parent in {counts.parent_of[gap.row] for gap in gaps}:
        own = np.flatnonzero(counts.parent_of == parent)
        adjusted = method.adjust(unchanged[own], added[own], from_outside[own])
        for at, column in np.argwhere(adjusted.negative).tolist():
            cause = tr(
                'It takes more people than "{area}" has in {year}, which is {people}.',
                area=counts.areas[own[at]],
                year=years[column],
                people=unchanged[own[at], column],
            )
            raise _error(gaps, [own[at]], years[column], cause)
        for column in np.flatnonzero(adjusted.crowding.any(axis=0)).tolist():
            cause = tr(
                'In {year}, the other areas of "{parent}" cannot make up for it, as nobody would be'
                " left in them. If the people come from elsewhere, put yes under outside.",
                year=years[column],
                parent=counts.parents[parent],
            )
            raise _error(gaps, own[adjusted.crowding[:, column]].tolist(), years[column], cause)
        results[own] = largest_remainder(adjusted.values)
    return results


def _error(gaps: Sequence[Gap], rows: Sequence[int], year: int, cause: str) -> InputError:
    places = [gap.change.record.place for gap in gaps if gap.row in rows and gap.at([year])[0]]
    return InputError(f"{listed(places)}: {cause}")


def warnings(
    gaps: Sequence[Gap], areas: Sequence[Area], targets: Sequence[int], official: Sequence[int]
) -> Warnings:
    fixed = [year for year in official if year in targets]
    for gap in gaps:
        place, typed, area = gap.change.record.place, gap.change.record.area, areas[gap.row]
        if typed.name and area.name and plain(typed.name) != plain(area.name):
            cause = tr(
                "The code is that of {name}, and not of {typed}. The change was made to {name}.",
                name=show(area.name),
                typed=show(typed.name),
            )
            yield ImplausibleValueWarning(f"{place}: {cause}")
        if gap.size and not gap.at(targets).any():
            cause = tr("This change comes after the last year projected, so it changes nothing.")
            yield MethodWarning(f"{place}: {cause}")
        elif moved := [str(year) for year in np.compress(gap.at(fixed) != 0, fixed)]:
            cause = tr("This change moves the official figures of {years}.", years=listed(moved))
            yield MethodWarning(f"{place}: {cause}")
