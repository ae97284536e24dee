"""One sheet to its areas and their counts."""

import re
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

import numpy as np

from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats, Indices, Mask
from xlproj.readers import ibge, words
from xlproj.readers.account import NOTED, SKIPPED, TAKEN, Notes
from xlproj.readers.cells.grid import Sheet, refuse_if_large
from xlproj.readers.doubts import SOME_YEAR, Doubt, NoTable, Remedy, placed
from xlproj.readers.meaning import counts, labels, periods
from xlproj.readers.meaning.entries import Entries
from xlproj.readers.meaning.figures import figures_of
from xlproj.readers.meaning.identity import Identity, identify
from xlproj.readers.meaning.roles import Roles, assign
from xlproj.readers.meaning.selection import Selection
from xlproj.readers.meaning.totals import take_out_totals
from xlproj.readers.shape.layouts import observations
from xlproj.readers.shape.observations import Observations, combined, numbered, quoted_names
from xlproj.readers.shape.row_numbers import as_option
from xlproj.readers.sums import Table
from xlproj.readers.tidy import Area, Choices
from xlproj.readers.words import as_text, plain

_AREA_IN_TITLE = re.compile(r"([^:]+):\s*(.+)")
_SELDOM_EQUAL = 1000
"""Two parts of an area seldom have the same count by chance, if it is above this."""
_FEW_SLIPS = 0.02
"""More areas with two counts are no slips, and to skip them is no remedy."""
_LONGEST_NAME = 30
"""Typically. Longer texts beside a running number are notes."""


def read_table(sheet: Sheet, choices: Choices) -> tuple[Table, Notes]:
    try:
        table = observations(sheet, choices)
        roles = assign(table, choices)
        only_area = _only_area(table, roles, choices)
        selection = Selection(table, choices, roles, counts.choose(table, roles.figures, choices))
        selection.start()
        periods.drop_undated(selection)
        return _areas(_entries(selection, only_area, sheet.place)), table.notes
    except InputError as error:
        raise placed(error, sheet.place) from None


def _only_area(table: Observations, roles: Roles, choices: Choices) -> str:
    """That of a table with no column of areas. Refuses one with no areas at all, or no counts."""
    if not (roles.figures or choices.column) or _is_prose(table):
        spare = [x for x in table.columns if x.is_numeric and x not in roles.of.values()]
        remedies = [table.as_counts(x) for x in spare if not words.CODE.search(x.own)]
        raise NoTable(tr("no column of counts was found."), remedies)
    if roles.of.keys() & {"code", "name"}:
        return ""
    undated = [x for x in counts.likely(roles.figures) if not (any(x.heading) or x.says_people)]
    across = [Remedy("areas", ["columns"], tr("each column is an area"))]
    if not roles.of.keys() & {"year", "age"}:
        first = table.columns[0]
        are_labels = first.is_numeric and first.distinct == len(first.sample) and first in undated
        code = Remedy("code", [table.handle(first)], tr("each {column} is an area", column=first))
        raise NoTable(tr("no column of areas was found."), [code] if are_labels else across)
    # As TabNet writes it: "Município: 110001 Alta Floresta".
    facts = filter(None, map(_AREA_IN_TITLE.fullmatch, table.titles))
    named = [m[2] for m in facts if any(x.search(plain(m[1])) for x in (words.NAME, words.STATE))]
    named += filter(ibge.is_region_or_state, table.titles)
    if not (named or choices.column or choices.areas) and len(undated) > 1:
        counted = [x for x in roles.figures if x.says_people or words.INDICATOR.search(x.text)]
        raise Doubt(tr("no column names the areas."), [*map(table.as_counts, counted)] or across)
    return next(iter(named), table.notes.sheet or tr("All areas"))


def _is_prose(table: Observations) -> bool:
    """Numbered notes."""
    numbers, *texts = [column.sample for column in table.columns] or [[]]
    are_numbered = (
        len(numbers) > 1 and list(map(as_text, numbers[:3])) == ["1", "2", "3"][: len(numbers)]
    )
    return (
        are_numbered
        and len(texts) == 1
        and all(len(as_text(x)) > _LONGEST_NAME for x in texts[0][:2])
    )


