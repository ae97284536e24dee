"""Adding sexes, situations and ages where a table has no total. No part is counted twice."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np

from xlproj.cells.ages import Group, group_of
from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats
from xlproj.readers.account import Account
from xlproj.readers.tidy import Area, Heading, Tidy
from xlproj.readers.words import plain

_UNKNOWN_AGE = re.compile(r"ignorad|nao (declar|inform)|unknown|not stated|^unk$")
_OLD = 70
"""A table that stops before this age, with no open group, is of only part of the people."""
_NOT_STATED = 0.005
"""Parts may miss their total by so much, as where a census leaves some people's age unknown."""
_ADDED = {"sex": N_("added men and women."), "situation": N_("added the urban and the rural.")}


@dataclass
class Table:
    """Each column has a figure for each area, or NaN where there is no count."""

    areas: list[Area]
    columns: dict[Heading, Floats]
    account: Account = field(default_factory=Account)

    def tidy(self, accounts: list[Account]) -> Tidy:
        headings = sorted(self.columns, key=lambda heading: heading.year)
        values = np.array([self.columns[heading] for heading in headings]).T
        blanks = np.isnan(values.sum(axis=1)).tolist()
        for area, row, has_blanks in zip(self.areas, values.tolist(), blanks, strict=True):
            pairs = zip(headings, row, strict=True)
            area.counts = {h: x for h, x in pairs if x == x} if has_blanks else dict(pairs)
        return Tidy(self.areas, headings, accounts)

    def parts(self, kind: str) -> dict[Heading, dict[str, Floats]]:
        """For each heading of all ages, say, the columns of its groups. There may be none."""
        parts: dict[Heading, dict[str, Floats]] = defaultdict(dict)
        for heading, own in self.columns.items():
            label = getattr(heading, kind)
            parts[heading.without(kind) if label else heading] |= {label: own} if label else {}
        return parts

    def column(self, heading: Heading) -> Floats:
        return (
            self.columns[heading] if heading in self.columns else np.full(len(self.areas), np.nan)
        )

    def add_parts(self, kind: str, *, keep: bool = False) -> None:
        """Adds both sexes or situations, where there is no total.

        The parts stay if some area has only one, for another file may have the other; or to
        ``keep``.
        """
        wholes, is_added = {}, False
        for whole, parts in self.parts(kind).items():
            known = self.column(whole)
            if len(parts) == 2:
                wholes[whole] = np.where(np.isnan(known), np.add(*parts.values()), known)
                is_added |= bool((np.isnan(known) != np.isnan(wholes[whole])).any())
            elif whole in self.columns:
                wholes[whole] = known
            is_blank = np.isnan(wholes.get(whole, known)) if parts else False
            keep = keep or any((is_blank & ~np.isnan(x)).any() for x in parts.values())
        if is_added:
            self.account.note(tr(_ADDED[kind]))
        self.columns = wholes | {h: x for h, x in self.columns.items() if keep and getattr(h, kind)}

    def take_lone_parts(self, kind: str, *, keep: bool = False) -> dict[str, str]:
        """A table of one part alone is taken as it is, and so is an area that has no rural row.

        Gives each such part, with the areas that have it alone unless that is all of them.
        """
        lone = {}
        for whole, parts in self.parts(kind).items():
            for part, own in parts.items():
                if is_alone := whole not in self.columns:
                    self.columns[whole], lone[part] = own, ""
                elif len(rows := np.flatnonzero(np.isnan(self.columns[whole]) & ~np.isnan(own))):
                    lone[part] = listed([str(self.areas[row]) for row in rows])
                    if kind == "situation":
                        self.columns[whole] = np.fmax(self.columns[whole], own)
                if is_alone or not keep:
                    del self.columns[whole.as_of(kind, part)]
        return lone

    def add_ages(self) -> None:
        """Takes the ages away, and adds them for each area and year that has no total."""
        wholes, is_added = {}, False
        for whole, by_age in self.parts("age").items():
            wholes[whole] = self.column(whole).copy()
            if not (by_age and whole.year and len(rows := np.flatnonzero(np.isnan(wholes[whole])))):
                continue
            ages, patterns = np.array(list(by_age)), defaultdict(list)
            are_known = ~np.isnan([own[rows] for own in by_age.values()]).T
            for row, is_known in zip(rows, are_known, strict=True):
                patterns[frozenset(ages[is_known].tolist())].append(row)
            for known, own in (pair for pair in patterns.items() if pair[0]):
                groups, gap = cover(known, frozenset(by_age))
                if gap is not None:
                    text = N_(
                        '"{area}" has no total in {year}, and its ages cannot be added: no group'
                        " starts at age {age}. Add that group, or a total."
                    )
                    raise InputError(tr(text, area=self.areas[own[0]], year=whole.year, age=gap))
                wholes[whole][own], is_added = sum(by_age[age][own] for age in groups), True
        if is_added:
            self.account.note(tr("added the ages, as there is no total."))
        self.columns = wholes

    def hold_parts_to_totals(self) -> None:
        """Says if ages that should hold everybody, or the urban and the rural, miss their total."""
        pairs = []
        for whole, by_age in self.parts("age").items():
            groups, gap = cover(frozenset(by_age), frozenset(by_age))
            if gap is None and max(_spans(groups), default=(0, 0))[1] > _OLD:
                pairs.append((whole, np.nansum([by_age[x] for x in groups], axis=0)))
            elif gap and whole in self.columns and not any(whole[2:]):
                text = N_("no group of ages starts at {age}, so they miss the total.")
                self.account.note(tr(text, age=gap))
        pairs += [
            (h, np.add(*x.values())) for h, x in self.parts("situation").items() if len(x) > 1
        ]
        for whole, parts in pairs:
            is_known = (parts > 0) & (self.column(whole) >= 0)
            total, summed = float(self.column(whole)[is_known].sum()), float(parts[is_known].sum())
            if abs(summed - total) > _NOT_STATED * total:
                text = N_("the parts sum to {sum}, but their total is {total}.")
                return self.account.note(tr(text, sum=summed, total=total), doubtful=True)
        return None

    def people_in(self, year: int) -> float | None:
        """The sum over all areas, with nobody counted twice; None if the ages cannot be added."""
        columns = {h._replace(year=1): x for h, x in self.columns.items() if h.year == year}
        try:
            (own := Table(self.areas, columns)).add_ages()
        except InputError:
            return None
        for kind in ("situation", "sex"):
            own.add_parts(kind)
            own.take_lone_parts(kind)
        return float(np.nansum(own.column(Heading(1))))


@lru_cache(maxsize=100)
def cover(labels: frozenset[str], in_table: frozenset[str]) -> tuple[list[str], int | None]:
    """The finest groups that hold each age once, or else the first age that none starts at."""
    spans = _spans(labels)
    reached: dict[float, list[str]] = {0: []}
    for (first, after), label in sorted(spans.items()):
        if first in reached and len(reached[first]) >= len(reached.get(after, ())):
            reached[after] = [*reached[first], label]
    # IBGE writes the open group of single ages as a bare number.
    stops_short = (end := max(reached)) < _OLD and any(after - first > 1 for first, after in spans)
    if stops_short or end < max((after for _, after in _spans(in_table)), default=1):
        return [], int(end)
    return reached[end] + [label for label in labels if _UNKNOWN_AGE.search(plain(label))], None


def _spans(labels: Collection[str]) -> dict[Group, str]:
    return {group: label for label in sorted(labels) if (group := group_of(label))}
