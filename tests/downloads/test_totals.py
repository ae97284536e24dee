"""The parents' totals in the shapes of IBGE's projections. The figures are made up."""

import io

import pandas as pd
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.downloads.test_read import workbook
from tests.support.examples import shared_path

COUNTS = (
    "codigo,municipio,2010,2022\n1100015,Vila Alfa,1000,1100\n1100023,Vila Beta,2000,2300\n"
    "1200013,Vila Gama,1500,1600\n1200054,Vila Delta,500,700\n"
)
STATES = {"RO": ("11", "Rondônia", 37), "AC": ("12", "Acre", 25)}
SEXES = {"Ambos": 10, "Homens": 4, "Mulheres": 6}
AGES = {
    "groups": {"00-04": 2, "05-09": 3, "10+": 5},
    "single": {"0": 2, "1": 3, "2": 5},
    "with a total": {"Total": 10, "0 a 4 anos": 2, "5 anos ou mais": 8},
    "overlapping": {"0-4": 2, "0": 1, "1-4": 1, "5-79": 5, "80+": 3, "80-89": 2, "90+": 1},
    "some unknown": {"0-4": 2, "5+": 7, "Idade ignorada": 1},
}


def long_table(ages, sexes=SEXES, regions=False):
    places = STATES | ({"BR": ("0", "Brasil", 62), "NO": ("1", "Norte", 62)} if regions else {})
    lines = [
        f"{age},{sex},{code},{short},{name},{size * SEXES[sex] * part}"
        for short, (code, name, size) in places.items()
        for sex in sexes
        for age, part in ages.items()
    ]
    return "\n".join(["IDADE,SEXO,CÓD.,SIGLA,LOCAL,2030", *lines])


def sheet_of_state(name, size, sexes):
    rows = [[name.upper()]]
    for sex in sexes:
        caption = f"POPULAÇÃO {sex.replace('Ambos', 'Total').upper()} - GRUPOS ETÁRIOS"
        rows += [[], [caption], ["GRUPO ETÁRIO", 2030]]
        rows += [[age, size * SEXES[sex] * part] for age, part in AGES["groups"].items()]
    return rows


def sheets(sexes):
    places = {"BRASIL": ("", "Brasil", 62), "Norte": ("", "Norte", 62), **STATES}
    return workbook(**{tab: sheet_of_state(*place[1:], sexes) for tab, place in places.items()})


def by_sex(factor):
    return [["UF", 2030], *([name, size * factor * 10] for _, name, size in STATES.values())]


@pytest.fixture
def totals(run):
    def totals(content):
        line = "project a.csv --years 2030 --totals t.any -o out.csv"
        status, _, err = run(*line.split(), a_csv=COUNTS, t_any=content)
        return err if status else pd.read_csv("out.csv").groupby("parent")["2030"].sum().to_dict()

    return totals


@pytest.mark.parametrize(
    "content",
    [
        sheets(["Homens", "Mulheres", "Ambos"]),
        sheets(["Homens", "Mulheres"]),
        workbook(Homens=by_sex(4), Mulheres=by_sex(6)),
        workbook(Total=by_sex(10), Homens=by_sex(4), Mulheres=by_sex(6)),
        workbook(a=[["Homens"], *by_sex(4), [], ["Mulheres"], *by_sex(6)]),
        "UF;01/07/2029;01/07/2030\nRondônia;1;3700\nAcre;1;2500\n",
        "UF;2029-07-01;2030-07-01\nRondônia;1;3700\nAcre;1;2500\n",
        "UF;2030 Homens;2030 Mulheres\nRO;1700;2000\nAC;1200;1300\n",
        "UF;Ano;Sexo;Valor\nRO;2030;H;1700\nRO;2030;M;2000\nAC;2030;H;1200\nAC;2030;M;1300\n",
    ],
    ids=range(9),
)
def test_sheets_captions_and_dates(totals, content):
    assert totals(content) == {"RO": 3700, "AC": 2500}


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=30)
@given(st.sampled_from(list(AGES)), st.booleans(), st.booleans(), st.randoms())
def test_no_sex_age_or_region_is_counted_twice(totals, ages, has_both, regions, random):
    header, *rows = long_table(AGES[ages], list(SEXES)[not has_both :], regions).splitlines()
    random.shuffle(rows)
    assert totals("\n".join([header, *rows])) == {"RO": 3700, "AC": 2500}


@pytest.mark.parametrize(
    ("ages", "gap"), [({"0-4": 2, "10+": 8}, 5), ({"15-49": 10}, 0), ({"0-4": 2, "5-9": 8}, 10)]
)
def test_ages_with_a_gap_are_not_added(totals, ages, gap):
    assert f"no group starts at age {gap}." in totals(long_table(ages))


def test_the_revision_of_2018(run):
    _, out, _ = run("read", shared_path("downloads/projecoes_2018_populacao_2010_2060.xls"))
    table = pd.read_csv(io.StringIO(out)).set_index("name")
    assert (len(table), table["2030"]["RONDÔNIA"]) == (27, 1_959_925)


def test_a_parent_with_a_footnote_mark_finds_its_total(projecting):
    counts = "code,parent,2010,2020\nA,North*,10,20\nB,North*,30,60\nC,South,5,5\n"
    table, _ = projecting(
        "--totals t.csv --years 2030", a_csv=counts, t_csv="name,2030\nNorth*,120\nSouth,7\n"
    )
    assert table["2030"].tolist() == [30, 90, 7]
