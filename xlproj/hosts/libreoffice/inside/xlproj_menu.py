"""Showing the steps of a button's job in Calc. This runs in LibreOffice's Python."""

from __future__ import annotations

from typing import Any

import uno

_OPEN_SIMPLE, _SAVE_SIMPLE = 0, 1
_OK, _YES_NO_CANCEL = 1, 4
_YES, _NO = 2, 3
_POSITION = 3
_WIDTH, _MARGIN, _LINE = 260, 8, 9
_CHARACTERS_IN_A_LINE = 62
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
            step = self._while_busy(link, answer)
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
        return str(self._dialog(text, "Edit", 13, lambda field: field.Text, Text=detail))

    def choose(self, text: str, detail: str, rows: Any) -> str:
        labels = tuple(detail.splitlines())

        def prepare(field: Any) -> None:
            field.addItems(labels, 0)
            field.selectItemPos(0, True)

        height = 4 + 10 * min(len(labels), 12)
        return str(self._dialog(text, "ListBox", height, lambda x: x.SelectedItemPos + 1, prepare))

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

    def _while_busy(self, link: Any, answer: str) -> Any:
        indicator = self.document.CurrentController.Frame.createStatusIndicator()
        indicator.start("xlproj...", 0)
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

    def _dialog(
        self, text: str, kind: str, height: int, read: Any, prepare: Any = None, **settings: Any
    ) -> Any:
        """A question, one field, OK and Cancel."""
        model, inner = self._service("awt.UnoControlDialogModel"), _WIDTH - 2 * _MARGIN

        def add(name: str, kind: str, box: tuple[int, ...], **values: Any) -> None:
            control = model.createInstance(f"com.sun.star.awt.UnoControl{kind}Model")
            control.PositionX, control.PositionY, control.Width, control.Height = box
            for key, value in values.items():
                setattr(control, key, value)
            model.insertByName(name, control)

        above = _LINE * sum(1 + len(line) // _CHARACTERS_IN_A_LINE for line in text.split("\n"))
        bottom = above + height + 3 * _MARGIN
        add(
            "text",
            "FixedText",
            (_MARGIN, _MARGIN, inner, above),
            Label=text,
            MultiLine=True,
            NoLabel=True,
        )
        add("field", kind, (_MARGIN, above + 2 * _MARGIN, inner, height), **settings)
        add("ok", "Button", (_WIDTH - 116, bottom, 50, 14), PushButtonType=1, DefaultButton=True)
        add("cancel", "Button", (_WIDTH - 58, bottom, 50, 14), PushButtonType=2)
        model.Title, model.Width, model.Height = "xlproj", _WIDTH, bottom + 14 + _MARGIN
        dialog = self._service("awt.UnoControlDialog")
        dialog.setModel(model)
        dialog.createPeer(self._toolkit, self._window())
        outer, own = self._window().PosSize, dialog.PosSize
        dialog.setPosSize((outer.Width - own.Width) // 2, outer.Height // 4, 0, 0, _POSITION)
        try:
            field = dialog.getControl("field")
            if prepare:
                prepare(field)
            field.setFocus()
            return read(field) if dialog.execute() else ""
        finally:
            dialog.dispose()
