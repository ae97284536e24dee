"""The blend, against the formulas of docs/methods.md worked with the math module."""

from math import asinh, exp, log

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import xlproj
from xlproj import InputError, NoSolutionError

YEARS = [1990, 2000, 2010]
POPS = np.array([[900, 1000, 1200], [2050, 2000, 1900], [3400, 4000, 4900]])


def tempered(counts, later):
    shares = counts / counts.sum(axis=0)
    return np.array([0.02 * asinh(log(s[later] / s[later - 1]) / 10 / 0.02) for s in shares])


def made_up(areas, carried_on, seed=0):
    """Counts whose second decade repeats that part of the first's growth."""
    random = np.random.default_rng(seed)
    sizes, growth = random.lognormal(9, 0.5, areas), random.normal(0, 0.08, areas)
    return sizes[:, None] * np.exp(np.outer(growth, [0, 1, 1 + carried_on])), random


@st.composite
def histories(draw):
    censuses = draw(st.integers(2, 5))
    row = st.lists(st.integers(0, 10**7), min_size=censuses, max_size=censuses)
    pops = np.array([[500] * censuses, *draw(st.lists(row, max_size=8))], float)
    steps = draw(st.lists(st.floats(0.5, 30), min_size=censuses, max_size=censuses))
    return pops, 1900 + np.cumsum(steps)


def test_two_censuses_by_hand():
    sizes = POPS[:, 2] * np.exp(0.8 * tempered(POPS, 2) * 20 / (1 + 20 / 40))
    result = xlproj.blend_project(POPS[:, 1:], YEARS[1:], 2030, 9000)
    assert result[:, 0] == approx(9000 * sizes / sizes.sum())


def test_three_censuses_by_hand():
    shares = POPS / POPS.sum(axis=0)
    expected, came = 8 * tempered(POPS, 1), np.log(shares[:, 2] / shares[:, 1])
    own = min(1.3, expected @ came / (expected @ expected))
    persistence = 0.8 + 0.5 * 3 / (3 + 50) * (own - 0.8)
    weights = [exp(-1) - exp(-2), 1 - exp(-1)]
    trend = np.average([tempered(POPS, 1), tempered(POPS, 2)], axis=0, weights=weights)
    sizes = POPS[:, 2] * np.exp(persistence * trend * 8)
    assert xlproj.blend_project(POPS, YEARS, 2020, 9000)[:, 0] == approx(9000 * sizes / sizes.sum())


def test_between_censuses_shares_move_in_a_line_and_before_them_time_runs_back():
    result = xlproj.blend_project([[10, 30], [90, 70]], [2000, 2010], [2005, 1990], [200, 100])
    assert result[:, 0] == approx([40, 160])
    mirrored = xlproj.blend_project([[30, 10], [70, 90]], [2000, 2010], 2020, 100)
    assert result[:, 1:] == approx(mirrored)


def test_it_is_steady_where_aibi_explodes():
    results = [
        xlproj.blend_project([[1000, 1200], [1000, 800 + change]], YEARS[1:], 2020, 2110)[0, 0]
        for change in (-1, 0, 1)
    ]
    assert results == approx([results[1]] * 3, rel=1e-3)
    assert 1266 < results[1] < 1500  # between constant share and the full trend


@given(histories(), st.floats(0, 900), st.floats(1, 1e9))
def test_never_negative_continuous_and_summing(history, horizon, total):
    pops, years = history
    last = pops[:, -1]
    targets = years[-1] + np.array([1e-9, horizon])
    result = xlproj.blend_project(pops, years, targets, [last.sum(), total])
    assert result[:, 0] == approx(last, rel=1e-6)
    assert (result[:, 1].sum(), result.min() >= 0) == (approx(total), True)


@given(histories(), st.floats(0.1, 100))
def test_intervals_are_nested_around_the_projection_and_inside_the_parent(history, horizon):
    pops, years = history
    arguments = pops, years, years[-1] + horizon, 1e6
    narrow, wide = (xlproj.blend_interval(*arguments, level=level) for level in (0.5, 0.95))
    ordered = np.c_[
        wide[:, 0], narrow[:, 0], xlproj.blend_project(*arguments), narrow[:, 1], wide[:, 1]
    ]
    assert np.diff(ordered, prepend=0, append=1e6).min() >= -1e-6


def test_an_interval_by_hand():
    trend = tempered(POPS, 2)
    spread = (np.abs(trend - np.median(trend)).sum() / 0.008 + 10) / 12
    width = 0.095 * 2**0.85 * 0.12**-0.1 * ((1 + abs(trend[0]) / 0.02) * spread) ** 0.5
    arguments = POPS[:, 1:], YEARS[1:], 2030, 9000
    point = xlproj.blend_project(*arguments)[0, 0]
    odds = point / (9000 - point) * np.exp([-width, width])
    assert xlproj.blend_interval(*arguments)[0] == approx(9000 * odds / (1 + odds))


def test_intervals_widen_with_the_horizon_and_for_small_areas():
    pops = np.outer([1000, 10_000, *[100_000] * 50], [1, 1.1])
    bounds = [
        xlproj.blend_interval(pops, YEARS[1:], year, 6e6) for year in (2010, 2013, 2020, 2050)
    ]
    widths = np.array([np.log(high / low) for low, high in map(np.transpose, bounds)])
    assert widths[0] == approx(0)
    assert (np.diff(widths, axis=0) > 0).all()
    assert (np.diff(widths[1:, :3]) < 0).all()


