"""The year, age, sex and situation of each figure: from its column, its row, or the titles."""

import re
from pathlib import PurePath
from typing import Any

import numpy as np

from xlproj.commands import hint
from xlproj.language import tr
from xlproj.methods.arrays import Indices
from xlproj.readers import words
from xlproj.readers.cells.grid import Cell
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.meaning.selection import Selection
from xlproj.readers.shape.observations import numbered
from xlproj.readers.tidy import PARTS, Heading
from xlproj.readers.words import as_text, plain

_PERIOD = re.compile(r"(periodo|ano|year|date|data)\b")
"""It begins a title such as TabNet's "Período:2025"."""
_PUBLISHED = re.compile(r"^.{0,15}\b(elabora|releas|updated|extracted|publi[cs]|gerad|atualiz)")
_EDITION = re.compile(r"\b(anuario|yearbook|boletim|bulletin|edicao|edition|relatorio)\b")
"""A title such as "Anuário Estatístico 2023", whose figures are often of an earlier year."""


def drop_undated(table: Selection) -> None:
    """Rows for all the years together, and sums below a table of one area's ages."""
    if "age" in table.roles and not table.names_areas:
        are_blank = np.array([x == "" for x in table.roles["age"].at(table.rows)])
        table.drop(are_blank, tr("with no age"))
    if not (column := table.roles.get("year")):
        return
    values, codes = column.coded(table.rows)
    are_totals = np.array([not words.year_of(x) for x in values])[codes]
    undated = np.compress(are_totals, table.rows).tolist()
    if rows := [
        n for n in undated if not any(map(words.is_total, table.grid[n][: column.index + 1]))
    ]:
        cause = tr("{value} is not a year or a date.", value=f'"{as_text(column.cells[rows[0]])}"')
        raise Doubt(f"{table.lines(rows)}: {cause}", [table.on_rows("skip", rows)])
    if are_totals.any():
        years, total = np.bincount(are_totals, table.rough()[:, 0]).tolist()
        reason = tr("as the total of all years")
        if is_short := bool(abs(total - years) > are_totals.sum()):
            reason += tr(": it has {total}, but they sum to {sum}", total=total, sum=years)
        table.drop(are_totals, reason, doubtful=is_short)


def headings_of(table: Selection) -> tuple[list[Heading], Indices]:
    """What the rows' own cells say: the distinct headings, and which each row has."""
    labels = []
    for kind in Heading._fields:
        cells = table.roles[kind].at(table.rows) if kind in table.roles else [""] * len(table.rows)
        parts = words.parts_of(set(cells), kind) if kind in PARTS else {}
        read: Any = {"year": words.year_of, "age": age_of}.get(kind, parts.get)
        meanings = {cell: read(cell) or (0 if kind == "year" else "") for cell in set(cells)}
        labels.append(map(meanings.__getitem__, cells))
    distinct, of_row = numbered(list(zip(*labels, strict=True)))
    return [Heading(*own) for own in distinct], of_row


def age_of(cell: Cell) -> str:
    return "" if words.is_total(cell) else words.age_in(plain(cell))[0] or as_text(cell)


def of_figures(table: Selection, rows: list[Heading]) -> list[Heading]:
    """The headings of the figures in such rows. A column's own label comes first."""
    column, years = table.roles.get("year"), {heading.year for heading in table.counts}
    own = list(table.counts)
    # But one year in the header, such as that of a revision, gives way to a column of years.
    if column and len(years) == 1 and column.distinct > 1 and words.YEAR.fullmatch(column.own):
        own = [heading._replace(year=0) for heading in own]
    year = _year_of_table(table) if 0 in years and not column else 0
    return [
        Heading(
            x.year or y.year or year, x.age or y.age, x.sex or y.sex, x.situation or y.situation
        )
        for y in rows
        for x in own
    ]


def _year_of_table(table: Selection) -> int:
    titles = [title for title in table.titles if not _PUBLISHED.search(plain(title))]
    periods = [title for title in titles if _PERIOD.match(plain(title))]
    if table.choices.year:
        table.account.used.add("year")
        for title in (x for x in periods if len(words.years_in(x)) > 1):
            table.account.note_measure(title)  # TabNet adds up the years of its period
        return table.choices.year
    told = [
        as_text(column.cells[table.rows[0]]) for column in table.told if column not in table.added
    ]
    for texts in ([table.account.sheet], periods, titles, told):
        if year := words.year_of(" ".join(texts)):
            if all(_is_edition(plain(text)) for text in texts if words.years_in(text)):
                text = tr("took {year} from the title, which may date the publication.", year=year)
                advice = hint(tr("To state the year of the counts, give --year."))
                table.account.note(text + advice, doubtful=True)
            return year
    if table.has_ages:
        return 0
    remedies = [Remedy("year", (), tr("the year of the counts"))]
    if year := words.year_of(PurePath(table.account.file).name):
        remedies.insert(0, Remedy("year", [str(year)], tr("as in the file's name")))
    raise Doubt(tr("neither the header nor the title gives one year."), remedies)


def _is_edition(title: str) -> bool:
    return bool(_EDITION.search(title)) and not (words.PEOPLE.search(title) or "cens" in title)
