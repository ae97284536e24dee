"""Which columns hold the counts, and of what year, age, sex and situation."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.arrays import Floats
from xlproj.methods.subtotals import total_rows
from xlproj.readers import words
from xlproj.readers.cells.numbers import rough_count
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.shape.observations import Column, Observations, quoted_names
from xlproj.readers.sums import twin_of
from xlproj.readers.tidy import Choices, Heading, several
from xlproj.readers.words import plain

_WITH_YEAR = re.compile(r"(.+)=(\d{4})")
_OPAQUE = re.compile(r"[a-z]{0,3}\d+")
"""A header such as V001, which says nothing of what is counted."""
_MOST_ADDED = 4

Counts = dict[Heading, list[Column]]
"""The columns of one heading are added."""


def choose(table: Observations, figures: list[Column], choices: Choices) -> Counts:
    counts: Counts = {}
    for picked in [_picked(table, figures, name) for name in several(choices.column)] or [figures]:
        chosen = _by_part(table, likely(picked), choices)
        for heading, column in chosen.items():
            for kind in ("sex", "situation") if choices.column else ():
                if len({getattr(x, kind) for x in chosen}) == 1 and not getattr(
                    choices, f"by_{kind}"
                ):
                    heading = heading.without(kind)  # the user takes it as it is
            group = counts.setdefault(heading, [])
            group += [column] * all(column.index != other.index for other in group)
    for whole in filter(None, map(_sum_of_others, counts.values())):
        cause = tr('--column: "{column}" already holds the others. Name it alone.', column=whole)
        raise InputError(cause)
    if choices.by_situation and choices.column:  # the total was chosen, but its parts are wanted
        parts = [
            x for x in figures if x.heading.situation and x.heading[:3] in {h[:3] for h in counts}
        ]
        counts = {x.heading: [x] for x in likely(parts) if _is_plain(x)} | counts
    return counts


def likely(columns: list[Column]) -> list[Column]:
    """All that could hold counts, before any is chosen."""
    columns = [c for c in columns if not words.NOT_A_COUNT.search(c.text)] or columns
    return [column for column in columns if column.heading.year] or columns


def _picked(table: Observations, figures: list[Column], name: str) -> list[Column]:
    """By words of the header, or else as any option names a column. "B=2010" gives its year."""
    name, year = match.groups() if (match := _WITH_YEAR.fullmatch(name)) else (name, 0)
    wanted = set(plain(name).split())
    found = [c for c in figures if wanted and wanted <= set(c.text.split())]
    if re.fullmatch(r"#\d+|[A-Z]|\d\d?", name) and (placed := table.find(name)):
        worded = [x for x in found if name.isalpha() and name in re.split(r"[\W_]", str(x))]
        if worded and placed in figures and placed not in worded:
            cause = tr(
                '--column: {name} could be "{one}" or "{other}". Give the whole header.',
                name=name,
                one=placed,
                other=worded[0],
            )
            raise InputError(cause)
        found = worded or [placed]
    found = found or [table.named(name, "column")]
    return [replace(column, year=int(year)) for column in found] if year else found


def _by_part(table: Observations, columns: list[Column], choices: Choices) -> dict[Heading, Column]:
    """Everybody's columns; and those of a sex or a situation, if wanted or if there is no other."""
    plain_parts = {x.heading for x in columns if any(x.heading[2:]) and _is_plain(x)}
    if any(twin_of(x, kind) in plain_parts for x in plain_parts for kind in ("sex", "situation")):
        # Beside men and women, a column such as one of households is not their total.
        columns = [
            x for x in columns if any(x.heading[1:]) or _is_plain(x) or "total" in x.own.split()
        ]
    headings = {column.heading for column in columns}
    has_totals = any(not any(heading[1:]) for heading in headings)
    chosen: dict[Heading, Column] = {}
    for part in sorted(dict.fromkeys(x.heading[2:] for x in columns), key=lambda x: -x.count("")):
        own = [column for column in columns if column.heading[2:] == part]
        for kind in (kind for kind, label in zip(("sex", "situation"), part, strict=True) if label):
            is_wanted = getattr(choices, f"by_{kind}")
            own = [
                x
                for x in own
                if (is_wanted or x.heading.without(kind) not in chosen)
                and (
                    twin_of(x.heading, kind) in headings
                    or not has_totals
                    or (is_wanted and kind != "sex")
                )
            ]
        chosen |= _one_for_each_heading(table, own, is_part=any(part)) if own else {}
    return dict(sorted(chosen.items(), key=lambda pair: pair[1].index))


