"""Writing CSV in which users' text stays text."""

import csv
import io
from collections.abc import Iterable, Sequence
from itertools import product

import numpy as np
from numpy.typing import NDArray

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
    labels: Iterable[Sequence[object]],
    keys: Sequence[str],
    counts: NDArray[np.int64],
) -> str:
    """Quick for many counts. Each row of ``labels`` has a row of them for each of ``keys``."""
    starts = product([as_csv([own])[:-1] for own in labels], keys)
    lines = [
        f"{own},{key}{line}\n" for (own, key), line in zip(starts, _lines(counts), strict=True)
    ]
    return as_csv([header]) + "".join(lines)


def _lines(counts: NDArray[np.int64]) -> list[str]:
    """Each count after a comma.

    >>> _lines(np.array([[0, 105], [10, 7]]))
    [',0,105', ',10,7']
    """
    assert counts.min() >= 0
    rest, width = counts.astype(np.min_scalar_type(counts.max())), len(str(counts.max()))
    text = np.zeros((*counts.shape, width + 2), np.uint8)
    text[:, :, 0], text[:, -1, -1] = ord(","), ord("\n")
    for place in range(width, 0, -1):
        tens = rest // 10
        text[:, :, place] = (rest - 10 * tens + ord("0")) * ((rest > 0) | (place == width))
        rest = tens
    return text.tobytes().translate(None, b"\0").decode().splitlines()


def _field(value: object, decimal_comma: bool) -> str:
    if isinstance(value, bool):
        return tr("TRUE") if value else tr("FALSE")
    if isinstance(value, float):
        text = f"{value + 0.0:.15g}"
        return text.replace(".", ",") if decimal_comma else text
    text = "" if value is None else str(value)
    is_risky = text.startswith(_STARTS_A_FORMULA) or text.lstrip().startswith("=")
    return "'" + text if is_risky else text
