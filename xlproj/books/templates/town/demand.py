"""The sheet Demand: the assumptions, the present capacity, and the year in which it runs out."""

from dataclasses import dataclass

from xlproj.books.kit import timeline
from xlproj.books.kit.pages import Book, Page
from xlproj.books.kit.sentences import number, sentence
from xlproj.books.kit.timeline import Track
from xlproj.books.templates.town import assumptions, flows
from xlproj.books.templates.town.counts import PLAN_YEARS
from xlproj.books.templates.town.workings import Trouble, Workings, at
from xlproj.language import N_, tr
from xlproj.xlsx.text import quoted

_ASSUMPTIONS_ROW = 5
_CHART_YEARS = 17
ENDS = {"adopted": N_("Adopted"), "high": N_("High"), "low": N_("Low")}


@dataclass(frozen=True)
class Capacity:
    """``demand`` is the column of the sheet Flows that it must meet."""

    name: str
    label: str
    demand: str

    def runs_out(self, end: str) -> str:
        return f"{self.name}_runs_out" + ("" if end == "adopted" else f"_{end}")

    def short_years(self, end: str) -> str:
        return f"short_of_{self.name}_{end}"


CAPACITIES = (
    Capacity("water_capacity", N_("Water produced, for the peak day (L/s)"), "water_day_flow"),
    Capacity("storage_capacity", N_("Storage (m³)"), "storage_volume"),
    Capacity("sewage_capacity", N_("Sewage treated, for the mean flow (L/s)"), "sewage_mean_flow"),
)


def page(book: Book) -> Page:
    columns = [(width, "text") for width in (39, 11, 11, 12, 21, 61)]
    return Page(book, tr("Demand"), tr("Demand for water and sewerage"), columns)


def write(demand: Page, work: Workings) -> None:
    """Defines ``demand_fault``, with which there are no flows."""
    work.first_trouble("demand_fault", [*assumptions.faults(), *map(_fault, CAPACITIES)])
    assumptions.yearly_steps(work)
    _answer(demand)
    row = assumptions.write(demand, _ASSUMPTIONS_ROW) + 1
    demand.note(
        row,
        tr(
            "Each moves in a straight line to its target, if it has one, and then stays. With no"
            " target year, it arrives in the plan's last. Coverage is of the urban population, or"
            " of the whole town where there is no split. The sheet Flows has every year."
        ),
        "A:E",
    )
    for end in ("high", "low"):
        _at_an_end(work, end)
    last_row = _capacities(demand, work, row + 1)
    _chart(demand, work)
    demand.one_page(f"A1:F{last_row + 2}")


def _fault(x: Capacity) -> Trouble:
    text = tr("{label}: type a number above zero, or leave it blank.", label=tr(x.label))
    return f'IF(ISNUMBER({x.name}),{x.name}<=0,{x.name}<>"")', quoted(text)


def at_horizon(column: str) -> str:
    return f"INDEX({column},last_year-first_year+1,1)"


def _answer(demand: Page) -> None:
    words = sentence(
        tr("{town} in {year}: {water} L/s of water and {sewage} L/s of sewage at the peak hour."),
        town="town",
        year="last_year",
        water=number(at_horizon("water_peak_flow"), 1),
        sewage=number(at_horizon("sewage_peak_flow"), 1),
    )
    nothing = quoted(tr("No result: see the line below."))
    demand.put("A2:F2", f'=IF(AND(has_result,demand_fault="OK"),{words},{nothing})', "answer")
    demand.sheet.set_row(1, 21)


def _at_an_end(work: Workings, end: str) -> None:
    """The three demands, had the town the population at that end of its range."""
    people = f"people_covered*{end}s/plan_population"
    cells = {f"yearly_{name}": f"yearly_{name}" for name in assumptions.ASSUMPTIONS}
    for system, served in flows.SERVED.items():
        cells[f"{system}_served"] = served.format(people_covered=people, **cells)
    day = f"day_peak*{flows.MEAN_WATER.format(**cells)}"
    demands = {
        "water_day_flow": day,
        "storage_volume": flows.STORAGE.format(water_day_flow=day),
        "sewage_mean_flow": f"{flows.DOMESTIC_SEWAGE.format(**cells)}+infiltration_flow",
    }
    for name, formula in demands.items():
        known = f'IF(ISNUMBER(people_covered)*ISNUMBER({end}s),{formula},"")'
        work.array(f"{name}_{end}", f"TRANSPOSE({known})", 1, PLAN_YEARS)


def _capacities(demand: Page, work: Workings, top: int) -> int:
    """Returns the last row."""
    demand.put(
        f"C{top}:E{top}", tr("Runs out in, with the population"), "quiet small left indented"
    )
    labels = [tr("Present capacity (optional)"), "", *(tr(x) for x in ENDS.values())]
    demand.header(f"A{top + 1}", labels, text_columns=1)
    later = sentence(tr("after {year}"), year="last_year")
    already = quoted(tr("already"))
    for row, x in enumerate(CAPACITIES, top + 2):
        demand.put(f"A{row}", tr(x.label))
        demand.put(f"B{row}", None, "input decimal", x.name)
        demand.validate(f"B{row}")
        for column, end in zip("CDE", ENDS, strict=True):
            values = f"TRANSPOSE({x.demand})" if end == "adopted" else f"{x.demand}_{end}"
            short = x.short_years(end)
            is_short = f"ISNUMBER({values})*({values}>N({x.name}))"
            work.array(short, f'IF({is_short},planned_years,"")', 1, PLAN_YEARS)
            year = (
                f"IF(COUNT({short})=0,{later},IF(MIN({short})=first_year,{already},MIN({short})))"
            )
            own = x.demand if end == "adopted" else values
            is_known = f"AND(ISNUMBER({x.name}),has_result,COUNT({own})>0)"
            demand.label(f"{column}{row}", f'=IF({is_known},{year},"")', "bold right")
            demand.name(x.runs_out(end), f"{column}{row}")
    return row


def _chart(demand: Page, work: Workings) -> None:
    """The peak day's water, at evenly spaced years."""
    places = [
        f"1+ROUND((last_year-first_year)*{n}/{_CHART_YEARS - 1},0)" for n in range(_CHART_YEARS)
    ]
    work.row("demand_places", (f"IF(has_years,{x},1)" for x in places))
    work.array("demand_years", "IF(has_years,first_year,0)+demand_places-1", 1, _CHART_YEARS)
    capacity = quoted(tr("Present capacity"))
    rows = {
        "adopted": (quoted(tr("Adopted")), "INDEX(water_day_flow,{},1)"),
        "high": (quoted(tr("High")), at("water_day_flow_high", "{}")),
        "low": (quoted(tr("Low")), at("water_day_flow_low", "{}")),
        "capacity": (
            f"IF(ISNUMBER(water_capacity),{capacity},{quoted(tr('No capacity given'))})",
            "water_capacity",
        ),
    }
    lines = []
    for name, (label, value) in rows.items():
        cells = (value.format(at("demand_places", n)) for n in range(1, _CHART_YEARS + 1))
        work.row(f"drawn_{name}", (f'IF(ISNUMBER({x}),{x},"")' for x in cells))
        lines.append(Track(label, "demand_years", f"drawn_{name}", _CHART_YEARS))
    # After the first year, so that each line starts from its own first point.
    latest = f"{at('demand_years', 1)}+0.5", at("drawn_adopted", 1)
    data = timeline.series(work.page, "IA", latest=latest, counts=[], lines=lines)
    timeline.place(demand, "F4", (430, 420), data, tr("Water on the peak day (L/s)"))
