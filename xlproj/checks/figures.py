"""What every rule looks at, whichever function or command the figures came through."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from xlproj.cells.parents import ONE_PARENT, Parents
from xlproj.cells.text import listed
from xlproj.errors import XlprojWarning
from xlproj.language import Listing, tr
from xlproj.methods.arrays import Floats, Indices

Warnings = Iterator[XlprojWarning]


def _none() -> Floats:
    return np.empty((0, 0))


@dataclass(frozen=True)
class Figures:
    """An array that is not known is empty. Spare rows are left out of all of them."""

    counts: Floats = field(default_factory=_none)
    """Areas x censuses."""
    years: Floats = field(default_factory=_none)
    table: Floats = field(default_factory=_none)
    """Every column of the areas that adds up, side by side."""
    targets: Floats = field(default_factory=_none)
    totals: Floats = field(default_factory=_none)
    """Parents x targets."""
    own_counts: Floats = field(default_factory=_none)
    """Parents x censuses, where the areas are only part of their parents."""
    parents: Parents = ONE_PARENT
    rows: Indices | None = None
    """Where each area stands in the user's range."""
    names: Sequence[object] = ()
    """By those places."""

    @property
    def parent_counts(self) -> Floats:
        return self.own_counts if self.own_counts.size else self.parents.sums(self.counts)

    def about_areas(
        self, kind: type[XlprojWarning], concerned: ArrayLike, cause: str, **values: object
    ) -> Warnings:
        """One warning, if any area is concerned. In ``cause``, ``n`` is how many are."""
        if not np.count_nonzero(concerned):
            return
        found = np.flatnonzero(concerned)
        rows = (found if self.rows is None else self.rows[found]).tolist()
        names = [str(self.names[row]) for row in rows if row < len(self.names)]
        if len(names) == len(rows) and all(names):
            who: str = listed(names)
        else:
            names, numbers = [], listed([str(row + 1) for row in rows])
            who = tr("{rows:Row|Rows} {rows}", rows=numbers)
        text = f"{who}: {tr(cause, n=len(rows), **values)}"
        yield kind(text, cause=tr(cause, n=1, **values), rows=rows, areas=names)

    def about_parents(
        self, kind: type[XlprojWarning], concerned: ArrayLike, cause: str, **values: object
    ) -> Warnings:
        """Likewise. A value that is an array has an entry for each parent."""
        if not (found := np.flatnonzero(concerned)).size:
            return
        for key, value in values.items():
            if isinstance(value, np.ndarray):
                values[key] = listed([str(entry) for entry in value[found].tolist()])
        text = cause = tr(cause, n=len(found), **values)
        labels = [self.parents.labels[i] for i in found.tolist()] if self.parents.labels else []
        if labels:
            who: Listing = listed(labels)
            text = tr("{labels:Parent|Parents} {labels}: {message}", labels=who, message=cause)
        yield kind(text, parents=[label.strip('"') for label in labels])


def percents(fractions: Floats) -> Floats:
    return np.array([f"{100 * fraction:.0f}%" for fraction in fractions.tolist()])
