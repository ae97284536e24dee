"""The finished workbook of ``xlproj project``."""

import io
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from xlproj.functions import call
from xlproj.hosts.xlsx.addresses import Area as Cells
from xlproj.hosts.xlsx.addresses import column_letters
from xlproj.language import tr
from xlproj.methods import fpm
from xlproj.projection.geography import Geography
from xlproj.projection.maps import class_labels
from xlproj.projection.plan import METHODS, Projection
from xlproj.readers import Area, ibge
from xlproj.readers.tidy import Say
from xlproj.templates import areas, charts
from xlproj.templates.kit import FIRST_ROW, HEADER_ROW, Book, Page, quoted

_IDENTITY = [(17, "text"), (32, "text"), (12, "text")]
_COUNT = (13, "count")
_NEAR = 0.02
_PARENTS_DRAWN = 10
_GROWTH_LIMITS = (-20, -10, 0, 10, 20, 50)
_ROWS_BETWEEN_NEWS = 100_000


def build(projection: Projection, say: Say, *, live: bool, geography: Geography | None) -> bytes:
    """A ``live`` workbook comes uncalculated; any other holds no formula of ours."""
    report = _Report(projection, say, live)
    report.summary()
    report.results()
    if all(
        (len(area.code) == 7 and ibge.is_below_state(area.code)) or not area.code
        for area in projection.areas
    ):
        report.brackets()
        report.near_limits()
    report.warnings()
    report.accuracy()
    if geography:
        report.maps(geography)
    if live:
        report.basis()
    return report.book.to_bytes()


def _identity(area: Area | None) -> list[Any]:
    return [area.code, area.name, area.parent] if area else ["", "", ""]


