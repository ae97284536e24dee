"""IPF_RAKE_LONG."""

from collections import defaultdict
from itertools import combinations

import numpy as np

from xlproj.calling.declaration import Argument, Result, worksheet_function
from xlproj.cells.layout import Axis
from xlproj.cells.long_tables import Long, LongTable
from xlproj.cells.text import show
from xlproj.errors import InputError, NoSolutionError
from xlproj.language import N_, tr
from xlproj.methods import raking_long
from xlproj.methods.arrays import Floats
from xlproj.methods.raking import RELATIVE_TOLERANCE

_FURTHER = N_("Further totals, given like margin1.")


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
    ],
    Result(N_("One fitted value for each row of table under its header."), Axis.AREAS),
    example=(
        [["area", "sex", "n"], ["a", "F", 1], ["a", "M", 2], ["b", "F", 3], ["b", "M", 4]],
        [["area", "n"], ["a", 30], ["b", 70]],
        [["sex", "n"], ["M", 55], ["F", 45]],
    ),
)
def ipf_rake_long(
    table: LongTable,
    margin1: LongTable,
    margin2: LongTable | None,
    margin3: LongTable | None,
    margin4: LongTable | None,
) -> Floats:
    given = [margin for margin in (margin1, margin2, margin3, margin4) if margin]
    margins = [_matched(table, margin) for margin in given]
    for first, second in combinations(given, 2):
        _require_agreement(first, second)
    for source, margin in zip(given, margins, strict=True):
        for entry in np.flatnonzero(
            (margin.totals > 0) & (margin.sums(table.values) == 0)
        ).tolist():
            cause = tr("table has nothing above zero for this total.")
            raise NoSolutionError(source.about(entry, cause))
    outcome = raking_long.rake(table.values, margins)
    if outcome.cells is not None:
        return outcome.cells
    cause = (
        tr("no table meets this total together with the others, given the zeros and the gaps.")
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


def _require_agreement(first: LongTable, second: LongTable) -> None:
    """Two margins must give the same sums over the columns that they share."""
    shared = [header for header in first.columns if header in second.columns]
    sums: list[dict[tuple[str, ...], float]] = [defaultdict(float), defaultdict(float)]
    for margin, total_of in zip((first, second), sums, strict=True):
        for labels, value in zip(margin.combinations(shared), margin.values.tolist(), strict=True):
            total_of[labels] += value
    for entry, labels in enumerate(first.combinations(shared)):
        one, other = sums[0][labels], sums[1][labels]
        if abs(one - other) > one * RELATIVE_TOLERANCE / 2:
            message = tr(
                "{first} sums to {one}, but {second} sums to {other}.",
                first=first.grid.name,
                second=second.grid.name,
                one=one,
                other=other,
            )
            raise InputError(f"{first.labels(entry, shared)}: {message}" if shared else message)
