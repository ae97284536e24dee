"""Each template with other data: fewer areas, many more, and bad cells."""

import numpy as np
import pytest
from pytest import approx

import xlproj
from tests.support.examples import PLAIN_AIBI
from tests.support.templates import filled

few_and_many = pytest.mark.parametrize("count", [5, 853])


def made_up(count):
    random = np.random.default_rng(count)
    pop0 = random.lognormal(9, 1, count).round()
    return (
        [f"n{i}" for i in range(count)],
        pop0,
        (pop0 * random.uniform(0.95, 1.3, count)).round(),
        random,
    )


def numbers(rows):
    return np.array([row[1:] for row in rows], dtype=float)


def test_the_angicos_example():
    book = filled("aibi")
    assert sorted(row[2] for row in book.table("projections")) == approx(
        sorted(PLAIN_AIBI), abs=0.005
    )
    assert book["Comparison!N7:P7"] == [
        approx([1_938_459.17, 4_398_981.72, 4_291_622.65], abs=0.01)
    ]
    assert book["Basis!L11:M11"] == [[approx(0.458, abs=5e-4), approx(-9031, abs=0.5)]]  # Table 3


@few_and_many
def test_aibi(count):
    names, pop0, pop1, _ = made_up(count)
    totals = [round(pop1.sum() * factor) for factor in (1.1, 1.2)]
    book = filled(
        "aibi",
        area_names=names,
        earlier_count=pop0,
        later_count=pop1,
        target_years=[[2020, 2030]],
        given_totals=[totals],
    )
    assert (book.failures, book.named("data_status")) == ([], "OK")
    expected = {
        "plain": xlproj.aibi_project(pop0, pop1, totals),
        "split": xlproj.aibi_split(pop0, pop1, 1991, 2000, [2020, 2030], totals),
        "blend": xlproj.blend_project(np.c_[pop0, pop1], [1991, 2000], [2020, 2030], totals),
        "logistic": xlproj.logistic_project(pop0, pop1, 1991, 2000, [2020, 2030], totals),
    }
    for key, values in expected.items():
        rows = book.table(f"results_{key}")
        assert [row[0] for row in rows] == names
        assert numbers(rows) == approx(values, abs=1)
        assert list(numbers(rows).sum(axis=0)) == totals
    assert [row[1] for row in book.table("projections")] == sorted(pop1, reverse=True)[:8]
    assert book["Comparison!A2"].startswith("To compare"), "the example's counts no longer apply"


def test_an_older_count_feeds_the_blend_and_the_backtest():
    names, pop0, pop1, random = made_up(60)
    older = (pop0 * random.uniform(0.8, 1.05, 60)).round()
    pops, years, total = np.c_[older, pop0, pop1], [1980, 1991, 2000], 1.1 * pop1.sum()
    book = filled(
        "aibi",
        area_names=names,
        older_count=older,
        earlier_count=pop0,
        later_count=pop1,
        older_year=1980,
        target_years=2010,
        given_totals=total,
    )
    assert (book.failures, book.named("blend_status")) == ([], "OK")
    expected = xlproj.blend_project(pops, years, 2010, total)
    assert numbers(book.table("results_blend")) == approx(expected, abs=1)
    expected = xlproj.blend_interval(pops, years, 2010, total)
    assert numbers(book.table("results_intervals")) == approx(expected)
    rows = book["Backtest!A6:C15"]
    assert [row[1:] for row in rows] == [approx(r[:2]) for r in xlproj.backtest(pops, years)[1:]]
    assert rows[1][:2] == ["Plain AiBi", "AIBI"]


UNDERCOUNTED = {
    "area_names": ["a", "b"],
    "earlier_count": [6000, 4000],
    "later_count": [5500, 4600],
    "observed": [],
    "earlier_year": 2010,
    "later_year": 2022,
    "target_years": 2024,
    "given_totals": 11332,
}


