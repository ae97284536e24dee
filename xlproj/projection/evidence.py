"""What helps to defend a projection: its intervals, the official method, and a backtest."""

from dataclasses import dataclass

import numpy as np

from xlproj.calling.declaration import Rows
from xlproj.errors import XlprojError
from xlproj.functions import call
from xlproj.methods.arrays import Floats, Indices, same
from xlproj.methods.rounding import nearest
from xlproj.projection.indicators import by_blend
from xlproj.projection.plan import Projection
from xlproj.projection.sharing import METHODS, Inputs

_MOST_PARENTS_TRIED = 1000
"""Among more, the search for those that have no solution takes longer than it is worth."""


@dataclass(frozen=True)
class Backtest:
    """``rows`` are those of BACKTEST, against the count of ``year``."""

    year: int
    rows: Rows


def intervals(p: Projection) -> Floats:
    """Areas x years x (low, high) at 80%, in whole numbers. Each moves with its result."""
    history, counts = (p.inputs.history, p.inputs.history_years), p.base.counts
    labels = [counts.parents[parent] for parent in counts.parent_of.tolist()]
    centres, bounds = METHODS["blend"].values(p.inputs), []
    for column, (year, totals) in enumerate(zip(p.targets, p.totals.T.tolist(), strict=True)):
        arguments = *history, year, list(zip(counts.parents, totals, strict=True))
        if (indicators := p.estimates.indicators.get(year)) is None:
            bounds.append(call("BLEND_INTERVAL", *arguments, labels))
        else:
            bounds.append(call("BLEND_ESTIMATE_INTERVAL", *arguments, indicators, labels))
            centres[:, column] = by_blend(p.inputs, column, indicators)
    centres = p.inputs.rounded(centres)
    moved = np.where(p.results == centres, 1, p.results / np.maximum(centres, 1))
    return nearest(np.array(bounds).swapaxes(0, 1) * moved[:, :, None])


def by(inputs: Inputs, method: str) -> Floats:
    """Areas x years by any method; NaN in a parent for which it has no solution."""
    results = np.full((len(inputs.groups), len(inputs.target_years)), np.nan)
    groups = np.unique(inputs.groups, return_inverse=True)[1]

    def solve(tried: Indices) -> None:
        part = inputs.only(kept := np.isin(groups, tried))
        try:
            results[kept] = METHODS[method].results(part)
        except XlprojError:
            if 1 < len(tried) <= _MOST_PARENTS_TRIED:
                for half in np.array_split(tried, 2):
                    solve(half)

    sums = (np.bincount(groups, counts).astype(float) for counts in inputs.both_counts.T)
    can = ~same(*sums) | (method != "aibi")
    if can.any():
        solve(np.flatnonzero(can))
    return results


def backtest(p: Projection) -> Backtest | None:
    """On the areas with three counts and no sign of a boundary change, if there are any.

    Not against an estimate, which would only favour the method that made it.
    """
    history, years = p.inputs.history, p.inputs.history_years
    usable = p.base.steady & history[:, -3:].all(axis=1)
    if len(years) < 3 or p.years.ends_with_estimate or not usable.any():
        return None
    return Backtest(
        years[-1], call("BACKTEST", history[usable], years, p.base.counts.parent_of[usable])
    )
