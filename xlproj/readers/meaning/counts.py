"""Which columns hold the counts, and of what year, age, sex and situation."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from xlproj.commands import hint
from xlproj.errors import InputError
from xlproj.language import N_, tr
from xlproj.readers import words
from xlproj.readers.account import NOTED
from xlproj.readers.cells.numbers import rough_count
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.meaning.selection import Selection, sum_of_others
from xlproj.readers.shape.observations import Column, quoted_names
from xlproj.readers.tidy import PARTS, Choices, Heading, several
from xlproj.readers.words import plain

_WITH_YEAR = re.compile(r"(.+)=(\d{4})")
_OPAQUE = re.compile(r"[a-z]{0,3}\d+")
"""A header such as V001, which says nothing of what is counted."""
_MOST_ADDED = 4
_ALIKE = 0.2
"""Sums that differ by less may be of one population, some years apart."""


def choose(table: Selection) -> None:
    choices, counts = table.choices, table.counts
    for picked in [_picked(table, name) for name in several(choices.column)] or [table.figures]:
        chosen = _one_for_each_heading(table, _needed(_of_people(likely(picked)), choices))
        for heading, column in chosen.items():
            for kind in PARTS if choices.column else ():
                if len({getattr(x, kind) for x in chosen}) == 1 and not choices.keeps_apart(kind):
                    heading = heading.without(kind)  # the user takes it as it is
            group = counts.setdefault(heading, [])
            group += [column] * all(column.index != other.index for other in group)
    for whole in filter(None, map(_sum_of_others, counts.values())):
        cause = tr('--column: "{column}" already holds the others. Name it alone.', column=whole)
        raise InputError(cause)
    if choices.by_situation and choices.column:  # the total was chosen, but its parts are wanted
        parts = [x for x in table.figures if x.heading.situation and _is_plain(x)]
        table.counts = {
            x.heading: [x] for x in likely(parts) if x.heading.without("situation") in counts
        } | counts
    if not (choices.column or choices.any_figures):
        _name_rivals(table)
        _name_other_years(table)


def likely(columns: list[Column]) -> list[Column]:
    """All that could hold counts, before any is chosen."""
    columns = _preferring(columns, lambda x: not words.NOT_A_COUNT.search(x.text))
    return _preferring(columns, lambda x: x.heading.year)


def _preferring(columns: list[Column], test: Callable[[Column], object]) -> list[Column]:
    return list(filter(test, columns)) or columns


def _picked(table: Selection, name: str) -> list[Column]:
    """By words of the header, or else as any option names a column. "B=2010" gives its year."""
    name, year = match.groups() if (match := _WITH_YEAR.fullmatch(name)) else (name, 0)
    wanted = set(plain(name).split())
    found = [c for c in table.figures if wanted and wanted <= set(c.text.split())]
    if re.fullmatch(r"#\d+|[A-Z]|\d\d?", name) and (placed := table.find(name)):
        worded = [x for x in found if name.isalpha() and name in re.split(r"[\W_]", str(x))]
        if worded and placed in table.figures and placed not in worded:
            text = N_('--column: {name} could be "{one}" or "{other}". Give the whole header.')
            raise InputError(tr(text, name=name, one=placed, other=worded[0]))
        found = worded or [placed]
    found = found or [table.named(name, "column")]
    return [replace(column, year=int(year)) for column in found] if year else found


def _is_plain(column: Column) -> bool:
    return column.says_people or not column.qualifiers


def _shared(columns: list[Column]) -> frozenset[str]:
    """Words that every column has, such as the name of what is counted, tell none apart."""
    return frozenset.intersection(*(column.qualifiers for column in columns))


def _of_people(columns: list[Column]) -> list[Column]:
    """Beside the people, or beside men and women, a column such as of households is no count."""
    shared = _shared(columns)
    people = {x for x in columns if x.says_people or (x.qualifiers == shared and x.parts)}
    headings = {column.heading for column in people}
    if not any(not any(h[2:]) or {h.twin(kind) for kind in PARTS} & headings for h in headings):
        return columns
    lacks_total = all(any(heading[1:]) for heading in headings)
    return [
        x for x in columns if x in people or any(x.heading[2:]) or (lacks_total and _says_total(x))
    ]


def _says_total(column: Column) -> bool:
    return "total" in column.own.split() or words.is_total(column.own)


def _needed(columns: list[Column], choices: Choices) -> list[Column]:
    """Everybody's columns; and those of a sex or a situation, if wanted or if there is no other."""
    headings = {column.heading for column in columns}
    has_totals = any(not any(heading[1:]) for heading in headings)

    def is_spare(heading: Heading, kind: str) -> bool:
        is_lone = has_totals and heading.twin(kind) not in headings
        if choices.keeps_apart(kind):
            return is_lone and kind == "sex"
        return is_lone or heading.without(kind) in headings

    return [
        x
        for x in columns
        if not any(getattr(x.heading, k) and is_spare(x.heading, k) for k in PARTS)
    ]


def _one_for_each_heading(table: Selection, columns: list[Column]) -> dict[Heading, Column]:
    """The one that holds everybody, or else one of men and one of women."""
    groups, chosen = defaultdict(list), dict[Heading, Column]()
    for column in columns:
        groups[column.heading].append(column)
    series = Counter(words.without_years(column.text) for column in columns)
    for heading, rivals in groups.items():
        group = _likeliest(rivals, series) if len(rivals) > 1 else rivals
        whole = group[0] if len(group) == 1 else _sum_of_others(group)
        sexes = {} if whole else _sexes(group)
        if whole and (len(group) == 1 or not _is_opaque(whole)):
            chosen[heading] = whole
        elif sexes:
            chosen |= {heading._replace(sex=sex): column for column, sex in sexes.items()}
        else:
            raise _which_column(table, group)
    return dict(sorted(chosen.items(), key=lambda pair: pair[1].index))


