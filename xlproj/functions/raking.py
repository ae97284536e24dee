"""IPF_RAKE, IPF_STEP and IPF_REPORT."""

from typing import TYPE_CHECKING

import numpy as np

from xlproj.calling.declaration import Answer, Argument, Result, Rows, worksheet_function
from xlproj.calling.roles import Role
from xlproj.cells.kinds import Choice, List, Positive, Table, Whole
from xlproj.cells.layout import Axis, Layout
from xlproj.checks import not_areas
from xlproj.checks.figures import Warnings
from xlproj.errors import InputError, MethodWarning, NoSolutionError, TotalsWarning
from xlproj.language import N_, tr
from xlproj.methods import raking
from xlproj.methods.arrays import Floats

if TYPE_CHECKING:
    from xlproj.methods.zero_pattern import Bottleneck

TABLE_AND_MARGINS = [
    Argument(
        "seed",
        Table(Axis.AREAS, Axis.COLUMNS),
        N_("The table to start from, such as the last census by area and age. Zeros stay zero."),
        role=Role.PARTS,
    ),
    Argument("row_totals", List(Axis.AREAS), N_("What each row must sum to.")),
    Argument("col_totals", List(Axis.COLUMNS), N_("What each column must sum to.")),
]
OPTIONS = [
    Argument(
        "tolerance",
        Positive(),
        N_("The largest absolute gap allowed on a total. By default, a billionth of that total."),
        default=None,
    ),
    Argument(
        "max_cycles",
        Whole(1, 1_000_000),
        N_("The most cycles to try, each adjusting rows and then columns. By default, 1000."),
        default=raking.MAX_CYCLES,
    ),
    Argument(
        "keep",
        Choice(rows=("linhas", "linha", "row"), columns=("colunas", "coluna", "column")),
        N_(
            'Which totals win, "rows" or "columns", when their sums differ. The others are scaled.'
            " Without it, differing sums are an error."
        ),
        default=None,
    ),
]
STEPS = Argument("steps", Whole(0, 100_000), N_("How many adjustments to make, rows first."))
NOTABLE_GAP = 0.001
"""Between sums that keep is to reconcile. A smaller gap is rounding."""
_EXAMPLE = ([[1, 2], [3, 4]], [[30], [70]], [[45, 55]])
FITTED = Result(N_("A table of the same shape as the seed."), Axis.AREAS, Axis.COLUMNS)


def totals_in_seed(seed: Floats, layout: Layout) -> Warnings:
    return not_areas.totals_among_columns(seed, layout)


def differing_sums(
    row_totals: Floats, col_totals: Floats, tolerance: float | None = None
) -> Warnings:
    if not raking.sums_agree(row_totals, col_totals, tolerance):
        yield TotalsWarning(_both_sums(row_totals, col_totals))


def unfinished_fit(
    seed: Floats,
    row_totals: Floats,
    col_totals: Floats,
    tolerance: float | None,
    max_cycles: int,
    keep: str | None,
    layout: Layout,
) -> Warnings:
    outcome = _rake(seed, row_totals, col_totals, tolerance, max_cycles, keep, layout)
    if outcome.table is None:
        yield MethodWarning(_too_slow(outcome, max_cycles))


@worksheet_function(
    N_("Fits a table to given row and column totals by iterative proportional fitting (raking)."),
    [*TABLE_AND_MARGINS, *OPTIONS],
    FITTED,
    example=(*_EXAMPLE, None, 500),
    checks=[totals_in_seed, differing_sums],
)
def ipf_rake(
    seed: Floats,
    row_totals: Floats,
    col_totals: Floats,
    tolerance: float | None,
    max_cycles: int,
    keep: str | None,
    layout: Layout,
) -> Answer:
    outcome = _rake(seed, row_totals, col_totals, tolerance, max_cycles, keep, layout)
    if outcome.table is None:
        raise NoSolutionError(_too_slow(outcome, max_cycles))
    return Answer(outcome.table, is_finite=outcome.is_finite)


@worksheet_function(
    N_("The table part-way through raking, to retrace the calculation step by step."),
    [*TABLE_AND_MARGINS, STEPS],
    FITTED,
    example=(*_EXAMPLE, 2),
    checks=[totals_in_seed, differing_sums],
)
def ipf_step(
    seed: Floats, row_totals: Floats, col_totals: Floats, steps: int, layout: Layout
) -> Floats:
    _require_open_cells(seed, row_totals, col_totals, layout, "seed")
    return raking.adjust(seed, row_totals, col_totals, steps)


