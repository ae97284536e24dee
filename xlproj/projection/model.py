"""The chosen method on one base, for any years and any totals of the parents."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.arrays import Floats
from xlproj.methods.rounding import nearest
from xlproj.projection import totals as parent_totals
from xlproj.projection.base import Base
from xlproj.projection.counts import Counts
from xlproj.projection.indicators import Estimates, corrected
from xlproj.projection.options import Options
from xlproj.projection.sharing import METHODS, Inputs, Official
from xlproj.readers import Area, Tidy


@dataclass(frozen=True)
class Run:
    """Areas x targets and areas x official years, in whole numbers.

    ``at_official`` is what the method gives before it is made to pass through those years.
    """

    inputs: Inputs
    estimates: Estimates
    results: Floats
    at_official: Floats

    @property
    def totals(self) -> Floats:
        return self.inputs.totals


@dataclass(frozen=True)
class Model:
    """``counts`` still has the areas that vanished. ``every_area`` has those of other parents."""

    base: Base
    counts: Counts
    official: Official | None
    options: Options
    every_area: Sequence[Area]

    def run(self, targets: Sequence[int], table: Tidy | None) -> Run:
        """With no ``table`` of totals, each parent is extrapolated."""
        base, method, official = self.base, self.options.method, self.official
        if not official:
            totals = parent_totals.for_targets(table, base.counts.parents, self.counts, targets)
            inputs = Inputs.of(base, targets, totals, method)
            estimates = self._estimates(inputs)
            return Run(inputs, estimates, inputs.rounded(estimates.values), np.empty((0, 0)))

        # One run for both kinds of year, as an indicator's correction carries on to later ones.
        others = [year for year in targets if year not in official.years]
        dates = sorted([*others, *official.years])
        at_targets, at_official = (np.searchsorted(dates, x) for x in (targets, official.years))
        totals = np.empty((len(official.totals), len(dates)))
        totals[:, at_official] = official.totals
        if others:
            totals[:, np.searchsorted(dates, others)] = self._totals(others, table, official)
        estimates = self._estimates(Inputs.of(base, dates, totals, method, whole_parents=True))
        projected = estimates.values[:, at_official]
        totals[:, at_official] = base.counts.groups.sums(official.figures)
        inputs = Inputs.of(base, targets, totals[:, at_targets], method, whole_parents=True)
        inputs = replace(inputs, anchor=official)
        values = inputs.carried(estimates.values[:, at_targets], projected)
        own = inputs.in_official_years().rounded(projected)
        return Run(inputs, replace(estimates, values=values), inputs.rounded(values), own)

    def _totals(self, years: Sequence[int], table: Tidy | None, official: Official) -> Floats:
        """A parent that is extrapolated passes through its own official figures too."""
        parents = self.base.counts.parents
        if table is not None:
            return parent_totals.for_targets(table, parents, self.counts, years)
        ratios = official.totals / parent_totals.extrapolated(self.counts, parents, official.years)
        dates = [self.counts.years[-1], *official.years]
        factors = [np.interp(years, dates, [1, *own]) for own in ratios]
        return nearest(parent_totals.extrapolated(self.counts, parents, years) * factors)

    def _estimates(self, inputs: Inputs) -> Estimates:
        method, indicators = METHODS[self.options.method], self.options.indicators
        if method.regression and not indicators:
            raise InputError(tr("The method {name} needs --indicators.", name=self.options.method))
        if indicators and not method.uses_history:
            raise InputError(tr("--indicators needs the method blend, difference, ratio or rate."))
        values = method.values(inputs)
        if indicators:
            return corrected(values, self.base, inputs, method, indicators, self.every_area)
        return Estimates(values)
