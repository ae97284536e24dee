"""The calculation sheet of 1957."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import xlproj
from tests.support.colleagues import InIronCalc
from tests.support.examples import (
    LIMEIRA,
    LIMEIRA_SATURATION,
    LIMEIRA_YEARS,
    shared_path,
    shared_table,
)
from tests.support.templates import filled
from tests.support.towns import PASSES, copy_of, enter

CENSUSES = [2000, 2010, 2022]


def assert_sheet_is(book, counts, years, guess=None):
    expected = np.array(xlproj.saturation_sheet(counts, years, guess)[1:])
    assert np.array(book.table("results_sheet")) == approx(expected, rel=1e-6, abs=1e-5)


def root(counts, years):
    """Equation 31, by an independent search."""
    k = (years[2] - years[1]) / (years[1] - years[0])
    p0, p1, p2 = counts

    def equation(log_room):
        odds = np.log((np.exp(log_room) + (p2 - np.array([p0, p1, p2]))) / counts)
        return odds[2] - (1 + k) * odds[1] + k * odds[0]

    return p2 + np.exp(brentq(equation, -40, 40))


def test_limeira_as_printed():
    book = filled("saturation")
    assert_sheet_is(book, LIMEIRA, LIMEIRA_YEARS)
    iterates = [row[0] for row in book.table("results_sheet")]
    assert iterates == approx([111_848, 65_965, 77_414, 82_277, 82_843, 82_850], abs=0.5)
    names = "saturation", "saturation_again", "saturation_by_xlproj"
    assert [book.named(x) for x in names] == approx([LIMEIRA_SATURATION] * 3)
    curve = {row[0]: row[4] for row in book.table("results_curve")}
    assert [curve[year] for year in (1900, 1934, 1970, 2000)] == approx(
        [1513, 12438, 54424, 77308], abs=0.5
    )
    assert book.named("root_check") == approx(book.named("root_check_again"))
    assert (book.named("status"), book.named("sheet_status")) == (PASSES, "OK")
    assert "the paper's guess" in book.named("about_the_start")


@pytest.mark.parametrize(
    "counts", [[10_000, 23_150, 40_000], [5000, 6000, 6300], [2000, 5000, 5010]]
)
def test_where_the_papers_guess_diverges_it_starts_from_a_safe_one(counts):
    years = [2000, 2010, 2020]
    book = filled("saturation", counts=counts, years=years)
    assert (book.named("status"), book.failures) == (PASSES, [])
    assert "starts from a safe guess" in book.named("about_the_start")
    assert_sheet_is(book, counts, years, book.named("good_guess"))
    assert book.named("saturation_again") == approx(root(counts, years))


@pytest.mark.parametrize(
    ("guess", "text"),
    [(70_000, "your guess"), (900_000, "From 900,000"), (5, "From 5"), ("x", "From x")],
)
def test_a_typed_guess_is_used_if_it_converges(guess, text):
    book = filled("saturation", guess=guess)
    assert text in book.named("about_the_start")
    assert (book.named("saturation"), book.failures) == (approx(LIMEIRA_SATURATION), [])


@pytest.mark.parametrize(
    ("counts", "text"),
    [
        ([3000, 2900, 2800], "xlproj new town"),
        ([1000, 1100, 1900], "did not slow"),
        ([1, "2", 3], "as numbers"),
        ([1], "as numbers"),
    ],
)
def test_counts_with_no_curve(counts, text):
    book = filled("saturation", counts=counts)
    assert text in book.named("sheet_status")
    assert text in book.named("status")
    assert (book.table("results_sheet"), book.failures) == ([], [])


@pytest.mark.parametrize(
    ("counts", "years", "text"),
    [
        ([1000, 2000, 3980], [2000, 2010, 2020], "ill-determined"),
        ([9176, 100_674, 103_165], CENSUSES, "Is a digit"),
        ([91.761, 100.674, 103.165], CENSUSES, "in thousands"),
        ([91_761, 100_674, 103_165], [2000, 2001, 2022], "2001 is not"),
    ],
)
def test_doubts_need_no_add_in(counts, years, text):
    book = enter(InIronCalc(copy_of("saturation")), {"counts": counts, "years": years})
    assert text in book.cell("status")


def test_every_brazilian_town_that_has_a_logistic():
    latest = xlproj.read(shared_path("downloads/sidra_tabela9514_2022.xlsx"))
    counts = shared_table("brazil_constant_boundaries.csv").set_index("code")[
        ["pop_2000", "pop_2010"]
    ]
    counts["pop_2022"] = latest.set_index(latest.code.astype(int)).iloc[:, -1]
    rates = np.diff(np.log(counts), axis=1) / np.diff(CENSUSES)
    towns = counts[(rates[:, 1] > 0) & (rates[:, 1] < rates[:, 0])].to_numpy(float)
    assert len(towns) > 1900
    book = enter(InIronCalc(copy_of("saturation")), {"years": CENSUSES})
    for town in towns:
        assert enter(book, {"counts": town}).cell("saturation") == approx(root(town, CENSUSES)), (
            town
        )


def test_quadro_ii_has_a_row_for_each_count():
    counts = [91_761, 100_674, 103_165]
    book = enter(InIronCalc(copy_of("saturation")), {"counts": counts, "years": CENSUSES})
    rows = book.read("results_curve")[1:]
    assert [(row[0], row[1], round(row[4])) for row in rows if row[1]] == [
        *zip(CENSUSES, counts, counts, strict=True)
    ]
    assert book.cell("saturation_again") == approx(book.cell("saturation"))
