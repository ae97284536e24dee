"""Projecting every area within its parent."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from xlproj.cells.labels import label_key
from xlproj.cells.parents import Parents
from xlproj.cells.text import listed
from xlproj.checks import fit, trends
from xlproj.checks.figures import Figures
from xlproj.errors import InputError
from xlproj.functions import call
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats, Indices, Mask
from xlproj.methods.rounding import nearest
from xlproj.projection import boundary_changes
from xlproj.projection.totals import given_totals
from xlproj.readers import Area, Heading, Tidy
from xlproj.readers.tidy import Say


@dataclass(frozen=True)
class Method:
    """``arguments`` are keys of ``Projection.inputs``, and defined names in a live workbook."""

    label: str
    function: str
    arguments: Sequence[str]

    @property
    def formula(self) -> str:
        return f"ROUND_TO_TOTAL({self.function}({','.join(self.arguments)}),group_totals,groups)"

    def results(self, inputs: Mapping[str, Any]) -> Floats:
        """What ``formula`` gives."""
        values = np.array(call(self.function, *(inputs[name] for name in self.arguments)))
        return np.array(
            call("ROUND_TO_TOTAL", values, inputs["group_totals"], inputs["groups"]), float
        )


_SHARING = (
    "earlier",
    "later",
    "earlier_year",
    "later_year",
    "target_years",
    "group_totals",
    "groups",
)
_CURVE = ("both_counts", "both_years", "target_years", "curve")
_LEAST_YEARS_APART = 5
_HISTORY = ("history", "history_years")
METHODS = {
    "blend": Method(
        N_("Blend"), "BLEND_PROJECT", (*_HISTORY, "target_years", "group_totals", "groups")
    ),
    "aibi": Method(
        N_("Plain AiBi"), "AIBI_PROJECT", ("earlier", "later", "group_totals", "groups")
    ),
    "split": Method(N_("Split AiBi"), "AIBI_SPLIT", _SHARING),
    "logistic": Method(N_("Logistic"), "LOGISTIC_PROJECT", _SHARING),
    "arithmetic": Method(N_("Arithmetic"), "GROWTH_CURVE", _CURVE),
    "geometric": Method(N_("Geometric"), "GROWTH_CURVE", _CURVE),
}


@dataclass(frozen=True)
class Projection:
    """``results`` is areas x years, and ``totals`` parents x years, in whole numbers.

    A parent's new areas are a group of their own, with its share of the total held constant.
    ``steady`` marks the areas with no sign of a boundary change between the two base counts.
    ``flags`` pairs an area, or None, with a warning.
    """

    method: str
    areas: Sequence[Area]
    base: tuple[int, int]
    years: Sequence[int]
    parents: Sequence[str]
    parent_of: Indices
    parent_counts: Floats
    totals: Floats
    totals_given: bool
    inputs: Mapping[str, Any]
    results: Floats
    steady: Mask
    flags: Sequence[tuple[Area | None, str]]

    @property
    def years_used(self) -> Sequence[int]:
        return list(self.inputs["history_years"]) if self.method == "blend" else self.base

    def counts(self, year: int) -> Floats:
        return _counts(self.areas, year)

    def notes(self) -> Iterator[str]:
        """Each kind of warning once, with the areas that it concerns."""
        if not self.totals_given:
            yield tr(
                "No totals were given, so each parent was extrapolated at its own exponential rate."
            )
        concerned: dict[str, list[str]] = defaultdict(list)
        for area, text in self.flags:
            concerned[text] += [str(area)] if area else []
        for text, names in concerned.items():
            yield f"{text} ({len(names)}: {listed(names)})" if names else text

    def rows(self) -> Iterator[list[str | float | None]]:
        yield ["code", "name", "parent", *map(str, self.years)]
        for area, results in zip(self.areas, self.results.tolist(), strict=True):
            yield [area.code, area.name, area.parent, *results]


def project(
    table: Tidy,
    years: Sequence[int],
    method: str,
    say: Say,
    *,
    base: Sequence[int] | None = None,
    since: int | None = None,
    totals: Tidy | None = None,
    origins: Sequence[tuple[str, str]] = (),
) -> Projection:
    years = sorted(set(years))
    available = [year for year in table.years if year >= (since or year)]
    year0, year1 = _base_years(available, years, base)
    older = _older_years(available, year0)
    say(tr("Projecting from the counts of {year0} and {year1}...", year0=year0, year1=year1))
    if older and method == "blend":
        say(
            tr("The blend also learns from {years}. See --since.", years=listed([*map(str, older)]))
        )
    pop0, pop1 = _counts(table.areas, year0), _counts(table.areas, year1)
    parents, parent_of = _parents(table.areas)
    families = boundary_changes.families(table.areas, pop0, origins, say)
    basis = boundary_changes.comparable(pop0, pop1, parent_of, families)
    history = boundary_changes.history(
        [_counts(table.areas, year) for year in older],
        pop0,
        basis,
        parent_of,
        lambda counts: boundary_changes.families(table.areas, counts, origins, lambda _: None),
    )
    parent_counts = np.column_stack([np.bincount(parent_of, pop) for pop in (pop0, pop1)]).astype(
        float
    )

    kept, alive = pop1 > 0, parent_counts[:, 1] > 0
    areas = [area for area, keep in zip(table.areas, kept, strict=True) if keep]
    parents = [parent for parent, keep in zip(parents, alive, strict=True) if keep]
    parent_of, parent_counts = (np.cumsum(alive) - 1)[parent_of[kept]], parent_counts[alive]
    if not areas or (empty := np.flatnonzero(parent_counts[:, 0] == 0)).size:
        names = listed([parents[parent] for parent in empty]) if areas else "-"
        raise InputError(
            tr(
                "These parents lack one of the two counts: {parents}. Choose other years with"
                " --base.",
                parents=names,
            )
        )
    trend = np.array(call("GROWTH_CURVE", parent_counts, [year0, year1], years, "geometric"), float)
    targets = nearest(given_totals(totals, parents, years) if totals else trend)

    new, counts = basis.new[kept], np.column_stack([history, pop1])[kept]
    inputs = _groups(parents, parent_of, new, pop1[kept], targets) | {
        "earlier": counts[:, -2],
        "later": counts[:, -1],
        "both_counts": counts[:, -2:],
        "earlier_year": year0,
        "later_year": year1,
        "both_years": [year0, year1],
        "history": counts,
        "history_years": [*older, year0, year1],
        "target_years": years,
        "curve": method,
    }
    results = METHODS[method].results(inputs)

    negative = np.zeros(len(pop1), dtype=bool)
    negative[kept] = (results < 0).any(axis=1)
    causes = {
        tr("Negative result. Try the method blend."): negative,
        tr("No count in {year}, as for an extinct code: left out.", year=year1): ~kept,
        tr(
            "No count in {year}: it keeps its share of {later}.", year=year0, later=year1
        ): basis.new,
        tr("It fell so much that it may have been split. See --origins."): basis.looks_split,
        tr("It follows the joint trend of the new areas and their origins."): basis.joined & kept,
    }
    figures = Figures(
        counts[:, -2:],
        np.array([year0, year1]),
        np.array(years),
        targets,
        parents=Parents.of([f'"{parent}"' for parent in parents], parent_of),
    )
    rules = [
        fit.far_from_counts,
        *[trends.parent_turns] * (method != "blend"),
        *[trends.parent_barely_moved] * (method == "aibi"),
    ]
    general = [warning.text for rule in rules for warning in rule(figures)]
    flags: list[tuple[Area | None, str]] = [(None, text) for text in general]
    flags += [
        (table.areas[i], text)
        for text, mask in causes.items()
        for i in np.flatnonzero(mask).tolist()
    ]
    return Projection(
        method,
        areas,
        (year0, year1),
        years,
        parents,
        parent_of,
        parent_counts,
        targets,
        bool(totals),
        inputs,
        results,
        ~(basis.new | basis.joined | basis.looks_split)[kept],
        flags,
    )


def _counts(areas: Sequence[Area], year: int) -> Floats:
    heading = Heading(year)
    return np.array([area.counts.get(heading, 0.0) for area in areas])


def _base_years(
    available: Sequence[int], years: Sequence[int], base: Sequence[int] | None
) -> tuple[int, int]:
    """By default, the last two before the first target year."""
    if not all(1800 <= year <= 2200 for year in years):
        raise InputError(tr("--years: give years from 1800 to 2200."))
    chosen = sorted(base) if base else [year for year in available if year < years[0]][-2:]
    if len(set(chosen)) < 2 or not set(chosen) <= set(available):
        raise InputError(
            tr(
                "Two counts are needed: those of --base, or else two before {year}. The files"
                " have: {years}.",
                year=years[0],
                years=", ".join(map(str, available)) or "-",
            )
        )
    return chosen[0], chosen[1]


def _older_years(available: Sequence[int], year0: int) -> list[int]:
    """A yearly series is thinned, since its figures between censuses are estimates."""
    chosen = [year0]
    for year in sorted(available, reverse=True):
        if year <= chosen[-1] - _LEAST_YEARS_APART:
            chosen.append(year)
    return chosen[:0:-1]


def _parents(areas: Sequence[Area]) -> tuple[list[str], Indices]:
    keys = {label: label_key(label) for label in {area.parent for area in areas}}
    if "" in keys and len(keys) > 1:
        orphans = listed([str(area) for area in areas if not area.parent])
        raise InputError(tr("These areas have no parent: {areas}.", areas=orphans))
    number: dict[str, int] = {}
    labels: list[str] = []
    for area in areas:
        if keys[area.parent] not in number:
            number[keys[area.parent]] = len(labels)
            labels.append(area.parent or tr("All areas"))
    return labels, np.array([number[keys[area.parent]] for area in areas], dtype=np.intp)


def group_of_new_areas(parent: str) -> str:
    return f"{parent} ({tr('new areas')})"


def _groups(
    parents: Sequence[str], parent_of: Indices, new: Any, later: Floats, totals: Floats
) -> dict[str, Any]:
    new_share = np.bincount(parent_of, later * new) / np.bincount(parent_of, later)
    for_new = nearest(totals * new_share[:, None])
    labels = [list(parents), list(map(group_of_new_areas, parents))]
    rows = [
        [label, *row] for label, row in zip(labels[0], (totals - for_new).tolist(), strict=True)
    ]
    rows += [
        [labels[1][parent], *for_new[parent].tolist()]
        for parent in np.flatnonzero(new_share).tolist()
    ]
    groups = [
        labels[is_new][parent]
        for parent, is_new in zip(parent_of.tolist(), new.tolist(), strict=True)
    ]
    return {"groups": groups, "group_totals": rows}
