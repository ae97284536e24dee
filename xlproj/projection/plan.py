"""Projecting every area within its parent: counts, base, totals, results, changes, warnings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import compress

import numpy as np

from xlproj.checks import fit, trends
from xlproj.checks.figures import Warnings
from xlproj.commands import hint
from xlproj.errors import InputError, XlprojWarning
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Mask
from xlproj.projection import changes as planned
from xlproj.projection import official as official_figures
from xlproj.projection import picking, regions, roll
from xlproj.projection import variants as other_totals
from xlproj.projection import years as choice_of_years
from xlproj.projection.base import Base, on_latest_boundaries
from xlproj.projection.changes import Gap
from xlproj.projection.counts import Counts, in_year
from xlproj.projection.footing import Footing, adjusted
from xlproj.projection.indicators import Estimates
from xlproj.projection.model import Model
from xlproj.projection.options import Options
from xlproj.projection.regions import Grouping
from xlproj.projection.sharing import METHODS, Inputs, Official
from xlproj.projection.variants import Variant
from xlproj.projection.years import Years
from xlproj.readers import Area, Tidy
from xlproj.readers.changes import Change
from xlproj.readers.matching import Directory

_SHARE_GROWTH = ("aibi", "split", "logistic")


@dataclass(frozen=True, kw_only=True)
class Projection:
    """Of whole parents: all of them, or those that the ``picked`` areas need.

    ``results`` and ``unchanged`` are areas x targets, in whole numbers. ``totals`` is parents x
    targets, before any change brings people from outside.
    """

    options: Options
    years: Years
    footing: Footing
    base: Base
    picked: Mask
    totals: Floats
    inputs: Inputs
    estimates: Estimates
    at_official: Floats
    """Areas x official years: what the method gives, before it is made to pass through them."""
    unchanged: Floats
    changes: Sequence[Gap]
    results: Floats
    variants: dict[str, Variant]
    regions: Sequence[Grouping]
    remarks: Sequence[XlprojWarning]
    """What was done about particular areas, which needs no second look."""
    warnings: Sequence[XlprojWarning]
    steps: Sequence[str]

    @property
    def areas(self) -> Sequence[Area]:
        return self.base.counts.areas

    @property
    def targets(self) -> Sequence[int]:
        return self.years.targets

    @property
    def official(self) -> Official | None:
        return self.inputs.anchor

    @property
    def years_used(self) -> Sequence[int]:
        return self.years.used[0 if METHODS[self.options.method].uses_history else -2 :]

    def counted(self, year: int) -> Floats:
        return in_year(self.areas, year)

    def notes(self) -> Iterator[str]:
        """What was done, and why."""
        yield from self.steps
        yield from (remark.text for remark in self.remarks)

    def rows(self) -> Iterator[list[str | float | None]]:
        """The picked areas, under a header. Any variants and regions follow the results."""
        others = [f"{year} {key}" for key in self.variants for year in self.targets]
        groupings = [grouping.name for grouping in self.regions]
        yield ["code", "name", "parent", *map(str, self.targets), *others, *groupings]
        table = np.hstack([self.results, *(x.results for x in self.variants.values())]).tolist()
        labels = (grouping.labels(self.areas) for grouping in self.regions)
        for area, figures, *own in compress(
            zip(self.areas, table, *labels, strict=True), self.picked
        ):
            yield [area.code, area.name, area.parent, *figures, *own]


def project(table: Tidy, options: Options) -> Projection:
    """The user's files are matched to all the areas; then only the parents needed are projected."""
    years = choice_of_years.choose(table, options)
    listed = roll.of(table, options, years.used)
    whole = Counts.of(listed.areas, years.used)
    is_current = (whole.values[:, -1] > 0) | listed.official(whole.areas).any(axis=1)
    current = Directory(list(compress(whole.areas, is_current)))
    changes = [(x, planned.area_of(x, current)) for x in options.changes]
    groupings = regions.groupings(options.regions, whole.areas) if options.regions else []
    asked = picking.picked(whole.areas, options.only)
    _require_current(whole, asked & is_current, asked)

    footing = adjusted(whole, _parents_needed(whole, asked, groupings), options)
    counts = footing.adjusted
    base = on_latest_boundaries(counts, listed.origins, listed.official(counts.areas))
    official = None
    if listed.years:
        given = listed.official(base.counts.areas)
        official = official_figures.completed(base, listed.years, given, options)
    model = Model(base, counts, official, options, current.areas)
    run = model.run(years.targets, options.totals)
    launch = official.years[-1] if official else years.used[-1]
    known = dict(zip(years.targets, run.results.T, strict=True))
    gaps = planned.gaps(changes, base.counts.areas, launch, partial(_unchanged_in, model, known))
    results = planned.applied(gaps, run.results, base.counts, years.targets)
    variants = dict(other_totals.of(model, gaps, years.targets))

    warnings = [
        *years.warnings,
        *listed.warnings,
        *footing.warnings,
        *_about_results(base, years, run.totals, results, options, footing),
        *base.warnings(),
        *(official_figures.warnings(base, official, run.inputs) if official else ()),
        *run.estimates.warnings,
        *planned.warnings(gaps, base.counts.areas, years.targets, listed.years),
        *other_totals.warnings(variants, base.counts, run.inputs),
    ]
    shown = picking.among(base.every_area, compress(whole.areas, asked))
    return Projection(
        options=options,
        years=years,
        footing=footing,
        base=base,
        picked=shown[: len(results)],
        totals=run.totals,
        inputs=run.inputs,
        estimates=run.estimates,
        at_official=run.at_official,
        unchanged=run.results,
        changes=gaps,
        results=results,
        variants=variants,
        regions=groupings,
        remarks=list(picking.about(base.remarks(), base.every_area, shown)),
        warnings=list(picking.about(warnings, base.every_area, shown)),
        steps=[
            *years.reasons,
            *listed.notes,
            *listed.origins.notes,
            *footing.notes,
            *run.estimates.notes,
            *_steps(base, options, listed.years, gaps),
        ],
    )


