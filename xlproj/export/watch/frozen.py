"""The watch on a copy: for each result that became values, everything that it was made from."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from xlproj.cells.text import listed
from xlproj.export.watch.alarm import Alarm
from xlproj.export.watch.counters import Counters
from xlproj.export.watch.dependents import spread
from xlproj.export.watch.snapshot import Snapshot
from xlproj.hosts.formula_text import CHECKS
from xlproj.hosts.headless import Recalculation
from xlproj.hosts.headless.notices import ways_to_say_all_is_well
from xlproj.hosts.headless.references import Range
from xlproj.language import tr
from xlproj.xlsx.addresses import Area, Place, merged
from xlproj.xlsx.names import listed_sheets
from xlproj.xlsx.new_sheets import free_name

_MOST_APART = 40
"""A sheet with more frozen results, as when a call is filled down, has one counter for all."""
_UNSEEN = {"INDIRECT", "OFFSET"}
"""They may read any cell."""
_TEMPLATE_LABELS = ("area_names", "area_codes", "town")


class Watch:
    """Finds what each frozen result was made from, and gives it a counter of changes.

    ``taken`` has the names of the copy's sheets, and gains that of the counters.
    """

    def __init__(self, result: Recalculation, taken: set[str]) -> None:
        self.result, self._cells = result, result.calculation.cell_at
        self.counters = Counters(free_name(tr("At export"), taken))
        self._passes = ways_to_say_all_is_well()
        self._statuses = [*self._status_lines()]
        self._checks = {place for place in result.xlproj_cells if self._is_check(place)}
        self.snapshot = Snapshot(result, self.counters, {*self._statuses, *self._checks})
        self.counter_of: dict[Place, int] = {}
        """For each frozen result, once the alarm is made."""

    def alarm(self, frozen: Sequence[Place]) -> Alarm | None:
        if not frozen:
            return None
        groups = self._groups(frozen)
        own = [self.snapshot.changes(self._sources(group)) for group in groups]
        bits = {place: 1 << number for number, group in enumerate(groups) for place in group}
        # What reads a check will quote its alarm, and needs no mark.
        reached = spread(self.result, {x: bit for x, bit in bits.items() if x not in self._checks})
        reached |= {place: bit | reached.get(place, 0) for place, bit in bits.items()}
        counters = {
            mask: self.counters.total(x for number, x in enumerate(own) if mask >> number & 1)
            for mask in sorted({*reached.values()})
        }
        self.counter_of = {place: counters[reached[place]] for place in frozen}
        holding = {place[0] for place in frozen if place not in self._checks}
        visible = (x.name for x in listed_sheets(self.result.package) if not x.is_hidden)
        sheets = [name for name in visible if name in holding]
        alarm = Alarm(self.counters, self.counters.total(own), _message(sheets), self._passes)
        alarm.verdicts = {x: self.counter_of[x] for x in frozen if x in self._checks}
        alarm.verdicts |= dict.fromkeys(self._statuses, alarm.any_change)
        marks: dict[tuple[str, int], list[Area]] = defaultdict(list)
        for place, mask in reached.items():
            if place not in alarm.verdicts:
                marks[place[0], counters[mask]].append(self._cells[place].area)
        alarm.marks = {key: merged(areas) for key, areas in marks.items()}
        alarm.sheets = {x.sheet for x in self.snapshot.watched} | {sheet for sheet, _ in marks}
        alarm.read = {x for cell in self._cells.values() for x in cell.translation.ranges}
        alarm.read |= self.snapshot.watched.keys()
        return alarm

    def changes(self, ranges: Iterable[Range]) -> str:
        """The address of a cell that is 0 until one of them changes."""
        return self.counters.address(self.snapshot.changes(ranges))

    def _is_check(self, place: Place) -> bool:
        rows = self._cells[place].rows
        is_one_text = len(rows) == len(rows[0]) == 1 and isinstance(rows[0][0], str)
        return is_one_text and not self.result.xlproj_cells[place] - CHECKS.keys()

    def _status_lines(self) -> Iterator[Place]:
        """The cell named "status" in our workbooks, and formulas that can say that all is well."""
        if self.result.book.is_ours and ("", "status") in self.result.book.names:
            target = self.result.range("status")
            yield target.sheet, target.area[:2]
        for place, cell in self._cells.items():
            if any(f'"{words}' in cell.formula.text for words in self._passes):
                yield place

    def _groups(self, frozen: Sequence[Place]) -> list[list[Place]]:
        on_sheet = Counter(sheet for sheet, _ in frozen)
        groups: dict[object, list[Place]] = defaultdict(list)
        for place in frozen:
            is_crowded = on_sheet[place[0]] > _MOST_APART
            groups[(place[0], place in self._checks) if is_crowded else place].append(place)
        return list(groups.values())

    def _sources(self, group: Sequence[Place]) -> Iterator[Range]:
        """What the formulas read, the results themselves, and the labels of both."""
        book, areas = self.result.book, defaultdict(list)
        for cell in map(self._cells.__getitem__, group):
            for sheet, area in [*cell.translation.ranges, (cell.sheet.name, cell.area)]:
                areas[sheet].append(area)
        ranges = [Range(sheet, x) for sheet, some in areas.items() for x in merged(some)]
        yield from ranges
        if book.is_ours:
            yield from (self.result.range(x) for x in _TEMPLATE_LABELS if ("", x) in book.names)
        else:
            yield from self._labels(x for x in ranges if x.sheet.casefold() in book.sheets)
        if any(self._cells[place].translation.functions & _UNSEEN for place in group):
            for other in book.sheets.values():
                for at, rows in other.blocks():
                    yield Range(other.name, Area.at(at, len(rows), len(rows[0])))

    def _labels(self, ranges: Iterable[Range]) -> Iterator[Range]:
        """The header over each table, and the columns of text on its left up to an empty one."""
        for target in (x for x in ranges if x.area.size > 1):
            sheet = self.result.book.sheets[target.sheet.casefold()]
            filled, area = self.result.filled_cells(sheet.name), self.result.used_part(target)
            header = area._replace(top=area.top - 1, bottom=area.top - 1)
            if any(map(sheet.constant, header.positions())):
                yield Range(sheet.name, header)
            for number in range(area.left - 1, 0, -1):
                column = area._replace(left=number, right=number)
                if not any(at in filled for at in column.positions()):
                    break
                if any(isinstance(sheet.constant(at), str) for at in column.positions()):
                    yield Range(sheet.name, column)


def _message(sheets: Sequence[str]) -> str:
    text = tr(
        "Out of date: the results in red do not follow changes. Undo the change, or export again."
    )
    return f"{text} ({listed(sheets)})" if sheets else text
