"""The sheets of the FPM's brackets."""

import numpy as np

from xlproj.books.kit.pages import FIRST_ROW
from xlproj.books.report.draft import Draft, identity, with_blanks
from xlproj.language import N_, tr
from xlproj.methods import fpm
from xlproj.projection.plan import Projection
from xlproj.readers import ibge

_NEAR = 0.02
"""Two years of a fast town's growth, and well within a projection's error."""
_NOT_WHAT_IS_PAID = N_(
    "A bracket is not the coefficient paid: under Complementary Law 198/2023, a town that falls to"
    " a lower bracket keeps part of its old coefficient until 2032."
)


def applies(p: Projection) -> bool:
    """Whether the areas may be Brazil's municipalities."""
    return all((len(x.code) == 7 and ibge.is_below_state(x.code)) or not x.code for x in p.areas)


def sheets(draft: Draft) -> None:
    _brackets(draft)
    _near_limits(draft)


def _brackets(draft: Draft) -> None:
    p = draft.projection
    year, latest = p.inputs.later_year, p.counted(p.inputs.later_year)
    if p.official:
        year, latest = p.official.years[-1], p.official.figures[:, -1]
    coefficients = fpm.coefficient(np.column_stack([latest, p.results]).clip(0))
    if draft.live:
        coefficients[:, 1:] = np.nan
    rows = (
        [*row, tr("Capital") if area.code in ibge.CAPITALS else None]
        for area, row in zip(p.areas, with_blanks(coefficients), strict=True)
    )
    note = tr(
        "The coefficient of each population's bracket; shaded where it differs from the first. The"
        " brackets do not apply to capitals."
    )
    page = draft.by_area(
        "FPM",
        f"{tr(_NOT_WHAT_IS_PAID)} {note}",
        [*[(10, "tenth")] * coefficients.shape[1], (12, "indented")],
        [tr("Official {year}", year=year) if p.official else year, *p.targets],
        rows,
        follows=True,
    )
    page.highlight(draft.cells(5, len(p.targets)), f"{{}}<>$D{FIRST_ROW}", "doubtful")
    if draft.live:
        page.spill(f"E{FIRST_ROW}", "FPM_COEFFICIENT(IF(projected<0,0,projected))")


def _near_limits(draft: Draft) -> None:
    p, limits = draft.projection, np.array(fpm.LIMITS)
    nearest = limits[np.searchsorted((limits[1:] + limits[:-1]) / 2, p.results)]
    close = np.argwhere((np.abs(p.results / nearest - 1) <= _NEAR) & draft.shown[:, None]).tolist()
    rows = (
        [
            *identity(p.areas[i]),
            p.targets[j],
            *map(float, (p.results[i, j], nearest[i, j], p.results[i, j] - nearest[i, j])),
        ]
        for i, j in close
        if p.areas[i].code not in ibge.CAPITALS
    )
    header = [tr("Year"), tr("Population"), tr("Limit"), tr("Above the limit")]
    note = tr(
        "Projections within 2% of a limit between FPM brackets, when this workbook was made."
        " One person above the limit is in the higher bracket."
    )
    columns = [(8, "year"), *[(16, "count")] * 3]
    draft.table(tr("Near a limit"), f"{note} {tr(_NOT_WHAT_IS_PAID)}", columns, header, rows)
