"""Several sheets and files to one table, with the account of each file."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlproj.cells.text import listed
from xlproj.commands import hint
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.memory import no_collection
from xlproj.readers import ibge, sums, words
from xlproj.readers.account import SKIPPED, TAKEN, Account, Entry, Notes
from xlproj.readers.cells.grid import Sheet, refuse_if_large
from xlproj.readers.doubts import Doubt, NoTable, Remedy, Trial, placed, tried
from xlproj.readers.matching import Directory, is_same_name
from xlproj.readers.meaning.figures import not_everybody
from xlproj.readers.meaning.table import read_table
from xlproj.readers.outcomes import outcome_of, trial_of
from xlproj.readers.sheets import Chosen, Source, load, own_choices, place_of
from xlproj.readers.sums import Table
from xlproj.readers.tidy import Area, Choices, Say, Tidy

_CELLS_TRIED, _FEWEST_TRIALS, _MOST_TRIALS = 3_000_000, 4, 60
"""Each trial of a remedy reads the table again, so a large one gets fewer."""
_MAY_BE_IDLE = {"year", "sheet", "encoding", "skip", "keep", "prefer"}
"""The other options always act, or else are refused."""


@dataclass
class _File:
    source: Source
    choices: Choices
    table: Table
    notes: Notes
    outcome: str = ""

    @property
    def place(self) -> str:
        return place_of(self.source)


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
    files = []
    for path in paths:
        say(tr("Reading {path}...", path=place_of(path)))
        files.append(_file(path, choices, all_ages))
    table = _completed(_of_files(files, choices), files, choices)
    _warn_of_idle_options(files, choices if are_told else Choices())
    accounts = [_account(file, choices if are_told else Choices()) for file in files]
    for account in accounts:
        account.tell(say)
    orphans = [str(area) for area in table.areas if with_parents and not area.parent]
    if len(orphans) == len(table.areas):
        text = tr("No state was found, so all areas have one parent.")
        say(text + hint(tr("To name a column, give --parent.")))
    elif orphans:
        say(tr("These areas have no parent: {areas}.", areas=listed(orphans)))
    return _tidy(table, accounts)


def read_beside(path: Source, choices: Choices, say: Say) -> Tidy:
    """A file that goes with the counts, such as the totals. Only its own options reach it."""
    own = path if isinstance(path, Chosen | Sheet) else Chosen(path, Choices())
    choices = replace(choices, any_level=not choices.any_figures)
    return read_files(
        [own], choices, say, with_parents=False, all_ages=not choices.by_sex, are_told=False
    )


def _file(source: Source, shared: Choices, all_ages: bool) -> _File:
    own, loading = own_choices(source), Notes()
    sheets = load(source, own.over(shared), loading)

    def read(choices: Choices) -> _File:
        choices, notes = choices.over(shared), Notes()
        notes.include(loading)
        # A remedy may choose among the sheets that were loaded.
        wanted = [x for x in sheets if x.name in choices.given().get("sheet", ())]
        table = _of_sheets(
            sheets if own.over(shared).sheet else wanted or sheets, choices, notes, place_of(source)
        )
        try:
            return _File(source, choices, _with_sums(table, choices, notes, all_ages), notes)
        except InputError as error:
            raise placed(error, place_of(source)) from None

    def attempt(choices: Choices) -> Trial:
        file = read(choices)
        return trial_of(_completed(file.table, [file], file.choices), file.choices, file.notes)

    try:
        file = read(own)
    except Doubt as doubt:
        cells = sum(len(sheet.rows) * len(sheet.rows[0]) for sheet in sheets if sheet.rows)
        trials = min(max(_CELLS_TRIED // (cells + 1), _FEWEST_TRIALS), _MOST_TRIALS)
        handle = source.handle or place_of(source) if isinstance(source, Chosen) else ""
        raise tried(doubt, own if handle else own.over(shared), attempt, trials, handle) from None
    file.outcome = outcome_of(file.table, file.choices)
    return file


def _with_sums(table: Table, choices: Choices, notes: Notes, all_ages: bool) -> Table:
    table = sums.with_wholes(table, "situation", notes, keep=choices.by_situation)
    if not choices.by_sex:
        table = sums.with_wholes(table, "sex", notes, keep=False)
    table = sums.all_ages(table, notes) if all_ages else table
    if not choices.by_sex:  # whoever reads by sex accounts for the ages
        sums.hold_parts_to_totals(table, notes)
    return table


def _of_sheets(sheets: Sequence[Sheet], choices: Choices, notes: Notes, place: str) -> Table:
    found, failures = dict[str, tuple[Table, Notes]](), dict[str, InputError]()
    for sheet in sheets:
        try:
            found[sheet.name] = read_table(sheet, choices)
        except InputError as error:
            failures[sheet.name] = error
    largest = [sheet.name for sheet in sorted(sheets, key=lambda sheet: -len(sheet.rows))]
    tables = [name for name in largest if not isinstance(failures.get(name), NoTable)]
    alone = [Remedy("sheet", [x], tr("only the sheet {name}", name=x)) for x in tables]
    alone = alone if len(tables) > 1 and not choices.sheet else []
    for name in [name for name in tables or largest if name in failures][:1]:
        failure, others = failures[name], [x for x in alone if x.values != [name]]
        if alone and len(found) > 1:
            others.insert(0, Remedy("sheet", list(found), tr("only the sheets that can be read")))
        own = failure.remedies if isinstance(failure, Doubt) else []
        question = failure.question if isinstance(failure, Doubt) else str(failure)
        # If the largest sheet reads, the doubtful one is likelier to be of no interest.
        raise Doubt(question, [*others, *own] if largest[0] in found else [*own, *others])
    if not found:
        raise InputError(tr("{path} is empty.", path=place))
    reasons = dict.fromkeys(failures, tr("skipped, as it holds no table of areas."))
    coarser = _other_levels({name: table for name, (table, _) in found.items()}, choices)
    reasons |= dict.fromkeys(coarser, tr("skipped, as it holds another level of areas."))
    notes.entries += [Entry(SKIPPED, reason, name) for name, reason in reasons.items()]
    taken = {name: pair for name, pair in found.items() if name not in coarser}
    if len(taken) > 2 and all(len(table.areas) == 1 for table, _ in taken.values()):
        text = tr("took an area from each of the sheets {names}.", names=listed(list(taken)))
        notes.entries.append(Entry(TAKEN, text))
        for _, brief in taken.values():
            brief.entries = [entry for entry in brief.entries if entry.doubtful]
    for _, each in taken.values():
        notes.include(each)
    quiet = Notes(used=notes.used)  # that its sheets hold different areas is no news
    try:
        return _joined(
            [(f"{place} [{x}]", table, quiet) for x, (table, _) in taken.items()], choices
        )
    except Doubt as doubt:  # they may hold different things, of which neither is to be preferred
        raise Doubt(doubt.question, alone or doubt.remedies) from None


def _other_levels(tables: dict[str, Table], choices: Choices) -> list[str]:
    """The sheets of regions or states beside one of towns, and any with the sum of a finer one."""

    def level(table: Table) -> int:
        labels = [area.code or area.name for area in table.areas]
        if all(ibge.states_in(label) or words.is_total(label) for label in labels):
            return 2
        return int(all(map(ibge.state_named, labels)))

    def rank(table: Table) -> tuple[int, int]:
        latest = max(heading.year for heading in table.headings)
        return latest if choices.any_level else 0, -level(table)

    longest = max(tables.values(), key=lambda table: (*rank(table), len(table.areas)))
    labels = {area.code or area.name for area in longest.areas}

    def repeats_it(table: Table) -> bool:
        shared = sum((area.code or area.name) in labels for area in table.areas)
        if not 2 * shared < len(table.areas) < len(labels):
            return False
        whole, own = longest.by_heading(), table.by_heading()
        sums = np.array([(np.nansum(x), np.nansum(whole[h])) for h, x in own.items() if h in whole])
        return bool(len(sums) and np.allclose(sums[:, 0], sums[:, 1], rtol=1e-4))

    return [
        name
        for name, table in tables.items()
        if level(table) != level(longest) or repeats_it(table)
    ]


def _of_files(files: list[_File], choices: Choices) -> Table:
    def attempt(choices: Choices) -> Trial:
        return trial_of(
            _joined([(x.place, x.table, Notes()) for x in files], choices), choices, Notes()
        )

    try:
        return _joined([(file.place, file.table, file.notes) for file in files], choices)
    except Doubt as doubt:
        raise tried(doubt, choices, attempt, _FEWEST_TRIALS) from None


def _joined(tables: Sequence[tuple[str, Table, Notes]], choices: Choices) -> Table:
    if len(tables) == 1:
        return tables[0][1]
    areas = [replace(area) for area in tables[0][1].areas]
    places = [list(range(len(areas)))]
    places += [_matched(areas, table.areas, place, notes) for place, table, notes in tables[1:]]
    headings = {
        h: at for at, h in enumerate(dict.fromkeys(h for _, x, _ in tables for h in x.headings))
    }
    refuse_if_large(len(areas) * len(headings))
    values = np.full((len(areas), len(headings)), np.nan)
    for (place, table, notes), rows in zip(tables, places, strict=True):
        block = np.ix_(rows, [headings[heading] for heading in table.headings])
        earlier, later = values[block], table.values
        for row, column in np.argwhere(np.abs(earlier - later) > 0)[:1].tolist():
            question = tr(
                '{place} gives {count} for "{area}" in {year}, and an earlier table gives'
                " {earlier}.",
                place=place,
                count=float(later[row, column]),
                area=areas[rows[row]],
                year="{} {}".format(*table.headings[column]).strip(),
                earlier=float(earlier[row, column]),
            )
            winners = {"first": tr("the earlier wins"), "last": tr("the later wins")}
            if not choices.prefer:
                raise Doubt(question, [Remedy("prefer", [x], why) for x, why in winners.items()])
            notes.used.add("prefer")
            notes.remark(
                tr(
                    "where it disagrees with an earlier table, {rule}.",
                    rule=winners[choices.prefer],
                )
            )
        first, second = (later, earlier) if choices.prefer == "last" else (earlier, later)
        values[block] = np.where(np.isnan(first), second, first)
    return Table(areas, list(headings), values)


def _matched(known: list[Area], areas: Sequence[Area], place: str, notes: Notes) -> list[int]:
    """The position of each area among those ``known``, to which any new one is added."""
    directory, rows, added, renamed = Directory(known), [], [], []
    found = [directory.find(area, place) for area in areas]
    for area, index in zip(areas, found, strict=True):
        if index is None:
            rows.append(len(known))
            known.append(replace(area))
            added.append(str(area))
            continue
        rows.append(index)
        same = known[index]
        if (
            area.name
            and same.name
            and not ibge.is_below_state(area.code)
            and not is_same_name(area.name, same.name)
        ):
            renamed.append(f"{same} / {area.name}")
        same.code = area.code if ibge.is_below_state(area.code) else same.code or area.code
        same.name, same.parent = same.name or area.name, same.parent or area.parent
    if len(set(rows)) < len(rows):
        twice = known[next(row for row, count in Counter(rows).items() if count > 1)]
        raise InputError(
            tr(
                '{place}: two areas could be "{area}". Add a column of codes or of states.',
                place=place,
                area=twice,
            )
        )
    if 2 * len(renamed) > len(areas):
        notes.remark(
            tr("joined by code, though the names differ: {areas}.", areas=listed(renamed)),
            doubtful=True,
        )
    if added:
        text = tr(
            "{count} {count:area is|areas are} in no earlier table: {areas}.",
            count=len(added),
            areas=listed(added),
        )
        notes.remark(text)
    return rows


def _completed(table: Table, files: Sequence[_File], choices: Choices) -> Table:
    """With the sums that only several files could give, and any lone sex or situation named."""
    for kind in ("situation",) if choices.by_sex else ("situation", "sex"):
        if not any(getattr(heading, kind) for heading in table.headings):
            continue
        keep = getattr(choices, f"by_{kind}")
        table = sums.with_wholes(table, kind, files[-1].notes, keep=keep)
        table, lone = sums.with_lone_parts(table, kind, keep=keep)
        for part, areas in {
            getattr(heading, kind): areas for heading, areas in lone.items()
        }.items():
            notes = next((x.notes for x in files if part in x.notes.parts), files[0].notes)
            label = notes.parts.get(part, part)
            text = tr(
                'there is only "{label}", and no total, for {areas}.', label=label, areas=areas
            )
            notes.remark(text if areas else not_everybody(label), doubtful=not choices.any_figures)
    return table


def _warn_of_idle_options(files: Sequence[_File], shared: Choices) -> None:
    """An option for all the files need act on only one."""
    for choices, those in [(shared, files), *((own_choices(x.source), [x]) for x in files)]:
        idle = (choices.given().keys() & _MAY_BE_IDLE).difference(*(x.notes.used for x in those))
        years = {heading.year for file in those for heading in file.table.headings}
        harmless = {"encoding", "prefer", "year" if years == {choices.year} else ""}
        those[0].notes.report_idle(idle - harmless)
        those[0].notes.report_idle(idle & harmless, doubtful=False)


def _account(file: _File, shared: Choices) -> Account:
    options = str(own_choices(file.source).over(shared))
    return Account(file.place, file.notes.entries, file.notes.titles, options, file.outcome)


def _tidy(table: Table, accounts: list[Account]) -> Tidy:
    order = sorted(range(len(table.headings)), key=lambda at: table.headings[at].year)
    headings, values = [table.headings[at] for at in order], table.values[:, order]
    blanks = np.isnan(values.sum(axis=1)).tolist()
    for area, row, has_blanks in zip(table.areas, values.tolist(), blanks, strict=True):
        pairs = zip(headings, row, strict=True)
        area.counts = {h: x for h, x in pairs if x == x} if has_blanks else dict(pairs)
    return Tidy(table.areas, headings, accounts)
