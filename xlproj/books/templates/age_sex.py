"""Logistic-Consistency and cohorts for both sexes, on Belo Horizonte's microregions."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from xlproj.books.kit import charts
from xlproj.books.kit.pages import HEADER_ROW, Book, Page, now, or_blank, typed, used, where
from xlproj.books.kit.style import SERIES_COLOURS
from xlproj.books.kit.timeline import Track
from xlproj.books.templates import answer, areas, checks, printed, roll, sources
from xlproj.books.templates.checks import Check
from xlproj.books.templates.memory import Memory
from xlproj.language import N_, tr
from xlproj.methods.raking import MAX_CYCLES
from xlproj.xlsx.addresses import MAX_ROW, column_letters
from xlproj.xlsx.text import quoted

_SEXES = {"men": N_("Men"), "women": N_("Women")}
_EXAMPLE_AGES = [*(f"{age}-{age + 4}" for age in range(0, 80, 5)), "80+"]
MOST_GROUPS = 19
"""Up to 90 and over, as in IBGE's projections."""
_AGE_HEADERS = ["=" + or_blank(f"INDEX(age_groups,{n})") for n in range(1, MOST_GROUPS + 1)]
_AGE_STYLE = [(11, "count")] * MOST_GROUPS
_FIRST_AGE, _LAST_AGE = 7, 6 + MOST_GROUPS
_STEPS = {
    1: N_("rows adjusted"),
    2: N_("columns adjusted"),
    3: N_("rows adjusted"),
    5: N_("rows adjusted"),
}
_BY_COHORTS = "cohorts_adopted"
_COUNTS = ["men_earlier", "men_seed", "women_earlier", "women_seed"]
MEMORY = Memory(
    "area_names",
    [*_COUNTS, "men_earlier_ages", "women_earlier_ages", "area_targets"],
    "area_codes",
    "count_years",
    read=typed,
)
_RAKING = "traced_seed,traced_area_totals,traced_age_totals"


def build(*, for_calc: bool = False) -> bytes:
    book = Book(for_calc=for_calc)
    widths = (16, 11, 11, 1, 19, 19, 19, 1, 57)
    start = answer.start_page(book, tr("Projection by area, age and sex"), widths)
    steps = tr(
        "1. Paste your areas into the next two sheets. 2. Fill in the shaded cells here, with"
        " the parent's projection by age. 3. Read the checks, then the projected tables. The"
        " steps retrace Tables 4 to 7 of Rocha and Fígoli (2012), whose Table 1 gives the"
        " example's ages."
    )
    settings = areas.settings_page(book, steps, column_width=14)
    data = [_data(book, index, sex) for index, sex in enumerate(_SEXES)]
    for index, sex in enumerate(_SEXES):
        _earlier_ages(book, index, sex)
    _totals(book, data)
    for sex in _SEXES:
        _by_consistency(book, sex)
    for sex in _SEXES:
        _by_cohorts(book, sex)
    for part in ("seed", "area_totals", "age_totals"):
        either = (now(f"{sex}_seed") if part == "seed" else f"{sex}_{part}" for sex in _SEXES)
        book.define(f"traced_{part}", f"IF(traced_sex={quoted(tr('Men'))},{','.join(either)})")
    for step in _STEPS:
        _step(book, step)
    _convergence(book)
    _settings(settings)
    sources.sheet(book)
    lists = roll.sheet(book, ["men_earlier"], has_codes=True)
    checks.list_all(settings, 33, "G", list(_checks(lists, settings, data)), lists)
    answer.heading(start, settings, data[0], otherwise="0", example="Itabira")
    _pyramid(start)
    _against_time(start)
    return book.to_bytes()


def _made_up_counts(index: int) -> tuple[list[int], list[tuple[int, ...]]]:
    """An earlier total and a later count by age, near the paper's figures for 2010."""
    sizes = np.array([row[1 + index] for row in printed.BELO_HORIZONTE])
    lag = np.array([0, 14, 3, 7, 5, 2, 20, 17]) / 100
    ages = np.array(printed.BELO_HORIZONTE_AGES[index])
    younger = ages * np.exp(-np.outer(0.05 + lag / 10, np.arange(len(ages))))
    later = younger / younger.sum(axis=1, keepdims=True) * (sizes * 0.86 * (1 + lag))[:, None]
    earlier = sizes * 0.73 * (1 + lag) ** 1.9
    return np.rint(earlier).astype(int).tolist(), list(
        map(tuple, np.rint(later).astype(int).tolist())
    )


