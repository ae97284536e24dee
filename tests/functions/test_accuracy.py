import pytest
from pytest import approx

import xlproj
from tests.support.examples import flat
from xlproj import InputError, call


def test_every_measure_by_hand():
    # Errors of +5, -24 and +100 are +5%, -12% and +25%.
    rows = call(
        "ERROR_MEASURES", [[105, None, 100], [176, None, 200], [500, None, 400]], [100, 200, 400]
    )
    expected = {
        "N": 3,
        "SSE": 10601,
        "RMSE": (10601 / 3) ** 0.5,
        "RMSPE": (0.0794 / 3) ** 0.5,
        "MPE": 0.06,
        "MAPE": 0.14,
        "MEDAPE": 0.12,
        "WAPE": 129 / 700,
        "MISALLOCATION": 500 / 781 - 4 / 7,
        "UNDER_5": 1,
        "OVER_5": 1,
        "BEYOND_5": 2,
        "UNDER_10": 1,
        "OVER_10": 1,
        "BEYOND_10": 2,
        "UNDER_20": 0,
        "OVER_20": 1,
        "BEYOND_20": 1,
        "SHARE_BEYOND_5": 2 / 3,
        "SHARE_BEYOND_10": 2 / 3,
    }
    assert {row[0]: row[2] for row in rows} == approx(expected)
    assert [row[3:] for row in rows[1:]] == [["", 0]] * 19


def test_a_count_of_zero_is_named():
    with pytest.raises(InputError, match="observed, row 2"):
        call("ERROR_MEASURES", [1, 2], [1, 0])


# Decreto-Lei 1.881/1981: steps of 3,396, 6,792, 10,188 and 13,584 people.
LIMITS = [3396 * n for n in (3, 4, 5, 7, 9, 11, 13, 15, 18, 21, 24, 27, 30, 34, 38, 42, 46)]


@pytest.mark.parametrize(("bracket", "limit"), list(enumerate(LIMITS)))
def test_both_sides_of_each_fpm_limit(bracket, limit):
    pops = [limit, limit + 0.4, limit + 0.5, limit + 1]
    below, above = (round(0.6 + 0.2 * n, 1) for n in (bracket, bracket + 1))
    assert flat(call("FPM_COEFFICIENT", pops)) == [below, below, above, above]
    to_next = LIMITS[bracket + 1] - limit if limit != LIMITS[-1] else ""
    assert flat(call("FPM_DISTANCE", pops)) == [1, 1, to_next, to_next]


def test_fpm_keeps_the_shape_of_its_argument():
    assert call("FPM_COEFFICIENT", [[0, 1e7]]) == [[0.6, 4.0]]
    assert xlproj.fpm_coefficient(20_000) == 1.2
    assert xlproj.fpm_distance([0, 10_000]).tolist() == [10_189, 189]
