"""What the status reports."""

from collections.abc import Iterator
from dataclasses import replace

from xlproj.books.kit.pages import Page, now
from xlproj.books.templates import checks, roll
from xlproj.books.templates.age_sex import results
from xlproj.books.templates.age_sex.inputs import COUNTS, MEMORY, SEXES
from xlproj.books.templates.age_sex.start import BY_COHORTS
from xlproj.books.templates.checks import Check


def of(lists: Page, settings: Page, data: list[Page]) -> Iterator[Check]:
    """Of the data, for the method chosen on the first sheet."""
    lists.put("T1", f"=COUNT({now('area_targets')})>0", name="has_targets")
    fatal = roll.unreadable(data, [*COUNTS, "area_targets"], "A")
    yield roll.data_checks(lists, fatal, roll.doubtful(COUNTS, excused=roll.WAS_LOADED))
    yield MEMORY.check(settings, 31)
    for sex in SEXES:
        by_cohorts = results.cohort_check(sex, f"{sex}_data_status", "data")
        by_paper = checks.of_call("", "", *results.consistency_call(sex), about="data").formula
        adopted = f"IF({BY_COHORTS},{by_cohorts.formula},{by_paper})"
        yield replace(by_cohorts, formula=adopted).after("data_status")
    yield checks.of_sources()
