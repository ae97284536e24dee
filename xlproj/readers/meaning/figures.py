"""The figures of the rows that are taken, as people, and what suggests that they are not."""

import re
from collections.abc import Collection

import numpy as np

from xlproj.cells.numbers import LARGEST
from xlproj.cells.text import show
from xlproj.commands import hint
from xlproj.errors import InputError
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats, Mask
from xlproj.readers import words
from xlproj.readers.account import NOTED
from xlproj.readers.cells import numbers
from xlproj.readers.cells.grid import Cell
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.meaning.selection import Selection
from xlproj.readers.tidy import PARTS
from xlproj.readers.words import as_text, plain

_NOTES = 10
"""So many rows below a table are searched for its unit."""
_DENSITY = re.compile(r"\w+ (por |per )?km2|population density|densidade populacional")
_WHOLE = re.compile(r"\btotal\b|urban.* rural|rural.* urban")


def figures_of(table: Selection, *, is_tabnet: bool) -> Floats:
    """Rows x headings, and NaN where there is no count."""
    cells, facts = [column.at(table.rows) for column in table.counted], _facts(table)
    are_numbers = all(set(map(type, own)) == {float} for own in cells)
    figures = np.array(cells).T if are_numbers else _parsed(table, cells, is_tabnet)
    if (are_odd := (figures < 0) | (figures > LARGEST)).any():
        place, cell = _first(table, are_odd)
        raise InputError(f"{place}: {tr('{value} cannot be a population.', value=show(cell))}")
    unit = table.choices.unit
    if not table.choices.any_figures:
        captions = [*table.titles, *(value for _, value in facts), *map(str, table.counted)]
        captions += (as_text(column.cells[table.rows[0]]) for column in table.told)
        _question_the_measure(table, figures, facts, captions)
        unit = unit or (1 if table.choices.decimal else _unit(table, figures, captions))
        if unit == 1 and 0 < 2 * (are_fractions := figures % 1 > 0).sum() < figures.size:
            text = N_("{count} {count:count is|counts are} not whole, first at {place}.")
            _warn_of(table, are_fractions, text)
    figures, sizes = figures * (unit or 1), list(map(len, table.counts.values()))
    if max(sizes) > 1:
        figures = np.add.reduceat(figures, np.cumsum([0, *sizes[:-1]]), axis=1)
    return np.asarray(figures.round(6) if (figures % 1 > 0).any() else figures)


def _parsed(table: Selection, cells: list[list[Cell]], is_tabnet: bool) -> Floats:
    # For TabNet "-" is zero, which for a population means that the town did not yet exist.
    of_people = not table.titles or any("popula" in plain(title) for title in table.titles)
    dash = np.nan if is_tabnet and of_people and not table.has_ages else 0.0
    distinct = set[Cell]().union(*cells)
    values = numbers.values_of(distinct, table.choices.decimal, dash)

    def among(some: Collection[Cell]) -> Mask:
        return np.array([[cell in some for cell in own] for own in cells]).T

    if unknown := distinct - values.keys():
        place, cell = _first(table, among(unknown))
        raise InputError(f"{place}: {tr('{value} is not a number.', value=show(cell))}")
    if errors := {cell for cell, x in values.items() if x != x and numbers.is_error(cell)}:
        text = N_("took {count} {count:error|errors} as no count, first {value} at {place}.")
        _warn_of(table, among(errors), text)
    return np.column_stack([np.fromiter(map(values.__getitem__, x), float, len(x)) for x in cells])


def _first(table: Selection, found: Mask) -> tuple[str, Cell]:
    """The place and the content of the first such cell."""
    at, index = np.argwhere(found)[0].tolist()
    row, column = table.rows[at], table.counted[index]
    return tr('{row}, column "{column}"', row=table.lines([row]), column=column), column.cells[row]


def _warn_of(table: Selection, found: Mask, text: str) -> None:
    place, cell = _first(table, found)
    table.account.note(tr(text, count=int(found.sum()), value=cell, place=place), doubtful=True)


def _facts(table: Selection) -> list[tuple[str, str]]:
    """What holds for the whole table, each with its subject: titles, and columns of one value."""
    facts, rows = list(map(words.fact_in, table.titles)), table.rows
    for column in (x for x in table.labels if x not in table.told):
        first = column.cells[rows[0]]
        is_constant = first == column.cells[rows[-1]] and len(set(column.at(rows))) == 1
        if is_constant and (value := as_text(first)) and not words.is_total(value):
            text = tr('every row has "{value}" under "{column}".', value=value, column=column)
            table.record(NOTED, text, columns=[column])
            facts.append((str(column), value))
    return facts


