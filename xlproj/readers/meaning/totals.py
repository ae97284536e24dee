"""Taking a table's totals out of its areas, and holding the areas against them."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from xlproj.cells.text import listed
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Indices, Mask
from xlproj.methods.subtotals import SUSPICION, Hints, Total, find_totals, rounding
from xlproj.readers import ibge, words
from xlproj.readers.account import NOTED, Notes
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.meaning.identity import Identity
from xlproj.readers.meaning.selection import Selection
from xlproj.readers.shape.observations import numbered
from xlproj.readers.shape.row_numbers import as_option, from_option
from xlproj.readers.sums import Table, with_wholes
from xlproj.readers.tidy import Heading
from xlproj.readers.words import as_text, plain

_COLUMNS_COMPARED, _PARTS_COMPARED, _MOST_KINDS = 6, 12, 12
_MOST_OF_IT = 0.5
"""Areas that hold less of a state or a country are a selection from it."""
_NEARLY_ALL = 0.8
_A_SLIP = 0.01
"""Areas that exceed their total by more may hide further totals."""


@dataclass
class Entries:
    """A table's areas and totals, each with the rows that are about it."""

    selection: Selection
    who: list[Identity]
    of_row: Indices
    headings: list[Heading]
    values: Floats
    keys: Indices
    """For each row. Rows with one key are about the same count."""

    def rows(self, entries: Iterable[int]) -> list[int]:
        return list(np.compress(np.isin(self.of_row, list(entries)), self.selection.rows).tolist())

    def names(self, entries: Iterable[int]) -> str:
        return listed(list(dict.fromkeys(str(self.who[at]) for at in entries)))

    def doubt(self, entries: Sequence[int], cause: str, first: Iterable[Remedy] = ()) -> Doubt:
        """Whether these are areas, asked of them all at once."""
        rows = self.rows(entries)
        remedies = [
            Remedy("skip", as_option(rows), tr("to leave {n:it|them} out", n=len(entries))),
            Remedy("keep", as_option(rows), tr("{n:it is an area|they are areas}", n=len(entries))),
        ]
        place = f"{self.selection.table.lines(rows)} ({self.names(entries)})"
        return Doubt(f"{place}: {cause}", [*first, *remedies])


def areas_among(entries: Entries) -> Mask:
    selection, who = entries.selection, entries.who
    kept = from_option(selection.choices, "keep", len(selection.table.grid))
    is_told = np.zeros(len(who), dtype=bool)
    is_told[entries.of_row[np.isin(selection.rows, list(kept))]] = True
    if is_told.any():
        selection.table.notes.used.add("keep")
    is_sure = is_told | [one.is_ibge and not one.is_larger for one in who]
    if is_sure.all() or len(who) < 2:
        return np.ones(len(who), dtype=bool)
    return _Sorting(entries, is_told, is_sure).areas()


