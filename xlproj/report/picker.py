"""A cell in which the reader picks an area, for sheets of plain formulas that follow it."""

from xlproj.language import tr
from xlproj.report.draft import Draft, identity
from xlproj.sheets.kit import FIRST_ROW, Page


def labels(draft: Draft) -> list[str]:
    """None is repeated, and none holds a sign that MATCH would take for a wildcard."""
    plain = str.maketrans("*?~", "   ")
    areas = draft.projection.areas
    details = (" ".join(filter(None, (area.parent, area.code))) for area in areas)
    texts = (
        f"{area.name} ({more})" if area.name and more else area.name or area.code
        for area, more in zip(areas, details, strict=True)
    )
    return [text.translate(plain)[-200:] for text in texts]


def first_shown(draft: Draft) -> int:
    return int(draft.projection.inputs.later.argmax())


def pick_area(draft: Draft, page: Page, cells: str, name: str) -> None:
    """The defined name ``name`` is then its place, from 1, in lists that nobody sorts."""
    page.put(cells, "", "input")
    first = cells.partition(":")[0]
    page.sheet.write_string(first, labels(draft)[first_shown(draft)], draft.book.format("input"))
    page.validate(first, "=area_list")
    draft.book.define(name, f"MATCH({page.reference(first)},area_labels,0)")


def list_of_areas(draft: Draft) -> None:
    """In the areas' order, and in that of the alphabet."""
    page = Page(draft.book, tr("Lists"), tr("Lists"), [(50, "text")] * 2)
    own = labels(draft)
    rows = zip(own, sorted(own, key=str.casefold), draft.projection.areas, strict=True)
    for row, (label, in_order, area) in enumerate(rows, FIRST_ROW):
        page.data(row, 1, [label, in_order, *identity(area)])
    page.name("area_keys", draft.cells(3, 3))
    page.name("area_labels", draft.cells(1))
    page.name("area_list", draft.cells(2))
    page.sheet.hide()
