"""One town's study for a sanitation plan: its population, and its demand for water and sewerage.

Its checks are plain formulas, so they speak the template's language and work with no add-in.
"""

from xlproj.books.kit.pages import Book
from xlproj.books.templates import sources
from xlproj.books.templates.checks import Check
from xlproj.books.templates.town import (
    chapter,
    counts,
    curve_checks,
    curves,
    demand,
    districts,
    equations,
    flows,
    loaded,
    status,
    study,
    yearly,
)
from xlproj.books.templates.town.workings import Workings
from xlproj.language import tr


def build(*, for_calc: bool = False) -> bytes:
    book = Book(for_calc=for_calc)
    first = study.page(book)
    yearly.adopted_page(book)
    yearly.curves_page(book)
    parts, needs = districts.page(book), demand.page(book)
    flows.page(book)
    text = chapter.page(book)
    read_from = sources.sheet(book)
    work = Workings(book)

    curves.choice(work)
    counts.prepare(work)
    loaded.watch(work, read_from, counts.MOST_COUNTS, has_estimate=True)
    curves.project(work)
    curve_checks.prepare(work)
    work.cell("has_result", "AND(is_ready,COUNT(planned_people)=COUNT(planned_years))")
    yearly.urban_shares(work)
    equations.prepare(work)

    chart = study.write(first, work)
    districts.write(parts, work)
    demand.write(needs, work)
    chapter.write(text, work, chart)
    status.write(work, _checks(), {first: "A3:H3", parts: "A3:M3", needs: "A3:F3"})
    return book.to_bytes()


def _checks() -> list[Check]:
    return [
        Check(tr("Data"), "data_status", "IF(is_ready,data_doubt,data_fault)"),
        loaded.check().after("data_status"),
        Check(tr("Demand"), "demand_status", "demand_fault"),
        Check(tr("Curve"), "curve_status", "curve_doubt"),
        Check(tr("Official estimate"), "official_status", "official_doubt"),
        Check(tr("Districts"), "districts_status", "district_doubt"),
    ]