def _require_current(whole: Counts, left: Mask, asked: Mask) -> None:
    if not left.any() and not asked.all():
        raise InputError(
            tr(
                '"{area}" has no count in {year}, so it cannot be projected.',
                area=whole.areas[int(asked.argmax())],
                year=whole.years[-1],
            )
        )


def _parents_needed(whole: Counts, asked: Mask, groupings: Sequence[Grouping]) -> Mask:
    """The areas of each parent that has an area asked for, or one of the same region."""
    needed = asked.copy()
    for grouping in () if asked.all() else groupings:
        for _, members in grouping.regions(whole.areas, asked):
            needed[members] = True
    return np.isin(whole.parent_of, whole.parent_of[needed])


def _unchanged_in(model: Model, known: dict[int, Floats], change: Change) -> Floats:
    """Each area's unchanged figure in the year of ``change``, which need not be a target."""
    if change.year not in known:
        earlier = [year for year in model.options.years if year < change.year]
        try:
            run = model.run([*sorted(set(earlier)), change.year], model.options.totals)
        except InputError as error:
            raise change.error(str(error)) from None
        known[change.year] = run.results[:, -1]
    return known[change.year]


def _steps(
    base: Base, options: Options, official_years: Sequence[int], gaps: Sequence[Gap]
) -> Iterator[str]:
    if official_years:
        yield tr(
            "The projection passes through the official figures of {years}, and goes on from them.",
            years=", ".join(map(str, official_years)),
        )
    if options.totals is None:
        yield tr(
            "No totals were given, so each parent was extrapolated at its own exponential rate."
        )
    if gaps:
        yield tr("The results include {count} {count:change|changes}.", count=len(gaps))
    if not any(area.name for area in base.counts.areas):
        yield tr(
            "No file has the areas' names. IBGE's yearly estimates (estimativa_dou) have them."
        ) + hint(tr("Give that file as --official."), tr("Add that file as the official figures."))


def _about_results(
    base: Base, years: Years, totals: Floats, results: Floats, options: Options, footing: Footing
) -> Warnings:
    """Those rules of XLPROJ_CHECK that the steps before have not made needless."""
    figures = base.counts.with_totals(years.targets, totals)
    with np.errstate(all="ignore"):
        yield from fit.far_from_counts(figures)
        if not METHODS[options.method].uses_history:
            yield from trends.parent_turns(figures)
        if options.totals and options.method in _SHARE_GROWTH and not footing.follows_totals:
            yield from fit.jump_to_first_total(figures)
        if options.method == "aibi":
            yield from trends.parent_barely_moved(figures)
    yield from trends.negative_results(figures, results)
