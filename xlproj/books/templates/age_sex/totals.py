"""Each area's total: of each sex on a hidden sheet, and of both with its range."""

from xlproj.books.kit.pages import HEADER_ROW, Book, Page, now, or_blank, typed, used, where
from xlproj.books.templates import areas
from xlproj.books.templates.age_sex.inputs import SEXES
from xlproj.language import tr

_AGES_MAY_MISS = 0.02
"""The part by which an area's earlier ages may differ from its total, for those of unknown age."""
_YEARS = f"A{HEADER_ROW}:B{HEADER_ROW}"


def row_sums(table: str) -> str:
    return f"MMULT(IF(ISNUMBER({table}),{table},0),TRANSPOSE(COLUMN({table})^0))"


def sheet(book: Book) -> None:
    page = Page(book, tr("Totals"), tr("Both sexes"), [areas.NAMES, *[(16, "count")] * 6])
    page.note(
        2,
        tr("About 8 areas in 10 should fall between low and high, if the parent's total is right."),
    )
    labels = [tr("Logistic"), tr("Cohorts"), tr("Low"), tr("High")]
    page.table_header([tr("Area"), "=earlier_year", "=later_year", *labels])
    page.put("D3", "=target_year", "section")
    areas.names_column(page)
    page.spill(page.down("B:D"), or_blank(used("both_totals")))
    given, blend = typed("area_targets"), used("blend_totals")
    page.spill(page.down("E"), f"IF(has_targets,{or_blank(given)},{or_blank(blend)})")
    page.name("cohort_totals", page.down("E"))
    moved = where(blend, f"{used('blend_range')}*{used('cohort_totals')}")
    has_ranges = f"AND(has_targets,COUNT({now('area_ranges')})>0)"
    page.spill(page.down("F:G"), f"IF({has_ranges},{or_blank(typed('area_ranges'))},{moved})")
    areas.sums_above(page, "BCDE")
    page.name("area_totals", page.down("B:G"))


def helpers(book: Book) -> None:
    """Four columns for both sexes, and then for each: two counts, the logistic and the blend."""
    page = areas.hidden_page(book, tr("Basis"))
    page.row(f"A{HEADER_ROW}", ["=earlier_year", "=later_year"])
    page.put("A1", f"=COUNT({now('area_targets')})>0", name="has_targets")
    for sex, columns in zip(SEXES, ("GHIJ", "KLMN"), strict=True):
        _of_sex(page, sex, columns)
    men, women = used("men_totals"), used("women_totals")
    page.spill(page.down("A:D"), where(f"ISNUMBER({men})*ISNUMBER({women})", f"{men}+{women}"))
    page.name("both_totals", page.down("A:C"))
    page.name("blend_totals", page.down("D"))
    total = "SUM(men_age_totals,women_age_totals)"
    interval = f"BLEND_INTERVAL({page.down('A:B')},{_YEARS},target_year,{total})"
    areas.figures(page, page.down("E:F"), interval)
    page.name("blend_range", page.down("E:F"))


def _of_sex(page: Page, sex: str, columns: str) -> None:
    earlier, later, by_logistic, by_blend = map(page.down, columns)
    given, total = typed(f"{sex}_earlier"), f"SUM({sex}_age_totals)"
    page.spill(earlier, or_blank(given))
    page.spill(later, where(f'{given}<>""', row_sums(typed(f"{sex}_seed"))))
    dates = "earlier_year,later_year,target_year"
    call = f'LOGISTIC_PROJECT({now(f"{sex}_earlier")},{later},{dates},{total},,"unit")'
    areas.figures(page, by_logistic, call, f"{sex}_area_totals")
    call = f"BLEND_PROJECT({page.down(f'{columns[0]}:{columns[1]}')},{_YEARS},target_year,{total})"
    areas.figures(page, by_blend, call, f"{sex}_blend_totals")
    page.name(f"{sex}_totals", page.down(f"{columns[0]}:{columns[-1]}"))

    # Earlier ages that miss their totals are taken for what is left of the example.
    given, sums = f"IF(ISNUMBER({given}),{given},0)", row_sums(typed(f"{sex}_earlier_ages"))
    misses = f"SUM(--(ABS({sums}-{given})>{_AGES_MAY_MISS}*{given}))"
    ages, people = now(f"{sex}_earlier_ages"), now(f"{sex}_earlier")
    fits = f"AND({misses}=0,SUM({ages})<{1 + _AGES_MAY_MISS}*SUM({people}))"
    page.spill(cell := f"{columns[0]}1", f"IF(has_targets,COUNT({ages})>0,{fits})")
    page.name(f"{sex}_learns", cell)
