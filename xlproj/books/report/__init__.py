"""The finished workbook of ``xlproj project``."""

from collections.abc import Sequence

from xlproj.books.report import (
    adjustment,
    ages,
    basis,
    evidence,
    fpm,
    picker,
    planned,
    regions,
    results,
    sources,
    start,
    summary,
)
from xlproj.books.report.draft import Draft
from xlproj.export.watch.tables import watch_tables
from xlproj.language import tr
from xlproj.memory import no_collection
from xlproj.projection.ages import ByAge
from xlproj.projection.evidence import backtest, by, intervals
from xlproj.projection.geography import Geography
from xlproj.projection.plan import Projection
from xlproj.readers.account import Account
from xlproj.readers.tidy import Say
from xlproj.xlsx.uncompressed import close_uncompressed


@no_collection()
def build(
    projection: Projection,
    say: Say,
    *,
    live: bool,
    geography: Geography | None,
    by_age: ByAge | None = None,
    accounts: Sequence[Account] = (),
) -> bytes:
    """The workbook's bytes. A ``live`` one comes uncalculated; any other needs no add-in."""
    draft = Draft(projection, say, live)
    by_aibi = by(projection.inputs, "aibi") if projection.options.method == "blend" else None
    ranges = None if by_aibi is None else intervals(projection)
    test = backtest(projection)
    series = start.every_series(draft, ranges, by_aibi)
    status = start.sheet(draft, series)
    summary.sheet(draft, evidence.verdict(test), by_age.notes if by_age else ())
    results.results(draft)
    changes = planned.changes(draft) if projection.changes else None
    if projection.variants:
        planned.variants(draft)
    if projection.regions:
        regions.sheets(draft, by_age)
    if by_age:
        ages.sheets(draft, by_age)
    if by_aibi is not None and ranges is not None:
        evidence.intervals(draft, ranges, by_aibi)
    if test:
        evidence.backtest(draft, test)
    if fpm.applies(projection):
        fpm.sheets(draft)
    adjustment.sheets(draft)
    results.warnings(draft)
    evidence.later_counts(draft, by_aibi)
    if geography:
        results.maps(draft, geography)
    if live:
        basis.sheet(draft, changes)
    sources.sheet(draft.book, accounts)
    picker.list_of_areas(draft, [x.values for x in series if not (live and x.live)])
    data = close_uncompressed(draft.book.workbook)
    if not live:
        return watch_tables(data, draft.tables, status)
    message = tr(
        "Out of date: the tables in red do not follow the input that was changed. The rest do."
    )
    return watch_tables(data, draft.inputs, status, message, stale=draft.tables)