def _entries(selection: Selection, only_area: str, place: str) -> Entries:
    """The rows with one label are one entry, until a count comes again."""
    roles, rows = selection.roles.of, np.array(selection.rows)
    found, identity_of = identify(selection.table, roles, selection.rows, only_area)
    area_of = numbered([(one.key, one.depth) for one in found])[1]
    is_plain = np.array([bool(one.code or one.name) and not one.is_larger for one in found])
    labels.find_parts(selection, combined(area_of[identity_of], periods.headings_of(selection)[1]))
    while True:
        identity_of, rows = identity_of[np.isin(rows, selection.rows)], np.array(selection.rows)
        areas, (dated, when) = area_of[identity_of], periods.headings_of(selection)
        keys = combined(areas, when, *(x.coded(selection.rows)[1] for x in selection.added))
        repeats = (np.bincount(keys)[keys] > 1) & is_plain[identity_of]
        if not (repeats.any() and labels.take_a_whole(selection, keys, areas)):
            break
    if repeats.any():
        differing = np.unique(
            combined(keys, numbered(selection.rough()[:, 0].tolist())[1]), return_index=True
        )[1]
        is_general = 2 * (np.bincount(keys[differing[repeats[differing]]]) > 1).sum() > len(
            np.unique(keys)
        )
        if is_general and (doubt := labels.which_rows(selection, keys, is_general=True)):
            raise doubt
    figures = figures_of(selection, is_tabnet=any(one.code_was_in_name for one in found))
    who = [found[at] for at in identity_of.tolist()]
    turns = _turns(selection, who, keys, figures)
    of_row = numbered(combined(areas, turns).tolist())[1]
    headings, columns = numbered(
        [x for own in dated for x in periods.of_columns(selection, own, place)]
    )
    firsts = np.unique(of_row, return_index=True)[1].tolist()
    values = _summed(figures, of_row, columns.reshape(len(dated), -1)[when])
    every = [replace(who[at]) if turns[at] else who[at] for at in firsts]
    return Entries(selection, every, of_row, headings, values, keys)


def _turns(selection: Selection, who: list[Identity], keys: Indices, figures: Floats) -> Indices:
    """For each row, how many with its key and other counts came before. Repeats are blanked."""
    turns, earlier = np.zeros(len(keys), dtype=np.intp), defaultdict[int, list[int]](list)
    repeated, merged, is_unsure = list[int](), list[int](), False
    table, rows, grid = selection.table, selection.rows, selection.table.grid
    for at in np.flatnonzero(np.bincount(keys)[keys] > 1).tolist():
        own, one = earlier[int(keys[at])], who[at]
        if own and (one.code or one.name) and not one.is_larger:
            last = own[-1]
            shared = ~np.isnan(figures[at] + figures[last])
            is_same = (figures[at] == figures[last])[shared].all()
            is_renamed = plain(one.name) != plain(who[last].name)
            has_counts = not (np.isnan(figures[at]).all() or np.isnan(figures[last]).all())
            if is_same and (has_counts or not is_renamed):
                (merged if is_renamed and not shared.any() else repeated).append(at)
                is_alike = grid[rows[at]] == grid[rows[last]] or (figures[at] > _SELDOM_EQUAL).any()
                is_unsure |= not (one.code and is_alike) and bool((figures[at] > 0).any())
                figures[last] = np.fmax(figures[last], figures[at])
                figures[at], turns[at] = np.nan, turns[last]
                continue
        turns[at] = len(own)
        own.append(at)
    if repeated:
        selection.record([rows[at] for at in repeated], tr("as repeated"), doubtful=is_unsure)
    for at in merged:
        text = tr(
            '{row}: joined "{name}" to an earlier row with its code and another name.',
            row=table.lines([rows[at]]),
            name=who[at],
        )
        table.record(NOTED, text, [rows[at]], doubtful=True)
    return turns


def _summed(figures: Floats, rows: Indices, columns: Indices) -> Floats:
    """Each figure goes to its row and column, and is added to any other there."""
    shape = int(rows.max()) + 1, int(columns.max()) + 1
    refuse_if_large(size := shape[0] * shape[1])
    is_known = ~np.isnan(figures)
    places = (rows[:, None] * shape[1] + columns)[is_known]
    sums = np.bincount(places, figures[is_known], size)
    return np.where(np.bincount(places, minlength=size), sums, np.nan).reshape(shape)


def _areas(entries: Entries) -> Table:
    selection, who = entries.selection, entries.who
    _refuse_headers(entries)
    take_out_totals(entries)
    is_area = entries.is_area
    nameless = [at for at in np.flatnonzero(is_area).tolist() if not (who[at].code or who[at].name)]
    unknown = [at for at in np.flatnonzero(is_area).tolist() if who[at].is_unknown]
    is_area[[*nameless, *unknown]] = False
    if np.isnan(entries.values[is_area]).all():
        others = [x for x in selection.roles.figures if x.sample and x not in selection.columns]
        raise NoTable(
            tr("no area has a count."),
            list(map(selection.table.as_counts, others)),
        )
    if nameless:
        selection.record(
            entries.rows(nameless),
            tr("with no area"),
            doubtful=bool((entries.values[nameless] > 0).any()),
        )
    if unknown:
        selection.record(
            entries.rows(unknown), tr("of no known area: {names}", names=entries.names(unknown))
        )
    _refuse_namesakes(entries, is_area)
    _report(entries, is_area)
    taken = (who[at] for at in np.flatnonzero(is_area).tolist())
    areas = [Area(one.code, one.name, one.parent or one.state) for one in taken]
    return Table(areas, entries.headings, entries.values[is_area])


