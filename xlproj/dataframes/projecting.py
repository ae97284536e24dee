"""``xlproj project`` from Python, with DataFrames in and out."""

import warnings
from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from xlproj.dataframes.reading import Table, frame_of, source_of, sources_of

# The rest is imported on use: a formula in a sheet needs none of it.
if TYPE_CHECKING:
    import pandas as pd


def project(
    counts: "Table | Sequence[Table] | None" = None,
    years: int | str | Iterable[int | str] = (),
    *,
    totals: "Table | None" = None,
    method: str = "blend",
    base: Sequence[int] | None = None,
    since: int | None = None,
    adjust: bool = True,
    factors: "Table | None" = None,
    origins: "Table | None" = None,
    indicators: "Table | Sequence[Table]" = (),
    ages: bool = False,
    age_groups: Sequence[str | int] = (),
    age_method: str | None = None,
    official: "Table | None" = None,
    only: str | int | Iterable[str | int] = (),
    changes: "Table | None" = None,
    regions: "Table | None" = None,
    low: "Table | None" = None,
    high: "Table | None" = None,
    output: str | PathLike[str] | None = None,
) -> "pd.DataFrame":
    """Project each area within its parent: code, name, parent, then whole numbers for each year.

    With ``ages``, there is a row for each year and sex, and a column for each age group.
    ``low`` and ``high`` add columns such as "2030 low", and ``regions`` one for each grouping.
    The options are those of ``xlproj project``, and ``output`` also writes its .xlsx or .csv.
    With no ``counts``, the files are those of the data folder.
    Warnings are raised as ``XlprojWarning``. What was done, and why, is in ``attrs["notes"]``.
    """
    from xlproj.jobs import downloads
    from xlproj.projection.options import IBGE_FACTORS

    tables = {"totals": totals, "official": official, "factors": factors, "origins": origins}
    tables |= {"changes": changes, "regions": regions, "low": low, "high": high}
    sources: dict[str, Any] = {n: source_of(n, x) for n, x in tables.items() if x is not None}
    if isinstance(factors, str) and factors.lower() == IBGE_FACTORS:
        sources["factors"] = IBGE_FACTORS
    request = downloads.ProjectRequest(
        files=() if counts is None else sources_of("counts", counts),
        years=_whole_years(years),
        output=Path(output or ""),
        method=method,
        base=None if base is None else _whole_years(base),
        since=since,
        adjust=adjust,
        indicators=sources_of("indicators", indicators, optional=True),
        ages=ages,
        age_groups=list(map(str, _each(age_groups))),
        age_method=age_method,
        only=list(map(str, _each(only))),
        **sources,
    )
    notes: list[str] = []
    job = downloads.project_downloads if output else downloads.projected
    outcome = job(request, notes.append)
    for warning in outcome.projection.warnings:
        warnings.warn(warning, stacklevel=2)
    groupings = outcome.projection.regions
    rows = list(outcome.rows())
    width = len(rows[0]) - len(groupings)
    frame = frame_of((row[:width] for row in rows), notes)
    frame = frame.astype(dict.fromkeys(frame.columns[3:].drop("sex", errors="ignore"), "int64"))
    for at, grouping in enumerate(groupings, width):
        frame.insert(at, grouping.name, [row[at] for row in rows[1:]], allow_duplicates=True)
    frame.attrs["account"] = list(outcome.accounts)
    return frame


def _each(given: Any) -> list[Any]:
    return list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]


def _whole_years(given: Any) -> list[int]:
    from xlproj.cells.numbers import as_number
    from xlproj.errors import InputError
    from xlproj.language import tr
    from xlproj.projection.years import years_in

    years = []
    for item in _each(given):
        if (number := as_number(item)) is not None and number.is_integer():
            years.append(int(number))
        elif isinstance(item, str):
            years += years_in(item)
        else:
            raise InputError(tr("Give each year as a whole number, such as 2030."))
    return years
