"""``xlproj read`` from Python, with DataFrames in and out."""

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
    sheet: str | Sequence[str] | None = None,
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
    add: str | Sequence[str] | None = None,
    dates: str | None = None,
    areas: str | None = None,
) -> "pd.DataFrame":
    """Join downloads into one table: code, name, parent, then a column per year or age group.

    The options are those of ``xlproj read``. What was taken and skipped is in ``attrs["notes"]``
    as text, and in ``attrs["account"]`` as data. Anything doubtful is a ``ReadingWarning``.
    """
    from xlproj.readers import Choices, read_files
    from xlproj.readers.account import warnings_of

    released = sheet, encoding, decimal, year, column, parent, where or {}, prefer
    stated = None if header is None else str(header), code, name, skip, keep, unit
    notes: list[str] = []
    choices = Choices(*released, *stated, add, dates, areas)
    table = read_files(sources_of("tables", tables), choices, notes.append)
    for warning in warnings_of(table.account):
        notes.append(warning.text)
        warnings.warn(warning, stacklevel=2)
    frame = frame_of(table.rows(), notes)
    frame.attrs["account"] = table.account
    return frame


def sources_of(name: str, tables: Any, *, optional: bool = False) -> "list[Source]":
    from xlproj.errors import InputError
    from xlproj.language import tr

    if not isinstance(tables, list | tuple):
        return [source_of(name, tables)]
    if not (tables or optional):
        raise InputError(tr("{name} is missing or blank.", name=name))
    return [source_of(f"{name}[{index}]", table) for index, table in enumerate(tables)]


def source_of(name: str, table: Any) -> "Source":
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


def frame_of(rows: Iterable[Sequence[Any]], notes: list[str]) -> "pd.DataFrame":
    import pandas as pd

    header, *body = rows
    columns = [int(label) if label.isdigit() and len(label) == 4 else label for label in header]
    frame = pd.DataFrame(body, columns=columns).astype(
        {x: float for x in columns[3:] if x != "sex"}
    )
    frame.attrs["notes"] = notes
    return frame
