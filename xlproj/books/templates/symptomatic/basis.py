"""The counts as the methods take them, on a hidden sheet."""

from xlproj.books.kit.pages import HEADER_ROW, Book, now, typed, used, where
from xlproj.books.templates import areas
from xlproj.books.templates.symptomatic.inputs import MOST_INDICATORS
from xlproj.language import tr

HISTORY = f"{used('all_counts')},all_years"
OFFICIAL = f"{typed('official')},official_year,parent_official"
FITTED = ",".join(
    where(f"{used('is_fitted')}*ISNUMBER({cells}){columns}", cells)
    for cells, columns in (
        (used("earlier_fitted"), ""),
        (used("later_used"), ""),
        (typed("earlier_indicators"), "*is_regressed"),
        (typed("later_indicators"), "*is_regressed"),
    )
)
"""What the regressions are fitted to: both counts, and the indicators of both."""


def sheet(book: Book) -> None:
    """Zero is no count. An older count takes the scale of the earlier one."""
    page = areas.hidden_page(book, tr("Basis"))
    for number, column in enumerate("ABCDEF", 1):
        has_counts = f"COUNT(INDEX({now('history')},0,{number}))>0"
        year, key = f"INDEX(history_years,{number})", "later" if column == "F" else "earlier"
        page.label(
            f"{column}{HEADER_ROW}", f'=IF(AND({has_counts},ISNUMBER({year})),{year},"")', ""
        )
        scale = f"IFERROR(parent_{key}/SUM({now(f'{key}_count')}),1)"
        page.put(f"{column}3", f"=IF(COUNT(parent_counts)=2,{scale},1)")
    page.name("all_years", f"A{HEADER_ROW}:F{HEADER_ROW}")
    page.put("A2", f"=SUM({now('official')})>0", name="is_official")
    numbers = range(1, MOST_INDICATORS + 1)
    page.row("A4", [f"=1*(SUM(INDEX({now('earlier_indicators')},0,{n}))>0)" for n in numbers])
    page.name("is_regressed", "A4:F4")

    counts, earlier, later = typed("history"), used("earlier_used"), used("later_used")
    is_area = "+".join(f"ISNUMBER({typed(f'{key}_count')})" for key in ("earlier", "later"))
    scaled = f"IF(ISNUMBER({counts}),{counts},0)*A3:F3"
    # With an official estimate, a new area stays in the fit, with its later share at both counts.
    growth = 'SUMIF(earlier_used,">0",later_used)/SUM(earlier_used)'
    tables = {
        "all_counts": ("A:F", where(f'(({is_area})>0)*(all_years<>"")', scaled)),
        "earlier_fitted": ("H", f'IFERROR({earlier}+({earlier}=0)*{later}/({growth}),"")'),
        "is_fitted": ("I", f"ISNUMBER({earlier})*(({earlier}<>0)+is_official>0)"),
    }
    for name, (letters, formula) in tables.items():
        page.spill(page.down(letters), formula)
        page.name(name, page.down(letters))
    for key, column in zip(("older", "earlier", "later"), "DEF", strict=True):
        page.name(f"{key}_used", page.down(column))
