"""The buttons that import and project downloads, and ask about any doubt."""

import re
from collections.abc import Iterable
from datetime import date
from itertools import zip_longest
from pathlib import Path

from xlproj.buttons.steps import Step, Talk, answer, choose, confirm, new_file, tell
from xlproj.buttons.workbooks import wants_formulas
from xlproj.errors import XlprojError
from xlproj.jobs.downloads import ProjectRequest, project_downloads
from xlproj.language import tr
from xlproj.projection.sharing import METHODS
from xlproj.readers import Choices, Tidy, read_files
from xlproj.readers.doubts import Doubt
from xlproj.readers.sheets import Chosen


def import_download() -> Talk[None]:
    path = Path((yield from answer("open", tr("Import a download"))))
    _, table, notes = yield from _settled(path)
    rows = list(table.rows())
    blank = [None] * len(rows[0])
    yield Step("sheet", rows=[[*(x or blank), None, note] for x, note in zip_longest(rows, notes)])


def project() -> Talk[None]:
    counts, years, has_ages = yield from _counts()
    totals, choices, ages = None, Choices(), False
    question = tr(
        "Do you have the projection of the states, or of other parents? Without it, each is"
        " extrapolated."
    )
    if (yield from confirm(question)):
        path = Path((yield from answer("open", tr("The parents' projection"))))
        totals, table, _ = yield from _settled(path)
        if has_ages and any(heading.age for heading in table.headings):
            ages = yield from confirm(tr("The files have ages. Project ages and sexes too?"))
    methods = [key for key, method in METHODS.items() if not method.regression]
    start = max(date.today().year, max(years) + 1)
    typed = " ".join(map(str, [start, *range(start // 10 * 10 + 10, start + 21, 10)]))
    while True:
        typed = yield from answer("ask", tr("The years to project to, such as 2030 2040:"), typed)
        if not (targets := _years_in(typed)):
            yield from tell("complain", tr("Give each year as a whole number, such as 2030."))
            continue
        question = tr("Which method? The blend is recommended, and plain AiBi is the official one.")
        method = yield from choose(question, [tr(METHODS[key].label) for key in methods])
        output = yield from new_file(tr("Project downloads"), tr("projection"), ".xlsx", ".csv")
        formulas = not ages and (yield from wants_formulas(output))
        request = ProjectRequest(
            counts, targets, output, choices, methods[method], totals, ages=ages, formulas=formulas
        )
        try:
            projection = project_downloads(request, lambda _: None).projection
            break
        except Doubt as doubt:  # between files, since each was settled alone
            choices = yield from _asked(doubt, choices)
        except XlprojError as error:  # the files are kept, for other years or another method
            yield from tell("complain", str(error))
    yield Step("load", detail=str(output))
    lines = [tr("Wrote {path}", path=output), *(warning.text for warning in projection.warnings)]
    yield from tell("say", "\n\n".join(lines))


def _counts() -> Talk[tuple[list[Chosen], set[int], bool]]:
    """It asks for more until there are two dates, since files may be in several folders."""
    files, years, has_ages = [], set[int](), False
    title = tr("The counts: two censuses or more, in one file or several")
    while len(years) < 2:
        for line in (yield from answer("open_many", title)).splitlines():
            file, table, _ = yield from _settled(Path(line))
            files.append(file)
            has_ages |= any(heading.age for heading in table.headings)
            years |= {heading.year for heading in table.headings} - {0}
        title = tr("So far: {years}. Choose another census", years=_joined(years) or "-")
    return files, years, has_ages


def _settled(path: Path) -> Talk[tuple[Chosen, Tidy, list[str]]]:
    choices = Choices()
    while True:
        notes: list[str] = []
        try:
            table = read_files([path], choices, notes.append)
            return Chosen(path, choices), table, [x.replace(str(path), path.name) for x in notes]
        except Doubt as doubt:
            question = doubt.question.replace(str(path), path.name)
            choices = yield from _asked(Doubt(question, doubt.remedies), choices)


def _asked(doubt: Doubt, choices: Choices) -> Talk[Choices]:
    remedy = doubt.remedies[0]
    if len(doubt.remedies) > 1 or remedy.values:
        labels = [remedy.label for remedy in doubt.remedies]
        remedy = doubt.remedies[(yield from choose(doubt.question, labels))]
    values = remedy.values
    while not values:
        typed = yield from answer(
            "ask", f"{doubt.question}\n\n{tr('Type {what}:', what=remedy.label)}"
        )
        values = [typed] * remedy.accepts(typed)
    for value in values:
        choices = choices.with_option(remedy.option, value)
    return choices


def _years_in(text: str) -> list[int]:
    """Such as "2030, 2040" or "2025-2030"."""
    years: list[int] = []
    for item in re.split(r"[\s,;]+", re.sub(r"\s*-\s*", "-", text.strip(" ,;"))):
        if not (match := re.fullmatch(r"(\d{4})(?:-(\d{4}))?", item, re.ASCII)):
            return []
        years += range(int(match[1]), int(match[2] or match[1]) + 1)
    return years


def _joined(years: Iterable[int]) -> str:
    return ", ".join(map(str, sorted(years)))
