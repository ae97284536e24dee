# Written by `python -m tools.regenerate` from the declarations. Do not edit.
# ruff: noqa: E501
# mypy: disable-error-code="overload-overlap"
"""Projections of the population of small areas, as worksheet functions and from Python.

``xlproj.call("AIBI_PROJECT", ...)`` calls a function exactly as a cell does. Each one is also
here in lower case, as in ``xlproj.aibi_project``, for lists, numpy arrays and pandas objects.
``xlproj.read`` and ``xlproj.project`` take downloads or DataFrames, as the commands do.
"""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any, Protocol, TypeAlias, overload

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from xlproj import errors as errors
from xlproj.calling.as_cell import call as call
from xlproj.dataframes import project as project
from xlproj.dataframes import read as read
from xlproj.errors import InputError as InputError
from xlproj.errors import NoSolutionError as NoSolutionError
from xlproj.errors import NoSolutionWarning as NoSolutionWarning
from xlproj.errors import XlprojWarning as XlprojWarning
from xlproj.functions import FUNCTIONS as FUNCTIONS

__version__: str

class _Index(Protocol):
    def get_loc(self, key: Any) -> Any: ...

class _Pandas(Protocol):
    @property
    def iloc(self) -> Any: ...

_Cell: TypeAlias = float | str | date | np.generic
_Cells: TypeAlias = _Cell | Sequence[Any] | NDArray[Any] | Mapping[Any, Any] | _Index

@overload
def aibi_project(pop0: _Cells, pop1: _Cells, totals: _Cells, parents: _Cells | None = None, total0: _Cells | None = None, total1: _Cells | None = None) -> NDArray[np.float64]:
    """Projects each area by AiBi: it takes a fixed part of its parent's growth.

    Parameters
    ----------
    pop0
        Each area's population at the earlier count.
    pop1
        Each area's population at the later count.
    totals
        The parent's population at each target date. With parents: one row per parent, with its
        label in the first column.
    parents
        The label of each area's parent, to project several parents at once.
    total0
        The parent's own earlier count, when the areas listed are only part of it. With parents: a
        label and a count in each row.
    total1
        The parent's own later count, given like total0.

    Returns
    -------
    Populations: a row per area, a column per date.
    """
@overload
def aibi_project(pop0: _Pandas, pop1: _Cells | _Pandas, totals: _Cells | _Pandas, parents: _Cells | _Pandas | None = None, total0: _Cells | _Pandas | None = None, total1: _Cells | _Pandas | None = None) -> pd.DataFrame: ...
@overload
def aibi_project(pop0: _Cells, pop1: _Pandas, totals: _Cells | _Pandas, parents: _Cells | _Pandas | None = None, total0: _Cells | _Pandas | None = None, total1: _Cells | _Pandas | None = None) -> pd.DataFrame: ...
@overload
def aibi_project(pop0: _Cells, pop1: _Cells, totals: _Pandas, parents: _Cells | _Pandas | None = None, total0: _Cells | _Pandas | None = None, total1: _Cells | _Pandas | None = None) -> pd.DataFrame: ...

@overload
def aibi_coefficients(pop0: _Cells, pop1: _Cells, parents: _Cells | None = None, total0: _Cells | None = None, total1: _Cells | None = None) -> NDArray[np.float64]:
    """The AiBi coefficients: an area's population is a times its parent's, plus b.

    Parameters
    ----------
    pop0
        Each area's population at the earlier count.
    pop1
        Each area's population at the later count.
    parents
        The label of each area's parent, to project several parents at once.
    total0
        The parent's own earlier count, when the areas listed are only part of it. With parents: a
        label and a count in each row.
    total1
        The parent's own later count, given like total0.

    Returns
    -------
    A row per area, with a and b.
    """
@overload
def aibi_coefficients(pop0: _Pandas, pop1: _Cells | _Pandas, parents: _Cells | _Pandas | None = None, total0: _Cells | _Pandas | None = None, total1: _Cells | _Pandas | None = None) -> pd.DataFrame: ...
@overload
def aibi_coefficients(pop0: _Cells, pop1: _Pandas, parents: _Cells | _Pandas | None = None, total0: _Cells | _Pandas | None = None, total1: _Cells | _Pandas | None = None) -> pd.DataFrame: ...

@overload
def aibi_split(pop0: _Cells, pop1: _Cells, year0: _Cell, year1: _Cell, years: _Cells, totals: _Cells | None = None, parents: _Cells | None = None, rule: str | None = None) -> NDArray[np.float64]:
    """Projects by AiBi within the growing areas and within the shrinking ones. Without
    totals, each group follows its own exponential rate.

    Parameters
    ----------
    pop0
        Each area's population at the earlier count.
    pop1
        Each area's population at the later count.
    year0
        The year or date of the earlier count.
    year1
        The year or date of the later count.
    years
        The years or dates to project to.
    totals
        The parent's population at each target date. With parents: one row per parent, with its
        label in the first column.
    parents
        The label of each area's parent, to project several parents at once.
    rule
        How the groups meet totals. "scale" (default) scales both. With "residual", the group that
        moved with the parent keeps its share and the other takes the rest.

    Returns
    -------
    Populations: a row per area, a column per date.
    """
@overload
def aibi_split(pop0: _Pandas, pop1: _Cells | _Pandas, year0: _Cell, year1: _Cell, years: _Cells | _Pandas, totals: _Cells | _Pandas | None = None, parents: _Cells | _Pandas | None = None, rule: str | None = None) -> pd.DataFrame: ...
@overload
def aibi_split(pop0: _Cells, pop1: _Pandas, year0: _Cell, year1: _Cell, years: _Cells | _Pandas, totals: _Cells | _Pandas | None = None, parents: _Cells | _Pandas | None = None, rule: str | None = None) -> pd.DataFrame: ...
@overload
def aibi_split(pop0: _Cells, pop1: _Cells, year0: _Cell, year1: _Cell, years: _Pandas, totals: _Cells | _Pandas | None = None, parents: _Cells | _Pandas | None = None, rule: str | None = None) -> pd.DataFrame: ...

@overload
def logistic_share(pop0: _Cells, pop1: _Cells, year0: _Cell, year1: _Cell, years: _Cells, parents: _Cells | None = None, limits: str | None = None, normalize: bool | None = None) -> NDArray[np.float64]:
    """Projects each area's share of its parent along a logistic curve.

    Parameters
    ----------
    pop0
        Each area's population at the earlier count.
    pop1
        Each area's population at the later count.
    year0
        The year or date of the earlier count.
    year1
        The year or date of the later count.
    years
        The years or dates to project to.
    parents
        The label of each area's parent, to project several parents at once.
    limits
        The limits of each share: "frias" (default) takes them from AiBi, "unit" uses 0 and 1.
    normalize
        TRUE (default) scales each parent's shares to sum to 1. FALSE leaves them on their curves.

    Returns
    -------
    Shares: a row per area, a column per date.
    """
@overload
def logistic_share(pop0: _Pandas, pop1: _Cells | _Pandas, year0: _Cell, year1: _Cell, years: _Cells | _Pandas, parents: _Cells | _Pandas | None = None, limits: str | None = None, normalize: bool | None = None) -> pd.DataFrame: ...
@overload
def logistic_share(pop0: _Cells, pop1: _Pandas, year0: _Cell, year1: _Cell, years: _Cells | _Pandas, parents: _Cells | _Pandas | None = None, limits: str | None = None, normalize: bool | None = None) -> pd.DataFrame: ...
@overload
def logistic_share(pop0: _Cells, pop1: _Cells, year0: _Cell, year1: _Cell, years: _Pandas, parents: _Cells | _Pandas | None = None, limits: str | None = None, normalize: bool | None = None) -> pd.DataFrame: ...

@overload
def logistic_project(pop0: _Cells, pop1: _Cells, year0: _Cell, year1: _Cell, years: _Cells, totals: _Cells, parents: _Cells | None = None, limits: str | None = None) -> NDArray[np.float64]:
    """Projects each area as its logistic share of the parent's total.

    Parameters
    ----------
    pop0
        Each area's population at the earlier count.
    pop1
        Each area's population at the later count.
    year0
        The year or date of the earlier count.
    year1
        The year or date of the later count.
    years
        The years or dates to project to.
    totals
        The parent's population at each target date. With parents: one row per parent, with its
        label in the first column.
    parents
        The label of each area's parent, to project several parents at once.
    limits
        The limits of each share: "frias" (default) takes them from AiBi, "unit" uses 0 and 1.

    Returns
    -------
    Populations: a row per area, a column per date.
    """
