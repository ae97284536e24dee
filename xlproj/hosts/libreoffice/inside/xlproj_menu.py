"""Showing the steps of a button's job in Calc. This runs in LibreOffice's Python."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import uno
import unohelper
import xlproj_search

_OPEN_SIMPLE, _SAVE_SIMPLE = 0, 1
_OK, _YES_NO_CANCEL = 1, 4
_YES, _NO = 2, 3
_POSITION = 3
_REPAINTS = 5
_WIDTH, _MARGIN, _LINE = 320, 8, 9
_CHARACTERS_IN_A_LINE = 78
_FIELD, _MOST_SHOWN = 13, 14
_MOST_LISTED = 30_000  # a list box counts its items in 16 bits
_STEP_OF_KEY = {1024: 1, 1025: -1}  # Down and Up
_DOWNLOADS = "*.csv;*.tsv;*.txt;*.json;*.xls;*.xlsx;*.ods"


class Host:
    """A method for each kind of step, which returns its answer."""

    def __init__(self, context: Any) -> None:
        self._context = context
        self._desktop = self._service("frame.Desktop")
        self._toolkit = self._service("awt.Toolkit")
        self.document = self._desktop.CurrentComponent

    def run(self, job: str, link: Any, no_worker: str) -> None:
        step = link.ask(("", ("start", job), None))
        while step and step[0] != "done":
            answer = getattr(self, step[0])(*step[1:]) or ""
            step = self._while_busy(link, answer, step[1] if step[0] == "progress" else "xlproj...")
        if not step:
            self.complain(no_worker, "", ())

    def open(self, text: str, detail: str, rows: Any, many: bool = False) -> str:
        picker = self._picker(text, _OPEN_SIMPLE)
        picker.appendFilter(_DOWNLOADS.replace("*.", "").replace(";", " "), _DOWNLOADS)
        picker.setMultiSelectionMode(many)
        return self._picked(picker)

    def open_many(self, text: str, detail: str, rows: Any) -> str:
        return self.open(text, detail, rows, many=True)

    def save(self, text: str, detail: str, rows: Any) -> str:
        name, *others = detail.splitlines()
        picker = self._picker(text, _SAVE_SIMPLE)
        picker.setDefaultName(name)
        for suffix in ("." + name.rpartition(".")[2], *others):
            picker.appendFilter(suffix, "*" + suffix)
        return self._picked(picker)

    def ask(self, text: str, detail: str, rows: Any) -> str:
        with self._dialog(text, Edit=_FIELD) as dialog:
            field = dialog.getControl("Edit")
            field.Text = detail
            field.setSelection(uno.createUnoStruct("com.sun.star.awt.Selection", 0, len(detail)))
            return str(field.Text) if dialog.execute() else ""

    def choose(self, text: str, detail: str, rows: Any) -> str:
        """A list too long to be seen whole has a field above it, which narrows it."""
        labels = detail.splitlines()
        search = {"Edit": _FIELD} if len(labels) > _MOST_SHOWN else {}
        with self._dialog(text, **search, ListBox=4 + 10 * min(len(labels), _MOST_SHOWN)) as dialog:
            choices = _Choices(dialog, labels)
            return str(choices.number()) if dialog.execute() else ""

    def progress(self, text: str, detail: str, rows: Any) -> None:
        """``run`` shows its text while it waits for the next step."""

    def confirm(self, text: str, detail: str, rows: Any) -> str:
        return {_YES: "yes", _NO: "no"}.get(self._message("QUERYBOX", _YES_NO_CANCEL, text), "")

    def say(self, text: str, detail: str, rows: Any) -> None:
        self._message("INFOBOX", _OK, text)

    def complain(self, text: str, detail: str, rows: Any) -> None:
        self._message("WARNINGBOX", _OK, text)

    def snapshot(self, text: str, detail: str, rows: Any) -> str:
        kind = uno.createUnoStruct("com.sun.star.beans.PropertyValue")
        kind.Name, kind.Value = "FilterName", "Calc MS Excel 2007 XML"
        self.document.storeToURL(uno.systemPathToFileUrl(detail + ".xlsx"), (kind,))
        return detail + ".xlsx"

    def load(self, text: str, detail: str, rows: Any) -> None:
        self._load(uno.systemPathToFileUrl(detail))

    def sheet(self, text: str, detail: str, rows: Any) -> None:
        sheets, number = self.document.Sheets, 1
        while sheets.hasByName(f"xlproj {number}"):
            number += 1
        sheets.insertNewByName(f"xlproj {number}", sheets.Count)
        self._fill(sheets[sheets.Count - 1], rows).Columns.OptimalWidth = True
        self.document.CurrentController.setActiveSheet(sheets[sheets.Count - 1])

    def book(self, text: str, detail: str, rows: Any) -> None:
        self._load("private:factory/scalc")
        cells = self._fill(self.document.Sheets[0], rows)
        cells.Columns.Width = 28000 // len(rows[0])
        cells.IsTextWrapped = True
        self.document.setModified(False)

    def _fill(self, sheet: Any, rows: Any) -> Any:
        """As data, so that no text becomes a formula."""
        cells = sheet[0 : len(rows), 0 : len(rows[0])]
        cells.setDataArray(rows)
        return cells

    def _load(self, url: str) -> None:
        self.document = self._desktop.loadComponentFromURL(url, "_blank", 0, ()) or self.document

    def _while_busy(self, link: Any, answer: str, status: str) -> Any:
        indicator = self.document.CurrentController.Frame.createStatusIndicator()
        indicator.start(status, 0)
        for _ in range(_REPAINTS):  # or the last dialog's picture would stay while Calc waits
            time.sleep(0.02)
            self._toolkit.reschedule()
        try:
            return link.ask(("", ("reply", answer), None))
        finally:
            indicator.end()

    def _service(self, name: str) -> Any:
        return self._context.ServiceManager.createInstanceWithContext(
            f"com.sun.star.{name}", self._context
        )

    def _window(self) -> Any:
        return self.document.CurrentController.Frame.ContainerWindow

    def _message(self, kind: str, buttons: int, text: str) -> int:
        box_type = uno.Enum("com.sun.star.awt.MessageBoxType", kind)
        box = self._toolkit.createMessageBox(self._window(), box_type, buttons, "xlproj", text)
        try:
            return int(box.execute())
        finally:
            box.dispose()

    def _picker(self, title: str, template: int) -> Any:
        picker = self._service("ui.dialogs.FilePicker")
        picker.initialize((template,))
        picker.setTitle(title)
        return picker

    def _picked(self, picker: Any) -> str:
        try:
            urls = picker.getSelectedFiles() if picker.execute() else ()
            return "\n".join(map(uno.fileUrlToSystemPath, urls))
        finally:
            picker.dispose()

    @contextmanager
    def _dialog(self, text: str, **heights: int) -> Iterator[Any]:
        """A question, a field of each of those kinds, OK and Cancel."""
        model, inner = self._service("awt.UnoControlDialogModel"), _WIDTH - 2 * _MARGIN

        def add(name: str, kind: str, box: tuple[int, ...], **values: Any) -> None:
            control = model.createInstance(f"com.sun.star.awt.UnoControl{kind}Model")
            control.PositionX, control.PositionY, control.Width, control.Height = box
            for key, value in values.items():
                setattr(control, key, value)
            model.insertByName(name, control)

        above = _LINE * sum(1 + len(line) // _CHARACTERS_IN_A_LINE for line in text.split("\n"))
        add(
            "text",
            "FixedText",
            (_MARGIN, _MARGIN, inner, above),
            Label=text,
            MultiLine=True,
            NoLabel=True,
        )
        bottom = above + 2 * _MARGIN
        for kind, height in heights.items():
            add(kind, kind, (_MARGIN, bottom, inner, height))
            bottom += height + _MARGIN // 2
        add("ok", "Button", (_WIDTH - 116, bottom, 50, 14), PushButtonType=1, DefaultButton=True)
        add("cancel", "Button", (_WIDTH - 58, bottom, 50, 14), PushButtonType=2)
        model.Title, model.Width, model.Height = "xlproj", _WIDTH, bottom + 14 + _MARGIN
        dialog = self._service("awt.UnoControlDialog")
        dialog.setModel(model)
        dialog.createPeer(self._toolkit, self._window())
        outer, own = self._window().PosSize, dialog.PosSize
        dialog.setPosSize((outer.Width - own.Width) // 2, outer.Height // 4, 0, 0, _POSITION)
        try:
            dialog.getControl(next(iter(heights))).setFocus()
            yield dialog
        finally:
            dialog.dispose()


_LISTENERS: Any = [
    uno.getClass(f"com.sun.star.awt.X{x}Listener") for x in ("Text", "Key", "Action")
]


class _Choices(unohelper.Base, *_LISTENERS):  # type: ignore[misc]
    """A dialog's list. It follows the field above it, and a double click chooses."""

    def __init__(self, dialog: Any, labels: list[str]) -> None:
        self._dialog, self._box = dialog, dialog.getControl("ListBox")
        self._labels, self._search = labels, xlproj_search.Search(labels)
        self._show("")
        self._box.addActionListener(self)
        if field := dialog.getControl("Edit"):
            field.addTextListener(self)
            field.addKeyListener(self)

    def number(self) -> int:
        return int(self._shown[self._box.SelectedItemPos]) + 1

    def textChanged(self, event: Any) -> None:
        self._show(event.Source.Text)

    def keyPressed(self, event: Any) -> None:
        at = self._box.SelectedItemPos + _STEP_OF_KEY.get(event.KeyCode, 0)
        if 0 <= at < len(self._shown):
            self._box.selectItemPos(at, True)

    def actionPerformed(self, event: Any) -> None:
        self._dialog.endDialog(1)

    def keyReleased(self, event: Any) -> None:
        pass

    def disposing(self, event: Any) -> None:
        pass

    def _show(self, typed: str) -> None:
        self._shown = self._search.holding(typed)[:_MOST_LISTED]
        self._box.Model.StringItemList = tuple(self._labels[at] for at in self._shown)
        self._box.selectItemPos(0, True)
        self._dialog.getControl("ok").setEnable(bool(self._shown))
