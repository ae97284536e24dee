"""The figures of the rows that are taken, as people, and what suggests that they are not."""

import re

import numpy as np

from xlproj.cells.numbers import LARGEST
from xlproj.cells.text import show
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Mask
from xlproj.readers import words
from xlproj.readers.account import NOTED
from xlproj.readers.cells import numbers
from xlproj.readers.cells.grid import Cell
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.meaning.selection import Selection
from xlproj.readers.shape.observations import Column, quoted_names
from xlproj.readers.words import as_text, plain

_FACT = re.compile(r"([^:]{1,40}?)(?::| - )\s*(.+)")
"""A title such as SIDRA's "Variável - Área" or TabNet's "Cor/raça: Parda"."""


def figures_of(selection: Selection, *, is_tabnet: bool) -> Floats:
    """Rows x headings, and NaN where there is no count."""
    cells = [column.at(selection.rows) for column in selection.columns]
    facts = _facts(selection)
    if all(set(map(type, own)) == {float} for own in cells):
        figures, texts = np.array(cells).T, list[str]()
    else:
        figures, texts = _parsed(selection, cells, is_tabnet)
    if (are_odd := (figures < 0) | (figures > LARGEST)).any():
        place, cell = _first(selection, are_odd)
        raise InputError(f"{place}: {tr('{value} cannot be a population.', value=show(cell))}")
    if not selection.choices.any_figures:
        _question_the_measure(selection, figures, facts)
        figures = figures * _unit(selection, figures, texts, [value for _, value in facts])
    elif selection.choices.unit:
        figures = figures * selection.choices.unit
    sizes = [len(group) for group in selection.counts.values()]
    figures = (
        np.add.reduceat(figures, np.cumsum([0, *sizes[:-1]]), axis=1) if max(sizes) > 1 else figures
    )
    return np.asarray(figures.round(6) if (figures % 1 > 0).any() else figures)


def _parsed(
    selection: Selection, cells: list[list[Cell]], is_tabnet: bool
) -> tuple[Floats, list[str]]:
    """Also the distinct texts."""
    titles, distinct = selection.table.titles, set[Cell]().union(*cells)
    # For TabNet "-" is zero, which for a population means that the town did not yet exist.
    of_people = not titles or any("popula" in plain(title) for title in titles)
    by_age = "age" in selection.roles.of or any(heading.age for heading in selection.counts)
    dash = np.nan if is_tabnet and of_people and not by_age else 0.0
    values = numbers.values_of(distinct, selection.choices.decimal, dash)

    def among(some: set[Cell]) -> Mask:
        return np.array([[cell in some for cell in own] for own in cells]).T

    if unknown := distinct - values.keys():
        are_unknown = among(unknown)
        place, cell = _first(selection, are_unknown)
        raise InputError(f"{place}: {tr('{value} is not a number.', value=show(cell))}")
    texts = [cell for cell in distinct if isinstance(cell, str) and not cell.isdigit()]
    if errors := set[Cell](filter(numbers.is_error, texts)):
        place, cell = _first(selection, are_errors := among(errors))
        text = tr(
            "took {count} {count:error|errors} as no count, first {value} at {place}.",
            count=int(are_errors.sum()),
            value=cell,
            place=place,
        )
        selection.table.notes.remark(text, doubtful=True)
    count = len(selection.rows)
    columns = [np.fromiter(map(values.__getitem__, own), float, count) for own in cells]
    return np.column_stack(columns), texts


def _first(selection: Selection, found: Mask) -> tuple[str, Cell]:
    """The place and the content of the first such cell."""
    at, index = np.argwhere(found)[0].tolist()
    row, column = selection.rows[at], selection.columns[index]
    place = tr('{row}, column "{column}"', row=selection.table.lines([row]), column=column)
    return place, column.cells[row]


def _facts(selection: Selection) -> list[tuple[str, str]]:
    """What holds for the whole table, each with its subject: titles, and columns of one value."""
    table = selection.table
    matches = filter(None, map(_FACT.fullmatch, table.titles))
    facts = [
        (match[1], match[2])
        for match in matches
        if match[1].count(" ") < 4 and not words.PEOPLE.search(plain(match[1]))
    ]
    for column in selection.labels:
        if column not in selection.told and (value := _only_value(column, selection.rows)):
            text = tr('every row has "{value}" under "{column}".', value=value, column=column)
            table.record(NOTED, text, columns=[column])
            table.notes.titles.append(value)
            facts.append((str(column), value))
    return facts


