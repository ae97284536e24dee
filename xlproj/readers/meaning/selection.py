"""A table while it is being read: which of its rows are still taken, and why the others are not."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from xlproj.cells.labels import label_key
from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Indices, Mask
from xlproj.methods.subtotals import total_rows
from xlproj.readers import words
from xlproj.readers.account import SKIPPED
from xlproj.readers.cells.grid import Cell
from xlproj.readers.cells.numbers import is_figure, is_rule, looks_like_count, rough_count
from xlproj.readers.meaning.counts import Counts
from xlproj.readers.meaning.roles import Roles
from xlproj.readers.shape.header import count_filled, no_table
from xlproj.readers.shape.observations import Column, Observations
from xlproj.readers.shape.row_numbers import from_option
from xlproj.readers.tidy import Choices, several
from xlproj.readers.words import as_text, plain

_UNSAFE = re.compile(r'["$`%!\\\n]')
"""In a shell."""
_COLUMNS_COMPARED = 4


@dataclass
class Selection:
    table: Observations
    choices: Choices
    roles: Roles
    counts: Counts
    rows: list[int] = field(default_factory=list)
    added: list[Column] = field(default_factory=list)
    """Rows that differ only in these are parts of one count."""
    told: list[Column] = field(default_factory=list)
    """Those in which the user chose the rows."""

    @property
    def columns(self) -> list[Column]:
        return [column for group in self.counts.values() for column in group]

    @property
    def labels(self) -> list[Column]:
        return [x for x in self.roles.labels(self.table, self.columns) if x not in self.added]

    def start(self) -> None:
        """With the rows of areas that the user's options leave."""
        skipped = from_option(self.choices, "skip", len(self.table.grid))
        self.rows = self.table.rows
        if skipped.intersection(self.rows):
            self.table.notes.used.add("skip")
            self.drop(np.isin(self.rows, list(skipped)), tr("as told"))
        self.drop(self._are_notes(), tr("as notes or headers"))
        if not self.rows:
            raise no_table(self.table.grid)
        for name, values in self.choices.where.items():
            self._where(self.table.named(name, "where"), several(values))
        for name in several(self.choices.add):
            self._add(self.table.named(name, "add"), "add")

    def drop(self, are_dropped: Mask, reason: str, *, doubtful: bool = False) -> None:
        if are_dropped.any():
            self.record(np.compress(are_dropped, self.rows).tolist(), reason, doubtful=doubtful)
            self.rows = np.compress(~are_dropped, self.rows).tolist()

    def record(self, rows: Sequence[int], reason: str, *, doubtful: bool = False) -> None:
        text = tr("skipped {rows}, {reason}.", rows=self.table.lines(rows), reason=reason)
        self.table.record(SKIPPED, text, rows, doubtful=doubtful)

    def only(self, column: Column, kept: Sequence[Cell]) -> None:
        values, codes = column.coded(self.rows)
        named = listed([f'"{as_text(value)}"' for value in kept])
        reason = tr('where "{column}" is not {value}', column=column, value=named)
        self.drop(np.array([value not in kept for value in values])[codes], reason)

    def rough(self) -> Floats:
        """Rows x a few columns of counts, good enough to compare."""
        columns = self.columns[:_COLUMNS_COMPARED]
        coded = (column.coded(self.rows) for column in columns)
        return np.column_stack([np.array([*map(rough_count, x)])[codes] for x, codes in coded])

    def whole_in(self, column: Column, groups: Indices | None = None) -> Cell | None:
        """The value whose rows hold all the others', by its name or by their sums in ``groups``."""
        values, codes = column.coded(self.rows)
        named = [x for x in values if words.is_total(x)]
        named = named or [x for x in values if words.names_the_whole(plain(x))]
        if len(named) > 1 and words.is_total(named[0]) and groups is None:
            return named[0]
        if len(named) == 1 or len(values) < 3:
            return named[0] if len(named) == 1 else None
        rough, some = self.rough(), (codes * 0 if groups is None else groups % _COLUMNS_COMPARED)
        sums: Floats = np.zeros((len(values), _COLUMNS_COMPARED, rough.shape[1]))
        np.add.at(sums, (codes, some), rough)
        sums, sizes = sums.reshape(len(values), -1), np.bincount(codes)
        largest = int(sums.sum(axis=1).argmax())
        return (
            values[largest]
            if total_rows(sums)[largest] and sizes[largest] == sizes.max() > 1
            else None
        )

    def condition(self, column: Column, value: Cell) -> str:
        """What follows ``--where``."""
        text = as_text(value)
        return f"{self.table.handle(column)}={_key(text) if _UNSAFE.search(text) else text}"

    def _are_notes(self) -> Mask:
        grid, roles = self.table.grid, self.roles.of
        header = [row for row in grid[: self.table.header.stop] if count_filled(row) > 1]
        labels = [roles[role] for role in ("code", "name") if role in roles]
        first, columns = self.columns[0].cells, self.columns
        are_notes, in_notes = np.zeros(len(self.rows), dtype=bool), False
        last = next((n for n in self.rows[::-1] if any(is_figure(x.cells[n]) for x in columns)), 0)
        for at, number in enumerate(self.rows):
            row = grid[number]
            in_notes |= number > last > 0 and not count_filled(grid[number - 1])
            if row in header or is_rule(row):
                are_notes[at] = True
            elif not looks_like_count(first[number]):
                cells = [column.cells[number] for column in columns]
                if any(map(looks_like_count, cells)):
                    continue
                filled = [cell for cell in row if cell != ""]
                own = [as_text(x.cells[number]) for x in labels if x.cells[number] != ""]
                in_notes |= any(words.NOTES.fullmatch(plain(x)) for x in [filled[0], *own[:1]])
                # With no count it is still an area, if it has a code or every label that they do.
                has_labels = len(own) == len(labels) and len(filled) > 1 + ("year" in roles)
                is_area = own and (own[0][:6].isdigit() or has_labels or any(cells))
                are_notes[at] = in_notes or not is_area
        return are_notes

    def _where(self, column: Column, values: Sequence[str]) -> None:
        wanted = {_key(value): value for value in values}
        keys = {cell: _key(cell) for cell in dict.fromkeys(column.at(self.rows))}
        for key in wanted.keys() - set(keys.values()):
            raise InputError(
                tr(
                    '--where: no row has "{value}" under "{column}", only {values}.',
                    value=wanted[key],
                    column=column,
                    values=listed(sorted(map(as_text, keys))),
                )
            )
        self.only(column, [cell for cell, key in keys.items() if key in wanted])
        self.told.append(column)
        if len(wanted) > 1 and column not in self.roles.of.values():
            self._add(column, "where")

    def _add(self, column: Column, option: str) -> None:
        if (whole := self.whole_in(column)) is not None and len(set(column.at(self.rows))) > 1:
            raise InputError(
                tr(
                    '{option}: "{value}" already holds the others. Name it alone, with --where.',
                    option=f"--{option}",
                    value=as_text(whole),
                )
            )
        self.added.append(column)
        self.table.notes.remark(tr('added the rows that differ in "{column}".', column=column))


def _key(cell: Cell) -> str:
    return label_key(plain(cell) or cell)
