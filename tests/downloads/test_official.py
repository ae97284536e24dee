"""project --official, --only, --factors ibge-2024, and ranges of years."""

import io
import math

import pandas as pd
import pytest
from pytest import approx

import xlproj
from tests.downloads.test_ages import COUNTS as AGES
from tests.downloads.test_ages import TOTALS as TOTALS_BY_AGE
from xlproj import commands

METHODS = ("blend", "aibi", "split", "logistic", "arithmetic", "geometric")
PATOS, SOUSA, CAPITAL, UBIRATA, SORRISO, CUIABA = (
    *(2510808, 2516201, 2507507),
    *(5106240, 5107925, 5103403),
)
FILES = {
    "a_csv": (
        f"code,2000,2010,2022\n{PATOS},9000,10000,11000\n{SOUSA},6100,6000,6000\n"
        f"{CAPITAL},20000,24000,33000\n{UBIRATA},700,900,1200\n{SORRISO},3000,6100,10800\n"
        f"{CUIABA},29000,33000,38000\n"
    ),
    "t_csv": (
        "UF,2010,2022,2023,2024,2025,2030\nPB,40000,50000,50500,51000,52000,56000\n"
        "MT,40000,50000,51000,52000,53000,58000\n"
    ),
    "o_csv": (
        f"code,name,2024\n{PATOS},Patos,11200\n{SOUSA},Sousa,6100\n{CAPITAL},João Pessoa,33700\n"
        f"{UBIRATA},Nova Ubiratã,1300\n{SORRISO},Sorriso,11700\n{CUIABA},Cuiabá,39000\n"
    ),
}
OFFICIAL = [11200, 6100, 33700, 1300, 11700, 39000]
USUAL = "--totals t.csv --official o.csv --years 2023-2025 2030"
IN_2025 = (
    f"code,name,2025\n{UBIRATA},Nova Ubiratã,1000\n{SORRISO},Sorriso,11900\n{CUIABA},Cuiabá,39500\n"
    "5101837,Boa Esperança do Norte,600\n"
)


@pytest.fixture
def project(projecting):
    return lambda line, output="out.csv", **files: projecting(line, output, **FILES | files)


@pytest.mark.parametrize("method", METHODS)
def test_every_method_passes_through_the_figures_and_takes_the_names(project, method):
    table, said = project(f"{USUAL} --method {method}")
    assert table["2024"].tolist() == OFFICIAL
    assert table.name[PATOS] == "Patos"
    assert table.groupby("parent")["2030"].sum().to_dict() == {"MT": 58000, "PB": 56000}
    assert "from the counts of 2010 and 2022" in said


def test_aibi_goes_on_by_its_coefficients(project):
    # In PB, a is 0.1, 0 and 0.9, so AiBi gives 11,100, 6,000 and 33,900 for 2024.
    sizes = pd.Series([11200 + 100, 6100, 33700 + 900 * 33700 / 33900])
    table, _ = project(f"{USUAL} --method aibi --only PB")
    assert table["2025"].tolist() == approx((sizes * 52000 / sizes.sum()).tolist(), abs=1)


def test_the_censuses_stay_the_backtest_and_nothing_is_warned_of(project):
    sheets, _ = project(USUAL, "out.xlsx")
    assert sheets["Backtest"].equals(
        project("--totals t.csv --years 2030", "b.xlsx")[0]["Backtest"]
    )
    assert sheets["Warnings"].empty
    assert sheets["Start"]["Official"].dropna().tolist() == [39000]
    assert sheets["Sources"].File.nunique() == 3
    intervals = sheets["Intervals"]
    assert intervals["AiBi 2024"].tolist() == OFFICIAL
    assert intervals["Blend 2024"].between(intervals["Low 2024"], intervals["High 2024"]).all()
    for sheet in ("FPM", "Near a limit"):
        note = pd.read_excel("out.xlsx", sheet, header=None, engine="calamine")[0][1]
        assert "not the coefficient paid" in note
        assert "until 2032" in note


@pytest.mark.parametrize("method", METHODS)
def test_years_before_the_last_census_do_not_drop_it(project, method):
    line = f"--totals t.csv --years 2010 2022 2030 --method {method}"
    table, _ = project(f"{line} --official o.csv --only PB")
    assert table[["2010", "2022"]].loc[PATOS].tolist() == [10000, 11000]
    assert table["2030"].equals(project(f"{USUAL} --method {method} --only PB")[0]["2030"])


def test_the_states_are_no_official_figures_of_towns(project):
    counts = "code,name,2010,2022\n3550308,São Paulo,100,110\n3500204,Adolfo,10,11\n"
    official = "code,name,2024\n35,São Paulo,125\n33,Rio de Janeiro,50\n"
    said = project("--years 2030 --official o.csv", a_csv=counts, o_csv=official)[1]
    assert "of none of the areas counted" in said


def test_with_no_totals_the_parent_goes_on_at_its_own_rate(project):
    table, _ = project("--official o.csv --years 2024 2036 --only PB")
    assert table[["2024", "2036"]].sum().tolist() == [51000, 51000 * 50 / 40]


