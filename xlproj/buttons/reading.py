"""Reading the files that the user picks: asking about each doubt, and telling what each is for."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import TypeVar

from xlproj.buttons.steps import Talk, answer, pick
from xlproj.errors import InputError
from xlproj.jobs.recognising import Role, role_of, years_of
from xlproj.language import tr
from xlproj.readers import Choices, Tidy, read_files
from xlproj.readers.doubts import Doubt, Remedy
from xlproj.readers.sheets import Chosen

_T = TypeVar("_T")
Settle = Callable[[Choices], Choices]


@dataclass(frozen=True, eq=False)
class Picked:
    """A file that reads with no doubt, under the choices in ``source``."""

    source: Chosen
    table: Tidy
    role: Role

    @property
    def years(self) -> list[int]:
        return years_of(self.table)

    @property
    def has_ages(self) -> bool:
        return any(heading.age for heading in self.table.headings)


def picked(paths: Sequence[Path]) -> Talk[list[Picked]]:
    found = []
    for path in paths:
        read = partial(read_files, [path], say=lambda _: None)
        table, choices = yield from settled(read, [path])
        found.append(Picked(Chosen(path, choices), table, role_of(path, table)))
    return found


def settled(read: Callable[[Choices], _T], paths: Sequence[Path]) -> Talk[tuple[_T, Choices]]:
    """What ``read`` gives once the user has settled its doubts, and the choices that did so."""
    choices = Choices()
    while True:
        try:
            return read(choices), choices
        except Doubt as doubt:
            choices = (yield from remedy_for(doubt, paths))(choices)
        except InputError as error:
            raise InputError(by_name(str(error), paths)) from None


def remedy_for(doubt: Doubt, paths: Sequence[Path]) -> Talk[Settle]:
    """The one that the user picks by its outcome."""
    question, remedy = by_name(doubt.question, paths), doubt.remedies[0]
    if len(doubt.remedies) > 1 or remedy.values or remedy.then:
        remedy = yield from pick(question, [(_label(x), x) for x in doubt.remedies])
    typed = ""
    while not (remedy.values or remedy.accepts(typed)):
        wanted = tr("Type {what}:", what=remedy.label)
        typed = yield from answer("ask", f"{question}\n\n{wanted}")
    return partial(remedy.applied, typed=typed)


def _label(remedy: Remedy) -> str:
    """What must be typed is asked for afterwards, so the list names only the rest."""
    if remedy.then and not remedy.values:
        remedy = replace(remedy.then, outcome=remedy.outcome)
    return remedy.description


def by_name(text: str, paths: Sequence[Path]) -> str:
    """With no folders, which would fill a dialog."""
    for path in paths:
        text = text.replace(str(path), path.name)
    return text
