"""What was loaded into a template, and how its rows differ from that now.

Each row is remembered as one text: a digest of its cells, its code and its name.
"""

import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import Any, NamedTuple

from numpy.typing import NDArray

from xlproj.cells.grid import ZERO_OR_BLANK, is_blank
from xlproj.cells.numbers import as_number
from xlproj.cells.text import fold, listed, trim
from xlproj.language import N_, tr

Table = Sequence[Sequence[Any]] | NDArray[Any]


class Row(NamedTuple):
    """With no code and no name, it stands for the years of the counts."""

    digest: str
    code: str = ""
    name: str = ""

    def __str__(self) -> str:
        return "|".join(self)

    @property
    def label(self) -> str:
        return self.name or self.code or tr("the years of the counts")


def rows_of(
    names: Sequence[str], codes: Sequence[str], years: Sequence[str], tables: Sequence[Table]
) -> list[Row]:
    """``tables`` have the areas' other cells, a row for each."""
    rows = [Row(_digest("", [years]))]
    for at, (name, code) in enumerate(zip_longest(names, codes, fillvalue="")):
        if name or code:
            cells = [table[at] if at < len(table) else () for table in tables]
            rows.append(Row(_digest(fold(name), cells), code, name))
    return rows


def setting(label: str, cells: Iterable[Any]) -> Row:
    """What is remembered of an input that belongs to no area. Zero is blank, as in Calc."""
    given = [None if x is ZERO_OR_BLANK or x == 0 else x for x in cells]
    return Row(_digest("", [given]), name=label)


def differences(now: Sequence[Row], loaded: Sequence[str]) -> Iterator[str]:
    """A sentence for each of: changed, added, removed. The order of the rows does not matter."""
    if not (remembered := Counter(filter(None, loaded))):
        return
    unmatched, changed = [], []
    for row in now:  # nearly all are as they were, to the letter
        if remembered[text := str(row)]:
            remembered[text] -= 1
        else:
            unmatched.append(row)
    left = dict(enumerate(Row(*text.split("|", 2)) for text in remembered.elements()))
    # What is unchanged is paired off first, so that a second copy of a row counts as added.
    for key in (_as_it_is, _by_code, _by_name):
        places = defaultdict(list)
        for at, row in left.items():
            places[key(row)].append(at)
        waiting, unmatched = unmatched, []
        for row in waiting:
            if not (key(row) and places[key(row)]):
                unmatched.append(row)
            elif (was := left.pop(places[key(row)].pop())).digest != row.digest:
                changed.append(was)
    for text, rows in (
        (N_("Changed since loading: {areas}."), changed),
        (N_("Added since loading: {areas}."), unmatched),
        (N_("Removed since loading: {areas}."), list(left.values())),
    ):
        if rows:
            yield tr(text, areas=listed([row.label for row in rows]))


def ticket(rows: Sequence[Row]) -> int:
    """Four digits that stand for these rows in any order. They are never a likely year."""
    return 3000 + zlib.crc32(" ".join(sorted(map(str, rows))).encode()) % 7000


def _as_it_is(row: Row) -> str:
    return f"{row.digest}|{row.code}"


def _by_code(row: Row) -> str:
    return row.code


def _by_name(row: Row) -> str:
    return fold(row.label)


def _digest(name: str, parts: Table) -> str:
    cells = [
        f"{part},{column}={cell:.12g}" if type(cell) is float else f"{part},{column}={_text(cell)}"
        for part, row in enumerate(parts)
        for column, cell in enumerate(row)
        if cell != "" and (cell == cell if type(cell) is float else not is_blank(cell))
    ]
    return f"{zlib.crc32(' '.join([name, *cells]).encode()):08x}"


def _text(cell: object) -> str:
    """Twelve digits, which every spreadsheet program keeps when it saves."""
    number = as_number(cell)
    return trim(str(cell)) if number is None else f"{number:.12g}"
