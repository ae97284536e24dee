"""The one town that a template is filled in for, and its figures in the files."""

from dataclasses import dataclass

import numpy as np

from xlproj.commands import hint
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.projection.plan import Projection
from xlproj.readers import Area, Heading, ibge


@dataclass(frozen=True)
class Town:
    """``row`` is its place among the projection's areas."""

    projection: Projection
    row: int

    @classmethod
    def picked_in(cls, projection: Projection) -> "Town":
        rows = np.flatnonzero(projection.picked).tolist()
        if len(rows) != 1:
            text = tr("This template is for one town, and there are {count}.", count=len(rows))
            raise InputError(text + hint(tr("Choose one with --only."), tr("Choose one.")))
        return cls(projection, rows[0])

    @property
    def area(self) -> Area:
        return self.projection.areas[self.row]

    @property
    def is_brazilian(self) -> bool:
        return self.area.parent in ibge.CODE_OF_STATE

    @property
    def figures(self) -> dict[int, float]:
        """Its population in every year of the files, in order."""
        counts = self.area.counts
        return {x.year: counts[x] for x in sorted(counts) if x == Heading(x.year) and counts[x] > 0}

    @property
    def censuses(self) -> dict[int, float]:
        """As counted. Short of two Brazilian censuses, the years that ``project`` used."""
        known = ibge.CENSUSES if self.is_brazilian else frozenset()
        years = known & {*self.figures}
        if len(years) < 2:
            years |= {*self.projection.years.used}
        since = self.projection.options.since or 0
        return {year: x for year, x in self.figures.items() if year in years and year >= since}

    @property
    def estimates(self) -> dict[int, float]:
        """The figures after its last census: the official ones, or else any among the counts."""
        later = self.figures
        if official := self.projection.official:
            own = zip(
                official.years, official.figures[self.row], official.lacking[self.row], strict=True
            )
            later = {year: float(x) for year, x, lacks in own if x > 0 and not lacks}
        return {year: x for year, x in later.items() if year > max(self.censuses, default=0)}
