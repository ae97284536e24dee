"""The logistic curve of one town, from counts at any spacing (Dias de Moraes 1957).

``counts`` is towns x censuses and ``years`` rises. docs/methods.md proves when a curve exists.
"""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from xlproj.methods.arrays import ROUNDING, Floats, Indices

LARGEST_DIP = 0.05
"""A least-squares fit takes a fall up to this size for census error, and refuses a larger one."""
SLOW_RATE = 0.01
"""A slowdown must exceed the rounding of this yearly rate, however slow the town's own."""
FIRST_GUESS = 4
"""The paper starts from this many times the last count."""
LEAST_RECIPROCAL = 1e-9
"""A least-squares curve does not level off if its largest count is a smaller part of S."""
PLATEAU = 1e-6
"""If the second count is this near S, relatively, the counts jump once and then stay."""
TRIAL_RATES = 0.01, 50
"""The least and greatest rate, over the span of the counts, to start least squares from."""

_NEWTON_STEPS = 60
_BISECTION_STEPS = 70


class Obstacle(IntEnum):
    """Why a town has no curve."""

    NONE = 0
    ZERO_COUNT = 1
    NOT_RISING = 2
    NOT_SLOWING = 3
    ALREADY_SATURATED = 4


@dataclass(frozen=True)
class Curves:
    """``saturation / (1 + exp(a - b (t - origin)))`` per town; NaN where there is an obstacle."""

    saturation: Floats
    a: Floats
    b: Floats
    origin: float
    obstacle: Indices

    @property
    def inflection(self) -> Floats:
        return self.origin + self.a / self.b

    def at(self, years: Floats) -> Floats:
        """Towns x dates."""
        exponent = self.a[:, None] - np.outer(self.b, years - self.origin)
        return np.asarray(self.saturation[:, None] / (1 + np.exp(exponent)))


@dataclass(frozen=True)
class RootEquation:
    """Equation 31 of the paper, in the headroom ``d = S - p2``, where it loses no precision.

    ``slowdown`` is ``k ln(p1/p0) - ln(p2/p1)``: positive exactly when yearly growth slowed.
    """

    k: float
    rise1: Floats
    rise2: Floats
    slowdown: Floats

    @classmethod
    def through(cls, counts: Floats, years: Floats) -> "RootEquation":
        p0, p1, p2 = counts.T
        k = float((years[2] - years[1]) / (years[1] - years[0]))
        slowdown = k * np.log1p((p1 - p0) / p0) - np.log1p((p2 - p1) / p1)
        return cls(k, p1 - p0, p2 - p1, slowdown)

    def value(self, d: Floats) -> Floats:
        ahead = self.k * np.log1p(self.rise1 / (d + self.rise2))
        return self.slowdown + ahead - np.log1p(self.rise2 / d)

    def log_slope(self, d: Floats) -> Floats:
        """The derivative with respect to ``ln d``."""
        ahead = self.k * self.rise1 * d / (d + self.rise1 + self.rise2)
        return (self.rise2 - ahead) / (d + self.rise2)

    def log_bracket(self) -> tuple[Floats, Floats]:
        """Bounds on ``ln d`` at the root."""
        most_ahead = self.k * np.log1p(self.rise1 / self.rise2)
        lowest = np.log(self.rise2) - self.slowdown - most_ahead
        return np.maximum(lowest, np.log(self.rise2) - 600), np.log(self.rise2 / self.slowdown)


def fit(counts: Floats, years: Floats, guess: Floats | None = None) -> Curves:
    """The curve through three counts, or the least-squares curve for more.

    ``guess`` is where Newton's method starts for three counts. It does not affect the root.

    >>> limeira = np.array([[12438.0, 17241.0, 27962.0]])
    >>> fit(limeira, np.array([1934.0, 1940.0, 1950.0])).saturation.round()
    array([82850.])
    """
    obstacle = obstacles(counts, years)
    solvable = obstacle == Obstacle.NONE
    parameters = np.full((len(counts), 3), np.nan)
    if len(years) == 3:
        start = first_guess(counts, guess)[solvable]
        parameters[solvable] = _through_three(counts[solvable], years, start)
    else:
        for town in np.flatnonzero(solvable):
            obstacle[town], parameters[town] = _least_squares(counts[town], years)
    saturation, a, b = parameters.T
    return Curves(saturation, a, b, float(years[0]), obstacle)


def first_guess(counts: Floats, guess: Floats | None) -> Floats:
    """``guess`` where it is above the last count, else the paper's four times that count."""
    last = counts[:, -1]
    usual = FIRST_GUESS * last
    return usual if guess is None else np.where(guess > last, guess, usual)


