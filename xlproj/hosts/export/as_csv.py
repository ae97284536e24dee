"""A workbook's result tables as CSV, in the form that the language's Excel opens."""

import csv
import io
from collections.abc import Iterator, Mapping

from xlproj.errors import InputError
from xlproj.hosts.headless import Recalculation
from xlproj.hosts.xlsx.addresses import Area, Position
from xlproj.hosts.xlsx.book import Value
from xlproj.language import current_language, tr

_RESULT_NAMES = "results_"
_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "\r", "\n")

_Table = list[list[Value | None]]


def result_tables(result: Recalculation) -> bytes:
    """Several tables follow one another, each under its place and after a blank line."""
    tables = dict(_named_tables(result)) or dict(_tables_around_calls(result))
    if not tables:
        raise InputError(tr("the workbook has no result of xlproj to write."))
    portuguese = current_language() == "pt"
    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=";" if portuguese else ",")
    for number, (place, rows) in enumerate(tables.items()):
        if len(tables) > 1:
            writer.writerows([[], [_field(place, "")]][number == 0 :])
        filled = [column for column in zip(*rows, strict=True) if set(column) - {None, ""}]
        for row in zip(*filled, strict=True):
            writer.writerow(_field(value, "," if portuguese else ".") for value in row)
    return buffer.getvalue().encode("utf-8-sig")  # without the mark, Excel garbles accents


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
            if call[:2] not in done and result.xlproj_cells[sheet.name, call[:2]] != {
                "XLPROJ_CHECK"
            }:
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


def _field(value: Value | None, decimal_mark: str) -> str:
    if isinstance(value, bool):
        return tr("TRUE") if value else tr("FALSE")
    if isinstance(value, float):
        return f"{value + 0.0:.15g}".replace(".", decimal_mark)
    text = "" if value is None else str(value)
    return (
        "'" + text if text.startswith(_STARTS_A_FORMULA) or text.lstrip().startswith("=") else text
    )
