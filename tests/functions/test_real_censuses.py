"""Whole countries, against errors worked out independently from the same files."""

import numpy as np
import pytest
from pytest import approx

import xlproj
from tests.support.examples import shared_table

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


def test_raking_gives_the_men_of_belo_horizonte_in_appendix_a():
    table = shared_table("brazil_age_sex.csv").query("year == 2000 and sex == 'M'")
    order = [31030, 31031, 31027, 31034, 31033, 31029, 31028, 31032]
    seed = table.groupby("micro_code").sum(numeric_only=True).loc[order].filter(like="age_")
    # Rocha and Fígoli (2012): Tables 1 and 2, and the first row of Appendix A.
    areas = [2395773, 170278, 194375, 112714, 79901, 57371, 40912, 28203]
    ages = [
        267563, 236115, 258465, 261098, 273654, 289695, 282626, 233502, 215361, 200917, 171673,
        132367, 95694, 66882, 46357, 29503, 18055,
    ]  # fmt: skip
    printed = [
        209049, 180791, 197133, 202189, 217968, 232647, 223228, 182196, 168832, 156983, 133760,
        101313, 72341, 49582, 33767, 21112, 12882,
    ]  # fmt: skip
    assert xlproj.ipf_rake(seed, areas, ages).iloc[0].tolist() == approx(printed, rel=0.018)