def _question_the_measure(
    table: Selection, figures: Floats, facts: list[tuple[str, str]], captions: list[str]
) -> None:
    known = figures[~np.isnan(figures)]
    are_shares = len(known) and known.max() <= 100 and ((known % 1).any() or known.min() == 100)
    if are_shares and _say(captions, words.PERCENT):
        raise InputError(tr("the figures are percentages, not people. Use a table of counts."))
    odd = [x for subject, x in facts if _restricts(table, plain(subject), plain(x))]
    if not table.choices.column:
        headers = list(map(str, table.counted))
        odd += _categories(table)
        odd += (x for x in headers if _say([x], words.NOT_A_COUNT, words.SOME_PEOPLE))
        if not _say([_DENSITY.sub("", plain(x)) for x in captions], words.PEOPLE):
            odd += (text for text in captions if _say([text], words.NOT_PEOPLE))
        # Where the table itself has no parts, they are not what its title lists.
        has_parts = table.has_ages or "situation" in table.roles or any(x[3] for x in table.counts)
        if not (has_parts or table.told or _say([*table.titles, *headers], _WHOLE)):
            odd += (text for text in table.titles if _say([text], words.SOME_OF_THEM))
    if odd:
        table.account.note_measure(odd[0])


def _categories(table: Selection) -> list[str]:
    """What SIDRA's header says of every count, as "Espírita" under "Ano x Religião"."""
    first, *values = table.counted[0].parts or [""]
    return [
        value
        for subject, value in zip(first.split(" x "), values, strict=False)
        if " x " in first and all(value in column.parts for column in table.counted)
        if words.qualifiers(plain(value)) and not _say([subject], words.VARIABLE, words.YEAR)
    ]


def _say(texts: list[str], *patterns: re.Pattern[str]) -> bool:
    return any(pattern.search(plain(text)) for text in texts for pattern in patterns)


def _restricts(table: Selection, subject: str, value: str) -> bool:
    """Whether this fact leaves less than everybody, or something other than people."""
    if words.names_the_whole(value) or re.fullmatch(r"[\d ]*|t", value) or "prestador" in subject:
        return False
    if any(words.part_in(value, kind) for kind in PARTS if kind in table.roles):
        return False  # it is added to its twin, or else named later
    if words.VARIABLE.search(subject):
        is_unit = re.search(r"unit|uom|medida", subject)
        return words.is_not_everybody(value) or not (is_unit or words.PEOPLE.search(value))
    return _say([subject], words.BREAKDOWN, words.AGE) or bool(words.PERCENT.fullmatch(value))


def _unit(table: Selection, figures: Floats, captions: list[str]) -> int:
    """What turns the figures into people: 1000, if they are in thousands."""
    known, remedies = figures[figures > 0], [Remedy("unit", ["1000"], tr("thousands"))]
    captions = [x for x in captions if not _say([x], words.NOT_PEOPLE, words.NOT_A_COUNT)]
    captions = list(map(words.without_years, captions))
    are_fractions = 2 * (known % 1 > 0).sum() > len(known) and np.median(known) < 1000
    # Such as 11.626, which was read as 11,626. In thousands, that is the people it stands for.
    cells = [x for column in table.counted for x in filter(numbers.is_figure, column.sample)]
    are_grouped = all(isinstance(x, str) and numbers.readings(x).is_ambiguous for x in cells)
    if _say(captions, words.MILLIONS) and (are_fractions or (cells and are_grouped)):
        mark = [x for x in ".," if are_grouped and x in str(cells[0])]
        then = Remedy("decimal", mark, tr("the decimal mark")) if mark else None
        remedy = Remedy("unit", ["1000000"], tr("millions"), then=then)
        raise Doubt(tr("the figures may be in millions."), [remedy])
    if are_fractions:
        people = (1000 * known).round()
        if np.allclose(1000 * known, people, 0, 1e-6) and (people % 10).any():
            text = N_("read {value} as {people} people.")
            table.account.note(tr(text, value=float(known[0]), people=int(people[0])))
            return 1000
        if not _say(captions, words.THOUSANDS):
            remedies.append(Remedy("unit", ["1"], tr("people")))
    elif are_grouped or not _say(captions, words.THOUSANDS):
        notes = [as_text(x) for row in table.grid[table.rows[-1] + 1 :][:_NOTES] for x in row[:2]]
        if not are_grouped and _say(notes, words.THOUSANDS):
            text = tr("a note says that figures are in thousands.")
            table.account.note(text + hint(tr("If these are, give --unit 1000.")), doubtful=True)
        return 1
    raise Doubt(tr("the figures may be in thousands."), remedies)
