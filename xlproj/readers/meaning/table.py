"""One sheet to its areas and their counts."""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

import numpy as np

from xlproj.cells.text import listed
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats, Indices
from xlproj.readers import ibge, words
from xlproj.readers.account import NOTED, SKIPPED, TAKEN
from xlproj.readers.cells.grid import refuse_if_large
from xlproj.readers.doubts import SOME_YEAR, Doubt, NoTable, Remedy
from xlproj.readers.meaning import counts, labels, periods
from xlproj.readers.meaning.entries import Entries
from xlproj.readers.meaning.figures import figures_of
from xlproj.readers.meaning.identity import Identity, identify
from xlproj.readers.meaning.roles import assign
from xlproj.readers.meaning.selection import Selection
from xlproj.readers.meaning.totals import take_out_totals
from xlproj.readers.shape.header import count_filled
from xlproj.readers.shape.observations import Observations, combined, numbered, quoted_names
from xlproj.readers.sums import Table
from xlproj.readers.tidy import Area
from xlproj.readers.words import as_text, plain

_SELDOM_EQUAL = 1000
"""Two parts of an area seldom have the same count by chance, if it is above this."""
_FEW_AREAS, _FEW_SLIPS = 5, 0.02
"""More areas with two counts are no slips, and to skip them is no remedy."""
_FEW_VARIABLES = 4
"""More columns of people, beside no column of areas, are likely to be areas."""
_LONGEST_NAME = 30
"""Typically. Longer texts beside a running number are notes."""


def read_table(observed: Observations) -> Table:
    roles, figures = assign(observed)
    table = Selection(**vars(observed), roles=roles, figures=figures)
    if not (figures or (table.choices.column and table.columns)) or _is_prose(table):
        spare = [x for x in table.columns if x.is_numeric and x not in roles.values()]
        remedies = [table.on_columns("column", x) for x in spare if not x.says(words.CODE)]
        raise NoTable(tr("no column of counts was found."), remedies)
    only_area = "" if table.names_areas else _only_area(table)
    counts.choose(table)
    table.start()
    periods.drop_undated(table)
    entries = _entries(table, only_area)
    _refuse_headers(entries)
    take_out_totals(entries)
    _take_out_unknown(entries)
    _refuse_namesakes(entries)
    _report(entries)
    taken = (entries.who[at] for at in entries.areas)
    areas = [Area(one.code, one.name, one.parent or one.state) for one in taken]
    columns = dict(zip(entries.headings, entries.values[entries.is_area].T, strict=True))
    return Table(areas, columns, table.account)


def _only_area(table: Selection) -> str:
    """That of a table with no column of areas. Refuses one with no areas at all."""
    undated, first = [x for x in counts.likely(table.figures) if x.is_bare], table.columns[0]
    across = [Remedy("areas", ["columns"], tr("each column is an area"))]
    if not table.roles.keys() & {"year", "age"}:
        are_labels = first.distinct == len(first.sample) and first in undated
        remedies = [table.on_columns("code", first)] if are_labels else across
        raise NoTable(tr("no column of areas was found."), remedies)
    # As TabNet writes it: "Município: 110001 Alta Floresta".
    facts = [(plain(subject), value) for subject, value in map(words.fact_in, table.titles)]
    named = [x for subject, x in facts if words.NAME.search(subject) or words.STATE.search(subject)]
    named += filter(ibge.is_region_or_state, table.titles)
    rivals = [x for x in counts.likely(table.figures) if not any(x.heading)]
    headings = {x.parts[0] for x in table.figures if x.parts[1:] and x.qualifiers}
    if not (named or table.choices.column or table.choices.areas) and (
        len(undated) > 1 or max(len(rivals), len(headings)) > _FEW_VARIABLES
    ):
        counted = [x for x in rivals if x.says_people or words.INDICATOR.search(x.text)]
        remedies = [
            table.on_columns("column", x)
            for x in counted
            if counted != rivals or len(rivals) <= _FEW_VARIABLES
        ]
        raise Doubt(tr("no column names the areas."), remedies or across)
    return next(iter(named), table.account.sheet or tr("All areas"))


