"""Every method's projection of the last census from the earlier ones, given the parent's total."""

from collections.abc import Callable
from functools import partial

import numpy as np

from xlproj.errors import NoSolutionError
from xlproj.methods import aibi, blend, gaps, growth, logistic_shares
from xlproj.methods.arrays import Floats, Indices

Method = Callable[[Floats, Floats, Floats, Floats], Floats]
"""From counts, their years, one target and its total, to one column; NaN where it has no answer."""
_Curve = Callable[[Floats, Floats, Floats], tuple[Floats, Indices]]


def methods(earlier_counts: int) -> dict[str, Method]:
    saturating: dict[str, Method] = {
        "SATURATION": partial(_own_curves, growth.logistic, -3),
        "DECREASING": partial(_own_curves, growth.decreasing, -3),
    }
    return {
        "BLEND": blend.project,
        "AIBI": _aibi,
        "AIBI_SPLIT": partial(_split, False),
        "AIBI_SPLIT_RESIDUAL": partial(_split, True),
        "LOGISTIC": partial(_logistic, True),
        "LOGISTIC_UNIT": partial(_logistic, False),
        "ARITHMETIC": partial(_own_curves, growth.arithmetic, -2),
        "GEOMETRIC": partial(_own_curves, growth.geometric, -2),
        **(saturating if earlier_counts >= 3 else {}),
        "CONSTANT_SHARE": _constant_share,
        "CSP_VSG": _csp_vsg,
    }


def retrace(method: Method, counts: Floats, years: Floats) -> Floats:
    """Areas x (estimate, unanswered). An area that the method cannot answer for keeps its share."""
    past = counts[:, :-1] if method is blend.project else gaps.filled(counts[:, :-1], years[:-1])
    arguments = past, years[:-1], years[-1:], counts[:, -1:].sum(axis=0)
    try:
        estimates = method(*arguments)
    except NoSolutionError:
        estimates = np.full((len(counts), 1), np.nan)
    unanswered = ~np.isfinite(estimates)
    return np.hstack([np.where(unanswered, _constant_share(*arguments), estimates), unanswered])


def _constant_share(counts: Floats, years: Floats, target: Floats, total: Floats) -> Floats:
    return _scaled(counts[:, -1:], total)


def _aibi(counts: Floats, years: Floats, target: Floats, total: Floats) -> Floats:
    return aibi.project(counts[:, -2], counts[:, -1], total, *counts[:, -2:].sum(axis=0))


def _split(residual: bool, counts: Floats, years: Floats, target: Floats, total: Floats) -> Floats:
    periods = (target - years[-2]) / (years[-1] - years[-2])
    return aibi.project_split(counts[:, -2], counts[:, -1], periods, total, residual=residual)


def _logistic(frias: bool, counts: Floats, years: Floats, target: Floats, total: Floats) -> Floats:
    pop0, pop1 = counts[:, -2:].T
    if not logistic_shares.has_curve(pop0, pop1).all():
        raise NoSolutionError
    curves = logistic_shares.fit(pop0, pop1, years[-1] - years[-2], frias=frias)
    return curves.shares(target - years[-2]) * total


def _own_curves(
    curve: _Curve, first: int, counts: Floats, years: Floats, target: Floats, total: Floats
) -> Floats:
    """The areas that have a curve are scaled to their joint share of the total."""
    values, obstacles = curve(counts[:, first:], years[first:], target)
    answered = obstacles == 0
    result = np.full(values.shape, np.nan)
    joint = _constant_share(counts, years, target, total)[answered].sum(axis=0)
    result[answered] = _scaled(values[answered], joint)
    return result


def _csp_vsg(counts: Floats, years: Floats, target: Floats, total: Floats) -> Floats:
    """The mean of constant share and of growth that is linear, or exponential if negative."""
    last_two = counts[:, -2:], years[-2:], target
    rising = counts[:, -1:] >= counts[:, -2:-1]
    own = np.where(rising, growth.arithmetic(*last_two)[0], growth.geometric(*last_two)[0])
    return (_scaled(own, total) + _constant_share(counts, years, target, total)) / 2


def _scaled(values: Floats, total: Floats) -> Floats:
    return np.asarray(values * total / values.sum(axis=0))
