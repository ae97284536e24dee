"""What the status reports, for the method chosen on the first sheet."""

from collections.abc import Iterator
from dataclasses import replace

from xlproj.books.kit.pages import Page, now, used
from xlproj.books.kit.sentences import sentence
from xlproj.books.templates import censuses, checks, roll
from xlproj.books.templates.age_sex import results
from xlproj.books.templates.age_sex.inputs import ACCEPT_ROW, COUNTS, MEMORY, SEXES
from xlproj.books.templates.checks import Check
from xlproj.language import tr
from xlproj.xlsx.text import quoted

_LOPSIDED, _MORE = 1.5, 1.15
"""Ratios between the sexes: one that only a prison gives an area, and a clear majority."""


def of(lists: Page, settings: Page, data: Page) -> Iterator[Check]:
    fatal = roll.unreadable([data], MEMORY.figures, "B") | censuses.negatives(MEMORY.figures)
    fatal['cohorts_adopted=""'] = quoted(tr("On the first sheet, choose the method from the list."))
    years = tr("In the sheet Settings, type the three years, each later than the one before.")
    in_order = "COUNT(count_years,target_year)=3,earlier_year<later_year,later_year<=target_year"
    fatal[f"NOT(AND({in_order}))"] = quoted(years)
    doubts = _of_age_totals() | roll.doubtful(COUNTS, excused=roll.WAS_LOADED) | _of_sexes()
    yield roll.data_checks(lists, fatal, doubts)
    yield MEMORY.check(settings, ACCEPT_ROW)
    for sex in SEXES:
        by_cohorts = results.cohort_check(sex, f"{sex}_data_status", "data")
        by_paper = checks.of_call("", "", *results.consistency_call(sex), about="data").formula
        adopted = f"IF(cohorts_adopted,{by_cohorts.formula},{by_paper})"
        yield replace(by_cohorts, formula=adopted).after("data_status")
    yield checks.of_sources()


def remark(lists: Page) -> str:
    """The name of a cell with what to add to a green status."""
    tables = [f"COUNT(men_{x})*COUNT(women_{x})>0" for x in ("cohorts", "projected")]
    lists.put("S1", f"=IFERROR(IF(cohorts_adopted,{','.join(tables)}),FALSE)", name="has_results")
    unused = results.unused_ages(SEXES)
    own = quoted(tr("The areas' totals that were given are followed only by the method Cohorts."))
    remarks = {f'AND(cohorts_adopted,{unused}<>"")': unused}
    remarks["AND(has_targets,NOT(cohorts_adopted))"] = own
    lists.put("S2", "=" + checks.first_of(remarks), name="remark")
    return "remark"


def _of_age_totals() -> dict[str, str]:
    """A total is a number of people, and no group that has one for either sex lacks the other's."""
    text = tr("In the sheet Settings, the age group {group} needs a number of men and of women.")
    given = "+".join(f'({sex}_age_totals<>"")' for sex in SEXES)
    right = "*".join(f"ISNUMBER({sex}_age_totals)*({sex}_age_totals>=0)" for sex in SEXES)
    wrong = f"({given}>0)*(1-{right})"
    return {f"SUM({wrong})>0": sentence(text, group=f"INDEX(age_groups,MATCH(1,{wrong},0))")}


def _of_sexes() -> dict[str, str]:
    """Each sex is projected by a call of its own, which cannot compare them."""
    men, women = (f"INDEX({used(f'{sex}_totals')},0,2)" for sex in SEXES)
    lopsided = f"SUM(IFERROR(1*(ABS(LN({men}/{women}))>LN({_LOPSIDED})),0))"
    oldest = "MAX(1,COUNT(men_age_totals))"
    old_men, old_women = (f"SUM(INDEX({now(f'{sex}_seed')},0,{oldest}))" for sex in SEXES)
    later_men, later_women = (f"SUM(INDEX({sex}_age_totals,{oldest}))" for sex in SEXES)
    texts = {
        f"{lopsided}>MAX(1,rows_used/4)": tr(
            "Many areas have far more of one sex than of the other. Are the men and the women in"
            " the same order?"
        ),
        f"AND({old_women}>{_MORE}*{old_men},{later_men}>{_MORE}*{later_women})": tr(
            "In the sheet Settings, the oldest group has more men than women, and in the counts it"
            " has fewer. Are the two columns swapped?"
        ),
    }
    return {test: quoted(text) for test, text in texts.items()}
