"""Native charts in the templates' look."""

from collections.abc import Sequence
from typing import Any

from xlproj.books.kit.pages import Page
from xlproj.books.kit.style import FONT, GREY, INK, SERIES_COLOURS

_TEXT = {"name": FONT, "size": 9, "bold": False, "color": "#4A5560"}
_GRID = {"visible": True, "line": {"color": "#E4E7EB"}}


def series(page: Page, name: str, categories: str, values: str, **look: Any) -> dict[str, Any]:
    """``name`` is a cell. No copy of the data is stored, since it is not yet calculated."""
    cells = {"name": name, "categories": categories, "values": values}
    references = {key: "=" + page.reference(address) for key, address in cells.items()}
    return references | {f"{key}_data": [] for key in cells} | look


def bars(
    page: Page,
    header_row: int,
    last_row: int,
    columns: Sequence[str],
    *,
    grey_first: bool = False,
    first_row: int = 0,
) -> list[dict[str, Any]]:
    """A series for each of ``columns``, with the categories in column A."""
    colours = (GREY, *SERIES_COLOURS) if grey_first else SERIES_COLOURS
    rows = first_row or header_row + 1, last_row
    return [
        series(
            page,
            f"{column}{header_row}",
            "A{}:A{}".format(*rows),
            f"{column}{rows[0]}:{column}{rows[1]}",
            fill={"color": colour},
            gap=70,
        )
        for column, colour in zip(columns, colours, strict=False)
    ]


def dots(colour: str, size: int) -> dict[str, Any]:
    marker = {
        "type": "circle",
        "size": size,
        "fill": {"color": colour},
        "border": {"color": colour},
    }
    return {"line": {"none": True}, "marker": marker}


def place(
    page: Page,
    cell: str,
    kind: str,
    title: str,
    data: Sequence[dict[str, Any]],
    size: tuple[int, int],
    x_axis: dict[str, Any] | None = None,
    y_axis: dict[str, Any] | None = None,
) -> None:
    """Add a chart, of ``size`` pixels. ``x_axis`` is the horizontal one, whatever the kind."""
    chart = page.book.workbook.add_chart({"type": kind})
    for one in data:
        chart.add_series(one)
    axis = {"num_font": _TEXT, "name_font": _TEXT, "line": {"color": GREY}, "label_position": "low"}
    no_grid = {"visible": False}
    chart.set_x_axis(
        axis | {"major_gridlines": _GRID if kind == "bar" else no_grid} | (x_axis or {})
    )
    chart.set_y_axis(
        axis | {"major_gridlines": no_grid if kind == "bar" else _GRID} | (y_axis or {})
    )
    chart.set_title({"name": title, "name_font": {"name": FONT, "size": 11, "color": INK}})
    chart.set_legend({"position": "bottom", "font": _TEXT} if len(data) > 1 else {"none": True})
    chart.show_hidden_data()
    chart.set_chartarea({"border": {"none": True}})
    chart.set_size({"width": size[0], "height": size[1]})
    page.sheet.insert_chart(cell, chart, {"description": title, "object_position": 2})
