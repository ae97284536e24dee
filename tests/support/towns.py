"""The template ``town``, typed into. Most tests use its copy with no add-in, which is quick."""

from functools import cache

import numpy as np

from tests.support.colleagues import ERROR, InIronCalc
from tests.support.examples import ROOT

PATOS = {"years": [1991, 2000, 2010, 2022], "counts": [81_298, 91_761, 100_674, 103_165]}
ALTAMIRA = {"years": [1980, 1991, 2000, 2010, 2022], "counts": [10_477, 7437, 6999, 4306, 3590]}
TWO_CENSUSES = {"years": [2010, 2022], "counts": [5000, 6100]}
NO_SPLIT = {"urban_counts": [], "rural_counts": []}
PLAN = np.arange(2027, 2048)
PASSES = "All checks pass."


def copy_of(template, language="en"):
    return ROOT / "workbooks" / "no-add-in" / f"{template}-{language}.xlsx"


def enter(colleague, entries):
    """A list runs along its range, and clears the rest. One value goes into every cell."""
    for name, values in entries.items():
        _, area = colleague._find(name)
        values = values.tolist() if isinstance(values, np.ndarray) else values
        cells = values if isinstance(values, list) else [values] * area.size
        cells = [*cells, *[None] * (area.size - len(cells))]
        colleague.type(name, [cells] if area.height == 1 else [[x] for x in cells])
    return colleague


class _Reused(InIronCalc):
    """Opening takes ten times as long as calculating, so what was typed is undone instead."""

    def __init__(self, path):
        super().__init__(path)
        self.examples = {}

    def type(self, address, rows):
        if address not in self.examples:
            is_stale, self.is_stale = self.is_stale, False  # an input needs no calculation
            self.examples[address] = [
                [x if x != "" else None for x in row] for row in self.read(address)
            ]
            self.is_stale = is_stale
        super().type(address, rows)

    def afresh(self):
        for address, rows in self.examples.items():
            super().type(address, rows)
        return self


@cache
def _opened(language):
    return _Reused(copy_of("town", language))


def typed(language="en", **entries):
    """Patos, unless the entries say otherwise. It is one workbook, which the next call resets."""
    return enter(_opened(language).afresh(), PATOS | NO_SPLIT | entries)


def numbers(colleague, name):
    cells = [x for row in colleague.read(name) for x in row]
    assert ERROR not in cells
    return np.array([x for x in cells if x != ""])


def texts(colleague, name):
    return " ".join(x for row in colleague.read(name) for x in row if isinstance(x, str) and x)
