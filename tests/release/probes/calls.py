"""Every function, called with the same figures as lists, arrays and variously labelled pandas."""

import warnings
from random import Random
from typing import NamedTuple

import numpy as np
import pandas as pd

import xlproj
from tests.release.probes import census as c


class Table(NamedTuple):
    """An argument that can bear labels. ``axes`` are keys of LABELS; ``year`` may be its name."""

    values: object
    axes: str
    year: int | None = None


_NUMBERED = pd.RangeIndex(1, 13, name="district")
_VARIABLES = [f"V{n:03}" for n in range(35, 52)]
# For each axis, the labels that people give it. None is the default index.
LABELS = {
    "area": [None, c.CODES, c.NAMES, [*range(11, -1, -1)], [*range(0, 60, 5)], _NUMBERED],
    "census": [None, c.YEARS, [2000, 2010, 2020], ["p2000", "p2010", "p2022"], ["V3", "V2", "V1"]],
    "date": [None, c.TARGETS, ["2030", "2040"], ["rev_2018", "rev_2024"], ["near", "far"]],
    "age": [None, c.AGES, [*range(0, 85, 5)], _VARIABLES, [*range(2, 85, 5)]],
    "birth": [None, [*c.YEARS, 2030], ["b_2000", "b_2010", "b_2022", "guess_2021"]],
    "method": [None, ["old", "new"], [2022, 2010]],
    "state": [["RN", "PB"]],
}  # fmt: skip

POPS, YEARS = Table(c.POPS, "area census"), Table(c.YEARS, "census")
POP0, POP1 = Table(c.POPS[:, 1], "area", 2010), Table(c.POPS[:, 2], "area", 2022)
TARGETS, TOTALS = Table(c.TARGETS, "date"), Table(c.TOTALS, "date", 2022)
STATES, STATE_TOTALS = Table(c.STATES, "area"), Table(c.STATE_TOTALS, "state date")
STATE_TOTAL = Table(c.STATE_TOTALS[:, 0], "state", 2030)
REVISED = Table(1.04 * c.BY_STATE, "state census")
TOWN = Table(c.POPS[0], "census")
SEED, EARLIER = Table(c.LATER_AGES, "area age"), Table(c.EARLIER_AGES, "area age")
ROWS, COLUMNS = Table(c.FUTURE_AGES.sum(1), "area"), Table(c.FUTURE_AGES.sum(0), "age")
X = [Table(c.BIRTHS[:, n], "area", year) for n, year in ((1, 2010), (2, 2021), (3, 2030))]
MAPPED = Table(c.FACTORS, "area"), Table(c.CODES, "area"), c.NEIGHBOURS
PROJECTED, OFFICIAL = Table(c.POPS[:, 2:] * [1.06, 1.12], "area date"), Table(c.OBSERVED, "area")
RAISED, TWICE = Table(c.POPS[:, 2] * 1.05, "area"), Table(2 * ROWS.values, "area")
PAIR, DATED = (POP0, POP1), (POP0, POP1, 2010, 2022)
LONG = [["area", "sex", "n"], ["a", "F", 1], ["a", "M", 2], ["b", "F", 3], ["b", "M", 4]]
MARGINS = [["area", "n"], ["a", 30], ["b", 70]], [["sex", "n"], ["M", 55], ["F", 45]]
CURVES = "arithmetic geometric logistic decreasing damped linear exponential quadratic incremental"
UNCHECKED = "AIBI_PROJECT", c.POPS[:, 1].tolist(), c.POPS[:, 2].tolist(), c.TOTALS[0]

