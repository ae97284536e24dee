"""Rows that may be totals and are not proved so. Unasked, they would be counted twice."""

import re
from collections.abc import Iterator
from itertools import takewhile

import numpy as np

from xlproj.language import tr
from xlproj.methods.arrays import Mask
from xlproj.methods.subtotals import SUSPICION, Total, rounding
from xlproj.readers import ibge, words
from xlproj.readers.account import NOTED
from xlproj.readers.doubts import Doubt
from xlproj.readers.meaning.entries import A_SLIP, Entries
from xlproj.readers.words import plain

_ABOVE_TOWNS = re.compile(r"bra[sz]il|estado d[aeo] .+")
_NEARLY_ALL = 0.8
_LONG_TABLE = 20
"""With more areas than this, one at either end seldom holds half the people."""
_LARGE_SUM = 10_000
"""A sum above this is seldom met by chance."""


def question(entries: Entries, found: list[Total], weak: list[Total]) -> None:
    is_open = entries.is_area & ~entries.is_sure
    is_covered = np.zeros(len(entries.who), dtype=bool)
    for total in found:
        is_covered[total.parts] = True
    is_open &= ~is_covered
    # Among proven totals, a row with the counts of the next may be a total of that one alone.
    likely = [x for x in weak if x.chance < SUSPICION or (found and _is_twin(entries, x))]
    # A total in a block of its like stands against all the areas.
    concerned = {x.row: [x.row, *x.parts] if len(x.parts) else entries.is_area for x in likely}
    if rows := sorted(row for row, own in concerned.items() if not is_covered[own].all()):
        cause = tr(
            "{n:it equals a sum|they equal sums} of other rows, perhaps by chance.",
            n=len(rows),
        )
        # A twin among them may be an area, though the others are totals.
        sums = sorted({x.row for x in likely if len(x.parts) != 1}.intersection(rows))
        first = (
            [entries.table.on_rows("skip", entries.rows(sums))] if 0 < len(sums) < len(rows) else []
        )
        raise entries.doubt(rows, cause, first)
    suspects = [at for at in _look_like_totals(entries, found, is_covered) if is_open[at]]
    if suspects := sorted({*suspects, *_beside_the_whole(entries, found)}):
        cause = tr(
            "{n:it looks like a total|they look like totals}, but no sum proves it.",
            n=len(suspects),
        )
        raise entries.doubt(
            suspects, cause, entries.levels(max((entries.sizes[x.row] for x in found), default=0))
        )
    for column in entries.table.labels:
        levels = set(column.at(np.compress(entries.is_area & ~entries.is_told, entries.first_rows)))
        if words.LEVEL.search(column.own) and len(levels) > 1 and is_open.any():
            question = tr('the rows are of several levels, under "{column}".', column=column)
            keep = entries.table.on_rows("keep", entries.rows(np.flatnonzero(entries.is_area)))
            raise Doubt(question, [*entries.levels(None), keep])
    near = [x.row for x in weak if is_open[x.row] and len(x.parts) == entries.is_area.sum() - 1 > 2]
    for at in [*near, *_halves(entries, is_open)][:1]:
        text = tr(
            'took "{name}" as an area, though it is about the sum of all the others.',
            name=entries.who[at],
        )
        entries.table.record(NOTED, text, entries.rows([at]), doubtful=True)


def _is_twin(entries: Entries, match: Total) -> bool:
    parts = match.parts[entries.sizes[match.parts] > 0]
    return len(parts) == 1 and bool(parts[0] > match.row)


def _beside_the_whole(entries: Entries, found: list[Total]) -> list[int]:
    """The rest, if the areas under the lesser totals already make up the largest."""
    if len(found) < 2:
        return []
    *lesser, largest = sorted(found, key=lambda total: entries.sizes[total.row])
    is_rest = entries.is_area & ~entries.is_told & (entries.sizes > 0)
    is_rest[np.concatenate([total.parts for total in lesser])] = False
    under = entries.sizes[entries.is_area & ~is_rest].sum()
    is_met = abs(under - entries.sizes[largest.row]) <= len(entries.who) ** 0.5 < under / 1000
    return list(np.flatnonzero(is_rest & is_met & is_rest[largest.parts].any()).tolist())


def _halves(entries: Entries, is_open: Mask) -> list[int]:
    """A first or last row that holds half the people of a long table."""
    areas = np.flatnonzero(entries.is_area)
    shares = entries.counts[areas[[0, -1]]] / np.maximum(entries.counts[areas].sum(axis=0), 1)
    are_halves = (np.abs(shares - 0.5) < A_SLIP / 2).all(axis=1) & (len(areas) > _LONG_TABLE)
    return [at for at in areas[[0, -1]][are_halves].tolist() if is_open[at]]


def _look_like_totals(entries: Entries, found: list[Total], is_covered: Mask) -> Iterator[int]:
    who, sizes, areas = entries.who, entries.sizes, np.flatnonzero(entries.is_area).tolist()
    for at, *below in zip(areas, areas[1:], areas[2:], strict=False):
        if all(who[at].depth < who[x].depth and sizes[at] > sizes[x] for x in below):
            yield at
    uncoded = {at: plain(who[at].name) for at in areas if not who[at].code}
    yield from (at for at, name in uncoded.items() if words.OF_WHICH.match(name))
    # Only at the end, for there is a town called Media.
    yield from takewhile(lambda at: words.STATISTIC.fullmatch(uncoded.get(at, "")), areas[::-1])
    # A state's name alone may be its capital's.
    larger = {at for at in areas if _ABOVE_TOWNS.fullmatch(plain(who[at].name))}
    if larger and len(areas) > 5:
        named = [at for at in areas if at in larger or ibge.is_region_or_state(who[at].name)]
        rest = sizes[areas].sum() - sizes[named].sum()
        yield from (at for at in named if sizes[at] > _NEARLY_ALL * rest > 0)
    largest = entries.counts[sizes.argmax()]
    for kind in entries.kinds:  # the commonest kind may make up the largest row by itself
        is_common = kind == np.bincount(kind).argmax()
        gaps, others = (
            np.abs(entries.counts[is_common].sum(axis=0) - largest),
            ~is_common & entries.is_area & (sizes > 0),
        )
        if (
            others.sum() > 1
            and (gaps <= rounding(entries.counts, largest, is_common.sum())).all()
            and sizes.max() > _LARGE_SUM
        ):
            yield from np.flatnonzero(others).tolist()
    covered = is_covered & entries.is_area
    if not covered.any() or (covered == entries.is_area).all():
        return
    if covered.sum() >= _NEARLY_ALL * len(areas):
        yield from np.flatnonzero(sizes > sizes[covered].max()).tolist()
    for claims in entries.claims:
        if 2 * sum(not entries.is_area[at] for at in claims) >= len(claims):
            yield from claims
    totals = [total.row for total in found]
    for kind in entries.kinds:
        is_of_totals = np.isin(kind, np.setdiff1d(kind[totals], kind[covered]))
        if (entries.is_area & ~is_covered & ~is_of_totals).any():  # areas that lack their total
            yield from np.flatnonzero(is_of_totals).tolist()
