"""AREA_ESTIMATE: the steps of ``project --indicators`` for one parent, in one call."""

from dataclasses import dataclass, replace

import numpy as np

from xlproj.calling.declaration import Argument, Result, worksheet_function
from xlproj.calling.roles import Role
from xlproj.calling.shared_arguments import CENSUS_YEARS, EXAMPLE_CENSUSES, require_not_before
from xlproj.cells.kinds import Choice, Positive
from xlproj.cells.layout import Axis, Layout
from xlproj.checks import fit, gaps, trends
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import InputError, MethodWarning
from xlproj.functions import blend, one_parent, symptomatic
from xlproj.language import N_, tr
from xlproj.methods import blend_indicators, blend_intervals, rounding
from xlproj.methods.arrays import Floats, Mask
from xlproj.methods.blend import project as by_blend

_SIDES = ("low", "high")


def _zeros(pops: Floats, x0: Floats, x1: Floats, x2: Floats, figures: Figures) -> Warnings:
    """A zero says that there is no figure, so it is a remark. A blank is an error."""
    is_current = pops[:, -1] > 0
    is_new = is_current & (pops[:, -2] == 0)
    yield from gaps.vanished(figures)
    cause = N_("No earlier count, so {n:it has|they have} no trend of {n:its|their} own.")
    yield from figures.about_areas(gaps.OlderGapWarning, is_new, cause)
    yield from gaps.older_gaps(figures)
    lacking = ~np.hstack([x[:, x.any(axis=0)] for x in (x0, x1, x2)]).all(axis=1)
    cause = N_("An indicator that is zero was not used there.")
    yield from figures.about_areas(gaps.OlderGapWarning, lacking & is_current & ~is_new, cause)


def _left_out(x0: Floats, method: str) -> Warnings:
    if method != "blend" and not x0.any(axis=0).all():
        yield MethodWarning(
            tr("An indicator that is all zeros at the earlier count is left out of the regression.")
        )


@dataclass(frozen=True)
class _Estimator:
    """``indicators`` has those of the two last counts, and ``ahead`` those of each later date."""

    pops: Floats
    years: Floats
    indicators: tuple[Floats, Floats]
    ahead: dict[float, Floats]
    method: str
    fit: str
    layout: Layout

    @property
    def counts(self) -> Floats:
        return one_parent.with_new_areas(self.pops, self.years)

    def share(self, group: Mask, dates: Floats, totals: Floats) -> Floats:
        """For one date. With no indicators, it keeps the correction of an earlier one."""
        counts, [date] = self.counts[group], dates.tolist()
        plain = by_blend(counts, self.years, dates, totals)
        if not (known := [own for own in self.ahead if self.years[-1] < own <= date]):
            return plain
        if (year := max(known)) != date:
            then = np.array([year])
            trend = by_blend(counts, self.years, then, totals)
            return np.asarray(plain * self.share(group, then, totals) / trend)
        if self.method == "blend":
            return blend_indicators.estimate(
                counts, self.years, date, totals[0], self.blocks(date)[group]
            )
        if len(counts) == 1 or not self.pops[group, -2].any():  # nothing to regress
            return plain
        x0, x1, x2 = np.moveaxis(self.blocks(date)[group, :, -3:], 2, 0)
        pop0, pop1, (year0, year1) = counts[:, -2], counts[:, -1], self.years[-2:].tolist()
        return symptomatic.symptomatic_estimate(
            pop0,
            pop1,
            x0,
            x1,
            x2,
            year0,
            year1,
            date,
            totals[0],
            self.method,
            self.fit,
            self.layout,
        )[:, None]

    def blocks(self, date: float) -> Floats:
        """Areas x indicators x (censuses + 1), without any that only another date has."""
        has = self.ahead[date].any(axis=0)
        has |= ~np.any([x.any(axis=0) for x in self.ahead.values()], axis=0)
        unread = [np.zeros_like(self.ahead[date])] * (len(self.years) - 2)
        return np.stack([*unread, *self.indicators, self.ahead[date]], axis=2)[:, has]


