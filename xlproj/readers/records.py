"""Tables that the user types, with an area in each row and other columns beside it."""

import re
from dataclasses import dataclass

from xlproj.cells import spelling
from xlproj.cells.text import listed, show
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import ibge, words
from xlproj.readers.account import TAKEN, Account, Entry, Notes
from xlproj.readers.matching import Directory
from xlproj.readers.meaning.identity import identity_of
from xlproj.readers.shape.header import count_filled
from xlproj.readers.sheets import Cell, Source, load, own_choices, place_of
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
        index = directory.by_code.get(self.area.code)
        return directory.find(self.area, self.place) if index is None else index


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


def read_records(source: Source, say: Say) -> Records:
    """The area is in the columns headed as its code, name and state, or else in the first."""
    place, choices, notes = place_of(source), own_choices(source), Notes()
    say(tr("Reading {path}...", path=place))
    sheet, *unread = load(source, choices, notes)
    filled = [(n, row) for n, row in enumerate(sheet.rows, 1) if count_filled(row)]
    top = next((at for at, (_, row) in enumerate(filled[:-1]) if count_filled(row) > 1), None)
    if top is None:
        raise InputError(tr("{path} is empty.", path=place))
    headers = list(map(words.as_text, filled[top][1]))
    roles = _roles(list(map(words.plain, headers)))
    others = {text: at for at, text in enumerate(headers) if text and at not in roles}
    records = []
    for number, row in filled[top + 1 :]:
        code, name, state = ("" if at is None else words.as_text(row[at]) for at in roles)
        code, name = (name, "") if not code and name.isdigit() else (code, name)
        one = identity_of(code, name, ibge.state_named(state) or state)
        area = Area(ibge.with_check_digit(one.code), one.name, one.state)
        cells = {text: row[at] for text, at in others.items()}
        records.append(Record(place, number, area, cells, choices.decimal))
    named = listed([f'"{headers[at]}"' for at in roles if at is not None])
    notes.entries.append(
        Entry(TAKEN, tr("took the areas from {columns}.", columns=named), sheet.name)
    )
    if unread:
        notes.skip(tr("read only the first sheet, {name}.", name=sheet.name))
    notes.report_idle(choices.given().keys() - {"decimal"})
    outcome = tr("{count} {count:row|rows}", count=len(records))
    account = Account(place, notes.entries, headers, str(choices), outcome)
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