@pytest.mark.parametrize("method", METHODS)
def test_a_town_that_first_appears_there_is_projected(project, method):
    sheets, said = project(f"{USUAL} --only MT --method {method}", "out.xlsx", o_csv=IN_2025)
    table = sheets["Projection"].set_index("Code")
    assert table[2025].tolist() == [1000, 11900, 39500, 600]
    assert 600 < table[2030][5101837] < 800
    assert "Sorriso: Since 2022, a new area was split from them" in said
    assert sheets["Warnings"].empty


def test_before_its_first_figure_a_new_town_has_nobody(project):
    both = pd.read_csv(io.StringIO(IN_2025)).assign(**{"2024": [*OFFICIAL[3:], None]})
    table, _ = project(f"{USUAL} --only MT", o_csv=both.to_csv(index=False))
    assert table.loc[5101837, ["2023", "2024", "2025"]].tolist() == [0, 0, 600]
    assert table["2024"].tolist()[:3] == OFFICIAL[3:]


def test_a_new_town_of_unknown_origin_keeps_its_share(project):
    official = FILES["o_csv"].replace("33700", "33190") + "2500106,Água Branca,510\n"
    table, _ = project(f"{USUAL} --method aibi", o_csv=official)
    assert table["2030"][2500106] == approx(560, abs=2)


def test_a_missing_area_is_named_and_takes_what_is_left(project):
    table, said = project(USUAL, o_csv=FILES["o_csv"].replace(f"{SOUSA},Sousa,6100\n", ""))
    assert table["2024"].tolist() == OFFICIAL
    assert f"{SOUSA}: Not in the official figures of 2024" in said


def test_a_missing_parent_follows_the_method_alone(project):
    table, said = project(f"{USUAL} --only PB", o_csv=IN_2025)
    alone, _ = project("--totals t.csv --years 2030 --only PB")
    assert table["2030"].tolist() == approx(alone["2030"].tolist(), abs=1)
    assert f"{PATOS}, {SOUSA}, {CAPITAL}: Not in the official figures" in said


def test_figures_that_miss_a_total_name_the_parent(project):
    table, said = project(USUAL, o_csv=FILES["o_csv"].replace("33700", "34700"))
    assert (
        'Parent "PB": The official figures sum to 52000, and the total for that year is 51000'
        in said
    )
    assert table["2024"][CAPITAL] == 34700
    assert table.groupby("parent")["2025"].sum()["PB"] == 52000


def test_figures_older_than_the_census_give_only_names(project):
    table, said = project(USUAL, o_csv=FILES["o_csv"].replace("2024", "2021"))
    alone, _ = project("--totals t.csv --years 2030")
    assert table["2030"].equals(alone["2030"])
    assert "none is later than the count of 2022" in said


def test_counts_of_a_selection_gain_no_areas(project):
    table, said = project(
        "--official o.csv --years 2024", a_csv=f"code,2010,2022\n{PATOS},1e4,11e3"
    )
    assert table["2024"].to_dict() == {PATOS: 11200}
    assert "2 other areas of the official figures were left out" in said


@pytest.mark.parametrize("mode", ["--live", "--formulas"])
@pytest.mark.parametrize("method", ["blend", "geometric"])
def test_formulas_give_the_same_figures(project, mode, method):
    line = f"{USUAL} --method {method} --only MT"
    plain, live = (project(x, "out.xlsx", o_csv=IN_2025)[0] for x in (line, f"{line} {mode}"))
    for sheet in {"Projection", "Intervals", "FPM"} & {*plain}:
        assert live[sheet].equals(plain[sheet])


def test_ages_sum_to_the_official_figures_also_in_a_new_town(projecting):
    official = [*AGES.groupby("cod", sort=False).sum().sum(axis=1).div(2).astype(int).items()]
    official.append((2400307, 900))
    table, _ = projecting(
        "--totals t.csv --ages --official o.csv --years 2030 2040",
        a_csv=AGES.to_csv(),
        t_csv=TOTALS_BY_AGE.to_csv(),
        o_csv="code,2030\n" + "".join(f"{code},{people}\n" for code, people in official),
    )
    people = table[table.year == 2030].iloc[:, 4:].sum(axis=1).groupby("code").sum()
    assert people.to_dict() == dict(official)