def _refuse_headers(entries: Entries) -> None:
    """A further header row, or a second table's, whose years would pass for people."""
    selection = entries.selection
    if len({heading.year for heading in selection.counts}) < 2 or selection.choices.keep:
        return
    found, own = [], [heading.year for heading in entries.headings]
    for at in np.flatnonzero(
        ((entries.values > 1800) & (entries.values < 2100)).all(axis=1)
    ).tolist():
        years = entries.values[at].tolist()
        is_even = {round(b - a) for a, b in pairwise(years)} in ({1}, {5}, {10})
        if not entries.who[at].is_ibge and (
            years == own or (is_even and (len(years) > 2 or not at))
        ):
            found.append(at)
    if found:
        header, rows = selection.table.header, entries.rows(found)
        is_next = rows == [header.stop] and entries.values[found[0]].tolist() != own
        first = [Remedy("header", [f"{header.stop}-{header.stop + 1}"], tr("it is a header"))]
        raise entries.doubt(
            found, tr("the figures look like a header of years."), first if is_next else []
        )


def _refuse_namesakes(entries: Entries, is_area: Mask) -> None:
    selection, who, first = entries.selection, entries.who, dict[tuple[str, ...], int]()
    areas = np.flatnonzero(is_area).tolist()
    if not (later := [at for at in areas if first.setdefault(who[at].key, at) != at]):
        return
    one, other = who[earlier := first[who[later[0]].key]], who[later[0]]
    rows = {"first": entries.rows([earlier])[0] + 1, "second": entries.rows(later[:1])[0] + 1}
    if plain(one.name) != plain(other.name):
        text = N_('rows {first} and {second} give one code to "{one}" and "{other}". Correct it.')
        raise InputError(tr(text, one=one, other=other, **rows))
    doubt = labels.which_rows(selection, entries.keys, is_general=False)
    remedies = [*doubt.remedies] if doubt else []
    before = [x for x in selection.roles.figures if x.index < selection.columns[0].index]
    for column in [] if remedies or one.code else [x for x in before if not any(x.heading)][:1]:
        label = tr("each {column} is an area", column=column)
        remedies.append(Remedy("code", [selection.table.handle(column)], label))
    if len(later) <= 1 + _FEW_SLIPS * len(areas):
        label = tr("to leave out the later {n:row|rows}", n=len(later))
        remedies.append(Remedy("skip", as_option(entries.rows(later)), label))
    area = Area(one.code, one.name, "")
    question = tr(
        'rows {first} and {second} give different counts for "{area}".', area=area, **rows
    )
    raise Doubt(question, remedies)


def _report(entries: Entries, is_area: Mask) -> None:
    selection, table = entries.selection, entries.selection.table
    used = [*selection.roles.of.values(), *selection.columns, *selection.added, *selection.told]
    used.sort(key=lambda column: column.index)
    if above := [n for n in range(table.header.stop) if any(x != "" for x in table.grid[n])]:
        table.record(TAKEN, tr("read {rows} as titles and header.", rows=table.lines(above)), above)
    rows = entries.rows(np.flatnonzero(is_area))
    text = tr(
        "took {count} {count:area|areas}, from {rows}, and the columns {columns}.",
        count=int(is_area.sum()),
        rows=table.lines(rows),
        columns=quoted_names(used),
    )
    table.record(TAKEN, text, rows, used)
    years = sorted({heading.year for heading in entries.headings} - {0})
    is_spelt = "year" in selection.roles.of or any(heading.year for heading in selection.counts)
    if years and years[0] > SOME_YEAR and (not is_spelt or any(column.year for column in used)):
        table.notes.remark(tr("took the counts to be of {year}.", year=listed([*map(str, years)])))
    taken = {column.index for column in used}
    if skipped := [x for x in table.columns if x.index not in taken]:
        text = tr(
            "skipped the {columns:column|columns} {columns}, as neither areas nor counts.",
            columns=quoted_names(skipped),
        )
        table.record(SKIPPED, text, columns=skipped)
