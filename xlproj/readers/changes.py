"""The planner's own changes to a projection: a row for each."""

from dataclasses import dataclass

from xlproj.cells.grid import Grid
from xlproj.cells.kinds import Flag
from xlproj.cells.text import listed, show
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers.account import SKIPPED
from xlproj.readers.records import Record, Records
from xlproj.readers.words import as_text, plain

_HEADERS = {
    "year": ("year", "ano", "by", "to", "until", "até", "até o ano", "by the year"),
    "add": (
        *("add", "added", "people added", "somar", "acrescentar", "adicionar", "acréscimo"),
        *("pessoas a mais", "pessoas somadas"),
    ),
    "set": ("set", "set to", "figure set", "fixar", "definir", "fixar em", "valor fixado"),
    "from": ("from", "start", "de", "desde", "a partir de", "início"),
    "outside": ("outside", "from outside", "fora", "de fora", "vêm de fora"),
    "reason": ("reason", "why", "note", "notes", "motivo", "razão", "justificativa", "observação"),
}
_YEARS = range(1800, 2201)


@dataclass(frozen=True)
class Change:
    """``people`` are added to the area by ``year``; or, if it ``sets``, are its figure then."""

    record: Record
    year: int
    start: int | None
    people: float
    sets: bool
    outside: bool
    reason: str

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.record.place}: {cause}")


def changes_in(records: Records) -> list[Change]:
    """A column that is not understood goes into the account, since it may be a misspelt one."""
    column = {key: records.header(*names) for key, names in _HEADERS.items()}
    if not column["year"] or not (column["add"] or column["set"]):
        raise InputError(
            tr(
                "{path}: give a column of areas, one headed year, and one headed add or set. You"
                " may also give from, outside and reason.",
                path=records.account.file,
            )
        )
    others = [x for x in records.headers if x not in column.values()]
    if unread := [show(x) for x in others if any(row.cells[x] != "" for row in records.rows)]:
        text = tr(
            "skipped the {columns:column|columns} {columns}. Those of a change are year, add, set,"
            " from, outside and reason.",
            columns=listed(unread),
        )
        records.account.note(text, SKIPPED, doubtful=True)
    return [_change(record, column) for record in records.rows]


def _change(record: Record, column: dict[str, str | None]) -> Change:
    def refuse(cause: str) -> InputError:
        return InputError(f"{record.place}: {cause}")

    year, start, add, figure = (record.number(column[x]) for x in ("year", "from", "add", "set"))
    if year is None or year not in _YEARS or (start is not None and start not in _YEARS):
        raise refuse(tr("Give each year as a whole number, such as 2030."))
    if start is not None and start > year:
        raise refuse(tr("It starts in {start}, after its year, {year}.", start=start, year=year))
    people = figure if add is None else add
    if people is None or None not in (add, figure):
        raise refuse(tr("Give either the people to add or the figure to set."))
    if not float(people).is_integer():
        raise refuse(tr("{value} is not a whole number of people.", value=people))
    outside, reason = (
        as_text(record.cells.get(column[x] or "", "")) for x in ("outside", "reason")
    )
    return Change(
        record,
        int(year),
        None if start is None else int(start),
        people,
        figure is not None,
        _is_yes(outside, f'{record.place}, "{column["outside"]}"'),
        reason,
    )


def _is_yes(text: str, place: str) -> bool:
    if (word := plain(text)) in ("", "n", "x", "y", "s"):
        return word in ("x", "y", "s")
    return Flag().read(Grid(place, [[text]]), {})
