"""The sheets of results: the summary, the projection, FPM, warnings and maps."""

import io
from collections import Counter
from collections.abc import Sequence

import numpy as np

from xlproj.books.kit import charts
from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Page
from xlproj.books.report.draft import COUNT, Draft, identity
from xlproj.cells.text import listed
from xlproj.language import tr
from xlproj.methods import fpm
from xlproj.projection.geography import Geography
from xlproj.projection.maps import class_labels
from xlproj.projection.sharing import METHODS
from xlproj.readers import ibge
from xlproj.xlsx.addresses import Area as Cells
from xlproj.xlsx.addresses import column_letters

_NEAR = 0.02
_PARENTS_DRAWN = 10
_GROWTH_LIMITS = (-20, -10, 0, 10, 20, 50)


def summary(draft: Draft, verdict: str, notes: Sequence[str]) -> None:
    p = draft.projection
    width = max(6, 3 + len(p.targets))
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
    for row, fact in enumerate(facts, 2):
        page.note(row, fact, f"A:{column_letters(width + 1)}")
    head = len(facts) + 4
    is_adjusted = p.footing.changes_counts
    page.put(f"C{head - 1}", tr("Adjusted counts") if is_adjusted else tr("Counts"), "section")
    page.put(f"E{head - 1}", tr("Projections"), "section")
    labels = [tr("Parent"), tr("Areas"), *p.inputs.both_years, *p.targets]
    page.header(f"A{head}", labels, text_columns=1)
    sums = p.base.counts.by_parent[:, -2:]
    table = np.column_stack([np.bincount(p.base.counts.parent_of), sums, p.totals])
    page.row(f"A{head + 1}", [tr("Total"), *table.sum(axis=0).tolist()], "bold count")
    for row, parent in enumerate(np.argsort(-sums[:, 1], kind="stable").tolist(), head + 2):
        page.data(row, 1, [p.base.counts.parents[parent], *table[parent].tolist()])

    top = head + 4 + len(p.base.counts.parents)
    title = tr("Growth, {year0} to {year1}", year0=p.inputs.later_year, year1=p.targets[-1])
    page.header(f"A{top}", [title, tr("Areas")], text_columns=1)
    limits = _GROWTH_LIMITS
    classes = Counter(
        np.searchsorted(limits, 100 * (p.results[:, -1] / p.inputs.later - 1)).tolist()
    )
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


def results(draft: Draft) -> None:
    p = draft.projection
    flags: dict[int, str] = {}
    for warning in p.warnings:
        for row in warning.rows:
            flags[row] = f"{flags.get(row, '')} {warning.cause}".strip()
    counts = np.column_stack([p.counted(year) for year in p.inputs.both_years]).tolist()
    results = [[None] * len(p.targets)] * len(p.areas) if draft.live else p.results.tolist()
    rows = (
        [*identity(area), pop0 or None, pop1, *projected, flags.get(row)]
        for row, (area, (pop0, pop1), projected) in enumerate(
            zip(p.areas, counts, results, strict=True)
        )
    )
    columns = [*[COUNT] * (2 + len(p.targets)), (70, "indented")]
    page = draft.table(
        tr("Projection"),
        tr(
            "Whole numbers that sum to the parent. They start from the counts on the sheet"
            " Adjustment."
        )
        if p.footing.changes_counts
        else tr("Whole numbers that sum to the parent"),
        columns,
        [*p.inputs.both_years, *p.targets],
        rows,
    )
    page.header(
        f"{column_letters(6 + len(p.targets))}{HEADER_ROW}",
        ["  " + tr("Warning")],
        text_columns=1,
    )
    page.put("D4", tr("Counts"), "section")
    page.put("F4", tr("Projections"), "section")
    page.flag_negatives(draft.cells(6, len(p.targets)))
    page.name("projected", draft.cells(6, len(p.targets)))
    page.name("counted", draft.cells(5))
    page.name(
        "results_projection", str(Cells.at((HEADER_ROW, 1), len(p.areas) + 1, 5 + len(p.targets)))
    )
    if draft.live:
        page.spill(f"F{FIRST_ROW}", METHODS[p.options.method].formula)


