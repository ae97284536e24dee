"""Text as people type it, and as messages quote it."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from xlproj.language import Listing, tr

# Spaces, and the invisible characters that come along with text pasted from the web.
_PADDING = " \t\r\n\u00a0\u2007\u2009\u202f\u200b\u200e\u200f\ufeff"
_MOST_LISTED = 8
_NAMES_KEPT = 8192
"""More than a template has, which folds them all at each recalculation."""


def trim(text: str) -> str:
    return text.strip(_PADDING)


@lru_cache(maxsize=_NAMES_KEPT)
def fold(text: str) -> str:
    """``text`` without case, accents or spare spaces, for matching."""
    letters = unicodedata.normalize("NFKD", trim(text).casefold())
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


def show(cell: object) -> str:
    """A cell as a message quotes it: on one line, and short."""
    if isinstance(cell, bool | np.bool_):
        return tr("TRUE") if cell else tr("FALSE")
    if isinstance(cell, float):
        return f"{cell:.12g}"
    text = " ".join(str(cell).split())
    text = text if len(text) <= 40 else text[:37] + "..."
    return f'"{text}"' if isinstance(cell, str) else text


def listed(items: Sequence[str]) -> Listing:
    """A list for a message, cut short if it is long."""
    shown = ", ".join(items[:_MOST_LISTED])
    if len(items) > _MOST_LISTED:
        shown = tr("{items} and {count} more", items=shown, count=len(items) - _MOST_LISTED)
    return Listing(shown, len(items))


def first_sentence(text: str) -> str:
    return text.partition(". ")[0].removesuffix(".") + "."
