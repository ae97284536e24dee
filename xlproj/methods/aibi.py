"""AiBi: each area takes a fixed part of its parent's growth (Corrêa, Myrrha and Fígoli 2011).

``pop0`` and ``pop1`` hold one count per area, and every function works within one parent.
"""

import numpy as np

from xlproj.errors import NoSolutionError
from xlproj.language import tr
from xlproj.methods.arrays import Floats, same


def coefficients(pop0: Floats, pop1: Floats, total0: float, total1: float) -> tuple[Floats, Floats]:
    """``a = (p1 - p0) / (P1 - P0)`` and ``b = p0 - a P0``, given the parent's two counts."""
    if same(total0, total1):
        raise NoSolutionError(
            tr(
                "The parent has {total} people at both counts, so AiBi has no growth to share out."
                " Use AIBI_SPLIT or LOGISTIC_PROJECT.",
                total=total0,
            )
        )
    a = (pop1 - pop0) / (total1 - total0)
    return a, pop0 - a * total0


def project(pop0: Floats, pop1: Floats, totals: Floats, total0: float, total1: float) -> Floats:
    """``a T + b`` for each of the parent's ``totals``: areas x dates.

    >>> project(np.array([10.0, 30.0]), np.array([20.0, 60.0]), np.array([120.0]), 40, 80)
    array([[30.],
           [90.]])
    """
    a, _ = coefficients(pop0, pop1, total0, total1)
    # Counted from the later census, since a T and b can be large and nearly cancel.
    return pop1[:, None] + np.outer(a, totals - total1)


def project_split(
    pop0: Floats,
    pop1: Floats,
    periods: Floats,
    totals: Floats | None = None,
    *,
    residual: bool = False,
) -> Floats:
    """AiBi within the growing areas and within the shrinking ones: areas x dates.

    ``periods`` places each target date, with 0 at the earlier count and 1 at the later. Each
    group's total follows its own exponential rate, scaled to fit ``totals`` if given. With
    ``residual``, the group that moved with the parent keeps its share of ``totals`` instead, and
    the other takes what is left. Unchanged areas stay as they are.
    """
    unchanged = same(pop0, pop1)
    groups = [g for g in (~unchanged & (pop1 > pop0), ~unchanged & (pop1 < pop0)) if g.any()]
    start = np.array([pop0[group].sum() for group in groups])
    end = np.array([pop1[group].sum() for group in groups])
    fixed = float(pop1[unchanged].sum())

    if totals is None:
        targets = _exponential_totals(start, end, periods)
    elif not groups:
        if not same(totals, fixed).all():
            raise NoSolutionError(
                tr(
                    "No area changed between the counts, so none can take the change in totals."
                    " Use BLEND_PROJECT."
                )
            )
        targets = np.empty((0, len(periods)))
    elif len(groups) == 1:
        targets = (totals - fixed)[None, :]
    elif residual:
        targets = _residual_totals(start, end, fixed, totals)
    else:
        targets = _exponential_totals(start, end, periods)
        targets *= (totals - fixed) / targets.sum(axis=0)

    result = np.repeat(pop1[:, None], len(periods), axis=1)
    for group, target, total0, total1 in zip(groups, targets, start, end, strict=True):
        result[group] = project(pop0[group], pop1[group], target, total0, total1)
    return result


def _exponential_totals(start: Floats, end: Floats, periods: Floats) -> Floats:
    if (start == 0).any():
        raise NoSolutionError(
            tr(
                "The growing areas all start from zero, so they have no rate of growth."
                " Use BLEND_PROJECT."
            )
        )
    return start[:, None] * (end / start)[:, None] ** periods


def _residual_totals(start: Floats, end: Floats, fixed: float, totals: Floats) -> Floats:
    """The totals of the growing group and of the shrinking one, in that order."""
    parent0, parent1 = start.sum() + fixed, end.sum() + fixed
    if same(parent0, parent1):
        raise NoSolutionError(
            tr('The parent did not move, so no group moved with it. Use the rule "scale".')
        )
    parent_grew = parent1 > parent0
    leading = end[0 if parent_grew else 1] * totals / parent1
    rest = totals - fixed - leading
    return np.array([leading, rest] if parent_grew else [rest, leading])
