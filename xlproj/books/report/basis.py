"""The sheet that the formulas of a live workbook read, and those formulas."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Page
from xlproj.books.report import planned, regions
from xlproj.books.report.draft import COUNT, Column, Draft
from xlproj.hosts.headless.references import Range
from xlproj.language import tr
from xlproj.projection.changes import PINNED
from xlproj.projection.plan import Projection
from xlproj.projection.sharing import METHODS, group_of_new_areas
from xlproj.projection.variants import VARIANTS
from xlproj.xlsx.addresses import Area as Cells
from xlproj.xlsx.addresses import column_letters
from xlproj.xlsx.text import quoted

_GAP, _LABEL, _TYPED = (2, "text"), (22, "text"), (13, "typed count")


def unchanged(p: Projection, method: str, totals: str = "group_totals") -> str:
    """The formula of a method's whole numbers under those totals, through any official figures."""
    values = METHODS[method].call(group_totals=totals)
    if p.official:
        own = METHODS[method].call(target_years="official_years", group_totals="official_totals")
        official = f"official,official_years,{own},later_year"
        values = f"OFFICIAL_ADJUST({values},target_years,{official},groups)"
    return _rounded(p, values, totals)


def _rounded(p: Projection, values: str, totals: str) -> str:
    """The formula that rounds ``values`` to their parents' totals.

    A lone area is its whole parent, and ROUND_TO_TOTAL would read its row as a list of areas.
    """
    if len(p.areas) == 1:
        return f"ROUND({totals}_of_first,0)"
    return f"ROUND_TO_TOTAL({values},{totals},groups)"


def results(p: Projection, totals: str = "group_totals") -> str:
    """The formula of the results under those totals, with any changes."""
    values = unchanged(p, p.options.method, totals)
    if not p.changes:
        return values
    values = "unchanged" if totals == "group_totals" else values
    if len(p.areas) == 1:
        return f"IF(outside=1,ROUND({values}+added,0),NA())"
    return f"ROUND_TO_TOTAL(AREA_ADJUST({values},added,parents,outside),,parents)"


def moves_intervals(p: Projection) -> bool:
    """Whether the results differ from the blend alone, around which the intervals lie."""
    return bool(p.official or p.changes) and p.options.method == "blend"


@dataclass(frozen=True)
class _Block:
    """Columns side by side, under a defined name. ``rows`` are data; a ``formula`` spills."""

    name: str
    title: str
    header: Sequence[Any]
    columns: Sequence[Column]
    rows: Sequence[Sequence[Any]] = ()
    formula: str = ""
    is_input: bool = False


def sheet(draft: Draft, changes: Page | None) -> None:
    p, years = draft.projection, draft.projection.years_used
    blocks = [*_inputs(p), *_steps(p)]
    note = tr(
        "What the formulas read: the counts, after any adjustment and on the later boundaries, and"
        " the totals,"
        " which you may change. A parent's new areas are a group of their own. The summary, the"
        " backtest and the lists do not follow changes."
    )
    columns = [_LABEL, *[_TYPED] * len(years)]
    columns += [column for block in blocks for column in (_GAP, *block.columns)]
    counts = zip(p.inputs.groups, p.inputs.history[:, -len(years) :].tolist(), strict=True)
    rows = ([group, *own] for group, own in counts)
    page = draft.by_area(tr("Basis"), note, columns, [tr("Group"), *years], rows, follows=True)
    page.header(f"D{HEADER_ROW}", [tr("Group")], text_columns=1)
    _name_counts(draft, page)
    first, places = 6 + len(years), {}
    for block in blocks:
        places[block.name] = first
        _write(draft, page, block, first)
        first += len(block.columns) + 1
    page.name("target_years", _in_header(places["group_totals"] + 1, len(p.targets)))
    for name in ("group", *p.variants) if len(p.areas) == 1 else ():
        cells = Cells.at((FIRST_ROW, places[f"{name}_totals"] + 1), 1, len(p.targets))
        page.name(f"{name}_totals_of_first", str(cells))
    if p.official:
        page.name("official_years", _in_header(places["official"], len(p.official.years)))
    draft.book.define("curve", quoted(p.options.method))
    if p.options.method == "blend":
        _add_up_groups(p, page, places)
    if changes:
        _gather_gaps(p, page, changes, places)


def _name_counts(draft: Draft, page: Page) -> None:
    width = len(draft.projection.years_used)
    later = 4 + width
    for counts, years, column, size in (
        ("history", "history_years", 5, width),
        ("earlier", "earlier_year", later - 1, 1),
        ("later", "later_year", later, 1),
        ("both_counts", "both_years", later - 1, 2),
    ):
        page.name(counts, draft.cells(column, size))
        page.name(years, _in_header(column, size))
    page.name("groups", draft.cells(4))
    last = HEADER_ROW + len(draft.projection.areas)
    draft.inputs.append(Range(page.sheet.name, Cells(HEADER_ROW, 1, last, later)))


def _in_header(column: int, width: int) -> str:
    return str(Cells.at((HEADER_ROW, column), 1, width))


