"""How many of Brazil's towns the template ``town`` doubts, when filled in from the downloads."""

import random
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np

import xlproj
from benchmarks.measure import current_downloads, report, shared_file
from tests.support import towns
from tests.support.colleagues import InIronCalc
from xlproj.books.kit.pages import Book
from xlproj.books.templates.town import count_checks
from xlproj.books.templates.town.counts import MOST_COUNTS
from xlproj.books.templates.town.curve_checks import GAP_PER_YEAR, USUAL_GAP
from xlproj.books.templates.town.entries import entries
from xlproj.books.templates.town.workings import Workings
from xlproj.jobs.downloads import ProjectRequest, projected
from xlproj.language import use_language

SAMPLE = 300


def every_town():
    """The entries of each, with the censuses from 1980 to 2022 on their own boundaries."""
    (_, latest), totals = current_downloads()
    request = ProjectRequest(
        files=[shared_file("downloads/datasus_tabnet_pop_1980_2012.csv"), latest],
        years=range(2027, 2048),
        output=Path("unused.xlsx"),
        totals=totals,
        official=shared_file("downloads/estimativa_dou_2024.xls"),
    )
    projection = projected(request, lambda _: None).projection
    rows = np.arange(len(projection.areas))
    for row in rows:
        town = dict(entries(replace(projection, picked=rows == row)))
        years, counts, *_ = map(list, zip(*town.pop("typed_counts"), strict=True))
        yield town | {"years": years, "counts": counts}


def only_the_checks(folder):
    """The template's formulas that doubt a count, in a workbook quick enough for every town."""
    work = Workings(book := Book())
    for name in ("town_years", "town_counts"):
        work.room(name, 1, MOST_COUNTS)
    work.first_trouble("doubt", count_checks.doubts(work, "town_years", "town_counts", MOST_COUNTS))
    (path := Path(folder, "checks.xlsx")).write_bytes(book.to_bytes())
    return InIronCalc(path)


def is_doubted(checks, town):
    years, counts, year = town["years"], town["counts"], town["official_year"]
    trend = xlproj.call("GROWTH_CURVE", counts, years, year, "damped") if years[1:] else [counts]
    gap = abs(np.log(town["official_people"] / trend[0][0]))
    spare = [""] * (MOST_COUNTS - len(years))
    towns.enter(checks, {"town_years": years + spare, "town_counts": counts + spare})
    return checks.cell("doubt") != "OK" or gap > USUAL_GAP + GAP_PER_YEAR * (year - years[-1])


def main():
    with use_language("en"), tempfile.TemporaryDirectory() as folder:
        every, checks = list(every_town()), only_the_checks(folder)
        doubted = [is_doubted(checks, town) for town in every]
    report(f"town: doubted, in % of all {len(every)} towns", 100 * np.mean(doubted), at_most=5)
    sample = random.Random(1957).sample(range(len(every)), SAMPLE)
    amber = [towns.typed(**every[n]).cell("status") != towns.PASSES for n in sample]
    report(
        f"town: not green, in % of {SAMPLE} through the workbook", 100 * np.mean(amber), at_most=5
    )
    differing = sum(x != doubted[n] for x, n in zip(amber, sample, strict=True))
    report("town: towns of that sample on which the two differ", differing, at_most=0)


if __name__ == "__main__":
    main()
