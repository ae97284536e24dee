"""Tables that the user types, with an area in each row and other columns beside it."""

import re
from dataclasses import dataclass
from itertools import dropwhile

from xlproj.cells import spelling
from xlproj.cells.text import listed, show
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import ibge, words
from xlproj.readers.account import SKIPPED, TAKEN, Account
from xlproj.readers.cells.grid import Cell
from xlproj.readers.cells.numbers import is_rule
from xlproj.readers.matching import Directory
from xlproj.readers.meaning.identity import identity_of
from xlproj.readers.shape.header import count_filled
from xlproj.readers.sheets import Source, load, own_choices, place_of
from xlproj.readers.tidy import Area, Say

_OF_THE_AREA = re.compile(r"mun|ibge|cidade|city|town|\barea\b|^\w+$")
"""A header that names the town, or nothing else, as "nome" does and "nome_rgi" does not."""


@dataclass(frozen=True)
class Record:
    file: str
    row: int
    area: Area
    cells: dict[str, Cell]
    """By header, as written. A blank is empty text."""
    decimal: str | None = None

    @property
    def place(self) -> str:
        """Such as "changes.csv, row 3", to begin a message."""
        return f"{self.file}, {tr('row {row}', row=self.row)}"

    def number(self, header: str | None) -> float | None:
        """None if the cell is blank, or if there is no such column. It may be negative."""
        cell = self.cells.get(header or "", "")
        if not isinstance(cell, str) or not cell:
            return None if cell == "" else float(cell)
        if not (readings := spelling.readings(cell)).by_mark:
            cause = tr("{value} is not a number.", value=show(cell))
            raise InputError(f'{self.place}, "{header}": {cause}')
        return readings.by_mark.get(self.decimal or "", readings.largest)

    def find(self, directory: Directory) -> int | None:
        """The position of its area there, if any. Namesakes are an error that names the row."""
        return directory.find(self.area, self.place)


@dataclass(frozen=True)
class Records:
    headers: list[str]
    """Of the columns that do not identify the area."""
    rows: list[Record]
    account: Account

    def header(self, *names: str) -> str | None:
        """The header that is one of ``names``, whatever its case and accents."""
        wanted = set(map(words.plain, names))
        return next((header for header in self.headers if words.plain(header) in wanted), None)


def filled_rows(source: Source) -> tuple[dict[int, list[Cell]], Account]:
    """Those of the first sheet, by their numbers, from the first that has several cells."""
    choices, account = own_choices(source), Account(place_of(source))
    sheet, *unread = load(source, choices, account)
    filled = (
        (n, row) for n, row in enumerate(sheet.rows, 1) if count_filled(row) and not is_rule(row)
    )
    if not (rows := dict(dropwhile(lambda pair: count_filled(pair[1]) < 2, filled))):
        raise InputError(tr("{path} is empty.", path=account.file))
    if unread:
        account.note(tr("read only the first sheet, {name}.", name=sheet.name), SKIPPED)
    account.options = str(choices)
    account.note_idle(choices.given().keys() - {"decimal"})
    return rows, account


def read_records(source: Source, say: Say) -> Records:
    """The area is in the columns headed as its code, name and state, or else in the first."""
    say(tr("Reading {path}...", path=place_of(source)))
    rows, account = filled_rows(source)
    headers = account.titles = list(map(words.as_text, rows.pop(min(rows))))
    if not rows:
        raise InputError(tr("{path} is empty.", path=account.file))
    roles, records = _roles(list(map(words.plain, headers))), []
    others = {text: at for at, text in enumerate(headers) if text and at not in roles}
    for number, row in rows.items():
        code, name, state = ("" if at is None else words.as_text(row[at]) for at in roles)
        code, name = (name, "") if not code and name.isdigit() else (code, name)
        one = identity_of(code, name, ibge.state_named(state) or state)
        area = Area(ibge.with_check_digit(one.code), one.name, one.state)
        cells = {text: row[at] for text, at in others.items()}
        records.append(Record(account.file, number, area, cells, own_choices(source).decimal))
    named = listed([f'"{headers[at]}"' for at in roles if at is not None])
    account.note(tr("took the areas from {columns}.", columns=named), TAKEN)
    account.outcome = tr("{count} {count:row|rows}", count=len(records))
    account.tell(say)
    return Records(list(others), records, account)


def _roles(headers: list[str]) -> tuple[int | None, int | None, int | None]:
    """The columns of the code, the name and the state."""
    states = [at for at, text in enumerate(headers) if words.STATE.search(text)]
    free = [
        at for at, x in enumerate(headers) if at not in states and not words.OTHER_LEVEL.search(x)
    ]
    codes = [at for at in free if words.CODE.search(headers[at])]
    names = [at for at in free if at not in codes and words.NAME.search(headers[at])]
    own = [at for at in [*codes, *names] if _OF_THE_AREA.search(headers[at])] or [*codes, *names]
    code, name = (next((at for at in found if at in own), None) for found in (codes, names))
    return code, name if own else 0, next(iter(states), None)
