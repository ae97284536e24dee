"""The buttons that make, check and export a workbook."""

import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from xlproj.buttons.steps import Step, Talk, answer, choose, new_file, tell
from xlproj.calling.declaration import Rows
from xlproj.errors import InputError
from xlproj.functions import FUNCTIONS, call
from xlproj.jobs import workbooks as jobs
from xlproj.jobs.templates import new_workbook
from xlproj.language import tr

_T = TypeVar("_T")
_MOST_IN_A_DIALOG = 3


def new(template: str, suffix: str) -> Talk[None]:
    path = yield from new_file(tr("New from template"), template, suffix)
    new_workbook(template, path)
    yield Step("load", detail=str(path))


def check() -> Talk[None]:
    result = yield from _on_a_copy(jobs.check_workbook)
    lines: list[str] = [*map(str, result.failures), *map(str, result.warnings)]
    if len(lines) > _MOST_IN_A_DIALOG or sum(map(len, lines)) > 800:
        lines.insert(0, tr("What deserves a second look."))
        rows = [[line] for line in lines]
        yield Step("book", rows=rows)
    else:
        yield from tell("complain" if lines else "say", "\n\n".join(lines) or tr("No warnings."))


def export() -> Talk[None]:
    path = yield from new_file(tr("Export for colleagues"), tr("copy"), ".xlsx", ".csv")
    formulas = yield from wants_formulas(path)
    warnings: list[object] = []
    failures = yield from _on_a_copy(
        lambda book: jobs.export_workbook(book, path, warnings.append, formulas=formulas)
    )
    lines = [f"{tr('Exported to:')} {path}", *map(str, [*failures, *warnings])]
    yield from tell("complain" if lines[1:] else "say", "\n\n".join(lines))


def wants_formulas(path: Path) -> Talk[bool]:
    if path.suffix.lower() != ".xlsx":
        return False
    kinds = [tr("Values"), tr("Calculation sheets, which follow changes")]
    return bool((yield from choose(tr("What should it hold? Neither needs the add-in."), kinds)))


def help_book() -> Talk[None]:
    gap: Rows = [["", ""]]
    rows = [row for name in FUNCTIONS for row in call("XLPROJ_HELP", name) + gap]
    yield Step("book", rows=rows)


def _on_a_copy(job: Callable[[Path], _T]) -> Talk[_T]:
    """A copy holds the changes that have not been saved yet."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        copy = Path((yield from answer("snapshot", detail=str(Path(folder) / "workbook"))))
        try:
            return job(copy)
        except InputError as error:
            raise InputError(str(error).removeprefix(f"{copy}: ")) from None