@overload
def logistic_project(pop0: _Pandas, pop1: _Cells | _Pandas, year0: _Cell, year1: _Cell, years: _Cells | _Pandas, totals: _Cells | _Pandas, parents: _Cells | _Pandas | None = None, limits: str | None = None) -> pd.DataFrame: ...
@overload
def logistic_project(pop0: _Cells, pop1: _Pandas, year0: _Cell, year1: _Cell, years: _Cells | _Pandas, totals: _Cells | _Pandas, parents: _Cells | _Pandas | None = None, limits: str | None = None) -> pd.DataFrame: ...
@overload
def logistic_project(pop0: _Cells, pop1: _Cells, year0: _Cell, year1: _Cell, years: _Pandas, totals: _Cells | _Pandas, parents: _Cells | _Pandas | None = None, limits: str | None = None) -> pd.DataFrame: ...
@overload
def logistic_project(pop0: _Cells, pop1: _Cells, year0: _Cell, year1: _Cell, years: _Cells, totals: _Pandas, parents: _Cells | _Pandas | None = None, limits: str | None = None) -> pd.DataFrame: ...

@overload
def logistic_coefficients(pop0: _Cells, pop1: _Cells, year0: _Cell, year1: _Cell, parents: _Cells | None = None, limits: str | None = None) -> NDArray[Any]:
    """The coefficients of each share's curve, L1 + (L2 - L1) / (1 + exp(alpha + beta (t -
    t0))).

    Parameters
    ----------
    pop0
        Each area's population at the earlier count.
    pop1
        Each area's population at the later count.
    year0
        The year or date of the earlier count.
    year1
        The year or date of the later count.
    parents
        The label of each area's parent, to project several parents at once.
    limits
        The limits of each share: "frias" (default) takes them from AiBi, "unit" uses 0 and 1.

    Returns
    -------
    A row per area, with a, b, L1, L2, alpha and beta. a and b are empty if the parent did not
    move.
    """
@overload
def logistic_coefficients(pop0: _Pandas, pop1: _Cells | _Pandas, year0: _Cell, year1: _Cell, parents: _Cells | _Pandas | None = None, limits: str | None = None) -> pd.DataFrame: ...
@overload
def logistic_coefficients(pop0: _Cells, pop1: _Pandas, year0: _Cell, year1: _Cell, parents: _Cells | _Pandas | None = None, limits: str | None = None) -> pd.DataFrame: ...

@overload
def saturation_newton(pops: Sequence[float], years: _Cells, guess: _Cells | None = None) -> float:
    """The saturation population of the logistic curve through three counts at any spacing, or
    of the least-squares curve for more.

    Parameters
    ----------
    pops
        One town's counts, or a table with a town in each row.
    years
        The year or date of each count, earliest first.
    guess
        Where Newton's method starts. If left out, or not above the last count, it is 4 times that
        count. The root does not depend on it.

    Returns
    -------
    One saturation population per town.
    """
@overload
def saturation_newton(pops: NDArray[Any], years: _Cells, guess: _Cells | None = None) -> Any: ...
@overload
def saturation_newton(pops: _Cells, years: _Cells, guess: _Cells | None = None) -> NDArray[Any]: ...
@overload
def saturation_newton(pops: _Pandas, years: _Cells | _Pandas, guess: _Cells | _Pandas | None = None) -> Any: ...
@overload
def saturation_newton(pops: _Cells, years: _Pandas, guess: _Cells | _Pandas | None = None) -> Any: ...

@overload
def saturation_sheet(pops: _Cells, years: _Cells, guess: _Cells | None = None) -> list[list[Any]]:
    """The calculation sheet of Dias de Moraes (1957), for one town with three counts.

    Parameters
    ----------
    pops
        The town's three counts.
    years
        The year or date of each count, earliest first.
    guess
        Where Newton's method starts. If left out, or not above the last count, it is 4 times that
        count. The root does not depend on it.

    Returns
    -------
    A header row, then the 19 columns of the sheet for each iteration.
    """
@overload
def saturation_sheet(pops: _Pandas, years: _Cells | _Pandas, guess: _Cells | _Pandas | None = None) -> pd.DataFrame: ...
@overload
def saturation_sheet(pops: _Cells, years: _Pandas, guess: _Cells | _Pandas | None = None) -> pd.DataFrame: ...

@overload
def saturation_parameters(pops: _Cells, years: _Cells) -> NDArray[Any]:
    """The parameters of a town's logistic curve, S / (1 + exp(a - b (t - t0))).

    Parameters
    ----------
    pops
        One town's counts, or a table with a town in each row.
    years
        The year or date of each count, earliest first.

    Returns
    -------
    A row per town, with the saturation, a, b per year and the year of inflection.
    """
@overload
def saturation_parameters(pops: _Pandas, years: _Cells | _Pandas) -> pd.DataFrame: ...
@overload
def saturation_parameters(pops: _Cells, years: _Pandas) -> pd.DataFrame: ...

@overload
def saturation_exists(pops: Sequence[float], years: _Cells) -> bool:
    """Whether a logistic curve passes through a town's three counts: they must rise, at a
    yearly rate that slows. With more counts, whether the least-squares curve saturates.

    Parameters
    ----------
    pops
        One town's counts, or a table with a town in each row.
    years
        The year or date of each count, earliest first.

    Returns
    -------
    TRUE or FALSE for each town.
    """
@overload
def saturation_exists(pops: NDArray[Any], years: _Cells) -> Any: ...
@overload
def saturation_exists(pops: _Cells, years: _Cells) -> NDArray[Any]: ...
@overload
def saturation_exists(pops: _Pandas, years: _Cells | _Pandas) -> Any: ...
@overload
def saturation_exists(pops: _Cells, years: _Pandas) -> Any: ...

@overload
def growth_curve(pops: _Cells, years: _Cells, target_years: _Cells, method: str | None = None, adopted: _Cells | None = None) -> NDArray[Any]:
    """Projects each town along a growth curve of its own.

    Parameters
    ----------
    pops
        One town's counts, or a table with a town in each row.
    years
        The year or date of each count, earliest first.
    target_years
        The years or dates to project to.
    method
        "logistic" (default), "damped" (recommended), "arithmetic", "geometric", "decreasing",
        "incremental"; or by least squares, "linear", "exponential" or "quadratic".
    adopted
        The saturation to adopt for "logistic" or "decreasing", or the yearly rate for
        "geometric", such as 0.012.

    Returns
    -------
    Populations: a row per town, a column per date.
    """
@overload
def growth_curve(pops: _Pandas, years: _Cells | _Pandas, target_years: _Cells | _Pandas, method: str | None = None, adopted: _Cells | _Pandas | None = None) -> pd.DataFrame: ...
@overload
def growth_curve(pops: _Cells, years: _Pandas, target_years: _Cells | _Pandas, method: str | None = None, adopted: _Cells | _Pandas | None = None) -> pd.DataFrame: ...
@overload
def growth_curve(pops: _Cells, years: _Cells, target_years: _Pandas, method: str | None = None, adopted: _Cells | _Pandas | None = None) -> pd.DataFrame: ...

@overload
def growth_compare(pops: _Cells, years: _Cells, target_years: _Cells) -> list[list[Any]]:
    """Sets every curve of one town side by side. A good fit is not a good forecast: on past
    censuses, the damped trend missed least.

    Parameters
    ----------
    pops
        The town's counts.
    years
        The year or date of each count, earliest first.
    target_years
        The years or dates to project to.

    Returns
    -------
    A header row, then per curve: its key, its name, its R², its relative error on the last
    count from the earlier ones, its projections, and why it does not apply, if so.
    """
@overload
def growth_compare(pops: _Pandas, years: _Cells | _Pandas, target_years: _Cells | _Pandas) -> pd.DataFrame: ...
@overload
def growth_compare(pops: _Cells, years: _Pandas, target_years: _Cells | _Pandas) -> pd.DataFrame: ...
@overload
def growth_compare(pops: _Cells, years: _Cells, target_years: _Pandas) -> pd.DataFrame: ...

