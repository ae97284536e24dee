"""Iterative proportional fitting: scale rows, then columns, until both margins hold.

The source is Rocha and Fígoli (2012), after Deming. The table is kept as the untouched seed and
two vectors of factors, so that a step reads it once and writes nothing.
"""

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from xlproj.methods.arrays import Floats

if TYPE_CHECKING:
    from xlproj.methods.zero_pattern import Bottleneck

RELATIVE_TOLERANCE = 1e-9
MAX_CYCLES = 1000

_CYCLES_BEFORE_REVIEW = 50  # census tables take about ten, so a slower one may be impossible
_ROUNDING = 1e-14  # a gap of this part of a total is the arithmetic's own
_STEPS_AT_LIMIT = 10  # with only such gaps left, more steps will not help
_PLAIN_CYCLES = 100  # after which Newton's steps are worth their cost
_LARGEST_NEWTON_SYSTEM = 1000  # its cost grows with the cube
_CELLS_IN_CACHE = 200_000
_WORTH_HASTENING = 50_000  # in fewer cells, a cycle costs less than the means of saving one
_TINY = np.finfo(float).tiny


@dataclass(frozen=True)
class Raking:
    """The outcome. ``table`` is None unless it meets the margins.

    ``gaps`` has the largest row gap and column gap of each step if a log was asked for, and
    otherwise those that an unfinished fit was left with. With no table, ``bottleneck`` tells
    margins that the zeros forbid from a fit that needed more cycles.
    """

    table: Floats | None
    gaps: Floats
    bottleneck: "Bottleneck | None" = None
    too_fine: bool = False
    """The fit is as close as floating point allows, and the tolerance asks for more."""
    is_finite: bool = False
    """No product of two factors overflows, so neither does any cell of the table."""


def rake(
    seed: Floats,
    row_totals: Floats,
    col_totals: Floats,
    *,
    tolerance: float | None = None,
    max_cycles: int = MAX_CYCLES,
    log: bool = False,
) -> Raking:
    """Fit ``seed`` to margins whose sums agree (see ``sums_agree``).

    ``tolerance`` is the largest absolute gap allowed on a margin; by default, 1e-9 of it.

    >>> rake(np.ones((2, 2)), np.array([30.0, 70.0]), np.array([50.0, 50.0])).table
    array([[15., 15.],
           [35., 35.]])
    """
    margins = _Margins(row_totals, col_totals, tolerance)
    # Most tables settle in a few cycles, and never pay for a review of their zeros.
    may_hasten = seed.size > _WORTH_HASTENING and tolerance is None and not log
    hastened = _Secant() if may_hasten and col_totals.all() else None
    first_try = _iterate(seed, margins, min(max_cycles, _CYCLES_BEFORE_REVIEW), log, hastened)
    if first_try.table is not None or first_try.too_fine:
        return first_try

    from xlproj.methods import zero_pattern

    review = zero_pattern.review(seed > 0, row_totals, margins.column_aims)
    if review.bottleneck and not margins.may_absorb(review.bottleneck):
        return replace(first_try, bottleneck=review.bottleneck)
    second_try = _iterate(seed * review.usable, margins, max_cycles, log)
    if second_try.table is None:
        return replace(second_try, bottleneck=review.bottleneck)
    return second_try


def adjust(seed: Floats, row_totals: Floats, col_totals: Floats, steps: int) -> Floats:
    """The table after ``steps`` plain adjustments, rows first."""
    table = seed.copy()
    for step in range(steps):
        lines, totals = (table.T, col_totals) if step % 2 else (table, row_totals)
        lines /= np.maximum(lines.sum(axis=1), _TINY)[:, None]
        lines *= totals[:, None]
    return table


def sums_agree(row_totals: Floats, col_totals: Floats, tolerance: float | None = None) -> bool:
    """Whether one table can meet both margins within the tolerance."""
    total = row_totals.sum()
    allowed = total * RELATIVE_TOLERANCE / 2 if tolerance is None else tolerance
    return bool(abs(total - col_totals.sum()) <= max(allowed, total * 1e-15))


class _Margins:
    """The totals to meet, and how closely."""

    def __init__(self, rows: Floats, columns: Floats, tolerance: float | None) -> None:
        self.rows, self.columns, self.tolerance = rows, columns, tolerance
        # Iteration settles only if both sums are equal to the last digit.
        self.column_aims = columns * (rows.sum() / columns.sum()) if columns.any() else columns

    def allowed(self, totals: Floats) -> Floats:
        if self.tolerance is None:
            # Just under the promise, which must survive the rounding of the final product.
            return totals * (0.99 * RELATIVE_TOLERANCE)
        return np.full_like(totals, self.tolerance)

    def may_absorb(self, bottleneck: "Bottleneck") -> bool:
        rows, columns = self.rows[bottleneck.rows], self.columns[bottleneck.columns]
        slack = self.allowed(rows).sum() + self.allowed(columns).sum()
        return bool(abs(rows.sum() - columns.sum()) <= slack)

    def hold_in(self, table: Floats) -> bool:
        """A tolerance given by the user may be so fine that rounding alone breaks it."""
        return self.tolerance is None or bool(
            np.abs(table.sum(axis=1) - self.rows).max() <= self.tolerance
            and np.abs(table.sum(axis=0) - self.columns).max() <= self.tolerance
        )


