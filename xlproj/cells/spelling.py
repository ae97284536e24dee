"""Numbers typed as text, with either a decimal point or a decimal comma."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from xlproj.cells.text import trim

_SPACES = " \u00a0\u2009\u202f"
_MARKS = (".", ",")


def _spelling(decimal_mark: str, group_mark: str) -> re.Pattern[str]:
    grouped = "|".join(rf"[1-9]\d{{0,2}}(?:[{marks}]\d{{3}})+" for marks in (group_mark, _SPACES))
    mantissa = rf"(?:{grouped}|\d+)(?:[{decimal_mark}]\d+)?|[{decimal_mark}]\d+"
    return re.compile(rf"[-+]?(?:{mantissa})(?:[eE][-+]?\d{{1,3}})?", re.ASCII)


_SPELLINGS = {".": _spelling(".", ","), ",": _spelling(",", ".")}
_TO_PYTHON = {
    ".": str.maketrans("", "", "," + _SPACES),
    ",": str.maketrans(",", ".", "." + _SPACES),
}


@dataclass(frozen=True)
class Readings:
    """What a text means under each decimal mark with which it is a number at all."""

    by_mark: dict[str, float]

    @property
    def is_ambiguous(self) -> bool:
        return len(set(self.by_mark.values())) > 1

    @property
    def largest(self) -> float:
        return max(self.by_mark.values(), key=abs)

    @property
    def smallest(self) -> float:
        return min(self.by_mark.values(), key=abs)


def readings(text: str) -> Readings:
    text = trim(text).replace("\N{MINUS SIGN}", "-")
    return Readings(
        {
            mark: float(text.translate(_TO_PYTHON[mark]))
            for mark in _MARKS
            if _SPELLINGS[mark].fullmatch(text)
        }
    )


def decimal_mark(texts: Iterable[Readings], numbers: Iterable[float]) -> str | None:
    """The decimal mark of a range, if the range leaves no doubt.

    A text that is a number under one mark alone settles it. Failing that, if the certain values
    are all whole, the range holds counts, and "10.733" is a whole number too.
    """
    proven, as_whole = set[str](), set[str]()
    certain = list(numbers)
    for text in texts:
        if len(text.by_mark) == 1:
            proven.update(text.by_mark)
        if text.is_ambiguous:
            as_whole.update(m for m, value in text.by_mark.items() if value == text.largest)
        else:
            certain.append(text.largest)
    if not proven and certain and all(value.is_integer() for value in certain):
        proven = as_whole
    return proven.pop() if len(proven) == 1 else None
