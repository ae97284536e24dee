"""Indicators, estimates and ages that break the pattern of the other areas, in bare formulas."""

import numpy as np
import pytest

import xlproj

RANDOM = np.random.default_rng(25)
POPS = (np.geomspace(9000, 400_000, 12)[:, None] * RANDOM.uniform(1, 1.1, (12, 2))).round()
BIRTHS = RANDOM.poisson(POPS[:, [0, 1, 1]] * [0.02, 0.016, 0.013]).astype(float)
AGES = RANDOM.poisson(POPS[:, 1:] * np.linspace(0.11, 0.008, 17)).astype(float)
TOTAL = 1.05 * POPS[:, 1].sum()
OLDER = AGES.sum(axis=0) * np.linspace(0.8, 1.9, 17)
NAMES = [[f"n{row}"] for row in range(12)]


def check(name, *arguments):
    cells = [x.tolist() if isinstance(x, np.ndarray) else x for x in arguments]
    return xlproj.call("XLPROJ_CHECK_AREAS", NAMES, name, *cells)[0][0]


def times(table, place, factor):
    table = table.copy()
    table[place] = (table[place] * factor).round()
    return table


WITH_INDICATORS = {
    "SYMPTOMATIC_ESTIMATE": lambda x: (*POPS.T, *x.T, 2010, 2022, 2026, TOTAL),
    "BLEND_ESTIMATE": lambda x: (POPS, [2010, 2022], 2026, TOTAL, x),
    "AREA_ESTIMATE": lambda x: (POPS, [2010, 2022], 2026, TOTAL, *x.T),
}


@pytest.mark.parametrize("name", WITH_INDICATORS)
def test_indicators(name):
    def said(births):
        return check(name, *WITH_INDICATORS[name](births))

    assert said(BIRTHS) == said(BIRTHS * [1, 1, 1000]) == "OK", "only shares matter"
    for date, factor in ((0, 10), (1, 0.1), (2, 10), (2, 0.1)):
        assert "n8: An indicator is many times" in said(times(BIRTHS, (8, date), factor))
    assert "n8: An indicator is very low" in said(times(BIRTHS, (8, 0), 0.1))
    assert "order of the areas" in said(np.c_[BIRTHS[:, :2], BIRTHS[::-1, 2]])


def test_a_handful_of_births_may_leap_by_chance():
    births = BIRTHS.copy()
    births[0] = 2, 1, 9
    assert check("AREA_ESTIMATE", *WITH_INDICATORS["AREA_ESTIMATE"](births)) == "OK"


def test_estimates():
    assert check("ERROR_MEASURES", POPS[:, 0], POPS[:, 1]) == "OK"
    swapped = np.c_[POPS[:, 0], POPS[::-1, 0]]
    assert "column 2: the figures bear no relation" in check("ERROR_MEASURES", swapped, POPS[:, 1])
    largest = times(POPS[:, 0], 11, 10)
    assert " n11: A figure is many times" in " " + check("ERROR_MEASURES", largest, POPS[:, 1])


BY_AGE = {
    "LOGISTIC_CONSISTENCY": lambda base, ages: (POPS[:, 0], base, 2010, 2022, 2030, ages),
    "COHORT_PROJECT": lambda base, ages: (
        *(base, 2022, 2030),
        *(POPS[:, 1] / POPS[:, 1].sum() * ages.sum(), ages),
    ),
    "AGE_SEX_PROJECT": lambda base, ages: (
        *(AGES, base, 2022, 2030),
        *(POPS[:, 1] / POPS[:, 1].sum() * (OLDER + ages).sum(), OLDER, ages, "men"),
    ),
}


@pytest.mark.parametrize("name", BY_AGE)
def test_ages(name):
    def said(base=AGES, ages=OLDER):
        return check(name, *BY_AGE[name](base, ages))

    assert said() == "OK"
    for group, factor in ((0, 0.1), (1, 10), (8, 0.1), (15, 10), (16, 10)):
        words = f": Age group number {group + 1} is far"
        assert f"n11{words}" in said(base=times(AGES, (11, group), factor))
        assert f"The parent{words}" in said(ages=times(OLDER, group, factor))
    assert "opposite way" in said(ages=OLDER[::-1])
    assert "opposite way" in said(base=AGES[:, ::-1])
