"""Estimates from symptomatic indicators: the blend and three regressions, on made-up areas."""

from xlproj.books.kit.pages import Book, now
from xlproj.books.templates import answer, areas, checks, roll, sources
from xlproj.books.templates.symptomatic import basis, estimates, faults, inputs, start
from xlproj.language import tr


def build(*, for_calc: bool = False) -> bytes:
    book = Book(for_calc=for_calc)
    first = answer.start_page(book, tr("Estimates from symptomatic variables"))
    steps = tr(
        "1. Paste your areas and their indicators into the next sheet. 2. Fill in the shaded"
        " cells here. 3. Read the checks, then the estimates. The methods are those of Silva"
        " and Santos' study of Paraná; the example is made up."
    )
    settings = areas.settings_page(book, steps, column_width=13)
    data = inputs.areas_sheet(book)
    estimates.sheet(book)
    estimates.regressions(book)
    sources.sheet(book)
    basis.sheet(book)
    inputs.fill_settings(settings)
    lists = roll.sheet(book, ["later_count", "earlier_count"], has_codes=True)
    checks.list_all(settings, inputs.CHECKS_ROW, "G", faults.of(lists, settings, data), lists)
    checks.place(lists, "S1", faults.of_adopted("remark", "method"))
    largest = answer.largest(now("later_count"))
    answer.heading(first, settings, data, otherwise=largest, remark="remark")
    start.fill(first)
    return book.to_bytes()
