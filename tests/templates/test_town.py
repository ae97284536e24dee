"""The town's study, filled in as an engineer would."""

import re

import numpy as np
import pytest
from pytest import approx

import xlproj
from tests.support.templates import filled
from tests.support.towns import (
    ALTAMIRA,
    PASSES,
    PATOS,
    PLAN,
    TWO_CENSUSES,
    enter,
    numbers,
    texts,
    typed,
)
from xlproj.functions.curves import CURVES

YEARS, COUNTS = [1991, 2000, 2010, 2022], [12_000, 12_900, 12_700, 11_800]


TOWN = {"years": YEARS, "counts": COUNTS, "urban_counts": [], "rural_counts": []}


def study(**entries):
    return typed(**TOWN | entries)


def plan(book):
    rows = book.named("results_plan") if hasattr(book, "named") else book.read("results_plan")
    return np.array(
        [[None if x == "" else x for x in row[:6]] for row in rows[1:] if row[0]], float
    ).T


def test_a_least_squares_line_with_its_range_and_its_sentence():
    book = filled("town", **TOWN, curve="Linear regression", town="Vila")
    years, people, low, high, *_ = plan(book)
    assert (book.failures, list(years)) == ([], list(PLAN))
    assert people == approx(np.polyval(np.polyfit(YEARS, COUNTS, 1), PLAN), abs=0.5)
    ends = xlproj.growth_interval([COUNTS], YEARS, PLAN).T
    assert low == approx(np.minimum(ends[0], people), abs=0.5)
    assert high == approx(np.maximum(ends[1], people), abs=0.5)
    assert book.named("answer").startswith(f"Vila: {people[-1]:,.0f} people in 2047")


def test_counts_in_any_order_with_gaps_and_a_last_year_for_a_horizon():
    in_order = plan(study())
    book = study(
        years=[2022, None, 1991, 2010, 2000],
        counts=[11_800, None, 12_000, 12_700, 12_900],
        horizon=2047,
    )
    assert plan(book)[:4].tolist() == in_order[:4].tolist()
    assert book.cell("status") == "All checks pass."


def test_an_adopted_rate():
    people = plan(study(curve="Geometric", adopted=0.012))[1]
    assert people == approx(11_800 * 1.012 ** (PLAN - 2022), abs=0.5)


def test_urban_and_rural_sum_to_the_town_however_they_are_given():
    urban = [6000, 7500, 8400, 8600]
    rural = np.subtract(COUNTS, urban)
    _, people, _, _, towns, farms = both = plan(study(urban_counts=urban, rural_counts=rural))
    assert list(towns + farms) == list(people)
    assert (np.diff(towns / people) > 0).all()
    assert towns[-1] < people[-1]
    assert plan(study(rural_counts=rural)).tolist() == both.tolist()
    assert plan(study(counts=[], urban_counts=urban, rural_counts=rural)).tolist() == both.tolist()


@pytest.mark.parametrize("urban", [[None, None, None, 5900], COUNTS])
def test_one_urban_count_or_a_wholly_urban_town_keeps_its_share(urban):
    _, people, _, _, towns, _ = plan(study(urban_counts=urban))
    assert towns == approx(people * urban[-1] / COUNTS[-1], abs=0.51)


def test_parts_that_miss_the_total_are_left_out_and_named():
    book = study(urban_counts=[6000] * 4, rural_counts=[1000] * 4)
    assert "do not sum to the total" in book.cell("status")
    assert np.isnan(plan(book)[4:]).all()


def test_a_curve_that_does_not_exist_leaves_no_error_in_any_cell():
    book = filled("town", **TOWN, curve="Logistic")
    assert (book.failures, book.named("answer")[:9]) == ([], "No result")
    assert "No saturation level" in book.named("status")


def test_a_date_will_do_for_a_year():
    years = [1991, 2000, 2010, 44773]  # 31 July 2022
    expected = xlproj.growth_curve(PATOS["counts"], years, PLAN, "damped")[0]
    book = typed(years=years)
    assert numbers(book, "plan_population") == approx(expected, abs=0.5)
    assert book.cell("status") == PASSES


OFFICIAL = {"official_people": 107_774, "official_year": 2024}


@pytest.mark.parametrize("key", ["damped", "geometric", "logistic"])
def test_the_curve_is_carried_through_the_official_estimate(key):
    book = typed(**OFFICIAL, curve=CURVES[key].label, first_year=2024)
    years = np.arange(2024, 2045)
    own = xlproj.growth_curve(*reversed(PATOS.values()), years, key)[0]
    people = numbers(book, "plan_population")
    assert people == approx(own * 107_774 / own[0], abs=0.5)
    assert (numbers(book, "lows") <= people).all()
    assert (people <= numbers(book, "highs")).all()
    assert book.cell("status") == PASSES


