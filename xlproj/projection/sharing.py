"""Sharing each parent's total among its areas, by the worksheet functions themselves."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlproj.functions import call
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats, Mask
from xlproj.methods.rounding import nearest
from xlproj.projection.base import Base


@dataclass(frozen=True)
class Official:
    """The official figures after the last count: areas x years, with one for every area.

    ``totals``, parents x years, is what the method is given for those years. ``lacking`` marks the
    figures that were not in the official file, and are our own.
    """

    years: Sequence[int]
    figures: Floats
    totals: Floats
    lacking: Mask


@dataclass(frozen=True)
class Inputs:
    """What the worksheet functions are given, under the names that they have in a live workbook.

    A parent's new areas are a group of their own, with its share of the total held constant.
    ``totals`` is of whole parents, and ``anchor`` is what the results must pass through.
    """

    history: Floats
    history_years: Sequence[int]
    target_years: Sequence[int]
    groups: Sequence[str]
    totals_of_group: dict[str, list[float]]
    groups_of_new_areas: frozenset[str]
    curve: str
    totals: Floats
    anchor: Official | None = None

    @classmethod
    def of(
        cls,
        base: Base,
        targets: Sequence[int],
        totals: Floats,
        method: str,
        *,
        whole_parents: bool = False,
    ) -> "Inputs":
        """With ``whole_parents``, the new areas stay with the others, as official figures need."""
        parents, parent_of, later = base.counts.parents, base.counts.parent_of, base.history[:, -1]
        apart = base.new & (not whole_parents)
        new_share = np.bincount(parent_of, later * apart) / np.bincount(parent_of, later)
        for_new = nearest(totals * new_share[:, None])
        labels = [list(parents), list(map(group_of_new_areas, parents))]
        of_group = dict(zip(parents, (totals - for_new).tolist(), strict=True))
        of_group |= {labels[1][i]: for_new[i].tolist() for i in np.flatnonzero(new_share).tolist()}
        places = zip(apart.tolist(), parent_of.tolist(), strict=True)
        groups = [labels[is_new][parent] for is_new, parent in places]
        years, of_new = base.counts.years, frozenset(labels[1])
        return cls(base.history, years, targets, groups, of_group, of_new, method, totals)

    @property
    def group_totals(self) -> list[list[str | float]]:
        return [[group, *totals] for group, totals in self.totals_of_group.items()]

    @property
    def both_counts(self) -> Floats:
        return self.history[:, -2:]

    @property
    def earlier(self) -> Floats:
        return self.history[:, -2]

    @property
    def later(self) -> Floats:
        return self.history[:, -1]

    @property
    def both_years(self) -> Sequence[int]:
        return self.history_years[-2:]

    @property
    def earlier_year(self) -> int:
        return self.history_years[-2]

    @property
    def later_year(self) -> int:
        return self.history_years[-1]

    def only(self, kept: Mask) -> "Inputs":
        groups = np.array(self.groups, dtype=object)[kept].tolist()
        anchor = self.anchor and replace(self.anchor, figures=self.anchor.figures[kept])
        return replace(self, history=self.history[kept], groups=groups, anchor=anchor)

    def in_official_years(self) -> "Inputs":
        """With those as the targets, and nothing to pass through."""
        assert self.anchor
        years, totals = self.anchor.years, self.anchor.totals
        of_group = dict(zip(self.totals_of_group, totals.tolist(), strict=True))
        return replace(
            self, target_years=years, totals_of_group=of_group, totals=totals, anchor=None
        )

    def carried(self, values: Floats, projected: Floats) -> Floats:
        """``values`` through the official figures, for which the method gives ``projected``."""
        assert self.anchor
        official = self.anchor.figures, self.anchor.years, projected, self.later_year
        return np.array(call("OFFICIAL_ADJUST", values, self.target_years, *official, self.groups))

    def rounded(self, values: Floats) -> Floats:
        if len(values) == 1:  # ROUND_TO_TOTAL would read one row as a list of areas
            return np.array([self.totals_of_group[self.groups[0]]])
        return np.array(call("ROUND_TO_TOTAL", values, self.group_totals, self.groups), float)


@dataclass(frozen=True)
class Method:
    """``arguments`` are attributes of ``Inputs``. A ``regression`` on indicators corrects it."""

    label: str
    function: str
    arguments: Sequence[str]
    regression: str = ""

    def call(self, **instead: str) -> str:
        """As a formula, with other names in place of some arguments."""
        return f"{self.function}({','.join(instead.get(name, name) for name in self.arguments)})"

    @property
    def uses_history(self) -> bool:
        return "history" in self.arguments

    def values(self, inputs: Inputs) -> Floats:
        """Areas x targets, not rounded, and before any official figure."""
        return np.array(call(self.function, *(getattr(inputs, name) for name in self.arguments)))

    def results(self, inputs: Inputs) -> Floats:
        """Through any official figures, in whole numbers."""
        values = self.values(inputs)
        if inputs.anchor:
            values = inputs.carried(values, self.values(inputs.in_official_years()))
        return inputs.rounded(values)


_TOTALS = ("group_totals", "groups")
_SHARING = ("earlier", "later", "earlier_year", "later_year", "target_years", *_TOTALS)
_CURVE = ("both_counts", "both_years", "target_years", "curve")
_BLEND = ("history", "history_years", "target_years", *_TOTALS)
METHODS = {
    "blend": Method(N_("Blend"), "BLEND_PROJECT", _BLEND),
    "aibi": Method(N_("Plain AiBi"), "AIBI_PROJECT", ("earlier", "later", *_TOTALS)),
    "split": Method(N_("Split AiBi"), "AIBI_SPLIT", _SHARING),
    "logistic": Method(N_("Logistic"), "LOGISTIC_PROJECT", _SHARING),
    "arithmetic": Method(N_("Arithmetic"), "GROWTH_CURVE", _CURVE),
    "geometric": Method(N_("Geometric"), "GROWTH_CURVE", _CURVE),
    "difference": Method(N_("Difference correlation"), "BLEND_PROJECT", _BLEND, "difference"),
    "ratio": Method(N_("Ratio correlation"), "BLEND_PROJECT", _BLEND, "ratio"),
    "rate": Method(N_("Rate correlation"), "BLEND_PROJECT", _BLEND, "rate"),
}


def group_of_new_areas(parent: str) -> str:
    return f"{parent} ({tr('new areas')})"
