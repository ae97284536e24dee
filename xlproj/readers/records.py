"""Tables that the user types, with an area in each row and other columns beside it."""

from dataclasses import dataclass

from xlproj.cells import spelling
from xlproj.cells.text import show
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import ibge, words
from xlproj.readers.account import Account
from xlproj.readers.matching import Directory
from xlproj.readers.meaning.identity import identity_of
from xlproj.readers.sheets import Cell, Chosen, Source, place_of, read_sheets
from xlproj.readers.tidy import Area, Choices, Say


@dataclass(frozen=True)
class Record:
    place: str
    """Such as "changes.csv, row 3", to begin a message."""
    area: Area
    cells: dict[str, Cell]
    """By header, as written. A blank is empty text."""
    decimal: str | None = None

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


def read_records(source: Source, say: Say) -> Records:
    """The area is in the columns headed as a code, a name and a state, or else in the first."""
    place = place_of(source)
    choices = source.choices if isinstance(source, Chosen) else Choices()
    say(tr("Reading {path}...", path=place))
    sheet = read_sheets(source, choices, say)[0]
    filled = [(n, row) for n, row in enumerate(sheet.rows, 1) if any(x != "" for x in row)]
    top = next((at for at, (_, row) in enumerate(filled) if len(row) - row.count("") > 1), None)
    if top is None or top == len(filled) - 1:
        raise InputError(tr("{path} is empty.", path=place))
    headers = list(map(words.as_text, filled[top][1]))
    roles: dict[str, int] = {}
    for at, text in enumerate(map(words.plain, headers)):
        for role, pattern in (("state", words.STATE), ("code", words.CODE), ("name", words.NAME)):
            if pattern.search(text) and not words.OTHER_LEVEL.search(text):
                roles.setdefault(role, at)
                break
    if not roles.keys() & {"code", "name"}:
        roles["name"] = 0
    others = {text: at for at, text in enumerate(headers) if text and at not in roles.values()}
    records = []
    for number, row in filled[top + 1 :]:
        label = {role: words.as_text(row[at]) for role, at in roles.items()}
        area = _area(label.get("code", ""), label.get("name", ""), label.get("state", ""))
        cells = {text: row[at] for text, at in others.items()}
        records.append(
            Record(f"{place}, {tr('row {row}', row=number)}", area, cells, choices.decimal)
        )
    outcome = tr("{count} {count:row|rows}", count=len(records))
    return Records(list(others), records, Account(place, outcome=outcome, options=str(choices)))


def _area(code: str, name: str, state: str) -> Area:
    if not code and name.isdigit():
        code, name = name, ""
    one = identity_of(code, name, ibge.state_named(state) or state)
    return Area(ibge.with_check_digit(one.code), one.name, one.state)