@overload
def growth_interval(pops: _Cells, years: _Cells, target_years: _Cells) -> NDArray[np.float64]:
    """The range in which a town's population is likely to fall, 8 times in 10. It comes from
    the errors of the damped trend on past censuses.

    Parameters
    ----------
    pops
        The town's counts.
    years
        The year or date of each count, earliest first.
    target_years
        The years or dates to project to.

    Returns
    -------
    A row per date, with low and high.
    """
@overload
def growth_interval(pops: _Pandas, years: _Cells | _Pandas, target_years: _Cells | _Pandas) -> pd.DataFrame: ...
@overload
def growth_interval(pops: _Cells, years: _Pandas, target_years: _Cells | _Pandas) -> pd.DataFrame: ...
@overload
def growth_interval(pops: _Cells, years: _Cells, target_years: _Pandas) -> pd.DataFrame: ...

@overload
def ipf_rake(seed: _Cells, row_totals: _Cells, col_totals: _Cells, tolerance: float | np.number[Any] | None = None, max_cycles: int | np.integer[Any] | None = None, keep: str | None = None) -> NDArray[Any]:
    """Fits a table to given row and column totals by iterative proportional fitting (raking).

    Parameters
    ----------
    seed
        The table to start from, such as the last census by area and age. Zeros stay zero.
    row_totals
        What each row must sum to.
    col_totals
        What each column must sum to.
    tolerance
        The largest absolute gap allowed on a total. By default, a billionth of that total.
    max_cycles
        The most cycles to try, each adjusting rows and then columns. By default, 1000.
    keep
        Which totals win, "rows" or "columns", when their sums differ. The others are scaled.
        Without it, differing sums are an error.

    Returns
    -------
    A table of the same shape as the seed.
    """
@overload
def ipf_rake(seed: _Pandas, row_totals: _Cells | _Pandas, col_totals: _Cells | _Pandas, tolerance: float | np.number[Any] | None = None, max_cycles: int | np.integer[Any] | None = None, keep: str | None = None) -> pd.DataFrame: ...
@overload
def ipf_rake(seed: _Cells, row_totals: _Pandas, col_totals: _Cells | _Pandas, tolerance: float | np.number[Any] | None = None, max_cycles: int | np.integer[Any] | None = None, keep: str | None = None) -> pd.DataFrame: ...
@overload
def ipf_rake(seed: _Cells, row_totals: _Cells, col_totals: _Pandas, tolerance: float | np.number[Any] | None = None, max_cycles: int | np.integer[Any] | None = None, keep: str | None = None) -> pd.DataFrame: ...

@overload
def ipf_step(seed: _Cells, row_totals: _Cells, col_totals: _Cells, steps: int | np.integer[Any]) -> NDArray[np.float64]:
    """The table part-way through raking, to retrace the calculation step by step.

    Parameters
    ----------
    seed
        The table to start from, such as the last census by area and age. Zeros stay zero.
    row_totals
        What each row must sum to.
    col_totals
        What each column must sum to.
    steps
        How many adjustments to make, rows first.

    Returns
    -------
    A table of the same shape as the seed.
    """
@overload
def ipf_step(seed: _Pandas, row_totals: _Cells | _Pandas, col_totals: _Cells | _Pandas, steps: int | np.integer[Any]) -> pd.DataFrame: ...
@overload
def ipf_step(seed: _Cells, row_totals: _Pandas, col_totals: _Cells | _Pandas, steps: int | np.integer[Any]) -> pd.DataFrame: ...
@overload
def ipf_step(seed: _Cells, row_totals: _Cells, col_totals: _Pandas, steps: int | np.integer[Any]) -> pd.DataFrame: ...

@overload
def ipf_report(seed: _Cells, row_totals: _Cells, col_totals: _Cells, tolerance: float | np.number[Any] | None = None, max_cycles: int | np.integer[Any] | None = None, keep: str | None = None) -> list[list[Any]]:
    """How raking converges: the gaps that remain after each adjustment.

    Parameters
    ----------
    seed
        The table to start from, such as the last census by area and age. Zeros stay zero.
    row_totals
        What each row must sum to.
    col_totals
        What each column must sum to.
    tolerance
        The largest absolute gap allowed on a total. By default, a billionth of that total.
    max_cycles
        The most cycles to try, each adjusting rows and then columns. By default, 1000.
    keep
        Which totals win, "rows" or "columns", when their sums differ. The others are scaled.
        Without it, differing sums are an error.

    Returns
    -------
    A header row, then for each step: its number, its cycle, the side adjusted, the largest
    row gap and the largest column gap.
    """
@overload
def ipf_report(seed: _Pandas, row_totals: _Cells | _Pandas, col_totals: _Cells | _Pandas, tolerance: float | np.number[Any] | None = None, max_cycles: int | np.integer[Any] | None = None, keep: str | None = None) -> pd.DataFrame: ...
@overload
def ipf_report(seed: _Cells, row_totals: _Pandas, col_totals: _Cells | _Pandas, tolerance: float | np.number[Any] | None = None, max_cycles: int | np.integer[Any] | None = None, keep: str | None = None) -> pd.DataFrame: ...
@overload
def ipf_report(seed: _Cells, row_totals: _Cells, col_totals: _Pandas, tolerance: float | np.number[Any] | None = None, max_cycles: int | np.integer[Any] | None = None, keep: str | None = None) -> pd.DataFrame: ...

@overload
def ipf_rake_long(table: _Cells, margin1: _Cells, margin2: _Cells | None = None, margin3: _Cells | None = None, margin4: _Cells | None = None, keep: int | np.integer[Any] | None = None) -> NDArray[np.float64]:
    """Rakes a table of any number of dimensions, given as a list, to totals matched by label.

    Parameters
    ----------
    table
        A header row, then a row per cell: its labels, and last its starting value. A combination
        that is left out stays empty.
    margin1
        A header row with some of the table's headers, then labels and, last, their total.
    margin2
        Further totals, given like margin1.
    margin3
        Further totals, given like margin1.
    margin4
        Further totals, given like margin1.
    keep
        The number of the margin that wins when sums differ. The others are scaled to it. Without
        it, differing sums are an error.

    Returns
    -------
    One fitted value for each row of table under its header.
    """
@overload
def ipf_rake_long(table: _Pandas, margin1: _Cells | _Pandas, margin2: _Cells | _Pandas | None = None, margin3: _Cells | _Pandas | None = None, margin4: _Cells | _Pandas | None = None, keep: int | np.integer[Any] | None = None) -> pd.Series: ...
@overload
def ipf_rake_long(table: _Cells, margin1: _Pandas, margin2: _Cells | _Pandas | None = None, margin3: _Cells | _Pandas | None = None, margin4: _Cells | _Pandas | None = None, keep: int | np.integer[Any] | None = None) -> pd.Series: ...

@overload
def round_to_total(values: float, totals: _Cells | None = None, parents: _Cells | None = None) -> float:
    """Rounds to whole numbers that keep each column's total, by largest remainder.

    Parameters
    ----------
    values
        The values to round: a row per area, a column per date.
    totals
        What each column must sum to; by default, its own sum. With parents: one row per parent,
        with its label in the first column.
    parents
        The label of each area's parent, to keep each parent's total.

    Returns
    -------
    Whole numbers: a row per area.
    """
@overload
def round_to_total(values: _Cells, totals: _Cells | None = None, parents: _Cells | None = None) -> NDArray[Any]: ...
@overload
def round_to_total(values: _Pandas, totals: _Cells | _Pandas | None = None, parents: _Cells | _Pandas | None = None) -> pd.Series | pd.DataFrame: ...

@overload
def round_table(table: _Cells) -> NDArray[Any]:
    """Rounds each cell of a table up or down so that its row and column totals are kept.

    Parameters
    ----------
    table
        The table to round, without totals.

    Returns
    -------
    Whole numbers. A total that is not whole goes to the whole number above or below it.
    """
@overload
def round_table(table: _Pandas) -> pd.DataFrame: ...

