"""Writing CSV in which users' text stays text."""

import csv
import io
from collections.abc import Iterable

from xlproj.language import tr

_STARTS_A_FORMULA = ("=", "+", "-", "@", "\t", "\r", "\n")


def as_csv(
    rows: Iterable[Iterable[object]], *, decimal_comma: bool = False, line_end: str = "\n"
) -> str:
    """With decimal commas, the separator is the semicolon."""
    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=";" if decimal_comma else ",", lineterminator=line_end)
    writer.writerows([_field(value, decimal_comma) for value in row] for row in rows)
    return buffer.getvalue()


def _field(value: object, decimal_comma: bool) -> str:
    if isinstance(value, bool):
        return tr("TRUE") if value else tr("FALSE")
    if isinstance(value, float):
        text = f"{value + 0.0:.15g}"
        return text.replace(".", ",") if decimal_comma else text
    text = "" if value is None else str(value)
    is_risky = text.startswith(_STARTS_A_FORMULA) or text.lstrip().startswith("=")
    return "'" + text if is_risky else text
