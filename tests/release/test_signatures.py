"""Released names and argument order. The only change allowed is appending optional arguments."""

import pytest

from xlproj.functions import FUNCTIONS

RELEASED = """
AIBI_PROJECT(pop0, pop1, totals, [parents], [total0], [total1])
AIBI_COEFFICIENTS(pop0, pop1, [parents], [total0], [total1])
AIBI_SPLIT(pop0, pop1, year0, year1, years, [totals], [parents], [rule])
LOGISTIC_SHARE(pop0, pop1, year0, year1, years, [parents], [limits], [normalize])
LOGISTIC_PROJECT(pop0, pop1, year0, year1, years, totals, [parents], [limits])
LOGISTIC_COEFFICIENTS(pop0, pop1, year0, year1, [parents], [limits])
SATURATION_NEWTON(pops, years, [guess])
SATURATION_SHEET(pops, years, [guess])
SATURATION_PARAMETERS(pops, years)
SATURATION_EXISTS(pops, years)
GROWTH_CURVE(pops, years, target_years, [method], [adopted])
GROWTH_COMPARE(pops, years, target_years)
GROWTH_INTERVAL(pops, years, target_years)
IPF_RAKE(seed, row_totals, col_totals, [tolerance], [max_cycles], [keep])
IPF_STEP(seed, row_totals, col_totals, steps)
IPF_REPORT(seed, row_totals, col_totals, [tolerance], [max_cycles], [keep])
IPF_RAKE_LONG(table, margin1, [margin2], [margin3], [margin4], [keep])
ROUND_TO_TOTAL(values, [totals], [parents])
ROUND_TABLE(table)
LOGISTIC_CONSISTENCY(pop0, base, year0, year1, year, age_totals)
SYMPTOMATIC_ESTIMATE(pop0, pop1, x0, x1, x2, year0, year1, year2, total, [method], [fit])
SYMPTOMATIC_FIT(pop0, pop1, x0, x1, year0, year1, [method], [fit])
ERROR_MEASURES(estimates, observed)
MORAN_I(values, codes, neighbours, [permutations], [seed], [one_way])
MORAN_LOCAL(values, codes, neighbours, [permutations], [seed], [alpha], [one_way])
FPM_COEFFICIENT(pops)
FPM_DISTANCE(pops)
BLEND_PROJECT(pops, years, target_years, totals, [parents])
BLEND_INTERVAL(pops, years, target_year, totals, [parents], [level])
BLEND_ESTIMATE(pops, years, target_year, totals, indicators, [parents])
BACKTEST(pops, years, [parents])
COHORT_PROJECT(base, base_year, year, area_totals, age_totals, [keep], [earlier], \
[earlier_year], [method])
AGE_REGROUP(pops, ages, new_ages)
XLPROJ_CHECK(name, ...)
CENSUS_ADJUST(pops, totals, [parents], [factors])
XLPROJ_CHECK_AREAS(areas, name, ...)
XLPROJ_HELP([name])
XLPROJ_PAD(rows, columns, [table])
""".strip().splitlines()


@pytest.mark.parametrize("usage", RELEASED)
def test_released_signature(usage):
    current = FUNCTIONS[usage.partition("(")[0]].usage
    assert current == usage or current.startswith(usage[:-1] + ", [")
