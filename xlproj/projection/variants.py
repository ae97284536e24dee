"""The projection under low and high totals of the parents."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from xlproj.checks import fit
from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import InputError, TotalsWarning
from xlproj.language import N_, tr
from xlproj.methods.arrays import Floats
from xlproj.projection import changes
from xlproj.projection.changes import Gap
from xlproj.projection.counts import Counts
from xlproj.projection.model import Model
from xlproj.projection.sharing import Inputs

VARIANTS = {"low": N_("Low total"), "high": N_("High total")}
_OUT_OF_ORDER = {
    "low": (1, N_("The low total is above the central one. Are the files swapped?")),
    "high": (-1, N_("The high total is below the central one. Are the files swapped?")),
}


@dataclass(frozen=True)
class Variant:
    """It has the counts, the official figures and the gaps of the central projection."""

    inputs: Inputs
    results: Floats


def of(model: Model, gaps: Sequence[Gap], targets: Sequence[int]) -> Iterator[tuple[str, Variant]]:
    """Each that has its totals, under its key in ``VARIANTS``."""
    for key, label in VARIANTS.items():
        if (totals := getattr(model.options, key)) is not None:
            try:
                run = model.run(targets, totals)
                results = changes.applied(gaps, run.results, model.base.counts, targets)
            except InputError as error:
                raise InputError(f"{tr(label)}: {error}") from None
            yield key, Variant(run.inputs, results)


def warnings(variants: dict[str, Variant], counts: Counts, central: Inputs) -> Warnings:
    for key, variant in variants.items():
        (sign, cause), totals = _OUT_OF_ORDER[key], variant.inputs.totals
        wrong = (sign * (totals - central.totals) > 0).any(axis=1)
        yield from Figures(parents=counts.groups).about_parents(TotalsWarning, wrong, cause)
        for far in fit.far_from_counts(counts.with_totals(central.target_years, totals)):
            yield TotalsWarning(f"{tr(VARIANTS[key])}: {far.text}", parents=far.parents)