def test_an_undercount_is_named_and_the_parents_own_figures_mend_it():
    said = filled("aibi", **UNDERCOUNTED).named("plain_status")
    assert "reads that undercount as growth" in said
    assert "CENSUS_ADJUST" not in said
    # 2022 becomes 6050 and 5060, and the total grows by a fifth of its last growth.
    book = filled("aibi", **UNDERCOUNTED, parent_counts=[10000, 11110])
    assert book.table("results_plain") == [["a", 6060], ["b", 5272]]
    assert [book.named(f"{key}_status") for key in ("plain", "adjustment")] == ["OK", "OK"]


def test_an_older_count_is_adjusted_like_the_earlier():
    older = {"older_count": [5000, 3000], "older_year": 2000}
    book = filled("aibi", **UNDERCOUNTED, **older, parent_counts=[10200, 11110])
    assert [row[-3:] for row in book.named("all_counts")[:2]] == [
        approx([5100, 6120, 6050]),
        approx([3060, 4080, 5060]),
    ]


def test_one_of_the_parents_own_figures_is_not_enough():
    book = filled("aibi", **UNDERCOUNTED, parent_counts=[10000])
    assert book.named("adjustment_status").startswith("Give both")


def test_an_older_count_with_no_year_is_not_ignored():
    assert "type the year above each" in filled("aibi", older_count=[900] * 8).named("status")


@pytest.mark.parametrize(
    ("later", "text"),
    [
        ([20, "1.040", 70], "Angicos: a figure is stored as text"),
        ([20, None, 70], "Angicos has a name and no count"),
    ],
)
def test_aibi_with_bad_cells(later, text):
    book = filled("aibi", earlier_count=[10, 30, 50], later_count=later, observed=[])
    assert text in book.named("status")


def test_areas_past_the_last_row_are_not_dropped_in_silence():
    book = filled("aibi", area_names=["n", *[None] * 5999, "one more"])
    assert "first 6000 areas" in book.named("data_status")


@few_and_many
def test_age_and_sex(count):
    names, pop0, pop1, random = made_up(count)
    groups = 17 if count > 5 else 4
    seed = (pop1[:, None] * random.dirichlet([30] * groups, count)).round()
    ages = (seed.sum(axis=0) * random.uniform(1, 1.2, groups)).round()
    sexes = {
        f"{sex}_{name}": factor * x
        for sex, factor in (("men", 1), ("women", 2))
        for name, x in (("earlier", pop0), ("seed", seed), ("age_totals", ages))
    }
    book = filled("age-sex", area_names=names, chosen_area="n3", traced_sex="Women", **sexes)
    assert (book.failures, book.named("women_status")) == ([], "OK")
    men = numbers(book.table("results_men"))
    assert men[:, 1:] == approx(
        xlproj.logistic_consistency(pop0, seed, 1991, 2000, 2010, ages), abs=1
    )
    assert (list(men[:, 1:].sum(axis=0)), list(men[:, 0])) == (
        list(ages),
        list(men[:, 1:].sum(axis=1)),
    )
    assert [-x for [x] in book[f"Start!B7:B{6 + groups}"]] == list(men[3, 1:])
    assert book["Step 2!E2:E4"] == [[approx(0, abs=1e-6)], [2 * ages[0]], [approx(2 * ages[0])]]
    totals = xlproj.blend_project(np.c_[pop0, seed.sum(axis=1)], [1991, 2000], 2010, ages.sum())
    assert numbers(book.table("results_men_cohorts"))[:, 1:] == approx(
        xlproj.cohort_project(seed, 2000, 2010, totals, ages), abs=1
    )
    assert book["Step 1!D6"] == approx(0, abs=1e-6)


def test_the_pyramid_follows_the_chosen_method():
    book = filled("age-sex", chosen_method="Cohorts", chosen_area="Belo Horizonte")
    assert [x for [x] in book["Start!C7:C23"]] == book.table("results_women_cohorts")[0][2:]


