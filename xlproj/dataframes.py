"""``xlproj read`` and ``xlproj project`` from Python, with DataFrames in and out."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

# The rest is imported on use: a formula in a sheet needs none of it.
if TYPE_CHECKING:
    import pandas as pd

    from xlproj.readers.sheets import Source

Table: TypeAlias = "str | PathLike[str] | pd.DataFrame"
"""A file as downloaded, or a DataFrame with the areas in its index or in columns."""


def read(
    *tables: Table,
    sheet: str | None = None,
    column: str | Sequence[str] | None = None,
    where: Mapping[str, str | Sequence[str]] | None = None,
    parent: str | None = None,
    year: int | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    prefer: str | None = None,
    header: int | str | None = None,
    code: str | None = None,
    name: str | None = None,
    skip: str | None = None,
    keep: str | None = None,
    unit: int | None = None,
) -> "pd.DataFrame":
    """Join downloads into one table: code, name, parent, then a column per year or age group.

    The options are those of ``xlproj read``. What was taken and skipped is in ``attrs["notes"]``.
    """
    from xlproj.readers import Choices, read_files

    released = sheet, encoding, decimal, year, column, parent, where or {}, prefer
    choices = Choices(
        *released, None if header is None else str(header), code, name, skip, keep, unit
    )
    notes: list[str] = []
    return _frame(read_files(_sources("tables", tables), choices, notes.append).rows(), notes)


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
        files=_sources("counts", counts),
        years=_whole_years(years),
        output=Path(output or ""),
        method=method,
        totals=None if totals is None else _source("totals", totals),
        base=None if base is None else _whole_years(base),
        since=since,
        adjust=adjust,
        factors=None if factors is None else _source("factors", factors),
        origins=None if origins is None else _source("origins", origins),
        indicators=_sources("indicators", indicators, optional=True),
        ages=ages,
        age_groups=[age_groups] if isinstance(age_groups, str) else list(map(str, age_groups)),
        age_method=age_method,
    )
    notes: list[str] = []
    job = downloads.project_downloads if output else downloads.projected
    outcome = job(request, notes.append)
    for warning in outcome.projection.warnings:
        warnings.warn(warning, stacklevel=2)
    frame = _frame(outcome.rows(), notes)
    return frame.astype(dict.fromkeys(frame.columns[3:].drop("sex", errors="ignore"), "int64"))


def _whole_years(years: Any) -> list[int]:
    from xlproj.cells.numbers import as_number
    from xlproj.errors import InputError
    from xlproj.language import tr

    numbers = list(map(as_number, years if isinstance(years, Iterable) else [years]))
    if not all(number is not None and number.is_integer() for number in numbers):
        raise InputError(tr("Give each year as a whole number, such as 2030."))
    return [int(number or 0) for number in numbers]


def _sources(name: str, tables: Any, *, optional: bool = False) -> "list[Source]":
    from xlproj.errors import InputError
    from xlproj.language import tr

    if not isinstance(tables, list | tuple):
        return [_source(name, tables)]
    if not (tables or optional):
        raise InputError(tr("{name} is missing or blank.", name=name))
    return [_source(f"{name}[{index}]", table) for index, table in enumerate(tables)]


def _source(name: str, table: Any) -> "Source":
    import pandas as pd

    from xlproj.errors import InputError
    from xlproj.language import tr
    from xlproj.readers.sheets import sheet_of

    if isinstance(table, str | PathLike):
        return Path(table)
    if not isinstance(table, pd.DataFrame | pd.Series):
        raise InputError(tr("{name} must be a file or a DataFrame.", name=name))
    frame = pd.DataFrame(table)
    has_labels = {"code", "name"} & set(frame.columns)
    if any(frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)
    elif not (has_labels or pd.api.types.is_integer_dtype(frame.index)):
        frame = frame.reset_index(names=["name"] * frame.index.nlevels)
    elif not has_labels and all(map(pd.api.types.is_numeric_dtype, frame.dtypes)):
        frame = frame.reset_index(names="code")  # nothing else could tell the areas apart
    cells = frame.astype(object).where(frame.notna(), "").to_numpy().tolist()
    return sheet_of(name, [list(map(str, frame.columns)), *cells])


def _frame(rows: Iterable[Sequence[Any]], notes: list[str]) -> "pd.DataFrame":
    import pandas as pd

    header, *body = rows
    columns = [int(label) if label.isdigit() and len(label) == 4 else label for label in header]
    frame = pd.DataFrame(body, columns=columns).astype(
        {x: float for x in columns[3:] if x != "sex"}
    )
    frame.attrs["notes"] = notes
    return frame
