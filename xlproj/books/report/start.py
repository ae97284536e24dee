"""The first sheet: the total, a line of status, and any area against time, with no add-in."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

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
from xlproj.xlsx.addresses import column_letters

_RIVALS = ("blend", "aibi", "split", "logistic")
_HEADER, _ON_ONE_PAGE = 5, 26


@dataclass(frozen=True)
class Series:
    """``values`` is areas x years. ``live`` is the range that follows changes, if there is one."""

    label: str
    values: Floats
    live: str = ""


def every_series(draft: Draft, ranges: Floats | None, by_aibi: Floats | None) -> list[Series]:
    """The counts, the method chosen, its low and high if it has them, and the other methods."""
    p = draft.projection
    counts = p.inputs.history[:, -len(p.years_used) :]
    label = tr("Adjusted counts") if p.footing.changes_counts else tr("Counts")
    found = [
        Series(label, np.where(counts > 0, counts, np.nan), "INDEX(history,{row},{n})"),
        Series(tr(METHODS[p.options.method].label), p.results, "INDEX(projected,{row},{n})"),
    ]
    if ranges is not None:
        found += [
            Series(end, ranges[:, :, side], f"INDEX(interval_table,{{row}},4*{{n}}-{2 - side})")
            for side, end in enumerate((tr("Low"), tr("High")))
        ]
    rivals = () if draft.live else (key for key in _RIVALS if key != p.options.method)
    for key in rivals:
        values = by_aibi if key == "aibi" and by_aibi is not None else evidence.by(p, key)
        found.append(Series(tr(METHODS[key].label), values))
    return found


def sheet(draft: Draft, series: list[Series], *, has_range: bool) -> None:
    p = draft.projection
    columns = [(7, "year left"), *[(11, "count")] * 7, (1, "text"), (68, "text")]
    page = Page(draft.book, tr("Start"), tr("Population projection"), columns)
    _headline(draft, page)
    page.put("A4", tr("Area"), "bold")
    picker.pick_area(draft, page, "B4:E4", "shown_area")
    page.stored("L1", "shown_area", picker.place_of_first(draft))
    page.header(f"A{_HEADER}", [tr("Year"), *(x.label for x in series)], text_columns=1)
    years = [*p.years_used, *p.targets]
    page.column(f"A{_HEADER + 1}", years)
    tracks = list(_table(draft, page, series))
    last, latest = _HEADER + len(years), _HEADER + len(p.years_used)
    page.name("shown_figures", f"A{_HEADER}:H{last}")
    page.flag_negatives(f"B{_HEADER + 1}:H{last}")
    counts, band = tracks.pop(0), None
    if has_range:
        page.put("L2", tr("80% range"))
        low, high = tracks.pop(1), tracks.pop(1)
        band = Track("L2", low.years, low.values), high
    page.hide("L:L")
    timeline.draw(
        page,
        "J4",
        (480, 420),
        latest=(f"A{latest}", f"B{latest}"),
        counts=[counts],
        lines=tracks,
        band=band,
        hidden_from="AA",
    )
    page.sheet.print_area(f"A1:J{max(last, _ON_ONE_PAGE)}")
    if not draft.live:
        stored_values.store(page)


def _headline(draft: Draft, page: Page) -> None:
    p = draft.projection
    total = int(p.results[:, -1].sum())
    words = tr("{count} {count:area|areas} in {year}:", count=len(p.areas), year=p.targets[-1])
    page.put("A2:C2", words, "answer")
    if draft.live:
        page.put("D2:E2", f"=SUM(INDEX(projected,0,{len(p.targets)}))", "answer count left")
    else:
        page.put("D2:E2", total, "answer count left")
    page.sheet.set_row(1, 21)
    status = tr("{count} {count:warning|warnings}: see the sheet Warnings.", count=len(p.warnings))
    notes = tr("The sheet Summary says what was done.")
    text = f"{status if p.warnings else tr('All checks pass.')} {notes}"
    page.put("A3:J3", text, "middle left small " + ("doubtful" if p.warnings else "good"))
    page.sheet.set_row(2, 20)


def _table(draft: Draft, page: Page, series: list[Series]) -> Iterator[Track]:
    shown, used = picker.first_shown(draft), 0
    for number, one in enumerate(series):
        column = column_letters(2 + number)
        top = _HEADER + 1 + (len(draft.projection.years_used) if number else 0)
        for n, value in enumerate(one.values[shown].tolist(), 1):
            cell = f"INDEX(area_figures,$L$1,{used + n})"
            if draft.live:
                cell = one.live.format(row="INDEX(area_rows,$L$1)", n=n)
            formula = f'IF(ISNUMBER({cell}),IF({cell}=0,"",{cell}),"")'
            if number:
                formula = f'IF(ISNUMBER({cell}),{cell},"")'
            page.stored(f"{column}{top + n - 1}", formula, "" if math.isnan(value) else value)
        used, bottom = used + n, top + n - 1
        yield Track(f"{column}{_HEADER}", f"A{top}:A{bottom}", f"{column}{top}:{column}{bottom}")