# The first word of each key is the function. Calls that a release refuses are not recorded.
CALLS = {
    "AIBI_PROJECT": (*PAIR, TOTALS),
    "AIBI_PROJECT by state": (*PAIR, STATE_TOTALS, STATES),
    "AIBI_PROJECT backcast": (POP1, POP0, c.POPS[:, 0].sum()),
    "AIBI_PROJECT part": (*PAIR, 9e5, None, 7e5, 8e5),
    "AIBI_COEFFICIENTS": (*PAIR, STATES),
    "AIBI_SPLIT": (*DATED, TARGETS),
    "AIBI_SPLIT residual": (*DATED, TARGETS, STATE_TOTALS, STATES, "residual"),
    "LOGISTIC_SHARE": (*DATED, TARGETS, None, "unit", False),
    "LOGISTIC_SHARE elapsed": (POP0, POP1, 0, 12, 20),
    "LOGISTIC_PROJECT": (*DATED, TARGETS, TOTALS),
    "LOGISTIC_PROJECT header": (*DATED, 2031, [["uf", 2030], ["RN", 2e5], ["PB", 2e5]], STATES),
    "LOGISTIC_COEFFICIENTS": (*DATED, STATES),
    "SATURATION_NEWTON": (POPS, YEARS),
    "SATURATION_SHEET": (TOWN, YEARS),
    "SATURATION_SHEET guess": ([12438, 17241, 27962], [1934, 1940, 1950], 70_000),
    "SATURATION_PARAMETERS": (POPS, YEARS),
    "SATURATION_EXISTS": (TOWN, YEARS),
    **{f"GROWTH_CURVE {curve}": (POPS, YEARS, TARGETS, curve) for curve in CURVES.split()},
    "GROWTH_CURVE": (TOWN, YEARS, TARGETS),
    "GROWTH_CURVE elapsed": (POPS, [0, 10, 22], [30], "geometric"),
    "GROWTH_CURVE adopted": (POPS, YEARS, TARGETS, "geometric", Table(c.FACTORS - 1, "area")),
    "GROWTH_COMPARE": (TOWN, YEARS, TARGETS),
    "GROWTH_INTERVAL": (TOWN, YEARS, TARGETS),
    "IPF_RAKE": (SEED, ROWS, COLUMNS),
    "IPF_RAKE keep": (POPS, ROWS, Table(c.POPS.sum(0), "census"), 1e-9, 500, "rows"),
    "IPF_STEP": (SEED, ROWS, COLUMNS, 3),
    "IPF_REPORT": (SEED, ROWS, COLUMNS, 1e-4),
    "IPF_RAKE_LONG": (LONG, *MARGINS),
    "ROUND_TO_TOTAL": (Table(c.POPS / 7, "area census"), Table(c.POPS.sum(0) // 7, "census")),
    "ROUND_TO_TOTAL by state": (Table(c.OBSERVED * c.FACTORS, "area"), STATE_TOTAL, STATES),
    "ROUND_TABLE": (Table(c.POPS * c.FACTORS[:, None] ** 0.5, "area census"),),
    "LOGISTIC_CONSISTENCY": (POP0, SEED, 2010, 2022, 2030, COLUMNS),
    "COHORT_PROJECT": (SEED, 2022, 2030, ROWS, COLUMNS),
    "COHORT_PROJECT earlier": (SEED, 2022, 2030, ROWS, COLUMNS, None, EARLIER, 2010),
    "COHORT_PROJECT ratios": (SEED, 2022, 2030, ROWS, COLUMNS, "ages", EARLIER, 2010, "ratios"),
    "AGE_REGROUP": (SEED, Table(c.AGES, "age"), [0, 4, 6, 15, 65]),
    "SYMPTOMATIC_ESTIMATE": (*PAIR, *X, 2010, 2022, 2030, c.TOTALS[0]),
    "SYMPTOMATIC_ESTIMATE robust": (*PAIR, *X, 2010, 2022, 2030, c.TOTALS[0], "ratio", "robust"),
    "SYMPTOMATIC_FIT": (*PAIR, *X[:2], 2010, 2022, "difference", "weighted"),
    "ERROR_MEASURES": (Table(c.POPS[:, 1:], "area method"), Table(c.OBSERVED, "area")),
    "MORAN_I": (*MAPPED, 99, 1),
    "MORAN_LOCAL": (*MAPPED, 99, 1, 0.2),
    "FPM_COEFFICIENT": (POPS,),
    "FPM_DISTANCE": (POP1,),
    "CENSUS_ADJUST": (POPS, REVISED, STATES, Table(c.FACTORS, "area")),
    "BLEND_PROJECT": (POPS, YEARS, TARGETS, TOTALS),
    "BLEND_PROJECT by state": (POPS, YEARS, TARGETS, STATE_TOTALS, STATES),
    "BLEND_INTERVAL": (POPS, YEARS, 2030, STATE_TOTAL, STATES, 0.9),
    "BLEND_ESTIMATE": (POPS, YEARS, 2030, c.TOTALS[0], Table(c.BIRTHS, "area birth")),
    "BLEND_ESTIMATE_INTERVAL": (POPS, YEARS, 2030, c.TOTALS[0], Table(c.BIRTHS, "area birth")),
    "BLEND_MARGIN": (POPS, YEARS, TARGETS, TOTALS, "high"),
    "AREA_PROJECT": (POPS, YEARS, TARGETS, TOTALS),
    "AREA_PROJECT official": (POPS, YEARS, TARGETS, TOTALS, "aibi", OFFICIAL, 2024),
    "AREA_ADJUST": (PROJECTED, Table(np.eye(12, 2) * 900, "area date"), STATES),
    "OFFICIAL_ADJUST": (PROJECTED, TARGETS, OFFICIAL, 2024, RAISED, 2022),
    "AGE_SEX_PROJECT": (SEED, SEED, 2022, 2030, TWICE, COLUMNS, COLUMNS, "men"),
    "BACKTEST": (POPS, YEARS, STATES),
    "XLPROJ_CHECK": UNCHECKED,
    "XLPROJ_CHECK_AREAS": (c.NAMES, *UNCHECKED),
    "XLPROJ_CHECK_SHEET": (c.NAMES, "method", *UNCHECKED),
    "XLPROJ_REVIEW": (c.NAMES, [*range(1, 13)], c.YEARS, [None] * 12, 0, c.POPS.tolist()),
    "XLPROJ_PAD": (3, 2, [[1], [2]]),
}  # fmt: skip
FORMS = ["list", "array", *range(24)]
"""A number seeds the choice of labels."""


def as_cells(key):
    """The arguments as a sheet gives them."""
    arguments = dressed(key, "list")
    return [[[x] for x in a] if isinstance(a, list) and not np.ndim(a[0]) else a for a in arguments]


def dressed(key, form):
    """The arguments in that form. However they are labelled, each figure keeps its meaning."""
    random = Random(f"{key} {form}")
    labels = {axis: _one_of(options, random) for axis, options in LABELS.items()}

    def dress(argument):
        if not isinstance(argument, Table):
            return argument.item() if isinstance(argument, np.generic) else argument
        values = np.array(argument.values)
        if form not in ("list", "array") and random.random() < 0.85:
            return _as_pandas(argument, labels, random)
        if argument.axes.startswith("state"):
            rows = values.reshape(2, -1).tolist()
            return [[state, *row] for state, row in zip(labels["state"], rows, strict=True)]
        return values if form == "array" else values.tolist()

    return list(map(dress, CALLS[key]))


def _as_pandas(table, labels, random):
    if np.ndim(table.values) == 2:
        value = pd.DataFrame(table.values)
    else:
        names = [None, table.year, table.year and f"pop_{table.year}", "rev_2024", "V001"]
        value = pd.Series(table.values, name=_one_of(names, random))
        value = value.to_frame() if random.random() < 0.1 else value
    for dimension, axis in enumerate(table.axes.split()):
        twist = _one_of(["none", "none", "none", "shuffled", "unlabelled"], random)
        if labels[axis] is not None and (twist != "unlabelled" or axis == "state"):
            value = value.set_axis(labels[axis], axis=dimension)
        if twist == "shuffled":
            order = sorted(range(value.shape[dimension]), key=lambda _: random.random())
            value = value.take(order, axis=dimension)
    return value


def _one_of(options, random):
    """Of Random's methods, only ``random`` is promised to stay the same."""
    return options[int(random.random() * len(options))]


def answer(key, form):
    """The result's cells, row by row, and its type, shape and labels."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        result = getattr(xlproj, key.split()[0].lower())(*dressed(key, form))
    cells = [None if x != x else x for x in np.array(result, dtype=object).ravel().tolist()]
    labels = [list(map(str, axis)) for axis in getattr(result, "axes", [])]
    return cells, [type(result).__name__, list(np.shape(result)), *labels]


def record(forms=FORMS):
    """For each call, its cells and the forms in which the answer was the same as with lists."""
    found = {}
    for key in CALLS:
        try:
            cells, _ = answer(key, "list")
        except (AttributeError, TypeError, xlproj.InputError):  # a later release added it
            continue
        found[key] = {"rows": xlproj.call(key.split()[0], *as_cells(key)), "cells": cells}
        found[key]["forms"] = [[f, looks] for f in forms if (looks := _if_right(key, f, cells))]
    return found


def _if_right(key, form, expected):
    try:
        cells, looks = answer(key, form)
    except (xlproj.InputError, xlproj.NoSolutionError):
        return None
    return looks if agree(cells, expected) else None


def agree(cells, expected):
    """In their numbers. With pandas, those of a report's header are among its labels."""
    found, right = ([x for x in row if isinstance(x, int | float)] for row in (cells, expected))
    right = right[len(right) - len(found) :] if found else right
    return len(found) == len(right) and np.allclose(found, right, rtol=1e-9, atol=1e-7)
