"""Finding an area of one table in another, and joining tables by their areas."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import N_, tr
from xlproj.readers import ibge
from xlproj.readers.cells.grid import refuse_if_large
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.sums import Table
from xlproj.readers.tidy import Area, Choices
from xlproj.readers.words import plain

_ALIKE = str.maketrans("zyj", "sig")
_WINNERS = {"first": N_("the earlier wins"), "last": N_("the later wins")}


class Directory:
    """Areas are matched by code or, where codes cannot be compared, by name and parent."""

    def __init__(self, areas: Sequence[Area]) -> None:
        self.areas = areas
        self.by_code = {area.code: index for index, area in enumerate(areas) if area.code}

    def find(self, area: Area, place: str) -> int | None:
        if area.code in self.by_code:
            return self.by_code[area.code]
        alike = self._by_name.get(_spelling(area.name), ()) if area.name else ()
        found = [index for index in alike if _could_be(area, self.areas[index])]
        exact = [index for index in found if plain(self.areas[index].name) == plain(area.name)]
        found = exact or [x for x in found if _is_respelt(area, self.areas[x])]
        if len(found) > 1:
            text = N_(
                '{place}: "{area}" could be any of {areas}. Add a column of codes or of states.'
            )
            areas = listed([f"{self.areas[i]} ({self.areas[i].parent})" for i in found])
            raise InputError(tr(text, place=place, area=area, areas=areas))
        return found[0] if found else None

    @cached_property
    def _by_name(self) -> dict[str, list[int]]:
        indices = defaultdict(list)
        for index, area in enumerate(self.areas):
            indices[_spelling(area.name)].append(index)
        return indices


def joined(tables: Sequence[Table], choices: Choices) -> Table:
    """It has the account of the last. Each one's own tells how it joined the earlier ones."""
    if len(tables) == 1:
        return tables[0]
    areas = [replace(area) for area in tables[0].areas]
    places = [list(range(len(areas))), *(_matched(areas, table) for table in tables[1:])]
    headings = dict.fromkeys(heading for table in tables for heading in table.columns)
    refuse_if_large(len(areas) * len(headings))
    columns = {heading: np.full(len(areas), np.nan) for heading in headings}
    for table, rows in zip(tables, map(np.array, places), strict=True):
        question = ""
        for heading, later in table.columns.items():
            earlier = columns[heading][rows]
            for at in np.flatnonzero(np.abs(earlier - later) > 0)[: 0 if question else 1]:
                question = tr(
                    '{place} gives {count} for "{area}" in {year}, and an earlier table gives'
                    " {earlier}.",
                    place=table.account.file,
                    count=float(later[at]),
                    area=areas[rows[at]],
                    year=f"{heading.year} {heading.age}".strip(),
                    earlier=float(earlier[at]),
                )
            first, second = (later, earlier) if choices.prefer == "last" else (earlier, later)
            columns[heading][rows] = np.where(np.isnan(first), second, first)
        if question and not choices.prefer:
            raise Doubt(question, [Remedy("prefer", [x], tr(why)) for x, why in _WINNERS.items()])
        if question and choices.prefer:
            table.account.used.add("prefer")
            text = N_("where it disagrees with an earlier table, {rule}.")
            table.account.note(tr(text, rule=tr(_WINNERS[choices.prefer])))
    return Table(areas, columns, tables[-1].account)


def _matched(known: list[Area], table: Table) -> list[int]:
    """The position of each area among those ``known``, to which any new one is added."""
    directory, place, start = Directory(known), table.account.file, len(known)
    rows, renamed = [], []
    for area, index in [(area, directory.find(area, place)) for area in table.areas]:
        rows.append(len(known) if index is None else index)
        if index is None:
            known.append(replace(area))
            continue
        same, is_official = known[index], ibge.is_below_state(area.code)
        if (
            area.name
            and same.name
            and not is_official
            and _spelling(area.name) != _spelling(same.name)
        ):
            renamed.append(f"{same} / {area.name}")
        same.code = area.code if is_official else same.code or area.code
        same.name, same.parent = same.name or area.name, same.parent or area.parent
    for twice in (row for row, count in Counter(rows).items() if count > 1):
        text = N_('{place}: two areas could be "{area}". Add a column of codes or of states.')
        raise InputError(tr(text, place=place, area=known[twice]))
    if 2 * len(renamed) > len(rows):
        text = tr("joined by code, though the names differ: {areas}.", areas=listed(renamed))
        table.account.note(text, doubtful=True)
    if added := list(map(str, known[start:])):
        text = N_("{count} {count:area is|areas are} in no earlier table: {areas}.")
        table.account.note(tr(text, count=len(added), areas=listed(added)))
    return rows


def _spelling(name: str) -> str:
    """The same for D'Oeste, D OESTE and do Oeste, and for Luiz and Luís."""
    text = re.sub(r"\bd[aeo]?s? ", "d", plain(name) or name).replace(" ", "").replace("th", "t")
    return re.sub(r"([a-z])\1", r"\1", text.translate(_ALIKE))


def _is_respelt(one: Area, other: Area) -> bool:
    """Only within one of Brazil's states is it safe to go by how a name sounds."""
    if plain(one.name).replace(" ", "") == plain(other.name).replace(" ", ""):
        return True
    return one.parent == other.parent in ibge.CODE_OF_STATE


def _could_be(one: Area, other: Area) -> bool:
    same_kind = ibge.is_below_state(one.code) == ibge.is_below_state(other.code)
    if one.code and other.code and same_kind:
        return False
    return plain(one.parent) == plain(other.parent) or not (one.parent and other.parent)