def obstacles(counts: Floats, years: Floats) -> Indices:
    """Each town's ``Obstacle``. With more than three counts, the fit may yet find another."""
    empty = (counts == 0).any(axis=1)
    if len(years) == 3:
        rising = (np.diff(counts, axis=1) > 0).all(axis=1)
        rates = np.diff(np.log(np.where(counts > 0, counts, 1)), axis=1) / np.diff(years)
        slowing = rates[:, 0] - rates[:, 1] > ROUNDING * (np.abs(rates[:, 0]) + SLOW_RATE)
    else:
        peaks = np.maximum.accumulate(counts, axis=1)
        rising = (counts[:, -1] > counts[:, 0]) & (counts >= (1 - LARGEST_DIP) * peaks).all(axis=1)
        slowing = np.ones_like(rising)
    return np.select(
        [empty, ~rising, ~slowing], [Obstacle.ZERO_COUNT, Obstacle.NOT_RISING, Obstacle.NOT_SLOWING]
    )


def _through_three(counts: Floats, years: Floats, guess: Floats) -> Floats:
    """Towns x (saturation, a, b), by Newton's method kept inside a bracket."""
    p0, p1, p2 = counts.T
    equation = RootEquation.through(counts, years)
    low, high = equation.log_bracket()
    log_d = np.clip(np.log(guess - p2), low, high)
    done = np.zeros(len(counts), dtype=bool)
    for step in range(_NEWTON_STEPS + _BISECTION_STEPS):
        d = np.exp(log_d)
        value = equation.value(d)
        low, high = np.where(value <= 0, log_d, low), np.where(value >= 0, log_d, high)
        with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
            newton = log_d - value / equation.log_slope(d)
        usable = (low <= newton) & (newton <= high) & (step < _NEWTON_STEPS)
        following = np.where(done, log_d, np.where(usable, newton, (low + high) / 2))
        done = np.abs(following - log_d) <= 1e-13
        log_d = following
        if done.all():
            break
    d = np.exp(log_d)
    a = np.log((d + (p2 - p0)) / p0)
    b = (a - np.log((d + (p2 - p1)) / p1)) / (years[1] - years[0])
    return np.column_stack([p2 + d, a, b])


def _least_squares(counts: Floats, years: Floats) -> tuple[Obstacle, Floats]:
    """Minimise the squared errors in people, over curves ``1 / (u + c exp(-r x))``.

    Here ``u = 1 / S`` passes smoothly through zero, so growth that never slows is recognised
    instead of sending S to infinity.
    """
    from scipy.optimize import leastsq

    span, scale = years[-1] - years[0], counts.max()
    x, y = (years - years[0]) / span, counts / scale

    def curve(parameters: Floats) -> Floats:
        u, c, r = parameters
        return np.asarray(1 / (u + c * np.exp(-r * x)))

    def jacobian(parameters: Floats) -> Floats:
        _, c, r = parameters
        decay = np.exp(-r * x)
        slopes: Floats = np.array([-np.ones_like(x), -decay, c * x * decay])
        return slopes * curve(parameters) ** 2

    with np.errstate(all="ignore"):
        best, *_ = leastsq(
            lambda parameters: curve(parameters) - y,
            _least_squares_start(x, y),
            Dfun=jacobian,
            col_deriv=True,
            full_output=True,
            ftol=1e-14,
            xtol=1e-14,
            maxfev=2000,
        )
    u, c, r = best
    if not (u > LEAST_RECIPROCAL and c > 0 and r > 0):
        return Obstacle.NOT_SLOWING, np.full(3, np.nan)
    if c * np.exp(-r * x[1]) < PLATEAU * u:
        # One jump and then a plateau: any steeper curve fits better still.
        return Obstacle.NOT_RISING, np.full(3, np.nan)
    return Obstacle.NONE, np.array([scale / u, np.log(c / u), r / span])


def _least_squares_start(x: Floats, y: Floats) -> Floats:
    """The best of a grid of rates; at a given rate, ``1 / y`` is linear in u and c."""
    rates = np.geomspace(*TRIAL_RATES, 40)
    decay = np.exp(-np.outer(rates, x))
    weights = y**2
    design = np.stack([np.ones_like(decay), decay], axis=2) * weights[:, None]
    u, c = (np.linalg.pinv(design) @ y).T
    errors = ((1 / (u[:, None] + c[:, None] * decay) - y) ** 2).sum(axis=1)
    best = np.nan_to_num(errors, nan=np.inf).argmin()
    return np.array([u[best], c[best], rates[best]])
