"""The first sheet: one area's pyramid, and its total against time."""

from xlproj.books.kit import charts
from xlproj.books.kit.pages import Page
from xlproj.books.kit.style import SERIES_COLOURS
from xlproj.books.kit.timeline import Track
from xlproj.books.templates import answer
from xlproj.books.templates.age_sex.inputs import AGE_HEADERS, MOST_GROUPS, SEXES
from xlproj.language import tr
from xlproj.xlsx.text import quoted

_FIRST_AGE, _LAST_AGE = 7, 6 + MOST_GROUPS


def _bar(table: str, group: int, sign: str) -> str:
    cells = f"INDEX({table},chosen_row,{group})"
    return f'IF(COUNT({cells})=0,"",{sign}SUM({cells}))'


def pyramid(start: Page) -> None:
    def ages(column: str) -> str:
        return f"{column}{_FIRST_AGE}:{column}{_LAST_AGE}"

    methods, top = [tr("Logistic-Consistency"), tr("Cohorts")], _FIRST_AGE - 1
    start.put("A4", tr("Method adopted"), "bold")
    start.put("B4:D4", methods[0], "input", "chosen_method")
    start.validate("B4", methods)
    by_paper, by_cohorts = (f"chosen_method={quoted(x)}" for x in methods)
    is_paper = f'OR({by_paper},chosen_method="")'
    start.label("K4", f'=IF({by_cohorts},TRUE,IF({is_paper},FALSE,""))', "")
    start.name("cohorts_adopted", "K4")
    start.put("A5", '=shown_area&", "&target_year', "section")
    start.header(f"A{top}", [tr("Age group"), *map(tr, SEXES.values())], text_columns=1)
    start.column(f"A{_FIRST_AGE}", AGE_HEADERS)
    start.put(f"A{_LAST_AGE + 1}", tr("Total"), "bold")
    bars = []
    for index, (sex, column, sign) in enumerate(zip(SEXES, "BC", ("-", ""), strict=True)):
        cells = (
            f"=IFERROR(IF(cohorts_adopted,{_bar(f'{sex}_cohorts', n, sign)},"
            f'{_bar(f"{sex}_projected", n, sign)}),"")'
            for n in range(1, MOST_GROUPS + 1)
        )
        start.column(f"{column}{_FIRST_AGE}", cells, "unsigned")
        start.put(f"{column}{_LAST_AGE + 1}", f"={sign}SUM({ages(column)})", "bold count")
        look = {"fill": {"color": SERIES_COLOURS[index]}, "gap": 15, "overlap": 100}
        bars.append(charts.series(start, f"{column}{top}", ages("A"), ages(column), **look))
    title = tr("Population pyramid")
    charts.place(start, "E4", "bar", title, bars, (410, 440), {"num_format": "#,##0;#,##0"})


def against_time(start: Page) -> None:
    """From hidden cells. With all areas shown, the range closes on the parent's total."""
    labels = [tr("Counts"), "", tr("Logistic-Consistency"), tr("Cohorts"), tr("80% range"), ""]
    start.column("M1", labels)
    start.column("N1", ["=earlier_year", "=later_year", *["=target_year"] * 4])
    for row in range(1, 7):
        column = f"INDEX(area_totals,0,{min(row, 4)})"
        whole, own = f'IF(COUNT({column})=0,"",SUM({column}))', answer.of_chosen("area_totals", row)
        start.label(f"O{row}", f"=IF(chosen_row=0,{whole},{own})", "count")
    start.hide("M:O")
    logistic, cohorts, low, high = (Track(f"M{n}", f"N{n}", f"O{n}") for n in range(3, 7))
    counts = [Track("M1", "N1:N2", "O1:O2")]
    answer.against_time(start, "O2", counts, [cohorts, logistic], (low, high), (402, 440))
