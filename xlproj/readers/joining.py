"""Several sheets and files to one table."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path

from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import ibge
from xlproj.readers.sheets import read_sheets
from xlproj.readers.structure import NoTable
from xlproj.readers.table import read_table
from xlproj.readers.tidy import Area, Choices, Say, Tidy
from xlproj.readers.words import plain


def read_files(
    paths: Sequence[Path], choices: Choices, say: Say, *, with_parents: bool = True
) -> Tidy:
    """Areas are matched by code or, where one has none, by name and parent."""
    tables = [table for path in paths for table in _tables(path, choices, say)]
    joined = Tidy(list(tables[0][1].areas), list(tables[0][1].headings))
    for place, table in tables[1:]:
        _join(joined, table, place, choices, say)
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


def _tables(path: Path, choices: Choices, say: Say) -> Iterator[tuple[str, Tidy]]:
    say(tr("Reading {path}...", path=path))
    sheets = read_sheets(path, choices, say)
    found, notes, failures = {}, defaultdict[str, list[str]](list), []
    for sheet in sheets:
        try:
            found[sheet.place] = read_table(sheet, choices, notes[sheet.place].append)
        except NoTable as failure:
            failures.append(failure)
        except InputError as error:
            hint = " " + tr("To read one sheet alone, give --sheet.") if len(sheets) > 1 else ""
            raise InputError(f"{error}{hint}") from None
    if not found:
        raise failures[0] if failures else InputError(tr("{path} is empty.", path=path))
    finer = {place: table for place, table in found.items() if not _holds_states(table)} or found
    for sheet in sheets:
        if sheet.place in finer:
            for note in notes[sheet.place]:
                say(note)
            yield sheet.place, finer[sheet.place]
        elif sheet.place in found:
            say(tr("{place}: skipped, as it holds the totals of states.", place=sheet.place))
        else:
            say(tr("{place}: skipped, as it holds no table of areas.", place=sheet.place))


def _holds_states(table: Tidy) -> bool:
    return all(ibge.state_named(area.code or area.name) for area in table.areas)


def _join(joined: Tidy, table: Tidy, place: str, choices: Choices, say: Say) -> None:
    by_code = {area.code: area for area in joined.areas if area.code}
    by_name = defaultdict(list)
    if len(by_code) < len(joined.areas) or not all(area.code for area in table.areas):
        for area in joined.areas:
            by_name[plain(area.name)].append(area)
    added = []
    for area in table.areas:
        same = by_code.get(area.code) or _namesake(area, by_name, place)
        if same is None:
            added.append(area)
            continue
        same.code, same.name, same.parent = (
            same.code or area.code,
            same.name or area.name,
            same.parent or area.parent,
        )
        for heading, count in area.counts.items():
            earlier = same.counts.setdefault(heading, count)
            if earlier != count and choices.prefer == "last":
                same.counts[heading] = count
            elif earlier != count and choices.prefer is None:
                raise InputError(
                    tr(
                        '{place} gives {count} for "{area}" in {year}, and an earlier table gives'
                        " {earlier}. Give --prefer first or --prefer last.",
                        place=place,
                        count=count,
                        area=same,
                        year=f"{heading.year} {heading.age}".strip(),
                        earlier=earlier,
                    )
                )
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
    joined.headings += [heading for heading in table.headings if heading not in joined.headings]


def _namesake(area: Area, by_name: dict[str, list[Area]], place: str) -> Area | None:
    found = [
        other
        for other in (by_name.get(plain(area.name), ()) if by_name and area.name else ())
        if not (area.code and other.code)
        and (plain(other.parent) == plain(area.parent) or not (area.parent and other.parent))
    ]
    if len(found) > 1:
        raise InputError(
            tr(
                '{place}: "{area}" could be any of {areas}. Add a column of codes or of states.',
                place=place,
                area=area,
                areas=listed([f"{other} ({other.parent})" for other in found]),
            )
        )
    return found[0] if found else None
