"""Lining arguments up, and the rule on spare rows and columns."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlproj.cells.text import listed
from xlproj.errors import InputError, XlprojWarning
from xlproj.language import tr
from xlproj.methods.arrays import Indices, Mask


class Axis(Enum):
    """A direction that several arguments share, and along which they must match."""

    AREAS = auto()
    DATES = auto()
    CENSUSES = auto()
    COLUMNS = auto()


@dataclass(frozen=True)
class Field:
    """An argument that has been read but not yet lined up with the others.

    ``axes`` has an entry for each dimension of ``values``: None for one that no other argument
    shares. ``place`` names the cell at an index, ``finish`` makes what the function receives,
    and ``if_blank`` is advice for a blank cell. ``doubts`` arose while it was read.
    """

    name: str
    values: NDArray[Any]
    blank: Mask | None
    axes: tuple[Axis | None, ...]
    place: Callable[..., str]
    finish: Callable[[NDArray[Any]], Any] = lambda values: values
    if_blank: str = ""
    doubts: Sequence[XlprojWarning] = ()

    def transposed(self) -> "Field":
        blank = None if self.blank is None else self.blank.T
        return Field(self.name, self.values.T, blank, self.axes, lambda i, j: self.place(j, i))

    def filled_along(self, axis: Axis) -> Mask:
        dimension = self.axes.index(axis)
        if self.blank is None:
            return np.ones(self.values.shape[dimension], dtype=bool)
        others = tuple(d for d in range(self.blank.ndim) if d != dimension)
        return np.asarray(~self.blank.all(axis=others))


@dataclass(frozen=True)
class Layout:
    """For each axis, the positions in the user's ranges that are not spare."""

    used: dict[Axis, Indices]

    @classmethod
    def of(cls, fields: Sequence[Field]) -> "Layout":
        used = {}
        for axis in Axis:
            if not (along := [field for field in fields if axis in field.axes]):
                continue
            lengths = {field.values.shape[field.axes.index(axis)] for field in along}
            if len(lengths) == 1 and any(field.blank is None for field in along):
                used[axis] = np.arange(*lengths)  # the usual case, with nothing to search for
            else:
                used[axis] = _used_positions({f.name: f.filled_along(axis) for f in along})
        return cls(used)

    def extent(self, axis: Axis) -> int:
        """The length of a result along ``axis``: inner spare positions count, trailing ones not."""
        return int(self.used[axis][-1]) + 1

    def numbers(self, indices: Indices | Iterable[int], axis: Axis = Axis.AREAS) -> str:
        """Entries of a calculation, numbered as the user counts them: "2, 5, 9"."""
        return listed([str(position + 1) for position in self.used[axis][list(indices)].tolist()])

    def compact(self, field: Field) -> Any:
        """The field's value without spare rows and columns. Any other blank is an error."""
        values, blank = field.values, field.blank
        kept = [
            np.arange(size) if axis is None else self.used[axis]
            for axis, size in zip(field.axes, values.shape, strict=True)
        ]
        if tuple(map(len, kept)) != values.shape:
            values = values[np.ix_(*kept)]
            blank = None if blank is None else blank[np.ix_(*kept)]
        if blank is not None and blank.any():
            first = np.unravel_index(blank.argmax(), blank.shape)
            place = field.place(*(int(k[i]) for k, i in zip(kept, first, strict=True)))
            text = tr("{place}: the cell is blank.", place=place)
            raise InputError(f"{text} {tr(field.if_blank)}" if field.if_blank else text)
        return field.finish(values)


def _used_positions(filled: dict[str, Mask]) -> Indices:
    reach = {name: len(mask) - int(mask[::-1].argmax()) for name, mask in filled.items()}
    longest = max(reach, key=reach.__getitem__)
    used = np.zeros(reach[longest], dtype=bool)
    for name, mask in filled.items():
        if len(mask) < len(used):
            raise InputError(
                tr(
                    "{name} has {count} entries where {other} has {needed}. They must match.",
                    name=name,
                    count=len(mask),
                    other=longest,
                    needed=len(used),
                )
            )
        used |= mask[: len(used)]
    return np.flatnonzero(used)
