"""Water, sewage and districts in the template ``town``."""

import numpy as np
import pytest
from pytest import approx

import xlproj
from tests.support.templates import filled
from tests.support.towns import NO_SPLIT, PASSES, PATOS, PLAN, enter, numbers, texts, typed

STEADY = {"years": [2010, 2022], "counts": [21_600, 21_600]}


def test_two_public_exercises():
    book = typed(**STEADY, use_per_head=200, loss_rate=0, day_peak=1.2, hour_peak=1.5)
    assert numbers(book, "water_peak_flow") == approx([90] * 21)
    sewage = {"use_per_head": 240, "day_peak": 1.25, "hour_peak": 1.4, "return_rate": 0.8}
    enter(book, sewage | {"sewer_km": 40, "infiltration": 0.4, "loss_rate": 0.4})
    assert numbers(book, "sewage_peak_flow") == approx([100] * 21)
    assert book.cell("status") == PASSES


def test_every_flow_by_its_formula_as_the_assumptions_move():
    moving = {
        "water_coverage": (0.8, 0.99, 2033),
        "use_per_head": (180, 150, None),
        "loss_rate": (0.45, 0.25, 2040),
        "sewer_coverage": (0.1, 0.9, 2033),
        "sewer_km": (30, 280, 2060),
        "floating_people": (1000, 4000, None),
        "people_per_household": (3, 2.5, None),
    }
    entries = {name: [[first, target]] for name, (first, target, _) in moving.items()}
    entries |= {f"{name}_year": year for name, (*_, year) in moving.items()}
    book = filled(
        "town", **PATOS, **NO_SPLIT | {"urban_counts": [76e3, 87e3, 97e3, 100e3]}, **entries
    )
    water, q, losses, sewer, km, floating, size = (
        np.interp(PLAN, [2027, year or 2047], ends) for *ends, year in moving.values()
    )

    def column(name):
        return np.array([x for [x] in book.named(name) if x is not None])

    people = column("plan_urban")
    mean = (people * water + floating) * q / (1 - losses) / 86_400
    domestic = 0.8 * (people * sewer + floating) * q / 86_400
    expected = {
        "households": people / size,
        "water_mean_flow": mean,
        "water_day_flow": 1.2 * mean,
        "water_peak_flow": 1.8 * mean,
        "storage_volume": 1.2 * mean * 86.4 / 3,
        "sewage_mean_flow": domestic + 0.1 * km,
        "sewage_peak_flow": 1.8 * domestic + 0.1 * km,
    }
    assert {name: column(name).tolist() for name in expected} == {
        name: approx(x.tolist()) for name, x in expected.items()
    }
    assert (book.named("status"), book.failures) == (PASSES, [])


@pytest.mark.parametrize(
    ("entries", "text"),
    [
        ({"loss_rate": 25}, "Losses, of the water produced: type a percentage"),
        ({"loss_rate": [0.4, 1]}, "Losses"),
        ({"water_coverage": 1.05}, "Water coverage"),
        ({"sewer_coverage": [0.5, 90]}, "Sewer coverage"),
        ({"water_coverage": [None, 0.99]}, "Water coverage"),
        ({"return_rate": 80}, "Return to the sewer"),
        ({"day_peak": 0.2}, "K1: type a number from 1"),
        ({"hour_peak": 0.9}, "K2"),
        ({"use_per_head": 0.15}, "Use per head"),
        ({"use_per_head": "150 L"}, "Use per head"),
        ({"floating_people": -5}, "Floating"),
        ({"loss_rate": [0.4, 0.2], "loss_rate_year": 10}, "must come after 2027"),
        ({"sewer_km_year": 2033}, "needs a target"),
        ({"water_capacity": "a lot"}, "leave it blank"),
    ],
)
def test_a_bad_assumption_gives_no_flow_but_leaves_the_population(entries, text):
    book = typed(**entries)
    assert text in book.cell("status")
    assert len(numbers(book, "water_peak_flow")) == len(numbers(book, "sewage_peak_flow")) == 0
    assert len(numbers(book, "plan_population")) == 21
    assert "an error" not in [x for row in book.read("results_chapter") for x in row]


def test_the_year_in_which_capacity_runs_out():
    book = typed(water_capacity=295, storage_capacity=5000, sewage_capacity=900)
    for name, suffix in (("plan_population", ""), ("highs", "_high")):
        peak_day = 1.2 * numbers(book, name) * 150 / 0.75 / 86_400
        first = PLAN[peak_day > 295][0]
        assert book.cell(f"water_capacity_runs_out{suffix}") == (
            first if first > 2027 else "already"
        )
    assert book.cell("water_capacity_runs_out_low") == "after 2047"
    assert book.cell("storage_capacity_runs_out_low") == "already"
    assert book.cell("sewage_capacity_runs_out_high") == "after 2047"
    year = book.cell("water_capacity_runs_out")
    assert f"295 runs out in {year:.0f}" in texts(book, "results_chapter")


def test_usual_values_are_marked_until_they_are_changed():
    book = typed()
    before = texts(book, "results_chapter").count("Usual value")
    assert (
        texts(enter(book, {"use_per_head": 130}), "results_chapter").count("Usual value")
        == before - 1
    )


def districts(count):
    random = np.random.default_rng(count)
    shares = random.dirichlet([3] * count)
    earlier = random.multinomial(100_674, shares)
    later = random.multinomial(103_165, random.dirichlet(2000 * shares))
    names = [f"d{n}" for n in range(count)]
    return {"district_names": names, "district_earlier": earlier, "district_later": later}


@pytest.mark.parametrize("count", [2, 30])
def test_districts_follow_the_blend_and_sum_to_the_town(count):
    book = typed(**(entries := districts(count)))
    people, shared = numbers(book, "plan_population"), numbers(book, "district_people")
    counts = np.c_[entries["district_earlier"], entries["district_later"]]
    expected = xlproj.blend_project(counts, [2010, 2022], PLAN, people)
    assert shared.reshape(count, -1) == approx(expected, abs=1)
    assert shared.reshape(count, -1).sum(axis=0).tolist() == people.tolist()
    assert book.cell("status") == PASSES


def test_districts_with_one_count_keep_their_shares():
    book = filled(
        "town",
        **PATOS,
        **NO_SPLIT,
        district_names=["a", None, "b"],
        district_later=[100_000, None, 3165],
    )
    a, gap, b = (row[: len(PLAN)] for row in book.named("district_people")[:3])
    assert np.divide(a, np.add(a, b)) == approx(100_000 / 103_165, abs=1e-5)
    assert (set(gap), book.failures, book.named("status")) == ({None}, [], PASSES)


@pytest.mark.parametrize(
    ("entries", "text"),
    [
        ({"district_later": [90_000, 3165]}, "sum to 93,165 in 2022"),
        ({"district_later": [103_165]}, "no later count"),
        ({"district_later": [100_000, "x"]}, "as text"),
        ({"district_names": ["a", "a"]}, "a is there twice"),
        ({"district_earlier": [100_374, 300]}, "One count of b"),
        ({"district_earlier": [97_674, 3000], "district_earlier_year": 2022}, "the earlier first"),
        ({"district_later": [1000, 30], "district_later_year": 2024}, "far from the town's"),
    ],
)
def test_slips_in_the_districts(entries, text):
    right = {"district_names": ["a", "b"], "district_later": [100_000, 3165]}
    assert text in typed(**right | entries).cell("status")
