"""Correcting the blend by symptomatic indicators, in the years that have them."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from xlproj.cells.text import listed
from xlproj.checks.figures import Figures
from xlproj.errors import InputError, MethodWarning, NoCountWarning, XlprojError, XlprojWarning
from xlproj.functions import call
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats, Mask
from xlproj.projection.base import Base
from xlproj.projection.picking import among
from xlproj.projection.sharing import Inputs, Method
from xlproj.readers import Area, Heading
from xlproj.readers.indicators import Indicator
from xlproj.readers.matching import Directory

_POOLED_YEARS = 3
"""A small town's births in one year are mostly noise."""
_MOST_YEARS_LATE = 2
"""Vital statistics are published about two years late."""


@dataclass(frozen=True)
class Estimates:
    """``values`` is areas x targets, not yet rounded.

    For each target that has ``indicators``, they are as BLEND_ESTIMATE takes them.
    """

    values: Floats
    indicators: dict[int, Floats] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    warnings: list[XlprojWarning] = field(default_factory=list)
    by_name: dict[int, dict[str, Floats]] = field(default_factory=dict)
    """For the same targets, each one that any method can use: at the last two counts, and then."""
    failures: dict[str, str] = field(default_factory=dict)
    """Why each parent whose regression failed follows the blend."""


def corrected(
    blend: Floats,
    base: Base,
    inputs: Inputs,
    method: Method,
    indicators: Sequence[Indicator],
    every_area: Sequence[Area],
) -> Estimates:
    """A target with no indicator keeps the correction of the one before, so that it has no jump.

    Which dates have an indicator is judged on ``every_area``, whichever parents are projected.
    """
    dates, censuses = [*inputs.history_years, *inputs.target_years], len(inputs.history_years)
    needed = [inputs.later_year, *([inputs.earlier_year] if method.regression else [])]
    windows = [[_window(x, date, inputs.later_year) for date in dates] for x in indicators]
    notes = [_describe(x, dates, own) for x, own in zip(indicators, windows, strict=True)]
    directory = Directory(every_area)
    figures = np.stack(
        [_pooled(x, own, directory) for x, own in zip(indicators, windows, strict=True)], 1
    )
    has: Mask = np.asarray(figures.any(axis=0))
    figures = figures[among(every_area, base.counts.areas)]
    for_blend = has[:, censuses:] & has[:, censuses - 1, None]
    usable = for_blend & has[:, [*map(dates.index, needed)]].all(axis=1, keepdims=True)
    usable &= np.array(inputs.target_years) > inputs.later_year
    if not usable.any():
        raise InputError(
            tr(
                "No indicator has figures for these areas in {needed} and in a target year. {notes}"
                " Add the missing years, or leave out the indicators and use the blend.",
                needed=listed([*map(str, sorted(needed))]),
                notes=" ".join(notes),
            )
        )
    values, correction = blend.copy(), np.ones(len(blend))
    failures: dict[str, str] = {}
    lacking, without, used, by_name = np.zeros(len(blend), dtype=bool), [], {}, {}
    for column, year in enumerate(inputs.target_years):
        if usable[:, column].any():
            own = figures[:, usable[:, column]][:, :, [*range(censuses), censuses + column]]
            lacking |= ~own[:, :, -1 - len(needed) :].all(axis=(1, 2))
            used[year] = own.reshape(len(own), -1)
            by_name[year] = {
                indicators[at].name: figures[:, at, [censuses - 2, censuses - 1, censuses + column]]
                for at in np.flatnonzero(for_blend[:, column]).tolist()
            }
            estimate = _estimate(blend[:, column], own, inputs, column, method, failures)
            correction = estimate / np.where(blend[:, column] > 0, blend[:, column], 1)
        else:
            without.append(str(year))
        values[:, column] *= correction
    warnings = _warnings(base, lacking, without, failures)
    return Estimates(values, used, notes, warnings, by_name, failures)


def _window(indicator: Indicator, date: int, last_count: int) -> list[int]:
    """The years pooled for ``date``. A series may end a little before it."""
    first = max(date - _MOST_YEARS_LATE, last_count + 1 if date > last_count else 0)
    years = [year for year in indicator.years if first <= year <= date]
    window = [max(years)] if years else []
    while window and len(window) < _POOLED_YEARS and window[0] - 1 in indicator.years:
        window.insert(0, window[0] - 1)
    return window


def _describe(indicator: Indicator, dates: Sequence[int], windows: Sequence[list[int]]) -> str:
    spans = ["-".join(map(str, dict.fromkeys(x[:1] + x[-1:]))) or tr("none") for x in windows]
    used = "; ".join(f"{date}: {span}" for date, span in zip(dates, spans, strict=True))
    return tr("Years of {name} for {used}.", name=indicator.name, used=used)


def _pooled(indicator: Indicator, windows: Sequence[list[int]], directory: Directory) -> Floats:
    """Areas x dates: the mean of the years that each area has, or zero."""
    sums, years = np.zeros((2, len(directory.areas), len(windows)))
    headings = [list(map(Heading, window)) for window in windows]
    for area in (area for table in indicator.tables for area in table.areas):
        if (index := directory.find(area, indicator.name)) is not None:
            known = [[area.counts[h] for h in own if h in area.counts] for own in headings]
            sums[index] += list(map(sum, known))
            years[index] += list(map(len, known))
    return np.asarray(sums / np.maximum(years, 1))


def by_blend(inputs: Inputs, column: int, indicators: Floats) -> Floats:
    """Each area's estimate for one of the targets."""
    totals = [(group, own[column]) for group, own in inputs.totals_of_group.items()]
    arguments = inputs.history, inputs.history_years, inputs.target_years[column], totals
    return np.ravel(call("BLEND_ESTIMATE", *arguments, indicators, inputs.groups))


def _estimate(
    blend: Floats,
    figures: Floats,
    inputs: Inputs,
    column: int,
    method: Method,
    failures: dict[str, str],
) -> Floats:
    """``figures`` is areas x indicators x (censuses + 1). A failed regression leaves the blend."""
    if not method.regression:
        return by_blend(inputs, column, figures.reshape(len(blend), -1))
    year = inputs.target_years[column]
    totals = {group: own[column] for group, own in inputs.totals_of_group.items()}
    result, groups = blend.copy(), np.array(inputs.groups)
    for group, total in totals.items():
        if (own := groups == group).sum() == 1 or group in inputs.groups_of_new_areas:
            continue
        arguments = *inputs.both_counts[own].T, *np.moveaxis(figures[own, :, -3:], 2, 0)
        try:
            rows = call(
                "SYMPTOMATIC_ESTIMATE",
                *arguments,
                *inputs.both_years,
                year,
                total,
                method.regression,
            )
            result[own] = np.ravel(rows)
        except XlprojError as error:
            failures[group] = str(error)
    return result


def _warnings(
    base: Base, lacking: Mask, without: list[str], failures: dict[str, str]
) -> list[XlprojWarning]:
    cause = N_("An indicator is missing or zero, so it was not used there.")
    found = list(Figures(names=base.every_area).about_areas(NoCountWarning, lacking, cause))
    if without:
        text = tr(
            "No indicator for {years}. {years:It follows|They follow} the blend, with the"
            " correction of the last earlier target year that has one, if any.",
            years=listed(without),
        )
        found.append(NoCountWarning(text))
    for parent, cause in failures.items():
        text = tr(
            'No regression in "{parent}", so it follows the blend. {cause}',
            parent=parent,
            cause=cause,
        )
        found.append(MethodWarning(text, parents=[parent]))
    return found
