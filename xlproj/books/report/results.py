"""The sheets of the projection, of its warnings and of its maps."""

import io

import numpy as np

from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Page
from xlproj.books.report import basis
from xlproj.books.report.draft import COUNT, Draft, identity
from xlproj.language import tr
from xlproj.projection.geography import Geography
from xlproj.xlsx.addresses import Area as Cells
from xlproj.xlsx.addresses import column_letters


def results(draft: Draft) -> None:
    p = draft.projection
    flags: dict[int, str] = {}
    for warning in (*p.warnings, *p.remarks):
        for row in warning.rows:
            flags[row] = f"{flags.get(row, '')} {warning.cause}".strip()
    counts = np.column_stack([p.counted(year) for year in p.inputs.both_years]).tolist()
    results = [[None] * len(p.targets)] * len(p.areas) if draft.live else p.results.tolist()
    none = tr("In no region")
    labels = ([label or none for label in own.labels(p.areas)] for own in p.regions)
    rows = (
        [pop0 or None, pop1 or None, *projected, *regions, flags.get(row)]
        for row, ((pop0, pop1), projected, *regions) in enumerate(
            zip(counts, results, *labels, strict=True)
        )
    )
    note = tr("Whole numbers that sum to the parent")
    if p.footing.changes_counts:
        note = tr(
            "Whole numbers that sum to the parent. They start from the counts on the sheet"
            " Adjustment."
        )
    years, texts = [*p.inputs.both_years, *p.targets], [own.name for own in p.regions]
    columns = [*[COUNT] * len(years), *[(24, "indented")] * len(texts), (70, "indented")]
    header = [*years, *[""] * len(texts)]
    page = draft.by_area(tr("Projection"), note, columns, header, rows, follows=True)
    look = draft.book.format("header left indented")
    for column, text in enumerate(texts, 3 + len(years)):  # the user's text stays text
        page.sheet.write_string(HEADER_ROW - 1, column, text, look)
    last = f"{column_letters(4 + len(header))}{HEADER_ROW}"
    page.header(last, ["  " + tr("Warning")], text_columns=1)
    page.put("D4", tr("Counts"), "section")
    page.put("F4", tr("Projections"), "section")
    page.flag_negatives(draft.cells(6, len(p.targets)))
    page.name("projected", draft.cells(6, len(p.targets)))
    page.name("counted", draft.cells(5))
    whole = Cells.at((HEADER_ROW, 1), int(draft.shown.sum()) + 1, 5 + len(p.targets))
    page.name("results_projection", str(whole))
    if draft.live:
        page.spill(f"F{FIRST_ROW}", basis.results(p))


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
