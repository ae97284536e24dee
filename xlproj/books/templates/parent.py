"""The one parent of a projection that a template of areas is filled in with."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlproj.cells.text import listed
from xlproj.commands import hint
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Indices
from xlproj.projection.plan import Projection
from xlproj.readers import Area

_DIGITS = 6
"""Decimals kept in a sum of products that should be a whole number."""
_SAME = 1e-9
"""Relatively. A figure so near a count is that count, divided and multiplied again."""


@dataclass(frozen=True)
class Counts:
    """Areas x censuses. The projection's own are ``typed`` x ``factors`` x the census's ``scale``.

    ``typed`` is what was ``counted``, but where boundaries changed. Zero is no count.
    """

    counted: Floats
    typed: Floats
    factors: Floats
    scale: Floats


@dataclass(frozen=True)
class Parent:
    """``index`` is its place among the projection's parents, and ``rows`` those of its areas."""

    projection: Projection
    index: int
    rows: Indices

    @classmethod
    def of(cls, projection: Projection) -> "Parent":
        counts = projection.base.counts
        asked = np.unique(counts.parent_of[projection.picked]).tolist()
        if len(asked) > 1:
            names = listed([counts.parents[index] for index in asked])
            message = tr("A template holds one parent, and the files have: {names}.", names=names)
            raise InputError(message + hint(tr("Choose one with --only."), tr("Choose one.")))
        return cls(projection, asked[0], np.flatnonzero(counts.parent_of == asked[0]))

    @property
    def areas(self) -> Sequence[Area]:
        return [self.projection.areas[row] for row in self.rows.tolist()]

    @property
    def totals(self) -> Floats:
        return np.asarray(self.projection.totals[self.index])

    def identities(self) -> dict[str, Any]:
        """The entries that every such template has. An area that was asked for alone is shown."""
        codes = [
            int(x.code) if x.code.isdecimal() and x.code[0] != "0" else x.code for x in self.areas
        ]
        names = [area.name or area.code for area in self.areas]
        [first, *others] = np.flatnonzero(self.projection.picked[self.rows]).tolist()
        is_unique = names.count(names[first]) == 1
        return {
            "area_codes": codes,
            "area_names": names,
            "chosen_area": None if others else names[first] if is_unique else codes[first],
            "example_note": None,
        }

    def counts(self) -> Counts:
        base, footing = self.projection.base, self.projection.footing
        place = {id(area): at for at, area in enumerate(footing.counted.areas)}
        rows = [place[id(area)] for area in self.areas]
        counted, factors = footing.counted.values[rows], footing.factors[rows]
        scale = footing.scale[footing.counted.parent_of[rows[0]]]
        typed = base.history[self.rows] / factors / scale
        # Areas with no known origin were taken from all others alike, which no share can tell.
        is_plain = (counted > 0) & (typed > 0) & ~(base.joined | base.arrived)[self.rows, None]
        for column in np.flatnonzero(is_plain[:, :-1].any(axis=0)).tolist():
            own = is_plain[:, column]
            typed[:, column] /= np.median(typed[own, column] / counted[own, column])
        typed[base.new[self.rows], :-1] = 0
        typed = np.where(np.isclose(typed, counted, rtol=_SAME, atol=0), counted, typed)
        return Counts(counted, typed, factors, scale)

    def own_figures(self, counts: Counts) -> Floats | None:
        """What the last two counts were scaled to, if they were."""
        if not self.projection.footing.follows_totals:
            return None
        sums: Floats = (counts.typed * counts.factors).sum(axis=0) * counts.scale
        return sums[-2:].round(_DIGITS)

    def official(self, first_target: int) -> dict[str, Any]:
        """The entries of the latest official estimate, the only one that a template holds."""
        if not (official := self.projection.official):
            return {}
        *earlier, year = official.years
        if earlier and first_target < year:
            raise InputError(
                tr(
                    "The template holds only the latest official estimate, of {year}. Ask for years"
                    " from then on.",
                    year=year,
                )
            )
        return {
            "official_year": year,
            "official": official.figures[self.rows, -1],
            "parent_official": official.totals[self.index, -1],
        }

    def notes(self, counts: Counts) -> list[str]:
        """For each area whose counts are not as counted: what they were."""
        years, notes = self.projection.years.used, []
        for counted, typed in zip(counts.counted.tolist(), counts.typed.tolist(), strict=True):
            rows = zip(years, counted, typed, strict=True)
            were = [f"{year}: {f'{x:.0f}' if x else '-'}" for year, x, used in rows if x != used]
            text = tr("On today's boundaries. As counted: {counts}.", counts="; ".join(were))
            notes.append(text if were else "")
        return notes


def blank_zeros(values: Floats) -> Floats:
    return np.where(values == 0, np.nan, values)


def on_the_right(table: Floats, width: int) -> Floats:
    """With blank columns before it, so that the latest count is in the last."""
    return np.pad(table, [(0, 0), (width - table.shape[1], 0)], constant_values=np.nan)


def require_room(count: int, room: int, things: str, advice: str = "") -> None:
    """``things`` is a plural, already translated."""
    if count > room:
        message = tr(
            "The template has room for {room} {things}, and there are {count}.",
            room=room,
            things=things,
            count=count,
        )
        raise InputError(message + hint(advice))
