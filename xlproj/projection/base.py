"""The areas to project, with their counts on the latest boundaries."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain, compress

import numpy as np

from xlproj.cells.text import listed
from xlproj.checks.figures import Figures, Warnings
from xlproj.commands import hint
from xlproj.errors import BoundaryWarning, InputError, NoCountWarning
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats, Mask
from xlproj.projection import boundary_changes
from xlproj.projection.counts import Counts
from xlproj.projection.origins import Origins
from xlproj.readers import Area

_TELLING_FALL = 0.25
"""Of the towns that fell by more, beside a new one, most had been split. Below it, many had not."""


@dataclass(frozen=True)
class Base:
    """``history`` is ``counts.values`` on the latest boundaries.

    A ``new`` area lacks the earlier count, and has no trend. One that ``arrived`` lacks the later
    count too, and is in the official figures; its origins ``gave`` it land. The ``joined``
    share a trend with their origins.
    """

    counts: Counts
    history: Floats
    new: Mask
    joined: Mask
    looks_split: Mask
    arrived: Mask
    gave: Mask
    vanished: Sequence[Area]

    @property
    def steady(self) -> Mask:
        """The areas with no sign of a boundary change since the earlier base count."""
        return ~(self.new | self.joined | self.looks_split | self.arrived)

    @property
    def every_area(self) -> list[Area]:
        """What the ``rows`` of a warning refer to."""
        return [*self.counts.areas, *self.vanished]

    def warnings(self) -> Warnings:
        figures, (year0, year1) = Figures(names=self.every_area), self.counts.years[-2:]
        ended, is_later = self._of_vanished()
        cause = N_("No count in {year}, as for an extinct code: left out.")
        yield from figures.about_areas(NoCountWarning, ended, cause, year=year1)
        cause = N_("No count in {year}, only later figures: left out.{advice}")
        advice = hint(tr("Give the later figures as --official."))
        yield from figures.about_areas(NoCountWarning, is_later, cause, year=year1, advice=advice)
        cause = N_("No count in {year}: {n:it keeps its|they keep their} share of {later}.")
        yield from figures.about_areas(NoCountWarning, self.new, cause, year=year0, later=year1)
        cause = N_("{n:It|They} fell so much that {n:it|they} may have been split.{advice}")
        advice = hint(tr("See {option}.", option="--origins"))
        earlier, later = self.counts.values[:, -2:].T
        fell = self.looks_split & (later < (1 - _TELLING_FALL) * earlier)
        yield from figures.about_areas(BoundaryWarning, fell, cause, advice=advice)

    def remarks(self) -> Warnings:
        """What was done about areas whose history is known, or is of no consequence."""
        figures, year = Figures(names=self.every_area), self.counts.years[-1]
        cause = N_("{n:It follows|They follow} the joint trend of the new areas and their origins.")
        yield from figures.about_areas(BoundaryWarning, self.joined, cause)
        cause = N_(
            "No count in {year}: {n:it starts from its|they start from their} official figure."
        )
        yield from figures.about_areas(BoundaryWarning, self.arrived, cause, year=year)
        cause = N_(
            "Since {year}, a new area was split from {n:it|them}. {n:Its|Their} counts were cut to"
            " match."
        )
        yield from figures.about_areas(BoundaryWarning, self.gave, cause, year=year)
        unused = ~np.logical_or(*self._of_vanished())
        unused[: len(self.new)] = False
        cause = N_("No count in {year}, as for an extinct code: left out.")
        yield from figures.about_areas(NoCountWarning, unused, cause, year=year)

    def _of_vanished(self) -> tuple[Mask, Mask]:
        """Of ``every_area``, those left out that had the earlier count, or have a later figure."""
        year0, year1 = self.counts.years[-2:]
        years = [{h.year for h, count in area.counts.items() if count} for area in self.vanished]
        kept = [False] * len(self.new)
        is_later = np.array([*kept, *(max(own, default=0) > year1 for own in years)])
        ended = np.array([*kept, *(year0 in own for own in years)])
        return ended, is_later & ~ended


def on_latest_boundaries(counts: Counts, origins: Origins, official: Floats) -> Base:
    """``official`` is areas x official years, with zero for no figure."""
    *older, pop0, pop1 = counts.values.T
    _require_both_counts(counts)
    families_of = partial(origins.families, counts.areas)
    families = families_of((pop0 == 0) & (pop1 > 0))
    basis = boundary_changes.comparable(pop0, pop1, counts.parent_of, families)
    earlier = boundary_changes.history(older, pop0, basis, counts.parent_of, families_of)
    history = np.column_stack([earlier, pop1])
    arrived = (pop1 == 0) & official.any(axis=1)
    splits = families_of(arrived)
    if arrived.any():
        latest = np.where(official[:, -1] > 0, official[:, -1], official.max(axis=1))
        history[pop1 == 0] = 0
        history = boundary_changes.with_newcomers(history, latest, counts.parent_of, splits)
    kept = history[:, -1] > 0
    return Base(
        counts=counts.only(kept),
        history=history[kept],
        new=basis.new[kept],
        joined=basis.joined[kept],
        looks_split=basis.looks_split[kept],
        arrived=arrived[kept],
        gave=(np.isin(np.arange(len(kept)), [*chain(*splits)]) & ~arrived)[kept],
        vanished=list(compress(counts.areas, ~kept)),
    )


def _require_both_counts(counts: Counts) -> None:
    start, end = counts.by_parent[:, -2:].T
    lacking = list(compress(counts.parents, (start == 0) & (end > 0)))
    if lacking or not end.any():
        message = tr(
            "These parents lack one of the two counts: {parents}.", parents=listed(lacking) or "-"
        )
        raise InputError(message + hint(tr("Choose other years with --base.")))
