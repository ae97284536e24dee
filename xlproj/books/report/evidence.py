"""The sheets that say how far to trust the projection."""

import numpy as np

from xlproj.books.kit import backtest_table, measures_table
from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Page
from xlproj.books.report import basis
from xlproj.books.report.draft import COUNT, Draft, with_blanks
from xlproj.functions import call
from xlproj.language import tr
from xlproj.methods.arrays import Floats
from xlproj.projection import evidence
from xlproj.xlsx.addresses import column_letters


def intervals(draft: Draft, ranges: Floats, by_aibi: Floats) -> None:
    """Add the sheet of intervals, with four columns a year: the blend, its bounds, and AiBi."""
    p = draft.projection
    # A formula for AiBi would fail as a whole if one parent did not move.
    live_aibi = draft.live and not np.isnan(by_aibi).any()
    table = np.full((*p.results.shape, 4), np.nan)
    if not draft.live:
        table[:, :, 0], table[:, :, 1:3] = p.results, ranges
    if not live_aibi:
        table[:, :, 3] = by_aibi
    note = tr(
        "About 8 areas in 10 should fall between low and high, if the parent's total is right."
        " AiBi is the official method; it is empty where the parent did not move."
    )
    if p.changes:
        note += " " + tr("AiBi is without the changes.")
    labels = tr("Blend"), tr("Low"), tr("High"), "AiBi"
    header = [f"{label} {year}" for year in p.targets for label in labels]
    columns = [(14, "bold count"), COUNT, COUNT, COUNT] * len(p.targets)
    rows = with_blanks(table.reshape(len(table), -1))
    page = draft.by_area(tr("Intervals"), note, columns, header, rows, follows=True)
    page.flag_negatives(draft.cells(4, len(header)))
    page.name("interval_table", draft.cells(4, len(header)))
    if not draft.live:
        return
    for number in range(1, len(p.targets) + 1):
        blend, low, _, aibi = (f"{column_letters(4 * number + n)}{FIRST_ROW}" for n in range(4))
        target = f"INDEX(target_years,{number}),parent_totals_{number}"
        page.spill(blend, f"INDEX(projected,0,{number})")
        bounds = f"BLEND_INTERVAL(history,history_years,{target},parents)"
        if basis.moves_intervals(p):
            alone = f"INDEX(blend_alone,0,{number})"
            bounds += f"*(INDEX(projected,0,{number})/IF({alone}<1,1,{alone}))"
        page.spill(low, f"ROUND({bounds},0)")
        if live_aibi:
            page.spill(aibi, f"INDEX({basis.unchanged(p, 'aibi')},0,{number})")


def verdict(test: evidence.Backtest | None) -> str:
    if not test:
        return tr("No backtest: it needs three counts on the same boundaries, over a year apart.")
    error = {row[0]: round(100 * float(row[1]), 1) for row in test.rows[1:]}
    return tr(
        "Backtest on {year}: on average the blend missed by {blend}%, and AiBi by {aibi}%.",
        year=test.year,
        blend=error["BLEND"],
        aibi=error["AIBI"],
    )


def backtest(draft: Draft, test: evidence.Backtest) -> None:
    page = backtest_table.page(draft.book)
    note = tr(
        "Each method projects the count of {year} from the earlier ones, given each parent's true"
        " total. Areas that seem to have changed boundaries are left out. One past period is"
        " evidence, not proof.",
        year=test.year,
    )
    page.note(2, note)
    backtest_table.frame(page, [str(row[0]) for row in test.rows[1:]])
    page.row(f"B{HEADER_ROW}", test.rows[0][:1], "quiet small")
    page.row(f"C{HEADER_ROW}", test.rows[0][1:], "quiet small right")
    for number, row in enumerate(test.rows[1:], FIRST_ROW):
        page.data(number, 2, row)


def later_counts(draft: Draft, by_aibi: Floats | None) -> None:
    """Add a sheet of errors, for each target year that the files also have a count for."""
    p = draft.projection
    measured: dict[int | str, list[list[float | str]]] = {}
    for index, year in enumerate(p.targets):
        counted = ((observed := p.counted(year)) > 0) & draft.shown
        rivals: dict[int | str, Floats | None] = {year: p.results, f"AiBi {year}": by_aibi}
        for label, results in rivals.items():
            if results is not None and results[counted, index].sum() > 0:
                measured[label] = call("ERROR_MEASURES", results[counted, index], observed[counted])
    if not measured:
        return
    columns = [(20, "text"), (48, "text"), *[(20, "count")] * len(measured)]
    page = Page(draft.book, tr("Errors"), tr("Comparison with a later count"), columns)
    measures_table.error_measures(page, "A", list(measured))
    for row, lines in enumerate(zip(*measured.values(), strict=True), FIRST_ROW):
        page.data(row, 1, lines[0][:2])
        page.row(
            f"C{row}",
            [line[2] for line in lines],
            measures_table.style_of_measure(str(lines[0][0])),
        )
