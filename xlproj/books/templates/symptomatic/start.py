"""The first sheet: one area's estimate, and the largest areas by every method."""

from xlproj.books.kit.pages import Page, now
from xlproj.books.templates import answer
from xlproj.books.templates.symptomatic.estimates import METHODS
from xlproj.language import tr
from xlproj.xlsx.text import quoted


def fill(start: Page) -> None:
    labels = [*map(tr, METHODS.values())]
    start.put("A4", tr("Method adopted"), "bold")
    start.put("B4:D4", labels[0], "input", "adopted_method")
    start.validate("B4", labels)
    rows = {tr("Estimate"): "adopted_estimates", tr("Low"): "low_ends", tr("High"): "high_ends"}
    cells = {label: [answer.of_chosen(name)] for label, name in rows.items()}
    line, low, high = answer.rows_by_year(start, 6, "=shown_area", ["target_year"], cells)
    start.highlight("A7:B7", "TRUE", "bold")
    counted = {tr("Counts, as used"): [answer.of_chosen("all_counts", n) for n in (1, 2, 3)]}
    years = [f"INDEX(all_years,{n})" for n in (1, 2, 3)]
    counts = answer.rows_by_year(start, 11, tr("Year"), years, counted)
    answer.against_time(
        start, "D12", counts, [line], answer.band(start, low, high, tr("80% range"))
    )

    start.put("A15", f'={quoted(tr("The largest areas in"))}&" "&target_year', "section")
    columns = {tr(label): f"{key}_estimates" for key, label in METHODS.items()}
    columns = {"=later_year": now("later_count"), **columns, "AiBi": "aibi_estimates"}
    answer.largest_areas(start, 16, now("later_count"), columns)
