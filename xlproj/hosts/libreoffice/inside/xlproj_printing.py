"""Keeping a template's spare rows off the printer. This runs in LibreOffice's Python.

Calc prints the empty text of an array's spare rows as blank pages, and a print range cannot be a
formula. So each table names a cell with its last row, and the range follows that cell.
"""

from __future__ import annotations

from typing import Any

import uno
import unohelper

_PREFIX = "last_printed_row_"


def follow(document: Any) -> None:
    if not (names := getattr(document, "NamedRanges", None)):
        return
    for name in names.ElementNames:
        if name.startswith(_PREFIX) and (cell := names.getByName(name).ReferredCells):
            _listen(document, cell)


def _listen(document: Any, cell: Any) -> None:
    def modified(*_: object) -> None:
        sheet, last = cell.Spreadsheet, int(cell[0, 0].Value) - 1
        areas = sheet.getPrintAreas()
        if len(areas) == 1 and areas[0].StartRow < last != areas[0].EndRow:
            areas[0].EndRow = last
            document.UndoManager.lock()  # or Ctrl+Z would undo this, and not what was typed
            try:
                sheet.setPrintAreas(areas)
            finally:
                document.UndoManager.unlock()

    bases = unohelper.Base, uno.getClass("com.sun.star.util.XModifyListener")
    methods = {"modified": modified, "disposing": lambda *_: None}
    cell.addModifyListener(type("Follower", bases, methods)())
    modified()
