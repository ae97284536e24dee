"""Warnings about a result that was calculated but deserves a second look, for XLPROJ_CHECK."""

from collections.abc import Iterator

import numpy as np

from xlproj.cells.layout import Layout
from xlproj.cells.parents import ONE_PARENT, Parents
from xlproj.cells.text import listed
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Indices, same


def negative_results(result: Floats, layout: Layout) -> Iterator[str]:
    if len(rows := np.flatnonzero((result < 0).any(axis=1))):
        yield tr("Negative population in row(s) {rows}.", rows=layout.numbers(rows))


def total_among_areas(
    pop0: Floats, pop1: Floats, layout: Layout, parents: Parents = ONE_PARENT
) -> Iterator[str]:
    counts, areas = np.column_stack([pop0, pop1]), np.arange(len(pop0))
    groups = [areas, *(areas[members] for members in parents.members)]
    if rows := sorted({int(group[i]) for group in groups for i in total_rows(counts[group])}):
        yield tr(
            "Row(s) {rows} may be a total, not an area: it equals the sum of the others.",
            rows=layout.numbers(rows),
        )


def total_rows(table: Floats) -> Indices:
    """The rows that equal, within rounding of the source, the sum of two or more others."""
    others = table.sum(axis=0) - table
    is_sum = (np.abs(table - others) <= 1e-3 * others).all(axis=1) & table.any(axis=1)
    return np.flatnonzero(is_sum & (table.any(axis=1).sum() > 2))


def against_parent(
    pop0: Floats,
    pop1: Floats,
    parents: Parents,
    layout: Layout,
    total0: Floats | None = None,
    total1: Floats | None = None,
) -> Iterator[str]:
    start, end = parent_counts(pop0, pop1, parents, total0, total1)
    direction = np.zeros_like(pop0)
    for members, change in zip(parents.members, _change(start, end), strict=True):
        direction[members] = np.sign(change)
    if len(rows := np.flatnonzero(direction * (pop1 - pop0) < 0)):
        yield tr(
            "The area(s) in row(s) {rows} moved against the parent, which AiBi handles badly.",
            rows=layout.numbers(rows),
        )


def parent_barely_moved(
    pop0: Floats,
    pop1: Floats,
    parents: Parents,
    total0: Floats | None = None,
    total1: Floats | None = None,
) -> Iterator[str]:
    start, end = parent_counts(pop0, pop1, parents, total0, total1)
    barely = np.abs(end - start) < np.maximum(0.01 * start, 0.1 * parents.sums(np.abs(pop1 - pop0)))
    message = tr("The parent barely moved between the counts, so a and b are unstable.")
    return _about(parents, np.flatnonzero(barely), message)


def parent_turns(
    pop0: Floats,
    pop1: Floats,
    totals: Floats | None,
    parents: Parents,
    total0: Floats | None = None,
    total1: Floats | None = None,
    years: Floats | None = None,
    year1: float = -np.inf,
) -> Iterator[str]:
    if totals is None:
        return
    start, end = parent_counts(pop0, pop1, parents, total0, total1)
    ahead = totals if years is None else totals[:, years > year1]
    turns = (_change(start, end)[:, None] * _change(end[:, None], ahead) < 0).any(axis=1)
    message = tr("The parent turns: its total moves the opposite way to the two counts.")
    yield from _about(parents, np.flatnonzero(turns), message)


def totals_far_from_counts(
    pop1: Floats, totals: Floats | None, parents: Parents = ONE_PARENT, total1: Floats | None = None
) -> Iterator[str]:
    if totals is None:
        return
    end = (parents.sums(pop1) if total1 is None else total1)[:, None]
    far = ((totals > 3 * end) | (totals < end / 3)).any(axis=1)
    message = tr(
        "A total is over 3 times, or under a third of, the later count. Are all the areas listed,"
        " in the same unit?"
    )
    yield from _about(parents, np.flatnonzero(far), message)


def far_target_years(years: Floats, year0: float, year1: float) -> Iterator[str]:
    if len(far := years[(years < year0 - 100) | (years > year1 + 100)]):
        yield tr("The target year {year} is over a century from the counts.", year=far[0])


def parent_counts(
    pop0: Floats, pop1: Floats, parents: Parents, total0: Floats | None, total1: Floats | None
) -> tuple[Floats, Floats]:
    """Each parent's two counts: as given, else the sums of its areas."""
    if total0 is None or total1 is None:
        return parents.sums(pop0), parents.sums(pop1)
    return total0, total1


def _change(start: Floats, end: Floats) -> Floats:
    return np.where(same(start, end), 0, end - start)


def _about(parents: Parents, concerned: Indices, message: str) -> Iterator[str]:
    if len(concerned) and parents.labels:
        labels = listed([parents.labels[parent] for parent in concerned.tolist()])
        yield tr("Parent {label}: {message}", label=labels, message=message)
    elif len(concerned):
        yield message
