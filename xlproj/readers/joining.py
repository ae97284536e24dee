"""Several sheets and files to one table, with the account of each file."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from xlproj.cells.text import listed
from xlproj.commands import hint
from xlproj.errors import InputError
from xlproj.language import N_, Listing, current_language, tr
from xlproj.memory import no_collection
from xlproj.readers import ibge, words
from xlproj.readers.account import SKIPPED, TAKEN, Account, Entry
from xlproj.readers.cells.grid import Sheet
from xlproj.readers.doubts import SOME_YEAR, Doubt, NoTable, Remedy, Trial, as_doubt, tried
from xlproj.readers.matching import joined
from xlproj.readers.meaning.table import read_table
from xlproj.readers.shape.layouts import observations
from xlproj.readers.shape.tables import tables_in
from xlproj.readers.sheets import Chosen, Source, load, own_choices, place_of
from xlproj.readers.sums import Table
from xlproj.readers.tidy import Choices, Say, Tidy, several

_CELLS_TRIED, _FEWEST_TRIALS, _MOST_TRIALS = 3_000_000, 4, 60
"""Each trial of a remedy reads the table again, so a large one gets fewer."""
_MAY_BE_IDLE = {"year", "sheet", "encoding", "skip", "keep", "prefer"}
"""The other options always act, or else are refused."""
_YEARS_SHOWN = 3


@no_collection()
def read_files(
    paths: Sequence[Source],
    choices: Choices,
    say: Say,
    *,
    with_parents: bool = True,
    all_ages: bool = False,
    are_told: bool = True,
) -> Tidy:
    """With ``all_ages``, each year has one column, for which ages are added if need be.

    ``choices`` that ``are_told`` come from the user, who is warned of any that had no effect.
    """
    tables, told = [], choices if are_told else Choices()
    for path in paths:
        say(tr("Reading {path}...", path=place_of(path)))
        tables.append(_of_file(path, choices, all_ages))
        tables[-1].account.options = str(own_choices(path).over(told))

    def attempt(choices: Choices) -> Trial:
        return _trial(joined([replace(x, account=Account()) for x in tables], choices), choices)

    try:
        table = joined(tables, choices)
    except Doubt as doubt:
        raise tried(doubt, choices, attempt, _FEWEST_TRIALS) from None
    accounts = [own.account for own in tables]
    _complete(table, accounts, choices)
    _warn_of_idle_options(told, tables)
    for path, own in zip(paths, tables, strict=True):
        _warn_of_idle_options(own_choices(path), [own])
        own.account.tell(say)
    orphans = [str(area) for area in table.areas if with_parents and not area.parent]
    if len(orphans) == len(table.areas):
        text = tr("No state was found, so all areas have one parent.")
        say(text + hint(tr("To name a column, give --parent.")))
    elif orphans:
        say(tr("These areas have no parent: {areas}.", areas=listed(orphans)))
    words.plain.cache_clear()
    return table.tidy(accounts)


def read_beside(path: Source, choices: Choices, say: Say) -> Tidy:
    """A file that goes with the counts, such as the totals. Only its own options reach it."""
    own = path if isinstance(path, Chosen | Sheet) else Chosen(path, Choices())
    choices = replace(choices, any_level=not choices.any_figures)
    return read_files(
        [own], choices, say, with_parents=False, all_ages=not choices.by_sex, are_told=False
    )


def _of_file(source: Source, shared: Choices, all_ages: bool) -> Table:
    own, loading = own_choices(source), Account(place_of(source))
    sheets = load(source, own.over(shared), loading)

    def read(choices: Choices) -> Table:
        (account := Account(loading.file)).include(loading)
        # A remedy may choose among the sheets that were loaded.
        wanted = [x for x in sheets if x.name in several(choices.sheet)]
        table = _of_sheets(sheets if own.over(shared).sheet else wanted or sheets, choices, account)
        table.add_parts("situation", keep=choices.by_situation)
        if not choices.by_sex:  # whoever reads by sex accounts for the ages
            table.add_parts("sex")
        try:
            if all_ages:
                table.add_ages()
        except InputError as error:
            raise as_doubt(error, account.file) from None
        if not choices.by_sex:
            table.hold_parts_to_totals()
        account.outcome = _outcome(table, choices)
        return table

    def attempt(choices: Choices) -> Trial:
        return _trial(read(choices.over(shared)), choices.over(shared))

    try:
        return read(own.over(shared))
    except Doubt as doubt:
        cells = sum(len(sheet.rows) * len(sheet.rows[0]) for sheet in sheets if sheet.rows)
        trials = min(max(_CELLS_TRIED // (cells + 1), _FEWEST_TRIALS), _MOST_TRIALS)
        handle = source.handle or place_of(source) if isinstance(source, Chosen) else ""
        raise tried(doubt, own if handle else own.over(shared), attempt, trials, handle) from None


def _of_sheets(sheets: Sequence[Sheet], choices: Choices, account: Account) -> Table:
    tables, doubts, measures = list[Table](), dict[str, Doubt](), set[str]()
    for sheet in (part for whole in sheets for part in tables_in(whole, choices)):
        own = Account(sheet.place, sheet=sheet.name)
        try:
            tables.append(read_table(observations(sheet, choices, own)))
        except InputError as error:
            doubts.setdefault(sheet.name, as_doubt(error, sheet.place))
        measures |= {sheet.name} if own.measure else set()
    skipped = {x: N_("skipped, as it holds no table of areas.") for x in doubts}
    if people := [table for table in tables if table.account.sheet not in measures]:
        skipped |= dict.fromkeys(measures, N_("skipped, as it does not count everybody."))
        tables, doubts = people, {name: x for name, x in doubts.items() if name not in measures}
    alone = _question_sheets(sheets, tables, doubts, choices)
    if not tables:
        raise InputError(tr("{path} is empty.", path=account.file))
    coarser = _other_levels(tables, choices)
    skipped |= dict.fromkeys(coarser, N_("skipped, as it holds another level of areas."))
    account.entries += [Entry(SKIPPED, tr(reason), name) for name, reason in skipped.items()]
    tables = [table for table in tables if table.account.sheet not in coarser]
    if len(tables) > 2 and all(len(table.areas) == 1 for table in tables):
        names = listed([table.account.sheet for table in tables])
        account.note(tr("took an area from each of the sheets {names}.", names=names), TAKEN)
        for table in tables:
            table.account.entries = [entry for entry in table.account.entries if entry.doubtful]
    states = [ibge.state_named(table.account.sheet) or "" for table in tables]
    for table, state in zip(tables, states, strict=True):
        account.include(table.account)
        # That its sheets hold different areas is no news.
        table.account = Account(table.account.file, used=account.used)
        if all(states) and len(set(states)) > 1 and len(table.areas) > 1:
            for area in table.areas:
                area.parent = area.parent or state
    try:
        return replace(joined(tables, choices), account=account)
    except Doubt as doubt:  # they may hold different things, of which neither is to be preferred
        raise Doubt(doubt.question, alone or doubt.remedies) from None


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


def _complete(table: Table, accounts: Sequence[Account], choices: Choices) -> None:
    """With the sums that only several files could give, and any lone sex or situation named."""
    for kind in ("situation",) if choices.by_sex else ("situation", "sex"):
        table.add_parts(kind, keep=choices.keeps_apart(kind))
        for part, areas in table.take_lone_parts(kind, keep=choices.keeps_apart(kind)).items():
            titles = ((x, text) for x in accounts for text in x.titles[::-1])
            named = (pair for pair in titles if words.part_in(words.plain(pair[1]), kind) == part)
            account, label = next(named, (accounts[0], part))
            if areas:
                text = N_('there is only "{label}", and no total, for {areas}.')
                account.note(tr(text, label=label, areas=areas), doubtful=not choices.any_figures)
            else:
                account.note_measure(label, doubtful=not choices.any_figures)


def _warn_of_idle_options(choices: Choices, tables: Sequence[Table]) -> None:
    """An option for several files need act on only one."""
    idle = (choices.given().keys() & _MAY_BE_IDLE).difference(*(x.account.used for x in tables))
    years = {heading.year for table in tables for heading in table.columns}
    harmless = {"encoding", "prefer", "year" if years == {choices.year} else ""}
    tables[0].account.note_idle(idle - harmless)
    tables[0].account.note_idle(idle & harmless, doubtful=False)


def _trial(table: Table, choices: Choices) -> Trial:
    _complete(table, [account := table.account], choices)
    areas = tuple((str(area), area.parent) for area in table.areas)
    key = areas, tuple((heading, x.tobytes()) for heading, x in table.columns.items())
    has_warnings = any(entry.doubtful for entry in account.entries)
    return Trial(bool(account.measure), has_warnings, _outcome(table, choices), key)


def _outcome(table: Table, choices: Choices) -> str:
    """Such as "6 areas, 236,028 people in 2010, 247,527 in 2022"."""
    texts = [tr("{count} {count:area|areas}", count=_grouped(len(table.areas)))]
    years = sorted({h.year for h, own in table.columns.items() if not np.isnan(own).all()})
    for year in years if len(years) <= _YEARS_SHOWN else (years[0], years[-1]):
        if (total := table.people_in(year)) is not None:
            text: str = _grouped(round(total))
            if len(texts) == 1 and not choices.any_figures:
                text = tr("{count} people", count=text)
            texts.append(
                tr("{count} in {year}", count=text, year=year) if year > SOME_YEAR else text
            )
    return ", ".join(texts)


def _grouped(count: int) -> Listing:
    return Listing(f"{count:,}".replace(",", "." if current_language() == "pt" else ","), count)
