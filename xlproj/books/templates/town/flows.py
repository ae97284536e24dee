"""The demand for water and sewerage in each year of the plan, in plain formulas."""

from dataclasses import replace

from xlproj.books.kit.pages import HEADER_ROW, Book, Page
from xlproj.books.templates.town import yearly
from xlproj.books.templates.town.assumptions import ASSUMPTIONS
from xlproj.books.templates.town.yearly import LAST_ROW, Column
from xlproj.language import tr
from xlproj.xlsx.addresses import column_letters

SECONDS_A_DAY = 86_400

# As in ``Column.formula``. The capacity's range puts other populations into the same formulas.
SERVED = {
    "water": "{people_covered}*{yearly_water_coverage}",
    "sewer": "{people_covered}*{yearly_sewer_coverage}",
}
MEAN_WATER = (
    "({water_served}+{yearly_floating_people})*{yearly_use_per_head}/(1-{yearly_loss_rate})"
    f"/{SECONDS_A_DAY}"
)
DOMESTIC_SEWAGE = (
    "return_rate*({sewer_served}+{yearly_floating_people})*{yearly_use_per_head}"
    f"/{SECONDS_A_DAY}"
)
STORAGE = f"storage_share*{{water_day_flow}}*{SECONDS_A_DAY}/1000"


def _moving(name: str, label: str, width: int = 9) -> Column:
    x = ASSUMPTIONS[name]
    return Column(f"yearly_{name}", label, x.in_year("{flow_years}"), x.look, width)


def _flow(name: str, label: str, formula: str, look: str = "decimal") -> Column:
    return Column(name, label, formula, look, 9)


def _water() -> list[Column]:
    return [
        _moving("people_per_household", tr("Household size"), 9),
        Column(
            "households",
            tr("Households"),
            "{people_covered}/{yearly_people_per_household}",
            width=10,
        ),
        _moving("water_coverage", tr("Coverage"), 8),
        Column("water_served", tr("People served"), SERVED["water"], width=10),
        _moving("floating_people", tr("Floating"), 9),
        _moving("use_per_head", tr("Use (L a day)")),
        _moving("loss_rate", tr("Losses"), 7),
        _flow("water_mean_flow", tr("Mean (L/s)"), MEAN_WATER),
        _flow("water_day_flow", tr("Peak day (L/s)"), "day_peak*{water_mean_flow}"),
        _flow(
            "water_peak_flow", tr("Peak hour (L/s)"), "hour_peak*{water_day_flow}", "bold decimal"
        ),
        Column("storage_volume", tr("Storage (m³)"), STORAGE, width=10),
    ]


def _sewage() -> list[Column]:
    peak = "day_peak*hour_peak*{sewage_domestic_flow}+{infiltration_flow}"
    columns = [
        _moving("sewer_coverage", tr("Coverage")),
        Column("sewer_served", tr("People served"), SERVED["sewer"]),
        _moving("sewer_km", tr("Sewer (km)")),
        _flow("sewage_domestic_flow", tr("Domestic (L/s)"), DOMESTIC_SEWAGE),
        _flow("infiltration_flow", tr("Infiltration (L/s)"), "N(infiltration)*{yearly_sewer_km}"),
        _flow("sewage_mean_flow", tr("Mean (L/s)"), "{sewage_domestic_flow}+{infiltration_flow}"),
        _flow("sewage_peak_flow", tr("Peak hour (L/s)"), peak, "bold decimal"),
    ]
    return [replace(x, width=12) for x in columns]


def page(book: Book) -> Page:
    """Water prints on one page and sewage on the next, each beside the year and the population."""
    people = "IF(has_split,INDEX(plan_urban,{n},1),INDEX(plan_population,{n},1))"
    heading = f'=IF(has_split,"{tr("Urban population")}","{tr("Population")}")'
    year = 'IF(INDEX(plan_years,{n},1)="","",first_year+{before})'
    water, sewage = _water(), _sewage()
    columns = [
        Column("flow_years", tr("Year"), year, "year left", 5),
        Column("people_covered", heading, f'IF(demand_fault="OK",{people},"")', width=10),
        *(
            replace(x, formula=f'IF({{people_covered}}="","",{x.formula})')
            for x in (*water, *sewage)
        ),
    ]
    flows = Page(book, tr("Flows"), "", [(x.width, x.look) for x in columns])
    yearly.table(flows, columns)
    flows.sheet.set_row(HEADER_ROW - 1, 47)
    ends = 2 + len(water), len(columns)
    notes = {
        tr("Water, year by year"): tr(
            "Mean = (served + floating) x use / (1 - losses) / 86,400. Peak day = K1 x mean. Peak"
            " hour = K2 x peak day. Storage is a part of the peak day's volume."
        ),
        tr("Sewage, year by year"): tr(
            "Domestic = C x (served + floating) x use / 86,400, as losses never reach the sewer."
            " Mean = domestic + infiltration. Peak hour = K1 x K2 x domestic + infiltration."
        ),
    }
    for start, end, (title, note) in zip((2, ends[0]), ends, notes.items(), strict=True):
        left, right = column_letters(start + 1), column_letters(end)
        flows.put(f"{left}1", title, "title")
        flows.put(f"{left}2", "=" + yearly.subtitle(), "section")
        flows.note(3, note, f"{left}:{right}")
    flows.name("results_flows", f"A{HEADER_ROW}:{right}{LAST_ROW}")
    flows.sheet.print_area(f"A1:{right}{LAST_ROW}")
    flows.sheet.repeat_columns(0, 1)
    flows.sheet.set_print_scale(74)
    flows.sheet.set_v_pagebreaks([ends[0]])
    return flows
