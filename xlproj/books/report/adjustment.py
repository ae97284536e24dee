"""The sheets that lead from each count to the estimate: the undercount, growth, and the rest."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from xlproj.books.kit.pages import FIRST_ROW, Page
from xlproj.books.report.draft import Column, Draft, with_blanks
from xlproj.language import tr
from xlproj.methods import adjustment
from xlproj.methods.arrays import Floats, same
from xlproj.projection.evidence import by
from xlproj.projection.options import IBGE_FACTORS
from xlproj.projection.picking import among
from xlproj.projection.plan import Projection
from xlproj.projection.sharing import METHODS

_Step = tuple[str, Column, Sequence[Any]]
"""A column of the sheet Adjustment: its label, its look, and a cell for each area."""
_PEOPLE, _FACTOR = (12, "count"), (10, "precise")


def sheets(draft: Draft) -> None:
    p = draft.projection
    if p.footing.changes_counts:
        _factors(draft)
    if p.footing.changes_counts or p.official:
        _by_area(draft)


def _factors(draft: Draft) -> None:
    footing, years = draft.projection.footing, draft.projection.years_used
    columns = [(24, "text"), *[(16, "count"), (16, "count"), (13, "precise")] * len(years)]
    page = Page(draft.book, tr("Factors"), tr("The parents' counts, and their adjustment"), columns)
    page.note(2, " ".join(footing.notes))
    labels = tr("Counted"), tr("Adjusted count"), tr("Factor")
    page.table_header([tr("Parent"), *(f"{label} {year}" for year in years for label in labels)])
    before, after = (
        c.by_parent[:, -len(years) :].tolist() for c in (footing.counted, footing.adjusted)
    )
    for row, (parent, *sums) in enumerate(
        zip(footing.counted.parents, before, after, strict=True), FIRST_ROW
    ):
        cells = [(x, y, y / x) if x else (None,) * 3 for x, y in zip(*sums, strict=True)]
        page.data(row, 1, [parent, *(cell for three in cells for cell in three)])


def _by_area(draft: Draft) -> None:
    p = draft.projection
    kept = among(p.footing.counted.areas, p.areas)
    counted, adjusted = (x.values[kept] for x in (p.footing.counted, p.footing.adjusted))
    steps = [*_to_adjusted(p, counted[:, -1], adjusted[:, -1]), *_to_estimate(p, adjusted[:, -1])]
    for back, year in enumerate(reversed(p.years_used[:-1]), 2):
        steps += [
            (f"{tr('Counted')} {year}", _PEOPLE, _counts(counted[:, -back])),
            (f"{tr('Adjusted count')} {year}", _PEOPLE, _counts(adjusted[:, -back])),
        ]
    note = tr(
        "Why an area's estimate differs from its count. The count, plus the people that the census"
        " is taken to have missed, is the adjusted count; add the growth since, and that is the"
        " estimate. The earlier counts, on the right, give the trend."
    )
    if p.options.factors == IBGE_FACTORS:
        note += " " + tr(
            "A larger offset gives a town more of its state's undercount. The offsets are inferred"
            " from IBGE's estimates of 2024: IBGE has not published them."
        )
    header, columns, cells = zip(*steps, strict=True)
    draft.by_area(tr("Adjustment"), note, columns, header, zip(*cells, strict=True))


def _to_adjusted(p: Projection, counted: Floats, adjusted: Floats) -> Iterator[_Step]:
    year = p.inputs.later_year
    yield f"{tr('Counted')} {year}", _PEOPLE, _counts(counted)
    if p.options.factors == IBGE_FACTORS:
        classes, limits = adjustment.size_class(counted).tolist(), adjustment.SIZE_LIMITS
        labels = [tr("up to {size} thousand", size=limit // 1000) for limit in limits]
        labels.append(tr("over {size} thousand", size=limits[-1] // 1000))
        yield tr("Size of town"), (16, "right"), [labels[own] for own in classes]
        yield tr("Offset (inferred)"), _FACTOR, [adjustment.OFFSETS[own] for own in classes]
    yield tr("Factor"), _FACTOR, _counts(adjusted / np.maximum(counted, 1))
    yield tr("People missed"), _PEOPLE, (adjusted - counted).tolist()
    yield f"{tr('Adjusted count')} {year}", _PEOPLE, _counts(adjusted)


def _to_estimate(p: Projection, adjusted: Floats) -> Iterator[_Step]:
    """The steps from the adjusted count to the estimate.

    That is the latest official year's, before its official figure, or else the first target's.
    """
    year, estimate, method = p.targets[0], p.unchanged[:, 0], p.options.method
    if p.official:
        year, estimate = p.official.years[-1], p.at_official[:, -1]
    if p.official and p.options.factors == IBGE_FACTORS:  # IBGE's own method retraces its figure
        by_aibi = by(p.inputs.in_official_years(), "aibi")[:, -1]
        if not np.isnan(by_aibi).any():
            estimate, method = by_aibi, "aibi"
    start = p.inputs.later
    if not same(start, adjusted).all():
        yield tr("New boundaries"), _PEOPLE, (start - adjusted).tolist()
    yield tr("Growth to {year}", year=year), _PEOPLE, (estimate - start).tolist()
    yield f"{tr(METHODS[method].label)} {year}", (12, "bold count"), estimate.tolist()
    if p.official:
        official = np.where(p.official.lacking, np.nan, p.official.figures)[:, -1:]
        cells = with_blanks(np.hstack([official, official - estimate[:, None]]))
        figures, gaps = zip(*cells, strict=True)
        yield tr("Official {year}", year=year), (12, "bold count"), figures
        yield tr("Left unexplained"), _PEOPLE, gaps


def _counts(values: Floats) -> list[float | None]:
    return [value or None for value in values.tolist()]