def _inputs(p: Projection) -> Iterator[_Block]:
    def totals(name: str, title: str, years: Sequence[int], rows: list[list[Any]]) -> _Block:
        columns = [_LABEL, *[_TYPED] * len(years)]
        return _Block(name, title, [tr("Group"), *years], columns, rows, is_input=True)

    yield totals("group_totals", tr("Totals"), p.targets, p.inputs.group_totals)
    for key, variant in p.variants.items():
        yield totals(f"{key}_totals", tr(VARIANTS[key]), p.targets, variant.inputs.group_totals)
    if p.official:
        years, figures = p.official.years, p.official.figures.tolist()
        own = p.inputs.in_official_years().group_totals
        yield totals("official_totals", tr("Totals in the official years"), years, own)
        columns = [_TYPED] * len(years)
        yield _Block("official", tr("Official"), years, columns, figures, is_input=True)


def _steps(p: Projection) -> Iterator[_Block]:
    def table(name: str, title: str, formula: str = "") -> _Block:
        return _Block(name, title, p.targets, [COUNT] * len(p.targets), formula=formula)

    counts, method = p.base.counts, p.options.method
    if method == "blend" or p.changes:
        labels = [[counts.parents[parent]] for parent in counts.parent_of.tolist()]
        yield _Block("parents", "", [tr("Parent")], [(16, "text")], labels)
    for number, year in enumerate(p.targets if method == "blend" else (), 1):
        rows = [[parent] for parent in counts.parents]
        yield _Block(f"parent_totals_{number}", "", [tr("Parent"), year], [_LABEL, COUNT], rows)
    if moves_intervals(p):
        alone = _rounded(p, METHODS[method].call(), "group_totals")
        yield table("blend_alone", tr("The blend alone"), alone)
    if p.changes:
        yield table("unchanged", tr("Without the changes"), unchanged(p, method))
        yield table("added", tr("Gap in each year"))
        yield _Block("outside", "", [tr("From outside")], [COUNT])
    if p.regions:
        header = [tr("Region")] * len(p.regions)
        yield _Block(
            "region_numbers", "", header, [COUNT] * len(header), regions.numbers(p).tolist()
        )
    for key in p.variants:
        yield table(f"{key}_results", tr(VARIANTS[key]), results(p, f"{key}_totals"))


def _write(draft: Draft, page: Page, block: _Block, first: int) -> None:
    left, height = column_letters(first), len(block.rows) or len(draft.projection.areas)
    page.put(f"{left}{HEADER_ROW - 1}", block.title, "section")
    page.header(f"{left}{HEADER_ROW}", block.header, text_columns=block.columns[0][1] == "text")
    for row, cells in enumerate(block.rows, FIRST_ROW):
        page.data(row, first, cells)
    if block.formula:
        page.spill(f"{left}{FIRST_ROW}", block.formula)
    page.name(block.name, str(Cells.at((FIRST_ROW, first), height, len(block.columns))))
    if block.is_input:
        with_years = Cells.at((HEADER_ROW, first), height + 1, len(block.columns))
        draft.inputs.append(Range(page.sheet.name, with_years))


def _add_up_groups(p: Projection, page: Page, places: dict[str, int]) -> None:
    """Write each parent's total as the sum of its groups, since intervals are of whole parents."""
    row_of = {group: row for row, group in enumerate(p.inputs.totals_of_group, FIRST_ROW)}
    for number in range(1, len(p.targets) + 1):
        source = column_letters(places["group_totals"] + number)
        column = column_letters(places[f"parent_totals_{number}"] + 1)
        for row, parent in enumerate(p.base.counts.parents, FIRST_ROW):
            parts = [row_of[g] for g in (parent, group_of_new_areas(parent)) if g in row_of]
            page.put(f"{column}{row}", "=" + "+".join(f"{source}{n}" for n in parts))


def _gather_gaps(p: Projection, page: Page, changes: Page, places: dict[str, int]) -> None:
    """Each area's gaps and whether they come from outside, from its rows on the sheet Changes."""
    for row, zeros in enumerate(np.zeros((len(p.areas), len(p.targets))).tolist(), FIRST_ROW):
        page.data(row, places["added"], zeros)
        page.data(row, places["outside"], [0])
    for area, rows in planned.rows_of_areas(p.changes).items():
        set_in = {x.change.year for x in p.changes if x.row == area and x.change.sets}
        for at, year in enumerate(p.targets):
            source = column_letters(planned.FIRST_GAP + at)
            gap = f"ROUND({'+'.join(changes.reference(f'{source}{row}') for row in rows)},0)"
            gap = f"IF({gap}=0,{PINNED:.0E},{gap})" if year in set_in else gap
            page.put(f"{column_letters(places['added'] + at)}{FIRST_ROW + area}", f"={gap}")
        answers = [changes.reference(f"{planned.OUTSIDE}{row}") for row in rows]
        yes, no = (
            ",".join(f"{x}={quoted(word)}" for x in answers) for word in (tr("yes"), tr("no"))
        )
        cell = f"{column_letters(places['outside'])}{FIRST_ROW + area}"
        page.put(cell, f"=IF(AND({yes}),1,IF(AND({no}),0,NA()))")
