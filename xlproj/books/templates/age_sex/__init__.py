"""Logistic-Consistency and cohorts for both sexes, on Belo Horizonte's microregions."""

from xlproj.books.kit.pages import Book
from xlproj.books.templates import answer, areas, checks, roll, sources
from xlproj.books.templates.age_sex import faults, inputs, raking, results, start, totals
from xlproj.books.templates.age_sex.inputs import SEXES
from xlproj.language import tr


def build(*, for_calc: bool = False) -> bytes:
    book = Book(for_calc=for_calc)
    widths = (16, 11, 11, 1, 19, 19, 19, 1, 57)
    first = answer.start_page(book, tr("Projection by area, age and sex"), widths)
    steps = tr(
        "1. Paste your areas into the next sheet. 2. Fill in the shaded cells here, with"
        " the parent's projection by age. 3. Read the checks, then the projected tables. The"
        " steps retrace Tables 4 to 7 of Rocha and Fígoli (2012), whose Table 1 gives the"
        " example's ages."
    )
    settings = areas.settings_page(book, steps, column_width=14)
    data = inputs.areas_sheet(book)
    totals.sheet(book)
    for sheet in (results.by_cohorts, results.by_consistency):
        for sex in SEXES:
            sheet(book, sex)
    raking.sheets(book)
    inputs.fill_settings(settings)
    sources.sheet(book)
    totals.helpers(book)
    lists = roll.sheet(book, ["men_earlier", "women_earlier"], has_codes=True)
    checks.list_all(settings, inputs.CHECKS_ROW, "G", [*faults.of(lists, settings, data)], lists)
    remark = faults.remark(lists)
    answer.heading(first, settings, data, otherwise="0", example="Itabira", remark=remark)
    start.pyramid(first)
    start.against_time(first)
    return book.to_bytes()