def _only_value(column: Column, rows: list[int]) -> str:
    first = column.cells[rows[0]]
    is_constant = first == column.cells[rows[-1]] and len(set(column.at(rows))) == 1
    return as_text(first) if is_constant and not words.is_total(first) else ""


def _question_the_measure(
    selection: Selection, figures: Floats, facts: list[tuple[str, str]]
) -> None:
    columns = selection.columns
    odd = [value for subject, value in facts if _is_not_everybody(plain(subject), plain(value))]
    measures = [*odd, *(str(x) for x in columns if words.NOT_A_COUNT.search(x.text))]
    known = figures[~np.isnan(figures)]
    captions = [
        *measures,
        *selection.table.titles,
        *(as_text(x.cells[selection.rows[0]]) for x in selection.told),
    ]
    are_shares = len(known) and known.max() <= 100 and ((known % 1).any() or known.min() == 100)
    if are_shares and any(words.PERCENT.search(plain(text)) for text in captions):
        raise InputError(tr("the figures are percentages, not people. Use a table of counts."))
    if not selection.choices.column:
        odd = measures
        for heading, (column, *_) in selection.counts.items():
            has_rivals = any(
                x.heading == column.heading
                and x.index != column.index
                and x not in selection.labels
                for x in selection.roles.figures
            )
            if (
                column.qualifiers
                and not (column.says_people or any(heading[1:]))
                and has_rivals
                and not words.AGE.search(column.text)
            ):
                text = tr(
                    "took {column} as the population, though no header says so.",
                    column=quoted_names([column]),
                )
                selection.table.record(NOTED, text, columns=[column], doubtful=True)
                break
    for label in odd[:1]:
        selection.table.notes.remark(not_everybody(label), doubtful=True)


def not_everybody(label: str) -> str:
    return tr('the figures are of "{label}", which may not be the whole population.', label=label)


def _is_not_everybody(subject: str, value: str) -> bool:
    if words.names_the_whole(value) or value.replace(" ", "").isdigit() or value == "t":
        return False
    if words.VARIABLE.search(subject):
        is_variable = not re.search(r"unit|uom|medida", subject)
        return bool(
            words.NOT_A_COUNT.search(value)
            or (is_variable and not words.PEOPLE.search(value))
            or words.part_in(value, "sex")
            or words.part_in(value, "situation")
        )
    return bool(
        words.BREAKDOWN.search(subject)
        or words.AGE.search(subject)
        or words.PERCENT.fullmatch(value)
    )


def _unit(selection: Selection, figures: Floats, texts: list[str], facts: list[str]) -> int:
    """What turns the figures into people: 1000, if they are in thousands."""
    choices, notes = selection.choices, selection.table.notes
    known, are_fractions = figures[figures > 0], figures % 1 > 0
    fractions = int(are_fractions.sum())
    if not (choices.unit or choices.decimal):
        captions = [*selection.table.titles, *facts, *map(str, selection.columns)]
        is_stated = any(words.THOUSANDS.search(plain(text)) for text in captions)
        are_small = 2 * fractions > len(known) and np.median(known) < 1000
        if are_small and any(words.MILLIONS.search(plain(text)) for text in captions):
            remedy = Remedy("unit", ["1000000"], tr("millions"))
            raise Doubt(tr("the figures may be in millions."), [remedy])
        people = 1000 * known
        if (
            are_small
            and np.allclose(people, people.round(), 0, 1e-6)
            and (people.round() % 10).any()
        ):
            notes.remark(
                tr(
                    "read {value} as {people} people.",
                    value=float(known[0]),
                    people=round(people[0]),
                )
            )
            return 1000
        # In thousands, 11.626 was already read as the people that it stands for.
        cells = (x for column in selection.columns for x in column.sample if numbers.is_figure(x))
        if are_small or (
            is_stated and not all(x in texts and numbers.readings(x).is_ambiguous for x in cells)
        ):
            remedies = [
                Remedy("unit", ["1000"], tr("thousands")),
                Remedy("unit", ["1"], tr("people")),
            ]
            raise Doubt(tr("the figures may be in thousands."), remedies)
    if 0 < 2 * fractions < figures.size and choices.unit in (None, 1):
        text = tr(
            "{count} {count:count is|counts are} not whole, first at {place}.",
            count=fractions,
            place=_first(selection, are_fractions)[0],
        )
        notes.remark(text, doubtful=True)
    return choices.unit or 1
