"""The sheets of the planner's regions: their sums, their ages, and the areas in each."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Page
from xlproj.books.report.draft import COUNT, Column, Draft, identity, on_screen
from xlproj.cells.text import listed
from xlproj.language import tr
from xlproj.methods.arrays import Indices
from xlproj.projection.ages import ByAge
from xlproj.readers.by_age import SEXES
from xlproj.xlsx.addresses import column_letters


class _Region(NamedTuple):
    """With no ``label``, it is the areas that the grouping leaves out."""

    grouping: int
    label: str
    members: Indices


def sheets(draft: Draft, by_age: ByAge | None) -> None:
    p = draft.projection
    regions = [
        _Region(number, label, members)
        for number, grouping in enumerate(p.regions)
        for label, members in grouping.regions(p.areas, p.picked)
    ]
    _sums(draft, regions)
    if by_age:
        _ages(draft, regions, by_age)
    _members(draft, regions)


def _page(draft: Draft, name: str, note: str, columns: list[Column], header: list[Any]) -> Page:
    columns = [(24, "text"), (32, "text"), *columns]
    page = Page(draft.book, name, name, columns)
    page.note(2, note, on_screen(columns))
    page.table_header([tr("Grouping"), tr("Region"), *header], text_columns=2)
    return page


def _names(draft: Draft, region: _Region) -> list[str]:
    return [draft.projection.regions[region.grouping].name, region.label or tr("In no region")]


def _sums(draft: Draft, regions: Sequence[_Region]) -> None:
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
        "The sums of each region's areas, which are on the sheet Areas by region. Those that a"
        " grouping leaves out have a row of their own."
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


def _ages(draft: Draft, regions: Sequence[_Region], ages: ByAge) -> None:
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


def _members(draft: Draft, regions: Sequence[_Region]) -> None:
    """Formulas sum by each region's number, out of sight, since SUMIF reads text as a pattern."""
    p, groupings = draft.projection, draft.projection.regions
    numbers = np.zeros((len(p.areas), len(groupings)))
    for number, region in enumerate(regions, 1):
        numbers[region.members, region.grouping] = number
    labels = np.transpose([grouping.labels(p.areas) for grouping in groupings]).tolist()
    rows = (
        [*identity(area), *(x or tr("In no region") for x in own), *(keys if draft.live else ())]
        for area, own, keys in zip(p.areas, labels, numbers.tolist(), strict=True)
        if draft.live or any(keys)
    )
    note = tr("The region of each area. To move an area, change its file and project again.")
    columns, header = [(28, "text")] * len(groupings), [""] * len(groupings)
    page = draft.table(tr("Areas by region"), note, columns, header, rows, follows=True)
    for column, grouping in enumerate(groupings, 3):
        look = draft.book.format("header left")
        page.sheet.write_string(HEADER_ROW - 1, column, grouping.name, look)
    if draft.live:
        first = 4 + len(groupings)
        page.name("region_numbers", draft.cells(first, len(groupings)))
        page.hide(f"{column_letters(first)}:{column_letters(first + len(groupings) - 1)}")
