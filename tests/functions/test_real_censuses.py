"""Whole countries, against errors worked out independently from the same files."""

import numpy as np
import pytest
from pytest import approx

import xlproj
from tests.support.examples import shared_path, shared_table
from tools import papers
from tools.appendix_a import APPENDIX_A

CASES = {
    "Brazil 2010": ("brazil_constant_boundaries.csv", (1991, 2000, 2010)),
    "US 1990": ("us_counties.csv", (1970, 1980, 1990)),
    "US 2000": ("us_counties.csv", (1980, 1990, 2000)),
}


@pytest.mark.parametrize(
    ("case", "method", "mape", "negatives"),
    [
        ("Brazil 2010", "aibi_project", 10.08, 2),
        ("Brazil 2010", "aibi_split", 11.99, 11),
        ("Brazil 2010", "logistic_project", 12.42, 0),
        ("US 1990", "aibi_project", 10.63, 2),
        ("US 1990", "aibi_split", 9.12, 1),
        ("US 1990", "logistic_project", 8.62, 0),
        ("US 2000", "aibi_project", 86.78, 286),
        ("US 2000", "aibi_split", 7.08, 0),
        ("US 2000", "logistic_project", 6.52, 0),
    ],
)
def test_each_state_as_a_parent(case, method, mape, negatives):
    name, years = CASES[case]
    columns = [f"pop_{year}" for year in years]
    table = shared_table(name)
    table = table.dropna(subset=columns)
    pop0, pop1, observed = (table[column] for column in columns)
    dates = () if method == "aibi_project" else years
    totals = observed.groupby(table.state).sum()
    estimate = getattr(xlproj, method)(pop0, pop1, *dates, totals, table.state).iloc[:, 0]
    # The US figures move by 0.03 according to whether the one county of DC is counted.
    slack = 0.03 if case.startswith("US") else 0.005
    assert 100 * np.abs(estimate / observed - 1).mean() == approx(mape, abs=slack)
    assert (estimate < 0).sum() == negatives


@pytest.mark.parametrize(("sex", "total"), [("M", 3_079_527), ("F", 3_252_111)])
def test_appendix_a_of_belo_horizonte(sex, total):
    shared_path("brazil_age_sex.csv")
    ours, printed = papers.belo_horizonte(sex), np.array(APPENDIX_A[sex])
    assert ours.sum() == total
    for axis in (0, 1):
        assert (ours.sum(axis=axis) == printed.sum(axis=axis)).all()
    gaps = np.abs(ours / printed - 1)
    assert round(gaps.max(), 3) <= 0.018
    assert round(gaps.mean(), 3) <= 0.001


@pytest.mark.parametrize(
    ("method", "percentages", "others"),
    [
        ("AiBi", [5.87, -3.25, 2.94, 7.98, 10.65], [169, 68, 87, 33, 1657.13]),
        ("Constant share", [3.53, 1.86, 1.77, 4.14, 5.33], [28, 97, 3, 18, 1078.02]),
        ("Logistic", [3.05, 0.12, 1.52, 3.76, 5.03], [53, 58, 9, 11, 885.55]),
    ],
)
def test_the_errors_of_parana(method, percentages, others):
    shared_path("parana_391.csv")
    measures, _ = papers.parana()
    relative = measures.loc[["WAPE", "MPE", "MISALLOCATION", "MAPE", "RMSPE"], method]
    assert list(100 * relative) == approx(percentages, abs=0.005)
    counts = measures.loc[["UNDER_5", "OVER_5", "UNDER_10", "OVER_10", "RMSE"], method]
    assert list(counts) == approx(others, abs=0.005)
    assert measures.loc["I", "AiBi"] == approx(0.16510, abs=5e-6)


def test_the_page_on_the_papers_is_up_to_date():
    shared_path("parana_391.csv")
    assert papers.PAGE.read_text(encoding="utf-8") == papers.page(), "run: python -m tools.papers"