def _is_prose(table: Observations) -> bool:
    """Numbered notes."""
    if len(table.columns) != 2:
        return False
    numbers, texts = ([*map(as_text, column.sample[:3])] for column in table.columns)
    are_long = all(len(text) > _LONGEST_NAME for text in texts[:2])
    return are_long and numbers in (["1", "2"], ["1", "2", "3"])


def _entries(table: Selection, only_area: str) -> Entries:
    """The rows with one label are one entry, until a count comes again."""
    identity_of = np.zeros(len(table.grid), dtype=np.intp)
    found, identity_of[table.rows] = identify(table, only_area)
    area_of = numbered([(one.key, one.depth) for one in found])[1][identity_of]
    is_area = np.array([one.may_be_area for one in found])[identity_of]
    keys = labels.one_row_for_each_count(table, area_of, is_area)
    figures = figures_of(table, is_tabnet=any(one.code_was_in_name for one in found))
    who = [found[at] for at in identity_of[table.rows].tolist()]
    turns = _turns(table, who, keys, figures)
    of_row = numbered(combined(area_of[table.rows], turns).tolist())[1]
    dated, when = periods.headings_of(table)
    headings, columns = numbered(periods.of_figures(table, dated))
    values = _summed(figures, of_row, columns.reshape(len(dated), -1)[when])
    firsts = np.unique(of_row, return_index=True)[1].tolist()
    every = [replace(who[at]) if turns[at] else who[at] for at in firsts]
    return Entries(table, every, of_row, headings, values, keys)


def _turns(table: Selection, who: list[Identity], keys: Indices, figures: Floats) -> Indices:
    """For each row, how many with its key and other counts came before. Repeats are blanked."""
    turns, earlier = np.zeros(len(keys), dtype=np.intp), defaultdict[int, list[int]](list)
    repeated, is_unsure, rows = list[int](), False, table.rows
    capitals = len({one.name for one in who if one.name.isupper()})
    for at in np.flatnonzero(np.bincount(keys)[keys] > 1).tolist():
        own, one = earlier[int(keys[at])], who[at]
        last = own[-1] if own else at
        shared = ~np.isnan(figures[at] + figures[last])
        is_same = own and one.may_be_area and (figures[at] == figures[last])[shared].all()
        is_renamed = plain(one.name) != plain(who[last].name)
        # As a town in capitals stands above its only district.
        is_part = not one.code and who[last].name.isupper() > one.name.isupper() and capitals > 2
        if (
            not is_same
            or is_part
            or (is_renamed and np.isnan(figures[[at, last]]).all(axis=1).any())
        ):
            turns[at] = len(own)
            own.append(at)
            continue
        if is_renamed and not shared.any():
            text = N_('{row}: joined "{name}" to an earlier row with its code and another name.')
            reason = tr(text, row=table.lines([rows[at]]), name=one)
            table.record(NOTED, reason, [rows[at]], doubtful=True)
        else:
            repeated.append(rows[at])
        is_copy = table.grid[rows[at]] == table.grid[rows[last]]
        is_sure = one.code and (is_copy or (figures[at] > _SELDOM_EQUAL).any())
        is_unsure |= not is_sure and bool((figures[at] > 0).any())
        figures[last] = np.fmax(figures[last], figures[at])
        figures[at], turns[at] = np.nan, turns[last]
    # Chance may make a few small counts equal, but not those of every area.
    is_general = "code" in table.roles and len(repeated) >= len(np.unique(keys)) > _FEW_AREAS
    table.skipped(repeated, tr("as repeated"), doubtful=is_unsure and not is_general)
    return turns


def _summed(figures: Floats, rows: Indices, columns: Indices) -> Floats:
    """Each figure goes to its row and column, and is added to any other there."""
    shape = int(rows.max()) + 1, int(columns.max()) + 1
    refuse_if_large(size := shape[0] * shape[1])
    is_known = ~np.isnan(figures)
    places = (rows[:, None] * shape[1] + columns)[is_known]
    sums = np.bincount(places, figures[is_known], size)
    return np.where(np.bincount(places, minlength=size), sums, np.nan).reshape(shape)


