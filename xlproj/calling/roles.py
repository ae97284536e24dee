"""What each argument is to the rules that all functions share."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from enum import Enum, auto
from typing import Any

import numpy as np

from xlproj.cells.layout import Axis, Layout
from xlproj.cells.parents import ONE_PARENT
from xlproj.checks.figures import Figures
from xlproj.methods.arrays import Floats


class Role(Enum):
    """Arguments with the same role stand side by side, in the order of their declaration."""

    COUNTS = auto()
    HISTORY = auto()
    """Counts in which a zero is no count."""
    COUNTS_BY_AGE = auto()
    PARTS = auto()
    """Other figures of each area that add up, such as a seed."""
    YEARS = auto()
    TARGETS = auto()
    TOTALS = auto()
    TOTALS_BY_AGE = auto()
    OWN_COUNTS = auto()


OF_AREAS = frozenset({Role.COUNTS, Role.HISTORY, Role.COUNTS_BY_AGE, Role.PARTS})
_NONE: Floats = np.empty((0, 0))


def figures_of(
    roles: Mapping[str, Role], inputs: Mapping[str, Any], layout: Layout, names: Sequence[object]
) -> Figures:
    parents = inputs.get("parents", ONE_PARENT)
    given: dict[Role, list[Floats]] = defaultdict(list)
    tables = []
    for name, role in roles.items():
        if (value := inputs[name]) is None:
            continue
        if role in OF_AREAS:
            tables.append(value.reshape(len(value), -1))
        if role is Role.HISTORY:
            role = Role.COUNTS
        elif role is Role.COUNTS_BY_AGE:
            role, value = Role.COUNTS, value.sum(axis=1)
        elif role is Role.TOTALS_BY_AGE:
            role, value = Role.TOTALS, value.sum()
        given[role].append(np.atleast_1d(value))

    def joined(role: Role, stack: Any = np.column_stack) -> Floats:
        return np.asarray(stack(given[role]), float) if role in given else _NONE

    return Figures(
        counts=joined(Role.COUNTS),
        table=np.hstack(tables) if len(tables) > 1 else tables[0] if tables else _NONE,
        years=joined(Role.YEARS, np.concatenate),
        targets=joined(Role.TARGETS, np.concatenate),
        totals=joined(Role.TOTALS),
        own_counts=joined(Role.OWN_COUNTS),
        parents=parents,
        rows=layout.used.get(Axis.AREAS),
        names=names,
    )