class TestOnly:
    @pytest.mark.parametrize(
        ("wanted", "codes"),
        [
            ("PB", [PATOS, SOUSA, CAPITAL]),
            ("paraiba", [PATOS, SOUSA, CAPITAL]),
            ("Patos", [PATOS]),
            ("'Patos (PB)' CUIABA", [PATOS, CUIABA]),
            ("'joao pessoa - pb'", [CAPITAL]),
            ("251080 --only 5107925", [PATOS, SORRISO]),
        ],
    )
    def test_the_figures_are_those_of_the_whole_run(self, project, wanted, codes):
        assert project(f"{USUAL} --only {wanted}")[0].equals(project(USUAL)[0].loc[codes])

    def test_so_are_the_sheets_and_the_ages(self, projecting):
        line = "--totals t.csv --ages --years 2030 2040"
        files = {"a_csv": AGES.to_csv(), "t_csv": TOTALS_BY_AGE.to_csv()}
        whole, _ = projecting(line, "out.xlsx", **files)
        own, _ = projecting(f"{line} --only 3500204", "out.xlsx")
        for name in ("Projection", "Intervals", "FPM", "Ages", "Children and old"):
            assert own[name].equals(whole[name].query("Code == 3500204").reset_index(drop=True))
        assert own["Pyramid"].Men.sum() == own["Ages"].iloc[2, 5:].sum()

    def test_other_parents_need_no_totals_and_give_no_warnings(self, project):
        totals = FILES["t_csv"].partition("MT")[0]
        counts = FILES["a_csv"].replace("6100,6000", ",").replace("700,900", ",")
        table, said = project(
            f"--totals t.csv --years 2030 --only {PATOS}", a_csv=counts, t_csv=totals
        )
        assert list(table.index) == [PATOS]
        assert "No count" not in said

    def test_namesakes_are_a_doubt_whose_advice_works(self, project):
        official = FILES["o_csv"].replace("Sorriso", "Patos").replace("Cuiabá", "Mato Grosso")
        said = project(f"{USUAL} --only Patos", o_csv=official)[1]
        assert f"--only {PATOS} (Patos (PB)) or --only {SORRISO} (Patos (MT))" in said
        said = project(f"{USUAL} --only 'Mato Grosso'", o_csv=official)[1]
        assert f"--only MT (all 3 areas of MT) or --only {CUIABA}" in said

    def test_an_unknown_name_gets_the_likely_one(self, project):
        assert "Did you mean Patos (PB)?" in project(f"{USUAL} --only Pattos")[1]
        assert "--official" in project("--years 2030 --only Patos")[1]


class TestIbgeFactors:
    def test_the_formula_and_the_sheet_that_explains_it(self, project):
        totals = FILES["t_csv"].replace("PB,40000,50000,50500,51000", "PB,40800,52000,52500,53000")
        line = "--totals t.csv --years 2024 --method aibi --factors ibge-2024 --only PB"
        sheets, said = project(line, "out.xlsx", t_csv=totals)
        logit = math.log(0.04 / 0.96)
        factors = pd.Series([1 + 1 / (1 + math.exp(-logit - x)) for x in (-0.485, -0.485, -0.052)])
        adjusted = factors * [11000, 6000, 33000]
        sheet = sheets["Adjustment"]
        assert sheet["Adjusted count 2022"].tolist() == approx([*adjusted * 52000 / adjusted.sum()])
        steps = sheet[["Counted 2022", "People missed", "Growth to 2024"]].sum(axis=1)
        assert steps.tolist() == approx(sheets["Projection"][2024].tolist())
        assert "inferred" in said

    def test_a_count_above_its_total_is_only_scaled(self, project):
        line = "--totals t.csv --years 2030"
        table, said = project(f"{line} --factors ibge-2024")
        assert table.equals(project(line)[0])
        assert "In PB, MT, a count is" in said

    def test_they_need_the_states_projection(self, project):
        assert "the states' projection" in project("--years 2030 --factors ibge-2024")[1]


class TestOrigins:
    COUNTS = "code,2010,2022\n4209409,5000,4000\n4212650,,2000\n4205407,10000,12000\n"

    def test_brazils_newest_are_built_in(self, project):
        sheets, _ = project("--years 2034", "out.xlsx", a_csv=self.COUNTS)
        assert sheets["Projection"][2034].tolist() == [4800, 2400, 14400]
        assert sheets["Warnings"].empty

    def test_a_file_overrules_them(self, project):
        line = "--years 2034 --origins n.csv --method aibi"
        table, said = project(line, a_csv=self.COUNTS, n_csv="new,origin\n4212650,4205407")
        assert table["2034"][4209409] == 4000 - 1000 * 3600 / 3000
        assert "used 1 pair" in said


@pytest.mark.parametrize("mode", ["", "--live", "--formulas"])
def test_one_town_for_several_years(project, mode):
    counts = "code,2010,2022\n4127700,10000,12000"
    sheets, _ = project(f"--years 2034 2046 {mode}", "out.xlsx", a_csv=counts)
    assert sheets["Projection"][[2034, 2046]].to_numpy().tolist() == [[14400, 17280]]


@pytest.mark.parametrize("years", ["2030-2025", "30", "2030-", "1000-9999", ""])
def test_bad_years_are_refused(project, years):
    table, said = project(f"--years {years}" if years else "")
    assert table is None
    assert "year" in said


def test_from_python(project):
    expected, _ = project(f"{USUAL} --only Patos")
    found = xlproj.project(
        "a.csv", ["2023-2025", 2030], totals="t.csv", official="o.csv", only=PATOS
    )
    assert found.iloc[0, 3:].tolist() == expected.iloc[0, 2:].tolist()


def test_for_a_button_no_note_names_an_option(project):
    counts = FILES["a_csv"].replace("700,900", ",").replace("6100,10800", "6100,4000")
    with commands.without_options():
        said = project("--totals t.csv --years 2030", a_csv=counts)[1]
    assert "may have been split" in said
    assert " --" not in said
