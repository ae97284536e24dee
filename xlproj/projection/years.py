"""Which of the files' years a projection rests on."""

from dataclasses import dataclass, field

from xlproj.cells.text import listed
from xlproj.errors import InputError, XlprojWarning
from xlproj.language import tr
from xlproj.projection.options import Options
from xlproj.readers import Tidy

_LEAST_YEARS_APART = 5


@dataclass(frozen=True)
class Years:
    """``used`` ends with the two base years. ``reasons`` tell the user why."""

    used: list[int]
    targets: list[int]
    ends_with_estimate: bool
    reasons: list[str] = field(default_factory=list)
    warnings: list[XlprojWarning] = field(default_factory=list)


def choose(table: Tidy, options: Options) -> Years:
    targets = sorted(set(options.years))
    if not targets or not all(1800 <= year <= 2200 for year in targets):
        raise InputError(tr("--years: give years from 1800 to 2200."))
    available = [year for year in table.years if year >= (options.since or year)]
    base = sorted(options.base or [year for year in available if year < targets[0]][-2:])
    if len(set(base)) != 2 or not set(base) <= set(available):
        raise InputError(
            tr(
                "Two counts are needed: those of --base, or else two before {year}. The files"
                " have: {years}.",
                year=targets[0],
                years=", ".join(map(str, available)) or "-",
            )
        )
    used = list(base)
    for year in reversed(available):
        if year <= used[0] - _LEAST_YEARS_APART:
            used.insert(0, year)
    reasons = [
        tr("Projecting from the counts of {year0} and {year1}.", year0=base[0], year1=base[1])
    ]
    if used[:-2] and options.method == "blend":
        older = listed([*map(str, used[:-2])])
        reasons.append(tr("The blend also learns from {years}. See --since.", years=older))
    return Years(used, targets, base[1] - base[0] < 2, reasons)
