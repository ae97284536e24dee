"""Rows, which we count from zero, as the user counts and types them: "1-3, 9"."""

import re
from collections.abc import Iterable
from itertools import groupby

from xlproj.cells.text import listed
from xlproj.errors import InputError
from xlproj.language import Listing, tr


def row_ranges(rows: Iterable[int]) -> Listing:
    rows = list(rows)
    return Listing(listed(_spans(rows)), len(rows))


def as_option(rows: Iterable[int]) -> str:
    return ",".join(_spans(rows))


def from_option(option: str, texts: Iterable[str], height: int) -> set[int]:
    rows: set[int] = set()
    for span in (span for text in texts for span in re.split(r"[,;\s]+", text.strip())):
        if not (match := re.fullmatch(r"(\d{1,9})(?:-(\d{1,9}))?", span, re.ASCII)):
            raise InputError(tr("{option}: give rows such as 5 or 5-9.", option=option))
        rows.update(range(int(match[1]) - 1, min(int(match[2] or match[1]), height)))
    return rows


def _spans(rows: Iterable[int]) -> list[str]:
    runs = groupby(enumerate(sorted(rows), 1), key=lambda pair: pair[1] - pair[0])
    ends = [[row + 1 for _, row in run] for _, run in runs]
    return [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in ends]
