"""The Python that the Excel add-in starts, and what its VBA calls besides ``xlproj.udfs``."""

import inspect
import os
import sys
from collections.abc import Callable, Iterable
from importlib import import_module
from pathlib import Path
from typing import Any

from xlproj import files
from xlproj.buttons import Conversation
from xlproj.buttons.steps import Step, plain
from xlproj.calling.declaration import Rows, find
from xlproj.errors import InputError, XlprojError
from xlproj.functions import FUNCTIONS, call
from xlproj.hosts.excel.udf import LONGEST_TEXT_IN_ARRAY, call_from_excel, raw_udf
from xlproj.language import tr, use_language

_CONVERSATION = Conversation(".xlsx", has_lists=False)


def _for_vba(action: Callable[..., Rows]) -> Callable[..., Rows]:
    return raw_udf(action, dict.fromkeys(inspect.signature(action).parameters, ""))


@_for_vba
def call_from_1904(name: str, arguments: tuple[Any, ...]) -> Rows:
    return call_from_excel(find(name), arguments, dates_from_1904=True)


@_for_vba
def start_job(job: str) -> Rows:
    return _for_dialogs(_CONVERSATION.start(job))


@_for_vba
def continue_job(answer: str) -> Rows:
    return _for_dialogs(_CONVERSATION.reply(answer or ""))


@_for_vba
def job_table(kind: str) -> Rows:
    """At least 2 x 2, since xlwings would flatten a single row."""
    rows: Rows = [[*row, ""] if len(row) < 2 else row for row in _as_typed(_CONVERSATION.step.rows)]
    return [*rows, [""] * len(rows[0])]


def _for_dialogs(step: Step) -> Rows:
    if step.kind == "save":
        name, *others = step.detail.splitlines()
        kinds = ",".join(
            f"{suffix[1:]} (*{suffix}),*{suffix}" for suffix in [Path(name).suffix, *others]
        )
        return [[step.kind, step.text, f"{name}\n{kinds}"]]
    return [[step.kind, step.text, step.detail]]


def _as_typed(rows: Iterable[Iterable[Any]]) -> Rows:
    """The apostrophe keeps Excel from reading a text as a formula, a date or a number."""
    most = LONGEST_TEXT_IN_ARRAY - 1
    return [
        [f"'{x[:most]}" if isinstance(x, str) and x else "" if x is None else x for x in row]
        for row in rows
    ]


# The first add-in, which had no conversation, calls these four, until it is installed anew.


@_for_vba
def help_table(language: str) -> Rows:
    gap: Rows = [["", ""]]
    with use_language(language):
        return [row for name in FUNCTIONS for row in call("XLPROJ_HELP", name) + gap]


@_for_vba
def new_workbook(template: str, output: str) -> Rows:
    from xlproj.jobs import templates as jobs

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
    from xlproj.buttons.importing import beside_notes
    from xlproj.readers import Choices, read_files

    notes: list[str] = []
    try:
        table = read_files([Path(path)], Choices(), notes.append)
    except (XlprojError, OSError) as error:
        return [[plain(str(error))]]
    return _as_typed(beside_notes(list(table.rows()), table, notes))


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
    serve(*sys.argv[1:3])
