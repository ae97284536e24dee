"""The sheets with the population of each year of the plan: as adopted, and by every curve."""

from collections.abc import Sequence
from dataclasses import dataclass

from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Book, Page
from xlproj.books.kit.sentences import number, sentence
from xlproj.books.templates.town import curves
from xlproj.books.templates.town.counts import LONGEST_HORIZON, PLAN_YEARS
from xlproj.books.templates.town.workings import Workings, at
from xlproj.language import tr
from xlproj.xlsx.addresses import column_letters

LAST_ROW = FIRST_ROW + LONGEST_HORIZON


@dataclass(frozen=True)
class Column:
    """In ``formula``, ``{n}`` is the year's place, and ``{name}`` that column's cell."""

    name: str
    label: str
    formula: str
    look: str = "count"
    width: int = 13


def table(page: Page, columns: Sequence[Column]) -> None:
    """A row for each year of the plan. Each column is given its name."""
    letters = {x.name: column_letters(n) for n, x in enumerate(columns, 1)}
    page.table_header([x.label for x in columns])
    for n, row in enumerate(range(FIRST_ROW, LAST_ROW + 1), 1):
        cells = {name: f"{letter}{row}" for name, letter in letters.items()}
        for x in columns:
            page.label(cells[x.name], "=" + x.formula.format(n=n, before=n - 1, **cells), x.look)
    for name, letter in letters.items():
        page.name(name, page.down(letter, LAST_ROW))
    page.sheet.set_portrait()


def _adopted_columns() -> list[Column]:
    def rounded(row: str) -> str:
        return f'IF(ISNUMBER({at(row, "{n}")}),ROUND({at(row, "{n}")},0),"")'

    urban = f"ROUND({{plan_population}}*{at('urban_shares', '{n}')},0)"
    growth = f"{at('all_people', '{n}')}/{at('all_people', '{before}')}-1"
    year = 'IF(has_years,IF(first_year+{before}>last_year,"",first_year+{before}),"")'
    return [
        Column("plan_years", tr("Year"), year, "year left", 9),
        Column("plan_population", tr("Population"), rounded("all_people"), "bold count", 14),
        Column("lows", tr("Low"), rounded("all_lows")),
        Column("highs", tr("High"), rounded("all_highs")),
        Column("plan_urban", tr("Urban"), f'IF(AND(has_split,{{plan_population}}<>""),{urban},"")'),
        Column("plan_rural", tr("Rural"), 'IF({plan_urban}="","",{plan_population}-{plan_urban})'),
        Column(
            "plan_growth",
            tr("Growth"),
            f'IF(OR({{n}}=1,{{plan_population}}=""),"",{growth})',
            "rate",
        ),
    ]


def adopted_page(book: Book) -> Page:
    columns = _adopted_columns()
    widths = [(x.width, x.look) for x in columns]
    plan = Page(book, tr("Year by year"), tr("Adopted population, year by year"), widths)
    plan.put("A2", "=" + subtitle(), "section")
    plan.note(
        3,
        tr(
            "Low and high are the range of the damped trend, widened to hold the adopted curve. It"
            " aims at 8 towns in 10. Drawn from 1991, 2000 and 2010, it held 88% of Brazil's"
            " municipalities in 2022. Urban and rural keep a fading part of their shares' trend."
        ),
    )
    table(plan, columns)
    plan.name("results_plan", f"A{HEADER_ROW}:G{LAST_ROW}")
    plan.one_page(f"A1:G{LAST_ROW}")
    return plan


def subtitle() -> str:
    through = sentence(tr(", through the official estimate of {year}"), year="official_year")
    value = f'IF(ABS(adopted)<1,{number("100*adopted", 2)}&"%",{number("adopted")})'
    own = f'IF(ISNUMBER(adopted)," ("&{value}&")","")'
    return f'town&": "&curve_label&{own}&IF(is_carried,{through},"")'


def urban_shares(work: Workings) -> None:
    """The blend moves the two parts' shares, whatever their total. One census gives one share."""
    work.array("split_totals", 'IF(ISNUMBER(planned_years),last_count,"")', 1, PLAN_YEARS)
    blend = "BLEND_PROJECT(split_counts,split_years,planned_years,split_totals)"
    parts = work.array(
        "split_parts", f'IF(AND(has_split,COUNT(split_years)>1),{blend},"")', 2, PLAN_YEARS
    )
    urban = parts._replace(bottom=parts.top)
    only = f"IFERROR({at('split_urban', 1)}/({at('split_urban', 1)}+{at('split_rural', 1)}),0)"
    moving = f'IF(ISNUMBER({urban}),{urban}/last_count,"")'
    work.array(
        "urban_shares",
        f"IF(ISNUMBER(planned_years)*(COUNT(split_years)=1),{only},{moving})",
        1,
        PLAN_YEARS,
    )


def curves_page(book: Book) -> Page:
    labels = [*curves.labels()[:-1], "=state_label"]
    columns = [(6, "year left"), *[(11, "count")] * len(labels)]
    page = Page(book, tr("Curves"), tr("Every curve, year by year"), columns)
    page.put("A2", '=town&""', "section")
    page.note(
        3,
        tr(
            "From the counts alone, with no official estimate and no adopted saturation or rate. A"
            " curve stops where it would fall below zero. The sheet Study says why one is missing."
        ),
    )
    page.table_header([tr("Year"), *labels])
    page.sheet.set_row(HEADER_ROW - 1, 47)
    last = column_letters(len(columns))
    page.spill(page.down("A", LAST_ROW), "TRANSPOSE(planned_years)")
    page.spill(page.down(f"B:{last}", LAST_ROW), "TRANSPOSE(planned_curves)", "count")
    page.name("results_curves", f"A{HEADER_ROW}:{last}{LAST_ROW}")
    page.sheet.set_portrait()
    page.one_page(f"A1:{last}{LAST_ROW}")
    return page
