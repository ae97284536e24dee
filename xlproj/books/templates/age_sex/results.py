"""The projected tables of each sex by both methods."""

from collections.abc import Iterable

from xlproj.books.kit.pages import HEADER_ROW, Book, Page, now, where
from xlproj.books.templates import areas, checks
from xlproj.books.templates.age_sex import totals
from xlproj.books.templates.age_sex.inputs import AGE_HEADERS, AGE_STYLE, SEXES
from xlproj.books.templates.checks import Check
from xlproj.language import tr
from xlproj.xlsx.text import quoted


def consistency_call(sex: str) -> tuple[str, str]:
    counts = ",".join(now(f"{sex}_{name}") for name in ("earlier", "seed"))
    return "LOGISTIC_CONSISTENCY", f"{counts},earlier_year,later_year,target_year,{sex}_age_totals"


def _cohort_calls(sex: str) -> tuple[tuple[str, str], tuple[str, str]]:
    """The function and its arguments: where the areas' totals are given, and where they are not."""

    def if_learnt(own: str, name: str) -> str:
        return f'IF({own}_learns,{name},"")'

    seeds, years = ",".join(now(f"{x}_seed") for x in SEXES), "later_year,target_year"
    ages = {x: if_learnt(x, now(f"{x}_earlier_ages")) for x in SEXES}
    together = f'{seeds},{years},{now("area_targets")},men_age_totals,women_age_totals,"{sex}"'
    alone = f'{now(f"{sex}_seed")},{years},{sex}_blend_totals,{sex}_age_totals,""'
    return (
        ("AGE_SEX_PROJECT", f"{together},{','.join(ages.values())},earlier_year"),
        ("COHORT_PROJECT", f"{alone},{ages[sex]},{if_learnt(sex, 'earlier_year')}"),
    )


def cohort_check(sex: str, name: str, about: str) -> Check:
    given, own = (checks.of_call("", "", *x, about=about).formula for x in _cohort_calls(sex))
    return Check(tr(SEXES[sex]), name, f"IF(has_targets,{given},{own})")


def unused_ages(sexes: Iterable[str]) -> str:
    """A formula that says why the earlier count by age was given and not used, or else nothing."""
    unused = ",".join(f"AND(NOT({x}_learns),COUNT({now(f'{x}_earlier_ages')})>0)" for x in sexes)
    text = tr("The earlier count by age is not used, as its rows miss the earlier totals.")
    return f'IF(OR({unused}),{quoted(text)},"")'


def by_consistency(book: Book, sex: str) -> None:
    label, call = tr("{sex}, projected", sex=tr(SEXES[sex])), consistency_call(sex)
    page = _result(book, label, f"{sex}_projected", "ROUND_TABLE({}({}))".format(*call))
    page.put("A3", tr("By Logistic-Consistency, the paper's method."), "quiet")
    page.name(f"results_{sex}", f"A{HEADER_ROW}:U{page.last_row}")
    checks.own_line(page, "D1:N1", checks.of_call(label, f"{sex}_status", *call))


def by_cohorts(book: Book, sex: str) -> None:
    label = tr("{sex}, by cohorts", sex=tr(SEXES[sex]))
    given, own = ("{}({})".format(*call) for call in _cohort_calls(sex))
    page = _result(book, label, f"{sex}_cohorts", f"IF(has_targets,{given},ROUND_TABLE({own}))")
    note = tr(
        "The recommended method: area totals are those given, or else the blend's, and cohorts are"
        " aged before raking. It needs five-year groups from 0-4."
    )
    page.put("A3", note, "quiet")
    learnt, alone = tr("From both counts by age."), tr("From the later count by age alone.")
    source = f'IF({sex}_learns,{quoted(learnt)},{quoted(alone)}&" "&{unused_ages([sex])})'
    page.put("C2", "=" + source, "quiet")
    page.name(f"results_{sex}_cohorts", f"A{HEADER_ROW}:U{page.last_row}")
    checks.own_line(page, "D1:N1", cohort_check(sex, f"{sex}_cohorts_status", "all"))


def _result(book: Book, label: str, name: str, formula: str) -> Page:
    page = Page(book, label, label, [areas.NAMES, (13, "bold count"), *AGE_STYLE])
    page.put("A2", f'={quoted(tr("Year:"))}&" "&target_year')
    page.table_header([tr("Area"), tr("Total"), *AGE_HEADERS])
    areas.names_column(page)
    areas.figures(page, page.down("C:U"), formula, name)
    page.spill(page.down("B"), where(f"ISNUMBER(INDEX({name},0,1))", totals.row_sums(name)))
    areas.sums_above(page, [*"BCDEFGHIJKLMNOPQRSTU"])
    return page
