"""Every curve, and the adopted one with its range, at all the years that the pages show.

Those years stand in one row, so that each function is called once. A copy with no add-in then
needs one calculation sheet for each.
"""

from xlproj.books.kit.sentences import sentence
from xlproj.books.templates.town.counts import PLAN_YEARS
from xlproj.books.templates.town.workings import Workings, at
from xlproj.functions.curves import CURVES
from xlproj.language import N_, tr
from xlproj.xlsx.addresses import Area
from xlproj.xlsx.text import quoted

WITHIN_STATE = N_("Projection within the state")
NUMBER = {key: n for n, key in enumerate([*CURVES, "state", "adopted"], 1)}
"""The row of each curve in ``raw_curves`` and ``shown_curves``."""
MOST_STATE_YEARS = 150

_MARKED_YEARS = {
    "first": "first_count_year",
    "middle": "(first_count_year+last_count_year)/2",
    "next": "last_count_year+1",
    "last": "last_count_year",
    "official": "IF(has_official,official_year,last_count_year)",
}
COLUMN = {name: n for n, name in enumerate(_MARKED_YEARS, PLAN_YEARS + 1)}
"""After the years of the plan come these, and then evenly spaced ones for the charts."""
_EVEN_YEARS = 21
_WIDTH = COLUMN["official"] + _EVEN_YEARS
CHART_YEARS = _WIDTH - COLUMN["last"] + 1
NEVER = 9999
_INITIALS_OF_NO = "NF0"
"""Of no, false and zero, in either language."""

ARGUMENTS = 'town_counts,town_years,all_years,curve_key,IF(adopted="","",adopted)'
"""Of GROWTH_CURVE."""


def labels() -> list[str]:
    return [*(tr(curve.label) for curve in CURVES.values()), tr(WITHIN_STATE)]


def raw(curve: object, year: str) -> str:
    """The value of a curve, by its row, at one of the marked years. It may be negative."""
    return f"INDEX(raw_curves,{curve},{COLUMN[year]})"


def in_year(row: str, year: str) -> str:
    """From a row that starts with the years of the plan."""
    return at(row, f"{year}-first_year+1")


def choice(work: Workings) -> None:
    """Which curve was chosen: by its label, or by any word that GROWTH_CURVE takes."""
    spellings = {label: n for n, label in enumerate(labels(), 1)}
    spellings |= {word: NUMBER[key] for key, x in CURVES.items() for word in (key, *x.words)}
    work.constants("curve_spellings", list(spellings))
    work.constants("curve_numbers", list(spellings.values()))
    work.constants("curve_labels", labels())
    work.constants("curve_keys", [*CURVES, "damped"])
    found = at("curve_numbers", "MATCH(TRIM(curve),curve_spellings,0)")
    work.cell("curve_number", f"IFERROR({found},0)")
    work.cell("curve_key", at("curve_keys", "MAX(1,curve_number)"))
    work.cell("curve_label", at("curve_labels", "MAX(1,curve_number)"))
    work.cell("is_within_state", f"curve_number={NUMBER['state']}")
    work.cell("least_counts", "IF(OR(is_within_state,ISNUMBER(adopted)),1,2)")


def project(work: Workings) -> None:
    is_later = "official_people>0,official_year>last_count_year,official_year<=last_year"
    work.cell(
        "has_official",
        f"IF(COUNT(official_people,official_year)=2,AND(is_ready,{is_later}),FALSE)",
    )
    work.cell("has_trend", "AND(is_ready,COUNT(town_years)>1)")
    _years(work)
    _raw_curves(work)
    _stopped_at_zero(work)
    _through_the_estimate(work)


def _years(work: Workings) -> None:
    plan = (f'IF(first_year+{n}>last_year,"",first_year+{n})' for n in range(PLAN_YEARS))
    work.cell("chart_start", "MIN(first_count_year,first_year)")
    work.cell("chart_step", f"(MAX(last_count_year,last_year)-chart_start)/{_EVEN_YEARS - 1}")

    def near(n: int) -> str:
        """A count's year takes the place of its nearest, so that a line does not cut its corner."""
        year = f"ROUND(chart_start+chart_step*{n},0)"
        count = at("town_years", f"MATCH({year}+chart_step/2,town_years,1)")
        is_inside = 0 < n < _EVEN_YEARS - 1
        return (
            f"IFERROR(IF({year}-{count}<chart_step/2,{count},{year}),{year})" if is_inside else year
        )

    even = map(near, range(_EVEN_YEARS))
    years = (*plan, *_MARKED_YEARS.values(), *even)
    _name_parts(work, "years", work.row("all_years", (f'IF(is_ready,{x},"")' for x in years)))


def _name_parts(work: Workings, name: str, area: Area) -> None:
    """The columns of the plan, and those of the charts."""
    work.page.name(f"planned_{name}", str(area._replace(right=area.left + PLAN_YEARS - 1)))
    work.page.name(f"chart_{name}", str(area._replace(left=area.right - CHART_YEARS + 1)))


