"""OFFICIAL_ADJUST."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from xlproj.calling.declaration import Argument, Result, worksheet_function
from xlproj.calling.roles import Role
from xlproj.calling.shared_arguments import PARENTS, TARGET_YEARS
from xlproj.cells.grid import Grid
from xlproj.cells.kinds import List, Table, Year
from xlproj.cells.layout import Axis, Field
from xlproj.cells.numbers import read_numbers
from xlproj.cells.parents import Parents
from xlproj.cells.years import read_years
from xlproj.checks import trends
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import ImplausibleValueWarning, InputError, TotalsWarning
from xlproj.language import N_, tr
from xlproj.methods import official as method
from xlproj.methods.arrays import Floats

_USUAL_RATIO = 2
"""An official figure is seldom so many times a projection, or so many times less."""
_OTHER_UNIT = 10
"""No parent grows or shrinks so many times within a projection."""
_ROUNDING = 0.5
"""People for each area, by which rounded figures may miss their total."""


def far_from_projected(official: Floats, projected: Floats, figures: Figures) -> Warnings:
    far = (official > _USUAL_RATIO * projected) | (official * _USUAL_RATIO < projected)
    cause = N_(
        "The official figure is over twice the projection, or under half. Is it in the right row,"
        " and did the boundaries change?"
    )
    return figures.about_areas(ImplausibleValueWarning, (far & (official > 0)).any(axis=1), cause)


def misses_totals(official: Floats, projected: Floats, figures: Figures) -> Warnings:
    sums, totals, areas = map(figures.parents.sums, (official, projected, np.ones_like(official)))
    gaps = np.abs(sums - totals)
    worst = np.arange(len(gaps)), gaps.argmax(axis=1)
    cause = N_(
        "The official figures sum to {sums}, and the total for that year is {totals}. Are both of"
        " the same revision? That year takes the official figures, and the others their totals."
    )
    return figures.about_parents(
        TotalsWarning,
        (gaps > _ROUNDING * areas).any(axis=1),
        cause,
        sums=np.rint(sums[worst]).astype(np.int64),
        totals=np.rint(totals[worst]).astype(np.int64),
    )


def in_other_units(projections: Floats, projected: Floats, figures: Figures) -> Warnings:
    sums, own = figures.parents.sums(projections), figures.parents.sums(projected)[:, -1:]
    far = (sums > _OTHER_UNIT * own) | (sums * _OTHER_UNIT < own)
    cause = N_("projections and projected differ tenfold or more. Are both in the same unit?")
    return figures.about_parents(TotalsWarning, far.any(axis=1), cause)


class _Figures(Table):
    """A table whose figures may be negative, as AiBi's are."""

    def read(self, grid: Grid, earlier: Mapping[str, Any]) -> Field:
        return Field(grid.name, *read_numbers(grid), self.axes, grid.place)


@worksheet_function(
    N_(
        "Makes a projection pass through official figures, such as IBGE's latest estimates, and go"
        " on from them."
    ),
    [
        Argument(
            "projections",
            _Figures(Axis.AREAS, Axis.DATES),
            N_("Any method's projection, not rounded: a row per area, a column per date."),
            role=Role.PARTS,
        ),
        replace(
            TARGET_YEARS, help=N_("The year or date of each column of projections."), role=None
        ),
        Argument(
            "official",
            Table(Axis.AREAS, Axis.CENSUSES),
            N_("The official figures: a row per area, a column per official year."),
        ),
        Argument(
            "official_years",
            List(Axis.CENSUSES, read_years),
            N_("The year or date of each column of official, earliest first."),
        ),
        Argument(
            "projected",
            _Figures(Axis.AREAS, Axis.CENSUSES),
            N_("What the same method gives for the official years, in the shape of official."),
        ),
        Argument("census_year", Year(), N_("The year or date of the last count.")),
        replace(PARENTS, help=N_("The label of each area's parent, to keep each parent's total.")),
    ],
    Result(
        N_("The official figures in their years. In any other, a column keeps its sum."),
        Axis.AREAS,
        Axis.DATES,
    ),
    example=(
        [[1010, 1100], [2990, 3200]],
        [[2024, 2030]],
        [[1050], [2950]],
        2024,
        [[1010], [2990]],
        2022,
    ),
    checks=[trends.negative_results, far_from_projected, misses_totals, in_other_units],
)
def official_adjust(
    projections: Floats,
    target_years: Floats,
    official: Floats,
    official_years: Floats,
    projected: Floats,
    census_year: float,
    parents: Parents,
) -> Floats:
    if (np.diff(official_years, prepend=census_year) <= 0).any():
        raise InputError(
            tr(
                "official_years must rise, and come after the last count, in {year}.",
                year=census_year,
            )
        )
    carried = partial(
        method.carried, targets=target_years, years=official_years, census=census_year
    )
    return parents.within_each(carried, projections, official, projected)
