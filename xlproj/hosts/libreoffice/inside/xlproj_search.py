"""Finding a choice in a long list. LibreOffice's Python runs this, and ours does for Excel."""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence


class Search:
    """Case and accents do not count, and "patos" is the name of "Patos (PB)"."""

    def __init__(self, labels: Sequence[str]) -> None:
        self._labels = [_folded(label) for label in labels]

    def named(self, typed: str) -> list[int]:
        """The positions of the labels that are ``typed``, with or without their brackets."""
        text = _folded(typed)
        return [at for at, x in enumerate(self._labels) if text in (x, x.partition(" (")[0])]

    def holding(self, typed: str) -> list[int]:
        """The positions of those that hold it: first the named, then those that start with it."""
        text, named = _folded(typed), set(self.named(typed))
        found = [at for at, label in enumerate(self._labels) if text in label]

        def rank(at: int) -> tuple[bool, bool]:
            label = self._labels[at]
            is_whole = at in named or f"({text})" in label
            return not is_whole, not label.startswith(text) and not is_whole

        return sorted(found, key=rank)


def _folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())