@worksheet_function(
    N_("How raking converges: the gaps that remain after each adjustment."),
    [*TABLE_AND_MARGINS, *OPTIONS],
    Result(
        N_(
            "A header row, then for each step: its number, its cycle, the side adjusted, the"
            " largest row gap and the largest column gap."
        )
    ),
    example=_EXAMPLE,
    checks=[unfinished_fit, totals_in_seed, differing_sums],
)
def ipf_report(
    seed: Floats,
    row_totals: Floats,
    col_totals: Floats,
    tolerance: float | None,
    max_cycles: int,
    keep: str | None,
    layout: Layout,
) -> Rows:
    outcome = _rake(seed, row_totals, col_totals, tolerance, max_cycles, keep, layout, log=True)
    gaps = outcome.gaps.tolist()
    sides = (tr("rows"), tr("columns"))
    steps: Rows = [[i + 1, i // 2 + 1, sides[i % 2], *gap] for i, gap in enumerate(gaps)]
    return [
        [tr("Step"), tr("Cycle"), tr("Adjusted"), tr("Largest row gap"), tr("Largest column gap")],
        *steps,
    ]


def raked(seed: Floats, rows: Floats, columns: Floats, layout: Layout, *, name: str) -> Floats:
    """For other functions, whose seed is their argument ``name``."""
    outcome = _rake(seed, rows, columns, None, raking.MAX_CYCLES, None, layout, name=name)
    if outcome.table is None:
        raise NoSolutionError(_too_far_apart(name))
    return outcome.table


def _too_far_apart(name: str) -> str:
    return tr(
        "The values in {name} are too far apart in size to be fitted. Make the tiniest zero.",
        name=name,
    )


def _rake(
    seed: Floats,
    row_totals: Floats,
    col_totals: Floats,
    tolerance: float | None,
    max_cycles: int,
    keep: str | None,
    layout: Layout,
    log: bool = False,
    name: str = "seed",
) -> raking.Raking:
    """The outcome, which may be unfinished. Margins that cannot be met are an error."""
    rows, columns = _reconciled(row_totals, col_totals, tolerance, keep)
    outcome = raking.rake(seed, rows, columns, tolerance=tolerance, max_cycles=max_cycles, log=log)
    if outcome.bottleneck:
        _require_open_cells(seed, rows, columns, layout, name)
        raise NoSolutionError(_describe(outcome.bottleneck, rows, columns, layout, name))
    if not np.isfinite(outcome.gaps).all():
        raise NoSolutionError(_too_far_apart(name))
    return outcome


def _reconciled(
    rows: Floats, columns: Floats, tolerance: float | None, keep: str | None
) -> tuple[Floats, Floats]:
    if keep == "rows" and columns.any():
        return rows, columns * (rows.sum() / columns.sum())
    if keep == "columns" and rows.any():
        return rows * (columns.sum() / rows.sum()), columns
    if raking.sums_agree(rows, columns, tolerance):
        return rows, columns
    advice = (
        tr("Totals that are all zero cannot be scaled.")
        if keep
        else tr('Correct them, or set keep to "rows" or "columns".')
    )
    raise InputError(f"{_both_sums(rows, columns)} {advice}")


def _both_sums(rows: Floats, columns: Floats) -> str:
    return tr(
        "row_totals sum to {rows}, but col_totals sum to {columns}.",
        rows=rows.sum(),
        columns=columns.sum(),
    )


def _too_slow(outcome: raking.Raking, cycles: int) -> str:
    if outcome.too_fine:
        return tr(
            "tolerance is finer than the arithmetic allows for totals of this size. Leave it out."
        )
    return tr(
        "A solution exists, but convergence is slow: after {cycles} {cycles:cycle|cycles} a total"
        " is still off by {gap}. Raise max_cycles or tolerance.",
        cycles=cycles,
        gap=f"{outcome.gaps[-1].max():.3g}",
    )


def _require_open_cells(
    seed: Floats, rows: Floats, columns: Floats, layout: Layout, name: str
) -> None:
    if len(empty := np.flatnonzero((rows > 0) & ~seed.any(axis=1))):
        raise NoSolutionError(
            tr(
                "{name}, row {rows}: all zero, so it cannot reach its total. Give it the pattern"
                " of a similar row, or a total of 0.",
                name=name,
                rows=layout.numbers(empty),
            )
        )
    if len(empty := np.flatnonzero((columns > 0) & ~seed.any(axis=0))):
        raise NoSolutionError(
            tr(
                "{name}, column {columns}: all zero, so it cannot reach its total. Give it small"
                " values, such as 0.5, or a total of 0.",
                name=name,
                columns=layout.numbers(empty, Axis.COLUMNS),
            )
        )


def _describe(
    bottleneck: "Bottleneck", rows: Floats, columns: Floats, layout: Layout, name: str
) -> str:
    row_sum, column_sum = rows[bottleneck.rows].sum(), columns[bottleneck.columns].sum()
    if not len(bottleneck.columns):
        text = N_("{name}, row {rows}: zero in every column whose total is above zero.")
    elif not len(bottleneck.rows):
        text = N_("{name}, column {columns}: zero in every row whose total is above zero.")
    elif row_sum > column_sum:
        text = N_(
            "The zeros in {name} forbid these totals: row {rows} must hold {row_sum}, but can use"
            " only column {columns}, with a total of {column_sum}."
        )
    else:
        text = N_(
            "The zeros in {name} forbid these totals: column {columns} must hold {column_sum}, but"
            " can use only row {rows}, with a total of {row_sum}."
        )
    cause = tr(
        text,
        name=name,
        rows=layout.numbers(bottleneck.rows),
        columns=layout.numbers(bottleneck.columns, Axis.COLUMNS),
        row_sum=row_sum,
        column_sum=column_sum,
    )
    return f"{cause} {tr('Where a zero is only chance, type a small value such as 0.5.')}"
