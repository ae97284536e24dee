"""MORAN_I and MORAN_LOCAL."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray

from xlproj.calling.declaration import Answer, Argument, Result, Rows, worksheet_function
from xlproj.cells.kinds import Flag, List, Probability, Whole
from xlproj.cells.labels import Codes, Pairs
from xlproj.cells.layout import Axis
from xlproj.cells.numbers import read_numbers
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import (
    InputError,
    MethodWarning,
    NoCountWarning,
    NoSolutionError,
)
from xlproj.language import N_, tr
from xlproj.methods import moran
from xlproj.methods.arrays import Floats, Indices, Mask, same

_FEWEST_AREAS = 4

ARGUMENTS = [
    Argument(
        "values", List(Axis.AREAS, read_numbers), N_("One value per area, such as its error.")
    ),
    Argument("codes", Codes(), N_("The code of each area.")),
    Argument(
        "neighbours",
        Pairs(),
        N_("Two columns of codes, with a pair of neighbours in each row. Other codes are ignored."),
    ),
    Argument(
        "permutations",
        Whole(1, 99_999),
        N_("How many random placements the p-value comes from. By default, 999."),
        default=999,
    ),
    Argument(
        "seed",
        Whole(0, 2**53),
        N_("A whole number that fixes the random placements. By default, 0."),
        default=0,
    ),
]
ONE_WAY = Argument(
    "one_way",
    Flag(),
    N_(
        "TRUE takes each pair as given, an area and then its neighbour, as for nearest neighbours."
        " By default, a pair counts both ways."
    ),
    default=False,
)
_EXAMPLE = (
    [[1], [2], [4], [8], [9], [5]],
    [["a"], ["b"], ["c"], ["d"], ["e"], ["f"]],
    [["a", "b"], ["b", "c"], ["c", "d"], ["d", "e"]],
)


@dataclass(frozen=True)
class _Map:
    """The areas that have a neighbour, in the order of their codes, and the links among them.

    That order makes the random draws independent of the order of the rows.
    """

    areas: Indices
    links: Indices

    @classmethod
    def of(cls, codes: NDArray[Any], neighbours: Sequence[str], one_way: bool) -> "_Map":
        keys = codes.tolist()
        order = sorted(range(len(keys)), key=keys.__getitem__)
        rank = {keys[area]: place for place, area in enumerate(order)}
        ends = np.fromiter(map(rank.get, neighbours, repeat(-1)), np.intp, len(neighbours))
        start, end = ends[::2], ends[1::2]
        if not one_way:
            start, end = np.concatenate([start, end]), np.concatenate([end, start])
        distinct = np.unique((start * len(keys) + end)[(start >= 0) & (end >= 0) & (start != end)])
        linked, links = np.unique(np.divmod(distinct, len(keys)), return_inverse=True)
        return cls(np.array(order)[linked], links.reshape(2, -1).T)

    def islands(self, count: int) -> Mask:
        return ~np.isin(np.arange(count), self.areas[self.links[:, 0]])

    def values(self, values: Floats) -> Floats:
        if len(self.areas) < _FEWEST_AREAS:
            raise InputError(
                tr(
                    "Only {count} of the codes have a neighbour, and {needed} are needed. Do codes"
                    " and neighbours use the same codes?",
                    count=len(self.areas),
                    needed=_FEWEST_AREAS,
                )
            )
        values = values[self.areas]
        if same(values.min(), values.max()):
            raise NoSolutionError(tr("The values are all equal, so they have no spatial pattern."))
        return values


def islands(
    codes: NDArray[Any], neighbours: Sequence[str], one_way: bool, figures: Figures
) -> Warnings:
    linked = _Map.of(codes, neighbours, one_way)
    alone = ~np.isin(np.arange(len(codes)), linked.areas)
    yield from figures.about_areas(NoCountWarning, alone, N_("No neighbour, so left out."))
    cause = N_("Never first in a pair, so it counts only as a neighbour of others.")
    yield from figures.about_areas(NoCountWarning, linked.islands(len(codes)) & ~alone, cause)


def too_few_permutations(permutations: int, alpha: float = 0.05) -> Warnings:
    # With just one, only the index is wanted.
    if permutations > 1 and 2 / (permutations + 1) > alpha:
        yield MethodWarning(
            tr("With so few permutations, no p-value can be as low as {alpha}.", alpha=alpha)
        )


@worksheet_function(
    N_("Moran's I: whether neighbouring areas have similar values, with a two-sided test."),
    [*ARGUMENTS, ONE_WAY],
    Result(
        N_("Rows I, EXPECTED, Z, P, N and ISLANDS, each with its description and its value."),
        columns=("key", "description", "value"),
    ),
    example=_EXAMPLE,
    checks=[islands, too_few_permutations],
)
def moran_i(
    values: Floats,
    codes: NDArray[Any],
    neighbours: Sequence[str],
    permutations: int,
    seed: int,
    one_way: bool,
) -> Rows:
    linked = _Map.of(codes, neighbours, one_way)
    result = moran.global_index(linked.values(values), linked.links, permutations, seed)
    return [
        ["I", tr("Moran's I"), result.index],
        ["EXPECTED", tr("Its mean when there is no pattern"), result.expected],
        ["Z", tr("Standard deviations from that mean"), result.z if np.isfinite(result.z) else ""],
        ["P", tr("Two-sided p-value, by permutation"), result.p],
        ["N", tr("Areas with a neighbour"), len(linked.areas)],
        ["ISLANDS", tr("Areas with none, left out"), len(values) - len(linked.areas)],
    ]


@worksheet_function(
    N_("The local Moran index: where high or low values cluster, with two-sided tests."),
    [
        *ARGUMENTS,
        Argument(
            "alpha", Probability(), N_("The largest p-value of a cluster. By default, 0.05."), 0.05
        ),
        ONE_WAY,
    ],
    Result(
        N_(
            "A row per area, with I, p and its cluster: HH, LL, HL (high among low), LH, NS (not"
            " significant) or ISLAND."
        ),
        Axis.AREAS,
        ("I", "p", "cluster"),
    ),
    example=(*_EXAMPLE, 99, None, 0.5),
    checks=[islands, too_few_permutations],
)
def moran_local(
    values: Floats,
    codes: NDArray[Any],
    neighbours: Sequence[str],
    permutations: int,
    seed: int,
    alpha: float,
    one_way: bool,
) -> Answer:
    linked = _Map.of(codes, neighbours, one_way)
    result = moran.local_indices(linked.values(values), linked.links, permutations, seed)
    quadrant = np.array(["LL", "LH", "HL", "HH"])[2 * (result.own > 0) + (result.around > 0)]
    table = np.full((len(values), 3), "ISLAND", dtype=object)
    table[linked.areas, 0], table[linked.areas, 1] = result.index, result.p
    table[linked.areas, 2] = np.where(result.p <= alpha, quadrant, "NS")
    table[linked.islands(len(values))] = "ISLAND"
    return Answer(table, empty=(table == "ISLAND") & [True, True, False])
