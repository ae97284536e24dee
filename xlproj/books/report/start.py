"""The first sheet: the total, a line of status, and any area against time, with no add-in."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np

from xlproj.books.kit import stored_values, timeline
from xlproj.books.kit.pages import Page
from xlproj.books.kit.timeline import Track
from xlproj.books.report import picker
from xlproj.books.report.draft import Draft
from xlproj.language import tr
from xlproj.methods.arrays import Floats
from xlproj.projection import evidence
from xlproj.projection.sharing import METHODS
from xlproj.projection.variants import VARIANTS
from xlproj.xlsx.addresses import Place, column_letters

_RIVALS = ("blend", "aibi", "split", "logistic")
_HEADER, _ON_ONE_PAGE = 5, 26
_COLUMNS = 7
"""Of figures, which leave room for the chart on a laptop's screen."""
_POINTS, _LINE, _BOUND = "points", "line", "bound"


@dataclass(frozen=True)
class Series:
    """One column of the first sheet's table, and its line in the chart.

    ``values`` is areas x ``years``. ``live`` is a cell that follows the inputs, if there is one.
    """

    label: str
    years: Sequence[int]
    values: Floats
    live: str = ""
    drawn_as: str = _LINE


def every_series(draft: Draft, ranges: Floats | None, by_aibi: Floats | None) -> list[Series]:
    """The counts, the results and what they are compared with; other methods, if there is room."""
    p = draft.projection

    def of(label: str, values: Floats, name: str) -> Series:
        return Series(label, p.targets, values, f"INDEX({name},{{row}},{{n}})")

    counts = p.inputs.history[:, -len(p.years_used) :]
    label = tr("Adjusted counts") if p.footing.changes_counts else tr("Counts")
    counts = np.where(counts > 0, counts, np.nan)
    found = [Series(label, p.years_used, counts, "INDEX(history,{row},{n})", _POINTS)]
    if p.official:
        figures = np.where(
            p.official.lacking | (p.official.figures == 0), np.nan, p.official.figures
        )
        live = "" if p.official.lacking.any() else "INDEX(official,{row},{n})"
        found.append(Series(tr("Official"), p.official.years, figures, live, _POINTS))
    label = tr("With the changes") if p.changes else tr(METHODS[p.options.method].label)
    found.append(of(label, p.results, "projected"))
    if ranges is not None:
        # Beside the low and the high total, the bounds need their full names.
        ends = (tr("80%, from"), tr("80%, to")) if p.variants else (tr("Low"), tr("High"))
        for side, end in enumerate(ends):
            live = f"INDEX(interval_table,{{row}},4*{{n}}-{2 - side})"
            found.append(Series(end, p.targets, ranges[:, :, side], live, _BOUND))
    if p.changes:
        found.append(of(tr("Without the changes"), p.unchanged, "unchanged"))
    found += [of(tr(VARIANTS[key]), x.results, f"{key}_results") for key, x in p.variants.items()]
    # Beside a changed result, another method's unchanged one would only mislead.
    rivals = () if draft.live or p.changes else (x for x in _RIVALS if x != p.options.method)
    for key in islice(rivals, max(0, _COLUMNS - len(found))):
        values = by_aibi if key == "aibi" and by_aibi is not None else evidence.by(p.inputs, key)
        found.append(Series(tr(METHODS[key].label), p.targets, values))
    return found


def sheet(draft: Draft, series: list[Series]) -> Place:
    """Add the first sheet. Returns where its line of status is."""
    p, width = draft.projection, max(_COLUMNS, len(series))
    columns = [(7, "year left"), *[(11, "count")] * width, (1, "text"), (68, "text")]
    page = Page(draft.book, tr("Start"), tr("Population projection"), columns)
    right, chart = column_letters(1 + width), column_letters(len(columns))
    _headline(draft, page, chart)
    page.put("A4", tr("Area"), "bold")
    picker.pick_area(draft, page, "B4:E4", "shown_area")
    page.stored("Z1", "shown_area", picker.place_of_first(draft))
    page.header(f"A{_HEADER}", [tr("Year"), *(x.label for x in series)], text_columns=1)
    years = sorted({year for one in series for year in one.years})
    page.column(f"A{_HEADER + 1}", years)
    row_of = {year: row for row, year in enumerate(years, _HEADER + 1)}
    tracks: dict[str, list[Track]] = {_POINTS: [], _LINE: [], _BOUND: []}
    for one, track in zip(series, _table(draft, page, series, row_of), strict=True):
        tracks[one.drawn_as].append(track)
    last, band = _HEADER + len(years), None
    column, latest = "B", row_of[p.inputs.later_year]
    if p.official and not p.official.lacking.any():  # the lines go on from the official figure
        column, latest = "C", row_of[p.official.years[-1]]
    page.name("shown_figures", f"A{_HEADER}:{right}{last}")
    page.flag_negatives(f"B{_HEADER + 1}:{right}{last}")
    if tracks[_BOUND]:
        low, high = tracks[_BOUND]
        page.put("Z2", tr("80% range"))
        band = Track("Z2", low.years, low.values), high
    page.hide("Z:Z")
    timeline.draw(
        page,
        f"{chart}4",
        (480, 420),
        latest=(f"A{latest}", f"{column}{latest}"),
        counts=tracks[_POINTS],
        lines=tracks[_LINE],
        band=band,
        hidden_from="AA",
    )
    page.sheet.print_area(f"A1:{chart}{max(last, _ON_ONE_PAGE)}")
    if not draft.live:
        stored_values.store(page)
    return page.sheet.name, (3, 1)


def _headline(draft: Draft, page: Page, last_column: str) -> None:
    p = draft.projection
    count, year = int(draft.shown.sum()), p.targets[-1]
    page.put("A2:C2", tr("{count} {count:area|areas} in {year}:", count=count, year=year), "answer")
    total: object = int(p.results[draft.shown, -1].sum())
    if draft.live:
        total = f"=SUM(INDEX(projected,0,{len(p.targets)}))"
    page.put("D2:E2", total, "answer count left")
    page.sheet.set_row(1, 21)
    status = tr("{count} {count:warning|warnings}: see the sheet Warnings.", count=len(p.warnings))
    notes = tr("The sheet Summary says what was done.")
    if p.changes:
        notes += " " + tr("The sheet Changes lists the changes, and their reasons.")
    text = f"{status if p.warnings else tr('All checks pass.')} {notes}"
    look = "middle left small " + ("doubtful" if p.warnings else "good")
    page.put(f"A3:{last_column}3", text, look, "status")
    page.sheet.set_row(2, 20)


def _table(
    draft: Draft, page: Page, series: list[Series], row_of: dict[int, int]
) -> Iterator[Track]:
    shown, used = picker.first_shown(draft), 0
    for number, one in enumerate(series, 2):
        column, follows = column_letters(number), draft.live and one.live
        for n, (year, value) in enumerate(
            zip(one.years, one.values[shown].tolist(), strict=True), 1
        ):
            cell = f"INDEX(area_figures,$Z$1,{used + n})"
            if follows:
                cell = one.live.format(row="INDEX(area_rows,$Z$1)", n=n)
            known = f'IF({cell}=0,"",{cell})' if one.drawn_as == _POINTS else cell
            formula = f'IF(ISNUMBER({cell}),{known},"")'
            page.stored(f"{column}{row_of[year]}", formula, "" if math.isnan(value) else value)
        used += 0 if follows else len(one.years)
        top, bottom = row_of[one.years[0]], row_of[one.years[-1]]
        yield Track(f"{column}{_HEADER}", f"A{top}:A{bottom}", f"{column}{top}:{column}{bottom}")
