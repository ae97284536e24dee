"""A table's areas and totals before they are told apart, and what their labels suggest."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlproj.cells.text import listed
from xlproj.methods.arrays import Floats, Indices
from xlproj.readers import ibge, words
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.meaning.identity import Identity
from xlproj.readers.meaning.selection import Selection
from xlproj.readers.shape.observations import numbered
from xlproj.readers.sums import Table
from xlproj.readers.tidy import Area, Heading
from xlproj.readers.words import plain

_COLUMNS_COMPARED, _PARTS_COMPARED, _MOST_KINDS = 6, 12, 12
A_SLIP = 0.01
"""Areas that exceed their total by more may hide further totals."""


@dataclass
class Entries:
    """A table's areas and totals, each with the rows that are about it."""

    table: Selection
    who: list[Identity]
    of_row: Indices
    headings: list[Heading]
    values: Floats
    keys: Indices
    """For each row. Rows with one key are about the same count."""

    def __post_init__(self) -> None:
        self.is_area = np.ones(len(self.who), dtype=bool)
        self.is_told = ~self.is_area
        """Whether the user says that it is an area."""
        self.is_told[self.of_row[np.isin(self.table.rows, self.table.rows_told("keep"))]] = True
        self.is_sure = self.is_told | [one.is_ibge and not one.is_larger for one in self.who]
        # The sexes are added, and the urban and the rural, for a total may have no parts.
        wholes = Table(
            [Area("", "", "")] * len(self.who), dict(zip(self.headings, self.values.T, strict=True))
        )
        wholes.add_parts("situation")
        wholes.add_parts("sex")
        self.whole_headings = list(wholes.columns)
        self.wholes = np.array(list(wholes.columns.values())).T

    @property
    def areas(self) -> list[int]:
        return list(np.flatnonzero(self.is_area).tolist())

    @cached_property
    def searched(self) -> Floats:
        """A few columns: those with the fewest blanks, of all ages, from all along the table."""
        blanks, headings = np.isnan(self.wholes).sum(axis=0), self.whole_headings
        step = len(headings) // _COLUMNS_COMPARED + 1
        best = sorted(
            range(len(headings)), key=lambda x: (blanks[x], any(headings[x][1:]), x % step)
        )
        return self.wholes[:, best[:_COLUMNS_COMPARED]]

    @cached_property
    def counts(self) -> Floats:
        return np.asarray(np.nan_to_num(self.searched))

    @cached_property
    def sizes(self) -> Floats:
        return np.asarray(self.counts.sum(axis=1))

    def rows(self, entries: Iterable[int]) -> list[int]:
        return list(np.compress(np.isin(self.of_row, list(entries)), self.table.rows).tolist())

    def names(self, entries: Iterable[int]) -> str:
        return listed(list(dict.fromkeys(str(self.who[at]) for at in entries)))

    def doubt(self, entries: Sequence[int], cause: str, first: Iterable[Remedy] = ()) -> Doubt:
        """Whether these are areas, asked of them all at once."""
        rows = self.rows(entries)
        remedies = [
            self.table.on_rows("skip", rows),
            self.table.on_rows("keep", rows),
        ]
        place = f"{self.table.lines(rows)} ({self.names(entries)})"
        return Doubt(f"{place}: {cause}", [*first, *remedies])

    @cached_property
    def first_rows(self) -> list[int]:
        firsts = np.unique(self.of_row, return_index=True)[1]
        return list(np.take(self.table.rows, firsts).tolist())

    def is_marked(self, at: int, parts: Indices) -> bool:
        one, others = self.who[at], [self.who[part] for part in parts[:_PARTS_COMPARED]]
        if one.is_larger or not (one.name or one.code):
            return True
        is_above = all(one.depth < other.depth for other in others)
        return is_above or all(one.name and one.name in (x.state, x.parent) for x in others)

    @cached_property
    def kinds(self) -> list[Indices]:
        def form(code: str) -> Hashable:
            letters = code.rstrip("0123456789")
            return (
                len(code),
                letters if len(letters) < 2 else "",
                len(code) - len(code.rstrip("0")) > 1,
            )

        traits: list[Sequence[Hashable]] = [
            [one.depth for one in self.who],
            [form(one.code) for one in self.who],
            [one.name.isupper() for one in self.who],
            [one.is_larger or bool(ibge.is_region_or_state(one.name)) for one in self.who],
            *(column.at(self.first_rows) for column in self.table.labels),
        ]
        most = min(_MOST_KINDS, len(self.who) - 1)
        return [codes for values, codes in map(numbered, traits) if 1 < len(values) <= most]

    @cached_property
    def claims(self) -> list[dict[int, Indices]]:
        """An entry against those that name it as their parent, or whose codes begin with its."""
        codes = [
            one.code or (one.name if one.name.isupper() and " " not in one.name else "")
            for one in self.who
        ]
        stems = {
            at: code.rstrip("0") or code
            for at, code in enumerate(codes)
            if code and not self.is_sure[at]
        }
        lengths = {len(stem) for stem in stems.values()}
        under: dict[tuple[bool, str], list[int]] = defaultdict(list)
        for at, (one, code) in enumerate(zip(self.who, codes, strict=True)):
            for key in {code[:n] for n in lengths if n < len(code)}:
                under[True, key].append(at)
            for key in {plain(one.state), plain(one.parent)} - {""}:
                under[False, key].append(at)
        by_code = {at: under.get((True, stem), []) for at, stem in stems.items()}
        by_name = {
            at: under.get((False, plain(one.name)))
            or under.get((False, plain(ibge.state_named(one.name) or "")), [])
            for at, one in enumerate(self.who)
        }
        return [
            {
                at: np.array([x for x in own if x != at])
                for at, own in claims.items()
                if own and own != [at] and self.sizes[at] >= self.sizes[own].max()
            }
            for claims in (by_code, by_name)
        ]

    def levels(self, whole: float | None) -> Iterator[Remedy]:
        """To take the rows with one label, the most numerous first, if they sum to ``whole``."""
        table, levels = self.table, []
        for column in table.labels:
            values, codes = column.coded(self.first_rows)
            if 1 < len(values) <= _MOST_KINDS and (
                whole is not None or words.LEVEL.search(column.own)
            ):
                sums, counts = np.bincount(codes, self.sizes), np.bincount(codes)
                fit = [
                    at
                    for at in range(len(values))
                    if whole is None or abs(sums[at] - whole) <= A_SLIP * whole
                ]
                levels += [(counts[at], column, values[at]) for at in fit if counts[at] > 1]
        levels.sort(key=lambda level: -level[0])
        for _, column, value in levels if whole is None else levels[:1]:
            yield table.on_values(column, [value])