def _sexes(group: list[Column]) -> dict[Column, str]:
    """If they are men, women and perhaps their total, by a letter as in "H_2010"."""
    letters = [" ".join(re.findall(r"\b[hmft]\b", column.own)) or column.own for column in group]
    parts = words.parts_of(letters, "sex")
    are_sexes = len(group) == len(parts) and {"M", "F"} <= set(parts.values())
    return dict(zip(group, parts.values(), strict=True)) if are_sexes else {}


def _is_opaque(column: Column) -> bool:
    return bool(_OPAQUE.fullmatch(words.without_years(column.own).strip() or "v1"))


def _likeliest(group: list[Column], series: Counter[str]) -> list[Column]:
    """``series`` counts the years that each header has."""
    group = _preferring(group, lambda x: not words.SOME_PEOPLE.search(x.text))
    group = _preferring(group, lambda x: x.parts and not x.qualifiers)
    if not group[0].qualifiers:  # one series is better than a census spliced into it
        longest = max(series[words.without_years(column.text)] for column in group)
        group = _preferring(group, lambda x: series[words.without_years(x.text)] == longest)
    group = _preferring(group, lambda x: x.says_people)
    group = _preferring(group, lambda x: "pop" in x.text)
    for test in (
        lambda x: x.own == "total",
        lambda x: "total" in x.text.split(),
        lambda x: x.parts and x.qualifiers == _shared(group),
    ):
        if len(found := _preferring(group, test)) == 1:
            return found
    return group


def _name_rivals(table: Selection) -> None:
    """Warns where neither its header nor the others' tell that a column is the population."""
    others = [x for x in likely(table.figures) if x not in table.counted + table.labels]
    for heading, (column, *_) in table.counts.items():
        rivals = [x for x in others if x.heading == column.heading]
        is_total = any(map(words.is_total, column.parts)) or _sexes([column, *rivals])
        is_named = (
            _is_plain(column) or is_total or any(heading[1:]) or words.AGE.search(column.text)
        )
        # In "Pop A" beside "Pop B", the A passes for a word of no meaning.
        is_lettered = any(x.says_people and set(map(len, x.qualifiers)) == {1} for x in rivals)
        # A heading that is centred over its columns leaves the first of them with none.
        is_unheaded = all(len(x.parts) > len(column.parts) for x in [*rivals, table.counted[-1]])
        if rivals and (is_lettered or not is_named or (is_unheaded and column.own.isdigit())):
            text = N_('took "{column}" as the population, and not {others}.')
            reason = tr(text, column=column, others=quoted_names(rivals))
            return table.record(NOTED, reason, columns=[column], doubtful=True)
    return None


def _name_other_years(table: Selection) -> None:
    """Warns of a year that is left out for its header, though its figures are like the counts."""
    years, first = {heading.year for heading in table.counts}, table.counted[0]
    others = [
        x
        for x in likely(table.figures)
        if x.heading.year not in {0, *years} and not any(x.heading[1:])
        if not x.says(words.INDICATOR, words.NOT_PEOPLE, words.SOME_PEOPLE)
    ]
    people, *sums = (sum(map(rough_count, x.sample)) for x in [first, *others])
    if alike := [
        x for x, own in zip(others, sums, strict=True) if abs(own - people) < _ALIKE * people
    ]:
        text = N_("skipped {columns}, which may be the population of another year.")
        reason = tr(text, columns=quoted_names(alike)) + hint(
            tr("Give --column for each column to take.")
        )
        table.record(NOTED, reason, columns=alike, doubtful=True)


def _which_column(table: Selection, group: list[Column]) -> Doubt:
    def in_every_year(some: list[Column]) -> list[str]:
        kinds = {(x.qualifiers, x.heading[1:]) for x in some}
        alike = [x for x in table.figures if (x.qualifiers, x.heading[1:]) in kinds]
        later = [x for x in alike if x.heading.year not in (0, some[0].heading.year)]
        return list(map(table.handle, sorted([*some, *later], key=lambda x: x.index)))

    filled = [column for column in group if any(map(rough_count, column.sample))]
    whole = _preferring(filled, lambda x: not any(rough_count(cell) % 1 for cell in x.sample))
    offers = [(str(column), [column]) for column in whole]
    # Columns under one heading may be its parts. Others may as well count different things.
    are_parts = all(words.BREAKDOWN.search(x.text) or x.says(words.PART) for x in group)
    may_be_parts = len({x.parts[:-1] for x in group}) == 1 and len(group[0].parts) > 1
    may_be_parts |= any(column.says(words.PART) for column in group)
    if (are_parts or (may_be_parts and len(group) <= _MOST_ADDED)) and not _sum_of_others(group):
        offers = [*([] if are_parts else offers), (tr("to add them"), group)]
    text = N_("any of the columns {columns} could be the population.")
    remedies = [Remedy("column", in_every_year(some), label) for label, some in offers]
    return Doubt(tr(text, columns=quoted_names(group)), remedies)


def _sum_of_others(group: Sequence[Column]) -> Column | None:
    if len(group) < 3:
        return None
    at = sum_of_others(np.array([[*map(rough_count, x.at(x.sampled))] for x in group], float))
    return None if at is None else group[at]
