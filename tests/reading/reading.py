"""Reading as the tests of this folder do it."""

from pathlib import Path

from xlproj.readers import Choices, Heading, read_files
from xlproj.readers.account import warnings_of
from xlproj.readers.doubts import Doubt
from xlproj.readers.sheets import sheet_of

CASES = Path(__file__).parents[1] / "downloads" / "cases"


def read(source, choices=None, **options):
    """``source`` is a path, or rows of cells."""
    if isinstance(source, list):
        width = max(map(len, source))
        source = sheet_of("sheet", [[*row, *[""] * width][:width] for row in source])
    return read_files([source], choices or Choices(**options), lambda _: None, all_ages=True)


def advised(source, year=2022):
    """The table, or else that of each remedy in turn, with ``year`` typed where one is asked."""
    try:
        return [], [read(source)]
    except Doubt as doubt:
        choices = [remedy.applied(Choices(), str(year)) for remedy in doubt.remedies]
        return doubt.remedies, [read(source, own) for own in choices]


def sums(table):
    known = {
        y: [x.counts[Heading(y)] for x in table.areas if Heading(y) in x.counts]
        for y in table.years
    }
    return {year: sum(counts) for year, counts in known.items() if counts}


def warned(table):
    return [warning.text for warning in warnings_of(table.account)]


def saved(folder, content, name="a.dat"):
    (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder / name
