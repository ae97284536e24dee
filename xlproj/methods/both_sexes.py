"""Sharing each area's total among ages and both sexes, to fit its parent's.

Tables are areas x sexes x age groups, within one parent.
"""

from collections.abc import Iterator, Sequence
from itertools import repeat

import numpy as np

from xlproj.errors import InputError, NoSolutionError
from xlproj.language import tr
from xlproj.methods import cohort_ratios, cohorts, raking, rounding
from xlproj.methods.arrays import Floats


def seeds(
    censuses: list[Floats], years: Sequence[float], horizons: Sequence[float], method: str
) -> Iterator[Floats]:
    """One for each horizon. An area with no ages takes its parent's."""
    base = censuses[-1]
    base = np.where(base.any(axis=(1, 2), keepdims=True), base, (base.sum(axis=0) + 1) * 1e-3)
    if method == "consistency":
        return repeat(base + 1e-6 * ~base.any(axis=0))  # an age that no area had yet
    if method == "ratios" and len(censuses) == 1:
        raise InputError(tr("The method ratios needs two censuses by age."))

    def of_sex(sex: int) -> Iterator[Floats]:
        if len(censuses) == 1:
            return (cohorts.seed(base[:, sex], horizon) for horizon in horizons)
        past = base[:, sex], censuses[0][:, sex], years[1] - years[0]
        if method == "ratios":
            return (cohort_ratios.hamilton_perry(*past, horizon) for horizon in horizons)
        return cohort_ratios.blended_at(*past, horizons)

    return (np.stack(both, axis=1) for both in zip(*map(of_sex, range(base.shape[1])), strict=True))


def raked(seed: Floats, sizes: Floats, margins: Floats) -> Floats:
    columns = margins.ravel() * (sizes.sum() / margins.sum())
    table = raking.rake(seed.reshape(len(seed), -1) + 1e-12, sizes, columns).table
    if table is None:
        raise NoSolutionError(
            tr("The ages cannot be fitted to the totals. Use the method cohorts.")
        )
    return table.reshape(seed.shape)


def with_whole_margins(table: Floats, sizes: Floats, margins: Floats) -> Floats:
    """Raked to ``margins`` in whole numbers, and as areas x cells, ready to be rounded."""
    whole = rounding.largest_remainder(margins.reshape(-1, 1), sizes.sum(keepdims=True))
    return raked(table, sizes, whole.reshape(margins.shape)).reshape(len(sizes), -1)
