"""Slips in the template ``town``, in the copy that has no add-in to notice them."""

import pytest

from tests.support.towns import PASSES, enter, numbers, typed


@pytest.mark.parametrize(
    ("entries", "text"),
    [
        ({"counts": [81_298, 91_761, 100_674, 10_316]}, "to 10,316 in 2022"),
        ({"counts": [81_298, 9176, 100_674, 103_165]}, "to 9,176 in 2000"),
        ({"counts": [8129, 91_761, 100_674, 103_165]}, "from 8,129 in 1991"),
        ({"counts": [81_298, 91_761, 100_674, 1_031_655]}, "Is a digit"),
        ({"counts": [81_298, 91_761, 100_674, 203_165]}, "Is a digit"),
        ({"counts": [81_298, 91_761, 200_674, 103_165]}, "Is a digit"),
        ({"years": [2010, 2022], "counts": [100_674, 10_316]}, "Is a digit"),
        ({"counts": [81.298, 91.761, 100.674, 103.165]}, "in thousands"),
        ({"counts": [81, 92, 101, 103]}, "in thousands"),
        ({"counts": [981.298, 991.761, 1000.674, 1003.165]}, "in thousands"),
        ({"years": [1991, 2000, 2001, 2022]}, "2001 is not the year of a census"),
        ({"years": [1991, 2000, 2010, 2002]}, "goes from 91,761 in 2000"),
        ({"years": [1919, 2000, 2010, 2022]}, "1919 is not"),
        ({"years": [1990, 2000, 2001, 2020]}, "a year mistyped"),
        ({"years": [1991, 2000, 2010, 2202]}, "2202"),
        ({"years": [1991, 2000, 2010, 2012]}, "2012 is not"),
        ({"years": [1991, 2000, 2010, 2020]}, "2020 is not"),
        ({"counts": [81_298, 91_761, 100_674, 100_674]}, "pasted twice"),
        ({"urban_counts": [0.9, 0.92, 0.96, 0.97]}, "seem to be shares"),
        ({"urban_counts": [76, 87, 97, 101]}, "or in thousands"),
        ({"first_year": 2072}, "the plan runs from 2072"),
        ({"urban_counts": [76_000, 87_000, 97_000, 9990]}, "urban count goes from 97,000"),
        ({"curve": "Geometric", "adopted": 0.1}, "10.0% a year"),
        ({"curve": "Geometric", "adopted": -0.05}, "type -0.05%"),
        ({"official_people": 10_777, "official_year": 2024}, "10,777 is far from"),
        ({"official_people": 107_774}, "type both"),
        ({"official_people": 108_766, "official_year": 2021}, "after the last count"),
    ],
)
def test_a_doubtful_figure_is_projected_and_named(entries, text):
    book = typed(**entries)
    assert text in book.cell("status")
    assert len(numbers(book, "plan_population")) == 21


@pytest.mark.parametrize(
    ("entries", "text"),
    [
        ({"counts": [81_298, "91.761", 100_674, 103_165]}, "stored as text"),
        ({"counts": [81_298, -91_761, 100_674, 103_165]}, "negative"),
        ({"years": [1991, 2000, 2010]}, "has no year"),
        ({"years": [91, 2000, 2010, 2022]}, "in full"),
        ({"years": [1991, 2000, 2000, 2022]}, "same year"),
        ({"horizon": 80}, "up to 50 years"),
        ({"first_year": "soon"}, "up to 50 years"),
        ({"years": [2022], "counts": [9000]}, "at least two counts"),
        ({"years": [], "counts": []}, "at least two counts"),
        ({"adopted": 40_000}, "Leave it out"),
        ({"curve": "Geometric", "adopted": 1.2}, "such as 1.2%"),
        ({"curve": "Logistic", "adopted": 90_000}, "Adopt a higher one"),
        ({"curve": "Logistic", "years": [2010, 2022], "counts": [900, 950]}, "at least 3"),
        ({"curve": "Cubic"}, "from the list"),
        ({"curve": "Projection within the state"}, "filled in from the downloads"),
    ],
)
def test_no_number_without_good_inputs(entries, text):
    book = typed(**entries)
    assert text in book.cell("status")
    assert "error" not in book.cell("status").replace("or hold an error", "")
    assert book.cell("answer").startswith("No result")
    assert len(numbers(book, "plan_population")) == len(numbers(book, "water_peak_flow")) == 0
    assert "an error" not in [x for row in book.read("results_chapter") for x in row]


def test_right_figures_are_green():
    book = typed()
    for entries in (
        {"years": [1991, 2000, 2007, 2010], "counts": [81_298, 91_761, 97_276, 100_674]},
        {"years": [1991, 2000, 2010, 2022, 2024], "counts": [8129, 9176, 10_067, 10_316, 10_500]},
        {"years": [1991, 2000, 2010, 2022], "counts": [3100, 3050, 3050, 2900]},
        {"years": [1981, 1991, 2001, 2011]},
        {"years": [1990, 2000, 2010, 2020]},
        {"years": [2000, 2010, 2020], "counts": [10_000, 23_150, 40_000]},
        {"years": [2010, 2022], "counts": [805, 833]},
        {"curve": "geometric", "adopted": 0.02},
        {"years": [2022], "counts": [9000]},
    ):
        assert enter(book, entries).cell("status") == PASSES, entries
