"""The finished workbook of ``xlproj project``."""

from xlproj.projection.evidence import backtest, official
from xlproj.projection.geography import Geography
from xlproj.projection.plan import Projection
from xlproj.readers import ibge
from xlproj.readers.tidy import Say
from xlproj.report import adjustment, basis, evidence, results
from xlproj.report.draft import Draft


def build(projection: Projection, say: Say, *, live: bool, geography: Geography | None) -> bytes:
    """A ``live`` workbook comes uncalculated; any other holds no formula of ours."""
    draft = Draft(projection, say, live)
    by_aibi = official(projection) if projection.options.method == "blend" else None
    test = backtest(projection)
    results.summary(draft, evidence.verdict(test))
    results.results(draft)
    if by_aibi is not None:
        evidence.intervals(draft, by_aibi)
    if test:
        evidence.backtest(draft, test)
    if all(
        (len(area.code) == 7 and ibge.is_below_state(area.code)) or not area.code
        for area in projection.areas
    ):
        results.brackets(draft)
        results.near_limits(draft)
    if projection.footing.changes_counts:
        adjustment.factors(draft)
        adjustment.counts(draft)
    results.warnings(draft)
    evidence.later_counts(draft, by_aibi)
    if geography:
        results.maps(draft, geography)
    if live:
        basis.basis(draft)
    return draft.book.to_bytes()