class _Secant:
    """Column factors further along the way that two cycles point. The limit is the same."""

    def __init__(self) -> None:
        self.last: tuple[Floats, Floats] | None = None

    def beyond(self, v: Floats, plain: Floats) -> Floats:
        move, last = np.log(plain / v), self.last
        self.last = move, plain
        if last is None:
            return plain
        change = move - last[0]
        weight = move.dot(change) / change.dot(change)
        return plain * (last[1] / plain) ** weight if abs(weight) < 1 else plain


@np.errstate(all="ignore")  # factors overflow when the margins are impossible
def _iterate(
    seed: Floats, margins: _Margins, cycles: int, log: bool, secant: _Secant | None = None
) -> Raking:
    rows, columns = margins.rows, margins.columns
    row_allowed, col_allowed = margins.allowed(rows), margins.allowed(columns)
    u, v = rows, np.ones_like(columns)
    row_sums, next_u, next_col_sums = _sweep(seed, rows, v)
    col_sums = next_col_sums
    gaps, steps_at_limit = [], 0
    # One number settles most steps: a gap above this is neither allowed nor mere rounding.
    far = max(col_allowed.max(), _ROUNDING * columns.max())

    def row_gaps() -> Floats:
        return np.abs(u * row_sums - rows)

    def column_gaps() -> Floats:
        return np.abs(v * col_sums - columns)

    for step in range(2 * cycles):
        if step % 2 == 0:
            if step >= 2 * _PLAIN_CYCLES:
                v = _leap(seed, rows, margins.column_aims, u, v)
                row_sums, next_u, next_col_sums = _sweep(seed, rows, v)
            u, col_sums = next_u, next_col_sums
        else:
            plain = margins.column_aims / np.maximum(col_sums, _TINY)
            v = secant.beyond(v, plain) if secant else plain
            row_sums, next_u, next_col_sums = _sweep(seed, rows, v)
            # The first row nearly always shows that the rows do not hold yet.
            if not log and abs(u[0] * row_sums[0] - rows[0]) > row_allowed[0]:
                continue
        worst = (col_gaps := column_gaps()).max()
        if log:
            gaps.append((row_gaps().max(), worst))
        if not math.isfinite(worst):
            break
        if worst > far:
            continue
        if (
            (col_gaps <= col_allowed).all()
            and (row_gaps() <= row_allowed).all()
            and margins.hold_in(table := _scaled(seed, u, v))
        ):
            return Raking(table, np.array(gaps), is_finite=math.isfinite(u.dot(u) * v.dot(v)))
        steps_at_limit += step % 2 == 0 and bool((col_gaps <= _ROUNDING * columns).all())
        if steps_at_limit > _STEPS_AT_LIMIT:
            break
    last = np.array(gaps or [(row_gaps().max(), column_gaps().max())])
    return Raking(None, last, too_fine=steps_at_limit > _STEPS_AT_LIMIT)


def _sweep(seed: Floats, rows: Floats, v: Floats) -> tuple[Floats, Floats, Floats]:
    """The row sums under ``v``, the row factors that they call for, and the column sums then.

    Both products are taken on one block of rows while it is in the processor's cache.
    """
    if seed.size > _CELLS_IN_CACHE and len(blocks := _blocks(seed)) > 1:
        sums, factors, parts = zip(*(_sweep(seed[b], rows[b], v) for b in blocks), strict=True)
        return np.concatenate(sums), np.concatenate(factors), np.sum(parts, axis=0)
    row_sums = seed.dot(v)
    row_sums += _TINY
    u = rows / row_sums
    return row_sums, u, u.dot(seed)


def _scaled(seed: Floats, u: Floats, v: Floats) -> Floats:
    table = np.empty(seed.shape)
    for block in _blocks(seed):
        # Broadcasting along short rows is slower than this matrix product.
        np.dot(u[block, None], v[None, :], out=table[block])
        table[block] *= seed[block]
    return table


def _blocks(seed: Floats) -> list[slice]:
    height = max(1, _CELLS_IN_CACHE // seed.shape[1])
    return [slice(top, top + height) for top in range(0, len(seed), height)]


def _leap(seed: Floats, rows: Floats, columns: Floats, u: Floats, v: Floats) -> Floats:
    """Better column factors, for tables on which plain scaling creeps. The limit is the same."""
    if min(seed.shape) > _LARGEST_NEWTON_SYSTEM:
        return v
    if len(columns) <= len(rows):
        return _newton_step(seed, rows, columns, v)
    return columns / np.maximum(_newton_step(seed.T, columns, rows, u) @ seed, _TINY)


def _newton_step(seed: Floats, rows: Floats, columns: Floats, v: Floats) -> Floats:
    """One damped Newton step on ``ln v``, towards the column totals, with the rows held exact."""
    shares = seed * v
    shares /= np.maximum(shares.sum(axis=1), _TINY)[:, None]
    sums = rows @ shares
    hessian = np.diag(sums) - shares.T @ (shares * rows[:, None])
    scale = np.sqrt(np.where(columns > 0, columns, 1))
    hessian = hessian / np.outer(scale, scale) + 1e-13 * np.eye(len(v))
    move = np.linalg.solve(hessian, (columns - sums) / scale) / scale
    move /= max(1, np.abs(move).max() / 5)
    for _ in range(20):
        # The change in the convex function that raking minimises.
        if rows @ np.log1p(shares @ np.expm1(move)) < columns @ move:
            return np.asarray(v * np.exp(move))
        move /= 2
    return v
