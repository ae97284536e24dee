"""The finished workbook of ``xlproj project``."""

from xlproj.books.report import adjustment, ages, basis, evidence, picker, results, start
from xlproj.books.report.draft import Draft
from xlproj.projection.ages import ByAge
from xlproj.projection.evidence import backtest, intervals, official
from xlproj.projection.geography import Geography
from xlproj.projection.plan import Projection
from xlproj.readers import ibge
from xlproj.readers.tidy import Say


def build(
    projection: Projection,
    say: Say,
    *,
    live: bool,
    geography: Geography | None,
    by_age: ByAge | None = None,
) -> bytes:
    """A ``live`` workbook comes uncalculated; any other holds no formula of ours."""
    draft = Draft(projection, say, live)
    by_aibi = official(projection) if projection.options.method == "blend" else None
    ranges = None if by_aibi is None else intervals(projection)
    test = backtest(projection)
    series = start.every_series(draft, ranges, by_aibi)
    start.sheet(draft, series, has_range=ranges is not None)
    results.summary(draft, evidence.verdict(test), by_age.notes if by_age else ())
    results.results(draft)
    if by_age:
        ages.pyramid(draft, by_age)
        ages.table(draft, by_age)
        ages.shares(draft, by_age)
    if by_aibi is not None and ranges is not None:
        evidence.intervals(draft, ranges, by_aibi)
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
    picker.list_of_areas(draft, [] if live else [x.values for x in series])
    return draft.book.to_bytes()