@overload
def logistic_consistency(pop0: _Cells, base: _Cells, year0: _Cell, year1: _Cell, year: _Cell, age_totals: _Cells) -> NDArray[np.float64]:
    """Projects one sex by area and age: area totals follow logistic shares, and the last
    census is raked to them and to the parent's ages.

    Parameters
    ----------
    pop0
        Each area's population at the earlier count.
    base
        The later count: a row per area, a column per age group.
    year0
        The year or date of the earlier count.
    year1
        The year or date of the later count.
    year
        The year or date to project to.
    age_totals
        The parent's population in each age group then.

    Returns
    -------
    Populations: a row per area, a column per age group.
    """
@overload
def logistic_consistency(pop0: _Pandas, base: _Cells | _Pandas, year0: _Cell, year1: _Cell, year: _Cell, age_totals: _Cells | _Pandas) -> pd.DataFrame: ...
@overload
def logistic_consistency(pop0: _Cells, base: _Pandas, year0: _Cell, year1: _Cell, year: _Cell, age_totals: _Cells | _Pandas) -> pd.DataFrame: ...
@overload
def logistic_consistency(pop0: _Cells, base: _Cells, year0: _Cell, year1: _Cell, year: _Cell, age_totals: _Pandas) -> pd.DataFrame: ...

@overload
def cohort_project(base: _Cells, base_year: _Cell, year: _Cell, area_totals: _Cells, age_totals: _Cells, keep: str | None = None, earlier: _Cells | None = None, earlier_year: _Cell | None = None, method: str | None = None) -> NDArray[np.float64]:
    """Projects one sex by area and age: the last census is aged, cohort by cohort, and then
    raked to the areas' totals and the parent's ages.

    Parameters
    ----------
    base
        The last census: a row per area, a column per five-year group from 0-4. The last group is
        open, such as 80 and over.
    base_year
        The year or date of that census.
    year
        The year or date to project to.
    area_totals
        Each area's population then, such as from BLEND_PROJECT.
    age_totals
        The parent's population in each age group then.
    keep
        Which totals win, "areas" (the rows) or "ages" (the columns), when their sums differ. The
        others are scaled. Without it, differing sums are an error.
    earlier
        An earlier census like base, from which each area's cohort ratios are learnt. Type 0 along
        the row of an area that had no count.
    earlier_year
        The year or date of that earlier census.
    method
        With earlier: "blend" (default) tempers the ratios, and "ratios" takes them as they are,
        after Hamilton and Perry.

    Returns
    -------
    Populations: a row per area, a column per age group.
    """
@overload
def cohort_project(base: _Pandas, base_year: _Cell, year: _Cell, area_totals: _Cells | _Pandas, age_totals: _Cells | _Pandas, keep: str | None = None, earlier: _Cells | _Pandas | None = None, earlier_year: _Cell | None = None, method: str | None = None) -> pd.DataFrame: ...
@overload
def cohort_project(base: _Cells, base_year: _Cell, year: _Cell, area_totals: _Pandas, age_totals: _Cells | _Pandas, keep: str | None = None, earlier: _Cells | _Pandas | None = None, earlier_year: _Cell | None = None, method: str | None = None) -> pd.DataFrame: ...
@overload
def cohort_project(base: _Cells, base_year: _Cell, year: _Cell, area_totals: _Cells, age_totals: _Pandas, keep: str | None = None, earlier: _Cells | _Pandas | None = None, earlier_year: _Cell | None = None, method: str | None = None) -> pd.DataFrame: ...

@overload
def age_regroup(pops: _Cells, ages: _Cells, new_ages: _Cells) -> NDArray[np.float64]:
    """Adds or splits age groups: to single ages, school ages or five-year groups. Totals are
    kept, and nothing is negative.

    Parameters
    ----------
    pops
        A row per area, a column per age group.
    ages
        The group of each column: labels such as "0-4" and "80+", or each first age.
    new_ages
        The groups wanted, given likewise. Of first ages, the last starts an open group.

    Returns
    -------
    Populations: a row per area, a column per new group.
    """
@overload
def age_regroup(pops: _Pandas, ages: _Cells | _Pandas, new_ages: _Cells | _Pandas) -> pd.DataFrame: ...
@overload
def age_regroup(pops: _Cells, ages: _Pandas, new_ages: _Cells | _Pandas) -> pd.DataFrame: ...
@overload
def age_regroup(pops: _Cells, ages: _Cells, new_ages: _Pandas) -> pd.DataFrame: ...

@overload
def symptomatic_estimate(pop0: _Cells, pop1: _Cells, x0: _Cells, x1: _Cells, x2: _Cells, year0: _Cell, year1: _Cell, year2: _Cell, total: float | np.number[Any], method: str | None = None, fit: str | None = None) -> NDArray[np.float64]:
    """Estimates each area's population from the changes in its share of indicators.

    Parameters
    ----------
    pop0
        Each area's population at the earlier count.
    pop1
        Each area's population at the later count.
    x0
        Indicators, such as births, at the earlier count: a row per area, a column per indicator.
    x1
        The same indicators at the later count.
    x2
        The same indicators at the date to estimate.
    year0
        The year or date of the earlier count.
    year1
        The year or date of the later count.
    year2
        The year or date to estimate.
    total
        The parent's population at that date.
    method
        How a change in share is measured: "rate" (default), "ratio" or "difference".
    fit
        "ols" (default), "weighted" by the size of the areas, or "robust" to outliers.

    Returns
    -------
    One estimate per area. They sum to total.
    """
@overload
def symptomatic_estimate(pop0: _Pandas, pop1: _Cells | _Pandas, x0: _Cells | _Pandas, x1: _Cells | _Pandas, x2: _Cells | _Pandas, year0: _Cell, year1: _Cell, year2: _Cell, total: float | np.number[Any], method: str | None = None, fit: str | None = None) -> pd.Series: ...
@overload
def symptomatic_estimate(pop0: _Cells, pop1: _Pandas, x0: _Cells | _Pandas, x1: _Cells | _Pandas, x2: _Cells | _Pandas, year0: _Cell, year1: _Cell, year2: _Cell, total: float | np.number[Any], method: str | None = None, fit: str | None = None) -> pd.Series: ...
@overload
def symptomatic_estimate(pop0: _Cells, pop1: _Cells, x0: _Pandas, x1: _Cells | _Pandas, x2: _Cells | _Pandas, year0: _Cell, year1: _Cell, year2: _Cell, total: float | np.number[Any], method: str | None = None, fit: str | None = None) -> pd.Series: ...
@overload
def symptomatic_estimate(pop0: _Cells, pop1: _Cells, x0: _Cells, x1: _Pandas, x2: _Cells | _Pandas, year0: _Cell, year1: _Cell, year2: _Cell, total: float | np.number[Any], method: str | None = None, fit: str | None = None) -> pd.Series: ...
@overload
def symptomatic_estimate(pop0: _Cells, pop1: _Cells, x0: _Cells, x1: _Cells, x2: _Pandas, year0: _Cell, year1: _Cell, year2: _Cell, total: float | np.number[Any], method: str | None = None, fit: str | None = None) -> pd.Series: ...

@overload
def symptomatic_fit(pop0: _Cells, pop1: _Cells, x0: _Cells, x1: _Cells, year0: _Cell, year1: _Cell, method: str | None = None, fit: str | None = None) -> list[list[Any]]:
    """The regression behind SYMPTOMATIC_ESTIMATE.

    Parameters
    ----------
    pop0
        Each area's population at the earlier count.
    pop1
        Each area's population at the later count.
    x0
        Indicators, such as births, at the earlier count: a row per area, a column per indicator.
    x1
        The same indicators at the later count.
    year0
        The year or date of the earlier count.
    year1
        The year or date of the later count.
    method
        How a change in share is measured: "rate" (default), "ratio" or "difference".
    fit
        "ols" (default), "weighted" by the size of the areas, or "robust" to outliers.

    Returns
    -------
    Rows intercept, x1, x2 and so on, each with its coefficient, standard error, t and p. Then
    rows R2 and N.
    """
