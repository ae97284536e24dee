"""Projecting every area within its parent: counts, base, totals, results, warnings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlproj.checks import fit, trends
from xlproj.checks.figures import Warnings
from xlproj.errors import InputError, XlprojWarning
from xlproj.language import tr
from xlproj.methods.arrays import Floats
from xlproj.projection import totals as parent_totals
from xlproj.projection import years as choice_of_years
from xlproj.projection.base import Base, on_latest_boundaries
from xlproj.projection.counts import Counts, in_year
from xlproj.projection.footing import Footing, adjusted
from xlproj.projection.indicators import Estimates, corrected
from xlproj.projection.options import Options
from xlproj.projection.sharing import METHODS, Inputs
from xlproj.projection.years import Years
from xlproj.readers import Area, Tidy
from xlproj.readers.tidy import Say

_SHARE_GROWTH = ("aibi", "split", "logistic")


@dataclass(frozen=True, kw_only=True)
class Projection:
    """``results`` is areas x targets, and ``totals`` parents x targets, in whole numbers."""

    options: Options
    years: Years
    footing: Footing
    base: Base
    totals: Floats
    inputs: Inputs
    estimates: Estimates
    results: Floats
    warnings: Sequence[XlprojWarning]

    @property
    def areas(self) -> Sequence[Area]:
        return self.base.counts.areas

    @property
    def targets(self) -> Sequence[int]:
        return self.years.targets

    @property
    def years_used(self) -> Sequence[int]:
        return self.years.used[0 if METHODS[self.options.method].uses_history else -2 :]

    def counted(self, year: int) -> Floats:
        return in_year(self.areas, year)

    def notes(self) -> Iterator[str]:
        """What was done, and why."""
        yield from self.years.reasons
        yield from self.footing.notes
        yield from self.estimates.notes
        if self.options.totals is None:
            yield tr(
                "No totals were given, so each parent was extrapolated at its own exponential rate."
            )
        if not any(area.name for area in self.areas):
            yield tr(
                "No file has the areas' names. To add them, also give one with codes and names,"
                " such as IBGE's yearly estimates (estimativa_dou)."
            )

    def rows(self) -> Iterator[list[str | float | None]]:
        yield ["code", "name", "parent", *map(str, self.targets)]
        for area, results in zip(self.areas, self.results.tolist(), strict=True):
            yield [area.code, area.name, area.parent, *results]


def project(table: Tidy, options: Options, say: Say) -> Projection:
    years = choice_of_years.choose(table, options)
    footing = adjusted(Counts.of(table.areas, years.used), options)
    counts = footing.adjusted
    base = on_latest_boundaries(counts, options.origins, say)
    totals = parent_totals.for_targets(options.totals, base.counts.parents, counts, years.targets)
    inputs = Inputs.of(base, years.targets, totals, options.method)
    estimates = _estimates(base, inputs, options)
    results = inputs.rounded(estimates.values)
    warnings = [
        *years.warnings,
        *footing.warnings,
        *_about_results(base, years, totals, results, options, footing),
        *base.warnings(),
        *estimates.warnings,
    ]
    return Projection(
        options=options,
        years=years,
        footing=footing,
        base=base,
        totals=totals,
        inputs=inputs,
        estimates=estimates,
        results=results,
        warnings=warnings,
    )


def _estimates(base: Base, inputs: Inputs, options: Options) -> Estimates:
    method = METHODS[options.method]
    if method.regression and not options.indicators:
        raise InputError(tr("The method {name} needs --indicators.", name=options.method))
    if options.indicators and not method.uses_history:
        raise InputError(tr("--indicators needs the method blend, difference, ratio or rate."))
    values = method.values(inputs)
    if options.indicators:
        return corrected(values, base, inputs, method, options.indicators)
    return Estimates(values)


def _about_results(
    base: Base, years: Years, totals: Floats, results: Floats, options: Options, footing: Footing
) -> Warnings:
    """Those rules of XLPROJ_CHECK that the steps before have not made needless."""
    figures = replace(base.counts.figures, targets=np.array(years.targets, float), totals=totals)
    with np.errstate(all="ignore"):
        yield from fit.far_from_counts(figures)
        if not METHODS[options.method].uses_history:
            yield from trends.parent_turns(figures)
        if options.totals and options.method in _SHARE_GROWTH and not footing.follows_totals:
            yield from fit.jump_to_first_total(figures)
        if options.method == "aibi":
            yield from trends.parent_barely_moved(figures)
    yield from trends.negative_results(figures, results)
