"""The Python that the Excel add-in starts, and what its VBA calls besides ``xlproj.udfs``."""

import inspect
import os
import sys
from collections.abc import Callable
from importlib import import_module
from itertools import zip_longest
from pathlib import Path
from typing import Any

from xlproj import files
from xlproj.calling.declaration import Rows, find
from xlproj.errors import InputError, XlprojError
from xlproj.functions import FUNCTIONS, call
from xlproj.hosts.excel.udf import LONGEST_TEXT_IN_ARRAY, call_from_excel, raw_udf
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
    from xlproj.jobs import workbooks as jobs

    return _refusal(lambda: jobs.new_workbook(template, Path(output)))


@_for_vba
def export_workbook(book: str, output: str) -> Rows:
    from xlproj.jobs import workbooks as jobs

    def job() -> None:
        files.check_new_output(Path(output))  # Excel's dialog does not ask before replacing
        warnings: list[object] = []
        if failures := jobs.export_workbook(Path(book), Path(output), warnings.append):
            raise InputError(tr("Exported, but other formulas fail. {first}", first=failures[0]))
        if warnings:
            raise InputError(
                tr(
                    "Exported, with warnings, which its last sheet lists. {first}",
                    first=warnings[0],
                )
            )

    return _refusal(job)


@_for_vba
def read_download(path: str) -> Rows:
    """The tidy table, with the notes on it in a last column; or one cell with the refusal."""
    from xlproj.readers import Choices, read_files

    notes: list[str] = []
    try:
        table = list(read_files([Path(path)], Choices(), notes.append).rows())
    except (XlprojError, OSError) as error:
        return [[f"{error} {tr('Options are for the command: xlproj read')}"]]
    rows: Rows = []
    for row, note in zip_longest(table, notes):
        cells = [*(row or [None] * len(table[0])), None, note and note[: LONGEST_TEXT_IN_ARRAY - 1]]
        # The apostrophe keeps Excel from reading a text as a formula, a date or a number.
        rows.append(
            [f"'{x}" if isinstance(x, str) and x else "" if x is None else x for x in cells]
        )
    return rows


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
