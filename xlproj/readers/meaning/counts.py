"""A sheet's table: its titles, the columns with a role, and those that hold the counts."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.subtotals import total_rows
from xlproj.readers import words
from xlproj.readers.cells.numbers import rough_count
from xlproj.readers.doubts import Doubt, NoTable, Remedy
from xlproj.readers.meaning import roles
from xlproj.readers.shape.header import header_rows
from xlproj.readers.shape.observations import Column, columns_of, find, handle, named
from xlproj.readers.sheets import Sheet
from xlproj.readers.tidy import Choices, Heading, several
from xlproj.readers.words import as_text, plain

_PARTS = ("urbana", "rural", "urban")
_WITH_YEAR = re.compile(r"(.+)=(\d{4})")
_AREA_IN_TITLE = re.compile(r"([^:]+):\s*(.+)")


@dataclass
class Structure:
    """The columns of one heading are added. ``only_area`` stands in for a column of areas."""

    first_row: int
    titles: list[str]
    columns: list[Column]
    roles: dict[str, Column]
    candidates: list[Column]
    counts: dict[Heading, list[Column]] = field(default_factory=dict)
    only_area: str = ""

    @property
    def by_age(self) -> bool:
        return "age" in self.roles or any(heading.age for heading in self.counts)

    @property
    def count_columns(self) -> list[Column]:
        return [column for group in self.counts.values() for column in group]

    @property
    def unused(self) -> list[Column]:
        taken = {column.index for column in [*self.roles.values(), *self.count_columns]}
        return [column for column in self.columns if column.index not in taken]

    @property
    def others(self) -> list[Column]:
        """Those that may tell apart the rows of one area, such as sex, or give a row's level."""
        return [
            c
            for c in self.unused
            if c not in self.candidates
            or (c.distinct < 9 and c.heading == Heading(0) and 2 * c.distinct < len(c.sample))
        ]


def find_structure(sheet: Sheet, choices: Choices) -> Structure:
    structure = _with_roles(sheet, choices)
    wanted = several(choices.column)
    picks = [_picked(structure, name) for name in wanted] or [structure.candidates]
    for candidates in picks:
        chosen = _by_sex(candidates) if choices.by_sex else {}
        for heading, column in (chosen or _choose(candidates, structure.columns)).items():
            group = structure.counts.setdefault(heading, [])
            group += [column] * all(column.index != other.index for other in group)
    for group in structure.counts.values():
        if whole := _sum_of_others(group):
            raise InputError(
                tr('--column: "{column}" already holds the others. Name it alone.', column=whole)
            )
    return structure


def count_columns(sheet: Sheet) -> list[Column]:
    """All that could hold counts, before any is chosen."""
    return _likely(_with_roles(sheet, Choices()).candidates)


def _with_roles(sheet: Sheet, choices: Choices) -> Structure:
    top, first = header_rows(sheet.rows, choices.header)
    titles = [as_text(cell) for row in sheet.rows[:top] for cell in row if cell != ""]
    columns = columns_of(sheet.rows, top, first)
    structure = Structure(first, titles, columns, *roles.assign(columns, choices))
    has_areas = bool(structure.roles.keys() & {"code", "name"})
    if not has_areas and structure.roles.keys() & {"year", "age"}:
        structure.only_area = _area_in(titles)
    if not has_areas and "year" in structure.roles and len(columns) == 2:
        structure.only_area = structure.only_area or sheet.name or tr("All areas")
    if not (has_areas or structure.only_area):
        remedy = Remedy("name", (), tr("the column of areas, by header or letter"))
        raise NoTable(tr("no column of areas was found."), [remedy])
    if not (structure.candidates or choices.column):
        remedy = Remedy("column", (), tr("the column of counts, by header or letter"))
        raise NoTable(tr("no column of counts was found."), [remedy])
    return structure


def _area_in(titles: Sequence[str]) -> str:
    """As TabNet writes it: "Município: 110001 Alta Floresta"."""
    facts = filter(None, map(_AREA_IN_TITLE.fullmatch, titles))
    areas = (m[2] for m in facts if any(p.search(plain(m[1])) for p in (words.NAME, words.STATE)))
    return next(areas, "")


def _picked(structure: Structure, name: str) -> list[Column]:
    """By words of the header, or else as any option names a column. "B=2010" gives its year."""
    name, year = match.groups() if (match := _WITH_YEAR.fullmatch(name)) else (name, 0)
    wanted = set(plain(name).split())
    found = [c for c in structure.candidates if wanted and wanted <= set(c.text.split())]
    if not found or (re.fullmatch(r"#\d+|[A-Z]|\d\d?", name) and find(structure.columns, name)):
        found = [named(structure.columns, name, "--column")]
    return [replace(column, year=int(year)) for column in found] if year else found


def _likely(columns: list[Column]) -> list[Column]:
    columns = [c for c in columns if not words.NOT_A_COUNT.search(c.text)] or columns
    return [column for column in columns if column.heading.year] or columns


