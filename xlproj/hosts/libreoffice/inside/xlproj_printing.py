"""Keeping a template's spare cells off the printer. This runs in LibreOffice's Python.

Calc prints the empty text of an array's spare rows as blank pages, and a print range cannot be a
formula. So each table names a cell with its last row or column, and the range follows that cell.
"""

from __future__ import annotations

from typing import Any

import uno
import unohelper

_EDGES = {"last_printed_row": "Row", "last_printed_column": "Column"}


def follow(document: Any) -> None:
    if not (names := getattr(document, "NamedRanges", None)):
        return
    for name in names.ElementNames:
        edge = _EDGES.get(name.rpartition("_")[0])
        if edge and (cell := names.getByName(name).ReferredCells):
            _listen(document, cell, edge)


def _listen(document: Any, cell: Any, edge: str) -> None:
    def modified(*_: object) -> None:
        sheet, last = cell.Spreadsheet, int(cell[0, 0].Value) - 1
        areas = sheet.getPrintAreas()
        if len(areas) != 1:
            return
        if getattr(areas[0], f"Start{edge}") < last != getattr(areas[0], f"End{edge}"):
            setattr(areas[0], f"End{edge}", last)
            document.UndoManager.lock()  # or Ctrl+Z would undo this, and not what was typed
            try:
                sheet.setPrintAreas(areas)
            finally:
                document.UndoManager.unlock()

    bases = unohelper.Base, uno.getClass("com.sun.star.util.XModifyListener")
    methods = {"modified": modified, "disposing": lambda *_: None}
    cell.addModifyListener(type("Follower", bases, methods)())
    modified()