def _row_sums(table: str) -> str:
    return f"MMULT(IF(ISNUMBER({table}),{table},0),TRANSPOSE(COLUMN({table})^0))"


def _data(book: Book, index: int, sex: str) -> Page:
    label = tr(_SEXES[sex])
    columns = [
        areas.TYPED_NAMES if sex == "men" else areas.NAMES,
        areas.TYPED_COUNTS,
        *[(11, "typed count")] * MOST_GROUPS,
        (2, "text"),
        *[(13, "count")] * 4,
        *([(2, "text"), (10, "typed"), (16, "typed count")] if sex == "men" else []),
    ]
    page = Page(book, label, tr("{sex}: the counts", sex=label), columns)
    page.note(
        2,
        tr(
            "Paste each area's total at the earlier count, and its ages at the later one (the"
            " seed). Keep the areas in the same order for both sexes. The example's counts are"
            " made up: the paper prints them only in part."
        ),
    )
    page.table_header([tr("Area"), "=earlier_year", *_AGE_HEADERS])
    page.put("C3", "=later_year", "section left")
    earlier, later = _made_up_counts(index)
    if sex == "men":
        page.entries(
            "area_names", page.down("A"), [row[0] for row in printed.BELO_HORIZONTE], numbers=False
        )
        areas.print_rows_used(page)
        page.sheet.print_area(f"A1:Z{MAX_ROW}")  # without the optional columns
        page.put("AB3", tr("Optional"), "section")
        target = f'={quoted(tr("Both sexes"))}&" "&target_year'
        page.header(f"AB{HEADER_ROW}", [tr("Code"), target])
        page.entries("area_codes", page.down("AB"), [], numbers=False)
        page.entries("area_targets", page.down("AC"), [])
    else:
        areas.names_column(page)
    page.entries(f"{sex}_earlier", page.down("B"), earlier)
    page.entries(f"{sex}_seed", page.down("C:U"), later)

    page.put("W3", tr("Area totals"), "section")
    targets = [f'={quoted(tr(method))}&" "&target_year' for method in ("Logistic", "Blend")]
    page.header(f"W{HEADER_ROW}", ["=earlier_year", "=later_year", *targets])
    page.spill(page.down("W"), or_blank(typed(f"{sex}_earlier")))
    page.spill(
        page.down("X"),
        where(f'{typed(f"{sex}_earlier")}<>""', _row_sums(typed(f"{sex}_seed"))),
    )
    total = f"SUM({sex}_age_totals)"
    counts = f"{now(f'{sex}_earlier')},{page.down('X')}"
    arguments = f'{counts},earlier_year,later_year,target_year,{total},,"unit"'
    page.spill(page.down("Y"), f"LOGISTIC_PROJECT({arguments})", name=f"{sex}_area_totals")
    arguments = f"{page.down('W:X')},W{HEADER_ROW}:X{HEADER_ROW},target_year,{total}"
    page.spill(page.down("Z"), f"BLEND_PROJECT({arguments})", name=f"{sex}_blend_totals")
    areas.sums_above(page, [*"BCDEFGHIJKLMNOPQRSTUWXYZ"])
    return page