def _is_plain(column: Column) -> bool:
    return column.says_people or not column.qualifiers


def _one_for_each_heading(
    table: Observations, columns: list[Column], *, is_part: bool
) -> dict[Heading, Column]:
    # Words that every column has, such as the name of what is counted, tell none apart.
    shared = frozenset.intersection(*(column.qualifiers for column in columns))
    whole = [column for column in columns if column.qualifiers == shared]
    if not any(
        not x.qualifiers or x.says_people or any(x.heading) or x.own == "total" for x in whole
    ):
        whole = []
    # One series through all the years is better than a census spliced into it.
    series = defaultdict(list)
    for column in columns:
        if column.says_people:
            series[column.qualifiers].append(column)
    years = {column.heading for column in whole}
    longer = [x for x in series.values() if years and years < {column.heading for column in x}]
    whole = longer[0] if len(longer) == 1 else whole
    covered, taken = {column.heading for column in whole}, set(whole)
    groups = defaultdict(list)
    for column in columns:
        # A word such as "IBGE" must not cost a year its only column, but an area is no count.
        is_people = is_part or column.says_people or _dominates(column, whole)
        if not whole or column in taken or (is_people and column.heading not in covered):
            groups[column.heading].append(column)
    return {
        h: x for heading, own in groups.items() for h, x in _the_whole(table, own, heading).items()
    }


def _dominates(column: Column, whole: list[Column]) -> bool:
    """Whether it can be the total of columns of ages, whatever its header."""
    if column.heading.age or not words.AGE.search(column.text):
        return False
    ages = [x for x in whole if x.heading.age and x.heading.year == column.heading.year]
    figures = _figures([column, *ages])
    return bool(ages and (figures[0] >= figures[1:].max(axis=0)).all())


def _the_whole(table: Observations, group: list[Column], heading: Heading) -> dict[Heading, Column]:
    """The one column that holds everybody, or else one of men and one of women."""
    people = [x for x in group if "pop" in x.text] or [x for x in group if x.says_people] or group
    fewest = frozenset.intersection(*(column.qualifiers for column in people))
    for found in (
        people,
        [column for column in people if column.own == "total"],
        [column for column in people if "total" in column.text.split()],
        [column for column in people if column.qualifiers == fewest and column.parts],
    ):
        if len(found) == 1:
            return {heading: found[0]}
    whole = _sum_of_others(people)
    if whole and not _OPAQUE.fullmatch(words.without_years(whole.own).strip() or "v1"):
        return {heading: whole}
    sexes = words.parts_of([column.own for column in people], "sex")
    if len(people) == len(sexes) > 1 and {"M", "F"} <= set(sexes.values()):
        return {heading._replace(sex=sexes[column.own]): column for column in people}
    raise _which_column(table, people)


def _which_column(table: Observations, group: list[Column]) -> Doubt:
    def kin(column: Column) -> list[str]:
        """With its like in every other year."""
        alike = [
            x
            for x in table.columns
            if x.heading.year not in (0, column.heading.year)
            and (x.qualifiers, x.heading[1:]) == (column.qualifiers, column.heading[1:])
        ]
        return list(map(table.handle, sorted([column, *alike], key=lambda x: x.index)))

    remedies = [Remedy("column", kin(x), str(x)) for x in group if any(map(rough_count, x.sample))]
    # Columns under one heading may be its parts. Others may as well count different things.
    are_parts = len({column.parts[:-1] for column in group}) == 1 and len(group[0].parts) > 1
    are_parts |= any(words.PART.search(column.own) for column in group)
    if are_parts and len(group) <= _MOST_ADDED and not _sum_of_others(group):
        every = [name for remedy in remedies for name in remedy.values]
        remedies.append(Remedy("column", every, tr("to add them")))
    question = tr(
        "any of the columns {columns} could be the population.", columns=quoted_names(group)
    )
    return Doubt(question, remedies)


def _sum_of_others(group: Sequence[Column]) -> Column | None:
    if len(group) < 3:
        return None
    figures = _figures(group)
    largest = int(figures.sum(axis=1).argmax())
    return group[largest] if total_rows(figures)[largest] else None


def _figures(group: Sequence[Column]) -> Floats:
    return np.array([list(map(rough_count, column.at(column.sampled))) for column in group], float)
