"""IPF_RAKE_LONG."""

from collections import defaultdict
from dataclasses import replace
from itertools import combinations

import numpy as np

from xlproj.calling.declaration import Argument, Result, worksheet_function
from xlproj.cells.kinds import Whole
from xlproj.cells.layout import Axis
from xlproj.cells.long_tables import Long, LongTable
from xlproj.cells.text import show
from xlproj.checks.figures import Warnings
from xlproj.errors import InputError, NoSolutionError, NotAnAreaWarning, TotalsWarning
from xlproj.functions.raking import NOTABLE_GAP
from xlproj.language import N_, tr
from xlproj.methods import raking_long
from xlproj.methods.arrays import Floats
from xlproj.methods.raking import RELATIVE_TOLERANCE
from xlproj.methods.subtotals import total_rows

_MOST_COMPARED = 16
_FURTHER = N_("Further totals, given like margin1.")


def totals_among_labels(table: LongTable) -> Warnings:
    """A label whose cells are the sums of the other labels' cells."""
    for header, keys in table.columns.items():
        labels, first, rows = np.unique(keys, return_index=True, return_inverse=True)
        others = table.combinations([other for other in table.columns if other != header])
        column_of = {
            combination: at % _MOST_COMPARED for at, combination in enumerate(dict.fromkeys(others))
        }
        sums = np.zeros((len(labels), min(len(column_of), _MOST_COMPARED)))
        np.add.at(sums, (rows, np.array([column_of[x] for x in others])), table.values)
        order = first.argsort()
        for entry in first[order][total_rows(sums[order])][:1].tolist():
            cause = tr(
                "{label} may be a total of other labels. If so, take it out of table and the"
                " margins.",
                label=table.labels(entry, [header]),
            )
            yield NotAnAreaWarning(table.about(entry, cause))


def differing_sums(
    margin1: LongTable,
    margin2: LongTable | None,
    margin3: LongTable | None,
    margin4: LongTable | None,
) -> Warnings:
    for first, second in combinations(filter(None, (margin1, margin2, margin3, margin4)), 2):
        if cause := _disagreement(first, second, NOTABLE_GAP):
            yield TotalsWarning(cause)


@worksheet_function(
    N_("Rakes a table of any number of dimensions, given as a list, to totals matched by label."),
    [
        Argument(
            "table",
            Long(lines_up=True),
            N_(
                "A header row, then a row per cell: its labels, and last its starting value. A"
                " combination that is left out stays empty."
            ),
        ),
        Argument(
            "margin1",
            Long(),
            N_(
                "A header row with some of the table's headers, then labels and, last, their total."
            ),
        ),
        *(Argument(f"margin{number}", Long(), _FURTHER, default=None) for number in (2, 3, 4)),
        Argument(
            "keep",
            Whole(1, 4),
            N_(
                "The number of the margin that wins when sums differ. The others are scaled to it."
                " Without it, differing sums are an error."
            ),
            default=None,
        ),
    ],
    Result(N_("One fitted value for each row of table under its header."), Axis.AREAS),
    example=(
        [["area", "sex", "n"], ["a", "F", 1], ["a", "M", 2], ["b", "F", 3], ["b", "M", 4]],
        [["area", "n"], ["a", 30], ["b", 70]],
        [["sex", "n"], ["M", 55], ["F", 45]],
    ),
    checks=[totals_among_labels, differing_sums],
)
def ipf_rake_long(
    table: LongTable,
    margin1: LongTable,
    margin2: LongTable | None,
    margin3: LongTable | None,
    margin4: LongTable | None,
    keep: int | None,
) -> Floats:
    given = [margin for margin in (margin1, margin2, margin3, margin4) if margin]
    if keep:
        if not (kept := (margin1, margin2, margin3, margin4)[keep - 1]):
            raise InputError(tr("keep is {number}, but margin{number} is not given.", number=keep))
        given = [_scaled_to(kept, margin) for margin in given]
    margins = [_matched(table, margin) for margin in given]
    for first, second in combinations(given, 2):
        if cause := _disagreement(first, second, RELATIVE_TOLERANCE / 2):
            advice = (
                tr("Scaling to the margin in keep does not settle it. Correct one of them.")
                if keep
                else tr("Correct them, or set keep to the number of the margin that wins.")
            )
            raise InputError(f"{cause} {advice}")
    for source, margin in zip(given, margins, strict=True):
        for entry in np.flatnonzero(
            (margin.totals > 0) & (margin.sums(table.values) == 0)
        ).tolist():
            cause = tr("table has nothing above zero for this total. Type a small value there.")
            raise NoSolutionError(source.about(entry, cause))
    outcome = raking_long.rake(table.values, margins)
    if outcome.cells is not None:
        return outcome.cells
    cause = (
        tr(
            "no table meets this total together with the others, given the zeros and the gaps."
            " Type small values in them."
        )
        if outcome.impossible
        else tr("this total is still not met after many cycles. Look for zeros and tiny values.")
    )
    raise NoSolutionError(given[outcome.worst[0]].about(outcome.worst[1], cause))


def _matched(table: LongTable, margin: LongTable) -> raking_long.Margin:
    headers = list(margin.columns)
    for column, header in enumerate(headers):
        if header not in table.columns:
            cause = tr("table has no column {header}.", header=show(margin.grid.rows[0][column]))
            raise margin.grid.error(0, column, cause)
        known = set(table.columns[header])
        for entry, key in enumerate(margin.columns[header]):
            if key not in known:
                cause = tr("{label} is not in table.", label=margin.labels(entry, [header]))
                raise InputError(margin.about(entry, cause))
    entry_of = {labels: entry for entry, labels in enumerate(margin.combinations(headers))}
    group = np.array([entry_of.get(labels, -1) for labels in table.combinations(headers)])
    for entry in np.flatnonzero(group < 0).tolist():
        labels = table.labels(entry, headers)
        cause = tr("{name} has no total for {label}.", name=margin.grid.name, label=labels)
        raise InputError(table.about(entry, cause))
    return raking_long.Margin(group, margin.values)


def _shared_sums(margin: LongTable, shared: list[str]) -> dict[tuple[str, ...], float]:
    sums: dict[tuple[str, ...], float] = defaultdict(float)
    for labels, value in zip(margin.combinations(shared), margin.values.tolist(), strict=True):
        sums[labels] += value
    return sums


def _scaled_to(kept: LongTable, margin: LongTable) -> LongTable:
    shared = [header for header in margin.columns if header in kept.columns]
    wanted, own = _shared_sums(kept, shared), _shared_sums(margin, shared)
    factors = [wanted[x] / own[x] if own[x] else 1 for x in margin.combinations(shared)]
    return replace(margin, values=margin.values * factors)


def _disagreement(first: LongTable, second: LongTable, tolerance: float) -> str:
    """Two margins must give the same sums over the columns that they share."""
    shared = [header for header in first.columns if header in second.columns]
    sums = _shared_sums(first, shared), _shared_sums(second, shared)
    for entry, labels in enumerate(first.combinations(shared)):
        one, other = sums[0][labels], sums[1][labels]
        if abs(one - other) > one * tolerance:
            message = tr(
                "{first} sums to {one}, but {second} sums to {other}.",
                first=first.grid.name,
                second=second.grid.name,
                one=one,
                other=other,
            )
            return f"{first.labels(entry, shared)}: {message}" if shared else message
    return ""
