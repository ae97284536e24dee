"""The ages in a DataFrame's column labels, held against the groups that the call needs."""

import re
from collections.abc import Mapping
from typing import Any

import pandas as pd

from xlproj.calling.declaration import Function
from xlproj.cells.ages import group_of, read_groups
from xlproj.cells.grid import as_grid
from xlproj.cells.kinds import FiveYearGroups
from xlproj.cells.text import fold
from xlproj.errors import InputError, LabelWarning, XlprojWarning
from xlproj.language import tr

_MOST_GROUPS = 30
"""With this many columns, 0, 1, 2... are single years of age, and do not number the groups."""


def in_order_of_ages(
    function: Function, given: Mapping[str, Any], doubts: list[XlprojWarning]
) -> dict[str, Any]:
    result = dict(given)
    for argument in function.arguments:
        value = given.get(argument.name)
        if isinstance(argument.kind, FiveYearGroups) and isinstance(value, pd.DataFrame):
            doubts += _not_five_year_groups(argument.name, value.columns)
    if isinstance(pops := given.get("pops"), pd.DataFrame) and "new_ages" in given:
        result |= {name: as_grid(name, given[name]).rows for name in ("ages", "new_ages")}
        wanted = read_groups(as_grid("ages", given["ages"]))[:, 0].tolist()
        result["pops"] = _matched(pops, wanted, doubts)
    return result


def _matched(pops: pd.DataFrame, wanted: list[float], doubts: list[XlprojWarning]) -> pd.DataFrame:
    firsts = [group[0] for group in map(group_of, pops.columns) if group]
    if len(firsts) < pops.shape[1] or firsts == wanted or isinstance(pops.columns, pd.RangeIndex):
        return pops
    if sorted(firsts) == sorted(wanted):
        return pops.iloc[:, list(map(firsts.index, wanted))]
    text = tr("The columns of pops are labelled with other groups than ages.")
    if _are_ages(pops.columns):
        raise InputError(text)
    doubts.append(_taken_as_given(text))
    return pops


def _not_five_year_groups(name: str, labels: pd.Index) -> list[LabelWarning]:
    """Warn of labels that are not five-year groups. Raises if surely other ages, or a total."""
    found = [re.search(r"(?<!\d)\d{1,3}(?!\d)", str(label)) for label in labels]
    ages = [int(match[0]) for match in found if match]
    is_numbering = ages in (list(range(len(labels))), list(range(1, len(labels) + 1)))
    if not ages or len(ages) < len(labels) - 1 or (is_numbering and len(ages) < _MOST_GROUPS):
        return []
    for place, (label, match) in enumerate(zip(labels, found, strict=True)):
        if match and int(match[0]) in (5 * place, 5 * (place or 1)):  # the first may be "under 5"
            continue
        text = tr(
            '{name}: the column "{label}" stands where the group from {age} should. Give'
            " five-year groups in order, from 0-4.",
            name=name,
            label=label,
            age=5 * place,
        )
        if "total" in fold(str(label)) or (match and _are_ages(labels)):
            raise InputError(text)
        return [_taken_as_given(text)]
    return []


def _are_ages(labels: pd.Index) -> bool:
    """Whether labels are ages: from birth, or ranges. Names such as V035 are neither."""
    groups = [group for group in map(group_of, labels) if group]
    are_ranges = all(after - first > 1 for first, after in groups)
    return len(groups) >= max(len(labels) - 1, 1) and (are_ranges or min(groups)[0] == 0)


def _taken_as_given(doubt: str) -> LabelWarning:
    return LabelWarning(f"{doubt} {tr('The columns were taken in the order given.')}")