def _by_sex(candidates: list[Column]) -> dict[Heading, Column]:
    """The plainest column of each sex and of both, if the sexes are in columns."""
    groups = defaultdict(list)
    for column in _likely(candidates):
        groups[column.heading._replace(sex=words.sex_in(column.text))].append(column)
    if not {"M", "F"} <= {heading.sex for heading in groups}:
        return {}
    chosen = {}
    for heading, group in groups.items():
        fewest = min(len(words.qualifiers(column.text)) for column in group)
        if len(found := [c for c in group if len(words.qualifiers(c.text)) == fewest]) > 1:
            raise _which_column(found, candidates)
        chosen[heading] = found[0]
    return chosen


def _choose(candidates: list[Column], columns: Sequence[Column]) -> dict[Heading, Column]:
    candidates = _likely(candidates)
    # Words that every column has, such as the name of what is counted, tell none apart.
    qualifiers = {column: set(words.qualifiers(column.text)) for column in candidates}
    shared = set.intersection(*qualifiers.values())
    whole = {column for column in candidates if qualifiers[column] == shared}
    if not any("pop" in c.text or c.heading != Heading(0) or c.own == "total" for c in whole):
        whole = set()
    # One series through all the years is better than a census spliced into it.
    series = defaultdict(set)
    for column in candidates:
        if "pop" in column.text and not words.sex_in(column.text):
            series[frozenset(qualifiers[column])].add(column)
    years = {column.heading for column in whole}
    longer = [x for x in series.values() if years and years < {column.heading for column in x}]
    if len(longer) == 1 and not any(word in _PARTS for c in longer[0] for word in qualifiers[c]):
        whole = longer[0]
    covered = {column.heading[:2] for column in whole}
    groups = defaultdict(list)
    for column in candidates:
        # A word such as "IBGE" must not cost a year its only column, but an area is no count.
        is_people = "pop" in column.text or words.sex_in(column.text) or _dominates(column, whole)
        if not whole or column in whole or (is_people and column.heading[:2] not in covered):
            groups[column.heading].append(column)
    chosen = (_the_whole(group, heading, columns, qualifiers) for heading, group in groups.items())
    return {heading: column for parts in chosen for heading, column in parts.items()}


def _dominates(column: Column, whole: set[Column]) -> bool:
    """Whether it can be the total of columns of ages, whatever its header."""
    ages = [
        other for other in whole if other.heading.age and other.heading.year == column.heading.year
    ]
    if not ages or column.heading.age or not words.AGE.search(column.text):
        return False
    table = _figures([column, *ages])
    return bool((table[0] >= table[1:].max(axis=0)).all())


def _the_whole(
    group: list[Column],
    heading: Heading,
    columns: Sequence[Column],
    qualifiers: dict[Column, set[str]],
) -> dict[Heading, Column]:
    """The one column that holds everybody, or else one of men and one of women."""
    people = [column for column in group if "pop" in column.text] or group
    fewest = set.intersection(*(qualifiers[column] for column in people))
    for found in (
        people,
        [column for column in people if column.own == "total"],
        [column for column in people if "total" in column.text.split()],
        [column for column in people if qualifiers[column] == fewest and column.parts],
        [whole] if len(people) > 2 and (whole := _sum_of_others(people)) else [],
    ):
        if len(found) == 1:
            return {heading: found[0]}
    sexes = words.sexes_of([column.own for column in people])
    by_sex = {words.sex_in(column.text) or sexes.get(column.own, ""): column for column in people}
    if len(people) == 2 and by_sex.keys() == {"M", "F"}:
        return {heading._replace(sex=sex): column for sex, column in by_sex.items()}
    raise _which_column(people, columns)


def _which_column(group: list[Column], columns: Sequence[Column]) -> Doubt:
    def kin(column: Column) -> list[str]:
        """With its like in every other year."""
        own = words.qualifiers(column.text)
        alike = [c for c in columns if c.heading.year and words.qualifiers(c.text) == own]
        others = [c for c in alike if c.heading.year != column.heading.year]
        return [handle(c, columns) for c in sorted([column, *others], key=lambda c: c.index)]

    remedies = [Remedy("column", kin(column), str(column)) for column in group]
    if len(group) < 5 and not _is_sum_possible(group):
        every = [name for remedy in remedies for name in remedy.values]
        remedies.append(Remedy("column", every, tr("to add them")))
    names = listed([f'"{column}"' for column in group])
    return Doubt(
        tr("any of the columns {columns} could be the population.", columns=names), remedies
    )


def _is_sum_possible(group: list[Column]) -> bool:
    """Near twins are two versions of one figure, and not two parts of it."""
    sums = np.sort(_figures(group).sum(axis=1))
    return bool((np.diff(sums) < 0.002 * sums[1:]).any())


def _sum_of_others(group: Sequence[Column]) -> Column | None:
    if len(group) < 3:
        return None
    table = _figures(group)
    found = np.flatnonzero(total_rows(table))
    largest = int(table.sum(axis=1).argmax())
    return group[largest] if largest in found else None


def _figures(group: Sequence[Column]) -> np.ndarray:
    return np.array([[rough_count(cell) for cell in column.cells] for column in group])
