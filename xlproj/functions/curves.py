"""GROWTH_CURVE, GROWTH_COMPARE and GROWTH_INTERVAL: one town, with no parent."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from xlproj.calling.declaration import Answer, Argument, Cell, Result, Rows, worksheet_function
from xlproj.calling.shared_arguments import CENSUS_YEARS, TARGET_YEARS, require_censuses
from xlproj.cells.kinds import Choice, ListOrOne
from xlproj.cells.layout import Axis, Layout
from xlproj.cells.numbers import read_numbers
from xlproj.cells.text import first_sentence
from xlproj.checks import one_town, sizes
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import (
    InputError,
    MethodWarning,
    NegativeResultWarning,
    NoCountWarning,
    NoSolutionError,
)
from xlproj.functions.saturation import LIMEIRA, POPS, REASONS, SLIPS, answer, doubtful_saturation
from xlproj.language import N_, tr
from xlproj.methods import growth, town_trends
from xlproj.methods.arrays import Floats, Indices

LEAST_TURN = 0.01
"""A smaller change between the last two counts is within a census's error, and has no direction."""
FAR_FROM_LAST = 0.1
"""A curve that misses the last count by more is off by a decade's usual error before it starts."""
FASTEST_RATE = 0.2
"""An adopted yearly rate above this is a percentage typed as a number."""


@dataclass(frozen=True)
class Curve:
    """A growth curve. ``words`` are other spellings of its key, and ``adopting`` draws it with the
    saturation or the rate that the analyst adopts, if it takes one.
    """

    label: str
    words: tuple[str, ...]
    least_counts: int
    project: Callable[[Floats, Floats, Floats], tuple[Floats, Indices]]
    adopting: Callable[[Floats, Floats, Floats, Floats], tuple[Floats, Indices]] | None = None


CURVES = {
    "damped": Curve(N_("Damped trend"), ("amortecido", "amortecida"), 2, town_trends.damped),
    "arithmetic": Curve(N_("Arithmetic"), ("aritmético", "aritmética"), 2, growth.arithmetic),
    "geometric": Curve(
        N_("Geometric"), ("geométrico", "geométrica"), 2, growth.geometric, growth.at_rate
    ),
    "logistic": Curve(
        N_("Logistic"), ("logístico", "logística"), 3, growth.logistic, growth.logistic_towards
    ),
    "decreasing": Curve(
        N_("Decreasing rate"),
        ("decrescente", "taxa decrescente"),
        3,
        growth.decreasing,
        growth.decreasing_towards,
    ),
    "linear": Curve(N_("Linear regression"), (), 2, town_trends.linear),
    "exponential": Curve(
        N_("Exponential regression"), ("exponencial",), 2, town_trends.exponential
    ),
    "quadratic": Curve(
        N_("Quadratic regression"), ("quadrático", "quadrática"), 3, town_trends.quadratic
    ),
    "incremental": Curve(N_("Incremental increase"), (), 3, town_trends.incremental),
}
METHOD = Argument(
    "method",
    Choice(**{key: curve.words for key, curve in CURVES.items()}),
    N_(
        '"logistic" (default), "damped" (recommended), "arithmetic", "geometric", "decreasing",'
        ' "incremental"; or by least squares, "linear", "exponential" or "quadratic".'
    ),
    default="logistic",
)
ADOPTED = Argument(
    "adopted",
    ListOrOne(Axis.AREAS, read_numbers),
    N_(
        'The saturation to adopt for "logistic" or "decreasing", or the yearly rate for'
        ' "geometric", such as 0.012.'
    ),
    default=None,
)
ONE_TOWN = replace(POPS, help=N_("The town's counts."))


def curve_name(key: str) -> str:
    label = tr(CURVES[key].label)
    return tr("{curve} (recommended)", curve=label) if key == "damped" else label


def below_zero(result: Floats, years: Floats, target_years: Floats, figures: Figures) -> Warnings:
    """Years before the first count are left out: every rising line is negative somewhere there."""
    cause = N_('Negative population. The method "damped" never gives one.')
    negative = (result[:, target_years > years[0]] < 0).any(axis=1)
    return figures.about_areas(NegativeResultWarning, negative, cause)


def against_last_counts(
    pops: Floats,
    years: Floats,
    target_years: Floats,
    method: str,
    adopted: Floats | None,
    figures: Figures,
) -> Warnings:
    if method == "damped" or len(years) < 2 or not (target_years > years[-1]).any():
        return
    now, soon = growth_curve(pops, years, years[-1] + np.arange(2), method, adopted).values.T
    recent = np.log(pops[:, -1] / pops[:, -2])
    turned = (recent * (soon - now) < 0) & (np.abs(recent) > LEAST_TURN) & np.isfinite(recent)
    cause = N_(
        "{n:It has|They have} turned: the curve goes the opposite way to the last two counts. Try"
        ' the method "damped".'
    )
    yield from figures.about_areas(MethodWarning, turned, cause)
    cause = N_('The curve misses the last count by over 10%. The method "damped" starts from it.')
    yield from figures.about_areas(
        MethodWarning, np.abs(now - pops[:, -1]) > FAR_FROM_LAST * pops[:, -1], cause
    )


def zeros(pops: Floats, figures: Figures, method: str = "damped") -> Warnings:
    if method == "damped":
        yield from figures.about_areas(
            NoCountWarning, ~pops.all(axis=1), N_("A zero was taken as no count.")
        )
    cause = N_("A zero was read as nobody. If it stands for no count, leave that census out.")
    is_read = ~pops[:, [0, -1]].all(axis=1) & (method == "arithmetic")
    yield from figures.about_areas(NoCountWarning, is_read, cause)


