"""The Python that the Excel add-in starts, and what its VBA calls besides ``xlproj.udfs``."""

import inspect
import os
import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

from xlproj import files
from xlproj.errors import InputError, XlprojError
from xlproj.functions import FUNCTIONS, call
from xlproj.functions.declaration import Rows, find
from xlproj.hosts.excel.udf import call_from_excel, raw_udf
from xlproj.language import tr, use_language


def _for_vba(action: Callable[..., Rows]) -> Callable[..., Rows]:
    return raw_udf(action, dict.fromkeys(inspect.signature(action).parameters, ""))


@_for_vba
def call_from_1904(name: str, arguments: tuple[Any, ...]) -> Rows:
    return call_from_excel(find(name), arguments, dates_from_1904=True)


@_for_vba
def help_table(language: str) -> Rows:
    gap: Rows = [["", ""]]
    with use_language(language):
        return [row for name in FUNCTIONS for row in call("XLPROJ_HELP", name) + gap]


@_for_vba
def new_workbook(template: str, output: str) -> Rows:
    from xlproj import jobs

    return _refusal(lambda: jobs.new_workbook(template, Path(output)))


@_for_vba
def export_workbook(book: str, output: str) -> Rows:
    from xlproj import jobs

    def job() -> None:
        files.check_new_output(Path(output))  # Excel's dialog does not ask before replacing
        if failures := jobs.export_workbook(Path(book), Path(output)):
            raise InputError(tr("Exported, but other formulas fail. {first}", first=failures[0]))

    return _refusal(job)


def _refusal(job: Callable[[], object]) -> Rows:
    try:
        job()
    except (XlprojError, OSError) as error:
        return [[str(error)]]
    return [[""]]


def serve(language: str, class_id: str) -> None:
    os.environ.setdefault("XLPROJ_LANG", language)
    os.chdir(sys.prefix)  # Excel's folder may be a workbook's, which must not be held or searched
    import_module("xlwings.com_server").serve(class_id)


if __name__ == "__main__":
    serve(*sys.argv[1:])
