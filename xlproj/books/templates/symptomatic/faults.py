"""What the status reports: faults in the data first, and only then the adopted method's remarks."""

from xlproj.books.kit.pages import Page, now, typed
from xlproj.books.templates import areas, censuses, checks, roll
from xlproj.books.templates.checks import Check
from xlproj.books.templates.symptomatic import estimates, inputs
from xlproj.books.templates.symptomatic.inputs import MEMORY
from xlproj.language import tr
from xlproj.xlsx.text import quoted


def of(lists: Page, settings: Page, data: Page) -> list[Check]:
    fatal = roll.unreadable([data], MEMORY.figures, "B") | censuses.negatives(MEMORY.figures)
    fatal |= censuses.of_years("history", inputs.MOST_COUNTS)
    fatal['method_key=""'] = quoted(tr("On the first sheet, choose the method from the list."))
    # Counts that were moved onto today's boundaries have fractions, and a note that says so.
    doubts = roll.doubtful(["later_count", "history"], excused=f'{typed("area_notes")}<>""')
    doubts |= roll.any_area(
        f'ISNUMBER({typed("later_count")})*({typed("earlier_count")}="")',
        tr("{area}: the earlier count is blank. If the area is new, type 0."),
    )
    doubts |= censuses.copied("history", inputs.MOST_COUNTS)
    beside = f"COUNT(parent_official,{now('official_indicators')})>0"
    doubts[f"AND({beside},NOT(is_official))"] = quoted(
        tr("There are figures for the official year, but no official estimate. They are not used.")
    )
    return [
        roll.data_checks(lists, fatal, doubts),
        MEMORY.check(settings, inputs.ACCEPT_ROW),
        areas.own_figures_check(*(f"SUM({now(f'{key}_count')})" for key in ("earlier", "later"))),
        of_adopted("adopted_status", "data"),
        checks.of_sources(),
    ]


def of_adopted(name: str, about: str) -> Check:
    arguments = estimates.arguments("method_key")
    return checks.of_call(tr("Data"), name, "AREA_ESTIMATE", arguments, about=about).after(
        "data_status"
    )
