"""A good call to any function, spoilt in any usual way, is never silently wrong."""

import warnings

import numpy as np
import pandas as pd
import pytest

import xlproj
from xlproj.calling.roles import OF_AREAS, Role
from xlproj.cells.layout import Axis
from xlproj.functions import FUNCTIONS

YEARS = [2000, 2010, 2022]
AREAS = 12
NO_TABLE_OF_AREAS = {
    "IPF_RAKE_LONG",
    "SATURATION_SHEET",
    "GROWTH_COMPARE",
    "GROWTH_INTERVAL",
}  # see test_slips.py
NAMES = [name for name in FUNCTIONS if "XLPROJ" not in name and name not in NO_TABLE_OF_AREAS]


def good_call(name, random):
    """Plausible arguments, found by their names. Every area grows, and more slowly later."""
    growth = random.uniform([1, 1.15, 1.04], [1, 1.25, 1.09], (AREAS, 3)).cumprod(axis=1)
    pops = (random.uniform(8000, 30_000, (AREAS, 1)) * growth).round()
    ages = (pops[:, 2:] * random.dirichlet([40] * 17, AREAS)).round()
    births, total = random.poisson(0.02 * pops[:, [0, 1, 2, 2]]), 1.05 * pops[:, 2].sum()
    known = {
        "pops": pops, "pop0": pops[:, 1], "pop1": pops[:, 2], "year0": 2010, "year1": 2022,
        "years": YEARS if "pops" in FUNCTIONS[name].roles else 2030, "base_year": 2022,
        "year": 2030, "year2": 2030, "target_year": 2030, "target_years": 2030,
        "totals": 1.03 * pops.sum(axis=0) if name == "CENSUS_ADJUST" else total, "total": total,
        "base": ages, "seed": ages, "table": 1.05 * ages, "values": 1.01 * pops[:, 1:],
        "row_totals": 1.05 * ages.sum(axis=1), "area_totals": 1.05 * ages.sum(axis=1),
        "col_totals": 1.05 * ages.sum(axis=0), "age_totals": 1.05 * ages.sum(axis=0), "steps": 2,
        "x0": births[:, 1], "x1": births[:, 2], "x2": births[:, 3], "indicators": births,
        "estimates": 1.05 * pops[:, 1], "observed": pops[:, 2], "codes": np.arange(AREAS) + 100,
        "neighbours": [[100 + n, 101 + n] for n in range(AREAS - 1)],
        "projections": 1.05 * pops[:, 2], "added": 500.0 * (np.arange(AREAS) == 3),
        "official": 1.02 * pops[:, 2], "projected": 1.02 * pops[:, 2], "official_years": 2024,
        "census_year": 2022, "side": "low", "sex": "men", "men": ages, "women": ages,
        "men_totals": 0.525 * ages.sum(axis=0), "women_totals": 0.525 * ages.sum(axis=0), "area": 2,
    }  # fmt: skip
    if name == "AGE_REGROUP":
        known |= {"pops": ages, "ages": range(0, 85, 5), "new_ages": [0, 4, 15]}
    if name.startswith("MORAN"):
        known["values"] = pops[:, 2]
    return {a.name: known[a.name] for a in FUNCTIONS[name].arguments if not a.is_optional}


def by_area(name, call):
    arguments = FUNCTIONS[name].arguments
    return [a.name for a in arguments if a.name in call and a.kind.axes[:1] == (Axis.AREAS,)]


def with_role(name, call, *roles):
    return [key for key, role in FUNCTIONS[name].roles.items() if role in roles and key in call]


def header(name, call, random):
    def labels(key):
        width = np.size(call[key][0])
        if width == 17:
            return np.arange(0, 85, 5)
        return {"pop0": 2010, "x0": 2010, "indicators": [*YEARS, 2030]}.get(key, YEARS[-width:])

    return {key: np.insert(call[key], 0, labels(key), axis=0) for key in by_area(name, call)}


