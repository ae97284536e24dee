"""Which of the files' years a projection rests on."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from xlproj.cells.text import listed, show
from xlproj.checks.figures import Warnings
from xlproj.commands import hint
from xlproj.errors import BreakWarning, InputError, MethodWarning, XlprojWarning
from xlproj.language import decimal, tr
from xlproj.projection.counts import in_year
from xlproj.projection.options import Options
from xlproj.projection.sharing import METHODS
from xlproj.readers import Tidy, ibge

_LEAST_YEARS_APART = 5
"""A trend over fewer years magnifies the errors of its two figures."""
_DECADE, _MOST_YEARS_TO_A_CENSUS = 10, 15
_YEARS_OF_A_BREAK = 3
"""Figures further apart than this may differ by real growth."""
_RANGE = re.compile(r"(\d{4})(?:-(\d{4}))?", re.ASCII)
_TO = re.compile(r"\s*(?:[-\u2013\u2014:]|\.\.|\b(?:to|a|até)\b)\s*")


@dataclass(frozen=True)
class Years:
    """``used`` ends with the two base years. ``reasons`` tell the user why."""

    used: list[int]
    targets: list[int]
    ends_with_estimate: bool
    reasons: list[str]
    warnings: list[XlprojWarning]


def years_in(text: str) -> list[int]:
    """The years of a text such as "2024, 2030" or "2025-2050 2060"."""
    years: list[int] = []
    for item in re.split(r"[\s,;]+", _TO.sub("-", text).strip(" ,;")):
        match = _RANGE.fullmatch(item)
        if not (found := match and range(int(match[1]), int(match[2] or match[1]) + 1)):
            raise InputError(
                tr(
                    "{text} is no year or range of years. Give them as 2030 or 2025-2050.",
                    text=show(item),
                )
            )
        years += found
    return years


def targets_of(years: Sequence[int]) -> list[int]:
    """In order, and each once."""
    if not years or not all(1800 <= year <= 2200 for year in years):
        message = tr("Give the years to project to, from 1800 to 2200.")
        raise InputError(message + hint(tr("See {option}.", option="--years")))
    return sorted(set(years))


def choose(table: Tidy, options: Options) -> Years:
    targets = targets_of(options.years)
    available = [year for year in table.years if year >= (options.since or year)]
    series = _Series(available, _censuses(table))
    # The censuses before an official figure stay the trend, even if earlier years are asked for.
    first = max([targets[0], *(options.official.years if options.official else ())])
    base = sorted(options.base) if options.base else series.base_before(first)
    if len(set(base)) != 2 or not set(base) <= set(available):
        message = tr(
            "Two counts are needed: {wanted}. The files have: {years}.",
            wanted=listed([*map(str, base)])
            if options.base
            else tr("any two before {year}", year=first),
            years=", ".join(map(str, available)) or "-",
        )
        raise InputError(message)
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
            " and over five years or more.",
            year1=year1,
            years=listed(between),
        ) + hint(tr("See {option}.", option="--base"))
    if not options.base and (later := [y for y in available if year1 < y < max(options.years)]):
        yield tr(
            "Not used: {years}, since the projection starts before its first year. To start from"
            " the latest figure, ask only for later years.",
            years=listed([*map(str, later)]),
        )
    if older and METHODS[options.method].uses_history:
        years = listed([*map(str, older)])
        advice = hint(tr("See {option}.", option="--since"))
        yield tr("The blend also learns from {years}.", years=years) + advice


def _short_trend(year0: int, year1: int) -> Warnings:
    if year1 - year0 < _LEAST_YEARS_APART:
        text = tr(
            "The trend rests on {year0} and {year1}, under five years apart, so any error in them"
            " is magnified. Add an earlier census.",
            year0=year0,
            year1=year1,
        )
        yield MethodWarning(text + hint(tr("See {option}.", option="--base")))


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
            total=decimal(100 * (after.sum() / before.sum() - 1), "+.1f"),
            area=decimal(100 * np.median(np.abs(after / before - 1)), ".1f"),
        )
        if earlier in series.censuses and earlier > year0:
            advice = tr(
                "To start from the census, give --base {year0} {year1}, or give the estimates as"
                " --official.",
                year0=year0,
                year1=earlier,
            )
            text += hint(advice, tr("Give the estimates as the official figures, not as counts."))
        yield BreakWarning(text)
