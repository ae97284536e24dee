"""Each area's share of its parent on a logistic curve (Frias 1987, in Corrêa et al. 2011)."""

from dataclasses import dataclass

import numpy as np

from xlproj.methods import aibi
from xlproj.methods.arrays import Floats, Mask, same


@dataclass(frozen=True)
class ShareCurves:
    """``f = lower + (upper - lower) / (1 + exp(alpha + beta elapsed))``, one entry per area."""

    lower: Floats
    upper: Floats
    alpha: Floats
    beta: Floats

    def shares(self, elapsed: Floats, *, normalize: bool = True) -> Floats:
        """Areas x dates, ``elapsed`` years after the earlier count."""
        exponent = self.alpha[:, None] + np.outer(self.beta, elapsed)
        height = np.exp(-np.logaddexp(0, exponent))
        shares: Floats = self.lower[:, None] + (self.upper - self.lower)[:, None] * height
        return shares / shares.sum(axis=0) if normalize else shares


def has_curve(pop0: Floats, pop1: Floats) -> Mask:
    """False for areas that are empty at one count only: the curve never reaches its limits."""
    return np.asarray((pop0 == 0) == (pop1 == 0))


def fit(pop0: Floats, pop1: Floats, interval: float, *, frias: bool = True) -> ShareCurves:
    """The curves through both observed shares of one parent's areas, ``interval`` years apart.

    Frias takes the limits from AiBi's a and b. Without ``frias`` they are 0 and 1, as in Arriaga.
    The parent must have people, and every area a curve (see ``has_curve``).

    >>> fit(np.array([1.0, 1.0]), np.array([2.0, 1.0]), 10, frias=False).shares(np.array([20.0]))
    array([[0.8],
           [0.2]])
    """
    total0, total1 = float(pop0.sum()), float(pop1.sum())
    shares = np.array([pop0 / total0, pop1 / total1])
    moving = ~same(shares[0], shares[1])
    lower, upper = np.zeros_like(pop0), np.ones_like(pop0)
    if frias and not same(total0, total1):
        a, b = aibi.coefficients(pop0, pop1, total0, total1)
        lower = np.where(moving & (a > 0) & (b > 0), a, lower)
        upper = np.where(moving & (a > 0) & (b < 0), np.minimum(a, 1), upper)

    # A share of exactly 0 or 1 has no finite alpha, so both limits close on it.
    flat = ((shares <= lower) | (shares >= upper)).any(axis=0)
    logits = np.log(np.where(flat, 1, upper - shares) / np.where(flat, 1, shares - lower))
    return ShareCurves(
        lower=np.where(flat, shares[1], lower),
        upper=np.where(flat, shares[1], upper),
        alpha=logits[0],
        beta=np.where(moving, (logits[1] - logits[0]) / interval, 0.0),
    )
