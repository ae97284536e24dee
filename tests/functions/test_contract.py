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
GROWTH_CURVE(pops, years, target_years, [method])
IPF_RAKE(seed, row_totals, col_totals, [tolerance], [max_cycles], [keep])
IPF_STEP(seed, row_totals, col_totals, steps)
IPF_REPORT(seed, row_totals, col_totals, [tolerance], [max_cycles], [keep])
XLPROJ_CHECK(name, ...)
XLPROJ_HELP([name])
""".strip().splitlines()


@pytest.mark.parametrize("usage", RELEASED)
def test_released_signature(usage):
    current = FUNCTIONS[usage.partition("(")[0]].usage
    assert current == usage or current.startswith(usage[:-1] + ", [")
