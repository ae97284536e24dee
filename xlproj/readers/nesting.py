"""Which entries of a table are totals of others: by arithmetic, and by what else marks them.

A row can equal a sum by chance. So a match counts only if something marks the row as of a higher
level, or if chance is a poor explanation for it. Time is near linear in the entries.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from xlproj.methods.arrays import Floats
from xlproj.readers import ibge, words
from xlproj.readers.meaning.identity import Identity
from xlproj.readers.words import plain

_SURE, _DOUBTFUL = 1e-3, 0.02
"""How many such matches chance would give in a table of this size."""
_MOST_LEVELS = 6
_PARTS_COMPARED = 12


@dataclass
class Nesting:
    """``parts`` maps each total to the entries right under it. ``doubts`` may be totals."""

    parts: dict[int, list[int]] = field(default_factory=dict)
    doubts: list[int] = field(default_factory=list)


def find(entries: Sequence[Identity], counts: Floats, areas: set[int]) -> Nesting:
    """``counts`` is entries x a few columns, and ``areas`` are known to be no totals."""
    search = _Search(entries, counts, areas)
    for _ in range(_MOST_LEVELS):
        before = len(search.found.parts)
        search.beside(upwards=True)
        search.beside(upwards=False)
        search.by_label()
        if before == len(search.found.parts) and not (search.by_level() or search.in_turns()):
            break
    search.found.doubts = sorted(set(search.found.doubts) - search.found.parts.keys())
    return search.found


def unit_of(counts: Floats) -> Floats:
    """For each column, what its figures were rounded to."""
    whole = np.nan_to_num(counts).clip(0, 1e15).round().astype(np.int64)
    return np.asarray(np.maximum(np.gcd.reduce(whole, axis=0), 1), float)


def rounding(unit: Floats, parts: int) -> Floats:
    """How far a sum of rounded figures may be from its total. Round figures may also be exact."""
    return np.asarray(np.minimum(unit, 1000 * (parts > 9) + 1) * 1.5 * np.sqrt(parts - 1) + 1e-6)


class _Search:
    def __init__(self, entries: Sequence[Identity], counts: Floats, areas: set[int]) -> None:
        self.entries, self.counts, self.areas = entries, counts, areas
        self.sizes: list[float] = counts.sum(axis=1).tolist()
        self.unit = unit_of(counts)
        self.roots = list(range(len(entries)))
        self.found = Nesting()

    def beside(self, *, upwards: bool) -> None:
        """Each entry against the run of entries just passed, which then stands in their place."""
        stack: list[int] = []
        running = [0.0]
        slack = float(self.unit.sum()) * 2
        for entry in reversed(self.roots) if upwards else self.roots:
            size = self.sizes[entry]
            if size and stack and entry not in self.found.parts and entry not in self.areas:
                wanted = running[-1] - size
                at = bisect_left(running, wanted)
                at = min(
                    range(max(at - 1, 0), min(at + 1, len(stack))),
                    key=lambda i: abs(running[i] - wanted),
                    default=0,
                )
                near = abs(running[at] - wanted) <= slack * (len(stack) - at) ** 0.5
                if near and self._accept(entry, stack[at:]):
                    del stack[at:], running[at + 1 :]
            stack.append(entry)
            running.append(running[-1] + size)
        self.roots = sorted(stack)

    def by_label(self) -> None:
        """Wherever it stands: against the entries that name it, or whose codes start with its."""
        stems = {e: _stem(self.entries[e].code) for e in self.roots if e not in self.areas}
        lengths = {len(stem) for stem in stems.values() if stem}
        groups = defaultdict(list)
        for entry in self.roots:
            one = self.entries[entry]
            keys = {plain(one.state), plain(one.parent), *(one.code[:n] for n in lengths)}
            for key in keys - {""}:
                groups[key].append(entry)
        gone: set[int] = set()
        for entry in sorted(stems.keys() - self.found.parts.keys(), key=self.sizes.__getitem__):
            one = self.entries[entry]
            names = plain(one.name), plain(ibge.state_named(one.name) or "")
            for key in dict.fromkeys([stems[entry], *names]):
                parts = [e for e in groups.get(key, ()) if e != entry and e not in gone]
                if parts and entry not in gone and self._accept(entry, parts):
                    gone.update(parts)
                    break
        self.roots = [entry for entry in self.roots if entry not in gone]

    def by_level(self) -> bool:
        """A whole level that sums to as much as a finer one, such as a block of regions."""
        leaves = [entry for entry in range(len(self.entries)) if entry not in self.found.parts]
        whole = self.counts[leaves].sum(axis=0)
        for level, is_marked in self._levels(leaves):
            own = self.counts[level].sum(axis=0)
            times = round(whole.sum() / own.sum()) if own.any() else 0
            if not (1 < times <= _MOST_LEVELS and len(level) * times < len(leaves)):
                continue
            allowed = rounding(self.unit, len(leaves)) * is_marked + 1e-6
            chance = self._chance(whole / len(leaves)) * (1 if is_marked else 10)
            if (np.abs(whole - times * own) <= allowed).all() and chance < (
                0.2 if is_marked else _SURE
            ):
                self.found.parts |= {entry: [] for entry in level}
                self.roots = sorted(set(self.roots).difference(level))
                return True
        return False

    def in_turns(self) -> bool:
        """Unmarked totals that part the whole table between them, each before or after its own."""
        for order in (self.roots, self.roots[::-1]):
            running = np.cumsum([self.sizes[entry] for entry in order]).tolist()
            groups, at = {}, 0
            while at < len(order) and order[at] not in self.areas:
                end = bisect_left(running, running[at] + self.sizes[order[at]] - 1e-6, at + 1)
                parts = order[at + 1 : end + 1]
                if not self._adds_up(order[at], parts, 1e-6):
                    break
                groups[order[at]], at = parts, end + 1
            mean = self.counts[order].mean(axis=0)
            several = sum(len(parts) > 1 for parts in groups.values())
            is_end_total = len(groups) == 1 and len(order) > 4 and not self.entries[order[0]].code
            if at >= len(order) and (self._chance(mean) ** several < _SURE or is_end_total):
                self.found.parts |= {e: x for e, x in groups.items() if e not in self.found.parts}
                self.roots = sorted(groups)
                return len(groups) > 1
        return False

    def _levels(self, leaves: list[int]) -> Iterator[tuple[list[int], bool]]:
        groups = defaultdict(list)
        for entry in leaves:
            one = self.entries[entry]
            for key in enumerate((one.depth, _shape(one.code), *one.levels)):
                groups[key].append(entry)
        for level in sorted(groups.values(), key=len):
            if not self.areas.intersection(level):
                yield level, True
        running = np.cumsum([self.sizes[entry] for entry in leaves])
        blocks = [[max(leaves, key=self.sizes.__getitem__)]]
        for times in range(2, _MOST_LEVELS):
            part = running[-1] / times
            first, last = (
                1 + int(np.abs(running - x).argmin()) for x in (part, running[-1] - part)
            )
            blocks += [leaves[:first], leaves[last:]]
        for level in blocks:
            if level and not self.areas.intersection(level):
                yield (
                    level,
                    len(level) == 1
                    and self._is_marked(level[0], [e for e in leaves if e != level[0]]),
                )

    def _accept(self, entry: int, parts: list[int]) -> bool:
        if not self._adds_up(entry, parts, rounding(self.unit, len(parts))):
            return False
        is_exact = self._adds_up(entry, parts, 1e-6)
        chance = self._chance(self.counts[entry] / len(parts)) * len(self.entries)
        if self._is_marked(entry, parts):
            is_total = (
                is_exact or words.TOTAL.fullmatch(plain(self.entries[entry].name)) or chance < 1
            )
        else:
            # Two areas can have the same counts, so a lone part proves less.
            is_exact = is_exact and (len(parts) > 1 or bool(self.found.parts))
            is_total = is_exact and chance < _SURE
            if is_exact and chance < _DOUBTFUL and len(parts) > 1:
                self.found.doubts.append(entry)
        if is_total:
            self.found.parts[entry] = parts
        return bool(is_total)

    def _adds_up(self, entry: int, parts: list[int], allowed: Floats | float) -> bool:
        gaps = np.abs(self.counts[parts].sum(axis=0) - self.counts[entry])
        return bool(parts and (gaps <= allowed).all())

    def _chance(self, typical: Floats) -> float:
        """Of a run of figures of this size landing on a given sum. Columns go together in part."""
        chances = np.sort(np.minimum(self.unit / np.maximum(typical, 1e-9), 1))[:3]
        return float(chances[0] * np.minimum(10 * chances[1:], 1).prod())

    def _is_marked(self, entry: int, parts: list[int]) -> bool:
        one = self.entries[entry]
        others = [self.entries[part] for part in parts[:_PARTS_COMPARED] if self.sizes[part]]
        name = plain(one.name)
        if one.is_larger or not (one.name or one.code) or words.ABOVE_STATE.fullmatch(name):
            return True
        marks = Counter(mark for other in others for mark in set(_marks(one, other)))
        return len(others) in marks.values() or bool(
            ibge.state_named(name) and not any(ibge.state_named(other.name) for other in others)
        )


def _marks(one: Identity, part: Identity) -> Iterator[object]:
    """The ways in which ``one`` looks to be of a higher level than ``part``."""
    if one.depth < part.depth:
        yield "indentation"
    if _shape(one.code) != _shape(part.code) and len(one.code) <= len(part.code):
        yield "shape"
    if (stem := _stem(one.code)) and part.code.startswith(stem) and part.code != one.code:
        yield "code"
    if one.name.isupper() and not part.name.isupper():
        yield "capitals"
    if one.name and plain(one.name) in (plain(part.state), plain(part.parent)):
        yield "label"
    yield from (
        at
        for at, pair in enumerate(zip(one.levels, part.levels, strict=True))
        if len(set(pair)) > 1
    )


def _stem(code: str) -> str:
    """What the codes of its parts would start with."""
    return code.rstrip("0")


def _shape(code: str) -> tuple[str, int]:
    letters = code.rstrip("0123456789")
    return letters if letters != code else "", len(code) if letters != code else bool(code)