def total_row(name, call, random):
    at = random.choice([0, AREAS])
    return {k: np.insert(call[k], at, call[k].sum(axis=0), axis=0) for k in by_area(name, call)}


def subtotals(name, call, random):
    cut = random.integers(2, AREAS - 2)
    return {
        key: np.insert(x := call[key], [cut, AREAS], [x[:cut].sum(0), x[cut:].sum(0)], axis=0)
        for key in by_area(name, call)
    }


def header_and_total(name, call, random):
    return header(name, call | total_row(name, call, random), random)


def no_count(name, call, random):
    for key in with_role(name, call, Role.COUNTS, Role.HISTORY)[:1] or {"pops"} & set(call):
        if name == "AGE_REGROUP":  # an age with nobody is a count
            return None
        counts = call[key].copy()
        counts.flat[random.integers(counts.size)] = 0
        return {key: counts}
    return None


def half_the_areas(name, call, random):
    if with_role(name, call, Role.TOTALS, Role.TOTALS_BY_AGE) or name == "CENSUS_ADJUST":
        return {key: call[key][: AREAS // 2] for key in by_area(name, call)}
    return None


def mistyped_year(name, call, random):
    if keys := with_role(name, call, Role.YEARS, Role.TARGETS):
        years = np.atleast_1d(call[key := random.choice(keys)]).copy()
        at = random.integers(len(years))
        years[at] = random.choice([10 * years[at], years[at] // 10, years[at] + 1000])
        return {key: years}
    return None


def thousands(name, call, random):
    keys = with_role(name, call, *OF_AREAS)
    if name == "AGE_REGROUP":  # any unit gives that unit back
        return None
    if name.startswith("FPM") or (len(call) > 2 and not FUNCTIONS[name].result.rows_are_separate):
        return {key: call[key] / 1000 for key in keys[:1] or {"pops"} & set(call)}
    return None


def swapped_arguments(name, call, random):
    for pair in (
        ("years", "totals"),
        ("target_years", "totals"),
        ("pops", "years"),
        ("year0", "year1"),
    ):
        if set(pair) <= set(call):
            return dict(zip(pair, (call[pair[1]], call[pair[0]]), strict=True))
    return None


def other_index(name, call, random):
    if len(keys := by_area(name, call)) > 1:
        frames = {key: pd.DataFrame(call[key]) for key in keys}
        return frames | {keys[-1]: frames[keys[-1]].set_axis(range(1, AREAS + 1))}
    return None


def labelled_backwards(name, call, random):
    if "pops" in call and "years" in call:
        return {"pops": pd.DataFrame(call["pops"], columns=YEARS).iloc[:, ::-1]}
    return None


def outcome(name, call):
    """With the kinds of warning, but for those on the method, which a good call may have."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", xlproj.XlprojWarning)
        result = getattr(xlproj, name.lower())(**call)
    return result, {found.message.kind for found in caught} - {"Method"}


SPOILERS = [header, total_row, subtotals, header_and_total, no_count, half_the_areas]
SPOILERS += [mistyped_year, thousands, swapped_arguments, other_index, labelled_backwards]


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("seed", range(5))
def test_the_right_value_an_error_or_a_warning(name, seed):
    random = np.random.default_rng(seed)
    call = good_call(name, random)
    right, doubts = outcome(name, call)
    assert not doubts
    for spoil in SPOILERS:
        if not (changes := spoil(name, call, random)):
            continue
        try:
            result, doubts = outcome(name, call | changes)
        except xlproj.errors.XlprojError:
            continue
        assert doubts or holds(result, right), spoil.__name__


def holds(result, right):
    """Every right row is there. A row added by the slip may have a result of its own."""
    if isinstance(result, pd.DataFrame) and isinstance(right, list):
        right = right[1:]  # its header became the columns
    rows, wanted = (
        pd.DataFrame(x).apply(pd.to_numeric, errors="coerce").to_numpy() for x in (result, right)
    )
    return all(np.isclose(rows, row, equal_nan=True).all(axis=1).any() for row in wanted)
