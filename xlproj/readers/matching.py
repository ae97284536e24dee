"""Finding an area of one table in another."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers import ibge
from xlproj.readers.tidy import Area
from xlproj.readers.words import plain


class Directory:
    """Areas are matched by code or, where codes cannot be compared, by name and parent."""

    def __init__(self, areas: Sequence[Area]) -> None:
        self.areas = areas
        self._by_code = {area.code: index for index, area in enumerate(areas) if area.code}

    def find(self, area: Area, place: str) -> int | None:
        if area.code in self._by_code:
            return self._by_code[area.code]
        found = [
            index
            for index in (self._by_name.get(plain(area.name), ()) if area.name else ())
            if _could_be(area, self.areas[index])
        ]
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
            indices[plain(area.name)].append(index)
        return indices


def _could_be(one: Area, other: Area) -> bool:
    same_kind = ibge.is_below_state(one.code) == ibge.is_below_state(other.code)
    if one.code and other.code and same_kind:
        return False
    return plain(one.parent) == plain(other.parent) or not (one.parent and other.parent)