class _Report:
    def __init__(self, projection: Projection, say: Say, live: bool) -> None:
        self.p, self.say, self.live, self.book = projection, say, live, Book()

    def _table(
        self,
        name: str,
        note: str,
        columns: Sequence[tuple[int, str]],
        header: Sequence[Any],
        rows: Iterator[list[Any]],
    ) -> Page:
        """A sheet with a row per area, which starts with its code, name and parent."""
        page = Page(self.book, name, name, [*_IDENTITY, *columns])
        page.note(2, note)
        page.table_header([tr("Code"), tr("Area"), tr("Parent"), *header], text_columns=3)
        last = HEADER_ROW
        for last, row in enumerate(rows, FIRST_ROW):
            page.data(last, 1, row)
            if last % _ROWS_BETWEEN_NEWS == 0:
                self.say(tr("{sheet}: {count} rows written...", sheet=name, count=last))
        if not self.live:  # sorting would part the rows from a spill
            page.sheet.autofilter(HEADER_ROW - 1, 0, last - 1, len(header) + 2)
        return page

    def _cells(self, column: int, width: int = 1) -> str:
        return str(Cells.at((FIRST_ROW, column), len(self.p.areas), width))

    def summary(self) -> None:
        p = self.p
        width = max(6, 3 + len(p.years))
        page = Page(
            self.book,
            tr("Summary"),
            tr("Population projection"),
            [(30, "text"), *[(14, "count")] * width, (3, "text"), (80, "text")],
        )
        facts = [
            tr(
                "Method: {method}, from the counts of {year0} and {year1}, within each parent.",
                method=tr(METHODS[p.method].label),
                year0=p.base[0],
                year1=p.base[1],
            ),
            tr("The parents' totals were given.")
            if p.totals_given
            else tr(
                "No totals were given, so each parent was extrapolated at its own exponential rate."
            ),
            tr("{count} warning(s): see their sheet.", count=len(p.flags)),
        ]
        page.column("A2", facts)
        page.header("A6", [tr("Parent"), tr("Areas"), *p.base, *p.years], text_columns=1)
        table = np.column_stack([np.bincount(p.parent_of), p.parent_counts, p.totals])
        page.row("A7", [tr("Total"), *table.sum(axis=0).tolist()], "bold count")
        for row, parent in enumerate(np.argsort(-p.parent_counts[:, 1], kind="stable").tolist(), 8):
            page.data(row, 1, [p.parents[parent], *table[parent].tolist()])

        top = 10 + len(p.parents)
        title = tr("Growth, {year0} to {year1}", year0=p.base[1], year1=p.years[-1])
        page.header(f"A{top}", [title, tr("Areas")], text_columns=1)
        limits = _GROWTH_LIMITS
        classes = Counter(
            np.searchsorted(limits, 100 * (p.results[:, -1] / p.counts(p.base[1]) - 1)).tolist()
        )
        for index, label in enumerate(class_labels(limits)):
            page.data(top + 1 + index, 1, [label, classes[index]])

        side, last = column_letters(width + 3), 7 + min(len(p.parents), _PARENTS_DRAWN)
        bars = charts.bars(
            page, 6, last, ["D", column_letters(4 + len(p.years))], grey_first=True, first_row=8
        )
        charts.place(
            page,
            f"{side}2",
            "column",
            tr("The largest parents"),
            bars,
            (560, 300),
            None,
            {"num_format": "#,##0"},
        )
        charts.place(
            page,
            f"{side}18",
            "column",
            title,
            charts.bars(page, top, top + len(limits) + 1, "B"),
            (560, 300),
            None,
            {"name": tr("Areas")},
        )

    def results(self) -> None:
        p = self.p
        flags: dict[int, str] = {}
        for area, text in p.flags:
            flags[id(area)] = f"{flags.get(id(area), '')} {text}".strip()
        counts = np.column_stack([p.counts(year) for year in p.base]).tolist()
        results = [[None] * len(p.years)] * len(p.areas) if self.live else p.results.tolist()
        rows = (
            [*_identity(area), pop0 or None, pop1, *projected, flags.get(id(area))]
            for area, (pop0, pop1), projected in zip(p.areas, counts, results, strict=True)
        )
        columns = [*[_COUNT] * (2 + len(p.years)), (70, "indented")]
        page = self._table(
            tr("Projection"),
            tr("Whole numbers that sum to the parent"),
            columns,
            [*p.base, *p.years],
            rows,
        )
        page.header(
            f"{column_letters(6 + len(p.years))}{HEADER_ROW}",
            ["  " + tr("Warning")],
            text_columns=1,
        )
        page.put("D4", tr("Counts"), "section")
        page.put("F4", tr("Projections"), "section")
        page.flag_negatives(self._cells(6, len(p.years)))
        page.name("projected", self._cells(6, len(p.years)))
        page.name("later", self._cells(5))
        page.name(
            "results_projection", str(Cells.at((HEADER_ROW, 1), len(p.areas) + 1, 5 + len(p.years)))
        )
        if self.live:
            method = METHODS[p.method]
            page.spill(
                f"F{FIRST_ROW}",
                f"ROUND_TO_TOTAL({method.function}({','.join(method.arguments)}),group_totals,groups)",
            )

    def brackets(self) -> None:
        p = self.p
        people = np.column_stack([p.counts(p.base[1]), p.results]).clip(0)
        values = (
            [[None] * people.shape[1]] * len(people)
            if self.live
            else fpm.coefficient(people).tolist()
        )
        rows = (
            [*_identity(area), *row, tr("Capital") if area.code in ibge.CAPITALS else None]
            for area, row in zip(p.areas, values, strict=True)
        )
        note = tr(
            "The coefficient of each population's bracket; shaded where it changes. The brackets"
            " do not apply to capitals, and the coefficient paid can differ (Complementary Law"
            " 198/2023)."
        )
        page = self._table(
            "FPM",
            note,
            [*[(10, "tenth")] * people.shape[1], (12, "indented")],
            [p.base[1], *p.years],
            rows,
        )
        page.highlight(self._cells(5, len(p.years)), f"{{}}<>$D{FIRST_ROW}", "doubtful")
        if self.live:
            page.spill(f"D{FIRST_ROW}", "FPM_COEFFICIENT(later)")
            page.spill(f"E{FIRST_ROW}", "FPM_COEFFICIENT(IF(projected<0,0,projected))")

    def near_limits(self) -> None:
        p, limits = self.p, np.array(fpm.LIMITS)
        nearest = limits[np.searchsorted((limits[1:] + limits[:-1]) / 2, p.results)]
        close = np.argwhere(np.abs(p.results / nearest - 1) <= _NEAR).tolist()
        rows = (
            [
                *_identity(p.areas[i]),
                p.years[j],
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
        self._table(tr("Near a limit"), note, [(8, "year"), *[(16, "count")] * 3], header, rows)

    def warnings(self) -> None:
        rows = ([*_identity(area), text] for area, text in self.p.flags)
        page = self._table(
            tr("Warnings"), tr("What deserves a second look."), [(110, "middle")], [""], rows
        )
        page.header(f"D{HEADER_ROW}", [tr("Warning")], text_columns=1)

    def accuracy(self) -> None:
        """Against each target year that the files also have a count for."""
        p = self.p
        measured = {}
        for year, results in zip(p.years, p.results.T, strict=True):
            if (counted := (observed := p.counts(year)) > 0).any() and results[counted].sum() > 0:
                measured[year] = call("ERROR_MEASURES", results[counted], observed[counted])
        if not measured:
            return
        page = Page(
            self.book,
            tr("Errors"),
            tr("Comparison with a later count"),
            [(20, "text"), (48, "text"), *[(20, "count")] * len(measured)],
        )
        areas.error_measures(page, "A", list(measured))
        for row, lines in enumerate(zip(*measured.values(), strict=True), FIRST_ROW):
            page.data(row, 1, lines[0][:2])
            page.row(
                f"C{row}", [line[2] for line in lines], areas.style_of_measure(str(lines[0][0]))
            )

    def maps(self, geography: Geography) -> None:
        page = Page(
            self.book,
            tr("Maps"),
            tr("Maps"),
            [(14, "text"), (44, "text"), (12, "precise"), (24, "text")],
        )
        page.sheet.set_portrait()
        for row, line in enumerate(geography.moran, 3):
            page.data(row, 1, line)
        page.highlight("C7:C8", "TRUE", "count")
        for index, (title, picture) in enumerate(geography.pictures.items()):
            options = {
                "image_data": io.BytesIO(picture),
                "description": title,
                "x_scale": 0.85,
                "y_scale": 0.85,
            }
            page.sheet.insert_image(9 + 22 * index, 0, f"map{index}.png", options)
        page.sheet.fit_to_pages(1, 1)
        page = Page(self.book, tr("Neighbours"), tr("Neighbours"), [(20, "text")] * 2)
        page.table_header([tr("Code"), tr("Neighbour's code")], text_columns=2)
        for row, pair in enumerate(geography.pairs, FIRST_ROW):
            page.data(row, 1, pair)

    def basis(self) -> None:
        """What the live formula reads."""
        p, inputs = self.p, self.p.inputs
        rows = (
            [*_identity(area), *cells]
            for area, *cells in zip(
                p.areas, inputs["groups"], inputs["earlier"].tolist(), strict=True
            )
        )
        note = tr(
            "What the formulas read: the earlier count on the later boundaries, and the totals,"
            " which you may change. A parent's new areas are a group of their own. The summary and"
            " the lists do not follow changes."
        )
        columns = [
            (22, "text"),
            (13, "typed count"),
            _COUNT,
            (2, "text"),
            (22, "text"),
            *[(13, "typed count")] * len(p.years),
        ]
        page = self._table(tr("Basis"), note, columns, [tr("Group"), *p.base], rows)
        page.header(f"D{HEADER_ROW}", [tr("Group")], text_columns=1)
        page.header(f"H{HEADER_ROW}", [tr("Group"), *p.years], text_columns=1)
        page.spill(f"F{FIRST_ROW}", "later")
        for row, totals in enumerate(inputs["group_totals"], FIRST_ROW):
            page.data(row, 8, totals)
        ranges = {
            "groups": self._cells(4),
            "earlier": self._cells(5),
            "both_counts": self._cells(5, 2),
            "earlier_year": f"E{HEADER_ROW}",
            "later_year": f"F{HEADER_ROW}",
            "both_years": f"E{HEADER_ROW}:F{HEADER_ROW}",
            "target_years": str(Cells.at((HEADER_ROW, 9), 1, len(p.years))),
            "group_totals": str(
                Cells.at((FIRST_ROW, 8), len(inputs["group_totals"]), 1 + len(p.years))
            ),
        }
        for name, address in ranges.items():
            page.name(name, address)
        self.book.define("curve", quoted(p.method))
