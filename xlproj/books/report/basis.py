"""The sheet that the formulas of a live workbook read."""

import numpy as np

from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Page
from xlproj.books.report.draft import COUNT, Draft, identity
from xlproj.language import tr
from xlproj.methods.arrays import Floats
from xlproj.projection.sharing import group_of_new_areas
from xlproj.xlsx.addresses import Area as Cells
from xlproj.xlsx.addresses import column_letters
from xlproj.xlsx.text import quoted

_GAP, _TYPED = (2, "text"), (13, "typed count")


def basis(draft: Draft) -> None:
    p, inputs = draft.projection, draft.projection.inputs
    is_blend = p.options.method == "blend"
    years = p.years_used
    typed = inputs.history[:, -len(years) :].tolist()
    rows = (
        [*identity(area), group, *counts]
        for area, group, counts in zip(p.areas, inputs.groups, typed, strict=True)
    )
    note = tr(
        "What the formulas read: the counts, after any adjustment and on the later boundaries, and"
        " the totals,"
        " which you may change. A parent's new areas are a group of their own. The summary, the"
        " backtest and the lists do not follow changes."
    )
    columns = [(22, "text"), *[_TYPED] * len(years), _GAP, (22, "text")]
    columns += [_TYPED] * len(p.targets)
    if is_blend:
        columns += [_GAP, (16, "text"), *[(16, "text"), COUNT] * len(p.targets)]
    page = draft.table(tr("Basis"), note, columns, [tr("Group"), *years], rows)
    later, labels = 4 + len(years), 6 + len(years)
    page.header(f"D{HEADER_ROW}", [tr("Group")], text_columns=1)
    page.header(f"{column_letters(labels)}{HEADER_ROW}", [tr("Group"), *p.targets], text_columns=1)
    for row, totals in enumerate(inputs.group_totals, FIRST_ROW):
        page.data(row, labels, totals)
    ranges = {
        "groups": draft.cells(4),
        "history": draft.cells(5, len(years)),
        "earlier": draft.cells(later - 1),
        "later": draft.cells(later),
        "both_counts": draft.cells(later - 1, 2),
        "history_years": _in_header(5, len(years)),
        "earlier_year": _in_header(later - 1, 1),
        "later_year": _in_header(later, 1),
        "both_years": _in_header(later - 1, 2),
        "target_years": _in_header(labels + 1, len(p.targets)),
        "group_totals": str(
            Cells.at((FIRST_ROW, labels), len(inputs.group_totals), 1 + len(p.targets))
        ),
    }
    for name, address in ranges.items():
        page.name(name, address)
    draft.book.define("curve", quoted(p.options.method))
    if is_blend:
        _parents(draft, page, labels)
    figures = [*years, *p.targets, *np.ravel(typed), *np.ravel([*inputs.totals_of_group.values()])]
    _say_when_changed(draft, page, np.array(figures))


def _say_when_changed(draft: Draft, page: Page, figures: Floats) -> None:
    """Beside every title, since most sheets hold values. Squares notice a move between areas."""
    cells = "history,history_years,target_years,group_totals"
    sums = {"SUM": figures.sum(), "SUMSQ": (figures**2).sum()}
    same = ",".join(f"ABS({name}({cells})/{x:.17g}-1)<1E-13" for name, x in sums.items())
    text = tr(
        "Basis has changed. Only the results in Start, Projection, Intervals and FPM follow it."
    )
    for sheet in draft.book.workbook.worksheets():
        sheet.write_formula("E1", "=basis_note", draft.book.format("alarm left"), "")
    note = f'=IF(IFERROR(AND({same}),FALSE),"",{quoted(text)})'
    page.put("E1", note, "alarm left", "basis_note")


def _in_header(column: int, width: int) -> str:
    return str(Cells.at((HEADER_ROW, column), 1, width))


def _parents(draft: Draft, page: Page, labels: int) -> None:
    """For the intervals, which are of whole parents: each one's groups, added up again."""
    p, first = draft.projection, labels + len(draft.projection.targets) + 2
    page.header(f"{column_letters(first)}{HEADER_ROW}", [tr("Parent")], text_columns=1)
    for row, parent in enumerate(p.base.counts.parent_of.tolist(), FIRST_ROW):
        page.data(row, first, [p.base.counts.parents[parent]])
    page.name("parents", draft.cells(first))
    row_of = {group: row for row, group in enumerate(p.inputs.totals_of_group, FIRST_ROW)}
    for number, year in enumerate(p.targets, 1):
        left, source = first + 2 * number - 1, column_letters(labels + number)
        page.header(f"{column_letters(left)}{HEADER_ROW}", [tr("Parent"), year], text_columns=1)
        for row, parent in enumerate(p.base.counts.parents, FIRST_ROW):
            parts = [row_of[g] for g in (parent, group_of_new_areas(parent)) if g in row_of]
            page.data(row, left, [parent])
            page.put(
                f"{column_letters(left + 1)}{row}", "=" + "+".join(f"{source}{n}" for n in parts)
            )
        page.name(
            f"parent_totals_{number}",
            str(Cells.at((FIRST_ROW, left), len(p.base.counts.parents), 2)),
        )
