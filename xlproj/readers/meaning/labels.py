"""Where an area has several rows for one count: what tells them apart, and which to take."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from xlproj.cells.text import listed
from xlproj.language import tr
from xlproj.methods.arrays import Indices
from xlproj.readers import sums, words
from xlproj.readers.cells.grid import Cell
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.meaning.selection import Selection
from xlproj.readers.shape.observations import Column, combined, numbered
from xlproj.readers.words import as_text, plain

_ALIKE = 0.1
"""Figures that typically differ by less are versions of one another, and not parts."""


def find_parts(selection: Selection, keys: Indices) -> None:
    """Gives a role to the columns of sex and of situation, unless they only describe each area."""
    for kind in ("sex", "situation"):
        for column in selection.labels + selection.added:
            if column.distinct > 3 or not words.parts_of(set(column.sample), kind):
                continue
            values, codes = column.coded(selection.rows)
            is_wanted = getattr(selection.choices, f"by_{kind}")
            if column in selection.told + selection.added and not is_wanted:
                continue
            is_initial = len(values) == 1 and len(as_text(values[0])) == 1
            if is_initial and not words.SEX.search(column.own):
                continue
            if words.parts_of(values, kind) and (len(values) == 1 or _parts(keys, codes)):
                selection.roles.of.setdefault(kind, column)
    selection.added = [x for x in selection.added if x not in selection.roles.of.values()]


def take_a_whole(selection: Selection, keys: Indices, areas: Indices) -> bool:
    """Keeps only the rows of the whole, if some column has them for every area."""
    for column in separators(selection, keys):
        if (whole := selection.whole_in(column, keys)) is not None:
            values, codes = column.coded(selection.rows)
            if len(np.unique(areas[codes == values.index(whole)])) == len(np.unique(areas)):
                selection.only(column, [whole])
                return True
    return False


def separators(selection: Selection, keys: Indices) -> list[Column]:
    """The fewest columns that tell apart the rows with one key, as far as any do."""
    columns = [*selection.labels, *filter(None, [selection.roles.of.get("year")])]
    codes = {column: column.coded(selection.rows)[1] for column in columns}
    needed = [column for column in columns if _parts(keys, codes[column])]

    def told_apart(some: list[Column]) -> int:
        return len(np.unique(combined(keys, *map(codes.__getitem__, some))))

    def unlikeliness(column: Column) -> tuple[bool, bool, int, bool]:
        is_known = any(
            x.search(column.own) for x in (words.VERSION, words.BREAKDOWN, words.VARIABLE)
        )
        has_blanks = len(column.sample) < len(column.sampled)
        return not is_known, has_blanks, int(codes[column].max()), column.is_numeric

    most = told_apart(needed)
    for column in sorted(needed, key=unlikeliness)[::-1]:
        if told_apart(rest := [other for other in needed if other is not column]) == most:
            needed = rest
    return needed


def _parts(keys: Indices, codes: Indices) -> bool:
    """Whether some rows with one key have different codes."""
    any_code = np.zeros(keys.max() + 1, dtype=np.intp)
    any_code[keys] = codes
    return bool((any_code[keys] != codes).any())


def which_rows(selection: Selection, keys: Indices, *, is_general: bool) -> Doubt | None:
    """``is_general`` says that most areas have several rows, so they are hardly namesakes."""
    columns = separators(selection, keys)
    if not columns:
        return None
    versions = [column for column in columns if _are_versions(selection, keys, column)]
    column = (versions or columns)[0]
    values = listed(list(map(as_text, column.coded(selection.rows)[0])))
    question = tr("an area has a row for each {column}: {values}.", column=column, values=values)
    if versions:
        return Doubt(question, list(_each_value(selection, keys, column)))
    handles = list(map(selection.table.handle, columns + _odd_ages(selection)))
    add = Remedy(
        "add", handles, tr("to add those of each {column}", column=listed([*map(str, columns)]))
    )
    apart = list(_as_areas(selection, keys, column)) if len(columns) == 1 else []
    each = (
        list(_each_value(selection, keys, column))
        if len(columns) == 1 and not (column.is_numeric or words.SEX.search(column.own))
        else []
    )
    if "code" in selection.roles.of or (is_general and keys.max() > 0):
        return Doubt(question, [*apart, add] if len(np.unique(keys)) == 1 else [add, *apart, *each])
    return Doubt(
        question,
        [*apart, *each, add] if is_general or words.BREAKDOWN.search(column.own) else apart,
    )


def _are_versions(selection: Selection, keys: Indices, column: Column) -> bool:
    """Such as rounds, dates or variables. To add them would count people twice, or mix things."""
    if words.BREAKDOWN.search(column.own):
        return False
    values, codes = column.coded(selection.rows)
    is_named = words.VERSION.search(column.own) or words.VARIABLE.search(column.own)
    is_dated = column is selection.roles.of.get("year") or words.YEAR.search(column.own)
    if is_named or is_dated or any(words.NOT_A_COUNT.search(plain(x)) for x in values):
        return True
    sizes, order = selection.rough()[:, 0], np.lexsort((codes, keys))
    pairs = (np.diff(keys[order]) == 0) & (np.diff(codes[order]) != 0)
    one, other = sizes[order][:-1][pairs], sizes[order][1:][pairs]
    return bool(np.median(np.abs(one - other) / np.maximum(one + other, 1)) < _ALIKE / 2)


def _each_value(selection: Selection, keys: Indices, column: Column) -> Iterator[Remedy]:
    """Those that leave the most areas, and first any that names people."""
    values, codes = column.coded(selection.rows)
    is_date = column is selection.roles.of.get("year")
    groups: dict[str, list[Cell]] = defaultdict(list)
    labels = [
        words.without_years(as_text(x)).strip("/-. ") if is_date else as_text(x) for x in values
    ]
    for label, value in zip(labels, values, strict=True):
        groups[label].append(value)
    pairs = np.unique(keys * len(groups) + numbered(labels)[1][codes])
    reach = dict(zip(groups, np.bincount(pairs % len(groups)).tolist(), strict=True))

    def unlikeliness(label: str) -> tuple[bool, bool]:
        return bool(words.NOT_A_COUNT.search(plain(label))), not words.PEOPLE.search(plain(label))

    is_version = _are_versions(selection, keys, column)
    wanted = max(reach.values()) * 0.9 if is_version else len(np.unique(keys))
    for label in sorted((x for x in groups if reach[x] >= wanted), key=unlikeliness):
        conditions = [selection.condition(column, value) for value in groups[label]]
        yield Remedy("where", conditions, tr("only {column} {value}", column=column, value=label))


def _as_areas(selection: Selection, keys: Indices, column: Column) -> Iterator[Remedy]:
    """The rows may be of different areas, unless every area has the same values."""
    values, handle = column.coded(selection.rows)[0], [selection.table.handle(column)]
    roles, areas = selection.roles.of, len(np.unique(keys))
    is_finer = (len(values) > max(areas, 2) and 2 * len(values) * areas > 3 * len(keys)) or (
        areas == 1 and len(values) > 2
    )
    if is_finer or len(values) == len(keys) > 2:
        label, coarser = (
            tr("each {column} is an area", column=column),
            roles.get("code", roles.get("name")),
        )
        if column.is_numeric or not coarser:
            yield Remedy("code", handle, label)
        else:
            within = tr("within its {column}", column=coarser)
            yield Remedy(
                "name",
                handle,
                label,
                then=Remedy("parent", [selection.table.handle(coarser)], within),
            )
    if "code" not in roles and (areas == 1 or len(values) * areas > len(keys)):
        yield Remedy("parent", handle, tr("each {column} is a parent", column=column))


def _odd_ages(selection: Selection) -> list[Column]:
    """The column of ages, if they are not those of a whole population, as with voters."""
    if not (column := selection.roles.of.get("age")):
        return []
    labels = frozenset(
        words.age_in(plain(x))[0] or as_text(x) for x in set(column.at(selection.rows))
    )
    return (
        [column]
        if sums.cover(labels, labels)[1] == 0 and selection.whole_in(column) is None
        else []
    )
