"""The sheet Summary: what was done, the parents' totals, and how the areas grow."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from xlproj.books.kit import charts
from xlproj.books.kit.pages import Page
from xlproj.books.report.draft import Draft
from xlproj.cells.text import listed
from xlproj.hosts.headless.references import Range
from xlproj.language import tr
from xlproj.projection.maps import class_labels
from xlproj.projection.sharing import METHODS
from xlproj.xlsx.addresses import Area as Cells
from xlproj.xlsx.addresses import column_letters

_NOTE_COLUMNS = 6
_PARENTS_DRAWN = 10
_GROWTH_LIMITS = (-20, -10, 0, 10, 20, 50)


def sheet(draft: Draft, verdict: str, notes: Sequence[str]) -> None:
    p = draft.projection
    width = max(_NOTE_COLUMNS, 3 + len(p.targets))
    page = Page(
        draft.book,
        tr("Summary"),
        tr("Population projection"),
        [(30, "text"), *[(14, "count")] * width, (3, "text"), (80, "text")],
    )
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
    for row, fact in enumerate(facts, 2):
        page.note(row, fact, f"A:{column_letters(_NOTE_COLUMNS + 1)}")
    head = len(facts) + 4
    is_adjusted = p.footing.changes_counts
    page.put(f"C{head - 1}", tr("Adjusted counts") if is_adjusted else tr("Counts"), "section")
    page.put(f"E{head - 1}", tr("Projections"), "section")
    labels = [tr("Parent"), tr("Areas"), *p.inputs.both_years, *p.targets]
    page.header(f"A{head}", labels, text_columns=1)
    sums, totals = p.base.counts.by_parent[:, -2:], p.base.counts.groups.sums(p.results)
    table = np.column_stack([np.bincount(p.base.counts.parent_of), sums, totals])
    page.row(f"A{head + 1}", [tr("Total"), *table.sum(axis=0).tolist()], "bold count")
    for row, parent in enumerate(np.argsort(-sums[:, 1], kind="stable").tolist(), head + 2):
        page.data(row, 1, [p.base.counts.parents[parent], *table[parent].tolist()])
    whole = Cells.at((head + 1, 1), len(table) + 1, len(labels))
    draft.tables.append(Range(page.sheet.name, whole))

    top = head + 4 + len(p.base.counts.parents)
    title = tr("Growth, {year0} to {year1}", year0=p.inputs.later_year, year1=p.targets[-1])
    page.header(f"A{top}", [title, tr("Areas")], text_columns=1)
    limits = _GROWTH_LIMITS
    growth = (p.results[:, -1] / p.inputs.later - 1)[draft.shown]
    classes = Counter(np.searchsorted(limits, 100 * growth).tolist())
    for index, label in enumerate(class_labels(limits)):
        page.data(top + 1 + index, 1, [label, classes[index]])

    side, last = (
        column_letters(width + 3),
        head + 1 + min(len(p.base.counts.parents), _PARENTS_DRAWN),
    )
    bars = charts.bars(
        page,
        head,
        last,
        ["D", column_letters(4 + len(p.targets))],
        grey_first=True,
        first_row=head + 2,
    )
    charts.place(
        page,
        f"{side}2",
        "column",
        tr("The largest parents"),
        bars,
        (560, 300),
        None,
        {"num_format": "#,##0", "min": 0},
    )
    charts.place(
        page,
        f"{side}17",
        "column",
        title,
        charts.bars(page, top, top + len(limits) + 1, "B"),
        (560, 300),
        None,
        {"name": tr("Areas")},
    )