def brackets(draft: Draft) -> None:
    p = draft.projection
    people = np.column_stack([p.counted(p.inputs.later_year), p.results]).clip(0)
    values = (
        [[None] * people.shape[1]] * len(people) if draft.live else fpm.coefficient(people).tolist()
    )
    rows = (
        [*identity(area), *row, tr("Capital") if area.code in ibge.CAPITALS else None]
        for area, row in zip(p.areas, values, strict=True)
    )
    note = tr(
        "The coefficient of each population's bracket; shaded where it changes. The brackets"
        " do not apply to capitals, and the coefficient paid can differ (Complementary Law"
        " 198/2023)."
    )
    page = draft.table(
        "FPM",
        note,
        [*[(10, "tenth")] * people.shape[1], (12, "indented")],
        [p.inputs.later_year, *p.targets],
        rows,
    )
    page.highlight(draft.cells(5, len(p.targets)), f"{{}}<>$D{FIRST_ROW}", "doubtful")
    if draft.live:
        page.spill(f"D{FIRST_ROW}", "FPM_COEFFICIENT(counted)")
        page.spill(f"E{FIRST_ROW}", "FPM_COEFFICIENT(IF(projected<0,0,projected))")


def near_limits(draft: Draft) -> None:
    p, limits = draft.projection, np.array(fpm.LIMITS)
    nearest = limits[np.searchsorted((limits[1:] + limits[:-1]) / 2, p.results)]
    close = np.argwhere(np.abs(p.results / nearest - 1) <= _NEAR).tolist()
    rows = (
        [
            *identity(p.areas[i]),
            p.targets[j],
            *map(float, (p.results[i, j], nearest[i, j], p.results[i, j] - nearest[i, j])),
        ]
        for i, j in close
        if p.areas[i].code not in ibge.CAPITALS
    )
    header = [tr("Year"), tr("Population"), tr("Limit"), tr("Above the limit")]
    note = tr(
        "Projections within 2% of a limit between FPM brackets, when this workbook was made."
        " One person above the limit is in the higher bracket."
    )
    draft.table(tr("Near a limit"), note, [(8, "year"), *[(16, "count")] * 3], header, rows)


def warnings(draft: Draft) -> None:
    areas = draft.projection.base.every_area
    rows = (
        [*identity(area), warning.cause]
        for warning in draft.projection.warnings
        for area in (map(areas.__getitem__, warning.rows) if warning.rows else [None])
    )
    page = draft.table(
        tr("Warnings"), tr("What deserves a second look."), [(110, "middle")], [""], rows
    )
    page.header(f"D{HEADER_ROW}", [tr("Warning")], text_columns=1)


def maps(draft: Draft, geography: Geography) -> None:
    page = Page(
        draft.book,
        tr("Maps"),
        tr("Maps"),
        [(14, "text"), (44, "text"), (12, "precise"), (24, "text")],
    )
    page.sheet.set_portrait()
    for row, line in enumerate(geography.moran, 3):
        page.data(row, 1, line)
    page.highlight("C7:C8", "TRUE", "count")
    for index, (title, picture) in enumerate(geography.pictures.items()):
        options = {
            "image_data": io.BytesIO(picture),
            "description": title,
            "x_scale": 0.85,
            "y_scale": 0.85,
        }
        page.sheet.insert_image(9 + 22 * index, 0, f"map{index}.png", options)
    page.sheet.fit_to_pages(1, 1)
    page = Page(draft.book, tr("Neighbours"), tr("Neighbours"), [(20, "text")] * 2)
    page.table_header([tr("Code"), tr("Neighbour's code")], text_columns=2)
    for row, pair in enumerate(geography.pairs, FIRST_ROW):
        page.data(row, 1, pair)
