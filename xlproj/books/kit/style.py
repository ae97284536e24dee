"""The one look of every template."""

from typing import Any

INK = "#1F3A5F"
SERIES_COLOURS = (INK, "#D98A2B", "#3E8E7E", "#A6455D", "#7C6BB0")
LINE_COLOURS = (*SERIES_COLOURS, "#4FA3D1", "#8C9A2B", "#8B5A3C", "#D46FB0", "#7B8794")
BAND = "#6F94C4"
GREY = "#9AA5B1"
FONT = "Calibri"

_NUMBERS = {
    "text": {},
    "year": {"num_format": "General"},
    "count": {"num_format": "#,##0"},
    "unsigned": {"num_format": "#,##0;#,##0"},
    "decimal": {"num_format": "#,##0.00"},
    "tenth": {"num_format": "0.0"},
    "precise": {"num_format": "0.0000"},
    "six": {"num_format": "0.000000"},
    "tiny": {"num_format": "0.0000000000"},
    "percent": {"num_format": "0.0%"},
    "signed": {"num_format": "+0.0%;-0.0%;0.0%"},
    "rate": {"num_format": "0.00%"},
    "centre": {"align": "center"},
}
_HEADER = {
    "bold": True,
    "font_color": "white",
    "bg_color": INK,
    "text_wrap": True,
    "valign": "vcenter",
}
_ROLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 15, "font_color": INK},
    "answer": {"bold": True, "font_size": 13, "valign": "vcenter"},
    "section": {"bold": True, "font_color": INK},
    "note": {"text_wrap": True, "valign": "top", "font_color": "#4A5560"},
    "header": _HEADER | {"align": "right"},
    "indented": {"indent": 1},
    "filtered": {"indent": 2},  # clear of the filter's button
    "banner": {"font_color": "white", "bg_color": INK},
    "unseen": {"bg_color": "white"},
    "bottom": {"valign": "bottom"},
    "quiet": {"font_color": "#4A5560"},
    "small": {"font_size": 9},
    "left": {"align": "left"},
    "right": {"align": "right"},
    "middle": {"valign": "vcenter", "text_wrap": True},
    "bold": {"bold": True},
    "typed": {"font_color": "#1F4E9E"},
    "input": {
        "font_color": "#1F4E9E",
        "bg_color": "#FFF8E1",
        "border": 1,
        "border_color": "#E8DFC0",
    },
    "shaded": {"bg_color": "#FFF8E1"},
    "good": {"font_color": "#1E6B3C", "bg_color": "#E5F3EA"},
    "doubtful": {"font_color": "#7A4B00", "bg_color": "#FFE9C7"},
    "alarm": {"font_color": "#A61C1C", "bold": True},
    "alarming": {"font_color": "#A61C1C", "bg_color": "#FBE0E0", "bold": True},
}


def properties(style: str) -> dict[str, Any]:
    """XlsxWriter's format for a list of words, such as "input count". Later words win."""
    known = _NUMBERS | _ROLES
    return {key: value for word in style.split() for key, value in known[word].items()}
