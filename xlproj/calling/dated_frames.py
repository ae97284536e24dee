"""The years in pandas labels, held against the years that the call was given."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from xlproj.calling.declaration import Argument, Function
from xlproj.calling.roles import Role
from xlproj.cells import dated
from xlproj.cells.grid import as_grid
from xlproj.cells.kinds import IndicatorBlocks, Towns
from xlproj.cells.layout import Axis
from xlproj.cells.parents import PerParent
from xlproj.cells.text import listed
from xlproj.cells.years import read_years
from xlproj.errors import InputError, LabelWarning, XlprojWarning
from xlproj.language import tr


def in_order_of_years(
    function: Function, given: Mapping[str, Any], doubts: list[XlprojWarning]
) -> dict[str, Any]:
    """The arguments with years as plain cells, and figures labelled by year put in their order."""
    result, counted = dict(given), [0.0]
    years: dict[Axis | str | None, list[float]] = {}
    for argument in function.arguments:
        if argument.kind.holds_years and given.get(argument.name) is not None:
            result |= _sharing_an_index(function, result, argument)
            grid = as_grid(argument.name, result[argument.name])
            result[argument.name] = grid.rows
            own = read_years(grid)[0].ravel().tolist()
            years[argument.kind.axes[0] if argument.kind.axes else argument.name] = own
            counted += own if argument.role is Role.YEARS else []
    for argument in function.arguments:
        name, value, kind = argument.name, result.get(argument.name), argument.kind
        if not isinstance(value, pd.Series | pd.DataFrame):
            continue
        if wanted := years.get(kind.axes[-1] if kind.axes else kind.dated_by):
            dimension = _dimension_of_dates(argument, given)
            result[name] = _matched(argument, value, dimension, wanted, max(counted), doubts)
        elif isinstance(kind, IndicatorBlocks) and value.ndim == 2:
            dates = [*years.get(Axis.CENSUSES, ()), *years.get("target_year", ())]
            for start in range(0, value.shape[1], len(dates) or 1):
                block = value.columns[start : start + len(dates)]
                doubts += _out_of_order(name, dated.years_in(block), dates)
    doubts += _numbered_arguments(given, years)
    return result


def _dimension_of_dates(argument: Argument, given: Mapping[str, Any]) -> int:
    """Where a pandas argument has its dates: 0 along its index, or 1 across its columns."""
    value = given[argument.name]
    may_be_list = isinstance(argument.kind, Towns) or (
        isinstance(argument.kind, PerParent) and given.get("parents") is None
    )
    return 0 if may_be_list and value.size == len(value) else 1


def _sharing_an_index(
    function: Function, given: Mapping[str, Any], years: Argument
) -> dict[str, Any]:
    """A Series of years, and the figures that have its labels, put in one order."""
    series, axes = given[years.name], years.kind.axes
    if isinstance(series, pd.DataFrame):
        series = series.squeeze()
    if not (axes and isinstance(series, pd.Series) and series.index.is_unique):
        return {}
    found: dict[str, Any] = {}
    for argument in function.arguments:
        value = given.get(argument.name)
        is_labelled = isinstance(value, pd.Series | pd.DataFrame) and argument is not years
        if not (is_labelled and argument.kind.axes[-1:] == axes):
            continue
        dimension = _dimension_of_dates(argument, given)
        assert value is not None
        own = value.axes[dimension] if dimension < value.ndim else pd.Index([])
        if len(own) != len(series) or set(own) != set(series.index):
            continue
        if axes == (Axis.CENSUSES,):
            dates = read_years(as_grid(years.name, series))[0].ravel()
            if isinstance(own, pd.RangeIndex) and (np.diff(dates) > 0).all():
                continue  # counts with no labels, beside years that were sorted to suit them
            series = series.iloc[np.argsort(dates)]
        found |= {years.name: series, argument.name: value.reindex(series.index, axis=dimension)}
    return found


def _matched(
    argument: Argument,
    value: Any,
    dimension: int,
    wanted: Sequence[float],
    last_count: float,
    doubts: list[XlprojWarning],
) -> Any:
    name, is_totals = argument.name, isinstance(argument.kind, PerParent)
    is_list = dimension == 0 and len(value) > 1
    if dimension == 0 and not dated.years_in(value.index):
        dimension = 1
    if dimension == 1 and (value.ndim == 1 or (value.shape[1] == 1 and is_list)):
        # Totals made from a count keep its name, so only a later year is worth a warning.
        if is_totals and (year := dated.year_in(_only_label(value)) or 0) > last_count:
            doubts += dated.unmatched(name, [year], wanted)
        return value
    labels = value.axes[dimension]
    if not (labelled := dated.years_in(labels)):
        return value
    # A year among other words, as in "rev_2024" or "V2007", need not be the year of the figures.
    is_bare = not any(isinstance(label, str) and not label.isdigit() for label in labels)
    doubts += dated.unmatched(name, labelled, wanted)
    if not (is_bare or {year // 1 for year in labelled} & {year // 1 for year in wanted}):
        return value
    is_certain = is_totals and is_bare and min(labelled) > last_count
    places = dated.places_of(name, labelled, wanted, dated.NEAR_YEARS if is_certain else math.inf)
    taken = value.set_axis(range(len(labels)), axis=dimension).reindex(places, axis=dimension)
    return taken.set_axis([labels[at] if at >= 0 else None for at in places], axis=dimension)


def _numbered_arguments(
    given: Mapping[str, Any], years: Mapping[Axis | str | None, list[float]]
) -> list[LabelWarning]:
    """The doubts about pop0 and pop1, and the like, when each is named after a different year."""
    found = []
    for stem in ("pop", "total", "x"):
        names = [name for number in "012" if given.get(name := stem + number) is not None]
        labelled = dated.years_in(_only_label(given[name]) for name in names)
        if len(labelled) < 2:
            continue
        wanted = [year for name in names for year in years.get(f"year{name[-1]}", [])]
        if falling := _out_of_order(", ".join(names), labelled, wanted):
            found += falling
        elif stem != "x":  # an indicator may be of a year near the count
            for name, label, year in zip(names, labelled, wanted, strict=False):
                found += dated.unmatched(name, [label], [year])
    return found


def _only_label(value: Any) -> object:
    if isinstance(value, pd.DataFrame):
        found = {dated.year_in(label) for label in value.columns}
        return found.pop() if len(found) == 1 else None
    return value.name if isinstance(value, pd.Series) else None


def _out_of_order(
    name: str, labelled: Sequence[float], wanted: Sequence[float]
) -> list[LabelWarning]:
    """Judge years that do not rise, a backcast or a slip, by the years that the call was given."""
    if list(labelled) == sorted(labelled):
        return []
    labels = listed([f"{year:g}" for year in labelled])
    if sorted(year // 1 for year in labelled) == [year // 1 for year in wanted]:
        text = tr(
            "{name}: the labels are {labels}. Give the earliest first.", name=name, labels=labels
        )
        raise InputError(text)
    text = tr(
        "{name}: the labels are {labels}, and the figures were taken in that order. Unless you are"
        " projecting backwards, give the earliest first.",
        name=name,
        labels=labels,
    )
    return [LabelWarning(text)]
