"""The sheet to paste into a plan: the study in words and short tables, which follow the inputs."""

from collections.abc import Sequence
from typing import Any

from xlproj.books.kit import timeline
from xlproj.books.kit.pages import Book, Page
from xlproj.books.kit.sentences import sentence
from xlproj.books.templates.town import assumptions, demand, paragraphs, study
from xlproj.books.templates.town.counts import MILESTONES, MOST_COUNTS
from xlproj.books.templates.town.curves import NUMBER, labels
from xlproj.books.templates.town.workings import Workings, at
from xlproj.functions.curves import CURVES
from xlproj.language import tr
from xlproj.xlsx.addresses import column_letters
from xlproj.xlsx.text import quoted

_COLUMNS = [column_letters(n) for n in range(2, 2 + MILESTONES)]
_RIGHT = _COLUMNS[-1]
_LINE_HEIGHT = 15


def page(book: Book) -> Page:
    columns = [(29, "text"), *[(10, "text")] * MILESTONES]
    return Page(book, tr("For the plan"), "", columns)


def write(page: Page, work: Workings, chart: Sequence[dict[str, Any]]) -> None:
    _own_words(page)
    text = _Text(page)
    page.put("A1", "=" + sentence(tr("Population and demand: {town}"), town="town"), "title")
    warning = sentence(tr("To settle before use. {status}"), status="status")
    page.put(f"A2:{_RIGHT}2", f'=IF(trouble_count=0," ",{warning})', "alarm small middle")
    page.sheet.set_row(1, 25)
    _counts(text, work)
    _curves(text)
    text.section(tr("3. The adopted projection"))
    text.paragraph(paragraphs.choice(), 4, "plan_choice")
    text.paragraph(paragraphs.official(), 2, "plan_official")
    text.paragraph(paragraphs.likely_range(), 3, "plan_range")
    text.row += 1
    page.sheet.set_row(text.row - 1, 300)
    timeline.place(page, f"A{text.row}", (800, 380), chart)
    page.sheet.set_h_pagebreaks([text.row])
    _population(text)
    _assumptions(text)
    _demand(text)
    page.name("results_chapter", printed := f"A1:{_RIGHT}{text.row}")
    page.sheet.set_portrait()
    page.sheet.print_area(printed)


def _own_words(page: Page) -> None:
    """Beside the printed page."""
    page.sheet.set_column("K:K", 48)
    inputs = {
        "counts_source": tr("Source of the counts"),
        "official_source": tr("Source of the official estimate"),
        "reason_for_curve": tr("Your reason for the adopted curve (optional)"),
    }
    for row, (name, label) in zip((3, 6, 9), inputs.items(), strict=True):
        page.put(f"K{row}", label, "bold")
        page.put(f"K{row + 1}", None, "input middle", name)


class _Text:
    """Writes down the page. ``row`` is the last one used."""

    def __init__(self, page: Page) -> None:
        self.page, self.row = page, 1

    def section(self, title: str) -> None:
        self.row += 2
        self.page.put(f"A{self.row}", title, "section")

    def paragraph(self, formula: str, lines: int, name: str = "") -> None:
        self.row += 1
        cells = f"A{self.row}:{_RIGHT}{self.row}"
        self.page.put(cells, f'=IFERROR({formula}," ")', "middle left", name)
        self.page.sheet.set_row(self.row - 1, lines * _LINE_HEIGHT + 3)

    def line(self, label: str, formulas: Sequence[str], look: str) -> None:
        """A row of a table. It is the header if ``look`` says so."""
        self.row += 1
        self.page.label(f"A{self.row}", label, "header left" if look == "header" else "")
        for column, formula in zip(_COLUMNS, formulas, strict=False):
            self.page.label(f"{column}{self.row}", formula and "=" + formula, look)

    def by_milestone(self, label: str, column: str, look: str) -> None:
        years = [at("milestones", n) for n in range(1, MILESTONES + 1)]
        cells = [f'IF({x}="","",INDEX({column},{x}-first_year+1,1))' for x in years]
        self.line(label, cells, look)


def _if_any(values: str, label: str) -> str:
    return f'=IF(COUNT({values})>0,{quoted(label)},"")'