class _Sorting:
    def __init__(self, entries: Entries, is_told: Mask, is_sure: Mask) -> None:
        self.entries, self.who, self.table = entries, entries.who, entries.selection.table
        self.is_told, self.is_sure = is_told, is_sure
        whole = Table([], entries.headings, entries.values)
        for kind in ("situation", "sex"):
            whole = with_wholes(whole, kind, Notes(), keep=False)
        self.headings, self.values = whole.headings, whole.values.copy()
        # A few columns to search: with no blanks, of everybody, and from all along the table.
        blanks, width = np.isnan(self.values).sum(axis=0), len(self.headings)
        step = width // _COLUMNS_COMPARED + 1
        best = sorted(range(width), key=lambda x: (blanks[x], any(self.headings[x][1:]), x % step))
        self.counts = np.nan_to_num(self.values[:, best[:_COLUMNS_COMPARED]])
        self.are_full = blanks[best[:_COLUMNS_COMPARED]] == 0
        self.sizes = self.counts.sum(axis=1)
        self.is_area = np.ones(len(self.who), dtype=bool)

    def areas(self) -> Mask:
        entries, groups = self.entries, self._groups_of_countries()
        self.counts[groups] = self.values[groups] = 0
        hints = Hints(self.is_sure, self._is_marked, self._kinds, self._claims)
        found, weak = find_totals(self.counts, hints)
        if self.are_full.any() and not self.are_full.all():  # a blank may hide a count
            found = max(found, find_totals(self.counts[:, self.are_full], hints)[0], key=len)
        proven = {total.row for total in found}
        named = [at for at, one in enumerate(self.who) if one.is_larger and not self.is_told[at]]
        named = [at for at in named if at not in groups]
        totals = sorted({*proven, *named})
        self.is_area[[*totals, *groups]] = False
        if not self.is_area.any():
            return ~self.is_area
        self._question(found, [total for total in weak if self.is_area[total.row]])
        # A grand total may equal some rows beside it, and still be less than all the areas.
        are_grand = [at for at in named if at not in proven or self._is_grand(at)]
        largest = int(self.sizes.argmax())
        if (
            largest in totals
            and abs(self.sizes[self.is_area].sum() / self.sizes[largest] - 1) < 1e-6
        ):
            are_grand = [x for x in are_grand if x == largest or not self._is_subtotal(x)]
        self._hold_other_columns([total for total in found if total.row not in are_grand])
        misses = [at for at in are_grand if not self._holds(at, are_grand, self._parts(at))]
        if groups:
            entries.selection.record(entries.rows(groups), tr("as groups of countries"))
        if totals:
            reason = tr(
                "as {n:a total|totals}: {names}", n=len(totals), names=entries.names(totals)
            )
            entries.selection.record(entries.rows(totals), reason)
        if agreed := len(totals) - len(misses):
            self.table.notes.remark(
                tr("the areas agree with the table's own {count:total|totals}.", count=agreed)
            )
        self._name_parents(found)
        return self.is_area

    def _groups_of_countries(self) -> list[int]:
        labels = [plain(one.code if one.code else one.name) for one in self.who]
        for column in self.entries.selection.labels if "world" in labels else ():
            own = list(map(plain, column.at(self._first_rows)))
            labels = own if "wld" in own else labels
        found = [at for at, label in enumerate(labels) if words.GROUP_OF_COUNTRIES.fullmatch(label)]
        is_proved = any(labels[at] == "wld" or labels[at].startswith("eu2") for at in found)
        return [at for at in found if is_proved and not self.is_told[at]]

    @cached_property
    def _first_rows(self) -> list[int]:
        firsts = np.unique(self.entries.of_row, return_index=True)[1]
        return list(np.take(self.entries.selection.rows, firsts).tolist())

    def _is_marked(self, at: int, parts: Indices) -> bool:
        one, others = self.who[at], [self.who[part] for part in parts[:_PARTS_COMPARED]]
        if one.is_larger or not (one.name or one.code):
            return True
        is_above = all(one.depth < other.depth for other in others)
        return is_above or all(one.name and one.name in (x.state, x.parent) for x in others)

    @cached_property
    def _kinds(self) -> list[Indices]:
        def form(code: str) -> Hashable:
            letters = code.rstrip("0123456789")
            return (
                len(code),
                letters if len(letters) < 2 else "",
                len(code) - len(code.rstrip("0")) > 1,
            )

        traits: list[Sequence[Hashable]] = [
            [one.depth for one in self.who],
            [form(one.code) for one in self.who],
            [one.name.isupper() for one in self.who],
            [one.is_larger or bool(ibge.is_region_or_state(one.name)) for one in self.who],
            *(column.at(self._first_rows) for column in self.entries.selection.labels),
        ]
        most = min(_MOST_KINDS, len(self.who) - 1)
        return [codes for values, codes in map(numbered, traits) if 1 < len(values) <= most]

    @cached_property
    def _claims(self) -> list[dict[int, Indices]]:
        """An entry against those that name it as their parent, or whose codes begin with its."""
        codes = [
            one.code or (one.name if one.name.isupper() and " " not in one.name else "")
            for one in self.who
        ]
        stems = {
            at: code.rstrip("0") or code
            for at, code in enumerate(codes)
            if code and not self.is_sure[at]
        }
        lengths = {len(stem) for stem in stems.values()}
        under: dict[tuple[bool, str], list[int]] = defaultdict(list)
        for at, (one, code) in enumerate(zip(self.who, codes, strict=True)):
            for key in {code[:n] for n in lengths if n < len(code)}:
                under[True, key].append(at)
            for key in {plain(one.state), plain(one.parent)} - {""}:
                under[False, key].append(at)
        by_code = {at: under.get((True, stem), []) for at, stem in stems.items()}
        by_name = {
            at: under.get((False, plain(one.name)))
            or under.get((False, plain(ibge.state_named(one.name) or "")), [])
            for at, one in enumerate(self.who)
        }
        return [
            {
                at: np.array([x for x in own if x != at])
                for at, own in claims.items()
                if own and own != [at] and self.sizes[at] >= self.sizes[own].max()
            }
            for claims in (by_code, by_name)
        ]

    def _question(self, found: list[Total], weak: list[Total]) -> None:
        """Rows that may be totals and are not proved so would be counted twice."""
        entries, is_open = self.entries, self.is_area & ~self.is_sure
        is_covered = np.zeros(len(self.who), dtype=bool)
        for total in found:
            is_covered[total.parts] = True
        is_open &= ~is_covered
        # Among proven totals, a row with the counts of the next may be a total of that one alone.
        likely = [x for x in weak if x.chance < SUSPICION or (found and self._is_twin(x))]
        if rows := sorted({x.row for x in likely if not is_covered[[x.row, *x.parts]].all()}):
            cause = tr(
                "{n:it equals a sum|they equal sums} of other rows, perhaps by chance.",
                n=len(rows),
            )
            raise entries.doubt(rows, cause)
        suspects = [at for at in self._look_like_totals(found, is_covered) if is_open[at]]
        if suspects := sorted({*suspects, *self._beside_the_whole(found)}):
            cause = tr(
                "{n:it looks like a total|they look like totals}, but no sum proves it.",
                n=len(suspects),
            )
            raise entries.doubt(
                suspects, cause, self._levels(max((self.sizes[x.row] for x in found), default=0))
            )
        for column in entries.selection.labels:
            levels = set(column.at(np.compress(self.is_area & ~self.is_told, self._first_rows)))
            if words.LEVEL.search(column.own) and len(levels) > 1 and is_open.any():
                question = tr('the rows are of several levels, under "{column}".', column=column)
                keep = Remedy(
                    "keep",
                    as_option(entries.rows(np.flatnonzero(self.is_area))),
                    tr("{n:it is an area|they are areas}", n=2),
                )
                raise Doubt(question, [*self._levels(None), keep])
        near = [
            x.row for x in weak if is_open[x.row] and len(x.parts) == self.is_area.sum() - 1 > 2
        ]
        for at in [*near, *self._halves(is_open)][:1]:
            text = tr(
                'took "{name}" as an area, though it is about the sum of all the others.',
                name=self.who[at],
            )
            self.table.record(NOTED, text, entries.rows([at]), doubtful=True)

    def _is_twin(self, match: Total) -> bool:
        parts = match.parts[self.sizes[match.parts] > 0]
        return len(parts) == 1 and bool(parts[0] > match.row)

    def _beside_the_whole(self, found: list[Total]) -> list[int]:
        """The rest, if the areas under the lesser totals already make up the largest."""
        if len(found) < 2:
            return []
        *lesser, largest = sorted(found, key=lambda total: self.sizes[total.row])
        is_rest = self.is_area & ~self.is_told & (self.sizes > 0)
        is_rest[np.concatenate([total.parts for total in lesser])] = False
        under = self.sizes[self.is_area & ~is_rest].sum()
        is_met = abs(under - self.sizes[largest.row]) <= len(self.who) ** 0.5 < under / 1000
        return list(np.flatnonzero(is_rest & is_met & is_rest[largest.parts].any()).tolist())

    def _halves(self, is_open: Mask) -> list[int]:
        """A first or last row that holds half the people of a long table."""
        areas = np.flatnonzero(self.is_area)
        shares = self.counts[areas[[0, -1]]] / np.maximum(self.counts[areas].sum(axis=0), 1)
        are_halves = (np.abs(shares - 0.5) < _A_SLIP / 2).all(axis=1) & (len(areas) > 20)
        return [at for at in areas[[0, -1]][are_halves].tolist() if is_open[at]]

    def _look_like_totals(self, found: list[Total], is_covered: Mask) -> Iterator[int]:
        who, sizes, areas = self.who, self.sizes, np.flatnonzero(self.is_area).tolist()
        for at, *below in zip(areas, areas[1:], areas[2:], strict=False):
            if all(who[at].depth < who[x].depth and sizes[at] > sizes[x] for x in below):
                yield at
        whole = sizes[areas].sum()
        yield from (
            at
            for at in areas
            if plain(who[at].name) in ("brasil", "brazil")
            and sizes[at] > 0.45 * whole > 0
            and len(areas) > 5
        )
        largest = self.counts[sizes.argmax()]
        for kind in self._kinds:  # the commonest kind may make up the largest row by itself
            is_common = kind == np.bincount(kind).argmax()
            gaps, others = (
                np.abs(self.counts[is_common].sum(axis=0) - largest),
                ~is_common & self.is_area & (sizes > 0),
            )
            if (
                others.sum() > 1
                and (gaps <= rounding(self.counts, largest, is_common.sum())).all()
                and sizes.max() > 1 / SUSPICION**2
            ):
                yield from np.flatnonzero(others).tolist()
        covered = is_covered & self.is_area
        if not covered.any() or (covered == self.is_area).all():
            return
        if covered.sum() >= _NEARLY_ALL * len(areas):
            yield from np.flatnonzero(sizes > sizes[covered].max()).tolist()
        for claims in self._claims:
            if 2 * sum(not self.is_area[at] for at in claims) >= len(claims):
                yield from claims
        totals = [total.row for total in found]
        for kind in self._kinds:
            is_of_totals = np.isin(kind, np.setdiff1d(kind[totals], kind[covered]))
            if (self.is_area & ~is_covered & ~is_of_totals).any():  # areas that lack their total
                yield from np.flatnonzero(is_of_totals).tolist()

    def _levels(self, whole: float | None) -> Iterator[Remedy]:
        """To take the rows with one label, the most numerous first, if they sum to ``whole``."""
        selection, levels = self.entries.selection, []
        for column in selection.labels:
            values, codes = column.coded(self._first_rows)
            if 1 < len(values) <= _MOST_KINDS and (
                whole is not None or words.LEVEL.search(column.own)
            ):
                sums, counts = np.bincount(codes, self.sizes), np.bincount(codes)
                fit = [
                    at
                    for at in range(len(values))
                    if whole is None or abs(sums[at] - whole) <= _A_SLIP * whole
                ]
                levels += [(counts[at], column, values[at]) for at in fit if counts[at] > 1]
        levels.sort(key=lambda level: -level[0])
        for _, column, value in levels if whole is None else levels[:1]:
            label = tr("only {column} {value}", column=column, value=as_text(value))
            yield Remedy("where", [selection.condition(column, value)], label)

    def _hold_other_columns(self, found: list[Total]) -> None:
        """The search looked at only a few."""
        for row, parts, _ in found if self.values.shape != self.counts.shape else ():
            if len(parts) and not self._holds(row, [], parts.tolist()):
                return

    def _is_subtotal(self, at: int) -> bool:
        """Whether it is named as a total, and nothing but its place tells of which areas."""
        one = self.who[at]
        return (
            words.is_total(one.name)
            and not (one.parent or one.state)
            and self.sizes[at] < self.sizes.max()
        )

    def _is_grand(self, at: int) -> bool:
        name = plain(self.who[at].name)
        is_alone = (
            sum(plain(one.name) == name for one in self.who) == 1
            if name in ("total", "world")
            else False
        )
        return bool(is_alone and self.sizes[at] == self.sizes.max())

    def _holds(self, total: int, unproven: list[int], parts: list[int]) -> bool:
        """Whether its areas add up to it. Says so if they are less, and asks if they are more."""
        one, entries = self.who[total], self.entries
        own, below = self.values[total], self.values[parts]
        sums, is_named = np.nansum(below, axis=0), words.is_total(one.name)
        gaps = np.nan_to_num(sums - own)
        allowed = rounding(self.values, np.nan_to_num(own), len(parts))
        # A suppressed count may explain a small shortfall.
        is_explained = np.isnan(below).any(axis=0) & (gaps < 0) & (sums > _MOST_OF_IT * own)
        if len(parts) and not (misses := (np.abs(gaps) > allowed) & ~is_explained).any():
            return True
        at = int(np.where(misses, gaps, -np.inf).argmax()) if len(parts) else 0
        states = {self.who[part].state for part in parts} - {""}
        lacks_states = 0 < len(states) < len(ibge.states_in(one.name)) and gaps[at] < 0
        if not len(parts) or (not is_named and (lacks_states or sums[at] < _MOST_OF_IT * own[at])):
            self.table.notes.remark(tr("the areas are only part of {names}.", names=one))
            return False
        heading = self.headings[at]
        cause = tr(
            "it has {total} for {heading}, but its areas sum to {sum}. Is one missing or mistyped?",
            total=float(own[at]),
            heading=f"{heading.year or ''} {heading.age}".strip() or "-",
            sum=float(sums[at]),
        )
        if unproven and gaps[at] > _A_SLIP * own[at] and not self.is_sure[parts].all():
            raise self._excess(total, cause, unproven)
        place = f"{self.table.lines(entries.rows([total]))} ({one})"
        self.table.record(NOTED, f"{place}: {cause}", entries.rows([total]), doubtful=True)
        return False

    def _excess(self, total: int, cause: str, unproven: list[int]) -> Doubt:
        """To skip the total would only hide the others, if it is the largest row."""
        entries, levels = self.entries, list(self._levels(self.sizes[total]))
        doubt = entries.doubt([total], cause)
        if self.sizes[total] < self.sizes.max():
            return Doubt(doubt.question, entries.doubt(unproven, cause).remedies)
        uncoded = [at for at, one in enumerate(self.who) if not one.code or not self.is_area[at]]
        rest = self.sizes.sum() - self.sizes[uncoded].sum()
        if abs(rest - self.sizes[total]) <= _A_SLIP * rest:
            levels.append(
                Remedy(
                    "skip", as_option(entries.rows(uncoded)), tr("to leave out those with no code")
                )
            )
        is_far = self.sizes[self.is_area].sum() > (1 + _MOST_OF_IT) * self.sizes[total]
        typed = [Remedy("skip", (), tr("the numbers of all the rows that are totals"))]
        return Doubt(doubt.question, levels or (typed if is_far else doubt.remedies[:1]))

    @cached_property
    def _within(self) -> dict[str, list[int]]:
        within = defaultdict(list)
        for at in np.flatnonzero(self.is_area).tolist():
            one = self.who[at]
            state = one.state or ibge.state_named(one.name) or ibge.state_named(one.code) or ""
            prefixes = (one.code[:n] for n in (4, 5, 7, 9, 11) if one.is_ibge)
            for key in {"", state, one.parent, *prefixes}:
                within[key].append(at)
        return within

    def _parts(self, total: int) -> list[int]:
        one, is_named = self.who[total], words.is_total(self.who[total].name)
        if state := ibge.state_named(one.name) or (not is_named and ibge.state_named(one.code)):
            return self._within[state]
        if self._is_subtotal(total):
            return self._beside(total)
        if is_named and (parts := self._within[one.parent or one.state]):
            return parts
        states = ibge.states_in(one.name) or ibge.states_of_region(one.code)
        if 0 < len(states) < len(ibge.CODE_OF_STATE):
            return [at for state in states for at in self._within[state]]
        if len(one.code) > 2 and one.code.isdigit() and not is_named:
            return self._within[one.code] if one.is_ibge else []
        return self._within[""]

    def _beside(self, total: int) -> list[int]:
        """The areas up to the next total, on the side where their sum is nearer to it."""
        others = np.flatnonzero(~self.is_area)
        start = 1 + others[others < total].max(initial=-1)
        stop = others[others > total].min(initial=len(self.who))
        sides = [list(range(start, total)), list(range(total + 1, stop))]
        return min(
            filter(None, sides),
            key=lambda x: abs(self.sizes[x].sum() - self.sizes[total]),
            default=[],
        )

    def _name_parents(self, found: list[Total]) -> None:
        """An area with no parent takes the state above it, or else the total right above it."""
        areas = [self.who[at] for at in np.flatnonzero(self.is_area)]
        if any(one.state or one.parent for one in areas) or all(
            ibge.state_named(x.name) for x in areas
        ):
            return
        nearest, states = np.full((2, len(self.who)), "", dtype=object)
        for row, parts, _ in sorted(found, key=lambda total: self.sizes[total.row])[::-1]:
            nearest[parts] = (
                ""
                if words.is_total(self.who[row].name)
                else self.who[row].name or self.who[row].code
            )
            states[parts] = ibge.state_named(self.who[row].name) or states[row]
        labels = np.where(states == "", nearest, states)[self.is_area].tolist()
        if "" not in labels and (len(set(labels)) > 1 or labels[0] in ibge.CODE_OF_STATE):
            for one, label in zip(areas, labels, strict=True):
                one.parent = label
