"""Estimates from symptomatic variables, such as births (Silva and Santos, on Paraná).

The change in an area's share of the population is regressed on the changes in its shares of the
indicators. ``method`` is how a change is measured: "difference", "ratio" or "rate".
"""

import numpy as np

from xlproj.methods import regression
from xlproj.methods.arrays import Floats, Mask
from xlproj.methods.regression import Regression


def change(before: Floats, after: Floats, years: float, method: str) -> Floats:
    """Of each share, between two dates. One with no ratio, for a zero, counts as unchanged."""
    share0, share1 = before / before.sum(axis=0), after / after.sum(axis=0)
    if method == "difference":
        return np.asarray(share1 - share0)
    has_ratio = (before > 0) & (after > 0)
    ratio = np.divide(share1, share0, out=np.ones_like(share0), where=has_ratio)
    return np.asarray(ratio if method == "ratio" else np.log(ratio) / years)


def has_change(method: str, *counts: Floats) -> Mask:
    """The areas for which all of ``counts`` give a change."""
    return np.asarray((np.column_stack(counts) > 0).all(axis=1) | (method == "difference"))


def fit(x: Floats, y: Floats, size: Floats, method: str, estimator: str) -> Regression:
    """``estimator`` is "ols", "robust" or "weighted".

    Chance moves a count by about its square root. So the variance of a ratio falls with an area's
    ``size``, and that of a difference rises with it.
    """
    if estimator == "robust":
        return regression.huber(x, y)
    weights = 1 / np.maximum(size, 1) if method == "difference" else size
    return regression.least_squares(x, y, weights if estimator == "weighted" else None)


def apply_change(pop1: Floats, predicted: Floats, years: float, method: str) -> Floats:
    """The shares after the ``predicted`` change, not yet scaled to sum to 1."""
    share = pop1 / pop1.sum()
    if method == "difference":
        return np.asarray(share + predicted)
    return np.asarray(share * (predicted if method == "ratio" else np.exp(predicted * years)))
