"""Having a real Excel calculate workbooks, and comparing every result with our own."""

import io
import math
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import xlsxwriter

from xlproj.cells.grid import as_grid
from xlproj.functions import FUNCTIONS
from xlproj.hosts.add_in_link import linked_to_add_in
from xlproj.hosts.excel.com_values import ComError, from_com
from xlproj.hosts.finding import Finding
from xlproj.hosts.headless import recalculate
from xlproj.language import tr
from xlproj.xlsx.addresses import Area, cell_name
from xlproj.xlsx.book import CellError, Value

_FIRST_ARGUMENT_COLUMN = 30
# Excel hands these to VBA as arrays, and not as ranges.
_COMPUTED_ARGUMENTS = {
    "ROW": "=FPM_COEFFICIENT({10188,10189,200000})",
    "COLUMN": "=FPM_COEFFICIENT({10188;10189;200000})",
    "CONSTANTS": '=AIBI_PROJECT({10;30},{20;60},{"RN",120,140},{"RN";"RN"})',
    "NESTED": "=ROUND_TO_TOTAL(AIBI_PROJECT({10;30},{20;60},{121,141}))",
    "NESTED_ROW": '=FPM_DISTANCE(GROWTH_CURVE({9000,10000},{2000,2010},{2020,2030},"geometric"))',
    "LARGE": "=ROUND_TO_TOTAL({3000000000.4;5000000000.6})",
}


def examples_workbook(*, with_failures: bool) -> bytes:
    """Each function's example on a sheet of its own, and perhaps a call that fails in each way."""
    calls = {name: (name, function.example) for name, function in FUNCTIONS.items()}
    if with_failures:
        calls["VALUE"] = ("AIBI_PROJECT", ([[1], ["x"]], [[2], [3]], 9))
        calls["NUM"] = ("SATURATION_NEWTON", ([[1, 2, 3], [3, 2, 1]], [[1990, 2000, 2010]]))
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer, {"in_memory": True}) as workbook:
        for title, (name, arguments) in calls.items():
            sheet, top, texts = workbook.add_worksheet(title), 1, []
            for argument in arguments:
                grid = as_grid("", argument)
                area = Area.at((top, _FIRST_ARGUMENT_COLUMN), *grid.shape)
                for position, cell in zip(area.positions(), grid.cells(), strict=True):
                    sheet.write(cell_name(position), cell)
                texts.append("" if argument is None else str(area))
                top = area.bottom + 2
            sheet.write_dynamic_array_formula("A1", f"={name}({','.join(texts)})")
        for title, formula in _COMPUTED_ARGUMENTS.items():
            workbook.add_worksheet(title).write_dynamic_array_formula("A1", formula)
    return linked_to_add_in(buffer.getvalue())


def start_excel() -> Any:
    """An instance of its own, so that the user's open workbooks are left alone."""
    from win32com.client import DispatchEx

    return DispatchEx("Excel.Application")


def try_in_excel(add_in: Path, workbooks: Mapping[str, bytes]) -> Iterator[Finding]:
    """``workbooks`` come uncalculated, so that no stored value can pass for Excel's own."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        excel = None
        try:
            excel = start_excel()
            excel.DisplayAlerts = False
            yield Finding(f"Excel {excel.Version} ({excel.Build}), {excel.OperatingSystem}", None)
            excel.Workbooks.Open(str(add_in))  # started by a program, Excel skips XLSTART
            for name, data in workbooks.items():
                path = Path(folder) / f"{name}.xlsx"
                path.write_bytes(data)
                book = excel.Workbooks.Open(str(path))
                excel.CalculateFull()
                difference = next(_differences(book, data), None)
                book.Close(False)
                yield Finding(tr("{name} in Excel", name=name), difference)
        except Exception as error:  # COM has no narrower base that exists off Windows
            yield Finding("Excel", tr("It stopped with: {cause}", cause=error))
        finally:
            if excel is not None:
                excel.Quit()


def _differences(book: Any, data: bytes) -> Iterator[str]:
    for sheet, outcomes in recalculate(data).outcomes.items():
        for position, outcome in outcomes.items():
            area = outcome.area(position)
            theirs = as_grid("", from_com(book.Worksheets(sheet).Range(str(area)).Value2)).cells()
            ours = (value for row in outcome.rows for value in row)
            for at, expected, found in zip(area.positions(), ours, theirs, strict=True):
                if not _agree(expected, found):
                    yield tr(
                        "{cell} is {found}, and should be {expected}.",
                        cell=f"{sheet}!{cell_name(at)}",
                        found=found,
                        expected=expected,
                    )


def _agree(expected: Value, found: Any) -> bool:
    if isinstance(expected, float) and isinstance(found, float):
        return math.isclose(expected, found, rel_tol=1e-7, abs_tol=1e-7)
    if isinstance(expected, CellError):
        return isinstance(found, ComError) and found == expected.text
    return bool(expected == ("" if found is None else found))
