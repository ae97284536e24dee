"""A workbook's result tables as CSV, in the form that the language's Excel opens."""

from collections.abc import Iterator, Mapping, Sequence

from xlproj.csv_text import as_csv
from xlproj.errors import InputError
from xlproj.hosts.formula_text import CHECKS
from xlproj.hosts.headless import Recalculation
from xlproj.language import current_language, tr
from xlproj.xlsx.addresses import Area, Position
from xlproj.xlsx.book import Value

_RESULT_NAMES = "results_"

_Table = list[list[Value | None]]


def result_tables(result: Recalculation) -> bytes:
    """The CSV's bytes. Several tables follow one another, each under its place in the workbook."""
    tables = dict(_named_tables(result)) or dict(_tables_around_calls(result))
    if not tables:
        raise InputError(tr("the workbook has no result of xlproj to write."))
    lines: list[Sequence[object]] = []
    for place, rows in tables.items():
        if len(tables) > 1:
            lines += [[], [place]] if lines else [[place]]
        filled = [column for column in zip(*rows, strict=True) if set(column) - {None, ""}]
        lines += zip(*filled, strict=True)
    text = as_csv(lines, decimal_comma=current_language() == "pt", line_end="\r\n")
    return text.encode("utf-8-sig")  # without the mark, Excel garbles accents


def _named_tables(result: Recalculation) -> Iterator[tuple[str, _Table]]:
    names = [
        name for scope, name in result.book.names if not scope and name.startswith(_RESULT_NAMES)
    ]
    order = [sheet.name for sheet in result.book.sheets.values()]
    places = {name: result.range(name) for name in names}
    for name in sorted(
        names, key=lambda name: (order.index(places[name].sheet), places[name].area)
    ):
        rows = result.values(name)
        yield (
            f"{places[name].sheet}!{Area.at(places[name].area[:2], len(rows), len(rows[0]))}",
            rows,
        )


def _tables_around_calls(result: Recalculation) -> Iterator[tuple[str, _Table]]:
    for sheet in result.book.sheets.values():
        calls = result.xlproj_areas(sheet.name)
        cells, done = result.filled_cells(sheet.name) if calls else {}, set[Position]()
        for call in calls:
            if call[:2] not in done and result.xlproj_cells[sheet.name, call[:2]] - CHECKS.keys():
                area = _block_around(call, cells)
                done.update(area.positions())
                columns = range(area.left, area.right + 1)
                rows = [
                    [cells.get((r, c)) for c in columns] for r in range(area.top, area.bottom + 1)
                ]
                yield f"{sheet.name}!{area}", rows


def _block_around(area: Area, cells: Mapping[Position, Value]) -> Area:
    """``area``, grown until blank cells surround it, so that it takes in its names and header."""
    before = None
    while area != before:
        before = area
        for side, step in (("top", -1), ("left", -1), ("bottom", 1), ("right", 1)):
            while True:
                edge = getattr(area, side) + step
                ends = ("top", "bottom") if side in ("top", "bottom") else ("left", "right")
                if not any(
                    at in cells for at in area._replace(**dict.fromkeys(ends, edge)).positions()
                ):
                    break
                area = area._replace(**{side: edge})
    return area
