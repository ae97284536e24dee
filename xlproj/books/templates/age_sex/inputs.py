"""The sheets that are filled in: the settings, and the counts of each sex."""

import numpy as np

from xlproj.books.kit.pages import HEADER_ROW, Book, Page, now, or_blank, typed, where
from xlproj.books.templates import areas, printed
from xlproj.books.templates.memory import Memory
from xlproj.language import N_, tr
from xlproj.xlsx.addresses import MAX_ROW
from xlproj.xlsx.text import quoted

SEXES = {"men": N_("Men"), "women": N_("Women")}
_EXAMPLE_AGES = [*(f"{age}-{age + 4}" for age in range(0, 80, 5)), "80+"]
MOST_GROUPS = 19
"""Up to 90 and over, as in IBGE's projections."""
AGE_HEADERS = ["=" + or_blank(f"INDEX(age_groups,{n})") for n in range(1, MOST_GROUPS + 1)]
AGE_STYLE = [(11, "count")] * MOST_GROUPS
COUNTS = ["men_earlier", "men_seed", "women_earlier", "women_seed"]
MEMORY = Memory(
    "area_names",
    [*COUNTS, "men_earlier_ages", "women_earlier_ages", "area_targets"],
    "area_codes",
    "count_years",
    read=typed,
)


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


def row_sums(table: str) -> str:
    return f"MMULT(IF(ISNUMBER({table}),{table},0),TRANSPOSE(COLUMN({table})^0))"


def counts_sheet(book: Book, index: int, sex: str) -> Page:
    label = tr(SEXES[sex])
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
    page.table_header([tr("Area"), "=earlier_year", *AGE_HEADERS])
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
        where(f'{typed(f"{sex}_earlier")}<>""', row_sums(typed(f"{sex}_seed"))),
    )
    total = f"SUM({sex}_age_totals)"
    counts = f"{now(f'{sex}_earlier')},{page.down('X')}"
    arguments = f'{counts},earlier_year,later_year,target_year,{total},,"unit"'
    page.spill(page.down("Y"), f"LOGISTIC_PROJECT({arguments})", name=f"{sex}_area_totals")
    arguments = f"{page.down('W:X')},W{HEADER_ROW}:X{HEADER_ROW},target_year,{total}"
    page.spill(page.down("Z"), f"BLEND_PROJECT({arguments})", name=f"{sex}_blend_totals")
    areas.sums_above(page, [*"BCDEFGHIJKLMNOPQRSTUWXYZ"])
    return page


def earlier_ages(book: Book, index: int, sex: str) -> None:
    label = tr("{sex}, earlier", sex=tr(SEXES[sex]))
    title = tr("{sex}: the earlier count by age (optional)", sex=tr(SEXES[sex]))
    page = Page(book, label, title, [areas.NAMES, *[(11, "typed count")] * MOST_GROUPS])
    page.note(
        2,
        tr(
            "With these, the projection by cohorts learns how each area's cohorts changed. They are"
            " used only while each row sums to that area's earlier total, within 2%."
        ),
    )
    page.table_header([tr("Area"), *AGE_HEADERS])
    page.put("B3", "=earlier_year", "section left")
    areas.names_column(page)
    totals, later = map(np.array, _made_up_counts(index))
    younger = later * np.exp(-0.04 * np.arange(len(_EXAMPLE_AGES)))
    counts = np.rint(younger * (totals / younger.sum(axis=1))[:, None]).astype(int)
    page.entries(f"{sex}_earlier_ages", page.down("B:T"), map(tuple, counts.tolist()))
    areas.sums_above(page, [*"BCDEFGHIJKLMNOPQRST"])
    given, sums = typed(f"{sex}_earlier"), row_sums(typed(f"{sex}_earlier_ages"))
    given = f"IF(ISNUMBER({given}),{given},0)"
    misses = f"SUM(--(ABS({sums}-{given})>0.02*{given}))"
    ages, people = now(f"{sex}_earlier_ages"), now(f"{sex}_earlier")
    fits = f"AND({misses}=0,SUM({ages})<1.02*SUM({people}))"
    page.spill("V1", f"IF(has_targets,COUNT({ages})>0,{fits})")
    page.name(f"{sex}_learns", "V1")
    page.hide("V:V")
    unused = quoted(tr("Not used: the rows miss their totals."))
    page.label("D3", f'=IF(OR({sex}_learns,COUNT({ages})=0),"",{unused})', "section")


def fill_settings(settings: Page) -> None:
    areas.years_of_counts(settings, 5, 1991, 2000)
    settings.name("count_years", "B5:B6")
    settings.put("A4:G4", " ", "quiet", "example_note")
    settings.setting(7, tr("Target year"), "target_year", 2010)
    settings.setting(
        8,
        tr("Sex to retrace in the steps"),
        "traced_sex",
        tr("Men"),
        [tr(label) for label in SEXES.values()],
    )
    labels, last = [tr(label) for label in SEXES.values()], 10 + MOST_GROUPS
    settings.put("A9", tr("The parent in the target year"), "section")
    settings.header("A10", [tr("Age group"), *labels], text_columns=1)
    settings.style(f"A11:A{last}", "input")
    settings.style(f"B11:C{last}", "input count")
    settings.column("A11", _EXAMPLE_AGES, "input")
    settings.name("age_groups", f"A11:A{last}")
    settings.validate(f"B11:C{last}")
    for sex, column, ages in zip(SEXES, "BC", printed.BELO_HORIZONTE_AGES, strict=True):
        settings.column(f"{column}11", ages, "input count")
        settings.name(f"{sex}_age_totals", f"{column}11:{column}{last}")
    settings.sheet.set_portrait()
