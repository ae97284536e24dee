"""pandas objects: matched by label on the way in, and labelled on the way out."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from xlproj.calling.aged_frames import in_order_of_ages
from xlproj.calling.dated_frames import in_order_of_years
from xlproj.calling.declaration import Argument, Function, Result, Rows
from xlproj.calling.invocation import Invocation
from xlproj.cells.ages import AgeGroups, label_of
from xlproj.cells.kinds import Columns, Factors, Towns
from xlproj.cells.layout import Axis
from xlproj.cells.long_tables import Long
from xlproj.cells.parents import PerParent
from xlproj.errors import InputError, LabelWarning, XlprojWarning
from xlproj.language import tr

Labels = dict[Axis, pd.Index]
_NUMBERS = ("integer", "floating", "mixed-integer-float")


def aligned(
    function: Function, given: Mapping[str, Any], doubts: list[XlprojWarning]
) -> tuple[dict[str, Any], Labels]:
    """The arguments with their labels in one order, and those labels.

    The first pandas argument on an axis sets the order. What cannot be matched by label is taken
    by position, with a warning added to ``doubts``, unless the labels show that to be wrong.
    """
    if has_parents := given.get("parents") is not None:
        totals = (a.name for a in function.arguments if isinstance(a.kind, PerParent))
        given = {**given, **{name: _by_parent(given.get(name)) for name in totals}}
    given = in_order_of_ages(function, in_order_of_years(function, given, doubts), doubts)
    result, labels = dict(given), Labels()
    for argument in function.arguments:
        value = given.get(argument.name)
        if not isinstance(value, pd.Series | pd.DataFrame):
            continue
        if isinstance(argument.kind, Long):
            if argument.kind.axes:
                labels[Axis.AREAS] = value.index
            result[argument.name] = _with_header(value)
            continue
        if isinstance(argument.kind, PerParent) and has_parents:
            result[argument.name] = _labelled_rows(value, argument, labels, doubts)
            continue
        for dimension, axis in enumerate(_axes(argument, value)):
            # Indicators are often named after their year, so other names there are no mistake.
            renamed = isinstance(argument.kind, Columns) and axis is Axis.COLUMNS and axis in labels
            if axis is not None and not (renamed and set(value.columns) != set(labels[axis])):
                value = _in_order(value, dimension, axis, labels, argument.name, doubts)
        result[argument.name] = value
    return result, labels


def labelled(values: NDArray[Any], invocation: Invocation, labels: Labels) -> Any:
    shape = invocation.function.result
    assert shape.rows
    index = labels.get(shape.rows, pd.RangeIndex(len(values)))
    columns: Any = shape.columns
    if isinstance(columns, Axis):
        columns = (
            _years(invocation)
            or _age_groups(invocation)
            or labels.get(columns, range(values.shape[1]))
        )
    elif columns is None:
        columns = [invocation.function.name.lower()]
    # Trailing spare rows were dropped; the caller's index keeps them, as NaN.
    missing = (len(index) - len(values), len(columns) - values.shape[1])
    if any(missing):
        padding = [(0, count) for count in missing]
        values = np.pad(
            values.astype(np.result_type(values, float)), padding, constant_values=np.nan
        )
    return pd.DataFrame(values, index=index, columns=columns, copy=False).infer_objects()


def area_names(labels: Labels) -> list[str]:
    index = labels.get(Axis.AREAS)
    return [] if index is None or _is_default(index) else list(map(str, index))


def report(result: Rows | str, shape: Result, labels: Labels) -> Any:
    if isinstance(result, str):
        return result
    if not isinstance(shape.columns, tuple):
        return pd.DataFrame(result[1:], columns=result[0])
    further = labels.get(Axis.COLUMNS, range(len(result[0])))
    columns = [*shape.columns, *further][: len(result[0])]
    rows = [[np.nan if cell == "" else cell for cell in row] for row in result]
    return pd.DataFrame(rows, columns=columns).set_index(columns[0])


def _axes(argument: Argument, value: Any) -> tuple[Axis | None, ...]:
    """The axis that the index runs along, then the one that the columns do."""
    axes = argument.kind.axes
    if isinstance(argument.kind, Columns) and len(value) == 1 < value.size:
        return (None, Axis.AREAS)  # a single row is a list of areas
    if len(axes) == 2 and value.ndim == 2 and value.shape[1] > 1:
        return axes
    if isinstance(argument.kind, Factors):
        return axes[:1]
    if isinstance(argument.kind, Towns):
        return axes[1:]
    if len(axes) == 1 and value.ndim == 2 and value.shape[1] > 1:
        return (None, *axes)
    return axes[: value.ndim]


def _in_order(
    value: Any, dimension: int, axis: Axis, labels: Labels, name: str, doubts: list[XlprojWarning]
) -> Any:
    own = value.axes[dimension]
    wanted = labels.setdefault(axis, own)
    if own.equals(wanted) or (_is_default(own) and _is_default(wanted)):
        return value
    are_alike = own.is_unique and wanted.is_unique and len(own) == len(wanted)
    if are_alike and own.to_flat_index().isin(wanted.to_flat_index()).all():
        return value.reindex(wanted, axis=dimension)
    default, other = (own, wanted) if _is_default(own) else (wanted, own)
    if not _is_default(default) or _is_shifted(other):
        raise InputError(
            tr(
                "{name}: its index does not match that of the arguments before it. Take them all"
                " from one table, or use .to_numpy() to pair them by position.",
                name=name,
            )
        )
    if other.inferred_type in _NUMBERS:  # codes, or the numbers of another table's rows
        text = tr(
            "{name}: its index does not match that of the arguments before it, so they were paired"
            " by position. If that is right, use .to_numpy() to say so.",
            name=name,
        )
        doubts.append(LabelWarning(text))
    labels[axis] = other
    return value


def _is_default(index: pd.Index) -> bool:
    return bool(index.equals(pd.RangeIndex(len(index))))


def _is_shifted(index: pd.Index) -> bool:
    """Whether this is a default index that has lost a few rows, as ``dropna`` leaves it."""
    if index.name is not None or index.inferred_type != "integer":
        return False
    mostly_default = 2 * index.isin(range(len(index))).sum() > len(index)
    return bool(mostly_default and index.is_unique and index.is_monotonic_increasing)


def _with_header(value: Any) -> list[list[Any]]:
    """A long table's rows. The labels of a Series are in its index."""
    frame = value.reset_index(name="") if value.ndim == 1 else value
    return [list(frame.columns), *frame.to_numpy(dtype=object, na_value=None).tolist()]