@worksheet_function(
    N_(
        "Estimates the areas of one parent from indicators as the command project does: by any"
        " method, through the official estimate, and in whole numbers that sum to the parent."
    ),
    [
        blend.POPS,
        CENSUS_YEARS,
        replace(blend.TARGET_YEAR, help=N_("The year or date to estimate.")),
        Argument(
            "total", Positive(), N_("The parent's population at that date."), role=Role.TOTALS
        ),
        symptomatic.X0,
        symptomatic.X1,
        symptomatic.X2,
        Argument(
            "method",
            Choice(blend=("misto",), **symptomatic.REGRESSIONS.options),
            N_('"blend" (default), "difference", "ratio" or "rate".'),
            default="blend",
        ),
        symptomatic.FIT,
        *one_parent.OFFICIAL,
        replace(
            symptomatic.X2,
            name="x_official",
            help=N_("The same indicators in the year of the official estimate, if there are any."),
            default=None,
        ),
        Argument(
            "side",
            Choice(low=("inferior",), high=("superior",)),
            N_('"low" or "high" gives that end of the 80% range instead.'),
            default=None,
        ),
    ],
    Result(N_("One estimate per area. They sum to the parent."), Axis.AREAS),
    example=(
        *EXAMPLE_CENSUSES,
        2015,
        8500,
        *([[20], [45], [80]], [[23], [38], [95]], [[25], [35], [101]]),
    ),
    checks=[
        blend.sudden_falls,
        one_parent.about_counts_and_official,
        trends.negative_results,
        symptomatic.odd_indicators,
        _zeros,
        _left_out,
    ],
    without=[gaps.taken_as_no_count, fit.alone],
)
def area_estimate(
    pops: Floats,
    years: Floats,
    target_year: float,
    total: float,
    x0: Floats,
    x1: Floats,
    x2: Floats,
    method: str,
    fit: str,
    official: Floats | None,
    official_year: float | None,
    official_total: float | None,
    x_official: Floats | None,
    side: str | None,
    layout: Layout,
) -> Floats:
    counts, is_current = one_parent.with_new_areas(pops, years), pops[:, -1] > 0
    require_not_before("target_year", target_year, years[-1])
    anchor = one_parent.anchor(pops, years, official, official_year, official_total)
    ahead = {anchor.year: x_official} if anchor and x_official is not None else {}
    kept = x0.any(axis=0) | (method == "blend")  # only the blend can do without the earlier count
    if not (x1[:, kept].any() and x2[:, kept].any()):
        raise InputError(tr("The indicators are zero in every area at one of the dates."))
    ahead = {year: x[:, kept] for year, x in (ahead | {target_year: x2}).items()}
    columns = Layout(layout.used | {Axis.COLUMNS: layout.used[Axis.COLUMNS][kept]})
    by = _Estimator(pops, years, (x0[:, kept], x1[:, kept]), ahead, method, fit, columns)
    target = np.array([target_year])
    result = one_parent.shared(by.share, pops, years, target, np.array([total]), anchor)
    if side is None:
        return result
    # The range is the blend's, moved as far as the result is from the blend's own estimate.
    share, totals = replace(by, method="blend").share, result.sum(axis=0)
    if anchor:
        centre = rounding.largest_remainder(share(is_current, target, totals), totals)
    else:
        centre = one_parent.shared(share, pops, years, target, totals, None)[is_current]
    blocks = by.blocks(target_year)[is_current]
    ends = blend_indicators.interval(
        counts[is_current], years, target_year, totals[0], blocks, blend_intervals.LEVEL
    )
    result[is_current] *= ends[:, [_SIDES.index(side)]] / np.maximum(centre, 1)
    return rounding.nearest(result)
