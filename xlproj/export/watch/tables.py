"""The watch on tables of results that may be long, and may be sorted by whole rows.

No copy of them is kept. Two sums stand for each table: of the squares of its figures, and of the
figures weighted by their column and by the letters of their row's labels.
"""

import io
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from xlproj.export.watch.alarm import Alarm, install
from xlproj.export.watch.counters import Counters
from xlproj.hosts.headless.references import Range
from xlproj.language import tr
from xlproj.xlsx.addresses import Area, Place, quoted_sheet
from xlproj.xlsx.chart_data import store_chart_data
from xlproj.xlsx.looks import Looks
from xlproj.xlsx.names import listed_sheets
from xlproj.xlsx.new_sheets import add_sheets, free_name
from xlproj.xlsx.package import Package

_LETTERS = "aeior15"
"""Where these first occur tells most names and codes apart, in the same way in every program."""
_LABEL_COLUMNS = 2
_ROUNDING = "1E-13"
"""What the order of adding can change, relative to the sum."""


def watch_tables(
    data: bytes,
    tables: Sequence[Range],
    status: Place,
    message: str = "",
    stale: Sequence[Range] | None = None,
) -> bytes:
    """The workbook ``data``, which now says ``message`` once one of ``tables`` is changed.

    That table then turns red, or else all of ``stale`` do. The tables hold no formula.
    The charts get their data on the way, since packing a large workbook once more is slow.
    """
    from python_calamine import CalamineWorkbook

    package, source = Package(data), CalamineWorkbook.from_filelike(io.BytesIO(data))
    names = [sheet.name for sheet in listed_sheets(package)]
    counters = Counters(free_name(tr("As written"), {name.casefold() for name in names}))
    own: dict[Range, int] = {}
    for table in tables:
        cells = source.get_sheet_by_name(table.sheet).to_python(skip_empty_area=False)
        top, left, bottom, right = table.area
        rows = [row[left - 1 : right] for row in cells[top - 1 : bottom]]
        if rows and rows[0] and (differs := _differs(table, rows)):
            # Outside an array formula, IronCalc gives LEN and FIND one cell of a range.
            own[table] = counters.add(f"{table.sheet}!{table.area}", differs, is_array=True)
    message = message or tr(
        "Out of date: the results in red were typed over, and no other sheet follows them. Undo"
        " the change."
    )
    alarm = Alarm(counters, counters.total(own.values()), message, sheets={*names}, read={*own})
    alarm.verdicts = {status: alarm.any_change}
    alarm.marks = _by_sheet(own if stale is None else dict.fromkeys(stale, alarm.any_change))
    add_sheets(package, [counters.sheet], looks := Looks(package))
    install(alarm, package, looks)
    looks.save()
    store_chart_data(package)
    return package.to_bytes(effort=2)  # the usual 6 takes three times as long


def _by_sheet(counters: Mapping[Range, int]) -> dict[tuple[str, int], list[Area]]:
    marks: dict[tuple[str, int], list[Area]] = {}
    for (sheet, area), counter in counters.items():
        marks.setdefault((sheet, counter), []).append(area)
    return marks


def _differs(table: Range, rows: list[list[Any]]) -> str:
    """A formula that is 1 once the table has changed. A table with no figures gets none."""
    figures = np.array([[x if type(x) is float else 0.0 for x in row] for row in rows])
    if not figures.any():
        return ""
    sheet, area = quoted_sheet(table.sheet), Area.at(table.area[:2], *figures.shape)
    columns = np.arange(1, area.width + 1)
    weights, of_rows = f"{{{','.join(map(str, columns))}}}", np.ones(len(rows))
    if texts := _label_columns(rows):
        label = "&".join(
            f"{sheet}!{Area.at((area.top, area.left + n), area.height).absolute()}" for n in texts
        )
        places = (f'{n}*FIND("{x}",{label}&"{x}")' for n, x in enumerate(_LETTERS, 2))
        weights += f"*(LEN({label})+{'+'.join(places)})"
        of_rows = np.array([_weight("".join(row[n] for n in texts)) for row in rows])
    else:
        weights += f"*ROW({sheet}!{area.absolute()})^0"
    cells = f"{sheet}!{area.absolute()}"
    sums = {
        f"SUMSQ({cells})": figures**2,
        f"SUMPRODUCT({cells},{weights})": figures * np.outer(of_rows, columns),
    }
    tests = (
        f"ABS({formula}-({terms.sum():.17G}))>{_ROUNDING}*{np.abs(terms).sum():.3G}"
        for formula, terms in sums.items()
    )
    return f"IF(OR({','.join(tests)}),1,0)"


def _label_columns(rows: list[list[Any]]) -> list[int]:
    """Which of the first columns hold only text that can weight a row.

    Programs differ on the length of an emoji, so a column that has one is not used.
    """
    columns = list(zip(*(row[:_LABEL_COLUMNS] for row in rows), strict=True))
    return [
        number
        for number, cells in enumerate(columns)
        if all(type(x) is str and (x.isascii() or max(x) <= "\uffff") for x in cells)
    ]


@lru_cache(maxsize=8192)  # every table of a workbook lists the same areas
def _weight(label: str) -> int:
    return len(label) + sum(n * ((label + x).index(x) + 1) for n, x in enumerate(_LETTERS, 2))
