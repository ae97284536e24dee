"""The sheet Summary: what was done, the parents' totals, and how the areas grow."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from xlproj.books.kit import charts, printing
from xlproj.books.kit.pages import Page
from xlproj.books.report.draft import Draft
from xlproj.cells.text import listed
from xlproj.hosts.headless.references import Range
from xlproj.language import tr
from xlproj.projection.maps import class_labels
from xlproj.projection.sharing import METHODS
from xlproj.xlsx.addresses import Area as Cells
from xlproj.xlsx.addresses import column_letters

_BESIDE = 6
"""The columns of figures beside which the charts fit. With more, they go under the tables."""
_UNDER = 10
"""The columns that the two charts then take."""
_PARENTS_DRAWN = 10
_GROWTH_LIMITS = (-20, -10, 0, 10, 20, 50)
_CHART = 500, 300


def sheet(draft: Draft, verdict: str, notes: Sequence[str]) -> None:
    p, width = draft.projection, 3 + len(draft.projection.targets)
    columns = [(30, "text"), *[(14, "count")] * max(_UNDER, width)]
    if is_narrow := width <= _BESIDE:
        columns[1 + _BESIDE :] = [(3, "text"), (80, "text")]
    page = Page(draft.book, tr("Summary"), tr("Population projection"), columns)
    facts = _facts(draft, verdict, notes)
    for row, fact in enumerate(facts, 2):
        page.note(row, fact, f"A:{column_letters(_BESIDE + 1)}")
    head = len(facts) + 4
    top = head + 4 + len(p.base.counts.parents)
    places = ["I2", "I17"]
    if not is_narrow:
        places = [f"{column}{top + len(_GROWTH_LIMITS) + 3}" for column in "BG"]
        printing.across_pages(page.sheet, [size for size, _ in columns], 1)
    _parents(draft, page, head, places[0])
    _growth(draft, page, top, places[1])


def _facts(draft: Draft, verdict: str, notes: Sequence[str]) -> list[str]:
    p = draft.projection
    facts = [
        tr(
            "Method: {method}, within each parent. Counts used: {years}.",
            method=tr(METHODS[p.options.method].label),
            years=listed([*map(str, p.years_used)]),
        ),
        *p.notes(),
        *notes,
        tr("{count} {count:warning|warnings}: see the sheet Warnings.", count=len(p.warnings)),
        verdict,
    ]
    if not p.picked.all():
        facts.append(
            tr("The formulas need whole parents, so their other areas are shown too.")
            if draft.live
            else tr("The table below and the backtest are of whole parents.")
        )
    return facts


def _parents(draft: Draft, page: Page, head: int, chart: str) -> None:
    p, counts = draft.projection, draft.projection.base.counts
    is_adjusted = p.footing.changes_counts
    page.put(f"C{head - 1}", tr("Adjusted counts") if is_adjusted else tr("Counts"), "section")
    page.put(f"E{head - 1}", tr("Projections"), "section")
    labels = [tr("Parent"), tr("Areas"), *p.inputs.both_years, *p.targets]
    page.header(f"A{head}", labels, text_columns=1)
    sums = counts.by_parent[:, -2:]
    table = np.column_stack([np.bincount(counts.parent_of), sums, counts.groups.sums(p.results)])
    page.row(f"A{head + 1}", [tr("Total"), *table.sum(axis=0).tolist()], "bold count")
    for row, parent in enumerate(np.argsort(-sums[:, 1], kind="stable").tolist(), head + 2):
        page.data(row, 1, [counts.parents[parent], *table[parent].tolist()])
    whole = Cells.at((head + 1, 1), len(table) + 1, len(labels))
    draft.tables.append(Range(page.sheet.name, whole))

    last, drawn = head + 1 + min(len(table), _PARENTS_DRAWN), ["D", column_letters(len(labels))]
    bars = charts.bars(page, head, last, drawn, grey_first=True, first_row=head + 2)
    axis = {"num_format": "#,##0", "min": 0}
    charts.place(page, chart, "column", tr("The largest parents"), bars, _CHART, None, axis)


def _growth(draft: Draft, page: Page, top: int, chart: str) -> None:
    p = draft.projection
    title = tr("Growth, {year0} to {year1}", year0=p.inputs.later_year, year1=p.targets[-1])
    page.header(f"A{top}", [title, tr("Areas")], text_columns=1)
    growth = (p.results[:, -1] / p.inputs.later - 1)[draft.shown]
    classes = Counter(np.searchsorted(_GROWTH_LIMITS, 100 * growth).tolist())
    for index, label in enumerate(class_labels(_GROWTH_LIMITS)):
        page.data(top + 1 + index, 1, [label, classes[index]])
    bars = charts.bars(page, top, top + len(_GROWTH_LIMITS) + 1, "B")
    charts.place(page, chart, "column", title, bars, _CHART, None, {"name": tr("Areas")})
