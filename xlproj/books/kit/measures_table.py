"""The table that shows the result of ERROR_MEASURES."""

from collections.abc import Sequence

from xlproj.books.kit.pages import FIRST_ROW, HEADER_ROW, Page
from xlproj.functions import call
from xlproj.language import tr
from xlproj.xlsx.addresses import column_letters, column_number


def error_measures(page: Page, column: str, methods: Sequence[object], formula: str = "") -> None:
    """The result of ERROR_MEASURES, under the header row, with each measure in its own format."""
    page.header(f"{column}{HEADER_ROW}", [tr("Key"), tr("Measure"), *methods], text_columns=2)
    first, last = (column_letters(column_number(column) + n) for n in (2, 1 + len(methods)))
    for row, (key, *_) in enumerate(call("ERROR_MEASURES", 1, 1), FIRST_ROW):
        page.style(f"{first}{row}:{last}{row}", style_of_measure(str(key)))
    if formula:
        page.spill(f"{column}{FIRST_ROW}:{last}{row}", formula)


def style_of_measure(key: str) -> str:
    return "count" if key.startswith(("N", "SSE", "RMSE", "UNDER", "OVER", "BEYOND")) else "percent"
