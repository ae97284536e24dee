"""Adding sexes, situations and ages where a table has no total. No part is counted twice."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats
from xlproj.readers.account import Notes
from xlproj.readers.tidy import Area, Heading
from xlproj.readers.words import plain

_GROUP = re.compile(r"(\d+)(?:-(\d+)|(\+))?")
_UNKNOWN_AGE = re.compile(r"ignorad|nao (declar|inform)|unknown|not stated|^unk$")
_NO_END = 1000
_OLD = 70
"""A table that stops before this age, with no open group, is of only part of the people."""
_NOT_STATED = 0.005
"""Parts may miss their total by so much, as where a census leaves some people's age unknown."""
_TWINS = {"M": "F", "F": "M", "urban": "rural", "rural": "urban"}
_ADDED = {"sex": N_("added men and women."), "situation": N_("added the urban and the rural.")}


@dataclass
class Table:
    """``values`` is areas x headings, and NaN where there is no count."""

    areas: list[Area]
    headings: list[Heading]
    values: Floats

    def by_heading(self) -> dict[Heading, Floats]:
        return dict(zip(self.headings, self.values.T, strict=True))

    def with_columns(self, columns: dict[Heading, Floats]) -> "Table":
        return Table(self.areas, list(columns), np.array(list(columns.values())).T)


def twin_of(heading: Heading, kind: str) -> Heading:
    """The same for the other sex or situation."""
    year, age, sex, situation = heading
    if kind == "sex":
        return Heading(year, age, _TWINS.get(sex, "?"), situation)
    return Heading(year, age, sex, _TWINS.get(situation, "?"))


def with_wholes(table: Table, kind: str, notes: Notes, *, keep: bool) -> Table:
    """Both sexes or situations, added where there is no total.

    The parts stay if some area has only one, for another file may have the other; or to ``keep``.
    """
    at = {heading: index for index, heading in enumerate(table.headings)}
    parts = [heading for heading in at if getattr(heading, kind)]
    if not parts:
        return table
    padded = np.column_stack([table.values, np.full(len(table.values), np.nan)])
    wholes, twins = [x.without(kind) for x in parts], [twin_of(x, kind) for x in parts]
    own, known, other = (padded[:, [at.get(x, -1) for x in y]] for y in (parts, wholes, twins))
    sums = np.where(np.isnan(known), own + other, known)
    if (np.isnan(known) & ~np.isnan(sums)).any():
        notes.remark(tr(_ADDED[kind]))
    keep = keep or bool((np.isnan(sums) & ~np.isnan(own)).any())
    new = dict.fromkeys(x.without(kind) for x in at) | table.by_heading()
    new |= {x: y for x, twin, y in zip(wholes, twins, sums.T, strict=True) if x in at or twin in at}
    kept = {h: x for h, x in new.items() if x is not None and (keep or not getattr(h, kind))}
    return table.with_columns(kept)


def with_lone_parts(table: Table, kind: str, *, keep: bool) -> tuple[Table, dict[Heading, str]]:
    """A table of one part alone is taken as it is, and so is an area that has no rural row.

    Also each such part, with the areas that have it alone unless that is all of them.
    """
    old, new, lone = table.by_heading(), dict[Heading, Floats](), {}
    for heading, own in old.items():
        whole, part = heading.without(kind), getattr(heading, kind)
        if whole not in old:
            new[whole], lone[heading] = own, ""
            continue
        if part and len(rows := np.flatnonzero(np.isnan(old[whole]) & ~np.isnan(own))):
            lone[heading] = listed([str(table.areas[row]) for row in rows])
            if kind == "situation":
                old[whole][rows] = own[rows]
        if keep or not part:
            new[heading] = own
    return table.with_columns(new), lone