def _raw_curves(work: Workings) -> None:
    """The rows of GROWTH_COMPARE, and under them the state's and the adopted one."""
    page = work.page
    work.room("state_years", 1, MOST_STATE_YEARS)
    work.room("state_people", 1, MOST_STATE_YEARS)
    work.cell("has_state", "COUNT(state_people)>0")
    compare = 'IF(has_trend,GROWTH_COMPARE(town_counts,town_years,all_years),"")'
    table = work.array("comparison", compare, 1 + len(CURVES), _WIDTH + 5)
    top, left = work.room("further_curves", 2).top, table.left + 4
    state, adopted = (Area.at((top + n, left), 1, _WIDTH) for n in (0, 1))
    people = "SUMIF(state_years,all_years,state_people)"
    page.spill(str(state), f'IF(ISNUMBER(all_years),IF({people}>0,{people},""),"")')
    own = f'IF(curve_fault="OK",IF(is_within_state,{state},GROWTH_CURVE({ARGUMENTS})),"")'
    page.spill(str(adopted), own)
    page.name("raw_curves", str(adopted._replace(top=table.top + 1)))


def _stopped_at_zero(work: Workings) -> None:
    """A curve has no values from the first year in which it rounds to nobody, or less."""
    height = len(NUMBER)
    is_gone = "(raw_curves<0.5)*(all_years>last_count_year)"
    gone = f"IF(ISNUMBER(raw_curves),IF({is_gone},all_years,{NEVER}),{NEVER})"
    years = work.array("years_below_zero", gone, height, _WIDTH)
    stops = work.room("zero_years", height)
    rows = (years._replace(top=row, bottom=row) for row in range(years.top, years.bottom + 1))
    work.page.column(str(Area.at(stops[:2])), [f"=MIN({row},{NEVER})" for row in rows])
    is_shown = "(raw_curves>=0.5)*(all_years<zero_years)"
    shown = f'IF(ISNUMBER(raw_curves),IF({is_shown},raw_curves,""),"")'
    area = work.array("shown_curves", shown, height, _WIDTH)
    _name_parts(work, "curves", area._replace(bottom=area.bottom - 1))
    work.page.name("own_curve", str(area._replace(top=area.bottom)))


def _through_the_estimate(work: Workings) -> None:
    """A curve is multiplied by one factor, which comes in by degrees after the last count."""
    work.cell("curve_at_official", at("own_curve", COLUMN["official"]))
    work.cell("has_gap", "AND(has_official,ISNUMBER(curve_at_official))")
    is_off = ",".join(f'LEFT(TRIM(through_official),1)="{x}"' for x in _INITIALS_OF_NO)
    work.cell("is_carried", f"AND(has_gap,NOT(OR({is_off})))")
    work.cell("official_factor", "IF(is_carried,official_people/curve_at_official,1)")
    damped = raw(NUMBER["damped"], "official")
    work.cell("range_factor", f"IF(AND(is_carried,has_trend),official_people/{damped},1)")
    part = "(all_years-last_count_year)/(official_year-last_count_year)"
    ramp = f"IF(all_years>=official_year,1,IF(all_years<=last_count_year,0,{part}))"
    work.array("official_part", f"IF(ISNUMBER(all_years)*is_carried,{ramp},0)", 1, _WIDTH)
    people = 'IF(ISNUMBER(own_curve),own_curve*official_factor^official_part,"")'
    _name_parts(work, "people", work.array("all_people", people, 1, _WIDTH))

    interval = 'IF(has_trend,TRANSPOSE(GROWTH_INTERVAL(town_counts,town_years,all_years)),"")'
    ends = work.array("damped_range", interval, 2, _WIDTH)
    for name, row, beyond in (("lows", ends.top, "<"), ("highs", ends.bottom, ">")):
        own = ends._replace(top=row, bottom=row)
        end = f"{own}*range_factor^official_part"
        is_known = f"ISNUMBER(all_people)*ISNUMBER({own})"
        widened = f'IF({is_known},IF({end}{beyond}all_people,{end},all_people),"")'
        area = work.array(f"all_{name}", widened, 1, _WIDTH)
        _name_parts(work, name, area)
        ahead = f'IF(chart_years>=last_count_year,chart_{name},"")'
        work.array(f"band_{name}", ahead, 1, CHART_YEARS)


def why_it_stops(curve: object) -> str:
    text = tr("It carries the past loss of people on, and reaches zero by {year}.")
    return sentence(text, year=f"INDEX(zero_years,{curve},1)")


def why_there_is_none(key: str) -> str:
    """A formula for the reason, or for "" if the counts alone give that curve."""
    least = CURVES[key].least_counts
    too_few = quoted(tr("It needs at least {least} counts.", least=least))
    no_level = quoted(tr("No saturation level: no rise at a slowing rate."))
    # Not through raw_curves, which holds the adopted curve, and that waits for this.
    exists = f"ISNUMBER(INDEX(comparison,{NUMBER[key] + 1},{COLUMN['last'] + 4}))"
    return f'IF(COUNT(town_years)<{least},{too_few},IF({exists},"",{no_level}))'
