"""How often a call with right inputs gets a warning that its inputs may be wrong."""

import warnings
from collections import Counter
from itertools import pairwise

import numpy as np

import xlproj
from benchmarks import accuracy
from benchmarks.measure import report, shared_table
from xlproj import errors

DOUBTS = (errors.NotAnAreaWarning, errors.TotalsWarning, errors.ImplausibleValueWarning)
"""The other kinds state facts, such as a zero count or a negative result."""


def calls_on(pops, years):
    """The last census gives the total. ``pops`` has at least three."""
    past, last, total = pops[:, :-1], pops[:, -1], pops[:, -1].sum()
    two, dates = past[:, -2:].T, (*years[-3:-1], years[-1])
    yield "aibi_project", *two, total
    yield "aibi_coefficients", *two
    yield "aibi_split", *two, *dates, total
    yield "logistic_project", *two, *dates, total
    yield "logistic_share", *two, *dates
    yield "blend_project", past, years[:-1], years[-1], total
    yield "blend_interval", past, years[:-1], years[-1], total
    yield "backtest", pops, years
    yield "growth_curve", past, years[:-1], years[-1], "geometric"
    yield "round_to_total", last
    yield "error_measures", past[:, -1], last


def calls():
    for case in accuracy.cases():
        for state, pops in case.pops.groupby(case.table.state):
            # One area alone is always warned of, on purpose.
            if len(pops) > 1:
                place = f"{case}, {state}"
                yield from ((place, *call) for call in calls_on(pops.to_numpy(), case.years))
                if case.place.startswith("Brazil"):
                    yield place, "fpm_coefficient", pops.iloc[:, -1].to_numpy()
    for name in ("brazil_age_sex.csv", "brazil_age_sex_adjusted.csv"):
        table = shared_table(name).assign(state=lambda x: x.code // 100_000)
        table = table.set_index(["state", "sex", "year", "code"]).filter(like="age_")
        for place, ages in table.groupby(["state", "sex"]):
            by_year = {year: x.droplevel([0, 1, 2]) for year, x in ages.groupby("year")}
            for year0, year1 in pairwise(by_year):
                seed, later = (x.to_numpy() for x in by_year[year0].align(by_year[year1], "inner"))
                if len(seed) > 1:
                    margins = later.sum(axis=1), later.sum(axis=0)
                    yield place, "ipf_rake", seed, *margins
                    yield place, "cohort_project", seed, year0, year1, *margins


def flagged():
    """The number of calls by function, and each flagged call with its first warning."""
    made, found = Counter(), []
    for place, name, *arguments in calls():
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                getattr(xlproj, name)(*(np.asarray(x) for x in arguments))
            except errors.NoSolutionError:
                continue
        made[name] += 1
        found += [(name, place, w.message) for w in caught if isinstance(w.message, DOUBTS)][:1]
    return made, found


def main():
    made, found = flagged()
    counts = Counter(name for name, *_ in found)
    for name, count in made.items():
        report(
            f"false alarms, in % of {count} calls: {name}", 100 * counts[name] / count, at_most=2
        )
    report(
        f"false alarms, in % of all {made.total()} calls",
        100 * len(found) / made.total(),
        at_most=2,
    )


if __name__ == "__main__":
    main()