@overload
def symptomatic_fit(pop0: _Pandas, pop1: _Cells | _Pandas, x0: _Cells | _Pandas, x1: _Cells | _Pandas, year0: _Cell, year1: _Cell, method: str | None = None, fit: str | None = None) -> pd.DataFrame: ...
@overload
def symptomatic_fit(pop0: _Cells, pop1: _Pandas, x0: _Cells | _Pandas, x1: _Cells | _Pandas, year0: _Cell, year1: _Cell, method: str | None = None, fit: str | None = None) -> pd.DataFrame: ...
@overload
def symptomatic_fit(pop0: _Cells, pop1: _Cells, x0: _Pandas, x1: _Cells | _Pandas, year0: _Cell, year1: _Cell, method: str | None = None, fit: str | None = None) -> pd.DataFrame: ...
@overload
def symptomatic_fit(pop0: _Cells, pop1: _Cells, x0: _Cells, x1: _Pandas, year0: _Cell, year1: _Cell, method: str | None = None, fit: str | None = None) -> pd.DataFrame: ...

@overload
def error_measures(estimates: _Cells, observed: _Cells) -> list[list[Any]]:
    """Measures how far one or more sets of estimates are from a count.

    Parameters
    ----------
    estimates
        The estimates: a row per area, a column per method.
    observed
        Each area's counted population.

    Returns
    -------
    A row per measure: its key, its description, and its value for each method. Relative
    measures are fractions.
    """
@overload
def error_measures(estimates: _Pandas, observed: _Cells | _Pandas) -> pd.DataFrame: ...
@overload
def error_measures(estimates: _Cells, observed: _Pandas) -> pd.DataFrame: ...

@overload
def moran_i(values: _Cells, codes: _Cells, neighbours: _Cells, permutations: int | np.integer[Any] | None = None, seed: int | np.integer[Any] | None = None, one_way: bool | None = None) -> list[list[Any]]:
    """Moran's I: whether neighbouring areas have similar values, with a two-sided test.

    Parameters
    ----------
    values
        One value per area, such as its error.
    codes
        The code of each area.
    neighbours
        Two columns of codes, with a pair of neighbours in each row. Other codes are ignored.
    permutations
        How many random placements the p-value comes from. By default, 999.
    seed
        A whole number that fixes the random placements. By default, 0.
    one_way
        TRUE takes each pair as given, an area and then its neighbour, as for nearest neighbours.
        By default, a pair counts both ways.

    Returns
    -------
    Rows I, EXPECTED, Z, P, N and ISLANDS, each with its description and its value.
    """
@overload
def moran_i(values: _Pandas, codes: _Cells | _Pandas, neighbours: _Cells | _Pandas, permutations: int | np.integer[Any] | None = None, seed: int | np.integer[Any] | None = None, one_way: bool | None = None) -> pd.DataFrame: ...
@overload
def moran_i(values: _Cells, codes: _Pandas, neighbours: _Cells | _Pandas, permutations: int | np.integer[Any] | None = None, seed: int | np.integer[Any] | None = None, one_way: bool | None = None) -> pd.DataFrame: ...
@overload
def moran_i(values: _Cells, codes: _Cells, neighbours: _Pandas, permutations: int | np.integer[Any] | None = None, seed: int | np.integer[Any] | None = None, one_way: bool | None = None) -> pd.DataFrame: ...

@overload
def moran_local(values: _Cells, codes: _Cells, neighbours: _Cells, permutations: int | np.integer[Any] | None = None, seed: int | np.integer[Any] | None = None, alpha: float | None = None, one_way: bool | None = None) -> NDArray[Any]:
    """The local Moran index: where high or low values cluster, with two-sided tests.

    Parameters
    ----------
    values
        One value per area, such as its error.
    codes
        The code of each area.
    neighbours
        Two columns of codes, with a pair of neighbours in each row. Other codes are ignored.
    permutations
        How many random placements the p-value comes from. By default, 999.
    seed
        A whole number that fixes the random placements. By default, 0.
    alpha
        The largest p-value of a cluster. By default, 0.05.
    one_way
        TRUE takes each pair as given, an area and then its neighbour, as for nearest neighbours.
        By default, a pair counts both ways.

    Returns
    -------
    A row per area, with I, p and its cluster: HH, LL, HL (high among low), LH, NS (not
    significant) or ISLAND.
    """
@overload
def moran_local(values: _Pandas, codes: _Cells | _Pandas, neighbours: _Cells | _Pandas, permutations: int | np.integer[Any] | None = None, seed: int | np.integer[Any] | None = None, alpha: float | None = None, one_way: bool | None = None) -> pd.DataFrame: ...
@overload
def moran_local(values: _Cells, codes: _Pandas, neighbours: _Cells | _Pandas, permutations: int | np.integer[Any] | None = None, seed: int | np.integer[Any] | None = None, alpha: float | None = None, one_way: bool | None = None) -> pd.DataFrame: ...
@overload
def moran_local(values: _Cells, codes: _Cells, neighbours: _Pandas, permutations: int | np.integer[Any] | None = None, seed: int | np.integer[Any] | None = None, alpha: float | None = None, one_way: bool | None = None) -> pd.DataFrame: ...

@overload
def fpm_coefficient(pops: float) -> float:
    """The coefficient of each population's FPM bracket (Decree-Law 1.881/1981). It is not the
    one paid: under Complementary Law 198/2023, a town that falls keeps part of its old one
    until 2032.

    Parameters
    ----------
    pops
        Populations of municipalities other than capitals. Each is taken to the nearest person.

    Returns
    -------
    One coefficient per population.
    """
@overload
def fpm_coefficient(pops: _Cells) -> NDArray[np.float64]: ...
@overload
def fpm_coefficient(pops: _Pandas) -> pd.Series | pd.DataFrame: ...

@overload
def fpm_distance(pops: float) -> float:
    """How many more people each population needs to enter the next FPM bracket.

    Parameters
    ----------
    pops
        Populations of municipalities other than capitals. Each is taken to the nearest person.

    Returns
    -------
    One number per population; empty in the last bracket.
    """
@overload
def fpm_distance(pops: _Cells) -> NDArray[Any]: ...
@overload
def fpm_distance(pops: _Pandas) -> pd.Series | pd.DataFrame: ...

@overload
def census_adjust(pops: _Cells, totals: _Cells, parents: _Cells | None = None, factors: _Cells | None = None) -> NDArray[np.float64]:
    """Scales the counts to the parent's own figures for the same dates, such as its
    projection's. Do this before AiBi, which would read an undercount as growth.

    Parameters
    ----------
    pops
        The counts: a row per area and a column per census.
    totals
        The parent's own figure at each census. With parents: one row per parent, with its label
        in the first column.
    parents
        The label of each area's parent, to project several parents at once.
    factors
        For an undercount that differs by area: what to multiply the counts by first, such as
        1.04. One per area, or one per cell of pops.

    Returns
    -------
    The adjusted counts, in the shape of pops.
    """
@overload
def census_adjust(pops: _Pandas, totals: _Cells | _Pandas, parents: _Cells | _Pandas | None = None, factors: _Cells | _Pandas | None = None) -> pd.DataFrame: ...
@overload
def census_adjust(pops: _Cells, totals: _Pandas, parents: _Cells | _Pandas | None = None, factors: _Cells | _Pandas | None = None) -> pd.DataFrame: ...

@overload
def official_adjust(projections: _Cells, target_years: _Cells, official: _Cells, official_years: _Cells, projected: _Cells, census_year: _Cell, parents: _Cells | None = None) -> NDArray[np.float64]:
    """Makes a projection pass through official figures, such as IBGE's latest estimates, and
    go on from them.

    Parameters
    ----------
    projections
        Any method's projection, not rounded: a row per area, a column per date.
    target_years
        The year or date of each column of projections.
    official
        The official figures: a row per area, a column per official year.
    official_years
        The year or date of each column of official, earliest first.
    projected
        What the same method gives for the official years, in the shape of official.
    census_year
        The year or date of the last count.
    parents
        The label of each area's parent, to keep each parent's total.

    Returns
    -------
    The official figures in their years. In any other, a column keeps its sum.
    """
