"""The years and ages in pandas labels, held against the years that the call was given."""

import re
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

import pandas as pd

from xlproj.calling.declaration import Argument, Function
from xlproj.calling.roles import Role
from xlproj.cells import dated
from xlproj.cells.ages import group_of, read_groups
from xlproj.cells.grid import as_grid
from xlproj.cells.kinds import FiveYearGroups, IndicatorBlocks, Towns
from xlproj.cells.layout import Axis
from xlproj.cells.parents import PerParent
from xlproj.cells.years import read_years
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.arrays import Floats


def in_order_of_years(function: Function, given: Mapping[str, Any]) -> dict[str, Any]:
    """Years become plain cells, and whatever is labelled with years follows them."""
    result, counted = dict(given), [0.0]
    years: dict[Axis | str | None, list[float]] = {}
    for argument in function.arguments:
        if argument.kind.holds_years and given.get(argument.name) is not None:
            grid = as_grid(argument.name, given[argument.name])
            result[argument.name] = grid.rows
            own = read_years(grid)[0].ravel().tolist()
            years[argument.kind.axes[0] if argument.kind.axes else argument.name] = own
            counted += own if argument.role is Role.YEARS else []
    for argument in function.arguments:
        value, kind = result.get(argument.name), argument.kind
        if not isinstance(value, pd.Series | pd.DataFrame):
            continue
        if wanted := years.get(kind.axes[-1] if kind.axes else kind.dated_by):
            is_list = isinstance(kind, Towns) or (
                isinstance(kind, PerParent) and given.get("parents") is None
            )
            result[argument.name] = _matched(argument, value, wanted, is_list, max(counted))
        elif isinstance(kind, FiveYearGroups) and value.ndim == 2:
            _require_five_year_groups(argument.name, value.columns)
        elif isinstance(kind, IndicatorBlocks) and value.ndim == 2:
            width = len(years.get(Axis.CENSUSES, ())) + 1
            for start in range(0, value.shape[1], width):
                _require_rising(argument.name, dated.years_in(value.columns[start : start + width]))
    _check_numbered_arguments(given, years)
    if isinstance(pops := given.get("pops"), pd.DataFrame) and "new_ages" in given:
        result |= {name: as_grid(name, given[name]).rows for name in ("ages", "new_ages")}
        result["pops"] = _in_order_of_ages(pops, read_groups(as_grid("ages", given["ages"])))
    return result


def _matched(
    argument: Argument, value: Any, wanted: Sequence[float], is_list: bool, last_count: float
) -> Any:
    is_totals = isinstance(argument.kind, PerParent)
    if is_list and value.size == len(value) and dated.years_in(value.index):
        return _taken(argument.name, value, 0, wanted)
    if value.ndim == 1:
        # Totals made from a count keep its name, so only a later year is taken at its word.
        if is_totals and (year := dated.year_in(value.name) or 0) > last_count:
            dated.places_of(argument.name, [year], wanted)
        return value
    start = int(is_totals and not is_list and not dated.year_in(value.columns[0]))
    if not dated.years_in(value.columns[start:]):
        return value
    taken = _taken(argument.name, value.iloc[:, start:], 1, wanted)
    return pd.concat([value.iloc[:, :start], taken], axis=1) if start else taken


def _taken(name: str, value: Any, dimension: int, wanted: Sequence[float]) -> Any:
    labels = value.axes[dimension]
    places = dated.places_of(name, dated.years_in(labels), wanted)
    taken = value.set_axis(range(len(labels)), axis=dimension).reindex(places, axis=dimension)
    return taken.set_axis([labels[at] if at >= 0 else None for at in places], axis=dimension)


def _check_numbered_arguments(
    given: Mapping[str, Any], years: Mapping[Axis | str | None, list[float]]
) -> None:
    """Such as pop0 and pop1, when each is a column named after a different year."""
    for stem in ("pop", "total", "x"):
        names = [name for number in "012" if given.get(name := stem + number) is not None]
        labelled = dated.years_in(_only_label(given[name]) for name in names)
        if len(labelled) < 2:
            continue
        _require_rising(", ".join(names), labelled)
        for name, year in zip(names, labelled, strict=True):
            if stem != "x":  # an indicator may be of a year near the count
                dated.places_of(name, [year], years.get(f"year{name[-1]}", []))


def _only_label(value: Any) -> object:
    if isinstance(value, pd.DataFrame):
        found = {dated.year_in(label) for label in value.columns}
        return found.pop() if len(found) == 1 else None
    return value.name if isinstance(value, pd.Series) else None


def _require_rising(name: str, years: Sequence[float]) -> None:
    for earlier, later in pairwise(years):
        if later < earlier:
            raise InputError(
                tr(
                    "{name}: the labels put {earlier} before {later}. Give the earliest first.",
                    name=name,
                    earlier=earlier,
                    later=later,
                )
            )


def _in_order_of_ages(pops: pd.DataFrame, groups: Floats) -> pd.DataFrame:
    own = [group_of(label) for label in pops.columns]
    firsts, wanted = [group[0] for group in own if group], groups[:, 0].tolist()
    if len(firsts) < len(own) or firsts == wanted or isinstance(pops.columns, pd.RangeIndex):
        return pops
    if sorted(firsts) != sorted(wanted):
        raise InputError(tr("The columns of pops are labelled with other groups than ages."))
    return pops.iloc[:, list(map(firsts.index, wanted))]


def _require_five_year_groups(name: str, labels: pd.Index) -> None:
    found = [re.search(r"(?<!\d)\d{1,3}(?!\d)", str(label)) for label in labels]
    ages = [int(match[0]) for match in found if match]
    is_numbering = ages in (list(range(len(labels))), list(range(1, len(labels) + 1)))
    if len(ages) < len(labels) - 1 or (is_numbering and len(ages) < 30):
        return
    for place, (label, match) in enumerate(zip(labels, found, strict=True)):
        # The first group may be "under 5", and one label with no age is likely a total.
        if ages and (not match or int(match[0]) not in (5 * place, 5 * (place or 1))):
            raise InputError(
                tr(
                    '{name}: the column "{label}" stands where the group from {age} should. Give'
                    " five-year groups in order, from 0-4.",
                    name=name,
                    label=label,
                    age=5 * place,
                )
            )
