"""Years that look mistyped."""

from xlproj.checks.figures import Figures, Warnings
from xlproj.errors import ImplausibleValueWarning
from xlproj.language import tr


def far_targets(figures: Figures) -> Warnings:
    targets, years = figures.targets, figures.years
    if targets.size and len(
        far := targets[(targets < years[0] - 100) | (targets > years[-1] + 100)]
    ):
        text = tr("The target year {year} is over a century from the counts.", year=far[0])
        yield ImplausibleValueWarning(text)
