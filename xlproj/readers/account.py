"""The account of a reading: what became of each row, column and sheet of a file, and why."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import NamedTuple

from xlproj.errors import ReadingWarning
from xlproj.language import N_, tr

TAKEN, SKIPPED, NOTED = N_("taken"), N_("skipped"), N_("noted")


class Entry(NamedTuple):
    """What became of one part of a file."""

    fate: str
    """``TAKEN``, ``SKIPPED``, or ``NOTED`` for a remark."""
    reason: str
    """A whole sentence, in the user's language."""
    sheet: str = ""
    rows: tuple[int, ...] = ()
    """As the user numbers them, from 1."""
    columns: tuple[str, ...] = ()
    """Their letters."""
    doubtful: bool = False
    """Whether the user should look at it: it becomes a warning."""


@dataclass
class Account:
    """Of one file, or of one ``sheet`` while it is being read. ``file`` is the path as given."""

    file: str = ""
    entries: list[Entry] = field(default_factory=list)
    titles: list[str] = field(default_factory=list)
    """What the file says of itself: its titles, its headers and its labels."""
    options: str = ""
    """Those that repeat the reading, as typed on the command line."""
    outcome: str = ""
    """Such as "5,570 areas, 203,080,756 people in 2022"."""
    measure: str = ""
    """What the figures are of, if that may not be everybody: such as "Urbana", or km²."""
    used: set[str] = field(default_factory=set, repr=False)
    """The options that had something to act on."""
    sheet: str = field(default="", repr=False)

    def note(self, reason: str, fate: str = NOTED, *, doubtful: bool = False) -> None:
        self.entries.append(Entry(fate, reason, self.sheet, doubtful=doubtful))

    def note_measure(self, label: str, *, doubtful: bool = True) -> None:
        text = N_('the figures are of "{label}", which may not be the whole population.')
        self.note(tr(text, label=label), doubtful=doubtful)
        self.measure = label if doubtful else ""

    def note_idle(self, options: Iterable[str], *, doubtful: bool = True) -> None:
        for option in sorted(set(options) - self.used):
            self.note(tr("{option} had no effect.", option=f"--{option}"), doubtful=doubtful)

    def include(self, other: "Account") -> None:
        self.entries += other.entries
        self.titles += other.titles
        self.used |= other.used
        self.measure = self.measure or other.measure

    @property
    def name(self) -> str:
        return PurePath(self.file).name

    def line(self, entry: Entry, *, short: bool = False) -> str:
        """``entry`` after its file and sheet. With ``short``, the file has no folder."""
        sheet = f" [{entry.sheet}]" if entry.sheet else ""
        return f"{self.name if short else self.file}{sheet}: {entry.reason}"

    def tell(self, say: Callable[[str], None]) -> None:
        """All but the doubtful entries, which are warnings."""
        for entry in self.entries:
            if not entry.doubtful:
                say(self.line(entry))


def warnings_of(accounts: Iterable[Account]) -> list[ReadingWarning]:
    """The doubtful entries. They are not said while reading: whoever reads must show these."""
    lines = (a.line(entry, short=True) for a in accounts for entry in a.entries if entry.doubtful)
    return [ReadingWarning(line) for line in dict.fromkeys(lines)]


def source_header() -> list[str]:
    return [tr("File"), tr("Worksheet"), tr("Fate"), tr("What, and why")]


def source_rows(accounts: Iterable[Account]) -> list[list[str]]:
    """For a sheet Sources, under ``source_header``. What is doubtful comes first in each file."""
    rows = []
    for account in accounts:
        rows.append([account.name, "", tr("result"), account.outcome])
        for entry in sorted(account.entries, key=lambda entry: not entry.doubtful):
            fate = doubtful_label() if entry.doubtful else tr(entry.fate)
            sentence = entry.reason[:1].upper() + entry.reason[1:]
            rows.append([account.name, entry.sheet, fate, sentence])
        options = account.options or tr("None: the file reads as it is.")
        rows.append([account.name, "", tr("options"), options])
    return rows


def doubtful_label() -> str:
    """The fate that ``source_rows`` gives to a doubtful entry."""
    return tr("to check")
