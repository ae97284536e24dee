"""Which formulas read a result, directly or through other formulas."""

from collections import defaultdict, deque
from collections.abc import Iterator, Mapping

import numpy as np

from xlproj.hosts.headless import Recalculation
from xlproj.xlsx.addresses import Area, Place


def spread(result: Recalculation, marks: Mapping[Place, int]) -> dict[Place, int]:
    """Each formula gains the marks, which are bits, of all the formulas that it depends on."""
    readers, cells = _Readers(result), result.calculation.cell_at
    found, due = defaultdict(int, marks), deque(marks)
    while due:
        place = due.popleft()
        for reader in readers.of(place[0], cells[place].area):
            if found[place] & ~found[reader]:
                found[reader] |= found[place]
                due.append(reader)
    return dict(found)


class _Readers:
    """Finds the formulas that read a cell.

    Single cells, of which there may be very many, are looked up. Ranges are searched.
    """

    def __init__(self, result: Recalculation) -> None:
        self._of: dict[tuple[str, Area], list[Place]] = defaultdict(list)
        for place, cell in result.calculation.cell_at.items():
            for read in set(cell.translation.ranges):
                self._of[read].append(place)
        self._ranges: dict[str, list[Area]] = defaultdict(list)
        for sheet, area in self._of:
            if area.size > 1:
                self._ranges[sheet].append(area)
        self._edges = {sheet: np.array(areas).T for sheet, areas in self._ranges.items()}

    def of(self, sheet: str, area: Area) -> Iterator[Place]:
        for row, column in area.positions():
            yield from self._of.get((sheet, (row, column, row, column)), ())  # type: ignore[arg-type]
        if sheet in self._edges:
            top, left, bottom, right = self._edges[sheet]
            rows = (top <= area.bottom) & (area.top <= bottom)
            for at in np.flatnonzero(rows & (left <= area.right) & (area.left <= right)).tolist():
                yield from self._of[sheet, self._ranges[sheet][at]]
