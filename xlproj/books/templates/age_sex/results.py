"""The projected tables of each sex by both methods, and the areas' totals."""

from xlproj.books.kit.pages import HEADER_ROW, Book, Page, now, or_blank, typed, used, where
from xlproj.books.templates import areas, checks
from xlproj.books.templates.age_sex import inputs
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
    page.put("C2", f"=IF({sex}_learns,{quoted(learnt)},{quoted(alone)})", "quiet")
    page.name(f"results_{sex}_cohorts", f"A{HEADER_ROW}:U{page.last_row}")
    checks.own_line(page, "D1:N1", cohort_check(sex, f"{sex}_cohorts_status", "all"))


def _result(book: Book, label: str, name: str, formula: str) -> Page:
    page = Page(book, label, label, [areas.NAMES, (13, "bold count"), *AGE_STYLE])
    page.put("A2", f'={quoted(tr("Year:"))}&" "&target_year')
    page.table_header([tr("Area"), tr("Total"), *AGE_HEADERS])
    areas.names_column(page)
    areas.results(page, page.down("C:U"), formula, name)
    page.spill(page.down("B"), where(f"ISNUMBER(INDEX({name},0,1))", inputs.row_sums(name)))
    areas.sums_above(page, [*"BCDEFGHIJKLMNOPQRSTU"])
    return page


def totals(book: Book, data: list[Page]) -> None:
    page = Page(book, tr("Totals"), tr("Both sexes"), [areas.NAMES, *[(16, "count")] * 6])
    page.note(
        2,
        tr("About 8 areas in 10 should fall between low and high, if the parent's total is right."),
    )
    labels = [tr("Logistic"), tr("Cohorts"), tr("Low"), tr("High")]
    page.table_header([tr("Area"), "=earlier_year", "=later_year", *labels])
    page.put("D3", "=target_year", "section")
    areas.names_column(page)
    for sex, sheet in zip(SEXES, data, strict=True):
        sheet.name(f"{sex}_totals", sheet.down("W:Z"))
    men, women, blend = used("men_totals"), used("women_totals"), used("blend_totals")
    page.spill(page.down("I:L"), where(f"ISNUMBER({men})*ISNUMBER({women})", f"{men}+{women}"))
    page.name("both_totals", page.down("I:K"))
    page.name("blend_totals", page.down("L"))
    page.spill(page.down("B:D"), or_blank(used("both_totals")))
    page.spill(
        page.down("E"), f"IF(has_targets,{or_blank(typed('area_targets'))},{or_blank(blend)})"
    )
    page.name("cohort_totals", page.down("E"))
    total = "SUM(men_age_totals,women_age_totals)"
    interval = f"BLEND_INTERVAL({page.down('B:C')},B{HEADER_ROW}:C{HEADER_ROW},target_year,{total})"
    page.spill(page.down("M:N"), interval)
    page.name("blend_range", page.down("M:N"))
    page.spill(page.down("F:G"), where(blend, f"{used('blend_range')}*{used('cohort_totals')}"))
    page.hide("I:N")
    areas.sums_above(page, "BCDE")
    page.name("area_totals", page.down("B:G"))
