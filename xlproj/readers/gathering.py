"""The sheets of one file to one table: which are read together, and which are left out."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import N_, tr
from xlproj.readers import ibge, words
from xlproj.readers.account import SKIPPED, TAKEN, Account, Entry
from xlproj.readers.cells.grid import Sheet
from xlproj.readers.doubts import Doubt, NoTable, Remedy, as_doubt
from xlproj.readers.matching import joined
from xlproj.readers.meaning.table import read_table
from xlproj.readers.shape.layouts import observations
from xlproj.readers.shape.tables import tables_in
from xlproj.readers.sums import Table
from xlproj.readers.tidy import Choices


def of_sheets(sheets: Sequence[Sheet], choices: Choices, account: Account) -> Table:
    """Every sheet that is left out goes into the ``account``, with its reason."""
    tables, doubts, partial = _each_table(sheets, choices)
    skipped = dict.fromkeys(doubts, N_("skipped, as it holds no table of areas."))
    if people := [table for table in tables if table.account.sheet not in partial]:
        skipped |= dict.fromkeys(partial, N_("skipped, as it does not count everybody."))
        tables, doubts = people, {name: x for name, x in doubts.items() if name not in partial}
    alone = _question_sheets(sheets, tables, doubts, choices)
    if not tables:
        raise InputError(tr("{path} is empty.", path=account.file))
    coarser = _other_levels(tables, choices)
    skipped |= dict.fromkeys(coarser, N_("skipped, as it holds another level of areas."))
    account.entries += [Entry(SKIPPED, tr(reason), name) for name, reason in skipped.items()]
    tables = [table for table in tables if table.account.sheet not in coarser]
    _name_states(tables)
    _account_for(tables, account)
    try:
        return replace(joined(tables, choices), account=account)
    except Doubt as doubt:  # they may hold different things, of which neither is to be preferred
        raise Doubt(doubt.question, alone or doubt.remedies) from None


def _each_table(
    sheets: Sequence[Sheet], choices: Choices
) -> tuple[list[Table], dict[str, Doubt], list[str]]:
    """Also each sheet's first doubt, and the sheets whose figures may not be everybody."""
    tables, doubts, partial = list[Table](), dict[str, Doubt](), list[str]()
    for sheet in (part for whole in sheets for part in tables_in(whole, choices)):
        own = Account(sheet.place, sheet=sheet.name)
        try:
            tables.append(read_table(observations(sheet, choices, own)))
        except InputError as error:
            doubts.setdefault(sheet.name, as_doubt(error, sheet.place))
        if own.measure:
            partial.append(sheet.name)
    return tables, doubts, partial


def _name_states(tables: list[Table]) -> None:
    """Sheets that are named after states are the parents of their towns."""
    states = [ibge.state_named(table.account.sheet) or "" for table in tables]
    if all(states) and len(set(states)) > 1:
        for table, state in zip(tables, states, strict=True):
            for area in table.areas:
                is_itself = len(table.areas) == 1 and ibge.state_named(area.name) == state
                area.parent = area.parent or ("" if is_itself else state)


def _account_for(tables: list[Table], account: Account) -> None:
    """Moves their accounts into the file's, in brief where each sheet is one area."""
    if len(tables) > 2 and all(len(table.areas) == 1 for table in tables):
        names = listed([table.account.sheet for table in tables])
        account.note(tr("took an area from each of the sheets {names}.", names=names), TAKEN)
        for table in tables:
            table.account.entries = [entry for entry in table.account.entries if entry.doubtful]
    for table in tables:
        account.include(table.account)
        # That its sheets hold different areas is no news.
        table.account = Account(table.account.file, used=account.used)


def _question_sheets(
    sheets: Sequence[Sheet], tables: list[Table], doubts: dict[str, Doubt], choices: Choices
) -> list[Remedy]:
    """Raises the doubt of the largest table that has one. Gives the ways to read one alone."""
    read = list(dict.fromkeys(table.account.sheet for table in tables))
    largest = [sheet.name for sheet in sorted(sheets, key=lambda sheet: -len(sheet.rows))]
    doubted = [x for x in largest if x in doubts and (x in read or type(doubts[x]) is not NoTable)]
    names = [name for name in largest if name in read or name in doubted]
    alone = [Remedy("sheet", [x], tr("only the sheet {name}", name=x)) for x in names]
    alone = alone if len(names) > 1 and not choices.sheet else []
    for name in (doubted if names else largest)[:1]:
        others, own = [x for x in alone if x.values != [name]], doubts[name].remedies
        if alone and len(read) > 1:
            others.insert(0, Remedy("sheet", read, tr("only the sheets that can be read")))
        # If the largest sheet reads, the doubtful one is likelier to be of no interest.
        raise Doubt(
            doubts[name].question, [*others, *own] if largest[0] in read else [*own, *others]
        )
    return alone


def _other_levels(tables: list[Table], choices: Choices) -> set[str]:
    """The sheets of regions or states beside one of towns, and any with the sum of a finer one."""

    def level(table: Table) -> int:
        labels = [area.code or area.name for area in table.areas]
        if all(ibge.states_in(label) or words.is_total(label) for label in labels):
            return 2
        return int(all(map(ibge.state_named, labels)))

    def rank(table: Table) -> tuple[int, int, int]:
        return max(table.columns).year if choices.any_level else 0, -level(table), len(table.areas)

    finest = max(tables, key=rank)
    labels = {area.code or area.name for area in finest.areas}

    def repeats_it(table: Table) -> bool:
        shared = sum((area.code or area.name) in labels for area in table.areas)
        headings = table.columns.keys() & finest.columns.keys()
        if not (headings and 2 * shared < len(table.areas) < len(labels)):
            return False
        own, whole = ([np.nansum(x.columns[h]) for h in headings] for x in (table, finest))
        return bool(np.allclose(own, whole, rtol=1e-4))

    others = {x.account.sheet for x in tables if level(x) != level(finest) or repeats_it(x)}
    return others - {finest.account.sheet}
