"""What is wrong with the adopted curve, or with the official estimate that it passes through."""

from xlproj.books.kit.sentences import number, percent, sentence
from xlproj.books.templates import checks
from xlproj.books.templates.town import curves
from xlproj.books.templates.town.curves import NEVER, NUMBER, raw
from xlproj.books.templates.town.workings import Trouble, Workings, at
from xlproj.checks.one_town import ABOVE_ITS_OWN, BRISK
from xlproj.functions.curves import CURVES, FAR_FROM_LAST, FASTEST_RATE, LEAST_TURN
from xlproj.language import tr
from xlproj.xlsx.text import quoted

USUAL_GAP, GAP_PER_YEAR = 0.12, 0.015
"""Between an estimate and the damped trend: a census's undercount, and then a yearly drift."""
_GAP_WORTH_TELLING = 0.005

_IS_GEOMETRIC = f"curve_number={NUMBER['geometric']}"
_SATURATES = f"OR(curve_number={NUMBER['logistic']},curve_number={NUMBER['decreasing']})"
_LAST_RATE = f"N({at('town_counts_rates', 'MAX(1,COUNT(town_years)-1)')})"


def prepare(work: Workings) -> None:
    """Defines ``curve_fault``, which leaves no curve, ``curve_doubt`` and ``official_doubt``."""
    work.row("why_no_curve", map(curves.why_there_is_none, CURVES))
    work.first_trouble("curve_fault", [("NOT(is_ready)", '"-"'), *_faults()])
    work.first_trouble("curve_doubt", _doubts())
    work.first_trouble("official_doubt", _of_the_estimate())


def gap() -> str:
    """The sentence that tells of the gap, where the curve is not carried through the estimate."""
    side = f"IF(curve_at_official<official_people,{quoted(tr('below'))},{quoted(tr('above'))})"
    return sentence(
        tr("In {year} the curve gives {people}, which is {gap} {side} the official estimate."),
        year="official_year",
        people=number("curve_at_official"),
        gap=percent("ABS(curve_at_official/official_people-1)"),
        side=side,
    )


def _another_curve() -> str:
    return quoted(" " + tr('Adopt another curve, such as "{name}".', name=curves.labels()[0]))


def _faults() -> list[Trouble]:
    why = at("why_no_curve", f"MIN(curve_number,{len(CURVES)})")
    is_level = f"ISNUMBER(adopted),{_SATURATES}"
    texts = {
        "curve_number=0": tr("Choose the curve to adopt from the list."),
        'AND(adopted<>"",NOT(ISNUMBER(adopted)))': tr("Type the saturation or rate as a number."),
        f"AND(ISNUMBER(adopted),NOT(OR({_IS_GEOMETRIC},{_SATURATES})))": tr(
            "This curve takes no saturation or rate. Leave it out."
        ),
        f"AND({_IS_GEOMETRIC},ABS(N(adopted))>{FASTEST_RATE})": tr(
            "Type the yearly rate with its sign, such as 1.2%, or as a fraction, such as 0.012."
        ),
        f"AND({is_level},last_count<=N({at('town_counts', 1)}))": tr(
            "A saturation needs two counts or more, and a town that has grown."
        ),
        f"AND({is_level},N(adopted)<=last_count)": tr(
            "The saturation must be above the last count. Adopt a higher one."
        ),
        "AND(is_within_state,NOT(has_state))": tr(
            "Only a template filled in from the downloads has the projection within the state."
            " Adopt another curve."
        ),
    }
    return [
        *((condition, quoted(text)) for condition, text in texts.items()),
        (f'AND(NOT(is_within_state),adopted="",{why}<>"")', f"{why}&{_another_curve()}"),
    ]


def _doubts() -> list[Trouble]:
    own = NUMBER["adopted"]
    now, soon = raw(own, "last"), raw(own, "next")
    last_change = f"LN(last_count/{at('town_counts', 'MAX(1,COUNT(town_years)-1)')})"
    state = tr("The projection within the state was filled in from {first} to {last} only.")
    rate = tr(
        "The adopted rate is {rate} a year, far from the town's own. For {less}, type {less}."
    )
    turned = tr("The town has turned: the curve goes the opposite way to its last two counts.")
    misses = sentence(
        tr("The curve misses the last count by {gap}."), gap=percent(f"ABS({now}/last_count-1)")
    )
    passes = tr("Carried through the official estimate, the curve passes the adopted saturation.")
    check = checks.of_call("", "", "GROWTH_CURVE", curves.ARGUMENTS, about="method", areas="town")
    is_fitted = f'AND({_SATURATES},adopted="",data_doubt="OK")'
    return [
        ('curve_fault<>"OK"', 'IF(is_ready,curve_fault,"OK")'),
        (f"INDEX(zero_years,{own},1)<{NEVER}", f"{curves.why_it_stops(own)}&{_another_curve()}"),
        (
            "is_within_state",
            f'IF(COUNT(planned_people)=COUNT(planned_years),"OK",'
            f"{sentence(state, first='MIN(state_years)', last='MAX(state_years)')})",
        ),
        (
            f"AND({_IS_GEOMETRIC},ABS(N(adopted))>{BRISK},"
            f"ABS(N(adopted)-{_LAST_RATE})>{ABOVE_ITS_OWN})",
            sentence(rate, rate=percent("adopted"), less=percent("adopted/100", 2)),
        ),
        (
            f"AND({last_change}*({soon}-{now})<0,ABS({last_change})>{LEAST_TURN},"
            f"curve_number<>{NUMBER['damped']})",
            f"{quoted(turned)}&{_another_curve()}",
        ),
        (
            f"AND(NOT(is_carried),ABS({now}/last_count-1)>{FAR_FROM_LAST})",
            f"{misses}&{_another_curve()}",
        ),
        (f"AND({_SATURATES},ISNUMBER(adopted),MAX(planned_people)>N(adopted))", quoted(passes)),
        # Whether a fitted saturation is well determined takes a second fit.
        (is_fitted, f'{check.formula}&""'),
    ]


def _of_the_estimate() -> list[Trouble]:
    trend = f"IF(has_trend,{raw(NUMBER['damped'], 'official')},last_count)"
    allowed = f"{USUAL_GAP}+{GAP_PER_YEAR}*(official_year-last_count_year)"
    far = tr(
        "{people} is far from the {expected} that the counts lead to. Is a figure mistyped, or of"
        " another town?"
    )
    unused = tr("It is not used: its year must be after the last count, and not after the plan.")
    return [
        ('OR(NOT(is_ready),official_people&official_year="")', '"OK"'),
        (
            "OR(COUNT(official_people,official_year)<2,N(official_people)<=0)",
            quoted(tr("It is not used: type both its people and its year, as numbers.")),
        ),
        ("NOT(has_official)", quoted(unused)),
        (
            f"ABS(LN(official_people/{trend}))>{allowed}",
            sentence(far, people=number("official_people"), expected=number(trend)),
        ),
        (
            "IF(AND(has_gap,NOT(is_carried)),"
            f"ABS(curve_at_official/official_people-1)>{_GAP_WORTH_TELLING},FALSE)",
            gap(),
        ),
    ]
