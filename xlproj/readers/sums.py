"""Adding sexes and ages where a table has no total of its own. No part is counted twice."""

import re
from collections import defaultdict
from collections.abc import Collection
from functools import lru_cache

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers.tidy import Heading, Say, Tidy
from xlproj.readers.words import plain

_GROUP = re.compile(r"(\d+)(?:-(\d+)|(\+))?")
_UNKNOWN_AGE = re.compile(r"ignorad|nao (declar|inform)|unknown|not stated")
_NO_END = 1000
_OLD = 70
"""A table that stops before this age, with no open group, is of only part of the people."""


def both_sexes(table: Tidy, place: str, say: Say) -> Tidy:
    """A table of one sex alone is taken as it is."""
    if not (sexes := {heading.sex for heading in table.headings} - {""}):
        return table
    headings = list(dict.fromkeys(heading._replace(sex="") for heading in table.headings))
    parts = {whole: [whole._replace(sex=sex) for sex in sexes] for whole in headings}
    added = False
    for area in table.areas:
        known, area.counts = area.counts, {}
        for whole, own in parts.items():
            if whole in known:
                area.counts[whole] = known[whole]
            elif all(part in known for part in own):
                area.counts[whole], added = sum(known[part] for part in own), len(own) > 1
    if added:
        say(tr("{place}: added men and women.", place=place))
    return Tidy(table.areas, headings)


def all_ages(table: Tidy, place: str, say: Say) -> Tidy:
    """The table without its ages, which are added for each area and year that has no total."""
    ages_of = defaultdict(list)
    for heading in table.headings:
        if heading.age and heading.year:
            ages_of[heading.year].append(heading)
    added = False
    for year, by_age in ages_of.items():
        whole, labels = Heading(year), frozenset(heading.age for heading in by_age)
        for area in table.areas:
            known = {h.age: area.counts.pop(h) for h in by_age if h in area.counts}
            if whole in area.counts or not known:
                continue
            groups, gap = cover(frozenset(known), labels)
            if gap is not None:
                raise InputError(
                    tr(
                        '{place}: "{area}" has no total in {year}, and its ages cannot be added:'
                        " no group starts at age {age}. Add that group, or a total.",
                        place=place,
                        area=area,
                        year=year,
                        age=gap,
                    )
                )
            area.counts[whole], added = sum(known[age] for age in groups), True
    if added:
        say(tr("{place}: added the ages, as there is no total.", place=place))
    years = dict.fromkeys(heading.year for heading in table.headings)
    return Tidy(table.areas, list(map(Heading, years)))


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
