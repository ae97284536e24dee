"""Each area's projected total, shared among ages and sexes to fit its parent's."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np

from xlproj.cells.ages import label_of, read_groups
from xlproj.cells.grid import as_grid
from xlproj.cells.text import listed
from xlproj.errors import InputError, NoCountWarning, XlprojWarning
from xlproj.functions.age_groups import require_within
from xlproj.language import N_, decimal, tr
from xlproj.methods import both_sexes, rounding
from xlproj.methods.age_groups import from_first_ages, regroup
from xlproj.methods.arrays import Floats
from xlproj.methods.rounding import Wholes
from xlproj.projection import totals as parent_totals
from xlproj.projection.plan import Projection
from xlproj.projection.regions import Grouping
from xlproj.readers import Area, Tidy
from xlproj.readers.by_age import SEXES, Ages
from xlproj.readers.tidy import Say

AGE_METHODS = {
    "cohorts": N_("Cohorts"),
    "consistency": N_("Logistic-Consistency"),
    "ratios": N_("Hamilton and Perry's ratios"),
}
_LEAST_INTERVAL, _LEAST_OPEN_AGE = 4, 15
_CHILDREN_AND_OLD = ((0, 15), (60, np.inf), (65, np.inf))


@dataclass(frozen=True)
class Source:
    """A table of totals, and the ages of its areas by year."""

    table: Tidy
    ages: Mapping[int, Ages]


@dataclass(frozen=True)
class ByAge:
    """``results`` is areas x targets x sexes x groups, and ``shares`` areas x targets x bands."""

    groups: Floats
    results: Wholes
    bands: Floats
    shares: Floats
    notes: list[str]
    warnings: list[XlprojWarning]
    censuses: dict[int, Floats]
    """What it started from, by year: areas x sexes x five-year groups."""
    margins: Floats
    """What it was fitted to: targets x parents x sexes x five-year groups."""

    @property
    def labels(self) -> list[str]:
        return list(map(label_of, self.groups.tolist()))

    def rows(self, p: Projection, groupings: Sequence[Grouping] = ()) -> Iterator[list[str | int]]:
        """Of the picked areas, without a header."""
        when = [(year, sex) for year in p.targets for sex in SEXES]
        tables = self.results.reshape(len(p.areas), len(when), -1)
        regions = (grouping.labels(p.areas) for grouping in groupings)
        for area, table, *own in compress(zip(p.areas, tables, *regions, strict=True), p.picked):
            for (year, sex), counts in zip(when, table.tolist(), strict=True):
                yield [area.code, area.name, area.parent, year, sex, *counts, *own]


def project(
    p: Projection, counts: Source, totals: Source, method: str, wanted: Sequence[str], say: Say
) -> ByAge:
    years = _years(counts, p.targets[0])
    _require_inputs(p, totals)
    sources = [*(counts.ages[year] for year in years), *(totals.ages[year] for year in p.targets)]
    open_age = min(source.groups[-1, 0] for source in sources) // 5 * 5
    if open_age < _LEAST_OPEN_AGE:
        raise InputError(
            tr("A projection by age needs age groups up to {age} at least.", age=_LEAST_OPEN_AGE)
        )
    fives = from_first_ages(np.arange(0, open_age + 1, 5))
    groups, notes = _result_groups(wanted, fives)
    bands = np.array([band for band in _CHILDREN_AND_OLD if band[0] <= open_age])
    in_band = (bands[:, 0] <= fives[:, :1]) & (fives[:, :1] < bands[:, 1])
    rows = _places(counts.table.areas, p.areas)
    past = [_of_rows(counts.ages[year], rows) for year in years]
    censuses = [_by_sex(ages, fives) for ages in past]
    own_rows = [
        _places(totals.table.areas, found)
        for found in parent_totals.parts(totals.table, p.base.counts.parents)
    ]
    results = np.zeros((len(rows), len(p.targets), len(SEXES), len(groups)), np.int64)
    shares = np.zeros((len(rows), len(p.targets), len(bands)))
    members = p.base.counts.groups.members
    by_fives = np.zeros((len(p.targets), len(members), len(SEXES), len(fives)))
    horizons = [target - years[-1] for target in p.targets]
    seeds = [
        both_sexes.seeds([census[areas] for census in censuses], years, horizons, method)
        for areas in members
    ]
    for column, target in enumerate(p.targets):
        say(tr("Ages in {year}...", year=target))
        margins = [_by_sex(totals.ages[target], own) for own in (fives, groups)]
        tables = []
        for parent, areas in enumerate(members):
            sizes, (in_fives, in_groups) = (
                p.results[areas, column],
                (x[own_rows[parent]].sum(axis=0) for x in margins),
            )
            table = both_sexes.raked(next(seeds[parent]), sizes, in_fives)
            shares[areas, column] = table.sum(axis=1) @ in_band / np.maximum(sizes, 1)[:, None]
            by_fives[column, parent] = in_fives
            table = regroup(table.reshape(-1, len(fives)), fives, groups).reshape(
                len(sizes), len(SEXES), -1
            )
            tables.append(both_sexes.with_whole_margins(table, sizes, in_groups))
        for areas, whole in zip(members, rounding.round_tables(tables, quick=True), strict=True):
            results[areas, column] = whole.reshape(len(whole), len(SEXES), -1)
    notes.insert(
        0,
        tr(
            "Ages: {method}, from {years}.",
            method=tr(AGE_METHODS[method]),
            years=listed([*map(str, years[-1:] if method == "consistency" else years)]),
        ),
    )
    if counts.ages[years[-1]].counts.shape[1] == 1:
        notes.append(tr("The counts have no sexes, so each area takes its parent's at each age."))
    warnings = [
        w for year, ages in zip(years, past, strict=True) for w in _shortfall(ages, p, year)
    ]
    return ByAge(
        groups,
        results,
        bands,
        shares,
        notes,
        warnings,
        dict(zip(years, censuses, strict=True)),
        by_fives,
    )


def _years(counts: Source, first_target: int) -> list[int]:
    """The latest census with ages, after an earlier one if there is one."""
    if not (years := sorted(year for year in counts.ages if year < first_target)):
        raise InputError(
            tr(
                "A projection by age needs counts by age from before {year}, such as SIDRA's table"
                " 9514.",
                year=first_target,
            )
        )
    earlier = [year for year in years if years[-1] - year >= _LEAST_INTERVAL]
    return [*sorted(earlier, key=lambda year: abs(years[-1] - year - 10))[:1], years[-1]]


def _require_inputs(p: Projection, totals: Source) -> None:
    for year in p.targets:
        if year not in totals.ages or totals.ages[year].counts.shape[1] != len(SEXES):
            raise InputError(
                tr(
                    "A projection by age needs totals by age and sex in {year}, such as IBGE's"
                    " projection.",
                    year=year,
                )
            )
    if negative := [
        str(p.areas[at]) for at in np.flatnonzero((p.results < 0).any(axis=1)).tolist()
    ]:
        raise InputError(
            tr(
                "A negative population has no ages: {areas}. Use the method blend.",
                areas=listed(negative),
            )
        )


def _result_groups(wanted: Sequence[str], fives: Floats) -> tuple[Floats, list[str]]:
    """Any ages that were left out get groups too, so that the sums hold."""
    if not wanted:
        return fives, []
    labels = [label for text in wanted for label in text.replace(";", ",").split(",")]
    chosen = read_groups(as_grid(tr("Age groups"), labels))
    chosen = np.unique(chosen[~np.isnan(chosen[:, 0])], axis=0)
    require_within(fives, chosen)
    if not len(chosen) or (chosen[1:, 0] < chosen[:-1, 1]).any():
        raise InputError(tr("In the age groups, give each age once, such as 0-3 4-5 6-14 15+."))
    edges = np.union1d(chosen, [0])
    groups = from_first_ages(edges[np.isfinite(edges)])
    added = [label_of(group) for group in groups.tolist() if group not in chosen.tolist()]
    if not added:
        return groups, []
    return groups, [tr("Added {groups}, so that the ages sum to the totals.", groups=listed(added))]


def _places(among: Sequence[Area], areas: Sequence[Area]) -> list[int]:
    """-1 for an area that is not there, as one that only the official figures have."""
    place = {id(area): at for at, area in enumerate(among)}
    return [place.get(id(area), -1) for area in areas]


def _of_rows(ages: Ages, rows: Sequence[int]) -> Ages:
    counted = np.array(rows) >= 0
    counts, shortfall = ages.counts[rows] * counted[:, None, None], ages.shortfall[rows] * counted
    return replace(ages, counts=counts, shortfall=shortfall)


def _by_sex(ages: Ages, groups: Floats) -> Floats:
    areas, sexes, width = ages.counts.shape
    table = regroup(ages.counts.reshape(-1, width), ages.groups, groups).reshape(areas, sexes, -1)
    return np.asarray(np.repeat(table * sexes / len(SEXES), len(SEXES) // sexes, axis=1))


def _shortfall(ages: Ages, p: Projection, year: int) -> Iterator[XlprojWarning]:
    areas, gaps, counted = p.areas, ages.shortfall * p.picked, ages.counts.sum(axis=(1, 2))
    # A sample's rounded estimates miss their total by a few people.
    off = np.flatnonzero(
        (np.abs(gaps) > 0.5) & (np.abs(gaps) > 5e-4 * counted) & (gaps + counted > 0)
    )
    if len(off):
        parts = np.abs(gaps[off]) / np.maximum(counted[off], gaps[off] + counted[off])
        most = np.argsort(-parts)[:3].tolist()
        worst = [f"{areas[off[at]]} ({decimal(100 * parts[at], '.1f')}%)" for at in most]
        text = tr(
            "In {year}, the ages fall short of the total, or pass it, by {people} people in {count}"
            " {count:area|areas}, most in {areas}.",
            year=year,
            people=round(np.abs(gaps[off]).sum()),
            count=len(off),
            areas=", ".join(worst),
        )
        done = (
            tr("The months of age are incomplete, so those people are taken as under one year old.")
            if ages.by_months
            else tr("Those people are taken to be like the others.")
        )
        yield NoCountWarning(f"{text} {done}", areas=[str(areas[at]) for at in off.tolist()])
