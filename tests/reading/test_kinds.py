"""Each publisher's layout gives the right table, at once or by the first remedy."""

import pytest

from tests.reading import kinds
from tests.reading.reading import advised, read, saved, sums, warned
from xlproj.readers import Heading

DOUBTS = {
    "datasus_by_age": "--add SEXO",
    "france": "--name Commune --parent CODDEP",
    "inep_schools": "--add TP_DEPENDENCIA",
    "our_world_in_data": '--skip "8-9,18-19"',
    "quarters": "--where REF_DATE=2010-01 --where REF_DATE=2022-01",
    "sexes_as_numbers": "--add sex",
    "tse_profile": "--column QT_ELEITORES_PERFIL --add DS_GRAU_ESCOLARIDADE --add DS_FAIXA_ETARIA",
    "us_areas_across": "--year YEAR --areas columns",
    "us_data_portal": "--year YEAR",
}


@pytest.mark.parametrize("kind", kinds.KINDS)
def test_each_layout(tmp_path, kind):
    remedies, (table, *_) = advised(saved(tmp_path, kinds.KINDS[kind]()))
    assert (str(remedies[0]) if remedies else None) == DOUBTS.get(kind)
    if kind == "france":  # it has two populations, and no header says which is meant
        assert "PTOT" in warned(table)[0]
        return
    assert (len(table.areas), warned(table)) == (12, [])
    assert sums(table)[2022] == kinds.SUMS[2022]
    assert sums(table).items() <= kinds.SUMS.items()


@pytest.mark.parametrize(
    "kind",
    [
        "sidra_by_situation",
        "sidra_with_situation_across",
        "sidra_values_api",
        "sidra_aggregates_api",
    ],
)
def test_urban_and_rural_are_kept_beside_their_total(tmp_path, kind):
    path = saved(tmp_path, kinds.KINDS[kind]())
    table, parts = (
        read(path, by_situation=True),
        {"": None, "urban": kinds.URBAN, "rural": kinds.RURAL},
    )
    assert (table.years, warned(table)) == (kinds.YEARS, [])
    assert table.areas[3].counts == {
        Heading(year, situation=name): kinds.count(3, year, part)
        for year in kinds.YEARS
        for name, part in parts.items()
    }
    assert read(path).headings == list(map(Heading, kinds.YEARS))


@pytest.mark.parametrize(
    ("rows", "named"),
    [
        ([["nome", "sexo", 2010], ["A", "Homens", 51], ["B", "Homens", 73]], "Homens"),
        ([["nome", "População rural 2010"], ["A", 51], ["B", 73]], "População rural 2010"),
        ([["nome", "unidade de medida", 2010], ["A", "km²", 51], ["B", "km²", 73]], "km²"),
        ([["nome", "Área 2010 (km2)"], ["A", 51], ["B", 73]], "km2"),
        ([["Variável - Domicílios (Unidades)"], ["nome", 2010], ["A", 51], ["B", 73]], "Domic"),
        ([["Cor/raça: Parda"], ["nome", 2010], ["A", 51], ["B", 73]], "Parda"),
        ([["nome", 2010], ["A", "#DIV/0!"], ["B", 73], ["C", 51]], "#DIV/0!"),
        ([["nome", "total 2010", "urbana 2010", "rural 2010"], ["A", 124, 50, 4]], "sum to 54"),
    ],
)
def test_what_may_not_be_everybody_is_named(rows, named):
    table = read(rows, by_situation=True)
    assert sums(table) == {2010: 124}
    assert [named in text for text in warned(table)] == [True]


@pytest.mark.parametrize(
    "rows",
    [
        [
            ["nome", "cor", 2010],
            ["A", "TOTAL", 51],
            ["A", "parda", 9],
            ["B", "Total", 73],
            ["B", "parda", 8],
        ],
        [
            ["nome", "sexo", 2010],
            *([x, sex, 31 if sex < "N" else 0] for x in "AB" for sex in "FMN"),
        ],
        [["Ano", "Nascimentos", "Valor pago"], [2010, 124, 9000]],
        [["nome", "measure", 2010], ["A", "MLN_PER", 0.000051], ["B", "MLN_PER", 0.000073]],
    ],
)
def test_no_remedy_is_offered_that_would_give_other_people(rows):
    assert [sums(table) for table in advised(rows)[1]] == [{2010: 124}]
