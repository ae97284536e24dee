"""Taking a table's totals out of its areas, and holding the areas against them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from xlproj.cells.text import listed
from xlproj.language import tr
from xlproj.methods.arrays import Floats
from xlproj.readers import ibge, nesting, words
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.meaning.identity import Identity
from xlproj.readers.row_numbers import as_option, row_ranges
from xlproj.readers.tidy import Heading, Say
from xlproj.readers.words import plain

_COLUMNS_COMPARED = 6
_MOST_OF_IT = 0.5
"""Areas that hold less of a state or a country are a selection from it."""


@dataclass(slots=True)
class Entry:
    """An area or a total, and the rows that are about it."""

    identity: Identity
    rows: list[int]
    counts: dict[Heading, float]

    def __str__(self) -> str:
        return self.identity.name or self.identity.code or "-"


def areas_among(
    entries: list[Entry], headings: Sequence[Heading], kept: set[int], say: Say
) -> list[Entry]:
    """``kept`` are rows that the user has declared to be areas."""
    if len(entries) < 2 or all(e.identity.is_ibge and not e.identity.is_larger for e in entries):
        return entries
    who = [entry.identity for entry in entries]
    sexes = defaultdict(list)
    for heading in sorted(headings, key=lambda heading: bool(heading.age)):
        sexes[heading._replace(sex="")].append(heading)
    sexes.update({whole: [whole] for whole, own in sexes.items() if whole in own})
    columns = list(sexes)[:_COLUMNS_COMPARED]
    counts = np.array(
        [[sum(e.counts.get(h, np.nan) for h in sexes[whole]) for whole in columns] for e in entries]
    )
    declared = {at for at, entry in enumerate(entries) if kept.intersection(entry.rows)}
    finest = max((len(one.code) for one in who if one.is_ibge), default=0)
    areas = declared | {at for at, one in enumerate(who) if one.is_ibge and len(one.code) == finest}
    found = nesting.Nesting()
    if len(areas) < len(entries):
        found = nesting.find(who, np.nan_to_num(counts), areas)
    unmatched = [
        at
        for at, one in enumerate(who)
        if one.is_larger and at not in declared and at not in found.parts
    ]
    totals = {*found.parts, *unmatched}
    leaves = [at for at in range(len(entries)) if at not in totals]
    if not leaves:
        return entries
    check = _Check(entries, counts, columns, leaves)
    agreed = [*found.parts, *(at for at in unmatched if check.agrees(at))]
    for at in [at for at in found.doubts if at not in totals][:1]:
        raise check.which(at, tr("its counts equal a sum of the rows beside it."))
    check.refuse_hidden_totals(declared)
    _name_parents(who, found)
    if totals:
        text = tr(
            "skipped {rows:row|rows} {rows}, as {rows:a total|totals}: {names}.",
            rows=row_ranges(row for at in totals for row in entries[at].rows),
            names=listed(list(dict.fromkeys(str(entries[at]) for at in sorted(totals)))),
        )
        say(text)
    if agreed:
        say(tr("the areas agree with the table's own {count:total|totals}.", count=len(agreed)))
    if partial := [str(entries[at]) for at in sorted(totals.difference(agreed))]:
        say(tr("the areas are only part of {names}.", names=listed(partial)))
    return [entries[at] for at in leaves]


class _Check:
    def __init__(
        self, entries: list[Entry], counts: Floats, columns: Sequence[Heading], leaves: list[int]
    ) -> None:
        self.entries, self.counts, self.columns = entries, counts, columns
        self.leaves = np.array(leaves)
        self.unit = nesting.unit_of(counts)
        self.within: dict[str, list[int]] = {}
        for at in leaves:
            one = entries[at].identity
            state = one.state or ibge.state_named(one.name) or ibge.state_named(one.code) or ""
            for key in {state, *(one.code[:n] for n in (4, 5, 7, 9, 11) if one.is_ibge)}:
                self.within.setdefault(key, []).append(at)

    def agrees(self, total: int) -> bool:
        """False if the areas are plainly a selection from it. Any other miss is a doubt."""
        one = self.entries[total].identity
        is_named_total = bool(words.TOTAL.fullmatch(plain(one.name)))
        parts = self._parts(one, is_named_total)
        if not len(parts):
            return False
        own, sums = self.counts[total], np.nansum(self.counts[parts], axis=0)
        unknown = np.isnan(self.counts[parts]).any(axis=0) & (
            sums < own
        )  # such as a suppressed one
        misses = (np.abs(sums - own) > nesting.rounding(self.unit, len(parts))) & ~unknown
        if not misses.any():
            return not (unknown.any() and sums[unknown].sum() < _MOST_OF_IT * own[unknown].sum())
        at = int(misses.argmax())
        states = {self.entries[part].identity.state for part in parts} - {""}
        is_selection = 0 < len(states) < len(ibge.states_in(one.name)) and sums[at] < own[at]
        if not is_named_total and (is_selection or sums[at] < _MOST_OF_IT * own[at]):
            return False
        heading = self.columns[at]
        cause = tr(
            "it has {total} for {heading}, but its areas sum to {sum}. Is one missing or mistyped?",
            total=float(own[at]),
            heading=f"{heading.year or ''} {heading.age}".strip() or "-",
            sum=float(sums[at]),
        )
        raise self.which(total, cause)

    def refuse_hidden_totals(self, declared: set[int]) -> None:
        """Rows that look like totals and did not add up would be counted twice."""
        who = [self.entries[at].identity for at in self.leaves]
        sizes = np.nansum(self.counts[self.leaves], axis=1)
        for place, (at, one) in enumerate(zip(self.leaves.tolist(), who, strict=True)):
            below = who[place + 1] if place + 1 < len(who) else one
            heads = one.depth < below.depth and (place == 0 or sizes[place] > sizes[place + 1])
            share = sizes[place] / (sizes.sum() if place in (0, len(who) - 1) else np.inf)
            is_country = plain(one.name) in ("brasil", "brazil") and share > 0.45
            nearly = abs(share - 0.5) < 0.005 and len(who) > 9
            if (heads or is_country or nearly) and not one.is_ibge and at not in declared:
                raise self.which(at, tr("it looks like a total, but no rows add up to it."))

    def which(self, at: int, cause: str) -> Doubt:
        entry = self.entries[at]
        rows = [as_option(entry.rows)]
        return Doubt(
            tr('row {row}, "{name}": {cause}', row=entry.rows[0] + 1, name=entry, cause=cause),
            [
                Remedy("skip", rows, tr("to leave it out")),
                Remedy("keep", rows, tr("it is an area")),
            ],
        )

    def _parts(self, one: Identity, is_named_total: bool) -> list[int]:
        if state := ibge.state_named(one.name) or (
            not is_named_total and ibge.state_named(one.code)
        ):
            return self.within.get(state, [])
        if is_named_total and one.state in self.within and one.state:
            return self.within[one.state]
        if len(states := ibge.states_in(one.name) or ibge.states_of_region(one.code)) in range(
            1, 27
        ):
            return [at for state in states for at in self.within.get(state, ())]
        if len(one.code) > 2 and one.code.isdigit() and not is_named_total:
            return self.within.get(one.code, []) if one.is_ibge else []
        return list(self.leaves.tolist())


def _name_parents(who: Sequence[Identity], found: nesting.Nesting) -> None:
    """An area with no parent takes the state above it, or else the total right above it."""
    above = {part: total for total, parts in found.parts.items() for part in parts}
    areas = [at for at in range(len(who)) if at not in found.parts]
    if any(who[at].state or who[at].parent for at in areas) or not all(at in above for at in areas):
        return
    labels = {}
    for at in areas:
        line = [who[total := above[at]]]
        while total in above:
            line.append(who[total := above[total]])
        state = next(filter(None, (ibge.state_named(one.name) for one in line)), None)
        name = "" if words.TOTAL.fullmatch(plain(line[0].name)) else line[0].name or line[0].code
        labels[at] = state or name
    kinds = set(labels.values())
    are_states = all(ibge.state_named(who[at].name) for at in areas)
    if (
        "" not in kinds
        and not are_states
        and (len(kinds) > 1 or kinds <= ibge.CODE_OF_STATE.keys())
    ):
        for at, label in labels.items():
            who[at].parent = label
