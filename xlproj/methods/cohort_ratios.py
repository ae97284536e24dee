"""Seeds for raking that learn from two censuses.

Tables are areas x five-year groups, the last open. docs/methods.md has the equations.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from xlproj.methods.arrays import Floats
from xlproj.methods.cohorts import GROUP_YEARS, aged, without_gaps

_STEP = 10.0
_OF_COHORT, _OF_PLACE, _OF_RATIOS = 0.75, 0.2, 0.6
_OF_CHILDREN, _OF_PARENTS = 0.6, 0.5
_HALF_TRUSTED = 300
"""The people, of one sex, at which an area's ratios count half."""
_FUTURE_PARENTS = slice(2, 8)
_PARENTS_OF_FIRST_GROUP = np.arange(3, 9)


def blended(base: Floats, earlier: Floats, interval: float, horizon: float) -> Floats:
    return next(blended_at(base, earlier, interval, [horizon])) if horizon else base


def blended_at(
    base: Floats, earlier: Floats, interval: float, horizons: Sequence[float]
) -> Iterator[Floats]:
    """Each area's departure from its parent's ages moves on with its people, fades, and is renewed.

    The place itself renews it, and so do its cohort ratios less the parent's. Horizons are above 0.
    """
    sizes, known = base.sum(axis=1, keepdims=True), earlier.any(axis=1) & base.any(axis=1)
    filled = without_gaps(base, min(horizons))
    now, ratios, ages = _departure(filled), np.zeros(base.shape), filled.sum(axis=0)
    if known.any():
        per_step = _STEP / interval
        trust = sizes[known] / (sizes[known] + _HALF_TRUSTED * max(1, per_step) ** 2)
        expected = _departure(aged(without_gaps(earlier[known], interval), interval))
        ratios[known] = trust * min(per_step, 2) * _smoothed(_departure(filled[known]) - expected)
    renewal = _OF_PLACE * _smoothed(now) + _OF_RATIOS * ratios
    parents = now[:, _FUTURE_PARENTS] if base.shape[1] > 2 else now
    children = _OF_CHILDREN * now + _OF_PARENTS * parents.mean(axis=1, keepdims=True)

    def moved(departure: Floats, years: float) -> Floats:
        carried = _OF_COHORT ** (years / _STEP) * _departure(aged(np.exp(departure) * ages, years))
        born = _born(years, base.shape[1])
        return np.asarray((1 - born) * (carried + years / _STEP * renewal) + born * children)

    by_step, people = [now], filled.sum(axis=1, keepdims=True)
    for horizon in horizons:
        steps, rest = divmod(horizon, _STEP)
        while len(by_step) <= steps:
            by_step.append(moved(by_step[-1], _STEP))
        departure = by_step[int(steps)]
        shape = np.exp(moved(departure, rest) if rest else departure) * ages
        yield shape * (people / shape.sum(axis=1, keepdims=True))


def hamilton_perry(base: Floats, earlier: Floats, interval: float, horizon: float) -> Floats:
    """Each cohort changes as the one before it did, and children keep their ratio to adults.

    A part of an interval takes that power of the ratios. An area with no earlier count only ages.
    """
    if horizon == 0:
        return base
    table = filled = without_gaps(base, horizon)
    expected = aged(without_gaps(earlier, interval), interval)
    ratios = np.where(earlier.any(axis=1, keepdims=True), filled / expected, 1)
    groups = base.shape[1]
    for years in np.diff([*np.arange(0, horizon, interval), horizon]).tolist():
        table = aged(table, years) * ratios ** (years / interval)
        born = _born(years, groups)
        for group in np.flatnonzero(born)[::-1].tolist():
            adults = np.minimum(_PARENTS_OF_FIRST_GROUP + group, groups - 1)
            kept = filled[:, group] / filled[:, adults].sum(axis=1) * table[:, adults].sum(axis=1)
            table[:, group] += born[group] * (kept - table[:, group])
    return table


def _born(years: float, groups: int) -> Floats:
    """The part of each group that is born within those years."""
    return np.asarray(np.clip(years / GROUP_YEARS - np.arange(groups), 0, 1))


def _departure(table: Floats) -> Floats:
    """The logarithm of each area's share of an age group, over its share of all ages."""
    ages = table.sum(axis=0)
    return np.asarray(np.log(table / table.sum(axis=1, keepdims=True) * (ages.sum() / ages)))


def _smoothed(values: Floats) -> Floats:
    padded = np.hstack([values[:, :1], values, values[:, -1:]])
    return np.asarray(values / 2 + (padded[:, 2:] + padded[:, :-2]) / 4)
