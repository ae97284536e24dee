"""The button Import a download."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import Any

from xlproj.buttons import reading
from xlproj.buttons.steps import Step, Talk, opened, pick, plain, report
from xlproj.jobs.recognising import Role, years_of
from xlproj.language import tr
from xlproj.readers import Choices, Tidy, read_files
from xlproj.readers.account import warnings_of


def import_downloads() -> Talk[None]:
    """The areas are joined in one sheet, and the states' projection gets another."""
    files = yield from reading.picked((yield from opened(tr("Import a download"))))
    states = [file for file in files if file.role == Role.TOTALS]
    areas = [file for file in files if file.role != Role.TOTALS]
    warnings = []
    for group in filter(None, (states, areas)):
        table, notes = yield from _joined(group, (yield from _wants_totals(group)))
        header, *rows = table.rows()
        yield Step("sheet", rows=beside_notes([_translated(header), *rows], table, notes))
        warnings += warnings_of(table.account)
    if warnings:
        yield from report("complain", [warning.text for warning in warnings])


def beside_notes(rows: Sequence[list[Any]], table: Tidy, notes: Sequence[str]) -> list[list[Any]]:
    """``rows``, a blank column, and the account of the reading with its warnings first."""
    lines = [*(warning.text for warning in warnings_of(table.account)), *notes]
    blank = [None] * len(rows[0])
    return [[*(row or blank), None, x] for row, x in zip_longest(rows, map(plain, lines))]


def _wants_totals(files: Sequence[reading.Picked]) -> Talk[bool]:
    if not (by_age := [file for file in files if file.has_ages]):
        return False
    columns = len({heading for file in files for heading in file.table.headings})
    years = len({year for file in files for year in years_of(file.table)}) or 1
    names = ", ".join(file.source.path.name for file in by_age)
    kinds = [
        (tr("The total of each year: {count} {count:column|columns}", count=years), True),
        (tr("Every age group: {count} {count:column|columns}", count=columns), False),
    ]
    return (yield from pick(tr("{files}: there are ages. What to import?", files=names), kinds))


def _joined(files: Sequence[reading.Picked], as_totals: bool) -> Talk[tuple[Tidy, list[str]]]:
    sources = [file.source for file in files]
    paths = [source.path for source in sources]

    def read(choices: Choices) -> tuple[Tidy, list[str]]:
        notes: list[str] = []
        has_parents = files[0].role != Role.TOTALS
        table = read_files(
            sources, choices, notes.append, with_parents=has_parents, all_ages=as_totals
        )
        facts = (note for note in notes if not note.endswith("..."))  # the rest tell of progress
        return table, [reading.by_name(note, paths) for note in facts]

    return (yield from reading.settled(read, paths))[0]


def _translated(header: Sequence[Any]) -> list[Any]:
    """Years become numbers, as formulas and the templates want them."""
    words = {"code": tr("Code"), "name": tr("Name"), "parent": tr("Parent"), "total": tr("Total")}
    return [int(x) if x.isdigit() and len(x) == 4 else words.get(x, x) for x in header]