@overload
def official_adjust(projections: _Pandas, target_years: _Cells | _Pandas, official: _Cells | _Pandas, official_years: _Cells | _Pandas, projected: _Cells | _Pandas, census_year: _Cell, parents: _Cells | _Pandas | None = None) -> pd.DataFrame: ...
@overload
def official_adjust(projections: _Cells, target_years: _Pandas, official: _Cells | _Pandas, official_years: _Cells | _Pandas, projected: _Cells | _Pandas, census_year: _Cell, parents: _Cells | _Pandas | None = None) -> pd.DataFrame: ...
@overload
def official_adjust(projections: _Cells, target_years: _Cells, official: _Pandas, official_years: _Cells | _Pandas, projected: _Cells | _Pandas, census_year: _Cell, parents: _Cells | _Pandas | None = None) -> pd.DataFrame: ...
@overload
def official_adjust(projections: _Cells, target_years: _Cells, official: _Cells, official_years: _Pandas, projected: _Cells | _Pandas, census_year: _Cell, parents: _Cells | _Pandas | None = None) -> pd.DataFrame: ...
@overload
def official_adjust(projections: _Cells, target_years: _Cells, official: _Cells, official_years: _Cells, projected: _Pandas, census_year: _Cell, parents: _Cells | _Pandas | None = None) -> pd.DataFrame: ...

@overload
def blend_project(pops: _Cells, years: _Cells, target_years: _Cells, totals: _Cells, parents: _Cells | None = None) -> NDArray[np.float64]:
    """The recommended projection: each area's share keeps part of its past trend, which
    fades. Never negative, and sums to the parent.

    Parameters
    ----------
    pops
        The counts: a row per area and a column per census, two or more, all on the same
        boundaries. Type 0 where an area has no count.
    years
        The year or date of each count, earliest first.
    target_years
        The years or dates to project to.
    totals
        The parent's population at each target date. With parents: one row per parent, with its
        label in the first column.
    parents
        The label of each area's parent, to project several parents at once.

    Returns
    -------
    Populations: a row per area, a column per date.
    """
@overload
def blend_project(pops: _Pandas, years: _Cells | _Pandas, target_years: _Cells | _Pandas, totals: _Cells | _Pandas, parents: _Cells | _Pandas | None = None) -> pd.DataFrame: ...
@overload
def blend_project(pops: _Cells, years: _Pandas, target_years: _Cells | _Pandas, totals: _Cells | _Pandas, parents: _Cells | _Pandas | None = None) -> pd.DataFrame: ...
@overload
def blend_project(pops: _Cells, years: _Cells, target_years: _Pandas, totals: _Cells | _Pandas, parents: _Cells | _Pandas | None = None) -> pd.DataFrame: ...
@overload
def blend_project(pops: _Cells, years: _Cells, target_years: _Cells, totals: _Pandas, parents: _Cells | _Pandas | None = None) -> pd.DataFrame: ...

@overload
def blend_interval(pops: _Cells, years: _Cells, target_year: _Cell, totals: _Cells, parents: _Cells | None = None, level: float | None = None) -> NDArray[np.float64]:
    """The range in which each area's population is likely to fall, if the parent's total is
    right. It comes from the errors of BLEND_PROJECT on past censuses.

    Parameters
    ----------
    pops
        The counts: a row per area and a column per census, two or more, all on the same
        boundaries. Type 0 where an area has no count.
    years
        The year or date of each count, earliest first.
    target_year
        The year or date to project to.
    totals
        The parent's population at the target date. With parents: a label and a total in each row.
    parents
        The label of each area's parent, to project several parents at once.
    level
        The share of areas that should fall inside their range. By default, 0.8.

    Returns
    -------
    A row per area, with low and high.
    """
@overload
def blend_interval(pops: _Pandas, years: _Cells | _Pandas, target_year: _Cell, totals: _Cells | _Pandas, parents: _Cells | _Pandas | None = None, level: float | None = None) -> pd.DataFrame: ...
@overload
def blend_interval(pops: _Cells, years: _Pandas, target_year: _Cell, totals: _Cells | _Pandas, parents: _Cells | _Pandas | None = None, level: float | None = None) -> pd.DataFrame: ...
@overload
def blend_interval(pops: _Cells, years: _Cells, target_year: _Cell, totals: _Pandas, parents: _Cells | _Pandas | None = None, level: float | None = None) -> pd.DataFrame: ...

@overload
def blend_estimate(pops: _Cells, years: _Cells, target_year: _Cell, totals: _Cells, indicators: _Cells, parents: _Cells | None = None) -> NDArray[np.float64]:
    """BLEND_PROJECT, corrected by symptomatic indicators such as births.

    Parameters
    ----------
    pops
        The counts: a row per area and a column per census, two or more, all on the same
        boundaries. Type 0 where an area has no count.
    years
        The year or date of each count, earliest first.
    target_year
        The year or date to estimate.
    totals
        The parent's population at the target date. With parents: a label and a total in each row.
    indicators
        A row per area. Each indicator is a block of columns: one per census, then one for the
        target date. Type 0 where there is no figure.
    parents
        The label of each area's parent, to project several parents at once.

    Returns
    -------
    One estimate per area. They sum to the parent.
    """
@overload
def blend_estimate(pops: _Pandas, years: _Cells | _Pandas, target_year: _Cell, totals: _Cells | _Pandas, indicators: _Cells | _Pandas, parents: _Cells | _Pandas | None = None) -> pd.Series: ...
@overload
def blend_estimate(pops: _Cells, years: _Pandas, target_year: _Cell, totals: _Cells | _Pandas, indicators: _Cells | _Pandas, parents: _Cells | _Pandas | None = None) -> pd.Series: ...
@overload
def blend_estimate(pops: _Cells, years: _Cells, target_year: _Cell, totals: _Pandas, indicators: _Cells | _Pandas, parents: _Cells | _Pandas | None = None) -> pd.Series: ...
@overload
def blend_estimate(pops: _Cells, years: _Cells, target_year: _Cell, totals: _Cells, indicators: _Pandas, parents: _Cells | _Pandas | None = None) -> pd.Series: ...

@overload
def blend_estimate_interval(pops: _Cells, years: _Cells, target_year: _Cell, totals: _Cells, indicators: _Cells, parents: _Cells | None = None, level: float | None = None) -> NDArray[np.float64]:
    """The range around BLEND_ESTIMATE in which each area's population is likely to fall. The
    more weight the indicators get, the narrower it is.

    Parameters
    ----------
    pops
        The counts: a row per area and a column per census, two or more, all on the same
        boundaries. Type 0 where an area has no count.
    years
        The year or date of each count, earliest first.
    target_year
        The year or date to estimate.
    totals
        The parent's population at the target date. With parents: a label and a total in each row.
    indicators
        A row per area. Each indicator is a block of columns: one per census, then one for the
        target date. Type 0 where there is no figure.
    parents
        The label of each area's parent, to project several parents at once.
    level
        The share of areas that should fall inside their range. By default, 0.8.

    Returns
    -------
    A row per area, with low and high.
    """
@overload
def blend_estimate_interval(pops: _Pandas, years: _Cells | _Pandas, target_year: _Cell, totals: _Cells | _Pandas, indicators: _Cells | _Pandas, parents: _Cells | _Pandas | None = None, level: float | None = None) -> pd.DataFrame: ...
@overload
def blend_estimate_interval(pops: _Cells, years: _Pandas, target_year: _Cell, totals: _Cells | _Pandas, indicators: _Cells | _Pandas, parents: _Cells | _Pandas | None = None, level: float | None = None) -> pd.DataFrame: ...
@overload
def blend_estimate_interval(pops: _Cells, years: _Cells, target_year: _Cell, totals: _Pandas, indicators: _Cells | _Pandas, parents: _Cells | _Pandas | None = None, level: float | None = None) -> pd.DataFrame: ...
@overload
def blend_estimate_interval(pops: _Cells, years: _Cells, target_year: _Cell, totals: _Cells, indicators: _Pandas, parents: _Cells | _Pandas | None = None, level: float | None = None) -> pd.DataFrame: ...

@overload
def area_adjust(projections: float, added: _Cells, parents: _Cells | None = None, outside: _Cells | None = None) -> float:
    """Adds the people that the planner knows of, such as those of a new factory, to some
    areas. The other areas of the parent give way in proportion.

    Parameters
    ----------
    projections
        The unchanged projection: a row per area, a column per date.
    added
        The people to add to each cell of projections; negative to take them away. A zero or a
        blank is no change.
    parents
        The label of each area's parent, to keep each parent's total.
    outside
        TRUE if the people come from outside the parent, which then grows. One for all areas, or
        one per area. By default, FALSE.

    Returns
    -------
    The changed projection.
    """
