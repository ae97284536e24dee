"""The template aibi with totals left blank, the planner's changes, regions and other totals."""

import pytest
from pytest import approx

from tests.support.templates import filled

# Shares that never moved, so that every method gives 10%, 30% and 60% of the total.
STEADY = {
    "area_names": ["Patos (PB)", "b", "c"],
    "earlier_count": [900, 2700, 5400],
    "later_count": [1000, 3000, 6000],
    "observed": [],
    "earlier_year": 2010,
    "later_year": 2020,
    "target_years": [[2025, 2030, 2035]],
    "given_totals": [[10_000] * 3],
}


def changed(*rows, **more):
    names = ("areas", "from", "years", "add", "set", "outside")
    columns = zip(*(row + (None,) * (len(names) - len(row)) for row in rows), strict=True)
    entries = {f"change_{name}": [*cells] for name, cells in zip(names, columns, strict=True)}
    return filled("aibi", **STEADY | entries | more)


def figures(book, name="results_projection"):
    return [row[1:] for row in book.table(name)]


def test_a_blank_total_between_two_is_interpolated_and_one_after_them_is_owned_up_to():
    years, totals = [2030, 2025, 2035, 2040], [None, 10_400, 11_000, None]
    book = filled("aibi", **STEADY | {"target_years": [years], "given_totals": [totals]})
    expected = [10_700, 10_400, 11_000, 11_000 * (10 / 9) ** 0.5]
    assert book.named("parent_totals")[0][:4] == approx(expected)
    assert book.named("status") == "All checks pass. The totals after 2035 are extrapolated."


def test_a_change_reaches_the_range_the_regions_and_the_other_totals():
    book = changed(
        ("patos", 2020, 2030, 900),
        regions=["Sertão", None, "SERTÃO "],
        low_totals=[[None, None, 9700]],
    )
    assert figures(book) == [[1450, 1900, 1900], [2850, 2700, 2700], [5700, 5400, 5400]]
    assert figures(book, "results_blend") == figures(book)
    assert figures(book, "results_plain")[0] == [1000] * 3
    assert book.table("results_regions") == [
        ["Sertão", 7150, 7300, 7300],
        ["In no region", 2850, 2700, 2700],
    ]
    # The low total parts from the central one by 1% every five years.
    assert figures(book, "results_low")[0] == [990 + 450, 980 + 900, 970 + 900]
    year, people, low, high, unchanged, under_low, _ = book.named("chosen_results")[2]
    assert (year, people, unchanged, under_low) == (2030, 1900, 1000, 1880)
    assert 1600 < low < people < high < 2200
    assert (book.named("status"), book.failures) == ("All checks pass.", [])


def test_a_figure_that_is_set_holds_whatever_else_is_added():
    book = changed(
        ("b", None, 2035, None, 3900),
        ("b", None, 2030, 300),
        ("c", None, 2030, 500, None, "yes"),
    )
    # b needs 600 beyond the 300, over 15 years. Only Patos is left to give way once c is changed.
    assert figures(book) == [[971, 300, 100], [3200, 3700, 3900], [5829, 6500, 6500]]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (("Sousa", None, 2030, 5), 'No area is called "Sousa"'),
        (("c", None, 2030, -7000), "more people than the area has"),
        (("c", None, 2030, 2000), "In 2030, the other areas cannot make up"),
        (("c", None, 2031, None, 5000), "only be set in a target year"),
    ],
)
def test_a_change_that_cannot_be_made_is_named_by_its_row(row, cause):
    book = changed(("b", None, 2030, 10), row)
    assert book.named("status").startswith("Changes: row 7: ")
    assert cause in book.named("status")
    assert "pops" not in str(book.table("results_projection"))