def _by_parent(totals: Any) -> Any:
    """Totals indexed by parent. A table with no index of its own has them in its first column."""
    is_table = isinstance(totals, pd.DataFrame) and totals.shape[1] > 1
    if is_table and _is_default(totals.index) and totals.index.name is None:
        return totals.set_index(totals.columns[0])
    return totals


def _labelled_rows(
    value: Any, argument: Argument, labels: Labels, doubts: list[XlprojWarning]
) -> list[list[Any]]:
    """Totals as rows that start with the parent's label."""
    frame = pd.DataFrame(value)
    if argument.kind.axes:
        frame = _in_order(frame, 1, argument.kind.axes[0], labels, argument.name, doubts)
    rows = frame.to_numpy(dtype=object, na_value=None).tolist()
    return [[label, *row] for label, row in zip(frame.index, rows, strict=True)]


def _target_years(function: Function) -> Argument | None:
    kinds = ((argument, argument.kind) for argument in function.arguments)
    return next((a for a, kind in kinds if kind.holds_years and kind.axes == (Axis.DATES,)), None)


def _years(invocation: Invocation) -> list[float | None]:
    """The target years as column labels, if the function takes them."""
    if not (argument := _target_years(invocation.function)):
        return []
    years = invocation.inputs[argument.name].tolist()
    year_at = dict(zip(invocation.layout.used[Axis.DATES].tolist(), years, strict=True))
    whole = {at: int(year) if year.is_integer() else year for at, year in year_at.items()}
    return [whole.get(at) for at in range(invocation.layout.extent(Axis.DATES))]


def _age_groups(invocation: Invocation) -> list[str | None]:
    """The age groups that the function was asked for, as column labels."""
    for argument in invocation.function.arguments:
        if isinstance(argument.kind, AgeGroups) and argument.kind.axes == (Axis.DATES,):
            used, groups = invocation.layout.used[Axis.DATES], invocation.inputs[argument.name]
            label_at = dict(zip(used.tolist(), map(label_of, groups.tolist()), strict=True))
            return [label_at.get(at) for at in range(invocation.layout.extent(Axis.DATES))]
    return []