@overload
def area_adjust(projections: _Cells, added: _Cells, parents: _Cells | None = None, outside: _Cells | None = None) -> NDArray[np.float64]: ...
@overload
def area_adjust(projections: _Pandas, added: _Cells | _Pandas, parents: _Cells | _Pandas | None = None, outside: _Cells | _Pandas | None = None) -> pd.Series | pd.DataFrame: ...
@overload
def area_adjust(projections: _Cells, added: _Pandas, parents: _Cells | _Pandas | None = None, outside: _Cells | _Pandas | None = None) -> pd.Series | pd.DataFrame: ...

@overload
def area_project(pops: _Cells, years: _Cells, target_years: _Cells, totals: _Cells, method: str | None = None, official: _Cells | None = None, official_year: _Cell | None = None, official_total: float | np.number[Any] | None = None, rounded: bool | None = None) -> NDArray[np.float64]:
    """Projects the areas of one parent as the command project does: by any method, through
    the official estimate, and in whole numbers that sum to the parent.

    Parameters
    ----------
    pops
        The counts: a row per area and a column per census, two or more, all on the same
        boundaries. Type 0 where an area has no count.
    years
        The year or date of each count, earliest first.
    target_years
        The years or dates to project to.
    totals
        The parent's population at each target date.
    method
        "blend" (default), "aibi", "split" or "logistic"; or "arithmetic" or "geometric", which
        are scaled to the parent when they are rounded.
    official
        Each area's official estimate, after the last count. All zeros is none.
    official_year
        The year or date of that estimate.
    official_total
        The parent's total in that year. By default, the sum of the estimates.
    rounded
        FALSE keeps the fractions. By default, TRUE.

    Returns
    -------
    Populations: a row per area, a column per date.
    """
@overload
def area_project(pops: _Pandas, years: _Cells | _Pandas, target_years: _Cells | _Pandas, totals: _Cells | _Pandas, method: str | None = None, official: _Cells | _Pandas | None = None, official_year: _Cell | None = None, official_total: float | np.number[Any] | None = None, rounded: bool | None = None) -> pd.DataFrame: ...
@overload
def area_project(pops: _Cells, years: _Pandas, target_years: _Cells | _Pandas, totals: _Cells | _Pandas, method: str | None = None, official: _Cells | _Pandas | None = None, official_year: _Cell | None = None, official_total: float | np.number[Any] | None = None, rounded: bool | None = None) -> pd.DataFrame: ...
@overload
def area_project(pops: _Cells, years: _Cells, target_years: _Pandas, totals: _Cells | _Pandas, method: str | None = None, official: _Cells | _Pandas | None = None, official_year: _Cell | None = None, official_total: float | np.number[Any] | None = None, rounded: bool | None = None) -> pd.DataFrame: ...
@overload
def area_project(pops: _Cells, years: _Cells, target_years: _Cells, totals: _Pandas, method: str | None = None, official: _Cells | _Pandas | None = None, official_year: _Cell | None = None, official_total: float | np.number[Any] | None = None, rounded: bool | None = None) -> pd.DataFrame: ...

@overload
def blend_margin(pops: _Cells, years: _Cells, target_years: _Cells, totals: _Cells, side: str) -> NDArray[np.float64]:
    """One end of BLEND_INTERVAL's 80% range over the blend's own figure, at several dates.
    Multiply any projection by it to move the range there.

    Parameters
    ----------
    pops
        The counts: a row per area and a column per census, two or more, all on the same
        boundaries. Type 0 where an area has no count.
    years
        The year or date of each count, earliest first.
    target_years
        The years or dates to project to.
    totals
        The parent's population at each target date.
    side
        "low" or "high".

    Returns
    -------
    Factors: a row per area, a column per date.
    """
@overload
def blend_margin(pops: _Pandas, years: _Cells | _Pandas, target_years: _Cells | _Pandas, totals: _Cells | _Pandas, side: str) -> pd.DataFrame: ...
@overload
def blend_margin(pops: _Cells, years: _Pandas, target_years: _Cells | _Pandas, totals: _Cells | _Pandas, side: str) -> pd.DataFrame: ...
@overload
def blend_margin(pops: _Cells, years: _Cells, target_years: _Pandas, totals: _Cells | _Pandas, side: str) -> pd.DataFrame: ...
@overload
def blend_margin(pops: _Cells, years: _Cells, target_years: _Cells, totals: _Pandas, side: str) -> pd.DataFrame: ...

@overload
def blend_margin_area(pops: _Cells, years: _Cells, target_years: _Cells, totals: _Cells, area: int | np.integer[Any]) -> NDArray[np.float64]:
    """Both factors of BLEND_MARGIN, for one of the areas.

    Parameters
    ----------
    pops
        The counts: a row per area and a column per census, two or more, all on the same
        boundaries. Type 0 where an area has no count.
    years
        The year or date of each count, earliest first.
    target_years
        The years or dates to project to.
    totals
        The parent's population at each target date.
    area
        The area's row in pops, from 1.

    Returns
    -------
    A row per date, with low and high.
    """
@overload
def blend_margin_area(pops: _Pandas, years: _Cells | _Pandas, target_years: _Cells | _Pandas, totals: _Cells | _Pandas, area: int | np.integer[Any]) -> pd.DataFrame: ...
@overload
def blend_margin_area(pops: _Cells, years: _Pandas, target_years: _Cells | _Pandas, totals: _Cells | _Pandas, area: int | np.integer[Any]) -> pd.DataFrame: ...
@overload
def blend_margin_area(pops: _Cells, years: _Cells, target_years: _Pandas, totals: _Cells | _Pandas, area: int | np.integer[Any]) -> pd.DataFrame: ...
@overload
def blend_margin_area(pops: _Cells, years: _Cells, target_years: _Cells, totals: _Pandas, area: int | np.integer[Any]) -> pd.DataFrame: ...

@overload
def area_estimate(pops: _Cells, years: _Cells, target_year: _Cell, total: float | np.number[Any], x0: _Cells, x1: _Cells, x2: _Cells, method: str | None = None, fit: str | None = None, official: _Cells | None = None, official_year: _Cell | None = None, official_total: float | np.number[Any] | None = None, x_official: _Cells | None = None, side: str | None = None) -> NDArray[np.float64]:
    """Estimates the areas of one parent from indicators as the command project does: by any
    method, through the official estimate, and in whole numbers that sum to the parent.

    Parameters
    ----------
    pops
        The counts: a row per area and a column per census, two or more, all on the same
        boundaries. Type 0 where an area has no count.
    years
        The year or date of each count, earliest first.
    target_year
        The year or date to estimate.
    total
        The parent's population at that date.
    x0
        Indicators, such as births, at the earlier count: a row per area, a column per indicator.
    x1
        The same indicators at the later count.
    x2
        The same indicators at the date to estimate.
    method
        "blend" (default), "difference", "ratio" or "rate".
    fit
        "ols" (default), "weighted" by the size of the areas, or "robust" to outliers.
    official
        Each area's official estimate, after the last count. All zeros is none.
    official_year
        The year or date of that estimate.
    official_total
        The parent's total in that year. By default, the sum of the estimates.
    x_official
        The same indicators in the year of the official estimate, if there are any.
    side
        "low" or "high" gives that end of the 80% range instead.

    Returns
    -------
    One estimate per area. They sum to the parent.
    """
