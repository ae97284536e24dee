"""Finding an area of one table in another."""

import re
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import ibge
from xlproj.readers.tidy import Area
from xlproj.readers.words import plain

_ALIKE = str.maketrans("zyj", "sig")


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
            raise InputError(
                tr(
                    '{place}: "{area}" could be any of {areas}. Add a column of codes or of'
                    " states.",
                    place=place,
                    area=area,
                    areas=listed([f"{self.areas[i]} ({self.areas[i].parent})" for i in found]),
                )
            )
        return found[0] if found else None

    @cached_property
    def _by_name(self) -> dict[str, list[int]]:
        indices = defaultdict(list)
        for index, area in enumerate(self.areas):
            indices[_spelling(area.name)].append(index)
        return indices


def is_same_name(one: str, other: str) -> bool:
    return _spelling(one) == _spelling(other)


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
