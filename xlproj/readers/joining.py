"""Files to one table, with the account of each file."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from xlproj.cells.text import listed
from xlproj.commands import hint
from xlproj.errors import InputError
from xlproj.language import N_, Listing, current_language, tr
from xlproj.memory import no_collection
from xlproj.readers import words
from xlproj.readers.account import Account
from xlproj.readers.cells.grid import Sheet
from xlproj.readers.doubts import SOME_YEAR, Doubt, Trial, as_doubt, tried
from xlproj.readers.gathering import of_sheets
from xlproj.readers.matching import joined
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
        table = of_sheets(sheets if own.over(shared).sheet else wanted or sheets, choices, account)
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
