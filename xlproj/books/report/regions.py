"""The sheets of the planner's regions: their sums, and their ages."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Page
from xlproj.books.report.draft import COUNT, Column, Draft, on_screen
from xlproj.cells.text import listed
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Indices
from xlproj.projection.ages import ByAge
from xlproj.projection.plan import Projection
from xlproj.readers.by_age import SEXES
from xlproj.xlsx.addresses import column_letters


class Region(NamedTuple):
    """The areas of one region. With no ``label``, those that the grouping leaves out."""

    grouping: int
    label: str
    members: Indices


def every_region(p: Projection) -> list[Region]:
    return [
        Region(number, label, members)
        for number, grouping in enumerate(p.regions)
        for label, members in grouping.regions(p.areas, p.picked)
    ]


def numbers(p: Projection) -> Floats:
    """Areas x groupings: the row of each area's region. SUMIF would read a label as a pattern."""
    found = np.zeros((len(p.areas), len(p.regions)))
    for number, region in enumerate(every_region(p), 1):
        found[region.members, region.grouping] = number
    return found


def sheets(draft: Draft, by_age: ByAge | None) -> None:
    regions = every_region(draft.projection)
    _sums(draft, regions)
    if by_age:
        _ages(draft, regions, by_age)


def _page(draft: Draft, name: str, note: str, columns: list[Column], header: list[Any]) -> Page:
    columns = [(24, "text"), (32, "text"), *columns]
    page = Page(draft.book, name, name, columns)
    page.note(2, note, on_screen(columns))
    page.table_header([tr("Grouping"), tr("Region"), *header], text_columns=2)
    return page


def _names(draft: Draft, region: Region) -> list[str]:
    return [draft.projection.regions[region.grouping].name, region.label or tr("In no region")]


def _sums(draft: Draft, regions: Sequence[Region]) -> None:
    p = draft.projection
    figures = np.column_stack([p.counted(p.inputs.later_year), p.results])
    rows = (
        [
            *_names(draft, region),
            len(region.members),
            *figures[region.members].sum(axis=0).tolist(),
            None if region.label else listed([str(p.areas[at]) for at in region.members]),
        ]
        for region in regions
    )
    note = tr(
        "The sheet Projection has the region of each area. Those that a grouping leaves out have a"
        " row of their own here."
    )
    columns = [(8, "count"), *[COUNT] * figures.shape[1], (60, "middle indented")]
    header = [tr("Areas"), f"{tr('Counted')} {p.inputs.later_year}", *p.targets]
    page = _page(draft, tr("Regions"), note, columns, header)
    draft.fill(page, rows, 2 + len(header), follows=True)
    page.name(
        "region_sums", page.down(f"E:{column_letters(2 + len(header))}", HEADER_ROW + len(regions))
    )
    for number, region in enumerate(regions if draft.live else ()):
        for year in range(1, len(p.targets) + 1):
            keys = f"INDEX(region_numbers,0,{region.grouping + 1})"
            formula = f"=SUMIF({keys},{number + 1},INDEX(projected,0,{year}))"
            page.put(f"{column_letters(4 + year)}{FIRST_ROW + number}", formula)


def _ages(draft: Draft, regions: Sequence[Region], ages: ByAge) -> None:
    when = [(year, sex) for year in draft.projection.targets for sex in SEXES]
    tables = ages.results.reshape(len(ages.results), len(when), -1)
    rows = (
        [*_names(draft, region), year, sex, *counts]
        for region in regions
        for (year, sex), counts in zip(when, tables[region.members].sum(0).tolist(), strict=True)
    )
    columns = [(8, "year"), (7, "right"), *[(10, "count")] * len(ages.labels)]
    header = [tr("Year"), tr("Sex"), *ages.labels]
    note = tr("The sums of each region's areas, for each sex and age.")
    page = _page(draft, tr("Ages by region"), note, columns, header)
    draft.fill(page, rows, 2 + len(header), follows=False)
