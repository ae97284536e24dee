"""Finding the rows of a table that are sums of other rows, and how well chance explains each.

Candidates come from each row's size alone, so a table with no totals costs about one pass.
"""

import copy
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlproj.methods import running_sums
from xlproj.methods.arrays import Floats, Indices, Mask
from xlproj.methods.running_sums import COARSER, DEVIATIONS, MOST_LEVELS, MOST_ROUNDING

PROOF = 1e-4
"""A match that chance gives less often than this proves a total."""
SUSPICION = 1e-2
"""One that it gives more often than this is not worth a question."""

_WORTH_A_WARNING = 0.5
"""In a worksheet, where nothing is dropped, and examples have round figures."""
_NEAR_MISS = 0.02
"""The chance given to a grand total that misses by more than rounding: never a proof."""
_NEAR = 1e-3
"""How near that is. Manaus was nearer to the rest of its state in 2000, and is a town."""
_ODDS_OF_A_KIND = 0.01
"""That totals by chance would be the rows of one kind, such as those in capitals."""
_ODDS_OF_AN_END = 0.1
"""In favour of a sum of all the other rows that is the first or the last, as such totals are."""
_ROUNDEST, _SMALL = 1000, 0.1
_WEIGHED_COLUMNS, _SAMPLED_ROWS = 6, 100
_SCREENED_COLUMNS, _FIGURES_JUDGED = 4, 8
_WAYS = range(2)
"""The first attempts: totals above their parts, and totals below them."""
_FEW_CANDIDATES = 2
"""More are worth sifting by one column, all at once, before each is added up."""


class Total(NamedTuple):
    row: int
    parts: Indices
    """The rows that add up to it. None are known of a total in a block of its like."""
    chance: float
    """How often a table like this one, but with no totals, would show as good a match."""
    level: float = math.inf
    """In a block of its like, what they all hold. The areas hold no more."""


@dataclass(frozen=True)
class Hints:
    """What the rows' labels say. Without arithmetic they prove nothing."""

    areas: Mask | None = None
    """Rows that are known to be no totals."""
    is_marked: Callable[[int, Indices], bool] = lambda row, parts: False
    """Whether a row plainly stands above these others, as by its name "Total"."""
    kinds: Sequence[Indices] = ()
    """Each sorts the rows in one way that might follow their level, as by the form of a code."""
    claims: Sequence[Mapping[int, Indices]] = ()
    """Each gives, for some rows, all the rows that their labels put under them."""


def find_totals(
    table: Floats, hints: Hints | None = None, proof: float = PROOF
) -> tuple[list[Total], list[Total]]:
    """The totals at any depth, the lowest first; and the further matches that fall short of proof.

    A total may stand above or below its parts, in a block of its like, or wherever ``hints`` say.
    """
    search, found = _Search(table, hints or Hints()), []
    weak: list[Total] = []
    for _ in range(2 * MOST_LEVELS):
        attempts = list(search.attempts())
        if not any(total.chance < proof for attempt in attempts for total in attempt):
            attempts += [search.borne_out(way) for way in _WAYS if attempts[way]]
        weak = [total for attempt in attempts for total in attempt]
        proven = max(([x for x in own if x.chance < proof] for own in attempts), key=len)
        if not proven:
            break
        search.take_out(proven)
        found += proven
    return found, sorted(weak, key=lambda total: total.chance)


def total_rows(table: Floats) -> Mask:
    """The rows that deserve a warning."""
    found = np.zeros(len(table), dtype=bool)
    if len(table) < 3 or _plainly_has_no_total(table):
        return found
    proven, weak = find_totals(table, proof=SUSPICION)
    found[[total.row for total in proven]] = True
    for row, parts, chance, _ in weak:
        is_grand = len(parts) == len(table) - len(proven) - 1
        is_likely = table.shape[1] > 1 and chance < _WORTH_A_WARNING
        found[row] |= np.count_nonzero(table[parts].any(axis=1)) > 1 and (is_grand or is_likely)
    return found


