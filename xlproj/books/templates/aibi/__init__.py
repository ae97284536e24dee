"""The projection of one parent's areas, by the method adopted and with the planner's changes.

Figures flow through these modules in order: inputs, basis, totals, changes, results, start.
"""

from xlproj.books.kit.pages import Book
from xlproj.books.templates import checks, roll, sources
from xlproj.books.templates.aibi import (
    basis,
    changes,
    faults,
    inputs,
    methods,
    regions,
    results,
    start,
    totals,
)


def build(*, for_calc: bool = False, plain: bool = False) -> bytes:
    """A ``plain`` one has only the adopted method, since each costs a copy many formulas."""
    book = Book(for_calc=for_calc, plain=plain)
    first = start.page(book)
    settings, data = inputs.settings(book), inputs.data(book)
    changes.table(book)
    results.projection(book)
    regions.sheet(book)
    results.intervals(book)
    results.variants(book)
    if not plain:
        methods.sheets(book)
    counts = basis.sheet(book)
    if not plain:
        methods.coefficients(counts)
        methods.evidence(book)
    sources.sheet(book)

    lists = roll.sheet(book, ["later_count", "earlier_count"], has_codes=True)
    basis.helpers(lists)
    regions.helpers(lists)
    totals.sheet(book)
    changes.helpers(book)
    results.helpers(book)
    checks.list_all(settings, inputs.CHECKS_ROW, "H", faults.of(lists, settings, data), lists)
    start.fill(first, settings, data, faults.remark(lists))
    return book.to_bytes()
