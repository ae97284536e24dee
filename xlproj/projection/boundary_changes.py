"""Making two counts comparable when areas were created, split or ended between them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from xlproj.methods.arrays import Floats, Indices, Mask

_NOTABLE_FALL = 0.15
"""A smaller loss between two censuses is common where no boundary moved."""


@dataclass(frozen=True)
class Comparable:
    """``earlier`` is on the later boundaries. A ``new`` area has no trend of its own."""

    earlier: Floats
    joined: Mask
    new: Mask
    looks_split: Mask


def comparable(
    pop0: Floats, pop1: Floats, parent_of: Indices, families: Sequence[list[int]]
) -> Comparable:
    """Zero stands for no count. Each family of new areas and origins gets its joint trend."""
    earlier, joined = pop0.copy(), np.zeros(len(pop0), dtype=bool)
    for family in families:
        if pop0[family].any() and pop1[family].any():
            earlier[family] = pop1[family] * pop0[family].sum() / pop1[family].sum()
            joined[family] = True
    new = (earlier == 0) & (pop1 > 0)

    def within_parent(values: Floats) -> Floats:
        return np.bincount(parent_of, values)[parent_of].astype(float)

    new_share = within_parent(pop1 * new) / np.maximum(within_parent(pop1), 1)
    # A loss far smaller than any new area, or far larger than all of them, has another cause.
    smallest = np.full(parent_of.max() + 1, np.inf)
    np.minimum.at(smallest, parent_of[new], pop1[new])
    loss = pop0 - pop1
    fits = (loss >= smallest[parent_of] / 2) & (loss <= 2 * within_parent(pop1 * new))
    looks_split = ~joined & (pop1 > 0) & (loss > _NOTABLE_FALL * pop0) & fits
    # With no origin known, a new area is taken from all others alike, so the parent's trend holds.
    own_share = pop1 / np.maximum(within_parent(pop1), 1)
    earlier = np.where(new, own_share * within_parent(earlier), earlier * (1 - new_share))
    return Comparable(earlier, joined, new, looks_split)


def history(
    older: Sequence[Floats],
    pop0: Floats,
    basis: Comparable,
    parent_of: Indices,
    families_of: Callable[[Mask], Sequence[list[int]]],
) -> Floats:
    """The ``older`` counts and ``pop0``, on the later boundaries: areas x counts.

    An area's older counts are zero up to the last time that it was created or seems to have split.
    """
    columns, later = [basis.earlier], pop0
    sound = ~basis.new & (pop0 > 0)
    for counts in reversed(older):
        step = comparable(counts, later, parent_of, families_of((counts == 0) & (later > 0)))
        sound &= ~step.new & ~step.looks_split
        columns.append(np.where(sound, columns[-1] * step.earlier / np.where(sound, later, 1), 0))
        sound, later = sound & (counts > 0), counts
    return np.column_stack(columns[::-1])


def with_newcomers(
    history: Floats, official: Floats, parent_of: Indices, families: Sequence[list[int]]
) -> Floats:
    """Gives counts to each area that has none and has an ``official`` figure, out of its origins'.

    It takes the share of them that it has of their official figures. With no family of origins,
    they are all the other areas of its parent.
    """
    history, is_new = history.copy(), (history[:, -1] == 0) & (official > 0)
    weights = np.where(official > 0, official, history[:, -1])
    groups = [np.array(family) for family in families if history[family, -1].any()]
    untied = is_new.copy()
    for family in groups:
        untied[family] = False
    for parent in np.unique(parent_of[untied]).tolist():
        groups.append(np.flatnonzero(parent_of == parent))
    for group in groups:
        is_donor = history[group, -1] > 0
        new, donors = group[is_new[group] & ~is_donor], group[is_donor]
        shares = weights[new] / weights[[*new, *donors]].sum()
        history[new] = np.outer(shares, history[donors].sum(axis=0) * history[donors].all(axis=0))
        history[donors] *= 1 - shares.sum()
    return history
