"""A chart of population against time: counts as points, projections as lines, a range as a band.

It is drawn from hidden columns of plain formulas. A point that is missing repeats the one before
it, since text among a chart's values is drawn as zero and #N/A would pass for a failure.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from xlproj.books.kit import charts
from xlproj.books.kit.pages import Page
from xlproj.books.kit.style import BAND, FONT, GREY, INK, LINE_COLOURS
from xlproj.language import tr
from xlproj.xlsx.addresses import Area, column_letters, column_number, parse_area

_STROKES = 80
"""The band is one thick line that runs up and down, as no kind of chart fills between two."""
_NO_LABEL = "\N{NO-BREAK SPACE}"


@dataclass(frozen=True)
class Track:
    """What one series shows: a formula for its label, and its years and values, in any order.

    They are addresses on the sheet of the hidden columns. Where ``years`` is a defined name,
    ``length`` says how many cells it has.
    """

    label: str
    years: str
    values: str
    length: int = 0


def draw(
    page: Page,
    cell: str,
    size: tuple[int, int],
    *,
    latest: tuple[str, str],
    counts: Sequence[Track],
    lines: Sequence[Track],
    band: tuple[Track, Track] | None,
    hidden_from: str,
) -> None:
    """A chart whose hidden columns are on its own sheet. See ``series``."""
    data = series(page, hidden_from, latest=latest, counts=counts, lines=lines, band=band)
    place(page, cell, size, data)


def series(
    page: Page,
    hidden_from: str,
    *,
    latest: tuple[str, str],
    counts: Sequence[Track],
    lines: Sequence[Track],
    band: tuple[Track, Track] | None = None,
) -> list[dict[str, Any]]:
    """Writes the hidden columns. Lines start from ``latest``, a year and a value, unless they have
    earlier points of their own. The first line is the bold one.
    """
    points, data = _Points(page, column_number(hidden_from), latest), []
    if band:
        # See-through, since Calc draws the first series on top, and Excel the last.
        data.append(points.between(*band) | _line(BAND, 4, transparency=75))
    colours = (*LINE_COLOURS[1:], GREY)[: len(lines) - 1]
    data += [points.of(x) | _line(c, 1.25) for x, c in zip(lines[1:], colours, strict=True)]
    data.append(points.of(lines[0]) | _line(INK, 2.5))
    dots = [
        points.of(track, is_line=False) | charts.dots(colour, 7)
        for track, colour in zip(counts, ("#000000", LINE_COLOURS[3]), strict=False)
    ]
    # The first counts go on top, since a track with no point rests on the latest of them.
    data += dots[::-1]
    page.hide(f"{hidden_from}:{column_letters(points.column - 1)}")
    return data[::-1] if page.book.for_calc else data


def place(
    page: Page,
    cell: str,
    size: tuple[int, int],
    data: Sequence[dict[str, Any]],
    title: str = "",
    *,
    text_size: int = 9,
) -> None:
    """A page that is printed small needs a larger ``text_size``, for the axes and the legend."""
    font = {"name": FONT, "size": text_size, "color": "#4A5560"}
    axes: Any = ({"num_format": look, "num_font": font} for look in ("0", "#,##0"))
    charts.place(page, cell, "scatter", title or tr("Population against time"), data, size, *axes)
    page.book.workbook.charts[-1].set_legend({"position": "bottom", "font": font})


def _line(colour: str, width: float, **more: int) -> dict[str, Any]:
    return {"line": {"color": colour, "width": width, **more}, "marker": {"type": "none"}}


@dataclass
class _Points:
    page: Page
    column: int
    latest: tuple[str, str]
    _sorted: dict[str, list[str]] = field(default_factory=dict)

    def of(self, track: Track, *, is_line: bool = True) -> dict[str, Any]:
        x, y, height = self._in_order(track, is_line=is_line)
        return self._series(track.label, x, y, height)

    def between(self, low: Track, high: Track) -> dict[str, Any]:
        xs, lows, height = self._in_order(low)
        highs = self._in_order(high)[1]
        years = f"{xs}$1:{xs}${height}"
        x, y, before, part = self._take(4)
        for stroke in range(_STROKES + 1):
            row = 2 * stroke + 1
            self.page.put(f"{x}{row}", f"={xs}1+({xs}{height}-{xs}1)*{stroke}/{_STROKES}")
            self.page.put(f"{x}{row + 1}", f"={x}{row}")
            self.page.put(f"{before}{row}", f"=MIN({height - 1},MATCH({x}{row},{years}))")
            ends = f"{before}{row}", f"{before}{row}+1"
            x0, x1 = (f"INDEX({years},{end})" for end in ends)
            self.page.put(f"{part}{row}", f"=IFERROR(({x}{row}-{x0})/({x1}-{x0}),0)")
            for at, edge in enumerate((highs, lows) if stroke % 2 else (lows, highs), row):
                y0, y1 = (f"INDEX({edge}$1:{edge}${height},{end})" for end in ends)
                self.page.put(f"{y}{at}", f"={y0}*(1-{part}{row})+{y1}*{part}{row}")
        return self._series(low.label, x, y, at)

    def _series(self, label: str, x: str, y: str, height: int) -> dict[str, Any]:
        """Calc would name a series with an empty label after its column, as "Column BJ"."""
        name = f"{y}{height + 1}"
        self.page.put(name, f'=IF({label}="","{_NO_LABEL}",{label})')
        return charts.series(self.page, name, f"{x}1:{x}{height}", f"{y}1:{y}{height}")

    def _sorted_years(self, years: str, last_row: int) -> list[str]:
        """The columns of the years and of their places, which tracks over the same years share."""
        if years not in self._sorted:
            year, place = self._sorted[years] = self._take(2)
            for row in range(2, last_row + 1):
                self.page.put(f"{year}{row}", f"=IFERROR(SMALL({years},{row - 1}),0)")
                self.page.put(f"{place}{row}", f'=IFERROR(MATCH({year}{row},{years},0),"-")')
        return self._sorted[years]

    def _in_order(self, track: Track, *, is_line: bool = True) -> tuple[str, str, int]:
        """The columns of x and y, and their height. Row 1 is where the track starts."""
        last = 1 + (track.length or (parse_area(track.years) or Area.at((1, 1))).size)
        (year, place), (x, y) = self._sorted_years(track.years, last), self._take(2)
        points = {
            row: (f"{year}{row}", f"INDEX({track.values},{place}{row})")
            for row in range(2, last + 1)
        }
        for row, point in points.items():
            for column, source in zip((x, y), point, strict=True):
                known = f"ISNUMBER({point[1]})"
                self.page.put(f"{column}{row}", f"=IF({known},{source},{column}{row - 1})")
        is_own = f"ISNUMBER({points[2][1]})"
        if is_line:
            is_own = f"AND({is_own},{year}2<IFERROR(N({self.latest[0]}),0))"
        for column, source, start in zip((x, y), points[2], self.latest, strict=True):
            self.page.put(f"{column}1", f"=IF({is_own},{source},IFERROR(N({start}),0))")
        return x, y, last

    def _take(self, count: int) -> list[str]:
        self.column += count
        return [column_letters(self.column - n) for n in range(count, 0, -1)]
