"""Which of the files' years a projection rests on."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from xlproj.cells.text import listed
from xlproj.checks.figures import Warnings
from xlproj.errors import BreakWarning, InputError, MethodWarning, XlprojWarning
from xlproj.language import tr
from xlproj.projection.counts import in_year
from xlproj.projection.options import Options
from xlproj.projection.sharing import METHODS
from xlproj.readers import Tidy, ibge

_LEAST_YEARS_APART = 5
_DECADE, _MOST_YEARS_TO_A_CENSUS = 10, 15
_YEARS_OF_A_BREAK = 3


@dataclass(frozen=True)
class Years:
    """``used`` ends with the two base years. ``reasons`` tell the user why."""

    used: list[int]
    targets: list[int]
    ends_with_estimate: bool
    reasons: list[str]
    warnings: list[XlprojWarning]


def choose(table: Tidy, options: Options) -> Years:
    targets = sorted(set(options.years))
    if not targets or not all(1800 <= year <= 2200 for year in targets):
        raise InputError(tr("--years: give years from 1800 to 2200."))
    available = [year for year in table.years if year >= (options.since or year)]
    series = _Series(available, _censuses(table))
    base = sorted(options.base) if options.base else series.base_before(targets[0])
    if len(set(base)) != 2 or not set(base) <= set(available):
        raise InputError(
            tr(
                "Two counts are needed: those of --base, or else two before {year}. The files"
                " have: {years}.",
                year=targets[0],
                years=", ".join(map(str, available)) or "-",
            )
        )
    used = list(base)
    while older := series.previous(used[0]):
        used.insert(0, older)
    return Years(
        used=used,
        targets=targets,
        ends_with_estimate=series.is_estimate(base[1]),
        reasons=list(_reasons(used, available, options)),
        warnings=[*_short_trend(*base), *_breaks(table, series, *base)],
    )


@dataclass(frozen=True)
class _Series:
    """The years that the files have, and which of them are known to be censuses."""

    years: list[int]
    censuses: frozenset[int]

    def base_before(self, target: int) -> list[int]:
        if not (years := [year for year in self.years if year < target]):
            return []
        return [self.previous(years[-1]) or years[0], years[-1]]

    def previous(self, later: int) -> int | None:
        """A census, else a figure that stands alone, else one of a yearly series."""
        years = [year for year in self.years if year <= later - _LEAST_YEARS_APART]
        firm = [year for year in years if year in self.censuses or not self._is_yearly(year)]
        preferred = (
            [y for y in firm if y in self.censuses and later - y <= _MOST_YEARS_TO_A_CENSUS],
            firm,
            [year for year in years if later - year >= _DECADE],
            years[:1],
        )
        return next((found[-1] for found in preferred if found), None)

    def is_estimate(self, year: int) -> bool:
        follows_census = bool({year - 1, year - 2} & self.censuses & set(self.years))
        return year not in self.censuses and (follows_census or self._is_yearly(year))

    def _is_yearly(self, year: int) -> bool:
        return year - 1 in self.years or year + 1 in self.years


def _censuses(table: Tidy) -> frozenset[int]:
    in_brazil = all(area.parent in ibge.CODE_OF_STATE for area in table.areas) or any(
        len(area.code) == 7 and ibge.is_below_state(area.code) for area in table.areas
    )
    return ibge.CENSUSES if in_brazil else frozenset()


def _reasons(used: list[int], available: list[int], options: Options) -> Iterator[str]:
    *older, year0, year1 = used
    yield tr("Projecting from the counts of {year0} and {year1}.", year0=year0, year1=year1)
    if not options.base and (between := [str(y) for y in available if year0 < y < year1]):
        yield tr(
            "{year1} is the latest figure. Not used: {years}, since a trend is safer from a census,"
            " and over five years or more. See --base.",
            year1=year1,
            years=listed(between),
        )
    if older and METHODS[options.method].uses_history:
        years = listed([*map(str, older)])
        yield tr("The blend also learns from {years}. See --since.", years=years)


def _short_trend(year0: int, year1: int) -> Warnings:
    if year1 - year0 < _LEAST_YEARS_APART:
        text = tr(
            "The trend rests on {year0} and {year1}, under five years apart, so any error in them"
            " is magnified. Add an earlier census, or name one in --base.",
            year0=year0,
            year1=year1,
        )
        yield MethodWarning(text)


def _breaks(table: Tidy, series: _Series, year0: int, year1: int) -> Warnings:
    """Where a census, or the latest figure, is far from where the one just before was heading."""
    for earlier, later in pairwise(series.years):
        matters = year0 < later <= year1 and (later == year1 or later in series.censuses)
        if not matters or later - earlier > _YEARS_OF_A_BREAK:
            continue
        start = series.previous(earlier) or earlier
        counts = np.array([in_year(table.areas, year) for year in (start, earlier, later)])
        past, before, after = counts[:, counts.all(axis=0)]
        expected = before * (before / past) ** ((later - earlier) / max(earlier - start, 1))
        allowed = 0.02 + (0.01 if start == earlier else 0.005) * (later - earlier)
        if np.abs(after - expected).sum() <= allowed * after.sum():
            continue
        text = tr(
            "The figures of {later} break from those of {earlier}: their sum moves by {total}%, and"
            " a typical area by {area}%. A census and estimates seldom agree, so do not read that"
            " as growth or loss.",
            later=later,
            earlier=earlier,
            total=f"{100 * (after.sum() / before.sum() - 1):+.1f}",
            area=f"{100 * np.median(np.abs(after / before - 1)):.1f}",
        )
        if earlier in series.censuses and earlier > year0:
            advice = tr(
                "To start from the census, give --base {year0} {year1}.", year0=year0, year1=earlier
            )
            text = f"{text} {advice}"
        yield BreakWarning(text)