def _earlier_ages(book: Book, index: int, sex: str) -> None:
    label = tr("{sex}, earlier", sex=tr(_SEXES[sex]))
    title = tr("{sex}: the earlier count by age (optional)", sex=tr(_SEXES[sex]))
    page = Page(book, label, title, [areas.NAMES, *[(11, "typed count")] * MOST_GROUPS])
    page.note(
        2,
        tr(
            "With these, the projection by cohorts learns how each area's cohorts changed. They are"
            " used only while each row sums to that area's earlier total, within 2%."
        ),
    )
    page.table_header([tr("Area"), *_AGE_HEADERS])
    page.put("B3", "=earlier_year", "section left")
    areas.names_column(page)
    totals, later = map(np.array, _made_up_counts(index))
    younger = later * np.exp(-0.04 * np.arange(len(_EXAMPLE_AGES)))
    counts = np.rint(younger * (totals / younger.sum(axis=1))[:, None]).astype(int)
    page.entries(f"{sex}_earlier_ages", page.down("B:T"), map(tuple, counts.tolist()))
    areas.sums_above(page, [*"BCDEFGHIJKLMNOPQRST"])
    given, sums = typed(f"{sex}_earlier"), _row_sums(typed(f"{sex}_earlier_ages"))
    given = f"IF(ISNUMBER({given}),{given},0)"
    misses = f"SUM(--(ABS({sums}-{given})>0.02*{given}))"
    ages, people = now(f"{sex}_earlier_ages"), now(f"{sex}_earlier")
    fits = f"AND({misses}=0,SUM({ages})<1.02*SUM({people}))"
    page.spill("V1", f"IF(has_targets,COUNT({ages})>0,{fits})")
    page.name(f"{sex}_learns", "V1")
    page.hide("V:V")
    unused = quoted(tr("Not used: the rows miss their totals."))
    page.label("D3", f'=IF(OR({sex}_learns,COUNT({ages})=0),"",{unused})', "section")


def _consistency_call(sex: str) -> tuple[str, str]:
    counts = ",".join(now(f"{sex}_{name}") for name in ("earlier", "seed"))
    return "LOGISTIC_CONSISTENCY", f"{counts},earlier_year,later_year,target_year,{sex}_age_totals"


def _cohort_calls(sex: str) -> tuple[tuple[str, str], tuple[str, str]]:
    """The function and its arguments: where the areas' totals are given, and where they are not."""

    def if_learnt(own: str, name: str) -> str:
        return f'IF({own}_learns,{name},"")'

    seeds, years = ",".join(now(f"{x}_seed") for x in _SEXES), "later_year,target_year"
    ages = {x: if_learnt(x, now(f"{x}_earlier_ages")) for x in _SEXES}
    together = f'{seeds},{years},{now("area_targets")},men_age_totals,women_age_totals,"{sex}"'
    alone = f'{now(f"{sex}_seed")},{years},{sex}_blend_totals,{sex}_age_totals,""'
    return (
        ("AGE_SEX_PROJECT", f"{together},{','.join(ages.values())},earlier_year"),
        ("COHORT_PROJECT", f"{alone},{ages[sex]},{if_learnt(sex, 'earlier_year')}"),
    )


def _cohort_check(sex: str, name: str, about: str) -> Check:
    given, own = (checks.of_call("", "", *x, about=about).formula for x in _cohort_calls(sex))
    return Check(tr(_SEXES[sex]), name, f"IF(has_targets,{given},{own})")


def _by_consistency(book: Book, sex: str) -> None:
    label, call = tr("{sex}, projected", sex=tr(_SEXES[sex])), _consistency_call(sex)
    page = _result(book, label, f"{sex}_projected", "ROUND_TABLE({}({}))".format(*call))
    page.put("A3", tr("By Logistic-Consistency, the paper's method."), "quiet")
    page.name(f"results_{sex}", f"A{HEADER_ROW}:U{page.last_row}")
    checks.own_line(page, "D1:N1", checks.of_call(label, f"{sex}_status", *call))


def _by_cohorts(book: Book, sex: str) -> None:
    label = tr("{sex}, by cohorts", sex=tr(_SEXES[sex]))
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
    checks.own_line(page, "D1:N1", _cohort_check(sex, f"{sex}_cohorts_status", "all"))


def _result(book: Book, label: str, name: str, formula: str) -> Page:
    page = Page(book, label, label, [areas.NAMES, (13, "bold count"), *_AGE_STYLE])
    page.put("A2", f'={quoted(tr("Year:"))}&" "&target_year')
    page.table_header([tr("Area"), tr("Total"), *_AGE_HEADERS])
    areas.names_column(page)
    areas.results(page, page.down("C:U"), formula, name)
    page.spill(page.down("B"), where(f"ISNUMBER(INDEX({name},0,1))", _row_sums(name)))
    areas.sums_above(page, [*"BCDEFGHIJKLMNOPQRSTU"])
    return page


