"""The first sheet: one area's estimate, and the largest areas by every method."""

from xlproj.books.kit.pages import Page, now
from xlproj.books.kit.sentences import sentence
from xlproj.books.templates import answer
from xlproj.books.templates.symptomatic.estimates import METHODS
from xlproj.language import tr
from xlproj.xlsx.text import quoted

_COUNTS_SHOWN = 4


def fill(start: Page) -> None:
    _method(start)
    rows = {tr("Estimate"): "adopted_estimates", tr("Low"): "low_ends", tr("High"): "high_ends"}
    cells = {label: [answer.of_chosen(name)] for label, name in rows.items()}
    line, low, high = answer.rows_by_year(start, 6, "=shown_area", ["target_year"], cells)
    start.highlight("A7:B7", "TRUE", "bold")
    through = sentence(tr("Through the official estimate of {year}."), year="official_year")
    start.put("C7", f'=IF(is_official,"  "&{through}," ")', "quiet")

    places = range(1, _COUNTS_SHOWN + 1)
    years = [
        f'IFERROR(SMALL(all_years,{n}+MAX(0,COUNT(all_years)-{_COUNTS_SHOWN})),"")' for n in places
    ]
    counted = [f"INDEX(all_counts,chosen_row,MATCH({x}11,all_years,0))" for x in "BCDE"]
    known = {
        tr("Counts, as used"): [*(f'IFERROR(IF(N({x})>0,{x},""),"")' for x in counted), '""'],
        tr("Official estimate"): [*['""'] * _COUNTS_SHOWN, answer.of_chosen(now("official"))],
    }
    years.append('IF(is_official,official_year,"")')
    counts = answer.rows_by_year(start, 11, tr("Year"), years, known)
    start.label("K5", "=" + answer.of_chosen("later_used"), "")
    answer.against_time(start, "K5", counts, [line], answer.band(start, low, high, tr("80% range")))

    start.put("A15", f'={quoted(tr("The largest areas in"))}&" "&target_year', "section")
    columns = {tr(label): f"{key}_estimates" for key, label in METHODS.items()}
    columns = {"=later_year": now("later_count"), **columns, "AiBi": "aibi_estimates"}
    answer.largest_areas(start, 16, now("later_count"), columns)


def _method(start: Page) -> None:
    """``method_key`` is empty for a text that is not in the list."""
    labels = {key: tr(label) for key, label in METHODS.items()}
    start.put("A4", tr("Method adopted"), "bold")
    start.put("B4:D4", labels["blend"], "input", "adopted_method")
    start.validate("B4", [*labels.values()])
    keys = "".join(f'IF(B4={quoted(label)},"{key}",' for key, label in labels.items())
    start.label("K4", f'={keys}IF(B4="","blend",""){")" * len(labels)}', "")
    start.name("method_key", "K4")
