"""Logistic-Consistency and cohorts for both sexes, on Belo Horizonte's microregions."""

from xlproj.books.kit.pages import Book, now
from xlproj.books.templates import answer, areas, checks, roll, sources
from xlproj.books.templates.age_sex import faults, inputs, raking, results, start
from xlproj.books.templates.age_sex.inputs import SEXES
from xlproj.books.templates.age_sex.raking import STEPS
from xlproj.language import tr
from xlproj.xlsx.text import quoted


def build(*, for_calc: bool = False) -> bytes:
    book = Book(for_calc=for_calc)
    widths = (16, 11, 11, 1, 19, 19, 19, 1, 57)
    first = answer.start_page(book, tr("Projection by area, age and sex"), widths)
    steps = tr(
        "1. Paste your areas into the next two sheets. 2. Fill in the shaded cells here, with"
        " the parent's projection by age. 3. Read the checks, then the projected tables. The"
        " steps retrace Tables 4 to 7 of Rocha and Fígoli (2012), whose Table 1 gives the"
        " example's ages."
    )
    settings = areas.settings_page(book, steps, column_width=14)
    data = [inputs.counts_sheet(book, index, sex) for index, sex in enumerate(SEXES)]
    for index, sex in enumerate(SEXES):
        inputs.earlier_ages(book, index, sex)
    results.totals(book, data)
    for sex in SEXES:
        results.by_consistency(book, sex)
    for sex in SEXES:
        results.by_cohorts(book, sex)
    for part in ("seed", "area_totals", "age_totals"):
        either = (now(f"{sex}_seed") if part == "seed" else f"{sex}_{part}" for sex in SEXES)
        book.define(f"traced_{part}", f"IF(traced_sex={quoted(tr('Men'))},{','.join(either)})")
    for step in STEPS:
        raking.step_sheet(book, step)
    raking.convergence(book)
    inputs.fill_settings(settings)
    sources.sheet(book)
    lists = roll.sheet(book, ["men_earlier"], has_codes=True)
    checks.list_all(settings, 33, "G", list(faults.of(lists, settings, data)), lists)
    answer.heading(first, settings, data[0], otherwise="0", example="Itabira")
    start.pyramid(first)
    start.against_time(first)
    return book.to_bytes()
