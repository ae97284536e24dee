"""The figures of a table, by row and heading, so that they can be found again after they move."""

import math
import re
from collections import defaultdict

_YEAR = re.compile(r"\b(?:19|20)\d\d\b")


def is_number(cell):
    return isinstance(cell, int | float) and not isinstance(cell, bool)


def label(cell):
    return f"{cell:.12g}" if is_number(cell) else str(cell or "").strip()


def same(found, expected):
    if is_number(expected):
        return is_number(found) and math.isclose(found, expected, rel_tol=1e-7, abs_tol=1e-6)
    return found == expected


def figures_of(rows, key_of):
    """[key, heading, number] for each number in a row that has a key.

    The heading is in the last row above that has no key and holds more than a title.
    """
    found, header = [], {}
    for row in rows:
        if key := key_of(row):
            numbers = ((at, x) for at, x in enumerate(row) if is_number(x) and label(x) != key)
            found += [[key, header.get(at, ""), x] for at, x in numbers]
        elif len(filled := {at: label(x) for at, x in enumerate(row) if label(x)}) > 1:
            header = filled
    return found


def lost(recorded, today):
    """The recorded figures that are no longer there. Others may have been added.

    A figure must be under its old heading. If that is gone, any heading with the same year will
    do; and if the row's own label is gone, any row.
    """
    rows = defaultdict(list)
    for key, heading, number in today:
        rows[key].append((heading, number))
    everywhere = [figure for row in rows.values() for figure in row]

    def is_there(key, heading, number):
        row = rows.get(key, everywhere)
        under = [x for own, x in row if own == heading] or [
            x for own, x in row if set(_YEAR.findall(heading)) <= set(_YEAR.findall(own))
        ]
        return any(same(x, number) for x in under)

    return [figure for figure in recorded if not is_there(*figure)]
