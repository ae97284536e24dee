"""Rows, which we count from zero, as the user counts and types them: "1-3, 9"."""

import re
from collections.abc import Callable, Iterable
from itertools import groupby

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers.tidy import Choices, several


def spans(rows: Iterable[int], label: Callable[[int], str] = str) -> list[str]:
    runs = groupby(enumerate(sorted(rows), 1), key=lambda pair: pair[1] - pair[0])
    ends = [[row + 1 for _, row in run] for _, run in runs]
    return ["-".join(map(label, dict.fromkeys([run[0], run[-1]]))) for run in ends]


def as_option(rows: Iterable[int]) -> list[str]:
    return [",".join(spans(rows))]


def from_option(choices: Choices, option: str, height: int) -> set[int]:
    rows: set[int] = set()
    for span in re.findall(r"[^,;\s]+", " ".join(several(getattr(choices, option)))):
        if not (match := re.fullmatch(r"(\d{1,9})(?:-(\d{1,9}))?", span, re.ASCII)):
            raise InputError(tr("{option}: give rows such as 5 or 5-9.", option=f"--{option}"))
        rows.update(range(int(match[1]) - 1, min(int(match[2] or match[1]), height)))
    return rows
