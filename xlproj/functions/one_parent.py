"""What ``project`` does around any method, for the functions that do it for one parent."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from xlproj.calling.declaration import Argument
from xlproj.calling.shared_arguments import require_censuses
from xlproj.cells.kinds import List, Positive, Year
from xlproj.cells.layout import Axis
from xlproj.cells.parents import ONE_PARENT
from xlproj.checks import order
from xlproj.checks.figures import Figures, Warnings
from xlproj.checks.totals import off_the_start
from xlproj.errors import ImplausibleValueWarning, InputError, NoSolutionError
from xlproj.functions import official as official_figures
from xlproj.language import N_, tr
from xlproj.methods import new_areas, rounding
from xlproj.methods.arrays import Floats, Mask
from xlproj.methods.blend import project as by_blend

Share = Callable[[Mask, Floats, Floats], Floats]
"""A method. Given some of the areas, dates, and their total at each, it gives areas x dates."""
_LATEST_OFFICIAL = 15
"""Years after a census. By then there is another."""

OFFICIAL = (
    Argument(
        "official",
        List(Axis.AREAS),
        N_("Each area's official estimate, after the last count. All zeros is none."),
        default=None,
    ),
    Argument("official_year", Year(), N_("The year or date of that estimate."), default=None),
    Argument(
        "official_total",
        Positive(),
        N_("The parent's total in that year. By default, the sum of the estimates."),
        default=None,
    ),
)


class Anchor(NamedTuple):
    """The official ``figures`` of ``year``, and the ``total`` that the method is given for it."""

    figures: Floats
    year: float
    total: float


def anchor(
    pops: Floats, years: Floats, figures: Floats | None, year: float | None, total: float | None
) -> Anchor | None:
    """From the ``OFFICIAL`` arguments."""
    if figures is None or not figures.any():
        return None
    if year is None or year <= years[-1]:
        raise InputError(tr("official_year must come after the last count."))
    if figures[pops[:, -1] == 0].any():
        raise InputError(tr("An area with an official estimate needs the last count too."))
    return Anchor(figures, year, total or figures.sum())


def with_new_areas(pops: Floats, years: Floats) -> Floats:
    """The counts, with an earlier one for each area that lacks it."""
    require_censuses(years, 2)
    if not pops[:, -2:].any(axis=0).all():
        raise NoSolutionError(tr("The parent has no people, so its areas have no shares."))
    return new_areas.with_earlier_counts(pops)


def shared(
    share: Share,
    pops: Floats,
    years: Floats,
    targets: Floats,
    totals: Floats,
    official: Anchor | None,
    *,
    rounded: bool = True,
) -> Floats:
    """Areas x targets. An area that lacks the last count gets nobody."""
    finish = rounding.largest_remainder if rounded else lambda values, _: values
    result, is_current = np.zeros((len(pops), len(targets))), pops[:, -1] > 0
    if official is None:
        # New areas are projected apart, so that no method moves their share.
        is_new = pops[:, -2] == 0
        for_new = rounding.nearest(totals * pops[is_new, -1].sum() / pops[:, -1].sum())
        for group, part in (
            (is_current & ~is_new, totals - for_new),
            (is_current & is_new, for_new),
        ):
            if group.any():
                result[group] = finish(share(group, targets, part), part)
        return result
    year = np.array([official.year])
    values = official_figures.official_adjust(
        share(is_current, targets, totals),
        targets,
        official.figures[is_current, None],
        year,
        share(is_current, year, np.array([official.total])),
        years[-1],
        ONE_PARENT,
    )
    result[is_current] = finish(values, np.where(targets == year, official.figures.sum(), totals))
    return result


def about_counts_and_official(
    pops: Floats,
    years: Floats,
    official: Floats | None,
    official_year: float | None,
    official_total: float | None,
    figures: Figures,
) -> Warnings:
    """Against the blend, whichever method is used, since a mistyped figure is the doubt."""
    if official is None or official_year is None or not official.any():
        yield from order.out_of_order(pops, years)
        return
    yield from order.out_of_order(np.c_[pops, official], np.append(years, official_year))
    if official_year - years[-1] > _LATEST_OFFICIAL:
        text = tr(
            "The official figures of {year} come long after the last count. Is a year mistyped?",
            year=int(official_year),
        )
        yield ImplausibleValueWarning(text)
    total = np.array([official_total or official.sum()])
    yield from off_the_start(figures, official_year, total[0])
    expected = by_blend(pops, years, np.array([official_year]), total)
    yield from official_figures.far_from_projected(official[:, None], expected, figures)
    yield from official_figures.misses_totals(official[:, None], expected, figures)
