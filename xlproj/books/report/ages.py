"""The sheets of a projection by age and sex."""

import numpy as np

from xlproj.books.kit import charts
from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Page
from xlproj.books.kit.style import SERIES_COLOURS
from xlproj.books.report import picker
from xlproj.books.report.draft import Draft
from xlproj.cells.ages import label_of
from xlproj.language import tr
from xlproj.projection.ages import ByAge
from xlproj.readers.by_age import SEXES
from xlproj.xlsx.addresses import Area as Cells

_FIRST_GROUP_COLUMN = 6
_END_OF_OPEN_GROUP = 90


def sheets(draft: Draft, ages: ByAge) -> None:
    _pyramid(draft, ages)
    _table(draft, ages)
    _shares(draft, ages)


def _table(draft: Draft, ages: ByAge) -> None:
    p, labels = draft.projection, ages.labels
    columns = [(8, "year"), (7, "right"), *[(10, "count")] * len(labels)]
    note = tr(
        "Whole numbers that sum to each area's total, and to its parent's for each sex and age."
    )
    page = draft.table(tr("Ages"), note, columns, [tr("Year"), tr("Sex"), *labels], ages.rows(p))
    height = int(p.picked.sum()) * len(p.targets) * len(SEXES)
    for name, column in (
        ("age_codes", 1),
        ("age_names", 2),
        ("age_parents", 3),
        ("age_years", 4),
        ("age_sexes", 5),
    ):
        page.name(name, str(Cells.at((FIRST_ROW, column), height, 1)))
    page.name("age_counts", str(Cells.at((FIRST_ROW, _FIRST_GROUP_COLUMN), height, len(labels))))
    page.name("results_ages", str(Cells.at((HEADER_ROW, 1), height + 1, 5 + len(labels))))


def _shares(draft: Draft, ages: ByAge) -> None:
    p, bands = draft.projection, list(map(label_of, ages.bands.tolist()))
    by_band = ages.shares.swapaxes(1, 2).reshape(len(p.areas), -1).tolist()
    header = [tr("{ages} in {year}", ages=band, year=year) for band in bands for year in p.targets]
    note = tr("The shares of children and of the old in each area.")
    draft.by_area(tr("Children and old"), note, [(13, "percent")] * len(header), header, by_band)


def _pyramid(draft: Draft, ages: ByAge) -> None:
    """Add the pyramid's sheet. It finds rows by their labels, so the table may be sorted."""
    p, shown = draft.projection, picker.first_shown(draft)
    columns = [(14, "text"), *[(14, "count")] * 2, (3, "text"), (84, "text")]
    page = Page(draft.book, tr("Pyramid"), tr("Population pyramid"), columns)
    page.column("A2", [tr("Area"), tr("Year")])
    picker.pick_area(draft, page, "B2:D2", "pyramid_area")
    page.put("B3", p.targets[-1], "input left")
    page.validate("B3", list(map(str, p.targets[:50])))
    labels = [tr("Men"), tr("Women")]
    page.header(f"A{HEADER_ROW}", [tr("Age group"), *labels], text_columns=1)
    page.row(f"H{HEADER_ROW}", labels)
    page.column(f"A{FIRST_ROW}", ages.labels)
    widths = np.diff(
        np.minimum(ages.groups, max(_END_OF_OPEN_GROUP, ages.groups[-1, 0] + 5))
    ).ravel()
    is_even = len(set(widths[:-1].tolist())) < 2 and widths[-1] <= 3 * widths[0]
    same_area = "*".join(
        f'(age_{part}&""=INDEX(area_keys,pyramid_area,{n})&"")'
        for n, part in enumerate(("codes", "names", "parents"), 1)
    )
    bars, last = [], HEADER_ROW + len(widths)
    for sex, (column, drawn, sign) in enumerate((("B", "H", -1), ("C", "I", 1))):
        is_wanted = f'{same_area}*(age_years=$B$3+0)*(age_sexes="{SEXES[sex]}")'
        found = f"SUMPRODUCT({is_wanted}*(ROW(age_years)-{HEADER_ROW}))"
        earlier = int(p.picked[: shown + 1].sum()) * len(p.targets) - 1
        page.stored(f"{drawn}4", found, earlier * len(SEXES) + sex + 1)
        for group, count in enumerate(ages.results[shown, -1, sex].tolist()):
            row, scale = FIRST_ROW + group, sign / (1 if is_even else widths[group])
            page.stored(
                f"{column}{row}",
                f"IF({drawn}$4=0,NA(),INDEX(age_counts,{drawn}$4,{group + 1}))",
                count,
            )
            page.stored(f"{drawn}{row}", f"{column}{row}*{scale}", count * scale)
        look = {"fill": {"color": SERIES_COLOURS[sex]}, "gap": 15, "overlap": 100}
        bars.append(
            charts.series(
                page, f"{column}{HEADER_ROW}", page.down("A", last), page.down(drawn, last), **look
            )
        )
    title = tr("People") if is_even else tr("People per year of age")
    charts.place(page, "E2", "bar", title, bars, (590, 440), {"num_format": "#,##0;#,##0"})
    page.hide("H:I")
    page.one_page(f"A1:E{max(last, 25)}")
