"""A question about a file, and the options that would settle it. Each is tried first."""

import re
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from xlproj.errors import InputError
from xlproj.language import tr
from xlproj.readers.tidy import Choices, quoted

_MOST_OFFERED, _MOST_IN_TURN, _MOST_SKIPS = 8, 5, 2
# What the user must type, where no value can be offered: its name in messages, and its form.
_BLANKS = {
    "year": ("YEAR", r"\d{4}"),
    "skip": ("ROWS", r"[\d, -]+"),
    "header": ("ROW", r"\d+(-\d+)?"),
}
SOME_YEAR = 1
"""Stands in for the year that the user must type, while a remedy is tried."""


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
    """``remedies`` come likeliest first. The advice names ``file``, where a command has several."""

    def __init__(self, question: str, remedies: Sequence[Remedy], file: str = "") -> None:
        self.question, self.remedies, self.file = question, remedies, file
        scope = f"--for {quoted(file)} " if file else ""
        advice = tr(" or ").join(f"{scope}{x} ({x.description})" for x in remedies[:_MOST_OFFERED])
        super().__init__(f"{question} {tr('Give {options}.', options=advice)}")

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return type(self), (self.question, self.remedies, self.file)


class NoTable(Doubt):
    """A sheet that holds no table of areas, such as one of notes."""


class Trial(NamedTuple):
    """What came of following a remedy. The better sorts first."""

    is_not_everybody: bool
    has_warnings: bool
    outcome: str
    table: Hashable
    """The same for two remedies that give the same table."""


def tried(
    doubt: Doubt, choices: Choices, attempt: Callable[[Choices], Trial], trials: int, file: str = ""
) -> InputError:
    """``doubt`` with only the remedies that lead to a table, and what else each needs on the way.

    After so many ``trials`` it stops at the first that does. With none, it is a plain refusal.
    """
    found: dict[Hashable, tuple[Trial, Remedy]] = {}
    causes, made = [doubt.question], 0

    def follow(*chain: Remedy) -> Iterator[bool]:
        """Yields once for each table that it reaches."""
        nonlocal made
        if len(found) >= _MOST_OFFERED or made >= trials * (1 if found else 2):
            return
        made, whole = made + 1, _chained(chain)
        try:
            trial = attempt(whole.applied(choices, str(SOME_YEAR)))
        except InputError as error:
            causes.append(as_doubt(error).question)
            for remedy in as_doubt(error).remedies if not isinstance(error, NoTable) else ():
                if _may_follow(remedy, chain):
                    yield from follow(*chain, remedy)
        else:
            found.setdefault(trial.table, (trial, replace(whole, outcome=trial.outcome)))
            yield True

    # Each remedy of the first doubt gets its turn before any gets a second way on.
    ways = [follow(remedy) for remedy in doubt.remedies if _may_follow(remedy, ())]
    while ways:
        ways = [way for way in ways if next(way, False)]
    best = sorted(found.values(), key=lambda pair: pair[0][:2])
    remedies = [x for trial, x in best if trial.is_not_everybody == best[0][0].is_not_everybody]
    if remedies := remedies or [x for x in doubt.remedies if not _may_follow(x, ())]:
        return Doubt(doubt.question, remedies, file)
    return InputError(" ".join(dict.fromkeys(causes[:2])))


def _may_follow(remedy: Remedy, chain: Sequence[Remedy]) -> bool:
    """Rows are not skipped one by one, and a sheet is chosen before any doubt of it is settled."""
    if remedy.option == "skip" and sum(x.option == "skip" for x in chain) == _MOST_SKIPS:
        return False
    is_new = remedy not in chain and not (chain and remedy.option == "sheet")
    return is_new and len(chain) < _MOST_IN_TURN and bool(remedy.values or remedy.option == "year")


def _chained(remedies: Sequence[Remedy]) -> Remedy:
    """As one, which begins with any that the user must complete."""
    if len(skips := [x for x in remedies if x.option == "skip"]) > 1:
        rows = ",".join(value for x in skips for value in x.values)
        one = Remedy("skip", [rows], tr("to leave {n:it|them} out", n=len(skips)))
        remedies = [one, *(x for x in remedies if x not in skips)]
    first, *others = sorted(remedies, key=lambda remedy: bool(remedy.values))
    others += filter(None, [first.then])
    return replace(first, then=_chained(others)) if others else first


def as_doubt(error: InputError, place: str = "") -> Doubt:
    """A plain refusal is a doubt with no remedy. ``place`` goes before its question."""
    doubt = error if isinstance(error, Doubt) else Doubt(str(error), [])
    return type(doubt)(f"{place}: {doubt.question}", doubt.remedies) if place else doubt
