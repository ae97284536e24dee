"""The year, age, sex and situation of each figure: from its column, its row, or the titles."""

import re
from pathlib import PurePath
from typing import Any

import numpy as np

from xlproj.language import tr
from xlproj.methods.arrays import Indices
from xlproj.readers import words
from xlproj.readers.cells.grid import Cell
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.meaning.selection import Selection
from xlproj.readers.shape.observations import numbered
from xlproj.readers.shape.row_numbers import as_option
from xlproj.readers.tidy import Heading
from xlproj.readers.words import as_text, plain

_PERIOD = re.compile(r"(periodo|ano|year|date|data)\b")


def drop_undated(selection: Selection) -> None:
    """Rows for all the years together, and sums below a table of one area's ages."""
    roles = selection.roles.of
    if "age" in roles and not roles.keys() & {"code", "name"}:
        selection.drop(
            np.array([x == "" for x in roles["age"].at(selection.rows)]), tr("with no age")
        )
    if "year" not in roles:
        return
    values, codes = roles["year"].coded(selection.rows)
    are_totals = np.array(list(map(words.is_total, values)))[codes]
    are_odd = np.array([len(words.years_in(as_text(x))) != 1 for x in values])[codes] & ~are_totals
    if rows := np.compress(are_odd, selection.rows).tolist():
        value = f'"{as_text(roles["year"].cells[rows[0]])}"'
        question = (
            f"{selection.table.lines(rows)}: {tr('{value} is not a year or a date.', value=value)}"
        )
        raise Doubt(
            question, [Remedy("skip", as_option(rows), tr("to leave {n:it|them} out", n=len(rows)))]
        )
    if are_totals.any():
        sizes = selection.rough()[:, 0]
        total, years = float(sizes[are_totals].sum()), float(sizes[~are_totals].sum())
        is_short = abs(total - years) > are_totals.sum()
        reason = tr("as the total of all years")
        if is_short:
            reason += tr(": it has {total}, but they sum to {sum}", total=total, sum=years)
        selection.drop(are_totals, reason, doubtful=is_short)


def headings_of(selection: Selection) -> tuple[list[Heading], Indices]:
    """What the rows' own cells say: the distinct headings, and which each row has."""
    roles, rows, labels = selection.roles.of, selection.rows, []
    read: dict[Cell, Any]
    for kind in Heading._fields:
        cells = roles[kind].at(rows) if kind in roles else [""] * len(rows)
        values = set(cells)
        if kind == "year":
            read = {x: min(words.years_in(as_text(x)), default=0) for x in values}
        elif kind == "age":
            read = {x: _age(x) for x in values}
        else:
            read = {**(words.parts_of(values, kind) or dict.fromkeys(values, ""))}
            named = {getattr(h, kind): str(own[0]) for h, own in selection.counts.items()}
            selection.table.notes.parts |= named | {x: as_text(cell) for cell, x in read.items()}
        labels.append(map(read.__getitem__, cells))
    distinct, of_row = numbered(list(zip(*labels, strict=True)))
    return [Heading(*own) for own in distinct], of_row


def _age(cell: Cell) -> str:
    text = plain(cell)
    return "" if words.is_total(cell) else words.age_in(text)[0] or as_text(cell)


def of_columns(selection: Selection, row: Heading, place: str) -> list[Heading]:
    """The headings of the figures in such a row. A column's own label comes first."""
    column = selection.roles.of.get("year")
    # But one year in the header, such as that of a revision, gives way to a column of years.
    has_one_year = len({heading.year for heading in selection.counts}) == 1
    is_by_row = column and has_one_year and column.distinct > 1 and words.YEAR.fullmatch(column.own)
    return [
        Heading(
            (row.year if is_by_row else own.year or row.year) or _year_of_table(selection, place),
            own.age or row.age,
            own.sex or row.sex,
            own.situation or row.situation,
        )
        for own in selection.counts
    ]


def _year_of_table(selection: Selection, place: str) -> int:
    table, titles = selection.table, selection.table.titles
    if selection.choices.year:
        table.notes.used.add("year")
        return selection.choices.year
    # Such as TabNet's "Período:2025", or "date" and "2011" in two cells.
    periods = [
        f"{a} {b}" if ":" not in a else a
        for a, b in zip(titles, [*titles[1:], ""], strict=False)
        if _PERIOD.match(plain(a))
    ]
    years: set[int] = set()
    for texts in ([table.notes.sheet], periods, titles):
        if len(years := set[int]().union(*map(words.years_in, texts))) == 1:
            return years.pop()
    if "age" in selection.roles.of or any(heading.age for heading in selection.counts):
        return 0
    in_name = words.years_in(PurePath(place).name)
    remedies = [
        Remedy("year", [str(x)], tr("as in the file's name")) for x in in_name if len(in_name) == 1
    ]
    question = tr("neither the header nor the title gives one year.")
    raise Doubt(question, [*remedies, Remedy("year", (), tr("the year of the counts"))])