def _step(book: Book, step: int) -> None:
    """As Tables 4 to 7 of the paper: the table, and how far each of its sums is from its total."""
    label = tr("Step {number}", number=step)
    page = Page(
        book,
        label,
        f"{label}: {tr(_STEPS[step])}",
        [areas.NAMES, *[(13, "count")] * 3, *_AGE_STYLE],
    )
    page.put("E1", "=traced_sex", "title")
    page.table_header([tr("Area"), tr("Total"), tr("Target"), tr("Difference"), *_AGE_HEADERS])
    areas.names_column(page)
    table = f"step_{step}"
    page.spill(page.down("E:W"), f"IPF_STEP({_RAKING},{step})", name=table)
    sums = _row_sums(table)
    for column, values in zip(
        "BCD", (sums, "traced_area_totals", f"{sums}-traced_area_totals"), strict=True
    ):
        page.spill(page.down(column), where("ISNUMBER(traced_area_totals)", values))
    columns = [column_letters(n) for n in range(5, 5 + MOST_GROUPS)]
    areas.sums_above(page, ["B", "C", *columns])
    page.column("A2", [tr("Difference"), tr("Target")])
    for n, column in enumerate(columns, 1):
        page.label(f"{column}3", "=" + or_blank(f"INDEX(traced_age_totals,{n})"), "count")
        page.put(f"{column}2", f'=IF(COUNT({column}3:{column}4)=2,{column}4-{column}3,"")')
    for gaps in (f"E2:{columns[-1]}2", page.down("D")):
        page.highlight(gaps, "IF(ISNUMBER({}),ABS({})>=0.5,FALSE)", "doubtful")


def _convergence(book: Book) -> None:
    columns = [(8, "count"), (8, "count"), (14, "centre"), (28, "decimal"), (28, "decimal")]
    page = Page(book, tr("Convergence"), tr("Convergence"), columns)
    page.put("D1", "=traced_sex", "title")
    page.note(2, tr("As in the paper, this log stops when no total is off by more than 0.05."))
    page.style("B4:E4", "header")
    page.style("C4", "header centre")
    page.spill(f"A4:E{4 + 2 * MAX_CYCLES}", f"IPF_REPORT({_RAKING},0.05)", "header")
    page.sheet.freeze_panes(4, 0)
    page.print_down_to("6+COUNT(A:A)")
    page.sheet.set_portrait()


def _settings(settings: Page) -> None:
    areas.years_of_counts(settings, 5, 1991, 2000)
    settings.name("count_years", "B5:B6")
    settings.put("A4:G4", " ", "quiet", "example_note")
    settings.setting(7, tr("Target year"), "target_year", 2010)
    settings.setting(
        8,
        tr("Sex to retrace in the steps"),
        "traced_sex",
        tr("Men"),
        [tr(label) for label in _SEXES.values()],
    )
    labels, last = [tr(label) for label in _SEXES.values()], 10 + MOST_GROUPS
    settings.put("A9", tr("The parent in the target year"), "section")
    settings.header("A10", [tr("Age group"), *labels], text_columns=1)
    settings.style(f"A11:A{last}", "input")
    settings.style(f"B11:C{last}", "input count")
    settings.column("A11", _EXAMPLE_AGES, "input")
    settings.name("age_groups", f"A11:A{last}")
    settings.validate(f"B11:C{last}")
    for sex, column, ages in zip(_SEXES, "BC", printed.BELO_HORIZONTE_AGES, strict=True):
        settings.column(f"{column}11", ages, "input count")
        settings.name(f"{sex}_age_totals", f"{column}11:{column}{last}")
    settings.sheet.set_portrait()


