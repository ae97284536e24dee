"""Making two counts comparable when areas were created, split or ended between them."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from xlproj.cells.text import listed
from xlproj.language import tr
from xlproj.methods.arrays import Floats, Indices, Mask
from xlproj.readers import Area
from xlproj.readers.tidy import Say
from xlproj.readers.words import plain

_NOTABLE_FALL = 0.15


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
    families_at: Callable[[Floats], Sequence[list[int]]],
) -> Floats:
    """The ``older`` counts and ``pop0``, on the later boundaries: areas x counts.

    An area's older counts are zero up to the last time that it was created or seems to have split.
    """
    columns, later = [basis.earlier], pop0
    sound = ~basis.new & (pop0 > 0)
    for counts in reversed(older):
        step = comparable(counts, later, parent_of, families_at(counts))
        sound &= ~step.new & ~step.looks_split
        columns.append(np.where(sound, columns[-1] * step.earlier / np.where(sound, later, 1), 0))
        sound, later = sound & (counts > 0), counts
    return np.column_stack(columns[::-1])


def families(
    areas: Sequence[Area], pop0: Floats, origins: Sequence[tuple[str, str]], say: Say
) -> list[list[int]]:
    """The groups of areas that ``origins`` ties together."""
    if not origins:
        return []
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    places = defaultdict(list)
    for index, area in enumerate(areas):
        for label in {plain(area.code), plain(area.name)}:
            places[label].append(index)
    pairs, unknown, older = [], [], 0
    for labels in origins:
        new, origin = (places.get(plain(label), []) for label in labels)
        if len(new) != 1 or len(origin) != 1:
            unknown.append(" / ".join(labels))
        elif pop0[new[0]]:
            older += 1
        else:
            pairs.append((new[0], origin[0]))
    say(
        tr(
            "Origins: used {used} {used:pair|pairs}. Skipped {older} whose new area has the"
            " earlier count,"
            " and {count} that {count:does|do} not name two areas: {pairs}",
            used=len(pairs),
            older=older,
            count=len(unknown),
            pairs=listed(unknown) or "-",
        )
    )
    if not pairs:
        return []
    graph = csr_array((np.ones(len(pairs)), tuple(np.transpose(pairs))), shape=(len(areas),) * 2)
    family_of = connected_components(graph, directed=False)[1]
    members = defaultdict(list)
    for index in np.unique(pairs).tolist():
        members[family_of[index]].append(index)
    return list(members.values())
