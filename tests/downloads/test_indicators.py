import numpy as np
import pandas as pd
import pytest
from pytest import approx

import xlproj
from tests.support.examples import shared_path, shared_table

RANDOM = np.random.default_rng(0)
CODES = [f"a{i}" for i in range(12)]
POPS = (RANDOM.lognormal(9, 1, (12, 1)) * RANDOM.uniform(1, 1.2, (12, 2))).round()
BIRTHS = pd.DataFrame(RANDOM.poisson(0.02 * POPS[:, 1:], (12, 18)), CODES, range(1998, 2016))
POOLED = np.transpose([BIRTHS.loc[:, year - 2 : year].sum(axis=1) for year in (2000, 2010, 2015)])
TOTAL = round(1.05 * POPS[:, 1].sum())


def csv(table):
    return table.to_csv(index_label="code")


@pytest.fixture
def project(run):
    def project(line, **files):
        counts = csv(pd.DataFrame(POPS, CODES, [2000, 2010]))
        status, _, err = run(
            *f"project a.csv --totals t.csv -o out.csv {line}".split(),
            a_csv=counts,
            t_csv=f"code,2015,2016,2030\nx,{TOTAL},{TOTAL},{TOTAL}",
            **{"b_csv": csv(BIRTHS), **files},
        )
        return (None if status else pd.read_csv("out.csv")), err

    return project


def test_three_years_are_pooled_for_the_blend(project):
    table, notes = project("--years 2015 --indicators b.csv")
    expected = xlproj.blend_estimate(POPS, [2000, 2010], 2015, TOTAL, POOLED)
    assert table["2015"].tolist() == approx(expected, abs=1)
    assert "2000: 1998-2000; 2010: 2008-2010; 2015: 2013-2015" in notes


def test_the_intervals_are_those_of_the_estimate(project, projecting):
    project("--years 2015")
    sheets, _ = projecting("--totals t.csv --years 2015 --indicators b.csv", "out.xlsx")
    expected = xlproj.blend_estimate_interval(POPS, [2000, 2010], 2015, TOTAL, POOLED)
    assert sheets["Intervals"][["Low 2015", "High 2015"]].to_numpy() == approx(expected, abs=0.5)


@pytest.mark.parametrize("method", ["difference", "ratio", "rate"])
def test_the_correlation_methods(project, method):
    table, _ = project(f"--years 2015 --indicators b.csv --method {method}")
    expected = xlproj.symptomatic_estimate(*POPS.T, *POOLED.T, 2000, 2010, 2015, TOTAL, method)
    assert table["2015"].tolist() == approx(expected, abs=1)


def test_files_of_other_years_are_one_indicator_and_others_are_two(project):
    whole = project("--years 2015 --indicators b.csv")[0]
    halves = {"c_csv": csv(BIRTHS.loc[:, :2008]), "d_csv": csv(BIRTHS.loc[:, 2009:])}
    assert project("--years 2015 --indicators c.csv d.csv", **halves)[0].equals(whole)
    other = BIRTHS + 50
    both = csv(pd.concat([BIRTHS.add_prefix("births_"), other.add_prefix("voters_")], axis=1))
    expected = xlproj.blend_estimate(POPS, [2000, 2010], 2015, TOTAL, np.c_[POOLED, POOLED + 150])
    for files in ("b.csv c.csv", "d.csv"):
        table, _ = project(f"--years 2015 --indicators {files}", c_csv=csv(other), d_csv=both)
        assert table["2015"].tolist() == approx(expected, abs=1)


def test_missing_areas_and_years_are_named(project):
    table, notes = project("--years 2016 2030 --indicators b.csv", b_csv=csv(BIRTHS.drop("a3")))
    assert "a3: An indicator is missing" in notes
    assert "2016: 2013-2015; 2030: none" in notes
    assert "No indicator for 2030. It follows the blend, with the correction" in notes
    blend = xlproj.blend_project(POPS, [2000, 2010], [2016, 2030], [TOTAL, TOTAL])
    carried = blend[:, 1] * table["2016"] / blend[:, 0]
    assert table["2030"].tolist() == approx((carried * TOTAL / carried.sum()).tolist(), abs=2)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("--years 2030 --indicators b.csv", "No indicator has figures"),
        ("--years 2015 --method rate", "needs --indicators"),
        ("--years 2015 --method aibi --indicators b.csv", "needs the method blend"),
    ],
)
def test_refusals(project, line, cause):
    assert cause in project(line)[1]


@pytest.mark.parametrize(
    ("counts", "indicator", "method", "error"),
    [
        ("parana_391.csv", "parana_391.csv", "blend", 3.27),
        ("parana_391.csv", "brazil_births.csv", "blend", 3.27),
        ("parana_391.csv", "brazil_births.csv", "rate", 3.83),
        ("brazil_constant_boundaries.csv", "brazil_births.csv", "blend", 7.37),
    ],
)
def test_real_births_give_the_errors_of_the_functions(run, counts, indicator, method, error):
    files = (
        shared_path(counts),
        "--totals",
        shared_path(counts),
        "--indicators",
        shared_path(indicator),
    )
    assert run("project", *files, "--years", 2010, "--method", method, "-o", "out.csv")[0] == 0
    ratios = pd.read_csv("out.csv")["2010"] / shared_table(counts)["pop_2010"]
    assert 100 * (ratios - 1).abs().mean() == approx(error, abs=0.006)
