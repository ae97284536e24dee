"""What helps to defend a projection: its intervals, the official method, and a backtest."""

from dataclasses import dataclass

import numpy as np

from xlproj.calling.declaration import Rows
from xlproj.functions import call
from xlproj.methods.arrays import Floats, same
from xlproj.methods.rounding import nearest
from xlproj.projection.plan import METHODS, Projection


@dataclass(frozen=True)
class Backtest:
    """``rows`` are those of BACKTEST, against the count of ``year``."""

    year: int
    rows: Rows


def intervals(p: Projection) -> Floats:
    """Areas x years x (low, high) at 80%, in whole numbers."""
    history = p.inputs["history"], p.inputs["history_years"]
    labels = [p.parents[parent] for parent in p.parent_of.tolist()]
    bounds = [
        call("BLEND_INTERVAL", *history, year, list(zip(p.parents, totals, strict=True)), labels)
        for year, totals in zip(p.years, p.totals.T.tolist(), strict=True)
    ]
    return nearest(np.array(bounds).swapaxes(0, 1))


def official(p: Projection) -> Floats:
    """Areas x years by AiBi; NaN in a parent that did not move, where it has no solution."""
    groups = np.array(p.inputs["groups"], dtype=object)
    group_of = np.unique(groups, return_inverse=True)[1]
    sums = (np.bincount(group_of, p.inputs[name]).astype(float) for name in ("earlier", "later"))
    moved = ~same(*sums)[group_of]
    results = np.full(p.results.shape, np.nan)
    if moved.any():
        part = {name: p.inputs[name][moved] for name in ("earlier", "later")}
        results[moved] = METHODS["aibi"].results({**p.inputs, **part, "groups": groups[moved]})
    return results


def backtest(p: Projection) -> Backtest | None:
    """On the areas with three counts and no sign of a boundary change, if there are any.

    Figures a year apart are estimates, which would only favour the method that made them.
    """
    history, years = p.inputs["history"], p.inputs["history_years"]
    usable = p.steady & history[:, -3:].all(axis=1)
    if len(years) < 3 or years[-1] - years[-2] < 2 or not usable.any():
        return None
    return Backtest(years[-1], call("BACKTEST", history[usable], years, p.parent_of[usable]))