def test_a_history_of_surprises_widens_the_intervals():
    def width(carried_on):
        pops = made_up(300, carried_on)[0]
        low, high = xlproj.blend_interval(pops, YEARS, 2020, pops[:, -1].sum()).T
        return np.log(high / low).mean()

    assert width(-1) > 1.3 * width(0.7)


class TestIndicators:
    @pytest.fixture
    def case(self):
        pops, random = made_up(300, 0.5)
        pops *= random.lognormal(0, 0.05, pops.shape)
        return pops, (pops[:, :2], YEARS[:2], 2010, pops[:, 2].sum()), random

    @staticmethod
    def error(estimates, pops):
        return np.abs(np.ravel(estimates) / pops[:, 2] - 1).mean()

    def test_a_perfect_indicator_is_believed_and_noise_is_not(self, case):
        pops, arguments, random = case
        noise = pops[:, :1] * random.lognormal(0, 0.3, pops.shape)
        alone = self.error(xlproj.blend_project(*arguments), pops)
        assert self.error(xlproj.blend_estimate(*arguments, np.c_[noise, pops]), pops) < alone / 10
        assert self.error(xlproj.blend_estimate(*arguments, noise), pops) < 1.03 * alone

    def test_zeros_and_poor_coverage_do_not_undo_the_gain(self, case):
        pops, arguments, random = case
        births = 0.02 * pops * random.choice([0, 0.1, 1], pops.shape, p=[0.05, 0.05, 0.9])
        alone = self.error(xlproj.blend_project(*arguments), pops)
        assert self.error(xlproj.blend_estimate(*arguments, births), pops) < 0.8 * alone

    def test_units_and_even_changes_in_coverage_do_not_matter(self, case):
        pops, arguments, random = case
        births = random.poisson(0.02 * pops)
        expected = xlproj.blend_estimate(*arguments, births)
        assert xlproj.blend_estimate(*arguments, births * [0.001, 7, 90]) == approx(expected)
        assert xlproj.blend_estimate(*arguments, np.c_[births, 0 * births]) == approx(expected)

    def test_with_no_figures_it_is_the_projection(self, case):
        pops, arguments, _ = case
        expected = xlproj.blend_project(*arguments)[:, 0]
        assert xlproj.blend_estimate(*arguments, 0 * pops) == approx(expected)
        assert "not used there" in xlproj.xlproj_check("BLEND_ESTIMATE", *arguments, 0 * pops)

    def test_the_interval_narrows_only_where_there_is_an_indicator(self, case):
        pops, arguments, random = case
        births = random.poisson(0.02 * pops) * (np.arange(len(pops)) > 0)[:, None]
        low, high = xlproj.blend_estimate_interval(*arguments, births).T
        estimate = xlproj.blend_estimate(*arguments, births)
        assert ((low < estimate) & (estimate < high)).all()
        alone = xlproj.blend_interval(*arguments)
        ratios = np.log(high / low) / np.log(alone[:, 1] / alone[:, 0])
        assert ratios[0] == approx(1, abs=0.001)
        assert 0.5 < ratios[1:].min() <= ratios[1:].max() < 0.95
        assert xlproj.blend_estimate_interval(*arguments, 0 * births) == approx(alone)

    @pytest.mark.parametrize("row", [[1, 2, 3], [None, 1, 2, 3] * 4])
    def test_blocks_that_would_be_misread_are_refused(self, row):
        with pytest.raises(InputError, match="indicators needs 4 filled columns"):
            xlproj.blend_estimate(POPS, YEARS, 2015, 9000, [row] * 3)


@given(histories(), st.floats(0, 50), st.integers(0, 99))
def test_estimates_are_never_negative_and_sum(history, horizon, seed):
    pops, years = history
    indicators = np.random.default_rng(seed).integers(0, 9, (len(pops), 2 * len(years) + 2)) ** 5
    result = xlproj.blend_estimate(pops, years, years[-1] + horizon, 1e6, indicators)
    assert (result.sum(), result.min() >= 0) == (approx(1e6), True)


def test_labelled_totals_follow_the_target_years():
    pops = pd.DataFrame(POPS, index=list("abc"), columns=YEARS)
    result = xlproj.blend_project(pops, YEARS, [2020, 2030], pd.Series({2030: 9500, 2020: 9000}))
    assert result.sum().to_dict() == approx({2020: 9000, 2030: 9500})


@pytest.mark.parametrize(
    ("name", "arguments", "error", "text"),
    [
        ("BLEND_PROJECT", ([[1], [2]], 2000, 2010, 5), InputError, "at least 2 counts"),
        ("BLEND_PROJECT", (POPS, YEARS[::-1], 2020, 5), InputError, "years must rise"),
        ("BLEND_PROJECT", ([[1, 0]], YEARS[1:], 2020, 5), NoSolutionError, "no people"),
        ("BLEND_INTERVAL", (POPS, YEARS, 2020, 5, None, 80), InputError, "level: 80"),
        ("BLEND_INTERVAL", (POPS, YEARS, 2020, [5, 6]), InputError, "one count"),
        ("BLEND_ESTIMATE", (POPS, YEARS, 2005, 5, np.ones((3, 4))), InputError, "before the last"),
        ("BACKTEST", (POPS[:, 1:], YEARS[1:]), InputError, "at least 3 counts"),
    ],
)
def test_bad_input(name, arguments, error, text):
    with pytest.raises(error, match=text):
        xlproj.call(name, *arguments)


def test_warnings():
    pops = [[0, 50, 60], [900, 400, 420], [700, 800, 900]]
    text = xlproj.xlproj_check("BLEND_PROJECT", pops, YEARS, 2020, 9000)
    for expected in ("Row 1: A new area", "Row 2: It lost over half", "652% of the last count"):
        assert expected in text