def _counts(text: _Text, work: Workings) -> None:
    """The table has the latest counts, and the paragraph any that it has no room for."""
    work.cell("counts_before", f"MAX(0,COUNT(town_years)-{MILESTONES})")
    places = [f"counts_before+{n}" for n in range(1, MILESTONES + 1)]

    def known(name: str, place: str, value: str = "{}") -> str:
        return f'IF(ISNUMBER({at(name, place)}),{value.format(at(name, place))},"")'

    text.section(tr("1. The counts"))
    text.paragraph(paragraphs.counts(MOST_COUNTS - MILESTONES), 2, "plan_counts")
    text.line(tr("Year"), [known("town_years", x, "INT({})") for x in places], "header")
    text.line(tr("Population"), [known("town_counts", x) for x in places], "count")
    rates = [known("town_counts_rates", x, "EXP({})-1") for x in places[:-1]]
    text.line(tr("Yearly growth"), ["", *rates], "rate")
    urban = [known("town_urban", x) for x in places]
    text.line(_if_any("town_urban", tr("Urban")), urban, "count")
    rural = [known("town_urban", x, at("town_counts", x) + "-{}") for x in places]
    text.line(_if_any("town_urban", tr("Rural")), rural, "count")


def _curves(text: _Text) -> None:
    page = text.page
    text.section(tr("2. The curves tried"))
    text.paragraph(paragraphs.curves(), 2)
    text.line(tr("Curve"), [*[""] * 5, '"R²"', quoted(tr("Miss")), "last_year"], "header")
    page.put(f"B{text.row}", tr("Equation"), "header left")
    for key, label in zip(CURVES, labels(), strict=False):
        curve, remark = NUMBER[key], study.remark(key)
        value = study.value_in(curve, "last_year")
        stopped = (
            f'IF(AND({value}="",{at("equations", curve)}<>""),{quoted(tr("below zero"))},{value})'
        )
        text.line(label, [], "")
        equation = f'=IF({at("equations", curve)}="",{remark}&" ",{at("equations", curve)})'
        page.put(f"B{text.row}:F{text.row}", equation, "left")
        cells = study.measure(curve, 3), study.measure(curve, 4), stopped
        for column, cell, look in zip(
            "GHI", cells, ("precise", "signed", "count right"), strict=True
        ):
            page.label(f"{column}{text.row}", "=" + cell, look)
    text.line("=state_label", [*[""] * 7, study.value_in(NUMBER["state"], "last_year")], "count")


def _population(text: _Text) -> None:
    text.row -= 1
    text.section(tr("4. Population"))
    text.paragraph(paragraphs.parts(), 3)
    text.by_milestone(tr("Year"), "plan_years", "header")
    text.by_milestone(tr("Population"), "plan_population", "bold count")
    text.by_milestone(tr("Low end of the range"), "lows", "count")
    text.by_milestone(tr("High end of the range"), "highs", "count")
    text.by_milestone(_if_any("plan_urban", tr("Urban")), "plan_urban", "count")
    text.by_milestone(_if_any("plan_urban", tr("Rural")), "plan_rural", "count")


def _assumptions(text: _Text) -> None:
    text.section(tr("5. Assumptions"))
    text.paragraph(paragraphs.method_of_demand(), 4)
    label, *columns = assumptions.header()
    text.line(label, ["", *map(quoted, columns), *[""] * 4], "header")
    for x in assumptions.ASSUMPTIONS.values():
        text.line(tr(x.label), [], "")
        cells = [(f"N({x.first})", x.look), ("", ""), ("", ""), (x.remark, "quiet small indented")]
        if x.moves:
            cells[1] = f'IF({x.target}="","",{x.target})', x.look
            cells[2] = f'IF({x.target}="","",{x.year})', "year"
        for column, (cell, look) in zip("CDEF", cells, strict=True):
            text.page.label(f"{column}{text.row}", cell and "=" + cell, look)


def _demand(text: _Text) -> None:
    text.section(tr("6. Demand"))
    text.by_milestone(tr("Year"), "plan_years", "header")
    rows = (
        (tr("Households"), "households", "count"),
        (tr("People served with water"), "water_served", "count"),
        (tr("Water, mean (L/s)"), "water_mean_flow", "decimal"),
        (tr("Water, peak day (L/s)"), "water_day_flow", "decimal"),
        (tr("Water, peak hour (L/s)"), "water_peak_flow", "bold decimal"),
        (tr("Storage (m³)"), "storage_volume", "count"),
        (tr("People served with sewers"), "sewer_served", "count"),
        (tr("Sewage, mean (L/s)"), "sewage_mean_flow", "decimal"),
        (tr("Sewage, peak hour (L/s)"), "sewage_peak_flow", "bold decimal"),
    )
    for row in rows:
        text.by_milestone(*row)
    text.row += 1
    for capacity in demand.CAPACITIES:
        text.paragraph(paragraphs.capacity(capacity), 2)