def unsteady(
    pops: Floats, years: Floats, method: str, adopted: Floats | None, figures: Figures
) -> Warnings:
    if method in ("logistic", "decreasing") and adopted is None:
        yield from doubtful_saturation(pops, years, figures)


@worksheet_function(
    N_("Projects each town along a growth curve of its own."),
    [POPS, CENSUS_YEARS, TARGET_YEARS, METHOD, ADOPTED],
    Result(
        N_("Populations: a row per town, a column per date."),
        Axis.AREAS,
        Axis.DATES,
        rows_are_separate=True,
    ),
    example=(*LIMEIRA, [[1970, 2000]], "decreasing"),
    checks=[*SLIPS, one_town.odd_rate, below_zero, unsteady, against_last_counts, zeros],
)
def growth_curve(
    pops: Floats, years: Floats, target_years: Floats, method: str, adopted: Floats | None
) -> Answer:
    curve = CURVES[method]
    if adopted is None:
        if 1 < len(years) < curve.least_counts:
            raise InputError(too_few(curve))
        require_censuses(years, 2)
        return answer(*curve.project(pops, years, target_years))
    if not curve.adopting:
        raise InputError(
            tr('adopted is for "logistic", "decreasing" and "geometric". Leave it out.')
        )
    if method == "geometric" and (np.abs(adopted) > FASTEST_RATE).any():
        raise InputError(tr("adopted: give the yearly rate as a fraction, such as 0.012 for 1.2%."))
    require_censuses(years, 1 if method == "geometric" else 2)
    return answer(*curve.adopting(pops, years, target_years, adopted[:, None]))


@worksheet_function(
    N_(
        "Sets every curve of one town side by side. A good fit is not a good forecast: on past"
        " censuses, the damped trend missed least."
    ),
    [ONE_TOWN, CENSUS_YEARS, TARGET_YEARS],
    Result(
        N_(
            "A header row, then per curve: its key, its name, its R², its relative error on the"
            " last count from the earlier ones, its projections, and why it does not apply, if so."
        ),
        is_of_one_town=True,
    ),
    example=(*LIMEIRA, [[1960, 1970]]),
    checks=[*SLIPS, zeros],
)
def growth_compare(pops: Floats, years: Floats, target_years: Floats, layout: Layout) -> Rows:
    def in_place(values: Floats) -> list[Cell]:
        value_at = dict(zip(layout.used[Axis.DATES].tolist(), values.tolist(), strict=True))
        return [_shown(value_at.get(at, np.nan)) for at in range(layout.extent(Axis.DATES))]

    _require_one_town(pops, years)
    header = [
        tr("Key"),
        tr("Curve"),
        "R²",
        tr("Miss on the last count"),
        *in_place(target_years),
        tr("Why not"),
    ]
    rows: Rows = [header]
    for key, curve in CURVES.items():
        values, why = _tried(curve, pops, years, np.concatenate([years, target_years]))
        counted, misses = pops[0, pops[0] > 0], (values[: len(years)] - pops[0])[pops[0] > 0]
        fit = 1 - (misses**2).sum() / (len(counted) * counted.var())
        if key == "damped":
            fit = np.float64(np.nan)  # it passes through every count, which proves nothing
        miss = _tried(curve, pops[:, :-1], years[:-1], years[-1:])[0][0] / pops[0, -1] - 1
        projected = in_place(values[len(years) :])
        rows.append([key, curve_name(key), _shown(fit), _shown(miss), *projected, why])
    return rows


@worksheet_function(
    N_(
        "The range in which a town's population is likely to fall, 8 times in 10. It comes from the"
        " errors of the damped trend on past censuses."
    ),
    [ONE_TOWN, CENSUS_YEARS, TARGET_YEARS],
    Result(
        N_("A row per date, with low and high."), Axis.DATES, ("low", "high"), is_of_one_town=True
    ),
    example=(*LIMEIRA, [[1960, 1970]]),
    checks=[*SLIPS, zeros, sizes.in_thousands],
)
def growth_interval(pops: Floats, years: Floats, target_years: Floats) -> Floats:
    _require_one_town(pops, years)
    if why := _tried(CURVES["damped"], pops, years, target_years)[1]:
        raise NoSolutionError(why)
    return town_trends.interval(pops, years, target_years)


def _require_one_town(pops: Floats, years: Floats) -> None:
    require_censuses(years, 2)
    if len(pops) > 1:
        raise InputError(
            tr("pops must hold the counts of one town. For several, use GROWTH_CURVE.")
        )


def _tried(curve: Curve, pops: Floats, years: Floats, targets: Floats) -> tuple[Floats, str]:
    """The town's values, or NaN and why there are none."""
    if len(years) < curve.least_counts:
        return targets * np.nan, first_sentence(too_few(curve))
    values, [obstacle] = curve.project(pops, years, targets)
    if obstacle:
        return targets * np.nan, first_sentence(tr(REASONS[obstacle]))
    return values[0], ""


def too_few(curve: Curve) -> str:
    return tr(
        'This curve needs at least {least} counts. With two, use "damped", "geometric" or'
        ' "arithmetic".',
        least=curve.least_counts,
    )


def _shown(value: float) -> Cell:
    return float(value) if np.isfinite(value) else ""
