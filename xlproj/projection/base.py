"""The areas to project, with their counts on the latest boundaries."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import numpy as np

from xlproj.cells.text import listed
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import BoundaryWarning, InputError, NoCountWarning
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats, Mask
from xlproj.projection import boundary_changes
from xlproj.projection.counts import Counts
from xlproj.readers import Area
from xlproj.readers.tidy import Say


@dataclass(frozen=True)
class Base:
    """``history`` is ``counts.values`` on the latest boundaries. A ``new`` area has no trend."""

    counts: Counts
    history: Floats
    new: Mask
    joined: Mask
    looks_split: Mask
    vanished: Sequence[Area]

    @property
    def steady(self) -> Mask:
        """The areas with no sign of a boundary change between the two base counts."""
        return ~(self.new | self.joined | self.looks_split)

    @property
    def every_area(self) -> list[Area]:
        """What the ``rows`` of a warning refer to."""
        return [*self.counts.areas, *self.vanished]

    def warnings(self) -> Warnings:
        figures, (year0, year1) = Figures(names=self.every_area), self.counts.years[-2:]
        gone = np.arange(len(figures.names)) >= len(self.new)
        cause = N_("No count in {year}, as for an extinct code: left out.")
        yield from figures.about_areas(NoCountWarning, gone, cause, year=year1)
        cause = N_("No count in {year}: {n:it keeps its|they keep their} share of {later}.")
        yield from figures.about_areas(NoCountWarning, self.new, cause, year=year0, later=year1)
        cause = N_("{n:It|They} fell so much that {n:it|they} may have been split. See --origins.")
        yield from figures.about_areas(BoundaryWarning, self.looks_split, cause)
        cause = N_("{n:It follows|They follow} the joint trend of the new areas and their origins.")
        yield from figures.about_areas(BoundaryWarning, self.joined, cause)


def on_latest_boundaries(counts: Counts, origins: Sequence[tuple[str, str]], say: Say) -> Base:
    *older, pop0, pop1 = counts.values.T
    _require_both_counts(counts)
    families = boundary_changes.families(counts.areas, pop0, origins, say)
    basis = boundary_changes.comparable(pop0, pop1, counts.parent_of, families)
    history = boundary_changes.history(
        older,
        pop0,
        basis,
        counts.parent_of,
        lambda earlier: boundary_changes.families(counts.areas, earlier, origins, lambda _: None),
    )
    kept = pop1 > 0
    return Base(
        counts=counts.only(kept),
        history=np.column_stack([history, pop1])[kept],
        new=basis.new[kept],
        joined=basis.joined[kept],
        looks_split=basis.looks_split[kept],
        vanished=list(compress(counts.areas, ~kept)),
    )


def _require_both_counts(counts: Counts) -> None:
    start, end = counts.by_parent[:, -2:].T
    lacking = list(compress(counts.parents, (start == 0) & (end > 0)))
    if lacking or not end.any():
        raise InputError(
            tr(
                "These parents lack one of the two counts: {parents}. Choose other years with"
                " --base.",
                parents=listed(lacking) or "-",
            )
        )