@overload
def area_estimate(pops: _Pandas, years: _Cells | _Pandas, target_year: _Cell, total: float | np.number[Any], x0: _Cells | _Pandas, x1: _Cells | _Pandas, x2: _Cells | _Pandas, method: str | None = None, fit: str | None = None, official: _Cells | _Pandas | None = None, official_year: _Cell | None = None, official_total: float | np.number[Any] | None = None, x_official: _Cells | _Pandas | None = None, side: str | None = None) -> pd.Series: ...
@overload
def area_estimate(pops: _Cells, years: _Pandas, target_year: _Cell, total: float | np.number[Any], x0: _Cells | _Pandas, x1: _Cells | _Pandas, x2: _Cells | _Pandas, method: str | None = None, fit: str | None = None, official: _Cells | _Pandas | None = None, official_year: _Cell | None = None, official_total: float | np.number[Any] | None = None, x_official: _Cells | _Pandas | None = None, side: str | None = None) -> pd.Series: ...
@overload
def area_estimate(pops: _Cells, years: _Cells, target_year: _Cell, total: float | np.number[Any], x0: _Pandas, x1: _Cells | _Pandas, x2: _Cells | _Pandas, method: str | None = None, fit: str | None = None, official: _Cells | _Pandas | None = None, official_year: _Cell | None = None, official_total: float | np.number[Any] | None = None, x_official: _Cells | _Pandas | None = None, side: str | None = None) -> pd.Series: ...
@overload
def area_estimate(pops: _Cells, years: _Cells, target_year: _Cell, total: float | np.number[Any], x0: _Cells, x1: _Pandas, x2: _Cells | _Pandas, method: str | None = None, fit: str | None = None, official: _Cells | _Pandas | None = None, official_year: _Cell | None = None, official_total: float | np.number[Any] | None = None, x_official: _Cells | _Pandas | None = None, side: str | None = None) -> pd.Series: ...
@overload
def area_estimate(pops: _Cells, years: _Cells, target_year: _Cell, total: float | np.number[Any], x0: _Cells, x1: _Cells, x2: _Pandas, method: str | None = None, fit: str | None = None, official: _Cells | _Pandas | None = None, official_year: _Cell | None = None, official_total: float | np.number[Any] | None = None, x_official: _Cells | _Pandas | None = None, side: str | None = None) -> pd.Series: ...

@overload
def age_sex_project(men: _Cells, women: _Cells, base_year: _Cell, year: _Cell, area_totals: _Cells, men_totals: _Cells, women_totals: _Cells, sex: str, men_earlier: _Cells | None = None, women_earlier: _Cells | None = None, earlier_year: _Cell | None = None) -> NDArray[np.float64]:
    """Shares each area's total among ages and both sexes as the command project does: by
    cohorts, fitted to the parent, and in whole numbers.

    Parameters
    ----------
    men
        Men at the last census: a row per area, a column per five-year group from 0-4.
    women
        The same for women.
    base_year
        The year or date of the last count.
    year
        The year or date to project to.
    area_totals
        Each area's people of both sexes in that year.
    men_totals
        The parent's men in each age group in the target year.
    women_totals
        The same for women.
    sex
        Which table to show: "men" or "women".
    men_earlier
        Men at the census before.
    women_earlier
        The same for women.
    earlier_year
        The year or date of the earlier count.

    Returns
    -------
    Whole numbers: a row per area, a column per age group.
    """
@overload
def age_sex_project(men: _Pandas, women: _Cells | _Pandas, base_year: _Cell, year: _Cell, area_totals: _Cells | _Pandas, men_totals: _Cells | _Pandas, women_totals: _Cells | _Pandas, sex: str, men_earlier: _Cells | _Pandas | None = None, women_earlier: _Cells | _Pandas | None = None, earlier_year: _Cell | None = None) -> pd.DataFrame: ...
@overload
def age_sex_project(men: _Cells, women: _Pandas, base_year: _Cell, year: _Cell, area_totals: _Cells | _Pandas, men_totals: _Cells | _Pandas, women_totals: _Cells | _Pandas, sex: str, men_earlier: _Cells | _Pandas | None = None, women_earlier: _Cells | _Pandas | None = None, earlier_year: _Cell | None = None) -> pd.DataFrame: ...
@overload
def age_sex_project(men: _Cells, women: _Cells, base_year: _Cell, year: _Cell, area_totals: _Pandas, men_totals: _Cells | _Pandas, women_totals: _Cells | _Pandas, sex: str, men_earlier: _Cells | _Pandas | None = None, women_earlier: _Cells | _Pandas | None = None, earlier_year: _Cell | None = None) -> pd.DataFrame: ...
@overload
def age_sex_project(men: _Cells, women: _Cells, base_year: _Cell, year: _Cell, area_totals: _Cells, men_totals: _Pandas, women_totals: _Cells | _Pandas, sex: str, men_earlier: _Cells | _Pandas | None = None, women_earlier: _Cells | _Pandas | None = None, earlier_year: _Cell | None = None) -> pd.DataFrame: ...
@overload
def age_sex_project(men: _Cells, women: _Cells, base_year: _Cell, year: _Cell, area_totals: _Cells, men_totals: _Cells, women_totals: _Pandas, sex: str, men_earlier: _Cells | _Pandas | None = None, women_earlier: _Cells | _Pandas | None = None, earlier_year: _Cell | None = None) -> pd.DataFrame: ...

@overload
def backtest(pops: _Cells, years: _Cells, parents: _Cells | None = None) -> list[list[Any]]:
    """Tries every method on your own data: each projects the last census from the earlier
    ones.

    Parameters
    ----------
    pops
        The counts: a row per area and a column per census, three or more, all on the same
        boundaries.
    years
        The year or date of each count, earliest first.
    parents
        The label of each area's parent, to project several parents at once.

    Returns
    -------
    A header row, then per method: its key, its errors as in ERROR_MEASURES, its negative
    results, and the areas for which it had no solution, which kept their share.
    """
@overload
def backtest(pops: _Pandas, years: _Cells | _Pandas, parents: _Cells | _Pandas | None = None) -> pd.DataFrame: ...
@overload
def backtest(pops: _Cells, years: _Pandas, parents: _Cells | _Pandas | None = None) -> pd.DataFrame: ...

def xlproj_check(name: str, *arguments: object) -> str:
    """Checks a call: says OK, or what deserves a second look, or why it fails.

    Parameters
    ----------
    name
        The name of the function to check, such as "AIBI_PROJECT".
    arguments
        That function's arguments, in their usual order.

    Returns
    -------
    One cell of text.
    """

def xlproj_check_areas(areas: _Cells | _Pandas, name: str, *arguments: object) -> str:
    """XLPROJ_CHECK, with the areas' names in place of their row numbers.

    Parameters
    ----------
    areas
        The name of each area, in the order of the rows.
    name
        The name of the function to check, such as "AIBI_PROJECT".
    arguments
        That function's arguments, in their usual order.

    Returns
    -------
    One cell of text.
    """

def xlproj_check_sheet(areas: _Cells | _Pandas, about: str, name: str, *arguments: object) -> str:
    """XLPROJ_CHECK_AREAS as the templates show it: with labels in place of arguments' names.

    Parameters
    ----------
    areas
        The name of each area, in the order of the rows.
    about
        What to report: faults in the "data", remarks on the "method", or "all".
    name
        The name of the function to check, such as "AIBI_PROJECT".
    arguments
        That function's arguments, in their usual order.

    Returns
    -------
    One cell of text.
    """

def xlproj_review(areas: _Cells | _Pandas, codes: _Cells | _Pandas, years: _Cells | _Pandas, loaded: _Cells | _Pandas, accepted: _Cells | _Pandas, *figures: object) -> str:
    """Reviews a template's list of areas: says OK, or which were changed, added or removed
    since it was filled in, and whether a state lacks municipalities.

    Parameters
    ----------
    areas
        The name of each area, in the order of the rows.
    codes
        Each area's code, or blanks.
    years
        The years of the counts.
    loaded
        What the template remembers of each area, or blanks.
    accepted
        The number that the message asks for, or a blank.
    figures
        The ranges with the areas' figures. Then any other inputs, each after its label.

    Returns
    -------
    One cell of text.
    """

def xlproj_help(name: str | None = None) -> list[list[Any]]:
    """Lists the functions of xlproj, or the arguments of one.

    Parameters
    ----------
    name
        The function to describe. Leave it out to list all.

    Returns
    -------
    A header row, then a row per function or per argument.
    """

def xlproj_pad(rows: int | np.integer[Any], columns: int | np.integer[Any], table: _Cells | None = None) -> list[list[Any]]:
    """Fills an array formula's range with a smaller table, leaving the rest empty. For
    spreadsheets that do not spill, such as LibreOffice Calc.

    Parameters
    ----------
    rows
        The height of the array formula's range.
    columns
        Its width.
    table
        The table to show, such as a function's result.

    Returns
    -------
    The table, with empty cells below and beside it. One too large is an error.
    """
