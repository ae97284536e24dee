"""Writing CSV in which users' text stays text."""

import csv
import io
from collections.abc import Iterable, Sequence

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


def blocks_as_csv(
    header: Sequence[object],
    blocks: Iterable[tuple[Sequence[object], Sequence[int]]],
    keys: Sequence[str],
) -> str:
    """Quick for many whole numbers. Each block has labels, and then a row for each of ``keys``."""
    lines, shape = [as_csv([header])], ""
    for labels, numbers in blocks:
        shape = shape or "".join(f"\0,{key}{',%d' * (len(numbers) // len(keys))}\n" for key in keys)
        lines.append((shape % tuple(numbers)).replace("\0", as_csv([labels], line_end="\n")[:-1]))
    return "".join(lines)


def _field(value: object, decimal_comma: bool) -> str:
    if isinstance(value, bool):
        return tr("TRUE") if value else tr("FALSE")
    if isinstance(value, float):
        text = f"{value + 0.0:.15g}"
        return text.replace(".", ",") if decimal_comma else text
    text = "" if value is None else str(value)
    is_risky = text.startswith(_STARTS_A_FORMULA) or text.lstrip().startswith("=")
    return "'" + text if is_risky else text
