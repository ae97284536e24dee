"""A cell in which the reader picks an area, for sheets of plain formulas that follow it."""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from xlproj.books.kit import printing
from xlproj.books.kit.pages import FIRST_ROW, Page
from xlproj.books.report.draft import Draft, identity
from xlproj.language import tr
from xlproj.methods.arrays import Floats
from xlproj.xlsx.addresses import Area as Cells

_LONGEST_LIST = 32_767
"""Excel's. Beyond it, the largest areas are listed."""


def listed(draft: Draft) -> list[int]:
    """The places in the projection of the areas that can be picked."""
    shown, first = np.flatnonzero(draft.shown), first_shown(draft)
    sizes = np.where(shown == first, np.inf, draft.projection.inputs.later[shown])
    return sorted(shown[np.argsort(-sizes, kind="stable")[:_LONGEST_LIST]].tolist())


def labels(draft: Draft, rows: Sequence[int]) -> list[str]:
    """A label for each of those areas: unique, and with no sign that MATCH takes for a wildcard."""
    plain = str.maketrans("*?~", "   ")
    areas = [draft.projection.areas[row] for row in rows]
    details = (" ".join(filter(None, (area.parent, area.code))) for area in areas)
    texts = (
        f"{area.name} ({more})" if area.name and more else area.name or area.code
        for area, more in zip(areas, details, strict=True)
    )
    found, seen = [], Counter[str]()
    for text in (text.translate(plain)[-200:] for text in texts):
        seen[text.casefold()] += 1
        found.append(text if (n := seen[text.casefold()]) == 1 else f"{text} [{n}]")
    return found


def first_shown(draft: Draft) -> int:
    """Of the areas asked for, the first that has a change, or else the largest."""
    p = draft.projection
    changed = (gap.row for gap in p.changes if p.picked[gap.row])
    return next(changed, int((p.inputs.later * p.picked).argmax()))


def place_of_first(draft: Draft) -> int:
    return listed(draft).index(first_shown(draft)) + 1


def pick_area(draft: Draft, page: Page, cells: str, name: str) -> None:
    """Add a drop-down list of areas. The defined ``name`` is then the place of the one picked."""
    page.put(cells, "", "input")
    first = cells.partition(":")[0]
    page.sheet.write_string(
        first, labels(draft, [first_shown(draft)])[0], draft.book.format("input")
    )
    page.validate(first, "=area_list")
    draft.book.define(name, f"MATCH({page.reference(first)},area_labels,0)")


def list_of_areas(draft: Draft, figures: Sequence[Floats]) -> None:
    """Add the hidden sheet behind the picker: each area's label and ``figures``, never sorted.

    A second column has the labels in the order of the alphabet, for the drop-down list.
    """
    page = Page(draft.book, tr("Lists"), tr("Lists"), [(50, "text")] * 2)
    rows = listed(draft)
    own, areas = labels(draft, rows), draft.projection.areas
    table = np.column_stack([np.arange(len(areas)) + 1, *figures])[rows]
    lines = zip(own, sorted(own, key=str.casefold), rows, table.tolist(), strict=True)
    for at, (label, in_order, row, numbers) in enumerate(lines, FIRST_ROW):
        known = (None if math.isnan(x) else x for x in numbers)
        page.data(at, 1, [label, in_order, *identity(areas[row]), *known])
    columns = {"labels": (1, 1), "list": (2, 1), "keys": (3, 3), "rows": (6, 1)}
    for name, (first, width) in (columns | {"figures": (7, table.shape[1])}).items():
        page.name(f"area_{name}", str(Cells.at((FIRST_ROW, first), len(rows), width)))
    printing.keep_out_of_sight(page.sheet)
