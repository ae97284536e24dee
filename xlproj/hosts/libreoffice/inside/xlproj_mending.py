"""Mending the templates of xlproj 0.2.0 as they open. This runs in LibreOffice's Python.

They name an input of several columns by its first and its last, and Calc follows changes only in
the columns that a name mentions. So an edit to an inner column recalculated nothing.
"""

from __future__ import annotations

import re
from typing import Any

_MARK = "xlproj_calc_format"
_BY_CORNERS = re.compile(r"INDEX\((.+\.)(\$[A-Z]+):\2;(\d+)\):(INDEX\(\1(\$[A-Z]+):\5;\d+\))")


def mend(document: Any) -> None:
    """Make each such name mention every column, and work out again what may be stale."""
    if not (names := getattr(document, "NamedRanges", None)) or not names.hasByName(_MARK):
        return
    is_mended = False
    for name in (names.getByName(x) for x in names.ElementNames if x.endswith("_now")):
        if (match := _BY_CORNERS.fullmatch(name.Content)) and match[2] != match[5]:
            name.Content = match.expand(r"INDEX(\1\2:\5;\3;1):\4")
            is_mended = True
    if is_mended:
        document.calculateAll()
        document.UndoManager.clear()  # or Ctrl+Z would bring the fault back