def _checks(lists: Page, settings: Page, data: list[Page]) -> Iterator[Check]:
    """Of the data, for the method chosen on the first sheet."""
    lists.put("T1", f"=COUNT({now('area_targets')})>0", name="has_targets")
    fatal = roll.unreadable(data, [*_COUNTS, "area_targets"], "A")
    yield roll.data_checks(lists, fatal, roll.doubtful(_COUNTS, excused=roll.WAS_LOADED))
    yield MEMORY.check(settings, 31)
    for sex in _SEXES:
        by_cohorts = _cohort_check(sex, f"{sex}_data_status", "data")
        by_paper = checks.of_call("", "", *_consistency_call(sex), about="data").formula
        adopted = f"IF({_BY_COHORTS},{by_cohorts.formula},{by_paper})"
        yield replace(by_cohorts, formula=adopted).after("data_status")
    yield checks.of_sources()


def _totals(book: Book, data: list[Page]) -> None:
    page = Page(book, tr("Totals"), tr("Both sexes"), [areas.NAMES, *[(16, "count")] * 6])
    page.note(
        2,
        tr("About 8 areas in 10 should fall between low and high, if the parent's total is right."),
    )
    labels = [tr("Logistic"), tr("Cohorts"), tr("Low"), tr("High")]
    page.table_header([tr("Area"), "=earlier_year", "=later_year", *labels])
    page.put("D3", "=target_year", "section")
    areas.names_column(page)
    for sex, sheet in zip(_SEXES, data, strict=True):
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


def _bar(table: str, group: int, sign: str) -> str:
    is_spare = f'OR({group}>COLUMNS({table}),INDEX(men_age_totals,{group})="")'
    return f'IF({is_spare},"",{sign}SUM(INDEX({table},chosen_row,{group})))'


def _pyramid(start: Page) -> None:
    def ages(column: str) -> str:
        return f"{column}{_FIRST_AGE}:{column}{_LAST_AGE}"

    methods, top = [tr("Logistic-Consistency"), tr("Cohorts")], _FIRST_AGE - 1
    start.put("A4", tr("Method"), "bold")
    start.put("B4:D4", methods[0], "input", "chosen_method")
    start.validate("B4", methods)
    start.put("K4", f"=chosen_method={quoted(methods[1])}", name=_BY_COHORTS)
    start.put("A5", '=shown_area&", "&target_year', "section")
    start.header(f"A{top}", [tr("Age group"), *map(tr, _SEXES.values())], text_columns=1)
    start.column(f"A{_FIRST_AGE}", _AGE_HEADERS)
    start.put(f"A{_LAST_AGE + 1}", tr("Total"), "bold")
    bars = []
    for index, (sex, column, sign) in enumerate(zip(_SEXES, "BC", ("-", ""), strict=True)):
        cells = (
            f"=IF({_BY_COHORTS},{_bar(f'{sex}_cohorts', n, sign)},"
            f"{_bar(f'{sex}_projected', n, sign)})"
            for n in range(1, MOST_GROUPS + 1)
        )
        start.column(f"{column}{_FIRST_AGE}", cells, "unsigned")
        start.put(f"{column}{_LAST_AGE + 1}", f"={sign}SUM({ages(column)})", "bold count")
        look = {"fill": {"color": SERIES_COLOURS[index]}, "gap": 15, "overlap": 100}
        bars.append(charts.series(start, f"{column}{top}", ages("A"), ages(column), **look))
    title = tr("Population pyramid")
    charts.place(start, "E4", "bar", title, bars, (410, 440), {"num_format": "#,##0;#,##0"})


def _against_time(start: Page) -> None:
    """From hidden cells. With all areas shown, the range closes on the parent's total."""
    labels = [tr("Counts"), "", tr("Logistic-Consistency"), tr("Cohorts"), tr("80% range"), ""]
    start.column("M1", labels)
    start.column("N1", ["=earlier_year", "=later_year", *["=target_year"] * 4])
    for row in range(1, 7):
        whole, own = (
            f"SUM(INDEX(area_totals,0,{min(row, 4)}))",
            answer.of_chosen("area_totals", row),
        )
        start.label(f"O{row}", f"=IF(chosen_row=0,{whole},{own})", "count")
    start.hide("M:O")
    logistic, cohorts, low, high = (Track(f"M{n}", f"N{n}", f"O{n}") for n in range(3, 7))
    counts = [Track("M1", "N1:N2", "O1:O2")]
    answer.against_time(start, "O2", counts, [cohorts, logistic], (low, high), (402, 440))
