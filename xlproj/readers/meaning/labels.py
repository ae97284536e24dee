"""Where an area has several rows for one count: what tells them apart, and which to take."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from xlproj.cells.text import listed
from xlproj.language import tr
from xlproj.methods.arrays import Indices, Mask
from xlproj.readers import sums, words
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.meaning.periods import age_of, headings_of
from xlproj.readers.meaning.selection import Selection
from xlproj.readers.shape.observations import Column, combined, numbered
from xlproj.readers.tidy import PARTS
from xlproj.readers.words import as_text, plain

_ALIKE = 0.1
"""Figures that typically differ by less are versions of one another, and not parts."""
_NEARLY_ALL = 0.9


def one_row_for_each_count(table: Selection, area_of: Indices, is_area: Mask) -> Indices:
    """The rows' keys, which two share only by a slip, or as totals or namesakes do.

    The arguments have an item for each row of the sheet.
    """
    _find_parts(table, combined(area_of[table.rows], headings_of(table)[1]))
    while True:
        areas, added = area_of[table.rows], [x.coded(table.rows)[1] for x in table.added]
        keys = combined(areas, headings_of(table)[1], *added)
        if not (repeats := (np.bincount(keys)[keys] > 1) & is_area[table.rows]).any():
            return keys
        if not _take_a_whole(table, keys, areas):
            break
    differing = _varying(keys, numbered(table.rough()[:, 0].tolist())[1] * repeats)
    if 2 * len(differing) > len(np.unique(keys)) and (doubt := which_rows(table, keys, True)):
        raise doubt
    return keys


def _find_parts(table: Selection, keys: Indices) -> None:
    """Gives a role to the columns of sex and of situation, unless they only describe each area."""
    for kind in PARTS:
        settled = [] if table.choices.keeps_apart(kind) else table.told + table.added
        for column in table.labels + table.added:
            if column in settled or not words.parts_of(set(column.sample), kind):
                continue
            values, codes = column.coded(table.rows)
            is_named = len(as_text(values[0])) > 1 or column.says(words.SEX)
            is_part = is_named if len(values) == 1 else len(_varying(keys, codes))
            if is_part and words.parts_of(values, kind):
                table.roles.setdefault(kind, column)
                at = len(table.account.titles) if column.index < len(table.grid[0]) else 0
                table.account.titles[at:at] = map(as_text, values)  # the file's own words win
    table.added = [x for x in table.added if x not in table.roles.values()]


def _take_a_whole(table: Selection, keys: Indices, areas: Indices) -> bool:
    """Keeps only the rows of the whole, if some column has them for every area."""
    for column in _separators(table, keys):
        if (whole := table.whole_in(column, keys)) is not None:
            values, codes = column.coded(table.rows)
            if len(np.unique(areas[codes == values.index(whole)])) == len(np.unique(areas)):
                table.only(column, [whole])
                return True
    return False


def _separators(table: Selection, keys: Indices) -> list[Column]:
    """The fewest columns that tell apart the rows with one key, as far as any do."""
    columns = [*table.labels, *filter(None, [table.roles.get("year")])]
    codes = {column: column.coded(table.rows)[1] for column in columns}
    needed = [column for column in columns if len(_varying(keys, codes[column]))]

    def told_apart(some: list[Column]) -> int:
        return len(np.unique(combined(keys, *map(codes.__getitem__, some))))

    def unlikeliness(column: Column) -> tuple[bool, bool, int, bool]:
        is_known = column.says(words.VERSION, words.BREAKDOWN, words.VARIABLE)
        has_blanks = len(column.sample) < len(column.sampled)
        return not is_known, has_blanks, int(codes[column].max()), column.is_numeric

    most = told_apart(needed)
    for column in sorted(needed, key=unlikeliness)[::-1]:
        if told_apart(rest := [other for other in needed if other is not column]) == most:
            needed = rest
    return needed


def _varying(keys: Indices, codes: Indices) -> Indices:
    """The keys whose rows have different codes."""
    any_code = np.zeros(keys.max() + 1, dtype=np.intp)
    any_code[keys] = codes
    return np.unique(keys[any_code[keys] != codes])


def which_rows(table: Selection, keys: Indices, is_general: bool = False) -> Doubt | None:
    """``is_general`` says that most areas have several rows, so they are hardly namesakes."""
    if not (columns := _separators(table, keys)):
        return None
    versions = [column for column in columns if _are_versions(table, keys, column)]
    column, count = (versions or columns)[0], len(np.unique(keys))
    values = listed(list(map(as_text, column.coded(table.rows)[0])))
    question = tr("an area has a row for each {column}: {values}.", column=column, values=values)
    if versions:
        return Doubt(question, _each_value(table, keys, column, _NEARLY_ALL))
    add, is_breakdown = (
        table.on_columns("add", *columns, *_odd_ages(table)),
        column.says(words.BREAKDOWN),
    )
    apart = list(_as_areas(table, keys, column)) if len(columns) == 1 else []
    # One value is everybody only if it is of some variable, and not of a race or a zone.
    may_be_variables = len(columns) == 1 and not (
        column.is_numeric or is_breakdown or (apart and count == 1)
    )
    each = _each_value(table, keys, column, 1) if may_be_variables else []
    if count > 1 and (is_general or "code" in table.roles):
        return Doubt(question, [add, *apart, *each])
    are_parts = is_general or is_breakdown or "code" in table.roles
    return Doubt(question, [*apart, *each, add] if are_parts else apart)


def _are_versions(table: Selection, keys: Indices, column: Column) -> bool:
    """Such as rounds, dates or variables. To add them would count people twice, or mix things."""
    if column.says(words.BREAKDOWN):
        return False
    values, codes = column.coded(table.rows)
    is_named = column.says(words.VERSION, words.VARIABLE, words.YEAR)
    is_mixed = any(words.NOT_A_COUNT.search(plain(x)) for x in values)
    if is_named or is_mixed or all(x == "" or words.year_of(x) for x in values):
        return True
    sizes, order = table.rough()[:, 0], np.lexsort((codes, keys))
    pairs = (np.diff(keys[order]) == 0) & (np.diff(codes[order]) != 0)
    one, other = sizes[order][:-1][pairs], sizes[order][1:][pairs]
    return bool(np.median(np.abs(one - other) / np.maximum(one + other, 1)) < _ALIKE / 2)


def _each_value(table: Selection, keys: Indices, column: Column, least: float) -> list[Remedy]:
    """Those that leave at ``least`` this share of the areas; of them, any that name everybody."""
    values, codes = column.coded(table.rows)
    labels, groups = list(map(as_text, values)), defaultdict(list)
    if column is table.roles.get("year"):  # one date in each year
        labels = [x.replace(str(words.year_of(x)), "").strip("/-. ") for x in labels]
    for label, value in zip(labels, values, strict=True):
        groups[label].append(value)
    reach = np.bincount(np.unique(keys * len(groups) + numbered(labels)[1][codes]) % len(groups))
    wanted = least * len(np.unique(keys))
    found = [label for label, count in zip(groups, reach, strict=True) if label and count >= wanted]
    if not table.choices.any_figures:
        found = [x for x in found if not words.is_not_everybody(plain(x))] or found
        found = [x for x in found if words.PEOPLE.search(plain(x))] or found
    return [table.on_values(column, groups[label], label) for label in found]


def _as_areas(table: Selection, keys: Indices, column: Column) -> Iterator[Remedy]:
    """The rows may be of different areas, unless every area has the same values."""
    values, areas = len(column.coded(table.rows)[0]), len(np.unique(keys))
    is_finer = values > max(areas, 2) and (areas == 1 or 2 * values * areas > 3 * len(keys))
    is_part = "code" in table.roles and column.says(words.BREAKDOWN)
    if (is_finer or values == len(keys) > 2) and not is_part:
        coarser = table.roles.get("code", table.roles.get("name"))
        if column.is_numeric or not coarser:
            yield table.on_columns("code", column)
        else:
            yield replace(
                table.on_columns("name", column), then=table.on_columns("parent", coarser)
            )
    if "code" not in table.roles and (areas == 1 or values * areas > len(keys)):
        yield table.on_columns("parent", column)


def _odd_ages(table: Selection) -> list[Column]:
    """The column of ages, if they are not those of a whole population, as with voters."""
    if not (column := table.roles.get("age")) or table.whole_in(column) is not None:
        return []
    labels = frozenset(map(age_of, set(column.at(table.rows))))
    return [column] if sums.cover(labels, labels)[1] == 0 else []
