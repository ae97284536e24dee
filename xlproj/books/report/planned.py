"""The sheets of what the planner gave: their changes, and their low and high totals."""

from collections.abc import Sequence

import numpy as np

from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Page
from xlproj.books.report.draft import COUNT, Draft, identity, with_blanks
from xlproj.hosts.headless.references import Range
from xlproj.language import tr
from xlproj.projection.changes import Gap
from xlproj.projection.variants import VARIANTS
from xlproj.xlsx.addresses import Area as Cells
from xlproj.xlsx.addresses import column_letters

START, YEAR, ADD, SET, OUTSIDE, REASON, SIZE = "DEFGHIJ"
FIRST_GAP = 11
"""The column of the first target year, on the sheet Changes."""


def changes(draft: Draft) -> Page:
    p = draft.projection
    rows = (
        [
            *identity(p.areas[gap.row]),
            gap.start,
            gap.change.year,
            *((None, gap.change.people) if gap.change.sets else (gap.change.people, None)),
            tr("yes") if gap.change.outside else tr("no"),
            gap.change.reason,
            gap.size,
            *gap.at(p.targets).tolist(),
        ]
        for gap in p.changes
    )
    note = tr(
        "Each change is a gap from the unchanged projection. It grows in a straight line between"
        " its two years, and then stays. The other areas of the parent give way in proportion,"
        " unless the people come from outside."
    )
    labels = [tr("From"), tr("Year"), tr("People added"), tr("Figure set"), tr("From outside")]
    typed = "typed " if draft.live else ""
    columns = [*[(7, f"{typed}year")] * 2, *[(11, f"{typed}count")] * 2, (9, f"{typed}right")]
    columns += [(40, "indented"), *[(10, "count")] * (1 + len(p.targets))]
    header = [*labels, "", tr("Whole gap"), *p.targets]
    page = draft.table(tr("Changes"), note, columns, header, rows, follows=True)
    page.header(f"{REASON}{HEADER_ROW}", ["  " + tr("Reason")], text_columns=1)
    page.put(f"{column_letters(FIRST_GAP)}4", tr("Gap in each year"), "section")
    if draft.live:
        _formulas(draft, page)
    return page


def _formulas(draft: Draft, page: Page) -> None:
    p = draft.projection
    of_area = rows_of_areas(p.changes)
    for rows in of_area.values():
        own = [p.changes[row - FIRST_ROW].change for row in rows]
        if other := next((x for x in own if x.outside != own[0].outside), None):
            raise other.error(
                tr(
                    "In a workbook with formulas, all the changes of one area come from outside, or"
                    " none does. Make them alike, or write a workbook of values."
                )
            )
    for row, gap in enumerate(p.changes, FIRST_ROW):
        others = [(at, p.changes[at - FIRST_ROW]) for at in of_area[gap.row]]
        size = _set_size(draft, row, gap, others) if gap.change.sets else f"{ADD}{row}"
        page.put(f"{SIZE}{row}", f"={size}")
        for column in map(column_letters, range(FIRST_GAP, FIRST_GAP + len(p.targets))):
            page.put(f"{column}{row}", f"={_gap_in(row, f'{column}${HEADER_ROW}')}")
    for number in range(len(p.targets)):
        header = f"{column_letters(FIRST_GAP + number)}{HEADER_ROW}"
        page.put(header, f"=INDEX(target_years,{number + 1})", "header")
    last = HEADER_ROW + len(p.changes)
    page.validate(page.down(OUTSIDE, last), [tr("yes"), tr("no")])
    page.name("change_figures", page.down(f"{ADD}:{SET}", last))
    draft.inputs.append(Range(page.sheet.name, Cells(FIRST_ROW, 1, last, 7)))


def rows_of_areas(gaps: Sequence[Gap]) -> dict[int, list[int]]:
    """For each area that has changes, their rows on the sheet."""
    rows: dict[int, list[int]] = {}
    for row, gap in enumerate(gaps, FIRST_ROW):
        rows.setdefault(gap.row, []).append(row)
    return rows


def _gap_in(row: int, year: str) -> str:
    start, end = f"${START}{row}", f"${YEAR}{row}"
    return f"${SIZE}{row}*IF({year}>={end},1,MAX(0,({year}-{start})/MAX(1,{end}-{start})))"


def _set_size(draft: Draft, row: int, gap: Gap, of_area: Sequence[tuple[int, Gap]]) -> str:
    """The figure set, less the unchanged one and the area's other gaps in that year."""
    year, own = f"{YEAR}{row}", gap.change.year
    others = [(at, x) for at, x in of_area if not x.change.sets or x.change.year < own]
    unchanged = f"INDEX(unchanged,{gap.row + 1},MATCH({year},target_years,0))"
    if own not in draft.projection.targets:  # no cell has that year
        known = gap.change.people - gap.size - sum(x.at([own])[0] for _, x in others)
        unchanged = f"IF({year}={own},{known:.0f},{unchanged})"
    return "-".join([f"{SET}{row}", unchanged, *(_gap_in(at, year) for at, _ in others)])


def variants(draft: Draft) -> None:
    """Add a sheet with each year's results under the low, the central and the high total."""
    p = draft.projection
    every = {key: (tr(VARIANTS[key]), f"{key}_results", x.results) for key, x in p.variants.items()}
    every["central"] = tr("Central"), "projected", p.results
    labels, names, tables = zip(
        *(every[key] for key in ("low", "central", "high") if key in every), strict=True
    )
    table = np.stack(tables, axis=2).reshape(len(p.areas), -1)
    note = tr(
        "Each area under other totals of its parent, with the same changes. This is no interval:"
        " an interval is about the area's share, and takes the parent's total as right."
    )
    header = [f"{label} {year}" for year in p.targets for label in labels]
    columns = [(13, "bold count") if name == "projected" else COUNT for name in names]
    cells = with_blanks(np.full(table.shape, np.nan) if draft.live else table)
    page = draft.by_area(
        tr("Low and high"), note, columns * len(p.targets), header, cells, follows=True
    )
    page.flag_negatives(draft.cells(4, len(header)))
    for at in range(len(header) if draft.live else 0):
        year, name = divmod(at, len(names))
        page.spill(f"{column_letters(4 + at)}{FIRST_ROW}", f"INDEX({names[name]},0,{year + 1})")
