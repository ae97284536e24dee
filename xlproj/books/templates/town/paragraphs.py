"""The paragraphs of the sheet for the plan. Each function returns a formula."""

from xlproj.books.kit.sentences import number, sentence
from xlproj.books.templates.town import curve_checks
from xlproj.books.templates.town.curves import NUMBER, in_year
from xlproj.books.templates.town.demand import Capacity
from xlproj.books.templates.town.workings import at
from xlproj.language import tr
from xlproj.xlsx.text import quoted

_SPACE = '&" "&'


def _if(condition: str, text: str, otherwise: str = '""') -> str:
    return f"IF({condition},{text},{otherwise})"


def _source(name: str) -> str:
    return _if(f'{name}=""', quoted(tr("[type the source beside this page]")), name)


def counts(most_earlier: int) -> str:
    text = sentence(
        tr("The study rests on the counts below. Source: {source}."),
        source=_source("counts_source"),
    )
    earlier = "&".join(
        _if(
            f"counts_before>={n}",
            f'" "&INT({at("town_years", n)})&": "&{number(at("town_counts", n))}&"."',
        )
        for n in range(1, most_earlier + 1)
    )
    also = _if("counts_before>0", quoted(tr("Earlier counts were used too:")))
    return f"{text}{_SPACE}{also}&{earlier}"


def curves() -> str:
    text = tr(
        "P is the population, and x the years since {year}. R² measures the fit to the counts. The"
        " miss is the error on the last count, when the curve is drawn from the earlier ones."
    )
    return sentence(text, year="INT(last_count_year)")


def choice() -> str:
    recommended = tr(
        "The damped trend was adopted: it starts from the last count, and keeps a fading part of"
        " the past growth. Of the curves that every town has, it missed least when Brazil's"
        " municipalities were projected from 1991, 2000 and 2010 to the census of 2022: by 8.5% on"
        " average, against 11.6% for the arithmetic and 15.3% for the geometric."
    )
    state = tr(
        "The analyst chose the projection within the state, in which the state's total is shared"
        " among its municipalities by the trend of their shares. The sheet Sources says how."
    )
    chosen = sentence(tr("The analyst chose this curve: {curve}."), curve="curve_label")
    rate = sentence(
        tr("The analyst set its yearly rate at {rate}%."), rate=number("100*adopted", 2)
    )
    level = sentence(tr("The analyst set its saturation at {people}."), people=number("adopted"))
    own = _if("ISNUMBER(adopted)", _if(f"curve_number={NUMBER['geometric']}", rate, level) + '&" "')
    equation = sentence(tr("Its equation is {equation}."), equation="adopted_equation")
    curve = _if(f"curve_number={NUMBER['damped']}", quoted(recommended), chosen)
    why = _if("is_within_state", quoted(state), f"{curve}{_SPACE}{own}&{equation}")
    nothing = quoted(tr("There is no projection yet: see the sheet Study."))
    return _if("has_result", f"{why}{_SPACE}reason_for_curve", nothing)


def official() -> str:
    estimate = sentence(
        tr("The official estimate for {year} is {people}. Source: {source}."),
        year="official_year",
        people=number("official_people"),
        source=_source("official_source"),
    )
    carried = sentence(
        tr("To pass through it, the curve is multiplied by {factor} from that year on."),
        factor=number("official_factor", 6),
    )
    passes = _if(
        "ABS(official_factor-1)<10^-6", quoted(tr("The curve passes through it.")), carried
    )
    left = quoted(tr("The analyst chose not to follow it.")) + _SPACE + curve_checks.gap()
    text = f"{estimate}{_SPACE}{_if('is_carried', passes, left)}"
    return _if("has_gap", text, quoted(tr("No official estimate was used.")))


def likely_range() -> str:
    people, low, high = (in_year(f"all_{x}", "last_year") for x in ("people", "lows", "highs"))
    result = sentence(
        tr("The projection for {year} is {people} people."), year="last_year", people=number(people)
    )
    text = tr(
        "The likely range is from {low} to {high}. It comes from the errors of the damped trend on"
        " past censuses, is meant to hold 8 towns in 10, and is widened where needed to hold the"
        " adopted curve."
    )
    ends = _if(f"ISNUMBER({low})", sentence(text, low=number(low), high=number(high)))
    return _if("has_result", f"{result}{_SPACE}{ends}", '" "')


def parts() -> str:
    every = tr("The sheet Year by year has every year of the plan.")
    moving = tr("The urban and rural shares keep a fading part of their past trend.")
    steady = tr("The urban and rural shares stay as they were counted.")
    split = _if("has_split", _if("COUNT(split_years)>1", quoted(moving), quoted(steady)) + '&" "')
    districts = sentence(
        tr("The sheet Districts shares the population out among {count} districts or localities."),
        count="COUNT(typed_later)",
    )
    return f"{quoted(every)}{_SPACE}{split}&{_if('has_districts', districts)}"


def method_of_demand() -> str:
    text = tr(
        "Coverage is of {whom}, and the floating population is added to those served. With P people"
        " using q litres a day each, the mean flow of water is P q / (1 - losses) / 86,400, in L/s."
        " The peak day is K1 times that, and the peak hour K1 K2 times. Sewage at the peak is"
        " K1 K2 C P q / 86,400, plus infiltration. Each value moves in a straight line to its"
        " target."
    )
    whom = _if("has_split", quoted(tr("the urban population")), quoted(tr("the whole population")))
    return sentence(text, whom=whom)


def capacity(x: Capacity) -> str:
    def verdict(end: str) -> str:
        year = x.runs_out(end)
        lasts = sentence(tr("lasts beyond {year}"), year="last_year")
        short = sentence(tr("falls short already in {year}"), year="first_year")
        outside = _if(f"COUNT({x.short_years(end)})=0", lasts, short)
        return _if(f"ISNUMBER({year})", sentence(tr("runs out in {year}"), year=year), outside)

    text = sentence(
        tr("{label}: the present capacity of {capacity} {verdict}."),
        label=quoted(tr(x.label)),
        capacity=_if(f"{x.name}=INT({x.name})", number(x.name), number(x.name, 2)),
        verdict=verdict("adopted"),
    )
    ends = sentence(
        tr("At the high end of the range it {high}, and at the low end it {low}."),
        high=verdict("high"),
        low=verdict("low"),
    )
    with_range = _if(f'{x.runs_out("high")}<>""', ends)
    return _if(f'{x.runs_out("adopted")}=""', '" "', f"{text}{_SPACE}{with_range}")
