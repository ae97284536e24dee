"""Filling each template in by its names, and reading its results by theirs."""

import re
import tempfile
import warnings
from pathlib import Path

import numpy as np
import openpyxl
from openpyxl.utils import range_boundaries

from tests.release.probes import census as c
from tests.release.probes.commands import run
from tests.release.probes.figures import figures_of, label

_AREAS = {"area_names": c.NAMES, "chosen_area": c.NAMES[3]}
_YEARS = {"earlier_year": 2010, "later_year": 2022}
_COUNTS = _AREAS | _YEARS | {"earlier_count": c.POPS[:, 1], "later_count": c.POPS[:, 2]}
_AIBI = _COUNTS | {"target_years": [c.TARGETS], "given_totals": [c.TOTALS], "observed": c.OBSERVED}
_AIBI |= {"older_year": 2000, "older_count": c.POPS[:, 0]}
_TOWN = {"town": "Vila A", "years": c.YEARS, "counts": c.POPS[0], "first_year": 2026, "horizon": 20}
_TOWN |= {"urban_counts": (c.POPS[0] * [0.6, 0.7, 0.78]).round(), "rural_counts": None}
_SEXES = {
    f"{sex}_{name}": (part * values).round()
    for sex, part in (("men", 0.48), ("women", 0.52))
    for name, values in {
        "earlier": c.POPS[:, 1],
        "earlier_ages": c.EARLIER_AGES,
        "seed": c.LATER_AGES,
        "age_totals": c.FUTURE_AGES.sum(axis=0),
    }.items()
}

# The first word of each key is the template. A release is given only the names that it has.
ENTRIES = {
    "aibi": _AIBI,
    "aibi adjusted": _AIBI | {"parent_counts": (c.POPS[:, 1:].sum(axis=0) * [1.02, 1.03]).round()},
    "age-sex": _AREAS | _YEARS | _SEXES | {"target_year": 2030, "traced_sex": "Women"},
    # A town for which the paper's own first guess converges.
    "saturation": {"years": [1934, 1940, 1950], "counts": [12_600, 17_241, 27_962], "guess": None},
    "town": _TOWN | {"curve": "Arithmetic", "adopted": None},
    "town adopted": _TOWN | {"curve": "Geometric", "adopted": 0.012},
    "symptomatic": _COUNTS
    | {"target_year": 2030, "parent_total": c.TOTALS[0], "indicator_names": "Births"}
    | {f"{x}_indicators": c.BIRTHS[:, n] for n, x in enumerate(("earlier", "later", "target"), 1)},
    "evaluation": _AREAS
    | {"area_codes": c.CODES, "observed": c.OBSERVED, "neighbours": c.NEIGHBOURS}
    | {"estimates": c.POPS[:, 1:] * 1.1, "method_names": [["old", "new"]], "mapped_method": "new"},
}
_TABLES = re.compile(r"results_.*|projections")
_LISTS = re.compile(r"parent_totals|plan_years|plan_population|saturation|[ab]_value")
ROWS = 60
"""Enough for any example, and for any result of these entries."""


def entries(key, names):
    """Rows of cells for each of those names. A flat list is a column."""
    given = {name: np.atleast_1d(x) for name, x in ENTRIES[key].items() if name in names}
    return {name: x.reshape(len(x), -1).tolist() for name, x in given.items()}


def results(names, read):
    """The figures under each name that holds results. ``read`` gives a name's rows."""
    found = {}
    for name in names:
        if _TABLES.fullmatch(name):
            header, *rows = read(name)[:ROWS]
            keyed = [[None, *header[1:], "", "-"], *rows]  # so that no header is taken for a row
            found[name] = figures_of(keyed, lambda row: label(row[0]))
        elif _LISTS.fullmatch(name):
            cells = [cell for row in read(name)[:ROWS] for cell in row]
            found[name] = figures_of(([f"#{n}", x] for n, x in enumerate(cells)), lambda r: r[0])
    return found


def refilled(data, key, names):
    """The results of a workbook after the entries were typed in and ``calc`` has run."""
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        source, output = Path(folder) / "in.xlsx", Path(folder) / "out.xlsx"
        source.write_bytes(data)
        book = openpyxl.load_workbook(source)
        for name, rows in entries(key, names).items():
            _type_in(_cells(book, name), rows)
        book.save(source)
        status, _, said = run("calc", source, "-o", output)
        assert status == 0, said
        book = openpyxl.load_workbook(output, data_only=True)
    return results(names, lambda name: [[x.value for x in row] for row in _cells(book, name)])


def _cells(book, name):
    [(sheet, address)] = book.defined_names[name].destinations
    left, top, right, bottom = range_boundaries(address.replace("$", ""))
    return list(book[sheet].iter_rows(top, min(bottom, top + ROWS), left, right))


def _type_in(cells, rows):
    for row in cells:
        for cell in row:
            if cell.value is not None:
                cell.value = None
    for at, values in enumerate(rows):
        for column, value in enumerate(values):
            cells[at][column].value = value


def new(template, language="en", suffix=".xlsx"):
    """None if there is no such template."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / f"new{suffix}"
        run("new", template, "-o", path, "--lang", language)
        return path.read_bytes() if path.exists() else None