def _refuse_headers(entries: Entries) -> None:
    """A further header row, or a second table's, whose years would pass for people."""
    table, values = entries.table, entries.values
    if len({heading.year for heading in table.counts}) < 2 or table.choices.keep:
        return
    found, own = [], [heading.year for heading in entries.headings]
    for at in np.flatnonzero(((values > 1800) & (values < 2100)).all(axis=1)).tolist():
        years = values[at].tolist()
        is_even = {round(b - a) for a, b in pairwise(years)} in ({1}, {5}, {10})
        is_header = years == own or (is_even and (len(years) > 2 or not at))
        if is_header and not entries.who[at].is_ibge:
            found.append(at)
    if found:
        end = table.header.stop
        is_next = entries.rows(found) == [end] and values[found[0]].tolist() != own
        first = [Remedy("header", [f"{end}-{end + 1}"], tr("it is a header"))] if is_next else []
        raise entries.doubt(found, tr("the figures look like a header of years."), first)


def _take_out_unknown(entries: Entries) -> None:
    table, who = entries.table, entries.who
    nameless = [at for at in entries.areas if not (who[at].code or who[at].name)]
    unknown = [at for at in entries.areas if who[at].is_unknown]
    entries.is_area[[*nameless, *unknown]] = False
    if np.isnan(entries.values[entries.is_area]).all():
        others = [x for x in table.figures if x.sample and x not in table.counted]
        raise NoTable(tr("no area has a count."), [table.on_columns("column", x) for x in others])
    has_people = bool((entries.values[nameless] > 0).any())
    table.skipped(entries.rows(nameless), tr("with no area"), doubtful=has_people)
    reason = tr("of no known area: {names}", names=entries.names(unknown))
    table.skipped(entries.rows(unknown), reason)


def _refuse_namesakes(entries: Entries) -> None:
    table, who, first = entries.table, entries.who, dict[tuple[str, ...], int]()
    if not (later := [at for at in entries.areas if first.setdefault(who[at].key, at) != at]):
        return
    one, other = who[earlier := first[who[later[0]].key]], who[later[0]]
    rows = {"first": entries.first_rows[earlier] + 1, "second": entries.first_rows[later[0]] + 1}
    are_few = len(later) <= 1 + _FEW_SLIPS * len(entries.areas)
    if plain(one.name) != plain(other.name):
        text = N_('rows {first} and {second} give one code to "{one}" and "{other}". Correct it.')
        by_name = [] if are_few else [table.on_columns("code", table.roles["name"])]
        raise Doubt(tr(text, one=one, other=other, **rows), by_name)
    remedies = [*doubt.remedies] if (doubt := labels.which_rows(table, entries.keys)) else []
    if not (remedies or one.code):
        before = [x for x in table.figures if x.index < table.counted[0].index]
        remedies += [table.on_columns("code", x) for x in before if not any(x.heading)][:1]
    if are_few:
        label = tr("to leave out the later {n:row|rows}", n=len(later))
        remedies.append(replace(table.on_rows("skip", entries.rows(later)), label=label))
    text = N_('rows {first} and {second} give different counts for "{area}".')
    raise Doubt(tr(text, area=Area(one.code, one.name, ""), **rows), remedies)


def _report(entries: Entries) -> None:
    table, rows = entries.table, entries.rows(entries.areas)
    used = [*table.roles.values(), *table.counted, *table.added, *table.told]
    used.sort(key=lambda column: column.index)
    if above := [n for n in range(table.header.stop) if count_filled(table.grid[n])]:
        table.record(TAKEN, tr("read {rows} as titles and header.", rows=table.lines(above)), above)
    text = N_("took {count} {count:area|areas}, from {rows}, and the columns {columns}.")
    reason = tr(text, count=len(entries.areas), rows=table.lines(rows), columns=quoted_names(used))
    table.record(TAKEN, reason, rows, used)
    years = sorted({heading.year for heading in entries.headings} - {0})
    is_spelt = "year" in table.roles or any(heading.year for heading in table.counts)
    if years and years[0] > SOME_YEAR and (not is_spelt or any(column.year for column in used)):
        table.account.note(tr("took the counts to be of {year}.", year=listed([*map(str, years)])))
    taken = {column.index for column in used}
    if skipped := [
        x for x in table.columns if x.index not in taken and x.index < len(table.grid[0])
    ]:
        text = N_("skipped the {columns:column|columns} {columns}, as neither areas nor counts.")
        table.record(SKIPPED, tr(text, columns=quoted_names(skipped)), columns=skipped)
