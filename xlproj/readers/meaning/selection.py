"""A table while it is being read: what its columns are, and which of its rows are still taken."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from xlproj.cells.labels import label_key
from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats, Indices, Mask
from xlproj.methods.subtotals import total_rows
from xlproj.readers import words
from xlproj.readers.account import SKIPPED
from xlproj.readers.cells.grid import Cell
from xlproj.readers.cells.numbers import is_figure, is_rule, looks_like_count, rough_count
from xlproj.readers.doubts import Remedy
from xlproj.readers.meaning.roles import is_row_index
from xlproj.readers.shape.header import count_filled, no_table
from xlproj.readers.shape.observations import Column, Observations
from xlproj.readers.tidy import Heading, several
from xlproj.readers.words import as_text, plain

_UNSAFE = re.compile(r'["$`%!\\\n]')
"""In a shell."""
_COLUMNS_COMPARED = 4
_FEW = 8
"""Repeated figures may be labels if they stand before the counts, or have only so many values."""


@dataclass
class Selection(Observations):
    roles: dict[str, Column]
    """Of code, name, state, state code, parent, year, age, sex and situation, those that it has."""
    figures: list[Column]
    """Those that could hold counts."""
    counts: dict[Heading, list[Column]] = field(default_factory=dict)
    """Those that do. The columns of one heading are added."""
    added: list[Column] = field(default_factory=list)
    """Rows that differ only in these are parts of one count."""
    told: list[Column] = field(default_factory=list)
    """Those in which the user chose the rows."""

    @property
    def counted(self) -> list[Column]:
        return [column for group in self.counts.values() for column in group]

    @property
    def labels(self) -> list[Column]:
        """The other columns, which may tell apart the rows of one area, or give a row's level."""
        taken = {x.index for x in [*self.roles.values(), *self.counted, *self.added]}
        first = min((x.index for x in self.counted), default=0)

        def is_label(x: Column) -> bool:
            if x.is_bare and 2 * x.distinct <= len(x.sample) and x.index < first:
                return True
            is_few = x.is_bare and x.distinct <= min(_FEW, len(x.sample) / 2)
            return not is_row_index(x) and (is_few or x not in self.figures)

        return [x for x in self.columns if x.index not in taken and is_label(x)]

    @property
    def names_areas(self) -> bool:
        return "code" in self.roles or "name" in self.roles

    @property
    def has_ages(self) -> bool:
        return "age" in self.roles or any(heading.age for heading in self.counts)

    def start(self) -> None:
        """With the rows of areas that the user's options leave."""
        self.drop(np.isin(self.rows, self.rows_told("skip")), tr("as told"))
        self.drop(self._are_notes(), tr("as notes or headers"))
        if not self.rows:
            raise no_table(self.grid)
        for name, values in self.choices.where.items():
            self._where(self.named(name, "where"), several(values))
        for name in several(self.choices.add):
            self._add(self.named(name, "add"), "add")

    def drop(self, are_dropped: Mask, reason: str, *, doubtful: bool = False) -> None:
        if are_dropped.any():
            self.skipped(np.compress(are_dropped, self.rows).tolist(), reason, doubtful=doubtful)
            self.rows = np.compress(~are_dropped, self.rows).tolist()

    def skipped(self, rows: Sequence[int], reason: str, *, doubtful: bool = False) -> None:
        if rows:
            text = tr("skipped {rows}, {reason}.", rows=self.lines(rows), reason=reason)
            self.record(SKIPPED, text, rows, doubtful=doubtful)

    def only(self, column: Column, kept: Sequence[Cell]) -> None:
        values, codes = column.coded(self.rows)
        named = listed([f'"{as_text(value)}"' for value in kept])
        reason = tr('where "{column}" is not {value}', column=column, value=named)
        self.drop(np.array([value not in kept for value in values])[codes], reason)

    def on_values(self, column: Column, values: Sequence[Cell], label: str = "") -> Remedy:
        """To take only the rows that have these."""
        texts = [_key(x) if _UNSAFE.search(x) else x for x in map(as_text, values)]
        label = tr("only {column} {value}", column=column, value=label or as_text(values[0]))
        return Remedy("where", [f"{self.handle(column)}={text}" for text in texts], label)

    def rough(self) -> Floats:
        """Rows x a few columns of counts, good enough to compare."""
        coded = (column.coded(self.rows) for column in self.counted[:_COLUMNS_COMPARED])
        return np.column_stack([np.array([*map(rough_count, x)])[codes] for x, codes in coded])

    def whole_in(self, column: Column, groups: Indices | None = None) -> Cell | None:
        """The value whose rows hold all the others', by its name or by their sums in ``groups``."""
        values, codes = column.coded(self.rows)
        totals = list(filter(words.is_total, values))
        named = totals or [x for x in values if words.names_the_whole(plain(x))]
        if len(named) == 1 or (totals and groups is None):
            return named[0]
        rough, some = self.rough(), (codes * 0 if groups is None else groups % _COLUMNS_COMPARED)
        sums: Floats = np.zeros((len(values), _COLUMNS_COMPARED, rough.shape[1]))
        np.add.at(sums, (codes, some), rough)
        at, sizes = sum_of_others(sums.reshape(len(values), -1)), np.bincount(codes)
        return values[at] if at is not None and sizes[at] == sizes.max() > 1 else None

    def _are_notes(self) -> Mask:
        grid, columns = self.grid, self.counted
        header = [row for row in grid[: self.header.stop] if count_filled(row) > 1]
        labels = [self.roles[role] for role in ("code", "name") if role in self.roles]
        are_notes, in_notes = np.zeros(len(self.rows), dtype=bool), False
        last = next((n for n in self.rows[::-1] if any(is_figure(x.cells[n]) for x in columns)), 0)
        for at, number in enumerate(self.rows):
            row = grid[number]
            in_notes |= number > last > 0 and not count_filled(grid[number - 1])
            if row in header or is_rule(row) or (not at and _numbers_the_columns(row)):
                are_notes[at] = True
            elif not looks_like_count(columns[0].cells[number]):
                cells = [column.cells[number] for column in columns]
                if any(map(looks_like_count, cells)):
                    continue
                filled = [cell for cell in row if cell != ""]
                own = [as_text(x.cells[number]) for x in labels if x.cells[number] != ""]
                in_notes |= any(words.NOTES.fullmatch(plain(x)) for x in [filled[0], *own[:1]])
                # With no count it is still an area, if it has a code or every label that they do.
                has_labels = len(own) == len(labels) and len(filled) > 1 + ("year" in self.roles)
                is_area = own and (own[0][:6].isdigit() or has_labels or any(cells))
                are_notes[at] = in_notes or not is_area
        return are_notes

    def _where(self, column: Column, values: Sequence[str]) -> None:
        wanted = {_key(value): value for value in values}
        keys = {cell: _key(cell) for cell in dict.fromkeys(column.at(self.rows))}
        for key in wanted.keys() - set(keys.values()):
            text = N_('--where: no row has "{value}" under "{column}", only {values}.')
            known = listed(sorted(map(as_text, keys)))
            raise InputError(tr(text, value=wanted[key], column=column, values=known))
        self.only(column, [cell for cell, key in keys.items() if key in wanted])
        self.told.append(column)
        if len(wanted) > 1 and column not in self.roles.values():
            self._add(column, "where")

    def _add(self, column: Column, option: str) -> None:
        if (whole := self.whole_in(column)) is not None and len(set(column.at(self.rows))) > 1:
            text = N_('{option}: "{value}" already holds the others. Name it alone, with --where.')
            raise InputError(tr(text, option=f"--{option}", value=as_text(whole)))
        self.added.append(column)
        self.account.note(tr('added the rows that differ in "{column}".', column=column))


def _numbers_the_columns(row: Sequence[Cell]) -> bool:
    cells = [as_text(cell) for cell in row if cell != ""]
    return len(cells) > 2 and cells == [str(n + 1) for n in range(len(cells))]


def sum_of_others(figures: Floats) -> int | None:
    """The largest row, if it is a sum of other rows."""
    largest = int(figures.sum(axis=1).argmax())
    return largest if total_rows(figures)[largest] else None


def _key(cell: Cell) -> str:
    return label_key(plain(cell) or cell)
