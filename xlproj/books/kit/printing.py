"""Laying a sheet out on A4 pages, at a size that can be read."""

from collections.abc import Sequence
from typing import Any

from xlproj.xlsx.addresses import MAX_ROW

_A4 = 9
_SMALLEST_SCALE = 75
_WIDEST = 190
"""Characters across a landscape page at the smallest scale."""
_GAP = 3
_PADDING = 1
"""What a column takes beyond its width in characters."""


def set_up(sheet: Any, widths: Sequence[int]) -> None:
    sheet.set_paper(_A4)
    sheet.set_landscape()
    sheet.set_margins(0.4, 0.4, 0.5, 0.6)
    sheet.set_footer("&L&A&R&P / &N")
    sheet.print_area(0, 0, MAX_ROW - 1, len(widths) - 1)
    sheet.fit_to_pages(1, 0)


def across_pages(sheet: Any, widths: Sequence[int], repeated: int) -> None:
    """A table too wide for one page goes on to more, which repeat its first columns."""
    if breaks := column_breaks(widths, repeated):
        sheet.repeat_columns(0, max(repeated, 1) - 1)
        sheet.set_print_scale(_SMALLEST_SCALE)
        sheet.set_v_pagebreaks(breaks)


def column_breaks(widths: Sequence[int], repeated: int) -> list[int]:
    """The first column of each further page: at a gap between tables, where there is one."""
    widths = [width + _PADDING for width in widths]
    room, start, breaks = _WIDEST - sum(widths[:repeated]), repeated, []
    for column in range(repeated + 1, len(widths)):
        if sum(widths[start : column + 1]) > room:
            gaps = [n for n in range(start + 1, column) if widths[n] <= _GAP + _PADDING]
            breaks.append(start := gaps[-1] if gaps else column)
    return breaks


def keep_out_of_sight(sheet: Any) -> None:
    """Hide a sheet, and clear its print area, which LibreOffice would still print."""
    sheet.hide()
    sheet.print_area_range = ""
