"""The sheets that show the counts before and after they were adjusted."""

from xlproj.books.kit.pages import FIRST_ROW, Page
from xlproj.books.report.draft import COUNT, Draft, identity
from xlproj.language import tr


def factors(draft: Draft) -> None:
    footing, years = draft.projection.footing, draft.projection.years_used
    columns = [(24, "text"), *[(16, "count"), (16, "count"), (13, "precise")] * len(years)]
    page = Page(draft.book, tr("Factors"), tr("The parents' counts, and their adjustment"), columns)
    page.note(2, " ".join(footing.notes))
    labels = tr("Counted"), tr("Adjusted count"), tr("Factor")
    page.table_header([tr("Parent"), *(f"{label} {year}" for year in years for label in labels)])
    before, after = (
        c.by_parent[:, -len(years) :].tolist() for c in (footing.counted, footing.adjusted)
    )
    for row, (parent, *sums) in enumerate(
        zip(footing.counted.parents, before, after, strict=True), FIRST_ROW
    ):
        cells = [(x, y, y / x) if x else (None,) * 3 for x, y in zip(*sums, strict=True)]
        page.data(row, 1, [parent, *(cell for three in cells for cell in three)])


def counts(draft: Draft) -> None:
    footing, years = draft.projection.footing, draft.projection.years_used
    before, after = (
        c.values[:, -len(years) :].tolist() for c in (footing.counted, footing.adjusted)
    )
    rows = (
        [*identity(area), *(x or None for pair in zip(*own, strict=True) for x in pair)]
        for area, *own in zip(footing.counted.areas, before, after, strict=True)
    )
    header = [
        f"{label} {year}" for year in years for label in (tr("Counted"), tr("Adjusted count"))
    ]
    note = tr("The projection starts from the adjusted counts.")
    draft.table(tr("Adjustment"), note, [(16, COUNT[1])] * len(header), header, rows)