def all_ages(table: Table, notes: Notes) -> Table:
    """The table without its ages, which are added for each area and year that has no total."""
    old, added = table.by_heading(), False
    blank = np.full(len(table.areas), np.nan)
    new = {x: old.get(x, blank).copy() for x in dict.fromkeys(x.without("age") for x in old)}
    for whole, by_age in _ages_of(table).items():
        if not (whole.year and len(rows := np.flatnonzero(np.isnan(new[whole])))):
            continue
        ages, figures = list(by_age), table.values[rows][:, list(by_age.values())]
        patterns = defaultdict(list)
        for at, is_known in enumerate(~np.isnan(figures)):
            patterns[tuple(np.flatnonzero(is_known).tolist())].append(at)
        for known, own in (pair for pair in patterns.items() if pair[0]):
            groups, gap = cover(frozenset(ages[at] for at in known), frozenset(ages))
            if gap is not None:
                raise InputError(
                    tr(
                        '"{area}" has no total in {year}, and its ages cannot be added: no group'
                        " starts at age {age}. Add that group, or a total.",
                        area=table.areas[rows[own[0]]],
                        year=whole.year,
                        age=gap,
                    )
                )
            new[whole][rows[own]] = figures[np.ix_(own, list(map(ages.index, groups)))].sum(axis=1)
            added = True
    if added:
        notes.remark(tr("added the ages, as there is no total."))
    return table.with_columns(new)


def hold_parts_to_totals(table: Table, notes: Notes) -> None:
    """Says if ages that should hold everybody, or the urban and the rural, miss their total."""
    old, pairs = table.by_heading(), []
    for whole, by_age in _ages_of(table).items():
        groups, gap = cover(frozenset(by_age), frozenset(by_age))
        if whole in old and gap is None and max(_spans(groups), default=(0, 0))[1] > _OLD:
            pairs.append((whole, np.nansum(table.values[:, [by_age[x] for x in groups]], axis=1)))
        elif whole in old and gap and not any(whole[2:]):
            notes.remark(tr("no group of ages starts at {age}, so they miss the total.", age=gap))
    for heading in (x for x in old if x.situation == "urban" and twin_of(x, "situation") in old):
        rural = old[heading._replace(situation="rural")]
        pairs.append((heading.without("situation"), old[heading] + rural))
    for whole, parts in pairs:
        is_known = (parts > 0) & (old[whole] >= 0)
        total, summed = float(old[whole][is_known].sum()), float(parts[is_known].sum())
        if abs(summed - total) > _NOT_STATED * total:
            text = tr(
                "the parts sum to {sum}, but their total is {total}.", sum=summed, total=total
            )
            return notes.remark(text, doubtful=True)
    return None


def people_in(table: Table, year: int) -> float | None:
    """The sum over all areas, with nobody counted twice; or None if the ages cannot be added."""
    own = table.with_columns({h: x for h, x in table.by_heading().items() if h.year == year})
    own.headings = [heading._replace(year=1) for heading in own.headings]
    try:
        own = all_ages(own, Notes())
    except InputError:
        return None
    for kind in ("situation", "sex"):
        own, _ = with_lone_parts(with_wholes(own, kind, Notes(), keep=False), kind, keep=False)
    return float(np.nansum(own.values))


def _ages_of(table: Table) -> dict[Heading, dict[str, int]]:
    """For each heading of all ages, the position of each of its groups."""
    ages: dict[Heading, dict[str, int]] = defaultdict(dict)
    for at, heading in enumerate(table.headings):
        if heading.age:
            ages[heading.without("age")][heading.age] = at
    return ages


@lru_cache(maxsize=100)
def cover(labels: frozenset[str], in_table: frozenset[str]) -> tuple[list[str], int | None]:
    """The finest groups that hold each age once, or else the first age that none starts at."""
    spans = _spans(labels)
    reached: dict[int, list[str]] = {0: []}
    for (first, after), label in sorted(spans.items()):
        if first in reached and len(reached[first]) >= len(reached.get(after, ())):
            reached[after] = [*reached[first], label]
    end, every = max(reached), _spans(in_table)
    # IBGE writes the open group of single ages as a bare number.
    stops_short = end < _OLD and any(after - first > 1 for first, after in spans)
    if stops_short or end < max((after for _, after in every), default=1):
        return [], end
    return reached[end] + [label for label in labels if _UNKNOWN_AGE.search(plain(label))], None


def _spans(labels: Collection[str]) -> dict[tuple[int, int], str]:
    """By each group's first age, and the first after it."""
    matches = filter(None, map(_GROUP.fullmatch, labels))
    return {(int(m[1]), _NO_END if m[3] else int(m[2] or m[1]) + 1): m[0] for m in matches}
