"""Several sheets and files to one table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import ibge, sums, words
from xlproj.readers.account import NOTED, Account, Entry
from xlproj.readers.doubts import Doubt, NoTable, Remedy
from xlproj.readers.matching import Directory
from xlproj.readers.meaning.table import read_table
from xlproj.readers.sheets import Chosen, Source, place_of, read_sheets
from xlproj.readers.tidy import Choices, Say, Tidy


def read_files(
    paths: Sequence[Source],
    choices: Choices,
    say: Say,
    *,
    with_parents: bool = True,
    all_ages: bool = False,
) -> Tidy:
    """With ``all_ages``, each year has one column, for which ages are added if need be."""
    tables, accounts = [], []
    for path in paths:
        own = path.choices.over(choices) if isinstance(path, Chosen) else choices
        accounts.append(account := Account(place_of(path), options=str(own)))

        def note(text: str, account: Account = account) -> None:
            say(text)
            if text.startswith(account.file):
                account.entries.append(Entry(NOTED, text.partition(": ")[2]))

        tables.append((place_of(path), table := _file(path, choices, note)))
        account.outcome = tr("{count} {count:area|areas}", count=len(table.areas))
    if all_ages:
        tables = [(place, sums.all_ages(table, place, say)) for place, table in tables]
    joined = _joined(tables, choices, say)
    joined.account = accounts
    joined.headings.sort(key=lambda heading: heading.year)
    orphans = [str(area) for area in joined.areas if not area.parent]
    if not with_parents:
        return joined
    if len(orphans) == len(joined.areas):
        say(
            tr("No state was found, so all areas have one parent. To name a column, give --parent.")
        )
    elif orphans:
        say(tr("These areas have no parent: {areas}.", areas=listed(orphans)))
    return joined


def read_beside(path: Source, choices: Choices, say: Say) -> Tidy:
    """A file that goes with the counts, such as the totals. Only its own options reach it."""
    own = Chosen(path, Choices()) if isinstance(path, Path) else path
    return read_files([own], choices, say, with_parents=False, all_ages=not choices.by_sex)


def _file(path: Source, choices: Choices, say: Say) -> Tidy:
    say(tr("Reading {path}...", path=place_of(path)))
    if isinstance(path, Chosen):
        choices = path.choices.over(choices)
    try:
        # That its sheets hold different areas is no news.
        table = _joined(list(_tables(path, choices, say)), choices, lambda _: None)
    except Doubt as doubt:
        file = place_of(path) if isinstance(path, Chosen) else ""
        raise Doubt(doubt.question, doubt.remedies, file) from None
    return table if choices.by_sex else sums.both_sexes(table, place_of(path), say)


def _tables(path: Source, choices: Choices, say: Say) -> Iterator[tuple[str, Tidy]]:
    sheets = read_sheets(path, choices, say)
    found, notes, failures = {}, defaultdict[str, list[str]](list), []
    for sheet in sheets:
        try:
            found[sheet.place] = read_table(sheet, choices, notes[sheet.place].append)
        except NoTable as failure:
            failures.append(failure)
        except Doubt as doubt:
            others = [other.name for other in sheets if other is not sheet][:2]
            remedies = [Remedy("sheet", [name], tr("only that sheet")) for name in others]
            raise Doubt(doubt.question, [*doubt.remedies, *remedies]) from None
    if not found:
        raise failures[0] if failures else InputError(tr("{path} is empty.", path=place_of(path)))
    finest = min(map(_level, found.values()))
    finer = {place: table for place, table in found.items() if _level(table) == finest}
    if len(finer) > 1 and all(len(table.areas) == 1 for table in finer.values()):
        others = [sheet.name for sheet in sheets if sheet.place not in finer]
        say(
            tr(
                "{path}: took an area from each of {count} sheets. Skipped: {others}.",
                path=place_of(path),
                count=len(finer),
                others=listed(others) or "-",
            )
        )
        yield from finer.items()
        return
    for sheet in sheets:
        if sheet.place in finer:
            for note in notes[sheet.place]:
                say(note)
            yield sheet.place, finer[sheet.place]
        elif sheet.place in found:
            say(tr("{place}: skipped, as it holds the totals of states.", place=sheet.place))
        else:
            say(tr("{place}: skipped, as it holds no table of areas.", place=sheet.place))


def _level(table: Tidy) -> int:
    """0 for areas within states, 1 for states, and 2 for regions."""
    labels = [area.code or area.name for area in table.areas]
    if all(ibge.states_in(label) or words.TOTAL.fullmatch(words.plain(label)) for label in labels):
        return 2
    return int(all(map(ibge.state_named, labels)))


def _joined(tables: Sequence[tuple[str, Tidy]], choices: Choices, say: Say) -> Tidy:
    joined = Tidy(list(tables[0][1].areas), list(tables[0][1].headings))
    for place, table in tables[1:]:
        _join(joined, table, place, choices, say)
    return joined


def _join(joined: Tidy, table: Tidy, place: str, choices: Choices, say: Say) -> None:
    directory, added = Directory(joined.areas), []
    for area in table.areas:
        if (index := directory.find(area, place)) is None:
            added.append(area)
            continue
        same = joined.areas[index]
        same.code, same.name, same.parent = (
            area.code if ibge.is_below_state(area.code) else same.code or area.code,
            same.name or area.name,
            same.parent or area.parent,
        )
        for heading, count in area.counts.items():
            earlier = same.counts.setdefault(heading, count)
            if earlier != count and choices.prefer == "last":
                same.counts[heading] = count
            elif earlier != count and choices.prefer is None:
                question = tr(
                    '{place} gives {count} for "{area}" in {year}, and an earlier table gives'
                    " {earlier}.",
                    place=place,
                    count=count,
                    area=same,
                    year=f"{heading.year} {heading.age}".strip(),
                    earlier=earlier,
                )
                winners = {"first": tr("the earlier wins"), "last": tr("the later wins")}
                raise Doubt(question, [Remedy("prefer", [x], why) for x, why in winners.items()])
    if added:
        say(
            tr(
                "{place}: {count} {count:area is|areas are} in no earlier table: {areas}.",
                place=place,
                count=len(added),
                areas=listed(list(map(str, added))),
            )
        )
    joined.areas += added
    joined.headings = list(dict.fromkeys([*joined.headings, *table.headings]))
