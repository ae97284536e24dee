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
    counts: "Table | Sequence[Table]",
    years: int | Iterable[int],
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
    output: str | PathLike[str] | None = None,
) -> "pd.DataFrame":
    """Project each area within its parent: code, name, parent, then whole numbers for each year.

    With ``ages``, there is a row for each year and sex, and a column for each age group.
    The options are those of ``xlproj project``, and ``output`` also writes its .xlsx or .csv.
    Warnings are raised as ``XlprojWarning``. What was done, and why, is in ``attrs["notes"]``.
    """
    from xlproj.jobs import downloads

    request = downloads.ProjectRequest(
        files=sources_of("counts", counts),
        years=_whole_years(years),
        output=Path(output or ""),
        method=method,
        totals=None if totals is None else source_of("totals", totals),
        base=None if base is None else _whole_years(base),
        since=since,
        adjust=adjust,
        factors=None if factors is None else source_of("factors", factors),
        origins=None if origins is None else source_of("origins", origins),
        indicators=sources_of("indicators", indicators, optional=True),
        ages=ages,
        age_groups=[age_groups] if isinstance(age_groups, str) else list(map(str, age_groups)),
        age_method=age_method,
    )
    notes: list[str] = []
    job = downloads.project_downloads if output else downloads.projected
    outcome = job(request, notes.append)
    for warning in outcome.projection.warnings:
        warnings.warn(warning, stacklevel=2)
    frame = frame_of(outcome.rows(), notes)
    return frame.astype(dict.fromkeys(frame.columns[3:].drop("sex", errors="ignore"), "int64"))


def _whole_years(years: Any) -> list[int]:
    from xlproj.cells.numbers import as_number
    from xlproj.errors import InputError
    from xlproj.language import tr

    numbers = list(map(as_number, years if isinstance(years, Iterable) else [years]))
    if not all(number is not None and number.is_integer() for number in numbers):
        raise InputError(tr("Give each year as a whole number, such as 2030."))
    return [int(number or 0) for number in numbers]
