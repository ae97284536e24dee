"""A question about a file, with the options that would settle it."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers.tidy import Choices, quoted

_MOST_OFFERED = 8
# What the user must type, where no value can be offered: its name in messages, and its form.
_BLANKS = {
    "year": ("YEAR", r"\d{4}"),
    "header": ("ROW", r"\d+(-\d+)?"),
    "name": ("COLUMN", r".+"),
    "column": ("COLUMN", r".+"),
}


@dataclass(frozen=True)
class Remedy:
    """An option, given once for each of ``values``. With none, the user must supply one."""

    option: str
    values: Sequence[str]
    label: str
    outcome: str = ""
    """What the file then gives, such as "6 areas, 247,527 people in 2022"."""
    then: "Remedy | None" = None
    """A further option that goes with it."""

    @property
    def description(self) -> str:
        """For a list to choose from. It names no option."""
        labels = self.label + (f", {self.then.description}" if self.then else "")
        return f"{labels}: {self.outcome}" if self.outcome else labels

    def applied(self, choices: Choices, typed: str = "") -> Choices:
        """``typed`` is the user's value, where it has none of its own."""
        for value in self.values or [typed]:
            choices = choices.with_option(self.option, value)
        return self.then.applied(choices) if self.then else choices

    def accepts(self, typed: str) -> bool:
        return bool(re.fullmatch(_BLANKS[self.option][1], typed, re.ASCII))

    def __str__(self) -> str:
        values = map(quoted, self.values) if self.values else [_BLANKS[self.option][0]]
        own = " ".join(f"--{self.option} {value}" for value in values)
        return f"{own} {self.then}" if self.then else own


class Doubt(InputError):
    """``file`` is named in the advice, where a command has several."""

    def __init__(self, question: str, remedies: Sequence[Remedy], file: str = "") -> None:
        self.question, self.remedies, self.file = question, remedies, file
        offered = [*remedies[:-2][: _MOST_OFFERED - 2], *remedies[-2:]]
        scope = f"--for {quoted(file)} " if file else ""
        advice = tr(" or ").join(f"{scope}{remedy} ({remedy.description})" for remedy in offered)
        super().__init__(f"{question} {tr('Give {options}.', options=advice)}")

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return type(self), (self.question, self.remedies, self.file)


class NoTable(Doubt):
    """A sheet that holds no table of areas, such as one of notes."""


def placed(error: InputError, place: str) -> InputError:
    if isinstance(error, Doubt):
        return type(error)(f"{place}: {error.question}", error.remedies, error.file)
    return InputError(f"{place}: {error}")