def _plainly_has_no_total(table: Floats) -> bool:
    """A total adds up in every column, so a few full ones clear most tables with little work."""
    fullest = table[len(table) // 2].argsort()[: -1 - _SCREENED_COLUMNS : -1].tolist()
    figures, *others = (table[:, column] for column in fullest)
    figures, slack = figures.copy(), DEVIATIONS * _rounded_to(figures)
    running = running_sums.from_zero(figures)
    # A figure that rounding could hide would leave it open where a run ends.
    if figures.min() <= 2 * slack or running_sums.holds_half(figures, running):
        return False
    runs = running_sums.near_runs(figures, running, slack, twins=False)
    for column in others:
        if len(runs.rows):
            runs = runs.adding_up(column, _rounded_to(column))
    return not (len(runs.rows) or any(running_sums.level_cuts(running, slack)))


def rounding(table: Floats, totals: Floats, parts: int | Indices) -> Floats:
    """How far the sums of so many of the table's figures may be from their totals."""
    return _rounding(_units_of_rounding(table), totals, parts)


def _rounding(unit: Floats | float, totals: Floats, parts: int | Indices) -> Floats:
    three_deviations = DEVIATIONS * unit * np.sqrt(np.maximum(parts - 1, 0))
    return np.asarray(np.minimum(three_deviations, MOST_ROUNDING * totals) + 1e-9 * totals)


def _rounded_to(column: Floats) -> int:
    """The unit that its figures seem to be rounded to, judging by a few."""
    few = column[:: len(column) // _FIGURES_JUDGED + 1].tolist()
    return math.gcd(_ROUNDEST, *[1 if x % 1 else int(x) for x in few if x > 0])


def _units_of_rounding(table: Floats) -> Floats:
    return np.array([*map(_rounded_to, table.T)], float)


def _unit(figures: Floats) -> Floats:
    """For each column, the largest number that goes into all its figures."""
    thousandths = (np.fmin(np.fmax(figures, 0), 1e15) * 1000 + 0.5).astype(np.int64)
    return np.asarray(np.maximum(np.gcd.reduce(thousandths), 1) / 1000)


class _Search:
    def __init__(self, table: Floats, hints: Hints) -> None:
        self.table, self.hints = table, hints
        self.sizes = table @ np.ones(table.shape[1])
        self.unit = _units_of_rounding(table)
        self.size_slack = math.sqrt(self.unit @ self.unit) + self.unit.max()
        """For a sum of two rows: the errors of rounding in their columns partly cancel."""
        self.is_left = np.ones(len(table), dtype=bool)
        self.is_open = self.sizes > 0
        self.is_part = np.zeros(len(table), dtype=bool)
        self.kinds_of_totals: list[set[int]] = []
        self.level = math.inf
        if hints.areas is not None:
            self.is_open &= ~hints.areas

    def take_out(self, totals: list[Total]) -> None:
        for row, parts, _, level in totals:
            self.is_left[row] = self.is_open[row] = False
            self.level = min(self.level, level)
            # The last of a run may be a total too, of the rows beyond it.
            self.is_part[parts[self.sizes[parts] > 0][:-1]] = True
        is_area = self.is_part & self.is_left
        self.kinds_of_totals = [set(x[~self.is_left]) - set(x[is_area]) for x in self.hints.kinds]

    def borne_out(self, way: int) -> list[Total]:
        """Weak matches, at any depth, if without them one row is the sum of all the others."""
        sizes = self.sizes[self.is_left]
        if sizes.max() * (MOST_LEVELS + 2) < sizes.sum():  # no row is large enough for that
            return []
        trial, taken = copy.copy(self), list[Total]()
        trial.is_left, trial.is_open = self.is_left.copy(), self.is_open.copy()
        trial.is_part = self.is_part.copy()
        for _ in range(MOST_LEVELS):
            if not (matches := list(trial.attempts())[way]):
                break
            [_, parts, chance, _], *others = matches
            if taken and not others and len(parts) == trial.is_left.sum() - 1 > 1:
                return [total._replace(chance=chance) for total in taken + matches]
            trial.take_out(matches)
            taken += matches
        return []

    def attempts(self) -> Iterator[list[Total]]:
        """What each way of looking finds among the rows that are left."""
        rows = self.is_left.nonzero()[0]
        sizes = self.sizes if len(rows) == len(self.sizes) else self.sizes[rows]
        running = running_sums.from_zero(sizes)
        for near in self._near_runs(rows, sizes, running):
            runs = list(self._runs(near))
            yield self._weighed(runs, len(rows) - sum(1 + len(parts) for _, parts in runs))
        for claims in self.hints.claims:
            own = [(row, x[self.is_left[x]]) for row, x in claims.items() if self.is_open[row]]
            met = [claim for claim in own if self._adds_up(*claim)]
            is_borne_out = not self.is_left[list(claims)].all()
            yield self._weighed(met, len(own) - len(met), _ODDS_OF_A_KIND, is_borne_out)
        if running_sums.holds_half(sizes, running):
            yield self._grand_total(int(rows[sizes.argmax()]), rows)
        for level, is_cut in self._levels(rows, running):
            yield self._block(level, rows, is_cut)

    def _near_runs(self, rows: Indices, sizes: Floats, running: Floats) -> list[list[Indices]]:
        """Rows as large as the run right below them, and as that above. Each heads its run."""
        near = running_sums.near_runs(sizes, running, self.size_slack, twins=True)
        if len(near.rows) > _FEW_CANDIDATES:
            column = self.table[rows[near.rows[0]]].argmax()
            near = near.adding_up(self.table[:, column][rows], self.unit[column])
        found = list(zip(near.rows.tolist(), near.ends.tolist(), strict=True))
        return [
            [rows[first:end] for first, end in found if end > first + 1],
            [rows[end : first + 1][::-1] for first, end in found[::-1] if end < first],
        ]

    def _runs(self, near: list[Indices]) -> Iterator[tuple[int, Indices]]:
        """Those that add up in every column. No two overlap."""
        taken = range(0)
        for run in near:
            row, parts = int(run[0]), run[1:]
            is_free = row not in taken and self.is_open[row] and not self.is_part[row]
            if is_free and self._adds_up(row, parts):
                yield row, parts
                taken = range(min(row, run[-1]), max(row, run[-1]) + 1)

    def _adds_up(self, row: int, parts: Indices) -> bool:
        gaps = np.abs(self.table[parts].sum(axis=0) - self.table[row])
        return bool(
            len(parts) and (gaps <= _rounding(self.unit, self.table[row], len(parts))).all()
        )

    def _weighed(
        self,
        matches: list[tuple[int, Indices]],
        misses: int,
        odds: float = 1,
        is_claimed: bool = False,
    ) -> list[Total]:
        """Each match stands alone, or on all of them together if they leave few ``misses``."""
        if not matches:
            return []
        chances, are_lone = [], []
        are_most = 2 * sum(1 + len(parts) for _, parts in matches) > self.is_left.sum()
        for (row, parts), kinds in zip(matches, self._kinds_apart(matches), strict=True):
            count = np.count_nonzero(self.sizes[parts])
            are_lone.append(count < 2)
            if self.hints.is_marked(row, parts):
                chances.append(0.0)
            elif count < 2:
                # It is worth a question where the labels put most rows under such totals.
                most = SUSPICION / 2 if odds < 1 and are_most else 1.0
                chances.append(most * self._chance_of_twin(row, parts, is_claimed=is_claimed))
            else:
                # Some run or other ends near any size, but only one is of all the other rows.
                is_grand = len(matches) == 1 and not misses
                spread = self.table[row] * (count / 2 if is_grand else 1 / count)
                is_at_end = is_grand and count > 2 and not parts.min() < row < parts.max()
                place = _ODDS_OF_AN_END if is_at_end else 1
                chances.append(odds * kinds * place * self._chance([row], parts, spread))
        tries, together = len(matches) + misses, 1.0
        if misses <= len(matches) and len(matches) > 1 and not all(are_lone):
            # One sure match must not carry the others, so none counts for more than a proof.
            logs = [math.log(max(chance, PROOF / 2)) for chance in chances]
            ways = math.lgamma(tries + 1) - math.lgamma(misses + 1) - math.lgamma(len(logs) + 1)
            together = math.exp(min(sum(logs) + ways, 0))
        return [
            Total(row, parts, min(chance * tries, together))
            for (row, parts), chance in zip(matches, chances, strict=True)
        ]

    def _chance_of_twin(self, row: int, parts: Indices, *, is_claimed: bool) -> float:
        """Two areas may well have the same counts. Only the table's other totals can tell."""
        if self.is_left.all() or self.is_part[row]:
            return 1.0
        kinds = zip(self.hints.kinds, self.kinds_of_totals, strict=True)
        is_like_them = (kind[row] in own and kind[row] not in kind[parts] for kind, own in kinds)
        return 0.0 if is_claimed or any(is_like_them) else 1.0

    def _kinds_apart(self, matches: list[tuple[int, Indices]]) -> list[float]:
        """For each, the odds that it and most of its kind match, while its parts are of others."""
        rows, odds = np.array([row for row, _ in matches]), np.ones(len(matches))
        for kind in self.hints.kinds:
            matched, left = np.bincount(kind[rows]), np.bincount(kind[self.is_left])
            for at, (row, parts) in enumerate(matches):
                own = kind[row]
                if 2 * matched[own] > left[own] and own not in kind[parts]:
                    is_plain = matched[own] > 1 or (len(parts) > 2 and np.ptp(kind[parts]) == 0)
                    odds[at] *= _ODDS_OF_A_KIND if is_plain else _ODDS_OF_A_KIND**0.5
        # Kinds go together, as do a region's code and its name.
        return list(np.maximum(odds, _ODDS_OF_A_KIND**2).tolist())

    def _chance(
        self, totals: Indices | list[int], parts: Indices, spread: Floats, times: int = 1
    ) -> float:
        """Of sums landing as near as these. ``spread`` is how far one column's might have been."""
        columns, scatter = self._scatter
        own, below = self.table[totals][:, columns], self.table[parts][:, columns]
        gaps = np.abs(below.sum(axis=0) / times - own.sum(axis=0))
        # Given the earlier columns, a later one is free only as far as the rows scatter.
        spreads = 2 * scatter * np.sqrt((below**2).sum(axis=0)) / times
        spreads[0] = spread[columns[0]]
        # Round figures match easily, and a small one among them does not make that harder.
        sizeable = np.where(below > _SMALL * below.mean(axis=0), below, 0)
        windows = 2 * gaps + _unit(np.vstack([own, sizeable]))
        return float(np.prod(windows / np.maximum(spreads, windows)))

    @cached_property
    def _scatter(self) -> tuple[Indices, Floats]:
        """A few full columns, and how far a typical row strays in each from the earlier ones."""
        sample = self.table[:: len(self.table) // _SAMPLED_ROWS + 1]
        columns = np.argsort(-sample.sum(axis=0), kind="stable")[:_WEIGHED_COLUMNS]
        sample = sample[:, columns][(sample[:, columns] > 0).any(axis=1)]
        shares, scatter = sample / np.abs(sample).sum(axis=1, keepdims=True), [0.0]
        for at in range(1, len(columns)):
            if len(shares) <= at + 1 or not shares[:, at].any():
                scatter.append(0.0)
                continue
            fit = shares[:, :at] @ np.linalg.lstsq(shares[:, :at], shares[:, at], rcond=None)[0]
            scatter.append(np.median(np.abs(shares[:, at] - fit)) / np.abs(shares[:, at]).mean())
        return columns, np.array(scatter)

    def _grand_total(self, row: int, rows: Indices) -> list[Total]:
        """The largest row against all the others, wherever it stands."""
        if not self.is_open[row]:
            return []
        parts = rows[rows != row]
        if self._adds_up(row, parts):
            return self._weighed([(row, parts)], 0)
        sums = self.table[parts].sum(axis=0)
        is_near = (np.abs(sums - self.table[row]) <= _NEAR * sums).all()
        return [Total(row, parts, _NEAR_MISS)] if is_near else []

    def _levels(self, rows: Indices, running: Floats) -> Iterator[tuple[Indices, bool]]:
        """Sets of rows that hold a half, a third or so of the sum; and whether a cut made them."""
        by_kind = [(x[rows], np.bincount(x[rows], self.sizes[rows])) for x in self.hints.kinds]
        for share, gap, _ in running_sums.level_shares(running[-1], len(rows), self.size_slack):
            for kind, sums in by_kind:
                for own in np.flatnonzero(np.abs(sums - share) <= gap):
                    yield rows[kind == own], False
        for cut in running_sums.level_cuts(running, self.size_slack):
            yield rows[cut], True

    def _block(self, level: Indices, rows: Indices, is_cut: bool) -> list[Total]:
        """A whole level, such as the regions, which holds as many people as each finer one."""
        times = round(self.sizes[rows].sum() / max(self.sizes[level].sum(), 1e-9)) - 1
        is_coarser = 0 < len(level) * times <= COARSER * (len(rows) - len(level))
        if not (is_coarser and len(level) + times > 2 and self.is_open[level].all()):
            return []
        own, rest = self.table[level].sum(axis=0), np.setdiff1d(rows, level, assume_unique=True)
        gaps = np.abs(self.table[rest].sum(axis=0) / times - own)
        if (gaps > _rounding(self.unit, own, len(rest))).any():
            return []
        # Some cut or other falls near any share, and several shares are tried from either end.
        spread = own / len(level) / MOST_LEVELS if is_cut else own / len(self.hints.kinds)
        chance = self._chance(level, rest, spread, times)
        if abs(own.sum() / self.level - 1) <= MOST_ROUNDING:  # a coarser level foretold this one
            chance = min(chance, SUSPICION / 2)
        if all(self.hints.is_marked(row, rest) for row in level.tolist()):
            chance = 0.0
        return [Total(row, rest[:0], chance, float(own.sum())) for row in level.tolist()]