def test_the_range_moves_with_the_estimate_and_the_census_stays():
    book = typed(**OFFICIAL, first_year=2022)
    people = numbers(book, "plan_population")
    assert (people[0], people[2]) == (103_165, 107_774)
    assert np.sqrt(numbers(book, "lows") * numbers(book, "highs")) == approx(people, abs=1)


def test_with_the_estimate_turned_off_the_gap_is_told():
    book = typed(**OFFICIAL, through_official="No", first_year=2024)
    own = xlproj.growth_curve(*reversed(PATOS.values()), 2024, "damped").item()
    assert book.cell("plan_population") == round(own)
    gap = f"{1 - own / 107_774:.1%} below the official estimate"
    assert gap in book.cell("status")
    assert gap in book.cell("plan_official")


def test_a_curve_stops_before_zero_and_says_why():
    book = typed(**ALTAMIRA, curve="Arithmetic", horizon=30)
    # It loses 6,887 people in 42 years, so its last 3,590 take 21.9 more.
    assert len(numbers(book, "plan_population")) == 2044 - 2027
    assert "reaches zero by 2044" in book.cell("status")
    assert "Arithmetic: It carries the past loss of people on" in book.cell("curve_remarks")
    assert book.cell("answer").startswith("No result")
    for name in ("results_plan", "results_curves", "results_flows"):
        figures = [x for row in book.read(name) for x in row[:6] if isinstance(x, float)]
        assert min(figures) >= 0
    assert all(x == "" or x > 0 for row in book.read("results_comparison")[1:] for x in row[3:6])
    assert enter(book, {"curve": "Damped trend"}).cell("status") == PASSES


def test_every_curve_year_by_year():
    rows = typed().read("results_curves")[1 : 1 + len(PLAN)]
    for column, key in enumerate(CURVES, 1):
        expected = xlproj.growth_curve(*reversed(PATOS.values()), PLAN, key)[0]
        assert [row[column] for row in rows] == approx(expected, rel=1e-5), key


def evaluated(equation, x):
    """As a reviewer would, from the printed text."""
    text = equation.removeprefix("P = ").replace(",", "").replace("\N{MINUS SIGN}", "-")
    text = re.sub(r"(\d) x", r"\1*x", text.replace("²", "**2").replace("^", "**"))
    return eval(text.replace("·", "*"), {"exp": np.exp, "x": x})


@pytest.mark.parametrize("town", [PATOS, ALTAMIRA, TWO_CENSUSES])
def test_each_printed_equation_gives_its_curve(town):
    book, checked = typed(**town), 0
    for key, equation in zip(CURVES, book.read("equations")[0], strict=True):
        if equation:
            expected = xlproj.growth_curve(town["counts"], town["years"], PLAN, key)[0]
            assert evaluated(equation, PLAN - 2022) == approx(expected, abs=2), key
            checked += 1
    assert checked == {4: 9, 5: 7, 2: 5}[len(town["years"])]
    assert book.cell("status") == PASSES


@pytest.mark.parametrize(
    ("curve", "adopted"),
    [("Geometric", 0.008), ("Logistic", 130_000), ("Decreasing rate", 125_000)],
)
def test_the_page_for_the_plan_follows_the_analyst(curve, adopted):
    book = typed(curve=curve, adopted=adopted, reason_for_curve="A new factory.")
    choice = book.cell("plan_choice")
    assert choice.startswith(f"The analyst chose this curve: {curve}.")
    assert choice.endswith("A new factory.")
    people = numbers(book, "plan_population")
    equation = re.search(r"equation is (.+)\. A new", choice)[1]
    assert evaluated(equation, PLAN - 2022) == approx(people, abs=2)
    assert f"2047 is {people[-1]:,.0f} people" in book.cell("plan_range")


def test_the_page_for_the_plan_has_every_count_and_owns_up_to_a_doubt():
    years = list(range(1920, 2021, 10))
    book = typed(years=years, counts=list(range(5000, 16_000, 1000)), counts_source="The archive")
    assert "Source: The archive." in book.cell("plan_counts")
    assert book.cell("plan_counts").endswith("1920: 5,000. 1930: 6,000. 1940: 7,000.")
    assert ["Year", *years[3:]] in book.read("results_chapter")
    assert "To settle" not in texts(book, "results_chapter")
    assert "To settle" in texts(enter(book, {"loss_rate": 25}), "results_chapter")


def test_portuguese_sentences_have_portuguese_numbers_and_no_english_names():
    book = typed("pt", **OFFICIAL, through_official="Não")
    assert re.search(r"dá 103\.\d{3}, ou 3,\d% abaixo", book.cell("status"))
    assert "P = 103.165 · exp(0,00" in book.cell("plan_choice")
    for slip in ({"adopted": 5}, {"curve": "Logística"}, {"years": [1991, 2000, 2000, 2022]}):
        assert not re.search("years|pops|adopted|damped|Linha", enter(book, slip).cell("status"))
