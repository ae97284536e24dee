"""The add-in as Calc sees it: a method for each function. This runs in LibreOffice's Python."""

from __future__ import annotations

import struct
from typing import Any

import uno
import unohelper
import xlproj_link
import xlproj_mending
import xlproj_menu
import xlproj_printing

_SETTINGS = xlproj_link.settings()
_LINK = xlproj_link.Link(_SETTINGS["command"])
_VALUE_ERROR = struct.unpack(">d", bytes.fromhex("7ff8000000000207"))[0]
_FAILURE = ((_VALUE_ERROR,), (_SETTINGS["no_worker"],))


def _method(name: str, reads_dates: bool, is_text: bool) -> Any:
    def call(self: object, *arguments: Any) -> Any:
        day_zero = None
        if reads_dates:
            day = arguments[0].getPropertyValue("NullDate")
            day_zero, arguments = (day.Year, day.Month, day.Day), arguments[1:]
        rows: Any = _LINK.ask((name, arguments, day_zero)) or _FAILURE
        return rows[-1][0] if is_text else rows

    return call


def _create(context: object) -> Any:
    methods = {
        name.lower(): _method(name, **facts) for name, facts in _SETTINGS["functions"].items()
    }
    return type("AddIn", (unohelper.Base, uno.getClass(_SETTINGS["interface"])), methods)()


def _create_menu(context: object) -> Any:
    def trigger(self: object, job: str) -> None:
        host = xlproj_menu.Host(context)
        try:
            if job == "restart":
                _LINK.restart()
                host.document.calculateAll()
            else:
                host.run(job, _LINK, _SETTINGS["no_worker"])
        except Exception as fault:  # Calc would drop it without a word
            host.complain(str(fault), "", ())

    bases = unohelper.Base, uno.getClass("com.sun.star.task.XJobExecutor")
    return type("Menu", bases, {"trigger": trigger})()


def _create_opening(context: object) -> Any:
    def execute(self: object, arguments: Any) -> None:
        facts = next(argument.Value for argument in arguments if argument.Name == "Environment")
        document = next((x.Value for x in facts if x.Name == "Model"), None)
        xlproj_mending.mend(document)
        xlproj_printing.follow(document)

    bases = unohelper.Base, uno.getClass("com.sun.star.task.XJob")
    return type("Opening", bases, {"execute": execute})()


g_ImplementationHelper = unohelper.ImplementationHelper()
for _key, _make in {"service": _create, "menu": _create_menu, "opening": _create_opening}.items():
    g_ImplementationHelper.addImplementation(_make, _SETTINGS[_key], (_SETTINGS[_key],))