def test_cohorts_learn_from_the_earlier_ages():
    book = filled("age-sex")
    names = ("men_earlier", "men_seed", "men_earlier_ages", "men_age_totals")
    pop0, seed, earlier, ages = (np.array([r[:17] for r in book.named(x) if r[0]]) for x in names)
    totals = xlproj.blend_project(np.c_[pop0, seed.sum(axis=1)], [1991, 2000], 2010, ages.sum())
    expected = xlproj.cohort_project(seed, 2000, 2010, totals, ages, None, earlier, 1991)
    assert numbers(book.table("results_men_cohorts"))[:, 1:] == approx(expected, abs=1)
    assert expected != approx(xlproj.cohort_project(seed, 2000, 2010, totals, ages), abs=1)


def test_age_and_sex_with_a_bad_cell():
    book = filled("age-sex", women_age_totals=[1] * 16 + [-1])
    assert book.named("men_status") == "OK"
    assert "Parent by age, row 17: -1 is negative" in book.named("women_status")


@few_and_many
def test_symptomatic(count):
    names, pop0, pop1, random = made_up(count)
    x = (np.array([pop0, pop1, pop1])[:, :, None] * random.uniform(0.9, 1.1, (3, count, 3))).round()
    indicators = {
        f"{date}_indicators": block
        for date, block in zip(("earlier", "later", "target"), x, strict=True)
    }
    total = round(1.05 * pop1.sum())
    book = filled(
        "symptomatic",
        area_names=names,
        earlier_count=pop0,
        later_count=pop1,
        parent_total=total,
        kind_of_fit="weighted",
        **indicators,
    )
    assert book.failures == []
    estimates = numbers(book.table("results_estimates"))
    assert list(estimates.sum(axis=0)) == [total] * 4
    expected = xlproj.symptomatic_estimate(
        pop0, pop1, *x, 2000, 2007, 2010, total, "ratio", "weighted"
    )
    assert estimates[:, 1] == approx(expected, abs=1)
    assert [row[1] for row in book.table("results_rate")] == [
        "intercept",
        "x1",
        "x2",
        "x3",
        "R2",
        "N",
    ]


def test_symptomatic_with_an_indicator_missing_at_one_date():
    book = filled("symptomatic", target_indicators=[5] * 12)
    assert "target year, Area 1, column 2: the cell is blank" in book.named("rate_status")


@few_and_many
def test_evaluation(count):
    names, _, observed, random = made_up(count)
    estimates = (observed[:, None] * random.normal(1, 0.1, (count, 5))).round()
    codes = list(range(101, 101 + count))
    pairs = [[a, a + 1] for a in codes[:-2]]  # the last area is an island
    book = filled(
        "evaluation",
        area_names=names,
        area_codes=codes,
        observed=observed,
        estimates=estimates,
        neighbours=pairs,
        method_names=[list("abcde")],
        mapped_method="c",
    )
    assert book.failures == []
    errors = estimates / observed[:, None] - 1
    assert {row[0]: row[2:] for row in book.table("results_measures")}["MAPE"] == approx(
        np.abs(errors).mean(axis=0)
    )
    assert book["Start!B18:G18"] == [
        approx(
            [
                *np.abs(errors[(in_class := (observed >= 5000) & (observed < 10_000))]).mean(
                    axis=0
                ),
                in_class.sum(),
            ]
        )
    ]
    brackets = xlproj.fpm_coefficient(estimates) != xlproj.fpm_coefficient(observed)[:, None]
    assert book["Start!B6:F8"] == [
        approx(np.abs(errors).mean(axis=0)),
        list((np.abs(errors) > 0.1).sum(axis=0)),
        list(brackets.sum(axis=0)),
    ]
    x, y = np.array(book[f"Moran!F6:G{4 + count}"]).T
    deviations = errors[:-1, 2] - errors[:-1, 2].mean()
    assert (x, y[1:-1]) == (approx(deviations), approx((deviations[:-2] + deviations[2:]) / 2))
    assert book["Moran!K6"] == approx(x @ y / (x @ x))


def test_evaluation_stands_without_neighbours_and_names_a_bad_cell():
    book = filled("evaluation", area_codes=list("abcdefgh"))
    assert book.failures == []
    assert "have a neighbour" in book.named("moran_status")
    assert book.named("status") == "All checks pass.", "neighbours are optional"
    assert "Observed, Angicos" in filled("evaluation", observed=[1, 0, *[1] * 6]).named("status")
