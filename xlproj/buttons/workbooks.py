"""The buttons that check and export a workbook, and Help."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from xlproj.buttons.steps import Step, Talk, new_file, pick, report
from xlproj.calling.declaration import Rows
from xlproj.errors import InputError
from xlproj.functions import FUNCTIONS, call
from xlproj.hosts.menu import NO_WORKBOOK
from xlproj.jobs import workbooks as jobs
from xlproj.language import tr


def check() -> Talk[None]:
    with _scratch() as stem:
        result = jobs.check_workbook((yield from _snapshot(stem)))
    if lines := [*map(str, result.failures), *map(str, result.warnings)]:
        yield from report("complain", [tr("What deserves a second look."), *lines])
    else:
        yield from report("say", [tr("No warnings.")])


def export() -> Talk[None]:
    warnings: list[object] = []
    with _scratch() as stem:
        book = yield from _snapshot(stem)
        path = yield from new_file(tr("Export for colleagues"), tr("copy"), ".xlsx", ".csv")
        formulas = yield from wants_formulas(path, recommended=jobs.is_template(book))
        failures = jobs.export_workbook(book, path, warnings.append, formulas=formulas)
    lines = [f"{tr('Exported to:')} {path}", *map(str, [*failures, *warnings])]
    yield from report("complain" if lines[1:] else "say", lines)


def wants_formulas(path: Path, *, recommended: bool = False) -> Talk[bool]:
    if path.suffix.lower() != ".xlsx":
        return False
    kinds = [(tr("Values"), False), (tr("Calculation sheets, which follow changes"), True)]
    if recommended:
        kinds = [
            (tr("Formulas, which follow a colleague's changes (recommended)"), True),
            (tr("Values, which do not follow changes"), False),
        ]
    return (yield from pick(tr("What should it hold? Neither needs the add-in."), kinds))


def help_book() -> Talk[None]:
    gap: Rows = [["", ""]]
    rows = [row for name in FUNCTIONS for row in call("XLPROJ_HELP", name) + gap]
    yield Step("book", rows=rows)


@contextmanager
def _scratch() -> Iterator[Path]:
    """A path with no suffix, for a snapshot. Refusals do not name it, since the user never did."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        stem = Path(folder) / "workbook"
        try:
            yield stem
        except InputError as error:
            text = str(error)
            raise InputError(text.partition(": ")[2] if text.startswith(folder) else text) from None


def _snapshot(stem: Path) -> Talk[Path]:
    """A copy of the active workbook, with the changes that have not been saved yet."""
    if not (path := (yield Step("snapshot", detail=str(stem)))):
        raise InputError(tr(NO_WORKBOOK))
    return Path(path)
