"""Which rows of a sheet hold counts, and which of those to take where an area has several."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence

import numpy as np

from xlproj.cells.labels import label_key
from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.subtotals import total_rows
from xlproj.readers import words
from xlproj.readers.cells.numbers import is_rule, looks_like_count, rough_count
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.meaning.counts import Structure
from xlproj.readers.row_numbers import from_option, row_ranges
from xlproj.readers.shape.header import Rows, no_table
from xlproj.readers.shape.observations import Column, handle, named
from xlproj.readers.sheets import Cell
from xlproj.readers.tidy import Choices, Say, several
from xlproj.readers.words import as_text, plain

_UNSAFE = re.compile(r'["$`%!\\\n]')
"""In a shell."""


class Selection:
    """``numbers`` are the rows still taken. Those that differ only in ``added`` are parts."""

    def __init__(self, rows: Rows, structure: Structure, choices: Choices, say: Say) -> None:
        self.rows, self.structure, self.say = rows, structure, say
        self.by_sex = choices.by_sex
        self.added: list[Column] = []
        self.sexes: dict[Cell, str] = {}
        self.numbers = self._data_rows(from_option("--skip", several(choices.skip), len(rows)))
        for name, values in choices.where.items():
            self._where(named(structure.columns, name, "--where"), several(values))

    def one_row_per_count(self, key: Callable[[int], Hashable]) -> None:
        """Where an area has rows for men, women and both, say, keep those for the whole.

        With no such rows, both sexes are kept, to be added.
        """
        others = [column for column in self.structure.others if column not in self.added]
        # Sex comes first: until it is known, it would make any other column seem to repeat.
        for column in sorted(others, key=lambda c: not words.sexes_of(set(c.sample))):
            values = [self.rows[number][column.index] for number in self.numbers]
            if len(distinct := set(values)) == 1 and not words.sexes_of(distinct):
                continue
            apart = {x for x in distinct if not (self.by_sex and _names_the_whole(x))}
            if "sex" not in self.structure.roles and (sexes := words.sexes_of(apart)):
                self.structure.roles["sex"], self.sexes = column, sexes
                continue
            keys = list(map(key, self.numbers))
            # A few clashes are namesakes, or a total named like one of its areas.
            if len(set(zip(keys, values, strict=True))) <= len(set(keys)) * (
                1.1 if len(keys) > 20 else 1
            ):
                continue
            if whole := {x for x in distinct if _names_the_whole(x)} or self._sum_of_others(values):
                self._only(
                    column, [n for n, x in zip(self.numbers, values, strict=True) if x in whole]
                )
            elif not column.is_numeric and not self._is_level(values):
                raise self._which_value(column, values)

    def _data_rows(self, skipped: set[int]) -> list[int]:
        first, roles = self.structure.first_row, self.structure.roles
        counts = [column.index for column in self.structure.count_columns]
        labels = [roles[role].index for role in ("code", "name") if role in roles]
        header = [row for row in self.rows[:first] if sum(cell != "" for cell in row) > 1]
        data, notes, in_notes = [], [], False
        for number, row in enumerate(self.rows[first:], first):
            if number in skipped:
                continue
            if row in header or is_rule(row):
                notes.append(number)
            elif any(map(looks_like_count, map(row.__getitem__, counts))):
                data.append(number)
            elif filled := [cell for cell in row if cell != ""]:
                own = [as_text(row[index]) for index in labels if row[index] != ""]
                in_notes = in_notes or any(
                    words.NOTES.fullmatch(plain(x)) for x in [filled[0], *own[:1]]
                )
                # With no count it is still an area, if it has a code or every label that they do.
                has_code = bool(own) and own[0][:6].isdigit()
                has_labels = (
                    len(filled) > 1
                    and len(own) == len(labels)
                    and not (roles.keys() & {"year"} and len(filled) == 2)
                )
                is_area = own and (
                    has_code or has_labels or any(row[index] != "" for index in counts)
                )
                (data if is_area and not in_notes else notes).append(number)
        if not data:
            raise no_table()
        if notes:
            self.say(
                tr("skipped {rows:row|rows} {rows}, as notes or headers.", rows=row_ranges(notes))
            )
        return data

    def _where(self, column: Column, values: Sequence[str]) -> None:
        wanted = {_key(value): value for value in values}
        keys = {cell: _key(cell) for cell in {self.rows[n][column.index] for n in self.numbers}}
        for key in wanted.keys() - set(keys.values()):
            raise InputError(
                tr(
                    '--where: no row has "{value}" under "{column}", only {values}.',
                    value=wanted[key],
                    column=column,
                    values=listed(sorted(map(as_text, keys))),
                )
            )
        self._only(column, [n for n in self.numbers if keys[self.rows[n][column.index]] in wanted])
        if len(wanted) > 1 and column not in self.structure.roles.values():
            cells = [self.rows[number][column.index] for number in self.numbers]
            if whole := self._sum_of_others(cells) or set(filter(_names_the_whole, set(cells))):
                raise InputError(
                    tr(
                        '--where: "{value}" already holds the others. Name it alone.',
                        value=as_text(min(whole, key=str)),
                    )
                )
            self.added.append(column)

    def _only(self, column: Column, kept: list[int]) -> None:
        values = dict.fromkeys(as_text(self.rows[number][column.index]) for number in kept)
        self.say(
            tr(
                'skipped {count} {count:row|rows} whose "{column}" is not "{value}".',
                count=len(self.numbers) - len(kept),
                column=column,
                value=", ".join(values),
            )
        )
        self.numbers = kept

    def _sums(self, values: Sequence[Cell]) -> dict[Cell, np.ndarray]:
        """For each value: the sums of a few columns, and the number of rows."""
        columns = [column.index for column in self.structure.count_columns[:4]]
        sums: dict[Cell, np.ndarray] = defaultdict(lambda: np.zeros(len(columns) + 1))
        for number, value in zip(self.numbers, values, strict=True):
            sums[value] += [*(rough_count(self.rows[number][at]) for at in columns), 1]
        return sums

    def _sum_of_others(self, values: Sequence[Cell]) -> set[Cell]:
        sums = self._sums(values)
        table = np.array(list(sums.values()))
        largest = int(table[:, 0].argmax())
        is_whole = total_rows(table[:, :-1])[largest] and table[largest, -1] >= table[:, -1].max()
        return {list(sums)[largest]} if is_whole and table[largest, -1] > 1 else set()

    def _is_level(self, values: Sequence[Cell]) -> bool:
        """Such as state and county: fewer rows that hold as many people."""
        table = np.array(list(self._sums(values).values()))
        return bool(np.ptp(table[:, 0]) <= 1e-3 * table[:, 0].max() and np.ptp(table[:, -1]))

    def _which_value(self, column: Column, cells: Sequence[Cell]) -> Doubt:
        name, values = (
            handle(column, self.structure.columns),
            list(dict.fromkeys(map(as_text, cells))),
        )
        options = [f"{name}={_key(value) if _UNSAFE.search(value) else value}" for value in values]
        remedies = [
            Remedy("where", [option], tr("only {value}", value=value))
            for option, value in zip(options, values, strict=True)
        ]
        if len(values) < 13:
            remedies.append(Remedy("where", options, tr("to add them")))
        is_one_area = all(
            self.structure.roles[r].distinct == 1
            for r in ("code", "name")
            if r in self.structure.roles
        )
        option, label = (
            ("name", tr("these are areas"))
            if is_one_area and len(values) > 2
            else ("parent", tr("these are parents"))
        )
        remedies.append(Remedy(option, [name], label))
        return Doubt(
            tr(
                "an area has a row for each {column}: {values}.",
                column=column,
                values=listed(values),
            ),
            remedies,
        )


def _key(cell: Cell) -> str:
    return label_key(plain(cell) or cell)


def _names_the_whole(cell: Cell) -> bool:
    text = plain(cell)
    return bool(
        words.TOTAL.fullmatch(text)
        or (
            text and not text.isdigit() and not words.qualifiers(text) and not words.age_in(text)[0]
        )
    )
