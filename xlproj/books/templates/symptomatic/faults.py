"""What the status reports."""

from xlproj.books.kit.pages import Page, now
from xlproj.books.templates import areas, checks, roll
from xlproj.books.templates.checks import Check
from xlproj.books.templates.symptomatic import estimates
from xlproj.books.templates.symptomatic.inputs import MEMORY


def of(lists: Page, settings: Page, data: Page) -> list[Check]:
    fatal = roll.unreadable([data], MEMORY.figures, "A")
    doubts = roll.doubtful(["later_count", "counts"], excused=roll.WAS_LOADED)
    return [
        roll.data_checks(lists, fatal, doubts),
        MEMORY.check(settings, 15),
        areas.own_figures_check(*(f"SUM({now(f'{key}_count')})" for key in ("earlier", "later"))),
        estimates.of_adopted("adopted_status", "data"),
        checks.of_sources(),
    ]
